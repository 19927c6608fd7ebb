#include "api/rewriter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/flat_access.hpp"

namespace nanozinc::engine {
namespace {

/// Far deeper than any library nests its calls.
constexpr int max_generations = 200;

typed::Type type_of(const Store& store, Term term) {
  using typed::Base;
  term = store.resolve(term);
  switch (term.kind()) {
    case Term::Kind::Bool: return {.base = Base::Bool};
    case Term::Kind::Float: return {.base = Base::Float};
    case Term::Kind::IntSet: return {.base = Base::Int, .is_set = true};
    case Term::Kind::String: return {.base = Base::String};
    case Term::Kind::Annotation: return {.base = Base::Annotation};
    case Term::Kind::Var:
      switch (store.type_of(term.var())) {
        case VarType::Bool: return {.base = Base::Bool, .is_var = true};
        case VarType::Float: return {.base = Base::Float, .is_var = true};
        case VarType::Int: return {.base = Base::Int, .is_var = true};
        default: return {.base = Base::Int, .is_var = true, .is_set = true};
      }
    case Term::Kind::Array: {
      const std::span<const Term> elements = store.elements_of(term);
      auto telling = elements.begin();
      if (store.has_variables(term)) {
        telling = std::find_if(elements.begin(), elements.end() - 1,
                               [&](Term element) { return store.resolve(element).is_var(); });
      }
      typed::Type type = elements.empty() ? typed::Type() : type_of(store, *telling);
      type.dimensions.resize(std::max<std::size_t>(1, store.index_sets_of(term).size()));
      return type;
    }
    default: return {.base = Base::Int};
  }
}

void append_code(std::string& key, const typed::Type& type) {
  key += {'/', static_cast<char>(type.base), type.is_var ? 'v' : 'p', type.is_set ? 's' : 'e',
          static_cast<char>(type.dimensions.size())};
}

}  // namespace

const Repertoire::Entry& Repertoire::of(std::string_view predicate) {
  if (const auto known = entries_.find(predicate); known != entries_.end()) return known->second;
  const auto ask = [&](std::string_view name) {
    return Support{backend_.takes(name), backend_.redefinition(name)};
  };
  constexpr std::string_view suffix = "_reif";
  Entry entry{.plain = ask(predicate)};
  if (predicate.ends_with(suffix)) {
    const std::string_view stem = predicate.substr(0, predicate.size() - suffix.size());
    entry.half_reified = ask(std::string(stem) + "_imp");
  }
  return entries_.emplace(predicate, std::move(entry)).first->second;
}

bool Repertoire::is_native(const FlatConstraint& constraint) {
  const Entry& entry = of(constraint.name());
  const bool by_half = constraint.reification() == nanozinc::Reification::Implies &&
                       (entry.half_reified.is_taken || entry.half_reified.redefinition);
  const Support& support = by_half ? entry.half_reified : entry.plain;
  return support.is_taken && !support.redefinition && backend_.accepts(constraint);
}

Rewriter::Rewriter(InstanceState& instance, Repertoire& repertoire)
    : instance_(instance), repertoire_(repertoire), choice_point_(instance) {
  kept_whole_before_ =
      std::exchange(instance.runtime().host.keeps_whole, [&repertoire](std::string_view name) {
        const Repertoire::Support& support = repertoire.of(name).plain;
        return support.is_taken || support.redefinition.has_value();
      });
}

Rewriter::~Rewriter() { instance_.runtime().host.keeps_whole = std::move(kept_whole_before_); }

bool Rewriter::rewrite(ConstraintId id) {
  const Store& store = instance_.store();
  const FlatConstraint constraint = FlatAccess::constraint(FlatAccess::origin(instance_), id);
  const Repertoire::Entry& entry = repertoire_.of(constraint.name());
  for (const Repertoire::Support* support : {&entry.half_reified, &entry.plain}) {
    if (support != &entry.plain && store.reification_of(id) != Reification::Implies) continue;
    if (support->redefinition && redefine(id, *support->redefinition)) return true;
    if (support->is_taken && repertoire_.backend().accepts(constraint)) return false;
  }
  if (!instance_.interpreter().decompose(id)) {
    refuse(id, entry.plain.is_taken ? " on these arguments" : "");
  }
  return true;
}

void Rewriter::rewrite_all() {
  const Store& store = instance_.store();
  while (!store.failed()) {
    // A pass looks at old constraints too, since a new call may strengthen their reification.
    ConstraintId last;
    const std::size_t count = store.constraint_count();
    for (std::size_t index = 0; index < count && !store.failed(); ++index) {
      if (const ConstraintId id(index); store.is_live(id) && rewrite(id)) last = id;
    }
    if (!last.valid()) return;
    count_generation(last);
    instance_.builder().settle();
  }
}

void Rewriter::count_generation(ConstraintId example) {
  if (++generations_ > max_generations) refuse(example, ", and its library rewrites it in circles");
}

bool Rewriter::redefine(ConstraintId id, const Redefinition& redefinition) {
  const Store& store = instance_.store();
  load(redefinition.files);
  // Loading settles the store, which may have made the constraint needless.
  if (store.failed() || !store.is_live(id)) return true;

  std::vector<typed::Type> types;
  std::string key = redefinition.predicate;
  for (const Term argument : store.arguments_of(id)) {
    typed::Type& type = types.emplace_back(type_of(store, argument));
    if (type.is_array() && store.primitive_of(id) != Primitive::Opaque) type.dimensions.resize(1);
    append_code(key, type);
  }
  const auto [place, is_new] = procedures_.try_emplace(std::move(key));
  if (is_new) {
    Compiler& compiler = instance_.compiler();
    if (const auto function = compiler.checker().find_function(redefinition.predicate, types)) {
      place->second = compiler.compile_predicate(*function);
    }
  }
  if (!place->second.valid()) return false;
  try {
    instance_.interpreter().rewrite(id, place->second);
  } catch (const EvaluationError& error) {
    // An assertion is how a library says what it cannot express.
    refuse(id, " here: " + error.message());
  }
  return true;
}

void Rewriter::load(const std::vector<LibraryFile>& files) {
  std::vector<typed::Input> inputs;
  for (const LibraryFile& file : files) {
    if (loaded_files_.insert(file.name).second) {
      inputs.push_back({std::make_shared<SourceFile>(SourceFile{file.name, file.text, true})});
    }
  }
  if (!inputs.empty()) instance_.add(inputs);
}

void Rewriter::refuse(ConstraintId id, std::string_view reason) const {
  const FlatConstraint constraint = FlatAccess::constraint(FlatAccess::origin(instance_), id);
  throw UnsupportedError(fmt::format("{} does not support the constraint `{}`{}",
                                     repertoire_.backend().name(), constraint.name(), reason),
                         constraint.location());
}

}  // namespace nanozinc::engine
