#include "brute_force.hpp"

#include <algorithm>

namespace random_test {
namespace {

bool is_true(const Outcome& outcome) { return outcome && (*outcome)[0] != 0; }

bool fits(const Declaration& declared, const Value& value) {
  if (!declared.domain) return true;
  const bool has_flag = declared.type == Type::Tuple || declared.type == Type::Record;
  return std::all_of(value.begin(), value.end() - (has_flag ? 1 : 0), [&](long number) {
    return std::binary_search(declared.domain->begin(), declared.domain->end(), number);
  });
}

std::vector<Value> product(const std::vector<Value>& factors) {
  std::vector<Value> tuples = {Value{}};
  for (const Value& factor : factors) {
    std::vector<Value> longer;
    for (const Value& tuple : tuples) {
      for (long number : factor) longer.emplace_back(tuple).push_back(number);
    }
    tuples = std::move(longer);
  }
  return tuples;
}

std::vector<Value> subsets(const Value& members) {
  std::vector<Value> sets = {Value{}};
  for (long member : members) {
    for (Value set : std::vector(sets)) {
      set.push_back(member);
      sets.push_back(set);
    }
  }
  return sets;
}

class Evaluator {
 public:
  explicit Evaluator(const std::map<Name, const Step*>& functions) : functions_(functions) {}

  void bind(Name name, const Value& value) { bindings_.emplace_back(name, value); }

  Outcome evaluate(const Expression& expression) {
    const std::size_t outer = bindings_.size();
    Outcome outcome = evaluate_partial(expression);
    bindings_.resize(outer);
    // The whole of relational semantics: undefinedness stops at the nearest Boolean.
    return !outcome && expression.type == Type::Bool ? Value{0} : outcome;
  }

 private:
  using Operands = std::span<const ExpressionPtr>;

  Outcome evaluate_partial(const Expression& expression) {
    if (expression.kind == Expression::Kind::Constant) return expression.constant;
    if (expression.kind == Expression::Kind::Reference) {
      const auto is_it = [&](const auto& binding) { return binding.first == expression.name; };
      return std::find_if(bindings_.rbegin(), bindings_.rend(), is_it)->second;
    }
    switch (expression.operation ? expression.operation->form : Form::Strict) {
      case Form::Strict: return strict(expression);
      case Form::Conditional: return conditional(expression.operands);
      case Form::Default: return with_default(expression.operands);
      case Form::Let: return let(expression);
      case Form::FreeLet:
      case Form::Comprehension: return iteration(expression);
    }
    return {};
  }

  Outcome strict(const Expression& expression) {
    boost::container::small_vector<Value, 4> values;
    for (const ExpressionPtr& operand : expression.operands) {
      const Outcome outcome = evaluate(*operand);
      if (!outcome) return {};
      values.push_back(*outcome);
    }
    if (expression.operation) return expression.operation->meaning({values.data(), values.size()});

    const Step& function = *functions_.at(expression.name);
    for (std::size_t index = 0; index < values.size(); ++index) {
      if (!fits(function.parameters[index], values[index])) return {};
      bind(function.parameters[index].name, values[index]);
    }
    return evaluate(*function.expression);
  }

  Outcome conditional(Operands rest) {
    for (; rest.size() > 1; rest = rest.subspan(2)) {
      if (is_true(evaluate(*rest[0]))) return evaluate(*rest[1]);
    }
    return evaluate(*rest[0]);
  }

  Outcome with_default(Operands operands) {
    const Outcome outcome = evaluate(*operands[0]);
    return outcome && !outcome->empty() ? outcome : evaluate(*operands[1]);
  }

  bool passes_filter(Operands operands) {
    return operands.size() == 2 || is_true(evaluate(*operands[1]));
  }

  Outcome let(const Expression& expression) {
    const Outcome value = evaluate(*expression.operands[0]);
    if (!value || !expression.operation->meaning({&*value, 1})) return {};
    bind(expression.name, *value);
    if (!passes_filter(expression.operands)) return {};
    return evaluate(*expression.operands.back());
  }

  Outcome iteration(const Expression& expression) {
    const Outcome members = evaluate(*expression.operands[0]);
    if (!members) return {};
    Value elements;
    for (long member : *members) {
      bind(expression.name, {member});
      if (!passes_filter(expression.operands)) continue;
      const Outcome element = evaluate(*expression.operands.back());
      if (!element) return {};
      elements.push_back((*element)[0]);
    }
    if (expression.operation->form == Form::FreeLet) {
      return Value{std::find(elements.begin(), elements.end(), 1) != elements.end()};
    }
    return expression.operation->meaning({&elements, 1});
  }

  const std::map<Name, const Step*>& functions_;
  boost::container::small_vector<std::pair<Name, Value>, 16> bindings_;
};

}  // namespace

std::vector<Value> values_of(const Declaration& declared) {
  const Value truths = {0, 1};
  const Value numbers = declared.domain.value_or(truths);
  switch (declared.type) {
    case Type::Set: return subsets(numbers);
    case Type::Colour: return product({{1, 2, 3}});
    case Type::Tuple:
    case Type::Record: return product({numbers, truths});
    case Type::Ints:
    case Type::Bools: return product(std::vector<Value>(declared_array_length, numbers));
    default: break;
  }
  std::vector<Value> values = product({numbers});
  if (declared.type == Type::OptInt || declared.type == Type::OptBool) values.emplace_back();
  return values;
}

Outcome BruteForce::evaluate(const Expression& expression, const Assignment& assignment) const {
  Evaluator evaluator(functions_);
  for (std::size_t index = 0; index < assignment.size(); ++index) {
    evaluator.bind(variables_[index].name, assignment[index]);
  }
  return evaluator.evaluate(expression);
}

void BruteForce::add(const Step& step) {
  if (step.kind == Step::Kind::Function) {
    functions_[step.declared.name] = &step;
    return;
  }
  if (step.kind != Step::Kind::Variable) {
    std::erase_if(solutions_, [&](const Assignment& solution) {
      return !is_true(evaluate(*step.expression, solution));
    });
    return;
  }
  std::vector<Assignment> extended;
  for (const Assignment& solution : solutions_) {
    if (!step.expression) {
      for (const Value& value : values_of(step.declared)) {
        extended.emplace_back(solution).push_back(value);
      }
    } else if (const Outcome value = evaluate(*step.expression, solution)) {
      if (fits(step.declared, *value)) extended.emplace_back(solution).push_back(*value);
    }
  }
  variables_.push_back(step.declared);
  solutions_ = std::move(extended);
}

}  // namespace random_test
