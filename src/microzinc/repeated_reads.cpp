#include "microzinc/repeated_reads.hpp"

#include <algorithm>

namespace nanozinc::engine::micro {
namespace {

/// So that a long body is not compared with all of itself.
constexpr std::size_t most_compared = 16;

bool is_read(const Node& node) {
  return node.op == Op::Index || (node.op == Op::Builtin && node.name == "sol");
}

// False for all that might give another value the second time, or has an effect.
bool give_the_same(const Node& left, const Node& right) {
  if (left.op != right.op || left.number != right.number) return false;
  switch (left.op) {
    case Op::Constant: return left.as_integer() != nullptr && right.as_integer() != nullptr;
    case Op::Local: return left.local == right.local;
    case Op::Builtin:
      if (!is_read(left) || !is_read(right) || left.context != right.context) return false;
      [[fallthrough]];
    case Op::Global:
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Field:
    case Op::Index: return std::ranges::equal(left.operands, right.operands, give_the_same);
    default: return false;
  }
}

class RepeatFinder {
 public:
  struct Repeat {
    Node* first;
    Node* later;
  };

  /// Takes the operands in the order in which they are evaluated.
  void visit(Node& node, bool is_in_loop) {
    if (node.operands.empty()) return;
    switch (node.op) {
      case Op::If: return visit_branches(node, is_in_loop);
      case Op::Try:
      case Op::Once:
        for (Node& each : node.operands) visit_apart(each, is_in_loop);
        return;
      case Op::Gather: return visit_apart(node.operands[0], is_in_loop);
      case Op::ForRange:
      case Op::ForEach:
        for (Node& each : node.operands.first(node.operands.size() - 1)) visit(each, is_in_loop);
        return visit_apart(node.operands.back(), true);
      default: break;
    }
    const bool counts = is_in_loop && is_read(node);
    if (counts && note_if_repeat(node)) return;
    for (Node& each : node.operands) visit(each, is_in_loop);
    if (counts) reads_.push_back(&node);
  }

  std::vector<Repeat> repeats;

 private:
  /// For what may be skipped, or left halfway.
  void visit_apart(Node& node, bool is_in_loop) {
    const std::size_t known = reads_.size();
    visit(node, is_in_loop);
    reads_.resize(known);
  }

  void visit_branches(Node& choice, bool is_in_loop) {
    const std::size_t known = reads_.size();
    visit_what_holds(choice.operands[0], is_in_loop);
    visit(choice.operands[1], is_in_loop);
    reads_.resize(known);
    visit_apart(choice.operands[2], is_in_loop);
  }

  /// These two are true only if they have run to their end.
  void visit_what_holds(Node& condition, bool is_in_loop) {
    if (condition.op == Op::Try && condition.operands[1].is_constant(false))
      return visit_what_holds(condition.operands[0], is_in_loop);
    const bool is_all = condition.op == Op::Gather && condition.gathering == Gathering::All;
    visit(is_all ? condition.operands[0] : condition, is_in_loop);
  }

  bool note_if_repeat(Node& read) {
    for (Node* earlier : std::span(reads_).last(std::min(reads_.size(), most_compared))) {
      if (!give_the_same(*earlier, read)) continue;
      repeats.push_back({earlier, &read});
      return true;
    }
    return false;
  }

  /// Those that have surely given a value by now.
  std::vector<Node*> reads_;
};

}  // namespace

void keep_repeated_reads(Function& function) {
  RepeatFinder finder;
  finder.visit(function.body, false);
  Nodes places;
  for (const auto [first, later] : finder.repeats) {
    if (first->op != Op::Keep) {
      wrap(*first, Op::Keep, {}, function.arena);
      first->local = Local(function.local_count++);
      places.push_back({.op = Op::Forget, .local = first->local, .span = first->span});
    }
    *later = {.op = Op::Local, .local = first->local, .span = later->span};
  }
  if (!places.empty()) wrap(function.body, Op::Block, places, function.arena);
}

}  // namespace nanozinc::engine::micro
