// FlatZinc export. What the target lacks is decomposed in a scope that is popped afterwards.
#include <nanozinc/error.hpp>
#include <nanozinc/instance.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "api/conversion.hpp"
#include "api/instance_state.hpp"
#include "api/replacing_file.hpp"
#include "api/restart_predicate.hpp"
#include "store/flatzinc_writer.hpp"

namespace nanozinc::engine {
namespace {

// Sets which calls stay whole, for the length of a block.
class TargetSwitch {
 public:
  TargetSwitch(Host& host, NativeConstraints is_native)
      : host_(host), before_(std::exchange(host.keeps_whole, std::move(is_native))) {}
  ~TargetSwitch() { host_.keeps_whole = std::move(before_); }
  TargetSwitch(const TargetSwitch&) = delete;

 private:
  Host& host_;
  NativeConstraints before_;
};

// FlatZinc has no options, tuples or records, so each of their parts is an output of its own.
class OutputCollector {
 public:
  explicit OutputCollector(Builder& builder) : builder_(builder) {}

  std::vector<FlatZincOutput> take() { return std::move(outputs_); }

  void collect(const std::string& name, const typed::Type& type, std::span<const Value> values,
               std::vector<IntRange> index_sets) {
    if (!type.is_var) return;
    if (type.is_array()) {
      collect_elements(name, type, values, std::move(index_sets));
    } else if (type.fields) {
      collect_fields(name, type, values, index_sets);
    } else if (type.is_opt) {
      collect_options(name, type, values, index_sets);
    } else {
      FlatZincOutput output{name, variable_type(type), {}, std::move(index_sets)};
      output.values.reserve(values.size());
      for (const Value& value : values) output.values.push_back(term_of(value, output.type));
      outputs_.push_back(std::move(output));
    }
  }

 private:
  static VarType variable_type(const typed::Type& type) {
    if (type.is_set) return VarType::Set;
    if (type.base == typed::Base::Bool) return VarType::Bool;
    return type.base == typed::Base::Float ? VarType::Float : VarType::Int;
  }

  void collect_elements(const std::string& name, const typed::Type& type,
                        std::span<const Value> arrays, std::vector<IntRange> index_sets) {
    std::vector<Value> elements;
    for (const Value& array : arrays) {
      elements.insert(elements.end(), array.parts().begin(), array.parts().end());
    }
    if (index_sets.empty() && arrays.front().is(Kind::Array)) {
      const auto own = arrays.front().as_array().index_sets();
      index_sets.assign(own.begin(), own.end());
    } else {
      index_sets = {{1, std::ssize(elements)}};
    }
    collect(name, element_type(type), elements, std::move(index_sets));
  }

  void collect_fields(const std::string& name, const typed::Type& type,
                      std::span<const Value> tuples, const std::vector<IntRange>& index_sets) {
    for (std::size_t i = 0; i < type.fields->size(); ++i) {
      const typed::Field& field = (*type.fields)[i];
      std::vector<Value> column;
      for (const Value& tuple : tuples)
        column.push_back(tuple.is(Kind::Tuple) ? tuple.parts()[i] : Value());
      const std::string suffix = field.name.empty() ? std::to_string(i + 1) : field.name;
      collect(fmt::format("{}_{}", name, suffix), field.type, column, index_sets);
    }
  }

  void collect_options(const std::string& name, typed::Type type, std::span<const Value> options,
                       const std::vector<IntRange>& index_sets) {
    std::vector<Value> occurrences;
    std::vector<Value> values;
    for (const Value& option : options) {
      const bool is_open = option.is(Kind::Optional);
      occurrences.push_back(is_open ? option.parts()[0] : Value::boolean(!option.is(Kind::Absent)));
      values.push_back(is_open ? option.parts()[1] : option);
    }
    type.is_opt = false;
    collect(name + "_occurs", {.base = typed::Base::Bool, .is_var = true}, occurrences, index_sets);
    collect(name + "_value", type, values, index_sets);
  }

  // Any constant stands for a value that is absent, or missing in a failed program.
  Term term_of(const Value& value, VarType type) {
    Store& store = builder_.store();
    if (value.is(Kind::BoolVar)) return builder_.as_term(value.as_literal());
    if (value.is_var()) return Term(value.as_var());
    switch (type) {
      case VarType::Bool: return Term::boolean(value.is(Kind::Bool) && value.as_bool());
      case VarType::Int: return store.make_int(value.is(Kind::Int) ? value.as_int() : 0);
      case VarType::Float: return store.make_float(value.is(Kind::Float) ? value.as_float() : 0);
      default: return store.make_set(value.is(Kind::IntSet) ? value.as_set() : IntRangeSet());
    }
  }

  Builder& builder_;
  std::vector<FlatZincOutput> outputs_;
};

// The variables of dzn output. Output items also tend to show defined scalars, such as a cost.
std::vector<FlatZincOutput> exported_outputs(InstanceState& state) {
  const std::vector<GlobalId> listed = listed_globals(state);
  OutputCollector collector(state.builder());
  for (const NamedVariable& named : state.named_variables()) {
    const typed::Global& global = state.compiler().checker().global(named.global);
    const typed::Type& type = global.declaration.type;
    const bool may_be_shown = !state.outputs().empty() && !global.is_internal &&
                              (!type.is_array() || !global.declaration.value);
    if (may_be_shown || std::ranges::binary_search(listed, named.global)) {
      collector.collect(named.name, type, {&named.value, 1}, {});
    }
  }
  return collector.take();
}

void export_flatzinc(InstanceState& state, const ExportOptions& options, const TextSink& sink) {
  const InstanceState::Tentative tentative(state);
  post_compiled_restart_predicate(state);
  state.decompose_all(options.native_constraints);
  const std::vector<FlatZincOutput> outputs = exported_outputs(state);
  write_flatzinc(state.store(), {.outputs = outputs}, sink);
}

}  // namespace

void InstanceState::decompose_all(const NativeConstraints& is_native) {
  const TargetSwitch target(
      runtime().host, is_native ? is_native : [](std::string_view) { return false; });
  enum class Verdict : std::uint8_t { Unknown, Stays, Goes };
  std::vector<Verdict> verdicts;
  for (std::size_t i = 0; i < store().constraint_count() && !store().failed(); ++i) {
    const ConstraintId constraint(i);
    if (!store().is_live(constraint)) continue;
    const PredicateId predicate = store().predicate_of(constraint);
    if (predicate.index() >= verdicts.size()) verdicts.resize(predicate.index() + 1);
    Verdict& verdict = verdicts[predicate.index()];
    if (verdict == Verdict::Unknown) {
      const std::string_view name = store().name_of(predicate);
      const bool goes = name.starts_with("fzn_") && !runtime().host.keeps_whole(name);
      verdict = goes ? Verdict::Goes : Verdict::Stays;
    }
    if (verdict == Verdict::Goes) interpreter_.decompose(constraint);
  }
  builder().settle();
}

}  // namespace nanozinc::engine

namespace nanozinc {

std::string Instance::flatzinc(const ExportOptions& options) {
  std::string text;
  engine::export_flatzinc(state(), options, [&text](std::string_view piece) { text += piece; });
  return text;
}

void Instance::write_flatzinc(const std::string& path, const ExportOptions& options) {
  engine::ReplacingFile file(path);
  engine::export_flatzinc(state(), options, [&file](std::string_view piece) { file.write(piece); });
  file.finish();
}

}  // namespace nanozinc
