// The MicroZinc and the bytecode that a text is compiled to.
#include "codegen/compiler.hpp"

#include <gtest/gtest.h>

#include "syntax/source_text.hpp"

namespace nanozinc::engine {
namespace {

void add(Compiler& compiler, const std::string& text) {
  const typed::Input input{syntax::source_from_bytes("<text>", text)};
  compiler.add({&input, 1});
}

std::string microzinc_of(const std::string& text) {
  Compiler compiler({.keep_microzinc = true});
  add(compiler, text);
  return compiler.microzinc();
}

bool holds(const std::string& text, const std::string& part) {
  return text.find(part) != text.npos;
}

TEST(Compiler, SpecialisesAFunctionForTheContextsThatCallIt) {
  const std::string declarations = "var 0..9: x; var bool: b; predicate p(var int: v) = v > 5;";
  EXPECT_FALSE(holds(microzinc_of(declarations), "function p#"));
  const std::string negative = microzinc_of(declarations + "constraint p(x) -> b;");
  EXPECT_PRED2(holds, negative, "linear_lt:neg");
  EXPECT_FALSE(holds(negative, "linear_lt:root"));
  EXPECT_PRED2(holds, microzinc_of(declarations + "constraint p(x) <-> b;"), "linear_lt:mix");
}

TEST(Compiler, GathersASumWithoutAnArray) {
  const std::string text =
      microzinc_of("array[1..3] of var 0..9: x; constraint sum(i in 1..3)(i * x[i]) <= 9;");
  EXPECT_PRED2(holds, text, "gather linear_le:root");
  EXPECT_FALSE(holds(text, "gather array"));
}

TEST(Compiler, FusesComparisonAndBranch) {
  Compiler compiler;
  add(compiler, "function int: f(int: n) = if n < 2 then n else n - 1 endif; int: a = f(3);");
  EXPECT_PRED2(holds, disassemble(compiler.module()),
               "   0 jump_less_equal @2, 2, r0\n"
               "   1 leave r0\n"
               "   2 subtract r1, r0, 1\n"
               "   3 leave r1\n");
}

TEST(Compiler, ComparesTwoIntegersWithoutACall) {
  Compiler compiler;
  add(compiler, "predicate p(var int: v) = v > 5; var 0..9: x; constraint p(x);");
  EXPECT_PRED2(holds, disassemble(compiler.module()), "compare r1, 5, r0, lt:root");
  add(compiler, "constraint x != 7;");
  EXPECT_PRED2(holds, disassemble(compiler.module()), "enforce r1, 7, ne:root");
}

TEST(Compiler, RollsBackNamesAndCode) {
  Compiler compiler;
  add(compiler, "var 0..9: x;");
  const std::string before = disassemble(compiler.module());
  const Compiler::Mark mark = compiler.mark();
  add(compiler, "include \"all_different.mzn\"; var 0..9: y; constraint all_different([x, y]);");
  compiler.rollback(mark);
  EXPECT_EQ(disassemble(compiler.module()), before);
  EXPECT_THROW(add(compiler, "constraint y > 1;"), TypeError);
}

}  // namespace
}  // namespace nanozinc::engine
