// The instruction `list_terms`, which looks up the variables of a written sum.
#include "interpreter/machine/machine.hpp"

namespace nanozinc::engine {
namespace {

Value number_of(const WrittenTerm& term) {
  const Int* integer = std::get_if<Int>(&term.number);
  return integer != nullptr ? Value::integer(*integer) : Value::real(std::get<double>(term.number));
}

/// Null for an element that is out of range.
const Value* variable_of(const WrittenTerm& term, const Value& global) {
  if (term.index_count == 0) return &global;
  const Array& array = global.as_array();
  if (array.size() == 0) return nullptr;
  Int position = 0;
  const IntRange* index_set = array.index_sets().data();
  for (const Int index : term.indices()) {
    if (!index_set->contains(index)) return nullptr;
    position = position * index_set->size() + (index - index_set->min);
    ++index_set;
  }
  return &array[static_cast<std::size_t>(position)];
}

Value listed(const SumOfGlobals& sum, std::span<const Value> globals) {
  std::vector<Value> pairs;
  pairs.reserve(2 * sum.names.size());
  for (std::size_t i = 0; i < sum.names.size(); ++i) {
    const WrittenTerm& term = (*sum.terms)[i];
    if (term.is_constant()) {
      pairs.insert(pairs.end(), {Value::integer(1), number_of(term)});
      continue;
    }
    const Value* variable = variable_of(term, globals[sum.names[i].global.index()]);
    pairs.push_back(number_of(term));
    pairs.push_back(variable != nullptr ? *variable : Value::boolean(false));
  }
  return Value::tuple(std::move(pairs));
}

}  // namespace

void Machine::list_terms(const SumOfGlobals& sum) {
  for (std::uint32_t& at = frames_.back().term; at < sum.names.size(); ++at) {
    const WrittenTerm& term = (*sum.terms)[at];
    if (term.is_constant()) continue;
    const auto [id, is_boolean] = sum.names[at];
    const Value& global = visible_globals_[id.index()];
    if (global.is(Kind::None)) return load_global(id);
    if (is_boolean || variable_of(term, global) != nullptr) continue;
    failed_access_ = {global};
    for (const Int index : term.indices()) failed_access_.push_back(Value::integer(index));
    undefined_because_ = nullptr;
    return unwind();
  }
  frames_.back().term = 0;
  deliver(listed(sum, visible_globals_));
}

}  // namespace nanozinc::engine
