#include "interpreter/builtin.hpp"

#include <array>
#include <functional>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine {

std::span<const BuiltinTable> flattening_builtins() {
  using namespace flatten;
  static const BuiltinTable tables[] = {
      logic_builtins(),       linear_builtins(),     arithmetic_builtins(),  float_builtins(),
      comparison_builtins(),  conversion_builtins(), element_builtins(),     selection_builtins(),
      declaration_builtins(), restart_builtins(),    solver_call_builtins(), assuming_builtins()};
  return tables;
}

BuiltinFunction find_builtin(std::string_view name) {
  // Open addressing, since a node for each builtin would cost more than a small model's look-ups.
  constexpr std::size_t places = 1024;
  using Table = std::array<const Builtin*, places>;
  const auto place_of = [](const Table& table, std::string_view wanted) {
    std::size_t place = std::hash<std::string_view>()(wanted) % places;
    while (table[place] != nullptr && table[place]->name != wanted) place = (place + 1) % places;
    return place;
  };
  static const Table by_name = [&] {
    Table all{};
    for (const auto tables : {flattening_builtins(), parameter_builtins()}) {
      for (const BuiltinTable table : tables) {
        for (const Builtin& builtin : table) all[place_of(all, builtin.name)] = &builtin;
      }
    }
    return all;
  }();
  const Builtin* found = by_name[place_of(by_name, name)];
  return found != nullptr ? found->function : nullptr;
}

}  // namespace nanozinc::engine
