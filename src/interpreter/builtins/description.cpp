#include "interpreter/builtins/description.hpp"

namespace nanozinc::engine {
namespace {

/// A part of an enum is members(names), constructor(name, set, description) or anonymous(count).
Int size_of_part(const Value& part) {
  const auto arguments = part.parts();
  if (part.as_string() == "members") return static_cast<Int>(arguments[0].parts().size());
  if (part.as_string() == "constructor") return arguments[1].as_set().size();
  return arguments[0].as_int();
}

Int member_at(const IntRangeSet& set, Int offset) {
  for (const IntRange& range : set.ranges()) {
    if (offset < range.size()) return range.min + offset;
    offset -= range.size();
  }
  return set.max();
}

}  // namespace

Description Description::element() const {
  if (!is("set") && !is("array") && !is_nested_array()) return {};
  return Description(term_->parts().back());
}

Description Description::index(std::size_t dimension) const {
  if (!is("array")) return {};
  const auto indices = term_->parts()[0].parts();
  return dimension < indices.size() ? Description(indices[dimension]) : Description();
}

Description Description::field(std::size_t position) const {
  if (!is("tuple") && !is_record()) return {};
  return Description(term_->parts().back().parts()[position]);
}

std::string_view Description::field_name(std::size_t position) const {
  return term_->parts()[0].parts()[position].as_string();
}

Int Description::enum_size() const {
  Int size = 0;
  for (const Value& part : term_->parts()[1].parts()) size += size_of_part(part);
  return size;
}

EnumMember Description::member(Int position) const {
  if (position < 1) return {};
  Int offset = position - 1;
  for (const Value& part : term_->parts()[1].parts()) {
    if (const Int size = size_of_part(part); offset >= size) {
      offset -= size;
      continue;
    }
    const auto arguments = part.parts();
    if (part.as_string() == "members") {
      return {arguments[0].parts()[static_cast<std::size_t>(offset)].as_string()};
    }
    if (part.as_string() == "constructor") {
      return {arguments[0].as_string(), member_at(arguments[1].as_set(), offset),
              Description(arguments[2])};
    }
    break;
  }
  return {};
}

}  // namespace nanozinc::engine
