#include <nanozinc/error.hpp>

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <random>
#include <set>

#include "interpreter/builtin.hpp"
#include "interpreter/builtins/value_text.hpp"
#include "interpreter/runtime.hpp"
#include "propagate/builder.hpp"

namespace nanozinc::engine {
namespace {

Value number(Int value) { return Value::integer(value); }
Value real(double value) { return Value::real(value); }
Value text(const char* value) { return Value::string(value); }
Value range(Int min, Int max) { return Value::set({min, max}); }
Value members(std::vector<Int> values) {
  return Value::set(IntRangeSet::of_values(std::move(values)));
}
Value list(std::vector<Value> elements) { return Value::array(std::move(elements)); }
Value term(const char* name, std::vector<Value> arguments = {}) {
  return Value::annotation(name, std::move(arguments));
}

Value numbers(const std::vector<Int>& values) {
  std::vector<Value> elements;
  for (const Int value : values) elements.push_back(number(value));
  return list(std::move(elements));
}

/// The numbers from 1, in that shape.
Value counting(const std::vector<IntRange>& shape) {
  Int size = 1;
  for (const IntRange& index_set : shape) size *= index_set.size();
  std::vector<Value> elements;
  for (Int value = 1; value <= size; ++value) elements.push_back(number(value));
  return Value::array(shape, std::move(elements));
}

/// enum Shape = {Dot, 'a b'} ++ Gon({3, 5}) ++ anon_enum(1)
Value shape_enum() {
  return term("enum", {text("Shape"),
                       list({term("members", {list({text("Dot"), text("a b")})}),
                             term("constructor", {text("Gon"), members({3, 5}), term("int")}),
                             term("anonymous", {number(1)})})});
}

class Builtins : public ::testing::Test {
 protected:
  Value call(std::string_view name, const std::vector<Value>& arguments) {
    Invocation invocation{runtime, arguments, Context::Mixed};
    for (const BuiltinTable table : parameter_builtins()) {
      for (const Builtin& builtin : table) {
        if (builtin.name == name) return builtin.function(invocation);
      }
    }
    ADD_FAILURE() << "no builtin " << name;
    return {};
  }

  std::string shown(std::string_view name, const std::vector<Value>& arguments) {
    const Value result = call(name, arguments);
    if (result.is(Kind::None)) return "undefined";
    return result.is(Kind::String) ? result.as_string() : dzn_text(result);
  }

  Value new_int(const Value& domain) {
    return Value::variable(builder.new_int(domain.as_set()), VarType::Int);
  }

  Builder builder;
  Runtime runtime{builder};
};

TEST_F(Builtins, NamesAreUnique) {
  std::set<std::string_view> names;
  for (const BuiltinTable table : parameter_builtins()) {
    for (const Builtin& builtin : table)
      EXPECT_TRUE(names.insert(builtin.name).second) << builtin.name;
  }
}

TEST(ValueText, Numbers) {
  EXPECT_EQ(show_text(number(-infinity)), "-infinity");
  EXPECT_EQ(float_text(3), "3.0");
  EXPECT_EQ(float_text(0.1 + 0.2), "0.3");
  EXPECT_EQ(float_text(1e16), "1e+16");
  EXPECT_EQ(float_text(-2.5e-7), "-2.5e-07");
}

/// Of any size, with all its digits or with few, so that some lie half way between two texts.
double random_float(std::mt19937_64& random, int greatest_exponent) {
  const auto digits = static_cast<Int>(random()) >> (random() % 64);
  return std::ldexp(static_cast<double>(digits),
                    std::uniform_int_distribution(-greatest_exponent, greatest_exponent)(random));
}

TEST_F(Builtins, FloatsHaveTheDigitsThatPrintfGives) {
  std::mt19937_64 random(1);
  std::array<char, 512> expected{};
  for (int i = 0; i < 20'000; ++i) {
    const double value = random_float(random, i % 10 == 0 ? 900 : 20);
    const int decimals = i % 23;
    std::snprintf(expected.data(), expected.size(), "%9.*f", decimals, value);
    ASSERT_EQ(shown("format", {number(9), number(decimals), real(value), term("float")}),
              expected.data());
    std::snprintf(expected.data(), expected.size(), "%.16g", value);
    const std::string digits = expected.data();
    ASSERT_EQ(float_text(value),
              digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits);
  }
}

TEST_F(Builtins, ASquareIsWhatPowGives) {
  std::mt19937_64 random(1);
  // The compiler would make a product of a constant exponent.
  const volatile double two = 2;
  for (int i = 0; i < 200'000; ++i) {
    const double base = random_float(random, 440) * (i % 10 == 0 ? 1e-40 : 1);
    ASSERT_EQ(call("float_pow", {real(base), real(2)}).as_float(), std::pow(base, two)) << base;
  }
  EXPECT_THROW(call("float_pow", {real(1e200), real(2)}), EvaluationError);
}

TEST_F(Builtins, AppendTakesStringsAndIntegers) {
  EXPECT_EQ(shown("string_append", {}), "");
  EXPECT_EQ(shown("string_append", {text("a"), number(1 - infinity), text(""), number(infinity)}),
            "a-9223372036854775806infinity");
  EXPECT_EQ(shown("string_append", {text("<"), new_int(range(4, 4)), text(">")}), "<4>");
  for (std::size_t length = 400; length < 600; ++length) {
    const std::string start(length, 'x');
    ASSERT_EQ(shown("string_append", {Value::string(start), number(-12), text("y")}),
              start + "-12y");
    ASSERT_EQ(shown("join", {Value::string(start), list({text("a"), text("b")})}),
              'a' + start + 'b');
  }
}

TEST(ValueText, Sets) {
  EXPECT_EQ(show_text(members({})), "{}");
  EXPECT_EQ(show_text(members({4})), "4..4");
  EXPECT_EQ(show_text(members({1, 2, 4})), "{1,2,4}");
  EXPECT_EQ(json_text(members({1, 2, 4})), R"({ "set" : [[1,2],4]})");
  EXPECT_EQ(show_text(Value::set(IntRangeSet::of_ranges({{0, 1}, {9, infinity}}))),
            "{0,1} union 9..infinity");
  EXPECT_EQ(show_text(Value::float_set({{1, 1}, {2, 2}})), "{1.0,2.0}");
  EXPECT_EQ(show_text(Value::float_set({{1, 1}, {2, 3}})), "1.0..1.0 union 2.0..3.0");
}

TEST(ValueText, Enums) {
  const Value type = term("set", {shape_enum()});
  EXPECT_EQ(show_text(range(1, 5), Description(type)),
            "{Dot, a b, Gon(3), Gon(5), to_enum(Shape,5)}");
  EXPECT_EQ(json_text(members({2, 4, 5}), Description(type)),
            R"({"set":[{"e":"a b"}, { "c" : "Gon", "e" : 5}, {"e":"Shape", "i":5}]})");
}

TEST(ValueText, Arrays) {
  EXPECT_EQ(dzn_text(counting({{0, 1}})), "[0: 1, 1: 2]");
  EXPECT_EQ(show_text(counting({{0, 1}, {1, 2}})), "[1, 2, 3, 4]");
  EXPECT_EQ(json_text(counting({{0, 1}, {1, 2}})), "[[1, 2], [3, 4]]");
  EXPECT_EQ(dzn_text(counting({{1, 1}, {0, 0}, {2, 3}})), "array3d(1..1, 0..0, 2..3, [1, 2])");
  const Value type = term("array", {list({term("int"), shape_enum()}), term("int")});
  EXPECT_EQ(dzn_text(counting({{9, 10}, {1, 2}}), Description(type)),
            "\n[|     Dot: 'a b': \n |  9:   1,     2\n | 10:   3,     4\n |]");
}

TEST(ValueText, RecordsAndStrings) {
  const Value type =
      term("record", {list({text("in"), text("s")}), list({shape_enum(), term("string")})});
  const Value record = Value::tuple({number(1), text("a\"\n\r")});
  EXPECT_EQ(show_text(record, Description(type)), "('in': Dot, s: \"a\\\"\\n\r\")");
  EXPECT_EQ(json_text(record, Description(type)), R"({"in": {"e":"Dot"}, "s": "a\"\n\u000d"})");
  EXPECT_EQ(show_text(Value::tuple({Value::absent()})), "(<>,)");
}

TEST_F(Builtins, TextIsMeasuredInCodePoints) {
  EXPECT_EQ(shown("string_length", {text("né")}), "2");
  EXPECT_EQ(shown("justify", {number(-3), text("é")}), "é  ");
  EXPECT_EQ(shown("string_split", {text("né"), text("")}), R"(["n", "é"])");
  EXPECT_EQ(shown("string_split", {text("a--b--"), text("--")}), R"(["a", "b", ""])");
  EXPECT_EQ(shown("format", {number(6), number(2), real(2.345678), term("float")}), "  2.35");
}

TEST_F(Builtins, ReshapingSharesTheElements) {
  const Value flat = counting({{1, 6}});
  const Value matrix = call("array_nd", {range(0, 1), range(1, 3), flat});
  EXPECT_EQ(matrix.parts().data(), flat.parts().data());
  EXPECT_EQ(shown("index_set_1", {matrix}), "0..1");
  EXPECT_THROW(call("array_nd", {range(1, 5), flat}), EvaluationError);
  EXPECT_THROW(call("array_nd", {members({1, 2, 3, 4, 5, 7}), flat}), EvaluationError);
}

TEST_F(Builtins, Slices) {
  const Value matrix = counting({{1, 3}, {1, 3}});
  const Value yes = Value::boolean(true);
  const Value no = Value::boolean(false);
  const Value row = call("slice", {matrix, list({range(2, 2), range(1, 3)}), list({no, yes})});
  EXPECT_EQ(row.parts().data(), &matrix.parts()[3]);
  EXPECT_EQ(shown("slice", {matrix, list({range(2, infinity), range(3, 3)}), list({yes, no})}),
            "[2: 6, 3: 9]");
  EXPECT_EQ(shown("slice", {matrix, list({range(3, 4), range(1, 1)}), list({yes, no})}),
            "undefined");
}

TEST_F(Builtins, IndicesMustFillABoxOnce) {
  EXPECT_EQ(shown("indexed_array", {numbers({3, 2}), numbers({7, 8}), number(1)}), "[2: 8, 3: 7]");
  EXPECT_THROW(call("indexed_array", {numbers({1, 3}), numbers({7, 8}), number(1)}),
               EvaluationError);
  EXPECT_THROW(call("indexed_array", {numbers({1, 3, 3}), numbers({7, 8, 9}), number(1)}),
               EvaluationError);
}

TEST_F(Builtins, JoiningAndSelectingAlongADimension) {
  const Value square = counting({{1, 2}, {1, 2}});
  const Value column = counting({{1, 2}, {1, 1}});
  EXPECT_EQ(json_text(call("concat_along", {square, column, number(2)})), "[[1, 2, 1], [3, 4, 2]]");
  EXPECT_THROW(call("concat_along", {square, column, number(1)}), EvaluationError);
  EXPECT_EQ(json_text(call("select_along", {square, numbers({2}), number(2)})), "[[2], [4]]");
}

TEST_F(Builtins, TiesGoToTheEarlierElement) {
  EXPECT_EQ(shown("sort_by", {numbers({1, 2, 3, 4}), numbers({9, 0, 9, 0})}), "[2, 4, 1, 3]");
  EXPECT_EQ(shown("arg_max", {numbers({0, 9, 9})}), "2");
  EXPECT_EQ(shown("arg_min", {numbers({})}), "undefined");
}

TEST_F(Builtins, FloatSets) {
  const Value wide = Value::float_set({{0, 4}});
  const Value pieces = Value::float_set({{1, 2}, {3, 5}});
  EXPECT_EQ(shown("union", {wide, pieces}), "0.0..5.0");
  EXPECT_EQ(shown("intersect", {wide, pieces}), "1.0..2.0 union 3.0..4.0");
  EXPECT_EQ(shown("diff", {wide, pieces}), "0.0..1.0 union 2.0..3.0");
  EXPECT_EQ(shown("subset", {members({}), wide}), "true");
  EXPECT_EQ(shown("subset", {pieces, wide}), "false");
}

TEST_F(Builtins, PartialFunctionsAreUndefinedAndOverflowIsAnError) {
  EXPECT_EQ(shown("int_pow", {number(-2), number(62)}), "4611686018427387904");
  EXPECT_EQ(shown("int_pow", {number(-1), number(-3)}), "-1");
  EXPECT_EQ(shown("int_pow", {number(0), number(-1)}), "undefined");
  EXPECT_EQ(shown("ln", {real(0)}), "undefined");
  EXPECT_EQ(shown("sqrt", {real(-1)}), "undefined");
  EXPECT_EQ(shown("set_min", {members({})}), "undefined");
  EXPECT_THROW(call("int_pow", {number(2), number(64)}), EvaluationError);
  EXPECT_THROW(call("exp", {real(1000)}), EvaluationError);
  EXPECT_THROW(call("floor", {real(1e30)}), EvaluationError);
}

TEST_F(Builtins, ReadingADomainIsCounted) {
  EXPECT_EQ(shown("lb", {number(4)}), "4");
  EXPECT_EQ(runtime.domain_reads, 0U);
  const Value mixed = list({new_int(members({2, 5})), Value::absent(), number(7)});
  EXPECT_EQ(shown("dom_array", {mixed}), "{2,5,7}");
  EXPECT_GT(runtime.domain_reads, 0U);
  EXPECT_EQ(shown("lb_array", {mixed}), "2");
  EXPECT_EQ(shown("is_fixed", {mixed}), "false");
  EXPECT_THROW(call("fix", {mixed}), EvaluationError);
}

TEST_F(Builtins, ANegatedLiteralHasTheOppositeBounds) {
  const Literal flag(builder.new_bool());
  builder.post(flag);
  EXPECT_EQ(shown("ub", {Value::literal(!flag)}), "0");
  EXPECT_EQ(shown("fix", {Value::optional(!flag, new_int(range(1, 3)))}), "<>");
}

TEST_F(Builtins, ASeedGivesTheSameNumbersAgain) {
  const auto draws = [&](std::uint64_t seed) {
    runtime.random_state = seed;
    std::vector<Int> drawn(20);
    for (Int& value : drawn) value = call("uniform_int", {number(1), number(1000)}).as_int();
    return drawn;
  };
  EXPECT_EQ(draws(1), draws(1));
  EXPECT_NE(draws(1), draws(2));
  EXPECT_THROW(call("uniform_int", {number(2), number(1)}), EvaluationError);
}

TEST_F(Builtins, DistributionsHaveTheirMeans) {
  const auto mean = [&](std::string_view name, const std::vector<Value>& arguments) {
    constexpr int count = 4000;
    double sum = 0;
    for (int i = 0; i < count; ++i) {
      const Value drawn = call(name, arguments);
      sum += drawn.is(Kind::Float) ? drawn.as_float() : static_cast<double>(drawn.as_int());
    }
    return sum / count;
  };
  EXPECT_NEAR(mean("uniform_member", {members({0, 1, 8})}), 3, 0.2);
  EXPECT_NEAR(mean("uniform_float", {real(1), real(2)}), 1.5, 0.05);
  EXPECT_NEAR(mean("normal", {real(5), real(1)}), 5, 0.1);
  EXPECT_NEAR(mean("gamma", {real(2), real(3)}), 6, 0.3);
  EXPECT_NEAR(mean("poisson", {real(4)}), 4, 0.2);
  EXPECT_NEAR(mean("binomial", {number(10), real(0.3)}), 3, 0.1);
  EXPECT_NEAR(mean("discrete_distribution", {numbers({1, 0, 3})}), 1.5, 0.1);
}

}  // namespace
}  // namespace nanozinc::engine
