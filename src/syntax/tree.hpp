// The syntax tree. Names are views of the source text, which a Unit keeps alive.
#pragma once

#include <forward_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/column.hpp"
#include "support/source.hpp"
#include "support/stack_room.hpp"
#include "support/written_sum.hpp"

namespace nanozinc::engine::syntax {

/// How high a tree may be, unless its reader is told otherwise.
inline constexpr int usual_nesting_limit = 10'000;

struct Expr;
using ExprPtr = std::unique_ptr<Expr>;
using Exprs = std::vector<Expr>;

enum class Inst : std::uint8_t { Unstated, Par, Var, Any };

struct TypeInst {
  enum class Kind : std::uint8_t {
    Bool,
    Int,
    Float,
    String,
    Annotation,
    Inferred,       ///< `any` alone
    Variable,       ///< `$T` or `$$E`
    Expression,     ///< a domain, or the name of an alias
    Tuple,          ///< `parts` are the fields
    Record,         ///< `parts` are the fields
    Array,          ///< `parts` are the indices, then the element
    List,           ///< `parts` is the element
    Concatenation,  ///< `parts` are the two sides of `++`
  };

  Kind kind = Kind::Int;
  Inst inst = Inst::Unstated;
  bool is_opt = false;
  bool is_set = false;
  Span span;
  /// With its dollar signs.
  std::string_view variable;
  /// Where this is a field of a record.
  std::string_view field_name;
  ExprPtr domain;
  /// The `c` of `set(c) of`.
  ExprPtr cardinality;
  std::vector<TypeInst> parts;
};

struct Declaration {
  /// Empty for a parameter that has none.
  std::string_view name;
  Span span;
  TypeInst type;
  Exprs annotations;
  /// For a function's parameter, its default.
  ExprPtr value;
};

struct Absent {};
struct Anonymous {};
struct Literal {
  std::variant<Absent, bool, Int, double, std::string> value;
};
struct Identifier {
  std::string_view name;
};
/// An array literal of plain numbers.
struct Numbers {
  std::vector<Int> lengths;
  std::variant<std::shared_ptr<const std::vector<Int>>, std::shared_ptr<const std::vector<double>>>
      values;
};
/// A long array literal that repeats a few words, such as the members of an enum.
struct Words {
  std::vector<Int> lengths;
  /// Identifiers, integers, Booleans and `_`, each at its first place.
  Exprs distinct;
  /// For each element, its place in `distinct`.
  std::vector<std::uint32_t> picks;
};
/// A long array literal of other constants, if its names prove to be members of enums. In JSON
/// it has one dimension, and its elements may be lists.
struct Constants {
  std::vector<Int> lengths;
  std::shared_ptr<const Column> elements;
  /// Identifiers, each at its first place.
  Exprs names;
  /// As in an ArrayLiteral, with null for a dimension that has none.
  std::vector<std::shared_ptr<const Column>> keys;
};
/// A sum of plain terms, if its names prove to be those of variables.
struct WrittenSum {
  WrittenTerms terms;
};
struct ArrayLiteral {
  std::vector<Int> lengths;
  Exprs elements;
  /// Empty, or the keys written for each dimension: none, the first alone, or all.
  std::vector<Exprs> keys;
};
/// Holds an array literal or a comprehension.
struct SetOf {
  ExprPtr elements;
};
/// A record if it has names.
struct Structure {
  Exprs fields;
  std::vector<std::string_view> names;
};
/// The pieces of a string in order: literals, and calls of `format`.
struct Interpolation {
  Exprs parts;
};
struct Generator {
  /// Empty for `_`.
  std::vector<std::string_view> names;
  bool is_assignment = false;
  ExprPtr source;
  ExprPtr condition;
};
struct Comprehension {
  std::vector<Generator> generators;
  /// Null unless it is indexed.
  ExprPtr key;
  ExprPtr body;
};
struct ArrayAccess {
  ExprPtr array;
  Exprs indices;
};
struct FieldAccess {
  ExprPtr structure;
  /// A name, or digits.
  std::string_view field;
};
/// A range that lacks one end or both. With both it is a Call.
struct OpenRange {
  std::string_view name;
  ExprPtr low;
  ExprPtr high;
};
struct Conditional {
  ExprPtr condition;
  ExprPtr then_branch;
  /// May be null.
  ExprPtr else_branch;
};
struct Let {
  /// A declaration or a constraint.
  std::vector<std::variant<Declaration, ExprPtr>> items;
  ExprPtr body;
};
/// Operators are calls too.
struct Call {
  std::string_view name;
  Exprs arguments;
  /// Those of the last arguments.
  std::vector<std::string_view> argument_names;
  /// `C^-1(x)`
  bool is_inverse = false;
};
struct Annotated {
  ExprPtr operand;
  Exprs annotations;
};

/// A condition whose text stands earlier in the same item too. The places in it are the earlier
/// ones.
struct Repeat {
  std::shared_ptr<const Expr> tree;
};

struct Expr {
  Span span;
  TreeVariant<Literal, Anonymous, Identifier, Numbers, Words, Constants, WrittenSum, ArrayLiteral,
              SetOf, Structure, Interpolation, Comprehension, ArrayAccess, FieldAccess, OpenRange,
              Conditional, Let, Call, Annotated, Repeat>
      node;

  template <typename Node>
  const Node* as() const {
    return std::get_if<Node>(&node);
  }
  /// Null unless it is a call of that name with so many arguments.
  const Call* as_call(std::string_view name, std::size_t arity) const {
    const auto* call = as<Call>();
    return call && call->name == name && call->arguments.size() == arity ? call : nullptr;
  }
  template <typename Value>
  const Value* as_literal() const {
    const auto* literal = as<Literal>();
    return literal ? std::get_if<Value>(&literal->value) : nullptr;
  }
};

/// In data that is built and not read, a Call of this name gives an array its own index sets. They
/// come first, and the flat list of elements last.
inline constexpr std::string_view indexed_data = "indexed data";

inline ExprPtr boxed(Expr&& expr) { return std::make_unique<Expr>(std::move(expr)); }

struct Include {
  std::string file;
};
struct Enum {
  std::string_view name;
  Span span;
  Exprs annotations;
  ExprPtr definition;
};
struct Alias {
  std::string_view name;
  Span span;
  TypeInst type;
};
struct Assignment {
  std::string_view name;
  Span span;
  Expr value;
};
struct Constraint {
  Expr condition;
  /// The string after `::`, if there is one.
  ExprPtr name;
};
/// Constraint items in a row, each of which differs from earlier ones only in its operands.
struct Repetitions {
  /// What the items that differ in nothing else have in common.
  struct Shape {
    std::size_t operands = 0;
  };
  struct Use {
    std::shared_ptr<const Shape> shape;
    Span span;
  };
  /// An integer without its sign, or a name that stands alone.
  struct Operand {
    static constexpr Int no_integer = -1;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Int integer = no_integer;
  };
  std::vector<Use> uses;
  /// Those of all the uses, in order.
  std::vector<Operand> operands;
};
/// The condition of such an item, in which parameters stand for the operands.
struct Pattern {
  Expr condition;
  std::vector<std::string_view> parameters;
};
/// Also a predicate, a test or an annotation.
struct Function {
  std::string_view name;
  Span span;
  TypeInst result;
  std::vector<Declaration> parameters;
  /// The name given to the annotations of a call, by `ann: name`.
  std::string_view captured_annotations;
  Exprs annotations;
  /// The text from the `=` on, if there is one.
  Span definition;
  /// Null if there is none, or if it has not been parsed.
  ExprPtr body;

  bool has_body() const { return definition.file != nullptr; }
};
struct Solve {
  Exprs annotations;
  /// Null to satisfy.
  ExprPtr objective;
  bool maximizes = false;
};
struct Output {
  ExprPtr section;
  Expr text;
};

struct Item {
  Span span;
  std::variant<Include, Declaration, Enum, Alias, Assignment, Constraint, Repetitions, Function,
               Solve, Output>
      node;

  template <typename Node>
  const Node* as() const {
    return std::get_if<Node>(&node);
  }
};

struct Unit {
  SourcePtr source;
  std::vector<Item> items;
  /// Names that do not stand in the source as they are.
  std::forward_list<std::string> decoded_names;
  /// Other texts that its trees point into.
  std::vector<SourcePtr> further_sources;
  /// Of its highest tree.
  int height = 0;
};

}  // namespace nanozinc::engine::syntax
