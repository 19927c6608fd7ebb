// Finds the declarations that need no code.
#include <cmath>

#include "microzinc/lowering.hpp"
#include "microzinc/queries.hpp"

namespace nanozinc::engine::micro {
namespace {

/// Beside more variables, the code costs nothing. It also heeds the limits while it makes them.
constexpr Int most_variables = 1024;

template <typename Number>
std::optional<Number> written_number(const typed::Expr& expression) {
  const auto* number = constant_of<Number>(expression);
  if constexpr (std::is_same_v<Number, Int>) {
    if (number != nullptr && !is_finite(*number)) return std::nullopt;
  }
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

// Empty unless both ends are written out.
template <typename Range>
Range written_range(const typed::Expr& set) {
  using Number = decltype(Range::min);
  const typed::Exprs* ends = arguments_of(set, "range");
  const auto min = ends != nullptr ? written_number<Number>(*ends->front()) : std::nullopt;
  const auto max = min ? written_number<Number>(*ends->back()) : std::nullopt;
  return min && max ? Range{*min, *max} : Range{};
}

// Empty unless it is written out.
IntRangeSet written_set(const typed::Expr& set) {
  const typed::Exprs* list = arguments_of(set, "set_of");
  const auto* members = list != nullptr ? list->front()->as<typed::NumberArray>() : nullptr;
  if (const auto* integers = members != nullptr ? std::get_if<0>(&members->numbers) : nullptr)
    return IntRangeSet::of_values(**integers);
  const auto [min, max] = written_range<IntRange>(set);
  return {min, max};
}

std::optional<PlainVariables> as_plain_variables(const typed::Type& type,
                                                 const typed::Domain& domain) {
  if (type.is_opt || type.is_set || domain.index_sets.size() != type.dimensions.size())
    return std::nullopt;
  PlainVariables variables;
  Int count = 1;
  for (const typed::ExprPtr& set : domain.index_sets) {
    const IntRange range = set ? written_range<IntRange>(*set) : IntRange{};
    count = saturating_multiply(count, range.size());
    if (count == 0 || count > most_variables) return std::nullopt;
    variables.index_sets.push_back(range);
  }
  if (type.base == typed::Base::Int) {
    IntRangeSet values = domain.values ? written_set(*domain.values) : IntRangeSet::all();
    if (values.empty()) return std::nullopt;
    variables.domain = std::move(values);
  } else if (type.base == typed::Base::Float) {
    const FloatRange bounds =
        domain.values ? written_range<FloatRange>(*domain.values) : FloatRange{-HUGE_VAL, HUGE_VAL};
    if (bounds.empty()) return std::nullopt;
    variables.domain = bounds;
  } else if (type.base != typed::Base::Bool || domain.values) {
    return std::nullopt;
  }
  return variables;
}

}  // namespace

std::optional<PlainDeclaration> as_plain_declaration(const typed::Global& global) {
  if (global.is_internal || global.is_output_only) return std::nullopt;
  const typed::Declaration& declaration = global.declaration;
  const typed::Type& type = declaration.type;
  const auto plain = [&](auto content) -> std::optional<PlainDeclaration> {
    if (!content) return std::nullopt;
    return PlainDeclaration{std::move(*content), declaration.name, declaration.span};
  };
  if (declaration.value != nullptr) {
    if (type.is_var || !is_integer(type) || declaration.domain.values) return std::nullopt;
    return plain(written_number<Int>(*declaration.value));
  }
  if (type.is_var) return plain(as_plain_variables(type, declaration.domain));
  return type.needs_a_value() ? plain(std::optional(MissingValue{})) : std::nullopt;
}

}  // namespace nanozinc::engine::micro
