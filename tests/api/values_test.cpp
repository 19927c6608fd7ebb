// Values of each type on their way in, as data and arguments, and out, as solutions and domains.
#include "fixtures.hpp"

namespace nanozinc {
namespace {

using Matrix = std::vector<std::vector<int>>;

TEST(Values, ConvertFromAndToPlainCpp) {
  const Matrix rows{{1, 2, 3}, {4, 5, 6}};
  const Value matrix = rows;
  EXPECT_EQ(matrix.at({2, 1}), 4);
  EXPECT_EQ(matrix.as<Matrix>(), rows);
  EXPECT_EQ(matrix.as<std::vector<double>>().size(), 6U);
  EXPECT_EQ(to_string(matrix), "array2d(1..2, 1..3, [1, 2, 3, 4, 5, 6])");
  EXPECT_EQ(Value(std::set{3, 1, 2}), Value(IntSet::range(1, 3)));
  EXPECT_EQ(Value(std::vector{true, false})[2], false);
  EXPECT_EQ(Value(std::optional<int>()).as<std::optional<int>>(), std::nullopt);
  EXPECT_EQ(to_string(Value::record({{"b", 2.0}, {"a", "\"q\"\n"}})), R"((a: "\"q\"\n", b: 2.0))");
}

TEST(Values, MisuseThrows) {
  EXPECT_THROW(Value(1.5).as_int(), UsageError);
  EXPECT_THROW(Value(300).as<std::int8_t>(), UsageError);
  EXPECT_THROW(Value(UINT64_MAX).kind(), UsageError);
  EXPECT_THROW(Value(Matrix{{1}, {2, 3}}).kind(), UsageError);
  EXPECT_THROW(Value::array({{1, 3}}, {1, 2}), UsageError);
  EXPECT_THROW(Value(std::tuple(1, 2)).field(3), UsageError);
  EXPECT_THROW(IntSet::range(0, unbounded).values(), UsageError);
  EXPECT_REPORT(UsageError, Value(std::vector{7, 8})[0], "the index 0 is outside 1..2");
}

TEST(Data, ComesFromValuesOfEveryType) {
  Data data;
  data.set("Colour", std::vector{"Red", "Green", "dark blue"})
      .set("favourite", "Green")
      .set("liked", Value::set({Value::member("dark blue"), Value::member("Red")}))
      .set("price", std::vector{1.5, 2e-9, 1e22})
      .set("grid", Matrix{{1, 2}, {3, 4}})
      .set("shifted", Value::array({{-1, 0}}, {true, false}))
      .set("gaps", std::vector<std::optional<int>>{1, std::nullopt})
      .set("holes", IntSet::of({1, 2, 9}))
      .set("span", Value::float_set({{0.5, 1.5}}))
      .set("odd name", "a \"b\" \\(c)\n")
      .set("job", Value::record({{"size", 3}, {"tag", std::tuple(true, Value::member("Red"))}}));
  Instance instance = flatten(R"(
      enum Colour; Colour: favourite; set of Colour: liked; array[Colour] of float: price;
      array[0..1, 5..6] of int: grid; array[int] of bool: shifted; array[int] of opt int: gaps;
      set of int: holes; set of float: span; string: 'odd name';
      record(int: size, tuple(bool, Colour): tag): job;)",
                              data);
  EXPECT_EQ(instance.evaluate("favourite").as_int(), 2);
  EXPECT_EQ(to_string(instance.evaluate("liked")), "{Red, 'dark blue'}");
  EXPECT_EQ(instance.evaluate("price")["Green"], 2e-9);
  EXPECT_EQ(instance.evaluate("price")["dark blue"], 1e22);
  EXPECT_EQ(instance.evaluate("grid").at({1, 5}), 3);
  EXPECT_EQ(instance.evaluate("shifted[-1]"), true);
  EXPECT_TRUE(instance.evaluate("gaps")[2].is_absent());
  EXPECT_EQ(instance.evaluate("holes").as_set(), IntSet::of({9, 2, 1}));
  EXPECT_EQ(instance.evaluate("1.25 in span"), true);
  EXPECT_EQ(instance.evaluate("'odd name'"), "a \"b\" \\(c)\n");
  EXPECT_EQ(instance.evaluate("job").field("tag").field(2), Value::member("Red"));
}

TEST(Data, ComesFromSeveralTextsAndMayNameTheMembersOfAnEnum) {
  const Program program =
      Program::from_string("enum E; int: a; int: b; var E: e; constraint e > Low;");
  Instance instance(program, Data::from_dzn("a = b + 1; E = {Low, High};").add_json(R"({"b": 4})"));
  EXPECT_EQ(instance.evaluate("a"), 5);
  EXPECT_EQ(solve(instance)["e"].as_string(), "High");
  EXPECT_REPORT(TypeError, Instance(program, Data::from_dzn("a = 1; b = 1; E = {A};")), "Low");
}

TEST(Data, AllThatIsMissingIsListedAtOnce) {
  const Program program = Program::from_string("int: n; opt int: o;\nbool: b; enum E; float: f;");
  EXPECT_EQ(program.parameters(), (std::vector<std::string>{"n", "b", "E", "f"}));
  EXPECT_REPORT(EvaluationError, Instance(program, Data().set("n", 1)),
                "<model>:2:7: error: the parameters `b`, `E` and `f` have no value");
  EXPECT_THROW(Data::from_file("no such file.dzn"), FileError);
}

constexpr const char* all_types = R"(
    enum Day = {Mon, Tue} ++ Extra(1..2);
    var Day: day; var bool: b; var 0.0..4.0: f; var set of Day: free; var opt 1..3: o;
    array[Day, 0..1] of var 0..9: shift;
    var record(1..3: size, tuple(bool, Day): tag): job;)";

TEST(Variables, ShowTheirDomainsByNameAndIndex) {
  Instance instance = flatten(all_types);
  const Variable cell = instance.variable("shift").at({"Extra(1)", 0});
  EXPECT_EQ(cell.name(), "shift[Extra(1),0]");
  instance.add("constraint " + cell.name() + " != 4 /\\ Tue in free /\\ f <= 2.5 /\\ job.tag.1;");
  EXPECT_EQ(cell.domain(), IntSet::of_ranges({{0, 3}, {5, 9}}));
  EXPECT_EQ(instance.variable("free").required_members(), IntSet::of({2}));
  EXPECT_EQ(instance.variable("f").float_bounds(), (FloatRange{0.0, 2.5}));
  EXPECT_TRUE(instance.variable("o").may_be_absent());
  EXPECT_EQ(instance.variable("job").field("tag").field(1).value(), true);
  EXPECT_FALSE(instance.variable("job").is_fixed());
  EXPECT_EQ(instance.variable("shift").elements().size(), 8U);
  EXPECT_EQ(instance.variables().size(), 7U);
  EXPECT_THROW(instance.variable("shift").at({"Wed", 0}), UsageError);
  EXPECT_THROW(instance.variable("shift").domain(), UsageError);
  EXPECT_THROW(instance.variable("day").value(), UsageError);
}

TEST(Solutions, HoldEveryTypeAndServeAnotherInstance) {
  Instance instance = flatten(all_types);
  instance.add(R"(constraint day = Extra(2) /\ b /\ f = 1.5 /\ free = {Mon} /\ absent(o)
      /\ forall(d in Day, i in 0..1)(shift[d, i] = d + i) /\ job = (size: 2, tag: (false, Tue));)");
  const Solution solution = solve(instance);
  EXPECT_EQ(solution["day"].as_string(), "Extra(2)");
  EXPECT_EQ(solution["free"].as<std::vector<std::string>>(), std::vector<std::string>{"Mon"});
  EXPECT_TRUE(solution["o"].is_absent());
  EXPECT_EQ(solution["shift"].at({"Tue", 1}), 3);
  EXPECT_EQ(solution[instance.variable("job").field("size")], 2);
  EXPECT_FALSE(solution.objective());
  EXPECT_THROW(solution["night"], UsageError);

  Instance other = flatten(all_types);
  EXPECT_EQ(other.output(solution), instance.output(solution));
  EXPECT_EQ(other.evaluate("f * sum(shift)", solution), 36.0);
  EXPECT_REPORT(UsageError, other.output(Solution()), "no value for `day`");
}

TEST(Calls, ChooseTheOverloadAndCoerceArguments) {
  Instance instance = flatten(std::string(all_types) + R"(
      predicate set_to(Day: d) = day = d;
      predicate set_to(float: x) = f = x;
      predicate set_to(set of Day: days) = free = days;
      predicate set_to(record(int: size, tuple(bool, Day): tag): r) = job = r;
      predicate total(array[int] of var int: xs, opt int: n) = sum(xs) = n default 10;
      predicate same(any $T: left, any $T: right) = left = right;)");
  const Predicate set_to = instance.predicate("set_to");
  const Value tuesday = Value::member("Tue");
  instance.call(set_to, Value::member("Extra(1)"));
  instance.call(set_to, 3);
  instance.call(set_to, Value::set({tuesday}));
  instance.call(set_to, Value::record({{"size", 1}, {"tag", std::tuple(true, tuesday)}}));
  const Variable cell = instance.variable("shift").at({"Mon", 1});
  instance.call(instance.predicate("total"), Value::array({cell, instance.variable("b")}),
                std::nullopt);
  instance.call(instance.predicate("same"), instance.variable("o"), 2);
  EXPECT_REPORT(TypeError, instance.call(set_to, "text"), "no predicate `set_to` takes");
  EXPECT_THROW(instance.call(set_to, Value::member("Wed")), TypeError);

  const Solution solution = solve(instance);
  EXPECT_EQ(solution["day"].as_int(), 3);
  EXPECT_EQ(solution["f"], 3.0);
  EXPECT_EQ(to_string(solution["free"]), "{Tue}");
  EXPECT_EQ(to_string(solution["job"]), "(size: 1, tag: (true, Tue))");
  EXPECT_EQ(solution[cell], 9);
  EXPECT_EQ(solution["b"], true);
  EXPECT_EQ(solution["o"], 2);
}

TEST(Variables, AreCreatedByADriver) {
  Instance instance = flatten("");
  const Variable slack = instance.new_int(IntSet::of({1, 5}));
  instance.new_set(IntSet::range(1, 2), "some set");
  instance.new_bool("var");
  EXPECT_EQ(count_solutions(instance), 16U);
  EXPECT_EQ(instance.new_float({-1, 2}, "f").float_bounds(), (FloatRange{-1, 2}));
  instance.add("constraint " + slack.name() + " > 1 /\\ 'var' /\\ 'some set' = {} /\\ f = 0.5;");
  EXPECT_EQ(instance.output(solve(instance)), "'some set' = {};\n'var' = true;\nf = 0.5;\n");
  EXPECT_THROW(instance.new_bool("f"), TypeError);
}

}  // namespace
}  // namespace nanozinc
