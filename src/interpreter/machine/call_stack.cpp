// What the machine's frames tell errors, the profiler and restart predicates.
#include <algorithm>

#include "interpreter/machine/machine.hpp"

namespace nanozinc::engine {
namespace {

constexpr std::size_t deepest_stack_shown = 16;

}  // namespace

Span Machine::Frame::span() const {
  return procedure->source->spans[static_cast<std::size_t>(at - procedure->code)];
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
    site = profiler_->site(frame->global.valid() ? Profiler::Site() : site,
                           frame->procedure->source->name, frame->span());
  }
  profiler_->charge(site);
}

void Machine::locate(Error& error) const {
  if (error.location().line != 0 || frames_.empty()) return;
  std::vector<StackFrame> stack;
  std::vector<LoopVariable> variables;
  const Frame* blamed = nullptr;
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    const bool is_in_model = frame->span().file != nullptr && !frame->span().file->is_library;
    if (is_in_model && blamed == nullptr) blamed = &*frame;
    if (is_in_model && variables.empty()) {
      for (const RunningLoop& loop : loops_of(*frame)) {
        if (loop.element.is(Kind::Int) && !loop.variable.empty()) {
          variables.push_back({std::string(loop.variable), loop.element.as_int()});
        }
      }
    }
    if (frame->global.valid() && blamed != nullptr) break;
    const auto caller = std::next(frame);
    if (caller != frames_.rend() && caller->span().file != nullptr &&
        stack.size() < deepest_stack_shown) {
      stack.push_back({frame->procedure->source->name, engine::locate(caller->span())});
    }
  }
  const Span span = (blamed != nullptr ? *blamed : frames_.back()).span();
  error.locate(span.file != nullptr ? engine::locate(span) : Location{}, std::move(stack),
               std::move(variables));
}

}  // namespace nanozinc::engine
