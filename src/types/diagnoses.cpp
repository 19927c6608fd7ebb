#include <fmt/core.h>

#include <algorithm>

#include "types/definitions.hpp"

namespace nanozinc::engine::typed {
namespace {

constexpr std::size_t max_overloads_listed = 8;

// Edits of a character, and swaps of two neighbours. A change of case counts half as much.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> row(right.size() + 1);
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = 2 * j;
  std::vector<std::size_t> previous = row;
  std::vector<std::size_t> before_previous = row;
  for (std::size_t i = 1; i <= left.size(); ++i) {
    before_previous.swap(previous);
    previous.swap(row);
    row[0] = 2 * i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const int difference = left[i - 1] ^ right[j - 1];
      const std::size_t change = difference == 0 ? 0 : difference == 0x20 ? 1 : 2;
      row[j] = std::min({previous[j] + 2, row[j - 1] + 2, previous[j - 1] + change});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        row[j] = std::min(row[j], before_previous[j - 2] + 2);
      }
    }
  }
  return row.back();
}

std::string_view nearest(std::string_view name, const std::vector<std::string_view>& candidates) {
  std::size_t limit = std::min<std::size_t>(name.size() < 3 ? 1 : 2 * (name.size() / 3), 6);
  std::string_view best;
  for (const std::string_view candidate : candidates) {
    const std::size_t gap =
        std::max(name.size(), candidate.size()) - std::min(name.size(), candidate.size());
    if (2 * gap > limit || candidate == name || name.size() > 100) continue;
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < limit || (distance == limit && best.empty())) {
      best = candidate;
      limit = distance;
    }
  }
  return best;
}

std::string_view text_of(Span span) {
  return span.file->text.substr(span.begin, span.end - span.begin);
}

void append_item(std::string& list, std::string_view item) {
  list.append(list.empty() ? "" : ", ").append(item);
}

}  // namespace

void report_type_error(Span span, std::string message) {
  throw TypeError(std::move(message), locate(span));
}

std::string type_name(const Type& type, const Symbols& symbols) {
  constexpr std::string_view bases[] = {"_",      "bool", "int",   "float",
                                        "string", "ann",  "tuple", "record"};
  std::string list;
  if (type.is_array()) {
    for (const EnumId index : type.dimensions)
      append_item(list, type_name(scalar(Base::Int, index), symbols));
    return fmt::format("array[{}] of {}", list, type_name(element_of(type), symbols));
  }
  std::string name = type.is_var && !is_structure(type) ? "var " : "";
  name.append(type.is_opt ? "opt " : "").append(type.is_set ? "set of " : "");
  name +=
      type.enum_id.valid() ? symbols.enums[type.enum_id].name : bases[static_cast<int>(type.base)];
  if (!is_structure(type)) return name;
  for (const Field& field : *type.fields) {
    append_item(list,
                type_name(field.type, symbols) + (field.name.empty() ? "" : ": ") + field.name);
  }
  return fmt::format("{}({})", name, list);
}

std::string Definitions::include_hint(std::string_view name, Viewpoint viewpoint) {
  for (const LibraryItem& item : Library::find(name)) {
    const LibraryFile& library = library_file(item.file);
    if (is_visible(item.file, viewpoint) || library.path.starts_with("linear/")) continue;
    std::string file = fmt::format("{}.mzn", name);
    if (!Library::find_file(file)) {
      file = library.path.substr(library.reach == Reach::Library ? library.path.find('/') + 1 : 0);
    }
    return fmt::format("; add `include \"{}\";`", file);
  }
  return {};
}

void Definitions::report_unknown(std::string_view name, bool is_function, Span span,
                                 std::vector<std::string_view> candidates) {
  const Viewpoint viewpoint = viewpoint_at(span);
  std::string cure = include_hint(name, viewpoint);
  const std::size_t local_count = candidates.size();
  if (is_function) {
    symbols_.latest_overloads.list_keys(candidates);
    symbols_.model_names.constructors.list_keys(candidates);
  } else {
    symbols_.model_names.identifiers.list_keys(candidates);
  }
  std::sort(candidates.begin() + static_cast<std::ptrdiff_t>(local_count), candidates.end());
  for (const LibraryItem& item : library_items()) {
    if (is_function || (name.size() > 5 && is_visible(item.file, viewpoint)))
      candidates.push_back(item.name.text());
  }
  if (const std::string_view near = nearest(name, candidates); cure.empty() && !near.empty()) {
    cure = fmt::format("; did you mean `{}`?", near);
  }
  std::string message = is_function
                            ? fmt::format("there is no function or predicate `{}`{}", name, cure)
                            : fmt::format("`{}` is not declared{}", name, cure);
  for (std::size_t i = 0; i < symbols_.enums.size(); ++i) {
    const EnumEntry& entry = symbols_.enums[EnumId(i)];
    if (entry.is_defined) continue;
    throw NeedsDataError(
        fmt::format("{} (enum `{}` has not been given its members)", message, entry.name),
        locate(span));
  }
  report_type_error(span, std::move(message));
}

void Definitions::report_no_overload(const CallShape& call) {
  const std::vector<Overload> known = overloads(call.name, call.viewpoint);
  if (known.empty()) report_unknown(call.name, true, call.span);
  std::string arguments;
  const std::size_t positional = call.types.size() - call.argument_names.size();
  for (std::size_t i = 0; i < call.types.size(); ++i) {
    const std::string type = name_of(*call.types[i]);
    append_item(arguments, i < positional
                               ? type
                               : fmt::format("{}: {}", call.argument_names[i - positional], type));
  }
  std::string message = fmt::format("`{}` cannot be applied to ({}){}", call.name, arguments,
                                    include_hint(call.name, call.viewpoint));
  if (known.size() <= max_overloads_listed) {
    for (const Overload& overload : known) {
      std::string parameters;
      for (const syntax::Declaration& parameter : overload.text->parameters) {
        append_item(parameters,
                    fmt::format("{}: {}", text_of(parameter.type.span), parameter.name));
      }
      message += fmt::format("\n  it takes ({})", parameters);
    }
  }
  report_type_error(call.span, std::move(message));
}

}  // namespace nanozinc::engine::typed
