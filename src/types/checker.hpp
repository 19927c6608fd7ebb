// From source text to typed trees, a batch at a time.
#pragma once

#include <nanozinc/program.hpp>

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.hpp"
#include "support/stop_poll.hpp"
#include "types/typed_tree.hpp"

namespace nanozinc::engine::syntax {
struct Unit;
}

namespace nanozinc::engine::typed {

enum class SourceKind : std::uint8_t { Model, Dzn, Json };

struct Input {
  SourcePtr source;
  SourceKind kind = SourceKind::Model;
  /// If set, these items stand for the source, which is not read.
  std::shared_ptr<const syntax::Unit> items;
};

/// The data may yet mend the fault: a name is unknown that an enum may bring, or a variable needs a
/// value.
struct NeedsDataError : TypeError {
  using TypeError::TypeError;
};

struct Symbols;

/// A copy is cheap, shares only what is immutable, and goes its own way, on any thread. The checker
/// keeps alive the sources that its trees point into. After a throw, roll back to a mark.
class Checker {
 public:
  explicit Checker(ProgramOptions options = {});
  Checker(const Checker& other);
  Checker& operator=(const Checker& other);
  ~Checker();

  /// Parses and checks the inputs as one batch, in which order does not matter. Data may assign the
  /// globals of earlier batches that have no value; `global` then gives the declaration with it.
  Items add(std::span<const Input> inputs);
  /// One expression over the top-level names. With `for_output`, variables count as par.
  ExprPtr check_expression(const SourcePtr& source, bool for_output);
  /// The same for one that could stand in a constraint item.
  ExprPtr check_condition(const SourcePtr& source);

  /// What reading, checking and lowering count their steps on.
  StopPoll& stop_poll();
  /// The stack that a recursive pass over its trees needs.
  std::size_t room_for_a_pass() const;

  std::size_t global_count() const;
  const Global& global(GlobalId id) const;
  std::optional<GlobalId> find_global(std::string_view name) const;
  /// The global that bears the enum's name, and is the set of its members.
  GlobalId enum_global(EnumId id) const;
  std::size_t enum_count() const;
  /// Sorted, and without those of the library.
  std::vector<std::string> model_names() const;
  /// As a model would write it.
  std::string type_name(const Type& type) const;

  /// The reference lasts until a rollback takes the function away.
  const Function& function(FunctionId id) const;
  /// Whether any function of that name is visible. Asked again, it allocates nothing.
  bool has_function(std::string_view name) const;
  /// What a call with these argument types would run, if that is no builtin.
  std::optional<FunctionId> find_function(std::string_view name, std::span<const Type> arguments);
  /// The `_reif` or `_imp` version of a predicate, whose last parameter is a `var bool`.
  std::optional<FunctionId> find_reified(FunctionId predicate, std::string_view suffix);

  /// The version of a predicate without parameters in which the state of the search, and all that
  /// depends on it, is variable. Throws a TypeError if some of that has to be a parameter.
  FunctionId lifted(FunctionId predicate);

  struct Mark {
    std::array<std::size_t, 14> changes{};
    std::size_t library_version = 0;
  };
  Mark mark() const;
  /// Forgets all that was added since, at a cost in proportion to that.
  void rollback(const Mark& mark);

 private:
  std::unique_ptr<Symbols> symbols_;
};

}  // namespace nanozinc::engine::typed
