#include "types/items/repetitions.hpp"

#include <algorithm>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {

void RepetitionChecker::add(const syntax::Repetitions& repetitions) {
  Operands rest = repetitions.operands;
  for (const syntax::Repetitions::Use& use : repetitions.uses) {
    definitions_.symbols().stop_poll.step();
    ExprPtr constraint = as_call(use, rest.first(use.shape->operands));
    if (!constraint) {
      constraint = ExpressionChecker(definitions_, Mode::Model)
                       .check_constraint(syntax::parse_in_full(use.span));
    }
    definitions_.add_constraint(std::move(constraint));
    rest = rest.subspan(use.shape->operands);
  }
}

ExprPtr RepetitionChecker::as_call(const syntax::Repetitions::Use& use, Operands operands) {
  constexpr std::size_t most_versions = 16;
  Exprs arguments;
  arguments.reserve(operands.size());
  for (const syntax::Repetitions::Operand& operand : operands) {
    if (!arguments.emplace_back(argument(operand, *use.span.file))) return nullptr;
  }
  std::vector<Version>& versions = versions_[use.shape.get()];
  const auto has_type = [](const ExprPtr& value, const Type& type) { return value->type == type; };
  auto version = std::ranges::find_if(versions, [&](const Version& each) {
    return std::ranges::equal(arguments, each.types, has_type);
  });
  if (version == versions.end()) {
    if (versions.size() == most_versions) return nullptr;
    version = versions.emplace(version);
    for (const ExprPtr& value : arguments) version->types.push_back(value->type);
    version->function = function_for(use.span, operands, version->types);
  }
  if (!version->function.valid()) return nullptr;
  return make(var_scalar(Base::Bool), use.span, Call{version->function, std::move(arguments)});
}

const ExprPtr& RepetitionChecker::argument(const syntax::Repetitions::Operand& operand,
                                           const SourceFile& file) {
  const Span span{&file, operand.begin, operand.end};
  if (operand.integer != syntax::Repetitions::Operand::no_integer) {
    ExprPtr& constant = integers_[operand.integer];
    if (!constant) constant = make_int(operand.integer, span);
    return constant;
  }
  const std::string_view name = file.text.substr(span.begin, span.end - span.begin);
  ExprPtr& value = names_[name];
  if (value) return value;
  const Meaning* meaning = definitions_.symbols().model_names.identifiers.find(name);
  if (const auto* member = std::get_if<Member>(meaning)) {
    value = definitions_.member_value(*member, span);
  } else if (const auto* id = std::get_if<GlobalId>(meaning)) {
    const Global& global = definitions_.global(*id, span);
    if (!global.is_internal && !global.is_output_only) value = definitions_.reference(*id, span);
  }
  return value;
}

FunctionId RepetitionChecker::function_for(Span text, Operands operands,
                                           std::span<const Type> types) {
  const syntax::Pattern pattern = syntax::parse_pattern(text, operands);
  if (pattern.parameters.size() != operands.size()) return {};
  try {
    return definitions_.symbols().functions.add(
        {ExpressionChecker(definitions_, Mode::Model).check_pattern(pattern, types)});
  } catch (const TypeError&) {
    // The usual way reports it in the item's own words.
    return {};
  }
}

}  // namespace nanozinc::engine::typed
