#include "types/contest.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "types/library/former_names.hpp"

namespace nanozinc::engine::typed {
namespace {

// Fills `sources`, and tells whether each parameter has one argument or a default.
template <typename NameOf>
bool pair_by_names(const CallShape& call, const syntax::Function& function, NameOf name_of,
                   ArgumentSources& sources) {
  const auto& parameters = function.parameters;
  const std::size_t positional = call.types.size() - call.argument_names.size();
  sources.assign(parameters.size(), std::nullopt);
  for (std::size_t i = 0; i < positional; ++i) sources[i] = i;
  for (std::size_t i = positional; i < call.types.size(); ++i) {
    const std::string_view name = call.argument_names[i - positional];
    std::size_t at = 0;
    while (at < parameters.size() && name_of(at) != name) ++at;
    if (at == parameters.size() || sources[at]) return false;
    sources[at] = i;
  }
  for (std::size_t i = positional; i < parameters.size(); ++i) {
    if (!sources[i] && !parameters[i].value) return false;
  }
  return true;
}

bool pair_arguments(const CallShape& call, const syntax::Function& function,
                    ArgumentSources& sources) {
  const auto declared = [&](std::size_t at) { return function.parameters[at].name; };
  if (call.argument_names.empty()) return pair_by_names(call, function, declared, sources);
  if (viewpoint_at(function.span) != Viewpoint::Library) {
    // With a leading underscore, a model keeps a parameter from being named.
    const auto is_hidden = [](std::string_view name) { return name.starts_with('_'); };
    return std::ranges::none_of(call.argument_names, is_hidden) &&
           pair_by_names(call, function, declared, sources);
  }
  if (pair_by_names(call, function, declared, sources)) return true;
  const std::vector<std::string_view> names = former_parameter_names(function);
  const auto former = [&](std::size_t at) { return names[at]; };
  return !names.empty() && pair_by_names(call, function, former, sources);
}

// Of two that fit equally well: whether nothing but names or defaults could tell them apart.
bool are_rivals(const CallShape& call, const Overload& left, const Overload& right) {
  const bool in_library = viewpoint_at(left.text->span) == Viewpoint::Library;
  if (left.rank != right.rank || call.twin != nullptr ||
      (in_library && left.text->span.file != right.text->span.file)) {
    return false;
  }
  if (have_same_parameters(*left.signature, *right.signature)) {
    return left.text->has_body() && !shares_parameter_names(*left.text, *right.text);
  }
  return call.types.empty() || !call.argument_names.empty();
}

}  // namespace

bool shares_parameter_names(const syntax::Function& left, const syntax::Function& right) {
  return left.parameters.size() <= right.parameters.size() &&
         std::equal(left.parameters.begin(), left.parameters.end(), right.parameters.begin(),
                    [](const auto& one, const auto& other) { return one.name == other.name; });
}

void Contest::weigh(Overload overload) {
  ArgumentSources sources;
  if (!pair_arguments(call_, *overload.text, sources)) return;
  boost::container::small_vector<const Type*, 8> types;
  for (const auto& source : sources) types.push_back(source ? call_.types[*source] : nullptr);
  std::optional<Fit> found = fit(*overload.signature, {types.data(), types.size()}, call_.rule);
  if (!found) return;
  if (call_.types.empty() &&
      call_.is_atom != overload.signature->result.type.is_plain(Base::Annotation)) {
    ++found->cost;
  }
  if (best_ && found->cost > best_->fit.cost) return;
  if (best_ && found->cost == best_->fit.cost) {
    const bool is_better_twin = call_.twin && overload.rank == best_->overload.rank &&
                                shares_parameter_names(*call_.twin, *overload.text);
    if (are_rivals(call_, overload, best_->overload)) rival_ = overload.text;
    if (overload.rank <= best_->overload.rank && !is_better_twin) return;
  }
  best_ = Choice{std::move(overload), std::move(*found), std::move(sources)};
  rival_ = nullptr;
}

std::optional<int> Contest::best_cost() const {
  return best_ ? std::optional(best_->fit.cost) : std::nullopt;
}

std::optional<Choice> Contest::winner() {
  if (rival_ != nullptr) {
    report_type_error(call_.span,
                      fmt::format("this call fits the `{}` of line {} and that of line {} equally "
                                  "well; name an argument that tells them apart",
                                  call_.name, locate(best_->overload.text->span).line,
                                  locate(rival_->span).line));
  }
  return std::move(best_);
}

}  // namespace nanozinc::engine::typed
