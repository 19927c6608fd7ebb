// A sum of plain terms on the model's variables keeps its list of terms. Any other, and every
// faulty one, is parsed again and checked in the usual way.
#include <algorithm>

#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

bool gives_a_number(const Type& type, const WrittenTerm& term) {
  const bool is_number =
      type.base == Base::Bool || type.base == Base::Int || type.base == Base::Float;
  return is_number && type.is_var && !type.is_opt && !type.is_set && !type.enum_id.valid() &&
         type.dimensions.size() == term.index_count &&
         std::ranges::none_of(type.dimensions, &EnumId::valid);
}

}  // namespace

ExprPtr ExpressionChecker::check(const syntax::WrittenSum& text, Span span) {
  ExprPtr sum = sum_of_variables(text, span);
  return sum ? sum : check(syntax::parse_in_full(span));
}

ExprPtr ExpressionChecker::sum_of_variables(const syntax::WrittenSum& text, Span span) {
  const auto is_overloaded = [this](std::string_view name) {
    return overloads_in_model(name, Viewpoint::Model);
  };
  if (mode_ == Mode::Output || lifting_ || annotated_global_.valid() ||
      viewpoint_at(span) != Viewpoint::Model ||
      std::ranges::any_of(std::array{"+", "-", "*"}, is_overloaded)) {
    return nullptr;
  }
  SumOfGlobals sum{text.terms};
  sum.names.reserve(text.terms->size());
  bool has_floats = false;
  bool has_integer_variables = false;
  for (const WrittenTerm& term : *text.terms) {
    definitions_.symbols().stop_poll.step();
    bool is_float = std::holds_alternative<double>(term.number);
    auto& [variable, is_boolean] = sum.names.emplace_back();
    if (!term.is_constant()) {
      const Span use{span.file, term.name_begin, term.name_end};
      const std::string_view name = span.file->text.substr(use.begin, use.end - use.begin);
      if (locals_.find(name) == nullptr) variable = definitions_.model_global(name, use);
      if (!variable.valid()) return nullptr;
      const Type& type = definitions_.global(variable, use).declaration.type;
      if (!gives_a_number(type, term)) return nullptr;
      is_boolean = type.base == Base::Bool;
      sum.may_be_undefined = sum.may_be_undefined || (type.is_array() && !is_boolean);
      is_float = is_float || type.base == Base::Float;
      has_integer_variables = has_integer_variables || !is_float;
    }
    has_floats = has_floats || is_float;
  }
  // Among floats, the integer terms are added up as integers wherever they stand together.
  if (has_floats && has_integer_variables) return nullptr;
  return make(var_scalar(has_floats ? Base::Float : Base::Int), span,
              WrittenSum{std::make_shared<const SumOfGlobals>(std::move(sum))});
}

}  // namespace nanozinc::engine::typed
