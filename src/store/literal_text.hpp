// How floats and strings are spelt, in dumps and in FlatZinc alike.
#pragma once

#include <string>
#include <string_view>

namespace nanozinc::engine {

/// The shortest text that reads back as the same float, and never as an integer.
std::string float_literal(double value);
std::string string_literal(std::string_view text);

}  // namespace nanozinc::engine
