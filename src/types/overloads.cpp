#include <fmt/core.h>
#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <climits>

#include "types/contest.hpp"
#include "types/expression_checker.hpp"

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

bool mentions_enum(const Pattern& pattern) {
  return contains_enum(pattern.type) ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(), mentions_enum);
}

bool may_take(const LibraryItem& item, std::optional<std::size_t> arguments) {
  return item.is_function &&
         (!arguments || *arguments == item.arity ||
          (*arguments < item.arity && item.parameters()[*arguments].has_default));
}

std::optional<int> least_cost(const CallShape& call, const LibraryItem& item) {
  if (!may_take(item, call.types.size())) return std::nullopt;
  const std::span<const ParameterOutline> parameters = item.parameters();
  int sum = 0;
  for (std::size_t i = 0; i < call.types.size() - call.argument_names.size(); ++i) {
    const std::optional<int> cost = least_cost(*call.types[i], parameters[i]);
    if (!cost) return std::nullopt;
    sum += *cost;
  }
  return sum;
}

}  // namespace

void Definitions::declare(const syntax::Function& function, bool is_from_include_directory) {
  const OverloadId* earlier = symbols_.latest_overloads.find(function.name);
  const OverloadId id = symbols_.overloads.add(
      {&function, earlier != nullptr ? *earlier : OverloadId(), is_from_include_directory});
  symbols_.latest_overloads.set(function.name, id);
  known_calls_.clear();
  if (!Library::find(function.name).empty()) ++symbols_.library_version;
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
  for (const LibraryItem& item : Library::find(text.name)) {
    if (!item.is_function || item.arity != text.parameters.size() ||
        !is_visible(item.file, viewpoint)) {
      continue;
    }
    Library::Entry& entry = symbols_.library.parsed(item);
    if (!have_same_parameters(*signature(entry), *signature(id))) continue;
    const auto* original = entry.item->as<syntax::Function>();
    return is_left_to_solver(*original) || (is_from_solver && original->has_body());
  }
  return viewpoint != Viewpoint::Library;
}

std::vector<Overload> Definitions::own_overloads(std::string_view name, Viewpoint viewpoint,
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
  return result;
}

Overload Definitions::library_overload(const LibraryItem& item) {
  Library::Entry& entry = symbols_.library.parsed(item);
  const bool overrides = library_file(item.file).reach == Reach::Included;
  return {entry.item->as<syntax::Function>(), signature(entry),
          overrides ? *symbols_.included_files.find(item.file.index()) : 0};
}

std::vector<Overload> Definitions::overloads(std::string_view name, Viewpoint viewpoint,
                                             std::optional<std::size_t> arguments) {
  std::vector<Overload> result = own_overloads(name, viewpoint, arguments);
  for (const LibraryItem& item : Library::find(name)) {
    if (may_take(item, arguments) && is_visible(item.file, viewpoint))
      result.push_back(library_overload(item));
  }
  return result;
}

bool Definitions::has_function(std::string_view name) {
  const bool is_in_library = std::ranges::any_of(Library::find(name), [this](const auto& item) {
    return item.is_function && is_visible(item.file, Viewpoint::Model);
  });
  return is_in_library || symbols_.latest_overloads.find(name) != nullptr;
}

// A library's overload is weighed only if its outline leaves it a chance to be the best.
std::optional<Choice> Definitions::choose(const CallShape& call) {
  constexpr int beyond_all = INT_MAX;
  boost::container::small_vector<std::pair<const LibraryItem*, int>, 32> outlined;
  int limit = beyond_all;
  for (const LibraryItem& item : Library::find(call.name)) {
    const std::optional<int> cost = least_cost(call, item);
    if (!cost || !is_visible(item.file, call.viewpoint)) continue;
    outlined.emplace_back(&item, *cost);
    limit = std::min(limit, *cost);
  }
  const std::vector<Overload> own = own_overloads(call.name, call.viewpoint, call.types.size());
  while (true) {
    Contest contest(call);
    for (const Overload& overload : own) contest.weigh(overload);
    int least_left_out = beyond_all;
    for (const auto& [item, cost] : outlined) {
      if (cost <= limit) {
        contest.weigh(library_overload(*item));
      } else {
        least_left_out = std::min(least_left_out, cost);
      }
    }
    const std::optional<int> best = contest.best_cost();
    if (least_left_out == beyond_all || (best && *best < least_left_out)) return contest.winner();
    limit = best.value_or(least_left_out);
  }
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
