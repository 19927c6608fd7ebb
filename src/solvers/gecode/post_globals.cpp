// The global constraints that Gecode has a propagator for, by MiniZinc's `fzn_` names.
#include <algorithm>
#include <set>

#include "posting.hpp"
#include "preconditions.hpp"

namespace nanozinc::gecode {
namespace {

/// Most of Gecode's globals refuse a variable that occurs twice, or prune wrongly if one does.
template <typename Array, typename... More>
void unshare(Call& call, Array& first, More&... more) {
  Array all;
  ((all << first) << ... << more);
  if (call.home.failed()) return;
  gc::unshare(call.home, all);
  int next = 0;
  for (Array* array : {&first, &more...}) {
    for (int i = 0; i < array->size(); ++i) (*array)[i] = all[next++];
  }
}

template <typename Array>
Array unshared(Call& call, Array array) {
  unshare(call, array);
  return array;
}

/// Indices into an array, counted from 0 rather than from `first`.
gc::IntVarArgs from_zero(Call& call, const gc::IntVarArgs& indices, int first, int size) {
  gc::dom(call.home, indices, first, to_int(std::int64_t{first} + size - 1));
  if (first == 0) return indices;
  gc::IntVarArgs shifted(call.home, indices.size(), 0, size - 1);
  for (int i = 0; i < indices.size(); ++i) {
    gc::linear(call.home, {1, -1}, gc::IntVarArgs({indices[i], shifted[i]}), gc::IRT_EQ, first,
               gc::IPL_DOM);
  }
  return shifted;
}

/// Gecode takes an offset only if it is not negative. Returns the one to give it.
int usable_offset(Call& call, gc::IntVarArgs& indices, int first) {
  if (first >= 0) return first;
  indices = from_zero(call, indices, first, indices.size());
  return 0;
}

gc::IntArgs values_of(const gc::IntVarArgs& fixed) {
  gc::IntArgs values;
  for (const gc::IntVar& variable : fixed) values << variable.max();
  return values;
}

gc::IntVarArgs ends_of(Call& call, const gc::IntVarArgs& starts, const gc::IntVarArgs& sizes) {
  gc::IntVarArgs ends;
  for (int i = 0; i < starts.size(); ++i) {
    ends << gc::IntVar(call.home, starts[i].min() + sizes[i].min(),
                       starts[i].max() + sizes[i].max());
    gc::linear(call.home, {1, 1, -1}, {starts[i], sizes[i], ends[i]}, gc::IRT_EQ, 0);
  }
  return ends;
}

// Counting.

void count(Call& call, gc::IntRelType count_to_result) {
  if (call[1].is_variable()) {
    gc::count(call.home, call.int_vars(0), call.int_var(1), count_to_result, call.int_var(2));
  } else if (call[2].is_variable()) {
    gc::count(call.home, call.int_vars(0), call.integer(1), count_to_result, call.int_var(2));
  } else {
    gc::count(call.home, call.int_vars(0), call.integer(1), count_to_result, call.integer(2));
  }
}

void cardinality(Call& call, bool is_closed) {
  gc::IntVarArgs variables = call.int_vars(0);
  gc::IntArgs cover = call.integers(1);
  const int size = variables.size();
  gc::IntVarArgs counts;
  if (call.constraint.size() == 3) {
    counts = call.int_vars(2);
  } else {
    counts = gc::IntVarArgs(call.home, cover.size(), 0, size);
    for (int i = 0; i < cover.size(); ++i) {
      const auto bound = [&](int argument) {
        return static_cast<int>(std::clamp<std::int64_t>(call[argument][i].as_int(), -1, size + 1));
      };
      gc::dom(call.home, counts[i], bound(2), bound(3));
    }
  }
  gc::dom(call.home, counts, 0, size);
  if (is_closed) gc::dom(call.home, variables, gc::IntSet(std::as_const(cover)));
  if (call.home.failed()) return;

  // Gecode's constraint is the closed one, so every other value gets a count that is free.
  std::set<int> counted(cover.begin(), cover.end());
  for (const gc::IntVar& variable : variables) {
    for (gc::IntVarValues value(variable); value(); ++value) {
      if (!counted.insert(value.val()).second) continue;
      cover << value.val();
      counts << gc::IntVar(call.home, 0, size);
    }
  }
  unshare(call, variables, counts);
  gc::count(call.home, variables, counts, cover, call.level(gc::IPL_BND));
}

// Order and channelling.

template <typename Array>
void lexicographic(Call& call, Array left, gc::IntRelType relation, Array right) {
  unshare(call, left, right);
  gc::rel(call.home, left, relation, right);
}

void sort(Call& call) {
  gc::IntVarArgs unsorted = call.int_vars(0);
  gc::IntVarArgs sorted = call.int_vars(1);
  unshare(call, unsorted, sorted);
  gc::sorted(call.home, unsorted, sorted);
}

void precede_in_sequence(Call& call) {
  const gc::IntVarArgs variables = unshared(call, call.int_vars(0));
  gc::rel(call.home, variables, gc::IRT_LQ, variables.size());
  const auto highest = std::min<std::int64_t>(hull(call[0]).max, variables.size());
  if (highest > 1) gc::precede(call.home, variables, gc::IntArgs::create(to_int(highest), 1));
}

void extreme_position(Call& call, bool of_maximum) {
  gc::IntVarArgs elements = call.int_vars(0);
  gc::IntVarArgs position =
      from_zero(call, {call.int_var(1)}, call.first_index(0), elements.size());
  unshare(call, elements, position);
  if (of_maximum) {
    gc::argmax(call.home, elements, position[0]);
  } else {
    gc::argmin(call.home, elements, position[0]);
  }
}

void inverse(Call& call) {
  gc::IntVarArgs forward = call.int_vars(0);
  gc::IntVarArgs backward = call.int_vars(1);
  const int forward_offset = usable_offset(call, forward, call.first_index(1));
  const int backward_offset = usable_offset(call, backward, call.first_index(0));
  unshare(call, forward, backward);
  gc::channel(call.home, forward, forward_offset, backward, backward_offset, call.level());
}

void circuit(Call& call) {
  gc::IntVarArgs successors = call.int_vars(0);
  const int offset = usable_offset(call, successors, call.first_index(0));
  gc::circuit(call.home, offset, unshared(call, successors), call.level());
}

// Extension.

template <typename Array>
void table(Call& call, const Array& variables) {
  const auto [place, is_new] = call.shared.tables.try_emplace(call[1].identity());
  gc::TupleSet& rows = place->second;
  const int width = variables.size();
  if (is_new || rows.arity() != width) {
    gc::IntArgs cells = call.integers(1);
    rows = gc::TupleSet(width);
    for (int start = 0; start + width <= cells.size(); start += width) {
      rows.add(cells.slice(start, 1, width));
    }
    rows.finalize();
  }
  gc::extensional(call.home, unshared(call, variables), rows);
}

void regular(Call& call) {
  const int symbols = call.integer(2);
  const gc::IntArgs targets = call.integers(3);
  std::vector<gc::DFA::Transition> transitions;
  for (int cell = 0; cell < targets.size(); ++cell) {
    if (targets[cell] > 0) {
      transitions.emplace_back(cell / symbols + 1, cell % symbols + 1, targets[cell]);
    }
  }
  std::vector<int> accepting;
  const IntSet final_states = call[5].as_set();
  for (int state = 1; state <= call.integer(1); ++state) {
    if (final_states.contains(state)) accepting.push_back(state);
  }
  if (transitions.empty() || accepting.empty()) return call.home.fail();
  // Gecode's lists end in -1.
  transitions.emplace_back(-1, 0, 0);
  accepting.push_back(-1);
  const gc::IntVarArgs word = unshared(call, call.int_vars(0));
  gc::dom(call.home, word, 1, symbols);
  gc::extensional(call.home, word, gc::DFA(call.integer(4), transitions.data(), accepting.data()));
}

// Packing and scheduling.

void pack(Call& call, gc::IntVarArgs loads, int first_bin) {
  gc::IntVarArgs bins = from_zero(call, call.int_vars(1), first_bin, loads.size());
  unshare(call, loads, bins);
  gc::binpacking(call.home, loads, bins, call.integers(2));
}

gc::IntVar load_up_to(Call& call, std::int64_t capacity) {
  const gc::IntVar load(call.home, 0, gc::Int::Limits::max);
  gc::dom(call.home, load, 0, static_cast<int>(std::clamp<std::int64_t>(capacity, -1, load.max())));
  return load;
}

void pack_equal_bins(Call& call) {
  const IntRange bins = hull(call[1]);
  gc::IntVarArgs loads;
  while (loads.size() < bins.size()) loads << load_up_to(call, call[0].as_int());
  pack(call, loads, to_int(bins.min));
}

void pack_listed_bins(Call& call) {
  gc::IntVarArgs loads;
  for (const FlatTerm capacity : call[0]) loads << load_up_to(call, capacity.as_int());
  pack(call, loads, call.first_index(0));
}

/// The tasks of a resource that can use some of it. One that may use none is optional.
struct Tasks {
  Tasks(Call& call, const gc::IntVarArgs& all_heights) {
    const gc::IntVarArgs all_starts = call.int_vars(0);
    const gc::IntVarArgs all_durations = call.int_vars(1);
    for (int i = 0; i < all_starts.size(); ++i) {
      if (all_durations[i].max() == 0 || all_heights[i].max() == 0) continue;
      starts << all_starts[i];
      durations << positive_part(call, all_durations[i]);
      heights << positive_part(call, all_heights[i]);
      gc::BoolVarArgs conditions;
      for (const gc::IntVar& size : {all_durations[i], all_heights[i]}) {
        if (size.min() > 0) continue;
        conditions << gc::BoolVar(call.home, 0, 1);
        gc::rel(call.home, size, gc::IRT_GR, 0, conditions[conditions.size() - 1]);
      }
      present << gc::BoolVar(call.home, 0, 1);
      gc::rel(call.home, gc::BOT_AND, conditions, present[present.size() - 1]);
    }
    unshare(call, starts);
  }

  /// The size itself unless that is 0, and then its least other value.
  static gc::IntVar positive_part(Call& call, gc::IntVar size) {
    if (size.min() > 0) return size;
    gc::IntVarValues value(size);
    ++value;
    const gc::IntVar part(call.home, value.val(), size.max());
    gc::max(call.home, size, gc::IntVar(call.home, value.val(), value.val()), part);
    return part;
  }

  gc::IntVarArgs starts;
  gc::IntVarArgs durations;
  gc::IntVarArgs heights;
  gc::BoolVarArgs present;
};

void post_unary(Call& call, const Tasks& tasks) {
  if (tasks.starts.size() < 2) return;
  if (tasks.durations.assigned()) {
    gc::unary(call.home, tasks.starts, values_of(tasks.durations), tasks.present);
  } else {
    const gc::IntVarArgs ends = ends_of(call, tasks.starts, tasks.durations);
    gc::unary(call.home, tasks.starts, tasks.durations, ends, tasks.present);
  }
}

void disjunctive(Call& call) {
  const gc::IntVarArgs ones(call.home, static_cast<int>(call[0].size()), 1, 1);
  post_unary(call, Tasks(call, ones));
}

/// Gecode has variable heights only under a fixed capacity, so a task that lasts throughout takes
/// up what the real capacity falls short of that.
void cumulative_of_open_heights(Call& call, Tasks tasks, gc::IntVar capacity) {
  Model& home = call.home;
  int earliest = gc::Int::Limits::max;
  int latest = gc::Int::Limits::min;
  for (int i = 0; i < tasks.starts.size(); ++i) {
    earliest = std::min(earliest, tasks.starts[i].min());
    latest = std::max(latest, tasks.starts[i].max() + tasks.durations[i].max());
    if (tasks.present[i].one()) continue;
    const gc::IntVar height(home, 0, tasks.heights[i].max());
    gc::ite(home, tasks.present[i], tasks.heights[i], gc::IntVar(home, 0, 0), height);
    tasks.heights[i] = height;
  }
  if (!capacity.assigned()) {
    const gc::IntVar shortfall(home, 0, capacity.max());
    gc::linear(home, gc::IntVarArgs({capacity, shortfall}), gc::IRT_EQ, capacity.max());
    tasks.starts << gc::IntVar(home, earliest, earliest);
    tasks.durations << gc::IntVar(home, latest - earliest, latest - earliest);
    tasks.heights << shortfall;
  }
  gc::IntVarArgs ends = ends_of(call, tasks.starts, tasks.durations);
  unshare(call, tasks.starts, tasks.durations, ends, tasks.heights);
  gc::cumulatives(home, gc::IntArgs::create(ends.size(), 0, 0), tasks.starts, tasks.durations, ends,
                  tasks.heights, {capacity.max()}, true);
}

void cumulative(Call& call) {
  Model& home = call.home;
  const gc::IntVar limit = call.int_var(3);
  gc::rel(home, limit, gc::IRT_GQ, 0);
  const Tasks tasks(call, call.int_vars(2));
  if (home.failed() || tasks.starts.size() == 0) return;

  int total = 0;
  std::vector<int> least_heights;
  for (int i = 0; i < tasks.starts.size(); ++i) {
    total += tasks.heights[i].max();
    least_heights.push_back(tasks.heights[i].min());
    gc::rel(home, tasks.heights[i], gc::IRT_LQ, limit, gc::imp(tasks.present[i]));
  }
  std::sort(least_heights.begin(), least_heights.end());
  if (least_heights.size() < 2 || least_heights[0] + least_heights[1] > limit.max()) {
    return post_unary(call, tasks);
  }
  // More than all tasks need together is of no use, and might overflow.
  const gc::IntVar capacity(home, 0, std::min(total, limit.max()));
  gc::min(home, limit, gc::IntVar(home, total, total), capacity);
  if (limit.assigned()) gc::rel(home, capacity, gc::IRT_EQ, capacity.max());
  if (home.failed()) return;

  if (!tasks.heights.assigned()) {
    cumulative_of_open_heights(call, tasks, capacity);
  } else if (tasks.durations.assigned()) {
    gc::cumulative(home, capacity, tasks.starts, values_of(tasks.durations),
                   values_of(tasks.heights), tasks.present);
  } else {
    gc::cumulative(home, capacity, tasks.starts, tasks.durations,
                   ends_of(call, tasks.starts, tasks.durations), values_of(tasks.heights),
                   tasks.present);
  }
}

void cumulatives(Call& call) {
  const gc::IntArgs capacities = call.integers(4);
  gc::IntVarArgs starts = call.int_vars(0);
  gc::IntVarArgs durations = call.int_vars(1);
  gc::IntVarArgs heights = call.int_vars(2);
  gc::IntVarArgs machines = from_zero(call, call.int_vars(3), call.integer(6), capacities.size());
  gc::IntVarArgs ends = ends_of(call, starts, durations);
  unshare(call, starts, durations, heights, machines);
  gc::cumulatives(call.home, machines, starts, durations, ends, heights, capacities, true);
}

void rectangles(Call& call) {
  gc::IntVarArgs x = call.int_vars(0);
  gc::IntVarArgs y = call.int_vars(1);
  const gc::IntVarArgs widths = call.int_vars(2);
  const gc::IntVarArgs heights = call.int_vars(3);
  unshare(call, x, y);
  if (widths.assigned() && heights.assigned()) {
    gc::nooverlap(call.home, x, values_of(widths), y, values_of(heights));
  } else {
    gc::nooverlap(call.home, x, widths, ends_of(call, x, widths), y, heights,
                  ends_of(call, y, heights));
  }
}

// Sets.

gc::SetVar fixed_set(Call& call, const gc::IntSet& members) {
  return {call.home, members, members};
}

/// The array behind enough copies of `filler` for its indices to count from 0.
template <typename Array, typename Var>
Array padded(const Array& array, int first_index, Var filler) {
  Array result;
  while (result.size() < first_index) result << filler;
  return result << array;
}

void channel_integers_to_sets(Call& call) {
  const gc::IntVarArgs integers = call.int_vars(0);
  gc::SetVarArgs sets =
      padded(call.set_vars(1), call.first_index(1), fixed_set(call, gc::IntSet::empty));
  // The padding of the integers goes to a set of its own.
  const gc::IntVar spare(call.home, sets.size(), sets.size());
  sets << fixed_set(call, gc::IntSet(0, call.first_index(0) - 1));
  gc::channel(call.home, padded(integers, call.first_index(0), spare), sets);
}

void inverse_sets(Call& call) {
  const gc::SetVar none = fixed_set(call, gc::IntSet::empty);
  gc::channel(call.home, padded(call.set_vars(0), call.first_index(0), none),
              padded(call.set_vars(1), call.first_index(1), none));
}

// Gecode's propagator for a whole sequence of Booleans goes wrong where one of them repeats.
void ascending_booleans(Call& call) {
  const gc::BoolVarArgs booleans = call.bool_vars(0);
  for (int i = 1; i < booleans.size(); ++i)
    gc::rel(call.home, booleans[i - 1], gc::IRT_LQ, booleans[i]);
}

// Gecode's own channel leaves a Boolean open if the set could never hold its index.
void channel_set_to_booleans(Call& call) {
  const gc::BoolVarArgs booleans = call.bool_vars(1);
  const gc::SetVar set = call.set_var(0);
  for (int i = 0; i < booleans.size(); ++i) {
    gc::dom(call.home, set, gc::SRT_SUP, call.first_index(1) + i, gc::eqv(booleans[i]));
  }
}

void image(Call& call) {
  const gc::IntVarArgs function =
      padded(call.int_vars(0), call.first_index(0), gc::IntVar(call.home, 0, 0));
  gc::element(call.home, gc::SOT_UNION, function, call.set_var(1), call.set_var(2));
}

void set_weights(Call& call) {
  gc::weights(call.home, gc::IntSharedArray(call.integers(0)), gc::IntSharedArray(call.integers(1)),
              call.set_var(2), call.int_var(3));
}

constexpr Posting global(std::string_view name, void (*post)(Call&),
                         bool (*accepts)(const FlatConstraint&) = has_elements) {
  return {name, post, false, accepts};
}

// clang-format off
constexpr Posting global_postings[] = {
    global("fzn_all_different_int", [](Call& c) {
      gc::distinct(c.home, unshared(c, c.int_vars(0)), c.level(gc::IPL_BND)); }),
    global("fzn_alldifferent_except", [](Call& c) {
      gc::distinct(c.home, unshared(c, c.int_vars(0)), to_int(c[1].as_set().min()), c.level()); },
      excepts_one_value),
    global("fzn_all_equal_int", [](Call& c) { gc::rel(c.home, c.int_vars(0), gc::IRT_EQ); }),
    global("fzn_nvalue", [](Call& c) {
      gc::nvalues(c.home, unshared(c, c.int_vars(1)), gc::IRT_EQ, c.int_var(0)); }),
    global("fzn_among", [](Call& c) {
      gc::count(c.home, c.int_vars(1), to_domain(c[2].as_set()), gc::IRT_EQ, c.int_var(0)); }),
    global("fzn_count_eq", [](Call& c) { count(c, gc::IRT_EQ); }),
    global("fzn_count_neq", [](Call& c) { count(c, gc::IRT_NQ); }),
    global("fzn_count_leq", [](Call& c) { count(c, gc::IRT_GQ); }),
    global("fzn_count_lt", [](Call& c) { count(c, gc::IRT_GR); }),
    global("fzn_count_geq", [](Call& c) { count(c, gc::IRT_LQ); }),
    global("fzn_count_gt", [](Call& c) { count(c, gc::IRT_LE); }),
    global("fzn_global_cardinality", [](Call& c) { cardinality(c, false); }, suits_cardinality),
    global("fzn_global_cardinality_low_up", [](Call& c) { cardinality(c, false); },
      suits_cardinality),
    global("fzn_global_cardinality_closed", [](Call& c) { cardinality(c, true); },
      suits_cardinality),
    global("fzn_global_cardinality_low_up_closed", [](Call& c) { cardinality(c, true); },
      suits_cardinality),
    global("fzn_member_int", [](Call& c) { gc::member(c.home, c.int_vars(0), c.int_var(1)); }),
    global("fzn_member_bool", [](Call& c) { gc::member(c.home, c.bool_vars(0), c.bool_var(1)); }),

    global("fzn_increasing_int", [](Call& c) { gc::rel(c.home, c.int_vars(0), gc::IRT_LQ); }),
    global("fzn_increasing_bool", ascending_booleans),
    global("fzn_strictly_increasing_int", [](Call& c) {
      gc::rel(c.home, c.int_vars(0), gc::IRT_LE); }),
    global("fzn_lex_less_int", [](Call& c) {
      lexicographic(c, c.int_vars(0), gc::IRT_LE, c.int_vars(1)); }),
    global("fzn_lex_lesseq_int", [](Call& c) {
      lexicographic(c, c.int_vars(0), gc::IRT_LQ, c.int_vars(1)); }),
    global("fzn_lex_less_bool", [](Call& c) {
      lexicographic(c, c.bool_vars(0), gc::IRT_LE, c.bool_vars(1)); }),
    global("fzn_lex_lesseq_bool", [](Call& c) {
      lexicographic(c, c.bool_vars(0), gc::IRT_LQ, c.bool_vars(1)); }),
    global("fzn_sort", sort, has_equal_lengths),
    global("fzn_value_precede_int", [](Call& c) {
      gc::precede(c.home, unshared(c, c.int_vars(2)), c.integer(0), c.integer(1)); }),
    global("fzn_value_precede_chain_int", [](Call& c) {
      gc::precede(c.home, unshared(c, c.int_vars(1)), c.integers(0)); }),
    global("fzn_seq_precede_chain_int", precede_in_sequence),
    global("fzn_maximum_arg_int", [](Call& c) { extreme_position(c, true); }),
    global("fzn_minimum_arg_int", [](Call& c) { extreme_position(c, false); }),
    global("fzn_inverse", inverse, has_equal_lengths),
    global("fzn_circuit", circuit),

    global("fzn_table_int", [](Call& c) { table(c, c.int_vars(0)); }),
    global("fzn_table_bool", [](Call& c) { table(c, c.bool_vars(0)); }),
    global("fzn_regular", regular, suits_regular),

    global("fzn_bin_packing", pack_equal_bins, suits_bin_packing),
    global("fzn_bin_packing_capa", pack_listed_bins, suits_listed_bins),
    global("fzn_bin_packing_load", [](Call& c) { pack(c, c.int_vars(0), c.first_index(0)); },
      suits_listed_bins),
    global("fzn_cumulative", cumulative, suits_cumulative),
    global("fzn_cumulatives", cumulatives, suits_cumulatives),
    global("fzn_disjunctive", disjunctive, suits_disjunctive),
    global("fzn_disjunctive_strict", disjunctive, suits_strict_disjunctive),
    global("fzn_diffn", rectangles, suits_diffn),

    global("fzn_disjoint", [](Call& c) {
      gc::rel(c.home, c.set_var(0), gc::SRT_DISJ, c.set_var(1)); }),
    global("fzn_all_disjoint", [](Call& c) {
      gc::rel(c.home, gc::SOT_DUNION, c.set_vars(0), gc::SetVar(c.home)); }),
    global("fzn_partition_set", [](Call& c) {
      gc::rel(c.home, gc::SOT_DUNION, c.set_vars(0), c.set_var(1)); }),
    global("fzn_value_precede_set", [](Call& c) {
      gc::precede(c.home, c.set_vars(2), c.integer(0), c.integer(1)); }),
    global("fzn_int_set_channel", channel_integers_to_sets, suits_set_channel),
    global("fzn_inverse_set", inverse_sets, suits_set_channel),
    global("fzn_link_set_to_booleans", channel_set_to_booleans, suits_set_booleans),
    global("fzn_range", image, suits_range),
    global("fzn_sum_set", set_weights, suits_set_weights),
};
// clang-format on

}  // namespace

std::span<const Posting> global_constraints() { return global_postings; }

}  // namespace nanozinc::gecode
