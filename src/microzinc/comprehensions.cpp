// Loops over the elements of arrays that need not be built.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

using Conjuncts = std::vector<const typed::Expr*>;

void split(const typed::Expr& condition, Conjuncts& conjuncts) {
  if (const auto* operands = arguments_of(condition, "and")) {
    split(*operands->front(), conjuncts);
    split(*operands->back(), conjuncts);
  } else {
    conjuncts.push_back(&condition);
  }
}

// The conjuncts of the `where` clauses, each at the outermost generator that can decide it.
std::vector<Conjuncts> filters_of(const std::vector<typed::Generator>& generators) {
  std::vector<Conjuncts> filters(generators.size());
  for (std::size_t written = 0; written < generators.size(); ++written) {
    Conjuncts conjuncts;
    if (generators[written].condition != nullptr) split(*generators[written].condition, conjuncts);
    // Once one has to stay, so do those after it, which it may guard.
    bool may_move = true;
    for (const typed::Expr* conjunct : conjuncts) {
      may_move = may_move && is_inert(*conjunct, true);
      std::size_t level = written;
      while (may_move && level > 0 && !reads_local(*conjunct, generators[level].local) &&
             is_inert(*generators[level].source, false)) {
        --level;
      }
      filters[level].push_back(conjunct);
    }
  }
  return filters;
}

bool is_other_name(const typed::Expr& expression, typed::LocalId local) {
  return (expression.as<typed::LocalRef>() || expression.as<typed::GlobalRef>() ||
          expression.as<typed::Constant>()) &&
         !reads_local(expression, local);
}

/// The filter `array[i] = wanted` of a loop over the set of `i`.
struct Search {
  const typed::Expr* array;
  const typed::Expr* wanted;
};

std::optional<Search> search_in(const typed::Generator& generator, const Conjuncts& filters) {
  const typed::Exprs* sides = filters.empty() ? nullptr : arguments_of(*filters[0], "eq");
  if (sides == nullptr || filters[0]->type.is_var || generator.is_assignment ||
      generator.guard != nullptr || generator.source->type.is_array()) {
    return std::nullopt;
  }
  for (const std::size_t side : {0, 1}) {
    const typed::Expr& wanted = *(*sides)[1 - side];
    const auto* access = (*sides)[side]->as<typed::ArrayAccess>();
    if (access == nullptr || access->indices.size() != 1) continue;
    const auto* index = access->indices[0]->as<typed::LocalRef>();
    if (index != nullptr && index->local == generator.local && is_integer((*sides)[side]->type) &&
        is_integer(wanted.type) && is_other_name(*access->array, generator.local) &&
        is_other_name(wanted, generator.local)) {
      return Search{access->array.get(), &wanted};
    }
  }
  return std::nullopt;
}

}  // namespace

Node Lowerer::elements(const Expr& array, Context context, const Continuation& each,
                       const Continuation& whole) {
  const Place place(*this, array.span);
  const auto of_part = [&](const Expr& part) { return elements(part, context, each, whole); };
  if (const auto* comprehension = array.as<typed::Comprehension>()) {
    return generate(*comprehension, context, each);
  }
  if (const auto* literal = array.as<typed::ArrayLiteral>()) {
    Nodes statements;
    for (const auto& element : literal->elements) statements.push_back(each(*element));
    return block(statements, boolean(true));
  }
  for (const char* name : {"append", "array_concat", "array1d"}) {
    if (const auto* parts = arguments_of(array, name)) {
      Nodes statements;
      for (const auto& part : *parts) statements.push_back(of_part(*part));
      return block(statements, boolean(true));
    }
  }
  if (auto node = through_control(array, context, of_part)) return *node;
  return whole(array);
}

Node Lowerer::each_value(const Expr& array, Context context,
                         const std::function<Node(Node)>& statement) {
  Node source = value(array, context);
  const Local element = new_local();
  return loop(Op::ForEach, element, {source, statement(read(element))});
}

Node Lowerer::generate(const typed::Comprehension& comprehension, Context context,
                       const Continuation& each) {
  const auto& generators = comprehension.generators;
  const std::vector<Conjuncts> filters = filters_of(generators);
  const std::function<Node(std::size_t)> from = [&](std::size_t level) {
    if (level == generators.size()) return each(*comprehension.body);
    const std::optional<Search> search = search_in(generators[level], filters[level]);
    const auto inner = [&] {
      Nodes conditions;
      for (const Expr* filter : std::span(filters[level]).subspan(search ? 1 : 0))
        conditions.push_back(truth(*filter, {Context::Mixed}));
      Node statement = from(level + 1);
      for (; !conditions.empty(); conditions.pop_back()) {
        statement = branch(conditions.back(), statement, boolean(true));
      }
      return statement;
    };
    if (!search) return generator_loop(generators[level], context, inner);
    // Models invert arrays this way, and a builtin finds the matches ten times as fast.
    const Place place(*this, generators[level].source->span);
    Nodes arguments = {value(*search->array, context), value(*search->wanted, context)};
    arguments.push_back(value(*generators[level].source, context));
    return loop_over(generators[level], {builtin("indices_of", context, arguments)}, inner);
  };
  return from(0);
}

Node Lowerer::generator_loop(const typed::Generator& generator, Context context,
                             const std::function<Node()>& inner) {
  const Place place(*this, generator.source->span);
  if (generator.guard != nullptr && !is_inert(*generator.source, false)) {
    return guarded_loop(generator, context, inner);
  }
  const auto* ends = generator.is_assignment ? nullptr : arguments_of(*generator.source, "range");
  return loop_over(
      generator,
      ends != nullptr ? values(*ends, context) : Nodes{value(*generator.source, context)}, inner);
}

// The source has to be defined only where the guard holds. If it never is, the loop is left out.
Node Lowerer::guarded_loop(const typed::Generator& generator, Context context,
                           const std::function<Node()>& inner) {
  const Context within = weakened(context);
  Nodes statements;
  Node yields = yield_branch([&] { return value(*generator.source, within); }, within);
  const Node outcome = named(gather(Gathering::Collect, yields, "tuple"), statements);
  const auto field = [&](std::size_t position) {
    Node node = make(Op::Field, {outcome});
    node.number = position;
    return node;
  };
  const Node defined = named(field(1), statements);
  const auto is_always = [&](bool wanted) {
    return builtin("is_constant", context, {defined, boolean(wanted)});
  };
  Node excused = truth(*generator.guard, {within, true});
  Node either = builtin("disjunction", context, {excused, defined});
  statements.push_back(
      branch(is_always(true), boolean(true), conditional_builtin("condition", context, {either})));
  return block(statements,
               branch(is_always(false), boolean(true), loop_over(generator, {field(0)}, inner)));
}

Node Lowerer::loop_over(const typed::Generator& generator, Nodes operands,
                        const std::function<Node()>& inner) {
  const Local local = declare_local(generator.local);
  if (generator.is_assignment) return block({bind(local, operands[0])}, inner());
  const Op op = operands.size() == 2 ? Op::ForRange : Op::ForEach;
  ++loops_around_;
  operands.push_back(inner());
  --loops_around_;
  Node node = loop(op, local, operands);
  node.name = generator.name;
  return node;
}

}  // namespace nanozinc::engine::micro
