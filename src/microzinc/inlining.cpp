// In a loop, the body of a small function on parameters stands for its call.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

/// With those of the functions that it calls. A recursion has no end of them.
constexpr int most_nodes_inlined = 48;

bool is_plain(const typed::Declaration& local) {
  return !may_hold_variables(local.type) && !constrains(local.domain);
}

class SizeLimit {
 public:
  explicit SizeLimit(const typed::Checker& checker) : checker_(checker) {}

  bool admits(const typed::Function& function) {
    return function.body != nullptr && !function.is_impure && !constrains(function.result_domain) &&
           std::ranges::all_of(function.parameters, is_plain) && admits(function.body);
  }

 private:
  bool admits(const typed::ExprPtr& expression) {
    if (--room_ < 0 || may_hold_variables(expression->type)) return false;
    if (const auto* call = expression->as<typed::Call>())
      return admits(call->arguments) && admits(checker_.function(call->function));
    if (const auto* choice = expression->as<typed::Conditional>())
      return admits(choice->condition) && admits(choice->then_branch) &&
             admits(choice->else_branch);
    if (const auto* let = expression->as<typed::Let>()) return admits(*let);
    const std::optional<typed::Exprs> parts = parts_of(*expression);
    return parts && admits(*parts);
  }

  bool admits(const typed::Let& let) {
    const auto admits_item = [this](const auto& item) {
      const auto* local = std::get_if<typed::Declaration>(&item);
      if (local == nullptr) return admits(std::get<typed::ExprPtr>(item));
      return is_plain(*local) && local->value != nullptr && admits(local->value);
    };
    return std::ranges::all_of(let.items, admits_item) && admits(let.body);
  }

  bool admits(const typed::Exprs& parts) {
    return std::ranges::all_of(parts, [this](const typed::ExprPtr& part) { return admits(part); });
  }

  const typed::Checker& checker_;
  int room_ = most_nodes_inlined;
};

}  // namespace

std::optional<Node> Lowerer::inlined_call(const typed::Function& function, NodeList arguments) {
  if (loops_around_ == 0 || reads_incumbent_ || may_hold_variables(function.result) ||
      !SizeLimit(checker_).admits(function)) {
    return std::nullopt;
  }
  auto callers_locals = std::exchange(locals_, {});
  const bool was_under_negation = std::exchange(is_under_posted_negation_, false);
  Nodes statements;
  for (std::size_t i = 0; i < arguments.size(); ++i)
    statements.push_back(bind(declare_local(function.parameters[i].local), arguments[i]));
  Node body;
  {
    const Place place(*this, function.span);
    body = body_form(function, Context::Positive);
  }
  locals_ = std::move(callers_locals);
  is_under_posted_negation_ = was_under_negation;

  Node node = make(Op::Inlined, {body});
  node.name = function.name;
  // As for a call, so that what stands around it is lowered alike.
  node.may_fail = node.may_fail || !is_boolean(function.result);
  return block(statements, node);
}

}  // namespace nanozinc::engine::micro
