#include "instance/instance_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "instance/program_state.hpp"
#include "syntax/source_text.hpp"
#include "values/data_part.hpp"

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

/// Reads the arguments of `mzn_keeps_constraint`.
ModelConstraint marked_constraint(std::span<const Value> mark) {
  ModelConstraint constraint{.file = mark[0].as_string(),
                             .line = static_cast<int>(mark[1].as_int()),
                             .column = static_cast<int>(mark[2].as_int()),
                             .text = mark[3].as_string(),
                             .name = mark[4].as_string(),
                             .item = mark[5].as_string(),
                             .is_part = mark[6].as_bool()};
  for (std::size_t place = 0; place < mark[7].parts().size(); ++place) {
    const std::string& shown = mark[8].parts()[place].as_string();
    if (!shown.empty())
      constraint.loop_values.emplace_back(mark[7].parts()[place].as_string(), shown);
  }
  return constraint;
}

auto asking(std::function<bool(const ModelConstraint&)> keeps) {
  return [keeps = std::move(keeps), counts = std::unordered_map<std::string, std::size_t>()](
             std::span<const Value> mark) mutable {
    ModelConstraint constraint = marked_constraint(mark);
    std::string key = fmt::format("{} {} {} {}", constraint.item, constraint.is_part,
                                  constraint.line, constraint.column);
    for (const auto& [name, value] : constraint.loop_values) key += ' ' + value;
    constraint.repetition = counts[key]++;
    return keeps(constraint);
  };
}

}  // namespace

SourcePtr piece_of_source(std::string origin, std::string text, int first_line) {
  SourcePtr source = syntax::source_from_bytes(std::move(origin), std::move(text));
  if (first_line == 1) return source;
  SourceFile piece = *source;
  piece.first_line = first_line;
  return std::make_shared<const SourceFile>(std::move(piece));
}

InstanceState::InstanceState(const Program& program, const Data& data, InstanceOptions options)
    : compiler_(require_program(program.state_).compiler) {
  runtime().random_state = options.seed;
  runtime().host.keeps_whole = std::move(options.native_constraints);
  runtime().host.trace = std::move(options.on_trace);
  runtime().host.limits = options.limits;
  if (options.keeps_constraint)
    runtime().host.keeps_constraint = asking(std::move(options.keeps_constraint));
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
    run_batch(compiler_.add(inputs, runtime().host.poll));
    return;
  }
  // The model's own code evaluates the globals that the data assigns.
  if (!inputs.empty()) compiler_.add(inputs, runtime().host.poll);
  run_batch(*model);
}

InstanceState::InstanceState(EmptyTwinOf twin) : compiler_(twin.other.compiler_) {
  runtime().host.limits = twin.other.runtime().host.limits;
  for (Decomposition decomposition : twin.other.runtime().decompositions) {
    decomposition.predicate =
        store().predicate(twin.other.store().name_of(decomposition.predicate));
    runtime().decompositions.push_back(std::move(decomposition));
  }
}

InstanceState::~InstanceState() { reader_->detach(); }

void InstanceState::push() {
  frames_.push_back({.compiler = compiler_.mark(),
                     .globals = compiler_.checker().global_count(),
                     .named = named_.size(),
                     .declared = declared_.size(),
                     .outputs = outputs_.size(),
                     .compiled_calls = calls_.size(),
                     .kept_texts = texts_.size(),
                     .vocabulary = vocabulary_,
                     .objective = objective_});
  try {
    interpreter_.push();
  } catch (...) {
    frames_.pop_back();
    throw;
  }
}

void InstanceState::pop() {
  // The incumbent may run code to keep its values, which moves the frames.
  incumbent_.forget_from(frames_.back().named);
  const Frame& frame = frames_.back();
  converter_.forget_from(frame.globals);
  truncate(named_, frame.named);
  truncate(declared_, frame.declared);
  truncate(outputs_, frame.outputs);
  calls_.truncate(frame.compiled_calls);
  texts_.truncate(frame.kept_texts);
  vocabulary_ = frame.vocabulary;
  objective_ = frame.objective;
  interpreter_.pop();
  compiler_.rollback(frame.compiler);
  frames_.pop_back();
}

void InstanceState::pop_scope() {
  calls_.note_popped(frames_.back().compiled_calls);
  pop();
}

void InstanceState::merge() {
  interpreter_.merge();
  frames_.pop_back();
}

void InstanceState::add(std::span<const typed::Input> inputs) {
  const std::size_t old_globals = compiler_.checker().global_count();
  CompiledItems items = compiler_.add(inputs, runtime().host.poll);
  if (!items.is_constraints_alone) vocabulary_ = ++last_serial_;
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
  named_places_.resize(compiler_.checker().global_count());
  for (std::size_t place = first_named; place < named_.size(); ++place) {
    named_places_[named_[place].global.index()] = place;
  }
  incumbent_.extend(first_named);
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
  throw MissingDataError(
      missing.size() == 1
          ? MissingValue::complaint(missing.front()->name)
          : fmt::format("the parameters {} have no value; give them one in the data", names),
      locate(missing.front()->span));
}

std::optional<std::size_t> InstanceState::find_named(std::string_view name) const {
  const std::optional<GlobalId> id =
      name == objective_name ? objective_ : compiler_.checker().find_global(name);
  if (!id || !id->valid() || id->index() >= named_places_.size()) return std::nullopt;
  const std::size_t place = named_places_[id->index()];
  return place < named_.size() && named_[place].global == *id ? std::optional(place) : std::nullopt;
}

std::string_view InstanceState::objective_text() const {
  if (!objective_.valid()) return {};
  const Span span = compiler_.checker().global(objective_).declaration.span;
  return span.file->text.substr(span.begin, span.end - span.begin);
}

bool InstanceState::is_current(const NamedVariable& variable) const {
  return variable.global == objective_ || variable.name != objective_name;
}

}  // namespace nanozinc::engine
