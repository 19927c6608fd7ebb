// Writes the store as a FlatZinc file.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "store/store.hpp"

namespace nanozinc::engine {

/// Something that the solver is to print with each solution.
struct FlatZincOutput {
  /// Used as it is if FlatZinc allows it and it is the first of that name. May be empty.
  std::string name;
  VarType type = VarType::Int;
  /// One variable or constant if there are no index sets, and else the elements of an array.
  std::vector<Term> values;
  std::vector<IntRange> index_sets;
};

struct FlatZincOptions {
  std::span<const FlatZincOutput> outputs;
  /// Whether the solver takes a predicate such as "int_le_imp", which then stands for the `_reif`
  /// call where Reification::Implies is enough. Asked once per name. None does if this is empty.
  std::function<bool(std::string_view predicate)> takes_half_reified;
};

/// Takes the text piece by piece, and may throw.
using TextSink = std::function<void(std::string_view text)>;

/// Returns the identifier under which each output is printed.
std::vector<std::string> write_flatzinc(const Store& store, const FlatZincOptions& options,
                                        const TextSink& sink);

}  // namespace nanozinc::engine
