// What the builtins that build the NanoZinc program offer one another.
#pragma once

#include <initializer_list>

#include "bytecode/module.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/terms.hpp"
#include "propagate/builder.hpp"

namespace nanozinc::engine::flatten {

template <typename Element>
using Scratch = boost::container::small_vector<Element, 16>;

template <typename Element>
std::span<Element> span_of(Scratch<Element>& scratch) {
  return {scratch.data(), scratch.size()};
}

inline bool is_float(const Value& value) {
  return value.is(Kind::Float) || value.is(Kind::FloatVar);
}
inline bool is_bool(const Value& value) { return value.is(Kind::Bool) || value.is(Kind::BoolVar); }
inline bool is_set(const Value& value) { return value.is(Kind::IntSet) || value.is(Kind::SetVar); }

// A function that takes a context answers as the Builder does: at the root it posts. Constants
// never reach the Builder, since output is computed by the same code.

// logic.cpp
BuiltinTable logic_builtins();
Literal any_of(Runtime& runtime, std::span<Literal> literals, Context context);
Literal all_of(Runtime& runtime, std::span<Literal> literals, Context context);
Literal any_of(Runtime& runtime, std::initializer_list<Literal> literals, Context context);
Literal all_of(Runtime& runtime, std::initializer_list<Literal> literals, Context context);
Literal equivalent(Runtime& runtime, Literal left, Literal right, Context context);

// linear.cpp. The terms alternate coefficients and values, all integers or all floats.
BuiltinTable linear_builtins();
Value linear_value(Runtime& runtime, std::initializer_list<Value> terms);
Literal compare_integers(Runtime& runtime, const Value& left, Relation relation, const Value& right,
                         Context context);
Literal compare_numbers(Runtime& runtime, const Value& left, Relation relation, const Value& right,
                        Context context);

// arithmetic.cpp
BuiltinTable arithmetic_builtins();
Value apply(Runtime& runtime, IntFunction function, std::span<const Value> operands);

// floats.cpp
BuiltinTable float_builtins();
[[noreturn]] void report_float_overflow();
Value float_times(Runtime& runtime, const Value& left, const Value& right);
Value float_abs(Runtime& runtime, const Value& operand);
Value float_extremum(Runtime& runtime, bool is_max, const Value& left, const Value& right);

// comparison.cpp
BuiltinTable comparison_builtins();
Literal equal(Runtime& runtime, const Value& left, const Value& right, Context context);
/// A number is a member of the set, or a set is a subset of it.
Literal lies_in(Runtime& runtime, const Value& value, const Value& set, Context context);
/// The same for a float of variable type. Even if it is a constant by now, it may miss by rounding.
Literal float_lies_in(Runtime& runtime, const Value& value, const Value& set, Context context);

// conversion.cpp
BuiltinTable conversion_builtins();
Literal occurrence_of(const Value& option);
/// Absent if the option is.
const Value& content_of(const Value& option);
Value as_integer(Runtime& runtime, const Value& boolean);

// element.cpp
BuiltinTable element_builtins();
/// The integer variable `position` counts from 1 and stays within the array.
Value element(Runtime& runtime, VarId position, const Value& array);

// selection.cpp
BuiltinTable selection_builtins();
Value choose(Runtime& runtime, Literal condition, const Value& if_true, const Value& if_false);

// declaration.cpp
BuiltinTable declaration_builtins();
/// The parameter, or a new variable that is pinned under its name.
Value declare_plain(Runtime& runtime, const PlainDeclaration& plain);

// restart.cpp
BuiltinTable restart_builtins();
BuiltinTable assuming_builtins();

// solver_calls.cpp
BuiltinTable solver_call_builtins();

/// Replaces SolveItem::condition.
void set_objective_condition(Runtime& runtime, Literal is_defined);

}  // namespace nanozinc::engine::flatten
