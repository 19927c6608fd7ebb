// The parameter types of a function, which may be generic, and how arguments fit them.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "types/type_rules.hpp"

namespace nanozinc::engine::typed {

struct Pattern {
  enum class Kind : std::uint8_t { Concrete, Variable, Array, Structure };

  Kind kind = Kind::Concrete;
  /// All of a concrete type. Otherwise what is not generic: the var, opt and set around a variable,
  /// an array's dimensions, a structure's base and field names.
  Type type;
  /// `$T` or `$$E`.
  std::string_view variable;
  bool is_any = false;
  /// One per dimension, empty where it is concrete. A lone `$X` stands for all dimensions.
  std::vector<std::string_view> index_variables;
  /// The element, or the fields.
  std::vector<Pattern> parts;
};

struct Signature {
  std::vector<Pattern> parameters;
  Pattern result;
  bool is_generic = false;
  /// Whether some parameter takes a variable.
  bool takes_variables = false;
};

/// What the type-inst variables of one call stand for.
class Bindings {
 public:
  /// False if the argument cannot have that form.
  bool bind(const Pattern& pattern, const Type& argument);
  Type apply(const Pattern& pattern) const;
  bool has(std::string_view variable) const { return find(variable) != nullptr; }
  bool empty() const { return bindings_.empty(); }
  /// Makes integers of the variables that nothing has settled, all or only those met as `_`.
  void ground(bool anonymous_only);
  /// A variable that was met as two different enums, or an empty name.
  std::string_view mixed_variable() const { return mixed_; }

 private:
  struct Binding {
    std::string_view variable;
    Type type;
    /// Where it stands for all the dimensions of an array.
    Dimensions dimensions;
  };

  const Binding* find(std::string_view variable) const;
  Binding& entry(std::string_view variable);
  bool bind_variable(const Pattern& pattern, Type argument);
  bool bind_indices(const Pattern& pattern, const Type& array);
  bool widen(std::string_view variable, const Type& type);
  Dimensions dimensions(const Pattern& pattern) const;

  std::vector<Binding> bindings_;
  std::string_view mixed_;
};

/// An overload for arrays, with any coercion, beats one that takes the whole array as a `$T`.
inline constexpr int array_as_variable_cost = 4096;

struct Fit {
  int cost = 0;
  Bindings bindings;
};

/// `arguments` has one type per parameter, null where the default is used.
std::optional<Fit> fit(const Signature& signature, std::span<const Type* const> arguments,
                       EnumRule rule);

/// Every type-inst variable stands for integers.
Bindings integer_bindings(const Signature& signature);
bool takes_variables(const Pattern& pattern);
/// Whatever the type-inst variables are called.
bool have_same_parameters(const Signature& left, const Signature& right);

}  // namespace nanozinc::engine::typed
