// The instruction table. It yields the opcodes, the dispatch, the verifier and the disassembler.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "support/context.hpp"
#include "support/relation.hpp"

// X(Opcode, mnemonic, and the roles of the operands a, b, c and d)
#define NANOZINC_INSTRUCTIONS(X)                                                                 \
  /* a = b */                                                                                    \
  X(Move, move, Target, Source, Unused, Unused)                                                  \
  /* a = global b. A global without a value is evaluated, and the instruction runs again. */     \
  X(LoadGlobal, load_global, Target, Global, Unused, Unused)                                     \
  /* a = b op c on integer parameters; undefined for a divisor of zero */                        \
  X(Add, add, Target, Source, Source, Unused)                                                    \
  X(Subtract, subtract, Target, Source, Source, Unused)                                          \
  X(Multiply, multiply, Target, Source, Source, Unused)                                          \
  X(Divide, divide, Target, Source, Source, Unused)                                              \
  X(Modulo, modulo, Target, Source, Source, Unused)                                              \
  /* The same on floats */                                                                       \
  X(AddFloats, add_floats, Target, Source, Source, Unused)                                       \
  X(SubtractFloats, subtract_floats, Target, Source, Source, Unused)                             \
  X(MultiplyFloats, multiply_floats, Target, Source, Source, Unused)                             \
  X(DivideFloats, divide_floats, Target, Source, Source, Unused)                                 \
  /* a = not b, for a parameter or a literal */                                                  \
  X(Not, invert, Target, Source, Unused, Unused)                                                 \
  /* a = b[c] and a = b[c, d]; undefined out of range */                                         \
  X(Index, index, Target, Source, Source, Unused)                                                \
  X(Index2, index2, Target, Source, Source, Source)                                              \
  /* The same on the global b */                                                                 \
  X(IndexGlobal, index_global, Target, Global, Source, Unused)                                   \
  X(Index2Global, index2_global, Target, Global, Source, Source)                                 \
  /* a = the first of the d sources that are listed from c on, indexed by the others */          \
  X(IndexMany, index_many, Target, Unused, List, Length)                                         \
  /* a = whether the integer b is in the set c, both parameters */                               \
  X(Member, member, Target, Source, Source, Unused)                                              \
  /* a = whether the integer d is in element c of the global b, which saves a copy of the set */ \
  X(MemberGlobal, member_global, Target, Global, Source, Source)                                 \
  /* a = whether the integers b and c, parameters or variables, are in the relation d */         \
  X(Compare, compare, Target, Source, Source, Relation)                                          \
  /* a = field c of the tuple b */                                                               \
  X(Field, field, Target, Source, Number, Unused)                                                \
  /* a = a tuple of the factors and variables of the sum b, by turns; undefined out of range */  \
  X(ListTerms, list_terms, Target, Sum, Unused, Unused)                                          \
  /* Go to a: always, by the Boolean b, or by comparing the integers b and c */                  \
  X(Jump, jump, Label, Unused, Unused, Unused)                                                   \
  X(JumpIf, jump_if, Label, Source, Unused, Unused)                                              \
  X(JumpUnless, jump_unless, Label, Source, Unused, Unused)                                      \
  X(JumpLess, jump_less, Label, Source, Source, Unused)                                          \
  X(JumpLessEqual, jump_less_equal, Label, Source, Source, Unused)                               \
  X(JumpEqual, jump_equal, Label, Source, Source, Unused)                                        \
  X(JumpNotEqual, jump_not_equal, Label, Source, Source, Unused)                                 \
  /* Go to a unless c is an integer whose product with the integer b has 32 bits */              \
  X(JumpUnlessSmall, jump_unless_small, Label, Source, Source, Unused)                           \
  /* Go to a if the register b holds a value */                                                  \
  X(JumpIfKnown, jump_if_known, Label, Target, Unused, Unused)                                   \
  /* A loop of the counter b up to the limit c. Start leaves for a; next goes back to a. */      \
  X(RangeStart, range_start, Label, Target, Target, Unused)                                      \
  X(RangeNext, range_next, Label, Target, Target, Unused)                                        \
  /* A loop of b over the set or array c, with d as its cursor */                                \
  X(EachStart, each_start, Label, Target, Source, Target)                                        \
  X(EachNext, each_next, Label, Target, Source, Target)                                          \
  /* a = procedure b on the d registers from c on. The callee's frame starts at c. */            \
  X(Call, call, Target, Procedure, First, Count)                                                 \
  /* The same after filling those registers with the procedure's item arguments from d on */     \
  X(CallItem, call_item, Target, Procedure, First, Items)                                        \
  /* a = builtin b on the d sources that the procedure lists from c on */                        \
  X(CallBuiltin, call_builtin, Target, Builtin, List, Length)                                    \
  /* The same for `sol`, which reads an integer of the incumbent without the call */             \
  X(CallSol, call_sol, Target, Builtin, List, Length)                                            \
  X(Return, leave, Source, Unused, Unused, Unused)                                               \
  /* a = the height of the stack of gathered values */                                           \
  X(Mark, mark, Target, Unused, Unused, Unused)                                                  \
  /* Gather a value, or a coefficient and a value */                                             \
  X(Push, push, Source, Unused, Unused, Unused)                                                  \
  X(PushTerm, push_term, Source, Source, Unused, Unused)                                         \
  /* Gather the literal b unless it is fixed, and go to a if it decides the outcome */           \
  X(PushDisjunct, push_disjunct, Label, Source, Unused, Unused)                                  \
  X(PushConjunct, push_conjunct, Label, Source, Unused, Unused)                                  \
  /* Go to a if anything was gathered since the mark b */                                        \
  X(JumpIfGathered, jump_if_gathered, Label, Source, Unused, Unused)                             \
  /* a = builtin b on what was gathered since the mark c, which is dropped */                    \
  X(Finish, finish, Target, Builtin, Source, Unused)                                             \
  X(Drop, drop, Source, Unused, Unused, Unused)                                                  \
  /* a = the height of the stack of conditions */                                                \
  X(MarkConditions, mark_conditions, Target, Unused, Unused, Unused)                             \
  /* Post the literal a at the root; undefined if that fails the program */                      \
  X(Require, require, Source, Unused, Unused, Unused)                                            \
  /* Compare and Require in one */                                                               \
  X(Enforce, enforce, Unused, Source, Source, Relation)

namespace nanozinc::engine {

enum class Opcode : std::uint8_t {
#define NANOZINC_OPCODE(opcode, ...) opcode,
  NANOZINC_INSTRUCTIONS(NANOZINC_OPCODE)
#undef NANOZINC_OPCODE
};

enum class Role : std::uint8_t {
  Unused,
  Target,  ///< A register.
  Source,  ///< A register, or constant `~operand` if negative.
  Label,   ///< The distance to another instruction. Only operand a can be one.
  Global,
  Procedure,
  Builtin,  ///< An index into the procedure's list of builtins.
  First,    ///< The register of the first argument.
  Count,    ///< The number of arguments.
  Items,    ///< An index into the procedure's item arguments.
  Sum,      ///< An index into the procedure's sums.
  List,     ///< An index into the procedure's listed sources.
  Length,   ///< The number of those.
  Number,
  Relation,  ///< The last.
};

using Operand = std::int32_t;

struct Instruction {
  Opcode opcode = Opcode::Move;
  /// What a builtin is told, or a comparison.
  Context context = Context::Root;
  /// The builtin reads domains only to simplify, so that its caller stays pure.
  bool keeps_purity = false;
  Operand a = 0;
  Operand b = 0;
  Operand c = 0;
  Operand d = 0;

  std::array<Operand, 4> operands() const { return {a, b, c, d}; }
};

struct InstructionFormat {
  std::string_view mnemonic;
  std::array<Role, 4> roles;
};

inline constexpr InstructionFormat instruction_formats[] = {
#define NANOZINC_FORMAT(opcode, mnemonic, a, b, c, d) \
  {#mnemonic, {Role::a, Role::b, Role::c, Role::d}},
    NANOZINC_INSTRUCTIONS(NANOZINC_FORMAT)
#undef NANOZINC_FORMAT
};

constexpr const InstructionFormat& format_of(Opcode opcode) {
  return instruction_formats[static_cast<std::size_t>(opcode)];
}

}  // namespace nanozinc::engine
