#include "api/instance_state.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/conversion.hpp"
#include "api/program_state.hpp"

namespace nanozinc::engine {
namespace {

const ProgramState& require_program(const std::shared_ptr<const ProgramState>& program) {
  if (!program) throw UsageError("the program was moved from");
  return *program;
}

template <typename Item>
void truncate(std::vector<Item>& items, std::size_t size) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(size), items.end());
}

}  // namespace

InstanceState::InstanceState(const Program& program, const Data& data, InstanceOptions options)
    : compiler_(require_program(program.state_).compiler),
      interpreter_(compiler_.module()),
      converter_(std::make_unique<Converter>(*this)) {
  runtime().random_state = options.seed;
  runtime().host.keeps_whole = std::move(options.native_constraints);
  runtime().host.trace = std::move(options.on_trace);
  runtime().host.limits = options.limits;
  if (options.profile) interpreter_.start_profiling();
  if (options.should_stop) {
    runtime().host.poll = [should_stop = std::move(options.should_stop)] {
      if (should_stop()) throw InterruptedError("flattening was stopped");
    };
  }

  const std::optional<CompiledItems>& model = program.state_->items;
  std::vector<typed::Input> inputs;
  if (!model) inputs = program.state_->sources;
  for (const auto& part : data.parts_) inputs.push_back(part->input);
  if (!model) {
    run_batch(compiler_.add(inputs));
    return;
  }
  // The model's own code evaluates the globals that the data assigns.
  if (!inputs.empty()) compiler_.add(inputs);
  run_batch(*model);
}

InstanceState::~InstanceState() = default;

void InstanceState::push() {
  frames_.push_back({.compiler = compiler_.mark(),
                     .globals = compiler_.checker().global_count(),
                     .named = named_.size(),
                     .declared = declared_.size(),
                     .outputs = outputs_.size(),
                     .compiled_calls = compiled_calls_.size(),
                     .objective = objective_});
  try {
    interpreter_.push();
  } catch (...) {
    frames_.pop_back();
    throw;
  }
}

void InstanceState::pop() {
  const Frame& frame = frames_.back();
  converter_->forget_from(frame.globals);
  truncate(named_, frame.named);
  truncate(declared_, frame.declared);
  truncate(outputs_, frame.outputs);
  truncate(compiled_calls_, frame.compiled_calls);
  objective_ = frame.objective;
  interpreter_.pop();
  compiler_.rollback(frame.compiler);
  frames_.pop_back();
}

void InstanceState::merge() {
  interpreter_.merge();
  frames_.pop_back();
}

InstanceState::Tentative::Tentative(InstanceState& state)
    : state_(state), random_state_(state.runtime().random_state) {
  state.push();
}

InstanceState::Tentative::~Tentative() {
  if (kept_) return;
  state_.pop();
  if (std::uncaught_exceptions() > exceptions_) state_.runtime().random_state = random_state_;
}

void InstanceState::Tentative::keep() {
  state_.merge();
  kept_ = true;
}

void InstanceState::require_idle(const char* action) const {
  if (is_solving_) throw UsageError(fmt::format("cannot {} while a solve is under way", action));
}

template <typename Tell>
void InstanceState::notify(Tell tell) {
  std::erase_if(observers_, [](const auto& observer) { return observer.expired(); });
  for (const auto& observer : observers_) tell(*observer.lock());
}

void InstanceState::open_scope() {
  require_idle("push");
  recompile_popped_calls();
  scopes_.reserve(scopes_.size() + 1);
  notify([](ScopeObserver& observer) { observer.before_push(); });
  push();
  scopes_.push_back(++last_serial_);
}

void InstanceState::pop_scope() {
  require_idle("pop");
  if (scopes_.empty()) throw UsageError("there is no scope to pop");
  notify([](ScopeObserver& observer) { observer.before_pop(); });
  // `procedure_of` has made room, since a pop must not fail.
  for (std::size_t i = frames_.back().compiled_calls; i < compiled_calls_.size(); ++i) {
    popped_calls_.push_back(std::move(compiled_calls_[i].signature));
  }
  pop();
  scopes_.pop_back();
  recheck_predicates();
}

void InstanceState::commit_scope() {
  require_idle("commit");
  if (scopes_.empty()) throw UsageError("there is no scope to commit");
  notify([](ScopeObserver& observer) { observer.before_commit(); });
  merge();
  scopes_.pop_back();
  recheck_predicates();
}

void InstanceState::add(std::span<const typed::Input> inputs) {
  const std::size_t old_globals = compiler_.checker().global_count();
  CompiledItems items = compiler_.add(inputs);
  // To assign a variable of an earlier batch is to constrain it.
  std::erase_if(items.globals, [&](GlobalId id) {
    const typed::Declaration& declaration = compiler_.checker().global(id).declaration;
    if (id.index() >= old_globals || declaration.type.is_var) return id.index() < old_globals;
    throw TypeError(fmt::format("the model was flattened without a value for `{}`, so it is too "
                                "late to give one",
                                declaration.name),
                    locate(declaration.value->span));
  });
  run_batch(items);
}

void InstanceState::run_batch(const CompiledItems& items) {
  require_values(items.globals);
  interpreter_.run(items.main);

  const std::size_t first_named = named_.size();
  for (const GlobalId id : items.globals) {
    const typed::Global& global = compiler_.checker().global(id);
    if (global.is_internal) continue;
    declared_.push_back(id);
    if (!global.declaration.type.is_var || global.is_output_only) continue;
    named_.push_back({global.declaration.name, id, interpreter_.global(id), ++last_serial_});
  }
  if (items.solve) {
    objective_ = items.solve->objective;
    if (objective_.valid()) {
      named_.push_back({std::string(objective_name), objective_, interpreter_.global(objective_),
                        ++last_serial_});
    }
  }
  outputs_.insert(outputs_.end(), items.outputs.begin(), items.outputs.end());
  extend_incumbent(first_named);
}

void InstanceState::require_values(std::span<const GlobalId> globals) const {
  std::vector<const typed::Declaration*> missing;
  for (const GlobalId id : globals) {
    const typed::Global& global = compiler_.checker().global(id);
    if (lacks_value(global)) missing.push_back(&global.declaration);
  }
  if (missing.empty()) return;
  std::string names;
  for (const typed::Declaration* declaration : missing) {
    const char* separator = declaration == missing.back() ? " and " : ", ";
    names += fmt::format("{}`{}`", names.empty() ? "" : separator, declaration->name);
  }
  throw EvaluationError(
      missing.size() == 1
          ? fmt::format("the parameter {} has no value; give it one in the data", names)
          : fmt::format("the parameters {} have no value; give them one in the data", names),
      locate(missing.front()->span));
}

std::optional<std::size_t> InstanceState::find_named(std::string_view name) const {
  const std::optional<GlobalId> id =
      name == objective_name ? objective_ : compiler_.checker().find_global(name);
  const auto found = std::find_if(named_.rbegin(), named_.rend(),
                                  [id](const NamedVariable& named) { return named.global == id; });
  if (found == named_.rend()) return std::nullopt;
  return named_.rend() - found - 1;
}

bool InstanceState::is_current(const NamedVariable& variable) const {
  return variable.global == objective_ || variable.name != objective_name;
}

}  // namespace nanozinc::engine
