// Checks the expressions of one function, declaration or other item, and takes their sugar away.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "types/column_types.hpp"
#include "types/definitions.hpp"
#include "types/json_forms.hpp"
#include "types/locals.hpp"
#include "types/nodes.hpp"

namespace nanozinc::engine::typed {

enum class Mode : std::uint8_t {
  Model,
  /// The body of a function, which may be called from the model or from output.
  Function,
  /// The body of a function's par version: a local with a par value is par.
  ParFunction,
  /// As ParFunction, and the model's variables are par too.
  Output,
};

struct ResolvedType {
  Type type;
  Domain domain;
  /// Whether a cardinality, or a domain that depends on the index, says more than `domain` can.
  bool is_refined = false;
};

class ExpressionChecker {
 public:
  ExpressionChecker(Definitions& definitions, Mode mode, Bindings bindings = {},
                    std::size_t locals = 0);

  std::size_t local_count() const { return local_count_; }
  /// Whether anything checked so far makes or reads a variable.
  bool met_variable() const { return met_variable_; }

  // Expressions (expressions/expressions.cpp)
  ExprPtr check(const syntax::Expr& text);
  /// `role` says in an error what the value is for.
  ExprPtr check_as(const syntax::Expr& text, const Type& type, std::string_view role);
  ExprPtr check_constraint(const syntax::Expr& text);
  Function check_pattern(const syntax::Pattern& pattern, std::span<const Type> types);
  ExprPtr check_objective(const syntax::Solve& solve);
  /// Those that go to the solver. An annotation may take `subject` as its first argument.
  Exprs check_annotations(const syntax::Exprs& texts, const ExprPtr& subject = nullptr);

  // Coercions (coercions.cpp)
  ExprPtr expect(ExprPtr value, const Type& type, std::string_view role);

  // Calls (expressions/calls.cpp)
  /// A call of a library function, which no model's overload can take over.
  ExprPtr call(std::string_view name, Exprs arguments, Span span);

  // Types and declarations (expressions/types.cpp, expressions/declarations.cpp)
  ResolvedType resolve(const syntax::TypeInst& text);
  Signature signature(const syntax::Function& text);
  /// Fills in the parameters' domains and the body.
  void check_function(const syntax::Function& text, Function& function);
  /// Gives the declaration its value, and its type if that was left to the value.
  void define(Declaration& declaration, const syntax::TypeInst& type, Definition definition);
  /// Adds its annotations, and gives the constraints that they and its type ask for.
  Exprs complete(Declaration& declaration, const syntax::Declaration& text, bool is_refined,
                 const ExprPtr& self);

  // Restart predicates (lifting.cpp)
  /// As `check_function`. False if an ordinary instance will do.
  bool check_lifted(const syntax::Function& text, Function& function, const Lifting& lifting);

  // JSON (expressions/json.cpp)
  ExprPtr check_json(const syntax::Expr& text, const Type& type, const Domain& domain);

 private:
  /// Values that desugared code uses more than once.
  using Temporaries = decltype(Let::items);

  struct Loop {
    std::vector<Generator> generators;
    /// What the variable generators and conditions ask, or null.
    ExprPtr guard;
  };

  // expressions/expressions.cpp
  ExprPtr check(const syntax::Literal& literal, Span span);
  ExprPtr check(const syntax::Anonymous& anonymous, Span span);
  ExprPtr check(const syntax::Identifier& identifier, Span span);
  ExprPtr check(const syntax::Interpolation& text, Span span);
  ExprPtr check(const syntax::Conditional& conditional, Span span);
  ExprPtr check(const syntax::Annotated& annotated, Span span);
  ExprPtr check(const syntax::Repeat& repeat, Span span);
  ExprPtr check(const syntax::Structure& structure, Span span);
  ExprPtr check(const syntax::FieldAccess& access, Span span);
  /// Settles what each `_` is that the text lays out in an array.
  void bind_anonymous(const syntax::Expr& text, const ExprPtr& meaning);
  ExprPtr global_value(GlobalId id, Span span);
  ExprPtr check_annotation(const syntax::Expr& text, const ExprPtr& subject);
  bool takes_subject(const syntax::Expr& annotation);
  ExprPtr conditional(ExprPtr condition, ExprPtr then_branch, ExprPtr else_branch, Span span);
  ExprPtr missing_else(const ExprPtr& then_branch, Span span);
  ExprPtr field(const ExprPtr& structure, std::string_view name, Span span);
  ExprPtr sorted_record(Exprs fields, std::span<const std::string_view> names, Span span);
  ExprPtr joined_structures(const ExprPtr& left, const ExprPtr& right, Span span);
  ExprPtr add_local(std::string_view name, Type type, Span span);
  ExprPtr share(ExprPtr value, Temporaries& temporaries);
  static ExprPtr with(Temporaries temporaries, ExprPtr body);
  EnumRule rule_at(Span span) const;
  std::string name_of(const Type& type) const { return definitions_.name_of(type); }

  // expressions/coercions.cpp
  ExprPtr coerce(ExprPtr value, const Type& type);
  ExprPtr coerce_parts(const ExprPtr& value, const Type& type);
  Type unify(Exprs& values, std::string_view what);

  // expressions/arrays.cpp
  ExprPtr check(const syntax::Numbers& numbers, Span span);
  ExprPtr check(const syntax::ArrayLiteral& literal, Span span);
  ExprPtr check(const syntax::SetOf& set, Span span);
  ExprPtr check(const syntax::ArrayAccess& access, Span span);
  ExprPtr check(const syntax::OpenRange& range, Span span);
  Exprs check_all(const syntax::Exprs& texts);
  Exprs check_elements(const syntax::Exprs& texts);
  ExprPtr array(Exprs elements, Span span);
  ExprPtr set(ExprPtr elements, Span span);
  ExprPtr keyed_from(ExprPtr first, ExprPtr values, Int length);
  /// Each dimension has an array of keys, or null.
  ExprPtr keyed(Exprs keys, ExprPtr values, std::span<const Int> lengths);
  ExprPtr indexed(ExprPtr keys, ExprPtr values);
  ExprPtr open_range(const syntax::OpenRange& range, ExprPtr whole, Span span);
  ExprPtr element(const ExprPtr& array, Exprs indices, Span span);
  ExprPtr slice(const ExprPtr& array, Exprs indices, Span span);

  // expressions/words.cpp
  ExprPtr check(const syntax::Words& words, Span span);
  /// A loop that looks up each element among the meanings, which are parameters or `_`.
  ExprPtr looked_up(const syntax::Words& words, Exprs meanings, const Type& type, Span span);

  // expressions/columns.cpp
  ExprPtr check(const syntax::Constants& constants, Span span);
  /// Null unless the keys are integers or members of an enum, or in a list, tuples of those.
  ExprPtr keyed_constants(const syntax::Constants& constants, const NamedMembers& members,
                          ExprPtr values);

  // expressions/written_sums.cpp
  ExprPtr check(const syntax::WrittenSum& text, Span span);
  /// Null unless it is one of the model's variables, all as integers or all as floats.
  ExprPtr sum_of_variables(const syntax::WrittenSum& text, Span span);

  // expressions/json_columns.cpp
  /// Null unless it is an array of that type, with each item in a usual form.
  ExprPtr json_constants(const syntax::Constants& constants, const Type& type, const Domain& domain,
                         Span span);
  /// The items of all the rows as one array. Null unless each is in the usual form of its type.
  ExprPtr json_table(std::span<const syntax::Expr* const> rows, const Type& element,
                     const Domain& domain, Span span);

  // expressions/comprehensions.cpp
  ExprPtr check(const syntax::Comprehension& comprehension, Span span);
  /// `aggregate` names the function that takes the array, if that is known.
  ExprPtr comprehension(const syntax::Comprehension& text, std::string_view aggregate, Span span);
  void add_generator(Loop& loop, const syntax::Generator& text);
  /// Gives the loop variable.
  ExprPtr iterate(Loop& loop, std::string_view name, ExprPtr source);
  ExprPtr assign(Loop& loop, std::string_view name, ExprPtr value);
  void add_condition(Loop& loop, const syntax::Expr& text);
  ExprPtr guarded(ExprPtr guard, ExprPtr body, std::string_view aggregate);
  static ExprPtr collected(Loop loop, ExprPtr body, Span span);
  /// Keeps the index sets.
  ExprPtr mapped(const ExprPtr& array, const std::function<ExprPtr(ExprPtr)>& change);

  // expressions/calls.cpp
  ExprPtr check(const syntax::Call& call, Span span);
  ExprPtr resolve_call(const syntax::Call& text, Exprs arguments, Span span);
  bool overloads_in_model(std::string_view name, Viewpoint viewpoint) const;
  /// Notes a call's result, which output reads from the solution.
  ExprPtr as_read(ExprPtr value);
  ExprPtr call(CallShape shape, Exprs arguments);
  /// `member in set` with no set variable, if the set is a range or a list of variables. Else null.
  ExprPtr membership_without_set(const ExprPtr& member, const Expr& set, Span span);
  ExprPtr ordered_structures(const CallShape& order, ExprPtr left, ExprPtr right);
  ExprPtr assumed(const syntax::Expr& text, ExprPtr conditions, Span span);
  ExprPtr deferred_output(const syntax::Call& text, Span span);
  ExprPtr apply(Choice choice, Exprs arguments, Span span);
  ExprPtr construct(const Constructor& constructor, Exprs arguments, bool is_inverse, Span span);

  // expressions/types.cpp
  const syntax::Alias* find_alias(const syntax::Expr& text);
  ResolvedType resolve_core(const syntax::TypeInst& text);
  ResolvedType resolve_expression(const syntax::Expr& text);
  ResolvedType resolve_fields(const syntax::TypeInst& text);
  ResolvedType resolve_array(const syntax::TypeInst& text);
  Domain enclosing_domain(const Type& type, const Domain& domain, const Loop& loop);
  ExprPtr index_set(const syntax::TypeInst& index);
  ResolvedType concatenated(ResolvedType left, const ResolvedType& right, Span span);
  Pattern pattern(const syntax::TypeInst& text);

  // expressions/declarations.cpp
  ExprPtr check(const syntax::Let& let, Span span);
  void declare_local(const syntax::Declaration& text, Let& let);
  ExprPtr refinement(const syntax::TypeInst& text, const ExprPtr& value, bool checks_domain);
  ExprPtr array_refinement(const syntax::TypeInst& text, const ExprPtr& array, bool checks_domain);

  // expressions/lifting.cpp
  /// A call of `sol` or `last_val`.
  ExprPtr recalled(const syntax::Call& text);
  /// What a name for variables stands for here.
  ExprPtr recall(ExprPtr variables);
  /// `sol(x)[1]` becomes `sol(x[1])`, which spares the rest of the array.
  static ExprPtr with_narrow_recall(ExprPtr access);
  Type promoted(Type type, const ExprPtr& value) const;
  std::optional<Choice> choose_as_parameters(CallShape shape);
  /// Null if the ordinary call will do.
  ExprPtr lifted_call(const Choice& choice, const std::string* builtin, const Exprs& arguments,
                      Type result, Span span);

  // expressions/json.cpp
  ExprPtr json_number(double number, const Type& type, Span span) const;
  ExprPtr json_indexed(const syntax::Call& text, const Type& type, const Domain& domain);
  ExprPtr json_member(const syntax::Expr& text, EnumId wanted);
  ExprPtr json_set(const syntax::Expr& text, const Type& type);
  ExprPtr json_array(const syntax::Expr& text, const Type& type, const Domain& domain);
  ExprPtr json_shaped(ExprPtr values, std::span<const Int> lengths, std::size_t dimensions,
                      const Domain& domain);
  ExprPtr json_structure(const syntax::Expr& text, const Type& type, const Domain& domain);

  Definitions& definitions_;
  Mode mode_;
  Bindings bindings_;
  Locals locals_;
  std::size_t local_count_;
  std::vector<const syntax::Alias*> open_aliases_;
  std::unordered_map<const syntax::Anonymous*, ExprPtr> anonymous_;
  /// Of the repeated conditions that neither see nor declare a local.
  std::unordered_map<const syntax::Expr*, ExprPtr> repeats_;
  bool met_variable_ = false;
  /// The declaration whose data is being checked.
  std::string_view data_name_;
  /// The global whose annotations are being checked.
  GlobalId annotated_global_;
  std::optional<Lifting> lifting_;
  bool met_state_ = false;
  std::size_t decisions_read_ = 0;
};

/// A `_` takes after the other elements, so beside values that are not optional it is never absent.
Exprs with_plain_blanks(Exprs elements);
/// `a ++ b ++ c` and `concat([a, b, c])` become one call on all their pieces.
ExprPtr with_joined_appends(ExprPtr value);
/// The positions of the fields in the order of their names, which must differ.
std::vector<std::size_t> record_order(std::span<const std::string_view> names, Span span);
/// The `c in S` of `array[c in S]`, or null.
const syntax::Call* index_binder(const syntax::TypeInst& index);
/// Refuses optional set variables, and optional tuples and records that hold variables.
void require_possible(const Type& type, Span span);
/// Refuses a new variable of that type if it has no size or holds a parameter.
void require_creatable(const Type& type, const Domain& domain, const Declaration& declaration);

}  // namespace nanozinc::engine::typed
