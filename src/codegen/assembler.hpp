// Writes one procedure: instructions, labels, registers, constants and regions.
#pragma once

#include <boost/container/small_vector.hpp>

#include <array>
#include <span>
#include <vector>

#include "bytecode/procedure.hpp"

namespace nanozinc::engine {

class Assembler {
 public:
  using Label = Handle<struct LabelTag>;

  /// The registers that are taken while it lives are free again afterwards.
  class Temporaries {
   public:
    explicit Temporaries(Assembler& assembler)
        : assembler_(assembler), first_(assembler.next_register_) {}
    Temporaries(const Temporaries&) = delete;
    ~Temporaries() { assembler_.next_register_ = first_; }

   private:
    Assembler& assembler_;
    Operand first_;
  };

  explicit Assembler(Procedure& procedure);

  Operand next_register() const { return next_register_; }
  Operand new_register();
  Operand constant(CodeConstant value);
  Operand integer(Int value);
  bool is_integer(Operand operand, Int value) const;
  Operand boolean(bool value);
  Operand builtin(std::string_view name);
  /// Returns the place of the first among the procedure's listed sources.
  Operand list(std::span<const Operand> sources);

  Operand next_item_argument() const {
    return static_cast<Operand>(procedure_.item_arguments.size());
  }
  void add(ItemArgument argument) { procedure_.item_arguments.push_back(argument); }

  Label new_label();
  void place(Label label);
  Operand position() const { return static_cast<Operand>(procedure_.code.size()); }

  void emit(Span span, const Instruction& instruction) {
    procedure_.code.push_back(instruction);
    procedure_.spans.push_back(span);
  }
  /// False if the last instruction is another. The new one has no operand a.
  bool replace_last(Opcode old, Opcode opcode);
  /// The label becomes operand a.
  void emit_jump(Span span, Opcode opcode, Label label, Operand b = 0, Operand c = 0,
                 Operand d = 0);
  /// Each region runs from `begin` to here.
  void close_region(Region::Kind kind, Operand begin, Operand mark);
  void close_handled_region(Operand begin, Label handler);
  /// The next instruction ends a loop over that variable.
  void close_loop(std::string_view variable) {
    procedure_.loops.push_back({position(), std::string(variable)});
  }

  void close_inlined_call(Operand begin, std::string_view function, Span span) {
    procedure_.inlined_calls.push_back({begin, position(), std::string(function), span});
  }

  /// Fills in the labels.
  void finish();

 private:
  Procedure& procedure_;
  Operand next_register_;
  boost::container::small_vector<Operand, 64> label_positions_;
  /// The latest integer constant with each remainder, or 0. To list one twice does no harm.
  std::array<Operand, 256> integers_{};
  /// Of false and true, or 0 until they are needed.
  std::array<Operand, 2> booleans_{};
};

}  // namespace nanozinc::engine
