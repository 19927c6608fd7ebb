#include <nanozinc/tokens.hpp>

#include "syntax/lexer.hpp"

namespace nanozinc {
namespace {

Token::Kind public_kind(const engine::syntax::Token& token) {
  using engine::syntax::TokenKind;
  switch (token.kind) {
    case TokenKind::Name:
    case TokenKind::TypeVariable:
    case TokenKind::InfixName: return Token::Kind::Name;
    case TokenKind::Symbol: return Token::Kind::Symbol;
    case TokenKind::Integer:
    case TokenKind::Float: return Token::Kind::Number;
    case TokenKind::String: return Token::Kind::String;
    case TokenKind::StringOpening: return Token::Kind::StringOpening;
    case TokenKind::StringMiddle: return Token::Kind::StringMiddle;
    case TokenKind::StringClosing: return Token::Kind::StringClosing;
    case TokenKind::End:
    case TokenKind::Fault: break;
  }
  if (token.text.starts_with("/*")) return Token::Kind::UnclosedComment;
  const bool is_string = token.text.starts_with('"') || token.text.starts_with(')');
  return is_string ? Token::Kind::UnclosedString : Token::Kind::StrayCharacter;
}

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  if (text.size() >= UINT32_MAX) throw UsageError("the text is too large: the limit is 4 GiB");
  const engine::SourceFile source = engine::source_holding("<text>", std::string(text));
  engine::StopPoll never;
  engine::syntax::Lexer lexer({&source, 0, static_cast<std::uint32_t>(text.size())}, never);
  std::vector<Token> tokens;
  while (true) {
    const engine::syntax::Token token = lexer.next_or_fault();
    if (token.kind == engine::syntax::TokenKind::End) return tokens;
    const engine::Span span = token.span;
    tokens.push_back({public_kind(token), text.substr(span.begin, span.end - span.begin)});
  }
}

}  // namespace nanozinc
