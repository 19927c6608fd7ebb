// Frames, globals, shared calls and the unwinding of undefined results.
#include "interpreter/machine/machine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "interpreter/flatten/flatten.hpp"
#include "interpreter/machine/footprint.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

// A shorter call is cheaper to run again, through the Builder's CSE, than to remember.
constexpr std::uint64_t steps_worth_remembering = 64;
constexpr std::size_t bytes_between_polls = std::size_t{1} << 20U;

std::string describe_failed_access(std::span<const Value> array_and_indices) {
  const auto index_sets = array_and_indices[0].as_array().index_sets();
  for (std::size_t i = 0; i < index_sets.size(); ++i) {
    const Int index = array_and_indices[i + 1].as_int();
    if (index_sets[i].contains(index)) continue;
    return fmt::format("array access out of bounds: the index {} is outside {}..{}", index,
                       index_sets[i].min, index_sets[i].max);
  }
  return {};
}

}  // namespace

Value Machine::run(ProcedureId procedure, std::span<const Value> arguments,
                   const Assignment* solution) {
  begin(solution);
  LoadedProcedure& callee = code_[procedure];
  if (arguments.size() != static_cast<std::size_t>(callee.source->parameter_count)) {
    throw UsageError(fmt::format("`{}` takes {} arguments, not {}", callee.source->name,
                                 callee.source->parameter_count, arguments.size()));
  }
  enter(callee, 0);
  std::ranges::copy(arguments, registers_.begin());
  return finish();
}

Value Machine::global(GlobalId id) {
  if (id.index() < globals_.size() && !globals_[id.index()].is(Kind::None)) {
    return globals_[id.index()];
  }
  begin(nullptr);
  load_global(id);
  return finish();
}

void Machine::rollback(const Mark& mark) {
  for (; evaluated_globals_.size() > mark.evaluated_globals; evaluated_globals_.pop_back()) {
    const std::size_t index = evaluated_globals_.back().index();
    if (index < globals_.size()) globals_[index] = Value();
  }
  memo_.truncate(mark.remembered_calls);
}

void Machine::begin(const Assignment* solution) {
  if (!frames_.empty()) throw UsageError("the instance cannot be used while it is flattening");
  code_.synchronise();
  globals_.resize(code_.module().initialisers.size());
  solution_ = solution;
  if (profiler_ != nullptr) profiler_->restart();
  runtime_.is_reading_solution = solution != nullptr;
  if (solution != nullptr) solved_globals_.resize(globals_.size());
  visible_globals_ = solution != nullptr ? solved_globals_ : globals_;
}

Value Machine::finish() {
  const auto tidy = [this] {
    while (!frames_.empty()) drop_frame();
    gathered_.truncate(0);
    solved_globals_.clear();
    runtime_.end_run();
  };
  try {
    execute();
  } catch (Error& error) {
    locate(error);
    tidy();
    gathered_.reset();
    throw;
  } catch (...) {
    tidy();
    throw;
  }
  tidy();
  return std::move(result_);
}

void Machine::make_room(std::size_t registers) {
  const std::size_t limit = runtime_.host.limits.recursion;
  if (frames_.size() >= limit) {
    throw EvaluationError(fmt::format(
        "stack overflow: calls are nested deeper than the recursion limit of {}", limit));
  }
  if (frames_.size() == frames_.capacity()) {
    frames_.reserve(std::min(limit, std::max<std::size_t>(64, 2 * frames_.size())));
  }
  if (registers > registers_.size())
    registers_.resize(std::max(registers, 2 * registers_.size()) + 256);
}

void Machine::call_shareable(LoadedProcedure& callee, std::size_t base) {
  if (callee.has_been_remembered && solution_ == nullptr) {
    const auto count = static_cast<std::size_t>(callee.source->parameter_count);
    if (const auto entry =
            memo_.find(callee.id, {registers_.data() + base, count}, runtime_.store())) {
      runtime_.conditions.insert(runtime_.conditions.end(), entry->conditions.begin(),
                                 entry->conditions.end());
      // A caller is as much worth remembering as if the call had run.
      steps_ += steps_worth_remembering;
      callee.misses_left += steps_worth_remembering;
      deliver(entry->result);
      return;
    }
  }
  if (callee.source->may_repeat && --callee.misses_left == 0) callee.is_shareable = false;
  enter(callee, base);
  if (solution_ != nullptr) return;
  calls_to_share_.push_back({runtime_.conditions.size(), runtime_.impure_calls,
                             runtime_.domain_reads, runtime_.free_variables, steps_});
  frames_.back().may_be_shared = true;
}

void Machine::load_global(GlobalId id) {
  const auto& [initialiser, plain] = code_.module().initialisers[id.index()];
  const auto name = [&] { return code_.module().name_of(id); };
  if (const Value& known = globals_[id.index()]; solution_ != nullptr && !known.is(Kind::None)) {
    Value solved = substitute(known, *solution_);
    if (solved.is(Kind::None)) {
      throw EvaluationError(fmt::format("`{}` has no value in this solution", name()));
    }
    solved_globals_[id.index()] = std::move(solved);
    return;
  }
  if (plain) return declare(id, *plain);
  if (std::ranges::any_of(frames_, [id](const Frame& frame) { return frame.global == id; })) {
    throw TypeError(fmt::format("circular definition of `{}`", name()));
  }
  enter(code_[initialiser],
        frames_.empty() ? 0 : frames_.back().base + frames_.back().procedure->frame_size);
  frames_.back().global = id;
}

void Machine::declare(GlobalId id, const PlainDeclaration& plain) {
  if (profiler_ != nullptr && !frames_.empty()) charge_profiler();
  Value value = flatten::declare_plain(runtime_, plain);
  keep_global(id, value);
  if (profiler_ != nullptr && !value.is(Kind::Int))
    profiler_->charge(profiler_->site({}, plain.name, plain.span));
  if (frames_.empty()) result_ = std::move(value);
}

void Machine::keep_global(GlobalId id, const Value& value) {
  if (solution_ == nullptr) evaluated_globals_.push_back(id);
  visible_globals_[id.index()] = value;
}

void Machine::keep_result(const Value& result) {
  const Frame& frame = frames_.back();
  if (frame.global.valid()) keep_global(frame.global, result);
  if (!frame.may_be_shared) return;
  const CallStart& start = calls_to_share_.back();
  // Models count on equal calls to give the same free variables. Any other sharing only saves time.
  const bool must_be_shared = runtime_.free_variables != start.free_variables;
  const bool is_worth_it = steps_ - start.steps >= steps_worth_remembering &&
                           runtime_.domain_reads == start.domain_reads;
  if (!(must_be_shared || is_worth_it) || runtime_.impure_calls != start.impure_calls) return;
  LoadedProcedure& procedure = *frame.procedure;
  const auto count = static_cast<std::size_t>(procedure.source->parameter_count);
  memo_.add(procedure.id, {registers_.data() + frame.base, count}, result,
            std::span(runtime_.conditions).subspan(start.conditions));
  procedure.has_been_remembered = true;
}

void Machine::drop_frame() {
  const Frame& frame = frames_.back();
  std::fill_n(registers_.data() + frame.base, frame.procedure->frame_size, Value());
  if (frame.may_be_shared) calls_to_share_.pop_back();
  frames_.pop_back();
}

void Machine::deliver(Value result) {
  if (frames_.empty()) {
    result_ = std::move(result);
    return;
  }
  Frame& caller = frames_.back();
  *advanced_by_bytes(&registers_[caller.base], caller.at->a) = std::move(result);
  ++caller.at;
}

void Machine::unwind() {
  // The frames must still stand if this turns out to be an error, so the handler is found first.
  const auto has_handler = [](const Frame& frame) {
    const auto position = frame.at - frame.procedure->code;
    return std::ranges::any_of(frame.procedure->source->regions, [position](const Region& region) {
      return region.kind == Region::Kind::Handler && region.begin <= position &&
             position < region.end;
    });
  };
  const auto last = std::find_if(frames_.rbegin(), frames_.rend(), [&](const Frame& frame) {
    return frame.global.valid() || has_handler(frame);
  });
  if (last != frames_.rend() && has_handler(*last)) {
    while (!handle_in_frame()) drop_frame();
  } else if (last == frames_.rend() && solution_ == nullptr && runtime_.store().failed()) {
    while (!frames_.empty()) drop_frame();
  } else {
    throw EvaluationError(
        fmt::format("the result is undefined: {}", undefined_because_ != nullptr
                                                       ? undefined_because_
                                                       : describe_failed_access(failed_access_)));
  }
}

bool Machine::handle_in_frame() {
  Frame& frame = frames_.back();
  const auto position = frame.at - frame.procedure->code;
  for (const Region& region : frame.procedure->source->regions) {
    if (position < region.begin || position >= region.end) continue;
    if (region.kind == Region::Kind::Handler) {
      frame.term = 0;
      frame.at = frame.procedure->code + region.operand;
      return true;
    }
    const auto height = static_cast<std::size_t>(
        registers_[frame.base + frame.procedure->place_of(region.operand)].as_int());
    if (region.kind == Region::Kind::Gathering) {
      gathered_.truncate(height);
    } else {
      runtime_.conditions.resize(height);
    }
  }
  return false;
}

void Machine::poll() {
  if (profiler_ != nullptr) charge_profiler();
  bytes_unmeasured_ += std::exchange(bytes_unpolled_, 0);
  // Measuring walks all objects, so it waits until those made since may matter.
  const std::size_t limit = runtime_.host.limits.memory;
  const std::size_t stack = (gathered_.capacity() + registers_.size()) * sizeof(Value);
  // What was measured may be gone since, so no refusal rests on an old figure.
  if (bytes_unmeasured_ > limit / 8 || !runtime_.has_memory_for(bytes_measured_ + stack)) {
    measure_objects();
  }
  runtime_.poll(bytes_measured_ + stack);
  runtime_.check_array_size(static_cast<Int>(gathered_.size() / 2));
}

void Machine::note_result(const Value& result) {
  if (result.is_object() && result.object().references == 1) {
    bytes_unpolled_ += own_bytes(result);
    if (bytes_unpolled_ > bytes_between_polls) poll();
  }
  if (profiler_ != nullptr) charge_profiler();
}

void Machine::measure_objects() {
  Footprint footprint;
  for (const auto* values : {&registers_, &globals_, &solved_globals_}) footprint.add(*values);
  footprint.add(gathered_.from(0));
  footprint.add(memo_.values());
  bytes_measured_ = footprint.bytes() + memo_.bytes();
  bytes_unmeasured_ = 0;
}

}  // namespace nanozinc::engine
