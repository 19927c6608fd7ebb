#include "interpreter/machine/call_memo.hpp"

#include <algorithm>

#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

std::uint32_t hash_of_call(ProcedureId procedure, std::span<const Value> arguments) {
  Hasher hasher;
  hasher.add(procedure.index());
  for (const Value& argument : arguments) hasher.add(static_cast<Int>(hash_of(argument)));
  return hasher.hash();
}

bool is_live(const Value& value, const Store& store) {
  if (value.is_var()) return store.is_live(value.as_var());
  return std::ranges::all_of(value.parts(),
                             [&](const Value& part) { return is_live(part, store); });
}

}  // namespace

CallMemo::Outcome CallMemo::outcome_of(const Entry& entry) const {
  return {values_[entry.first_value],
          std::span(conditions_).subspan(entry.first_condition, entry.condition_count)};
}

auto CallMemo::find(ProcedureId procedure, std::span<const Value> arguments,
                    const Store& store) const -> std::optional<Outcome> {
  const std::uint32_t found = index_.find(hash_of_call(procedure, arguments), [&](auto number) {
    const Entry& entry = entries_[number];
    const auto [result, conditions] = outcome_of(entry);
    const auto earlier_arguments = values_.begin() + entry.first_value + 1;
    return entry.procedure == procedure &&
           std::equal(arguments.begin(), arguments.end(), earlier_arguments) &&
           is_live(result, store) && std::ranges::all_of(conditions, [&](Literal condition) {
             return store.is_live(condition.var());
           });
  });
  return found != HashIndex::none ? std::optional(outcome_of(entries_[found])) : std::nullopt;
}

// The entry comes first, so that a truncation finds it if memory runs out halfway.
void CallMemo::add(ProcedureId procedure, std::span<const Value> arguments, const Value& result,
                   std::span<const Literal> conditions) {
  if (std::max(values_.size(), conditions_.size()) > INT32_MAX) throw std::bad_alloc();
  entries_.push_back({procedure, hash_of_call(procedure, arguments),
                      static_cast<std::uint32_t>(values_.size()),
                      static_cast<std::uint32_t>(conditions_.size()),
                      static_cast<std::uint32_t>(conditions.size())});
  values_.push_back(result);
  values_.insert(values_.end(), arguments.begin(), arguments.end());
  conditions_.insert(conditions_.end(), conditions.begin(), conditions.end());
  index_.insert(entries_.back().hash, static_cast<std::uint32_t>(entries_.size() - 1));
}

std::size_t CallMemo::bytes() const {
  return 2 * (entries_.size() * sizeof(Entry) + values_.size() * sizeof(Value) +
              conditions_.size() * sizeof(Literal));
}

void CallMemo::truncate(std::size_t size) {
  for (; entries_.size() > size; entries_.pop_back()) {
    const Entry& entry = entries_.back();
    index_.erase(entry.hash, static_cast<std::uint32_t>(entries_.size() - 1));
    values_.resize(entry.first_value);
    conditions_.resize(entry.first_condition);
  }
}

}  // namespace nanozinc::engine
