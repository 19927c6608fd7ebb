// The lowering of one function. Each group of members has its own source file.
#pragma once

#include <boost/container/small_vector.hpp>

#include <functional>
#include <map>
#include <optional>

#include "microzinc/lowering.hpp"
#include "microzinc/node_factory.hpp"
#include "microzinc/queries.hpp"

namespace nanozinc::engine::micro {

/// What is asked of a Boolean expression: a literal for it, or for its negation, that is fit for a
/// context. At the root the literal is whatever is still to be posted.
struct Demand {
  Context context = Context::Root;
  bool negate = false;
  /// In a mixed context, the asker can take a variable even for an expression of a par type.
  bool takes_variable = false;

  /// The context of the expression itself.
  Context own() const { return negate ? negated(context) : context; }
  Demand inverted(bool invert = true) const { return {context, negate != invert, takes_variable}; }
  Demand weaker() const { return {weakened(context), negate, takes_variable}; }
};

/// Where a number stands.
struct Surroundings {
  /// Of the nearest enclosing Boolean.
  Context context = Context::Root;
  /// Positive if a larger number can only help, and negative if it can only harm.
  Context polarity = Context::Mixed;

  Surroundings flipped() const { return {context, negated(polarity)}; }
};

class Lowerer : NodeFactory {
 public:
  Lowerer(typed::Checker& checker, Linker& linker) : checker_(checker), linker_(linker) {}

  // functions.cpp
  Function variant(const Variant& variant);
  // items.cpp
  Function initialiser(GlobalId id);
  Function expression(const typed::Expr& expression);
  Function condition(const typed::Expr& expression);
  Function items(typed::Items& items, std::size_t earlier_globals);

 private:
  using Expr = typed::Expr;
  using Continuation = std::function<Node(const Expr&)>;

  // items.cpp
  Node objective(const typed::Declaration& declaration);
  Node item_calls(const typed::ItemCalls& calls);
  Node constraints(std::span<const typed::ExprPtr> conditions);

  // values.cpp. `context` is that of the nearest enclosing Boolean.
  Node value(const Expr& expression, Context context);
  Nodes values(const typed::Exprs& expressions, Context context);
  /// Does not catch the undefinedness of a Boolean.
  Node bare_value(const Expr& expression, Context context);
  Node reference(const Expr& expression, Context context);
  Node global(GlobalId id);
  Node access(const typed::ArrayAccess& access, Context context);
  Node array_literal(const typed::ArrayLiteral& literal, Context context);
  Node coercion(const Expr& operand, const typed::Type& target, Context context);
  Node coercion_target(const typed::Type& type);
  Node selection(const typed::Conditional& conditional, Context context);
  Node yield_branch(const std::function<Node()>& lower, Context context);
  /// Lowers what leads up to the result of a `let`, a parameter `if`, an `assert` or a `trace`, and
  /// leaves the result to `rest`. Nothing for any other expression.
  std::optional<Node> through_control(const Expr& expression, Context context,
                                      const Continuation& rest);

  // builtin_calls.cpp
  Node builtin_call(const Expr& expression, const typed::BuiltinCall& call, Context context);
  std::optional<Node> parameter_arithmetic(const Expr& expression, const typed::BuiltinCall& call,
                                           Context context);
  Node deopt(const Expr& option, Context context);
  Node fallback(const Expr& expression, const typed::Exprs& arguments, Context context);
  Node deferred_output(const typed::Exprs& arguments, Context context);
  Node in_incumbent(const Expr& expression);
  /// The arguments of a call whose result is a parameter: their variables are only looked at.
  Nodes inspected(const typed::Exprs& arguments, Context context);

  // booleans.cpp
  Node truth(const Expr& expression, Demand demand);
  Node truth_by_form(const Expr& expression, Demand demand);
  /// The body, if it is a call of a repeated condition.
  const Expr& spelt_out(const Expr& expression) const;
  Node post(const Expr& expression) { return require(truth(expression, {})); }
  /// Makes undefinedness false. The node was lowered for the demand, its operands in `own()`.
  Node guarded(Node node, Demand demand);
  /// What the operands leave of a demand: a negation cannot be posted while it may be undefined.
  static Demand feasible(Demand demand, bool may_condition);
  Node atom(const Expr& expression, Demand demand);
  Node boolean_let(const typed::Let& let, Demand demand);
  Node annotated_constraint(const typed::Annotated& annotated);

  // relations.cpp. Each gives nothing unless the call is of its kind.
  std::optional<Node> relation(const typed::BuiltinCall& call, Demand demand);
  Node parameter_relation(std::string_view name, const Expr& left, const Expr& right,
                          Demand demand);
  Node linear_relation(std::string_view name, const Expr& left, const Expr& right, Demand demand);
  Node equivalence(const Expr& left, const Expr& right, Demand demand);
  Node membership(const Expr& member, const Expr& set, Demand demand);

  // junctions.cpp
  struct Operand {
    const Expr* expression;
    bool negate = false;
    /// It stands for the elements of an array.
    bool is_array = false;
  };
  struct Junction {
    bool is_any = false;
    boost::container::small_vector<Operand, 4> operands;
  };
  static std::optional<Junction> as_junction(const Expr& expression, bool negate);
  void flatten_into(Junction& junction, Operand operand) const;
  Node junction(Junction junction, Demand demand, bool is_var);
  Node posted_conjunction(const Junction& junction, Demand demand);
  Node yield_operand(const Operand& operand, bool is_any, Context context, bool is_var);
  Node boolean_selection(const typed::Conditional& conditional, Demand demand);

  // linear.cpp
  Node linear(const Expr& expression, Context context);
  /// Yields the terms of `coefficient * expression`; the coefficient is a constant or a local.
  Node terms(const Expr& expression, const Node& coefficient, Surroundings where);
  std::optional<Node> compound_terms(const Expr& expression, const typed::BuiltinCall& call,
                                     const Node& coefficient, Surroundings where);
  Node written_terms(const Expr& expression, const Node& coefficient, Context context);
  Node product_term(const Expr& left, const Expr& right, const Node& coefficient, Context context);
  Node scaled_terms(const Expr& expression, Node coefficient, Surroundings where);
  Node unit(const typed::Type& type, int sign);

  // comprehensions.cpp
  /// A statement that runs `each` on the elements where they are written out, and `whole` on any
  /// part of the array where they are not.
  Node elements(const Expr& array, Context context, const Continuation& each,
                const Continuation& whole);
  Node each_value(const Expr& array, Context context, const std::function<Node(Node)>& statement);
  Node generate(const typed::Comprehension& comprehension, Context context,
                const Continuation& each);
  Node generator_loop(const typed::Generator& generator, Context context,
                      const std::function<Node()>& inner);
  Node guarded_loop(const typed::Generator& generator, Context context,
                    const std::function<Node()>& inner);
  /// The operands are the source, or the two ends of a range.
  Node loop_over(const typed::Generator& generator, Nodes operands,
                 const std::function<Node()>& inner);

  // declarations.cpp
  Nodes let_items(const typed::Let& let, Context context);
  Node let_value(const typed::Declaration& declaration, Context context);
  Nodes shape(const typed::Type& type, const typed::Domain& domain, Context context);
  Node conformed(Node value, const typed::Type& type, const typed::Domain& domain, Context context);
  Node annotated_variables(Node value, const typed::Declaration& declaration, Context context);
  Local declare_local(typed::LocalId id);

  // functions.cpp
  Node call(const typed::Call& call, Context context);
  Node call_variant(const Variant& variant, NodeList arguments);
  Node call_form(const Variant& variant, const typed::Function& function);
  Node body_form(const typed::Function& function, Context context);
  Node total_truth(const Expr& expression, Context context);
  Node solver_call(const typed::Function& function, Context context);
  std::optional<Node> reified_call(const Variant& variant, const typed::Function& function);
  Nodes parameters(const typed::Function& function);
  Function finish(std::string name, Node body);

  // inlining.cpp
  /// Nothing if the function is better called.
  std::optional<Node> inlined_call(const typed::Function& function, NodeList arguments);

  typed::Checker& checker_;
  Linker& linker_;
  std::map<typed::LocalId, Local> locals_;
  std::string function_name_;
  int loops_around_ = 0;
  /// Inside `sol`, where variables stand for their values in the incumbent.
  bool reads_incumbent_ = false;
  /// Inside a negation that is being posted, which holds if anything undefined escapes into it.
  bool is_under_posted_negation_ = false;
};

}  // namespace nanozinc::engine::micro
