#include <fmt/core.h>

#include <algorithm>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

using Kind = syntax::TypeInst::Kind;

bool has_all_index_sets(const Domain& domain) {
  return !domain.index_sets.empty() && std::find(domain.index_sets.begin(), domain.index_sets.end(),
                                                 nullptr) == domain.index_sets.end();
}

// The type of an argument or result already says that it lies in its enum.
void drop_whole_enums(Domain& domain, const Symbols& symbols) {
  const auto* global = domain.values ? domain.values->as<GlobalRef>() : nullptr;
  if (global != nullptr && symbols.globals[global->global].members_of.valid())
    domain.values = nullptr;
  for (Domain& field : domain.fields) drop_whole_enums(field, symbols);
}

Type element_of_any(const Type& type) { return type.is_array() ? element_of(type) : type; }

bool may_constrain_variables(const std::variant<Declaration, ExprPtr>& item) {
  const auto* declaration = std::get_if<Declaration>(&item);
  if (declaration == nullptr) return std::get<ExprPtr>(item)->type.is_var;
  // Another name for a variable asks nothing of it.
  const ExprPtr& value = declaration->value;
  const bool is_name = value && (value->as<LocalRef>() || value->as<GlobalRef>());
  return declaration->type.is_var &&
         (!is_name || declaration->domain.values || !declaration->domain.fields.empty());
}

}  // namespace

void require_creatable(const Type& type, const Domain& domain, const Declaration& declaration) {
  if (type.is_array() && !has_all_index_sets(domain)) {
    report_type_error(
        declaration.span,
        fmt::format("`{}` needs a value, or index sets that give its size", declaration.name));
  }
  if (!type.is_var) {
    report_type_error(
        declaration.span,
        fmt::format("`{}` needs a value, since it is or holds a parameter", declaration.name));
  }
  for (std::size_t i = 0; is_structure(type) && i < type.fields->size(); ++i) {
    require_creatable((*type.fields)[i].type, domain.fields.empty() ? Domain() : domain.fields[i],
                      declaration);
  }
}

void ExpressionChecker::define(Declaration& declaration, const syntax::TypeInst& type,
                               Definition definition) {
  if (definition.text == nullptr) {
    report_type_error(declaration.span,
                      fmt::format("`{}` is declared `any`, so it needs a value", declaration.name));
  }
  if (const Type element = element_of_any(declaration.type);
      element.is_var && !is_structure(element)) {
    bind_anonymous(*definition.text,
                   make(element, declaration.span, Anonymous{declaration.domain.values}));
  }
  if (definition.is_json) data_name_ = declaration.name;
  ExprPtr value = definition.is_json
                      ? check_json(*definition.text, declaration.type, declaration.domain)
                      : check(*definition.text);
  if (type.kind == Kind::Inferred) {
    const bool is_open = value->type.base == Base::Bottom;
    if (is_open && value->type.is_opt && rule_at(declaration.span) == EnumRule::Strict) {
      report_type_error(
          declaration.span,
          fmt::format("the value does not tell the type of `{}`; write it in place of `any`",
                      declaration.name));
    }
    declaration.type = grounded(value->type);
  }
  const auto* literal = value->as<ArrayLiteral>();
  if (literal != nullptr && literal->elements.empty() && declaration.domain.index_sets.size() > 1 &&
      has_all_index_sets(declaration.domain)) {
    value = make_reshaped(declaration.domain.index_sets, std::move(value));
  }
  declaration.type = promoted(declaration.type, value);
  if (value->type != declaration.type)
    value = expect(std::move(value), declaration.type, "the value of `" + declaration.name + '`');
  declaration.value = std::move(value);
}

Exprs ExpressionChecker::complete(Declaration& declaration, const syntax::Declaration& text,
                                  bool is_refined, const ExprPtr& self) {
  const Span span = declaration.span;
  Exprs constraints;
  if (ExprPtr condition = is_refined ? refinement(text.type, self, false) : nullptr) {
    if (!condition->type.is_var && self->as<GlobalRef>()) {
      const std::string message =
          fmt::format("the value of `{}` does not fit its type", declaration.name);
      condition = call("assert", {condition, make_string(message, span)}, span);
    }
    constraints.push_back(std::move(condition));
  }
  if (const auto* global = self->as<GlobalRef>()) annotated_global_ = global->global;
  for (const syntax::Expr& annotation : text.annotations) {
    ExprPtr value = check_annotation(annotation, self);
    if (!value) continue;
    if (takes_subject(annotation)) {
      // It can be evaluated only once the declaration has been.
      constraints.push_back(call("mzn_annotate_subject", {self, std::move(value)}, span));
    } else {
      declaration.annotations.push_back(std::move(value));
    }
  }
  return constraints;
}

// What `resolve` had to leave out of the domain, as a condition on the value. Null if nothing.
ExprPtr ExpressionChecker::refinement(const syntax::TypeInst& text, const ExprPtr& value,
                                      bool checks_domain) {
  const Span span = text.span;
  if (text.kind == Kind::Array || text.kind == Kind::List)
    return array_refinement(text, value, checks_domain);
  Exprs conditions;
  if (text.cardinality) {
    const ExprPtr allowed = check(*text.cardinality);
    const Type wanted =
        allowed->type.is_set ? set_of(var_scalar(Base::Int)) : var_scalar(Base::Int);
    conditions.push_back(
        call(wanted.is_set ? "in" : "=",
             {call("card", {value}, span), expect(allowed, wanted, "a cardinality")}, span));
  }
  if (const syntax::Alias* alias = text.domain ? find_alias(*text.domain) : nullptr) {
    const Locals::Scope top_level(locals_, true);
    conditions.push_back(refinement(alias->type, value, false));
  } else if (text.domain && checks_domain) {
    if (const ExprPtr values = resolve_expression(*text.domain).domain.values) {
      conditions.push_back(call("mzn_fits_domain", {value, values}, span));
    }
  }
  for (std::size_t i = 0; text.kind != Kind::Concatenation && i < text.parts.size(); ++i) {
    const std::string name =
        text.kind == Kind::Tuple ? std::to_string(i + 1) : std::string(text.parts[i].field_name);
    conditions.push_back(refinement(text.parts[i], field(value, name, span), checks_domain));
  }
  std::erase(conditions, nullptr);
  return conditions.empty() ? nullptr : call("forall", {array(std::move(conditions), span)}, span);
}

ExprPtr ExpressionChecker::array_refinement(const syntax::TypeInst& text, const ExprPtr& array,
                                            bool checks_domain) {
  const Locals::Scope scope(locals_);
  Loop loop;
  Exprs indices;
  for (std::size_t i = 0; i < array->type.dimensions.size(); ++i) {
    const syntax::Call* binder = i + 1 < text.parts.size() ? index_binder(text.parts[i]) : nullptr;
    checks_domain |= binder != nullptr;
    indices.push_back(iterate(loop,
                              binder ? binder->arguments[0].as<syntax::Identifier>()->name : "",
                              make_index_set(array, i)));
  }
  const ExprPtr condition =
      refinement(text.parts.back(), element(array, std::move(indices), text.span), checks_domain);
  return condition ? call("forall", {collected(std::move(loop), condition, text.span)}, text.span)
                   : nullptr;
}

ExprPtr ExpressionChecker::check(const syntax::Let& text, Span span) {
  const Locals::Scope scope(locals_);
  const std::size_t first = locals_.size();
  Let let;
  for (const auto& item : text.items) {
    const auto* declaration = std::get_if<syntax::Declaration>(&item);
    if (declaration == nullptr) {
      let.items.emplace_back(check_constraint(*std::get<syntax::ExprPtr>(item)));
      continue;
    }
    if (const Local* earlier = locals_.find(declaration->name);
        earlier && earlier >= locals_.from(first).data()) {
      report_type_error(declaration->span,
                        fmt::format("`{}` is already declared in this `let`", declaration->name));
    }
    declare_local(*declaration, let);
  }
  let.body = check(*text.body);
  Type type = let.body->type;
  // A Boolean is false where a constraint or a domain fails, and that may rest on a variable.
  if (type.is_plain(Base::Bool) && mode_ != Mode::Output &&
      std::any_of(let.items.begin(), let.items.end(), may_constrain_variables)) {
    type.is_var = true;
  }
  return make(std::move(type), span, std::move(let));
}

void ExpressionChecker::declare_local(const syntax::Declaration& text, Let& let) {
  if (const syntax::Expr* mark = find_annotation(text.annotations, "output")) {
    const Location place = locate(mark->span);
    const std::string warning = fmt::format(
        "{}:{}:{}: `:: output` is not supported inside a `let`, so `{}` is not printed; declare it "
        "at the top level",
        place.file, place.line, place.column, text.name);
    definitions_.add_constraint(expect(
        call("trace_to_section",
             {make_string("warning", text.span), make_string(warning, text.span)}, text.span),
        var_scalar(Base::Bool), "a warning"));
  }
  Declaration declaration{std::string(text.name), text.span};
  ResolvedType resolved;
  if (text.type.kind != Kind::Inferred) resolved = resolve(text.type);
  declaration.type = std::move(resolved.type);
  declaration.domain = std::move(resolved.domain);
  const bool is_written_var = declaration.type.is_var;
  const std::size_t decisions_read = decisions_read_;
  declaration.is_state = lifting_ && lifting_->recall.empty() && is_written_var;
  if (text.value || text.type.kind == Kind::Inferred) {
    define(declaration, text.type, {text.value.get()});
    const bool may_be_par = mode_ == Mode::ParFunction || mode_ == Mode::Output;
    if (may_be_par && !declaration.value->type.is_var) declaration.type = as_par(declaration.type);
  } else if (declaration.type.is_opt && !declaration.type.is_var && !declaration.type.is_array()) {
    declaration.value = make_absent(declaration.type, text.span);
  } else {
    require_creatable(declaration.type, declaration.domain, declaration);
    if (declaration.type.enum_id.valid() && !declaration.domain.values) {
      declaration.domain.values = definitions_.members(declaration.type.enum_id, text.span);
    }
    met_variable_ = true;
  }
  const ExprPtr self = add_local({}, declaration.type, text.span);
  declaration.local = self->as<LocalRef>()->local;
  const Exprs constraints = complete(declaration, text, resolved.is_refined, self);
  const bool is_promoted = !is_written_var && text.type.kind != Kind::Inferred;
  const bool holds_state =
      lifting_ && (is_promoted || (text.value && decisions_read == decisions_read_));
  locals_.add({text.name, declaration.local, declaration.type, false, holds_state, is_written_var});
  let.items.emplace_back(std::move(declaration));
  let.items.insert(let.items.end(), constraints.begin(), constraints.end());
}

void ExpressionChecker::check_function(const syntax::Function& text, Function& function) {
  const auto domain_of = [&](const syntax::TypeInst& type) {
    ResolvedType resolved = resolve(type);
    if (resolved.is_refined) {
      report_type_error(type.span,
                        "a cardinality or a named index cannot stand in a function's signature");
    }
    drop_whole_enums(resolved.domain, definitions_.symbols());
    return std::move(resolved.domain);
  };
  // The parameters come first among the locals, in their order.
  local_count_ = function.parameters.size();
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    Declaration& parameter = function.parameters[i];
    parameter.local = LocalId(i);
    const bool is_written = i < text.parameters.size();
    if (is_written) parameter.domain = domain_of(text.parameters[i].type);
    const std::string_view name = is_written ? text.parameters[i].name : text.captured_annotations;
    const bool holds_state =
        lifting_ && (!lifting_->recall.empty() || std::ranges::count(lifting_->promoted, i) != 0);
    if (!name.empty()) locals_.add({name, parameter.local, parameter.type, false, holds_state});
    if (is_written && text.parameters[i].value && bindings_.empty()) {
      const Locals::Scope top_level(locals_, true);
      check_as(*text.parameters[i].value, parameter.type, "the default");
    }
  }
  if (!text.has_body()) return;
  function.result_domain = domain_of(text.result);
  const ExprPtr body = check(text.body ? *text.body : definitions_.symbols().library.body_of(text));
  if (mode_ == Mode::ParFunction && met_variable_) return;
  function.result = promoted(function.result, body);
  function.body = expect(body, function.result, fmt::format("the result of `{}`", text.name));
}

}  // namespace nanozinc::engine::typed
