// The top level of a model: globals, enums and functions, each checked when it is first needed.
#pragma once

#include <boost/container/small_vector.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "types/known_calls.hpp"
#include "types/symbols.hpp"

namespace nanozinc::engine::typed {

/// Whose names a piece of code sees.
enum class Viewpoint : std::uint8_t { Model, Library, Both };

inline Viewpoint viewpoint_at(Span span) {
  return span.file != nullptr && span.file->is_library ? Viewpoint::Library : Viewpoint::Model;
}

struct Overload {
  const syntax::Function* text = nullptr;
  std::shared_ptr<const Signature> signature;
  /// Of two that fit equally well, the higher is taken.
  std::size_t rank = 0;
};

/// For each parameter, which argument it takes; none for its default.
using ArgumentSources = boost::container::small_vector<std::optional<std::uint32_t>, 6>;

struct Choice {
  Overload overload;
  Fit fit;
  ArgumentSources sources;
};

struct CallShape {
  std::string_view name;
  std::span<const Type* const> types;
  /// Those of the last arguments.
  std::span<const std::string_view> argument_names;
  Span span;
  Viewpoint viewpoint = Viewpoint::Model;
  EnumRule rule = EnumRule::Strict;
  /// When a `_reif` is sought, its predicate, whose parameter names break a tie.
  const syntax::Function* twin = nullptr;
  /// Written without parentheses, as an annotation is and a function is not.
  bool is_atom = false;
};

/// How a function is checked as part of a restart predicate.
struct Lifting {
  /// "sol" or "last_val" inside a call of that, where the model's variables stand for past values.
  std::string_view recall;
  /// The parameters that are written par, and are given state.
  std::vector<std::size_t> promoted;
};

/// The annotation of that name among those written, be it an identifier or a call.
const syntax::Expr* find_annotation(const syntax::Exprs& annotations, std::string_view name);

/// Lives for one operation of the checker, which ends with `finish`.
class Definitions {
 public:
  /// Bounds the recursion from one declaration into another.
  class Descent {
   public:
    Descent(Definitions& definitions, Span span);
    Descent(const Descent&) = delete;
    ~Descent() { --depth_; }

   private:
    int& depth_;
  };

  explicit Definitions(Symbols& symbols);

  Symbols& symbols() { return symbols_; }
  std::string name_of(const Type& type) const { return type_name(type, symbols_); }
  /// Checks all that has been declared or reached so far.
  void settle();
  /// Settles, and gives the items that were added.
  Items finish();

  // Globals (globals.cpp)
  void declare(const syntax::Declaration& declaration);
  void declare(const syntax::Alias& alias);
  GlobalId declare_objective(const syntax::Solve& solve);
  GlobalId add_internal(std::string name, Type type, ExprPtr value, Span span);
  void assign(const syntax::Assignment& assignment, bool is_json);
  std::optional<Meaning> find_identifier(std::string_view name, Viewpoint viewpoint);
  /// With its type known.
  const Global& global(GlobalId id, Span use);
  /// Valid if the name is that of one of the model's own globals, which any constraint may read.
  GlobalId model_global(std::string_view name, Span use);
  ExprPtr reference(GlobalId id, Span span);
  void add_constraint(ExprPtr constraint) { items_.constraints.push_back(std::move(constraint)); }

  // Enums (enums.cpp)
  void declare(const syntax::Enum& declaration);
  std::optional<Constructor> find_constructor(std::string_view name, Viewpoint viewpoint);
  /// With its offset and set known.
  const EnumPart& enum_part(EnumId id, std::size_t part);
  ExprPtr member_value(const Member& member, Span span);
  ExprPtr members(EnumId id, Span span) { return reference(symbols_.enums[id].members, span); }
  ExprPtr description(const Type& type, Span span);

  // Overloads (overloads.cpp)
  void declare(const syntax::Function& function, bool is_from_include_directory);
  std::vector<Overload> overloads(std::string_view name, Viewpoint viewpoint,
                                  std::optional<std::size_t> arguments = std::nullopt);
  std::optional<Choice> choose(const CallShape& call);
  bool has_function(std::string_view name);
  KnownCalls& known_calls() { return known_calls_; }

  // Errors that look for a cure (diagnoses.cpp)
  /// Throws a NeedsDataError instead of a TypeError while an enum is open.
  [[noreturn]] void report_unknown(std::string_view name, bool is_function, Span span,
                                   std::vector<std::string_view> candidates = {});
  [[noreturn]] void report_no_overload(const CallShape& call);

  // Instances (instances.cpp)
  /// Its body is checked by `finish`.
  FunctionId instance(const Overload& overload, const Bindings& bindings, Span call);
  /// The function with parameters for all its variables, if its body then needs none.
  std::optional<FunctionId> par_instance(const Overload& overload, const Bindings& bindings);

  // Restart predicates (lifting.cpp)
  FunctionId lifted(FunctionId predicate);
  /// Nothing if the function has no dealings with the state of the search.
  std::optional<FunctionId> lifted_instance(const Overload& overload, const Bindings& bindings,
                                            const Lifting& lifting);

 private:
  struct PendingBody {
    FunctionId function;
    Overload overload;
    Bindings bindings;
    /// The call in the model that led here, and through how many instances.
    Span origin;
    int depth = 0;
  };

  Names& names_at(Span span);
  void bind_name(std::string_view name, Span span, Meaning meaning);
  bool is_visible(LibraryFileId file, Viewpoint viewpoint) const;
  bool load_from_library(std::string_view name, Viewpoint viewpoint);
  std::string include_hint(std::string_view name, Viewpoint viewpoint);
  GlobalId add_global(GlobalEntry&& entry);
  void type_global(GlobalId id, Span use);
  void check_global(GlobalId id);
  void equate(GlobalId id, Definition further_value);

  void define_enum(EnumId id, Definition definition);
  void lay_out(EnumId id);
  ExprPtr new_description(const Type& type, Span span);

  std::shared_ptr<const Signature> signature(OverloadId id);
  std::shared_ptr<const Signature> signature(Library::Entry& entry);
  bool serves(OverloadId id, Viewpoint viewpoint);
  /// The model's own, and a back end's.
  std::vector<Overload> own_overloads(std::string_view name, Viewpoint viewpoint,
                                      std::optional<std::size_t> arguments);
  Overload library_overload(const LibraryItem& item);
  void check_overload(OverloadId id);

  std::string instance_key(const Overload& overload, const Bindings& bindings) const;
  FunctionId add_instance(const Overload& overload, const Bindings& bindings, bool is_par);
  void check_body(const PendingBody& pending);

  Symbols& symbols_;
  Items items_;
  std::vector<GlobalId> pending_globals_;
  std::vector<std::pair<GlobalId, Definition>> further_values_;
  std::vector<OverloadId> pending_overloads_;
  std::vector<PendingBody> pending_bodies_;
  int descent_ = 0;
  Span origin_;
  int instance_depth_ = 0;
  /// The keys of the par instances under way, or made while one is.
  std::vector<std::string> tentative_instances_;
  int par_attempts_ = 0;
  /// The lifted instances that were called before their bodies were done.
  std::vector<FunctionId> recursive_lifts_;
  std::vector<std::pair<Type, ExprPtr>> descriptions_;
  KnownCalls known_calls_;
};

/// Marks an item as under way while it lives, so that a definition in terms of itself is found.
template <typename Setter>
class WorkGuard {
 public:
  explicit WorkGuard(Setter set) : set_(set) { set_(Progress::UnderWay); }
  WorkGuard(const WorkGuard&) = delete;
  ~WorkGuard() {
    try {
      if (!is_done_) set_(Progress::Waiting);
    } catch (const std::bad_alloc&) {
      // A rollback follows, and takes the mark away.
    }
  }
  void done() {
    set_(Progress::Done);
    is_done_ = true;
  }

 private:
  Setter set_;
  bool is_done_ = false;
};

}  // namespace nanozinc::engine::typed
