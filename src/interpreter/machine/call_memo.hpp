// CSE for whole calls. The Builder shares single constraints; this shares what it cannot, namely
// calls that make free variables, and saves running long ones again.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bytecode/module.hpp"
#include "interpreter/value.hpp"
#include "store/hash_index.hpp"

namespace nanozinc::engine {

class Store;

class CallMemo {
 public:
  struct Outcome {
    const Value& result;
    /// Under which the result is defined.
    std::span<const Literal> conditions;
  };

  /// Nothing unless there is an entry whose variables are all still live.
  std::optional<Outcome> find(ProcedureId procedure, std::span<const Value> arguments,
                              const Store& store) const;
  void add(ProcedureId procedure, std::span<const Value> arguments, const Value& result,
           std::span<const Literal> conditions);

  /// All the arguments and results.
  std::span<const Value> values() const { return values_; }
  /// With room to grow, and without the objects that those point to.
  std::size_t bytes() const;
  std::size_t size() const { return entries_.size(); }
  void truncate(std::size_t size);

 private:
  struct Entry {
    ProcedureId procedure;
    std::uint32_t hash = 0;
    /// The result comes before the arguments.
    std::uint32_t first_value = 0;
    std::uint32_t first_condition = 0;
    std::uint32_t condition_count = 0;
  };

  Outcome outcome_of(const Entry& entry) const;

  std::vector<Entry> entries_;
  std::vector<Value> values_;
  std::vector<Literal> conditions_;
  HashIndex index_;
};

}  // namespace nanozinc::engine
