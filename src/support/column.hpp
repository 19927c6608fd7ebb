// The elements of a long literal array, kept without a tree for each.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

/// Constants of one kind, in order. Those that have parts keep each in a further column.
struct Column {
  enum class Kind : std::uint8_t {
    Nothing,  ///< There is no value, or all are absent.
    Bool,
    Int,
    Float,
    String,  ///< A number says where each ends in `text`.
    Name,    ///< A number picks each from a list of names.
    Set,    ///< The one part has the two ends of each range, and a number says where each set ends.
    List,   ///< The one part has the elements, and a number says where each list ends.
    Tuple,  ///< There is a part for each field.
  };

  Kind kind = Kind::Nothing;
  /// With the absent values, which take no room but in `absences`.
  std::size_t size = 0;
  std::vector<std::uint32_t> absences;
  std::vector<Int> numbers;
  std::vector<double> floats;
  std::string text;
  std::vector<Column> parts;
  /// Of records, sorted.
  std::vector<std::string> field_names;

  /// False if it holds another kind. So are the others, and the column is then of no more use.
  bool become(Kind wanted) {
    if (kind != Kind::Nothing) return kind == wanted;
    kind = wanted;
    if (kind == Kind::Set || kind == Kind::List) parts.resize(1);
    return true;
  }
  [[gnu::flatten]] bool add(Kind wanted, Int number) {
    if (kind != wanted) [[unlikely]] {
      if (kind == Kind::Float && wanted == Kind::Int) return add_float(static_cast<double>(number));
      if (!become(wanted)) return false;
    }
    numbers.push_back(number);
    if (numbers.size() % batch == 0) prepare_batch();
    ++size;
    return true;
  }
  /// The integers become floats too.
  bool add_float(double number);
  bool add_string(std::string_view string) {
    text += string;
    return add(Kind::String, std::ssize(text));
  }
  bool add_absent() {
    absences.push_back(static_cast<std::uint32_t>(size++));
    return true;
  }
  /// Makes one set or list of all that its part has got since the last.
  bool close_run() { return add(kind, static_cast<Int>(parts[0].size)); }
  /// Makes one tuple or record of the last values of its parts, each of which must have got one.
  bool close_tuple();
  /// The part for a record's field, which the first record makes. Null if that lacked it, or if
  /// there are too many.
  Column* field(std::string_view name);

 private:
  /// So many numbers get their pages at once.
  static constexpr std::size_t batch = 8192;

  void prepare_batch();
};

struct ConstantTable {
  /// One per dimension, each indexed from 1.
  std::vector<Int> lengths;
  std::shared_ptr<const Column> elements;
  /// What each name stands for.
  std::vector<Int> members;
};

}  // namespace nanozinc::engine
