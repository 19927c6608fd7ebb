// A solution as text: the output items, or a list of variables as dzn or JSON.
#include <nanozinc/error.hpp>
#include <nanozinc/instance.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bytecode/procedure.hpp"
#include "instance/assignments.hpp"
#include "instance/instance_state.hpp"
#include "interpreter/builtins/value_text.hpp"

namespace nanozinc::engine {
namespace {

/// What the output items may read, through any calls.
class OutputReads {
 public:
  explicit OutputReads(InstanceState& state)
      : compiler_(state.compiler()), is_visited_(compiler_.module().procedures.size()) {
    for (const CompiledOutput& output : state.outputs()) visit(output.text);
    scan_all();
  }
  OutputReads(InstanceState& state, std::span<const GlobalId> listed)
      : compiler_(state.compiler()), is_visited_(compiler_.module().procedures.size()) {
    for (const GlobalId id : listed) read(id);
    scan_all();
  }

  std::set<GlobalId> globals;
  bool lists_as_json = false;

 private:
  void read(GlobalId id) {
    if (globals.insert(id).second && compiler_.checker().global(id).is_output_only) {
      visit(compiler_.module().initialisers[id.index()].procedure);
    }
  }
  void visit(ProcedureId id) {
    if (!is_visited_[id.index()]) pending_.push_back(id);
    is_visited_[id.index()] = true;
  }
  void scan_all() {
    while (!pending_.empty()) {
      const ProcedureId id = pending_.back();
      pending_.pop_back();
      scan(*compiler_.module().procedures[id.index()]);
    }
  }
  void scan(const Procedure& procedure) {
    lists_as_json |= std::ranges::count(procedure.builtins, "json_listing") != 0;
    for (const Instruction& instruction : procedure.code) {
      const auto operand = static_cast<std::size_t>(instruction.b);
      if (instruction.opcode == Opcode::Call) visit(ProcedureId(operand));
      if (format_of(instruction.opcode).roles[1] == Role::Global) read(GlobalId(operand));
    }
    for (const auto& sum : procedure.sums) {
      for (const SumOfGlobals::Named& named : sum->names) {
        if (named.global.valid()) read(named.global);
      }
    }
  }

  const Compiler& compiler_;
  std::vector<bool> is_visited_;
  std::vector<ProcedureId> pending_;
};

bool prints_items(InstanceState& state, const OutputOptions& options) {
  return options.mode == OutputMode::Item &&
         !(state.outputs().empty() && state.runtime().deferred_outputs.empty());
}

class OutputWriter {
 public:
  OutputWriter(InstanceState& state, const Solution& solution)
      : state_(state), assignment_(assignment_of(state, solution)), tentative_(state) {}
  ~OutputWriter() { state_.runtime().json_listings.clear(); }

  std::vector<OutputSection> items() {
    if (OutputReads(state_).lists_as_json) {
      state_.runtime().json_listings = {listing({OutputMode::Json}).text,
                                        listing({OutputMode::Json, true}).text,
                                        listing_of(parameters(), true).text};
    }
    std::vector<OutputSection> sections;
    const auto text_of = [&sections](const std::string& name) -> std::string& {
      auto section = std::ranges::find(sections, name, &OutputSection::name);
      if (section == sections.end()) section = sections.insert(section, {name, {}});
      return section->text;
    };
    for (const DeferredOutput& output : state_.runtime().deferred_outputs) {
      text_of(output.section) += deferred_text(output);
    }
    for (const CompiledOutput& output : state_.outputs()) {
      std::string& text =
          text_of(output.section.valid() ? run(output.section).as_string() : "default");
      const Value pieces = run(output.text);
      for (const Value& piece : pieces.parts()) text += piece.as_string();
    }
    return sections;
  }

  OutputSection listing(const OutputOptions& options) {
    std::vector<GlobalId> globals = listed_globals(state_);
    if (const auto objective = state_.find_named(objective_name); objective && options.objective) {
      globals.push_back(state_.named_variables()[*objective].global);
    }
    return listing_of(globals, options.mode == OutputMode::Json);
  }

 private:
  OutputSection listing_of(std::span<const GlobalId> globals, bool is_json) {
    std::string text;
    for (const GlobalId id : globals) {
      const std::string name = state_.compiler().checker().global(id).declaration.name;
      const Value value = value_of(id, name);
      const Description type(state_.converter().description_of(id));
      if (is_json) {
        text += fmt::format("{}  {} : {}", text.empty() ? "" : ",\n",
                            json_text(Value::string(name)), json_text(value, type));
      } else {
        text += fmt::format("{} = {};\n", identifier_text(name), dzn_text(value, type));
      }
    }
    return is_json ? OutputSection{"json", "{\n" + text + "\n}\n"} : OutputSection{"dzn", text};
  }

  std::vector<GlobalId> parameters() const {
    std::vector<GlobalId> globals;
    for (const GlobalId id : state_.declared()) {
      const typed::Global& global = state_.compiler().checker().global(id);
      if (!global.declaration.type.is_var && global.is_assigned_apart) globals.push_back(id);
    }
    return globals;
  }

  std::string deferred_text(const DeferredOutput& output) {
    std::vector<Value> arguments;
    for (const Value& argument : output.arguments) {
      arguments.push_back(substitute(with_fixed_resolved(state_.store(), argument), assignment_));
      if (arguments.back().is(Kind::None)) {
        const Procedure& procedure =
            *state_.compiler().module().procedures[output.procedure.index()];
        throw UnsupportedError("`output_to_section` can show only what top-level variables hold",
                               locate(procedure.spans.front()));
      }
    }
    return state_.interpreter()
        .run_on_solution(output.procedure, assignment_, arguments)
        .as_string();
  }

  Value run(ProcedureId procedure) {
    return state_.interpreter().run_on_solution(procedure, assignment_);
  }

  Value value_of(GlobalId id, const std::string& name) {
    const typed::Global& global = state_.compiler().checker().global(id);
    if (global.is_output_only) {
      return run(state_.compiler().compile_expression(std::make_shared<const typed::Expr>(
          typed::Expr{global.declaration.type, global.declaration.span, typed::GlobalRef{id}})));
    }
    const Value declared = state_.interpreter().global(id);
    Value value = substitute(declared, assignment_);
    if (value.is(Kind::None))
      throw UsageError(fmt::format("the solution has no value for `{}`", name));
    return value;
  }

  InstanceState& state_;
  Assignment assignment_;
  Tentative tentative_;
};

}  // namespace

bool is_decision(const typed::Global& global) {
  const typed::Declaration& declaration = global.declaration;
  if (!declaration.type.is_var || !declaration.value) return declaration.type.is_var;
  return global.is_assigned_apart || global.has_blanks;
}

std::vector<GlobalId> listed_globals(InstanceState& state) {
  return listed_among(state.declared(), state.compiler().checker());
}

std::vector<GlobalId> listed_among(std::span<const GlobalId> declared,
                                   const typed::Checker& checker) {
  std::vector<GlobalId> chosen;
  std::vector<GlobalId> by_default;
  for (const GlobalId id : declared) {
    const typed::Global& global = checker.global(id);
    if (global.is_added_to_output) chosen.push_back(id);
    if (global.is_kept_from_output) continue;
    if (global.is_marked_output || is_decision(global)) by_default.push_back(id);
  }
  return chosen.empty() ? by_default : chosen;
}

}  // namespace nanozinc::engine

namespace nanozinc {

std::vector<OutputSection> Instance::output_sections(const Solution& solution,
                                                     const OutputOptions& options) {
  engine::OutputWriter writer(state(), solution);
  if (engine::prints_items(*state_, options)) return writer.items();
  return {writer.listing(options)};
}

std::vector<Variable> Instance::output_variables(const OutputOptions& options) {
  engine::InstanceState& instance = state();
  const bool prints_items = engine::prints_items(instance, options);
  const engine::OutputReads reads =
      prints_items ? engine::OutputReads(instance)
                   : engine::OutputReads(instance, engine::listed_globals(instance));
  const bool reads_all =
      prints_items && (reads.lists_as_json || !instance.runtime().deferred_outputs.empty());
  std::vector<Variable> variables;
  const auto named = instance.named_variables();
  for (std::size_t i = 0; i < named.size(); ++i) {
    if (instance.is_current(named[i]) && (reads_all || reads.globals.contains(named[i].global))) {
      variables.push_back(engine::handle_on(instance, i));
    }
  }
  return variables;
}

std::string Instance::output(const Solution& solution, const OutputOptions& options) {
  std::string text;
  for (const OutputSection& section : output_sections(solution, options)) text += section.text;
  return text;
}

}  // namespace nanozinc
