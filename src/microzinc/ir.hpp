// MicroZinc: monomorphic functions whose conditionals test parameters only.
// docs/intermediate-forms.md defines it.
#pragma once

#include <boost/container/small_vector.hpp>

#include <forward_list>
#include <span>
#include <string>
#include <vector>

#include "bytecode/constant.hpp"
#include "bytecode/module.hpp"
#include "support/context.hpp"
#include "support/source.hpp"
#include "support/written_sum.hpp"

namespace nanozinc::engine::micro {

using Local = Handle<struct LocalTag>;

/// Each with its operands.
enum class Op : std::uint8_t {
  Constant,
  Local,
  Global,
  Add,  ///< (left, right) on integer parameters, as are the next seven; see `is_on_floats`
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  LessEqual,
  Equal,
  SmallProduct,  ///< (integer, any value): whether both are integers whose product has 32 bits
  Member,        ///< (integer, set), both parameters
  Not,           ///< (Boolean), a parameter or a literal
  Index,         ///< (array, parameter indices...)
  Field,         ///< (tuple), at position `number`
  Terms,         ///< The factors and variables of the arena's sum `number`, whose text is `name`.
  Call,          ///< (arguments...) of procedure `number`
  Inlined,       ///< (body) of the function `name`, whose call stands at `span`
  Builtin,       ///< (arguments...) of the builtin `name`
  If,            ///< (parameter, then, else)
  Block,         ///< (statements..., result)
  Bind,          ///< (value) names it until the end of the enclosing block
  Require,       ///< (literal) posts it
  Try,           ///< (body, what stands in if that is undefined)
  /// (body): the builtin `name` on the conditions that the body left and on its value
  Conditioned,
  /// (statement) whose yields are combined as `gathering` says
  Gather,
  ForRange,     ///< (first, last, statement)
  ForEach,      ///< (set or array, statement)
  Yield,        ///< (value) or (coefficient, value), to the nearest Gather
  Forget,       ///< Makes `local` a place without a value, until the end of the enclosing block.
  Once,         ///< (value) evaluated only if `local` has no value yet, and then kept there
  Keep,         ///< (value) evaluated each time, and kept in the place `local`
  HasGathered,  ///< whether the nearest Gather holds anything yet
};

enum class Gathering : std::uint8_t {
  Collect,      ///< The builtin `name` gets all the values.
  Disjunction,  ///< Of literals. It stops at one that is true.
  Conjunction,
  Any,  ///< Of parameters, with no call at the end.
  All,
  Sum,
};

/// A copy shares the operands, which a NodeArena holds. They are changed in place, so only a node
/// without any may stand in a tree twice.
struct Node {
  Op op = Op::Constant;
  Gathering gathering = Gathering::Collect;
  Context context = Context::Root;
  /// It may have no result.
  bool may_fail = false;
  /// It may leave conditions on variables under which it is defined.
  bool may_condition = false;
  bool keeps_purity = false;
  /// An Add, Subtract, Multiply or Divide whose operands are floats.
  bool is_on_floats = false;
  /// A call that stands for a repeated item. Its operands are those of an ItemArgument.
  bool is_item = false;
  /// Of a constant. Only the commonest kinds are held in place, as `number`.
  enum class Holds : std::uint8_t { Nothing, Boolean, Integer, Other } holds = Holds::Nothing;
  /// That it reads, binds or loops over.
  Local local;
  /// A global, a procedure, a field or a constant.
  Int number = 0;
  Span span;
  /// It lasts as long as the typed tree does.
  std::string_view name;
  const CodeConstant* other_constant = nullptr;
  std::span<Node> operands;

  CodeConstant constant() const {
    if (holds == Holds::Other) return *other_constant;
    if (holds == Holds::Integer) return number;
    return holds == Holds::Boolean ? CodeConstant(number != 0) : CodeConstant();
  }
  bool is_constant(bool value) const { return holds == Holds::Boolean && (number != 0) == value; }
  const Int* as_integer() const { return holds == Holds::Integer ? &number : nullptr; }
};

/// A list that is being put together.
struct Nodes : boost::container::small_vector<Node, 3> {
  using small_vector::small_vector;
  std::span<const Node> all() const { return {data(), size()}; }
};

/// Nodes to read, from a braced list or from Nodes.
struct NodeList : std::span<const Node> {
  NodeList() = default;
  NodeList(const std::initializer_list<Node>& nodes) : span(nodes) {}
  NodeList(const Nodes& nodes) : span(nodes.all()) {}
  NodeList(std::span<Node> nodes) : span(nodes) {}
};

/// Holds the nodes of one function, and frees them all at once.
class NodeArena {
 public:
  std::span<Node> keep(NodeList nodes) {
    if (nodes.empty()) return {};
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < nodes.size())
      add_block(nodes.size());
    std::vector<Node>& block = blocks_.back();
    for (const Node& node : nodes) block.push_back(node);
    return std::span(block).last(nodes.size());
  }
  const CodeConstant* keep_constant(CodeConstant constant) {
    return &constants_.emplace_front(std::move(constant));
  }
  /// Gives its number.
  Int keep_sum(std::shared_ptr<const SumOfGlobals> sum) {
    sums_.push_back(std::move(sum));
    return std::ssize(sums_) - 1;
  }
  const std::vector<std::shared_ptr<const SumOfGlobals>>& sums() const { return sums_; }

 private:
  [[gnu::noinline]] void add_block(std::size_t at_least) {
    const std::size_t usual = std::size_t{32} << std::min<std::size_t>(blocks_.size(), 4);
    blocks_.emplace_back().reserve(std::max(usual, at_least));
  }

  /// None grows past its capacity, so no node moves.
  std::vector<std::vector<Node>> blocks_;
  std::forward_list<CodeConstant> constants_;
  std::vector<std::shared_ptr<const SumOfGlobals>> sums_;
};

/// Makes the node the last operand of a new one, which takes its place.
inline void wrap(Node& node, Op op, Nodes before, NodeArena& arena) {
  before.push_back(node);
  node = {.op = op,
          .may_fail = node.may_fail,
          .may_condition = node.may_condition,
          .span = node.span,
          .operands = arena.keep(before)};
}

struct Function {
  std::string name;
  Span span;
  Context context = Context::Root;
  /// The parameters are the first locals.
  std::size_t parameter_count = 0;
  std::size_t local_count = 0;
  bool is_shareable = false;
  bool may_repeat = false;
  bool is_impure = false;
  /// Its places are those of just one of the items that it stands for.
  bool is_item_pattern = false;
  Node body;
  NodeArena arena;
};

std::string to_string(const Function& function, ProcedureId id);

}  // namespace nanozinc::engine::micro
