#include "shrinker.hpp"

#include <algorithm>

#include "brute_force.hpp"

namespace random_test {
namespace {

void collect_descendants(const Expression& expression, Type type,
                         std::vector<ExpressionPtr>& found) {
  for (const ExpressionPtr& operand : expression.operands) {
    if (operand->type == type) found.push_back(operand);
    collect_descendants(*operand, type, found);
  }
}

/// Expressions of the same type with less in them, the boldest first.
std::vector<ExpressionPtr> simpler(const Expression& expression) {
  std::vector<ExpressionPtr> found;
  if (expression.kind == Expression::Kind::Constant) return found;
  if (expression.type == Type::ParSet) {
    found = {make_constant(Type::ParSet, {}), make_constant(Type::ParSet, {1, 2})};
  } else {
    for (const Value& value : values_of({.type = expression.type})) {
      found.push_back(make_constant(expression.type, value));
    }
  }
  collect_descendants(expression, expression.type, found);
  for (std::size_t index = 0; index < expression.operands.size(); ++index) {
    for (const ExpressionPtr& operand : simpler(*expression.operands[index])) {
      Expression changed = expression;
      changed.operands[index] = operand;
      found.push_back(std::make_shared<Expression>(std::move(changed)));
    }
  }
  return found;
}

std::vector<Step> simpler(const Step& step) {
  std::vector<Step> found;
  if (step.kind == Step::Kind::Call) found.emplace_back(step).kind = Step::Kind::Constraint;
  if (step.kind == Step::Kind::Minimize || step.kind == Step::Kind::Maximize) {
    found.push_back({.kind = Step::Kind::Enumerate, .solver = step.solver});
  }
  if (step.solver != 0) found.emplace_back(step).solver = 0;
  if (step.expression) {
    for (const ExpressionPtr& expression : simpler(*step.expression)) {
      found.emplace_back(step).expression = expression;
    }
  }
  if (step.declared.domain && step.declared.domain->size() > 2) {
    found.emplace_back(step).declared.domain->pop_back();
    Value& domain = *found.emplace_back(step).declared.domain;
    domain.erase(domain.begin());
  }
  return found;
}

class Shrinker {
 public:
  Shrinker(Script script, const std::function<bool(const Script&)>& fails)
      : best_(std::move(script)), fails_(fails) {}

  Script run() {
    do {
      has_improved_ = false;
      empty_the_model();
      drop_steps(&Script::steps);
      drop_steps(&Script::model);
      simplify_steps(&Script::steps);
      simplify_steps(&Script::model);
    } while (has_improved_);
    return best_;
  }

 private:
  using Part = std::vector<Step> Script::*;

  bool adopt(const Script& candidate) {
    if (!is_valid(candidate) || !fails_(candidate)) return false;
    best_ = candidate;
    has_improved_ = true;
    return true;
  }

  void empty_the_model() {
    if (best_.model.empty()) return;
    Script candidate{{}, best_.model};
    candidate.steps.insert(candidate.steps.end(), best_.steps.begin(), best_.steps.end());
    adopt(candidate);
  }

  /// Two at a time as well, for a push and its pop.
  void drop_steps(Part part) {
    for (const long length : {1, 2}) {
      for (long end = std::ssize(best_.*part); end >= length; --end) {
        if (end > std::ssize(best_.*part)) continue;
        Script candidate = best_;
        std::vector<Step>& steps = candidate.*part;
        steps.erase(steps.begin() + end - length, steps.begin() + end);
        adopt(candidate);
      }
    }
  }

  void simplify_steps(Part part) {
    for (std::size_t index = 0; index < (best_.*part).size();) {
      const std::vector<Step> variants = simpler((best_.*part)[index]);
      const bool has_changed = std::any_of(variants.begin(), variants.end(), [&](const Step& step) {
        Script candidate = best_;
        (candidate.*part)[index] = step;
        return adopt(candidate);
      });
      if (!has_changed) ++index;
    }
  }

  Script best_;
  const std::function<bool(const Script&)>& fails_;
  bool has_improved_ = false;
};

}  // namespace

Script shrink(Script script, const std::function<bool(const Script&)>& fails) {
  return Shrinker(std::move(script), fails).run();
}

}  // namespace random_test
