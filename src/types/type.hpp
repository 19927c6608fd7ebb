#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "types/dimensions.hpp"

namespace nanozinc::engine::typed {

/// Bottom is the element type of `[]`, `{}` and `<>`.
enum class Base : std::uint8_t { Bottom, Bool, Int, Float, String, Annotation, Tuple, Record };

struct Field;

/// An array of arrays is an array of tuples with one field, of this name.
inline constexpr std::string_view nested_array_field = "[]";

/// A type-inst. For an array, all but `dimensions` describes the elements.
struct Type {
  Base base = Base::Bottom;
  /// For a tuple or record: whether any field is, at any depth.
  bool is_var = false;
  bool is_opt = false;
  bool is_set = false;
  /// Valid when the integers are an enum's.
  EnumId enum_id;
  Dimensions dimensions;
  /// Of a tuple in order, or of a record sorted by name.
  std::shared_ptr<const std::vector<Field>> fields;

  bool is_array() const { return !dimensions.empty(); }
  /// A single value of that base: no array, set or option.
  bool is_plain(Base wanted) const { return base == wanted && !is_array() && !is_set && !is_opt; }
  /// Whether a global of this type is in error without one.
  bool needs_a_value() const {
    return !is_var && (!is_opt || is_array()) && !is_plain(Base::Annotation);
  }
};

struct Field {
  /// Empty in a tuple.
  std::string name;
  Type type;
};

bool operator==(const Type& left, const Type& right);
bool operator==(const Field& left, const Field& right);

}  // namespace nanozinc::engine::typed
