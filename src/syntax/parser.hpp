// Recursive descent. Other layers use syntax/parse.hpp.
#pragma once

#include <span>

#include "syntax/item_shapes.hpp"
#include "syntax/lexer.hpp"
#include "syntax/repeated_conditions.hpp"
#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

class Parser {
 public:
  Parser(Span text, int nesting_limit, StopPoll& stop_poll);

  /// From now on, a long array of constants becomes Constants, one in layers is read in one pass
  /// too, and a sum of plain terms becomes a WrittenSum.
  void pack_constants() { packs_constants_ = true; }
  /// With `shapes`, it gathers repeated constraints, and shares repeated conditions.
  std::vector<Item> items(ItemShapes* shapes = nullptr);
  Expr whole_expression();
  Pattern pattern(std::span<const Repetitions::Operand> operands);
  /// The same after a `=`.
  Expr definition();
  int height() const { return height_; }

 private:
  /// Counts one level of the tree while it lives.
  class Nesting {
   public:
    explicit Nesting(Parser& parser);
    Nesting(const Nesting&) = delete;
    ~Nesting();

   private:
    Parser& parser_;
    int outer_height_;
  };

  /// Parses one level further down.
  template <typename Parse>
  auto nested(Parse parse) {
    const Nesting nesting(*this);
    return with_stack_room(room_for_a_step, parse);
  }

  // Tokens (parser.cpp)
  [[gnu::always_inline]] Token advance() {
    const Token taken = token_;
    read_next_token();
    return taken;
  }
  void read_next_token();
  /// Goes on after text that the lexer has passed without making tokens.
  void resume() {
    token_.span.end = lexer_.position();
    read_next_token();
  }
  bool accept(Symbol symbol) {
    if (!token_.is(symbol)) return false;
    advance();
    return true;
  }
  void expect(Symbol symbol);
  Token expect_name();
  Token peek() const { return Lexer(lexer_).next(); }
  /// After an element of a list: takes a comma or the closing symbol, and tells if more follow.
  bool list_goes_on(Symbol closing);
  Span since(Span start) const { return {start.file, start.begin, previous_end_}; }
  [[noreturn]] void report_expected(std::string_view what) const;
  /// Notes that what was parsed at this level gets new nodes on top.
  void grow(int levels = 1);

  // Items and types (parser.cpp)
  Item item();
  bool accept_repetition(ItemShapes& shapes, std::vector<Item>& items);
  /// Nothing unless the token is the next operand of a pattern.
  std::optional<Expr> as_parameter(const Token& token);
  Enum enum_item();
  Alias alias_item();
  Constraint constraint_item();
  Solve solve_item();
  Output output_item();
  Function function_item(TypeInst result, const Token& name);
  Declaration declaration(TypeInst type, const Token& name);
  Declaration parameter();
  TypeInst type_inst();
  TypeInst joined_type_insts();
  TypeInst single_type_inst();
  void type_tail(TypeInst& type);
  void type_fields(TypeInst& type);
  static bool starts_type(const Token& token);

  // Operators (parse_operators.cpp)
  Expr expression(Precedence loosest = Precedence::Equivalence);
  bool at_operator() const;
  bool at_expression() const;
  Expr operation(Expr&& left);
  Expr chain(Expr&& first);
  /// Reads a chain of three or more again from its first operand, if all its terms are plain.
  std::optional<Expr> written_sum(const Expr& first);
  Expr prefixed();
  Expr postfixed_atom(bool takes_annotations);
  Expr postfixed(Expr operand, bool takes_annotations);
  Exprs annotations();

  // Operands (parse_operands.cpp)
  Expr atom();
  Expr number(Span start, bool is_negated);
  Expr named();
  bool accept_inverse_mark();
  bool at_generators() const;
  std::vector<Generator> generators();
  void call_arguments(Call& call);
  Expr parenthesised();
  /// The same, or a Repeat.
  Expr parenthesised_atom();
  Expr interpolation();
  Expr interpolated();
  Expr conditional();
  Expr let();
  Expr collection(Symbol closing);
  Expr matrix();
  void matrix_rows(ArrayLiteral& literal);
  void matrix_layers(ArrayLiteral& literal);
  std::optional<Expr> plain_array(Layout layout);

  RepeatedConditions repeated_;
  Lexer lexer_;
  Token token_;
  std::uint32_t previous_end_ = 0;
  int nesting_limit_;
  int depth_ = 0;
  bool packs_constants_ = false;
  /// Of a pattern: the operands that are still to come, and the parameters for those before.
  std::span<const Repetitions::Operand> operands_;
  std::vector<std::string_view> parameters_;
  /// The depth of the deepest node made at or below the current level.
  int height_ = 0;
};

[[noreturn]] void report_deep_nesting(Span span, int limit);

}  // namespace nanozinc::engine::syntax
