// What the checker makes of a model: names bound, overloads chosen, generic functions instantiated,
// coercions explicit, and all the sugar gone.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/column.hpp"
#include "support/item_argument.hpp"
#include "support/source.hpp"
#include "support/stack_room.hpp"
#include "support/written_sum.hpp"
#include "types/type.hpp"

namespace nanozinc::engine::typed {

/// One instance of a function, with concrete types.
using FunctionId = Handle<struct FunctionTag>;
/// Unique within one function, or one top-level expression or declaration.
using LocalId = Handle<struct LocalTag>;

struct Expr;
using ExprPtr = std::shared_ptr<const Expr>;
using Exprs = std::vector<ExprPtr>;

/// What a type-inst says beyond its type.
struct Domain {
  /// The par set that each value lies in, or each set is a subset of. Null for any. It is a set of
  /// floats for a float, and of integers otherwise.
  ExprPtr values;
  /// Empty, or one per dimension; null where any index set will do.
  Exprs index_sets;
  /// Empty, or one per field.
  std::vector<Domain> fields;
};

struct Declaration {
  std::string name;
  Span span;
  /// Not valid for a global.
  LocalId local;
  Type type;
  Domain domain;
  /// Coerced to `type`. Null for a new variable, a function's parameter, and missing data.
  ExprPtr value;
  /// Those that go to the solver.
  Exprs annotations;
  /// A variable of a restart predicate, which keeps its identity from one restart to the next.
  bool is_state = false;
};

struct Absent {};
/// `_`, a new variable of the expression's type.
struct Anonymous {
  /// As Domain::values.
  ExprPtr values;
  /// It is only to be shown, or counted.
  bool is_blank = false;
};
struct Constant {
  std::variant<Absent, bool, Int, double, std::string> value;
};
/// An array literal of plain numbers, kept compact because data files have millions.
struct NumberArray {
  /// One length per dimension, each indexed from 1.
  std::vector<Int> lengths;
  std::variant<std::shared_ptr<const std::vector<Int>>, std::shared_ptr<const std::vector<double>>>
      numbers;
};
/// The same for a long one of other constants.
struct ConstantArray {
  std::shared_ptr<const ConstantTable> table;
};
struct LocalRef {
  LocalId local;
};
/// In an output item its type is par, and it reads the solution.
struct GlobalRef {
  GlobalId global;
};
struct WrittenSum {
  std::shared_ptr<const SumOfGlobals> sum;
};
struct ArrayLiteral {
  /// One length per dimension, each indexed from 1.
  std::vector<Int> lengths;
  Exprs elements;
};
/// A tuple, or a record with its fields sorted by name.
struct TupleLiteral {
  Exprs fields;
};
struct FieldAccess {
  ExprPtr tuple;
  /// From 0.
  std::size_t position = 0;
};
/// One integer index per dimension, par or var, never optional.
struct ArrayAccess {
  ExprPtr array;
  Exprs indices;
};
/// `local in source where condition`, or `local = source where condition`.
struct Generator {
  LocalId local;
  std::string name;
  /// A par set of integers or an array; anything for an assignment.
  ExprPtr source;
  bool is_assignment = false;
  /// A par Boolean, or null.
  ExprPtr condition;
  /// What earlier generators ask of variables, or null. The source need be defined only there.
  ExprPtr guard;
};
/// Makes an array indexed from 1.
struct Comprehension {
  std::vector<Generator> generators;
  ExprPtr body;
};
/// The condition is par or var. There is always an else branch; `elseif` nests.
struct Conditional {
  ExprPtr condition;
  ExprPtr then_branch;
  ExprPtr else_branch;
};
struct Let {
  /// A declaration or a constraint.
  std::vector<std::variant<Declaration, ExprPtr>> items;
  ExprPtr body;
};
struct Call {
  FunctionId function;
  Exprs arguments;
};
/// Repeated constraint items in a row. It stands only as a whole constraint.
struct ItemCalls {
  struct Item {
    /// The pattern for its shape.
    FunctionId function;
    Span span;
  };
  std::vector<Item> items;
  /// Of one item after the other.
  std::vector<ItemArgument> arguments;
};
/// A call of a function that the interpreter or the lowering provides.
struct BuiltinCall {
  /// A literal of this program, or one in a syntax tree that the checker keeps.
  std::string_view name;
  Exprs arguments;
};
struct AnnotationTerm {
  std::string name;
  Exprs arguments;
};
/// Changes the representation to that of the expression's type: Boolean to integer to float,
/// through arrays, options and fields, and sets of integers to sets of floats. Par to var, plain to
/// optional and enum to integer change none, and have no node.
struct Coercion {
  ExprPtr operand;
};
struct Annotated {
  ExprPtr operand;
  Exprs annotations;
};

struct Expr {
  using Content =
      TreeVariant<Constant, NumberArray, ConstantArray, Anonymous, LocalRef, GlobalRef, WrittenSum,
                  ArrayLiteral, TupleLiteral, FieldAccess, ArrayAccess, Comprehension, Conditional,
                  Let, Call, ItemCalls, BuiltinCall, AnnotationTerm, Coercion, Annotated>;

  Expr(Type type, Span span, Content&& node)
      : type(std::move(type)), span(span), node(std::move(node)) {}

  Type type;
  Span span;
  Content node;

  template <typename Node>
  const Node* as() const {
    return std::get_if<Node>(&node);
  }
};

struct Function {
  std::string name;
  Span span;
  std::vector<Declaration> parameters;
  Type result;
  Domain result_domain;
  /// Null for a predicate that is left to the solver.
  ExprPtr body;
  bool promise_total = false;
  /// `:: no_cse`
  bool is_impure = false;
  /// Each call of it is a constraint item, and is blamed for all that the body does.
  bool is_item_pattern = false;
  /// It has no parameters, and its body may stand for a call of it.
  bool is_repeated_condition = false;
};

struct Global {
  Declaration declaration;
  /// An annotation term that tells `show` the type; see docs/intermediate-forms.md.
  ExprPtr description;
  /// Declared in the library or made up by the checker, and so evaluated only when it is used.
  bool is_internal = false;
  /// Evaluated only for output, with the solution in view.
  bool is_output_only = false;
  /// Marked `:: add_to_output`, which hides the variables that are not.
  bool is_added_to_output = false;
  /// Marked `:: output`.
  bool is_marked_output = false;
  /// Its value comes from an assignment item or from data.
  bool is_assigned_apart = false;
  /// Its value is an array literal with `_` among the elements.
  bool has_blanks = false;
  /// Marked `:: no_output`.
  bool is_kept_from_output = false;
};

struct Solve {
  enum class Goal : std::uint8_t { Satisfy, Minimize, Maximize };
  Goal goal = Goal::Satisfy;
  Span span;
  /// The internal global `_objective`, unless the goal is to satisfy.
  GlobalId objective;
  Exprs annotations;
};

struct Output {
  /// A par string, or null for the default section.
  ExprPtr section;
  /// A par array of strings.
  ExprPtr text;
};

/// What one batch of sources added.
struct Items {
  /// The globals that were declared or assigned, in the order of declaration.
  std::vector<GlobalId> globals;
  Exprs constraints;
  std::optional<Solve> solve;
  std::vector<Output> outputs;
  /// Nothing was included, declared or assigned, so all names mean what they did before.
  bool is_constraints_alone = false;
};

}  // namespace nanozinc::engine::typed
