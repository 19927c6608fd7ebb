#include <nanozinc/program.hpp>
#include <nanozinc/version.hpp>

#include "instance/program_state.hpp"
#include "syntax/source_text.hpp"
#include "types/items/batch.hpp"

namespace nanozinc {

using engine::syntax::source_from_bytes;
using engine::typed::Input;
using engine::typed::model_source;

namespace {

std::shared_ptr<const engine::ProgramState> compile(std::vector<Input> sources,
                                                    const ProgramOptions& options) {
  auto state = std::make_shared<engine::ProgramState>(options, std::move(sources));
  if (options.allows_multiple_assignments) return state;
  const engine::Compiler::Mark empty = state->compiler.mark();
  const auto poll = [&options] {
    if (options.should_stop && options.should_stop())
      throw InterruptedError("compiling was stopped");
  };
  try {
    state->items = state->compiler.add(state->sources, poll);
  } catch (const engine::typed::NeedsDataError&) {
    state->compiler.rollback(empty);
  }
  return state;
}

}  // namespace

std::string_view version() { return NANOZINC_VERSION; }

bool engine::lacks_value(const typed::Global& global) {
  return !global.declaration.value && !global.is_internal &&
         global.declaration.type.needs_a_value();
}

Program Program::from_file(const std::string& path, const ProgramOptions& options) {
  return from_files({path}, options);
}

Program Program::from_files(const std::vector<std::string>& paths, const ProgramOptions& options) {
  std::vector<Input> sources;
  for (const std::string& path : paths) sources.push_back({model_source(path, options)});
  return Program(compile(std::move(sources), options));
}

Program Program::from_string(std::string text, const ProgramOptions& options) {
  return Program(compile({{source_from_bytes("<model>", std::move(text))}}, options));
}

bool Program::marks_constraints() const { return state_ && state_->marks_constraints; }

std::vector<std::string> Program::parameters() const {
  if (!state_) throw UsageError("the program was moved from");
  // Compiling again throws the error that was put off.
  engine::Compiler compiler = state_->compiler;
  const engine::CompiledItems items =
      state_->items ? *state_->items : compiler.add(state_->sources);
  std::vector<std::string> names;
  for (const engine::GlobalId id : items.globals) {
    const engine::typed::Global& global = compiler.checker().global(id);
    if (engine::lacks_value(global)) names.push_back(global.declaration.name);
  }
  return names;
}

}  // namespace nanozinc
