// The lists and objects of JSON data, as the parser leaves them.
#pragma once

#include <algorithm>
#include <cmath>

#include "syntax/tree.hpp"

namespace nanozinc::engine::typed {

inline bool is_json_list(const syntax::Expr& text) {
  return text.as<syntax::ArrayLiteral>() || text.as<syntax::Numbers>() || text.as<syntax::Words>();
}

inline Int json_length(const syntax::Expr& list) {
  if (const auto* words = list.as<syntax::Words>()) return words->lengths[0];
  const auto* numbers = list.as<syntax::Numbers>();
  return numbers != nullptr ? numbers->lengths[0] : list.as<syntax::ArrayLiteral>()->lengths[0];
}

/// Stops at the first item that fails the test.
template <typename Test>
bool all_json_items(const syntax::Expr& list, const Test& test) {
  if (const auto* literal = list.as<syntax::ArrayLiteral>())
    return std::all_of(literal->elements.begin(), literal->elements.end(), test);
  if (const auto* words = list.as<syntax::Words>()) {
    return std::ranges::all_of(words->picks,
                               [&](std::uint32_t pick) { return test(words->distinct[pick]); });
  }
  syntax::Expr item{list.span, syntax::Literal{}};
  const auto passes = [&](auto number) {
    std::get<syntax::Literal>(item.node).value = number;
    return test(item);
  };
  return std::visit([&](const auto& numbers) { return std::ranges::all_of(*numbers, passes); },
                    list.as<syntax::Numbers>()->values);
}

/// Past this, a float may be the rounding of another integer than the one that was written.
inline constexpr double greatest_exact_integer = 9007199254740991.0;

/// Programs such as pandas write the integer 3 as 3.0.
inline bool is_whole(double number) {
  return std::abs(number) <= greatest_exact_integer && number == std::trunc(number);
}

/// Null unless the text is an object with that member.
inline const syntax::Expr* json_field(const syntax::Expr& text, std::string_view name) {
  const auto* object = text.as<syntax::Structure>();
  for (std::size_t i = 0; object != nullptr && i < object->names.size(); ++i) {
    if (object->names[i] == name) return &object->fields[i];
  }
  return nullptr;
}

}  // namespace nanozinc::engine::typed
