// Procedures made ready for one interpreter: verified, with constants as values and builtins found.
#pragma once

#include <memory>
#include <vector>

#include "bytecode/procedure.hpp"
#include "interpreter/builtin.hpp"
#include "store/records.hpp"

namespace nanozinc::engine {

/// Labels, globals, registers and constants are given as distances in bytes.
struct LoadedInstruction : Instruction {
  /// Of what it adds. Not valid in the library, whose caller has set the origin.
  Origin origin;
  BuiltinFunction builtin = nullptr;
};

struct LoadedProcedure {
  ProcedureId id;
  std::shared_ptr<const Procedure> source;
  /// The origin of what its first instruction adds; the others follow in order.
  std::size_t first_origin = 0;
  bool is_library = false;
  /// Copies from `source`, which a call has no time to look at.
  bool is_shareable = false;
  bool is_impure = false;
  /// Null until the first call; then the start of `instructions`.
  const LoadedInstruction* code = nullptr;
  std::vector<LoadedInstruction> instructions;
  std::vector<Operand> listed;
  /// A call copies them into its frame, between the parameters and the other registers. So no
  /// instruction has to ask which kind an operand is.
  std::vector<Value> constants;
  std::size_t parameter_count = 0;
  std::size_t frame_size = 0;
  /// Spares the many procedures that never enter the memo a look-up.
  bool has_been_remembered = false;
  /// For Procedure::may_repeat: how many more calls may miss the memo.
  std::uint64_t misses_left = 1U << 14U;

  /// The place in the frame of a register or constant of `source`.
  std::size_t place_of(Operand operand) const {
    if (operand < 0) return parameter_count + static_cast<std::size_t>(~operand);
    const auto number = static_cast<std::size_t>(operand);
    return number < parameter_count ? number : number + constants.size();
  }
};

template <typename Item>
[[gnu::always_inline]] inline Item* advanced_by_bytes(Item* item, Operand bytes) {
  using Byte = std::conditional_t<std::is_const_v<Item>, const std::byte, std::byte>;
  return reinterpret_cast<Item*>(reinterpret_cast<Byte*>(item) + bytes);
}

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
