// Makes MicroZinc nodes, each with the current place and with what it inherits from its operands.
#pragma once

#include <utility>

#include "microzinc/ir.hpp"

namespace nanozinc::engine::micro {

class NodeFactory {
 protected:
  /// Gives its span to the nodes that are made while it lives.
  class Place {
   public:
    Place(NodeFactory& factory, Span span) : factory_(factory), outer_(factory.span_) {
      if (span.file != nullptr) factory.span_ = span;
    }
    Place(const Place&) = delete;
    ~Place() { factory_.span_ = outer_; }

   private:
    NodeFactory& factory_;
    Span outer_;
  };

  Node make(Op op, NodeList operands = {});
  Node constant(CodeConstant value);
  Node boolean(bool value) const {
    return {.holds = Node::Holds::Boolean, .number = value ? 1 : 0, .span = span_};
  }
  Node integer(Int value) const {
    return {.holds = Node::Holds::Integer, .number = value, .span = span_};
  }
  Node text(std::string value) { return constant(std::move(value)); }
  Node none() const { return {.span = span_}; }
  Node arithmetic(Op op, Node left, Node right);
  Node negation(Node operand, bool negate = true);

  /// A builtin that always has a result.
  Node builtin(std::string_view name, Context context, NodeList arguments);
  Node partial_builtin(std::string_view name, Context context, NodeList arguments);
  /// A builtin whose result may be defined only under conditions on variables.
  Node conditional_builtin(std::string_view name, Context context, NodeList arguments);
  Node refusal(std::string message);

  Local new_local() { return Local(local_count_++); }
  Node read(Local local);
  Node bind(Local local, Node value);
  /// Binds the value unless it is a constant or a local, and gives a node that may be copied.
  Node named(Node value, Nodes& statements);

  Node branch(Node condition, Node if_true, Node if_false);
  Node block(NodeList statements, Node result);
  Node require(Node literal);
  Node attempt(Node body, Node fallback);
  /// The body itself if it leaves no conditions.
  Node conditioned(std::string_view builtin, Context context, Node body);
  Node gather(Gathering gathering, Node statement, std::string_view builtin = {},
              Context context = Context::Root);
  Node loop(Op op, Local local, NodeList operands);
  Node yield(Node value) { return make(Op::Yield, {value}); }

  NodeArena arena_;
  Span span_;
  std::size_t local_count_ = 0;
  bool has_loops_ = false;
};

}  // namespace nanozinc::engine::micro
