// Scopes, handles, the incumbent and export.
#include <malloc.h>
#include <unistd.h>
#include <algorithm>

#include <filesystem>
#include <fstream>

#include "fixtures.hpp"

namespace nanozinc {
namespace {

TEST(Chapter, PoppingAConstraintUndoesWhatFollowedFromIt) {
  Instance instance = flatten("var 0..20: x; var 0..20: y; constraint y < x;");
  const Variable y = instance.variable("y");
  const std::string before = instance.dump();
  instance.push();
  instance.add("constraint x < 10;");
  EXPECT_EQ(y.max(), 8);
  instance.pop();
  EXPECT_EQ(y.max(), 19);
  EXPECT_EQ(instance.dump(), before);
}

TEST(Chapter, PostingADisjunctRemovesDefinitionsUntilThePop) {
  Instance instance =
      flatten("var -10..10: x; var -10..10: y; var bool: c; constraint abs(x) > y \\/ c;");
  const std::string before = instance.dump();
  EXPECT_PRED2(contains, before, "int_abs");
  instance.push();
  instance.add("constraint c;");
  EXPECT_EQ(instance.statistics().constraints, 0U);
  EXPECT_EQ(instance.statistics().int_variables, 2U);
  EXPECT_PRED2(contains, instance.trail(), "int_abs");
  instance.pop();
  EXPECT_EQ(instance.dump(), before);
}

TEST(Scopes, OnlyWhatAScopeNeedsIsTrailed) {
  Instance instance = flatten("var 1..9: x; var 1..9: y; constraint x < y;");
  instance.add("constraint y < 5;");
  EXPECT_EQ(instance.statistics().trail_entries, 0U);
  const Scope scope(instance);
  instance.add("constraint y < 4;");
  EXPECT_GT(instance.statistics().trail_entries, 0U);
}

TEST(Scopes, FailureIsMendedByPop) {
  Instance instance = flatten("var 1..3: x; predicate is(int: n) = x = n;");
  {
    const Scope scope(instance);
    instance.add("constraint x > 3;");
    EXPECT_TRUE(instance.failed());
    instance.add("var 1..2: y; array[1..2] of var int: a = [x + y, y]; constraint a[y] > 1;");
    instance.call(instance.predicate("is"), 2);
    EXPECT_EQ(GecodeSolver(instance).solve().status, Status::Unsatisfiable);
  }
  EXPECT_FALSE(instance.failed());
  EXPECT_EQ(count_solutions(instance), 3U);
}

TEST(Scopes, ACallThatThrowsChangesNothing) {
  Instance instance = flatten(
      "var 1..9: x; opt int: o;"
      "predicate bad(int: n) = x < n /\\ assert(uniform(1, 9) < 0, \"never\");");
  for (int depth = 0; depth < 2; ++depth) {
    const std::string before = instance.dump();
    instance.set_seed(5);
    const Value draw = instance.evaluate("uniform(1, 1000000)");
    instance.set_seed(5);
    EXPECT_THROW(instance.add("var 1..2: y; constraint x < ;"), SyntaxError);
    EXPECT_THROW(instance.add("var 1..2: y; constraint z;"), TypeError);
    EXPECT_THROW(instance.add("var 1..2: y; constraint x < y; constraint bad(3);"),
                 EvaluationError);
    EXPECT_THROW(instance.call(instance.predicate("bad"), 4), EvaluationError);
    EXPECT_THROW(instance.add("int: y;"), EvaluationError);
    EXPECT_REPORT(TypeError, instance.add("o = 3;"), "too late");
    EXPECT_EQ(instance.dump(), before);
    EXPECT_EQ(instance.depth(), static_cast<std::size_t>(depth));
    EXPECT_THROW(instance.variable("y"), UsageError);
    EXPECT_EQ(instance.evaluate("uniform(1, 1000000)"), draw);
    instance.push();
  }
}

TEST(Scopes, PopTakesBackNamesCodeOutputAndTheSolveItem) {
  Instance instance = flatten("var 1..5: x; solve minimize x;");
  for (const int factor : {2, 3}) {
    const Scope scope(instance);
    instance.add("function var int: f(var int: v) = v * " + std::to_string(factor) +
                 "; var int: y = f(x); solve maximize y; output [\"y is \\(y)\"];");
    EXPECT_EQ(instance.goal(), Goal::Maximize);
    const Solution best = solve(instance);
    EXPECT_EQ(best.objective(), Value(5 * factor));
    EXPECT_EQ(instance.output(best), "y is " + std::to_string(5 * factor));
  }
  EXPECT_EQ(instance.output(solve(instance), {.objective = true}), "x = 1;\n_objective = 1;\n");
}

TEST(Scopes, TheWorldStaysOpen) {
  Instance instance = flatten(
      "var 1..4: x; var bool: big = x > 2; var int: unused = x * x; var bool: c;"
      "constraint big \\/ c;");
  instance.add("constraint not big /\\ unused > 1;");
  EXPECT_EQ(count_solutions(instance), 1U);
  EXPECT_EQ(solve(instance)["x"], 2);
}

TEST(Scopes, CommitKeepsAndGuardsCloseWhatIsLeftOpen) {
  Instance instance = flatten("var 1..9: x;");
  const Variable x = instance.variable("x");
  EXPECT_THROW(instance.pop(), UsageError);
  {
    Scope outer(instance);
    {
      Scope inner(instance);
      instance.add("constraint x < 5;");
      EXPECT_THROW(outer.commit(), UsageError);
      inner.commit();
    }
    EXPECT_EQ(x.max(), 4);
    instance.push();
  }
  EXPECT_EQ(instance.depth(), 0U);
  EXPECT_EQ(x.max(), 9);
  {
    const Scope closed_by_hand(instance);
    instance.pop();
    instance.push();
  }
  EXPECT_EQ(instance.depth(), 1U);
}

TEST(Scopes, RoundsLeaveNoMemoryBehind) {
  Instance instance = flatten(
      "array[1..20] of var 0..9: x; constraint sum(x) > 30;"
      "predicate keep(int: n) = forall(i in 1..n)(x[i] * x[i + 1] = i mod 4);");
  const Predicate keep = instance.predicate("keep");
  const auto bytes_after = [&](int rounds) {
    for (int round = 0; round < rounds; ++round) {
      const Scope scope(instance);
      instance.call(keep, round % 10);
      instance.add("var 0..9: y" + std::to_string(round) + " = x[20]; constraint x[19] != " +
                   std::to_string(round) + " \\/ x[18] > x[17];");
    }
    return static_cast<double>(mallinfo2().uordblks);
  };
  const double warm = bytes_after(200);
  EXPECT_NEAR(bytes_after(5000), warm, 20000);
}

TEST(Handles, ThrowOnceTheirTargetIsPopped) {
  Instance instance = flatten("var 1..3: x; predicate small() = x < 3;");
  const std::string items = "var 1..3: y; predicate same() = x = y;";
  instance.push();
  instance.add(items);
  const Variable x = instance.variable("x");
  const Variable y = instance.variable("y");
  const Predicate small = instance.predicate("small");
  const Predicate same = instance.predicate("same");
  const Solution solution = solve(instance);
  instance.pop();

  instance.push();
  instance.add(items);
  EXPECT_REPORT(UsageError, y.domain(), "`y` was popped");
  EXPECT_REPORT(UsageError, instance.call(same), "`same` was popped");
  instance.call(small);
  EXPECT_EQ(x.max(), 2);
  EXPECT_TRUE(solution.contains("y"));
}

TEST(Handles, BelongToOneInstanceAndFollowIt) {
  const Program program = Program::from_string("var 1..3: x; predicate low(var int: v) = v < 2;");
  auto first = std::make_unique<Instance>(program);
  Instance second(program);
  const Variable x = first->variable("x");
  EXPECT_THROW(second.call(first->predicate("low"), 1), UsageError);
  EXPECT_THROW(second.call(second.predicate("low"), x), UsageError);
  EXPECT_THROW(second.predicate("high"), UsageError);
  {
    const Instance moved = std::move(*first);
    EXPECT_THROW(first->push(), UsageError);
    EXPECT_EQ(x.max(), 3);
  }
  EXPECT_REPORT(UsageError, x.max(), "is gone");
}

TEST(Incumbent, SurvivesPopsFixingAndUnification) {
  Instance instance = flatten("var 1..9: x; var 1..9: y; var bool: b; var bool: n = not b;");
  instance.set_incumbent(Solution({{"x", 3}, {"y", 7}, {"n", false}}));
  for (int round = 0; round < 2; ++round) {
    const Scope scope(instance);
    instance.add("constraint x = y; constraint x = 5; constraint not b;");
    EXPECT_EQ(instance.evaluate("(sol(x), sol(y), sol(n))"), Value(std::tuple(3, 7, false)));
  }
  EXPECT_REPORT(UsageError, instance.set_incumbent(Solution({{"x", 1.5}})), "does not fit `x`");
  EXPECT_EQ(instance.evaluate("sol(x)"), 3);
  instance.clear_incumbent();
  EXPECT_THROW(instance.add("constraint x = sol(x);"), EvaluationError);
}

TEST(Incumbent, RandomDrawsDifferFromScopeToScope) {
  Instance instance = flatten("var 1..1000000: x; predicate draw() = x = uniform(1, 1000000);");
  std::set<std::int64_t> draws;
  for (int round = 0; round < 5; ++round) {
    const Scope scope(instance);
    instance.call(instance.predicate("draw"));
    draws.insert(instance.variable("x").value().as_int());
  }
  EXPECT_EQ(draws.size(), 5U);
}

TEST(Names, AreThoseOfTheModelThatAreInScope) {
  Instance instance = flatten("enum E = {A}; var E: e; predicate p() = true;");
  const std::vector<std::string> names{"A", "E", "e", "p"};
  {
    const Scope scope(instance);
    instance.add("int: n = 1;");
    EXPECT_EQ(instance.names().size(), names.size() + 1);
  }
  EXPECT_EQ(instance.names(), names);
}

TEST(Flattening, IsProfiledByLineAndFunction) {
  const Program program = Program::from_string(R"(array[1..50] of var 0..9: x;
    predicate apart(int: i) = x[i] != x[i + 1];
    constraint forall(i in 1..49, twice in 1..2)(apart(i));)");
  EXPECT_TRUE(Instance(program).profile().lines.empty());
  const Profile profile = Instance(program, {}, {.profile = true}).profile();
  const auto cost_of = [](const std::vector<ProfileEntry>& entries, const std::string& place) {
    const auto found = std::ranges::find(entries, place, &ProfileEntry::place);
    return found != entries.end() ? found->cost : Cost();
  };
  EXPECT_EQ(cost_of(profile.lines, "<model>:1").variables, 50U);
  EXPECT_EQ(cost_of(profile.lines, "<model>:2").constraints, 49U);
  EXPECT_EQ(cost_of(profile.functions, "apart").cse_hits, 49U);
  EXPECT_PRED2(contains, profile.folded_stacks(), "main <model>:3;apart <model>:2 ");
}

TEST(Flattening, StopsOnRequestAndIsUndone) {
  bool stop = false;
  Instance instance(Program::from_string("var 1..9: x;"), {},
                    {.should_stop = [&] { return stop; }});
  stop = true;
  EXPECT_THROW(instance.add("constraint x < 5 /\\ forall(i, j in 1..1000000)(i + j > 0);"),
               InterruptedError);
  EXPECT_EQ(instance.variable("x").max(), 9);
}

TEST(Flattening, SaysWhereItFailed) {
  Instance instance = flatten("var 1..9: x;\nconstraint x > 4;");
  EXPECT_FALSE(instance.failure_location());
  instance.add("constraint x != 7;\nconstraint x < 3;", "more.mzn", 10);
  const Location place = instance.failure_location().value();
  EXPECT_EQ(place.file, "more.mzn");
  EXPECT_EQ(place.line, 11);
}

TEST(Export, DecomposesWhatTheTargetLacksAndChangesNothing) {
  Instance instance = flatten(
      "include \"all_different.mzn\"; array[0..3] of var 1..5: x; constraint all_different(x);");
  const std::string before = instance.dump();
  const std::string standard = instance.flatzinc();
  EXPECT_FALSE(contains(standard, "all_different"));
  EXPECT_PRED2(contains, standard, "output_array([0..3])");
  EXPECT_PRED2(contains, instance.flatzinc({GecodeSolver::is_native}), "fzn_all_different_int");
  EXPECT_EQ(instance.dump(), before);
}

TEST(Export, AFailureLeavesTheOldFileWhole) {
  namespace fs = std::filesystem;
  const fs::path folder = fs::temp_directory_path() / ("nanozinc-" + std::to_string(getpid()));
  fs::create_directory(folder);
  const fs::path file = folder / "flat.fzn";
  std::ofstream(file) << "old";
  Instance instance = flatten(
      "include \"all_different.mzn\"; array[1..4] of var 1..5: x; constraint all_different(x);");
  const auto refuse = [](std::string_view) -> bool { throw UnsupportedError("no"); };
  EXPECT_THROW(instance.write_flatzinc(file, {refuse}), UnsupportedError);
  EXPECT_EQ(fs::file_size(file), 3U);
  instance.write_flatzinc(file);
  EXPECT_EQ(fs::file_size(file), instance.flatzinc().size());
  EXPECT_THROW(instance.write_flatzinc(folder / "none" / "flat.fzn"), FileError);
  EXPECT_EQ(fs::remove_all(folder), 2U);
}

}  // namespace
}  // namespace nanozinc
