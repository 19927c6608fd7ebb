// Random expressions in random sequences of push, post, merge and pop, against brute force.
// NANOZINC_RANDOM_SEQUENCES sets how many sequences run.
#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <numeric>
#include <random>
#include <set>

#include "flat_checker.hpp"
#include "propagate/builder.hpp"
#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

enum class Op {
  // Integers.
  Constant,
  IntVar,
  Sum,
  Function,
  BoolToInt,
  Element,
  // Booleans.
  BoolVar,
  Not,
  Or,
  And,
  Iff,
  Compare,
  Member,
  SameParity,
  BoolElement,
};

struct Expression {
  Op op = Op::Constant;
  /// A constant, the number of a variable, a function, a relation, or the bits of a set.
  Int number = 0;
  std::vector<std::size_t> parts;
  std::vector<Int> coefficients;
};

constexpr std::size_t int_variables = 3;
constexpr std::size_t bool_variables = 2;
constexpr Int lowest = -1;
constexpr Int highest = 2;

IntRangeSet set_of_bits(Int bits) {
  IntRangeSet set;
  for (Int bit = 0; bit < 8; ++bit) {
    if ((bits >> bit & 1) != 0) set.append({bit - 3, bit - 3});
  }
  return set;
}

// Expressions that share their parts, so that CSE has much to find.
class Pool {
 public:
  explicit Pool(unsigned seed) : random_(seed) {}

  Int pick(Int min, Int max) {
    return min + static_cast<Int>(random_() % static_cast<unsigned>(max - min + 1));
  }
  const Expression& operator[](std::size_t number) const { return all_[number]; }

  std::size_t boolean(int depth) {
    if (!booleans_.empty() && pick(0, 3) == 0) return any_of(booleans_);
    Expression made{depth <= 0 ? Op::BoolVar : static_cast<Op>(pick(6, 14))};
    if (depth > 0 && pick(0, 3) == 0) made.op = Op::Compare;
    switch (made.op) {
      case Op::BoolVar: made.number = pick(0, bool_variables - 1) + Int{int_variables}; break;
      case Op::Not: made.parts = {boolean(depth)}; break;
      case Op::Compare:
        made.number = pick(0, 3);
        made.parts = {integer(depth - 1), integer(depth - 1)};
        break;
      case Op::Member:
        made.number = pick(0, 255);
        made.parts = {integer(depth - 1)};
        break;
      case Op::SameParity: made.parts = {integer(depth - 1), integer(depth - 1)}; break;
      case Op::BoolElement:
        made.parts = {integer(0), boolean(depth - 1), boolean(0), boolean(0)};
        break;
      default:
        for (Int n = made.op == Op::Iff ? 2 : pick(2, 4); n > 0; --n) {
          made.parts.push_back(boolean(depth - 1));
        }
    }
    return booleans_.emplace_back(add(made));
  }

  std::size_t integer(int depth) {
    if (!integers_.empty() && pick(0, 4) == 0) return any_of(integers_);
    Expression made{depth <= 0 ? (pick(0, 3) == 0 ? Op::Constant : Op::IntVar)
                               : static_cast<Op>(pick(0, 5))};
    switch (made.op) {
      case Op::Constant: made.number = pick(-2, 3); break;
      case Op::IntVar: made.number = pick(0, int_variables - 1); break;
      case Op::Sum:
        made.number = pick(-1, 1);
        for (Int n = pick(1, 3); n > 0; --n) {
          made.parts.push_back(integer(depth - 1));
          made.coefficients.push_back(pick(-2, 2));
        }
        break;
      case Op::Function:
        made.number = pick(0, 5);
        for (Int n = made.number == 3 ? 1 : made.number < 3 ? 2 : pick(1, 4); n > 0; --n) {
          made.parts.push_back(integer(depth - 1));
        }
        break;
      case Op::BoolToInt: made.parts = {boolean(depth - 1)}; break;
      default: made.parts = {integer(depth - 1), integer(0), integer(0), integer(0)};
    }
    return integers_.emplace_back(add(made));
  }

 private:
  std::size_t add(const Expression& made) {
    all_.push_back(made);
    return all_.size() - 1;
  }
  std::size_t any_of(const std::vector<std::size_t>& list) {
    return list[static_cast<std::size_t>(pick(0, std::ssize(list) - 1))];
  }

  std::mt19937 random_;
  std::vector<Expression> all_;
  std::vector<std::size_t> booleans_;
  std::vector<std::size_t> integers_;
};

// An index is clamped to 1..3, and a divisor y stands for 2 * y + 1, so that all is total.
Int evaluate(const Pool& pool, std::size_t number, const std::vector<Int>& values) {
  const Expression& e = pool[number];
  std::vector<Int> x;
  for (const std::size_t part : e.parts) x.push_back(evaluate(pool, part, values));
  switch (e.op) {
    case Op::Constant: return e.number;
    case Op::IntVar:
    case Op::BoolVar: return values[static_cast<std::size_t>(e.number)];
    case Op::Sum: return std::inner_product(x.begin(), x.end(), e.coefficients.begin(), e.number);
    case Op::BoolToInt: return x[0];
    case Op::Element:
    case Op::BoolElement: return x[static_cast<std::size_t>(std::clamp<Int>(x[0], 1, 3))];
    case Op::Not: return 1 - x[0];
    case Op::Or: return *std::max_element(x.begin(), x.end());
    case Op::And: return *std::min_element(x.begin(), x.end());
    case Op::Iff: return x[0] == x[1];
    case Op::Compare:
      return std::array{x[0] == x[1], x[0] != x[1], x[0] <= x[1],
                        x[0] < x[1]}[static_cast<std::size_t>(e.number)];
    case Op::Member: return set_of_bits(e.number).contains(x[0]);
    case Op::SameParity: return (x[0] + x[1]) % 2 == 0;
    case Op::Function: break;
  }
  switch (static_cast<IntFunction>(e.number)) {
    case IntFunction::Times: return x[0] * x[1];
    case IntFunction::Divide: return x[0] / (2 * x[1] + 1);
    case IntFunction::Modulo: return x[0] % (2 * x[1] + 1);
    case IntFunction::Abs: return std::abs(x[0]);
    case IntFunction::Min: return *std::min_element(x.begin(), x.end());
    default: return *std::max_element(x.begin(), x.end());
  }
}

// Does what the interpreter does with an expression.
class Flattener {
 public:
  Flattener(const Pool& pool, Builder& builder, const std::vector<VarId>& variables)
      : pool_(pool), builder_(builder), store_(builder.store()), variables_(variables) {}

  Literal boolean(std::size_t number, Context context) {
    const Expression& e = pool_[number];
    const Context inner = weakened(context);
    std::vector<Literal> literals;
    switch (e.op) {
      case Op::BoolVar:
        return finish(Literal(variables_[static_cast<std::size_t>(e.number)]), context);
      case Op::Not: return finish(!boolean(e.parts[0], negated(inner)), context);
      case Op::Or:
        for (const std::size_t part : e.parts) literals.push_back(boolean(part, inner));
        return builder_.disjunction(literals, context);
      case Op::And:
        for (const std::size_t part : e.parts) literals.push_back(boolean(part, context));
        return builder_.conjunction(literals, context);
      case Op::Iff:
        for (const std::size_t part : e.parts) literals.push_back(boolean(part, Context::Mixed));
        return builder_.equivalence(literals[0], literals[1], context);
      case Op::Compare: {
        const auto relation = static_cast<Relation>(e.number);
        const Context right = relation < Relation::LessEqual ? Context::Mixed : inner;
        std::vector<LinearTerm<Int>> terms{{1, variable(integer(e.parts[0], negated(right)))},
                                           {-1, variable(integer(e.parts[1], right))}};
        if (pool_[e.parts[1]].op != Op::Constant)
          return builder_.linear(terms, relation, 0, context);
        const Int constant = pool_[e.parts[1]].number;
        return relation == Relation::Equal && context == Context::Root
                   ? builder_.fix(terms[0].var, constant)
                   : builder_.compare(terms[0], relation, constant, context);
      }
      case Op::Member:
        return builder_.member(variable(integer(e.parts[0], Context::Mixed)), set_of_bits(e.number),
                               context);
      case Op::SameParity: return builder_.call("same_parity", operands(e), context);
      default: {
        const Term found = element(e, VarType::Bool);
        return finish(
            found.is_var() ? Literal(found.var()) : Literal::constant(found.payload() != 0),
            context);
      }
    }
  }

 private:
  Literal finish(Literal literal, Context context) {
    if (context != Context::Root) return literal;
    builder_.post(literal);
    return Literal::constant(true);
  }

  VarId variable(Term term) {
    return term.is_var() ? term.var()
                         : builder_.new_int({store_.int_of(term), store_.int_of(term)});
  }

  std::vector<Term> operands(const Expression& e) {
    std::vector<Term> terms;
    for (const std::size_t part : e.parts) terms.push_back(integer(part, Context::Mixed));
    return terms;
  }

  Term element(const Expression& e, VarType type) {
    std::vector<Term> low{integer(e.parts[0], Context::Mixed), store_.make_int(1)};
    std::vector<Term> high{builder_.apply(IntFunction::Max, low), store_.make_int(3)};
    const VarId index = variable(builder_.apply(IntFunction::Min, high));
    std::vector<Term> members;
    for (const std::size_t part : std::span(e.parts).subspan(1)) {
      members.push_back(type == VarType::Int ? integer(part, Context::Mixed)
                                             : builder_.as_term(boolean(part, Context::Mixed)));
    }
    return builder_.element(index, store_.make_array(members), type);
  }

  // A positive context is one in which a larger value can only help.
  Term integer(std::size_t number, Context context) {
    const Expression& e = pool_[number];
    switch (e.op) {
      case Op::Constant: return store_.make_int(e.number);
      case Op::IntVar: return Term(variables_[static_cast<std::size_t>(e.number)]);
      case Op::BoolToInt: return builder_.bool_to_int(boolean(e.parts[0], context));
      case Op::Element: return element(e, VarType::Int);
      case Op::Sum: {
        std::vector<LinearTerm<Int>> terms;
        for (const Int coefficient : e.coefficients) {
          const Context own = coefficient < 0 ? negated(context) : context;
          terms.push_back({coefficient, variable(integer(e.parts[terms.size()], own))});
        }
        return builder_.linear_value(terms, e.number);
      }
      default: break;
    }
    const auto function = static_cast<IntFunction>(e.number);
    std::vector<Term> terms = operands(e);
    if (function == IntFunction::Divide || function == IntFunction::Modulo) {
      std::vector<LinearTerm<Int>> twice{{2, variable(terms[1])}};
      terms[1] = Term(variable(builder_.linear_value(twice, 1)));
      builder_.member(terms[1].var(), IntRangeSet(0, 0).complement(), Context::Root);
    }
    return builder_.apply(function, terms);
  }

  const Pool& pool_;
  Builder& builder_;
  Store& store_;
  const std::vector<VarId>& variables_;
};

// What an observer can know from its changes alone.
struct Mirror {
  std::map<VarId, std::string> domains;
  std::map<ConstraintId, Reification> constraints;

  bool operator==(const Mirror&) const = default;
};

void follow(const Store& store, const Changes& changes, std::vector<Mirror>& stack) {
  stack.resize(stack.size() - changes.pops);
  stack.erase(stack.end() - 1 - static_cast<std::ptrdiff_t>(changes.merges), stack.end() - 1);
  if (changes.pushed) stack.push_back(stack.back());
  Mirror& top = stack.back();
  for (const auto* list : {&changes.new_variables, &changes.narrowed_variables}) {
    for (const VarId var : *list) top.domains[var] = to_string(store.domain(var));
  }
  for (const auto* list : {&changes.substituted_variables, &changes.removed_variables}) {
    for (const VarId var : *list) top.domains.erase(var);
  }
  for (const auto* list : {&changes.new_constraints, &changes.upgraded_constraints}) {
    for (const ConstraintId id : *list) top.constraints[id] = store.reification_of(id);
  }
  for (const ConstraintId id : changes.removed_constraints) top.constraints.erase(id);
}

class Sequence {
 public:
  explicit Sequence(unsigned seed) : pool_(seed) {
    for (std::size_t i = 0; i < int_variables + bool_variables; ++i) {
      variables_.push_back(i < int_variables ? builder_.new_int({lowest, highest})
                                             : builder_.new_bool());
      store_.pin(variables_.back(), store_.make_string("v"), static_cast<Int>(i));
    }
    solutions_ = {{}};
    for (const VarId var : variables_) {
      std::vector<std::vector<Int>> longer;
      for (const auto& values : solutions_) {
        for (Int value = store_.bounds(var).min; value <= store_.bounds(var).max; ++value) {
          longer.push_back(values);
          longer.back().push_back(value);
        }
      }
      solutions_ = longer;
    }
    candidates_ = solutions_;
    for (Watcher& watcher : watchers_) watcher.id = store_.attach_observer();
  }

  void step() {
    const Int choice = pool_.pick(0, 9);
    if (choice <= 1 || (solutions_.size() < 20 && scopes_.empty())) {
      builder_.push();
      scopes_.push_back({dump(store_), solutions_});
    } else if (!scopes_.empty() && (choice == 2 || solutions_.empty())) {
      pop();
    } else if (!scopes_.empty() && choice == 3) {
      builder_.merge();
      scopes_.pop_back();
    } else {
      post();
    }
    if (pool_.pick(0, 1) == 0) look(watchers_[static_cast<std::size_t>(pool_.pick(0, 1))]);
  }

 private:
  struct Scope {
    std::string dump;
    std::vector<std::vector<Int>> solutions;
  };
  struct Watcher {
    ObserverId id;
    std::vector<Mirror> stack{1};
  };

  void pop() {
    builder_.pop();
    ASSERT_EQ(dump(store_), scopes_.back().dump);
    ASSERT_EQ(broken_invariant(store_), "");
    solutions_ = scopes_.back().solutions;
    scopes_.pop_back();
  }

  void flatten(const std::vector<std::size_t>& constraints, bool propagates_between) {
    for (const std::size_t number : constraints) {
      Flattener(pool_, builder_, variables_).boolean(number, Context::Root);
      if (propagates_between) builder_.propagate();
    }
    builder_.settle();
  }

  void post() {
    std::vector<std::size_t> constraints;
    for (Int n = pool_.pick(1, 2); n > 0; --n) {
      const std::size_t number = pool_.boolean(static_cast<int>(pool_.pick(1, 3)));
      auto left = solutions_;
      std::erase_if(left, [&](const auto& values) { return evaluate(pool_, number, values) == 0; });
      if (left.empty() && pool_.pick(0, 5) != 0) continue;
      constraints.push_back(number);
      solutions_ = left;
    }
    const bool propagates_between = pool_.pick(0, 1) == 0;
    builder_.push();
    flatten(constraints, propagates_between);
    const std::string rehearsed = dump(store_);
    builder_.pop();
    flatten(constraints, propagates_between);
    ASSERT_EQ(dump(store_), rehearsed) << "a pop changed the result of a later call";
    ASSERT_EQ(broken_invariant(store_), "") << rehearsed;

    const std::set<std::vector<Int>> expected(solutions_.begin(), solutions_.end());
    FlatChecker checker(store_, pool_.pick(0, 2) != 0);
    for (const auto& values : candidates_) {
      ASSERT_EQ(checker.accepts(variables_, values), expected.contains(values))
          << testing::PrintToString(values) << '\n'
          << rehearsed;
    }
  }

  void look(Watcher& watcher) {
    Changes changes;
    store_.take_changes(watcher.id, changes);
    follow(store_, changes, watcher.stack);
    const ObserverId newcomer = store_.attach_observer();
    std::vector<Mirror> whole{1};
    store_.take_changes(newcomer, changes);
    store_.detach_observer(newcomer);
    follow(store_, changes, whole);
    ASSERT_TRUE(watcher.stack.back() == whole.back());
    ASSERT_LE(watcher.stack.size(), store_.depth() + 1);
  }

  Pool pool_;
  Builder builder_;
  Store& store_ = builder_.store();
  std::vector<VarId> variables_;
  std::vector<std::vector<Int>> candidates_;
  std::vector<std::vector<Int>> solutions_;
  std::vector<Scope> scopes_;
  std::array<Watcher, 2> watchers_;
};

TEST(RandomSequences, AgreeWithBruteForce) {
  const char* wanted = std::getenv("NANOZINC_RANDOM_SEQUENCES");
  const unsigned sequences = wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 60;
  for (unsigned seed = 0; seed < sequences && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Sequence sequence(seed);
    for (int step = 0; step < 12 && !HasFailure(); ++step) sequence.step();
  }
}

}  // namespace
}  // namespace nanozinc::engine
