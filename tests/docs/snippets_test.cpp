// The examples that the documents show, each with what it needs around it.
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <gtest/gtest.h>

#include <filesystem>

namespace {

namespace nz = nanozinc;
using namespace std::chrono_literals;

class Curriculum : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::current_path(here_ / "../../examples/curriculum"); }
  void TearDown() override { std::filesystem::current_path(here_); }

 private:
  std::filesystem::path here_ = std::filesystem::current_path();
};

TEST_F(Curriculum, Readme) {
  auto program = nz::Program::from_file("curriculum.mzn");
  nz::Instance instance(program, nz::Data::from_file("term.dzn"));
  nz::GecodeSolver solver(instance);
  auto best = solver.solve({.solution_limit = 1});
  auto free_period = instance.predicate("free_period");
  for (int round = 0; round < 2500; ++round) {
    instance.set_incumbent(*best.solution);
    nz::Scope scope(instance);
    instance.call(free_period, 1 + round % 6);
    instance.add("constraint cost < sol(cost);");
    if (auto result = solver.solve({.fail_limit = 250}); result.solution) best = result;
  }
  EXPECT_LT(best.solution->objective()->as_int(), 1000);
}

TEST_F(Curriculum, LargeNeighbourhoodSearch) {
  const auto program = nz::Program::from_file("curriculum.mzn");
  const auto data = nz::Data::from_file("term.dzn");
  nz::Instance instance(program, data);
  nz::GecodeSolver solver(instance);
  const auto first = solver.solve({.solution_limit = 1}).solution->objective()->as_int();

  nz::Result result = nz::large_neighbourhood_search(instance, solver, {.round_limit = 50});
  EXPECT_LT(result.solution->objective()->as_int(), first);

  const auto one_period = [](nz::Round& round) {
    round.instance.call(round.instance.predicate("free_period"), 1 + round.random() % 6);
  };
  result = nz::large_neighbourhood_search(
      instance, solver,
      {.neighbourhoods = {nz::Neighbourhood::uniform("period"), {"one period", one_period}},
       .annealing = nz::Annealing{.temperature = 20},
       .round_limit = 50});
  EXPECT_LT(result.solution->objective()->as_int(), first);

  const nz::LnsWorkers workers{.threads = 2, .attach = [](nz::Instance& each) {
                                 return std::make_unique<nz::GecodeSolver>(each);
                               }};
  result = nz::large_neighbourhood_search(program, data, workers, {.round_limit = 50});
  EXPECT_LT(result.solution->objective()->as_int(), first);
}

TEST(Snippets, SeveralObjectives) {
  nz::Instance instance(
      nz::Program::from_string("array[1..3] of var 0..4: x; constraint sum(x) = 4;"));
  nz::GecodeSolver solver(instance);
  nz::Result best = nz::lexicographic(instance, solver, {{"max(x)"}, {"x[1]", nz::Goal::Maximize}});
  nz::Solutions front = nz::pareto_front(instance, solver, {{"x[1]"}, {"x[2]"}, {"x[3]"}});
  EXPECT_EQ((*best.solution)["x"][1], 2);
  EXPECT_EQ(front.solutions.size(), 15U);
}

TEST(Snippets, ChangingAnInstance) {
  nz::Instance instance(nz::Program::from_string(R"(
    array[1..3] of var 0..9: start;
    predicate before(var int: first, var int: second, int: gap) = first + gap <= second;)"));
  nz::Variable start = instance.variable("start");
  nz::Predicate before = instance.predicate("before");
  std::int64_t earliest = 0;
  {
    nz::Scope scope(instance);
    instance.add("include \"all_different.mzn\"; constraint all_different(start);");
    instance.call(before, start[1], start[2], 3);
    nz::Variable slack = instance.new_int(nz::IntSet::range(0, 9), "slack");
    instance.add("solve minimize slack;");
    if (!instance.failed()) earliest = start[2].min();
  }
  EXPECT_EQ(earliest, 3);
  EXPECT_EQ(start[2].min(), 0);
}

TEST(Snippets, Values) {
  const auto program = nz::Program::from_string(R"(
    enum Colour; array[Colour] of float: price;
    array[Colour] of var 2..2: amount; array[1..2, 1..2] of var 7..7: grid;)");
  nz::Data data;
  data.set("Colour", std::vector{"Red", "Green"}).set("price", std::vector{2.5, 4.0});
  nz::Instance instance(program, data);
  nz::Solution solution = nz::GecodeSolver(instance).solve().solution.value();

  auto grid = solution["grid"].as<std::vector<std::vector<int>>>();
  double green = instance.evaluate("price")["Green"].as_float();
  nz::Value spent = instance.evaluate("sum(c in Colour)(price[c] * amount[c])", solution);
  EXPECT_EQ(grid[1][1], 7);
  EXPECT_EQ(green, 4.0);
  EXPECT_EQ(spent, 13.0);
}

TEST(Snippets, Solving) {
  nz::Instance instance(nz::Program::from_string("var 1..3: x; solve maximize x;"));
  nz::GecodeSolver solver(instance);
  nz::Result result = solver.solve({.time_limit = 10s, .threads = 4});
  std::string text = result.solution ? instance.output(*result.solution) : "none";
  EXPECT_EQ(text, "x = 3;\n");
}

}  // namespace
