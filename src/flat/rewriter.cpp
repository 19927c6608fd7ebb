#include "flat/rewriter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "flat/flat_access.hpp"
#include "flat/sets/set_constraints.hpp"

namespace nanozinc::engine {
namespace {

/// Far deeper than any library nests its calls.
constexpr int max_generations = 200;

}  // namespace

Target Target::of(const Backend& backend) {
  return {backend.name(), [&backend](std::string_view name) { return backend.takes(name); },
          [&backend](std::string_view name) { return backend.redefinition(name); },
          [&backend](const FlatConstraint& constraint) { return backend.accepts(constraint); }};
}

Repertoire::Repertoire(Target target)
    : target_(std::move(target)), lacks_sets_(!has_set_variables(target_.takes)) {}

const Repertoire::Entry& Repertoire::of(std::string_view predicate) {
  if (const auto known = entries_.find(predicate); known != entries_.end()) return known->second;
  const auto ask = [&](std::string_view name) {
    return Support{target_.takes(name),
                   target_.redefinition ? target_.redefinition(name) : std::nullopt};
  };
  constexpr std::string_view suffix = "_reif";
  Entry entry{.plain = ask(predicate)};
  if (predicate.ends_with(suffix)) {
    const std::string_view stem = predicate.substr(0, predicate.size() - suffix.size());
    entry.half_reified = ask(std::string(stem) + "_imp");
  }
  return entries_.emplace(predicate, std::move(entry)).first->second;
}

bool Repertoire::is_native(const FlatConstraint& constraint) {
  const Entry& entry = of(constraint.name());
  const bool by_half = constraint.reification() == nanozinc::Reification::Implies &&
                       (entry.half_reified.is_taken || entry.half_reified.redefinition);
  const Support& support = by_half ? entry.half_reified : entry.plain;
  return support.is_taken && !support.redefinition &&
         (!target_.accepts || target_.accepts(constraint));
}

Rewriter::Rewriter(const FlatEditor& instance, Repertoire& repertoire,
                   const BooleansBySet* reserved)
    : instance_(instance), repertoire_(repertoire), choice_point_(instance.tentative()) {
  kept_whole_before_ = instance.keep_whole([&repertoire](std::string_view name) {
    const Repertoire::Support& support = repertoire.of(name).plain;
    return support.is_taken || support.redefinition.has_value();
  });
  if (repertoire.lacks_sets()) sets_.emplace(instance, reserved);
}

Rewriter::~Rewriter() { instance_.keep_whole(std::move(kept_whole_before_)); }

const Repertoire::Entry& Rewriter::entry_of(ConstraintId id) {
  const PredicateId predicate = instance_.store().predicate_of(id);
  if (predicate.index() >= entries_.size()) entries_.resize(predicate.index() + 1);
  const Repertoire::Entry*& entry = entries_[predicate.index()];
  if (entry == nullptr) entry = &repertoire_.of(instance_.store().name_of(predicate));
  return *entry;
}

bool Rewriter::is_always_taken(Primitive primitive, ConstraintId example) {
  if (primitive == Primitive::Opaque) return false;
  std::optional<bool>& known = always_taken_[static_cast<std::size_t>(primitive)];
  if (!known) {
    const auto& [plain, half_reified] = entry_of(example);
    known = !sets_ && !repertoire_.target().accepts && plain.is_taken && !plain.redefinition &&
            !half_reified.redefinition;
  }
  return *known;
}

bool Rewriter::is_accepted(ConstraintId id) const {
  const auto& accepts = repertoire_.target().accepts;
  return !accepts || accepts(FlatAccess::constraint(FlatAccess::origin(instance_), id));
}

bool Rewriter::rewrite(ConstraintId id) {
  if (sets_ && is_set_constraint(instance_.store(), id)) {
    rewrite_on_booleans(id);
    return true;
  }
  const Repertoire::Entry& entry = entry_of(id);
  const bool may_be_half = instance_.store().reification_of(id) == Reification::Implies;
  for (const Repertoire::Support* support : {&entry.half_reified, &entry.plain}) {
    if (support != &entry.plain && !may_be_half) continue;
    if (support->redefinition && redefine(id, *support->redefinition)) return true;
    if (support->is_taken && is_accepted(id)) return false;
  }
  if (instance_.decompose(id)) return true;
  if (repertoire_.target().takes_the_rest) return false;
  refuse(id, entry.plain.is_taken ? " on these arguments" : "");
}

void Rewriter::rewrite_on_booleans(ConstraintId id) {
  const Store& store = instance_.store();
  const std::string name(store.name_of(store.predicate_of(id)));
  if (store.reification_of(id) == Reification::Implies &&
      redefine(id, boolean_form_of(name.substr(0, name.rfind('_')) + "_imp"))) {
    return;
  }
  if (!redefine(id, boolean_form_of(name)) && !instance_.decompose(id)) {
    refuse(id, " on set variables");
  }
}

void Rewriter::rewrite_all() {
  const Store& store = instance_.store();
  while (!store.failed()) {
    // A pass looks at old constraints too, since a new call may strengthen their reification.
    ConstraintId last;
    const std::size_t count = store.constraint_count();
    for (std::size_t index = 0; index < count && !store.failed(); ++index) {
      const ConstraintId id(index);
      if (store.is_live(id) && !is_always_taken(store.primitive_of(id), id) && rewrite(id))
        last = id;
    }
    const bool have_sets_changed = sets_ && sets_->reconcile();
    if (!last.valid() && !have_sets_changed) break;
    if (last.valid()) count_generation(last);
    instance_.builder().settle();
  }
  if (sets_ && !store.failed()) {
    sets_->retire_sets();
    instance_.builder().settle();
  }
}

void Rewriter::count_generation(ConstraintId example) {
  if (++generations_ > max_generations) refuse(example, ", and its library rewrites it in circles");
}

bool Rewriter::redefine(ConstraintId id, const Redefinition& redefinition) {
  const Store& store = instance_.store();
  load(redefinition.files);
  // Loading settles the store, which may have made the constraint needless.
  if (store.failed() || !store.is_live(id)) return true;

  const auto [place, is_new] =
      procedures_.try_emplace(redefinition.predicate + instance_.argument_types(id));
  if (is_new) place->second = instance_.compile_overload(redefinition.predicate, id);
  if (!place->second.valid()) return false;
  try {
    instance_.rewrite(id, place->second);
  } catch (const EvaluationError& error) {
    // An assertion is how a library says what it cannot express.
    refuse(id, " here: " + error.message());
  }
  return true;
}

void Rewriter::load(const std::vector<LibraryFile>& files) {
  std::vector<LibraryFile> missing;
  for (const LibraryFile& file : files) {
    if (loaded_files_.insert(file.name).second) missing.push_back(file);
  }
  instance_.load(missing);
}

void Rewriter::refuse(ConstraintId id, std::string_view reason) const {
  const FlatConstraint constraint = FlatAccess::constraint(FlatAccess::origin(instance_), id);
  throw UnsupportedError(fmt::format("{} does not support the constraint `{}`{}",
                                     repertoire_.target().name, constraint.name(), reason),
                         constraint.location());
}

}  // namespace nanozinc::engine
