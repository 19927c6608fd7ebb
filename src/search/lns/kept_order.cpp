#include "search/lns/kept_order.hpp"

#include <algorithm>

#include "search/random.hpp"

namespace nanozinc::search {
namespace {

constexpr std::int64_t narrowest_time = 64;
constexpr std::size_t fewest_comparisons = 8;
constexpr std::size_t most_constraints_to_order = 100'000;

bool is_time(const FlatVariable& variable) {
  if (variable.type() != VariableType::Int) return false;
  const IntRange bounds = variable.bounds();
  return bounds.max / 2 - bounds.min / 2 >= narrowest_time / 2;
}

std::vector<FlatVariable> times_compared_by(const FlatConstraint& constraint) {
  std::vector<FlatVariable> times;
  const auto add = [&](const FlatTerm& term) {
    if (term.is_variable() && is_time(term.as_variable())) times.push_back(term.as_variable());
  };
  if (constraint.name() == "int_lin_le_reif") {
    for (const FlatTerm& term : constraint[1]) add(term);
  } else if (constraint.name() == "int_le_reif" || constraint.name() == "int_lt_reif") {
    add(constraint[0]);
    add(constraint[1]);
  }
  return times;
}

}  // namespace

KeptOrder::KeptOrder(Instance& instance, const Decisions& decisions) {
  if (decisions.variables_in.size() > most_constraints_to_order) return;
  for (const FlatVariable& decision : decisions.variables) {
    if (!is_time(decision)) choices_.push_back(decision);
  }
  timed_decisions_ = decisions.variables.size() - choices_.size();
  if (timed_decisions_ == 0) return;

  const FlatProgram program(instance);
  std::vector<std::uint32_t> places(program.variable_count(), Decisions::none);
  for (const FlatConstraint& constraint : program.constraints()) {
    const std::vector<FlatVariable> times = times_compared_by(constraint);
    if (times.size() < 2 || !constraint[constraint.size() - 1].is_variable()) continue;
    comparisons_.push_back(constraint[constraint.size() - 1].as_variable());
    times_in_.begin_list();
    for (const FlatVariable& time : times) {
      std::uint32_t& place = places[time.index()];
      if (place == Decisions::none) {
        place = static_cast<std::uint32_t>(times_.size());
        times_.push_back(time);
      }
      times_in_.add(place);
    }
  }
}

bool KeptOrder::suits() const {
  return comparisons_.size() >= std::max(fewest_comparisons, timed_decisions_ / 2);
}

std::vector<bool> KeptOrder::draw_window(Round& round) const {
  std::vector<bool> is_inside(times_.size());
  std::vector<std::pair<std::int64_t, std::uint32_t>> by_value;
  for (std::uint32_t place = 0; place < times_.size(); ++place) {
    if (const std::optional<Value> value = times_[place].incumbent_value())
      by_value.emplace_back(value->as_int(), place);
  }
  std::ranges::sort(by_value);
  const double share = std::clamp(round.size, 0.0, 1.0);
  const auto width = static_cast<std::size_t>(share * static_cast<double>(by_value.size()));
  const std::size_t first = random_below(round.random, by_value.size() - width + 1);
  for (std::size_t rank = first; rank < first + width; ++rank)
    is_inside[by_value[rank].second] = true;
  return is_inside;
}

void KeptOrder::confine(Round& round) const {
  const std::vector<bool> is_inside = draw_window(round);
  std::vector<FlatVariable> kept;
  for (std::size_t i = 0; i < comparisons_.size(); ++i) {
    if (std::ranges::none_of(times_in_[i], [&](std::uint32_t time) { return is_inside[time]; }))
      kept.push_back(comparisons_[i]);
  }
  for (const FlatVariable& choice : choices_) {
    if (random_fraction(round.random) >= round.size) kept.push_back(choice);
  }
  round.instance.keep(kept);
}

}  // namespace nanozinc::search
