// FlatZinc's builtins over integers and Booleans.
#include <algorithm>
#include <cstdlib>

#include "large/long_sum.hpp"
#include "large/short_table.hpp"
#include "large/thresholds.hpp"
#include "posting/domain_reasoning.hpp"
#include "posting/posting.hpp"
#include "sets/set_variables.hpp"

namespace nanozinc::gecode {

gc::IntArgs Call::integers(int i) const {
  const FlatTerm array = constraint[i];
  gc::IntArgs values(static_cast<int>(array.size()));
  for (int k = 0; k < values.size(); ++k) values[k] = to_int(array[k].as_int());
  return values;
}

gc::IntPropLevel Call::level(gc::IntPropLevel otherwise) const {
  for (const FlatTerm& annotation : constraint.annotations()) {
    if (annotation.kind() != FlatTerm::Kind::Annotation) continue;
    const std::string_view name = annotation.as_string();
    if (name == "domain" || name == "domain_propagation") return gc::IPL_DOM;
    if (name == "bounds" || name == "bounds_propagation") return gc::IPL_BND;
    if (name == "value_propagation") return gc::IPL_VAL;
  }
  return otherwise;
}

gc::BoolVar Call::truth() {
  if (form == Form::Plain) return {home, 1, 1};
  const gc::BoolVar result = reify().var();
  if (form == Form::Reified) return result;
  const gc::BoolVar holds(home, 0, 1);
  gc::rel(home, result, gc::IRT_LQ, holds);
  return holds;
}

namespace {

void compare(Call& call, gc::IntRelType relation) {
  const gc::IntPropLevel level = call.level();
  if (call.shared.sweep && call.form == Call::Form::Plain && relation != gc::IRT_NQ &&
      call[0].is_variable() && call[1].is_variable()) {
    call.shared.sweep->add({1, -1}, {call.int_var(0), call.int_var(1)}, relation, 0);
  }
  call.maybe_reified([&](auto... reify) {
    if (!call[1].is_variable()) {
      gc::rel(call.home, call.int_var(0), relation, call.integer(1), reify..., level);
    } else if (!call[0].is_variable()) {
      gc::rel(call.home, call.int_var(1), gc::swap(relation), call.integer(0), reify..., level);
    } else {
      gc::rel(call.home, call.int_var(0), relation, call.int_var(1), reify..., level);
    }
  });
}

void compare_booleans(Call& call, gc::IntRelType relation) {
  call.maybe_reified([&](auto... reify) {
    gc::rel(call.home, call.bool_var(0), relation, call.bool_var(1), reify...);
  });
}

void post_equation(Call& call, const gc::IntArgs& weights, const gc::IntVarArgs& variables,
                   int total) {
  const gc::IntPropLevel level = call.level();
  // Gecode shifts whole ranges between two variables.
  const bool is_shift = weights.size() == 2 && std::abs(weights[0]) == std::abs(weights[1]);
  if (level != gc::IPL_DOM || is_shift) {
    return gc::linear(call.home, weights, variables, gc::IRT_EQ, total, level);
  }
  post_affordably(call.home, variables, level, DomainWork::EachCombination,
                  [=](gc::Space& home, const gc::IntVarArgs& x, gc::IntPropLevel strength) {
                    gc::linear(home, weights, x, gc::IRT_EQ, total, strength);
                  });
}

/// sum(coefficients * terms) `relation` bound, with the constants moved into the bound.
class Linear {
 public:
  explicit Linear(Call& call) : call_(call) {
    const FlatTerm coefficients = call[0];
    const FlatTerm terms = call[1];
    const std::size_t size = terms.size();
    terms_.reserve(size + 1);
    for (std::size_t i = 0; i < size; ++i) add(coefficients[i].as_int(), terms[i]);
    add(-1, call[2]);
  }

  void post(gc::IntRelType relation) {
    if (std::ssize(terms_) > many_terms && post_long(relation)) return;
    const int bound = to_int(bound_);
    // Gecode sums Booleans faster than integers, but only in 32 bits.
    const bool is_small = boolean_weight_ + std::abs(bound_) < gc::Int::Limits::max / 2;
    if (is_small && others_ == 0) {
      post_booleans(relation, bound);
    } else if (is_small && others_ == 1 && terms_.size() > 3 &&
               std::abs(coefficients_[last_other_]) == 1) {
      post_boolean_sum(relation, bound);
    } else {
      gc::IntVarArgs variables;
      for (const FlatTerm& term : terms_) variables << call_.translation.int_var(term);
      if (call_.shared.sweep && call_.form == Call::Form::Plain) {
        call_.shared.sweep->add(coefficients_, variables, relation, bound);
      }
      if (relation == gc::IRT_EQ && call_.form == Call::Form::Plain) {
        return post_equation(call_, coefficients_, variables, bound);
      }
      call_.maybe_reified([&](auto... reify) {
        gc::linear(call_.home, coefficients_, variables, relation, bound, reify...);
      });
    }
  }

 private:
  void add(std::int64_t coefficient, FlatTerm term) {
    if (!term.is_variable()) {
      std::int64_t product = 0;
      if (__builtin_mul_overflow(coefficient, term.as_int(), &product) ||
          __builtin_sub_overflow(bound_, product, &bound_)) {
        to_int(unbounded);
      }
      return;
    }
    if (call_.translation.has_boolean(term.as_variable())) {
      boolean_weight_ += std::abs(to_int(coefficient));
    } else {
      ++others_;
      last_other_ = coefficients_.size();
    }
    coefficients_ << to_int(coefficient);
    terms_.push_back(term);
  }

  /// Returns false, having posted nothing, if the numbers are too large for running totals.
  bool post_long(gc::IntRelType relation) {
    WeightedSum sum;
    for (int i = 0; i < coefficients_.size(); ++i) {
      if (call_.translation.has_boolean(terms_[i].as_variable())) {
        sum.boolean_weights << coefficients_[i];
        sum.booleans << call_.translation.bool_var(terms_[i]);
      } else {
        sum.integer_weights << coefficients_[i];
        sum.integers << call_.translation.int_var(terms_[i]);
      }
    }
    const double magnitude = sum.magnitude();
    if (magnitude + std::abs(static_cast<double>(bound_)) > long_sum_limit) return false;
    if (call_.form == Call::Form::Plain && relation != gc::IRT_NQ) {
      post_long_sum(call_.home, sum, relation == gc::IRT_EQ, bound_);
      return true;
    }
    if (magnitude > gc::Int::Limits::max) return false;
    const gc::IntVar total(call_.home, gc::Int::Limits::min, gc::Int::Limits::max);
    sum.integer_weights << -1;
    sum.integers << total;
    post_long_sum(call_.home, sum, true, 0);
    call_.maybe_reified(
        [&](auto... reify) { gc::rel(call_.home, total, relation, to_int(bound_), reify...); });
    return true;
  }

  void post_booleans(gc::IntRelType relation, int bound) {
    gc::BoolVarArgs booleans;
    for (const FlatTerm& term : terms_) booleans << call_.translation.bool_var(term);
    call_.maybe_reified([&](auto... reify) {
      gc::linear(call_.home, coefficients_, booleans, relation, bound, reify...);
    });
  }

  /// The one integer goes to the right, and the bound to the left as a multiple of `true`.
  void post_boolean_sum(gc::IntRelType relation, int bound) {
    const int sign = -coefficients_[last_other_];
    gc::IntArgs weights;
    gc::BoolVarArgs booleans;
    for (int i = 0; i < coefficients_.size(); ++i) {
      if (i == last_other_) continue;
      weights << sign * coefficients_[i];
      booleans << call_.translation.bool_var(terms_[i]);
    }
    weights << -sign * bound;
    booleans << gc::BoolVar(call_.home, 1, 1);
    const gc::IntVar sum = call_.translation.int_var(terms_[last_other_]);
    call_.maybe_reified([&](auto... reify) {
      gc::linear(call_.home, weights, booleans, sign > 0 ? relation : gc::swap(relation), sum,
                 reify...);
    });
  }

  Call& call_;
  gc::IntArgs coefficients_;
  std::vector<FlatTerm> terms_;
  std::int64_t bound_ = 0;
  std::int64_t boolean_weight_ = 0;
  int others_ = 0;
  int last_other_ = 0;
};

template <typename Result>
void constant_element(Call& call, Result result) {
  const gc::IntVar index = call.int_var(0);
  gc::dom(call.home, index, 1, to_int(static_cast<std::int64_t>(call[1].size())));
  if (call.home.failed()) return;
  const auto [place, is_new] = call.shared.element_arrays.try_emplace(call[1].identity());
  if (is_new) place->second = gc::IntSharedArray(indexed_from_one(call, index, call.integers(1)));
  gc::element(call.home, place->second, index, result);
}

void constant_int_element(Call& call) {
  const gc::IntVar index = call.int_var(0);
  const gc::IntVar result = call.int_var(2);
  if (++call.shared.table_count <= many_tables || index.size() > most_short_rows ||
      index.varimp() == result.varimp()) {
    return constant_element(call, result);
  }
  const FlatTerm array = call[1];
  const auto size = static_cast<std::int64_t>(array.size());
  std::vector<int> cells;
  cells.reserve(std::size_t{2} * index.size());
  for (gc::IntVarValues place(index); place(); ++place) {
    if (place.val() < 1 || place.val() > size) continue;
    cells.insert(cells.end(), {place.val(), to_int(array[place.val() - 1].as_int())});
  }
  post_short_table(call.home, {index, result}, keep_cells(call.home, std::move(cells)));
}

template <typename Array, typename Result>
void variable_element(Call& call, const Array& elements, Result result) {
  const gc::IntVar index = call.int_var(0);
  const Array padded = indexed_from_one(call, index, elements);
  if (!call.home.failed()) gc::element(call.home, padded, index, result, call.level());
}

/// A connective of two Booleans, whose result is the third argument or else true.
void connect(Call& call, gc::BoolOpType connective) {
  if (call.constraint.size() == 2) {
    gc::rel(call.home, call.bool_var(0), connective, call.bool_var(1), 1);
  } else {
    const gc::BoolVar result = call.form == Call::Form::Plain ? call.bool_var(2) : call.truth();
    gc::rel(call.home, call.bool_var(0), connective, call.bool_var(1), result);
  }
}

void connect_all(Call& call, gc::BoolOpType connective) {
  if (call.constraint.size() == 1) {
    gc::rel(call.home, connective, call.bool_vars(0), 1);
  } else {
    const gc::BoolVar result = call.form == Call::Form::Plain ? call.bool_var(1) : call.truth();
    gc::rel(call.home, connective, call.bool_vars(0), result);
  }
}

void clause(Call& call) {
  if (call.form == Call::Form::Plain) {
    gc::clause(call.home, gc::BOT_OR, call.bool_vars(0), call.bool_vars(1), 1);
  } else {
    gc::clause(call.home, gc::BOT_OR, call.bool_vars(0), call.bool_vars(1), call.truth());
  }
}

void bool_to_int(Call& call) {
  if (call.translation.share_boolean(call[0], call[1])) return;
  gc::channel(call.home, call.bool_var(0), call.int_var(1));
}

void plus(Call& call) {
  post_equation(call, {1, 1, -1}, {call.int_var(0), call.int_var(1), call.int_var(2)}, 0);
}

void times(Call& call) {
  post_affordably(call.home, {call.int_var(0), call.int_var(1), call.int_var(2)}, call.level(),
                  DomainWork::EachCombination,
                  [](gc::Space& home, const gc::IntVarArgs& x, gc::IntPropLevel level) {
                    gc::mult(home, x[0], x[1], x[2], level);
                  });
}

/// Of very many variables it is taken in rounds, so that a change is seen by few of the others.
void extreme(Call& call,
             void (*function)(gc::Home, const gc::IntVarArgs&, gc::IntVar, gc::IntPropLevel)) {
  constexpr int group_size = 16;
  gc::IntVarArgs rivals = call.int_vars(1);
  const bool is_long = rivals.size() > many_terms;
  while (is_long && rivals.size() > group_size) {
    gc::IntVarArgs winners;
    for (int first = 0; first < rivals.size(); first += group_size) {
      const gc::IntVar winner(call.home, gc::Int::Limits::min, gc::Int::Limits::max);
      function(call.home, rivals.slice(first, 1, group_size), winner, call.level());
      winners << winner;
    }
    rivals = winners;
  }
  function(call.home, rivals, call.int_var(0), call.level());
}

void apply(Call& call,
           void (*function)(gc::Home, gc::IntVar, gc::IntVar, gc::IntVar, gc::IntPropLevel)) {
  function(call.home, call.int_var(0), call.int_var(1), call.int_var(2), call.level());
}

void membership(Call& call) {
  if (call[1].is_variable()) return post_membership(call);
  call.maybe_reified([&](auto... reify) {
    gc::dom(call.home, call.int_var(0), to_domain(call[1].as_set()), reify...);
  });
}

constexpr Posting builtin_postings[] = {
    {"int_eq", [](Call& c) { compare(c, gc::IRT_EQ); }, reifiable},
    {"int_ne", [](Call& c) { compare(c, gc::IRT_NQ); }, reifiable},
    {"int_le", [](Call& c) { compare(c, gc::IRT_LQ); }, reifiable},
    {"int_lt", [](Call& c) { compare(c, gc::IRT_LE); }, reifiable},
    {"int_lin_eq", [](Call& c) { Linear(c).post(gc::IRT_EQ); }, reifiable},
    {"int_lin_ne", [](Call& c) { Linear(c).post(gc::IRT_NQ); }, reifiable},
    {"int_lin_le", [](Call& c) { Linear(c).post(gc::IRT_LQ); }, reifiable},
    {"set_in", membership, reifiable},
    {"int_plus", plus},
    {"int_times", times},
    {"int_div", [](Call& c) { apply(c, gc::div); }},
    {"int_mod", [](Call& c) { apply(c, gc::mod); }},
    {"int_min", [](Call& c) { apply(c, gc::min); }},
    {"int_max", [](Call& c) { apply(c, gc::max); }},
    {"int_abs", [](Call& c) { gc::abs(c.home, c.int_var(0), c.int_var(1), c.level()); }},
    {"array_int_minimum", [](Call& c) { extreme(c, gc::min); }},
    {"array_int_maximum", [](Call& c) { extreme(c, gc::max); }},
    {"array_int_element", constant_int_element},
    {"array_bool_element", [](Call& c) { constant_element(c, c.bool_var(2)); }},
    {"array_var_int_element", [](Call& c) { variable_element(c, c.int_vars(1), c.int_var(2)); }},
    {"array_var_bool_element", [](Call& c) { variable_element(c, c.bool_vars(1), c.bool_var(2)); }},

    {"bool2int", bool_to_int},
    {"bool_eq", [](Call& c) { compare_booleans(c, gc::IRT_EQ); }, reifiable},
    {"bool_ne", [](Call& c) { compare_booleans(c, gc::IRT_NQ); }, reifiable},
    {"bool_not", [](Call& c) { compare_booleans(c, gc::IRT_NQ); }, reifiable},
    {"bool_le", [](Call& c) { compare_booleans(c, gc::IRT_LQ); }, reifiable},
    {"bool_lt", [](Call& c) { compare_booleans(c, gc::IRT_LE); }, reifiable},
    {"bool_and", [](Call& c) { connect(c, gc::BOT_AND); }, reifiable},
    {"bool_or", [](Call& c) { connect(c, gc::BOT_OR); }, reifiable},
    {"bool_xor", [](Call& c) { connect(c, gc::BOT_XOR); }, reifiable},
    {"array_bool_and", [](Call& c) { connect_all(c, gc::BOT_AND); }, reifiable},
    {"array_bool_or", [](Call& c) { connect_all(c, gc::BOT_OR); }, reifiable},
    {"array_bool_xor", [](Call& c) { connect_all(c, gc::BOT_XOR); }, reifiable},
    {"bool_clause", clause, reifiable},
    {"bool_lin_eq", [](Call& c) { Linear(c).post(gc::IRT_EQ); }, reifiable},
    {"bool_lin_ne", [](Call& c) { Linear(c).post(gc::IRT_NQ); }, reifiable},
    {"bool_lin_le", [](Call& c) { Linear(c).post(gc::IRT_LQ); }, reifiable},
};

}  // namespace

std::span<const Posting> integer_and_boolean_builtins() { return builtin_postings; }

}  // namespace nanozinc::gecode
