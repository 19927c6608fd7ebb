// A step of the build: embed_library OUTPUT.cpp LIBRARY_FOLDER FILE... writes the tables that
// library_index.hpp declares.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <fstream>
#include <map>
#include <sstream>

#include "syntax/parse.hpp"
#include "syntax/source_text.hpp"
#include "types/library/library_index.hpp"

namespace nanozinc::engine::typed {
namespace {

struct File {
  std::string path;
  syntax::Unit unit;
  Reach reach = Reach::Included;
  std::vector<std::size_t> includes;
};

using IncludeNames = std::map<std::string, std::size_t>;

std::string literal(std::string_view text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '\n') {
      result += "\\n\"\n\"";
    } else if (byte == '"' || byte == '\\' || byte == '?' || byte < ' ' || byte > '~') {
      result += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
    } else {
      result += byte;
    }
  }
  return fmt::format("{{{}\", {}}}", result, text.size());
}

// Each line of the table is `alias.mzn real.mzn`, or a comment.
void add_aliases(const std::string& path, IncludeNames& names) {
  std::istringstream lines{std::string(syntax::source_from_file(path)->text)};
  for (std::string line; std::getline(lines, line);) {
    std::string alias;
    std::string real;
    if (!(std::istringstream(line) >> alias >> real) || alias[0] == '%' || alias[0] == '#')
      continue;
    if (!names.contains(real)) throw FileError(fmt::format("{}: there is no '{}'", path, real));
    names.emplace(alias, names[real]);
  }
}

void resolve_includes(File& file, const IncludeNames& names) {
  const std::string folder = file.path.substr(0, file.path.rfind('/') + 1);
  for (const syntax::Item& item : file.unit.items) {
    const auto* include = item.as<syntax::Include>();
    if (include == nullptr) continue;
    auto found = names.find(folder + include->file);
    if (found == names.end()) found = names.find(include->file);
    if (found == names.end()) throw FileError("the library has no such file", locate(item.span));
    file.includes.push_back(found->second);
  }
}

void reach_everywhere(std::vector<File>& files, std::size_t index) {
  if (files[index].reach == Reach::Everywhere) return;
  files[index].reach = Reach::Everywhere;
  for (const std::size_t included : files[index].includes) reach_everywhere(files, included);
}

void add_member_names(const syntax::Expr& definition, std::vector<std::string_view>& names) {
  if (const auto* call = definition.as<syntax::Call>()) {
    if (call->name != "++") return names.push_back(call->name);
    for (const syntax::Expr& part : call->arguments) add_member_names(part, names);
  } else if (const auto* set = definition.as<syntax::SetOf>()) {
    for (const auto& member : std::get<syntax::ArrayLiteral>(set->elements->node).elements) {
      names.push_back(std::get<syntax::Identifier>(member.node).name);
    }
  }
}

std::vector<std::string_view> names_of(const syntax::Item& item) {
  if (item.as<syntax::Include>()) return {};
  if (const auto* function = item.as<syntax::Function>()) return {function->name};
  if (const auto* declaration = item.as<syntax::Declaration>()) return {declaration->name};
  if (const auto* alias = item.as<syntax::Alias>()) return {alias->name};
  const auto* enumeration = item.as<syntax::Enum>();
  if (enumeration == nullptr) return {""};
  std::vector names{enumeration->name};
  if (enumeration->definition) add_member_names(*enumeration->definition, names);
  return names;
}

std::uint32_t head_end(const syntax::Item& item) {
  const auto* function = item.as<syntax::Function>();
  return function != nullptr && function->has_body() ? function->definition.begin : item.span.end;
}

ParameterOutline outline_of(const syntax::Declaration& parameter) {
  using Written = syntax::TypeInst::Kind;
  using Kind = ParameterOutline::Kind;
  static const std::map<Written, Base> bases{{Written::Bool, Base::Bool},
                                             {Written::Int, Base::Int},
                                             {Written::Float, Base::Float},
                                             {Written::String, Base::String},
                                             {Written::Annotation, Base::Annotation}};
  const auto is_free = [](const syntax::TypeInst& type) {
    return type.kind == Written::Variable && !type.variable.starts_with("$$");
  };
  const syntax::TypeInst& whole = parameter.type;
  const bool is_array = whole.kind == Written::Array;
  const syntax::TypeInst& type = is_array ? whole.parts.back() : whole;
  ParameterOutline outline{.is_var = type.inst == syntax::Inst::Var,
                           .is_opt = type.is_opt,
                           .is_set = type.is_set,
                           .has_default = parameter.value != nullptr};
  if (is_array) {
    outline.dimensions = whole.parts.size() == 2 && is_free(whole.parts[0])
                             ? ParameterOutline::any_dimensions
                             : static_cast<std::uint8_t>(whole.parts.size() - 1);
  }
  if (type.inst == syntax::Inst::Any) {
    outline.kind = Kind::Any;
  } else if (is_free(type)) {
    outline.kind = Kind::Variable;
  } else if (type.kind == Written::Variable || bases.contains(type.kind)) {
    outline.kind = Kind::Concrete;
    outline.base = type.kind == Written::Variable ? Base::Int : bases.at(type.kind);
  }
  return outline;
}

std::string outline_row(const syntax::Declaration& parameter) {
  const ParameterOutline outline = outline_of(parameter);
  return fmt::format("{{ParameterOutline::Kind{{{}}}, Base{{{}}}, {}, {}, {}, {}, {}}},\n",
                     static_cast<int>(outline.kind), static_cast<int>(outline.base), outline.is_var,
                     outline.is_opt, outline.is_set, outline.dimensions, outline.has_default);
}

// Many functions have the same parameters, and share their rows.
class Outlines {
 public:
  /// The last three fields of a LibraryItem.
  std::string fields_for(const syntax::Item& item) {
    const auto* function = item.as<syntax::Function>();
    if (function == nullptr) return "0, 0, false";
    std::string rows;
    for (const syntax::Declaration& parameter : function->parameters)
      rows += outline_row(parameter);
    const auto [place, is_new] = places_.emplace(rows, count_);
    if (is_new) {
      rows_ += rows;
      count_ += function->parameters.size();
    }
    return fmt::format("{}, {}, true", place->second, function->parameters.size());
  }
  const std::string& rows() const { return rows_; }

 private:
  std::map<std::string, std::size_t> places_;
  std::string rows_;
  std::size_t count_ = 0;
};

using ItemRows = std::multimap<std::string_view, std::string>;

std::string slot_rows(const ItemRows& items) {
  std::vector<std::pair<std::size_t, std::size_t>> slots(std::bit_ceil(items.size() + 1));
  std::size_t first = 0;
  for (auto item = items.begin(); item != items.end(); item = items.upper_bound(item->first)) {
    std::size_t place = hash_of_name(item->first);
    while (slots[place % slots.size()].second != 0) ++place;
    slots[place % slots.size()] = {first, items.count(item->first)};
    first += items.count(item->first);
  }
  std::string rows;
  for (const auto& [start, count] : slots) rows += fmt::format("{{{}, {}}},\n", start, count);
  return rows;
}

std::string tables(const std::vector<File>& files, const IncludeNames& names) {
  std::string includes;
  std::string file_rows;
  ItemRows items;
  Outlines outlines;
  std::size_t include_count = 0;
  for (std::size_t index = 0; index < files.size(); ++index) {
    const File& file = files[index];
    file_rows += fmt::format("{{{}, {}, Reach{{{}}}, {{includes + {}, std::size_t{{{}}}}}}},\n",
                             literal(file.path), literal(file.unit.source->text),
                             static_cast<int>(file.reach), include_count, file.includes.size());
    include_count += file.includes.size();
    for (const std::size_t included : file.includes) includes += fmt::format("Id({}),\n", included);
    for (const syntax::Item& item : file.unit.items) {
      for (const std::string_view name : names_of(item)) {
        items.emplace(name, fmt::format("Id({}), {}, {}, {}, {}", index, item.span.begin,
                                        head_end(item), item.span.end, outlines.fields_for(item)));
      }
    }
  }
  std::string all_names;
  const auto row = [&all_names](std::string_view name, std::string_view rest) {
    if (!all_names.ends_with(name)) all_names += name;
    return fmt::format("{{{{{}, {}}}, {}}},\n", all_names.size() - name.size(), name.size(), rest);
  };
  std::string item_rows;
  for (const auto& [name, rest] : items) item_rows += row(name, rest);
  std::string name_rows;
  for (const auto& [name, index] : names) name_rows += row(name, fmt::format("Id({})", index));
  return fmt::format(R"(#include "types/library/library_index.hpp"
namespace nanozinc::engine::typed {{
using Id = LibraryFileId;
constexpr Id includes[] = {{{}Id()}};
constexpr LibraryFile files[] = {{{}}};
constexpr LibraryItem items[] = {{{}}};
constexpr ParameterOutline outlines[] = {{{}}};
constexpr NameSlot slots[] = {{{}}};
constexpr IncludeName names[] = {{{}}};
std::string_view library_names() {{ return {}; }}
std::span<const LibraryFile> library_files() {{ return files; }}
std::span<const LibraryItem> library_items() {{ return items; }}
std::span<const ParameterOutline> library_outlines() {{ return outlines; }}
std::span<const NameSlot> library_name_slots() {{ return slots; }}
std::span<const IncludeName> library_include_names() {{ return names; }}
}}
)",
                     includes, file_rows, item_rows, outlines.rows(), slot_rows(items), name_rows,
                     literal(all_names));
}

void embed(const std::string& output, const std::string& folder, std::span<char*> paths) {
  constexpr std::string_view globals = "globals/";
  std::vector<File> files;
  IncludeNames names;
  for (const std::string path : paths) {
    const bool is_global = path.starts_with(globals);
    names[is_global ? path.substr(globals.size()) : path] = files.size();
    files.push_back({path, syntax::parse_items(syntax::source_from_file(folder + "/" + path)),
                     is_global ? Reach::Library : Reach::Included});
  }
  add_aliases(folder + "/globals/aliases.txt", names);
  for (File& file : files) resolve_includes(file, names);
  for (std::size_t index = 0; index < files.size(); ++index) {
    if (files[index].path.starts_with("prelude/")) reach_everywhere(files, index);
  }
  if (!(std::ofstream(output) << tables(files, names) << std::flush)) {
    throw FileError(fmt::format("cannot write '{}'", output));
  }
}

}  // namespace
}  // namespace nanozinc::engine::typed

int main(int count, char** arguments) {
  try {
    if (count < 3) throw nanozinc::UsageError("usage: embed_library OUTPUT LIBRARY_FOLDER FILE...");
    nanozinc::engine::typed::embed(arguments[1], arguments[2], {arguments + 3, arguments + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
