// Only what stands in a positive position is marked, so leaving it out never removes a solution.
#include "types/items/constraint_marks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nanozinc::engine::typed {
namespace {

/// Below this, a chain of conjunctions is one part, which keeps the walk off the end of the stack.
constexpr int deepest_split = 50;
/// What a mark adds to the height of a tree.
constexpr int height_of_marks = 6;

template <typename Node>
Node* mutable_node(syntax::Expr& expression) {
  return std::get_if<Node>(&expression.node);
}

template <typename Constant>
syntax::Expr literal_of(Constant value, Span span) {
  return {span, syntax::Literal{std::move(value)}};
}

syntax::Expr list_of(syntax::Exprs elements, Span span) {
  const auto length = static_cast<Int>(elements.size());
  return {span, syntax::ArrayLiteral{{length}, std::move(elements)}};
}

syntax::Expr call_of(std::string_view name, syntax::Expr argument) {
  const Span span = argument.span;
  syntax::Call call{name};
  call.arguments.push_back(std::move(argument));
  return {span, std::move(call)};
}

syntax::Comprehension* forall_loop(syntax::Expr& expression) {
  if (expression.as_call("forall", 1) == nullptr) return nullptr;
  return mutable_node<syntax::Comprehension>(mutable_node<syntax::Call>(expression)->arguments[0]);
}

/// Whether leaving out its body leaves nothing of it that could fail.
bool declares_only_parameters(const syntax::Let& let) {
  return std::ranges::all_of(let.items, [](const auto& item) {
    const auto* declaration = std::get_if<syntax::Declaration>(&item);
    if (declaration == nullptr) return false;
    const syntax::TypeInst& type = declaration->type;
    const syntax::Inst inst = type.parts.empty() ? type.inst : type.parts.back().inst;
    return inst != syntax::Inst::Var && declaration->value != nullptr;
  });
}

/// The operands that can be made true without making the whole false.
std::vector<syntax::Expr*> positive_operands(syntax::Expr& expression) {
  if (auto* call = mutable_node<syntax::Call>(expression)) {
    if (expression.as_call("/\\", 2)) return {&call->arguments[0], &call->arguments[1]};
    if (expression.as_call("->", 2) || expression.as_call("redundant_constraint", 1) ||
        expression.as_call("implied_constraint", 1) ||
        expression.as_call("symmetry_breaking_constraint", 1)) {
      return {&call->arguments.back()};
    }
  } else if (auto* conditional = mutable_node<syntax::Conditional>(expression)) {
    if (!conditional->else_branch) return {conditional->then_branch.get()};
    return {conditional->then_branch.get(), conditional->else_branch.get()};
  } else if (auto* let = mutable_node<syntax::Let>(expression)) {
    if (declares_only_parameters(*let)) return {let->body.get()};
  } else if (auto* annotated = mutable_node<syntax::Annotated>(expression)) {
    return {annotated->operand.get()};
  }
  return {};
}

bool holds_loop(syntax::Expr& expression, int depth) {
  if (depth > deepest_split) return false;
  if (forall_loop(expression) != nullptr) return true;
  return std::ranges::any_of(positive_operands(expression),
                             [depth](syntax::Expr* each) { return holds_loop(*each, depth + 1); });
}

/// The name that `:: "name"` gives an expression, which stays where it is.
std::string name_on(const syntax::Expr& expression) {
  const auto* annotated = expression.as<syntax::Annotated>();
  if (annotated == nullptr) return {};
  for (const syntax::Expr& annotation : annotated->annotations) {
    const syntax::Call* call = annotation.as_call("mzn_expression_name", 1);
    const auto* name = (call ? call->arguments[0] : annotation).as_literal<std::string>();
    if (name != nullptr) return *name;
  }
  return {};
}

/// Without the parentheses around the whole.
std::string text_of(Span span) {
  std::string_view text = span.file->text.substr(span.begin, span.end - span.begin);
  const auto is_enclosed = [&text] {
    std::size_t end = 0;
    for (int depth = 0; end < text.size(); ++end) {
      depth += text[end] == '(' ? 1 : text[end] == ')' ? -1 : 0;
      if (depth == 0) break;
    }
    return end > 1 && end + 1 == text.size();
  };
  while (is_enclosed()) {
    text = text.substr(1, text.find_last_not_of(" \t\n", text.size() - 2));
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  }
  return std::string(text);
}

class Marker {
 public:
  void mark(syntax::Constraint& item) {
    const Span span = item.condition.span;
    item_ = fmt::format("{}:{}", span.file->name, span.begin);
    syntax::Expr name =
        item.name ? std::move(*item.name) : literal_of(name_on(item.condition), span);
    if (holds_loop(item.condition, 0)) mark_parts(item.condition, 0, {});
    wrap(item.condition, std::move(name), false);
  }

 private:
  void mark_parts(syntax::Expr& expression, int depth, std::string name) {
    if (std::string own = name_on(expression); !own.empty()) name = std::move(own);
    if (!holds_loop(expression, depth)) {
      if (expression.as_literal<bool>() == nullptr || !*expression.as_literal<bool>())
        wrap(expression, literal_of(std::move(name), expression.span), true);
    } else if (syntax::Comprehension* loop = forall_loop(expression)) {
      const std::vector<std::string_view> outer = loop_names_;
      for (const syntax::Generator& generator : loop->generators) {
        for (const std::string_view variable : generator.names) {
          std::erase(loop_names_, variable);
          if (!variable.empty()) loop_names_.push_back(variable);
        }
      }
      mark_parts(*loop->body, depth + 1, name);
      loop_names_ = outer;
    } else {
      for (syntax::Expr* operand : positive_operands(expression))
        mark_parts(*operand, depth + 1, name);
    }
  }

  void wrap(syntax::Expr& expression, syntax::Expr name, bool is_part) {
    const Span span = expression.span;
    const Location place = locate(span);
    syntax::Exprs names;
    syntax::Exprs values;
    for (const std::string_view variable : loop_names_) {
      names.push_back(literal_of(std::string(variable), span));
      values.push_back(call_of("mzn_loop_value", {span, syntax::Identifier{variable}}));
    }
    syntax::Call mark{"mzn_keeps_constraint"};
    mark.arguments.push_back(literal_of(place.file, span));
    mark.arguments.push_back(literal_of(Int{place.line}, span));
    mark.arguments.push_back(literal_of(Int{place.column}, span));
    mark.arguments.push_back(literal_of(text_of(span), span));
    mark.arguments.push_back(std::move(name));
    mark.arguments.push_back(literal_of(item_, span));
    mark.arguments.push_back(literal_of(is_part, span));
    mark.arguments.push_back(list_of(std::move(names), span));
    mark.arguments.push_back(list_of(std::move(values), span));
    syntax::Conditional marked{syntax::boxed({span, std::move(mark)}),
                               syntax::boxed(std::move(expression)),
                               syntax::boxed(literal_of(true, span))};
    expression = {span, std::move(marked)};
  }

  std::string item_;
  std::vector<std::string_view> loop_names_;
};

}  // namespace

void mark_constraints(syntax::Unit& unit) {
  for (syntax::Item& item : unit.items) {
    if (auto* constraint = std::get_if<syntax::Constraint>(&item.node)) Marker().mark(*constraint);
  }
  unit.height += height_of_marks;
}

}  // namespace nanozinc::engine::typed
