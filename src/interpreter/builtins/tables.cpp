#include "interpreter/builtins/tables.hpp"

namespace nanozinc::engine {

std::span<const BuiltinTable> parameter_builtins() {
  static const BuiltinTable tables[] = {array_builtins(),
                                        number_builtins(),
                                        random_builtins(),
                                        reflection_builtins(),
                                        regular_expression_builtins(),
                                        set_builtins(),
                                        sorting_builtins(),
                                        string_builtins()};
  return tables;
}

}  // namespace nanozinc::engine
