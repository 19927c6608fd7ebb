#include "instance/predicate_calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "instance/conversion.hpp"
#include "instance/instance_state.hpp"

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

PredicateCalls::PredicateCalls(InstanceState& state) : state_(state), compiler_(state.compiler()) {}

std::shared_ptr<PredicateEntry> PredicateCalls::find(std::string_view name) {
  if (!compiler_.checker().has_function(name)) {
    throw UsageError(fmt::format("the model has no predicate `{}`", name));
  }
  auto entry = std::make_shared<PredicateEntry>(
      PredicateEntry{state_.weak_from_this(), std::string(name), state_.scopes().depth()});
  if (entry->depth == 0) return entry;
  if (scoped_handles_.size() == scoped_handles_.capacity()) {
    std::erase_if(scoped_handles_, [](const auto& handle) { return handle.expired(); });
  }
  scoped_handles_.push_back(entry);
  return entry;
}

void PredicateCalls::recheck_handles() {
  std::erase_if(scoped_handles_, [this](const std::weak_ptr<PredicateEntry>& handle) {
    const std::shared_ptr<PredicateEntry> entry = handle.lock();
    if (!entry) return true;
    if (entry->depth > state_.scopes().depth()) {
      entry->depth = state_.scopes().depth();
      entry->is_stale = !compiler_.checker().has_function(entry->name);
    }
    return entry->is_stale || entry->depth == 0;
  });
}

PredicateCalls::Match PredicateCalls::match(const std::string& predicate,
                                            std::span<const nanozinc::Value> arguments) {
  Match call;
  for (const nanozinc::Value& argument : arguments) {
    call.given.push_back(state_.converter().to_engine(argument));
    call.types.push_back(call.given.back().type);
  }
  const auto known = std::ranges::find_if(compiled_, [&](const CompiledCall& earlier) {
    return earlier.vocabulary == state_.vocabulary() && earlier.signature.predicate == predicate &&
           earlier.signature.arguments == call.types;
  });
  call.function = known != compiled_.end() ? known->function : choose(predicate, call.types);
  return call;
}

typed::FunctionId PredicateCalls::choose(const std::string& predicate,
                                         std::span<const typed::Type> arguments) {
  typed::Checker& checker = compiler_.checker();
  const std::optional<typed::FunctionId> id = checker.find_function(predicate, arguments);
  if (!id || !checker.function(*id).result.is_plain(typed::Base::Bool)) {
    report_no_overload(checker, predicate, arguments);
  }
  return *id;
}

std::vector<Value> PredicateCalls::coerced(const Match& call) {
  std::vector<Value> values;
  for (const typed::Declaration& parameter :
       compiler_.checker().function(call.function).parameters) {
    values.push_back(state_.converter().coerce(call.given[values.size()], parameter.type));
  }
  return values;
}

void PredicateCalls::post(const std::string& predicate,
                          std::span<const nanozinc::Value> arguments) {
  Match call = match(predicate, arguments);
  const ProcedureId procedure = procedure_of(call.function, {predicate, std::move(call.types)});
  // The variables of a failed scope may lack their values.
  if (!state_.store().failed()) state_.interpreter().run(procedure, coerced(call));
}

Literal PredicateCalls::imply(const std::string& predicate,
                              std::span<const nanozinc::Value> arguments) {
  const Match call = match(predicate, arguments);
  const ProcedureId procedure = compiler_.compile_condition(call.function);
  if (state_.store().failed()) return Literal::constant(true);
  return state_.interpreter().run_condition(procedure, coerced(call));
}

ProcedureId PredicateCalls::procedure_of(typed::FunctionId function, Signature&& signature) {
  const auto known = std::ranges::find(compiled_, function, &CompiledCall::function);
  if (known != compiled_.end()) {
    if (known->signature == signature) known->vocabulary = state_.vocabulary();
    return known->procedure;
  }
  popped_.reserve(popped_.size() + compiled_.size() + 1);
  compiled_.push_back(
      {function, compiler_.compile_predicate(function), std::move(signature), state_.vocabulary()});
  return compiled_.back().procedure;
}

void PredicateCalls::truncate(std::size_t size) {
  compiled_.erase(compiled_.begin() + static_cast<std::ptrdiff_t>(size), compiled_.end());
}

// `procedure_of` has made room, since a pop must not fail.
void PredicateCalls::note_popped(std::size_t first) {
  for (CompiledCall& call : std::span(compiled_).subspan(first)) {
    popped_.push_back(std::move(call.signature));
  }
}

void PredicateCalls::recompile_popped() {
  const auto is_popped = [this](const typed::Type& type) {
    return names_enum_from(type, compiler_.checker().enum_count());
  };
  while (!popped_.empty()) {
    Signature signature = std::move(popped_.back());
    popped_.pop_back();
    if (!compiler_.checker().has_function(signature.predicate)) continue;
    if (std::ranges::any_of(signature.arguments, is_popped)) continue;
    try {
      state_.atomically([&] {
        const auto id = compiler_.checker().find_function(signature.predicate, signature.arguments);
        if (id) procedure_of(*id, std::move(signature));
      });
    } catch (const Error&) {
      // If the call is made again, it is for that call to report.
    }
  }
}

}  // namespace nanozinc::engine
