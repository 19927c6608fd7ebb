// Constraints that hold a scope near the incumbent, posted without any compiled code.
#include <nanozinc/flat_program.hpp>
#include <nanozinc/instance.hpp>

#include "api/conversion.hpp"
#include "api/flat_access.hpp"
#include "api/objective_bound.hpp"
#include "api/variable_path.hpp"

namespace nanozinc {
namespace engine {
namespace {

void keep_variable(InstanceState& instance, VarId var) {
  const Assignment& incumbent = instance.runtime().incumbent;
  if (var.index() >= incumbent.size()) return;
  const Value& value = incumbent[var.index()];
  Builder& builder = instance.builder();
  if (value.is(Kind::IntSet)) {
    builder.restrict_set(var, value.as_set(), value.as_set());
  } else if (value.is(Kind::Float)) {
    LinearTerm<double> terms[] = {{1.0, var}};
    builder.linear(terms, Relation::Equal, value.as_float(), Context::Root);
  } else if (!value.is(Kind::None)) {
    builder.member(var, {value.as_int(), value.as_int()}, Context::Root);
  }
}

template <typename Post>
void post_directly(InstanceState& instance, const char* action, Post post) {
  instance.require_idle(action);
  instance.atomically([&] {
    instance.builder().set_origin({});
    post();
    instance.builder().settle();
  });
}

}  // namespace
}  // namespace engine

void Instance::keep(const Variable& variable) {
  const engine::Value value = engine::VariablePath::of(variable).value_in(state());
  engine::post_directly(state(), "keep a variable", [&] {
    for_each_variable(value, [&](engine::VarId var) { engine::keep_variable(state(), var); });
  });
}

void Instance::keep(std::span<const FlatVariable> variables) {
  for (const FlatVariable& variable : variables) engine::FlatAccess::require_of(state(), variable);
  engine::post_directly(state(), "keep variables", [&] {
    for (const FlatVariable& each : variables)
      engine::keep_variable(state(), engine::VarId(each.index()));
  });
}

void Instance::improve_on(const Value& objective) {
  if (goal() == Goal::Satisfy) throw UsageError("the model has no objective to improve on");
  const engine::Store& store = state().store();
  const engine::Term term = store.solve_item().objective;
  const bool is_float = term.is_var() ? store.type_of(term.var()) == engine::VarType::Float
                                      : term.kind() == engine::Term::Kind::Float;
  const engine::Value bound = is_float ? engine::Value::real(objective.as_float())
                                       : engine::Value::integer(objective.as_int());
  engine::post_directly(state(), "bound the objective",
                        [&] { post_improvement(state().builder(), bound); });
}

}  // namespace nanozinc
