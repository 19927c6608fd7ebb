#include "types/type_rules.hpp"

#include <algorithm>

namespace nanozinc::engine::typed {
namespace {

constexpr int to_var_cost = 8;
constexpr int to_optional_cost = 20;
constexpr int widening_cost = 128;

bool is_number(Base base) { return base >= Base::Bool && base <= Base::Float; }

template <typename Test>
bool any_field(const Type& type, Test test) {
  return is_structure(type) && std::any_of(type.fields->begin(), type.fields->end(),
                                           [&](const Field& field) { return test(field.type); });
}

void set_fields(Type& type, std::vector<Field> fields) {
  type.fields = std::make_shared<const std::vector<Field>>(std::move(fields));
  type.is_var = any_field(type, [](const Type& field) { return field.is_var; });
}

Type with_fields_changed(Type type, Type (*change)(Type)) {
  std::vector<Field> fields = *type.fields;
  for (Field& field : fields) field.type = change(std::move(field.type));
  set_fields(type, std::move(fields));
  return type;
}

bool have_same_fields(const Type& left, const Type& right) {
  return left.base == right.base && is_structure(left) &&
         std::equal(left.fields->begin(), left.fields->end(), right.fields->begin(),
                    right.fields->end(),
                    [](const Field& one, const Field& other) { return one.name == other.name; });
}

// `bottom` is the type of `[]`, `{}`, `<>` or `_`, or is made from one of them.
std::optional<Type> absorbed(const Type& bottom, Type other) {
  const bool fits_shape =
      bottom.is_array() ? other.is_array() && (bottom.dimensions.size() == 1 ||
                                               bottom.dimensions.size() == other.dimensions.size())
                        : !other.is_array() || !(bottom.is_opt || bottom.is_set);
  if (!fits_shape || (bottom.is_set && !other.is_set && other.base != Base::Bottom)) {
    return std::nullopt;
  }
  other.is_set |= bottom.is_set;
  other.is_opt |= bottom.is_opt;
  return bottom.is_var ? as_var(std::move(other)) : other;
}

// Of all but the dimensions.
std::optional<int> element_cost(const Type& from, const Type& to, EnumRule rule) {
  if ((from.is_var && !to.is_var) || (from.is_opt && !to.is_opt)) return std::nullopt;
  int cost = to.is_opt && !from.is_opt ? to_optional_cost : 0;
  if (is_structure(from)) {
    if (!have_same_fields(from, to)) return std::nullopt;
    for (std::size_t i = 0; i < from.fields->size(); ++i) {
      const auto field = coercion_cost((*from.fields)[i].type, (*to.fields)[i].type, rule);
      if (!field) return std::nullopt;
      cost += *field;
    }
    return cost;
  }
  if (to.is_var && !from.is_var) cost += to_var_cost;
  if (from.base == Base::Bottom) {
    if (from.is_set && !to.is_set) return std::nullopt;
    // With nothing to go by, integers are the best guess.
    const bool is_guess = to.base != Base::Int && to.base != Base::Bottom;
    return cost + (is_guess ? 2 + static_cast<int>(to.base) : 0) +
           (from.is_set == to.is_set ? 0 : 3);
  }
  if (from.is_set != to.is_set) return std::nullopt;
  if (from.enum_id != to.enum_id) {
    if (to.enum_id.valid() && rule == EnumRule::Strict) return std::nullopt;
    cost += enum_to_int_cost;
  }
  if (from.base == to.base) return cost;
  if (!is_number(from.base) || !is_number(to.base) || from.base > to.base) return std::nullopt;
  if (from.is_set && from.is_var) return std::nullopt;
  return cost + widening_cost * (static_cast<int>(to.base) - static_cast<int>(from.base));
}

}  // namespace

bool operator==(const Type& left, const Type& right) {
  return left.base == right.base && left.is_var == right.is_var && left.is_opt == right.is_opt &&
         left.is_set == right.is_set && left.enum_id == right.enum_id &&
         left.dimensions == right.dimensions &&
         (left.fields == right.fields || *left.fields == *right.fields);
}

bool operator==(const Field& left, const Field& right) {
  return left.name == right.name && left.type == right.type;
}

Type set_of(Type element) {
  element.is_set = true;
  return element;
}

Type structure_of(Base base, std::vector<Field> fields) {
  Type type{base};
  set_fields(type, std::move(fields));
  return type;
}

Type array_of(Type element, Dimensions dimensions) {
  if (element.is_array()) {
    element = structure_of(Base::Tuple, {{std::string(nested_array_field), std::move(element)}});
  }
  element.dimensions = std::move(dimensions);
  return element;
}

bool holds_arrays(const Type& array) {
  return array.base == Base::Tuple && array.fields->front().name == nested_array_field;
}

Type held_element(Type array) {
  array.dimensions = {};
  return array;
}

Type element_of(Type collection) {
  if (!collection.is_array()) return scalar(collection.base, collection.enum_id);
  if (holds_arrays(collection)) return collection.fields->front().type;
  return held_element(std::move(collection));
}

Type as_par(Type type) {
  if (type.is_var && is_structure(type)) return with_fields_changed(std::move(type), as_par);
  type.is_var = false;
  return type;
}

Type as_var(Type type) {
  if (is_structure(type)) return type.is_opt ? type : with_fields_changed(std::move(type), as_var);
  type.is_var |=
      type.base == Base::Bottom || type.base == Base::Int || (is_number(type.base) && !type.is_set);
  return type;
}

Type as_optional(Type type) {
  type.is_opt = true;
  return type;
}

Type grounded(Type type) {
  if (is_structure(type)) return with_fields_changed(std::move(type), grounded);
  if (type.base == Base::Bottom) type.base = Base::Int;
  return type;
}

bool can_be_var(const Type& type) {
  if (is_structure(type)) {
    return !type.is_opt && !any_field(type, [](const Type& field) { return !can_be_var(field); });
  }
  return as_var(as_par(type)).is_var && !(type.is_set && type.is_opt);
}

bool contains_array(const Type& type) { return type.is_array() || any_field(type, contains_array); }

bool contains_enum(const Type& type) {
  return type.enum_id.valid() || any_field(type, contains_enum) ||
         std::any_of(type.dimensions.begin(), type.dimensions.end(),
                     [](EnumId index) { return index.valid(); });
}

std::optional<Type> common_type(const Type& left, const Type& right) {
  if (left.base == Base::Bottom) return absorbed(left, right);
  if (right.base == Base::Bottom) return absorbed(right, left);
  if (left.dimensions.size() != right.dimensions.size() || left.is_set != right.is_set) {
    return std::nullopt;
  }
  Type common = left;
  common.is_var |= right.is_var;
  common.is_opt |= right.is_opt;
  if (left.enum_id != right.enum_id) common.enum_id = {};
  for (std::size_t i = 0; i < left.dimensions.size(); ++i) {
    if (left.dimensions[i] != right.dimensions[i]) common.dimensions[i] = {};
  }
  if (is_number(left.base) && is_number(right.base)) {
    common.base = std::max(left.base, right.base);
  } else if (left.base != right.base) {
    return std::nullopt;
  } else if (left.fields != right.fields && *left.fields != *right.fields) {
    if (!have_same_fields(left, right)) return std::nullopt;
    std::vector<Field> fields = *left.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      auto field = common_type(fields[i].type, (*right.fields)[i].type);
      if (!field) return std::nullopt;
      fields[i].type = std::move(*field);
    }
    set_fields(common, std::move(fields));
  }
  return common;
}

bool mixes_enums(const Type& left, const Type& right) {
  if (!have_same_fields(left, right)) {
    return left.enum_id.valid() && right.enum_id.valid() && left.enum_id != right.enum_id;
  }
  return !std::equal(
      left.fields->begin(), left.fields->end(), right.fields->begin(),
      [](const Field& one, const Field& other) { return !mixes_enums(one.type, other.type); });
}

std::optional<int> coercion_cost(const Type& from, const Type& to, EnumRule rule) {
  int cost = 0;
  if (from.dimensions.size() != to.dimensions.size()) {
    if (from.is_var || from.is_opt) return std::nullopt;
    // `[]` is empty in any number of dimensions, and its elements may be arrays.
    if (from.base == Base::Bottom && !from.is_set && to.is_array() && from.dimensions.size() <= 1) {
      cost = 2 * to_array_cost;
    } else if (from.is_set && !from.is_array() && to.dimensions.size() == 1 &&
               from.base != Base::Float) {
      const auto members = element_cost(element_of(from), to, rule);
      return members ? std::optional(*members + to_array_cost) : std::nullopt;
    } else {
      return std::nullopt;
    }
  }
  for (std::size_t i = 0; i < from.dimensions.size(); ++i) {
    if (!from.dimensions[i].valid() || from.dimensions[i] == to.dimensions[i]) continue;
    if (to.dimensions[i].valid() && rule == EnumRule::Strict) return std::nullopt;
    cost += enum_to_int_cost;
  }
  const auto elements = element_cost(from, to, rule);
  return elements ? std::optional(*elements + cost) : std::nullopt;
}

bool changes_representation(const Type& from, const Type& to) {
  if (from.is_array() != to.is_array()) return from.is_set;
  if (from.base == Base::Bottom) return false;
  if (!is_structure(from)) return from.base != to.base && !(to.is_set && to.base == Base::Int);
  return !std::equal(from.fields->begin(), from.fields->end(), to.fields->begin(),
                     [](const Field& one, const Field& other) {
                       return !changes_representation(one.type, other.type);
                     });
}

}  // namespace nanozinc::engine::typed
