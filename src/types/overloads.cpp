#include <fmt/core.h>

#include <algorithm>

#include "types/expression_checker.hpp"
#include "types/library/former_names.hpp"

namespace nanozinc::engine::typed {
namespace {

// Ranks: the library has 0, or a file's place among those that override it.
constexpr std::size_t declared_in_model = std::size_t{1} << 32U;
constexpr std::size_t defined_in_model = std::size_t{1} << 33U;

bool is_left_to_solver(const syntax::Function& function) {
  return !function.has_body() && !find_annotation(function.annotations, "mzn_builtin");
}

bool may_take(const syntax::Function& function, std::optional<std::size_t> arguments) {
  const auto& parameters = function.parameters;
  return !arguments || *arguments == parameters.size() ||
         (*arguments < parameters.size() && parameters[*arguments].value);
}

// `right` may have more parameters.
bool shares_parameter_names(const syntax::Function& left, const syntax::Function& right) {
  return left.parameters.size() <= right.parameters.size() &&
         std::equal(left.parameters.begin(), left.parameters.end(), right.parameters.begin(),
                    [](const auto& one, const auto& other) { return one.name == other.name; });
}

bool mentions_enum(const Pattern& pattern) {
  return contains_enum(pattern.type) ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(), mentions_enum);
}

// Fills `sources`, and tells whether each parameter has one argument or a default.
template <typename NameOf>
bool pair_by_names(const CallShape& call, const syntax::Function& function, NameOf name_of,
                   std::vector<std::optional<std::size_t>>& sources) {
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
                    std::vector<std::optional<std::size_t>>& sources) {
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

void Definitions::declare(const syntax::Function& function, bool is_from_include_directory) {
  const OverloadId* earlier = symbols_.latest_overloads.find(function.name);
  const OverloadId id = symbols_.overloads.add(
      {&function, earlier != nullptr ? *earlier : OverloadId(), is_from_include_directory});
  symbols_.latest_overloads.set(function.name, id);
  past_choices_.clear();
  known_calls_.clear();
  if (!symbols_.library.find(function.name).empty()) ++symbols_.library_version;
  // A solver's library may lean on much that no model reaches.
  if (!is_from_include_directory) pending_overloads_.push_back(id);
}

std::shared_ptr<const Signature> Definitions::signature(OverloadId id) {
  const OverloadEntry& entry = symbols_.overloads[id];
  if (entry.progress == Progress::Done) return entry.signature;
  const syntax::Function& text = *entry.text;
  if (entry.progress == Progress::UnderWay) {
    report_type_error(text.span,
                      fmt::format("the types of `{}` are defined in terms of itself", text.name));
  }
  const Descent descent(*this, text.span);
  WorkGuard guard([&](Progress progress) { symbols_.overloads.edit(id).progress = progress; });
  auto result =
      std::make_shared<const Signature>(ExpressionChecker(*this, Mode::Function).signature(text));
  symbols_.overloads.edit(id).signature = result;
  guard.done();
  return result;
}

std::shared_ptr<const Signature> Definitions::signature(Library::Entry& entry) {
  if (entry.signature) return entry.signature;
  auto result = std::make_shared<const Signature>(
      ExpressionChecker(*this, Mode::Function).signature(*entry.item->as<syntax::Function>()));
  // An enum's number does not outlast a rollback.
  if (!mentions_enum(result->result) &&
      std::none_of(result->parameters.begin(), result->parameters.end(), mentions_enum)) {
    entry.signature = result;
  }
  return result;
}

// Library code keeps to its own functions, but for those that are there to be replaced.
bool Definitions::serves(OverloadId id, Viewpoint viewpoint) {
  const syntax::Function& text = *symbols_.overloads[id].text;
  const bool is_from_solver = symbols_.overloads[id].is_from_include_directory;
  // A back end's library.
  if (viewpoint_at(text.span) == Viewpoint::Library) return viewpoint != Viewpoint::Model;
  if (text.name.starts_with("fzn_") || (text.has_body() && viewpoint != Viewpoint::Library))
    return true;
  for (Library::Entry& entry : symbols_.library.find(text.name)) {
    const auto* original = entry.item->as<syntax::Function>();
    if (original == nullptr || !is_visible(entry.file, viewpoint) ||
        !have_same_parameters(*signature(entry), *signature(id))) {
      continue;
    }
    return is_left_to_solver(*original) || (is_from_solver && original->has_body());
  }
  return viewpoint != Viewpoint::Library;
}

std::vector<Overload> Definitions::overloads(std::string_view name, Viewpoint viewpoint,
                                             std::optional<std::size_t> arguments) {
  std::vector<Overload> result;
  const OverloadId* latest = symbols_.latest_overloads.find(name);
  for (OverloadId id = latest ? *latest : OverloadId(); id.valid();
       id = symbols_.overloads[id].earlier) {
    const syntax::Function* text = symbols_.overloads[id].text;
    if (!may_take(*text, arguments) || !serves(id, viewpoint)) continue;
    result.push_back(
        {text, signature(id), text->has_body() ? defined_in_model : declared_in_model});
  }
  std::reverse(result.begin(), result.end());
  const std::span<Library::Entry> entries = symbols_.library.find(name);
  result.reserve(result.size() + entries.size());
  for (Library::Entry& entry : entries) {
    const auto* text = entry.item->as<syntax::Function>();
    if (text == nullptr || !may_take(*text, arguments) || !is_visible(entry.file, viewpoint))
      continue;
    const bool overrides = library_file(entry.file).reach == Reach::Included;
    result.push_back({text, signature(entry),
                      overrides ? *symbols_.included_files.find(entry.file.index()) : 0});
  }
  return result;
}

bool Definitions::has_function(std::string_view name) {
  const bool is_in_library =
      std::ranges::any_of(symbols_.library.find(name), [this](const Library::Entry& entry) {
        return entry.item->as<syntax::Function>() && is_visible(entry.file, Viewpoint::Model);
      });
  return is_in_library || symbols_.latest_overloads.find(name) != nullptr;
}

std::optional<Choice> Definitions::choose(const CallShape& call) {
  // Below this many choices, to remember them costs more than it saves.
  constexpr std::size_t few = 32;
  const auto is_simple = [](const Type* type) {
    return !type->is_array() && type->fields == nullptr && !type->enum_id.valid();
  };
  if (++choices_made_ < few || !call.argument_names.empty() || call.twin != nullptr ||
      call.is_atom || !std::ranges::all_of(call.types, is_simple)) {
    return weigh_overloads(call);
  }
  for (auto [each, end] = past_choices_.equal_range(call.name); each != end; ++each) {
    const PastChoice& past = each->second;
    if (past.viewpoint == call.viewpoint && past.rule == call.rule &&
        std::ranges::equal(past.types, call.types,
                           [](const Type& a, const Type* b) { return a == *b; })) {
      return past.choice;
    }
  }
  std::optional<Choice> choice = weigh_overloads(call);
  if (!choice) return choice;
  PastChoice past{call.viewpoint, call.rule, {}, *choice};
  for (const Type* type : call.types) past.types.push_back(*type);
  past_choices_.emplace(choice->overload.text->name, std::move(past));
  return choice;
}

std::optional<Choice> Definitions::weigh_overloads(const CallShape& call) {
  std::optional<Choice> best;
  const syntax::Function* rival = nullptr;
  std::vector<std::optional<std::size_t>> sources;
  std::vector<const Type*> types;
  for (Overload& overload : overloads(call.name, call.viewpoint, call.types.size())) {
    if (!pair_arguments(call, *overload.text, sources)) continue;
    types.clear();
    for (const auto& source : sources) types.push_back(source ? call.types[*source] : nullptr);
    std::optional<Fit> found = fit(*overload.signature, types, call.rule);
    if (found && call.types.empty() &&
        call.is_atom != overload.signature->result.type.is_plain(Base::Annotation)) {
      ++found->cost;
    }
    if (!found || (best && found->cost > best->fit.cost)) continue;
    if (best && found->cost == best->fit.cost) {
      const bool is_better_twin = call.twin && overload.rank == best->overload.rank &&
                                  shares_parameter_names(*call.twin, *overload.text);
      if (are_rivals(call, overload, best->overload)) rival = overload.text;
      if (overload.rank <= best->overload.rank && !is_better_twin) continue;
    }
    best = Choice{std::move(overload), std::move(*found), sources};
    rival = nullptr;
  }
  if (rival != nullptr) {
    report_type_error(
        call.span,
        fmt::format("this call fits the `{}` of line {} and that of line {} equally "
                    "well; name an argument that tells them apart",
                    call.name, locate(best->overload.text->span).line, locate(rival->span).line));
  }
  return best;
}

void Definitions::check_overload(OverloadId id) {
  const syntax::Function& text = *symbols_.overloads[id].text;
  const Overload overload{&text, signature(id)};
  for (OverloadId other = symbols_.overloads[id].earlier; other.valid();
       other = symbols_.overloads[other].earlier) {
    const syntax::Function& earlier = *symbols_.overloads[other].text;
    if (text.has_body() && earlier.has_body() &&
        !symbols_.overloads[other].is_from_include_directory &&
        shares_parameter_names(earlier, text) &&
        have_same_parameters(*overload.signature, *signature(other))) {
      const Location place = locate(earlier.span);
      report_type_error(text.span,
                        fmt::format("`{}` is already defined with these parameters, at {}:{}",
                                    text.name, place.file, place.line));
    }
  }
  // A generic function that is never called is checked as one of integers.
  instance(overload, integer_bindings(*overload.signature), {});
}

}  // namespace nanozinc::engine::typed
