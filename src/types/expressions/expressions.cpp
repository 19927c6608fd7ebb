#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

// These speak to the checker or to a reader.
bool is_kept_from_solver(const syntax::Expr& annotation) {
  constexpr std::string_view names[] = {"output", "add_to_output", "no_output", "output_only"};
  if (annotation.as_literal<std::string>() || annotation.as_call("doc_comment", 1)) return true;
  const auto* atom = annotation.as<syntax::Identifier>();
  return atom && std::find(std::begin(names), std::end(names), atom->name) != std::end(names);
}

}  // namespace

ExpressionChecker::ExpressionChecker(Definitions& definitions, Mode mode, Bindings bindings,
                                     std::size_t locals)
    : definitions_(definitions),
      mode_(mode),
      bindings_(std::move(bindings)),
      local_count_(locals) {}

ExprPtr ExpressionChecker::add_local(std::string_view name, Type type, Span span) {
  const LocalId id(local_count_++);
  // What is bound inside `sol` has been recalled already.
  const bool holds_state = lifting_ && !lifting_->recall.empty();
  if (!name.empty()) locals_.add({name, id, type, false, holds_state});
  return make(std::move(type), span, LocalRef{id});
}

ExprPtr ExpressionChecker::share(ExprPtr value, Temporaries& temporaries) {
  if (value->as<LocalRef>() || value->as<GlobalRef>() || value->as<Constant>()) return value;
  ExprPtr local = add_local({}, value->type, value->span);
  temporaries.emplace_back(Declaration{.span = value->span,
                                       .local = local->as<LocalRef>()->local,
                                       .type = value->type,
                                       .value = value});
  return local;
}

ExprPtr ExpressionChecker::with(Temporaries temporaries, ExprPtr body) {
  if (temporaries.empty()) return body;
  return make(body->type, body->span, Let{std::move(temporaries), body});
}

EnumRule ExpressionChecker::rule_at(Span span) const {
  return !bindings_.empty() || viewpoint_at(span) == Viewpoint::Library ? EnumRule::Lenient
                                                                        : EnumRule::Strict;
}

ExprPtr ExpressionChecker::check(const syntax::Expr& text) {
  definitions_.symbols().stop_poll.step();
  // One tree may lead into another, so no room that was made beforehand is sure to be enough.
  ExprPtr value = with_stack_room(room_for_a_step, [&] {
    return std::visit([&](const auto& node) { return check(node, text.span); }, text.node);
  });
  if (value->type.base == Base::String) value = with_joined_appends(std::move(value));
  if (lifting_) value = with_narrow_recall(std::move(value));
  met_variable_ |= value->type.is_var;
  return value;
}

ExprPtr ExpressionChecker::check_as(const syntax::Expr& text, const Type& type,
                                    std::string_view role) {
  return expect(check(text), type, role);
}

ExprPtr ExpressionChecker::check_constraint(const syntax::Expr& text) {
  ExprPtr value = check(text);
  if (value->type.is_opt && !value->type.is_array() && value->type.base <= Base::Bool) {
    value = call("default", {value, make_bool(true, text.span)}, text.span);
  }
  return expect(std::move(value), var_scalar(Base::Bool), "a constraint");
}

Function ExpressionChecker::check_pattern(const syntax::Pattern& pattern,
                                          std::span<const Type> types) {
  const Span span = pattern.condition.span;
  Function function{.name = "constraint",
                    .span = span,
                    .result = var_scalar(Base::Bool),
                    .is_item_pattern = true};
  for (std::size_t i = 0; i < types.size(); ++i) {
    const ExprPtr local = add_local(pattern.parameters[i], types[i], span);
    function.parameters.push_back(
        {.span = span, .local = local->as<LocalRef>()->local, .type = local->type});
  }
  function.body = check_constraint(pattern.condition);
  return function;
}

ExprPtr ExpressionChecker::check_objective(const syntax::Solve& solve) {
  const Span span = solve.objective->span;
  ExprPtr value = check(*solve.objective);
  if (value->type.is_opt) {
    value = call("mzn_objective_or_worst", {value, make_bool(solve.maximizes, span)}, span);
  }
  const Type type = var_scalar(value->type.base == Base::Float ? Base::Float : Base::Int);
  return expect(value, type, "the objective");
}

ExprPtr ExpressionChecker::check(const syntax::Repeat& repeat, Span /*span*/) {
  if (locals_.size() > 0) return check(*repeat.tree);
  if (const auto known = repeats_.find(repeat.tree.get()); known != repeats_.end())
    return known->second;
  const std::size_t locals = local_count_;
  ExprPtr value = check(*repeat.tree);
  if (local_count_ != locals) return value;
  constexpr std::uint32_t shortest_called = 100;
  if (const Span span = value->span;
      value->type == var_scalar(Base::Bool) && span.end - span.begin >= shortest_called) {
    // Each call must make its own variable for a `_`.
    const FunctionId id = definitions_.symbols().functions.add({{.name = "repeated condition",
                                                                 .span = span,
                                                                 .result = value->type,
                                                                 .body = value,
                                                                 .is_impure = true,
                                                                 .is_repeated_condition = true}});
    value = make(value->type, span, Call{id});
  }
  repeats_.emplace(repeat.tree.get(), value);
  return value;
}

ExprPtr ExpressionChecker::check(const syntax::Literal& literal, Span span) {
  if (const auto* truth = std::get_if<bool>(&literal.value)) return make_bool(*truth, span);
  if (const auto* number = std::get_if<Int>(&literal.value)) return make_int(*number, span);
  if (const auto* text = std::get_if<std::string>(&literal.value)) return make_string(*text, span);
  if (const auto* number = std::get_if<double>(&literal.value)) {
    return make(scalar(Base::Float), span, Constant{*number});
  }
  return make_absent({}, span);
}

ExprPtr ExpressionChecker::check(const syntax::Anonymous& anonymous, Span span) {
  const auto bound = anonymous_.find(&anonymous);
  if (bound == anonymous_.end()) return make(var_scalar(Base::Bottom), span, Anonymous{});
  return make(bound->second->type, span, Node(bound->second->node));
}

void ExpressionChecker::bind_anonymous(const syntax::Expr& text, const ExprPtr& meaning) {
  if (const auto* anonymous = text.as<syntax::Anonymous>()) anonymous_[anonymous] = meaning;
  if (const auto* literal = text.as<syntax::ArrayLiteral>()) {
    for (const syntax::Expr& element : literal->elements) bind_anonymous(element, meaning);
  }
  if (const auto* words = text.as<syntax::Words>()) {
    for (const syntax::Expr& word : words->distinct) bind_anonymous(word, meaning);
  }
  if (const auto* comprehension = text.as<syntax::Comprehension>()) {
    bind_anonymous(*comprehension->body, meaning);
  }
  if (const auto* conditional = text.as<syntax::Conditional>()) {
    bind_anonymous(*conditional->then_branch, meaning);
    if (conditional->else_branch) bind_anonymous(*conditional->else_branch, meaning);
  }
  const auto* call = text.as<syntax::Call>();
  const auto reshapes = [](std::string_view name) {
    return name.size() == 7 && name.starts_with("array") && name.ends_with('d');
  };
  if (call != nullptr && (call->name == "++" || reshapes(call->name))) {
    for (const syntax::Expr& argument : call->arguments) bind_anonymous(argument, meaning);
  }
}

ExprPtr ExpressionChecker::check(const syntax::Identifier& identifier, Span span) {
  const std::string_view name = identifier.name;
  if (Local* local = locals_.find(name)) {
    local->is_used = true;
    ExprPtr value = make(local->type, span, LocalRef{local->id});
    return local->holds_state ? value : recall(std::move(value));
  }
  const Viewpoint viewpoint = viewpoint_at(span);
  if (const auto meaning = definitions_.find_identifier(name, viewpoint)) {
    if (const auto* id = std::get_if<GlobalId>(&*meaning)) return global_value(*id, span);
    if (const auto* member = std::get_if<Member>(&*meaning))
      return definitions_.member_value(*member, span);
    report_type_error(span, fmt::format("`{}` is a type, not a value", name));
  }
  if (auto choice = definitions_.choose(
          {.name = name, .span = span, .viewpoint = viewpoint, .is_atom = true})) {
    return apply(std::move(*choice), {}, span);
  }
  std::vector<std::string_view> local_names;
  for (const Local& local : locals_.visible()) local_names.push_back(local.name);
  definitions_.report_unknown(name, false, span, std::move(local_names));
}

ExprPtr ExpressionChecker::global_value(GlobalId id, Span span) {
  const Global& global = definitions_.global(id, span);
  if (id == annotated_global_) {
    report_type_error(span, fmt::format("circular definition: an annotation of `{0}` names `{0}`",
                                        global.declaration.name));
  }
  if (global.is_output_only && mode_ == Mode::Model) {
    report_type_error(span, fmt::format("`{}` is `output_only`, so only the output may use it",
                                        global.declaration.name));
  }
  const Type& type = global.declaration.type;
  return recall(make(mode_ == Mode::Output ? as_par(type) : type, span, GlobalRef{id}));
}

ExprPtr ExpressionChecker::check(const syntax::Interpolation& text, Span span) {
  Exprs parts;
  for (const syntax::Expr& part : text.parts) {
    parts.push_back(check_as(part, scalar(Base::String), "the result of `format`"));
  }
  return call("concat", {make_array(scalar(Base::String), std::move(parts), span)}, span);
}

ExprPtr ExpressionChecker::check(const syntax::Conditional& text, Span span) {
  ExprPtr condition = check_as(*text.condition, var_scalar(Base::Bool), "a condition");
  ExprPtr then_branch = check(*text.then_branch);
  ExprPtr else_branch =
      text.else_branch ? check(*text.else_branch) : missing_else(then_branch, span);
  if (rule_at(span) == EnumRule::Strict && mixes_enums(then_branch->type, else_branch->type)) {
    report_type_error(span, fmt::format("the branches are of different enums: `{}` and `{}`",
                                        name_of(then_branch->type), name_of(else_branch->type)));
  }
  return conditional(std::move(condition), std::move(then_branch), std::move(else_branch), span);
}

ExprPtr ExpressionChecker::conditional(ExprPtr condition, ExprPtr then_branch, ExprPtr else_branch,
                                       Span span) {
  Exprs branches{std::move(then_branch), std::move(else_branch)};
  // A set beside an array is an array.
  if (branches[0]->type.is_array() != branches[1]->type.is_array()) {
    for (ExprPtr& branch : branches) {
      if (branch->type.is_set && !branch->type.is_array())
        branch = call("set2array", {branch}, span);
    }
  }
  Type type = unify(branches, "the branches of a conditional");
  if (condition->type.is_var) {
    if (!can_be_var(type) || contains_array(held_element(type))) {
      report_type_error(
          span, fmt::format("a condition on variables cannot choose between values of type `{}`",
                            name_of(type)));
    }
    if (type.base == Base::Bottom && !type.is_array()) {
      type = grounded(type);
      for (ExprPtr& branch : branches) branch = coerce(branch, type);
    }
    type = as_var(std::move(type));
  }
  return make(std::move(type), span, Conditional{std::move(condition), branches[0], branches[1]});
}

ExprPtr ExpressionChecker::missing_else(const ExprPtr& then_branch, Span span) {
  const Type& type = then_branch->type;
  if (type.is_array()) return make_array({}, {}, span);
  if (type.is_opt) return make_absent(type, span);
  if (type.is_set) return set(make_array({}, {}, span), span);
  if (type.base == Base::Bool) return make_bool(true, span);
  if (type.base == Base::String) return make_string("", span);
  if (type.base == Base::Annotation) return call("empty_annotation", {}, span);
  if (!is_structure(type) && !type.enum_id.valid()) return make_int(0, span);
  report_type_error(span, fmt::format("a conditional of type `{}` needs an `else`", name_of(type)));
}

bool ExpressionChecker::takes_subject(const syntax::Expr& annotation) {
  const auto* atom = annotation.as<syntax::Identifier>();
  const auto* call = annotation.as<syntax::Call>();
  if (atom == nullptr && call == nullptr) return false;
  const std::vector<Overload> overloads =
      definitions_.overloads(atom ? atom->name : call->name, viewpoint_at(annotation.span),
                             atom ? 1 : call->arguments.size() + 1);
  return std::any_of(overloads.begin(), overloads.end(), [](const Overload& overload) {
    return find_annotation(overload.text->parameters[0].annotations, "annotated_expression");
  });
}

ExprPtr ExpressionChecker::check_annotation(const syntax::Expr& text, const ExprPtr& subject) {
  if (is_kept_from_solver(text)) return nullptr;
  CallShape shape{
      .span = text.span, .viewpoint = viewpoint_at(text.span), .rule = rule_at(text.span)};
  const auto* atom = text.as<syntax::Identifier>();
  shape.is_atom = atom != nullptr;
  if (atom != nullptr) shape.name = atom->name;
  if (subject && takes_subject(text)) {
    Exprs arguments;
    if (const auto* call = text.as<syntax::Call>()) {
      shape.name = call->name;
      arguments = check_all(call->arguments);
    }
    arguments.insert(arguments.begin(), subject);
    return call(shape, std::move(arguments));
  }
  ExprPtr value = check(text);
  // A model may use the name of an annotation, such as `bounds`, for something else.
  if (atom != nullptr && value->type.base != Base::Annotation) {
    if (auto choice = definitions_.choose(shape)) return apply(std::move(*choice), {}, text.span);
  }
  if (value->type.is_plain(Base::String)) return nullptr;
  if (value->type.base == Base::Annotation) return value;
  return expect(std::move(value), scalar(Base::Annotation), "an annotation");
}

Exprs ExpressionChecker::check_annotations(const syntax::Exprs& texts, const ExprPtr& subject) {
  Exprs annotations;
  for (const syntax::Expr& text : texts) {
    if (ExprPtr annotation = check_annotation(text, subject)) annotations.push_back(annotation);
  }
  return annotations;
}

ExprPtr ExpressionChecker::check(const syntax::Annotated& annotated, Span span) {
  ExprPtr operand = check(*annotated.operand);
  Temporaries temporaries;
  if (std::any_of(annotated.annotations.begin(), annotated.annotations.end(),
                  [&](const syntax::Expr& text) { return takes_subject(text); })) {
    operand = share(operand, temporaries);
  }
  Exprs annotations = check_annotations(annotated.annotations, operand);
  if (annotations.empty()) return with(std::move(temporaries), operand);
  const auto* call = operand->as<Call>();
  if (call &&
      !definitions_.symbols().functions[call->function].text->captured_annotations.empty()) {
    Call capturing = *call;
    capturing.arguments.back() = array(std::move(annotations), span);
    return make(operand->type, span, std::move(capturing));
  }
  return with(std::move(temporaries),
              make(operand->type, span, Annotated{operand, std::move(annotations)}));
}

ExprPtr ExpressionChecker::check(const syntax::Structure& structure, Span span) {
  Exprs fields = check_all(structure.fields);
  if (structure.names.empty()) return make_structure(std::move(fields), {}, span);
  return sorted_record(std::move(fields), structure.names, span);
}

ExprPtr ExpressionChecker::sorted_record(Exprs fields, std::span<const std::string_view> names,
                                         Span span) {
  std::vector<std::string_view> sorted_names;
  Exprs sorted_fields;
  for (const std::size_t i : record_order(names, span)) {
    sorted_names.push_back(names[i]);
    sorted_fields.push_back(std::move(fields[i]));
  }
  return make_structure(std::move(sorted_fields), sorted_names, span);
}

ExprPtr ExpressionChecker::joined_structures(const ExprPtr& left, const ExprPtr& right, Span span) {
  Temporaries temporaries;
  Exprs fields;
  std::vector<std::string_view> names;
  for (const ExprPtr& side : {left, right}) {
    const ExprPtr whole = share(side, temporaries);
    for (std::size_t i = 0; i < side->type.fields->size(); ++i) {
      fields.push_back(make_field(whole, i, span));
      names.push_back((*side->type.fields)[i].name);
    }
  }
  return with(std::move(temporaries), left->type.base == Base::Tuple
                                          ? make_structure(std::move(fields), {}, span)
                                          : sorted_record(std::move(fields), names, span));
}

ExprPtr ExpressionChecker::check(const syntax::FieldAccess& access, Span span) {
  return field(check(*access.structure), access.field, span);
}

ExprPtr ExpressionChecker::field(const ExprPtr& structure, std::string_view name, Span span) {
  const Type& type = structure->type;
  if (type.is_array() && is_structure(type)) {
    return mapped(structure, [&](const ExprPtr& element) { return field(element, name, span); });
  }
  std::size_t number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  for (std::size_t i = 0; is_structure(type) && i < type.fields->size(); ++i) {
    if (type.base == Base::Tuple ? i + 1 != number : (*type.fields)[i].name != name) continue;
    if (!type.is_opt) return make_field(structure, i, span);
    if ((*type.fields)[i].type.is_array()) {
      report_type_error(span, "an array cannot be absent; use `deopt` before taking this field");
    }
    Temporaries temporaries;
    const ExprPtr whole = share(structure, temporaries);
    const ExprPtr part = make_field(call("deopt", {whole}, span), i, span);
    return with(std::move(temporaries),
                conditional(call("occurs", {whole}, span), part, make_absent({}, span), span));
  }
  report_type_error(span, fmt::format("`{}` has no field `{}`", name_of(type), name));
}

std::vector<std::size_t> record_order(std::span<const std::string_view> names, Span span) {
  std::vector<std::size_t> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t i, std::size_t j) { return names[i] < names[j]; });
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (names[order[i - 1]] != names[order[i]]) continue;
    report_type_error(span, fmt::format("this record has two fields named `{}`", names[order[i]]));
  }
  return order;
}

}  // namespace nanozinc::engine::typed
