// The verifier and the interpreter, on bytecode that is written out here.
#include "interpreter/interpreter.hpp"

#include <gtest/gtest.h>

#include "bytecode/procedure.hpp"
#include "bytecode/shape.hpp"
#include "propagate/builder.hpp"

namespace nanozinc::engine {
namespace {

using enum Opcode;

Instruction op(Opcode opcode, Operand a = 0, Operand b = 0, Operand c = 0, Operand d = 0) {
  return {opcode, Context::Root, false, a, b, c, d};
}

class InterpreterTest : public testing::Test {
 protected:
  ProcedureId add(Procedure procedure) {
    procedure.name = "test";
    procedure.register_count = 8;
    procedure.spans.resize(procedure.code.size());
    module_.procedures.push_back(std::make_shared<const Procedure>(std::move(procedure)));
    return ProcedureId(module_.procedures.size() - 1);
  }

  Value run(ProcedureId procedure, std::initializer_list<Value> arguments = {}) {
    return interpreter_.run(procedure, arguments);
  }

  // Procedure 0: if n = 0 then 0 else n + sum_to(n - 1) endif
  ProcedureId add_sum_to() {
    return add({.parameter_count = 1,
                .code = {op(JumpNotEqual, 2, 0, ~0), op(Return, ~0), op(Subtract, 2, 0, ~1),
                         op(Call, 1, 0, 2, 1), op(Add, 1, 1, 0), op(Return, 1)},
                .constants = {Int{0}, Int{1}}});
  }

  // var 0..9: x
  GlobalId add_variable() {
    const ShapeCode code{ShapeCode::Leaf::Int, true};
    module_.initialisers.push_back(
        {add({.code = {op(CallBuiltin, 0, 0, 0, 2), op(CallBuiltin, 1, 1, 2, 2),
                       op(CallBuiltin, 0, 2, 4, 2), op(Return, 0)},
              .constants = {Int{0}, Int{9}, code.encoded(), std::string("x")},
              .builtins = {"range", "declare", "pin"},
              .listed = {~0, ~1, ~2, 0, 1, ~3}})});
    return GlobalId(module_.initialisers.size() - 1);
  }

  // Posts `global 0 <= bound`.
  ProcedureId add_at_most() {
    return add({.parameter_count = 1,
                .code = {op(Mark, 1), op(LoadGlobal, 2, 0), op(PushTerm, ~0, 2),
                         op(PushTerm, ~1, 0), op(Finish, 2, 0, 1), op(Require, 2), op(Return, 2)},
                .constants = {Int{1}, Int{-1}},
                .builtins = {"linear_le"}});
  }

  const Store& store() { return interpreter_.builder().store(); }

  Module module_;
  Interpreter interpreter_{module_};
};

TEST_F(InterpreterTest, RecursesOnItsOwnStack) {
  EXPECT_EQ(run(add_sum_to(), {Value::integer(200'000)}).as_int(), 20'000'100'000);
}

TEST_F(InterpreterTest, StopsAtTheRecursionLimitAndCanGoOn) {
  const ProcedureId sum_to = add_sum_to();
  interpreter_.runtime().host.limits.recursion = 1000;
  EXPECT_THROW(run(sum_to, {Value::integer(-1)}), EvaluationError);
  EXPECT_EQ(run(sum_to, {Value::integer(4)}).as_int(), 10);
}

TEST_F(InterpreterTest, LoopsOverASetWithHoles) {
  const ProcedureId sum = add({.parameter_count = 1,
                               .code = {op(Move, 1, ~0), op(EachStart, 3, 2, 0, 3),
                                        op(Add, 1, 1, 2), op(EachNext, -1, 2, 0, 3), op(Return, 1)},
                               .constants = {Int{0}}});
  EXPECT_EQ(run(sum, {Value::set(IntRangeSet::of_values({1, 2, 10, 100}))}).as_int(), 113);
  EXPECT_EQ(run(sum, {Value::set({})}).as_int(), 0);
  EXPECT_THROW(run(sum, {Value::set({1, infinity})}), EvaluationError);
}

TEST_F(InterpreterTest, ReportsOverflow) {
  const ProcedureId square =
      add({.parameter_count = 1, .code = {op(Multiply, 1, 0, 0), op(Return, 1)}});
  EXPECT_EQ(run(square, {Value::integer(3'000'000'000)}).as_int(), 9'000'000'000'000'000'000);
  EXPECT_THROW(run(square, {Value::integer(4'000'000'000)}), EvaluationError);
}

TEST_F(InterpreterTest, ComputesAlikeOnBothSidesOf32Bits) {
  const auto computed = [this](Opcode opcode, Int left, Int right) {
    const ProcedureId procedure =
        add({.parameter_count = 2, .code = {op(opcode, 2, 0, 1), op(Return, 2)}});
    return run(procedure, {Value::integer(left), Value::integer(right)}).as_int();
  };
  constexpr Int edge = Int{1} << 31U;
  for (const Int left : {-edge - 1, -edge, Int{-7}, edge - 1, edge}) {
    for (const Int right : {-edge - 1, -edge, Int{-1}, Int{3}, edge - 1, edge}) {
      EXPECT_EQ(computed(Add, left, right), left + right);
      EXPECT_EQ(computed(Subtract, left, right), left - right);
      EXPECT_EQ(computed(Multiply, left, right), left * right);
      EXPECT_EQ(computed(Divide, left, right), left / right);
      EXPECT_EQ(computed(Modulo, left, right), left % right);
    }
  }
  EXPECT_THROW(computed(Add, infinity - 1, 1), EvaluationError);
  EXPECT_THROW(computed(Divide, infinity, 2), EvaluationError);
}

TEST_F(InterpreterTest, UndefinednessGoesToTheNearestHandlerOrIsAnError) {
  const ProcedureId invert = add(
      {.parameter_count = 1, .code = {op(Divide, 1, ~0, 0), op(Return, 1)}, .constants = {Int{6}}});
  const ProcedureId guarded =
      add({.parameter_count = 1,
           .code = {op(Move, 1, 0), op(Call, 1, 0, 1, 1), op(Return, 1), op(Return, ~0)},
           .constants = {Int{-1}},
           .regions = {{Region::Kind::Handler, 0, 3, 3}}});
  EXPECT_EQ(run(guarded, {Value::integer(2)}).as_int(), 3);
  EXPECT_EQ(run(guarded, {Value::integer(0)}).as_int(), -1);
  EXPECT_THROW(run(invert, {Value::integer(0)}), EvaluationError);
}

TEST_F(InterpreterTest, PopUndoesPostsAndFailure) {
  const VarId x = interpreter_.global(add_variable()).as_var();
  const ProcedureId at_most = add_at_most();
  interpreter_.push();
  run(at_most, {Value::integer(4)});
  EXPECT_EQ(store().bounds(x), (IntRange{0, 4}));
  EXPECT_TRUE(run(at_most, {Value::integer(-1)}).is(Kind::None));
  EXPECT_TRUE(store().failed());
  interpreter_.pop();
  EXPECT_FALSE(store().failed());
  EXPECT_EQ(store().bounds(x), (IntRange{0, 9}));
}

TEST_F(InterpreterTest, PopForgetsAGlobalThatItsScopeEvaluated) {
  const GlobalId x = add_variable();
  interpreter_.push();
  interpreter_.global(x);
  interpreter_.pop();
  EXPECT_EQ(store().variable_count(), 0U);
  interpreter_.global(x);
  EXPECT_EQ(store().variable_count(), 1U);
}

TEST_F(InterpreterTest, ReadsGlobalsFromASolution) {
  interpreter_.global(add_variable());
  const ProcedureId read = add({.code = {op(LoadGlobal, 0, 0), op(Return, 0)}});
  EXPECT_EQ(interpreter_.run_on_solution(read, {Value::integer(7)}), Value::integer(7));
  EXPECT_TRUE(run(read).is(Kind::IntVar));
}

TEST_F(InterpreterTest, RefusesBytecodeThatDoesNotVerify) {
  const std::vector<std::vector<Instruction>> faulty = {
      {op(Move, 1, 0)},                       // runs off the end
      {op(Return, 8)},                        // no such register
      {op(Return, ~0)},                       // no such constant
      {op(Jump, 5)},                          // no such instruction
      {op(Move, 0, 1), op(Return, 0)},        // writes its parameter
      {op(LoadGlobal, 1, 0), op(Return, 1)},  // no such global
      {op(Call, 1, 0, 1, 2), op(Return, 1)},  // too many arguments
  };
  for (const std::vector<Operand>& listed : {std::vector<Operand>{0}, {0, 8}, {0, ~0}}) {
    const ProcedureId call = add({.parameter_count = 1,
                                  .code = {op(CallBuiltin, 1, 0, 0, 2), op(Return, 1)},
                                  .builtins = {"range"},
                                  .listed = listed});
    EXPECT_THROW(run(call, {Value::integer(0)}), UsageError);
  }
  for (const auto& code : faulty) {
    EXPECT_THROW(run(add({.parameter_count = 1, .code = code}), {Value::integer(0)}), UsageError);
  }
}

TEST(ValueTest, OrdersSetsAsListsOfTheirMembers) {
  const auto set = [](std::vector<Int> members) {
    return Value::set(IntRangeSet::of_values(std::move(members)));
  };
  EXPECT_LT(compare(set({}), set({1})), 0);
  EXPECT_LT(compare(set({1, 2}), set({1, 2, 3})), 0);
  EXPECT_LT(compare(set({1, 2, 3}), set({1, 2, 4})), 0);
  EXPECT_GT(compare(set({2}), set({1, 9})), 0);
}

}  // namespace
}  // namespace nanozinc::engine
