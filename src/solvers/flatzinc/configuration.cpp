// Reads `.msc` files, and finds them where MiniZinc does.
#include <fmt/format.h>
#include <rapidjson/document.h>
#include <rapidjson/error/en.h>
#include <strings.h>

#include <nanozinc/error.hpp>
#include <nanozinc/flatzinc.hpp>

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cstdlib>
#include <filesystem>

#include "files.hpp"

namespace nanozinc {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
  std::error_code unreadable;
  return fs::exists(path, unreadable);
}

/// A JSON object as MiniZinc reads one: comments and trailing commas are allowed.
class Settings {
 public:
  explicit Settings(const std::string& path) : path_(path) {
    const std::string text = flatzinc::read_file(path);
    constexpr unsigned flags = rapidjson::kParseTrailingCommasFlag | rapidjson::kParseCommentsFlag |
                               rapidjson::kParseIterativeFlag;
    if (json_.Parse<flags>(text.data(), text.size()).HasParseError()) {
      throw SyntaxError(rapidjson::GetParseError_En(json_.GetParseError()),
                        place(text, json_.GetErrorOffset()));
    }
    if (!json_.IsObject()) throw SyntaxError(path + " must hold a JSON object");
  }

  /// A string counts as a list of one, and of a nested list the first string counts.
  std::vector<std::string> texts(const char* key) const {
    const auto member = json_.FindMember(key);
    if (member == json_.MemberEnd()) return {};
    if (!member->value.IsArray()) return {text_of(member->value, key)};
    std::vector<std::string> found;
    for (const rapidjson::Value& element : member->value.GetArray()) {
      found.push_back(text_of(element.IsArray() && !element.Empty() ? element[0] : element, key));
    }
    return found;
  }

  std::string text(const char* key, std::string fallback = {}) const {
    const auto member = json_.FindMember(key);
    return member == json_.MemberEnd() ? std::move(fallback) : text_of(member->value, key);
  }

  bool denies(const char* key) const { return json_.HasMember(key) && json_[key].IsFalse(); }

 private:
  Location place(std::string_view text, std::size_t offset) const {
    const std::string_view before = text.substr(0, offset);
    const std::size_t start = before.rfind('\n') + 1;
    return {.file = path_,
            .line = 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
            .column = 1 + static_cast<int>(offset - start),
            .length = 1,
            .excerpt = std::string(text.substr(start, text.find('\n', start) - start))};
  }

  std::string text_of(const rapidjson::Value& value, const char* key) const {
    if (!value.IsString()) throw SyntaxError(fmt::format("\"{}\" in {} must be text", key, path_));
    return value.GetString();
  }

  std::string path_;
  rapidjson::Document json_;
};

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

std::vector<fs::path> share_directories() {
  std::vector<fs::path> directories = {"/usr/local/share/minizinc", "/usr/share/minizinc"};
  if (const std::string chosen = environment("MZN_STDLIB_DIR"); !chosen.empty()) {
    directories.insert(directories.begin(), chosen);
  }
  return directories;
}

/// "-Gname" stands for a directory beside MiniZinc's standard library.
std::string library_directory(const std::string& mznlib, const fs::path& home) {
  if (mznlib.empty() || mznlib == "-Gstd") return {};
  if (!mznlib.starts_with("-G")) return (home / mznlib).lexically_normal();
  std::vector<fs::path> shares = share_directories();
  shares.insert(shares.end() - 2, home.parent_path());
  for (const fs::path& share : shares) {
    if (is_there(share / mznlib.substr(2))) return share / mznlib.substr(2);
  }
  return shares.front() / mznlib.substr(2);
}

std::vector<std::string> preferred_directories(const fs::path& directory) {
  try {
    return Settings(directory / "Preferences.json").texts("mzn_solver_path");
  } catch (const Error&) {
    // The file is optional, and is MiniZinc's to complain about.
    return {};
  }
}

/// How well the word names the solver: the higher the better, and 0 for not at all.
int fit(const SolverConfiguration& solver, const std::string& word) {
  const auto is_word = [&](const std::string& text) {
    return strcasecmp(text.c_str(), word.c_str()) == 0;
  };
  if (is_word(solver.id)) return 4;
  if (is_word(solver.id.substr(solver.id.rfind('.') + 1))) return 3;
  if (is_word(solver.name)) return 2;
  return std::any_of(solver.tags.begin(), solver.tags.end(), is_word) ? 1 : 0;
}

}  // namespace

SolverConfiguration SolverConfiguration::from_file(const std::string& path) {
  const Settings settings(path);
  const fs::path home = fs::absolute(path).lexically_normal().parent_path();
  const std::string id = settings.text("id", fs::path(path).stem());
  const std::vector<std::string> command = settings.texts("executable");
  if (command.empty() || command[0].empty()) {
    throw UnsupportedError(fmt::format("{} names no \"executable\" to run", path));
  }
  if (settings.denies("supportsFzn") || settings.text("inputType", "FZN") != "FZN") {
    throw UnsupportedError(fmt::format("the solver in {} does not read FlatZinc", path));
  }
  const bool is_beside = command[0].find('/') != std::string::npos || is_there(home / command[0]);
  return {.id = id,
          .name = settings.text("name", id),
          .version = settings.text("version"),
          .tags = settings.texts("tags"),
          .executable = is_beside ? (home / command[0]).string() : command[0],
          .arguments = {command.begin() + 1, command.end()},
          .standard_flags = settings.texts("stdFlags"),
          .extra_flags = settings.texts("extraFlags"),
          .library_directory = nanozinc::library_directory(settings.text("mznlib"), home),
          .file = path};
}

std::vector<std::string> SolverConfiguration::search_path() {
  std::vector<std::string> candidates;
  boost::split(candidates, environment("MZN_SOLVER_PATH"), boost::is_any_of(":"));
  std::vector<fs::path> homes = share_directories();
  if (const std::string user = environment("HOME"); !user.empty()) {
    homes.insert(homes.begin(), fs::path(user) / ".minizinc");
  }
  for (const fs::path& home : homes) {
    for (std::string& preferred : preferred_directories(home)) candidates.push_back(preferred);
    candidates.push_back(home / "solvers");
  }
  std::vector<std::string> directories;
  for (std::string& candidate : candidates) {
    if (candidate.empty() || std::count(directories.begin(), directories.end(), candidate))
      continue;
    directories.push_back(std::move(candidate));
  }
  return directories;
}

std::vector<SolverConfiguration> SolverConfiguration::installed() {
  std::vector<SolverConfiguration> solvers;
  for (const std::string& directory : search_path()) {
    for (const std::string& path : flatzinc::files_in(directory, ".msc")) {
      try {
        solvers.push_back(from_file(path));
      } catch (const Error&) {
        // One broken file must not hide the others. Naming it by its path shows what is wrong.
        continue;
      }
    }
  }
  return solvers;
}

SolverConfiguration SolverConfiguration::find(std::string_view solver) {
  if (solver.ends_with(".msc")) return from_file(std::string(solver));
  const std::size_t at_sign = solver.find('@');
  const std::string word(solver.substr(0, at_sign));
  const std::vector<SolverConfiguration> solvers = installed();
  const SolverConfiguration* best = nullptr;
  std::vector<std::string_view> ids;
  for (const SolverConfiguration& candidate : solvers) {
    ids.push_back(candidate.id);
    if (at_sign != solver.npos && candidate.version != solver.substr(at_sign + 1)) continue;
    if (fit(candidate, word) > (best ? fit(*best, word) : 0)) best = &candidate;
  }
  if (best) return *best;
  if (ids.empty()) ids.emplace_back("none");
  throw UsageError(fmt::format(
      "there is no solver \"{}\" (FlatZinc solvers found: {}); give the path of its .msc file, or "
      "add that file's directory to MZN_SOLVER_PATH",
      solver, fmt::join(ids, ", ")));
}

}  // namespace nanozinc
