#include "plugin.hpp"

#include <dlfcn.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <nanozinc/error.hpp>
#include <nanozinc/flat_program.hpp>

#include <algorithm>
#include <climits>
#include <filesystem>
#include <thread>

#include "../short_file.hpp"

namespace nanozinc::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* integer_ending = "-integers.so";

/// With its last slash. Every run needs it, and is quicker without the code of `std::filesystem`.
std::string own_folder() {
  std::string path(PATH_MAX, '\0');
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  path = length > 0 ? path.substr(0, static_cast<std::size_t>(length))
                    : fs::canonical(reinterpret_cast<const char*>(getauxval(AT_EXECFN))).string();
  return path.substr(0, path.rfind('/') + 1);
}

/// Its names stay local, so that two solvers may each bring their own copy of a library.
auto* open_library(const std::string& path) { return dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL); }

/// Takes the text up to the separator off the front, and the separator too.
std::string_view take_until(char separator, std::string_view& text) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  words.reserve(static_cast<std::size_t>(std::ranges::count(text, ' ')) + 1);
  while (!text.empty()) words.emplace_back(take_until(' ', text));
  return words;
}

/// Other annotations may bring floats or sets of their own, as a restart predicate can.
bool is_integer_search(const FlatTerm& annotation) {
  if (annotation.kind() == FlatTerm::Kind::Annotation) {
    const std::string_view name = annotation.as_string();
    if (name != "seq_search") return name == "int_search" || name == "bool_search";
  } else if (annotation.kind() != FlatTerm::Kind::Array) {
    return false;
  }
  bool all_are = true;
  for (const FlatTerm& part : annotation) all_are = all_are && is_integer_search(part);
  return all_are;
}

}  // namespace

const PluginEntry& load_plugin(const std::string& path) {
  auto* const library = open_library(path);
  const auto* const entry = library != nullptr ? dlsym(library, "nanozinc_plugin") : nullptr;
  if (entry == nullptr) throw SolverError("cannot load the plug-in " + path + ": " + dlerror());
  return *static_cast<const PluginEntry*>(entry);
}

std::string Plugin::folder() {
  static const std::string place = [] {
    const std::string home = own_folder();
    std::string in_build_tree = home + NANOZINC_BUILT_PLUGINS;
    if (access((in_build_tree + '/').c_str(), F_OK) == 0) return in_build_tree;
    return (fs::path(home) / NANOZINC_INSTALLED_PLUGINS).lexically_normal().string();
  }();
  return place;
}

std::vector<Plugin> Plugin::all() {
  const std::string place = folder();
  std::vector<Plugin> plugins;
  std::error_code unreadable;
  for (const fs::path& file : fs::directory_iterator(place, unreadable)) {
    if (file.extension() != ".plugin") continue;
    if (auto plugin = read(place, file.stem())) plugins.push_back(std::move(*plugin));
  }
  std::ranges::sort(plugins, {}, &Plugin::name_);
  return plugins;
}

std::optional<Plugin> Plugin::find(const std::string& name_or_alias) {
  if (name_or_alias.find('/') != std::string::npos) return std::nullopt;
  if (auto plugin = read(folder(), name_or_alias)) return plugin;
  for (Plugin& plugin : all()) {
    if (std::ranges::count(plugin.aliases_, name_or_alias) > 0) return std::move(plugin);
  }
  return std::nullopt;
}

std::optional<Plugin> Plugin::read(const std::string& folder, const std::string& name) {
  const std::optional<std::string> description = read_short_file(folder + "/" + name + ".plugin");
  if (!description) return std::nullopt;
  Plugin plugin;
  plugin.name_ = name;
  plugin.stem_ = folder + "/" + name;
  for (std::string_view rest = *description; !rest.empty();) {
    const std::string_view key = take_until('=', rest);
    const std::string_view value = take_until('\n', rest);
    if (key == "title") plugin.title_ = value;
    if (key == "aliases") plugin.aliases_ = words_of(value);
    if (key == "native")
      plugin.native_predicates_ = std::make_shared<const std::vector<std::string>>(words_of(value));
  }
  return plugin;
}

NativeConstraints Plugin::native_constraints() const {
  if (!native_predicates_) return {};
  return [names = native_predicates_](std::string_view predicate) {
    return std::binary_search(names->begin(), names->end(), predicate);
  };
}

void Plugin::preload(const std::string& name, bool expects_integers) {
  if (name.find('/') != std::string::npos) return;
  try {
    std::thread([stem = folder() + "/" + name, expects_integers] {
      if (!expects_integers || open_library(stem + integer_ending) == nullptr)
        open_library(stem + ".so");
    }).detach();
  } catch (const std::system_error&) {
    // `attach` will load it.
  }
}

std::unique_ptr<Solver> Plugin::attach(Instance& instance) const {
  return load_plugin(stem_ + ".so").attach(instance);
}

std::unique_ptr<Solver> Plugin::attach_once(Instance& instance) const {
  const FlatProgram program(instance);
  const InstanceStatistics counts = instance.statistics();
  const bool may_do = counts.float_variables == 0 && counts.set_variables == 0 &&
                      std::ranges::all_of(program.solve_annotations(), is_integer_search);
  if (!may_do || open_library(stem_ + integer_ending) == nullptr) return attach(instance);
  const PluginEntry& integers = load_plugin(stem_ + integer_ending);
  const auto is_taken = [&](const FlatConstraint& call) {
    return integers.is_native(call.name()) && !call.name().starts_with("fzn_on_restart");
  };
  return std::ranges::all_of(program.constraints(), is_taken) ? integers.attach(instance)
                                                              : attach(instance);
}

}  // namespace nanozinc::cli
