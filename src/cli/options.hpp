// The command line.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace nanozinc::cli {

/// The flags that the shell's `:solve` takes too.
struct SearchFlags {
  bool all_solutions = false;
  bool all_satisfaction = false;
  bool intermediate = false;
  bool no_intermediate = false;
  bool free_search = false;
  bool statistics = false;
  bool lns = false;
  /// 0 stands for no limit, in these three.
  std::uint64_t solution_limit = 0;
  std::uint64_t time_limit_ms = 0;
  std::uint64_t round_limit = 0;
  unsigned threads = 1;
  std::optional<std::int64_t> seed;
  MetaSearchMode meta_search = MetaSearchMode::Automatic;
};

enum class Warnings : std::uint8_t { Shown, Hidden, Fatal };

struct PrintFlags {
  OutputOptions output;
  bool non_unique = false;
  bool json_stream = false;
  bool output_time = false;
  std::vector<std::string> only_sections;
  std::vector<std::string> not_sections;
  std::string solution_separator = "----------";
  std::string solution_comma;
  std::string complete_message = "==========";
  std::string unsatisfiable_message = "=====UNSATISFIABLE=====";
  std::string unbounded_message = "=====UNBOUNDED=====";
  std::string unknown_message = "=====UNKNOWN=====";
  std::string error_message = "=====ERROR=====";
  bool lists_output_item = false;
  bool is_verbose = false;
  Warnings warnings = Warnings::Shown;
  /// Empty for standard output.
  std::string file;
};

/// What the command is to answer, in place of flattening. The first three need no model.
enum class Query : std::uint8_t {
  Solvers,
  SolversAsJson,
  Folders,
  ModelCheck,
  InstanceCheck,
  Interface,
  Types
};

struct Options {
  bool is_shell = false;
  std::optional<Query> query;
  std::vector<std::string> models;
  std::vector<std::string> checkers;
  std::vector<std::string> data_files;
  std::vector<std::string> dzn_texts;
  std::vector<std::string> json_texts;
  std::vector<std::string> include_directories;
  bool allows_multiple_assignments = false;

  std::string solver;
  /// For a FlatZinc solver: the words that it is to be given, and the folder of its library.
  std::vector<std::string> solver_arguments;
  std::string solver_library;
  /// `-G std` and `-G linear`
  bool decompose = false;
  bool is_linear = false;

  bool compiler_statistics = false;
  bool compile_only = false;
  std::string flatzinc_file;
  std::string output_base;
  bool flatzinc_to_stdout = false;
  /// "microzinc", "bytecode", "nanozinc", or empty.
  std::string stage;

  bool explain = false;
  bool portfolio = false;
  /// Empty for all that are built in.
  std::vector<std::string> portfolio_solvers;
  bool mpi = false;

  std::string start_file;
  std::string best_file;
  std::string report_file;

  bool profile = false;
  std::string folded_stacks_file;

  SearchFlags search;
  PrintFlags print;
  /// Set by `--help` and `--version`, which ask for nothing else.
  std::string text_to_show;
};

/// False if the command is only to translate the model, or to say something.
bool may_solve(const Options& options);
/// Whether the model is solved as it stands, with no driver that adds to it.
bool solves_once(const Options& options);

/// These throw UsageError, or the error in a parameter file.
Options parse_command_line(std::vector<std::string> arguments);
SearchFlags parse_search_flags(const std::string& line, SearchFlags defaults);

}  // namespace nanozinc::cli
