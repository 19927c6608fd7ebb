#include "restarts/restart_state.hpp"

#include <algorithm>
#include <cmath>

#include "floats/float_variables.hpp"
#include "posting/posting.hpp"
#include "sets/set_variables.hpp"

namespace nanozinc::gecode {
namespace {

constexpr std::string_view prefix = "fzn_on_restart_";

template <typename Place, typename Visit>
void visit(const Variables& variables, Place place, Visit action) {
  switch (place.type) {
    case VariableType::Float: return action(gc::Float::FloatView(variables.floats[place.position]));
    case VariableType::Set: return action(gc::Set::SetView(variables.sets[place.position]));
    default: return action(gc::Int::IntView(variables.ints[place.position]));
  }
}

void note_call(Call& call) { call.home.has_restart_predicate = true; }

constexpr Posting restart_postings[] = {
    {"fzn_on_restart_status", note_call},      {"fzn_on_restart_complete", note_call},
    {"fzn_on_restart_sol_bool", note_call},    {"fzn_on_restart_last_val_bool", note_call},
    {"fzn_on_restart_sol_int", note_call},     {"fzn_on_restart_last_val_int", note_call},
    {"fzn_on_restart_sol_float", note_call},   {"fzn_on_restart_last_val_float", note_call},
    {"fzn_on_restart_sol_set", note_call},     {"fzn_on_restart_last_val_set", note_call},
    {"fzn_on_restart_uniform_int", note_call}, {"fzn_on_restart_uniform_float", note_call},
};

}  // namespace

double random_fraction(gc::Rnd& random) {
  // Gecode's generator gives fewer than 31 bits at a time.
  constexpr unsigned half = 1U << 26U;
  const double coarse = random(half);
  return (coarse + (random(half) + 0.5) / half) / half;
}

std::int64_t random_integer(gc::Rnd& random, std::int64_t low, std::int64_t high) {
  if (low == high) return low;
  const auto size = static_cast<double>(high - low + 1);
  return std::min(high, low + static_cast<std::int64_t>(size * random_fraction(random)));
}

std::span<const Posting> restart_calls() { return restart_postings; }

RestartState::RestartState(Translation& translation, const FlatProgram& program,
                           const gc::Rnd& random)
    : random_(random) {
  Model& space = translation.space();
  for (const FlatConstraint& call : program.constraints()) {
    if (!call.name().starts_with(prefix)) continue;
    const std::string_view name = call.name().substr(prefix.size());
    const auto input = [&](int i) { return keep(translation, space.restart_inputs, call[i]); };
    const auto output = [&](int i) { return keep(translation, space.restart_outputs, call[i]); };
    if (name == "status") {
      statuses_.push_back(input(0));
    } else if (name == "complete") {
      markers_.push_back(output(0));
    } else if (name.starts_with("sol")) {
      solution_values_.push_back({output(0), input(1), {}, call.index()});
    } else if (name.starts_with("last_val")) {
      last_values_.push_back({input(0), input(1), {}, call.index()});
    } else {
      draws_.push_back({input(0), input(1), input(2)});
    }
  }
}

RestartState::Place RestartState::keep(Translation& translation, Variables& variables,
                                       FlatTerm term) {
  const auto is = [&](VariableType type, FlatTerm::Kind kind) {
    return term.is_variable() ? term.as_variable().type() == type : term.kind() == kind;
  };
  if (is(VariableType::Float, FlatTerm::Kind::Float)) {
    variables.floats.push_back(translation.float_var(term));
    return {VariableType::Float, variables.floats.size() - 1};
  }
  if (is(VariableType::Set, FlatTerm::Kind::Set)) {
    variables.sets.push_back(translation.set_var(term));
    return {VariableType::Set, variables.sets.size() - 1};
  }
  variables.ints.push_back(translation.int_var(term));
  return {VariableType::Int, variables.ints.size() - 1};
}

bool RestartState::prepare(Model& space, RestartStatus status, gc::StatusStatistics& statistics) {
  const std::vector<Link> last_values = last_values_;
  for (Link& link : last_values_) {
    visit(space.restart_inputs, link.source,
          [&](auto view) { watch(space, view, link.value, recording_); });
  }
  marker_values_.assign(markers_.size(), {});
  for (std::size_t i = 0; i < markers_.size(); ++i) {
    visit(space.restart_outputs, markers_[i],
          [&](auto view) { watch(space, view, marker_values_[i], recording_); });
  }

  // What is least likely to fail comes first, so that the state moves on even if the rest does.
  for (const Place& place : statuses_) fix(space, {place, place, static_cast<int>(status)});
  for (const Link& link : last_values) fix(space, link);
  std::vector<const Draw*> pending;
  for (const Draw& draw : draws_) pending.push_back(&draw);
  draw_all(space, pending, statistics);
  for (const Link& link : solution_values_) fix(space, link);
  draw_all(space, pending, statistics);

  space.restart_inputs = {};
  return std::ranges::any_of(marker_values_, [](const Remembered& value) {
    return std::holds_alternative<int>(value) && std::get<int>(value) == 1;
  });
}

bool RestartState::accept(const Model& solution) {
  for (Link& link : solution_values_) {
    visit(solution.restart_outputs, link.source, [&](auto view) { link.value = value_of(view); });
  }
  return std::ranges::any_of(markers_, [&](const Place& marker) {
    return solution.restart_outputs.ints[marker.position].val() == 1;
  });
}

bool RestartState::has_all_values() const {
  const auto has_value = [](const Link& link) { return link.value.index() != 0; };
  return std::ranges::all_of(solution_values_, has_value) &&
         std::ranges::all_of(last_values_, has_value);
}

std::unordered_map<std::uint32_t, int> RestartState::integers_by_call() const {
  std::unordered_map<std::uint32_t, int> values;
  for (const std::vector<Link>* links : {&solution_values_, &last_values_}) {
    for (const Link& link : *links) {
      if (const int* integer = std::get_if<int>(&link.value)) values.emplace(link.call, *integer);
    }
  }
  return values;
}

void RestartState::fix(Model& space, const Link& link) {
  const Variables& inputs = space.restart_inputs;
  const std::size_t position = link.target.position;
  if (const int* integer = std::get_if<int>(&link.value)) {
    gc::rel(space, inputs.ints.at(position), gc::IRT_EQ, *integer);
  } else if (const double* real = std::get_if<double>(&link.value)) {
    restrict_float(space, inputs.floats.at(position), gc::FRT_EQ, *real);
  } else if (const gc::IntSet* set = std::get_if<gc::IntSet>(&link.value)) {
    restrict_set(space, inputs.sets.at(position), gc::SRT_EQ, *set);
  }
}

/// One draw may fix the bounds of another. Ends with the space propagated.
void RestartState::draw_all(Model& space, std::vector<const Draw*>& pending,
                            gc::StatusStatistics& statistics) {
  while (space.status(statistics) != gc::SS_FAILED &&
         std::erase_if(pending, [&](const Draw* draw) { return try_draw(space, *draw); }) > 0) {
  }
}

bool RestartState::try_draw(Model& space, const Draw& draw) {
  if (space.failed()) return false;
  const Variables& inputs = space.restart_inputs;
  Remembered value;
  if (draw.result.type == VariableType::Float) {
    const gc::Float::FloatView low = inputs.floats.at(draw.low.position);
    const gc::Float::FloatView high = inputs.floats.at(draw.high.position);
    if (!low.assigned() || !high.assigned()) return false;
    if (low.min() <= high.min()) value = std::lerp(low.min(), high.min(), random_fraction(random_));
  } else {
    const gc::IntVar low = inputs.ints.at(draw.low.position);
    const gc::IntVar high = inputs.ints.at(draw.high.position);
    if (!low.assigned() || !high.assigned()) return false;
    if (low.val() <= high.val())
      value = static_cast<int>(random_integer(random_, low.val(), high.val()));
  }
  fix(space, {draw.result, draw.result, value});
  return true;
}

}  // namespace nanozinc::gecode
