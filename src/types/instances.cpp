#include <fmt/core.h>

#include <cstdint>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

constexpr int max_instance_depth = 200;
constexpr int max_par_attempts = 50;
constexpr std::size_t max_key_size = 100'000;

void append_number(std::string& key, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) key += static_cast<char>(number | 0x80U);
  key += static_cast<char>(number);
}

void append_type(std::string& key, const Type& type) {
  append_number(key, static_cast<unsigned>(type.base) * 8 + (type.is_var ? 4 : 0) +
                         (type.is_opt ? 2 : 0) + (type.is_set ? 1 : 0));
  append_number(key, type.enum_id.index() + 1U);
  append_number(key, type.dimensions.size());
  for (const EnumId index : type.dimensions) append_number(key, index.index() + 1U);
  if (!is_structure(type)) return;
  append_number(key, type.fields->size());
  for (const Field& field : *type.fields) {
    key.append(field.name).push_back('\0');
    append_type(key, field.type);
  }
}

}  // namespace

std::string Definitions::instance_key(const Overload& overload, const Bindings& bindings) const {
  std::string key;
  append_number(key, reinterpret_cast<std::uintptr_t>(overload.text));
  const bool is_library = viewpoint_at(overload.text->span) == Viewpoint::Library;
  append_number(key, is_library ? symbols_.library_version : 0);
  if (!overload.signature->is_generic) return key;
  for (const Pattern& parameter : overload.signature->parameters) {
    append_type(key, bindings.apply(parameter));
  }
  return key;
}

FunctionId Definitions::add_instance(const Overload& overload, const Bindings& bindings,
                                     bool is_par) {
  const syntax::Function& text = *overload.text;
  const auto type_of = [&](const Pattern& pattern) {
    Type type = grounded(bindings.apply(pattern));
    return is_par ? as_par(std::move(type)) : type;
  };
  Function function{.name = std::string(text.name),
                    .span = text.span,
                    .result = type_of(overload.signature->result),
                    .promise_total = find_annotation(text.annotations, "promise_total") != nullptr,
                    .is_impure = find_annotation(text.annotations, "no_cse") != nullptr};
  for (std::size_t i = 0; i < text.parameters.size(); ++i) {
    function.parameters.push_back({.name = std::string(text.parameters[i].name),
                                   .span = text.parameters[i].span,
                                   .type = type_of(overload.signature->parameters[i])});
  }
  if (!text.captured_annotations.empty()) {
    function.parameters.push_back({.name = std::string(text.captured_annotations),
                                   .span = text.span,
                                   .type = array_of(scalar(Base::Annotation))});
  }
  return symbols_.functions.add({std::move(function), &text});
}

FunctionId Definitions::instance(const Overload& overload, const Bindings& bindings, Span call) {
  const std::string key = instance_key(overload, bindings);
  if (const FunctionId* known = symbols_.instances.find(key)) return *known;
  if (instance_depth_ > max_instance_depth || key.size() > max_key_size) {
    report_type_error(call,
                      fmt::format("`{}` calls itself with ever larger types", overload.text->name));
  }
  const FunctionId id = add_instance(overload, bindings, false);
  symbols_.instances.set(key, id);
  const bool is_in_model = call.file != nullptr && !call.file->is_library;
  pending_bodies_.push_back(
      {id, overload, bindings, is_in_model ? call : origin_, instance_depth_ + 1});
  return id;
}

void Definitions::check_body(const PendingBody& pending) {
  origin_ = pending.origin;
  instance_depth_ = pending.depth;
  const syntax::Function& text = *pending.overload.text;
  try {
    ExpressionChecker(*this, Mode::Function, pending.bindings)
        .check_function(text, symbols_.functions.edit(pending.function).function);
  } catch (TypeError& error) {
    if (pending.origin.file != nullptr &&
        (text.span.file->is_library || !pending.bindings.empty())) {
      error.locate(error.location(), {{std::string(text.name), locate(pending.origin)}});
    }
    throw;
  }
  origin_ = {};
  instance_depth_ = 0;
}

// A recursive call takes it that the attempt under way will succeed. So when one fails, the
// versions made in its course are forgotten too.
std::optional<FunctionId> Definitions::par_instance(const Overload& overload,
                                                    const Bindings& bindings) {
  const std::string key = instance_key(overload, bindings);
  if (const auto* known = symbols_.par_instances.find(key); known && *known) {
    return (*known)->valid() ? *known : std::nullopt;
  }
  if (par_attempts_ == max_par_attempts || key.size() > max_key_size) return std::nullopt;
  const FunctionId id = add_instance(overload, bindings, true);
  symbols_.par_instances.set(key, id);
  const std::size_t first_tentative = tentative_instances_.size();
  tentative_instances_.push_back(key);

  ExpressionChecker checker(*this, Mode::ParFunction, bindings);
  bool is_par = false;
  ++par_attempts_;
  try {
    checker.check_function(*overload.text, symbols_.functions.edit(id).function);
    is_par = !checker.met_variable();
  } catch (const TypeError&) {
    // A fault that is not due to the par types is reported for the var version.
  }
  --par_attempts_;
  if (!is_par) {
    for (; tentative_instances_.size() > first_tentative; tentative_instances_.pop_back()) {
      symbols_.par_instances.set(tentative_instances_.back(), std::nullopt);
    }
    symbols_.par_instances.set(key, FunctionId());
  }
  if (par_attempts_ == 0) tentative_instances_.clear();
  return is_par ? std::optional(id) : std::nullopt;
}

}  // namespace nanozinc::engine::typed
