// What a random test is made of: typed expressions, in a sequence of steps on one instance.
#pragma once

#include <boost/container/small_vector.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace random_test {

enum class Type {
  Bool,
  Int,
  ParInt,
  Set,
  ParSet,
  OptInt,
  OptBool,
  Colour,
  Tuple,   ///< An integer and a Boolean.
  Record,  ///< The same, in the fields `n` and `b`.
  Ints,
  Bools
};

/// A value of any type, as the numbers in it: a scalar has one, an absent value none, and a set has
/// its members in order.
using Value = boost::container::small_vector<long, 4>;
/// Empty if the expression is undefined.
using Outcome = std::optional<Value>;

/// Which of an operation's operands are evaluated, and which see the name that it binds.
enum class Form {
  Strict,         ///< All operands.
  Conditional,    ///< condition, branch, {condition, branch}, branch
  Default,        ///< value, fallback
  Let,            ///< value, [constraint], body; the meaning checks the value's domain
  FreeLet,        ///< domain, constraint, body
  Comprehension,  ///< set, [filter], element; the meaning folds the elements
};

struct Operation {
  /// MiniZinc, with `$0` to `$9` for the operands and `$v` for the bound name.
  std::string pattern;
  Type type;
  std::vector<Type> operands;
  Outcome (*meaning)(std::span<const Value>) = nullptr;
  int weight = 2;
  /// For each operand '+' or '-' if it has the operation's polarity or the opposite one. Operands
  /// past the end are mixed.
  std::string polarities = {};
  Form form = Form::Strict;

  bool binds_name() const {
    return form == Form::Let || form == Form::FreeLet || form == Form::Comprehension;
  }
  Type bound_type() const;
  /// Polarities are 1, -1, and 0 for mixed.
  int polarity_of(std::size_t operand, int polarity) const;
};

const std::vector<Operation>& operations();
/// The declarations that the operations' patterns rely on.
extern const char* const preamble;

/// Variables, functions, parameters and local names are numbered together.
using Name = std::size_t;

struct Expression;
using ExpressionPtr = std::shared_ptr<const Expression>;

struct Expression {
  enum class Kind { Constant, Reference, Operation, Call };
  Kind kind = Kind::Constant;
  Type type = Type::Bool;
  Value constant = {};
  /// What is referred to, bound or called.
  Name name = 0;
  const Operation* operation = nullptr;
  std::vector<ExpressionPtr> operands = {};
};

ExpressionPtr make_constant(Type type, Value value);

struct Declaration {
  Name name = 0;
  Type type = Type::Int;
  /// The values of each integer in it.
  std::optional<Value> domain = {};
};

/// The length of every array that is declared as a variable.
constexpr std::size_t declared_array_length = 2;

struct Step {
  enum class Kind {
    Variable,    ///< `declared`, defined by `expression` if there is one
    Function,    ///< `declared` with `parameters`; `expression` is the body
    Constraint,  ///< `expression`, added as text
    Call,        ///< `expression` is a call on constants, made without text
    Mistake,     ///< `expression` as a constraint, followed by one that throws
    Push,
    Pop,
    Commit,
    Probe,  ///< Calls that leave no trace; `solver` picks them too
    Enumerate,
    Minimize,  ///< `expression`, in a scope of its own
    Maximize
  };
  Kind kind = Kind::Push;
  ExpressionPtr expression = {};
  Declaration declared = {};
  std::vector<Declaration> parameters = {};
  /// Picks one of the solvers under test, modulo their number.
  std::size_t solver = 0;
};

struct Script {
  /// The items that are compiled as the program.
  std::vector<Step> model;
  std::vector<Step> steps;
};

std::string spelling(Name name);
std::string to_minizinc(const Value& value, Type type);
std::string to_minizinc(const Expression& expression);
/// The items that the step adds.
std::string to_minizinc(const Step& step);
std::string model_text(const Script& script);
/// Input for `nanozinc shell` that does what the script does.
std::string shell_text(const Script& script);

/// Whether every name is in scope, and every variable without a value is in a positive context.
bool is_valid(const Expression& expression, std::vector<Name> scope, int polarity);
bool is_valid(const Script& script);

}  // namespace random_test
