// What has to be settled about a FlatZinc file before any of it is written: names, declarations of
// predicates, and the arrays that calls share.
#pragma once

#include <map>
#include <unordered_map>

#include "store/flatzinc/text_buffer.hpp"
#include "store/flatzinc/writer.hpp"

namespace nanozinc::engine {

/// The type of a parameter or an array, as far as the values given for it tell.
struct ValueType {
  std::string_view base = "int";
  bool is_var = false;
  bool is_array = false;
};

std::string_view base_name(VarType type);

/// False if constraints have to say the rest of the variable's domain.
bool declaration_says_all(const Store& store, const VariableRecord& record);

inline bool may_share_arrays(const ConstraintRecord& record) {
  return record.primitive >= Primitive::ArrayBoolElement;
}

struct FlatZincLayout {
  /// An alias has no name, nor has a fixed variable that is written as its value.
  enum class Naming : std::uint8_t { None, ByNumber, ByOutput };

  struct Predicate {
    std::string name;
    /// Empty if the solver takes no half-reified form.
    std::string half_name;
    /// How a call starts under each name.
    Phrase opening;
    Phrase half_opening;
    bool needs_declaration = false;
    bool half_asked = false;
  };

  struct SharedArray {
    ValueType type;
    /// For its name.
    Int number = 0;
  };

  FlatZincLayout(const Store& store, const FlatZincOptions& options);

  Naming naming(VarId var) const { return namings[var.index()]; }
  bool has_name(VarId var) const { return naming(var) != Naming::None; }
  bool is_half_reified(const Store& store, const ConstraintRecord& record) const {
    return record.reification == Reification::Implies &&
           !predicates[store.predicate_of(record).index()].half_name.empty();
  }
  /// Null unless calls share the array.
  const SharedArray* find_shared(Term array) const {
    const auto found = shared_arrays.find(array.payload());
    return found != shared_arrays.end() ? &found->second : nullptr;
  }

  /// Starts every name that is made up, and none of the caller's.
  Phrase prefix;
  std::span<const FlatZincOutput> outputs;
  /// One for each output.
  std::vector<std::string> identifiers;
  std::vector<Naming> namings;
  /// Of the variables that are declared under the name of an output.
  std::unordered_map<std::uint32_t, std::size_t> output_of;
  /// Those whose declarations do not say all.
  std::vector<VarId> loosely_declared;
  std::vector<Predicate> predicates;
  bool has_half_reified = false;
  std::map<std::string, std::vector<ValueType>> declarations;
  /// By their places in the store.
  std::map<Int, SharedArray> shared_arrays;
};

}  // namespace nanozinc::engine
