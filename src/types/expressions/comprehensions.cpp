#include <fmt/core.h>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

void gather_conjuncts(const syntax::Expr& text, std::vector<const syntax::Expr*>& conjuncts) {
  const syntax::Call* both = text.as_call("/\\", 2);
  if (both == nullptr) return conjuncts.push_back(&text);
  for (const syntax::Expr& side : both->arguments) gather_conjuncts(side, conjuncts);
}

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::Comprehension& text, Span span) {
  return comprehension(text, {}, span);
}

ExprPtr ExpressionChecker::comprehension(const syntax::Comprehension& text,
                                         std::string_view aggregate, Span span) {
  const Locals::Scope scope(locals_);
  Loop loop;
  for (const syntax::Generator& generator : text.generators) add_generator(loop, generator);
  ExprPtr body = check(*text.body);
  if (loop.guard) body = guarded(loop.guard, std::move(body), aggregate);
  if (!text.key) return collected(std::move(loop), std::move(body), span);

  Temporaries temporaries;
  const ExprPtr pair = make_structure({check(*text.key), std::move(body)}, {}, span);
  const ExprPtr pairs = share(collected(std::move(loop), pair, span), temporaries);
  const auto column = [&](std::size_t position) {
    Loop over_pairs;
    const ExprPtr each = iterate(over_pairs, {}, pairs);
    return collected(std::move(over_pairs), make_field(each, position, span), span);
  };
  return with(std::move(temporaries), indexed(column(0), column(1)));
}

void ExpressionChecker::add_generator(Loop& loop, const syntax::Generator& text) {
  ExprPtr source = check(*text.source);
  const bool is_cheap = source->as<LocalRef>() || source->as<GlobalRef>();
  const std::size_t first = loop.generators.size();
  const ExprPtr guard = loop.guard;
  if (text.is_assignment) {
    assign(loop, text.names[0], std::move(source));
  } else {
    const Type& type = source->type;
    if (!type.is_array() && (!type.is_set || type.is_opt || type.base == Base::Float)) {
      report_type_error(
          source->span,
          fmt::format("a generator runs over an array or a set of integers, but this is `{}`",
                      name_of(type)));
    }
    const bool is_used_twice = text.names.size() > 1 || (type.is_var && !type.is_array());
    if (is_used_twice && !is_cheap) source = assign(loop, {}, source);
    for (const std::string_view name : text.names) iterate(loop, name, source);
  }
  // The first of the new generators is the one that evaluates the source.
  if (!is_cheap) loop.generators[first].guard = guard;
  if (text.condition) add_condition(loop, *text.condition);
}

ExprPtr ExpressionChecker::iterate(Loop& loop, std::string_view name, ExprPtr source) {
  const Span span = source->span;
  const Type type = source->type;
  if (!type.is_array() && type.base == Base::Bool)
    return iterate(loop, name, call("set2array", {source}, span));
  if (!type.is_array() && type.is_var) {
    ExprPtr member = iterate(loop, name, call("ub", {source}, span));
    const ExprPtr is_member = call("in", {member, source}, span);
    loop.guard = loop.guard ? call("/\\", {loop.guard, is_member}, span) : is_member;
    return member;
  }
  const bool is_held = holds_arrays(type);
  ExprPtr local = add_local(is_held ? std::string_view() : name,
                            type.is_array() ? held_element(type) : element_of(type), span);
  loop.generators.push_back({local->as<LocalRef>()->local, std::string(name), std::move(source)});
  return is_held ? assign(loop, name, from_held(local)) : local;
}

ExprPtr ExpressionChecker::assign(Loop& loop, std::string_view name, ExprPtr value) {
  ExprPtr local = add_local(name, value->type, value->span);
  loop.generators.push_back(
      {local->as<LocalRef>()->local, std::string(name), std::move(value), true});
  return local;
}

// The par conjuncts of a condition filter the loop, even beside one on variables.
void ExpressionChecker::add_condition(Loop& loop, const syntax::Expr& text) {
  std::vector<const syntax::Expr*> conjuncts;
  gather_conjuncts(text, conjuncts);
  Exprs fixed;
  Exprs variable;
  if (loop.guard) variable.push_back(loop.guard);
  for (const syntax::Expr* conjunct : conjuncts) {
    ExprPtr condition = check_as(*conjunct, var_scalar(Base::Bool), "a `where` condition");
    (condition->type.is_var ? variable : fixed).push_back(std::move(condition));
  }
  const auto conjunction = [&](Exprs parts) -> ExprPtr {
    while (parts.size() > 1) {
      Exprs pairs;
      for (std::size_t i = 0; i < parts.size(); i += 2) {
        pairs.push_back(i + 1 < parts.size() ? call("/\\", {parts[i], parts[i + 1]}, text.span)
                                             : parts[i]);
      }
      parts = std::move(pairs);
    }
    return parts.empty() ? nullptr : parts[0];
  };
  loop.generators.back().condition = conjunction(std::move(fixed));
  loop.guard = conjunction(std::move(variable));
}

// An element that the guard leaves out is absent, or else what the aggregate ignores.
ExprPtr ExpressionChecker::guarded(ExprPtr guard, ExprPtr body, std::string_view aggregate) {
  const Span span = body->span;
  const Type& type = body->type;
  if (type.is_plain(Base::Bool)) {
    if (aggregate == "forall") return call("->", {guard, body}, span);
    if (aggregate == "exists" || aggregate == "sum" || aggregate == "count") {
      return call("/\\", {guard, body}, span);
    }
  }
  if ((aggregate == "sum" || aggregate == "product") &&
      (type.is_plain(Base::Int) || type.is_plain(Base::Float))) {
    return conditional(guard, body, make_int(aggregate == "sum" ? 0 : 1, span), span);
  }
  if (aggregate == "array_union" && type.is_set && !type.is_array()) {
    return conditional(guard, body, set(make_array({}, {}, span), span), span);
  }
  if (type.is_array() || type.is_set || type.base > Base::Float) {
    report_type_error(
        span,
        fmt::format(
            "a generator or condition on variables makes elements optional, which `{}` cannot be",
            name_of(type)));
  }
  return conditional(guard, body, make_absent({}, span), span);
}

ExprPtr ExpressionChecker::collected(Loop loop, ExprPtr body, Span span) {
  Type type = array_of(body->type);
  return make(std::move(type), span,
              Comprehension{std::move(loop.generators), as_held(std::move(body))});
}

ExprPtr ExpressionChecker::mapped(const ExprPtr& array,
                                  const std::function<ExprPtr(ExprPtr)>& change) {
  Temporaries temporaries;
  const ExprPtr whole = share(array, temporaries);
  Loop loop;
  const ExprPtr body = change(iterate(loop, {}, whole));
  Exprs index_sets;
  for (std::size_t i = 0; i < array->type.dimensions.size(); ++i)
    index_sets.push_back(make_index_set(whole, i));
  return with(std::move(temporaries),
              make_reshaped(std::move(index_sets), collected(std::move(loop), body, array->span)));
}

}  // namespace nanozinc::engine::typed
