// Restart predicates, checked anew with the state of the search as variables. Whatever parameter
// depends on the state is promoted to a variable too.
#include <fmt/core.h>

#include <algorithm>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

// The prefix alone names no builtin, so it is refused if it runs.
std::string_view lifted_builtin(std::string_view plain) {
  constexpr std::string_view prefix = "lifted_";
  for (const std::string_view name :
       {"lifted_sol", "lifted_last_val", "lifted_status", "lifted_uniform_int",
        "lifted_uniform_float", "lifted_uniform_member"}) {
    if (name.substr(prefix.size()) == plain) return name;
  }
  return prefix;
}

}  // namespace

FunctionId Definitions::lifted(FunctionId predicate) {
  const syntax::Function* text = symbols_.functions[predicate].text;
  for (const Overload& overload : overloads(text->name, Viewpoint::Both)) {
    if (overload.text == text) return lifted_instance(overload, {}, {}).value_or(predicate);
  }
  return predicate;
}

// A recursive call takes the result to be as declared. If that proves wrong, there is no instance.
std::optional<FunctionId> Definitions::lifted_instance(const Overload& overload,
                                                       const Bindings& bindings,
                                                       const Lifting& lifting) {
  std::string key = fmt::format("{}/lifted {}", instance_key(overload, bindings), lifting.recall);
  for (const std::size_t position : lifting.promoted) key += fmt::format(" {}", position);
  if (const FunctionId* known = symbols_.instances.find(key)) {
    if (!known->valid()) return std::nullopt;
    if (!symbols_.functions[*known].function.body) recursive_lifts_.push_back(*known);
    return *known;
  }
  const Descent descent(*this, overload.text->span);
  const FunctionId id = add_instance(overload, bindings, false);
  symbols_.instances.set(key, id);
  Function function = symbols_.functions[id].function;
  for (const std::size_t position : lifting.promoted) {
    function.parameters[position].type = as_var(function.parameters[position].type);
  }
  const bool was_var = function.result.is_var;
  symbols_.functions.edit(id).function = function;

  ExpressionChecker checker(*this, Mode::Function, bindings);
  const bool reads_state = checker.check_lifted(*overload.text, function, lifting);
  if (function.result.is_var != was_var && std::ranges::count(recursive_lifts_, id) != 0) {
    report_type_error(function.span,
                      fmt::format("the recursive `{}` must give a parameter", function.name));
  }
  symbols_.functions.edit(id).function = std::move(function);
  if (reads_state) return id;
  symbols_.instances.set(key, FunctionId());
  return std::nullopt;
}

bool ExpressionChecker::check_lifted(const syntax::Function& text, Function& function,
                                     const Lifting& lifting) {
  lifting_ = lifting;
  check_function(text, function);
  return met_state_ || !lifting.promoted.empty();
}

// The variables that the argument names are recalled, and it is computed from their values. A
// variable that this restart makes for it would have no past.
ExprPtr ExpressionChecker::recalled(const syntax::Call& text) {
  const syntax::Expr& argument = text.arguments[0];
  const auto* name = argument.as<syntax::Identifier>();
  const std::string_view outer = std::exchange(lifting_->recall, text.name);
  if (const Local* local = name != nullptr ? locals_.find(name->name) : nullptr;
      local != nullptr && local->holds_state && local->is_written_var && outer.empty()) {
    ExprPtr value = recall(make(local->type, argument.span, LocalRef{local->id}));
    lifting_->recall = outer;
    return value;
  }
  ExprPtr value = check(argument);
  lifting_->recall = outer;
  return value;
}

ExprPtr ExpressionChecker::recall(ExprPtr variables) {
  if (!lifting_ || !variables->type.is_var) return variables;
  if (lifting_->recall.empty()) {
    ++decisions_read_;
    return variables;
  }
  met_state_ = true;
  return make_builtin(lifted_builtin(lifting_->recall), variables->type, {variables},
                      variables->span);
}

ExprPtr ExpressionChecker::with_narrow_recall(ExprPtr access) {
  const auto* element = access->as<ArrayAccess>();
  const auto* whole = element != nullptr ? element->array->as<BuiltinCall>() : nullptr;
  if (whole == nullptr || !whole->name.starts_with("lifted_") ||
      std::ranges::any_of(element->indices, [](const ExprPtr& i) { return i->type.is_var; })) {
    return access;
  }
  ExprPtr one =
      make(access->type, access->span, ArrayAccess{whole->arguments[0], element->indices});
  return make_builtin(whole->name, access->type, {std::move(one)}, access->span);
}

Type ExpressionChecker::promoted(Type type, const ExprPtr& value) const {
  if (!lifting_ || !value->type.is_var || type.is_var) return type;
  if (!can_be_var(type)) {
    report_type_error(value->span, fmt::format("a `{}` cannot be a variable", name_of(type)));
  }
  return as_var(std::move(type));
}

std::optional<Choice> ExpressionChecker::choose_as_parameters(CallShape shape) {
  std::vector<Type> types;
  for (const Type* type : shape.types) types.push_back(as_par(*type));
  std::vector<const Type*> pointers;
  for (const Type& type : types) pointers.push_back(&type);
  shape.types = pointers;
  return definitions_.choose(shape);
}

ExprPtr ExpressionChecker::lifted_call(const Choice& choice, const std::string* builtin,
                                       const Exprs& arguments, Type result, Span span) {
  const Bindings& bindings = choice.fit.bindings;
  Lifting lifting{.recall = lifting_->recall};
  for (std::size_t i = 0; i < choice.sources.size(); ++i) {
    if (arguments[i]->type.is_var &&
        !bindings.apply(choice.overload.signature->parameters[i]).is_var) {
      lifting.promoted.push_back(i);
    }
  }
  const syntax::Function& text = *choice.overload.text;
  if (builtin != nullptr && (*builtin == "status" || builtin->starts_with("uniform_"))) {
    met_state_ = true;
    return make_builtin(lifted_builtin(*builtin), as_var(std::move(result)), arguments, span);
  }
  if (builtin != nullptr || !text.has_body()) {
    met_state_ |= builtin != nullptr && (*builtin == "complete" || builtin->starts_with("lifted_"));
    if (lifting.promoted.empty()) return nullptr;
    report_type_error(span, fmt::format("`{}` takes a parameter here", text.name));
  }
  // The model's functions may read its variables.
  if (viewpoint_at(text.span) == Viewpoint::Model && lifting.recall.empty()) ++decisions_read_;
  const auto function = definitions_.lifted_instance(choice.overload, bindings, lifting);
  if (!function) return nullptr;
  met_state_ = true;
  if (definitions_.symbols().functions[*function].function.result.is_var) {
    result = as_var(std::move(result));
  }
  return make(std::move(result), span, Call{*function, arguments});
}

}  // namespace nanozinc::engine::typed
