// The register machine behind Interpreter. Its call stack is on the heap.
#pragma once

#include <span>
#include <vector>

#include "interpreter/machine/call_memo.hpp"
#include "interpreter/machine/loaded_code.hpp"
#include "interpreter/machine/profiler.hpp"
#include "interpreter/runtime.hpp"
#include "interpreter/value_stack.hpp"

namespace nanozinc::engine {

class Machine {
 public:
  Machine(const Module& module, Runtime& runtime) : code_(module), runtime_(runtime) {
    runtime.call_path = [this] { return call_path(); };
  }
  Machine(const Machine&) = delete;

  /// None if the program failed on the way. With a solution, globals stand for their values in it.
  Value run(ProcedureId procedure, std::span<const Value> arguments,
            const Assignment* solution = nullptr);
  Value global(GlobalId id);
  Span span_of(Origin origin) const { return code_.span_of(origin); }

  void start_profiling() { profiler_ = std::make_unique<Profiler>(runtime_.builder()); }
  /// Null unless profiling.
  Profiler* profiler() const { return profiler_.get(); }

  /// What a choice point must restore.
  struct Mark {
    std::size_t evaluated_globals = 0;
    std::size_t remembered_calls = 0;
  };
  Mark mark() const { return {evaluated_globals_.size(), memo_.size()}; }
  void rollback(const Mark& mark);

 private:
  struct Frame {
    Frame(LoadedProcedure& callee, std::size_t base)
        : procedure(&callee), at(callee.code), base(base) {}

    LoadedProcedure* procedure = nullptr;
    /// The instruction under way, kept up to date whenever it may call, fail or throw.
    const LoadedInstruction* at = nullptr;
    std::size_t base = 0;
    /// Valid if the frame computes that global.
    GlobalId global;
    /// Whether `calls_to_share_` has an entry for it.
    bool may_be_shared = false;
    /// Of a `list_terms` that is held up: the term that it has come to. Else zero.
    std::uint32_t term = 0;
    /// Filled in when the profiler first needs it.
    Profiler::Site called_from;

    Span span() const;
  };

  struct RunningLoop {
    std::string_view variable;
    Value element;
    /// The element of a set, or the position in an array.
    Int index = 0;
  };

  /// A call under way, and where its function stands.
  struct Activation {
    std::string_view function;
    Span span;
    /// Null for a call that is inlined.
    const Frame* frame = nullptr;
  };
  using Activations = boost::container::small_vector<Activation, 2>;

  /// How things stood when a call began whose result may be shared.
  struct CallStart {
    std::size_t conditions = 0;
    std::uint64_t impure_calls = 0;
    std::uint64_t domain_reads = 0;
    std::uint64_t free_variables = 0;
    std::uint64_t steps = 0;
  };

  /// The instructions; dispatch.cpp.
  class Dispatch;
  void execute();

  // Each of these leaves the next instruction in the top frame's `at`; machine.cpp.
  void begin(const Assignment* solution);
  Value finish();
  [[gnu::always_inline]] Frame& enter(LoadedProcedure& callee, std::size_t base) {
    if (base + callee.frame_size > registers_.size() || frames_.size() == frames_.capacity())
        [[unlikely]] {
      make_room(base + callee.frame_size);
    }
    Value* place = registers_.data() + base + callee.parameter_count;
    for (const Value& constant : callee.constants) *place++ = constant;
    return frames_.emplace_back(callee, base);
  }
  void make_room(std::size_t registers);
  void call_shareable(LoadedProcedure& callee, std::size_t base);
  void load_global(GlobalId id);
  void declare(GlobalId id, const PlainDeclaration& plain);
  void keep_global(GlobalId id, const Value& value);
  void keep_result(const Value& result);
  void drop_frame();
  void unwind();
  bool handle_in_frame();
  void deliver(Value result);
  void poll();
  /// Counts a builtin's result towards the next poll and the next measurement of memory, and
  /// charges the profiler.
  void note_result(const Value& result);
  void measure_objects();

  // written_sums.cpp
  /// Gives the result to the top frame. Or it stops at a term whose global has no value yet, or
  /// which is undefined, and sees to that.
  void list_terms(const SumOfGlobals& sum);

  // call_stack.cpp
  /// The innermost first.
  static Activations activations_of(const Frame& frame);
  /// The outermost first.
  std::vector<RunningLoop> loops_of(const Frame& frame) const;
  CallPath call_path() const;
  void charge_profiler();
  /// The error that is passing learns its place and call stack.
  void locate(Error& error) const;

  LoadedCode code_;
  Runtime& runtime_;
  Builder& builder_ = runtime_.builder();
  /// Filled in anew for each call of a builtin.
  Invocation invocation_{.runtime = runtime_, .gathered = &gathered_};
  CallMemo memo_;
  std::unique_ptr<Profiler> profiler_;

  std::vector<Value> globals_;
  std::vector<GlobalId> evaluated_globals_;
  const Assignment* solution_ = nullptr;
  std::vector<Value> solved_globals_;
  /// One of the two, for the run under way.
  std::span<Value> visible_globals_;

  std::vector<Value> registers_;
  std::vector<Frame> frames_;
  std::vector<CallStart> calls_to_share_;
  ValueStack gathered_;
  Value result_;
  /// Calls and turns of loops.
  std::uint64_t steps_ = 0;
  /// In objects: the bytes held when they were last measured, and those made since then and since
  /// the last poll.
  std::size_t bytes_measured_ = 0;
  std::size_t bytes_unmeasured_ = 0;
  std::size_t bytes_unpolled_ = 0;
  /// Of the arrays that builtins were given.
  std::size_t elements_unpolled_ = 0;

  /// Of the latest undefined result. The values are kept so that text is made only for an error.
  const char* undefined_because_ = nullptr;
  std::vector<Value> failed_access_;
};

}  // namespace nanozinc::engine
