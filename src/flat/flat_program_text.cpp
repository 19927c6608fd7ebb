#include <nanozinc/flat_program.hpp>

#include "instance/views/flat_reader.hpp"
#include "store/flatzinc/writer.hpp"

namespace nanozinc {

FlatZincText FlatProgram::flatzinc(const std::vector<FlatVariable>& outputs,
                                   const std::function<bool(std::string_view)>& takes) const {
  const engine::Store& store = reader_->store();
  std::vector<engine::FlatZincOutput> wanted;
  for (const FlatVariable& variable : outputs) {
    // Unlike `index`, this throws if the handle is stale.
    variable.type();
    const engine::VarId var(variable.index());
    wanted.push_back({.type = store.type_of(var), .values = {engine::Term(var)}});
  }
  FlatZincText result;
  result.identifiers = engine::write_flatzinc(
      store, {wanted, takes}, [&](std::string_view piece) { result.text += piece; });
  return result;
}

}  // namespace nanozinc
