// Builtins that read the shape of an array, or rearrange its elements.
#include <nanozinc/error.hpp>

#include <fmt/core.h>

#include <algorithm>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/runtime.hpp"

namespace nanozinc::engine {
namespace {

using Shape = boost::container::small_vector<IntRange, 3>;

std::span<const IntRange> span_of(const Shape& shape) { return {shape.data(), shape.size()}; }

std::size_t size_of(IntRange range) { return static_cast<std::size_t>(range.size()); }

/// Saturates at `infinity`.
Int element_count(std::span<const IntRange> shape) {
  Int count = 1;
  for (const IntRange& range : shape) count = saturating_multiply(count, range.size());
  return count;
}

std::string shape_text(std::span<const IntRange> shape) {
  std::string text;
  for (const IntRange& range : shape) {
    text += (text.empty() ? "" : ", ") + to_string(IntRangeSet(range.min, range.max));
  }
  return '[' + text + ']';
}

Shape shape_of(std::span<const Value> sets) {
  Shape shape;
  for (const Value& set : sets) {
    if (!set.as_set().is_range()) {
      throw EvaluationError(fmt::format("an index set must have no gaps, but this one is {}",
                                        to_string(set.as_set())));
    }
    shape.push_back(set.as_set().bounds());
  }
  return shape;
}

Value length(Invocation& call) {
  return Value::integer(static_cast<Int>(call[0].as_array().size()));
}

Value index_set_in(const Value& array, std::size_t dimension) {
  const auto index_sets = array.as_array().index_sets();
  // The literal `[]` passes for an array of any dimension.
  if (dimension > index_sets.size()) return Value::set({});
  return Value::set({index_sets[dimension - 1].min, index_sets[dimension - 1].max});
}

template <std::size_t Dimension>
Value index_set(Invocation& call) {
  return index_set_in(call[0], Dimension);
}

Value index_set_of(Invocation& call) {
  return index_set_in(call[0], static_cast<std::size_t>(call[1].as_int()));
}

bool same_shape(const Array& left, const Array& right) {
  return (left.size() == 0 && right.size() == 0) ||
         std::ranges::equal(left.index_sets(), right.index_sets());
}

Value index_sets_agree(Invocation& call) {
  return Value::boolean(same_shape(call[0].as_array(), call[1].as_array()));
}

/// The first array, once it is known to have the shape of the second.
Value same_shaped(Invocation& call) {
  const Array& left = call[0].as_array();
  const Array& right = call[1].as_array();
  if (!same_shape(left, right)) {
    throw EvaluationError(fmt::format(
        "the arrays must have the same index sets, but they have {} and {}; array1d renumbers an "
        "array from 1",
        shape_text(left.index_sets()), shape_text(right.index_sets())));
  }
  return call[0];
}

Value reshaped(std::span<const IntRange> shape, const Value& array) {
  if (std::ranges::equal(shape, array.as_array().index_sets())) return array;
  const auto size = static_cast<Int>(array.as_array().size());
  if (const Int count = element_count(shape); count != size) {
    throw EvaluationError(
        fmt::format("the index sets {} call for {} elements, but the array has {}",
                    shape_text(shape), count, size));
  }
  return Value::array_view(shape, array);
}

Value array1d(Invocation& call) {
  const IntRange from_one{1, static_cast<Int>(call[0].as_array().size())};
  return reshaped({&from_one, 1}, call[0]);
}

/// (index set, ..., array)
Value array_nd(Invocation& call) {
  return reshaped(span_of(shape_of(call.arguments.first(call.size() - 1))), call.arguments.back());
}

/// (array of index sets, array)
Value reshape(Invocation& call) { return reshaped(span_of(shape_of(call[0].parts())), call[1]); }

Value reshape_like(Invocation& call) { return reshaped(call[0].as_array().index_sets(), call[1]); }

/// The elements of a box, which holds at least one, under a new shape. A run is shared.
Value cut(const Value& array, const Shape& box, const Shape& shape) {
  const auto index_sets = array.as_array().index_sets();
  const auto position_of = [&](const auto& index_in) {
    std::size_t position = 0;
    for (std::size_t d = 0; d < box.size(); ++d) {
      position = position * size_of(index_sets[d]) +
                 static_cast<std::size_t>(index_in(d) - index_sets[d].min);
    }
    return position;
  };
  const auto count = static_cast<std::size_t>(element_count(span_of(box)));
  const std::size_t first = position_of([&](std::size_t d) { return box[d].min; });
  const std::size_t last = position_of([&](std::size_t d) { return box[d].max; });
  if (last - first + 1 == count) return Value::array_view(span_of(shape), array, first);

  std::vector<Value> elements;
  elements.reserve(count);
  Shape rest = box;
  // Each turn takes the line along the last dimension that has several indices.
  std::size_t along = box.size() - 1;
  std::size_t stride = 1;
  for (; box[along].min == box[along].max; --along) stride *= size_of(index_sets[along]);
  const std::size_t length = size_of(box[along]);
  while (elements.size() < count) {
    const Value* line = &array.as_array()[position_of([&](std::size_t d) { return rest[d].min; })];
    for (std::size_t i = 0; i < length; ++i) elements.emplace_back(line[i * stride]);
    for (std::size_t d = along; d-- > 0 && ++rest[d].min > box[d].max;) rest[d] = box[d];
  }
  return Value::array(span_of(shape), std::move(elements));
}

// A table's columns are cut out again for each constraint on it, so the matrix keeps them.
Value column(const Runtime& runtime, const Value& matrix, const Shape& box, const Shape& shape) {
  const IntRange all = matrix.as_array().index_sets()[1];
  std::vector<Value>& columns = matrix.as_array().rare_cache(runtime.epoch).columns;
  columns.resize(size_of(all));
  Value& known = columns[static_cast<std::size_t>(box[1].min - all.min)];
  if (known.is(Kind::None)) known = cut(matrix, box, shape);
  return known;
}

/// (array, one range per dimension, whether each dimension is kept)
Value slice(Invocation& call) {
  const auto index_sets = call[0].as_array().index_sets();
  Shape box = shape_of(call[1].parts());
  if (box.size() != index_sets.size()) {
    throw EvaluationError("a slice needs one range for each dimension of the array");
  }
  Shape shape;
  for (std::size_t d = 0; d < box.size(); ++d) {
    IntRange& range = box[d];
    if (range.min == -infinity) range.min = index_sets[d].min;
    if (range.max == infinity) range.max = index_sets[d].max;
    if (!range.empty() && (range.min < index_sets[d].min || range.max > index_sets[d].max)) {
      return call.undefined("the slice reaches outside the array");
    }
    if (call[2].parts()[d].as_bool()) shape.push_back(range);
  }
  if (element_count(span_of(box)) == 0) return Value::array(span_of(shape), {});
  // With a single row or column the result is a view, which would keep the matrix alive for ever.
  const bool is_column = box.size() == 2 && !call[2].parts()[1].as_bool() && shape.size() == 1 &&
                         box[0] == index_sets[0] && box[0].size() > 1 && index_sets[1].size() > 1;
  return is_column ? column(call.runtime, call[0], box, shape) : cut(call[0], box, shape);
}

/// (keys, values, dimensions), where a key is an integer or a tuple of them.
Value indexed_array(Invocation& call) {
  const auto keys = call[0].parts();
  const auto values = call[1].parts();
  if (keys.size() != values.size()) {
    throw EvaluationError(
        fmt::format("there are {} indices for {} elements", keys.size(), values.size()));
  }
  Shape shape(static_cast<std::size_t>(call[2].as_int()));
  const auto index_in = [](const Value& key, std::size_t d) {
    return (key.is(Kind::Tuple) ? key.parts()[d] : key).as_int();
  };
  for (const Value& key : keys) {
    for (std::size_t d = 0; d < shape.size(); ++d) {
      const Int index = index_in(key, d);
      shape[d] = shape[d].empty()
                     ? IntRange{index, index}
                     : IntRange{std::min(shape[d].min, index), std::max(shape[d].max, index)};
    }
  }
  const auto mismatch = [&] {
    return EvaluationError(fmt::format("the indices must name each element of {} exactly once",
                                       shape_text(span_of(shape))));
  };
  if (element_count(span_of(shape)) != static_cast<Int>(values.size())) throw mismatch();

  std::vector<Value> elements(values.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    std::size_t position = 0;
    for (std::size_t d = 0; d < shape.size(); ++d) {
      position = position * size_of(shape[d]) +
                 static_cast<std::size_t>(index_in(keys[i], d) - shape[d].min);
    }
    if (!elements[position].is(Kind::None)) throw mismatch();
    elements[position] = values[i];
  }
  return Value::array(span_of(shape), std::move(elements));
}

/// Puts the second argument behind the first along a dimension, whose indices then start at 1.
Value joined(const Invocation& call, std::size_t dimension) {
  const Array& left = call[0].as_array();
  const Array& right = call[1].as_array();
  call.runtime.check_array_size(static_cast<Int>(left.size() + right.size()));
  const Array& model = left.size() == 0 && right.size() != 0 ? right : left;
  Shape shape(model.index_sets().begin(), model.index_sets().end());
  for (std::size_t d = 0; d < shape.size() && left.size() != 0 && right.size() != 0; ++d) {
    if (d != dimension && left.index_sets()[d] != right.index_sets()[d]) {
      throw EvaluationError(fmt::format(
          "arrays with the index sets {} and {} cannot be joined along dimension {}",
          shape_text(left.index_sets()), shape_text(right.index_sets()), dimension + 1));
    }
  }
  const auto extent = [&](const Array& array) {
    const bool counts = array.size() != 0 || model.size() == 0;
    return counts && dimension < array.index_sets().size() ? array.index_sets()[dimension].size()
                                                           : 0;
  };
  shape[dimension] = {1, extent(left) + extent(right)};

  const auto blocks = static_cast<std::size_t>(element_count(span_of(shape).first(dimension)));
  std::vector<Value> elements;
  elements.reserve(left.size() + right.size());
  for (std::size_t block = 0; block < blocks; ++block) {
    for (const Array* array : {&left, &right}) {
      const std::size_t block_size = array->size() / blocks;
      const auto run = array->elements().subspan(block * block_size, block_size);
      elements.insert(elements.end(), run.begin(), run.end());
    }
  }
  return Value::array(span_of(shape), std::move(elements));
}

Value array_concat(Invocation& call) {
  const Array& left = call[0].as_array();
  const std::span<const Value> right = call[1].parts();
  // An object among the new elements could hold the array itself, which would then never be freed.
  constexpr std::size_t many_times = 16;
  if (left.index_sets().size() != 1 || right.empty() || left.size() < many_times * right.size() ||
      std::ranges::any_of(right, &Value::is_object)) {
    return joined(call, 0);
  }
  call.runtime.check_array_size(static_cast<Int>(left.size() + right.size()));
  return Value::extended_list(call[0], right);
}

/// The dimension, from 0, that the third argument counts from 1.
std::size_t chosen_dimension(const Invocation& call) {
  const auto dimension = static_cast<std::size_t>(call[2].as_int());
  if (dimension > call[0].as_array().index_sets().size()) {
    throw EvaluationError(fmt::format("the array has no dimension {}", dimension));
  }
  return dimension - 1;
}

/// (array, array, dimension)
Value concat_along(Invocation& call) { return joined(call, chosen_dimension(call)); }

/// (array, indices, dimension)
Value select_along(Invocation& call) {
  const Array& array = call[0].as_array();
  const std::size_t dimension = chosen_dimension(call);
  const IntRange available = array.index_sets()[dimension];
  const auto indices = call[1].parts();
  for (const Value& index : indices) {
    if (!available.contains(index.as_int())) return call.undefined("an index is out of range");
  }
  const auto stride =
      static_cast<std::size_t>(element_count(array.index_sets().subspan(dimension + 1)));
  if (!available.empty()) {
    const Int across = static_cast<Int>(array.size()) / available.size();
    call.runtime.check_array_size(saturating_multiply(across, std::ssize(indices)));
  }
  std::vector<Value> elements;
  for (std::size_t block = 0; block < array.size(); block += stride * size_of(available)) {
    for (const Value& index : indices) {
      const auto offset = static_cast<std::size_t>(index.as_int() - available.min);
      const auto run = array.elements().subspan(block + offset * stride, stride);
      elements.insert(elements.end(), run.begin(), run.end());
    }
  }
  Shape shape(array.index_sets().begin(), array.index_sets().end());
  shape[dimension] = {1, static_cast<Int>(indices.size())};
  return Value::array(span_of(shape), std::move(elements));
}

Value reverse(Invocation& call) {
  const auto elements = call[0].parts();
  return call[0].with_parts({elements.rbegin(), elements.rend()});
}

bool precedes(const Value& left, const Value& right) { return compare(left, right) < 0; }

template <bool Greatest>
Value index_of_extreme(Invocation& call) {
  const auto elements = call[0].parts();
  if (elements.empty()) return call.undefined("an empty array has no least or greatest element");
  const auto found = Greatest ? std::max_element(elements.begin(), elements.end(), precedes)
                              : std::min_element(elements.begin(), elements.end(), precedes);
  return Value::integer(call[0].as_array().index_sets()[0].min + (found - elements.begin()));
}

/// (array of integers, integer, set): the indices in the set at which the array has that integer.
Value indices_of(Invocation& call) {
  const Array& array = call[0].as_array();
  const IntRange all = array.index_sets()[0];
  const Int wanted = call[1].as_int();
  if (!call[2].as_set().is_finite()) {
    throw EvaluationError("a generator cannot run over an infinite set");
  }
  IntRangeSet found;
  for (const IntRange& range : call[2].as_set().ranges_meeting(all)) {
    const auto first = array.elements().begin() + (std::max(range.min, all.min) - all.min);
    const auto last = array.elements().begin() + (std::min(range.max, all.max) - all.min) + 1;
    const auto is_wanted = [wanted](const Value& element) { return element.as_int() == wanted; };
    for (auto at = first; (at = std::find_if(at, last, is_wanted)) != last; ++at) {
      const Int index = all.min + (at - array.elements().begin());
      found.append({index, index});
    }
  }
  return Value::set(std::move(found));
}

constexpr Builtin array_table[] = {
    {"indices_of", indices_of},
    {"length", length},
    {"index_set_1", index_set<1>},
    {"index_set_2", index_set<2>},
    {"index_set_3", index_set<3>},
    {"index_set_4", index_set<4>},
    {"index_set_5", index_set<5>},
    {"index_set_6", index_set<6>},
    {"index_set_of", index_set_of},
    {"index_sets_agree", index_sets_agree},
    {"same_shaped", same_shaped},
    {"array1d", array1d},
    {"array_nd", array_nd},
    {"reshape", reshape},
    {"reshape_like", reshape_like},
    {"slice", slice},
    {"indexed_array", indexed_array},
    {"array_concat", array_concat},
    {"concat_along", concat_along},
    {"select_along", select_along},
    {"reverse", reverse},
    {"arg_min", index_of_extreme<false>},
    {"arg_max", index_of_extreme<true>},
};

}  // namespace

BuiltinTable array_builtins() { return array_table; }

}  // namespace nanozinc::engine
