// `let` items, and the shapes that declarations give to values.
#include "bytecode/shape.hpp"
#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

ShapeCode::Leaf leaf_of(const typed::Type& type) {
  using Leaf = ShapeCode::Leaf;
  if (type.is_set) return Leaf::Set;
  switch (type.base) {
    case typed::Base::Bool: return Leaf::Bool;
    case typed::Base::Int: return Leaf::Int;
    case typed::Base::Float: return Leaf::Float;
    case typed::Base::Tuple:
    case typed::Base::Record: return Leaf::Tuple;
    default: return Leaf::Other;
  }
}

}  // namespace

Nodes Lowerer::let_items(const typed::Let& let, Context context) {
  Nodes statements;
  for (const auto& item : let.items) {
    if (const auto* constraint = std::get_if<typed::ExprPtr>(&item)) {
      const Place place(*this, (*constraint)->span);
      const bool is_var = (*constraint)->type.is_var;
      if (context == Context::Root && is_var) {
        statements.push_back(post(**constraint));
        continue;
      }
      // A false parameter is undefinedness, which may be an error rather than a failure.
      Node holds = truth(**constraint, {is_var ? weakened(context) : Context::Mixed});
      statements.push_back(is_var ? conditional_builtin("condition", context, {holds})
                                  : partial_builtin("condition", weakened(context), {holds}));
      continue;
    }
    const auto& declaration = std::get<typed::Declaration>(item);
    const Place place(*this, declaration.span);
    Node initial = annotated_variables(let_value(declaration, context), declaration, context);
    statements.push_back(bind(declare_local(declaration.local), initial));
  }
  return statements;
}

Node Lowerer::let_value(const typed::Declaration& declaration, Context context) {
  const typed::Type& type = declaration.type;
  const bool is_state = declaration.is_state;
  Node initial =
      declaration.value == nullptr
          ? partial_builtin("declare", is_state ? Context::Root : context,
                            shape(type, declaration.domain, context))
          : conformed(value(*declaration.value, context), type, declaration.domain, context);
  return is_state ? builtin("state_variable", context, {initial}) : initial;
}

Nodes Lowerer::shape(const typed::Type& type, const typed::Domain& domain, Context context) {
  const auto or_absent = [&](const typed::ExprPtr& set) {
    return set != nullptr ? value(*set, context) : constant(AbsentConstant{});
  };
  const ShapeCode code{leaf_of(type), type.is_var, type.is_opt, type.dimensions.size()};
  Nodes parts = {integer(code.encoded()), or_absent(domain.values)};
  if (type.is_set && type.base == typed::Base::Bool && domain.values == nullptr) {
    parts.back() = builtin("range", context, {integer(0), integer(1)});
  }
  for (std::size_t i = 0; i < code.dimensions; ++i) {
    parts.push_back(or_absent(i < domain.index_sets.size() ? domain.index_sets[i] : nullptr));
  }
  for (std::size_t i = 0; type.fields != nullptr && i < type.fields->size(); ++i) {
    const typed::Domain field = i < domain.fields.size() ? domain.fields[i] : typed::Domain{};
    parts.push_back(builtin("tuple", context, shape((*type.fields)[i].type, field, context)));
  }
  return parts;
}

Node Lowerer::conformed(Node value, const typed::Type& type, const typed::Domain& domain,
                        Context context) {
  if (!constrains(domain)) return value;
  Nodes arguments = shape(type, domain, context);
  arguments.insert(arguments.begin(), value);
  if (type.is_var && (domain.values != nullptr || !domain.fields.empty())) {
    return conditional_builtin("conform", context, arguments);
  }
  return partial_builtin("conform", weakened(context), arguments);
}

Node Lowerer::annotated_variables(Node value, const typed::Declaration& declaration,
                                  Context context) {
  if (declaration.annotations.empty() || !declaration.type.is_var) return value;
  Nodes arguments = inspected(declaration.annotations, context);
  arguments.insert(arguments.begin(), value);
  return builtin("annotate_variables", context, arguments);
}

Local Lowerer::declare_local(typed::LocalId id) { return locals_[id] = new_local(); }

}  // namespace nanozinc::engine::micro
