// The top-level variables as FlatZinc's output annotations name them.
#include <fmt/core.h>

#include <algorithm>

#include "instance/instance_state.hpp"
#include "instance/views/flat_editor.hpp"

namespace nanozinc::engine {
namespace {

constexpr Int widest_listed_set = 10'000'000;

// FlatZinc has no options, tuples or records, so each of their parts is an output of its own.
class OutputCollector {
 public:
  OutputCollector(Builder& builder, const SetMember& set_member)
      : builder_(builder), set_member_(set_member) {}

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
    } else if (type.is_set && set_member_) {
      collect_members(name, values, std::move(index_sets));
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
    std::vector<Value> joined;
    if (arrays.size() > 1) {
      for (const Value& array : arrays)
        joined.insert(joined.end(), array.parts().begin(), array.parts().end());
    }
    const std::span<const Value> elements = arrays.size() == 1 ? arrays.front().parts() : joined;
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

  // Where Booleans stand for sets, they are listed with the members as one more dimension.
  void collect_members(const std::string& name, std::span<const Value> sets,
                       std::vector<IntRange> index_sets) {
    IntRangeSet all;
    for (const Value& set : sets) {
      if (set.is_var()) all = all.united_with(builder_.store().possible_members(set.as_var()));
      if (set.is(Kind::IntSet)) all = all.united_with(set.as_set());
    }
    const IntRange span = all.bounds();
    if (span.size() > widest_listed_set) {
      throw UnsupportedError(fmt::format(
          "the members of `{}` lie too far apart to be listed as an array of Booleans", name));
    }
    std::vector<Value> members;
    for (const Value& set : sets) {
      for (Int value = span.min; value <= span.max; ++value) {
        members.push_back(
            set.is_var() ? Value::literal(set_member_(set.as_var(), value))
                         : Value::boolean(set.is(Kind::IntSet) && set.as_set().contains(value)));
      }
    }
    index_sets.push_back(span);
    collect(name + "_members", {.base = typed::Base::Bool, .is_var = true}, members, index_sets);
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
  const SetMember& set_member_;
  std::vector<FlatZincOutput> outputs_;
};

}  // namespace

std::vector<FlatZincOutput> FlatEditor::flatzinc_outputs() const {
  InstanceState& state = *state_;
  const std::vector<GlobalId> listed = listed_globals(state);
  OutputCollector collector(state.builder(), set_member());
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

}  // namespace nanozinc::engine
