#include <nanozinc/start.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "instance/assignments.hpp"
#include "instance/solution_files/value_reader.hpp"
#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"

namespace nanozinc::engine {
namespace {

/// Blanks what a solver prints around its last solution. Lines keep their numbers.
std::string last_solution_in(std::string text) {
  const auto blank = [&text](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  };
  std::size_t solution_begin = 0;
  std::size_t solution_end = text.size();
  std::size_t next_begin = 0;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find('\n', begin), text.size());
    std::string_view line = std::string_view(text).substr(begin, end - begin);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (line.starts_with("----------")) {
      solution_begin = std::exchange(next_begin, end);
      solution_end = begin;
    } else if (line.starts_with("=====") ||
               (line.starts_with('%') && line.find("*/") == std::string_view::npos)) {
      blank(begin, end);
    }
  }
  blank(0, solution_begin);
  text.resize(solution_end);
  return text;
}

// The reader has not looked inside what it had to evaluate as a whole.
void require_fit(InstanceState& state, const NamedVariable& variable, const nanozinc::Value& value,
                 Span place, Assignment& assignment) {
  try {
    assign(state, variable, value, assignment);
  } catch (const UsageError& error) {
    throw TypeError(fmt::format("the start does not fit `{}`: {}", variable.name, error.message()),
                    locate(place));
  }
}

Start read_assignments(Instance& instance, const syntax::Unit& unit, bool is_json) {
  InstanceState& state = InstanceState::of(instance);
  std::vector<std::pair<std::string, nanozinc::Value>> values;
  std::vector<std::string> warnings;
  std::set<std::string_view> seen;
  Assignment by_variable;
  for (const syntax::Item& item : unit.items) {
    const auto* assignment = item.as<syntax::Assignment>();
    if (assignment == nullptr) throw TypeError("a start holds only assignments", locate(item.span));
    const std::string_view name = assignment->name;
    const auto refuse = [&](const std::string& message) {
      throw TypeError(message, locate(assignment->span));
    };
    if (!seen.insert(name).second) refuse(fmt::format("the start gives `{}` two values", name));
    const std::optional<std::size_t> place = state.find_named(name);
    if (!place) {
      // Solvers also list parameters, and such things as `_checker`.
      if (name.starts_with('_') || state.compiler().checker().find_global(name)) continue;
      refuse(
          fmt::format("the start has a value for `{}`, which is no variable of the model", name));
    }
    const NamedVariable variable = state.named_variables()[place.value()];
    ValueReader reader(instance, variable, is_json);
    values.emplace_back(name, reader.read(assignment->value));
    require_fit(state, variable, values.back().second, assignment->span, by_variable);
    if (!reader.warning().empty()) warnings.push_back(reader.warning());
  }
  if (values.empty() && !state.named_variables().empty()) {
    throw TypeError(fmt::format("the start {} has no value for any variable", unit.source->name));
  }
  return {Solution(std::move(values)), std::move(warnings)};
}

}  // namespace
}  // namespace nanozinc::engine

namespace nanozinc {

Start read_start(Instance& instance, const std::string& path) {
  engine::SourceFile file = engine::source_holding(
      path, engine::last_solution_in(std::string(engine::syntax::source_from_file(path)->text)));
  // No item of dzn begins with a brace.
  const std::size_t first = file.text.find_first_not_of(" \t\n\xC2\xA0");
  const bool has_brace = first != std::string::npos && file.text[first] == '{';
  const bool is_json = has_brace || path.ends_with(".json");
  const auto source = std::make_shared<const engine::SourceFile>(std::move(file));
  return engine::read_assignments(
      instance, is_json ? engine::syntax::parse_json(source) : engine::syntax::parse_items(source),
      is_json);
}

}  // namespace nanozinc
