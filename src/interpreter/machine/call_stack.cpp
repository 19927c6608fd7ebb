// What the machine's frames tell errors, the profiler and restart predicates.
#include <algorithm>

#include "interpreter/machine/machine.hpp"

namespace nanozinc::engine {
namespace {

constexpr std::size_t deepest_stack_shown = 16;

}  // namespace

Span Machine::Frame::span() const {
  const Procedure& source = *procedure->source;
  const Span whole = source.spans[static_cast<std::size_t>(at - procedure->code)];
  if (at->opcode != Opcode::ListTerms) return whole;
  const WrittenTerm& written = (*source.sums[static_cast<std::size_t>(at->b)]->terms)[term];
  return written.is_constant() ? whole : Span{whole.file, written.name_begin, written.name_end};
}

Machine::Activations Machine::activations_of(const Frame& frame) {
  const Procedure& procedure = *frame.procedure->source;
  const auto position = frame.at - frame.procedure->code;
  Activations activations;
  Span span = frame.span();
  for (const InlinedCall& call : procedure.inlined_calls) {
    if (position >= call.begin && position < call.end)
      activations.push_back({call.function, std::exchange(span, call.span)});
  }
  activations.push_back({procedure.name, span, &frame});
  return activations;
}

std::vector<Machine::RunningLoop> Machine::loops_of(const Frame& frame) const {
  std::vector<RunningLoop> running;
  const LoadedProcedure& procedure = *frame.procedure;
  const auto value_of = [&](Operand operand) -> const Value& {
    return registers_[frame.base + procedure.place_of(operand)];
  };
  const auto position = frame.at - procedure.code;
  for (const Loop& loop : procedure.source->loops) {
    const Instruction& next = procedure.source->code[static_cast<std::size_t>(loop.next)];
    if (position > loop.next || position < loop.next + next.a) continue;
    const bool is_over_array = next.opcode == Opcode::EachNext && value_of(next.c).is(Kind::Array);
    running.push_back(
        {loop.variable, value_of(next.b), value_of(is_over_array ? next.d : next.b).as_int()});
  }
  std::reverse(running.begin(), running.end());
  return running;
}

// Places in the source stand for the calls, since one call may be compiled for several contexts.
CallPath Machine::call_path() const {
  CallPath path;
  for (const Frame& frame : frames_) {
    path.insert(path.end(), {frame.span().begin, frame.span().end});
    for (const RunningLoop& loop : loops_of(frame)) path.push_back(loop.index);
  }
  return path;
}

void Machine::charge_profiler() {
  auto frame = std::find_if(frames_.rbegin(), frames_.rend(), [](const Frame& each) {
                 return each.called_from.valid();
               }).base();
  if (frame != frames_.begin()) --frame;
  Profiler::Site site = frame->called_from;
  for (; frame != frames_.end(); ++frame) {
    frame->called_from = site;
    // A global does not depend on who happened to need it first.
    if (frame->global.valid()) site = {};
    const Activations activations = activations_of(*frame);
    for (auto each = activations.rbegin(); each != activations.rend(); ++each)
      site = profiler_->site(site, each->function, each->span);
  }
  profiler_->charge(site);
}

void Machine::locate(Error& error) const {
  if (error.location().line != 0 || frames_.empty()) return;
  std::vector<Activation> activations;
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame)
    std::ranges::copy(activations_of(*frame), std::back_inserter(activations));
  // The function for a shape of items is no call that the model makes.
  std::erase_if(activations, [this](const Activation& each) {
    return each.span.file == nullptr && each.frame != nullptr && each.frame != frames_.data() &&
           each.frame->procedure->is_library;
  });
  std::vector<StackFrame> stack;
  std::vector<LoopVariable> variables;
  const Activation* blamed = nullptr;
  for (auto each = activations.begin(); each != activations.end(); ++each) {
    const bool is_in_model = each->span.file != nullptr && !each->span.file->is_library;
    if (is_in_model && blamed == nullptr) blamed = &*each;
    if (is_in_model && variables.empty() && each->frame != nullptr) {
      for (const RunningLoop& loop : loops_of(*each->frame)) {
        if (loop.element.is(Kind::Int) && !loop.variable.empty()) {
          variables.push_back({std::string(loop.variable), loop.element.as_int()});
        }
      }
    }
    if (each->frame != nullptr && each->frame->global.valid() && blamed != nullptr) break;
    const auto caller = std::next(each);
    if (caller != activations.end() && caller->span.file != nullptr &&
        stack.size() < deepest_stack_shown) {
      stack.push_back({std::string(each->function), engine::locate(caller->span)});
    }
  }
  const Span span = (blamed != nullptr ? *blamed : activations.front()).span;
  error.locate(span.file != nullptr ? engine::locate(span) : Location{}, std::move(stack),
               std::move(variables));
}

}  // namespace nanozinc::engine
