#include "session.hpp"

#include <fmt/core.h>
#include <nanozinc/lns.hpp>

#include <algorithm>

#include "choice/default_solver.hpp"
#include "choice/portfolio_choice.hpp"
#include "explaining.hpp"
#include "inputs.hpp"
#include "plugins/plugin.hpp"
#include "printing/figures.hpp"
#include "runs/resuming.hpp"
#include "stopping.hpp"

namespace nanozinc::cli {

std::chrono::milliseconds time_limit_of(const SearchFlags& flags) {
  // Longer than a year is as good as none, and might overflow the clock.
  const auto year = std::chrono::milliseconds(std::chrono::years(1));
  return std::chrono::milliseconds(std::min<std::uint64_t>(flags.time_limit_ms, year.count()));
}

Session::Session(const Options& options, Printer& printer, Answer& answer, RunRecord& record,
                 std::optional<Ranks>& ranks)
    : options_(options),
      printer_(printer),
      answer_(answer),
      record_(record),
      ranks_(ranks),
      choice_(choose_solver(options.solver, options.decompose, options.solver_arguments)),
      instance_(flatten()),
      checkers_(options, choice_) {}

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
  const std::shared_ptr<FileStore> files = ranks_ ? ranks_->files() : nullptr;
  program_ = compile_model(options_, files);
  printer_.step("flattening");
  progress_.emplace("flattening");
  data_ = read_data(options_, files);
  Instance instance(*program_, data_, std::move(settings));
  progress_.reset();
  flatten_time_ = Clock::now() - start;
  printer_.step("flattened");
  if (const auto place = instance.failure_location(); place && place->line > 0) {
    printer_.trace(
        "warning",
        fmt::format("{}:{}:{}: model inconsistency: the model has no solution once this is added",
                    place->file, place->line, place->column));
  }
  return instance;
}

bool Session::should_stop() {
  if (progress_) progress_->tick();
  if (answer_.is_rendering()) return stop_is_due(patience::for_output);
  return is_searching_ ? stop_is_due(patience::for_search) : stop_is_due();
}

void Session::start_clock(const SearchFlags& flags) {
  is_searching_ = false;
  const std::chrono::milliseconds limit = time_limit_of(flags);
  deadline_ = limit.count() > 0 ? std::optional(Clock::now() + limit) : std::nullopt;
  set_time_limit(limit);
}

SolveOptions Session::solve_options(const SearchFlags& flags) const {
  SolveOptions options{.all_solutions = flags.all_solutions || (flags.all_satisfaction &&
                                                                instance_.goal() == Goal::Satisfy),
                       .threads = std::max(flags.threads, 1U),
                       .free_search = flags.free_search,
                       .seed = flags.seed,
                       .meta_search = flags.meta_search};
  if (flags.solution_limit > 0) options.solution_limit = flags.solution_limit;
  options.time_limit = time_left();
  return options;
}

std::optional<std::chrono::milliseconds> Session::time_left() const {
  if (!deadline_) return std::nullopt;
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - Clock::now());
  return std::max(left, std::chrono::milliseconds(1));
}

// In the shell, what is added may call for another solver than the last solve had.
void Session::attach_solver(const SearchFlags& flags) {
  const bool wants_cbc =
      choice_.may_give_way_to_cbc && !flags.lns && suits_cbc(instance_, solve_options(flags));
  const std::optional<Plugin> cbc = wants_cbc ? Plugin::find("cbc") : std::nullopt;
  const bool is_linear = cbc.has_value();
  if (solver_ && is_linear == has_linear_solver_) return;
  const auto& attach =
      choice_.attach_once && solves_once(options_) ? choice_.attach_once : choice_.attach;
  solver_ = is_linear ? cbc->attach(instance_) : attach(instance_);
  has_linear_solver_ = is_linear;
}

Result Session::solve(const SearchFlags& flags) try {
  attach_solver(flags);
  SolveOptions options = solve_options(flags);

  printer_.step("solving with " + (options_.portfolio ? "the portfolio" : solver_->name()));
  const PrintFlags& print = printer_.flags();
  const bool adds_item = print.lists_output_item && print.output.mode != OutputMode::Item;
  if (!print.non_unique && !adds_item && checkers_.empty() && instance_.goal() == Goal::Satisfy) {
    options.projection = instance_.output_variables(print.output);
  }

  answer_.begin([this, adds_item](const Solution& solution) {
    SolutionText text{instance_.output_sections(solution, printer_.flags().output),
                      checkers_.report(instance_, solution)};
    if (adds_item) add_output_item(text.sections.front(), instance_.output(solution));
    return text;
  });

  const std::optional<Result> explained = options_.explain ? explain_model() : std::nullopt;
  const Result result = explained ? *explained : search(flags, std::move(options));
  if (result.status == Status::Unsatisfiable && !options_.is_shell &&
      !instance_.assumptions().empty()) {
    inquire([this](Solver& solver, const SolveOptions& limits) {
      print_core(printer_, find_conflict(instance_, solver, limits));
    });
  }
  answer_.conclude(result.status);
  printer_.step("done");
  if (flags.statistics) {
    printer_.statistics(search_statistics(result));
    printer_.statistics({{"nSolutions", std::to_string(answer_.solutions_printed())}});
  }
  return result;
} catch (const std::exception&) {
  answer_.abandon();
  throw;
}

void Session::inquire(const std::function<void(Solver&, const SolveOptions&)>& question) {
  attach_solver(options_.search);
  const InterruptTarget target(*solver_);
  is_searching_ = true;
  question(*solver_, solve_options(options_.search));
}

std::optional<Result> Session::explain_model() {
  Options chosen = options_;
  if (!chosen.portfolio && !chosen.solver.empty()) chosen.portfolio_solvers = {chosen.solver};
  PortfolioOptions options = choose_portfolio(chosen);
  options.time_limit = time_left();
  options.instance_options.should_stop = [] { return stop_is_due(); };
  const Explanation explanation = explain(*program_, data_, options);
  if (explanation.verdict == Verdict::Satisfiable) return std::nullopt;
  if (explanation.verdict == Verdict::Unknown)
    return Result{.stop_reason = explanation.stop_reason};
  print_explanation(printer_, explanation);
  return Result{Status::Unsatisfiable};
}

Result Session::search(const SearchFlags& flags, SolveOptions options) {
  const bool optimises = instance_.goal() != Goal::Satisfy;
  const bool asks_for_each = flags.all_solutions || flags.intermediate || flags.solution_limit > 0;
  const bool prints_each = !optimises || (asks_for_each && !flags.no_intermediate);
  record_.begin(instance_);
  Watcher watcher(record_.history(), optimises);
  std::optional<Solution> start;
  std::uint64_t taken = 0;
  const auto take = [&](const Solution& solution) {
    record_.keep(solution);
    answer_.keep(solution);
    if (prints_each) {
      const auto hidden = watcher.hide();
      answer_.print();
    }
    return ++taken != flags.solution_limit;
  };
  const auto is_news = [&](const Solution& solution) {
    return !start || improves_on(solution, *start, instance_.goal());
  };
  options.on_bound = [&watcher](const Value& bound) { watcher.report({}, bound); };
  options.on_solution = [&](const Solution& found) { return !is_news(found) || take(found); };

  const InterruptTarget target(*solver_);
  is_searching_ = true;
  Result result;
  try {
    start = find_start(options_, instance_, *solver_, options, [&](const std::string& warning) {
      const auto hidden = watcher.hide();
      printer_.trace("warning", warning);
    });
    if (start) watcher.report(start->objective().value_or(Value()), {}, "the start");
    options.time_limit = time_left();
    if (!start || (take(*start) && optimises && !stop_is_due()))
      result = run_driver(flags, options, start, watcher);
  } catch (const InterruptedError&) {
    result.solution = answer_.best();
  }
  // A search on threads may have found a better one while it was being stopped.
  const std::optional<Solution>& shown = answer_.best();
  const bool is_sated = flags.solution_limit > 0 && shown;
  if (result.solution && !is_sated && is_news(*result.solution) &&
      (!shown || shown->objective() != result.solution->objective())) {
    record_.keep(*result.solution);
    answer_.keep(*result.solution);
  }
  if (!result.solution) result.solution = start;
  record_.end(result, flags.lns ? "lns/" + solver_->name() : solver_->name());
  return result;
}

Result Session::run_driver(const SearchFlags& flags, const SolveOptions& limits,
                           const std::optional<Solution>& start, Watcher& watcher) {
  if (options_.portfolio) return run_portfolio(limits, start, watcher);
  if (flags.lns) return search_neighbourhoods(flags, limits, start, watcher);
  // The solver counts the solutions itself, and can then tell that the last was the best.
  SolveOptions options = limits;
  options.on_solution = [&limits](const Solution& solution) {
    limits.on_solution(solution);
    return true;
  };
  return start ? solve_from(*start, instance_, *solver_, options) : solver_->solve(options);
}

Result Session::search_neighbourhoods(const SearchFlags& flags, const SolveOptions& limits,
                                      const std::optional<Solution>& start, Watcher& watcher) {
  LnsOptions options{
      .start = start, .time_limit = limits.time_limit, .seed = limits.seed.value_or(0)};
  options.paces_solutions = true;
  if (flags.round_limit > 0) options.round_limit = flags.round_limit;
  options.on_solution = limits.on_solution;
  options.on_progress = [&watcher](const LnsProgress& news) {
    watcher.report(news.objective, {}, news.improver, news.rounds);
    return !stop_is_due();
  };
  options.on_summary = [&watcher](const SearchSummary& summary) { watcher.set_summary(summary); };
  if (options_.solver.empty() && !options_.is_shell) {
    options.find_start = [this](const std::function<bool()>& should_stop) {
      PortfolioOptions portfolio = choose_portfolio(options_);
      portfolio.threads = 1;
      portfolio.time_limit = time_left();
      portfolio.solution_limit = 1;
      portfolio.instance_options.should_stop = [&] { return should_stop() || stop_is_due(); };
      return solve_portfolio(*program_, data_, portfolio);
    };
  }
  // What the shell has added is in this instance alone.
  if (flags.threads <= 1 || options_.is_shell) {
    return large_neighbourhood_search(instance_, *solver_, options);
  }
  const LnsWorkers workers{flags.threads,
                           choice_.attach,
                           {.seed = options.seed,
                            .native_constraints = choice_.native_constraints,
                            .should_stop = [] { return stop_is_due(patience::for_search); }}};
  return large_neighbourhood_search(*program_, data_, workers, options);
}

Result Session::run_portfolio(const SolveOptions& limits, const std::optional<Solution>& start,
                              Watcher& watcher) {
  PortfolioOptions options = choose_portfolio(options_);
  options.time_limit = limits.time_limit;
  options.start = start;
  options.all_solutions = limits.all_solutions;
  options.solution_limit = limits.solution_limit;
  // `limits.on_solution` counts them, and does not count the start twice.
  if (start) options.solution_limit.reset();
  if (limits.projection) {
    options.projection.emplace();
    for (const Variable& variable : *limits.projection)
      options.projection->push_back(variable.name());
  }
  options.on_solution = limits.on_solution;
  options.on_progress = [&watcher](const PortfolioProgress& news) {
    watcher.report(news.objective, news.bound, news.worker, news.rounds);
    return !stop_is_due();
  };
  options.on_summary = [&](const SearchSummary& summary) {
    watcher.set_summary(summary);
    const auto hidden = watcher.hide();
    if (options_.search.statistics) printer_.statistics(worker_statistics(summary));
  };
  if (ranks_) options.exchange = ranks_->summon();
  return solve_portfolio(*program_, data_, options);
}

void Session::write_flatzinc(const std::string& path) {
  if (options_.is_linear) {
    instance_.write_flatzinc(path, {.linear = true});
  } else if (choice_.write_flatzinc) {
    choice_.write_flatzinc(instance_, path);
  } else {
    instance_.write_flatzinc(path, {.native_constraints = choice_.native_constraints});
  }
}

}  // namespace nanozinc::cli
