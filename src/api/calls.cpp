// Calls of predicates from C++, and the code that is kept for them.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/conversion.hpp"
#include "api/instance_state.hpp"

namespace nanozinc::engine {
namespace {

[[noreturn]] void report_no_overload(const typed::Checker& checker, const std::string& predicate,
                                     std::span<const typed::Type> arguments) {
  std::string types;
  for (const typed::Type& type : arguments)
    types += (types.empty() ? "" : ", ") + checker.type_name(type);
  throw TypeError(fmt::format("no predicate `{}` takes the arguments ({})", predicate, types));
}

bool names_enum_from(const typed::Type& type, std::size_t first) {
  const auto is_late = [first](typed::EnumId id) { return id.valid() && id.index() >= first; };
  const auto is_in_field = [first](const typed::Field& field) {
    return names_enum_from(field.type, first);
  };
  return is_late(type.enum_id) || std::ranges::any_of(type.dimensions, is_late) ||
         (type.fields && std::ranges::any_of(*type.fields, is_in_field));
}

}  // namespace

std::shared_ptr<PredicateEntry> InstanceState::find_predicate(std::string_view name) {
  if (!compiler_.checker().has_function(name)) {
    throw UsageError(fmt::format("the model has no predicate `{}`", name));
  }
  auto entry = std::make_shared<PredicateEntry>(
      PredicateEntry{weak_from_this(), std::string(name), scopes_.size()});
  if (scopes_.empty()) return entry;
  if (scoped_predicates_.size() == scoped_predicates_.capacity()) {
    std::erase_if(scoped_predicates_, [](const auto& handle) { return handle.expired(); });
  }
  scoped_predicates_.push_back(entry);
  return entry;
}

void InstanceState::recheck_predicates() {
  std::erase_if(scoped_predicates_, [this](const std::weak_ptr<PredicateEntry>& handle) {
    const std::shared_ptr<PredicateEntry> entry = handle.lock();
    if (!entry) return true;
    if (entry->depth > scopes_.size()) {
      entry->depth = scopes_.size();
      entry->is_stale = !compiler_.checker().has_function(entry->name);
    }
    return entry->is_stale || entry->depth == 0;
  });
}

void InstanceState::call(const std::string& predicate, std::span<const nanozinc::Value> arguments) {
  std::vector<TypedValue> given;
  std::vector<typed::Type> types;
  for (const nanozinc::Value& argument : arguments) {
    given.push_back(converter_->to_engine(argument));
    types.push_back(given.back().type);
  }

  typed::Checker& checker = compiler_.checker();
  const std::optional<typed::FunctionId> id = checker.find_function(predicate, types);
  if (!id || !checker.function(*id).result.is_plain(typed::Base::Bool)) {
    report_no_overload(checker, predicate, types);
  }
  const ProcedureId procedure = procedure_of(*id, {predicate, std::move(types)});
  // The variables of a failed scope may lack their values.
  if (store().failed()) return;

  std::vector<Value> values;
  for (const typed::Declaration& parameter : checker.function(*id).parameters) {
    values.push_back(converter_->coerce(given[values.size()], parameter.type));
  }
  interpreter_.run(procedure, values);
}

ProcedureId InstanceState::procedure_of(typed::FunctionId function, Signature&& signature) {
  const auto known = std::ranges::find(compiled_calls_, function, &CompiledCall::function);
  if (known != compiled_calls_.end()) return known->procedure;
  popped_calls_.reserve(popped_calls_.size() + compiled_calls_.size() + 1);
  compiled_calls_.push_back(
      {function, compiler_.compile_predicate(function), std::move(signature)});
  return compiled_calls_.back().procedure;
}

// Code that is compiled inside a scope goes with it. Compiling it once more, outside the next
// scope, spares all the rounds that follow.
void InstanceState::recompile_popped_calls() {
  const auto is_popped = [this](const typed::Type& type) {
    return names_enum_from(type, compiler_.checker().enum_count());
  };
  while (!popped_calls_.empty()) {
    Signature signature = std::move(popped_calls_.back());
    popped_calls_.pop_back();
    if (!compiler_.checker().has_function(signature.predicate)) continue;
    if (std::ranges::any_of(signature.arguments, is_popped)) continue;
    try {
      atomically([&] {
        const auto id = compiler_.checker().find_function(signature.predicate, signature.arguments);
        if (id) procedure_of(*id, std::move(signature));
      });
    } catch (const Error&) {
      // If the call is made again, it is for that call to report.
    }
  }
}

}  // namespace nanozinc::engine
