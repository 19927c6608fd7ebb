// Linear aggregation: gathered terms become one constraint or one variable.
#include <nanozinc/error.hpp>

#include <array>
#include <cmath>

#include "interpreter/flatten/flatten.hpp"
#include "propagate/linear/float_sum.hpp"

namespace nanozinc::engine::flatten {
namespace {

[[noreturn]] void report_infinite_coefficient() {
  throw EvaluationError("overflow: a coefficient is infinite");
}

template <typename Number>
class LinearSum {
 public:
  [[gnu::always_inline]] LinearSum(Runtime& runtime, std::span<const Value> terms)
      : runtime_(runtime), terms_(std::get<Terms>(runtime.linear_terms)) {
    terms_.clear();
    for (std::size_t i = 0; i < terms.size(); i += 2) add(number_of(terms[i]), terms[i + 1]);
  }

  /// sum `relation` 0
  [[gnu::always_inline]] Literal relate(Relation relation, Context context) {
    if (infinite_sign_ != 0) return Literal::constant(holds(infinite_sign_, relation));
    if constexpr (!is_integral) {
      if (terms_.empty() && constants_.enclosure().contains(0)) {
        return Literal::constant(holds(0, relation));
      }
      fold_constants();
    }
    if (terms_.empty()) return Literal::constant(holds(constant_, relation));
    if constexpr (is_integral) {
      if (context == Context::Root && terms_.size() == 1) note_stated_bound(relation);
    }
    return runtime_.builder().linear(terms_, relation, subtract(0, constant_), context);
  }

  /// With the constants as plain arithmetic sums them.
  Value plain_value() {
    if (infinite_sign_ != 0) throw EvaluationError("overflow: arithmetic on an infinite value");
    if (terms_.empty()) return value_of(constant_);
    return to_value(runtime_.store(), runtime_.builder().linear_value(terms_, constant_));
  }

  Value value() {
    if constexpr (!is_integral) fold_constants();
    return plain_value();
  }

 private:
  using Terms = Arena<LinearTerm<Number>>;
  struct Nothing {};

  static constexpr bool is_integral = std::is_same_v<Number, Int>;

  void note_stated_bound(Relation relation) {
    const auto [sign, var] = terms_[0];
    if (runtime_.seen_bounds.empty() || relation < Relation::LessEqual || std::abs(sign) != 1)
      return;
    const Int most = subtract(relation == Relation::Less ? -1 : 0, constant_);
    runtime_.seen_bounds.narrow(
        var, sign > 0 ? IntRange{-infinity, most} : IntRange{subtract(0, most), infinity});
  }

  // What is left of constants that nearly cancel is less sure than one float can say. The largest
  // of them then stays apart, as a fixed variable.
  void fold_constants() {
    if (const std::optional<double> folded = constants_.folded()) {
      constant_ = *folded;
    } else if (!terms_.empty()) {
      terms_.push_back({1, runtime_.builder().new_float({largest_, largest_})});
      constant_ -= largest_;
    }
  }

  static Number number_of(const Value& value) {
    if constexpr (is_integral) {
      return value.as_int();
    } else {
      return value.is(Kind::Float) ? value.as_float() : static_cast<double>(value.as_int());
    }
  }
  static Value value_of(Int number) { return Value::integer(number); }
  static Value value_of(double number) { return Value::real(number); }
  static bool is_bounded(Int number) { return is_finite(number); }
  static bool is_bounded(double number) { return std::isfinite(number); }
  static Number subtract(Number left, Number right) {
    if constexpr (is_integral) {
      return checked_subtract(left, right);
    } else {
      return left - right;
    }
  }

  static Int multiply(Int left, Int right) { return checked_multiply(left, right); }
  static double multiply(double left, double right) { return left * right; }

  static bool holds(Number sum, Relation relation) {
    switch (relation) {
      case Relation::Equal: return sum == 0;
      case Relation::NotEqual: return sum != 0;
      case Relation::LessEqual: return sum <= 0;
      case Relation::Less: break;
    }
    return sum < 0;
  }

  [[gnu::always_inline]] void add(Number coefficient, const Value& value) {
    if (coefficient == 0) return;
    if (!is_bounded(coefficient)) report_infinite_coefficient();
    if (value.is(is_integral ? Kind::IntVar : Kind::FloatVar)) {
      *terms_.extend(1) = {coefficient, value.as_var()};
    } else if (value.is(is_integral ? Kind::Int : Kind::Float)) {
      add_constant(coefficient, number_of(value));
    } else {
      add_other_kind(coefficient, value);
    }
  }

  [[gnu::noinline]] void add_other_kind(Number coefficient, const Value& value) {
    if (value.is(Kind::Array)) {
      for (const Value& element : value.parts()) add(coefficient, element);
    } else if (value.is(Kind::Tuple)) {
      // The factors and values of a written sum.
      const std::span<const Value> pairs = value.parts();
      for (std::size_t i = 0; i < pairs.size(); i += 2)
        add(multiply(coefficient, number_of(pairs[i])), pairs[i + 1]);
    } else if (value.is(Kind::BoolVar)) {
      add_literal(coefficient, value.as_literal());
    } else if (value.is(Kind::IntVar)) {
      add(coefficient, to_value(runtime_.store(), runtime_.builder().int_to_float(value.as_var())));
    } else {
      add_constant(coefficient, number_of(value));
    }
  }

  // c * (not b) is c - c * b, which needs no variable for the negation.
  void add_literal(Number coefficient, Literal literal) {
    if (literal.is_negated()) {
      add_constant(coefficient, 1);
      coefficient = -coefficient;
    }
    add(coefficient, as_integer(runtime_, Value::literal(Literal(literal.var()))));
  }

  [[gnu::always_inline]] void add_constant(Number coefficient, Number constant) {
    if (!is_bounded(constant)) {
      infinite_sign_ += (coefficient < 0) == (constant < 0) ? 1 : -1;
    } else if constexpr (is_integral) {
      constant_ = checked_add(constant_, checked_multiply(coefficient, constant));
    } else {
      const double product = coefficient * constant;
      constant_ += product;
      constants_.add(coefficient, constant);
      if (std::abs(product) > std::abs(largest_)) largest_ = product;
      if (!is_bounded(constant_)) throw EvaluationError("overflow in a floating-point sum");
    }
  }

  Runtime& runtime_;
  Terms& terms_;
  Number constant_ = 0;
  /// These two are kept for floats only.
  [[no_unique_address]] std::conditional_t<is_integral, Nothing, FloatSum> constants_;
  double largest_ = 0;
  /// Of the infinite constants, which outweigh every variable.
  Number infinite_sign_ = 0;
};

template <typename Number>
[[gnu::noinline]] Literal relate(Runtime& runtime, std::span<const Value> terms, Relation relation,
                                 Context context) {
  return LinearSum<Number>(runtime, terms).relate(relation, context);
}

template <typename Number, Relation relation>
Value linear_relation(Invocation& call) {
  return Value::literal(relate<Number>(call.runtime, call.arguments, relation, call.context));
}

template <typename Number>
[[gnu::noinline]] Literal relate_sides(Runtime& runtime, const Value& left, Relation relation,
                                       const Value& right, Context context) {
  return relate<Number>(runtime, std::array{Value::integer(1), left, Value::integer(-1), right},
                        relation, context);
}

[[gnu::noinline]] Literal relate_variables(Runtime& runtime, VarId left, Relation relation,
                                           VarId right, Context context) {
  LinearTerm<Int> terms[] = {{1, left}, {-1, right}};
  return runtime.builder().linear(terms, relation, 0, context);
}

template <typename Number>
Value linear_sum(Invocation& call) {
  return LinearSum<Number>(call.runtime, call.arguments).value();
}

Value float_parameter_sum(Invocation& call) {
  return LinearSum<double>(call.runtime, call.arguments).plain_value();
}

}  // namespace

Value linear_value(Runtime& runtime, std::initializer_list<Value> terms) {
  if (terms.begin()->is(Kind::Float)) return LinearSum<double>(runtime, terms).value();
  return LinearSum<Int>(runtime, terms).value();
}

Literal compare_integers(Runtime& runtime, const Value& left, Relation relation, const Value& right,
                         Context context) {
  if (left.is(Kind::IntVar) && right.is(Kind::IntVar))
    return relate_variables(runtime, left.as_var(), relation, right.as_var(), context);
  const Int sign = left.is(Kind::IntVar) ? 1 : -1;
  const Value& variable = sign > 0 ? left : right;
  const Value& constant = sign > 0 ? right : left;
  const bool may_state_bound =
      relation >= Relation::LessEqual && context == Context::Root && !runtime.seen_bounds.empty();
  if (!variable.is(Kind::IntVar) || !constant.is(Kind::Int) || !have_32_bits(constant.as_int()) ||
      may_state_bound)
    return relate_sides<Int>(runtime, left, relation, right, context);
  return runtime.builder().compare({sign, variable.as_var()}, relation, sign * constant.as_int(),
                                   context);
}

Literal compare_numbers(Runtime& runtime, const Value& left, Relation relation, const Value& right,
                        Context context) {
  if (is_float(left) || is_float(right))
    return relate_sides<double>(runtime, left, relation, right, context);
  return compare_integers(runtime, left, relation, right, context);
}

BuiltinTable linear_builtins() {
  static constexpr Builtin table[] = {
      {"linear", linear_sum<Int>},
      {"linear_eq", linear_relation<Int, Relation::Equal>},
      {"linear_ne", linear_relation<Int, Relation::NotEqual>},
      {"linear_le", linear_relation<Int, Relation::LessEqual>},
      {"linear_lt", linear_relation<Int, Relation::Less>},
      {"float_linear", linear_sum<double>},
      {"float_sum", float_parameter_sum},
      {"float_linear_eq", linear_relation<double, Relation::Equal>},
      {"float_linear_ne", linear_relation<double, Relation::NotEqual>},
      {"float_linear_le", linear_relation<double, Relation::LessEqual>},
      {"float_linear_lt", linear_relation<double, Relation::Less>},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
