#include "interpreter/value.hpp"

#include <boost/container_hash/hash.hpp>
#include <nanozinc/error.hpp>

#include <algorithm>
#include <array>

#include "interpreter/value_stack.hpp"

namespace nanozinc::engine {
namespace {

struct StringObject : Object {
  std::string text;
};

struct FloatSetObject : Object {
  std::vector<FloatRange> ranges;
};

struct TupleObject : Object {
  std::vector<Value> fields;
};

struct OptionalObject : Object {
  std::array<Value, 2> parts;
};

struct AnnotationObject : Object {
  std::string name;
  std::vector<Value> arguments;
  int depth = 0;
};

// No other kind of value can hold its own kind, so this bounds every recursion over values.
constexpr int deepest_annotation = 200;

int annotation_depth(std::span<const Value> values) {
  int depth = 0;
  for (const Value& value : values) {
    if (!value.is_object()) continue;
    depth = std::max(depth, value.is(Kind::Annotation)
                                ? static_cast<const AnnotationObject&>(value.object()).depth
                                : annotation_depth(value.parts()));
  }
  return depth;
}

template <typename Number>
int order(Number left, Number right) {
  return left < right ? -1 : (right < left ? 1 : 0);
}

// Sets are ordered as the ascending lists of their members.
int compare_sets(std::span<const IntRange> left, std::span<const IntRange> right) {
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
    if (left[i].min != right[i].min) return order(left[i].min, right[i].min);
    if (left[i].max < right[i].max) return i + 1 == left.size() ? -1 : 1;
    if (left[i].max > right[i].max) return i + 1 == right.size() ? 1 : -1;
  }
  return order(left.size(), right.size());
}

int compare_sets(std::span<const FloatRange> left, std::span<const FloatRange> right) {
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
    if (left[i].min != right[i].min) return order(left[i].min, right[i].min);
    if (left[i].max != right[i].max) return order(left[i].max, right[i].max);
  }
  return order(left.size(), right.size());
}

std::size_t hash_of_parts(std::size_t hash, std::span<const Value> parts) {
  for (const Value& part : parts) boost::hash_combine(hash, hash_of(part));
  return hash;
}

}  // namespace

Array::Array(std::span<const IntRange> index_sets, std::vector<Value> elements)
    : index_sets_(index_sets.begin(), index_sets.end()), storage_(std::move(elements)) {
  elements_ = storage_;
}

Array::Array(std::span<const IntRange> index_sets, Value owner, std::span<const Value> elements)
    : elements_(elements),
      index_sets_(index_sets.begin(), index_sets.end()),
      owner_(std::move(owner)) {}

Array::Array(std::unique_ptr<ValueStack> elements)
    : elements_(elements->from(0)),
      index_sets_{IntRange{1, std::ssize(elements_)}},
      stack_(std::move(elements)) {}

Array::~Array() = default;

Array::RareCache& Array::rare_cache(std::uint64_t epoch) const {
  if (rare_cache_ == nullptr) rare_cache_ = std::make_unique<RareCache>();
  if (std::exchange(rare_cache_->epoch, epoch) != epoch) {
    rare_cache_->lines.clear();
    rare_cache_->hull = {};
  }
  return *rare_cache_;
}

bool IntSetObject::has_member_without_bits(Int value) const {
  const IntRange bounds = set.bounds();
  if (!bounds.empty() && bounds.size() <= 64 && set.is_finite()) {
    least = set.min();
    for (const IntRange& range : set.ranges()) {
      bits |= ~std::uint64_t{0} >> (64 - range.size()) << (range.min - least);
    }
  }
  return set.is_range() ? bounds.contains(value) : set.contains(value);
}

template <typename Made, typename... Arguments>
Value Value::make(Kind kind, Arguments&&... arguments) {
  Value value;
  value.payload_.object = new Made{std::forward<Arguments>(arguments)...};
  value.kind_ = kind;
  return value;
}

void Value::destroy(Kind kind, Object* object) noexcept {
  switch (kind) {
    case Kind::String: delete static_cast<StringObject*>(object); break;
    case Kind::IntSet: delete static_cast<IntSetObject*>(object); break;
    case Kind::FloatSet: delete static_cast<FloatSetObject*>(object); break;
    case Kind::Array: delete static_cast<Array*>(object); break;
    case Kind::Tuple: delete static_cast<TupleObject*>(object); break;
    case Kind::Optional: delete static_cast<OptionalObject*>(object); break;
    case Kind::Annotation: delete static_cast<AnnotationObject*>(object); break;
    default: break;
  }
}

Value Value::string(std::string text) {
  return make<StringObject>(Kind::String, Object{}, std::move(text));
}

Value Value::set(IntRangeSet set) {
  return make<IntSetObject>(Kind::IntSet, Object{}, std::move(set));
}

Value Value::float_set(std::vector<FloatRange> ranges) {
  // One form for the empty set keeps equality simple.
  if (ranges.empty()) return set({});
  return make<FloatSetObject>(Kind::FloatSet, Object{}, std::move(ranges));
}

Value Value::array(std::vector<Value> elements) {
  const IntRange index_set{1, static_cast<Int>(elements.size())};
  return array({&index_set, 1}, std::move(elements));
}

Value Value::array(std::span<const IntRange> index_sets, std::vector<Value> elements) {
  return make<Array>(Kind::Array, index_sets, std::move(elements));
}

Value Value::array_of_stack(ValueStack&& elements) {
  return make<Array>(Kind::Array, std::make_unique<ValueStack>(std::move(elements)));
}

Value Value::array_view(std::span<const IntRange> index_sets, const Value& array,
                        std::size_t offset) {
  std::size_t size = 1;
  for (const IntRange& index_set : index_sets) size *= static_cast<std::size_t>(index_set.size());
  // Views of views would form a chain as long as a recursion is deep.
  const Value& owner = array.as_array().owner();
  return make<Array>(Kind::Array, index_sets, owner.is_object() ? owner : array,
                     array.as_array().elements().subspan(size == 0 ? 0 : offset, size));
}

Value Value::extended_list(const Value& list, std::span<const Value> more) {
  const std::span<const Value> old = list.parts();
  const IntRange index_set{1, std::ssize(old) + std::ssize(more)};
  const Value& owner = list.as_array().owner().is_object() ? list.as_array().owner() : list;
  std::vector<Value>& storage = owner.as_array().storage_;
  if (std::to_address(old.end()) == std::to_address(storage.end()) &&
      storage.capacity() - storage.size() >= more.size()) {
    for (const Value& element : more) storage.push_back(element);
    return make<Array>(Kind::Array, std::span(&index_set, 1), owner,
                       std::span(old.data(), old.size() + more.size()));
  }
  std::vector<Value> elements;
  elements.reserve(old.size() + old.size() / 2 + more.size());
  elements.assign(old.begin(), old.end());
  elements.insert(elements.end(), more.begin(), more.end());
  return array(std::move(elements));
}

Value Value::tuple(std::vector<Value> fields) {
  return make<TupleObject>(Kind::Tuple, Object{}, std::move(fields));
}

Value Value::optional(Literal occurs, Value value) {
  if (occurs.is_constant()) return occurs.is_true() ? std::move(value) : absent();
  return make<OptionalObject>(Kind::Optional, Object{},
                              std::array<Value, 2>{literal(occurs), std::move(value)});
}

Value Value::annotation(std::string name, std::vector<Value> arguments) {
  const int depth = annotation_depth(arguments) + 1;
  if (depth > deepest_annotation) {
    throw EvaluationError("annotations are nested deeper than the limit of " +
                          std::to_string(deepest_annotation));
  }
  return make<AnnotationObject>(Kind::Annotation, Object{}, std::move(name), std::move(arguments),
                                depth);
}

const std::string& Value::as_string() const {
  if (is(Kind::Annotation)) return static_cast<const AnnotationObject*>(payload_.object)->name;
  return static_cast<const StringObject*>(payload_.object)->text;
}

std::span<const FloatRange> Value::as_float_set() const {
  if (!is(Kind::FloatSet)) return {};
  return static_cast<const FloatSetObject*>(payload_.object)->ranges;
}

std::span<const Value> Value::parts() const {
  switch (kind_) {
    case Kind::Array: return as_array().elements();
    case Kind::Tuple: return static_cast<const TupleObject*>(payload_.object)->fields;
    case Kind::Optional: return static_cast<const OptionalObject*>(payload_.object)->parts;
    case Kind::Annotation: return static_cast<const AnnotationObject*>(payload_.object)->arguments;
    default: return {};
  }
}

Value Value::with_parts(std::vector<Value> parts) const {
  switch (kind_) {
    case Kind::Array: return array(as_array().index_sets(), std::move(parts));
    case Kind::Tuple: return tuple(std::move(parts));
    case Kind::Optional: return optional(parts[0].as_literal(), std::move(parts[1]));
    case Kind::Annotation: return annotation(as_string(), std::move(parts));
    default: return *this;
  }
}

bool operator==(const Value& left, const Value& right) {
  if (left.is_identical(right)) return true;
  if (left.kind() != right.kind()) return false;
  switch (left.kind()) {
    case Kind::Float: return left.as_float() == right.as_float();
    case Kind::String: return left.as_string() == right.as_string();
    case Kind::IntSet: return left.as_set() == right.as_set();
    case Kind::FloatSet: return std::ranges::equal(left.as_float_set(), right.as_float_set());
    case Kind::Array:
      if (left.parts().empty() && right.parts().empty()) return true;
      if (!std::ranges::equal(left.as_array().index_sets(), right.as_array().index_sets())) {
        return false;
      }
      break;
    case Kind::Annotation:
      if (left.as_string() != right.as_string()) return false;
      break;
    case Kind::Tuple:
    case Kind::Optional: break;
    default: return false;
  }
  return std::ranges::equal(left.parts(), right.parts());
}

std::size_t hash_of(const Value& value) {
  auto hash = static_cast<std::size_t>(value.kind());
  if (value.is(Kind::Float)) {
    boost::hash_combine(hash, value.as_float());
  } else if (!value.is_object()) {
    boost::hash_combine(hash, value.as_int());
  } else if (value.is(Kind::Array)) {
    std::size_t& cached = value.as_array().cache().hash;
    if (cached == 0) cached = hash_of_parts(hash, value.parts()) | 1U;
    return cached;
  } else if (value.is(Kind::IntSet)) {
    for (const IntRange& range : value.as_set().ranges()) {
      boost::hash_combine(hash, range.min);
      boost::hash_combine(hash, range.max);
    }
  } else if (value.is(Kind::String) || value.is(Kind::Annotation)) {
    boost::hash_combine(hash, value.as_string());
  }
  return hash_of_parts(hash, value.parts());
}

int compare_any(const Value& left, const Value& right) {
  if (left.is(Kind::Absent) || right.is(Kind::Absent)) {
    return order(!left.is(Kind::Absent), !right.is(Kind::Absent));
  }
  if (left.is(Kind::FloatSet) || right.is(Kind::FloatSet)) {
    return compare_sets(left.as_float_set(), right.as_float_set());
  }
  if (!left.is_object()) {
    return left.is(Kind::Float) ? order(left.as_float(), right.as_float())
                                : order(left.as_int(), right.as_int());
  }
  if (left.is(Kind::IntSet)) return compare_sets(left.as_set().ranges(), right.as_set().ranges());
  if (left.is(Kind::String) || left.is(Kind::Annotation)) {
    if (const int by_text = left.as_string().compare(right.as_string())) return by_text;
  }
  const auto left_parts = left.parts();
  const auto right_parts = right.parts();
  for (std::size_t i = 0; i < std::min(left_parts.size(), right_parts.size()); ++i) {
    if (const int by_part = compare(left_parts[i], right_parts[i])) return by_part;
  }
  return order(left_parts.size(), right_parts.size());
}

}  // namespace nanozinc::engine
