#include "options.hpp"

#include <nanozinc/error.hpp>
#include <nanozinc/version.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>

#include "choice/solver_flags.hpp"
#include "clients/foreign_flags.hpp"
#include "clients/installation.hpp"
#include "clients/parameter_files.hpp"
#include "flag_table.hpp"

namespace nanozinc::cli {
namespace {

constexpr const char* description =
    "Flattens and solves MiniZinc models.\n\n"
    "  nanozinc [flags] model.mzn [more.mzn] [data.dzn|data.json]\n"
    "  nanozinc shell [flags] [model and data]\n";

// As with MiniZinc, the last of a repeated flag counts.
void configure(CLI::App& app) {
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

CLI::Option* add_list(FlagTable& table, const char* names, std::vector<std::string>& list,
                      const char* help) {
  return table.add_option(names, list, help)->take_all()->allow_extra_args(false);
}

template <typename Number>
CLI::Option* add_count(FlagTable& table, const char* names, Number& count, const char* help) {
  const auto is_count = [](const std::string& text) {
    const bool digits = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
    return digits ? std::string() : "`" + text + "` is not a whole number from 0 up";
  };
  return table.add_option(names, count, help)->check(is_count)->type_name("N");
}

void add_search_flags(FlagTable& table, SearchFlags& flags) {
  table.begin_group("Search");
  table.add_flag("-a,--all-solutions,--all-solns", flags.all_solutions,
                 "Print every solution, or every improving one");
  table.add_flag("--all-satisfaction,!--disable-all-satisfaction", flags.all_satisfaction,
                 "Print every solution, if there is no objective");
  add_count(table, "-n,--num-solutions", flags.solution_limit, "Stop after N solutions; 0 for all")
      ->each([&flags](const std::string& count) {
        if (count.find_first_not_of('0') == std::string::npos) flags.all_satisfaction = true;
      });
  table.add_flag("-i,--intermediate,--intermediate-solutions", flags.intermediate,
                 "Print every improving solution");
  table.add_flag("--no-intermediate,--no-intermediate-solutions", flags.no_intermediate,
                 "Print only the best solution");
  table.add_flag("-f,--free-search", flags.free_search, "Let the solver ignore search annotations");
  table
      .add_option_function<std::string>(
          "--meta-search",
          [&flags](const std::string& mode) {
            flags.meta_search =
                mode == "compiled" ? MetaSearchMode::Compiled : MetaSearchMode::Incremental;
          },
          "How to run the predicate that on_restart names")
      ->check(CLI::IsMember({"compiled", "incremental"}));
  table.add_flag("--lns", flags.lns, "Optimise by large neighbourhood search");
  add_count(table, "--lns-rounds", flags.round_limit, "Stop that search after N rounds");
  add_count(table, "-p,--parallel", flags.threads, "Search on N threads");
  table
      .add_option_function<std::int64_t>(
          "-r,--random-seed,--seed", [&flags](std::int64_t seed) { flags.seed = seed; },
          "Seed the solver and the model's random functions")
      ->type_name("N");
  add_count(table, "-t,--time-limit,--solver-time-limit", flags.time_limit_ms,
            "Stop after N milliseconds, flattening included");
  table.add_flag("-s,--statistics,--solver-statistics", flags.statistics, "Print statistics");
}

void add_input_flags(FlagTable& table, Options& options) {
  table.begin_group("Input");
  add_list(table, "-m,--model", options.models, "A model file")->type_name("FILE");
  add_list(table, "-d,--data", options.data_files, "A data file")->type_name("FILE");
  add_list(table, "-D,--cmdline-data", options.dzn_texts, "Data, such as \"n = 8;\"");
  add_list(table, "--cmdline-json-data", options.json_texts, "Data as JSON");
  add_list(table, "-I,--search-dir", options.include_directories,
           "Look for included files here too")
      ->type_name("DIR");
  add_list(table, "--solution-checker", options.checkers, "A solution checker")->type_name("FILE");
  table.add_flag_callback(
      "--input-from-stdin", [&options] { options.models.emplace_back("/dev/stdin"); },
      "Read a model from standard input");
  table.add_flag("--allow-multiple-assignments", options.allows_multiple_assignments,
                 "A second value for a name must equal the first");
  table.add_option("--param-file", "Read flags from this JSON file, as from a .mpc file")
      ->type_name("FILE");
}

void add_query_flags(FlagTable& table, Options& options) {
  table.begin_group("Questions");
  const auto add = [&](const char* names, Query query, const char* help) {
    table.add_flag_callback(
        names, [&options, query] { options.query = query; }, help);
  };
  add("--solvers", Query::Solvers, "List the solvers");
  add("--solvers-json", Query::SolversAsJson, "List them as JSON");
  add("--config-dirs", Query::Folders, "Say where solvers' configurations go");
  add("-e,--model-check-only", Query::ModelCheck, "Only check the model, without data");
  add("--instance-check-only", Query::InstanceCheck, "Only check the model and its data");
  add("--model-interface-only", Query::Interface, "Print what the model takes and gives");
  add("--model-types-only", Query::Types, "Print the type of each name");
}

void add_target_flags(FlagTable& table, Options& options) {
  table.begin_group("Target");
  table.add_option("--solver", options.solver, "gecode (the default), cbc, an id or a .msc file");
  table
      .add_option("--fzn-flags,--flatzinc-flags,--backend-flags",
                  "Pass these words on to a FlatZinc solver")
      ->take_all()
      ->type_name("TEXT")
      ->each([&options](const std::string& text) {
        for (std::string& word : CLI::detail::split_up(text)) {
          options.solver_arguments.push_back(std::move(word));
        }
      });
  table.add_option("--fzn-flag,--flatzinc-flag,--backend-flag", "Pass this one word on")
      ->take_all()
      ->type_name("TEXT")
      ->each([&options](const std::string& word) { options.solver_arguments.push_back(word); });
  table
      .add_option_function<std::string>(
          "-G,--globals-dir,--mzn-globals-dir",
          [&options](const std::string& library) {
            options.decompose = library != "gecode";
            options.is_linear = library == "linear";
          },
          "With std, decompose every global constraint; with linear, write linear FlatZinc too")
      ->check(CLI::IsMember({"std", "gecode", "linear"}));
  table.add_flag("-c,--compile", options.compile_only, "Write FlatZinc and do not solve");
  table.add_option("--fzn,--output-fzn-to-file", options.flatzinc_file, "Where the FlatZinc goes")
      ->type_name("FILE");
  table.add_flag("--output-fzn-to-stdout,--output-to-stdout", options.flatzinc_to_stdout,
                 "Write the FlatZinc to standard output");
  table.add_option("--output-base", options.output_base, "With -c, write NAME.fzn")
      ->type_name("NAME");
  table.add_flag("--compiler-statistics", options.compiler_statistics, "Print those of flattening");
  table.add_flag("--profile", options.profile,
                 "Print to standard error what each line and function cost to flatten");
  table
      .add_option("--profile-stacks", options.folded_stacks_file,
                  "Write the profile as folded stacks, for a flame graph")
      ->type_name("FILE");
  table.add_option("--emit", options.stage, "Print a stage of the translation and do not solve")
      ->check(CLI::IsMember({"microzinc", "bytecode", "nanozinc"}));
}

void add_portfolio_flags(FlagTable& table, Options& options) {
  table.begin_group("Portfolio");
  table.add_flag("--portfolio", options.portfolio,
                 "Run all solvers and LNS, sharing what they find");
  add_list(table, "--portfolio-solvers", options.portfolio_solvers,
           "Only these, such as gecode,sat")
      ->delimiter(',')
      ->type_name("NAMES");
  table.add_flag("--mpi", options.mpi, "Spread the portfolio over the processes of mpirun");
}

void add_run_flags(FlagTable& table, Options& options) {
  table.begin_group("Long runs");
  table.add_option("--save-best", options.best_file, "Keep the best solution in this JSON file")
      ->type_name("FILE");
  table.add_option("--start", options.start_file, "Begin with this solution, repaired if need be")
      ->type_name("FILE");
  table
      .add_option("--report", options.report_file,
                  "Write a web page that shows how the search went")
      ->type_name("FILE");
}

void add_print_flags(FlagTable& table, PrintFlags& flags) {
  table.begin_group("Output");
  table.add_option("-o,--output-to-file", flags.file, "Write to a file")->type_name("FILE");
  const auto set_mode = [&flags](const std::string& mode) {
    flags.output.mode = mode == "item"  ? OutputMode::Item
                        : mode == "dzn" ? OutputMode::Dzn
                                        : OutputMode::Json;
  };
  table.add_option_function<std::string>("--output-mode", set_mode, "How a solution is printed")
      ->check(CLI::IsMember({"item", "dzn", "json"}));
  table.add_flag("--output-objective", flags.output.objective, "List the objective as _objective");
  table.add_flag("--output-time", flags.output_time,
                 "Print the time at which a solution was found");
  table.add_flag("--non-unique", flags.non_unique, "Print solutions that read the same again");
  table.add_flag("--json-stream", flags.json_stream, "Print one JSON message to a line");
  add_list(table, "--only-sections", flags.only_sections, "Print only these output sections")
      ->delimiter(',');
  add_list(table, "--not-sections", flags.not_sections, "Leave out these output sections")
      ->delimiter(',');
  table.add_flag("--output-output-item", flags.lists_output_item,
                 "List the output item as _output");
  table.add_flag("-v,-l,--verbose,--verbose-compilation,--verbose-solving", flags.is_verbose,
                 "Say on standard error what is being done");
  table.add_flag_callback(
      "-w,--disable-warnings", [&flags] { flags.warnings = Warnings::Hidden; }, "Print no warning");
  table
      .add_option_function<std::string>(
          "-W", [&flags](const std::string&) { flags.warnings = Warnings::Fatal; },
          "With -Werror, a warning is an error")
      ->check(CLI::IsMember({"error"}));
}

void add_message_flags(FlagTable& table, PrintFlags& flags) {
  table.begin_group("Separators and messages");
  table.add_option("--soln-sep,--soln-separator,--solution-separator", flags.solution_separator,
                   "The line after each solution");
  table.add_option("--soln-comma,--solution-comma", flags.solution_comma,
                   "A line before each solution but the first");
  table.add_option("--search-complete-msg", flags.complete_message,
                   "The line after a complete search");
  table.add_option("--unsat-msg,--unsatisfiable-msg", flags.unsatisfiable_message,
                   "The line if there is no solution");
  table.add_option("--unbounded-msg", flags.unbounded_message, "The line if there is no best one");
  table.add_option("--unknown-msg", flags.unknown_message, "The line if none was found");
  table.add_option("--error-msg", flags.error_message, "The line if the solver failed");
}

void sort_files(const std::vector<std::string>& files, Options& options) {
  for (const std::string& file : files) {
    const std::string name = CLI::ignore_case(file);
    if (name.ends_with(".mzc.mzn")) {
      options.checkers.push_back(file);
    } else if (name.ends_with(".dzn") || name.ends_with(".json")) {
      options.data_files.push_back(file);
    } else if (file == "-") {
      options.models.emplace_back("/dev/stdin");
    } else if (name.ends_with(".mzn") || name.ends_with(".fzn")) {
      options.models.push_back(file);
    } else {
      throw UsageError("cannot tell what `" + file +
                       "` is from its name; give a model with -m, or data with -d");
    }
  }
}

/// Returns the other arguments.
std::vector<std::string> parse_flags(std::vector<std::string> arguments, Options& options) {
  std::vector<std::string> files;
  CLI::App app(description, "nanozinc");
  configure(app);
  app.set_version_flag("--version",
                       "nanozinc " + std::string(version()) + "\nMiniZinc language version 2.10.0");
  app.add_option("files", files, "Models, data and solution checkers; - is standard input")
      ->take_all();
  FlagTable table(app, arguments);
  add_input_flags(table, options);
  add_search_flags(table, options.search);
  table.add_flag("--explain", options.explain,
                 "If there is no solution, name the constraints at fault");
  add_portfolio_flags(table, options);
  add_run_flags(table, options);
  add_target_flags(table, options);
  add_query_flags(table, options);
  add_print_flags(table, options.print);
  add_message_flags(table, options.print);
  const auto own_flags = [&app](const std::string& flag) {
    const CLI::Option* option = app.get_option_no_throw(flag);
    return option ? std::optional(option->get_items_expected_min() > 0) : std::nullopt;
  };
  take_solver_flags(arguments, own_flags, options);
  drop_foreign_flags(arguments, own_flags);
  try {
    // CLI11 takes its arguments from the back.
    std::ranges::reverse(arguments);
    app.parse(arguments);
    if (options.solver_arguments.empty()) options.solver = resolve_id(options.solver);
    options.solver = resolve_tags(options.solver);
  } catch (const CLI::CallForHelp&) {
    options = {.text_to_show = app.help()};
  } catch (const CLI::CallForVersion& request) {
    options = {.text_to_show = std::string(request.what()) + "\n"};
  } catch (const CLI::ParseError& error) {
    throw UsageError(std::string(error.what()) + "; see nanozinc --help");
  }
  return files;
}

}  // namespace

bool may_solve(const Options& options) {
  if (!options.text_to_show.empty() || options.query) return false;
  return options.is_shell || (!options.compile_only && options.stage.empty());
}

bool solves_once(const Options& options) {
  return !options.is_shell && !options.portfolio && !options.search.lns && !options.explain &&
         options.start_file.empty();
}

Options parse_command_line(std::vector<std::string> arguments) {
  arguments = with_parameter_files(arguments);
  Options options;
  // Setting up the parser takes a twentieth of a small run.
  const bool has_flags =
      std::ranges::any_of(arguments, [](const std::string& word) { return word.starts_with('-'); });
  std::vector<std::string> files =
      has_flags ? parse_flags(std::move(arguments), options) : std::move(arguments);
  if (!options.text_to_show.empty()) return options;

  options.is_shell = !files.empty() && files.front() == "shell";
  if (options.is_shell) files.erase(files.begin());
  sort_files(files, options);
  if (options.models.empty() && !options.is_shell &&
      (!options.query || options.query >= Query::ModelCheck)) {
    throw UsageError("no model was given; see nanozinc --help");
  }
  const bool is_long_run =
      !options.best_file.empty() || !options.start_file.empty() || !options.report_file.empty();
  if (is_long_run && (options.is_shell || !may_solve(options))) {
    throw UsageError("--save-best, --start and --report need a run that solves, outside the shell");
  }
  options.portfolio |= !options.portfolio_solvers.empty();
  if (options.portfolio && options.is_shell) throw UsageError("the shell has no --portfolio");
  if (options.explain && options.is_shell) throw UsageError("the shell has :why, and no --explain");
  if (options.mpi && !options.portfolio) throw UsageError("--mpi needs --portfolio");
  return options;
}

SearchFlags parse_search_flags(const std::string& line, SearchFlags defaults) {
  CLI::App app;
  configure(app);
  app.set_help_flag();
  FlagTable table(app);
  add_search_flags(table, defaults);
  try {
    app.parse(line);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  return defaults;
}

}  // namespace nanozinc::cli
