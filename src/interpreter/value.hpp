// What a register holds.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "store/term.hpp"
#include "support/int_range_set.hpp"

namespace nanozinc::engine {

/// A value's kind may be narrower than its type: a `var int` may be an Int, and a `var opt int` may
/// be Absent, an Int, an IntVar or an Optional. Enum members are Ints, and the members of a set of
/// Booleans are 0 and 1.
enum class Kind : std::uint8_t {
  /// No value. A builtin returns it when its result is undefined.
  None,
  Absent,
  Bool,
  Int,
  Float,
  BoolVar,
  IntVar,
  FloatVar,
  SetVar,
  // The rest point to immutable, counted objects.
  String,
  IntSet,
  FloatSet,
  Array,
  /// A tuple, or a record with its fields sorted by name.
  Tuple,
  /// An option whose occurrence is a variable.
  Optional,
  Annotation,
};

class Value;
class Array;
class ValueStack;

/// The count is not atomic: values never leave their instance.
struct Object {
  std::uint32_t references = 1;
};

class Value {
 public:
  Value() = default;
  [[gnu::always_inline]] Value(const Value& other) noexcept
      : payload_(other.payload_), kind_(other.kind_) {
    retain();
  }
  Value(Value&& other) noexcept
      : payload_(other.payload_), kind_(std::exchange(other.kind_, Kind::None)) {}
  [[gnu::always_inline]] Value& operator=(const Value& other) noexcept {
    other.retain();
    replace(other.kind_, other.payload_);
    return *this;
  }
  [[gnu::always_inline]] Value& operator=(Value&& other) noexcept {
    replace(std::exchange(other.kind_, Kind::None), other.payload_);
    return *this;
  }
  [[gnu::always_inline]] ~Value() { release(); }

  /// A copy that counts no reference. It must not be destroyed, nor outlive the original.
  struct Loan {};
  Value(Loan /*tag*/, const Value& other) : payload_(other.payload_), kind_(other.kind_) {}

  static Value absent() { return {Kind::Absent, 0}; }
  static Value boolean(bool value) { return {Kind::Bool, value ? 1 : 0}; }
  static Value integer(Int value) { return {Kind::Int, value}; }
  static Value real(double value) { return {Kind::Float, std::bit_cast<Int>(value)}; }
  /// A Bool if the literal is constant.
  static Value literal(Literal value) {
    return {value.is_constant() ? Kind::Bool : Kind::BoolVar, value.code()};
  }
  static Value variable(VarId var, VarType type) {
    static_assert(static_cast<int>(Kind::SetVar) - static_cast<int>(Kind::BoolVar) ==
                  static_cast<int>(VarType::Set));
    if (type == VarType::Bool) return literal(Literal(var));
    return {static_cast<Kind>(static_cast<int>(Kind::BoolVar) + static_cast<int>(type)),
            var.index()};
  }
  static Value string(std::string text);
  static Value set(IntRangeSet set);
  /// The ranges ascend and do not touch.
  static Value float_set(std::vector<FloatRange> ranges);
  /// Indexed from 1.
  static Value array(std::vector<Value> elements);
  /// The sizes of the index sets multiply to the number of elements.
  static Value array(std::span<const IntRange> index_sets, std::vector<Value> elements);
  /// Indexed from 1. It takes over the memory of the stack.
  static Value array_of_stack(ValueStack&& elements);
  /// A run of another array's elements, which it shares, under new index sets.
  static Value array_view(std::span<const IntRange> index_sets, const Value& array,
                          std::size_t offset = 0);
  /// The list with more elements behind it, indexed from 1. Its elements are shared where there is
  /// unused room after them, so that to extend a list again and again takes linear time.
  static Value extended_list(const Value& list, std::span<const Value> more);
  static Value tuple(std::vector<Value> fields);
  /// Absent or the value itself if `occurs` is constant.
  static Value optional(Literal occurs, Value value);
  static Value annotation(std::string name, std::vector<Value> arguments = {});

  Kind kind() const { return kind_; }
  bool is(Kind kind) const { return kind_ == kind; }
  bool is_var() const { return kind_ >= Kind::BoolVar && kind_ <= Kind::SetVar; }
  bool is_object() const { return kind_ >= Kind::String; }

  bool as_bool() const { return payload_.bits != 0; }
  /// Of an Int or a Bool.
  Int as_int() const { return payload_.bits; }
  /// Of an Int that is not the greatest.
  void increment() { ++payload_.bits; }
  double as_float() const { return std::bit_cast<double>(payload_.bits); }
  /// Of a Bool or a BoolVar.
  Literal as_literal() const {
    return Literal::from_code(static_cast<std::uint32_t>(payload_.bits));
  }
  /// Of any variable; a BoolVar loses its sign.
  VarId as_var() const {
    return is(Kind::BoolVar) ? as_literal().var() : VarId(static_cast<std::size_t>(payload_.bits));
  }
  /// A string's text, or an annotation's name.
  const std::string& as_string() const;
  const IntRangeSet& as_set() const;
  /// Of an IntSet.
  bool has_member(Int value) const;
  /// Of a FloatSet, or of an empty IntSet, since `{}` has either type.
  std::span<const FloatRange> as_float_set() const;
  const Array& as_array() const;
  const Object& object() const { return *payload_.object; }
  /// An array's elements, a tuple's fields, an annotation's arguments, or an Optional's occurrence
  /// and value. Empty for any other kind.
  std::span<const Value> parts() const;
  /// The same kind of value, with the same index sets or name, made of other parts.
  Value with_parts(std::vector<Value> parts) const;

  /// The same scalar, or the very same object.
  bool is_identical(const Value& other) const {
    return kind_ == other.kind_ &&
           std::bit_cast<Int>(payload_) == std::bit_cast<Int>(other.payload_);
  }

 private:
  union Payload {
    Int bits;
    Object* object;
  };

  Value(Kind kind, Int bits) : payload_{.bits = bits}, kind_(kind) {}
  template <typename Made, typename... Arguments>
  static Value make(Kind kind, Arguments&&... arguments);

  [[gnu::always_inline]] void retain() const {
    if (is_object()) [[unlikely]] {
      ++payload_.object->references;
    }
  }
  [[gnu::always_inline]] void release() {
    if (is_object()) [[unlikely]] {
      if (--payload_.object->references == 0) destroy(kind_, payload_.object);
    }
  }
  [[gnu::always_inline]] void replace(Kind kind, Payload payload) {
    release();
    kind_ = kind;
    payload_ = payload;
  }
  static void destroy(Kind kind, Object* object) noexcept;

  Payload payload_{.bits = 0};
  Kind kind_ = Kind::None;
};

/// Elements in row-major order.
class Array : public Object {
 public:
  Array(std::span<const IntRange> index_sets, std::vector<Value> elements);
  Array(std::span<const IntRange> index_sets, Value owner, std::span<const Value> elements);
  explicit Array(std::unique_ptr<ValueStack> elements);
  ~Array();

  std::span<const IntRange> index_sets() const { return {index_sets_.data(), index_sets_.size()}; }
  /// Of the first index set. An access would wait for one more load if it looked there.
  Int first_index() const { return first_index_; }
  std::span<const Value> elements() const { return elements_; }
  std::size_t size() const { return elements_.size(); }
  /// The array whose elements it shares, or None.
  const Value& owner() const { return owner_; }
  const Value& operator[](std::size_t position) const { return elements_[position]; }

  /// What has been worked out about the array, so that passing it in a loop costs no pass over it.
  struct Cache {
    std::size_t hash = 0;
    Term term;
    /// The term holds until the next pop.
    std::uint64_t term_epoch = 0;
  };
  /// The same for what few arrays need.
  struct RareCache {
    /// Of a matrix: the columns that have been cut out, and None for the others.
    std::vector<Value> columns;
    /// The rest holds until the next pop.
    std::uint64_t epoch = 0;
    /// Of a matrix: the terms of the rows and of the columns that have been asked for.
    std::unordered_map<Int, Term> lines;
    /// All elements are integers, or variables, that lie within this. Empty if that is not known.
    IntRange hull;
  };
  RareCache& rare_cache(std::uint64_t epoch) const;
  Cache& cache() const { return cache_; }

 private:
  friend class Value;

  std::span<const Value> elements_;
  boost::container::small_vector<IntRange, 2> index_sets_;
  Int first_index_ = index_sets_.empty() ? 1 : index_sets_[0].min;
  /// One of these three holds the elements. Those of an extended list may follow in `storage_`.
  mutable std::vector<Value> storage_;
  std::unique_ptr<ValueStack> stack_;
  Value owner_;
  mutable Cache cache_;
  mutable std::unique_ptr<RareCache> rare_cache_;
};

struct IntSetObject : Object {
  IntRangeSet set;
  /// A bit for each member from `least` on. Zero until a set that fits is first asked for one.
  mutable std::uint64_t bits = 0;
  mutable Int least = 0;

  bool has_member_without_bits(Int value) const;
};

inline const Array& Value::as_array() const { return *static_cast<const Array*>(payload_.object); }

inline const IntRangeSet& Value::as_set() const {
  return static_cast<const IntSetObject*>(payload_.object)->set;
}

inline bool Value::has_member(Int value) const {
  const auto& object = *static_cast<const IntSetObject*>(payload_.object);
  if (object.bits == 0) return object.has_member_without_bits(value);
  const auto place = static_cast<std::uint64_t>(value) - static_cast<std::uint64_t>(object.least);
  // Without a branch, since the outcome is hard to predict.
  return ((object.bits >> (place % 64)) & (place < 64 ? 1U : 0U)) != 0;
}

/// Structural equality. Variables are equal only to themselves.
bool operator==(const Value& left, const Value& right);
std::size_t hash_of(const Value& value);
/// MiniZinc's order on parameters of one type: negative, zero or positive. Absent comes first.
int compare_any(const Value& left, const Value& right);
inline int compare(const Value& left, const Value& right) {
  if (!left.is(Kind::Int) || !right.is(Kind::Int)) return compare_any(left, right);
  return int{left.as_int() > right.as_int()} - int{left.as_int() < right.as_int()};
}

}  // namespace nanozinc::engine
