// The solvers that the command loads when it needs them. Each is a shared library NAME.so, and a
// description NAME.plugin that answers what can be asked without loading it.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "entry.hpp"

namespace nanozinc::cli {

/// Loads a plug-in's library for good, on any thread. Throws SolverError.
const PluginEntry& load_plugin(const std::string& path);

class Plugin {
 public:
  /// Where the plug-ins are, wherever the command was built, installed or linked to.
  static std::string folder();
  /// In the order of their names.
  static std::vector<Plugin> all();
  static std::optional<Plugin> find(const std::string& name_or_alias);
  /// Loads the library of that name, if there is one, on another thread, since that takes longer
  /// than flattening a small model.
  static void preload(const std::string& name, bool expects_integers);

  /// As `--solver` takes it.
  const std::string& name() const { return name_; }
  const std::string& title() const { return title_; }
  /// For InstanceOptions. It loads nothing.
  NativeConstraints native_constraints() const;
  /// Loads the library if need be. Any number of plug-ins may be in use, on any threads.
  std::unique_ptr<Solver> attach(Instance& instance) const;
  /// The same, for an instance to which nothing will be added. A plug-in may come with a library
  /// for integers alone, which loads faster, and this takes that where it will do.
  std::unique_ptr<Solver> attach_once(Instance& instance) const;

 private:
  static std::optional<Plugin> read(const std::string& folder, const std::string& name);

  std::string name_;
  /// The path of its libraries, up to their endings.
  std::string stem_;
  std::string title_;
  std::vector<std::string> aliases_;
  /// Sorted.
  std::shared_ptr<const std::vector<std::string>> native_predicates_;
};

}  // namespace nanozinc::cli
