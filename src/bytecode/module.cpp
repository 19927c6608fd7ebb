#include "bytecode/module.hpp"

#include "bytecode/procedure.hpp"

namespace nanozinc::engine {

const std::string& Module::name_of(GlobalId global) const {
  const auto& [procedure, plain] = initialisers[global.index()];
  return plain ? plain->name : procedures[procedure.index()]->name;
}

}  // namespace nanozinc::engine
