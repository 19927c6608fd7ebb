#include "interpreter/restart_state.hpp"

#include "interpreter/runtime.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

void note_if_fixed(const Store& store, VarId var, Value& last) {
  if (store.is_fixed(var))
    last = with_fixed_resolved(store, Value::variable(var, store.type_of(var)));
}

Value entry_of(std::span<const Value> values, VarId var) {
  return var.index() < values.size() ? values[var.index()] : Value();
}

}  // namespace

void RestartState::begin(RestartMode mode, RestartStatus status, const Store& store) {
  mode_ = mode;
  status_ = status;
  completion = Literal::constant(false);
  answers = {};
  history_by_variable_.clear();
  last_of_model_.resize(store.variable_count());
}

void RestartState::record_fixed(const Store& store) {
  for (std::size_t index = 0; index < last_of_model_.size(); ++index) {
    note_if_fixed(store, VarId(index), last_of_model_[index]);
  }
  for (const auto& [var, history] : history_by_variable_) {
    note_if_fixed(store, var, histories_[history].last);
  }
}

void RestartState::record_solution(std::span<const Value> solution) {
  for (std::size_t index = 0; index < std::min(last_of_model_.size(), solution.size()); ++index) {
    if (!solution[index].is(Kind::None)) last_of_model_[index] = solution[index];
  }
  for (const auto& [var, history] : history_by_variable_) {
    const Value value = entry_of(solution, var);
    if (!value.is(Kind::None)) histories_[history] = {value, value};
  }
}

std::vector<VarId> RestartState::variables() const {
  std::vector<VarId> declared;
  for (const auto& entry : history_by_variable_) declared.push_back(entry.first);
  return declared;
}

void RestartState::identify(CallPath path, std::span<const VarId> variables) {
  path.push_back(0);
  for (const VarId var : variables) {
    const auto [entry, is_new] = history_by_path_.try_emplace(path, histories_.size());
    if (is_new) histories_.emplace_back();
    history_by_variable_.emplace(var, entry->second);
    ++path.back();
  }
}

Value RestartState::last_value(VarId var) const {
  const auto found = history_by_variable_.find(var);
  return found != history_by_variable_.end() ? histories_[found->second].last
                                             : entry_of(last_of_model_, var);
}

Value RestartState::solved_value(VarId var, std::span<const Value> incumbent) const {
  const auto found = history_by_variable_.find(var);
  if (found != history_by_variable_.end()) return histories_[found->second].solved;
  return var.index() < last_of_model_.size() ? entry_of(incumbent, var) : Value();
}

}  // namespace nanozinc::engine
