// A compiled restart predicate gives the same search whether it is run as a script or propagated.
#include <fmt/format.h>

#include <cstdlib>
#include <random>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

/// No script can do this, and it changes nothing.
constexpr const char* forces_propagation = R"(/\ (status() = START /\ t > 0 -> complete()))";

struct Trace {
  std::vector<std::string> solutions;
  std::uint64_t propagations = 0;
};

Trace trace_of(const std::string& predicate, const std::string& goal,
               MetaSearchMode mode = MetaSearchMode::Compiled,
               SolverLevel level = SolverLevel::Incremental) {
  Instance instance = flatten(fmt::format(R"(
    include "meta_search.mzn";
    array[1..4] of var {{-3, -2, 0, 1, 2, 4, 5}}: x; array[1..2] of var bool: b;
    var int: cost = sum(i in 1..4)(abs(x[i] - i)) + b[1] - b[2];
    constraint x[1] != x[2] /\ (b[1] -> x[3] > x[4]);
    function var int: restarts() :: promise_total = let {{
      var 0..40: n;
      constraint n = if status() = START then 0 else last_val(n) + 1 endif;
    }} in uniform(n, n);
    predicate next() = let {{ var int: t = restarts() }} in {};
    solve :: seq_search([int_search(x, input_order, indomain_min),
                         bool_search(b, input_order, indomain_min)])
      :: on_restart("next") :: restart_on_solution :: restart_limit(40) {};)",
                                          predicate, goal));
  Trace trace;
  const auto keep = [&](const Solution& solution) {
    trace.solutions.push_back(to_string(solution["x"]) + to_string(solution["b"]));
    return true;
  };
  trace.propagations =
      GecodeSolver(instance, {level})
          .solve({.all_solutions = true, .seed = 3, .meta_search = mode, .on_solution = keep})
          .statistics.propagations;
  return trace;
}

class RandomPredicate {
 public:
  explicit RandomPredicate(unsigned seed) : random_(seed) {}

  std::string demand(int depth) {
    switch (below(depth == 0 ? 3 : 8)) {
      case 0: return fmt::format("(x[{}] {} {})", 1 + below(4), relation(), number(2));
      case 1: return fmt::format("({} {} x[{}])", number(1), relation(), 1 + below(4));
      case 2:
        return fmt::format("(b[{}] {} {})", 1 + below(2), one_of({"=", "xor", "->"}), test(1));
      case 3: return fmt::format("({} /\\ {})", demand(depth - 1), demand(depth - 1));
      case 4: return fmt::format("(not {})", demand(depth - 1));
      case 5: return fmt::format("({} <-> {})", test(1), demand(depth - 1));
      case 6:
        return fmt::format("if {} then {} else {} endif", test(1), demand(depth - 1),
                           demand(depth - 1));
      default: return fmt::format("({} \\/ {})", test(2), demand(depth - 1));
    }
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % bound); }
  const char* one_of(std::initializer_list<const char*> texts) {
    return texts.begin()[below(static_cast<int>(texts.size()))];
  }
  const char* relation() { return one_of({"=", "!=", "<", "<=", ">", ">="}); }

  std::string number(int depth) {
    switch (below(depth == 0 ? 3 : 9)) {
      case 0: return fmt::format("sol(x[{}])", 1 + below(4));
      case 1: return fmt::format("(t mod {} - 2)", 3 + below(6));
      case 2: return fmt::format("({})", below(7) - 2);
      case 3: return fmt::format("abs({})", number(depth - 1));
      case 4: return fmt::format("[3, 0, {}][{}]", number(depth - 1), number(depth - 1));
      case 5:
        return fmt::format("{}([{}, {}, 1])", one_of({"min", "max"}), number(depth - 1), number(0));
      case 6: return fmt::format("bool2int({})", test(depth - 1));
      default:
        return fmt::format("({} {} {})", number(depth - 1), one_of({"+", "-", "*", "div", "mod"}),
                           number(depth - 1));
    }
  }

  std::string test(int depth) {
    switch (below(depth == 0 ? 4 : 6)) {
      case 0: return fmt::format("sol(b[{}])", 1 + below(2));
      case 1: return fmt::format("(status() = {})", one_of({"SAT", "UNSAT"}));
      case 2: return fmt::format("({} in {{-2, 0, 1, 4}})", number(depth));
      case 3: return fmt::format("({} {} {})", number(depth), relation(), number(depth));
      default:
        return fmt::format("({} {} {})", test(depth - 1), one_of({"/\\", "\\/", "xor", "->"}),
                           test(depth - 1));
    }
  }

  std::mt19937 random_;
};

TEST(RestartScript, RandomPredicatesGiveTheSolutionsOfTheIncrementalMode) {
  const char* wanted = std::getenv("NANOZINC_RANDOM_PREDICATES");
  const unsigned count = wanted != nullptr ? std::atoi(wanted) : 150;
  unsigned scripted = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    const std::string predicate = fmt::format("(t > 0 -> {})", RandomPredicate(seed).demand(3));
    const auto level = seed % 4 == 0 ? SolverLevel::FromScratch : SolverLevel::Incremental;
    const Trace compiled = trace_of(predicate, "satisfy", MetaSearchMode::Compiled, level);
    ASSERT_EQ(compiled.solutions,
              trace_of(predicate, "satisfy", MetaSearchMode::Incremental).solutions)
        << predicate;
    const Trace propagated = trace_of(predicate + forces_propagation, "satisfy");
    ASSERT_EQ(compiled.solutions, propagated.solutions) << predicate;
    if (compiled.propagations + 200 < propagated.propagations) ++scripted;
  }
  EXPECT_GT(scripted, count / 2);
}

TEST(RestartScript, StrategiesDrawAsWhenPropagatedAndPropagateLess) {
  for (const std::string predicate : {
           "basic_lns(uniform_neighbourhood(x, 0.4))",
           "basic_lns(uniform_neighbourhood(b, 0.5) /\\ adaptive_neighbourhood(x))",
           "round_robin([uniform_neighbourhood(x, 0.3), x[1] != sol(x[1])])",
           "basic_lns(forall(i in 1..4 where uniform(0.0, 1.0) > 0.4)(x[i] = sol(x[i])))",
           "basic_lns(forall(i in 1..4 where uniform(2.0, 4.0) < 3.5)(x[i] >= sol(x[i])))",
           "basic_lns(x[2] = uniform({-3, 1, 5}) /\\ x[3] = sol(x[3]))",
       }) {
    const Trace scripted = trace_of(predicate, "minimize cost");
    const Trace propagated = trace_of(predicate + forces_propagation, "minimize cost");
    EXPECT_GT(scripted.solutions.size(), 2U) << predicate;
    EXPECT_EQ(scripted.solutions, propagated.solutions) << predicate;
    EXPECT_LT(scripted.propagations, propagated.propagations * 3 / 4) << predicate;
  }
}

TEST(RestartScript, LastValuesChangeAllAtOnce) {
  const Trace trace = trace_of(R"(let { var 0..2: p; var 0..2: q } in
    p = if t = 0 then 1 else last_val(q) endif /\ q = if t = 0 then 2 else last_val(p) endif /\
    x[1] = p)",
                               "satisfy");
  ASSERT_EQ(trace.solutions.size(), 41U);
  for (std::size_t i = 0; i < 41; ++i) EXPECT_EQ(trace.solutions[i][1], i % 2 == 0 ? '1' : '2');
}

TEST(RestartScript, StateMovesOnWhenAValueLeavesItsDomain) {
  const Trace trace = trace_of("let { var {0, 2, 4}: r = t mod 5 } in x[1] = r", "satisfy");
  ASSERT_EQ(trace.solutions.size(), 25U);
  for (std::size_t i = 0; i < 25; ++i) EXPECT_EQ(trace.solutions[i][1], "024"[i % 3]);
}

}  // namespace
}  // namespace nanozinc
