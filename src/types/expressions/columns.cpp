// Long arrays of constants, which go to the interpreter as columns. Whatever is unusual about one,
// every fault too, is left to the checker's usual way, element by element.
#include <algorithm>

#include "support/int_range_set.hpp"
#include "syntax/parse.hpp"
#include "types/column_types.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

// The range that the keys count through, if they are integers or names that do so in order.
std::optional<IntRange> counted_range(const Column& keys, const NamedMembers& members) {
  const auto index = [&](Int number) {
    return keys.kind == Column::Kind::Name ? members.positions.begin()[number] : number;
  };
  const auto skips = [&](Int key, Int next) { return index(next) != index(key) + 1; };
  if (keys.kind == Column::Kind::Tuple ||
      std::ranges::adjacent_find(keys.numbers, skips) != keys.numbers.end()) {
    return std::nullopt;
  }
  return IntRange{index(keys.numbers.front()), index(keys.numbers.back())};
}

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::Constants& constants, Span span) {
  const auto is_local = [this](const syntax::Expr& name) {
    return locals_.find(name.as<syntax::Identifier>()->name) != nullptr;
  };
  const auto members = std::ranges::any_of(constants.names, is_local)
                           ? std::nullopt
                           : members_named(definitions_, constants.names);
  const bool is_usual = members && viewpoint_at(span) == Viewpoint::Model &&
                        !overloads_in_model("..", Viewpoint::Model) &&
                        !overloads_in_model("union", Viewpoint::Model);
  std::optional<Type> element =
      is_usual ? type_of(*constants.elements, members->enums) : std::nullopt;
  if (!element) return check(syntax::parse_in_full(span));
  ConstantTable table{constants.lengths, constants.elements, members->positions};
  if (!constants.keys.empty()) table.lengths = {static_cast<Int>(table.elements->size)};
  ExprPtr values = make_table(bounded(std::move(*element), span), std::move(table), span);
  if (!constants.keys.empty()) values = keyed_constants(constants, *members, std::move(values));
  return values ? values : check(syntax::parse_in_full(span));
}

ExprPtr ExpressionChecker::keyed_constants(const syntax::Constants& constants,
                                           const NamedMembers& members, ExprPtr values) {
  const Span span = values->span;
  const std::vector<Int>& lengths = constants.lengths;
  Exprs keys(lengths.size());
  Exprs index_sets;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const std::shared_ptr<const Column>& column = constants.keys[i];
    const std::optional<Type> type = column ? type_of(*column, members.enums) : scalar(Base::Int);
    const Int count = column ? static_cast<Int>(column->size) : lengths[i];
    const bool takes_tuples = lengths.size() == 1 && count == lengths[i];
    if (!type || !(type->is_plain(Base::Int) || (takes_tuples && type->is_plain(Base::Tuple))))
      return nullptr;
    if (column) keys[i] = make_table(*type, {{count}, column, members.positions}, span);
    const auto range = column ? counted_range(*column, members) : IntRange{1, count};
    if (!range) continue;
    const auto index = [&](Int number) { return retyped(make_int(number, span), *type); };
    if (count < lengths[i]) return keyed_from(index(range->min), std::move(values), lengths[i]);
    index_sets.push_back(make_range(index(range->min), index(range->max)));
  }
  // Keys that count upwards are the index sets, and no element has to move.
  return index_sets.size() == lengths.size()
             ? make_reshaped(std::move(index_sets), std::move(values))
             : keyed(std::move(keys), std::move(values), lengths);
}

}  // namespace nanozinc::engine::typed
