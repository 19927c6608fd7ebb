#include "microzinc/invariants.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>

namespace nanozinc::engine::micro {
namespace {

/// In instructions, roughly. Looking up a remembered value costs one.
constexpr int least_cost_remembered = 2;
constexpr int cost_of_a_lookup = 2;
constexpr int cost_of_a_call = 4;
constexpr std::size_t deepest_loop = 62;

// They give an equal result on equal arguments, and add no more than a definition.
constexpr auto repeatable_functions =
    std::to_array<std::string_view>({"abs",          "access",       "annotation",
                                     "arg_max",      "arg_min",      "array",
                                     "array1d",      "array_concat", "array_intersect",
                                     "array_max",    "array_min",    "array_nd",
                                     "array_union",  "card",         "ceil",
                                     "cos",          "diff",         "div",
                                     "exp",          "float_pow",    "float_product",
                                     "float_sum",    "floor",        "index_set_1",
                                     "index_set_2",  "index_set_3",  "index_set_of",
                                     "indices_of",   "int_pow",      "int_product",
                                     "intersect",    "length",       "linear",
                                     "ln",           "log10",        "log2",
                                     "max",          "min",          "mod",
                                     "negate",       "range",        "reshape",
                                     "reshape_like", "reverse",      "round",
                                     "select_along", "set2array",    "set_max",
                                     "set_min",      "set_of",       "sin",
                                     "slice",        "sort",         "sort_by",
                                     "sqrt",         "subset",       "times",
                                     "union"});
// So do these, outside the root.
constexpr auto repeatable_relations =
    std::to_array<std::string_view>({"conjunction", "disjunction", "in", "in_range", "linear_eq",
                                     "linear_le", "linear_lt", "linear_ne", "not_in"});
static_assert(std::ranges::is_sorted(repeatable_functions) &&
              std::ranges::is_sorted(repeatable_relations));

bool is_repeatable(std::string_view builtin, Context context) {
  return std::ranges::binary_search(repeatable_functions, builtin) ||
         (context != Context::Root && std::ranges::binary_search(repeatable_relations, builtin));
}

/// What is known of a node and all below it.
struct Facts {
  /// Bit d is set if it depends on the loop around it at depth d, counted from 1.
  std::uint64_t loops = 1;
  int cost = 0;
  bool has_effects = false;
  /// It yields to a Gather outside itself, or asks about that.
  bool gathers = false;

  std::size_t innermost_loop() const { return std::bit_width(loops) - 1U; }
  bool is_value() const { return !has_effects && !gathers; }
  void include(const Facts& part) {
    loops |= part.loops;
    cost = std::min(cost + part.cost, least_cost_remembered);
    has_effects = has_effects || part.has_effects;
    gathers = gathers || part.gathers;
  }
};

Facts own_facts(const Node& node) {
  switch (node.op) {
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Field:
    case Op::Member: return {.cost = 1};
    case Op::Divide:
    case Op::Modulo:
    case Op::Index: return {.cost = cost_of_a_lookup};
    case Op::Gather:
      if (node.gathering >= Gathering::Any) return {};
      [[fallthrough]];
    case Op::Builtin:
      return {.cost = cost_of_a_call,
              .has_effects = node.may_condition || !is_repeatable(node.name, node.context)};
    case Op::Call:
    case Op::Require:
    case Op::Conditioned: return {.has_effects = true};
    case Op::Yield:
    case Op::HasGathered: return {.gathers = true};
    default: return {};
  }
}

bool is_loop(const Node& node) { return node.op == Op::ForRange || node.op == Op::ForEach; }

class Finder {
 public:
  explicit Finder(Function& function)
      : function_(function), loops_by_local_(function.local_count, 1) {}

  Facts visit(Node& node) {
    if (node.op == Op::Local) return {loops_by_local_[node.local.index()]};
    if (node.op == Op::Constant || node.op == Op::Global) return {};
    if (is_loop(node) && depth() == deepest_loop) return {.has_effects = true};
    const std::size_t first = parts_.size();
    const std::size_t count = node.operands.size() - (is_loop(node) ? 1 : 0);
    // Outside all loops there is nothing to decide.
    Facts facts = depth() > 0 ? own_facts(node) : Facts();
    for (std::size_t i = 0; i < count; ++i)
      facts.include(parts_.emplace_back(visit(node.operands[i])));
    if (node.op == Op::Gather) facts.gathers = false;
    if (node.op == Op::Bind) {
      loops_by_local_[node.local.index()] = facts.has_effects ? this_loop() : facts.loops;
    }
    // A part is left to the whole, if that is remembered for as long.
    const bool is_remembered_whole = facts.is_value() && node.op != Op::Bind && !is_loop(node);
    const std::size_t limit = is_remembered_whole ? facts.innermost_loop() : depth();
    for (std::size_t i = 0; i < count; ++i) {
      const Facts& part = parts_[first + i];
      if (part.is_value() && part.cost >= least_cost_remembered && part.innermost_loop() < limit) {
        remember(node.operands[i], part.innermost_loop());
      }
    }
    parts_.resize(first);
    if (is_loop(node)) facts.include(visit_body(node));
    return facts;
  }

 private:
  std::size_t depth() const { return forgotten_.size(); }
  std::uint64_t this_loop() const { return std::uint64_t{1} << depth(); }

  Facts visit_body(Node& loop) {
    forgotten_.emplace_back();
    loops_by_local_[loop.local.index()] = this_loop();
    Facts facts = visit(loop.operands.back());
    facts.loops = (facts.loops & ~this_loop()) | 1U;
    facts.cost = least_cost_remembered;
    const Nodes statements = std::move(forgotten_.back());
    forgotten_.pop_back();
    if (!statements.empty()) wrap(loop, Op::Block, statements, function_.arena);
    return facts;
  }

  void remember(Node& value, std::size_t outer_depth) {
    if (value.op == Op::Bind || is_loop(value)) return;
    const Local place(function_.local_count++);
    forgotten_[outer_depth].push_back({.op = Op::Forget, .local = place, .span = value.span});
    wrap(value, Op::Once, {}, function_.arena);
    value.local = place;
  }

  Function& function_;
  std::vector<std::uint64_t> loops_by_local_;
  /// The facts of the operands of the nodes under way.
  std::vector<Facts> parts_;
  /// For each loop under way, what is to be forgotten before it.
  std::vector<Nodes> forgotten_;
};

}  // namespace

void remember_invariants(Function& function) { Finder(function).visit(function.body); }

}  // namespace nanozinc::engine::micro
