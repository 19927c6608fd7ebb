// The shapes of MicroZinc that get code of their own.
#pragma once

#include <algorithm>
#include <optional>

#include "microzinc/ir.hpp"
#include "support/relation.hpp"

namespace nanozinc::engine {

inline bool is_short_circuit(const micro::Node& node) {
  return node.op == micro::Op::Gather &&
         (node.gathering == micro::Gathering::Any || node.gathering == micro::Gathering::All);
}

/// Whether its natural code is a jump and not a value.
inline bool is_test(const micro::Node& node) {
  return node.op == micro::Op::Less || node.op == micro::Op::LessEqual ||
         node.op == micro::Op::Equal || node.op == micro::Op::SmallProduct ||
         node.op == micro::Op::HasGathered || is_short_circuit(node);
}

/// Of a call of `linear_eq` or its kin.
inline std::optional<Relation> linear_relation_of(const micro::Node& node) {
  constexpr std::string_view start = "linear_";
  if (!node.name.starts_with(start)) return std::nullopt;
  const auto* const found = std::ranges::find(relation_names, node.name.substr(start.size()));
  if (found == relation_names.end()) return std::nullopt;
  return static_cast<Relation>(found - relation_names.begin());
}

/// Whether it adds to a Gather outside itself, or asks about that.
inline bool reaches_gather(const micro::Node& node) {
  if (node.op == micro::Op::Yield || node.op == micro::Op::HasGathered) return true;
  return node.op != micro::Op::Gather && std::ranges::any_of(node.operands, reaches_gather);
}

/// Whether the statement always yields the same number of values, and they fit in the room.
inline bool has_fixed_yields(const micro::Node& statement, std::size_t& room) {
  if (statement.op == micro::Op::Block) {
    return std::ranges::all_of(statement.operands, [&room](const micro::Node& each) {
      return has_fixed_yields(each, room);
    });
  }
  if (statement.op != micro::Op::Yield && statement.op != micro::Op::Bind)
    return statement.op == micro::Op::Constant;
  if (statement.operands.size() > room) return false;
  room -= statement.operands.size();
  return std::ranges::none_of(statement.operands, reaches_gather);
}

}  // namespace nanozinc::engine
