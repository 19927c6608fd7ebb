#include <fmt/core.h>

#include <algorithm>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

using Kind = syntax::TypeInst::Kind;

bool is_generic(const syntax::TypeInst& text) {
  return text.kind == Kind::Variable ||
         std::any_of(text.parts.begin(), text.parts.end(), is_generic);
}

Pattern variable_pattern(const syntax::TypeInst& text) {
  return {.kind = Pattern::Kind::Variable,
          .type = {.is_var = text.inst == syntax::Inst::Var,
                   .is_opt = text.is_opt,
                   .is_set = text.is_set},
          .variable = text.variable,
          .is_any = text.inst == syntax::Inst::Any};
}

std::vector<std::size_t> field_order(const syntax::TypeInst& text) {
  std::vector<std::string_view> names;
  std::vector<std::size_t> order;
  for (const syntax::TypeInst& part : text.parts) {
    order.push_back(names.size());
    names.push_back(part.field_name);
  }
  return text.kind == Kind::Record ? record_order(names, text.span) : order;
}

void make_variable(Pattern& pattern) {
  if (pattern.kind == Pattern::Kind::Concrete) pattern.type = as_var(pattern.type);
  if (pattern.kind == Pattern::Kind::Variable) pattern.type.is_var = true;
  for (Pattern& part : pattern.parts) make_variable(part);
}

}  // namespace

const syntax::Call* index_binder(const syntax::TypeInst& index) {
  const syntax::Call* call = index.domain ? index.domain->as_call("in", 2) : nullptr;
  return call != nullptr && call->arguments[0].as<syntax::Identifier>() ? call : nullptr;
}

void require_possible(const Type& type, Span span) {
  if (!type.is_var) return;
  if (type.is_opt && (type.is_set || is_structure(type))) {
    report_type_error(span, type.is_set ? "a set variable cannot be optional"
                                        : "a tuple or record with variables cannot be optional");
  }
  if (!is_structure(type)) return;
  for (const Field& field : *type.fields) require_possible(field.type, span);
}

ResolvedType ExpressionChecker::resolve(const syntax::TypeInst& text) {
  if (text.kind == Kind::Variable) {
    if (!bindings_.has(text.variable)) {
      report_type_error(
          text.span,
          fmt::format("`{}` must occur in the type of a function's parameter", text.variable));
    }
    return {bindings_.apply(variable_pattern(text)), {}, text.cardinality != nullptr};
  }
  ResolvedType resolved = resolve_core(text);
  Type& type = resolved.type;
  if (text.is_set) {
    if (!type.is_plain(type.base) || type.base > Base::Float || type.is_var) {
      report_type_error(text.span, fmt::format("there are no sets of `{}`", name_of(type)));
    }
    type.is_set = true;
    resolved.is_refined |= text.cardinality != nullptr;
  }
  type.is_opt |= text.is_opt;
  if (text.inst == syntax::Inst::Par) type = as_par(std::move(type));
  if (text.inst == syntax::Inst::Var) {
    if (!can_be_var(type)) {
      report_type_error(text.span,
                        fmt::format("there are no variables of type `{}`", name_of(type)));
    }
    type = as_var(std::move(type));
  }
  type = bounded(std::move(type), text.span);
  require_possible(type, text.span);
  return resolved;
}

ResolvedType ExpressionChecker::resolve_core(const syntax::TypeInst& text) {
  switch (text.kind) {
    case Kind::Bool: return {scalar(Base::Bool)};
    case Kind::Int: return {scalar(Base::Int)};
    case Kind::Float: return {scalar(Base::Float)};
    case Kind::String: return {scalar(Base::String)};
    case Kind::Annotation: return {scalar(Base::Annotation)};
    case Kind::Expression: return resolve_expression(*text.domain);
    case Kind::Tuple:
    case Kind::Record: return resolve_fields(text);
    case Kind::Array:
    case Kind::List: return resolve_array(text);
    case Kind::Concatenation:
      return concatenated(resolve(text.parts[0]), resolve(text.parts[1]), text.span);
    case Kind::Inferred:
    case Kind::Variable: break;
  }
  report_type_error(text.span,
                    "`any` alone can only be the whole type of a declaration with a value");
}

const syntax::Alias* ExpressionChecker::find_alias(const syntax::Expr& text) {
  const auto* name = text.as<syntax::Identifier>();
  if (name == nullptr || locals_.find(name->name) != nullptr) return nullptr;
  const auto meaning = definitions_.find_identifier(name->name, viewpoint_at(text.span));
  const auto* alias = meaning ? std::get_if<const syntax::Alias*>(&*meaning) : nullptr;
  return alias != nullptr ? *alias : nullptr;
}

ResolvedType ExpressionChecker::resolve_expression(const syntax::Expr& text) {
  if (const syntax::Call* both = text.as_call("++", 2)) {
    return concatenated(resolve_expression(both->arguments[0]),
                        resolve_expression(both->arguments[1]), text.span);
  }
  if (const syntax::Alias* alias = find_alias(text)) {
    if (std::find(open_aliases_.begin(), open_aliases_.end(), alias) != open_aliases_.end()) {
      report_type_error(text.span,
                        fmt::format("the type `{}` is defined in terms of itself", alias->name));
    }
    const Definitions::Descent descent(definitions_, text.span);
    const Locals::Scope top_level(locals_, true);
    open_aliases_.push_back(alias);
    ResolvedType resolved = resolve(alias->type);
    open_aliases_.pop_back();
    return resolved;
  }
  const ExprPtr values = check(text);
  const Type& type = values->type;
  if (!type.is_set || type.is_array() || type.is_var || type.is_opt) {
    report_type_error(
        text.span,
        fmt::format("a domain or index set must be a par set, such as `1..n`, but this is `{}`",
                    name_of(type)));
  }
  return {grounded(element_of(type)), {coerce(values, grounded(type))}};
}

ResolvedType ExpressionChecker::resolve_fields(const syntax::TypeInst& text) {
  ResolvedType resolved;
  std::vector<Field> fields;
  for (const std::size_t i : field_order(text)) {
    ResolvedType part = resolve(text.parts[i]);
    fields.push_back({std::string(text.parts[i].field_name), std::move(part.type)});
    resolved.domain.fields.push_back(std::move(part.domain));
    resolved.is_refined |= part.is_refined;
  }
  resolved.type =
      structure_of(text.kind == Kind::Tuple ? Base::Tuple : Base::Record, std::move(fields));
  return resolved;
}

ResolvedType ExpressionChecker::concatenated(ResolvedType left, const ResolvedType& right,
                                             Span span) {
  const Base base = left.type.base;
  if (!is_structure(left.type) || !left.type.is_plain(base) || !right.type.is_plain(base)) {
    report_type_error(
        span, fmt::format("`++` joins two tuple types or two record types, but not `{}` and `{}`",
                          name_of(left.type), name_of(right.type)));
  }
  if (left.is_refined || right.is_refined) {
    throw UnsupportedError("`++` cannot join types with cardinalities or indexed domains",
                           locate(span));
  }
  std::vector<Field> fields = *left.type.fields;
  std::vector<Domain> domains = std::move(left.domain.fields);
  domains.resize(fields.size());
  fields.insert(fields.end(), right.type.fields->begin(), right.type.fields->end());
  domains.insert(domains.end(), right.domain.fields.begin(), right.domain.fields.end());
  domains.resize(fields.size());
  if (base == Base::Tuple)
    return {structure_of(base, std::move(fields)), {.fields = std::move(domains)}};

  std::vector<std::string_view> names;
  for (const Field& field : fields) names.push_back(field.name);
  std::vector<Field> sorted;
  Domain domain;
  for (const std::size_t i : record_order(names, span)) {
    sorted.push_back(fields[i]);
    domain.fields.push_back(std::move(domains[i]));
  }
  return {structure_of(base, std::move(sorted)), std::move(domain)};
}

// Null where any will do.
ExprPtr ExpressionChecker::index_set(const syntax::TypeInst& index) {
  if (index.kind == Kind::Variable || (index.domain && index.domain->as<syntax::Anonymous>()))
    return nullptr;
  const syntax::Call* binder = index_binder(index);
  const ResolvedType resolved = binder ? resolve_expression(binder->arguments[1]) : resolve(index);
  if (!resolved.type.is_plain(Base::Int) || resolved.type.is_var) {
    report_type_error(
        index.span,
        fmt::format("an array's index must be a par integer or an enum, but this is `{}`",
                    name_of(resolved.type)));
  }
  return resolved.domain.values;
}

ResolvedType ExpressionChecker::resolve_array(const syntax::TypeInst& text) {
  const Locals::Scope scope(locals_);
  Pattern shape{Pattern::Kind::Array};
  Exprs index_sets;
  if (text.kind == Kind::List) {
    index_sets.push_back(make_range(make_int(1, text.span), make_int(infinity, text.span)));
  }
  for (std::size_t i = 0; i + 1 < text.parts.size(); ++i)
    index_sets.push_back(index_set(text.parts[i]));
  const std::size_t first_binder = locals_.size();
  Loop loop;
  for (std::size_t i = 0; i < index_sets.size(); ++i) {
    shape.type.dimensions.push_back(index_sets[i] ? index_sets[i]->type.enum_id : EnumId());
    shape.index_variables.push_back(text.kind == Kind::List ? "" : text.parts[i].variable);
    if (const syntax::Call* binder =
            text.kind == Kind::Array ? index_binder(text.parts[i]) : nullptr) {
      if (!index_sets[i]) report_type_error(text.parts[i].span, "a named index needs an index set");
      iterate(loop, binder->arguments[0].as<syntax::Identifier>()->name, index_sets[i]);
    }
  }

  ResolvedType element = resolve(text.parts.back());
  element.is_refined |= !loop.generators.empty();
  if (std::ranges::any_of(locals_.from(first_binder), &Local::is_used)) {
    element.domain = enclosing_domain(element.type, element.domain, loop);
  }
  shape.parts.push_back({.type = element.type});
  ResolvedType resolved{bindings_.apply(shape), {}, element.is_refined};
  if (element.type.is_array()) {
    resolved.domain.fields.push_back(std::move(element.domain));
  } else {
    resolved.domain = std::move(element.domain);
  }
  if (index_sets.size() == resolved.type.dimensions.size())
    resolved.domain.index_sets = std::move(index_sets);
  return resolved;
}

// One domain for all the elements, whose own domains depend on the loop's variables.
Domain ExpressionChecker::enclosing_domain(const Type& type, const Domain& domain,
                                           const Loop& loop) {
  Domain result;
  const auto over_loop = [&](std::string_view function, const ExprPtr& set) {
    return call(function, {collected(loop, set, set->span)}, set->span);
  };
  if (domain.values && type.base == Base::Int)
    result.values = over_loop("array_union", domain.values);
  for (const ExprPtr& set : domain.index_sets) {
    result.index_sets.push_back(set ? over_loop("mzn_shared_index_set", set) : nullptr);
  }
  for (std::size_t i = 0; i < domain.fields.size(); ++i) {
    result.fields.push_back(enclosing_domain((*type.fields)[i].type, domain.fields[i], loop));
  }
  return result;
}

Pattern ExpressionChecker::pattern(const syntax::TypeInst& text) {
  if (text.kind == Kind::Variable) return variable_pattern(text);
  if (!is_generic(text)) return {.type = resolve(text).type};
  Pattern result;
  if (text.kind == Kind::Array || text.kind == Kind::List) {
    result.kind = Pattern::Kind::Array;
    for (std::size_t i = 0; i + 1 < text.parts.size(); ++i) {
      const ExprPtr set = index_set(text.parts[i]);
      result.type.dimensions.push_back(set ? set->type.enum_id : EnumId());
      result.index_variables.push_back(text.parts[i].variable);
    }
    if (!result.type.is_array()) result.type.dimensions = Dimensions(1);
    result.index_variables.resize(result.type.dimensions.size());
    result.parts.push_back(pattern(text.parts.back()));
    return result;
  }
  if (text.kind == Kind::Concatenation)
    report_type_error(text.span, "`++` cannot join generic types");
  result.kind = Pattern::Kind::Structure;
  std::vector<Field> fields;
  for (const std::size_t i : field_order(text)) {
    fields.push_back({std::string(text.parts[i].field_name)});
    result.parts.push_back(pattern(text.parts[i]));
  }
  result.type =
      structure_of(text.kind == Kind::Tuple ? Base::Tuple : Base::Record, std::move(fields));
  result.type.is_opt = text.is_opt;
  if (text.inst == syntax::Inst::Var) make_variable(result);
  return result;
}

Signature ExpressionChecker::signature(const syntax::Function& text) {
  Signature result;
  bool has_default = false;
  for (const syntax::Declaration& parameter : text.parameters) {
    if (has_default && !parameter.value) {
      report_type_error(parameter.span,
                        "a parameter that follows one with a default needs a default too");
    }
    has_default = parameter.value != nullptr;
    if (!parameter.name.empty() && locals_.find(parameter.name) != nullptr) {
      report_type_error(parameter.span,
                        fmt::format("there is already a parameter `{}`", parameter.name));
    }
    const Pattern& added = result.parameters.emplace_back(pattern(parameter.type));
    result.is_generic |= added.kind != Pattern::Kind::Concrete;
    result.takes_variables |= takes_variables(added);
    // The types that follow may depend on it.
    if (!parameter.name.empty())
      locals_.add({parameter.name, LocalId(local_count_++), bindings_.apply(added)});
  }
  result.result = pattern(text.result);
  return result;
}

}  // namespace nanozinc::engine::typed
