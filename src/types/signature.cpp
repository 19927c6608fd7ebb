#include "types/signature.hpp"

#include <algorithm>

namespace nanozinc::engine::typed {
namespace {

using Kind = Pattern::Kind;

bool is_enum_variable(std::string_view variable) { return variable.starts_with("$$"); }

bool has_any_dimensions(const Pattern& array) {
  return array.index_variables.size() == 1 && !array.index_variables[0].empty() &&
         !is_enum_variable(array.index_variables[0]);
}

// Of two overloads that need no coercion, the one that takes less is meant.
int generality(const Pattern& pattern) {
  int cost = 0;
  if (pattern.kind == Kind::Variable) {
    cost = pattern.is_any ? 3 : is_enum_variable(pattern.variable) || pattern.type.is_set ? 1 : 2;
  }
  if (pattern.kind == Kind::Array && has_any_dimensions(pattern)) cost = 1;
  for (const Pattern& part : pattern.parts) cost += generality(part);
  return cost;
}

bool are_alike(const Pattern& left, const Pattern& right) {
  return left.kind == right.kind && left.type == right.type && left.is_any == right.is_any &&
         is_enum_variable(left.variable) == is_enum_variable(right.variable) &&
         has_any_dimensions(left) == has_any_dimensions(right) &&
         std::equal(left.parts.begin(), left.parts.end(), right.parts.begin(), right.parts.end(),
                    are_alike);
}

}  // namespace

const Bindings::Binding* Bindings::find(std::string_view variable) const {
  for (const Binding& binding : bindings_) {
    if (binding.variable == variable) return &binding;
  }
  return nullptr;
}

Bindings::Binding& Bindings::entry(std::string_view variable) {
  for (Binding& binding : bindings_) {
    if (binding.variable == variable) return binding;
  }
  return bindings_.emplace_back(Binding{variable});
}

bool Bindings::widen(std::string_view variable, const Type& type) {
  Binding& binding = entry(variable);
  auto common = common_type(binding.type, type);
  if (!common) return false;
  if (mixes_enums(binding.type, type)) mixed_ = variable;
  binding.type = std::move(*common);
  return true;
}

bool Bindings::bind_variable(const Pattern& pattern, Type argument) {
  const bool is_enum = is_enum_variable(pattern.variable);
  if (argument.is_array() && (is_enum || pattern.type.is_set || pattern.type.is_opt)) return false;
  if (pattern.type.is_set) {
    if (!argument.is_set && argument.base != Base::Bottom) return false;
    argument = element_of(std::move(argument));
  } else if (!pattern.is_any) {
    const bool is_anonymous = argument.base == Base::Bottom && argument.is_var;
    argument = as_par(std::move(argument));
    if (!argument.is_array()) argument.is_opt = false;
    if (is_anonymous && !has(pattern.variable)) argument.is_var = true;
  }
  if (is_enum) {
    if (argument.is_set || argument.base > Base::Int) return false;
    if (argument.base == Base::Bool) argument.base = Base::Int;
  }
  return widen(pattern.variable, argument);
}

bool Bindings::bind_indices(const Pattern& pattern, const Type& array) {
  if (has_any_dimensions(pattern)) {
    Dimensions& known = entry(pattern.index_variables[0]).dimensions;
    if (known.empty()) known = array.dimensions;
    if (known.size() != array.dimensions.size()) return false;
    for (std::size_t i = 0; i < known.size(); ++i) {
      if (known[i] != array.dimensions[i]) known[i] = {};
    }
    return true;
  }
  const bool is_empty = array.base == Base::Bottom && array.dimensions.size() == 1;
  if (!is_empty && array.dimensions.size() != pattern.index_variables.size()) return false;
  for (std::size_t i = 0; i < pattern.index_variables.size(); ++i) {
    const std::string_view variable = pattern.index_variables[i];
    const bool is_open = is_empty && !array.dimensions[0].valid();
    if (!variable.empty() &&
        !widen(variable,
               is_open ? Type{} : scalar(Base::Int, array.dimensions[is_empty ? 0 : i]))) {
      return false;
    }
  }
  return true;
}

bool Bindings::bind(const Pattern& pattern, const Type& argument) {
  switch (pattern.kind) {
    case Kind::Concrete: return true;
    case Kind::Variable: return bind_variable(pattern, argument);
    case Kind::Array:
      if (!argument.is_array()) {
        return argument.is_set && bind(pattern, array_of(element_of(argument)));
      }
      return bind_indices(pattern, argument) && bind(pattern.parts[0], element_of(argument));
    case Kind::Structure: break;
  }
  if (argument.base == Base::Bottom) return true;
  if (!is_structure(argument) || argument.fields->size() != pattern.parts.size()) return false;
  for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
    if (!bind(pattern.parts[i], (*argument.fields)[i].type)) return false;
  }
  return true;
}

Dimensions Bindings::dimensions(const Pattern& pattern) const {
  Dimensions result = pattern.type.dimensions;
  for (std::size_t i = 0; i < result.size(); ++i) {
    const Binding* binding = find(pattern.index_variables[i]);
    if (binding == nullptr) continue;
    if (!binding->dimensions.empty() && result.size() == 1) return binding->dimensions;
    result[i] = binding->type.enum_id;
  }
  return result;
}

Type Bindings::apply(const Pattern& pattern) const {
  if (pattern.kind == Kind::Concrete) return pattern.type;
  if (pattern.kind == Kind::Array) return array_of(apply(pattern.parts[0]), dimensions(pattern));
  Type type;
  if (pattern.kind == Kind::Structure) {
    std::vector<Field> fields = *pattern.type.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) fields[i].type = apply(pattern.parts[i]);
    type = structure_of(pattern.type.base, std::move(fields));
  } else if (const Binding* binding = find(pattern.variable)) {
    type = binding->dimensions.size() == 1 && binding->type.base == Base::Bottom
               ? scalar(Base::Int, binding->dimensions[0])
               : binding->type;
    if (!pattern.is_any) {
      type = as_par(std::move(type));
      if (!type.is_array()) type.is_opt = false;
    }
  }
  type.is_set |= pattern.type.is_set;
  if (pattern.type.is_var) type = as_var(std::move(type));
  type.is_opt |= pattern.type.is_opt;
  return type;
}

void Bindings::ground(bool anonymous_only) {
  for (Binding& binding : bindings_) {
    if (binding.dimensions.empty() && (!anonymous_only || binding.type.is_var)) {
      binding.type = grounded(std::move(binding.type));
    }
  }
}

std::optional<Fit> fit(const Signature& signature, std::span<const Type* const> arguments,
                       EnumRule rule) {
  Fit result;
  if (signature.is_generic) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (arguments[i] && !result.bindings.bind(signature.parameters[i], *arguments[i])) {
        return std::nullopt;
      }
    }
    result.bindings.ground(true);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i] == nullptr) continue;
    const Pattern& pattern = signature.parameters[i];
    const auto cost = pattern.kind == Kind::Concrete
                          ? coercion_cost(*arguments[i], pattern.type, rule)
                          : coercion_cost(*arguments[i], result.bindings.apply(pattern), rule);
    if (!cost) return std::nullopt;
    result.cost += *cost + generality(pattern);
    if (pattern.kind == Kind::Variable && arguments[i]->is_array()) {
      result.cost += array_as_variable_cost;
    }
  }
  return result;
}

Bindings integer_bindings(const Signature& signature) {
  Bindings bindings;
  for (const Pattern& parameter : signature.parameters) {
    bindings.bind(parameter, grounded(Bindings().apply(parameter)));
  }
  return bindings;
}

bool takes_variables(const Pattern& pattern) {
  return pattern.type.is_var || pattern.is_any ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(), takes_variables);
}

bool have_same_parameters(const Signature& left, const Signature& right) {
  return std::equal(left.parameters.begin(), left.parameters.end(), right.parameters.begin(),
                    right.parameters.end(), are_alike);
}

}  // namespace nanozinc::engine::typed
