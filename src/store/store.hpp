// The NanoZinc program: variables with domains, and calls on them.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "store/term_table.hpp"
#include "trail/paged_arena.hpp"
#include "trail/trail.hpp"

namespace nanozinc::engine {

enum class Goal : std::uint8_t { Satisfy, Minimize, Maximize };

struct SolveItem {
  Goal goal = Goal::Satisfy;
  /// A variable or a constant; none for Goal::Satisfy.
  Term objective;
  /// An array of annotations, or none.
  Term annotations;
  /// Requires that the objective is defined, if it may not be. It is a clause of one variable that
  /// the store does not look into, so that it can be taken out again when the item is replaced.
  ConstraintId condition;

  bool operator==(const SolveItem&) const = default;
};

struct VariableLabel {
  /// A string, or none for a variable that no top-level name reaches.
  Term owner;
  /// From 0; negative if the variable is the whole of its owner.
  Int position = -1;
  /// An array of annotations, or none.
  Term annotations;
};

/// What happened since an observer last looked. The observer keeps a stack of states, at first only
/// the empty program. It drops `pops` of them from the top and `merges` from just under the top,
/// copies the top one if `pushed`, and applies the rest to the top. Ids that a pop took away are
/// used again.
struct Changes {
  std::size_t pops = 0;
  std::size_t merges = 0;
  bool pushed = false;
  /// How many ids the state that is built on has. Those from here on are new.
  std::size_t known_variables = 0;
  std::size_t known_constraints = 0;

  /// Live, no aliases, and in ascending order like the other lists. They may be fixed.
  std::vector<VarId> new_variables;
  /// Known variables, no aliases, whose domains shrank. They may have been removed since.
  std::vector<VarId> narrowed_variables;
  /// Known variables that became aliases of `representative(var)`, which may be a new variable.
  std::vector<VarId> substituted_variables;
  std::vector<VarId> removed_variables;
  std::vector<ConstraintId> new_constraints;
  /// Known constraints whose reification became stronger.
  std::vector<ConstraintId> upgraded_constraints;
  /// Entailed, replaced, or unused definitions. A solver that keeps them is still right.
  std::vector<ConstraintId> removed_constraints;
  bool solve_item_changed = false;
};

/// Every reader takes any variable, alias or not, and answers for its representative.
class Store : public TermTable {
 public:
  // Variables.
  std::size_t variable_count() const { return variables_.size(); }
  VarType type_of(VarId var) const { return variables_[var.index()].type; }
  VarId representative(VarId var) const {
    while (variables_[var.index()].alias_of.valid()) var = variables_[var.index()].alias_of;
    return var;
  }
  /// False once it fell out of use and was removed.
  bool is_live(VarId var) const { return state(var).live; }
  bool is_fixed(VarId var) const { return state(var).min == state(var).max; }
  /// Whether a top-level name reaches it.
  bool is_pinned(VarId var) const { return state(var).pinned; }
  /// The constraint that makes it a function of other variables, if there is one.
  ConstraintId definition_of(VarId var) const { return state(var).definition; }
  VariableLabel label_of(VarId var) const;

  /// These five are for an integer or Boolean variable.
  IntRange bounds(VarId var) const { return {state(var).min, state(var).max}; }
  bool has_holes(VarId var) const { return state(var).holes != no_link; }
  bool contains(VarId var, Int value) const {
    const VariableRecord& record = state(var);
    return record.min <= value && value <= record.max &&
           (record.holes == no_link || sets_[record.holes].contains(value));
  }
  IntRangeSet domain(VarId var) const { return domain(state(var)); }
  /// Visits the ranges of the domain, and copies nothing.
  template <typename Visit>
  void for_each_range(VarId var, Visit visit) const {
    const VariableRecord& record = state(var);
    if (record.holes == no_link) return visit(IntRange{record.min, record.max});
    for (const IntRange& range : sets_[record.holes].ranges_meeting({record.min, record.max})) {
      visit(IntRange{std::max(range.min, record.min), std::min(range.max, record.max)});
    }
  }
  FloatRange float_bounds(VarId var) const { return float_bounds(state(var)); }
  /// The members that a set variable must have, and those that it may have.
  const IntRangeSet& required_members(VarId var) const { return required_members(state(var)); }
  const IntRangeSet& possible_members(VarId var) const { return possible_members(state(var)); }

  /// The constant if the literal is fixed, and else the literal on the representative.
  Literal resolve(Literal literal) const {
    if (literal.is_constant()) return literal;
    const VarId var = representative(literal.var());
    const VariableRecord& record = variables_[var.index()];
    const Literal positive =
        record.min == record.max ? Literal::constant(record.min != 0) : Literal(var);
    return literal.is_negated() ? !positive : positive;
  }
  /// A variable becomes its value if it is fixed, and else its representative. Fixed floats and
  /// integers beyond Term::fits stay variables. Any other term, an array too, stays as it is.
  Term resolve(Term term) const {
    if (!term.is_var()) return term;
    const VarId var = representative(term.var());
    const VariableRecord& record = variables_[var.index()];
    if (record.min != record.max || !Term::fits(record.min)) return Term(var);
    switch (record.type) {
      case VarType::Bool: return Term::boolean(record.min != 0);
      case VarType::Int: return {Term::Kind::Int, record.min};
      case VarType::Set: return {Term::Kind::IntSet, record.min};
      default: return Term(var);
    }
  }

  /// Keeps a variable for as long as the current scope lasts, since a top-level name reaches it.
  /// It is called `owner`, or `owner[position + 1]` for a part of an array or tuple. The first name
  /// stays.
  void pin(VarId var, Term owner, Int position = -1);
  void annotate(VarId var, Term annotation);

  // Constraints.
  std::size_t constraint_count() const { return constraints_.size(); }
  bool is_live(ConstraintId id) const { return record(id).live; }
  /// The FlatZinc predicate. A reified call has its `_reif` name, whatever its reification.
  PredicateId predicate_of(ConstraintId id) const { return record(id).predicate; }
  Primitive primitive_of(ConstraintId id) const { return record(id).primitive; }
  /// As they were posted: pass each, and each element of an array, through `resolve`.
  std::span<const Term> arguments_of(ConstraintId id) const { return arguments_of(record(id)); }
  std::span<const Term> arguments_of(const ConstraintRecord& record) const {
    return {words_.data() + record.arguments, record.arity};
  }
  Reification reification_of(ConstraintId id) const { return record(id).reification; }
  /// An array, or none.
  Term annotations_of(ConstraintId id) const {
    const std::uint32_t link = record(id).annotations;
    return link == no_link ? Term() : Term(Term::Kind::Array, link);
  }
  /// The variable that the constraint defines, if any.
  VarId defined_by(ConstraintId id) const {
    return record(id).defined.valid() ? representative(record(id).defined) : VarId();
  }
  Origin origin_of(ConstraintId id) const { return record(id).origin; }

  /// Trailed; keeps the variables that the item mentions.
  void set_solve_item(const SolveItem& item);
  const SolveItem& solve_item() const { return solve_item_; }
  /// Whether it is, or once was, a SolveItem::condition.
  bool is_objective_condition(ConstraintId id) const {
    return primitive_of(id) == Primitive::Opaque &&
           predicate_of(id).index() == static_cast<std::size_t>(Primitive::BoolClause);
  }

  /// Whether the program is known to have no solution. Its domains are never empty, even then.
  bool failed() const { return failed_; }
  /// Where the constraint that failed came from.
  Origin failure_origin() const { return failure_origin_; }

  /// How many choice points are open.
  std::size_t depth() const { return trail_.depth(); }

  // Observers. One that has looked makes the store keep a record of changes until it looks again.
  ObserverId attach_observer() { return trail_.attach(); }
  void detach_observer(ObserverId observer) { trail_.detach(observer); }
  /// Costs what changed. Look just before a push that many scopes will return to: otherwise the
  /// changes before that push are reported again after every pop. Reuses the lists' memory.
  void take_changes(ObserverId observer, Changes& changes);

  // All that follows is for the layers that keep the store. Others go through a Builder. A
  // variable passed to these must be a representative.

  template <typename Id, typename Record>
  struct Saved {
    Saved(Id id, const Record& old) : id(id), old(old) {}

    Id id;
    Record old;
  };
  using SavedVariable = Saved<VarId, VariableRecord>;
  using SavedConstraint = Saved<ConstraintId, ConstraintRecord>;
  using SavedWord = Saved<std::uint32_t, Term>;
  using Entry = std::variant<SavedVariable, SavedConstraint, SavedWord>;

  /// What a pop restores without the log.
  struct Extent {
    TermExtent terms;
    std::uint32_t variables = 0;
    std::uint32_t constraints = 0;
    std::uint32_t watches = 0;
    std::uint32_t labels = 0;
    std::uint32_t swept_variables = 0;
    SolveItem solve_item;
    bool failed = false;
  };

  const Trail<Entry, Extent>& trail() const { return trail_; }
  void push() { trail_.push(extent()); }
  void pop();
  void merge() { trail_.merge(); }
  void fail(Origin origin);
  /// The memory that the program's records take.
  std::size_t bytes() const;

  const VariableRecord& record(VarId var) const { return variables_[var.index()]; }
  const ConstraintRecord& record(ConstraintId id) const { return constraints_[id.index()]; }
  IntRangeSet domain(const VariableRecord& record) const;
  static FloatRange float_bounds(const VariableRecord& record) {
    return {std::bit_cast<double>(record.min), std::bit_cast<double>(record.max)};
  }
  const IntRangeSet& required_members(const VariableRecord& record) const;
  const IntRangeSet& possible_members(const VariableRecord& record) const;
  VariableLabel label(const VariableRecord& record) const;

  /// A variable with the bounds 0..1; give any other its domain next.
  VarId add_variable(VarType type) { return VarId(variables_.push_back({.max = 1, .type = type})); }
  /// Bounds that fall into holes move inward. False, with no change, if no value would be left.
  bool set_bounds(VarId var, IntRange bounds) {
    if (bounds.empty()) return false;
    if (record(var).holes != no_link) return set_bounds_among_holes(var, bounds);
    VariableRecord& changed = change(var);
    changed.min = bounds.min;
    changed.max = bounds.max;
    return true;
  }
  /// This and the following must leave a value.
  void set_domain(VarId var, const IntRangeSet& domain);
  /// The value lies strictly between the bounds.
  void remove_value(VarId var, Int value);
  void set_float_bounds(VarId var, FloatRange bounds);
  void set_members(VarId var, const IntRangeSet& required, const IntRangeSet& possible);
  void set_binding(VarId var, bool binding) {
    if (record(var).binding == binding) return;
    change(var).binding = binding;
    if (!binding) note_if_unused(var);
  }
  /// Hands the uses, watches, pin, label and definition of `var` to `target`. At most one of the
  /// two may have a definition.
  void substitute(VarId var, VarId target);

  /// `fill` completes the record where it lies, since copying one just after it was written stalls
  /// the processor. The arguments count as used. A keyed constraint watches its variables, but not
  /// the one that it defines, nor those of an array above that length.
  template <typename Fill>
  [[gnu::always_inline]] ConstraintId add_constraint(std::span<const Term> arguments, Fill fill,
                                                     std::size_t longest_watched = SIZE_MAX) {
    if (arguments.size() > UINT16_MAX) report_too_many_arguments();
    const std::uint32_t first = append_words(arguments);
    const ConstraintId id(constraints_.push_back(ConstraintRecord()));
    ConstraintRecord& record = constraints_[id.index()];
    record.arguments = first;
    record.arity = static_cast<std::uint16_t>(arguments.size());
    fill(record);
    link_arguments(id, record, longest_watched);
    return id;
  }
  /// What it defined becomes free.
  void remove_constraint(ConstraintId id);
  /// Hangs a definition on the root, so that its variable is free.
  void detach_definition(ConstraintId id);
  void strengthen(ConstraintId id, Reification reification);

  void watch(VarId var, ConstraintId id) { watch(change(var), id); }
  /// Visits the live constraints that watch the variable.
  template <typename Visit>
  void for_each_watcher(VarId var, Visit visit) const {
    for (std::uint32_t at = record(var).first_watch; at != no_link; at = watches_[at].next) {
      if (is_live(watches_[at].constraint)) visit(watches_[at].constraint);
    }
  }

  /// A live variable that nothing needs but its own definition; none when there is no more.
  VarId next_unused();
  void remove_variable(VarId var) { change(var).live = false; }
  /// For one that was removed without a definition.
  void restore_variable(VarId var) { change(var).live = true; }
  /// Counts as a use of any variable, until it is released or the scope is popped.
  void hold(VarId var) { count_use(Term(var), 1); }
  void release(VarId var) { count_use(Term(var), -1); }

 private:
  struct Watch {
    ConstraintId constraint;
    std::uint32_t next;
  };
  struct Label {
    std::uint32_t owner = no_link;
    std::uint32_t position = no_link;
    std::uint32_t annotations = no_link;
  };

  const VariableRecord& state(VarId var) const {
    const VariableRecord* found = &record(var);
    while (found->alias_of.valid()) found = &record(found->alias_of);
    return *found;
  }
  /// The record, saved first if a mark needs its old state.
  VariableRecord& change(VarId var) {
    VariableRecord& current = variables_[var.index()];
    if (var.index() < trail_.newest_mark().extent.variables) save(var, current);
    return current;
  }
  [[gnu::always_inline]] VariableRecord& change_representative(VarId var) {
    VariableRecord* current = &variables_[var.index()];
    while (current->alias_of.valid()) [[unlikely]] {
        var = current->alias_of;
        current = &variables_[var.index()];
      }
    if (var.index() < trail_.newest_mark().extent.variables) save(var, *current);
    return *current;
  }
  ConstraintRecord& change(ConstraintId id);
  [[gnu::always_inline]] void watch(VariableRecord& watched, ConstraintId id) {
    watched.first_watch = watches_.push_back({id, watched.first_watch});
  }
  [[gnu::always_inline]] void save(VarId var, VariableRecord& current) {
    const auto* saved = std::get_if<SavedVariable>(trail_.recent(current.stamp));
    if (saved == nullptr || saved->id != var) save_anew(var, current);
  }
  void save_anew(VarId var, VariableRecord& current);
  [[noreturn]] static void report_too_many_arguments();
  void link_arguments(ConstraintId id, const ConstraintRecord& record, std::size_t longest_watched);
  Extent extent() const;
  Label packed_label(VarId var) const;
  void relabel(VarId var, Label label);
  void merge_labels(VarId var, VarId target);
  bool set_bounds_among_holes(VarId var, IntRange bounds);
  IntRangeSet& own_holes(VarId var);
  /// Adds 1 or -1 to the uses of what the term mentions.
  [[gnu::always_inline]] void count_use(Term term, int step) {
    if (term.is_var()) return count_use(term.var(), step);
    if (term.kind() >= Term::Kind::Array && has_variables(term)) count_use_of_list(term, step);
  }
  [[gnu::always_inline]] void count_use(VarId var, int step) {
    VariableRecord& counted = change_representative(var);
    counted.uses += static_cast<std::uint32_t>(step);
    if (step < 0 && counted.is_unused()) note_if_unused(representative(var));
  }
  void count_use_of_list(Term list, int step);
  /// Counts it for the list alone. True if the list comes into use by that, or falls out of use.
  bool count_use_of_header(Term list, int step);
  void note_if_unused(VarId var) {
    if (record(var).is_unused() && var.index() < swept_variables_) maybe_unused_.push_back(var);
  }

  PagedArena<VariableRecord> variables_;
  PagedArena<ConstraintRecord> constraints_;
  PagedArena<Watch> watches_;
  PagedArena<Label> labels_;
  /// The variables below this have been checked for use, but for those in `maybe_unused_`.
  std::uint32_t swept_variables_ = 0;
  std::vector<VarId> maybe_unused_;
  SolveItem solve_item_;
  bool failed_ = false;
  Origin failure_origin_;
  Trail<Entry, Extent> trail_;
};

}  // namespace nanozinc::engine
