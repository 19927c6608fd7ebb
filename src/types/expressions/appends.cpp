// Strings that are made of several pieces are joined in one call, with no strings in between.
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

constexpr std::string_view append = "string_append";
/// Each `++` of a chain copies the pieces before it, so a long one is joined in several calls.
constexpr std::size_t most_pieces = 32;

// Null unless the value is a call of `++`, or of `concat` on a literal.
const Exprs* pieces_of(const Expr& value) {
  const auto* call = value.as<BuiltinCall>();
  if (call == nullptr) return nullptr;
  if (call->name == append) return &call->arguments;
  const auto* literal = call->name == "concat" ? call->arguments[0]->as<ArrayLiteral>() : nullptr;
  return literal != nullptr ? &literal->elements : nullptr;
}

// An integer may be a piece itself, and then stands for its digits.
const ExprPtr& without_show(const ExprPtr& piece) {
  const auto* call = piece->as<BuiltinCall>();
  const bool shows_integer =
      call != nullptr && call->name == "show" && call->arguments[0]->type == scalar(Base::Int);
  return shows_integer ? call->arguments[0] : piece;
}

}  // namespace

ExprPtr with_joined_appends(ExprPtr value) {
  const Exprs* outer = pieces_of(*value);
  if (outer == nullptr) return value;
  Exprs pieces;
  for (const ExprPtr& piece : *outer) {
    if (const Exprs* inner = pieces_of(*piece)) {
      pieces.insert(pieces.end(), inner->begin(), inner->end());
    } else {
      pieces.push_back(without_show(piece));
    }
    if (pieces.size() > most_pieces) return value;
  }
  return make_builtin(append, value->type, std::move(pieces), value->span);
}

}  // namespace nanozinc::engine::typed
