// Reads the annotation terms in which the checker describes a type.
#pragma once

#include <optional>
#include <string_view>

#include "interpreter/value.hpp"

namespace nanozinc::engine {

struct EnumMember;

/// A view, which the term must outlive. Without a term it knows of no enums and no field names.
class Description {
 public:
  Description() = default;
  explicit Description(const Value& term) : term_(term.is(Kind::Annotation) ? &term : nullptr) {}

  bool is_bool() const { return is("bool"); }
  bool is_int() const { return is("int"); }
  bool is_enum() const { return is("enum"); }
  bool is_record() const { return is("record"); }
  /// An array inside an array, which is kept as the only field of a tuple.
  bool is_nested_array() const { return is("nested"); }

  /// Of the members of a set, the elements of an array, or the array that is nested.
  Description element() const;
  /// Of an array's index in one dimension, counted from 0.
  Description index(std::size_t dimension) const;
  Description field(std::size_t position) const;
  std::string_view field_name(std::size_t position) const;

  // These three are for an enum.
  std::string_view enum_name() const { return term_->parts()[0].as_string(); }
  Int enum_size() const;
  /// The member at a position from 1. One outside the enum counts as anonymous.
  EnumMember member(Int position) const;

 private:
  bool is(std::string_view name) const { return term_ != nullptr && term_->as_string() == name; }

  const Value* term_ = nullptr;
};

struct EnumMember {
  /// The member's own name, or that of its constructor. Empty for an anonymous member.
  std::string_view name;
  /// What the constructor is applied to.
  std::optional<Int> argument;
  Description argument_type;
};

}  // namespace nanozinc::engine
