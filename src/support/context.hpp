#pragma once

#include <cstdint>
#include <string_view>

namespace nanozinc::engine {

/// How a Boolean expression bears on the model.
enum class Context : std::uint8_t {
  Root,      ///< It must hold, so it is posted.
  Positive,  ///< Its truth can only help, so `b -> e` is enough.
  Negative,  ///< Its truth can only harm, so `e -> b` is enough.
  Mixed,     ///< `b <-> e` is needed.
};

/// The context of `e`, given that of `not e`.
constexpr Context negated(Context context) {
  if (context == Context::Mixed) return context;
  return context == Context::Negative ? Context::Positive : Context::Negative;
}

/// The context of a disjunct, given that of the disjunction.
constexpr Context weakened(Context context) {
  return context == Context::Root ? Context::Positive : context;
}

constexpr std::string_view name_of(Context context) {
  constexpr std::string_view names[] = {"root", "pos", "neg", "mix"};
  return names[static_cast<int>(context)];
}

}  // namespace nanozinc::engine
