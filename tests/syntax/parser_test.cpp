#include <gtest/gtest.h>

#include <random>

#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"

namespace nanozinc::engine::syntax {
namespace {

std::string bracketed(const Expr& expression) {
  if (const auto* name = expression.as<Identifier>()) return std::string(name->name);
  const auto* call = expression.as<Call>();
  if (call == nullptr) return "?";
  std::string text = "(" + std::string(call->name);
  for (const Expr& argument : call->arguments) text += " " + bracketed(argument);
  return text + ")";
}

Unit parsed(const std::string& text) {
  return parse_expression(source_from_bytes("text", text), usual_nesting_limit);
}

std::string shape_of(const std::string& text) {
  return bracketed(parsed(text).items.at(0).as<Constraint>()->condition);
}

TEST(Parser, FollowsPrecedence) {
  EXPECT_EQ(shape_of("a - b - c * d"), "(- (- a b) (* c d))");
  EXPECT_EQ(shape_of("a -> not b /\\ c < d"), "(-> a (/\\ (not b) (< c d)))");
  EXPECT_EQ(shape_of("a in b..c + d"), "(in a (.. b (+ c d)))");
  EXPECT_EQ(shape_of("a ≤ b ∨ c"), shape_of("a <= b \\/ c"));
}

TEST(Parser, BalancesALongChain) {
  std::string sum = "a";
  for (int i = 0; i < 10'000; ++i) sum += " + a";
  EXPECT_LT(parsed(sum).height, 50);
}

TEST(Parser, ReadsPlainNumbersWithoutANodeForEach) {
  const Unit unit = parsed("[| 1, -2, 3 | 4, 5, 6 |]");
  const auto* numbers = unit.items.at(0).as<Constraint>()->condition.as<Numbers>();
  ASSERT_NE(numbers, nullptr);
  EXPECT_EQ(numbers->lengths, (std::vector<Int>{2, 3}));
  EXPECT_EQ(*std::get<0>(numbers->values), (std::vector<Int>{1, -2, 3, 4, 5, 6}));
}

TEST(Parser, ReadsRandomListsOfNumbersInAnyLayout) {
  constexpr std::string_view commas[] = {",", ", ", ",  ", " ,", ",\n", ", % 1, 2\n", ",/* 3 */"};
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937_64 random(seed);
    const std::size_t count = 1 + random() % (seed % 10 == 0 ? 9000 : 200);
    const std::size_t first_float = seed % 3 == 0 ? random() % count : count;
    std::vector<Int> integers;
    std::string text = "[";
    for (std::size_t i = 0; i < count; ++i) {
      const auto size = static_cast<Int>(random() >> (12 + random() % 52));
      integers.push_back(random() % 40 == 0 ? -size : size);
      text += std::to_string(integers.back()) + (i != first_float ? ""
                                                 : seed % 2 == 0  ? ".0"
                                                                  : "e0");
      if (i + 1 < count || seed % 4 == 0) text += commas[random() % (seed % 7 + 1)];
    }
    const Unit unit = parsed(text + "]");
    const auto* numbers = unit.items.at(0).as<Constraint>()->condition.as<Numbers>();
    ASSERT_NE(numbers, nullptr) << seed;
    if (first_float == count) {
      EXPECT_EQ(*std::get<0>(numbers->values), integers) << seed;
    } else {
      EXPECT_EQ(*std::get<1>(numbers->values),
                std::vector<double>(integers.begin(), integers.end()));
    }
  }
}

TEST(SourceText, HasOneKindOfLineEnd) {
  EXPECT_EQ(source_from_bytes("data", "\r\na\r\r\nb\n\rlong enough\r")->text,
            "\na\n\nb\n\nlong enough\n");
}

TEST(SourceText, IsUtf8WhereverTheOtherBytesLie) {
  for (std::size_t length = 0; length < 20; ++length) {
    const std::string plain(length, '.');
    const std::string text = plain + "é€" + plain + "ü";
    EXPECT_EQ(source_from_bytes("data", text)->text, text);
    EXPECT_EQ(source_from_bytes("data", plain + "\xE9\x80" + plain + "\xFC")->text, text);
  }
}

TEST(Parser, GivesThePlaceOfAFault) {
  try {
    parse_items(source_from_bytes("model", "int: n;\r\nconstraint \"é\" < a < b;"));
    FAIL();
  } catch (const SyntaxError& error) {
    EXPECT_EQ(error.location().line, 2);
    EXPECT_EQ(error.location().column, 20);
  }
}

}  // namespace
}  // namespace nanozinc::engine::syntax
