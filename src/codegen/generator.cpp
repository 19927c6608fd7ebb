#include "codegen/generator.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "codegen/assembler.hpp"
#include "codegen/node_shapes.hpp"

namespace nanozinc::engine {
namespace {

using micro::Gathering;
using micro::Node;
using micro::Op;
using Label = Assembler::Label;
using Temporaries = Assembler::Temporaries;

/// Each may take a register, where gathering takes none.
constexpr std::size_t most_yields_listed = 32;

/// Where the value of a node goes.
struct Destination {
  enum class Kind : std::uint8_t { Nowhere, Register, Caller, Gathered };
  Kind kind = Kind::Nowhere;
  Operand target = 0;
};

Destination in_register(Operand target) { return {Destination::Kind::Register, target}; }

Opcode binary_opcode(const Node& node) {
  const bool floats = node.is_on_floats;
  switch (node.op) {
    case Op::Add: return floats ? Opcode::AddFloats : Opcode::Add;
    case Op::Subtract: return floats ? Opcode::SubtractFloats : Opcode::Subtract;
    case Op::Multiply: return floats ? Opcode::MultiplyFloats : Opcode::Multiply;
    case Op::Divide: return floats ? Opcode::DivideFloats : Opcode::Divide;
    default: return Opcode::Modulo;
  }
}

class Generator {
 public:
  Generator(const micro::Function& function, Procedure& procedure, StopPoll& stop_poll)
      : out_(procedure), stop_poll_(stop_poll), locals_(function.local_count) {
    for (Operand i = 0; i < procedure.parameter_count; ++i)
      locals_[static_cast<std::size_t>(i)] = i;
    evaluate(function.body, {Destination::Kind::Caller});
    emit_detours();
    out_.finish();
  }

 private:
  struct OpenGather {
    Gathering gathering;
    /// Holds the mark, or the sum so far.
    Operand state;
    /// Where a yield goes that decides the outcome.
    Label decided;
  };

  /// The rare way to a constant result. It stands after the procedure's end, so that the usual way
  /// need not jump over it.
  struct Detour {
    const Node* node;
    Label entry;
    Operand target;
    Operand result;
    /// The register of a mark whose gathered values go.
    std::optional<Operand> mark;
    Label back;
  };

  void add_detour(const Node& node, Label entry, Operand target, Operand result,
                  std::optional<Operand> mark = {}) {
    detours_.push_back({&node, entry, target, result, mark, out_.new_label()});
    out_.place(detours_.back().back);
  }

  void emit_detours() {
    for (const Detour& detour : detours_) {
      out_.place(detour.entry);
      if (detour.mark) emit(*detour.node, Opcode::Drop, *detour.mark);
      emit(*detour.node, Opcode::Move, detour.target, detour.result);
      jump(*detour.node, detour.back);
    }
  }

  void emit(const Node& node, Opcode opcode, Operand a, Operand b = 0, Operand c = 0,
            Operand d = 0) {
    out_.emit(node.span, {opcode, node.context, node.keeps_purity, a, b, c, d});
  }
  void jump(const Node& node, Label label) { out_.emit_jump(node.span, Opcode::Jump, label); }

  Operand operand(const Node& node) {
    if (node.holds == Node::Holds::Integer) return out_.integer(node.number);
    if (node.holds == Node::Holds::Boolean) return out_.boolean(node.number != 0);
    if (node.op == Op::Constant) return out_.constant(node.constant());
    if (node.op == Op::Local) return locals_[node.local.index()];
    if (node.op == Op::Keep) return keep(node);
    return node.op == Op::Once ? once(node) : fresh(node);
  }

  Operand keep(const Node& node) {
    const Operand place = locals_[node.local.index()];
    evaluate(node.operands[0], in_register(place));
    return place;
  }

  // The value goes through another register, since one that turns out undefined may be half made.
  Operand once(const Node& node) {
    const Temporaries temporaries(out_);
    const Operand place = locals_[node.local.index()];
    const Label known = out_.new_label();
    out_.emit_jump(node.span, Opcode::JumpIfKnown, known, place);
    emit(node, Opcode::Move, place, fresh(node.operands[0]));
    out_.place(known);
    return place;
  }

  Operand fresh(const Node& node) {
    const Operand target = out_.new_register();
    evaluate(node, in_register(target));
    return target;
  }

  void deliver(const Node& node, Operand source, Destination to) {
    if (to.kind == Destination::Kind::Caller) emit(node, Opcode::Return, source);
    if (to.kind == Destination::Kind::Gathered) emit(node, Opcode::Push, source);
    if (to.kind == Destination::Kind::Register && source != to.target) {
      emit(node, Opcode::Move, to.target, source);
    }
  }

  void evaluate(const Node& node, Destination to) {
    stop_poll_.step();
    const Temporaries temporaries(out_);
    switch (node.op) {
      case Op::Constant:
      case Op::Local:
        if (to.kind != Destination::Kind::Nowhere) deliver(node, operand(node), to);
        return;
      case Op::Once:
      case Op::Keep: return deliver(node, operand(node), to);
      case Op::Block: return evaluate(statements_of(node), to);
      case Op::Inlined: return inlined(node, [&](const Node& body) { evaluate(body, to); });
      case Op::If:
      case Op::Try: return alternatives(node, to);
      case Op::Bind:
      case Op::Require:
      case Op::ForRange:
      case Op::ForEach:
      case Op::Yield:
        statement(node);
        if (to.kind != Destination::Kind::Nowhere) deliver(node, out_.boolean(true), to);
        return;
      default: break;
    }
    const Operand target = to.kind == Destination::Kind::Register ? to.target : out_.new_register();
    compute(node, target);
    deliver(node, target, to);
  }

  // Runs all of a block but its result, which it returns. The caller frees its locals.
  const Node& statements_of(const Node& block) {
    for (const Node& each : block.operands.first(block.operands.size() - 1)) {
      if (each.op == Op::Bind) {
        locals_[each.local.index()] = operand(each.operands[0]);
      } else if (each.op == Op::Forget) {
        locals_[each.local.index()] = out_.new_register();
        emit(each, Opcode::Move, locals_[each.local.index()], out_.constant(std::monostate()));
      } else {
        evaluate(each, {});
      }
    }
    return block.operands.back();
  }

  template <typename Generate>
  void inlined(const Node& call, const Generate& generate) {
    const Operand begin = out_.position();
    generate(call.operands[0]);
    out_.close_inlined_call(begin, call.name, call.span);
  }

  void alternatives(const Node& node, Destination to) {
    const Label other = out_.new_label();
    const Label end = out_.new_label();
    const Node& second = node.operands.back();
    if (node.op == Op::If) {
      test(node.operands[0], false, other);
      evaluate(node.operands[1], to);
    } else {
      const Operand begin = out_.position();
      evaluate(node.operands[0], to);
      out_.close_handled_region(begin, other);
      if (to.kind == Destination::Kind::Register && second.op == Op::Constant)
        return add_detour(second, other, to.target, operand(second));
    }
    const bool second_is_empty = to.kind == Destination::Kind::Nowhere && second.op == Op::Constant;
    if (to.kind != Destination::Kind::Caller && !second_is_empty) jump(node, end);
    out_.place(other);
    evaluate(second, to);
    out_.place(end);
  }

  void statement(const Node& node) {
    switch (node.op) {
      case Op::Require: return require(node);
      case Op::Yield: return yield(node);
      case Op::Bind: return evaluate(node.operands[0], {});
      default: return loop(node);
    }
  }

  void require(const Node& node) {
    const Node& condition = node.operands[0];
    const Operand literal = operand(condition);
    // Nothing jumps to the end of such a comparison, and its result has no other reader.
    const bool is_comparison = condition.op == Op::Gather && linear_relation_of(condition);
    if (!is_comparison || !out_.replace_last(Opcode::Compare, Opcode::Enforce))
      emit(node, Opcode::Require, literal);
  }

  void loop(const Node& node) {
    const bool is_range = node.op == Op::ForRange;
    const Operand element = is_range ? fresh(node.operands[0]) : out_.new_register();
    const Operand source = is_range ? fresh(node.operands[1]) : operand(node.operands[0]);
    const Operand cursor = is_range ? 0 : out_.new_register();
    const Label body = out_.new_label();
    const Label end = out_.new_label();
    locals_[node.local.index()] = element;
    out_.emit_jump(node.span, is_range ? Opcode::RangeStart : Opcode::EachStart, end, element,
                   source, cursor);
    out_.place(body);
    evaluate(node.operands.back(), {});
    out_.close_loop(node.name);
    out_.emit_jump(node.span, is_range ? Opcode::RangeNext : Opcode::EachNext, body, element,
                   source, cursor);
    out_.place(end);
  }

  void yield(const Node& node) {
    const OpenGather open = gathers_.back();
    if (open.gathering == Gathering::Any || open.gathering == Gathering::All) {
      return test(node.operands[0], open.gathering == Gathering::Any, open.decided);
    }
    if (open.gathering == Gathering::Collect && node.operands.size() == 1) {
      return evaluate(node.operands[0], {Destination::Kind::Gathered});
    }
    const Operand first = operand(node.operands[0]);
    switch (open.gathering) {
      case Gathering::Sum: return emit(node, Opcode::Add, open.state, open.state, first);
      case Gathering::Disjunction:
        return out_.emit_jump(node.span, Opcode::PushDisjunct, open.decided, first);
      case Gathering::Conjunction:
        return out_.emit_jump(node.span, Opcode::PushConjunct, open.decided, first);
      default: break;
    }
    emit(node, Opcode::PushTerm, first, operand(node.operands[1]));
  }

  // No operand reads `target`, since a destination is never a local that is in scope.
  void compute(const Node& node, Operand target) {
    if (is_test(node)) return materialise(node, target);
    const auto number = static_cast<Operand>(node.number);
    switch (node.op) {
      case Op::Global: return emit(node, Opcode::LoadGlobal, target, number);
      case Op::Not: return emit(node, Opcode::Not, target, operand(node.operands[0]));
      case Op::Field: return emit(node, Opcode::Field, target, operand(node.operands[0]), number);
      case Op::Terms: return emit(node, Opcode::ListTerms, target, number);
      case Op::Call: return call(node, target);
      case Op::Builtin: return builtin(node, target);
      case Op::Conditioned: return conditioned(node, target);
      case Op::Gather: return gather(node, target);
      case Op::Index: return index(node, target);
      case Op::Member: return member(node, target);
      default: break;
    }
    const Operand first = operand(node.operands[0]);
    emit(node, binary_opcode(node), target, first, operand(node.operands[1]));
  }

  void index(const Node& node, Operand target) {
    if (node.operands.size() > 3) {
      const std::size_t first = arguments_.size();
      for (const Node& each : node.operands) arguments_.push_back(operand(each));
      return emit_listed(node, Opcode::IndexMany, target, 0, first);
    }
    const Node& indexed = node.operands[0];
    const bool is_global = indexed.op == Op::Global;
    const Operand array = is_global ? static_cast<Operand>(indexed.number) : operand(indexed);
    const Operand row = operand(node.operands[1]);
    if (node.operands.size() == 2) {
      return emit(node, is_global ? Opcode::IndexGlobal : Opcode::Index, target, array, row);
    }
    emit(node, is_global ? Opcode::Index2Global : Opcode::Index2, target, array, row,
         operand(node.operands[2]));
  }

  void member(const Node& node, Operand target) {
    const Operand value = operand(node.operands[0]);
    const Node& set = node.operands[1];
    if (set.op != Op::Index || set.operands.size() != 2 || set.operands[0].op != Op::Global)
      return emit(node, Opcode::Member, target, value, operand(set));
    emit(set, Opcode::MemberGlobal, target, static_cast<Operand>(set.operands[0].number),
         operand(set.operands[1]), value);
  }

  void call(const Node& node, Operand target) {
    const Operand first = out_.next_register();
    if (node.is_item) return call_item(node, target, first);
    for (const Node& argument : node.operands) fresh(argument);
    emit(node, Opcode::Call, target, static_cast<Operand>(node.number), first,
         static_cast<Operand>(node.operands.size()));
  }

  void call_item(const Node& node, Operand target, Operand first) {
    emit(node, Opcode::CallItem, target, static_cast<Operand>(node.number), first,
         out_.next_item_argument());
    for (const Node& each : node.operands) {
      out_.new_register();
      out_.add(each.op == Op::Global ? ItemArgument(GlobalId(static_cast<std::size_t>(each.number)))
                                     : ItemArgument(each.number));
    }
  }

  void builtin(const Node& node, Operand target) {
    const std::size_t first = arguments_.size();
    for (const Node& argument : node.operands) arguments_.push_back(operand(argument));
    call_builtin(node, target, first);
  }

  void call_builtin(const Node& node, Operand target, std::size_t first) {
    emit_listed(node, node.name == "sol" ? Opcode::CallSol : Opcode::CallBuiltin, target,
                out_.builtin(node.name), first);
  }

  void call_or_compare(const Node& node, Operand target, std::size_t first) {
    const auto terms = std::span(arguments_).subspan(first);
    const std::optional<Relation> relation = linear_relation_of(node);
    if (!relation || terms.size() != 4 || !out_.is_integer(terms[0], 1) ||
        !out_.is_integer(terms[2], -1))
      return call_builtin(node, target, first);
    emit(node, Opcode::Compare, target, terms[1], terms[3], static_cast<Operand>(*relation));
    arguments_.resize(first);
  }

  /// Its sources are the arguments from `first` on, which are used up.
  void emit_listed(const Node& node, Opcode opcode, Operand a, Operand b, std::size_t first) {
    const auto sources = std::span(arguments_).subspan(first);
    emit(node, opcode, a, b, out_.list(sources), static_cast<Operand>(sources.size()));
    arguments_.resize(first);
  }

  /// For a statement that `has_fixed_yields`.
  void yield_as_arguments(const Node& statement) {
    for (const Node& each : statement.operands) {
      if (statement.op == Op::Block) yield_as_arguments(each);
      if (statement.op == Op::Bind) locals_[statement.local.index()] = operand(each);
      if (statement.op == Op::Yield) arguments_.push_back(operand(each));
    }
  }

  void conditioned(const Node& node, Operand target) {
    const Operand mark = out_.new_register();
    emit(node, Opcode::MarkConditions, mark);
    const Operand begin = out_.position();
    const Operand value = operand(node.operands[0]);
    out_.close_region(Region::Kind::Conditions, begin, mark);
    arguments_.insert(arguments_.end(), {mark, value});
    call_builtin(node, target, arguments_.size() - 2);
  }

  void run_yields(const Node& gather, Operand state, Label decided) {
    gathers_.push_back({gather.gathering, state, decided});
    evaluate(gather.operands[0], {});
    gathers_.pop_back();
  }

  void gather(const Node& node, Operand target) {
    if (node.gathering == Gathering::Sum) {
      emit(node, Opcode::Move, target, out_.integer(0));
      return run_yields(node, target, {});
    }
    if (std::size_t room = most_yields_listed;
        node.gathering == Gathering::Collect && has_fixed_yields(node.operands[0], room)) {
      const std::size_t first = arguments_.size();
      yield_as_arguments(node.operands[0]);
      return call_or_compare(node, target, first);
    }
    const Operand mark = out_.new_register();
    const Label decided = out_.new_label();
    emit(node, Opcode::Mark, mark);
    const Operand begin = out_.position();
    run_yields(node, mark, decided);
    if (node.operands[0].may_fail) out_.close_region(Region::Kind::Gathering, begin, mark);
    emit(node, Opcode::Finish, target, out_.builtin(node.name), mark);
    if (node.gathering == Gathering::Collect) return;
    add_detour(node, decided, target, out_.boolean(node.gathering == Gathering::Disjunction), mark);
  }

  void materialise(const Node& node, Operand target) {
    const Label end = out_.new_label();
    emit(node, Opcode::Move, target, out_.boolean(true));
    test(node, true, end);
    emit(node, Opcode::Move, target, out_.boolean(false));
    out_.place(end);
  }

  /// Goes to the label if the parameter is `wanted`, and on otherwise.
  void test(const Node& node, bool wanted, Label label) {
    const Temporaries temporaries(out_);
    const Label onward = out_.new_label();
    const auto label_for = [&](bool outcome) { return outcome == wanted ? label : onward; };
    if (node.op == Op::Constant) {
      if (node.is_constant(wanted)) jump(node, label);
    } else if (node.op == Op::Not) {
      test(node.operands[0], !wanted, label);
    } else if (node.op == Op::Block) {
      test(statements_of(node), wanted, label);
    } else if (node.op == Op::Inlined) {
      inlined(node, [&](const Node& body) { test(body, wanted, label); });
    } else if (node.op == Op::Try && node.operands[1].op == Op::Constant) {
      const Operand begin = out_.position();
      test(node.operands[0], wanted, label);
      out_.close_handled_region(begin, label_for(node.operands[1].is_constant(true)));
    } else if (is_short_circuit(node)) {
      const bool deciding = node.gathering == Gathering::Any;
      run_yields(node, 0, label_for(deciding));
      if (deciding != wanted) jump(node, label);
    } else if (node.op == Op::HasGathered) {
      out_.emit_jump(node.span, Opcode::JumpIfGathered, label_for(true), gathers_.back().state);
      if (!wanted) jump(node, label);
    } else if (node.op == Op::SmallProduct) {
      const Operand first = operand(node.operands[0]);
      out_.emit_jump(node.span, Opcode::JumpUnlessSmall, label_for(false), first,
                     operand(node.operands[1]));
      if (wanted) jump(node, label);
    } else if (is_test(node)) {
      compare(node, wanted, label);
    } else {
      out_.emit_jump(node.span, wanted ? Opcode::JumpIf : Opcode::JumpUnless, label, operand(node));
    }
    out_.place(onward);
  }

  void compare(const Node& node, bool wanted, Label label) {
    Operand left = operand(node.operands[0]);
    Operand right = operand(node.operands[1]);
    Opcode opcode = wanted ? Opcode::JumpEqual : Opcode::JumpNotEqual;
    if (node.op != Op::Equal) {
      opcode = (node.op == Op::Less) == wanted ? Opcode::JumpLess : Opcode::JumpLessEqual;
      if (!wanted) std::swap(left, right);
    }
    out_.emit_jump(node.span, opcode, label, left, right);
  }

  Assembler out_;
  StopPoll& stop_poll_;
  std::vector<Operand> locals_;
  /// Of the calls of builtins that are under way.
  std::vector<Operand> arguments_;
  std::vector<OpenGather> gathers_;
  std::vector<Detour> detours_;
};

}  // namespace

Procedure generate(const micro::Function& function, StopPoll& stop_poll) {
  Procedure procedure;
  procedure.name = function.name;
  procedure.context = function.context;
  procedure.parameter_count = static_cast<Operand>(function.parameter_count);
  procedure.is_shareable = function.is_shareable;
  procedure.may_repeat = function.may_repeat;
  procedure.is_impure = function.is_impure;
  procedure.is_library = function.span.file != nullptr && function.span.file->is_library;
  procedure.sums = function.arena.sums();
  const Generator generator(function, procedure, stop_poll);
  if (function.is_item_pattern) {
    procedure.is_library = true;
    std::ranges::fill(procedure.spans, Span{});
  }
  return procedure;
}

}  // namespace nanozinc::engine
