#include "codegen/assembler.hpp"

#include <algorithm>

namespace nanozinc::engine {

Assembler::Assembler(Procedure& procedure)
    : procedure_(procedure), next_register_(procedure.parameter_count) {
  // Unused operands name the first register, so there always is one.
  procedure_.register_count = next_register_ + 1;
  constexpr std::size_t short_procedure = 48;
  procedure_.code.reserve(short_procedure);
  procedure_.spans.reserve(short_procedure);
  procedure_.constants.reserve(short_procedure / 4);
}

Operand Assembler::new_register() {
  procedure_.register_count = std::max(procedure_.register_count, next_register_ + 1);
  return next_register_++;
}

Operand Assembler::constant(CodeConstant value) {
  procedure_.constants.push_back(std::move(value));
  return -static_cast<Operand>(procedure_.constants.size());
}

Operand Assembler::integer(Int value) {
  Operand& known = integers_[static_cast<std::size_t>(value) % integers_.size()];
  if (known == 0 || std::get<Int>(procedure_.constants[static_cast<std::size_t>(~known)]) != value)
    known = constant(value);
  return known;
}

bool Assembler::is_integer(Operand operand, Int value) const {
  const auto* held =
      operand < 0 ? std::get_if<Int>(&procedure_.constants[static_cast<std::size_t>(~operand)])
                  : nullptr;
  return held != nullptr && *held == value;
}

Operand Assembler::boolean(bool value) {
  Operand& known = booleans_[value ? 1 : 0];
  if (known == 0) known = constant(value);
  return known;
}

Operand Assembler::builtin(std::string_view name) {
  auto& names = procedure_.builtins;
  const auto position = static_cast<Operand>(std::ranges::find(names, name) - names.begin());
  if (static_cast<std::size_t>(position) == names.size()) names.emplace_back(name);
  return position;
}

Operand Assembler::list(std::span<const Operand> sources) {
  const auto first = static_cast<Operand>(procedure_.listed.size());
  procedure_.listed.insert(procedure_.listed.end(), sources.begin(), sources.end());
  return first;
}

Assembler::Label Assembler::new_label() {
  label_positions_.push_back(0);
  return Label(label_positions_.size() - 1);
}

void Assembler::place(Label label) { label_positions_[label.index()] = position(); }

bool Assembler::replace_last(Opcode old, Opcode opcode) {
  Instruction& last = procedure_.code.back();
  if (last.opcode != old) return false;
  last.opcode = opcode;
  last.a = 0;
  return true;
}

void Assembler::emit_jump(Span span, Opcode opcode, Label label, Operand b, Operand c, Operand d) {
  emit(span, {.opcode = opcode, .a = static_cast<Operand>(label.index()), .b = b, .c = c, .d = d});
}

void Assembler::close_region(Region::Kind kind, Operand begin, Operand mark) {
  procedure_.regions.push_back({kind, begin, position(), mark});
}

void Assembler::close_handled_region(Operand begin, Label handler) {
  close_region(Region::Kind::Handler, begin, static_cast<Operand>(handler.index()));
}

void Assembler::finish() {
  procedure_.code.shrink_to_fit();
  procedure_.spans.shrink_to_fit();
  procedure_.constants.shrink_to_fit();
  procedure_.item_arguments.shrink_to_fit();
  Operand position = 0;
  for (Instruction& instruction : procedure_.code) {
    if (format_of(instruction.opcode).roles[0] == Role::Label) {
      instruction.a = label_positions_[static_cast<std::size_t>(instruction.a)] - position;
    }
    ++position;
  }
  for (Region& region : procedure_.regions) {
    if (region.kind != Region::Kind::Handler) continue;
    region.operand = label_positions_[static_cast<std::size_t>(region.operand)];
  }
}

}  // namespace nanozinc::engine
