// The flat program, change sets and the contract with a back end, without any real solver.
#include <nanozinc/nanozinc.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

using Names = std::multiset<std::string>;

template <typename Handles>
Names names_of(const Handles& handles) {
  Names names;
  for (const auto& handle : handles) names.emplace(handle.name());
  return names;
}

/// Writes down what it is given, and runs the test's own search.
struct Recorder : Backend {
  std::string name() const override { return "Recorder"; }
  SolverLevel level() const override { return its_level; }
  bool takes(std::string_view predicate) const override {
    return natives.contains(std::string(predicate));
  }
  std::optional<Redefinition> redefinition(std::string_view predicate) const override {
    const auto found = redefinitions.find(std::string(predicate));
    return found == redefinitions.end() ? std::nullopt : std::optional(found->second);
  }
  void apply(const ChangeSet& changes) override {
    if (changes.from_scratch) ++fresh_starts;
    given.merge(names_of(changes.new_constraints));
  }
  SearchEnd search(Search& search) override { return on_search(search); }

  SolverLevel its_level = SolverLevel::FromScratch;
  std::set<std::string> natives;
  std::map<std::string, Redefinition> redefinitions;
  std::function<SearchEnd(Search&)> on_search = [](Search&) { return SearchEnd::Incomplete; };
  Names given;
  int fresh_starts = 0;
};

struct Rig {
  Rig(const std::string& model, SolverLevel level = SolverLevel::FromScratch)
      : instance(flatten(model)), solver(instance, make_backend(level)) {}
  std::unique_ptr<Backend> make_backend(SolverLevel level) {
    auto made = std::make_unique<Recorder>();
    made->its_level = level;
    backend = made.get();
    return made;
  }

  Instance instance;
  Recorder* backend;
  Solver solver;
};

constexpr const char* three_different =
    R"(include "all_different.mzn"; array[1..3] of var 1..3: x; constraint all_different(x);)";

TEST(FlatProgram, ShowsVariablesConstraintsAndTheSolveItem) {
  Instance instance = flatten(R"(
    var {1, 3, 5}: x; var 0..9: y; var 4..4: z; var set of 1..3: s; var 0.5..2.0: f;
    constraint 2 * x + 3 * y <= 20 + z;
    solve :: int_search([y, z], first_fail, indomain_max) maximize y;)");
  const FlatProgram flat(instance);
  EXPECT_EQ(names_of(flat.variables()), (Names{"f", "s", "x", "y"}));
  const FlatVariable x = flat.variables_of("x").at(0);
  EXPECT_EQ(x.domain(), IntSet::of({1, 3, 5}));
  EXPECT_TRUE(x.has_holes() && x.is_named());
  EXPECT_EQ(flat.variables_of("f").at(0).float_bounds(), (FloatRange{0.5, 2.0}));
  EXPECT_EQ(flat.variables_of("s").at(0).domain(), IntSet::range(1, 3));
  EXPECT_THROW(x.float_bounds(), UsageError);

  const FlatConstraint linear = flat.constraints().at(0);
  EXPECT_EQ(linear.name(), "int_lin_le");
  EXPECT_EQ(linear[1][0].as_variable(), x);
  EXPECT_EQ(linear[2].as_int(), 24);
  EXPECT_EQ(linear.location().line, 3);
  EXPECT_THROW(linear[3], UsageError);

  EXPECT_EQ(flat.goal(), Goal::Maximize);
  EXPECT_EQ(flat.objective()->as_variable().bounds(), (IntRange{0, 7}));
  const FlatTerm search = flat.solve_annotations().at(0);
  EXPECT_EQ(search.as_string(), "int_search");
  EXPECT_EQ(search[0][1].as_int(), 4);
  EXPECT_EQ(search[1].as_string(), "first_fail");
}

TEST(FlatProgram, HandleFromAPoppedScopeThrows) {
  Instance instance = flatten("var 1..5: x;");
  const FlatProgram flat(instance);
  const FlatVariable x = flat.variables().at(0);
  instance.push();
  instance.add("var 1..5: y; constraint x < y;");
  const FlatVariable y = flat.variables_of("y").at(0);
  EXPECT_EQ(x.bounds().max, 4);
  instance.pop();
  instance.push();
  instance.add("var 1..5: z;");
  EXPECT_THROW(y.bounds(), UsageError);
  EXPECT_EQ(x.bounds().max, 5);
}

TEST(ChangeTracker, ReportsEachKindOfChange) {
  Instance instance = flatten(R"(
    var -5..5: x; var 0..9: y; var 0..9: z; var bool: c; constraint abs(x) > y \/ c;)");
  ChangeTracker tracker(instance);
  const ChangeSet whole = tracker.take();
  EXPECT_TRUE(whole.from_scratch);
  EXPECT_EQ(whole.new_constraints.size(), 3U);
  EXPECT_TRUE(tracker.take().empty());

  instance.push();
  instance.add("constraint c; constraint y = z; var -4..20: w; constraint w < x;");
  const ChangeSet changes = tracker.take();
  EXPECT_TRUE(changes.push);
  EXPECT_EQ(names_of(changes.new_variables), Names{"w"});
  EXPECT_EQ(names_of(changes.new_constraints), Names{"int_lt"});
  EXPECT_TRUE(names_of(changes.narrowed_variables).contains("x"));
  EXPECT_EQ(changes.substitutions.size(), 1U);
  EXPECT_EQ(changes.removed_constraints.size(), 3U);
  EXPECT_EQ(changes.removed_variables.size(), 2U);

  instance.add("constraint x < -4;");
  EXPECT_TRUE(tracker.take().failed);
  instance.pop();
  const ChangeSet undone = tracker.take();
  EXPECT_EQ(undone.pops, 1U);
  EXPECT_FALSE(undone.failed || undone.push);
  EXPECT_TRUE(undone.new_constraints.empty());
}

TEST(ChangeTracker, CommittedScopesDoNotPileUp) {
  Instance instance = flatten("var 0..99: x;");
  ChangeTracker tracker(instance);
  std::size_t scopes = 0;
  const auto follow = [&] {
    const ChangeSet changes = tracker.take();
    scopes += (changes.push ? 1 : 0) - changes.pops - changes.commits;
  };
  for (int round = 0; round < 10; ++round) {
    follow();
    instance.push();
    instance.add("constraint x > lb(x);");
    follow();
    instance.commit();
  }
  follow();
  EXPECT_EQ(scopes, 0U);
}

TEST(Backend, GetsTheDecompositionAndTheInstanceKeepsTheGlobal) {
  for (const SolverLevel level : {SolverLevel::FromScratch, SolverLevel::Incremental}) {
    Rig rig(three_different, level);
    rig.backend->natives = {"int_ne"};
    const std::string before = rig.instance.dump();
    EXPECT_EQ(rig.solver.solve().stop_reason, StopReason::Incomplete);
    EXPECT_EQ(rig.backend->given, (Names{"int_ne", "int_ne", "int_ne"}));
    EXPECT_EQ(rig.instance.dump(), before);
  }
}

TEST(Backend, IncrementalOneGetsEachConstraintOnce) {
  Rig rig(three_different, SolverLevel::Incremental);
  rig.backend->natives = {"int_ne", "int_le"};
  for (int round = 0; round < 2; ++round) {
    const Scope scope(rig.instance);
    rig.instance.add("constraint x[1] <= x[2];");
    rig.solver.solve();
  }
  EXPECT_EQ(rig.backend->given, (Names{"int_le", "int_le", "int_ne", "int_ne", "int_ne"}));
  EXPECT_EQ(rig.backend->fresh_starts, 1);
}

TEST(Backend, RedefinitionLeavesNoNameBehind) {
  Rig rig(three_different);
  rig.backend->natives = {"mine_apart"};
  rig.backend->redefinitions["int_ne"] = {"mine_ne", {{"mine.mzn", R"(
    predicate mine_apart(array[int] of var int: pair);
    predicate mine_ne(var int: a, var int: b) = mine_apart([a, b]);)"}}};
  rig.solver.solve();
  EXPECT_EQ(rig.backend->given, (Names{"mine_apart", "mine_apart", "mine_apart"}));
  EXPECT_THROW(rig.instance.predicate("mine_ne"), UsageError);
}

TEST(Backend, CircularRedefinitionIsRefused) {
  Rig rig("var 1..3: x; var 1..3: y; constraint x != y;");
  rig.backend->redefinitions["int_ne"] = {
      "mine_ne", {{"mine.mzn", "predicate mine_ne(var int: a, var int: b) = a != b;"}}};
  EXPECT_REPORT(UnsupportedError, rig.solver.solve(), "in circles");
}

TEST(Backend, UnsupportedConstraintIsNamedAndPlaced) {
  Rig rig("var 1..3: x; var 1..3: y;", SolverLevel::Incremental);
  rig.instance.push();
  rig.instance.add("constraint x * y = 6;", "extra.mzn", 7);
  EXPECT_REPORT(UnsupportedError, rig.solver.solve(),
                "does not support the constraint `int_times`");
  EXPECT_REPORT(UnsupportedError, rig.solver.solve(), "extra.mzn:7");
  rig.instance.pop();
  EXPECT_EQ(rig.solver.solve().status, Status::Stopped);
}

TEST(Backend, WarmStartSeesTheIncumbentThroughAliases) {
  Rig rig("var 1..9: x; var 1..9: y; var 1..9: z;", SolverLevel::WarmStart);
  rig.instance.set_incumbent(Solution({{"y", 7}}));
  rig.instance.add("constraint x = y;");
  rig.backend->on_search = [](Search& search) {
    std::vector<Value> values;
    for (const FlatVariable& variable : search.variables()) {
      values.push_back(search.start_value(variable).value_or(2));
    }
    search.report(values);
    return SearchEnd::Incomplete;
  };
  const Solution solution = rig.solver.solve().solution.value();
  EXPECT_EQ(solution["x"], Value(7));
  EXPECT_EQ(solution["z"], Value(2));
}

TEST(Backend, UnboundedAndMalformedAnswers) {
  Rig rig("var int: x; solve maximize x;");
  rig.backend->on_search = [](Search&) { return SearchEnd::Unbounded; };
  EXPECT_EQ(rig.solver.solve().status, Status::Unbounded);
  rig.backend->on_search = [](Search& search) {
    search.report({1, 2});
    return SearchEnd::Complete;
  };
  EXPECT_REPORT(SolverError, rig.solver.solve(), "2 values for 1 variables");
}

}  // namespace
}  // namespace nanozinc
