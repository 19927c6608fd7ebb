// Looks up the variables of a written sum, for the instruction `list_terms`.
#include "interpreter/machine/machine.hpp"

namespace nanozinc::engine {
namespace {

Value number_of(const WrittenTerm& term) {
  const Int* integer = std::get_if<Int>(&term.number);
  return integer != nullptr ? Value::integer(*integer) : Value::real(std::get<double>(term.number));
}

/// Null if it is out of range.
const Value* element_at(const Array& array, std::span<const std::int32_t> indices) {
  Int position = 0;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const IntRange index_set = array.index_sets()[i];
    if (array.size() == 0 || !index_set.contains(indices[i])) return nullptr;
    position = position * index_set.size() + (indices[i] - index_set.min);
  }
  return &array[static_cast<std::size_t>(position)];
}

}  // namespace

std::size_t Machine::first_unknown(const SumOfGlobals& sum, std::size_t from) const {
  for (; from < sum.names.size(); ++from) {
    const GlobalId global = sum.names[from].global;
    if (global.valid() && visible_globals_[global.index()].is(Kind::None)) break;
  }
  return from;
}

Value Machine::listed_terms(const SumOfGlobals& sum) {
  std::vector<Value> pairs;
  pairs.reserve(2 * sum.names.size());
  for (std::size_t i = 0; i < sum.names.size(); ++i) {
    const WrittenTerm& term = (*sum.terms)[i];
    const auto [global, is_boolean] = sum.names[i];
    if (!global.valid()) {
      pairs.insert(pairs.end(), {Value::integer(1), number_of(term)});
      continue;
    }
    const Value& named = visible_globals_[global.index()];
    const Value* value =
        term.index_count > 0 ? element_at(named.as_array(), term.indices()) : &named;
    if (value == nullptr && !is_boolean) {
      failed_access_ = {named};
      for (const Int index : term.indices()) failed_access_.push_back(Value::integer(index));
      return {};
    }
    pairs.push_back(number_of(term));
    pairs.push_back(value != nullptr ? *value : Value::boolean(false));
  }
  return Value::tuple(std::move(pairs));
}

}  // namespace nanozinc::engine
