#include "types/items/repetitions.hpp"

#include <algorithm>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

constexpr std::size_t most_types = 64;
constexpr std::size_t most_versions = 16;
/// A part of the model is lowered at once, so its constraints must not be too long.
constexpr std::size_t calls_in_a_constraint = 16;

}  // namespace

void RepetitionChecker::add(const syntax::Repetitions& repetitions) {
  Operands rest = repetitions.operands;
  for (const syntax::Repetitions::Use& use : repetitions.uses) {
    definitions_.symbols().stop_poll.step();
    if (!add_call(use, rest.first(use.shape->operands))) {
      flush();
      definitions_.add_constraint(ExpressionChecker(definitions_, Mode::Model)
                                      .check_constraint(syntax::parse_in_full(use.span)));
    }
    if (calls_.items.size() == calls_in_a_constraint) flush();
    rest = rest.subspan(use.shape->operands);
  }
  flush();
}

bool RepetitionChecker::add_call(const syntax::Repetitions::Use& use, Operands operands) {
  arguments_.clear();
  argument_types_.clear();
  for (const auto [begin, end, integer] : operands) {
    std::optional<Argument> argument = Argument{ItemArgument(integer), TypeId(0)};
    if (integer == syntax::Repetitions::Operand::no_integer) {
      const auto [known, is_new] =
          names_.try_emplace(use.span.file->text.substr(begin, end - begin));
      if (is_new) known->second = look_up(known->first, {use.span.file, begin, end});
      argument = known->second;
    }
    if (!argument) return false;
    arguments_.push_back(argument->value);
    argument_types_.push_back(argument->type);
  }
  const FunctionId function = function_for(use, operands);
  if (!function.valid()) return false;
  calls_.items.push_back({function, use.span});
  calls_.arguments.insert(calls_.arguments.end(), arguments_.begin(), arguments_.end());
  return true;
}

// It takes a copy, which has no room to spare.
void RepetitionChecker::flush() {
  if (calls_.items.empty()) return;
  definitions_.add_constraint(
      make(var_scalar(Base::Bool), calls_.items.front().span, ItemCalls(calls_)));
  calls_.items.clear();
  calls_.arguments.clear();
}

auto RepetitionChecker::look_up(std::string_view name, Span span) -> std::optional<Argument> {
  if (const std::optional<Member> member = constant_member(definitions_, name))
    return with_type(ItemArgument(member->position), scalar(Base::Int, member->enum_id));
  const GlobalId id = definitions_.model_global(name, span);
  if (!id.valid()) return std::nullopt;
  return with_type(ItemArgument(id), definitions_.global(id, span).declaration.type);
}

auto RepetitionChecker::with_type(ItemArgument value, const Type& type) -> std::optional<Argument> {
  const auto place = static_cast<std::size_t>(std::ranges::find(types_, type) - types_.begin());
  if (place == most_types) return std::nullopt;
  if (place == types_.size()) types_.push_back(type);
  return Argument{value, TypeId(place)};
}

FunctionId RepetitionChecker::function_for(const syntax::Repetitions::Use& use, Operands operands) {
  std::vector<Version>& versions = versions_[use.shape];
  const auto known = std::ranges::find(versions, argument_types_, &Version::types);
  if (known != versions.end()) return known->function;
  if (versions.size() == most_versions) return {};
  versions.push_back({argument_types_, check_pattern(use.span, operands)});
  return versions.back().function;
}

FunctionId RepetitionChecker::check_pattern(Span text, Operands operands) {
  const syntax::Pattern pattern = syntax::parse_pattern(text, operands);
  if (pattern.parameters.size() != operands.size()) return {};
  std::vector<Type> types;
  for (const TypeId type : argument_types_) types.push_back(types_[type.index()]);
  try {
    return definitions_.symbols().functions.add(
        {ExpressionChecker(definitions_, Mode::Model).check_pattern(pattern, types)});
  } catch (const TypeError&) {
    // The usual way reports it in the item's own words.
    return {};
  }
}

}  // namespace nanozinc::engine::typed
