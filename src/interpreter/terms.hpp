// Between the interpreter's values and the store's terms.
#pragma once

#include "interpreter/runtime.hpp"

namespace nanozinc::engine {

/// Throws an UnsupportedError for what FlatZinc cannot say: options, tuples and sets of floats.
Term to_term(Runtime& runtime, const Value& value);
/// The row (along dimension 1) or the column (along 0) at that offset, as a list. None unless it
/// holds only integers, be they variables or not.
Term line_term(Runtime& runtime, const Array& matrix, std::size_t along, Int offset);

/// Whether `to_term` takes it.
bool has_term(const Runtime& runtime, const Value& value);
/// None for no term.
Value to_value(const Store& store, Term term);

/// A scalar as a constant if it is a fixed variable, and else on its representative.
Value resolved(const Store& store, const Value& scalar);

}  // namespace nanozinc::engine
