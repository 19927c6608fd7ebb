// The items of a JSON array while it is read. A long run of numbers or of Booleans gets
// no tree for each, and its items then have the place of the whole array.
#pragma once

#include <vector>

#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

class JsonItems {
 public:
  /// These three are false if the item must come as a tree.
  bool add_integer(Int value) {
    if (!floats_.empty())
      return floats_.size() >= long_run && is_exact(value) && add_float(static_cast<double>(value));
    if (!trees_.empty() || !booleans_.empty()) return false;
    integers_.push_back(value);
    return true;
  }
  bool add_float(double value) {
    if (!trees_.empty() || !booleans_.empty() || !integers_.empty()) return false;
    floats_.push_back(value);
    return true;
  }
  bool add_boolean(bool value) {
    if (booleans_.empty()) return false;
    booleans_.push_back(value ? 1 : 0);
    return true;
  }
  /// `whole` is the place of the array.
  void add_tree(Expr tree, Span whole);

  void expect_integers(std::size_t count) { integers_.reserve(count); }
  std::size_t integer_count() const { return integers_.size(); }
  Expr take_array(Span span);

 private:
  static constexpr std::size_t long_run = 32;

  static bool is_exact(Int value) { return value > -(Int{1} << 53U) && value < Int{1} << 53U; }
  void pack_trees();

  /// At most one of these holds anything.
  std::vector<Int> integers_;
  std::vector<double> floats_;
  std::vector<std::uint32_t> booleans_;
  Exprs trees_;
};

}  // namespace nanozinc::engine::syntax
