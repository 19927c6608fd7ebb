#include "syntax/json_items.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nanozinc::engine::syntax {
namespace {

template <typename Number>
Expr number_array(Span span, std::vector<Number> values) {
  const Int length = std::ssize(values);
  return {span, Numbers{{length}, std::make_shared<const std::vector<Number>>(std::move(values))}};
}

}  // namespace

void JsonItems::add_tree(Expr tree, Span whole) {
  const bool was_short = trees_.size() < long_run;
  for (const Int number : std::exchange(integers_, {})) trees_.push_back({whole, Literal{number}});
  for (const double number : std::exchange(floats_, {})) trees_.push_back({whole, Literal{number}});
  for (const std::uint32_t truth : std::exchange(booleans_, {}))
    trees_.push_back({whole, Literal{truth != 0}});
  trees_.push_back(std::move(tree));
  if (was_short && trees_.size() >= long_run) pack_trees();
}

// Many programs write the float 3.0 as 3, so a list of floats may hold integers.
void JsonItems::pack_trees() {
  const auto is_number = [](const Expr& tree) {
    if (const Int* integer = tree.as_literal<Int>()) return is_exact(*integer);
    return tree.as_literal<double>() != nullptr && !std::isnan(*tree.as_literal<double>());
  };
  if (std::ranges::all_of(trees_, &Expr::as_literal<bool>)) {
    for (const Expr& tree : std::exchange(trees_, {}))
      booleans_.push_back(*tree.as_literal<bool>());
  } else if (std::ranges::all_of(trees_, is_number)) {
    for (const Expr& tree : std::exchange(trees_, {})) {
      const Int* integer = tree.as_literal<Int>();
      floats_.push_back(integer ? static_cast<double>(*integer) : *tree.as_literal<double>());
    }
  }
}

Expr JsonItems::take_array(Span span) {
  if (!integers_.empty()) return number_array(span, std::move(integers_));
  if (!floats_.empty()) return number_array(span, std::move(floats_));
  if (booleans_.empty()) return {span, ArrayLiteral{{std::ssize(trees_)}, std::move(trees_)}};
  Words words{.lengths = {std::ssize(booleans_)}, .picks = std::move(booleans_)};
  for (const bool truth : {false, true}) words.distinct.push_back({span, Literal{truth}});
  return {span, std::move(words)};
}

}  // namespace nanozinc::engine::syntax
