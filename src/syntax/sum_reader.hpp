// Reads a sum such as `3*x - y[2] + 7` into a list of terms. A linear program that a generator has
// written is little else, and would pay for four nodes of every tree with each term.
#pragma once

#include <optional>

#include "syntax/lexer.hpp"

namespace nanozinc::engine::syntax {

struct SumText {
  WrittenTerms terms;
  std::uint32_t end = 0;
};

/// Nothing unless all its terms are plain: the rest of a long chain would be grouped in another
/// way.
std::optional<SumText> read_sum(Lexer lexer);

}  // namespace nanozinc::engine::syntax
