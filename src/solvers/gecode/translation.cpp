#include "translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "floats/float_variables.hpp"
#include "floats/propagators.hpp"
#include "sets/set_variables.hpp"
#include "watchdog.hpp"

namespace nanozinc::gecode {
namespace {

constexpr IntRange int_limits{gc::Int::Limits::min, gc::Int::Limits::max};
constexpr IntRange member_limits{gc::Set::Limits::min, gc::Set::Limits::max};

[[noreturn]] void report_out_of_range(const std::string& subject, IntRange limits) {
  throw UnsupportedError(fmt::format("{} is outside the range of Gecode's {}, {}..{}", subject,
                                     limits == int_limits ? "integers" : "set members", limits.min,
                                     limits.max));
}

IntRange cut(IntRange range, IntRange limits) {
  return {std::max(range.min, limits.min), std::min(range.max, limits.max)};
}

gc::IntSet cut(const IntSet& set, IntRange limits) {
  std::vector<std::pair<int, int>> ranges;
  for (const IntRange& whole : set.ranges()) {
    if (const IntRange range = cut(whole, limits); !range.empty()) {
      ranges.emplace_back(static_cast<int>(range.min), static_cast<int>(range.max));
    }
  }
  if (ranges.size() == 1) return gc::IntSet(ranges[0].first, ranges[0].second);
  // Gecode takes any argument that is not const for an iterator.
  return ranges.empty() ? gc::IntSet::empty : gc::IntSet(std::as_const(ranges));
}

[[noreturn]] void report_no_value_in_range(FlatVariable variable) {
  const IntRange bounds = variable.bounds();
  report_out_of_range(
      fmt::format("the value of {}, {} or {},",
                  variable.is_named() ? "`" + variable.name() + "`" : "an expression",
                  bounds.max < 0 ? bounds.max : bounds.min, bounds.max < 0 ? "less" : "more"),
      int_limits);
}

gc::IntSet domain_of(FlatVariable variable) {
  gc::IntSet domain = cut(variable.domain(), int_limits);
  if (domain.ranges() == 0) report_no_value_in_range(variable);
  return domain;
}

std::pair<int, int> bounds_of(FlatVariable variable) {
  const IntRange bounds = cut(variable.bounds(), int_limits);
  if (bounds.empty()) report_no_value_in_range(variable);
  return {static_cast<int>(bounds.min), static_cast<int>(bounds.max)};
}

std::pair<double, double> float_bounds_of(FlatVariable variable) {
  const FloatRange bounds = variable.float_bounds();
  // Gecode has no open ends. This one leaves room for a product.
  constexpr double far = 1e150;
  return {std::isfinite(bounds.min) ? bounds.min : std::min(-far, bounds.max),
          std::isfinite(bounds.max) ? bounds.max : std::max(far, bounds.min)};
}

bool is_cut(const FlatVariable& variable, VariableType type) {
  switch (type) {
    case VariableType::Bool: return false;
    case VariableType::Int: {
      const IntRange bounds = variable.bounds();
      return cut(bounds, int_limits) != bounds;
    }
    case VariableType::Float: {
      const FloatRange bounds = variable.float_bounds();
      return !std::isfinite(bounds.min) || !std::isfinite(bounds.max);
    }
    default: {
      const IntSet members = variable.domain();
      return !members.empty() &&
             (members.min() < member_limits.min || members.max() > member_limits.max);
    }
  }
}

template <typename Var, typename... Arguments>
int append(std::vector<Var>& variables, Arguments&&... arguments) {
  variables.emplace_back(std::forward<Arguments>(arguments)...);
  return static_cast<int>(variables.size() - 1);
}

template <typename Arguments, typename Read>
Arguments each_of(FlatTerm array, Read read) {
  Arguments arguments(static_cast<int>(array.size()));
  for (int i = 0; i < arguments.size(); ++i) arguments[i] = read(array[i]);
  return arguments;
}

}  // namespace

int to_int(std::int64_t value) {
  if (value < int_limits.min || value > int_limits.max) {
    report_out_of_range(fmt::format("the number {}", value), int_limits);
  }
  return static_cast<int>(value);
}

gc::IntSet to_members(const IntSet& set) {
  if (set.empty()) return gc::IntSet::empty;
  for (const std::int64_t end : {set.min(), set.max()}) {
    const bool is_finite = end != unbounded && end != -unbounded;
    if (is_finite && (end < member_limits.min || end > member_limits.max)) {
      report_out_of_range(fmt::format("the number {}", end), member_limits);
    }
  }
  return cut(set, member_limits);
}

gc::IntSet to_domain(const IntSet& set) { return cut(set, int_limits); }

Translation Translation::clone(gc::StatusStatistics& statistics) {
  if (space_->status(statistics) == gc::SS_FAILED) {
    Translation failure(std::make_unique<Model>());
    failure.space_->fail();
    failure.space_->has_restart_predicate = space_->has_restart_predicate;
    return failure;
  }
  Translation copy(space_->cloned());
  copy.slots_ = slots_;
  copy.census_ = census_;
  return copy;
}

void Translation::note_role(const FlatTerm& terms, TaskRole role) {
  for (const FlatTerm& term : terms) {
    if (!term.is_variable()) continue;
    TaskRole& known = slots_[term.as_variable().index()].role;
    if (role == TaskRole::Start && known != role) ++census_.tasks;
    known = std::max(known, role);
  }
}

gc::IntVarArgs Translation::open_integers(TaskRole role) const {
  gc::IntVarArgs variables;
  for (const Slot& slot : slots_) {
    if (slot.role != role || slot.position < 0) continue;
    if (const gc::IntVar& x = space_->all.ints[slot.position]; !x.assigned()) variables << x;
  }
  return variables;
}

void Translation::apply(const ChangeSet& changes) {
  if (slots_.empty()) {
    slots_.reserve(changes.new_variables.size());
    space_->all.ints.reserve(changes.new_variables.size());
  }
  for (const FlatVariable& variable : changes.new_variables) {
    if (variable.index() >= slots_.size()) slots_.resize(variable.index() + 1);
    slots_[variable.index()] = {.type = variable.type()};
    if (variable.type() == VariableType::Bool) add(variable);
  }
  const auto is_new = [&](FlatVariable variable) {
    return !changes.new_variables.empty() &&
           variable.index() >= changes.new_variables.front().index();
  };
  for (const FlatConstraint& constraint : changes.new_constraints) {
    if (constraint.name() == "bool2int" && constraint[0].is_variable() &&
        constraint[1].is_variable() && is_new(constraint[1].as_variable())) {
      const FlatVariable integer = constraint[1].as_variable();
      if (integer.bounds() != IntRange{0, 1}) continue;
      slots_[integer.index()].boolean = slots_[constraint[0].as_variable().index()].boolean;
    }
  }
  const std::size_t earlier_integers = space_->all.ints.size();
  for (const FlatVariable& variable : changes.new_variables) {
    if (!has_boolean(variable)) add(variable);
  }
  post_watchdog(*space_, std::span(space_->all.ints).subspan(earlier_integers));
  for (const FlatVariable& variable : changes.narrowed_variables) narrow(variable);
  for (const Substitution& each : changes.substitutions) unify(each.variable, each.representative);
}

void Translation::add(FlatVariable variable) {
  if (variable.is_fixed()) return;
  if (!variable.is_defined() && !variable.is_named()) ++census_.free_auxiliaries;
  Slot& slot = slots_[variable.index()];
  census_.has_cut_domain |= is_cut(variable, slot.type);
  Variables& all = space_->all;
  switch (slot.type) {
    case VariableType::Bool: slot.boolean = append(all.bools, *space_, 0, 1); break;
    case VariableType::Int:
      if (variable.has_holes()) {
        slot.position = append(all.ints, *space_, domain_of(variable));
      } else {
        const auto [min, max] = bounds_of(variable);
        slot.position = append(all.ints, *space_, min, max);
      }
      break;
    case VariableType::Float: {
      const auto [min, max] = float_bounds_of(variable);
      slot.position = append(all.floats, new_float(*space_, min, max));
      append(all.float_spreads, new_float(*space_, gc::Float::Limits::min, gc::Float::Limits::max));
      break;
    }
    case VariableType::Set:
      slot.position = append(all.sets, new_set(*space_, to_members(variable.required_members()),
                                               to_members(variable.domain())));
  }
}

void Translation::narrow(FlatVariable variable) {
  const Slot& slot = slots_[variable.index()];
  Variables& all = space_->all;
  if (slot.boolean >= 0) {
    const IntRange bounds = variable.bounds();
    if (bounds.min == bounds.max) {
      gc::rel(*space_, all.bools[slot.boolean], gc::IRT_EQ, to_int(bounds.min));
    }
  } else if (slot.position < 0) {
    return;
  } else if (slot.type == VariableType::Float) {
    const auto [min, max] = float_bounds_of(variable);
    if (!space_->failed() && !real_of(variable).bound(*space_, min, max)) space_->fail();
  } else if (slot.type == VariableType::Set) {
    const gc::SetVar set = all.sets[slot.position];
    restrict_set(*space_, set, gc::SRT_SUP, to_members(variable.required_members()));
    restrict_set(*space_, set, gc::SRT_SUB, to_members(variable.domain()));
  } else if (variable.has_holes()) {
    gc::dom(*space_, all.ints[slot.position], domain_of(variable));
  } else {
    const auto [min, max] = bounds_of(variable);
    gc::dom(*space_, all.ints[slot.position], min, max);
  }
}

void Translation::unify(FlatVariable left, FlatVariable right) {
  Variables& all = space_->all;
  const VariableType type = left.type();
  if (has_boolean(left) && has_boolean(right)) {
    gc::rel(*space_, all.bools[slots_[left.index()].boolean], gc::IRT_EQ,
            all.bools[slots_[right.index()].boolean]);
  } else if (type == VariableType::Float) {
    post_float_equality(*space_, real_of(left), real_of(right));
  } else if (type == VariableType::Set) {
    post_set_equality(*space_, all.sets[position_of(left, type)],
                      all.sets[position_of(right, type)]);
  } else {
    gc::rel(*space_, integer_of(left), gc::IRT_EQ, integer_of(right), gc::IPL_DOM);
  }
}

std::size_t Translation::position_of(FlatVariable variable, VariableType type) const {
  const Slot& slot = slots_.at(variable.index());
  const int position = type == VariableType::Bool ? slot.boolean
                       : type == slot.type        ? slot.position
                                                  : -1;
  if (position < 0) {
    throw UnsupportedError(
        fmt::format("Gecode needs a variable of another type than that of `{}`", variable.name()));
  }
  return static_cast<std::size_t>(position);
}

Real Translation::real_of(FlatVariable variable) {
  const std::size_t position = position_of(variable, VariableType::Float);
  return {space_->all.floats[position], space_->all.float_spreads[position]};
}

gc::IntVar Translation::integer_of(FlatVariable variable) {
  Slot& slot = slots_.at(variable.index());
  Variables& all = space_->all;
  if (slot.boolean < 0) return all.ints[position_of(variable, VariableType::Int)];
  if (slot.position < 0) {
    slot.position = append(all.ints, *space_, 0, 1);
    gc::channel(*space_, all.bools[slot.boolean], all.ints[slot.position]);
  }
  return all.ints[slot.position];
}

bool Translation::share_boolean(FlatTerm boolean, FlatTerm integer) const {
  return boolean.is_variable() && integer.is_variable() &&
         slots_[boolean.as_variable().index()].boolean ==
             slots_[integer.as_variable().index()].boolean;
}

gc::IntVar Translation::int_var(FlatTerm term) {
  if (term.is_variable()) return integer_of(term.as_variable());
  const int value = to_int(term.as_int());
  return {*space_, value, value};
}

gc::BoolVar Translation::bool_var(FlatTerm term) {
  if (term.is_variable()) {
    return space_->all.bools[position_of(term.as_variable(), VariableType::Bool)];
  }
  const int value = term.as_bool() ? 1 : 0;
  return {*space_, value, value};
}

gc::FloatVar Translation::float_var(FlatTerm term) {
  if (term.is_variable()) {
    return space_->all.floats[position_of(term.as_variable(), VariableType::Float)];
  }
  return new_float(*space_, term.as_float(), term.as_float());
}

Real Translation::real(FlatTerm term) {
  if (term.is_variable()) return real_of(term.as_variable());
  const gc::FloatVar constant = float_var(term);
  return {constant, constant};
}

gc::SetVar Translation::set_var(FlatTerm term) {
  if (term.is_variable()) {
    return space_->all.sets[position_of(term.as_variable(), VariableType::Set)];
  }
  const gc::IntSet members = to_members(term.as_set());
  return new_set(*space_, members, members);
}

gc::IntVarArgs Translation::int_vars(FlatTerm array) {
  return each_of<gc::IntVarArgs>(array, [this](FlatTerm term) { return int_var(term); });
}

gc::BoolVarArgs Translation::bool_vars(FlatTerm array) {
  return each_of<gc::BoolVarArgs>(array, [this](FlatTerm term) { return bool_var(term); });
}

gc::FloatVarArgs Translation::float_vars(FlatTerm array) {
  return each_of<gc::FloatVarArgs>(array, [this](FlatTerm term) { return float_var(term); });
}

gc::SetVarArgs Translation::set_vars(FlatTerm array) {
  return each_of<gc::SetVarArgs>(array, [this](FlatTerm term) { return set_var(term); });
}

}  // namespace nanozinc::gecode
