// A solution as text: the output items, or a list of variables as dzn or JSON.
#include <nanozinc/error.hpp>
#include <nanozinc/instance.hpp>

#include <fmt/core.h>

#include <algorithm>

#include "api/conversion.hpp"
#include "api/instance_state.hpp"
#include "interpreter/builtins/value_text.hpp"

namespace nanozinc::engine {
namespace {

const typed::Expr& without_coercion(const typed::Expr& expression) {
  const auto* coercion = expression.as<typed::Coercion>();
  return coercion != nullptr ? *coercion->operand : expression;
}

// A variable that a solver chooses, as against one that its declaration computes from others.
bool is_decision(const typed::Global& global) {
  const typed::Declaration& declaration = global.declaration;
  if (!declaration.type.is_var || !declaration.value) return declaration.type.is_var;
  const typed::Expr& value = without_coercion(*declaration.value);
  if (value.as<typed::NumberArray>() != nullptr) return false;
  const auto* array = value.as<typed::ArrayLiteral>();
  if (array == nullptr) return global.is_assigned_apart;
  return std::ranges::any_of(array->elements, [](const typed::ExprPtr& element) {
    return without_coercion(*element).as<typed::Anonymous>() != nullptr;
  });
}

class OutputWriter {
 public:
  OutputWriter(InstanceState& state, const Solution& solution)
      : state_(state), assignment_(state.assignment_of(solution)), tentative_(state) {}

  std::vector<OutputSection> items() {
    std::vector<OutputSection> sections;
    for (const CompiledOutput& output : state_.outputs()) {
      const std::string name = output.section.valid() ? run(output.section).as_string() : "default";
      auto section = std::ranges::find(sections, name, &OutputSection::name);
      if (section == sections.end()) section = sections.insert(section, {name, {}});
      const Value pieces = run(output.text);
      for (const Value& piece : pieces.parts()) section->text += piece.as_string();
    }
    return sections;
  }

  OutputSection listing(const OutputOptions& options) {
    std::vector<GlobalId> globals = listed_globals(state_);
    if (const auto objective = state_.find_named(objective_name); objective && options.objective) {
      globals.push_back(state_.named_variables()[*objective].global);
    }
    const bool is_json = options.mode == OutputMode::Json;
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

 private:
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
  InstanceState::Tentative tentative_;
};

}  // namespace

std::vector<GlobalId> listed_globals(InstanceState& state) {
  std::vector<GlobalId> chosen;
  std::vector<GlobalId> by_default;
  for (const GlobalId id : state.declared()) {
    const typed::Global& global = state.compiler().checker().global(id);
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
  if (options.mode == OutputMode::Item && !state_->outputs().empty()) return writer.items();
  return {writer.listing(options)};
}

std::string Instance::output(const Solution& solution, const OutputOptions& options) {
  std::string text;
  for (const OutputSection& section : output_sections(solution, options)) text += section.text;
  return text;
}

}  // namespace nanozinc
