#include "interpreter/machine/loaded_code.hpp"

#include <algorithm>

#include "interpreter/machine/constant_values.hpp"

namespace nanozinc::engine {
namespace {

// Code that names a missing builtin may never run it, so the refusal waits until it does.
Value refuse_missing_builtin(Invocation& /*call*/) {
  throw UnsupportedError("this builtin function is not supported");
}

[[gnu::always_inline]] inline Operand in_bytes(Role role, Operand operand,
                                               const LoadedProcedure& procedure) {
  switch (role) {
    case Role::Target:
    case Role::Source:
    case Role::First: return static_cast<Operand>(procedure.place_of(operand) * sizeof(Value));
    case Role::Global: return operand * Operand{sizeof(Value)};
    case Role::Label: return operand * Operand{sizeof(LoadedInstruction)};
    default: return operand;
  }
}

void translate_code(LoadedProcedure& procedure, const Module& module) {
  const Procedure& source = *procedure.source;
  if (std::max({source.code.size(), procedure.frame_size, module.initialisers.size()}) >
      INT32_MAX / sizeof(LoadedInstruction)) {
    throw UnsupportedError("the model is too long");
  }
  std::vector<BuiltinFunction> builtins;
  for (const std::string& name : source.builtins) {
    const BuiltinFunction function = find_builtin(name);
    builtins.push_back(function != nullptr ? function : refuse_missing_builtin);
  }
  procedure.instructions.clear();
  procedure.instructions.reserve(source.code.size());
  std::size_t origin = procedure.first_origin;
  for (const Instruction& each : source.code) {
    const auto [a, b, c, d] = format_of(each.opcode).roles;
    procedure.instructions.push_back(
        {{each.opcode, each.context, each.keeps_purity, in_bytes(a, each.a, procedure),
          in_bytes(b, each.b, procedure), in_bytes(c, each.c, procedure),
          in_bytes(d, each.d, procedure)},
         source.is_library ? Origin() : Origin(origin++),
         b == Role::Builtin ? builtins[static_cast<std::size_t>(each.b)] : nullptr});
  }
  procedure.listed = source.listed;
  for (Operand& each : procedure.listed) each = in_bytes(Role::Source, each, procedure);
}

}  // namespace

void LoadedCode::synchronise() {
  const auto& sources = module_.procedures;
  while (procedures_.size() > sources.size() ||
         (!procedures_.empty() && procedures_.back().source != sources[procedures_.size() - 1])) {
    procedures_.pop_back();
  }
  if (procedures_.empty()) procedures_.reserve(sources.size());
  while (procedures_.size() < sources.size()) {
    const auto& source = sources[procedures_.size()];
    const std::size_t first_origin =
        procedures_.empty()
            ? 0
            : procedures_.back().first_origin + procedures_.back().source->code.size();
    procedures_.push_back(
        {ProcedureId(procedures_.size()), source, first_origin, source->is_library});
  }
}

Span LoadedCode::span_of(Origin origin) const {
  const auto after =
      std::ranges::upper_bound(procedures_, origin.index(), {}, &LoadedProcedure::first_origin);
  if (!origin.valid() || after == procedures_.begin()) return {};
  const LoadedProcedure& procedure = *std::prev(after);
  const std::size_t position = origin.index() - procedure.first_origin;
  return position < procedure.source->spans.size() ? procedure.source->spans[position] : Span{};
}

void LoadedCode::load(LoadedProcedure& procedure) const {
  const Procedure& source = *procedure.source;
  verify(source, module_);
  procedure.constants.clear();
  procedure.constants.reserve(source.constants.size());
  for (const CodeConstant& constant : source.constants)
    procedure.constants.push_back(value_of(constant));
  procedure.is_shareable = source.is_shareable || source.may_repeat;
  procedure.is_impure = source.is_impure;
  procedure.parameter_count = static_cast<std::size_t>(source.parameter_count);
  procedure.frame_size = static_cast<std::size_t>(source.register_count) + source.constants.size();
  translate_code(procedure, module_);
  procedure.code = procedure.instructions.data();
}

}  // namespace nanozinc::engine
