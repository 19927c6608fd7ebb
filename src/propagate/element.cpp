// Array access with a variable index.
#include <algorithm>
#include <cmath>

#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

// With an index that spans more, the bounds of the whole array are used, and worked out only once.
constexpr Int longest_scan = 512;

Primitive primitive_for(VarType type, bool of_variables) {
  const Primitive first =
      of_variables ? Primitive::ArrayVarBoolElement : Primitive::ArrayBoolElement;
  return static_cast<Primitive>(static_cast<int>(first) + static_cast<int>(type));
}

Term member_at(const Store& store, Term array, Int position) {
  return store.elements_of(array)[static_cast<std::size_t>(position - 1)];
}

// Visits the position and the member for each value of the index.
template <typename Visit>
void for_each_candidate(const Store& store, VarId index, Term array, Visit visit) {
  const std::span<const Term> members = store.elements_of(array);
  store.for_each_range(index, [&](IntRange range) {
    for (Int position = range.min; position <= range.max; ++position) {
      visit(position, members[static_cast<std::size_t>(position - 1)]);
    }
  });
}

bool is_scanned(const Store& store, VarId index) {
  return store.bounds(index).size() <= longest_scan;
}

[[gnu::always_inline]] inline IntRange member_bounds(const Workspace& space, Term member) {
  if (member.kind() == Term::Kind::Int) [[likely]] {
    return {member.payload(), member.payload()};
  }
  return space.bounds_of(member);
}

IntRange covering(Workspace& space, IntRange range, std::span<const Term> members) {
  for (const Term member : members) {
    const IntRange bounds = member_bounds(space, member);
    range = {std::min(range.min, bounds.min), std::max(range.max, bounds.max)};
  }
  space.work += members.size();
  return range;
}

IntRange int_range(Workspace& space, VarId index, Term array) {
  const std::span<const Term> members = space.store.elements_of(array);
  IntRange range{infinity, -infinity};
  if (is_scanned(space.store, index)) {
    space.store.for_each_range(index, [&](IntRange positions) {
      range = covering(space, range,
                       members.subspan(positions.min - 1, positions.max - positions.min + 1));
    });
    return range;
  }
  const auto known = space.array_bounds.find(array.bits());
  if (known != space.array_bounds.end()) return known->second;
  return space.array_bounds[array.bits()] = covering(space, range, members);
}

VarId new_float_result(Workspace& space, VarId index, Term array) {
  const Store& store = space.store;
  FloatRange range{HUGE_VAL, -HUGE_VAL};
  for_each_candidate(store, index, array, [&](Int /*position*/, Term member) {
    const FloatRange bounds = member.is_var()
                                  ? store.float_bounds(member.var())
                                  : FloatRange{store.float_of(member), store.float_of(member)};
    range = {std::min(range.min, bounds.min), std::max(range.max, bounds.max)};
  });
  return space.new_float(range);
}

VarId new_set_result(Store& store, VarId index, Term array) {
  std::vector<IntRange> ranges;
  for_each_candidate(store, index, array, [&](Int /*position*/, Term member) {
    const IntRangeSet& possible =
        member.is_var() ? store.possible_members(member.var()) : store.set_of(member);
    ranges.insert(ranges.end(), possible.ranges().begin(), possible.ranges().end());
  });
  const VarId result = store.add_variable(VarType::Set);
  store.set_members(result, {}, IntRangeSet::of_ranges(std::move(ranges)));
  return result;
}

// Takes out the positions whose members cannot be the result. True if the result allows every
// value of those that are left.
bool narrow_index(Workspace& space, VarId index, Term array, VarId result) {
  const IntRangeSet allowed = space.store.domain(result);
  const IntRange hull = allowed.bounds();
  const std::span<const Term> members = space.store.elements_of(array);
  IntRangeSet& positions = space.positions;
  positions.clear();
  bool all_allowed = true;
  bool drops_any = false;
  space.store.for_each_range(index, [&](IntRange candidates) {
    Int first_kept = candidates.min;
    for (Int position = candidates.min; position <= candidates.max; ++position) {
      const IntRange bounds = member_bounds(space, members[static_cast<std::size_t>(position - 1)]);
      const IntRange* met = nullptr;
      if (bounds.max >= hull.min && bounds.min <= hull.max)
        met = allowed.is_range() ? &hull : allowed.first_meeting(bounds);
      if (met != nullptr) {
        all_allowed = all_allowed && met->min <= bounds.min && bounds.max <= met->max;
      } else {
        if (first_kept < position) positions.append({first_kept, position - 1});
        first_kept = position + 1;
        drops_any = true;
      }
    }
    positions.append({first_kept, candidates.max});
    space.work += static_cast<std::size_t>(candidates.max - candidates.min + 1);
  });
  if (drops_any) space.narrow(index, positions);
  return all_allowed;
}

}  // namespace

Term element(Workspace& space, VarId index, Term array, VarType type) {
  Store& store = space.store;
  space.narrow(index, IntRange{1, std::ssize(store.elements_of(array))});
  if (store.failed()) {
    const Term any[] = {Term::boolean(false), store.make_int(1), store.make_float(1),
                        store.make_set({})};
    return any[static_cast<int>(type)];
  }
  if (store.is_fixed(index))
    return space.value_of(member_at(store, array, store.bounds(index).min));

  const Term inputs[] = {Term(store.representative(index)), array};
  const Primitive primitive = primitive_for(type, store.has_variables(array));
  const CallKey key = key_of_call(primitive, inputs);
  const Term known = space.find_result(primitive, key, inputs);
  if (!known.is_none()) return known;

  VarId result;
  if (type == VarType::Float) {
    result = new_float_result(space, index, array);
  } else if (type == VarType::Set) {
    result = new_set_result(store, index, array);
  } else {
    const IntRange range = int_range(space, index, array);
    result = store.add_variable(type);
    store.set_bounds(result, range);
  }
  if (store.is_fixed(result)) return space.value_of(Term(result));
  if (!store.has_variables(array)) return space.define(primitive, key, inputs, result);
  const Term arguments[] = {inputs[0], array, Term(result)};
  space.add_definition(primitive, key, result, arguments);
  return Term(result);
}

void revise_element(Workspace& space, ConstraintId id) {
  Store& store = space.store;
  const Term given = store.arguments_of(id)[0];
  const Term array = store.arguments_of(id)[1];
  const VarId result = store.representative(store.arguments_of(id)[2].var());
  const VarType type = store.type_of(result);
  if (store.is_fixed(given.var()) || space.is_alias(given)) {
    return space.recompute(id, result, [&] { return element(space, given.var(), array, type); });
  }
  if (type == VarType::Float || type == VarType::Set) return;
  if (!space.narrow_result(id, store.find(result), int_range(space, given.var(), array)) ||
      !space.infers_bounds || !is_scanned(store, given.var()) ||
      !narrow_index(space, given.var(), array, result)) {
    return;
  }
  // Narrowing the index has then narrowed the result too, so the elements may no longer fit it.
  if (store.representative(given.var()) == result) return;
  if (store.is_fixed(result)) {
    space.remove(id);
  } else if (store.definition_of(result) == id) {
    store.set_binding(store.find(result), false);
  }
}

}  // namespace nanozinc::engine
