#include "interpreter/machine/loaded_code.hpp"

#include <algorithm>

#include "support/huge_pages.hpp"

namespace nanozinc::engine {
namespace {

struct ConstantValue {
  Value operator()(std::monostate /*none*/) const { return {}; }
  Value operator()(AbsentConstant /*absent*/) const { return Value::absent(); }
  Value operator()(bool value) const { return Value::boolean(value); }
  Value operator()(Int value) const { return Value::integer(value); }
  Value operator()(double value) const { return Value::real(value); }
  Value operator()(const std::string& text) const { return Value::string(text); }
  Value operator()(const NumberTable& table) const {
    std::vector<IntRange> index_sets;
    for (const Int length : table.lengths) index_sets.push_back({1, length});
    std::vector<Value> elements;
    std::visit(
        [&](const auto& numbers) {
          reserve_large(elements, numbers->size());
          for (const auto number : *numbers) elements.emplace_back((*this)(number));
        },
        table.numbers);
    return Value::array(index_sets, std::move(elements));
  }
};

// Code that names a missing builtin may never run it, so the refusal waits until it does.
Value refuse_missing_builtin(Invocation& /*call*/) {
  throw UnsupportedError("this builtin function is not supported");
}

}  // namespace

void LoadedCode::synchronise() {
  const auto& sources = module_.procedures;
  while (procedures_.size() > sources.size() ||
         (!procedures_.empty() && procedures_.back().source != sources[procedures_.size() - 1])) {
    procedures_.pop_back();
  }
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
  for (std::size_t i = source.constants.size(); i-- > 0;) {
    procedure.constants.push_back(std::visit(ConstantValue{}, source.constants[i]));
  }
  procedure.builtins.clear();
  for (const std::string& name : source.builtins) {
    const BuiltinFunction function = find_builtin(name);
    procedure.builtins.push_back(function != nullptr ? function : refuse_missing_builtin);
  }
  procedure.is_shareable = source.is_shareable || source.may_repeat;
  procedure.is_impure = source.is_impure;
  procedure.constants_end = std::to_address(procedure.constants.end());
  procedure.register_count = static_cast<std::size_t>(source.register_count);
  procedure.listed = source.listed.data();
  procedure.code = source.code.data();
}

}  // namespace nanozinc::engine
