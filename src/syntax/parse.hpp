// From text to syntax trees. All of these throw a SyntaxError at the first fault.
#pragma once

#include <span>

#include "support/stop_poll.hpp"
#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

/// A model or a .dzn file.
Unit parse_items(SourcePtr source, int nesting_limit = usual_nesting_limit,
                 StopPoll stop_poll = {});
/// The same, but a long text may have Repetitions in place of constraint items, a Repeat in place
/// of a condition, and Constants in place of an array literal.
Unit parse_compactly(SourcePtr source, int nesting_limit, StopPoll stop_poll);
/// The tree that the text of one of those has otherwise.
Expr parse_in_full(Span text);
/// Of one of the Repetitions.
Pattern parse_pattern(Span text, std::span<const Repetitions::Operand> operands);
/// The one item in that part of a file.
Item parse_item(Span text);
/// Of a function that has one.
Expr parse_body(const Function& function);
/// Gives a unit with one item, a constraint that holds the expression.
Unit parse_expression(SourcePtr source, int nesting_limit);

/// A JSON object, as assignments. Arrays become array literals of one dimension, objects records,
/// and null `<>`; what they mean depends on the declared types.
Unit parse_json(SourcePtr source, int nesting_limit = usual_nesting_limit, StopPoll stop_poll = {});
/// The same, but a long array that is a member of the object may be Constants.
Unit parse_json_compactly(SourcePtr source, int nesting_limit, StopPoll stop_poll);
/// The tree that the text of such an array has otherwise.
Expr parse_json_in_full(Span text, StopPoll stop_poll = {});

}  // namespace nanozinc::engine::syntax
