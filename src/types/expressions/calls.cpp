#include <fmt/core.h>

#include <algorithm>

#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

// The argument of a function's annotation such as `mzn_builtin("plus")`.
template <typename Value>
const Value* annotation_argument(const syntax::Function& function, std::string_view name) {
  const syntax::Expr* annotation = find_annotation(function.annotations, name);
  const syntax::Call* call = annotation != nullptr ? annotation->as_call(name, 1) : nullptr;
  return call != nullptr ? call->arguments[0].as_literal<Value>() : nullptr;
}

bool is_ordering(std::string_view name) {
  return name == "<" || name == "<=" || name == ">" || name == ">=";
}

bool looks_at_no_value(std::string_view function) {
  return function == "show" || function == "length" || function.starts_with("index_set");
}

bool can_be_joined(const Type& left, const Type& right) {
  return is_structure(left) && left.is_plain(left.base) && right.is_plain(left.base);
}

[[noreturn]] void report_mixed_enums(const Definitions& definitions, const CallShape& call) {
  std::string types;
  for (const Type* type : call.types)
    types += (types.empty() ? "" : ", ") + definitions.name_of(*type);
  report_type_error(
      call.span,
      fmt::format(
          "`{}` cannot mix different enums, as in ({}); `enum2int` gives a member's position",
          call.name, types));
}

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::Call& text, Span span) {
  const Viewpoint viewpoint = viewpoint_at(span);
  const auto* comprehension_text =
      text.arguments.size() == 1 ? text.arguments[0].as<syntax::Comprehension>() : nullptr;
  const auto is_overloaded = [&] { return overloads_in_model(text.name, viewpoint); };
  if (mode_ == Mode::Output && text.arguments.size() == 1 && looks_at_no_value(text.name) &&
      !is_overloaded()) {
    bind_anonymous(text.arguments[0], make({}, span, Anonymous{.is_blank = true}));
  }
  if (text.name == "output_to_section" && !is_overloaded() && text.arguments.size() == 2) {
    return deferred_output(text, span);
  }
  if (lifting_ && !is_overloaded() && text.arguments.size() == 1 &&
      (text.name == "sol" || text.name == "last_val")) {
    return recalled(text);
  }
  Exprs arguments =
      comprehension_text != nullptr && !is_overloaded()
          ? Exprs{comprehension(*comprehension_text, text.name, text.arguments[0].span)}
          : check_all(text.arguments);
  const int setting = 2 * static_cast<int>(viewpoint) + static_cast<int>(rule_at(span));
  const auto key = lifting_ || text.is_inverse || !text.argument_names.empty()
                       ? std::nullopt
                       : KnownCalls::key_of(text.name, arguments, setting);
  if (!key) return resolve_call(text, std::move(arguments), span);
  if (const KnownCalls::Entry* known = definitions_.known_calls().find(*key)) {
    return as_read(make(known->result, span, BuiltinCall{known->builtin, std::move(arguments)}));
  }
  ExprPtr value = resolve_call(text, arguments, span);
  if (const auto* builtin = value->as<BuiltinCall>(); builtin && builtin->arguments == arguments)
    definitions_.known_calls().add({*key, builtin->name, value->type});
  return value;
}

bool ExpressionChecker::overloads_in_model(std::string_view name, Viewpoint viewpoint) const {
  return viewpoint == Viewpoint::Model &&
         definitions_.symbols().latest_overloads.find(name) != nullptr;
}

ExprPtr ExpressionChecker::as_read(ExprPtr value) {
  met_variable_ |= value->type.is_var;
  return mode_ == Mode::Output ? make_fixed(std::move(value)) : value;
}

ExprPtr ExpressionChecker::resolve_call(const syntax::Call& text, Exprs arguments, Span span) {
  const Viewpoint viewpoint = viewpoint_at(span);
  const bool is_overloaded = overloads_in_model(text.name, viewpoint);
  if (text.name == "assume" && !is_overloaded && arguments.size() == 1 &&
      !definitions_.overloads(text.name, viewpoint).empty()) {
    return assumed(text.arguments[0], std::move(arguments[0]), span);
  }
  if (const auto constructor = definitions_.find_constructor(text.name, viewpoint)) {
    if (!is_overloaded || text.is_inverse || arguments.empty() ||
        arguments[0]->type.base == Base::Int) {
      return construct(*constructor, std::move(arguments), text.is_inverse, span);
    }
  }
  if (text.is_inverse) {
    const std::string name = fmt::format("{}⁻¹", text.name);
    if (definitions_.overloads(name, viewpoint).empty())
      definitions_.report_unknown(name, true, span);
    return call({.name = name, .span = span, .viewpoint = viewpoint, .rule = rule_at(span)},
                std::move(arguments));
  }
  if (text.name == "++" && arguments.size() == 2 &&
      can_be_joined(arguments[0]->type, arguments[1]->type)) {
    return joined_structures(arguments[0], arguments[1], span);
  }
  return call({text.name, {}, text.argument_names, span, viewpoint, rule_at(span)},
              std::move(arguments));
}

ExprPtr ExpressionChecker::call(std::string_view name, Exprs arguments, Span span) {
  return call({name, {}, {}, span, Viewpoint::Library, EnumRule::Lenient}, std::move(arguments));
}

ExprPtr ExpressionChecker::call(CallShape shape, Exprs arguments) {
  std::vector<const Type*> types;
  types.reserve(arguments.size());
  for (const ExprPtr& argument : arguments) types.push_back(&argument->type);
  shape.types = types;
  const bool is_strict = shape.rule == EnumRule::Strict;
  std::optional<Choice> choice = definitions_.choose(shape);
  if (!choice && is_ordering(shape.name) && types.size() == 2 &&
      can_be_joined(*types[0], *types[1]) && common_type(*types[0], *types[1])) {
    return ordered_structures(shape, arguments[0], arguments[1]);
  }
  if (!choice && lifting_) choice = choose_as_parameters(shape);
  if (!choice) definitions_.report_no_overload(shape);
  if (is_strict && !choice->fit.bindings.mixed_variable().empty())
    report_mixed_enums(definitions_, shape);
  if (shape.name == "in" && shape.argument_names.empty() && arguments.size() == 2 &&
      viewpoint_at(choice->overload.text->span) == Viewpoint::Library) {
    if (ExprPtr test = membership_without_set(arguments[0], *arguments[1], shape.span)) return test;
  }
  return apply(std::move(*choice), std::move(arguments), shape.span);
}

ExprPtr ExpressionChecker::membership_without_set(const ExprPtr& member, const Expr& set,
                                                  Span span) {
  const auto* maker = set.as<Call>();
  if (maker == nullptr || !set.type.is_var || set.type.is_array()) return nullptr;
  const Function& function = definitions_.symbols().functions[maker->function].function;
  if (viewpoint_at(function.span) != Viewpoint::Library) return nullptr;
  const std::string name = function.name;
  if (name == "mzn_variable_set_of")
    return call("mzn_in_list", {member, maker->arguments[0]}, span);
  if (name != ".." && name != "<.." && name != "..<" && name != "<..<") return nullptr;
  const auto cut = [span](bool is_open) { return make_int(is_open ? 1 : 0, span); };
  return call("mzn_in_range",
              {member, maker->arguments[0], maker->arguments[1], cut(name.starts_with('<')),
               cut(name.ends_with('<'))},
              span);
}

// The text becomes a function of the locals that it reads.
// An assumption is named by its source text, which only the checker has.
ExprPtr ExpressionChecker::assumed(const syntax::Expr& text, ExprPtr conditions, Span span) {
  const auto source_of = [span](const syntax::Expr& part) {
    const std::string_view all = part.span.file->text;
    return make_string(all.substr(part.span.begin, part.span.end - part.span.begin), span);
  };
  const syntax::Expr* listed = &text;
  bool is_json = false;
  if (const auto* global = conditions->as<GlobalRef>()) {
    const Definition& definition = definitions_.symbols().globals[global->global].definition;
    if (definition.text != nullptr) listed = definition.text;
    is_json = definition.is_json;
  }
  std::optional<syntax::Expr> in_full;
  if (listed->as<syntax::Constants>()) {
    listed = &in_full.emplace(is_json ? syntax::parse_json_in_full(listed->span)
                                      : syntax::parse_in_full(listed->span));
  }
  Exprs texts;
  if (const auto* literal = listed->as<syntax::ArrayLiteral>()) {
    for (const syntax::Expr& element : literal->elements) texts.push_back(source_of(element));
  } else if (const auto* words = listed->as<syntax::Words>()) {
    for (const std::uint32_t pick : words->picks) texts.push_back(source_of(words->distinct[pick]));
  }
  return call("mzn_assume_all",
              {std::move(conditions), make_array(scalar(Base::String), std::move(texts), span),
               source_of(text)},
              span);
}

ExprPtr ExpressionChecker::deferred_output(const syntax::Call& text, Span span) {
  const Type string = scalar(Base::String);
  ExprPtr section = check_as(text.arguments[0], string, "an output section's name");
  ExpressionChecker output(definitions_, Mode::Output, bindings_, local_count_);
  for (const Local& local : locals_.visible()) {
    output.locals_.add({local.name, local.id, as_par(local.type)});
  }
  Function function{.name = "output_to_section", .span = span, .result = string};
  function.body = output.check_as(text.arguments[1], string, "the output");
  Exprs captured;
  for (const Local& local : output.locals_.visible()) {
    if (!local.is_used) continue;
    function.parameters.push_back({.span = span, .local = local.id, .type = local.type});
    captured.push_back(make(local.type, span, LocalRef{local.id}));
  }
  const FunctionId id = definitions_.symbols().functions.add({std::move(function)});
  return make_builtin("defer_output", scalar(Base::Bool),
                      {std::move(section), make(string, span, Call{id, std::move(captured)})},
                      span);
}

// The first field that differs decides.
ExprPtr ExpressionChecker::ordered_structures(const CallShape& order, ExprPtr left, ExprPtr right) {
  const Span span = order.span;
  Temporaries temporaries;
  left = share(std::move(left), temporaries);
  right = share(std::move(right), temporaries);
  const auto compare = [&](std::string_view name, std::size_t i) {
    CallShape shape = order;
    shape.name = name;
    return call(shape, {make_field(left, i, span), make_field(right, i, span)});
  };
  const bool is_less = order.name[0] == '<';
  std::size_t i = left->type.fields->size() - 1;
  ExprPtr rest = compare(order.name, i);
  while (i-- > 0) {
    const ExprPtr decided = call("\\/", {compare(is_less ? "<" : ">", i), rest}, span);
    rest = call("/\\", {compare(is_less ? "<=" : ">=", i), decided}, span);
  }
  return with(std::move(temporaries), std::move(rest));
}

ExprPtr ExpressionChecker::apply(Choice choice, Exprs arguments, Span span) {
  const syntax::Function& text = *choice.overload.text;
  const Signature& signature = *choice.overload.signature;
  Bindings& bindings = choice.fit.bindings;
  // A result made of `[]` or `<>` stays open to every type.
  Type result = bindings.apply(signature.result);
  bindings.ground(false);
  if (result.is_var) result = bindings.apply(signature.result);

  Exprs values;
  values.reserve(choice.sources.size());
  for (std::size_t i = 0; i < choice.sources.size(); ++i) {
    const Type type = bindings.apply(signature.parameters[i]);
    if (choice.sources[i]) {
      const ExprPtr& argument = arguments[*choice.sources[i]];
      values.push_back(coerce(argument, promoted(type, argument)));
    } else {
      const Locals::Scope top_level(locals_, true);
      values.push_back(check_as(*text.parameters[i].value, type, "the default"));
    }
  }
  const bool could_be_par = result.is_var && signature.takes_variables &&
                            std::none_of(values.begin(), values.end(),
                                         [](const ExprPtr& value) { return value->type.is_var; });

  const auto* builtin = annotation_argument<std::string>(text, "mzn_builtin");
  if (lifting_ && text.captured_annotations.empty()) {
    if (ExprPtr value = lifted_call(choice, builtin, values, result, span)) return value;
  }
  if (builtin != nullptr && *builtin == "file_path") {
    return make_string(syntax::canonical_path(span.file->name), span);
  }
  Node node;
  if (builtin != nullptr) {
    if (const Int* described = annotation_argument<Int>(text, "mzn_describes")) {
      values.push_back(definitions_.description(
          values.at(static_cast<std::size_t>(*described) - 1)->type, span));
    }
    if (could_be_par) result = as_par(std::move(result));
    node = BuiltinCall{*builtin, std::move(values)};
  } else if (!text.has_body() && result.is_plain(Base::Annotation)) {
    node = AnnotationTerm{std::string(text.name), std::move(values)};
  } else {
    if (!text.captured_annotations.empty())
      values.push_back(make_array(scalar(Base::Annotation), {}, span));
    const auto par = could_be_par && text.has_body()
                         ? definitions_.par_instance(choice.overload, bindings)
                         : std::nullopt;
    if (par) result = as_par(std::move(result));
    node = Call{par ? *par : definitions_.instance(choice.overload, bindings, span),
                std::move(values)};
  }
  return as_read(make(std::move(result), span, std::move(node)));
}

ExprPtr ExpressionChecker::construct(const Constructor& constructor, Exprs arguments,
                                     bool is_inverse, Span span) {
  const EnumPart part = definitions_.enum_part(constructor.enum_id, constructor.part);
  if (arguments.empty() && !is_inverse) arguments.push_back(part.set);
  if (arguments.size() != 1) {
    report_type_error(span,
                      fmt::format("the constructor `{}` takes one argument", part.constructor));
  }
  if (arguments[0]->type.is_array()) {
    return mapped(arguments[0], [&](ExprPtr element) {
      return construct(constructor, {std::move(element)}, is_inverse, span);
    });
  }
  EnumId from = part.set->type.enum_id;
  EnumId to = constructor.enum_id;
  if (is_inverse) std::swap(from, to);
  const Type& given = arguments[0]->type;
  const Type wanted{Base::Int, given.is_var, given.is_opt, given.is_set, from};
  const ExprPtr argument =
      expect(arguments[0], wanted, fmt::format("the argument of `{}`", part.constructor));
  const ExprPtr value = call(is_inverse ? "mzn_deconstruct" : "mzn_construct",
                             {part.offset, part.set, argument}, span);
  Type type = value->type;
  type.enum_id = to;
  return retyped(value, std::move(type));
}

}  // namespace nanozinc::engine::typed
