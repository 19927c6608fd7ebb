// Procedures made ready for one interpreter: verified, with constants as values and builtins found.
#pragma once

#include <memory>
#include <vector>

#include "bytecode/procedure.hpp"
#include "interpreter/builtin.hpp"
#include "store/records.hpp"

namespace nanozinc::engine {

struct LoadedProcedure {
  ProcedureId id;
  std::shared_ptr<const Procedure> source;
  /// The origin of what its first instruction adds; the others follow in order.
  std::size_t first_origin = 0;
  bool is_library = false;
  /// Copies from `source`, which a call has no time to look at.
  bool is_shareable = false;
  bool is_impure = false;
  /// Null until the first call.
  const Instruction* code = nullptr;
  std::size_t register_count = 0;
  /// In reverse, so that a negative operand indexes from the end.
  std::vector<Value> constants;
  const Value* constants_end = nullptr;
  std::vector<BuiltinFunction> builtins;
  const Operand* listed = nullptr;
  /// Spares the many procedures that never enter the memo a look-up.
  bool has_been_remembered = false;
  /// For Procedure::may_repeat: how many more calls may miss the memo.
  std::uint64_t misses_left = 1U << 14U;
};

class LoadedCode {
 public:
  explicit LoadedCode(const Module& module) : module_(module) {}

  /// Follows the module's growth and shrinking. References last until the next call of this.
  void synchronise();
  Span span_of(Origin origin) const;
  const Module& module() const { return module_; }

  LoadedProcedure& operator[](ProcedureId id) {
    LoadedProcedure& procedure = procedures_[id.index()];
    if (procedure.code == nullptr) [[unlikely]] {
      load(procedure);
    }
    return procedure;
  }

 private:
  void load(LoadedProcedure& procedure) const;

  const Module& module_;
  std::vector<LoadedProcedure> procedures_;
};

}  // namespace nanozinc::engine
