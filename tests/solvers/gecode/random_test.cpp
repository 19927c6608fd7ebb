// Seeded random tests. NANOZINC_TEST_SCALE multiplies their number.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <random>
#include <set>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

unsigned scaled(unsigned count) {
  const char* scale = std::getenv("NANOZINC_TEST_SCALE");
  return count * (scale == nullptr ? 1 : static_cast<unsigned>(std::atoi(scale)));
}

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int between(int min, int max) { return min + static_cast<int>(engine_() % (max - min + 1)); }
  bool one_in(int count) { return between(1, count) == 1; }

 private:
  std::mt19937 engine_;
};

// Sequences of calls, on all three levels at once, against brute force.

using Point = std::array<int, 4>;
struct Rule {
  std::string text;
  std::function<bool(const Point&)> holds;
};

/// Some are Gecode's own, some are decomposed for it, and some unify or free earlier ones.
Rule random_rule(Dice& dice, int depth = 0) {
  const int i = dice.between(0, 3);
  const int j = dice.between(0, 3);
  const int k = dice.between(0, 3);
  const int c = dice.between(0, 3);
  const auto rule = [&](std::string_view pattern, auto holds) {
    return Rule{fmt::format(fmt::runtime(pattern), fmt::format("x[{}]", i), fmt::format("x[{}]", j),
                            fmt::format("x[{}]", k), c),
                [=](const Point& x) { return holds(x[i], x[j], x[k]); }};
  };
  switch (dice.between(0, depth < 2 ? 12 : 8)) {
    case 0: return rule("{0} = {1}", [](int a, int b, int) { return a == b; });
    case 1: return rule("{0} != {3}", [=](int a, int, int) { return a != c; });
    case 2: return rule("{0} + {3} > {1}", [=](int a, int b, int) { return a + c > b; });
    case 3: return rule("{0} * {1} >= {2}", [](int a, int b, int d) { return a * b >= d; });
    case 4:
      return rule("({0} > 1) + ({1} > 1) <= {2}",
                  [](int a, int b, int d) { return (a > 1) + (b > 1) <= d; });
    case 5:
      return rule("all_different([{0}, {1}, {3}])",
                  [=](int a, int b, int) { return a != b && a != c && b != c; });
    case 6:
      return rule("sliding_sum(1, 4, 2, [{0}, {1}, {2}])", [](int a, int b, int d) {
        return std::min(a + b, b + d) >= 1 && std::max(a + b, b + d) <= 4;
      });
    case 7:
      return rule("alldifferent_except([{0}, abs({1} - {2})], {{0, {3}}})",
                  [=](int a, int b, int d) { return a == 0 || a == c || a != std::abs(b - d); });
    case 8:
      return rule("abs({1} - {2}) <= {0}",
                  [](int a, int b, int d) { return std::abs(b - d) <= a; });
    default: {
      const Rule left = random_rule(dice, depth + 1);
      const Rule right = random_rule(dice, depth + 1);
      const bool is_or = !dice.one_in(3);
      return {fmt::format("({}) {} ({})", left.text, is_or ? "\\/" : "<->", right.text),
              [=](const Point& x) {
                return is_or ? left.holds(x) || right.holds(x) : left.holds(x) == right.holds(x);
              }};
    }
  }
}

std::multiset<Point> brute_force(const std::vector<Rule>& rules) {
  std::multiset<Point> points;
  for (int code = 0; code < 256; ++code) {
    const Point x{code % 4, code / 4 % 4, code / 16 % 4, code / 64};
    if (std::ranges::all_of(rules, [&](const Rule& rule) { return rule.holds(x); }))
      points.insert(x);
  }
  return points;
}

void expect_solutions(Instance& instance, Solver& solver, const std::multiset<Point>& expected,
                      bool optimise) {
  const std::string before = instance.dump();
  if (optimise) {
    const Scope scope(instance);
    instance.add("solve maximize x[0] * x[1] - x[2] + 2 * x[3];");
    std::optional<Value> best;
    for (const Point& x : expected) {
      best = std::max<std::int64_t>(best ? best->as_int() : -9, x[0] * x[1] - x[2] + 2 * x[3]);
    }
    const Result result = solver.solve();
    EXPECT_EQ(result.status, best ? Status::Optimal : Status::Unsatisfiable);
    EXPECT_EQ(result.solution ? result.solution->objective() : std::nullopt, best);
    if (result.solution) instance.set_incumbent(*result.solution);
  } else {
    std::multiset<Point> found;
    const Result result =
        solver.solve({.all_solutions = true, .on_solution = [&](const Solution& s) {
                        const auto x = s["x"].as<std::vector<int>>();
                        found.insert({x[0], x[1], x[2], x[3]});
                        return true;
                      }});
    EXPECT_EQ(result.status, expected.empty() ? Status::Unsatisfiable : Status::Exhausted);
    EXPECT_EQ(found, expected);
  }
  EXPECT_EQ(instance.dump(), before);
}

void run_sequence(const Program& program, unsigned seed) {
  Dice dice(seed);
  Instance instance(program);
  std::vector<GecodeSolver> solvers;
  for (const SolverLevel level : {SolverLevel::FromScratch, SolverLevel::WarmStart,
                                  SolverLevel::Incremental, SolverLevel::Incremental}) {
    solvers.emplace_back(instance, GecodeOptions{level});
  }
  std::vector<Rule> rules;
  std::vector<std::size_t> scopes;
  std::string script = fmt::format("seed {}\n", seed);
  for (int step = 0; step < 30 && !testing::Test::HasFailure(); ++step) {
    const int action = dice.between(0, 12);
    if (action < 2 || (action < 5 && scopes.empty())) {
      script += "push\n";
      instance.push();
      scopes.push_back(rules.size());
    } else if (action < 5) {
      const bool commits = dice.one_in(4);
      script += commits ? "commit\n" : "pop\n";
      commits ? instance.commit() : instance.pop();
      if (!commits) rules.resize(scopes.back());
      scopes.pop_back();
    } else if (action < 8) {
      const std::string item = "constraint " + rules.emplace_back(random_rule(dice)).text + ";\n";
      script += item;
      instance.add(item);
    } else if (action == 8) {
      script += "a new solver\n";
      solvers.back() = GecodeSolver(instance);
    } else {
      const int which = dice.between(0, 3);
      script += fmt::format("solve with {}\n", which);
      SCOPED_TRACE(script);
      expect_solutions(instance, solvers[which], brute_force(rules), dice.one_in(3));
    }
  }
}

TEST(GecodeLevels, AgreeWithBruteForce) {
  const Program program =
      Program::from_string(R"(include "globals.mzn"; array[0..3] of var 0..3: x;)");
  for (unsigned seed = 0; seed < scaled(150) && !HasFailure(); ++seed) run_sequence(program, seed);
}

// Gecode's propagators against the library's decompositions, on awkward arguments: constants,
// repeated variables, holes, zeros and shifted index sets.

/// In a pattern, `$` and a letter stand for an argument; a capital gives an array of such.
class CallMaker {
 public:
  explicit CallMaker(unsigned seed) : dice_(seed) {}

  std::string model(std::string_view pattern) {
    std::string call;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      call += pattern[i] == '$' ? argument(pattern[++i]) : std::string(1, pattern[i]);
    }
    return "include \"globals.mzn\";\n" + declarations_ + "constraint " + call + ";";
  }

 private:
  std::string argument(char code) {
    if (code == 'o') return fmt::format("{}..{}", first_, first_ + length_ - 1);
    if (std::isupper(code) == 0) return scalar(code);
    std::string list;
    for (int i = 0; i < length_; ++i) list += scalar(static_cast<char>(std::tolower(code))) + ", ";
    return "[" + list + "]";
  }

  std::string scalar(char code) {
    switch (code) {
      case 'c': return std::to_string(dice_.between(0, 3));
      case 'u': return std::to_string(next_distinct_ += dice_.between(1, 2));
      case 'n': return integer(code, 0, 3);
      case 'p': return integer(code, 1, 3);
      case 'i': return integer(code, -1, 3);
      case 'x': return integer(code, first_ - 1, first_ + length_);
      case 'b': return variable(code, "bool", dice_.one_in(2) ? "true" : "false");
      default: {
        const std::string members = values(std::max(first_, 0), std::max(first_, 0) + length_ - 1);
        return variable(code, "set of " + members, members);
      }
    }
  }

  std::string values(int min, int max) {
    std::string list = std::to_string(dice_.between(min, max));
    for (int value = min; value <= max; ++value) {
      if (!dice_.one_in(4)) list += fmt::format(", {}", value);
    }
    return "{" + list + "}";
  }

  std::string integer(char code, int min, int max) {
    const std::string domain = values(min, max);
    return variable(code, domain, std::to_string(dice_.between(min, max)));
  }

  std::string variable(char code, const std::string& type, const std::string& constant) {
    std::vector<std::string>& known = variables_[code];
    if (dice_.one_in(fixedness_) || (declared_ >= 6 && known.empty())) return constant;
    if (!known.empty() && (dice_.one_in(8) || declared_ >= 6)) {
      return known[dice_.between(0, static_cast<int>(known.size()) - 1)];
    }
    known.push_back(fmt::format("v{}", ++declared_));
    declarations_ += fmt::format("var {}: {};\n", type, known.back());
    return known.back();
  }

  Dice dice_;
  int length_ = dice_.between(2, 4);
  int first_ = dice_.between(-1, 2);
  int fixedness_ = dice_.between(2, 8);
  int next_distinct_ = -2;
  int declared_ = 0;
  std::map<char, std::vector<std::string>> variables_;
  std::string declarations_;
};

std::multiset<std::string> all_solutions(const Program& program, bool natively) {
  Instance instance(program, {},
                    {.native_constraints = [=](std::string_view) { return natively; }});
  std::multiset<std::string> solutions;
  GecodeSolver(instance).solve(
      {.all_solutions = true, .on_solution = [&](const Solution& solution) {
         std::string text;
         for (const std::string& name : solution.names()) text += to_string(solution[name]) + " ";
         solutions.insert(text);
         return true;
       }});
  return solutions;
}

class GecodeGlobal : public testing::TestWithParam<const char*> {};

TEST_P(GecodeGlobal, AgreesWithItsDecomposition) {
  std::size_t solutions = 0;
  for (unsigned seed = 0; seed < scaled(12); ++seed) {
    const std::string model = CallMaker(seed).model(GetParam());
    SCOPED_TRACE(model);
    const Program program = Program::from_string(model);
    const std::multiset<std::string> expected = all_solutions(program, false);
    ASSERT_EQ(all_solutions(program, true), expected);
    solutions += expected.size();
  }
  EXPECT_GT(solutions, 0U);
}

constexpr const char* patterns[] = {
    "all_different($I)",
    "alldifferent_except($I, {$c})",
    "all_equal($I)",
    "nvalue($i, $I)",
    "among($i, $I, {$c, $c})",
    "count_eq($I, $i, $i)",
    "count_neq($I, $i, $i)",
    "count_leq($I, $i, $i)",
    "count_lt($I, $i, $i)",
    "count_geq($I, $i, $i)",
    "count_gt($I, $i, $i)",
    "global_cardinality($I, [$u, $u], [$i, $i])",
    "global_cardinality_closed($I, [$u, $u, $u], [$i, $i, $i])",
    "global_cardinality($I, [$u, $u], [0, $c - 1], [$c, 2])",
    "global_cardinality_closed($I, [$u, $u, $u], [0, $c - 1, 0], [$c, 2, 9])",
    "member($I, $i)",
    "member($B, $b)",
    "increasing($I)",
    "increasing($B)",
    "strictly_increasing($I)",
    "lex_less($I, [$i, $i, $i])",
    "lex_lesseq($I, [$i, $i, $i])",
    "lex_less($B, [$b, $b, $b])",
    "lex_lesseq($B, [$b, $b, $b])",
    "sort($I, $I)",
    "value_precede($u, $u, $I)",
    "value_precede_chain([2, 0, 1], $I)",
    "seq_precede_chain($I)",
    "maximum_arg(array1d($o, $I), $x)",
    "minimum_arg(array1d($o, $I), $x)",
    "inverse(array1d($o, $X), array1d($o, $X))",
    "circuit(array1d($o, $X))",
    "table([$i, $i, $i], [| $c, $c, $c | $c, $c, $c | $c, -1, $c | $c, $c, $c |])",
    "table([$b, $b, $b], [| true, false, false | false, true, true | true, true, true |])",
    "regular($I, 3, 2, [| $c, $c | $c, $c | $c, $c |], 2, {1, 3})",
    "bin_packing($c + 1, $I, $C)",
    "bin_packing_capa(array1d($o, $C), $X, $C)",
    "bin_packing_load(array1d($o, $N), $X, $C)",
    "cumulative($I, $C, $C, $i)",
    "cumulative($I, $N, $C, $c)",
    "cumulative($I, $C, $N, $i)",
    "cumulative([$i, $i, $i], [$n, $n, 2], [$n, $n, $n], $i)",
    "cumulatives([$i, $i, $i], [$p, 1, 2], [$n, $n, 1], [$p, $p, $p], [$c, $c, 2], true)",
    "disjunctive($I, $N)",
    "disjunctive_strict($I, $P)",
    "diffn($I, $I, $C, $C)",
    "diffn([$i, $i], [$i, $i], [$n, $n], [$n, $n])",
    "disjoint($s, $s)",
    "all_disjoint($S)",
    "partition_set($S, $o)",
    "value_precede(1, 2, $S)",
    "int_set_channel(array1d($o, $X), array1d($o, $S))",
    "inverse_set(array1d($o, $S), array1d($o, $S))",
    "link_set_to_booleans($s, array1d(0..5, [$b, $b, $b, $b, $b, $b]))",
    "range(array1d(0..5, [$n, $n, $n, $c, $c, $c]), $s, $s)",
    "sum_set([0, 1, 2, 3, 4, 5], [$c, $c, $c, $c, 1, 2], $s, $i)",
};
INSTANTIATE_TEST_SUITE_P(Each, GecodeGlobal, testing::ValuesIn(patterns));

}  // namespace
}  // namespace nanozinc
