// Long arrays of constants, which go to the interpreter as columns. Whatever is unusual about one,
// every fault too, is left to the checker's usual way, element by element.
#include <algorithm>

#include "syntax/parse.hpp"
#include "types/column_types.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {

ExprPtr ExpressionChecker::check(const syntax::Constants& constants, Span span) {
  const auto is_local = [this](const syntax::Expr& name) {
    return find_local(name.as<syntax::Identifier>()->name) != nullptr;
  };
  const auto members = std::ranges::any_of(constants.names, is_local)
                           ? std::nullopt
                           : members_named(definitions_, constants.names);
  const bool is_usual = members && viewpoint_at(span) == Viewpoint::Model &&
                        !overloads_in_model("..", Viewpoint::Model) &&
                        !overloads_in_model("union", Viewpoint::Model);
  std::optional<Type> element =
      is_usual ? type_of(*constants.elements, members->enums) : std::nullopt;
  if (!element) return check(syntax::parse_in_full(span));
  return make_table(bounded(std::move(*element), span),
                    {constants.lengths, constants.elements, members->positions}, span);
}

}  // namespace nanozinc::engine::typed
