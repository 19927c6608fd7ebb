// How types are taken apart, put together and ordered.
#pragma once

#include <optional>
#include <string_view>

#include "types/type.hpp"

namespace nanozinc::engine::typed {

inline Type scalar(Base base, EnumId enum_id = {}) { return {.base = base, .enum_id = enum_id}; }
inline Type var_scalar(Base base) { return {.base = base, .is_var = true}; }
Type set_of(Type element);
Type structure_of(Base base, std::vector<Field> fields);
inline bool is_structure(const Type& type) { return type.fields != nullptr; }

/// An element that is an array is held in a tuple of one field.
Type array_of(Type element, Dimensions dimensions = Dimensions(1));
bool holds_arrays(const Type& array);
/// The type of an element as it is held.
Type held_element(Type array);
/// The type of an element of an array, or a member of a set, as a model sees it.
Type element_of(Type collection);

Type as_par(Type type);
/// Leaves alone the parts that cannot be variables.
Type as_var(Type type);
Type as_optional(Type type);
/// Makes integers of the parts whose type nothing has settled.
Type grounded(Type type);
bool can_be_var(const Type& type);
bool contains_array(const Type& type);
bool contains_enum(const Type& type);

/// The least type that both coerce to. Two different enums give integers.
std::optional<Type> common_type(const Type& left, const Type& right);
/// Whether the two have different enums as their values, in some field.
bool mixes_enums(const Type& left, const Type& right);

enum class EnumRule : std::uint8_t {
  Strict,
  /// An integer may stand for a member, as in library code and generic functions.
  Lenient,
};

/// Nothing if there is no coercion; otherwise the overload with the least sum is chosen.
std::optional<int> coercion_cost(const Type& from, const Type& to, EnumRule rule);
/// The part of that cost which comes from forgetting an enum.
inline constexpr int enum_to_int_cost = 4;
/// The part which comes from taking a set as an array.
inline constexpr int to_array_cost = 512;
/// Whether a value must be converted, rather than just be seen as of the other type.
bool changes_representation(const Type& from, const Type& to);

}  // namespace nanozinc::engine::typed
