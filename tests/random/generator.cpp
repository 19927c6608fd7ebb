#include "generator.hpp"

#include <algorithm>
#include <random>

#include "brute_force.hpp"

namespace random_test {
namespace {

/// No variable is declared that would take the number of solutions past this.
constexpr std::size_t most_solutions = 500;

class Generator {
 public:
  Generator(std::uint64_t seed, const Vocabulary& vocabulary) : random_(seed) {
    // Each script has a small vocabulary of its own, so that rare operations meet each other.
    for (Type type : vocabulary.extra_types) {
      if (chance(22)) variable_types_.insert(variable_types_.end(), 4, type);
    }
    const int share = chance(50) ? 100 : 35;
    for (const Operation& operation : operations()) {
      const auto is_named = [&](const std::string& word) {
        return operation.pattern.find(word) != std::string::npos;
      };
      if (!has_types_of(operation) || !chance(operation.weight >= 10 ? 90 : share) ||
          std::any_of(vocabulary.without.begin(), vocabulary.without.end(), is_named)) {
        continue;
      }
      std::vector<const Operation*>& choices = operations_[operation.type];
      choices.insert(choices.end(), operation.weight, &operation);
      if (operation.type == Type::Bool && operation.form == Form::Strict &&
          operation.operands.front() != Type::Bool) {
        tests_.insert(tests_.end(), operation.weight, &operation);
      }
    }
  }

  Script script() {
    constexpr std::size_t most_steps = 128;
    // The judge points into the steps.
    steps_.reserve(most_steps);
    for (long count = between(1, 2); count > 0; --count) add_variable(Type::Int);
    for (long count = between(1, 3); count > 0; --count) add_variable(one_of(variable_types_));
    for (long count = between(0, 3); count > 0; --count) add_item();
    const auto model_size = std::ssize(steps_);
    for (long count = between(4, 14); count > 0; --count) add_step();
    add_solve();
    while (!outer_.empty()) pop();
    return {{steps_.begin(), steps_.begin() + model_size},
            {steps_.begin() + model_size, steps_.end()}};
  }

 private:
  struct Scope {
    BruteForce judge;
    std::vector<Declaration> names;
    std::vector<const Step*> functions;
  };

  // The standard distributions differ between libraries.
  long between(long low, long high) {
    return low + static_cast<long>(random_() % (high - low + 1));
  }
  bool chance(int percent) { return between(1, 100) <= percent; }
  template <typename Item>
  Item one_of(const std::vector<Item>& items) {
    return items[random_() % items.size()];
  }

  bool has_types_of(const Operation& operation) const {
    const auto has = [&](Type type) {
      return type == Type::ParInt || type == Type::ParSet ||
             std::count(variable_types_.begin(), variable_types_.end(), type) > 0;
    };
    return has(operation.type) &&
           std::all_of(operation.operands.begin(), operation.operands.end(), has);
  }

  Value small_set(long most_members) {
    Value members;
    long next = between(-2, 1);
    for (long count = between(2, most_members); count > 0; --count) {
      members.push_back(next);
      next += chance(15) ? 2 : 1;
    }
    if (chance(4)) members.resize(1);
    return members;
  }

  Value constant(Type type) {
    switch (type) {
      case Type::Int:
      case Type::ParInt: return {chance(70) ? between(0, 2) : between(-3, 5)};
      case Type::Set:
      case Type::ParSet: return chance(8) ? Value{} : small_set(3);
      case Type::Bool:
      case Type::OptBool:
      case Type::Bools:
      case Type::Colour: return one_of(values_of({.type = type}));
      default: return one_of(values_of({.type = type, .domain = small_set(3)}));
    }
  }

  ExpressionPtr leaf(Type type) {
    std::vector<Name> names;
    for (const Declaration& declared : scope_.names) {
      const bool is_index = type == Type::Int && declared.type == Type::ParInt;
      if (declared.type == type || is_index) names.push_back(declared.name);
    }
    if (names.empty() || chance(type == Type::Int ? 25 : 10)) {
      return make_constant(type, constant(type));
    }
    return std::make_shared<Expression>(
        Expression{.kind = Expression::Kind::Reference,
                   .type = type,
                   .name = chance(25) ? names.back() : one_of(names)});
  }

  ExpressionPtr repeated(Type type, int polarity) {
    if (earlier_[type].empty()) return nullptr;
    std::vector<Name> names;
    for (const Declaration& declared : scope_.names) names.push_back(declared.name);
    for (const Step* function : scope_.functions) names.push_back(function->declared.name);
    const ExpressionPtr expression = one_of(earlier_[type]);
    return is_valid(*expression, names, polarity) ? expression : nullptr;
  }

  ExpressionPtr call(const Step& function, int depth, bool on_constants) {
    Expression made{.kind = Expression::Kind::Call,
                    .type = function.declared.type,
                    .name = function.declared.name};
    for (const Declaration& parameter : function.parameters) {
      made.operands.push_back(on_constants ? make_constant(parameter.type, constant(parameter.type))
                                           : expression(parameter.type, depth - 1));
    }
    return std::make_shared<Expression>(std::move(made));
  }

  ExpressionPtr apply(const Operation& operation, int depth, int polarity) {
    Expression made{
        .kind = Expression::Kind::Operation, .type = operation.type, .operation = &operation};
    const std::size_t outer = scope_.names.size();
    for (std::size_t index = 0; index < operation.operands.size(); ++index) {
      if (index == 1 && operation.binds_name()) {
        made.name = next_name_++;
        scope_.names.push_back({made.name, operation.bound_type()});
      }
      const int inner_depth = depth - (chance(operation.operands.size() > 2 ? 60 : 25) ? 2 : 1);
      made.operands.push_back(expression(operation.operands[index], inner_depth,
                                         operation.polarity_of(index, polarity)));
    }
    scope_.names.resize(outer);
    return earlier_[operation.type].emplace_back(std::make_shared<Expression>(std::move(made)));
  }

  ExpressionPtr expression(Type type, int depth, int polarity = 0) {
    // Arrays and tests are mostly written out, even where the depth is used up.
    if (type == Type::Bool && depth <= 0 && depth > -3 && !tests_.empty() && chance(65)) {
      const ExpressionPtr again = chance(25) ? repeated(type, polarity) : nullptr;
      return again ? again : apply(*one_of(tests_), depth, polarity);
    }
    const bool is_array = type == Type::Ints || type == Type::Bools;
    const bool is_parameter = type == Type::ParInt || type == Type::ParSet;
    if (depth < 0 || (depth == 0 && !(is_array && chance(70))) || (is_parameter && chance(80))) {
      return leaf(type);
    }
    if (chance(18)) {
      if (ExpressionPtr again = repeated(type, polarity)) return again;
    }
    if (!scope_.functions.empty() && chance(25)) {
      const Step* function = one_of(scope_.functions);
      if (function->declared.type == type) return call(*function, depth, false);
    }
    if (operations_[type].empty()) return leaf(type);
    const Operation& operation = *one_of(operations_[type]);
    if (operation.form == Form::FreeLet && polarity != 1) return leaf(type);
    return apply(operation, depth, polarity);
  }

  int any_depth() { return static_cast<int>(between(chance(80) ? 2 : 1, chance(20) ? 4 : 3)); }

  Declaration declaration(Type type, bool with_domain) {
    Declaration declared{next_name_++, type};
    const bool has_integers =
        type != Type::Bool && type != Type::OptBool && type != Type::Bools && type != Type::Colour;
    if (with_domain && has_integers) declared.domain = small_set(type == Type::Int ? 5 : 3);
    return declared;
  }

  Type scalar_type() {
    const Type type = one_of(variable_types_);
    return type == Type::Ints || type == Type::Bools ? Type::Int : type;
  }

  /// Draws again, mostly, when a step leaves no solution or rules out none: those test little.
  template <typename Draw>
  void add_telling(Draw draw) {
    for (int attempt = 0;; ++attempt) {
      const Step& step = steps_.emplace_back(draw());
      BruteForce after = scope_.judge;
      after.add(step);
      const std::size_t left = after.solutions().size();
      const bool is_idle =
          step.kind != Step::Kind::Variable && left == scope_.judge.solutions().size();
      if (attempt == 5 || (left == 0 ? chance(6) : !is_idle || chance(25))) {
        scope_.judge = std::move(after);
        return;
      }
      steps_.pop_back();
    }
  }

  void add_variable(Type type) {
    const Declaration declared = declaration(type, true);
    if (scope_.judge.solutions().size() * values_of(declared).size() > most_solutions) return;
    scope_.judge.add(steps_.emplace_back(Step{Step::Kind::Variable, nullptr, declared}));
    scope_.names.push_back(declared);
  }

  void add_defined_variable() {
    add_telling([&] {
      const Type type = scalar_type();
      return Step{Step::Kind::Variable, expression(type, any_depth()),
                  declaration(type, chance(35))};
    });
    scope_.names.push_back(steps_.back().declared);
  }

  void add_function() {
    Step step{.kind = Step::Kind::Function,
              .declared = declaration(chance(40) ? Type::Bool : scalar_type(), false)};
    const std::size_t outer = scope_.names.size();
    for (long count = between(1, 3); count > 0; --count) {
      step.parameters.push_back(declaration(chance(25) ? Type::ParInt : scalar_type(), chance(15)));
      scope_.names.push_back(step.parameters.back());
    }
    step.expression = expression(step.declared.type, static_cast<int>(between(1, 2)));
    scope_.names.resize(outer);
    scope_.functions.push_back(&steps_.emplace_back(std::move(step)));
    scope_.judge.add(steps_.back());
  }

  void add_item() {
    const long draw = between(1, 100);
    if (draw <= 8) return add_variable(one_of(variable_types_));
    if (draw <= 22) return add_defined_variable();
    if (draw <= 40) return add_function();
    add_telling([&] {
      return Step{Step::Kind::Constraint, expression(Type::Bool, any_depth(), 1)};
    });
  }

  void add_call() {
    const auto is_plain = [](const Declaration& parameter) {
      return parameter.type == Type::Int || parameter.type == Type::ParInt ||
             parameter.type == Type::Bool;
    };
    std::vector<const Step*> predicates = scope_.functions;
    std::erase_if(predicates, [&](const Step* function) {
      return function->declared.type != Type::Bool ||
             !std::all_of(function->parameters.begin(), function->parameters.end(), is_plain);
    });
    if (predicates.empty()) return add_item();
    add_telling([&] { return Step{Step::Kind::Call, call(*one_of(predicates), 0, true)}; });
  }

  void add_solve() {
    Step step{.kind = Step::Kind::Enumerate, .solver = static_cast<std::size_t>(between(0, 59))};
    if (chance(25)) {
      step.kind = chance(50) ? Step::Kind::Minimize : Step::Kind::Maximize;
      step.expression = expression(Type::Int, static_cast<int>(between(0, 2)));
    }
    steps_.push_back(step);
  }

  void pop() {
    scope_ = std::move(outer_.back());
    outer_.pop_back();
    steps_.push_back({Step::Kind::Pop});
    if (chance(50)) add_solve();
  }

  void add_step() {
    const long draw = between(1, 100);
    const bool has_failed = scope_.judge.solutions().empty();
    if (!outer_.empty() && draw <= (has_failed ? 50 : 14)) {
      add_solve();
      pop();
    } else if (draw <= 32) {
      outer_.push_back(scope_);
      steps_.push_back({Step::Kind::Push});
    } else if (draw <= 44) {
      add_solve();
    } else if (draw <= 54) {
      add_call();
    } else if (draw <= 57 && !has_failed) {
      steps_.push_back({Step::Kind::Mistake, expression(Type::Bool, any_depth(), 1)});
    } else if (draw <= 60 && !outer_.empty()) {
      outer_.pop_back();
      steps_.push_back({Step::Kind::Commit});
    } else if (draw <= 68) {
      steps_.push_back(
          {.kind = Step::Kind::Probe, .solver = static_cast<std::size_t>(between(0, 9999))});
    } else {
      add_item();
    }
  }

  std::mt19937_64 random_;
  /// With repeats, which act as weights. The same goes for the operations.
  std::vector<Type> variable_types_ = {Type::Int, Type::Int,  Type::Int,  Type::Int,  Type::Int,
                                       Type::Int, Type::Bool, Type::Bool, Type::Ints, Type::Bools};
  std::map<Type, std::vector<const Operation*>> operations_;
  /// The Boolean operations on other types.
  std::vector<const Operation*> tests_;
  std::map<Type, std::vector<ExpressionPtr>> earlier_;
  Name next_name_ = 0;
  std::vector<Step> steps_;
  Scope scope_;
  std::vector<Scope> outer_;
};

}  // namespace

Script generate(std::uint64_t seed, const Vocabulary& vocabulary) {
  return Generator(seed, vocabulary).script();
}

}  // namespace random_test
