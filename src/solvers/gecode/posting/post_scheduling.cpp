// Gecode's global constraints for packing and scheduling.
#include <algorithm>

#include "large/thresholds.hpp"
#include "large/timetable.hpp"
#include "posting/global_arguments.hpp"
#include "posting/wasted_space.hpp"

namespace nanozinc::gecode {
namespace {

gc::IntArgs values_of(const gc::IntVarArgs& fixed) {
  gc::IntArgs values;
  for (const gc::IntVar& variable : fixed) values << variable.max();
  return values;
}

gc::IntVarArgs ends_of(Model& home, const gc::IntVarArgs& starts, const gc::IntVarArgs& sizes) {
  gc::IntVarArgs ends;
  for (int i = 0; i < starts.size(); ++i) {
    ends << gc::IntVar(home, starts[i].min() + sizes[i].min(), starts[i].max() + sizes[i].max());
    gc::linear(home, {1, 1, -1}, {starts[i], sizes[i], ends[i]}, gc::IRT_EQ, 0);
  }
  return ends;
}

void pack(Call& call, gc::IntVarArgs loads, int first_bin) {
  gc::IntVarArgs bins = from_zero(call, call.int_vars(1), first_bin, loads.size());
  unshare(call.home, loads, bins);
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
  for (const FlatTerm& capacity : call[0]) loads << load_up_to(call, capacity.as_int());
  pack(call, loads, call.first_index(0));
}

/// The tasks of a resource that can use some of it. One that may use none is optional.
struct Tasks {
  Tasks(Model& home, const Resource& resource) {
    const auto& [all_starts, all_durations, all_heights, capacity] = resource;
    for (int i = 0; i < all_starts.size() && !home.failed(); ++i) {
      if (all_durations[i].max() == 0 || all_heights[i].max() == 0) continue;
      starts << all_starts[i];
      durations << positive_part(home, all_durations[i]);
      heights << positive_part(home, all_heights[i]);
      gc::BoolVarArgs conditions;
      for (const gc::IntVar& size : {all_durations[i], all_heights[i]}) {
        if (size.min() > 0) continue;
        conditions << gc::BoolVar(home, 0, 1);
        gc::rel(home, size, gc::IRT_GR, 0, conditions[conditions.size() - 1]);
      }
      present << gc::BoolVar(home, 0, 1);
      gc::rel(home, gc::BOT_AND, conditions, present[present.size() - 1]);
    }
    unshare(home, starts);
  }

  /// The size itself unless that is 0, and then its least other value.
  static gc::IntVar positive_part(Model& home, gc::IntVar size) {
    if (size.min() > 0) return size;
    gc::IntVarValues value(size);
    ++value;
    const gc::IntVar part(home, value.val(), size.max());
    gc::max(home, size, gc::IntVar(home, value.val(), value.val()), part);
    return part;
  }

  gc::IntVarArgs starts;
  gc::IntVarArgs durations;
  gc::IntVarArgs heights;
  gc::BoolVarArgs present;
};

void post_unary(Model& home, const Tasks& tasks) {
  if (home.failed() || tasks.starts.size() < 2) return;
  if (tasks.durations.assigned()) {
    gc::unary(home, tasks.starts, values_of(tasks.durations), tasks.present);
  } else {
    const gc::IntVarArgs ends = ends_of(home, tasks.starts, tasks.durations);
    gc::unary(home, tasks.starts, tasks.durations, ends, tasks.present);
  }
}

void post_disjunctive(Model& home, const Resource& resource) {
  post_unary(home, Tasks(home, resource));
}

/// Gecode has variable heights only under a fixed capacity, so a task that lasts throughout takes
/// up what the real capacity falls short of that.
void cumulative_of_open_heights(Model& home, Tasks tasks, gc::IntVar capacity) {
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
  gc::IntVarArgs ends = ends_of(home, tasks.starts, tasks.durations);
  unshare(home, tasks.starts, tasks.durations, ends, tasks.heights);
  gc::cumulatives(home, gc::IntArgs::create(ends.size(), 0, 0), tasks.starts, tasks.durations, ends,
                  tasks.heights, {capacity.max()}, true);
}

void post_cumulative(Model& home, const Resource& resource) {
  const gc::IntVar limit = resource.capacity;
  const Tasks tasks(home, resource);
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
    return post_unary(home, tasks);
  }
  // More than all tasks need together is of no use, and might overflow.
  const gc::IntVar capacity(home, 0, std::min(total, limit.max()));
  gc::min(home, limit, gc::IntVar(home, total, total), capacity);
  if (limit.assigned()) gc::rel(home, capacity, gc::IRT_EQ, capacity.max());
  if (home.failed()) return;

  if (!tasks.heights.assigned()) {
    cumulative_of_open_heights(home, tasks, capacity);
  } else if (tasks.durations.assigned()) {
    gc::cumulative(home, capacity, tasks.starts, values_of(tasks.durations),
                   values_of(tasks.heights), tasks.present);
  } else {
    gc::cumulative(home, capacity, tasks.starts, tasks.durations,
                   ends_of(home, tasks.starts, tasks.durations), values_of(tasks.heights),
                   tasks.present);
  }
}

/// `strong` is null if the arguments do not suit Gecode's own propagator.
void post_resource(Call& call, const Resource& resource, StrongerPosting strong) {
  gc::rel(call.home, resource.capacity, gc::IRT_GQ, 0);
  const int tasks = resource.starts.size();
  const bool is_one_of_many = call.translation.task_count() > many_variables;
  if (tasks <= (is_one_of_many ? many_tasks_in_a_large_schedule : many_tasks)) {
    return strong(call.home, resource);
  }
  // One run of Gecode's propagator may take time by the square of the tasks.
  post_timetable(call.home, resource, tasks <= 8 * many_tasks ? strong : nullptr);
}

void disjunctive(Call& call) {
  const gc::IntVar one(call.home, 1, 1);
  gc::IntVarArgs ones(static_cast<int>(call[0].size()));
  std::fill(ones.begin(), ones.end(), one);
  const bool suits = ones.size() <= many_tasks || suits_gecodes_disjunctive(call.constraint);
  post_resource(call, {call.int_vars(0), call.int_vars(1), ones, one},
                suits ? post_disjunctive : nullptr);
}

void cumulative(Call& call) {
  const bool suits = call[0].size() <= many_tasks || suits_gecodes_cumulative(call.constraint);
  post_resource(call, {call.int_vars(0), call.int_vars(1), call.int_vars(2), call.int_var(3)},
                suits ? post_cumulative : nullptr);
}

void cumulatives(Call& call) {
  const gc::IntArgs capacities = call.integers(4);
  gc::IntVarArgs starts = call.int_vars(0);
  gc::IntVarArgs durations = call.int_vars(1);
  gc::IntVarArgs heights = call.int_vars(2);
  gc::IntVarArgs machines = from_zero(call, call.int_vars(3), call.integer(6), capacities.size());
  gc::IntVarArgs ends = ends_of(call.home, starts, durations);
  unshare(call.home, starts, durations, heights, machines);
  gc::cumulatives(call.home, machines, starts, durations, ends, heights, capacities, true);
}

void rectangles(Call& call) {
  gc::IntVarArgs x = call.int_vars(0);
  gc::IntVarArgs y = call.int_vars(1);
  const gc::IntVarArgs widths = call.int_vars(2);
  const gc::IntVarArgs heights = call.int_vars(3);
  unshare(call.home, x, y);
  if (widths.assigned() && heights.assigned()) {
    gc::nooverlap(call.home, x, values_of(widths), y, values_of(heights));
    limit_wasted_space(call.home, {x, values_of(widths)}, {y, values_of(heights)});
  } else {
    gc::nooverlap(call.home, x, widths, ends_of(call.home, x, widths), y, heights,
                  ends_of(call.home, y, heights));
  }
}

// clang-format off
constexpr Posting scheduling_postings[] = {
    global("fzn_bin_packing", pack_equal_bins, suits_bin_packing),
    global("fzn_bin_packing_capa", pack_listed_bins, suits_listed_bins),
    global("fzn_bin_packing_load", [](Call& c) { pack(c, c.int_vars(0), c.first_index(0)); },
      suits_listed_bins),
    global("fzn_cumulative", cumulative, suits_cumulative),
    global("fzn_cumulatives", cumulatives, suits_cumulatives),
    global("fzn_disjunctive", disjunctive, suits_disjunctive),
    global("fzn_disjunctive_strict", disjunctive, suits_strict_disjunctive),
    global("fzn_diffn", rectangles, suits_diffn),
};
// clang-format on

}  // namespace

void note_tasks(Translation& translation, std::span<const FlatConstraint> constraints) {
  for (const FlatConstraint& constraint : constraints) {
    const std::string_view name = constraint.name();
    if (name == "fzn_cumulative" || name == "fzn_disjunctive" || name == "fzn_disjunctive_strict") {
      translation.note_role(constraint[0], TaskRole::Start);
      translation.note_role(constraint[1], TaskRole::Shape);
      if (constraint.size() > 2) translation.note_role(constraint[2], TaskRole::Shape);
    }
  }
}

std::span<const Posting> scheduling_globals() { return scheduling_postings; }

}  // namespace nanozinc::gecode
