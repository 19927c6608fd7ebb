#include "propagate/builder.hpp"

#include "propagate/rules.hpp"

namespace nanozinc::engine {

Builder::Builder()
    : workspace_(std::make_unique<Workspace>()),
      store_(workspace_->store),
      origin_(workspace_->origin) {}

Builder::~Builder() = default;

const BuilderCounts& Builder::counts() const { return workspace_->counts; }

void Builder::push() {
  propagate();
  check_difference_cycles(*workspace_);
  store_.push();
  try {
    workspace_->pacer.push();
  } catch (...) {
    store_.pop();
    throw;
  }
}

// A throw may have left a propagation half done.
void Builder::pop() {
  Workspace& space = *workspace_;
  space.changed_variables.clear();
  space.fixed_variables.clear();
  space.agenda.clear();
  space.narrowed_results.clear();
  space.cycle_suspects.clear();
  if (!space.array_bounds.empty()) space.array_bounds.clear();
  space.coefficient_arrays.forget();
  space.running = {};
  space.infers_bounds = true;
  space.annotations = {};
  space.calls.undo_scope();
  space.pacer.pop();
  store_.pop();
}

void Builder::merge() {
  workspace_->pacer.merge();
  store_.merge();
}

VarId Builder::new_bool() { return store_.add_variable(VarType::Bool); }

VarId Builder::new_int(const IntRangeSet& domain) {
  const VarId var = workspace_->new_int(domain.bounds());
  if (!domain.is_range()) store_.set_domain(var, domain);
  return var;
}

VarId Builder::new_float(FloatRange bounds) { return workspace_->new_float(bounds); }

VarId Builder::new_set(const IntRangeSet& possible_members) {
  const VarId var = store_.add_variable(VarType::Set);
  store_.set_members(var, {}, possible_members);
  return var;
}

Literal Builder::linear(std::span<LinearTerm<Int>> terms, Relation relation, Int bound,
                        Context context) {
  if (is_finite(bound)) return engine::linear(*workspace_, terms, relation, bound, context);
  const bool holds = relation == Relation::NotEqual || (relation != Relation::Equal && bound > 0);
  return workspace_->answer(Literal::constant(holds), context);
}

Literal Builder::linear(std::span<LinearTerm<double>> terms, Relation relation, double bound,
                        Context context) {
  return engine::linear(*workspace_, terms, relation, bound, context);
}

Literal Builder::compare(LinearTerm<Int> term, Relation relation, Int bound, Context context) {
  return engine::compare(*workspace_, term, relation, bound, context);
}

Term Builder::linear_value(std::span<LinearTerm<Int>> terms, Int constant) {
  return engine::linear_value(*workspace_, terms, constant);
}

Term Builder::linear_value(std::span<LinearTerm<double>> terms, double constant) {
  return engine::linear_value(*workspace_, terms, constant);
}

Literal Builder::disjunction(std::span<Literal> literals, Context context) {
  return engine::disjunction(*workspace_, literals, context);
}

Literal Builder::conjunction(std::span<Literal> literals, Context context) {
  return engine::conjunction(*workspace_, literals, context);
}

Literal Builder::equivalence(Literal left, Literal right, Context context) {
  return engine::equivalence(*workspace_, left, right, context);
}

Literal Builder::member(VarId var, const IntRangeSet& set, Context context) {
  return engine::member(*workspace_, var, set, context);
}

void Builder::post(Literal literal) { workspace_->post(literal); }

Literal Builder::fix(VarId var, Int value) { return engine::fix(*workspace_, var, value); }

void Builder::restrict_set(VarId var, const IntRangeSet& required, const IntRangeSet& possible) {
  workspace_->narrow(var, required, possible);
}

void Builder::unify(VarId left, VarId right) { workspace_->unify(left, right); }

Term Builder::as_term(Literal literal) { return workspace_->as_term(literal); }

Term Builder::bool_to_int(Literal literal) { return engine::bool_to_int(*workspace_, literal); }

Term Builder::int_to_float(VarId var) { return engine::int_to_float(*workspace_, var); }

Term Builder::apply(IntFunction function, std::span<Term> operands) {
  return engine::apply(*workspace_, function, operands);
}

Term Builder::element(VarId index, Term array, VarType element_type) {
  return engine::element(*workspace_, index, array, element_type);
}

void Builder::post_call(PredicateId predicate, std::span<const Term> arguments, VarId defined) {
  if (defined.valid()) return define_by_call(*workspace_, predicate, arguments, defined);
  engine::call(*workspace_, predicate, arguments, Context::Root);
}

Literal Builder::call(std::string_view name, std::span<const Term> arguments, Context context) {
  return engine::call(*workspace_, store_.predicate(name), arguments, context);
}

void Builder::retract(ConstraintId constraint) {
  if (store_.is_live(constraint)) workspace_->remove(constraint);
}

void Builder::set_annotations(Term annotations) {
  const bool any = !annotations.is_none() && !store_.elements_of(annotations).empty();
  workspace_->annotations = any ? annotations : Term();
}

void Builder::propagate() { engine::propagate(*workspace_); }

void Builder::settle() { engine::settle(*workspace_); }

}  // namespace nanozinc::engine
