#include <fmt/core.h>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

[[noreturn]] void report_bad_definition(Span span) {
  report_type_error(span,
                    "an enum is defined by `{A, B}`, `C(set)`, `_(set)` or `anon_enum(n)`, or by "
                    "several of those joined with `++`");
}

void read_parts(const syntax::Expr& text, std::vector<EnumPart>& parts) {
  if (const auto* both = text.as_call("++", 2)) {
    read_parts(both->arguments[0], parts);
    return read_parts(both->arguments[1], parts);
  }
  if (const auto* constants = text.as<syntax::Constants>(); constants && !constants->keys.empty())
    return read_parts(syntax::parse_in_full(text.span), parts);
  EnumPart& part = parts.emplace_back(EnumPart{text.span});
  if (const auto* call = text.as<syntax::Call>()) {
    if (call->arguments.size() != 1) report_bad_definition(text.span);
    if (call->name != "_" && call->name != "anon_enum") part.constructor = call->name;
    part.argument = {&call->arguments[0]};
    return;
  }
  const auto* set = text.as<syntax::SetOf>();
  const auto* list = (set != nullptr ? *set->elements : text).as<syntax::ArrayLiteral>();
  if (list == nullptr) report_bad_definition(text.span);
  for (const syntax::Expr& member : list->elements) {
    const auto* name = member.as<syntax::Identifier>();
    if (name == nullptr) report_type_error(member.span, "a member of an enum must be a name");
    part.members.push_back(name->name);
  }
}

void read_json_parts(const syntax::Expr& text, std::vector<EnumPart>& parts) {
  const syntax::Expr* set = json_field(text, "set");
  const auto* list = (set != nullptr ? *set : text).as<syntax::ArrayLiteral>();
  if (list == nullptr)
    report_type_error(text.span, "an enum is given in JSON as an array of names");
  for (const syntax::Expr& item : list->elements) {
    const syntax::Expr* value = json_field(item, "e");
    const syntax::Expr* constructor = json_field(item, "c");
    const auto* name = (constructor ? *constructor
                        : value     ? *value
                                    : item)
                           .as_literal<std::string>();
    if (const syntax::Expr* anonymous = json_field(item, "i")) {
      parts.push_back({.span = item.span, .argument = {anonymous, true}});
    } else if (name == nullptr || (constructor && !value)) {
      report_type_error(item.span, "a member of an enum must be a name");
    } else if (constructor != nullptr) {
      parts.push_back({.span = item.span, .constructor = *name, .argument = {value, true}});
    } else {
      if (parts.empty() || parts.back().argument.text != nullptr) parts.push_back({text.span});
      parts.back().members.push_back(*name);
    }
  }
}

// The parts of an enum point into the tree of a JSON array, so the symbols keep it.
const syntax::Expr& kept_in_full(Symbols& symbols, Span array) {
  auto unit = std::make_shared<syntax::Unit>();
  unit->items.push_back(
      {array, syntax::Assignment{.value = syntax::parse_json_in_full(array, symbols.stop_poll)}});
  return symbols.add_unit(std::move(unit)).items[0].as<syntax::Assignment>()->value;
}

ExprPtr sum(const ExprPtr& left, const ExprPtr& right) {
  const auto* first = left->as<Constant>();
  const auto* second = right->as<Constant>();
  if (first != nullptr && second != nullptr) {
    return make_int(checked_add(std::get<Int>(first->value), std::get<Int>(second->value)),
                    right->span);
  }
  return make_builtin("plus", scalar(Base::Int), {left, right}, right->span);
}

ExprPtr annotation_list(Exprs terms, Span span) {
  return make_array(scalar(Base::Annotation), std::move(terms), span);
}

template <typename Names>
ExprPtr string_list(const Names& names, Span span) {
  Column column;
  for (const std::string_view name : names) column.add_string(name);
  return make_table(scalar(Base::String),
                    {{std::ssize(names)}, std::make_shared<const Column>(std::move(column))}, span);
}

// The enum of the first name in a JSON set, which has no declared type to tell it.
EnumId enum_named_in(Definitions& definitions, const syntax::Expr& text) {
  if (const syntax::Expr* inner = json_field(text, "set"))
    return enum_named_in(definitions, *inner);
  if (const auto* list = text.as<syntax::ArrayLiteral>(); list && !list->elements.empty()) {
    return enum_named_in(definitions, list->elements[0]);
  }
  const auto* name = text.as_literal<std::string>();
  const auto meaning = name ? definitions.find_identifier(*name, Viewpoint::Model) : std::nullopt;
  const auto* member = meaning ? std::get_if<Member>(&*meaning) : nullptr;
  return member != nullptr ? member->enum_id : EnumId();
}

// The set of a constructor, or the number of anonymous members.
ExprPtr check_argument(Definitions& definitions, const EnumPart& part) {
  ExpressionChecker checker(definitions, Mode::Model);
  const syntax::Expr& text = *part.argument.text;
  const Type integers = set_of(scalar(Base::Int));
  ExprPtr value;
  if (!part.argument.is_json) {
    value = checker.check(text);
  } else if (const auto* name = text.as_literal<std::string>()) {
    value = checker.check({text.span, syntax::Identifier{*name}});
  } else {
    const Type member = scalar(Base::Int, enum_named_in(definitions, text));
    value = checker.check_json(text, text.as<syntax::Literal>() ? member : set_of(member), {});
  }
  if (!part.constructor.empty()) {
    return checker.expect(value, integers, "the argument of an enum's constructor");
  }
  if (value->type.is_array() || value->type.is_set) {
    value = checker.call(value->type.is_array() ? "length" : "card", {value}, part.span);
  }
  value = checker.expect(value, scalar(Base::Int), "the number of anonymous members");
  return checker.call("max", {value, make_int(0, part.span)}, part.span);
}

}  // namespace

void Definitions::declare(const syntax::Enum& declaration) {
  const std::string name(declaration.name);
  const EnumId id = symbols_.enums.add({declaration.name});
  const Type type = set_of(scalar(Base::Int, id));
  Global global{
      .declaration = {.name = name, .span = declaration.span, .type = type},
      .is_internal = viewpoint_at(declaration.span) == Viewpoint::Library,
      .is_added_to_output = find_annotation(declaration.annotations, "add_to_output") != nullptr,
      .is_marked_output = find_annotation(declaration.annotations, "output") != nullptr};
  const GlobalId members = add_global({.global = std::move(global),
                                       .definition = {declaration.definition.get()},
                                       .members_of = id});
  symbols_.enums.edit(id).members = members;
  symbols_.enums.edit(id).description =
      add_internal("description of " + name, scalar(Base::Annotation), nullptr, declaration.span);
  symbols_.globals.edit(members).global.description = description(type, declaration.span);
  bind_name(declaration.name, declaration.span, members);
  if (!declaration.definition) return;
  define_enum(id, {declaration.definition.get()});
  pending_globals_.push_back(members);
}

void Definitions::define_enum(EnumId id, Definition definition) {
  std::vector<EnumPart> parts;
  if (definition.is_json && definition.text->as<syntax::Constants>())
    definition.text = &kept_in_full(symbols_, definition.text->span);
  (definition.is_json ? read_json_parts : read_parts)(*definition.text, parts);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const EnumPart& part = parts[index];
    Int position = 0;
    for (const std::string_view name : part.members) {
      bind_name(name, part.span, Member{id, index, ++position});
    }
    if (part.constructor.empty()) continue;
    auto& constructors = names_at(part.span).constructors;
    if (constructors.find(part.constructor) != nullptr) {
      report_type_error(part.span,
                        fmt::format("there is already a constructor `{}`", part.constructor));
    }
    constructors.set(part.constructor, {id, index});
    known_calls_.clear();
  }
  EnumEntry& entry = symbols_.enums.edit(id);
  entry.parts = std::move(parts);
  entry.is_defined = true;
}

void Definitions::lay_out(EnumId id) {
  if (symbols_.enums[id].layout == Progress::Done) return;
  const EnumEntry entry = symbols_.enums[id];
  const Span span = symbols_.globals[entry.members].definition.text->span;
  if (entry.layout == Progress::UnderWay) {
    report_type_error(span, fmt::format("`{}` is defined in terms of itself", entry.name));
  }
  const Descent descent(*this, span);
  WorkGuard guard([&](Progress progress) { symbols_.enums.edit(id).layout = progress; });
  const auto stored = [&](const ExprPtr& value) {
    if (value->as<Constant>()) return value;
    return reference(add_internal(fmt::format("part of {}", entry.name), value->type, value, span),
                     span);
  };
  std::vector<EnumPart> parts = entry.parts;
  ExprPtr count = make_int(0, span);
  Exprs terms;
  for (EnumPart& part : parts) {
    part.offset = count = stored(count);
    ExprPtr size = make_int(static_cast<Int>(part.members.size()), span);
    if (part.argument.text == nullptr) {
      terms.push_back(make_annotation("members", {string_list(part.members, span)}, span));
    } else if (part.constructor.empty()) {
      size = stored(check_argument(*this, part));
      terms.push_back(make_annotation("anonymous", {size}, span));
    } else {
      part.set = stored(check_argument(*this, part));
      size = ExpressionChecker(*this, Mode::Model).call("card", {part.set}, part.span);
      terms.push_back(make_annotation("constructor",
                                      {make_string(part.constructor, span), part.set,
                                       description(element_of(part.set->type), span)},
                                      span));
    }
    count = sum(count, size);
  }
  symbols_.enums.edit(id).parts = std::move(parts);
  symbols_.globals.edit(entry.members).global.declaration.value =
      make_range(make_int(1, span), count);
  symbols_.globals.edit(entry.description).global.declaration.value = make_annotation(
      "enum", {make_string(entry.name, span), annotation_list(std::move(terms), span)}, span);
  items_.globals.push_back(entry.description);
  guard.done();
}

const EnumPart& Definitions::enum_part(EnumId id, std::size_t part) {
  lay_out(id);
  return symbols_.enums[id].parts[part];
}

ExprPtr Definitions::member_value(const Member& member, Span span) {
  ExprPtr value = make_int(member.position, span);
  if (member.part > 0) value = sum(enum_part(member.enum_id, member.part).offset, value);
  return retyped(value, scalar(Base::Int, member.enum_id));
}

std::optional<Constructor> Definitions::find_constructor(std::string_view name,
                                                         Viewpoint viewpoint) {
  const Constructor* found = nullptr;
  if (viewpoint != Viewpoint::Library) found = symbols_.model_names.constructors.find(name);
  if (found == nullptr && load_from_library(name, viewpoint)) {
    found = symbols_.library_names.constructors.find(name);
  }
  return found != nullptr ? std::optional(*found) : std::nullopt;
}

// A model has few types, so its declarations share their descriptions.
ExprPtr Definitions::description(const Type& type, Span span) {
  constexpr std::size_t most_kept = 32;
  for (const auto& [described, known] : descriptions_) {
    if (described == type) return known;
  }
  ExprPtr made = new_description(type, span);
  if (descriptions_.size() < most_kept) descriptions_.emplace_back(type, made);
  return made;
}

ExprPtr Definitions::new_description(const Type& type, Span span) {
  Exprs parts;
  if (type.is_array()) {
    for (const EnumId index : type.dimensions)
      parts.push_back(description(scalar(Base::Int, index), span));
    return make_annotation(
        "array", {annotation_list(std::move(parts), span), description(held_element(type), span)},
        span);
  }
  if (type.is_set) return make_annotation("set", {description(element_of(type), span)}, span);
  if (type.enum_id.valid()) return reference(symbols_.enums[type.enum_id].description, span);
  if (!is_structure(type)) return make_annotation(name_of(grounded(scalar(type.base))), {}, span);
  std::vector<std::string_view> names;
  for (const Field& field : *type.fields) {
    names.push_back(field.name);
    parts.push_back(description(field.type, span));
  }
  if (holds_arrays(type)) return make_annotation("nested", std::move(parts), span);
  const ExprPtr fields = annotation_list(std::move(parts), span);
  if (type.base == Base::Tuple) return make_annotation("tuple", {fields}, span);
  return make_annotation("record", {string_list(names, span), fields}, span);
}

}  // namespace nanozinc::engine::typed
