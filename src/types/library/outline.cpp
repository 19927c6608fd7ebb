#include "types/library/outline.hpp"

#include "types/signature.hpp"

namespace nanozinc::engine::typed {

std::optional<int> least_cost(const Type& argument, const ParameterOutline& parameter) {
  using Kind = ParameterOutline::Kind;
  if (parameter.kind == Kind::Unknown || argument.base == Base::Bottom || is_structure(argument))
    return 0;
  Type from{argument.base, argument.is_var, argument.is_opt, argument.is_set};
  int cost = 0;
  if (argument.is_array() && parameter.dimensions == 0) {
    if (parameter.kind == Kind::Concrete) return std::nullopt;
    return array_as_variable_cost;
  }
  if (argument.is_array()) {
    if (parameter.dimensions != ParameterOutline::any_dimensions &&
        parameter.dimensions != argument.dimensions.size()) {
      return std::nullopt;
    }
  } else if (parameter.dimensions != 0) {
    if (!argument.is_set) return std::nullopt;
    from.is_set = false;
    cost = to_array_cost;
  }
  if (parameter.kind == Kind::Any) return cost;

  Type to{parameter.base, false, parameter.is_opt, parameter.is_set};
  if (parameter.kind == Kind::Variable) {
    to.base = from.base;
    to.is_set |= from.is_set;
  }
  if (parameter.is_var) to = as_var(std::move(to));
  const std::optional<int> of_elements = coercion_cost(from, to, EnumRule::Lenient);
  return of_elements ? std::optional(cost + *of_elements) : std::nullopt;
}

}  // namespace nanozinc::engine::typed
