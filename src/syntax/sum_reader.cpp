#include "syntax/sum_reader.hpp"

#include <boost/container/small_vector.hpp>

#include <utility>

namespace nanozinc::engine::syntax {
namespace {

class TermReader {
 public:
  explicit TermReader(Lexer lexer) : lexer_(std::move(lexer)) { advance(); }

  /// Nothing unless a whole operand of the sum comes next, and is plain.
  std::optional<WrittenTerm> read_term(bool is_negated) {
    WrittenTerm term;
    if (accept("-")) is_negated = !is_negated;
    bool has_name = true;
    if (token_.kind != TokenKind::Name) {
      if (!read_number(term)) return std::nullopt;
      has_name = accept("*");
    }
    if ((has_name && !read_variable(term)) || binds_to_term(token_)) return std::nullopt;
    if (is_negated) std::visit([](auto& number) { number = -number; }, term.number);
    return term;
  }

  /// Of the last token that was taken.
  std::uint32_t end() const { return previous_end_; }

  bool accept(Symbol symbol) {
    if (!token_.is(symbol)) return false;
    advance();
    return true;
  }

 private:
  static bool binds_to_term(const Token& token) {
    return token.precedence > Precedence::Sum || token.is("(") || token.is("[") || token.is(".") ||
           token.is("::") || token.is("⁻¹");
  }

  void advance() {
    previous_end_ = token_.span.end;
    token_ = lexer_.next_or_fault();
  }

  std::optional<Int> short_integer() const {
    if (token_.kind != TokenKind::Integer || token_.text.size() > most_operand_digits)
      return std::nullopt;
    return integer_value(token_, false);
  }

  bool read_number(WrittenTerm& term) {
    if (const std::optional<Int> integer = short_integer()) {
      term.number = *integer;
    } else if (token_.kind == TokenKind::Float) {
      term.number = float_value(token_);
    } else {
      return false;
    }
    advance();
    return true;
  }

  bool read_variable(WrittenTerm& term) {
    if (token_.kind != TokenKind::Name || token_.is_quoted()) return false;
    term.name_begin = token_.span.begin;
    term.name_end = token_.span.end;
    advance();
    if (!accept("[")) return true;
    do {
      const std::optional<Int> index = short_integer();
      if (!index || *index > INT32_MAX || term.index_count == term.index_values.size())
        return false;
      term.index_values[term.index_count++] = static_cast<std::int32_t>(*index);
      advance();
    } while (accept(","));
    return accept("]");
  }

  Lexer lexer_;
  Token token_;
  std::uint32_t previous_end_ = 0;
};

}  // namespace

std::optional<SumText> read_sum(Lexer lexer) {
  TermReader reader(std::move(lexer));
  boost::container::small_vector<WrittenTerm, 32> terms;
  bool is_negated = false;
  do {
    const std::optional<WrittenTerm> term = reader.read_term(is_negated);
    // Constants side by side may be added up first, which rounds floats in another way.
    if (!term || (term->is_constant() && !terms.empty() && terms.back().is_constant()))
      return std::nullopt;
    terms.push_back(*term);
    is_negated = reader.accept("-");
  } while (is_negated || reader.accept("+"));
  return SumText{std::make_shared<const std::vector<WrittenTerm>>(terms.begin(), terms.end()),
                 reader.end()};
}

}  // namespace nanozinc::engine::syntax
