// FlatZinc export. What the target lacks is decomposed in a scope that is popped afterwards.
#include <nanozinc/instance.hpp>

#include "flat/objective_bound.hpp"
#include "flat/rewriter.hpp"
#include "store/flatzinc/writer.hpp"
#include "support/replacing_file.hpp"

namespace nanozinc {
namespace engine {
namespace {

/// Every call but a global's is written as it is, and so is a global without a decomposition.
Target export_target(const NativeConstraints& is_native) {
  const auto takes = [&is_native](std::string_view name) {
    return !name.starts_with("fzn_") || (!name.ends_with("_imp") && is_native && is_native(name));
  };
  return {.name = "FlatZinc", .takes = takes, .takes_the_rest = true};
}

Target linear_target() {
  const auto takes = [](std::string_view name) {
    return name == "int_le" || name == "int_lt" || name == "int_lin_le" || name == "int_lin_eq" ||
           name == "float_lin_le" || name == "float_lin_eq" || name == "bool2int" ||
           name == "int2float";
  };
  const auto redefinition = [takes](std::string_view name) -> std::optional<Redefinition> {
    if (takes(name)) return std::nullopt;
    return Redefinition{"linear_" + std::string(name),
                        {{"<linear>", "include \"linear/rows.mzn\";"}}};
  };
  return {.name = "linear FlatZinc", .takes = takes, .redefinition = redefinition};
}

void export_flatzinc(const FlatEditor& instance, const ExportOptions& options,
                     const TextSink& sink) {
  Repertoire repertoire(options.linear ? linear_target()
                                       : export_target(options.native_constraints));
  const Tentative tentative = instance.tentative();
  if (instance.assumptions().has_open()) instance.assumptions().impose();
  post_objective_condition(instance.builder());
  if (const ConstraintId posted = instance.store().solve_item().condition; posted.valid()) {
    instance.builder().retract(posted);
  }
  instance.post_restart_predicate();
  Rewriter rewriter(instance, repertoire);
  rewriter.rewrite_all();
  instance.builder().settle();
  const std::vector<FlatZincOutput> outputs = instance.flatzinc_outputs();
  write_flatzinc(instance.store(), {.outputs = outputs}, [&](std::string_view piece) {
    instance.poll();
    sink(piece);
  });
}

}  // namespace
}  // namespace engine

std::string Instance::flatzinc(const ExportOptions& options) {
  std::string text;
  engine::export_flatzinc(engine::FlatEditor(*this), options,
                          [&text](std::string_view piece) { text += piece; });
  return text;
}

void Instance::write_flatzinc(const std::string& path, const ExportOptions& options) {
  engine::ReplacingFile file(path);
  engine::export_flatzinc(engine::FlatEditor(*this), options,
                          [&file](std::string_view piece) { file.write(piece); });
  file.finish();
}

}  // namespace nanozinc
