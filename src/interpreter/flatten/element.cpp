// Array access with variable indices.
#include <nanozinc/error.hpp>

#include <algorithm>
#include <array>
#include <optional>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

constexpr const char* out_of_bounds = "array access out of bounds";

VarType var_type_of(const Value& scalar) {
  if (is_bool(scalar)) return VarType::Bool;
  if (is_float(scalar)) return VarType::Float;
  return is_set(scalar) ? VarType::Set : VarType::Int;
}

template <typename Project>
Value element_of_projection(Runtime& runtime, VarId position, std::span<const Value> elements,
                            const Project& project) {
  std::vector<Value> column;
  column.reserve(elements.size());
  for (const Value& each : elements) column.push_back(project(each));
  return element(runtime, position, Value::array(std::move(column)));
}

Value element_of_options(Runtime& runtime, VarId position, std::span<const Value> elements) {
  const auto present =
      std::ranges::find_if(elements, [](const Value& each) { return !each.is(Kind::Absent); });
  if (present == elements.end()) return Value::absent();
  const Value occurs = element_of_projection(runtime, position, elements, [](const Value& each) {
    return Value::literal(occurrence_of(each));
  });
  return Value::optional(occurs.as_literal(),
                         element_of_projection(runtime, position, elements, [&](const Value& each) {
                           return content_of(each.is(Kind::Absent) ? *present : each);
                         }));
}

Value element_of_compounds(Runtime& runtime, VarId position, std::span<const Value> elements) {
  const Value& first = elements[0];
  const auto has_other_shape = [&first](const Value& each) {
    return first.is(Kind::Array) &&
           !std::ranges::equal(first.as_array().index_sets(), each.as_array().index_sets());
  };
  if (std::ranges::any_of(elements, has_other_shape)) {
    throw EvaluationError("a variable cannot choose between arrays with different index sets");
  }
  std::vector<Value> parts;
  for (std::size_t i = 0; i < first.parts().size(); ++i) {
    parts.push_back(element_of_projection(runtime, position, elements,
                                          [i](const Value& each) { return each.parts()[i]; }));
  }
  return first.with_parts(std::move(parts));
}

// None if the index is surely out of range. Elsewhere it is always in range, and equal to the index
// wherever that is.
Value safe_index(Invocation& call, const Value& index, IntRange range) {
  Runtime& runtime = call.runtime;
  if (!index.is_var()) return range.contains(index.as_int()) ? index : Value();
  const IntRange bounds = runtime.store().bounds(index.as_var());
  Value safe = index;
  if (bounds.min < range.min || bounds.max > range.max) {
    const Literal in_range =
        runtime.builder().member(index.as_var(), {range.min, range.max}, call.context);
    if (range.empty() || !runtime.require(in_range, call.context)) return {};
    if (call.context != Context::Root && bounds.min < range.min) {
      safe = apply(runtime, IntFunction::Max, std::array{safe, Value::integer(range.min)});
    }
    if (call.context != Context::Root && bounds.max > range.max) {
      safe = apply(runtime, IntFunction::Min, std::array{safe, Value::integer(range.max)});
    }
  }
  return resolved(runtime.store(), safe);
}

// The elements that the fixed indices leave, in row-major order.
void gather_slice(const Array& array, std::span<const Value> indices, std::size_t dimension,
                  Int offset, std::vector<Value>& slice) {
  const IntRange range = array.index_sets()[dimension];
  const Value& index = indices[dimension];
  const IntRange wanted = index.is_var() ? range : IntRange{index.as_int(), index.as_int()};
  const Int first = offset * (range.max - range.min + 1);
  if (dimension + 1 == indices.size()) {
    const auto run = array.elements().subspan(first + (wanted.min - range.min), wanted.size());
    slice.insert(slice.end(), run.begin(), run.end());
    return;
  }
  for (Int i = wanted.min; i <= wanted.max; ++i)
    gather_slice(array, indices, dimension + 1, first + (i - range.min), slice);
}

// Nothing unless every index is a constant within its range.
std::optional<std::size_t> constant_offset(const Array& array, std::span<const Value> indices) {
  Int offset = 0;
  for (std::size_t i = 0; i < array.index_sets().size(); ++i) {
    const IntRange range = array.index_sets()[i];
    if (indices[i].is_var() || !range.contains(indices[i].as_int())) return std::nullopt;
    offset = offset * (range.max - range.min + 1) + (indices[i].as_int() - range.min);
  }
  return offset;
}

// (array, index, ...)
Value access(Invocation& call) {
  Runtime& runtime = call.runtime;
  const Array& array = call[0].as_array();
  if (const auto offset = constant_offset(array, call.arguments.subspan(1))) return array[*offset];
  const auto index_sets = array.index_sets();
  Scratch<Value> indices;
  Scratch<LinearTerm<Int>> terms;
  Int constant = 0;
  Int offset = 0;
  for (std::size_t i = 0; i < index_sets.size(); ++i) {
    const IntRange range = index_sets[i];
    const Value& index = indices.emplace_back(safe_index(call, call[i + 1], range));
    if (index.is(Kind::None)) return call.undefined(out_of_bounds);
    if (!index.is_var()) {
      offset = offset * range.size() + (index.as_int() - range.min);
      continue;
    }
    for (LinearTerm<Int>& term : terms) term.coefficient *= range.size();
    terms.push_back({1, index.as_var()});
    constant = checked_subtract(checked_multiply(constant, range.size()), range.min);
  }
  if (terms.empty()) return array[static_cast<std::size_t>(offset)];

  const bool is_line = terms.size() == 1 && indices.size() == 2;
  const std::size_t along = indices[0].is_var() ? 0 : 1;
  const Term line = is_line ? line_term(runtime, array, along, offset) : Term();
  Int length = 1;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (indices[i].is_var()) length *= index_sets[i].size();
  }
  const Term position = terms.size() == 1 && constant == -1
                            ? Term(terms[0].var)
                            : runtime.builder().linear_value(span_of(terms), constant + 1);
  if (position.is_var()) {
    // The bounds of a sum may be wider than what its terms can reach together.
    runtime.builder().member(position.var(), {1, length}, Context::Root);
  }
  if (runtime.store().failed()) return call.undefined(out_of_bounds);
  if (position.is_var() && !line.is_none())
    return to_value(runtime.store(), runtime.builder().element(position.var(), line, VarType::Int));

  Value choices = call[0];
  if (terms.size() < indices.size()) {
    std::vector<Value> slice;
    slice.reserve(static_cast<std::size_t>(length));
    gather_slice(array, span_of(indices), 0, 0, slice);
    choices = Value::array(std::move(slice));
  }
  if (position.is_var()) return element(runtime, position.var(), choices);
  // The indices may contradict each other in a way that propagation has yet to notice.
  const auto place = static_cast<std::size_t>(position.payload() - 1);
  return place < choices.parts().size() ? choices.parts()[place] : call.undefined(out_of_bounds);
}

}  // namespace

Value element(Runtime& runtime, VarId position, const Value& array) {
  const auto elements = array.parts();
  const Value& first = elements[0];
  if (first.is(Kind::Tuple) || first.is(Kind::Array)) {
    return element_of_compounds(runtime, position, elements);
  }
  if (first.is(Kind::String) || first.is(Kind::Annotation) || first.is(Kind::FloatSet)) {
    if (std::ranges::all_of(elements, [&first](const Value& each) { return each == first; })) {
      return first;
    }
    throw UnsupportedError("a variable cannot choose between strings, annotations or float sets");
  }
  if (!has_term(runtime, array)) return element_of_options(runtime, position, elements);
  return to_value(runtime.store(),
                  runtime.builder().element(position, to_term(runtime, array), var_type_of(first)));
}

BuiltinTable element_builtins() {
  static constexpr Builtin table[] = {{"access", access}};
  return table;
}

}  // namespace nanozinc::engine::flatten
