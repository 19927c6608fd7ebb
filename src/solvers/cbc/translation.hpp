// From a flat program that the linear library has rewritten to columns and rows.
#pragma once

#include <nanozinc/backend.hpp>

#include <optional>
#include <string_view>
#include <vector>

#include "linear_program.hpp"

namespace nanozinc::cbc {

class Translation {
 public:
  static bool takes(std::string_view predicate);

  /// Throws UnsupportedError for a variable or a number that no column can hold.
  explicit Translation(const Search& search);

  LinearProgram& program() { return program_; }
  int column_of(FlatVariable variable) const { return views_[variable.index()]->column; }
  Value value_of(FlatVariable variable, const Point& point) const;

 private:
  /// A Boolean, its negation, and their integer and float forms all share one column.
  struct View {
    int column = 0;
    /// The variable is 1 minus the column.
    bool is_flipped = false;
  };
  /// A linear expression, in which a column may repeat.
  struct Sum {
    std::vector<Entry> entries;
    double constant = 0;
  };

  View view_of(FlatVariable variable);
  void adopt(FlatVariable variable, View view);
  int add_column(Column column);
  void add(Sum& sum, double factor, FlatTerm term);
  void add_row(Sum sum, double lower, double upper);

  void post_link(FlatConstraint link);
  void post(FlatConstraint constraint);
  void post_choice(FlatConstraint choice);
  void exclude_holes(FlatVariable variable);
  void set_start(FlatVariable variable, const Value& value);

  LinearProgram program_;
  /// These two are by the index of a variable.
  std::vector<std::optional<View>> views_;
  std::vector<bool> avoids_holes_;
};

}  // namespace nanozinc::cbc
