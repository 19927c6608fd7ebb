// Domains, labels and aliases.
#include <algorithm>

#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

Term linked(Term::Kind kind, std::uint32_t link) {
  return link == no_link ? Term() : Term(kind, link);
}

}  // namespace

IntRangeSet Store::domain(const VariableRecord& record) const {
  if (record.holes == no_link) return {record.min, record.max};
  return sets_[record.holes].cut_to({record.min, record.max});
}

const IntRangeSet& Store::required_members(const VariableRecord& record) const {
  return set_of({Term::Kind::IntSet, record.min});
}

const IntRangeSet& Store::possible_members(const VariableRecord& record) const {
  return set_of({Term::Kind::IntSet, record.max});
}

bool Store::set_bounds_among_holes(VarId var, IntRange bounds) {
  const auto ranges = sets_[record(var).holes].ranges_meeting(bounds);
  if (ranges.empty()) return false;
  VariableRecord& changed = change(var);
  changed.min = std::max(bounds.min, ranges.front().min);
  changed.max = std::min(bounds.max, ranges.back().max);
  if (ranges.size() == 1) changed.holes = no_link;
  return true;
}

// A set that is older than the newest mark belongs to a saved state, so it is copied first.
bool Store::may_change_holes(const VariableRecord& record) const {
  return record.holes != no_link && record.owns_holes &&
         record.holes >= trail_.newest_mark().extent.terms.sets;
}

void Store::give_own_holes(VariableRecord& changed, IntRangeSet domain) {
  sets_.push_back(std::move(domain));
  changed.holes = static_cast<std::uint32_t>(sets_.size() - 1);
  changed.owns_holes = true;
}

void Store::set_domain(VarId var, const IntRangeSet& domain) {
  VariableRecord& changed = change(var);
  if (domain.is_range()) {
    changed.holes = no_link;
  } else if (changed.holes == no_link) {
    // The variables of an array share the set that they were declared with.
    changed.holes = place(make_set(domain));
    changed.owns_holes = false;
  } else if (may_change_holes(changed)) {
    sets_[changed.holes] = domain;
  } else {
    give_own_holes(changed, domain);
  }
  changed.min = domain.min();
  changed.max = domain.max();
}

void Store::remove_value(VarId var, Int value) {
  VariableRecord& changed = change(var);
  if (!may_change_holes(changed)) give_own_holes(changed, domain(changed));
  sets_[changed.holes].erase(value);
}

void Store::set_float_bounds(VarId var, FloatRange bounds) {
  VariableRecord& changed = change(var);
  changed.min = std::bit_cast<Int>(bounds.min + 0.0);
  changed.max = std::bit_cast<Int>(bounds.max + 0.0);
}

void Store::set_members(VarId var, const IntRangeSet& required, const IntRangeSet& possible) {
  VariableRecord& changed = change(var);
  changed.min = make_set(required).payload();
  changed.max = make_set(possible).payload();
}

VariableLabel Store::label(const VariableRecord& record) const {
  if (record.label == no_link) return {};
  const Label& packed = labels_[record.label];
  return {.owner = linked(Term::Kind::String, packed.owner),
          .position = packed.position == no_link ? Int{-1} : Int{packed.position},
          .annotations = linked(Term::Kind::Array, packed.annotations)};
}

VariableLabel Store::label_of(VarId var) const { return label(state(var)); }

Store::Label Store::packed_label(VarId var) const {
  return record(var).label == no_link ? Label{} : labels_[record(var).label];
}

void Store::relabel(VarId var, Label label) {
  labels_.push_back(label);
  change(var).label = labels_.size() - 1;
}

void Store::pin(VarId var, Term owner, Int position) {
  const VarId target = representative(var);
  if (!record(target).pinned) change(target).pinned = true;
  if (owner.is_none()) return;
  // An alias keeps a name of its own, so that the dump can show what became of it.
  for (const VarId named : {var, target}) {
    Label label = packed_label(named);
    if (label.owner != no_link) continue;
    label.owner = place(owner);
    label.position = position < 0 ? no_link : static_cast<std::uint32_t>(position);
    relabel(named, label);
  }
}

void Store::annotate(VarId var, Term annotation) {
  var = representative(var);
  const Term old = label_of(var).annotations;
  std::vector<Term> all;
  if (!old.is_none()) all.assign(elements_of(old).begin(), elements_of(old).end());
  if (std::find(all.begin(), all.end(), annotation) != all.end()) return;
  all.push_back(annotation);
  Label label = packed_label(var);
  label.annotations = place(make_array(all));
  relabel(var, label);
  count_use(annotation, 1);
}

void Store::merge_labels(VarId var, VarId target) {
  if (record(var).label == no_link) return;
  if (record(target).label == no_link) {
    change(target).label = record(var).label;
    return;
  }
  const VariableLabel own = label(record(var));
  if (!own.owner.is_none()) pin(target, own.owner, own.position);
  if (own.annotations.is_none()) return;
  for (std::size_t i = 0; i < elements_of(own.annotations).size(); ++i) {
    annotate(target, elements_of(own.annotations)[i]);
  }
}

void Store::substitute(VarId var, VarId target) {
  merge_labels(var, target);
  for_each_watcher(find(var), [&](ConstraintId id) { watch(change(target), id); });
  VariableRecord& alias = change(var);
  VariableRecord& kept = change(target);
  kept.uses += alias.uses;
  kept.rank = std::max(kept.rank, static_cast<std::uint8_t>(alias.rank + 1));
  kept.pinned = kept.pinned || alias.pinned;
  if (alias.definition.valid()) {
    kept.definition = alias.definition;
    kept.binding = alias.binding;
  }
  alias.is_alias = true;
  alias.link = target.index();
  note_if_unused(find(target));
}

}  // namespace nanozinc::engine
