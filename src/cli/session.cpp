#include "session.hpp"

#include <fmt/core.h>
#include <nanozinc/lns.hpp>

#include <algorithm>

#include "signals.hpp"

namespace nanozinc::cli {
namespace {

Data read_data(const Options& options) {
  Data data;
  for (const std::string& file : options.data_files) data.add_file(file);
  for (const std::string& text : options.dzn_texts) data.add_dzn(text, "<command line>");
  for (const std::string& text : options.json_texts) data.add_json(text, "<command line>");
  return data;
}

std::string seconds(std::chrono::duration<double> time) {
  return fmt::format("{:.6f}", time.count());
}

Figures search_statistics(const SolveStatistics& statistics) {
  Figures figures{{"initTime", seconds(statistics.setup_time)},
                  {"solveTime", seconds(statistics.search_time)},
                  {"solutions", std::to_string(statistics.solutions)},
                  {"propagations", std::to_string(statistics.propagations)},
                  {"nodes", std::to_string(statistics.nodes)},
                  {"failures", std::to_string(statistics.failures)},
                  {"restarts", std::to_string(statistics.restarts)},
                  {"peakDepth", std::to_string(statistics.peak_depth)}};
  figures.insert(figures.end(), statistics.others.begin(), statistics.others.end());
  return figures;
}

}  // namespace

Program compile_model(const Options& options) {
  return Program::from_files(options.models, {.include_directories = options.include_directories,
                                              .keep_microzinc = options.stage == "microzinc"});
}

Session::Session(const Options& options, Printer& printer)
    : options_(options),
      printer_(printer),
      choice_(choose_solver(options.solver, options.decompose)),
      instance_(flatten()) {
  for (const std::string& file : options.checkers) {
    checkers_.push_back(Program::from_file(file, {options.include_directories}));
  }
}

Instance Session::flatten() {
  const Clock::time_point start = Clock::now();
  start_clock(options_.search);
  InstanceOptions settings{
      .seed = static_cast<std::uint64_t>(options_.search.seed.value_or(0)),
      .native_constraints = choice_.native_constraints,
      .on_trace = [this](std::string_view stream,
                         std::string_view text) { printer_.trace(stream, text); },
      .should_stop = [this] { return should_stop(); },
      .profile = options_.profile || !options_.folded_stacks_file.empty()};
  const Program program = compile_model(options_);
  progress_.emplace("flattening");
  Instance instance(program, read_data(options_), std::move(settings));
  progress_.reset();
  flatten_time_ = Clock::now() - start;
  if (const auto place = instance.failure_location(); place && place->line > 0) {
    printer_.trace("warning", fmt::format("{}:{}:{}: the model has no solution once this is added",
                                          place->file, place->line, place->column));
  }
  return instance;
}

bool Session::should_stop() {
  if (progress_) progress_->tick();
  // A solution that was found in time is printed, however late.
  return !is_printing_ && (stop_is_requested() || (deadline_ && Clock::now() > *deadline_));
}

void Session::start_clock(const SearchFlags& flags) {
  is_printing_ = false;
  // Longer than a year is as good as none, and might overflow the clock.
  const auto year = std::chrono::milliseconds(std::chrono::years(1));
  const auto limit =
      std::chrono::milliseconds(std::min<std::uint64_t>(flags.time_limit_ms, year.count()));
  deadline_ = flags.time_limit_ms > 0 ? std::optional(Clock::now() + limit) : std::nullopt;
}

SolveOptions Session::solve_options(const SearchFlags& flags) const {
  SolveOptions options{.all_solutions = flags.all_solutions,
                       .threads = std::max(flags.threads, 1U),
                       .free_search = flags.free_search,
                       .seed = flags.seed,
                       .meta_search = flags.meta_search};
  if (flags.solution_limit > 0) options.solution_limit = flags.solution_limit;
  if (deadline_) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - Clock::now());
    options.time_limit = std::max(left, std::chrono::milliseconds(1));
  }
  return options;
}

Result Session::solve(const SearchFlags& flags) {
  if (!solver_) solver_ = choice_.attach(instance_);
  SolveOptions options = solve_options(flags);

  if (!printer_.flags().non_unique && checkers_.empty() && instance_.goal() == Goal::Satisfy) {
    options.projection = instance_.output_variables(printer_.flags().output);
  }

  std::size_t printed = 0;
  const auto print = [&](const Solution& solution) {
    is_printing_ = true;
    const auto sections = instance_.output_sections(solution, printer_.flags().output);
    if (printer_.solution(sections, checker_report(solution))) ++printed;
    is_printing_ = false;
    return true;
  };
  const bool prints_each = instance_.goal() == Goal::Satisfy || flags.all_solutions ||
                           flags.intermediate || flags.solution_limit > 0;
  if (prints_each) options.on_solution = print;

  printer_.begin_search();
  const InterruptTarget target(*solver_);
  Result result = flags.lns ? search_neighbourhoods(flags, options) : solver_->solve(options);
  if (!prints_each && result.solution) print(*result.solution);
  printer_.status(result.status, result.solution.has_value());
  if (flags.statistics) {
    printer_.statistics(search_statistics(result.statistics));
    printer_.statistics({{"nSolutions", std::to_string(printed)}});
  }
  return result;
}

Result Session::search_neighbourhoods(const SearchFlags& flags, const SolveOptions& limits) {
  StatusLine status("searching");
  LnsOptions options{.time_limit = limits.time_limit, .seed = limits.seed.value_or(0)};
  if (flags.round_limit > 0) options.round_limit = flags.round_limit;
  std::uint64_t solutions = 0;
  options.on_solution = [&](const Solution& solution) {
    status.clear();
    if (limits.on_solution) limits.on_solution(solution);
    return ++solutions != flags.solution_limit;
  };
  options.on_progress = [&status](const LnsProgress& progress) {
    if (status.is_due()) {
      status.set_text(
          fmt::format("objective {}, {} rounds", to_string(progress.objective), progress.rounds));
      status.tick();
    }
    return !stop_is_requested();
  };
  // The solver's limit ends a round more gently than the flattener's would.
  deadline_.reset();
  // What the shell has added is in this instance alone.
  if (flags.threads <= 1 || options_.is_shell) {
    return large_neighbourhood_search(instance_, *solver_, options);
  }
  const LnsWorkers workers{
      flags.threads,
      choice_.attach,
      {.seed = options.seed, .native_constraints = choice_.native_constraints}};
  return large_neighbourhood_search(compile_model(options_), read_data(options_), workers, options);
}

// A checker is a model whose parameters are the solution and the parameters of the model checked.
std::string Session::checker_report(const Solution& solution) {
  std::string report;
  for (const Program& checker : checkers_) {
    Data data;
    for (const std::string& name : checker.parameters()) {
      data.set(name, name == "_objective" ? solution[name]
                                          : instance_.evaluate("'" + name + "'", solution));
    }
    Instance checking(checker, data, {.native_constraints = choice_.native_constraints});
    const Result result = choice_.attach(checking)->solve();
    report += result.solution ? checking.output(*result.solution) : "=====UNSATISFIABLE=====\n";
  }
  return report;
}

void Session::write_flatzinc(const std::string& path) {
  if (choice_.write_flatzinc) {
    choice_.write_flatzinc(instance_, path);
  } else {
    instance_.write_flatzinc(path, {.native_constraints = choice_.native_constraints});
  }
}

Figures Session::flat_statistics() const {
  const InstanceStatistics counts = instance_.statistics();
  const Goal goal = instance_.goal();
  const char* method = goal == Goal::Satisfy    ? "satisfy"
                       : goal == Goal::Minimize ? "minimize"
                                                : "maximize";
  return {{"flatBoolVars", std::to_string(counts.bool_variables)},
          {"flatIntVars", std::to_string(counts.int_variables)},
          {"flatFloatVars", std::to_string(counts.float_variables)},
          {"flatSetVars", std::to_string(counts.set_variables)},
          {"flatConstraints", std::to_string(counts.constraints)},
          {"evaluatedReifiedConstraints", std::to_string(counts.reified)},
          {"evaluatedHalfReifiedConstraints", std::to_string(counts.half_reified)},
          {"method", fmt::format("\"{}\"", method)},
          {"flatTime", seconds(flatten_time_)}};
}

}  // namespace nanozinc::cli
