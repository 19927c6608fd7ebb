#include "types/checker.hpp"

#include <algorithm>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"
#include "types/items/batch.hpp"

namespace nanozinc::engine::typed {
namespace {

std::optional<Choice> choose(Definitions& definitions, CallShape shape,
                             std::span<const Type> arguments) {
  std::vector<const Type*> types;
  for (const Type& type : arguments) types.push_back(&type);
  shape.types = types;
  std::optional<Choice> choice = definitions.choose(shape);
  shape.rule = EnumRule::Lenient;
  if (!choice) choice = definitions.choose(shape);
  if (!choice || find_annotation(choice->overload.text->annotations, "mzn_builtin")) {
    return std::nullopt;
  }
  choice->fit.bindings.ground(false);
  return choice;
}

FunctionId instantiate(Definitions& definitions, const Choice& choice) {
  const FunctionId function = definitions.instance(choice.overload, choice.fit.bindings, {});
  definitions.finish();
  return function;
}

}  // namespace

Checker::Checker(ProgramOptions options) : symbols_(std::make_unique<Symbols>()) {
  symbols_->options = std::move(options);
  // It is for the making of the program, and may not outlive that.
  symbols_->options.should_stop = nullptr;
}

Checker::Checker(const Checker& other) : symbols_(std::make_unique<Symbols>(*other.symbols_)) {}

Checker& Checker::operator=(const Checker& other) {
  symbols_ = std::make_unique<Symbols>(*other.symbols_);
  return *this;
}

Checker::~Checker() = default;

Items Checker::add(std::span<const Input> inputs) { return check_batch(*symbols_, inputs); }

namespace {

template <typename Check>
ExprPtr check_alone(Symbols& symbols, const SourcePtr& source, Mode mode, const Check& check) {
  Definitions definitions(symbols);
  const syntax::Unit& unit = symbols.add_unit(std::make_shared<const syntax::Unit>(
      syntax::parse_expression(source, symbols.options.nesting_limit)));
  ExprPtr result = with_stack_room(symbols.room_for_a_pass(), [&] {
    ExpressionChecker checker(definitions, mode);
    return check(checker, unit.items.front().as<syntax::Constraint>()->condition);
  });
  definitions.finish();
  return result;
}

}  // namespace

ExprPtr Checker::check_expression(const SourcePtr& source, bool for_output) {
  return check_alone(
      *symbols_, source, for_output ? Mode::Output : Mode::Model,
      [](ExpressionChecker& checker, const auto& text) { return checker.check(text); });
}

ExprPtr Checker::check_condition(const SourcePtr& source) {
  return check_alone(
      *symbols_, source, Mode::Model,
      [](ExpressionChecker& checker, const auto& text) { return checker.check_constraint(text); });
}

StopPoll& Checker::stop_poll() { return symbols_->stop_poll; }

std::size_t Checker::room_for_a_pass() const { return symbols_->room_for_a_pass(); }

std::size_t Checker::global_count() const { return symbols_->globals.size(); }

const Global& Checker::global(GlobalId id) const { return symbols_->globals[id].global; }

std::optional<GlobalId> Checker::find_global(std::string_view name) const {
  const Meaning* meaning = symbols_->model_names.identifiers.find(name);
  const auto* id = std::get_if<GlobalId>(meaning);
  return id != nullptr ? std::optional(*id) : std::nullopt;
}

std::size_t Checker::enum_count() const { return symbols_->enums.size(); }

std::vector<std::string> Checker::model_names() const {
  std::vector<std::string_view> names;
  symbols_->model_names.identifiers.list_keys(names);
  symbols_->model_names.constructors.list_keys(names);
  symbols_->latest_overloads.list_keys(names);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return {names.begin(), names.end()};
}

GlobalId Checker::enum_global(EnumId id) const { return symbols_->enums[id].members; }

std::string Checker::type_name(const Type& type) const { return typed::type_name(type, *symbols_); }

const Function& Checker::function(FunctionId id) const { return symbols_->functions[id].function; }

bool Checker::has_function(std::string_view name) const {
  return Definitions(*symbols_).has_function(name);
}

std::optional<FunctionId> Checker::find_function(std::string_view name,
                                                 std::span<const Type> arguments) {
  Definitions definitions(*symbols_);
  const auto choice = choose(definitions, {.name = name, .viewpoint = Viewpoint::Both}, arguments);
  if (choice && choice->sources.size() == arguments.size())
    return instantiate(definitions, *choice);
  definitions.finish();
  return std::nullopt;
}

std::optional<FunctionId> Checker::find_reified(FunctionId predicate, std::string_view suffix) {
  const FunctionEntry& entry = symbols_->functions[predicate];
  const std::string name = entry.function.name + std::string(suffix);
  std::vector<Type> types;
  for (const Declaration& parameter : entry.function.parameters) types.push_back(parameter.type);
  types.push_back(var_scalar(Base::Bool));

  Definitions definitions(*symbols_);
  // A model's own predicate has nothing to do with a library's `_reif` of the same name.
  const bool is_own = entry.function.body && viewpoint_at(entry.text->span) == Viewpoint::Model;
  const auto choice =
      choose(definitions, {.name = name, .viewpoint = Viewpoint::Both, .twin = entry.text}, types);
  bool is_twin = choice && choice->sources.size() == types.size() &&
                 !(is_own && viewpoint_at(choice->overload.text->span) == Viewpoint::Library);
  for (std::size_t i = 0; is_twin && i < types.size(); ++i) {
    const Pattern& parameter = choice->overload.signature->parameters[i];
    is_twin = !changes_representation(types[i], choice->fit.bindings.apply(parameter));
  }
  if (is_twin) return instantiate(definitions, *choice);
  definitions.finish();
  return std::nullopt;
}

FunctionId Checker::lifted(FunctionId predicate) {
  Definitions definitions(*symbols_);
  const FunctionId function = definitions.lifted(predicate);
  definitions.finish();
  return function;
}

Checker::Mark Checker::mark() const {
  Mark mark{.library_version = symbols_->library_version};
  std::size_t next = 0;
  Symbols::for_each_undoable(
      *symbols_, [&](const auto& container) { mark.changes.at(next++) = container.mark(); });
  return mark;
}

void Checker::rollback(const Mark& mark) {
  symbols_->library_version = mark.library_version;
  std::size_t next = 0;
  Symbols::for_each_undoable(*symbols_,
                             [&](auto& container) { container.rollback(mark.changes[next++]); });
}

}  // namespace nanozinc::engine::typed
