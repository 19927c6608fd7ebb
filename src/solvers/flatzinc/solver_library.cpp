#include "solver_library.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "files.hpp"

namespace nanozinc::flatzinc {
namespace {

bool is_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) || c == '_'; }

/// The length of the string literal at the start of the text, with its interpolations.
std::size_t string_length(std::string_view text) {
  // For each interpolation that is open, its open brackets.
  std::vector<int> brackets;
  bool in_string = true;
  for (std::size_t at = 1; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') {
      if (brackets.empty()) return at + 1;
      in_string = !in_string;
    } else if (in_string && c == '\\') {
      if (text.substr(++at).starts_with('(')) {
        brackets.push_back(1);
        in_string = false;
      }
    } else if (!in_string && (brackets.back() += (c == '(') - (c == ')')) == 0) {
      brackets.pop_back();
      in_string = true;
    }
  }
  return text.size();
}

/// A word, a string or a single sign. Empty at the end of the text.
std::string_view take_token(std::string_view& rest) {
  const auto skip_past = [&](std::string_view end) {
    rest.remove_prefix(
        std::min(rest.size(), std::min(rest.find(end, 1), rest.size()) + end.size()));
  };
  while (!rest.empty()) {
    if (rest[0] == '%') {
      skip_past("\n");
    } else if (rest.starts_with("/*")) {
      skip_past("*/");
    } else if (std::isspace(static_cast<unsigned char>(rest[0]))) {
      rest.remove_prefix(1);
    } else {
      const auto word =
          std::find_if_not(rest.begin(), rest.end(), is_word_character) - rest.begin();
      const std::string_view token =
          rest.substr(0, rest[0] == '"' ? string_length(rest) : std::max<std::size_t>(word, 1));
      rest.remove_prefix(token.size());
      return token;
    }
  }
  return {};
}

int nesting_change(std::string_view token) {
  return (token == "(" || token == "[" || token == "{") -
         (token == ")" || token == "]" || token == "}");
}

/// The tokens up to the next semicolon outside all brackets.
std::vector<std::string_view> take_item(std::string_view& rest) {
  std::vector<std::string_view> tokens;
  int depth = 0;
  for (auto token = take_token(rest); !token.empty(); token = take_token(rest)) {
    if (token == ";" && depth == 0) break;
    depth += nesting_change(token);
    tokens.push_back(token);
  }
  return tokens;
}

/// The position of the first such token outside all brackets, or else the number of tokens.
std::size_t find_outside(const std::vector<std::string_view>& tokens, std::string_view sign) {
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (depth == 0 && tokens[at] == sign) return at;
    depth += nesting_change(tokens[at]);
  }
  return tokens.size();
}

}  // namespace

SolverLibrary::SolverLibrary(const std::string& directory) {
  if (directory.empty()) return;
  if (access((directory + "/.").c_str(), R_OK) != 0) {
    throw FileError(fmt::format("cannot read the solver's library directory {}", directory));
  }
  for (const std::string& path : files_in(directory, ".mzn")) {
    files_.push_back({path, read_file(path)});
  }
  for (std::size_t file = 0; file < files_.size(); ++file) {
    for (std::string_view rest = files_[file].text; !rest.empty();)
      add_item({file, take_item(rest)});
  }
}

void SolverLibrary::add_item(Item item) {
  const std::vector<std::string_view>& tokens = item.tokens;
  if (tokens.size() < 2) return;
  if (tokens[0] == "include") {
    return add_include(files_[item.file], tokens[1].substr(1, tokens[1].size() - 2));
  }
  const std::size_t body = find_outside(tokens, "=");
  item.is_predicate = tokens[0] == "predicate";
  item.has_body = body < tokens.size();
  const bool starts_with_name =
      item.is_predicate || tokens[0] == "test" || tokens[0] == "annotation";
  const std::size_t name = starts_with_name ? 1 : find_outside(tokens, ":") + 1;
  if (name < body && tokens[0] != "constraint") items_.emplace(tokens[name], item);
}

void SolverLibrary::add_include(File& file, std::string_view name) {
  if (name == "nosets.mzn") {
    lacks_sets_ = true;
  } else if (!has_file(name) && !name.starts_with("redefinitions")) {
    file.includes += fmt::format("include \"{}\";", name);
  }
}

bool SolverLibrary::has_file(std::string_view name) const {
  return std::any_of(files_.begin(), files_.end(),
                     [&](const File& file) { return file.name() == name; });
}

bool SolverLibrary::is_predicate(std::string_view name) const {
  const auto [first, last] = items_.equal_range(name);
  return std::any_of(first, last, [](const auto& entry) { return entry.second.is_predicate; });
}

bool SolverLibrary::declares_native(std::string_view predicate) const {
  const auto [first, last] = items_.equal_range(predicate);
  return std::any_of(first, last, [](const auto& entry) {
    return entry.second.is_predicate && !entry.second.has_body;
  });
}

std::optional<std::string_view> SolverLibrary::override_of(std::string_view predicate) const {
  const bool is_global = predicate.starts_with("fzn_");
  const auto [first, last] = items_.equal_range(predicate);
  for (auto entry = first; entry != last; ++entry) {
    const Item& item = entry->second;
    const bool counts =
        is_global || files_[item.file].name().find("redefinitions") != predicate.npos;
    if (counts && item.is_predicate && item.has_body) return entry->first;
  }
  if (!is_global || first != last) return std::nullopt;

  // A library from before MiniZinc 2.3, as Gecode 6.2's is, has NAME in NAME.mzn for fzn_NAME.
  const auto old = items_.find(predicate.substr(4));
  if (old == items_.end() || !old->second.is_predicate) return std::nullopt;
  const std::string_view file = files_[old->second.file].name();
  for (const std::string_view suffix : {"", "_reif", "_imp"}) {
    if (old->first == fmt::format("{}{}", file.substr(0, file.rfind('.')), suffix))
      return old->first;
  }
  return std::nullopt;
}

LibraryFile SolverLibrary::excerpt(std::string_view label, const Item& item) const {
  const File& file = files_[item.file];
  const char* copied = item.tokens.front().data();
  // Errors give the right line, since the item stays on it.
  std::string text(std::count(file.text.data(), copied, '\n'), '\n');
  for (std::size_t at = 0; at < item.tokens.size(); ++at) {
    const std::string_view token = item.tokens[at];
    text.append(copied, token.data());
    const bool is_called = at + 1 < item.tokens.size() && item.tokens[at + 1] == "(";
    if (is_called && is_predicate(token)) text += prefix;
    text += token;
    copied = token.data() + token.size();
  }
  return {fmt::format("{} ({})", file.path, label), text + ";\n" + file.includes};
}

std::optional<Redefinition> SolverLibrary::redefinition(std::string_view predicate) const {
  const std::optional<std::string_view> root = override_of(predicate);
  if (!root) return std::nullopt;
  Redefinition result{.predicate = fmt::format("{}{}", prefix, *root)};
  std::set<std::string_view> needed;
  std::vector<std::string_view> pending;
  const auto need = [&](std::string_view name) {
    const auto entry = items_.find(name);
    if (entry != items_.end() && needed.insert(entry->first).second)
      pending.push_back(entry->first);
  };
  for (need(*root); !pending.empty();) {
    const std::string_view name = pending.back();
    pending.pop_back();
    // Each overload needs a file name of its own.
    std::string label(name);
    for (auto entry = items_.lower_bound(name); entry != items_.upper_bound(name); ++entry) {
      result.files.push_back(excerpt(label, entry->second));
      label += '\'';
      const std::vector<std::string_view>& tokens = entry->second.tokens;
      for (std::size_t at = 0; at < tokens.size(); ++at) {
        const bool is_called = at + 1 < tokens.size() && tokens[at + 1] == "(";
        if (is_called || !is_predicate(tokens[at])) need(tokens[at]);
      }
    }
    need(fmt::format("{}_reif", name));
    need(fmt::format("{}_imp", name));
  }
  return result;
}

}  // namespace nanozinc::flatzinc
