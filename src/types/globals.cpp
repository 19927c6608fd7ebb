#include <fmt/core.h>

#include <algorithm>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

bool lists_blank(const syntax::Expr& text) {
  if (const auto* annotated = text.as<syntax::Annotated>()) return lists_blank(*annotated->operand);
  const auto is_blank = [](const syntax::Expr& part) { return part.as<syntax::Anonymous>(); };
  const auto* words = text.as<syntax::Words>();
  return words != nullptr && std::ranges::any_of(words->distinct, is_blank);
}

const Expr& unwrapped(const Expr& value) {
  if (const auto* coercion = value.as<Coercion>()) return unwrapped(*coercion->operand);
  const auto* annotated = value.as<Annotated>();
  return annotated != nullptr ? unwrapped(*annotated->operand) : value;
}

// A long literal may have become a loop, so its text is asked.
bool has_blanks(const Expr& value, const syntax::Expr* text) {
  const auto is_blank = [](const ExprPtr& part) { return unwrapped(*part).as<Anonymous>(); };
  const auto* array = unwrapped(value).as<ArrayLiteral>();
  if (array != nullptr) return std::ranges::any_of(array->elements, is_blank);
  return text != nullptr && lists_blank(*text);
}

}  // namespace

const syntax::Expr* find_annotation(const syntax::Exprs& annotations, std::string_view name) {
  for (const syntax::Expr& annotation : annotations) {
    const auto* atom = annotation.as<syntax::Identifier>();
    const auto* call = annotation.as<syntax::Call>();
    if ((atom && atom->name == name) || (call && call->name == name)) return &annotation;
  }
  return nullptr;
}

Definitions::Definitions(Symbols& symbols) : symbols_(symbols) {
  symbols.globals.freeze();
  symbols.enums.freeze();
  symbols.overloads.freeze();
  symbols.functions.freeze();
}

// Each kind of work may bring more of the others.
void Definitions::settle() {
  while (!pending_globals_.empty() || !pending_overloads_.empty() || !pending_bodies_.empty()) {
    with_stack_room(symbols_.room_for_a_pass(), [this] {
      for (const GlobalId id : std::exchange(pending_globals_, {})) check_global(id);
      for (const OverloadId id : std::exchange(pending_overloads_, {})) check_overload(id);
      for (const PendingBody& body : std::exchange(pending_bodies_, {})) check_body(body);
    });
  }
}

Items Definitions::finish() {
  for (const auto& [id, value] : std::exchange(further_values_, {})) equate(id, value);
  settle();
  std::vector<GlobalId>& globals = items_.globals;
  std::sort(globals.begin(), globals.end());
  globals.erase(std::unique(globals.begin(), globals.end()), globals.end());
  return std::move(items_);
}

Names& Definitions::names_at(Span span) {
  return viewpoint_at(span) == Viewpoint::Library ? symbols_.library_names : symbols_.model_names;
}

void Definitions::bind_name(std::string_view name, Span span, Meaning meaning) {
  symbols_.stop_poll.step();
  auto& identifiers = names_at(span).identifiers;
  if (const Meaning* earlier = identifiers.find(name)) {
    std::string where;
    if (const auto* id = std::get_if<GlobalId>(earlier)) {
      const Location place = locate(symbols_.globals[*id].global.declaration.span);
      where = fmt::format(", at {}:{}", place.file, place.line);
    } else if (const auto* member = std::get_if<Member>(earlier)) {
      where = fmt::format(", as a member of `{}`", symbols_.enums[member->enum_id].name);
    }
    report_type_error(span, fmt::format("`{}` is already declared{}", name, where));
  }
  identifiers.set(name, meaning);
}

GlobalId Definitions::add_global(GlobalEntry&& entry) {
  const GlobalId id = symbols_.globals.add(std::move(entry));
  items_.globals.push_back(id);
  return id;
}

void Definitions::declare(const syntax::Declaration& declaration) {
  const auto has = [&](std::string_view name) {
    return find_annotation(declaration.annotations, name) != nullptr;
  };
  const GlobalId id =
      add_global({.global = {.declaration = {std::string(declaration.name), declaration.span},
                             .is_internal = viewpoint_at(declaration.span) == Viewpoint::Library,
                             .is_output_only = has("output_only"),
                             .is_added_to_output = has("add_to_output"),
                             .is_marked_output = has("output"),
                             .is_kept_from_output = has("no_output")},
                  .text = &declaration,
                  .definition = {declaration.value.get()},
                  .typing = Progress::Waiting});
  bind_name(declaration.name, declaration.span, id);
  pending_globals_.push_back(id);
}

void Definitions::declare(const syntax::Alias& alias) { bind_name(alias.name, alias.span, &alias); }

GlobalId Definitions::declare_objective(const syntax::Solve& solve) {
  constexpr std::string_view name = "_objective";
  const Global global{.declaration = {std::string(name), solve.objective->span},
                      .is_internal = true};
  const GlobalId id = add_global({.global = global, .solve = &solve, .typing = Progress::Waiting});
  // A solution checker declares one of its own, for the objective of the model that it checks.
  const auto* declared = std::get_if<GlobalId>(symbols_.model_names.identifiers.find(name));
  if (declared == nullptr || symbols_.globals[*declared].solve != nullptr) {
    symbols_.model_names.identifiers.set(name, id);
  }
  symbols_.library_names.identifiers.set(name, id);
  pending_globals_.push_back(id);
  return id;
}

GlobalId Definitions::add_internal(std::string name, Type type, ExprPtr value, Span span) {
  Global global{.description = description(type, span), .is_internal = true};
  global.declaration = {
      .name = std::move(name), .span = span, .type = std::move(type), .value = std::move(value)};
  return add_global({std::move(global)});
}

void Definitions::assign(const syntax::Assignment& assignment, bool is_json) {
  const auto meaning = find_identifier(assignment.name, viewpoint_at(assignment.span));
  // JSON files often hold more than one model needs.
  if (!meaning && is_json) return;
  if (!meaning) report_unknown(assignment.name, false, assignment.span);
  const auto* id = std::get_if<GlobalId>(&*meaning);
  if (id == nullptr) {
    report_type_error(
        assignment.span,
        fmt::format("`{}` is no parameter or variable, so it cannot be assigned", assignment.name));
  }
  GlobalEntry& entry = symbols_.globals.edit(*id);
  // A solution that was saved as JSON has its objective in it.
  if (is_json && entry.solve != nullptr) return;
  if (entry.definition.text != nullptr || entry.solve != nullptr) {
    if (symbols_.options.allows_multiple_assignments && entry.text && !entry.members_of.valid()) {
      further_values_.push_back({*id, {&assignment.value, is_json}});
      return;
    }
    report_type_error(assignment.span, fmt::format("`{}` already has a value", assignment.name));
  }
  entry.definition = {&assignment.value, is_json};
  entry.global.is_assigned_apart = true;
  if (entry.members_of.valid()) define_enum(entry.members_of, entry.definition);
  items_.globals.push_back(*id);
  if (entry.typing == Progress::Done) pending_globals_.push_back(*id);
}

void Definitions::equate(GlobalId id, Definition further_value) {
  const Span span = further_value.text->span;
  Declaration further = global(id, span).declaration;
  ExpressionChecker checker(*this, Mode::Model);
  checker.define(further, symbols_.globals[id].text->type, further_value);
  Exprs sides{reference(id, span), further.value};
  // A literal is indexed from 1, whatever the declaration's index sets are.
  for (ExprPtr& side : sides) {
    if (side->type.is_array()) side = checker.call("array1d", {side}, span);
  }
  add_constraint(checker.call("=", std::move(sides), span));
}

bool Definitions::is_visible(LibraryFileId file, Viewpoint viewpoint) const {
  const Reach reach = library_file(file).reach;
  return reach == Reach::Everywhere || (reach == Reach::Library && viewpoint != Viewpoint::Model) ||
         symbols_.included_files.find(file.index()) != nullptr;
}

// Declares the library's identifier or constructor of that name, if there is one to be seen.
bool Definitions::load_from_library(std::string_view name, Viewpoint viewpoint) {
  for (const LibraryItem& listed : Library::find(name)) {
    if (listed.is_function || !is_visible(listed.file, viewpoint)) continue;
    const Library::Entry& entry = symbols_.library.parsed(listed);
    const auto declare_once = [&](const auto* item) {
      if (item && !symbols_.library_names.identifiers.find(item->name)) declare(*item);
    };
    declare_once(entry.item->as<syntax::Declaration>());
    declare_once(entry.item->as<syntax::Enum>());
    declare_once(entry.item->as<syntax::Alias>());
    return true;
  }
  return false;
}

std::optional<Meaning> Definitions::find_identifier(std::string_view name, Viewpoint viewpoint) {
  const Meaning* meaning = nullptr;
  if (viewpoint != Viewpoint::Library) meaning = symbols_.model_names.identifiers.find(name);
  if (meaning == nullptr && (load_from_library(name, viewpoint) || viewpoint != Viewpoint::Model)) {
    meaning = symbols_.library_names.identifiers.find(name);
  }
  return meaning != nullptr ? std::optional(*meaning) : std::nullopt;
}

const Global& Definitions::global(GlobalId id, Span use) {
  type_global(id, use);
  return symbols_.globals[id].global;
}

GlobalId Definitions::model_global(std::string_view name, Span use) {
  const auto* named = std::get_if<GlobalId>(symbols_.model_names.identifiers.find(name));
  if (named == nullptr) return {};
  const GlobalId id = *named;
  const Global& found = global(id, use);
  return found.is_internal || found.is_output_only ? GlobalId() : id;
}

ExprPtr Definitions::reference(GlobalId id, Span span) {
  return make(global(id, span).declaration.type, span, GlobalRef{id});
}

void Definitions::type_global(GlobalId id, Span use) {
  const GlobalEntry& entry = symbols_.globals[id];
  if (entry.typing == Progress::Done) return;
  if (entry.typing == Progress::UnderWay) {
    report_type_error(
        use, fmt::format("`{}` is defined in terms of itself", entry.global.declaration.name));
  }
  const Descent descent(*this, use);
  WorkGuard guard([&](Progress progress) { symbols_.globals.edit(id).typing = progress; });
  GlobalEntry& edited = symbols_.globals.edit(id);
  Declaration& declaration = edited.global.declaration;
  ExpressionChecker checker(*this, entry.global.is_output_only ? Mode::Output : Mode::Model);
  if (entry.solve != nullptr) {
    declaration.value = checker.check_objective(*entry.solve);
    declaration.type = as_var(declaration.value->type);
  } else if (entry.text->type.kind == syntax::TypeInst::Kind::Inferred) {
    checker.define(declaration, entry.text->type, entry.definition);
  } else {
    ResolvedType resolved = checker.resolve(entry.text->type);
    declaration.type = std::move(resolved.type);
    declaration.domain = std::move(resolved.domain);
    edited.is_refined = resolved.is_refined;
  }
  edited.global.description = description(declaration.type, declaration.span);
  edited.locals = checker.local_count();
  guard.done();
}

// Runs when the global is declared, and again if data comes for it in a later batch.
void Definitions::check_global(GlobalId id) {
  symbols_.stop_poll.step();
  type_global(id, {});
  const GlobalEntry& entry = symbols_.globals[id];
  if (entry.members_of.valid()) return lay_out(entry.members_of);
  if (entry.text == nullptr) return;
  const Declaration& declared = entry.global.declaration;
  const bool is_output_only = entry.global.is_output_only;
  if (is_output_only && declared.type.is_var)
    report_type_error(declared.span, "an `output_only` declaration must be a parameter");
  const bool has_more = entry.is_refined || !entry.text->annotations.empty();
  if (entry.definition.text == nullptr) {
    try {
      if (declared.type.is_var) require_creatable(declared.type, declared.domain, declared);
    } catch (const TypeError& error) {
      throw NeedsDataError(error.message(), error.location());
    }
    if (!has_more) return;
  }
  Declaration declaration = declared;
  ExpressionChecker checker(*this, is_output_only ? Mode::Output : Mode::Model, {}, entry.locals);
  if (entry.definition.text != nullptr && !declaration.value)
    checker.define(declaration, entry.text->type, entry.definition);
  if (has_more && (declaration.value || declaration.type.is_var)) {
    for (ExprPtr& constraint : checker.complete(declaration, *entry.text, entry.is_refined,
                                                reference(id, declaration.span))) {
      if (!is_output_only) add_constraint(std::move(constraint));
    }
  }
  GlobalEntry& edited = symbols_.globals.edit(id);
  edited.global.has_blanks =
      declaration.value && has_blanks(*declaration.value, entry.definition.text);
  edited.global.declaration = std::move(declaration);
  edited.locals = checker.local_count();
}

Definitions::Descent::Descent(Definitions& definitions, Span span) : depth_(definitions.descent_) {
  constexpr int max_descent = 200;
  if (depth_ == max_descent) {
    report_type_error(span, fmt::format("this type depends on a chain of more than {} later "
                                        "declarations; declare each name before its use",
                                        max_descent));
  }
  ++depth_;
}

}  // namespace nanozinc::engine::typed
