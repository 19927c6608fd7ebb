// The NanoZinc program: variables with domains, and calls on them.
#pragma once

#include <algorithm>
#include <functional>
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
  [[gnu::always_inline]] FoundVariable find(VarId var) const {
    const VariableRecord* found = &record(var);
    while (found->is_alias) [[unlikely]] {
        var = found->alias_of();
        found = &record(var);
      }
    return {var, found};
  }
  VarId representative(VarId var) const { return find(var).id; }
  /// False once it fell out of use and was removed.
  bool is_live(VarId var) const { return state(var).live; }
  [[gnu::always_inline]] bool is_fixed(VarId var) const {
    const VariableRecord& record = state(var);
    return record.min == record.max;
  }
  /// Whether a top-level name reaches it.
  bool is_pinned(VarId var) const { return state(var).pinned; }
  /// The constraint that makes it a function of other variables, if there is one.
  ConstraintId definition_of(VarId var) const { return state(var).definition; }
  VariableLabel label_of(VarId var) const;

  /// These five are for an integer or Boolean variable.
  [[gnu::always_inline]] IntRange bounds(VarId var) const { return state(var).bounds(); }
  bool has_holes(VarId var) const { return state(var).holes != no_link; }
  bool contains(VarId var, Int value) const { return contains(state(var), value); }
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
  [[gnu::always_inline]] Literal resolve(Literal literal) const {
    if (literal.is_constant()) return literal;
    const FoundVariable var = find(literal.var());
    const Literal positive =
        var->min == var->max ? Literal::constant(var->min != 0) : Literal(var.id);
    return positive.negated_if(literal.is_negated());
  }
  /// A variable becomes its value if it is fixed, and else its representative. Fixed floats and
  /// integers beyond Term::fits stay variables. Any other term, an array too, stays as it is.
  Term resolve(Term term) const {
    if (!term.is_var()) return term;
    const FoundVariable var = find(term.var());
    if (var->min != var->max || !Term::fits(var->min)) return Term(var.id);
    switch (var->type) {
      case VarType::Bool: return Term::boolean(var->min != 0);
      case VarType::Int: return {Term::Kind::Int, var->min};
      case VarType::Set: return {Term::Kind::IntSet, var->min};
      default: return Term(var.id);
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
  PredicateId predicate_of(ConstraintId id) const { return predicate_of(record(id)); }
  Primitive primitive_of(ConstraintId id) const { return record(id).primitive; }
  /// As they were posted: pass each, and each element of an array, through `resolve`.
  std::span<const Term> arguments_of(ConstraintId id) const { return arguments_of(record(id)); }
  Reification reification_of(ConstraintId id) const { return record(id).reification; }
  /// An array, or none.
  Term annotations_of(ConstraintId id) const { return annotations_of(record(id)); }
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
  void detach_observer(ObserverId observer);
  /// Costs what changed. Look just before a push that many scopes will return to: otherwise the
  /// changes before that push are reported again after every pop. Reuses the lists' memory.
  void take_changes(ObserverId observer, Changes& changes);

  // All that follows is for the layers that keep the store. Others go through a Builder. A
  // variable passed to these must be a representative.

  template <typename Id, typename Record>
  struct Saved {
    Saved(Id id, std::reference_wrapper<Record> now) : place(&now.get()), old(now), id(id) {}

    /// Records never move, so a pop need not look this one up.
    Record* place;
    Record old;
    Id id;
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
  void push();
  void pop();
  void merge();
  void fail(Origin origin);
  /// The memory that the program's records take.
  std::size_t bytes() const;

  const VariableRecord& record(VarId var) const { return variables_[var.index()]; }
  const ConstraintRecord& record(ConstraintId id) const { return constraints_[id.index()]; }
  IntRangeSet domain(const VariableRecord& record) const;
  bool contains(const VariableRecord& record, Int value) const {
    return record.min <= value && value <= record.max &&
           (record.holes == no_link || sets_[record.holes].contains(value));
  }
  static FloatRange float_bounds(const VariableRecord& record) {
    return {std::bit_cast<double>(record.min), std::bit_cast<double>(record.max)};
  }
  const IntRangeSet& required_members(const VariableRecord& record) const;
  const IntRangeSet& possible_members(const VariableRecord& record) const;
  VariableLabel label(const VariableRecord& record) const;
  PredicateId predicate_of(const ConstraintRecord& record) const {
    return PredicateId(record.primitive == Primitive::Opaque
                           ? place(words_[record.arguments - 1])
                           : static_cast<std::uint32_t>(record.primitive));
  }
  std::span<const Term> arguments_of(const ConstraintRecord& record) const {
    return {&words_[record.arguments], record.arity};
  }
  Term annotations_of(const ConstraintRecord& record) const {
    return record.is_annotated ? words_[record.arguments - 2] : Term();
  }

  /// The bounds of a Boolean or integer variable must not be empty. Give any other its domain next.
  [[gnu::always_inline]] VarId add_variable(VarType type, IntRange bounds = {0, 1}) {
    ::new (variables_.extend()) VariableRecord{.min = bounds.min, .max = bounds.max, .type = type};
    return VarId(variables_.size() - 1);
  }
  /// Bounds that fall into holes move inward. False, with no change, if no value would be left.
  [[gnu::always_inline]] bool set_bounds(FoundVariable var, IntRange bounds) {
    if (bounds.empty()) return false;
    if (var->holes != no_link) return set_bounds_among_holes(var.id, bounds);
    VariableRecord& changed = change(var);
    changed.min = bounds.min;
    changed.max = bounds.max;
    return true;
  }
  bool set_bounds(VarId var, IntRange bounds) { return set_bounds(find(var), bounds); }
  /// For a variable without holes. This and the following must leave a value.
  [[gnu::always_inline]] void set_value(FoundVariable var, Int value) {
    VariableRecord& changed = change(var);
    changed.min = changed.max = value;
  }
  void set_domain(VarId var, const IntRangeSet& domain);
  /// The value lies strictly between the bounds.
  void remove_value(VarId var, Int value);
  void set_float_bounds(VarId var, FloatRange bounds);
  void set_members(VarId var, const IntRangeSet& required, const IntRangeSet& possible);
  [[gnu::always_inline]] void set_binding(FoundVariable var, bool binding) {
    if (var->binding == binding) return;
    change(var).binding = binding;
    if (!binding) note_if_unused(var);
  }
  /// Hands the uses, watches, pin, label and definition of `var` to `target`. At most one of the
  /// two may have a definition.
  void substitute(VarId var, VarId target);

  /// The arguments count as used. A keyed constraint watches its variables, but not the one that it
  /// defines, nor those of an array above that length.
  ConstraintId add_constraint(const NewConstraint& constraint, std::span<const Term> arguments,
                              std::size_t longest_watched = SIZE_MAX);
  // The same in fewer steps, for the commonest constraints; in store/short_cuts.hpp.
  template <typename Next>
  Term make_watched_array(std::size_t size, Next next, VarId defined = {});
  template <std::size_t count>
  ConstraintId add_primitive(const NewConstraint& constraint, std::span<const Term, count> inputs,
                             bool ends_with_defined);
  /// What it defined becomes free.
  void remove_constraint(ConstraintId id);
  inline void remove_primitive(ConstraintId id, const ConstraintRecord& record, FoundVariable left,
                               FoundVariable right, FoundVariable result);
  /// Hangs a definition on the root, so that its variable is free.
  void detach_definition(ConstraintId id);
  void strengthen(ConstraintId id, Reification reification);

  /// Visits the live constraints that watch the variable, the latest first.
  template <typename Visit>
  [[gnu::always_inline]] void for_each_watcher(FoundVariable var, Visit visit) const {
    for (std::uint32_t link = var->link; link != no_link;) {
      const Watch watch =
          link < last_watch ? watches_[link] : Watch{ConstraintId(link - last_watch), no_link};
      if (is_live(watch.constraint)) visit(watch.constraint);
      link = watch.next;
    }
  }

  static bool is_only_watcher(ConstraintId id, const VariableRecord& var) {
    return id.valid() && var.link == last_watch + id.index();
  }

  /// A live variable that nothing needs but its own definition; none when there is no more.
  inline FoundVariable next_unused();
  void remove_variable(FoundVariable var) { change(var).live = false; }
  void remove_variable(VarId var) { change(var).live = false; }
  /// For one that was removed without a definition.
  void restore_variable(VarId var) { change(var).live = true; }
  /// Counts as a use of any variable, until it is released or the scope is popped.
  void hold(VarId var) { count_use(Term(var), 1); }
  void release(VarId var) { count_use(Term(var), -1); }

 private:
  /// Most variables have one watcher. So a list ends in a link that is this plus a constraint.
  static constexpr std::uint32_t last_watch = 1U << 31U;

  struct Watch {
    ConstraintId constraint;
    std::uint32_t next;
  };
  struct Label {
    std::uint32_t owner = no_link;
    std::uint32_t position = no_link;
    std::uint32_t annotations = no_link;
  };

  [[gnu::always_inline]] const VariableRecord& state(VarId var) const { return *find(var); }
  /// The record, saved first if a mark needs its old state.
  [[gnu::always_inline]] VariableRecord& change(FoundVariable var) {
    auto& current = const_cast<VariableRecord&>(*var);
    if (var.id.index() < trail_.newest_mark().extent.variables && !current.is_saved)
      save(var.id, current);
    return current;
  }
  VariableRecord& change(VarId var) { return change({var, &record(var)}); }
  /// A constraint changes at most four times in its life, so it is saved each time.
  [[gnu::always_inline]] ConstraintRecord& change(ConstraintId id, const ConstraintRecord& record) {
    auto& current = const_cast<ConstraintRecord&>(record);
    if (id.index() < trail_.newest_mark().extent.constraints)
      trail_.record(std::in_place_type<SavedConstraint>, id, std::ref(current));
    return current;
  }
  [[gnu::always_inline]] ConstraintRecord& change(ConstraintId id) {
    return change(id, record(id));
  }
  [[gnu::always_inline]] void save(VarId var, VariableRecord& current) {
    trail_.record(std::in_place_type<SavedVariable>, var, std::ref(current));
    current.is_saved = true;
  }
  /// For a step that sets a mark or drops entries. After it, no variable counts as saved.
  template <typename Step>
  void move_marks(Step step);
  [[gnu::always_inline]] void watch(VariableRecord& watched, ConstraintId id) {
    watched.link =
        watched.is_watched() ? watches_.push_back({id, watched.link}) : last_watch + id.index();
  }
  /// Returns where the caller is to write the arguments.
  inline Term* add_record(const NewConstraint& constraint, std::size_t arity, bool is_opaque);
  Extent extent() const;
  Label packed_label(VarId var) const;
  void relabel(VarId var, Label label);
  void merge_labels(VarId var, VarId target);
  bool set_bounds_among_holes(VarId var, IntRange bounds);
  /// In place: nothing else shares the set, and no mark needs it.
  bool may_change_holes(const VariableRecord& record) const;
  void give_own_holes(VariableRecord& changed, IntRangeSet domain);
  /// Adds 1 or -1 to the uses of what the term mentions.
  [[gnu::always_inline]] void count_use(Term term, int step) {
    if (term.is_var()) return count_use(find(term.var()), step);
    if (term.kind() >= Term::Kind::Array && has_variables(term)) count_use_of_list(term, step);
  }
  [[gnu::always_inline]] void count_use(FoundVariable var, int step) {
    change(var).uses += static_cast<std::uint32_t>(step);
    if (step < 0) note_if_unused(var);
  }
  void count_use_of_list(Term list, int step);
  /// Counts it for the list alone. True if the list comes into use by that, or falls out of use.
  bool count_use_of_header(Term list, int step);
  [[gnu::always_inline]] void note_if_unused(FoundVariable var) {
    if (var->is_unused() && var.id.index() < swept_variables_) maybe_unused_.push_back(var);
  }

  PagedArena<VariableRecord> variables_;
  PagedArena<ConstraintRecord> constraints_;
  PagedArena<Watch> watches_;
  PagedArena<Label> labels_;
  /// The variables below this have been checked for use, but for those in `maybe_unused_`.
  std::uint32_t swept_variables_ = 0;
  Arena<FoundVariable> maybe_unused_;
  SolveItem solve_item_;
  bool failed_ = false;
  Origin failure_origin_;
  Trail<Entry, Extent> trail_;
  /// The entries of the variables that count as saved lie from here on.
  std::uint32_t first_save_ = 0;
};

}  // namespace nanozinc::engine
