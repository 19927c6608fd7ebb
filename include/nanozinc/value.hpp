// Values of every MiniZinc type, as they go into data and calls and come out of solutions.
//
//   nz::Value size = 8;
//   nz::Value distances = std::vector<std::vector<int>>{{0, 4}, {4, 0}};   // two dimensions
//   nz::Value job = nz::Value::record({{"length", 3}, {"machine", nz::Value::member("Lathe")}});
//   std::int64_t length = job.field("length").as_int();
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace nanozinc {

class Variable;
namespace engine {
struct ValueParts;
}

/// The end of a range of integers that has no upper bound. `-unbounded` is the lower one.
inline constexpr std::int64_t unbounded = std::numeric_limits<std::int64_t>::max();

/// The integers from `min` to `max`, both included.
struct IntRange {
  std::int64_t min = 1;
  std::int64_t max = 0;

  bool empty() const { return min > max; }
  /// `unbounded` if there are that many or more.
  std::int64_t size() const;
  bool operator==(const IntRange&) const = default;
};

/// The floats from `min` to `max`, both included. The ends may be infinite.
struct FloatRange {
  double min = 1;
  double max = 0;

  bool operator==(const FloatRange&) const = default;
};

/// A set of integers.
class IntSet {
 public:
  IntSet() = default;
  static IntSet range(std::int64_t min, std::int64_t max);
  /// The values may come in any order, and repeat.
  static IntSet of(std::vector<std::int64_t> values);
  /// The ranges may come in any order, overlap, or be empty.
  static IntSet of_ranges(const std::vector<IntRange>& ranges);

  /// Ascending, with gaps between them.
  const std::vector<IntRange>& ranges() const { return ranges_; }
  /// Ascending. Throws UsageError if the set is infinite.
  std::vector<std::int64_t> values() const;
  bool empty() const { return ranges_.empty(); }
  /// `unbounded` if there are that many or more.
  std::int64_t size() const;
  /// These two throw UsageError if the set is empty.
  std::int64_t min() const;
  std::int64_t max() const;
  bool contains(std::int64_t value) const;
  bool operator==(const IntSet&) const = default;

 private:
  std::vector<IntRange> ranges_;
};

/// An immutable value. A copy is cheap, and any thread may read it. A reader that does not suit the
/// value's kind, and an index or field that it lacks, throw UsageError.
class Value {
 public:
  enum class Kind : std::uint8_t {
    Absent,  ///< `<>`
    Bool,
    Int,
    Float,
    String,
    Member,  ///< Of an enum.
    Set,     ///< Of integers, Booleans or the members of an enum.
    FloatSet,
    Array,
    Tuple,
    Record,
    Annotation,
    Variable,  ///< Only as an argument of Instance::call.
  };

  /// The absent value.
  Value() = default;
  Value(std::nullopt_t) {}
  template <std::same_as<bool> Bool>
  Value(Bool value) : kind_(Kind::Bool), integer_(value ? 1 : 0) {}
  template <std::integral Integer>
  requires(!std::same_as<Integer, bool>) Value(Integer value)
      : kind_(Kind::Int), integer_(narrow<std::int64_t>(+value)) {}
  Value(double value);
  Value(std::string text);
  Value(std::string_view text) : Value(std::string(text)) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(IntSet set);
  Value(const Variable& variable);
  template <typename T>
  Value(const std::optional<T>& option) : Value(option ? Value(*option) : Value()) {}
  /// An array indexed from 1. Nested vectors, all of one length, give further dimensions.
  template <typename T>
  Value(const std::vector<T>& elements) : Value(array({elements.begin(), elements.end()})) {}
  template <typename T>
  Value(const std::set<T>& members) : Value(set({members.begin(), members.end()})) {}
  template <typename... T>
  Value(const std::tuple<T...>& fields)
      : Value(std::apply([](const T&... each) { return tuple({Value(each)...}); }, fields)) {}

  /// The member of an enum that MiniZinc writes so, such as "Red" or "Depot(2)".
  static Value member(std::string name);
  /// Of integers, Booleans, floats or members. A set of members also defines an enum, in its order.
  static Value set(std::vector<Value> members);
  static Value float_set(std::vector<FloatRange> ranges);
  /// Indexed from 1. Elements that are arrays, all of one shape, give further dimensions.
  static Value array(std::vector<Value> elements);
  /// The elements come in row-major order, as many as the index sets ask for.
  static Value array(std::vector<IntRange> index_sets, std::vector<Value> elements);
  static Value tuple(std::vector<Value> fields);
  static Value record(std::vector<std::pair<std::string, Value>> fields);
  static Value annotation(std::string name, std::vector<Value> arguments = {});

  Kind kind() const { return kind_; }
  bool is_absent() const { return kind_ == Kind::Absent; }

  bool as_bool() const;
  /// Also 0 or 1 for a Boolean, and the position from 1 for a member that came from an instance.
  std::int64_t as_int() const;
  /// Also of an integer.
  double as_float() const;
  /// A string's text, or the name of a member or an annotation.
  const std::string& as_string() const;
  /// The members of a set as `as_int` gives them.
  const IntSet& as_set() const;
  const std::vector<FloatRange>& as_float_set() const;
  /// Converts to `bool`, an integer type that is wide enough, a floating-point type, `std::string`,
  /// `IntSet`, `Value`, or a `std::optional`, `std::set` or `std::vector` of such. Nested vectors
  /// take an array dimension by dimension; a flat one takes it in row-major order.
  template <typename T>
  T as() const {
    return read(std::type_identity<T>());
  }

  /// An array's elements in row-major order, a tuple's fields, a record's in the order of
  /// `field_names`, or an annotation's arguments.
  std::span<const Value> elements() const;
  /// The members of a finite set, each of its own kind.
  std::vector<Value> members() const;
  /// One for each dimension of an array.
  const std::vector<IntRange>& index_sets() const;
  /// A record's, sorted.
  const std::vector<std::string>& field_names() const;

  /// An array's element, by the model's own indices: integers, members, or the names of members.
  const Value& at(std::initializer_list<Value> indices) const;
  /// The same for one dimension.
  const Value& operator[](const Value& index) const { return at({index}); }
  /// A tuple's field, counted from 1 as in MiniZinc.
  const Value& field(int position) const;
  const Value& field(std::string_view name) const;

  /// Of the same kind and content. Members are compared by name.
  friend bool operator==(const Value& left, const Value& right);

 private:
  friend struct engine::ValueParts;

  [[noreturn]] static void report_too_wide(const std::string& number);
  template <typename To, typename From>
  static To narrow(From number) {
    if (!std::in_range<To>(number)) report_too_wide(std::to_string(number));
    return static_cast<To>(number);
  }
  /// The arrays of one dimension less that an array is made of, or else its elements or members.
  std::vector<Value> rows(bool nested) const;

  template <typename T>
  static constexpr bool is_vector = requires(T vector) {
    vector.reserve(0);
  }
  &&!std::same_as<T, std::string>;

  template <std::integral T>
  T read(std::type_identity<T>) const {
    return narrow<T>(as_int());
  }
  template <std::floating_point T>
  T read(std::type_identity<T>) const {
    return static_cast<T>(as_float());
  }
  bool read(std::type_identity<bool>) const { return as_bool(); }
  std::string read(std::type_identity<std::string>) const { return as_string(); }
  IntSet read(std::type_identity<IntSet>) const { return as_set(); }
  Value read(std::type_identity<Value>) const { return *this; }
  template <typename T>
  std::optional<T> read(std::type_identity<std::optional<T>>) const {
    return is_absent() ? std::nullopt : std::optional<T>(as<T>());
  }
  template <typename T>
  std::set<T> read(std::type_identity<std::set<T>>) const {
    std::set<T> result;
    for (const Value& member : members()) result.insert(member.as<T>());
    return result;
  }
  template <typename T>
  std::vector<T> read(std::type_identity<std::vector<T>>) const {
    std::vector<T> result;
    for (const Value& row : rows(is_vector<T>)) result.push_back(row.as<T>());
    return result;
  }

  Kind kind_ = Kind::Absent;
  /// A Boolean, an integer, a member's position, or the bits of a float.
  std::int64_t integer_ = 0;
  std::shared_ptr<const engine::ValueParts> parts_;
};

/// The value as a MiniZinc expression.
std::string to_string(const Value& value);
std::ostream& operator<<(std::ostream& stream, const Value& value);

}  // namespace nanozinc
