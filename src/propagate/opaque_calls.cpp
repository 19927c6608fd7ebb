// Calls that only a solver or a decomposition understands. They take part in CSE and removal.
#include <algorithm>
#include <string>

#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

constexpr std::string_view reified_suffix = "_reif";

// The members that the call watches.
std::span<const Term> watched_members(const Store& store, Term argument) {
  if (argument.kind() != Term::Kind::Array || !store.has_variables(argument)) return {};
  const auto members = store.elements_of(argument);
  return members.size() <= longest_watched_array ? members : std::span<const Term>();
}

Term resolve_argument(Workspace& space, Term argument) {
  Store& store = space.store;
  const auto members = watched_members(store, argument);
  if (members.empty()) return store.resolve(argument);
  space.elements.clear();
  for (const Term member : members) space.elements.push_back(store.resolve(member));
  if (std::equal(members.begin(), members.end(), space.elements.begin())) return argument;
  return store.make_array(space.elements, store.index_sets_of(argument));
}

// The name and the arguments of the call, without its reification.
std::string_view plain_name(const Store& store, ConstraintId id) {
  std::string_view name = store.name_of(store.predicate_of(id));
  if (store.reification_of(id) != Reification::None) name.remove_suffix(reified_suffix.size());
  return name;
}

std::span<const Term> plain_arguments(const Store& store, ConstraintId id) {
  const auto arguments = store.arguments_of(id);
  return arguments.first(arguments.size() -
                         (store.reification_of(id) == Reification::None ? 0 : 1));
}

}  // namespace

Literal call(Workspace& space, PredicateId predicate, std::span<const Term> given,
             Context context) {
  Store& store = space.store;
  std::vector<Term>& arguments = space.operands.request;
  arguments.assign(given.begin(), given.end());
  for (Term& argument : arguments) argument = resolve_argument(space, argument);

  const std::string_view name = store.name_of(predicate);
  CallKey key = key_of_call(Primitive::Opaque, arguments);
  key.hash += predicate.index();
  const auto compare = [&](ConstraintId id) {
    const bool is_same = store.primitive_of(id) == Primitive::Opaque &&
                         std::ranges::equal(plain_arguments(store, id), arguments) &&
                         plain_name(store, id) == name;
    return is_same ? Likeness::Same : Likeness::Unrelated;
  };
  return space.reuse_or_add(key, context, compare, [&] {
    if (context != Context::Root)
      predicate = store.predicate(std::string(name).append(reified_suffix));
    return space.emit_call(Primitive::Opaque, key, arguments, context, predicate);
  });
}

// Only a variable that nothing has touched is sure to take every value that the call gives it.
void define_by_call(Workspace& space, PredicateId predicate, std::span<const Term> arguments,
                    VarId defined) {
  const VariableRecord& record = space.store.record(defined);
  const bool is_new = !record.is_alias && record.rank == 0 && !record.definition.valid();
  if (is_new && std::count(arguments.begin(), arguments.end(), Term(defined)) == 1) {
    space.add_opaque_definition(predicate, defined, arguments);
  } else {
    call(space, predicate, arguments, Context::Root);
  }
}

// A call that must not hold has no form of its own, so it stays reified.
void revise_call(Workspace& space, ConstraintId id) {
  Store& store = space.store;
  if (!store.record(id).keyed || space.truth_of(id).is_false()) return;
  const auto is_alias = [&](Term term) { return space.is_alias(term); };
  const auto has_alias = [&](Term argument) {
    const auto members = watched_members(store, argument);
    return is_alias(argument) || std::any_of(members.begin(), members.end(), is_alias);
  };
  const auto arguments = plain_arguments(store, id);
  if (!space.has_fixed_truth(id) && std::none_of(arguments.begin(), arguments.end(), has_alias)) {
    return;
  }
  const PredicateId predicate = store.predicate(plain_name(store, id));
  space.restate(id, [&](Context context, bool /*negated*/) {
    return call(space, predicate, plain_arguments(store, id), context);
  });
}

}  // namespace nanozinc::engine
