#include <fmt/core.h>

#include <nanozinc/backend.hpp>
#include <nanozinc/flatzinc.hpp>

#include <algorithm>
#include <unordered_set>

#include "child_process.hpp"
#include "files.hpp"
#include "solver_library.hpp"
#include "solver_output.hpp"

namespace nanozinc::flatzinc {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// How soon a time limit or an interrupt is noticed.
constexpr auto polling_interval = 10ms;
/// How long a solver may take to print its last words and end, once it should.
constexpr auto grace_period = 500ms;

bool contains(const std::vector<std::string>& flags, std::string_view flag) {
  return std::find(flags.begin(), flags.end(), flag) != flags.end();
}

std::vector<std::string> command_line(const SolverConfiguration& solver, const Search& search,
                                      const std::string& file) {
  std::vector<std::string> words = {solver.executable};
  words.insert(words.end(), solver.arguments.begin(), solver.arguments.end());
  const auto pass = [&](std::string_view flag, std::optional<std::uint64_t> number = {}) {
    if (!contains(solver.standard_flags, flag) && !contains(solver.extra_flags, flag)) return false;
    words.emplace_back(flag);
    // Few solvers read more than 31 bits.
    if (number) words.push_back(std::to_string(std::min<std::uint64_t>(*number, INT32_MAX)));
    return true;
  };

  const SolveOptions& options = search.options();
  if (search.program().goal() != Goal::Satisfy) {
    if (!pass("-i")) pass("-a");
  } else if (options.solution_limit != 1) {
    // We count solutions ourselves, since the solver may print one several times.
    if (!pass("-a") && options.solution_limit) pass("-n", options.solution_limit);
  }
  if (options.free_search) pass("-f");
  if (options.threads > 1) pass("-p", options.threads);
  if (options.seed) pass("-r", *options.seed % INT32_MAX);
  if (const auto deadline = search.deadline()) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline - Clock::now());
    pass("-t", std::max(left, 1ms).count());
  }
  // To Gecode, 0 means no limit.
  if (options.node_limit) pass("-node", std::max<std::uint64_t>(*options.node_limit, 1));
  if (options.fail_limit) pass("-fail", std::max<std::uint64_t>(*options.fail_limit, 1));
  pass("-s");
  words.push_back(file);
  return words;
}

bool lies_in_domain(const Value& value, FlatVariable variable) {
  switch (variable.type()) {
    case VariableType::Int: return variable.domain().contains(value.as_int());
    case VariableType::Set: {
      std::vector<IntRange> ranges = variable.domain().ranges();
      ranges.insert(ranges.end(), value.as_set().ranges().begin(), value.as_set().ranges().end());
      return IntSet::of_ranges(ranges) == variable.domain();
    }
    default: return true;
  }
}

/// Passes on the solutions that are new, or better than the last.
class SolutionFilter {
 public:
  SolutionFilter(Search& search, std::string solver) : search_(search), solver_(std::move(solver)) {
    const std::optional<FlatTerm> objective = search.program().objective();
    if (!objective || !objective->is_variable()) return;
    const std::vector<FlatVariable>& variables = search.variables();
    objective_ =
        std::find(variables.begin(), variables.end(), objective->as_variable()) - variables.begin();
  }

  void offer(std::vector<Value> values) {
    if (is_sated_) return;
    for (std::size_t at = 0; at < values.size(); ++at) {
      const FlatVariable variable = search_.variables()[at];
      if (lies_in_domain(values[at], variable)) continue;
      throw SolverError(fmt::format("{} gave {} the value {}, which is outside its domain", solver_,
                                    variable.name(), to_string(values[at])));
    }
    if (search_.program().goal() == Goal::Satisfy ? is_new(values) : is_better(values)) {
      is_sated_ = !search_.report(std::move(values));
    }
  }

  /// Whether the caller wants no more.
  bool is_sated() const { return is_sated_; }

 private:
  bool is_new(const std::vector<Value>& values) {
    std::string key;
    for (const Value& value : values) key += to_string(value) + ';';
    return seen_.insert(std::move(key)).second;
  }

  bool is_better(const std::vector<Value>& values) {
    const Value value = objective_ ? values.at(*objective_) : Value(0);
    if (best_) {
      const std::partial_ordering order = value.kind() == Value::Kind::Float
                                              ? value.as_float() <=> best_->as_float()
                                              : value.as_int() <=> best_->as_int();
      if (search_.program().goal() == Goal::Minimize ? order >= 0 : order <= 0) return false;
    }
    best_ = value;
    return true;
  }

  Search& search_;
  std::string solver_;
  std::optional<std::size_t> objective_;
  std::optional<Value> best_;
  std::unordered_set<std::string> seen_;
  bool is_sated_ = false;
};

class FlatZincBackend : public Backend {
 public:
  explicit FlatZincBackend(SolverConfiguration configuration)
      : configuration_(std::move(configuration)), library_(configuration_.library_directory) {}

  std::string name() const override {
    return configuration_.name.empty() ? configuration_.executable : configuration_.name;
  }
  SolverLevel level() const override { return SolverLevel::FromScratch; }

  bool takes(std::string_view predicate) const override {
    if (predicate.starts_with(SolverLibrary::prefix)) {
      return library_.declares_native(predicate.substr(SolverLibrary::prefix.size()));
    }
    // The rest are FlatZinc's builtins, and what the model declares for this very solver.
    const bool is_optional = predicate.starts_with("fzn_") || predicate.ends_with("_imp");
    return !is_optional || library_.declares_native(predicate);
  }

  std::optional<Redefinition> redefinition(std::string_view predicate) const override {
    if (auto own = library_.redefinition(predicate)) return own;
    constexpr std::string_view late_builtins[] = {"array_int_maximum", "array_int_minimum",
                                                  "array_float_maximum", "array_float_minimum",
                                                  "bool_clause_reif"};
    if (library_.declares_native(predicate) ||
        std::count(std::begin(late_builtins), std::end(late_builtins), predicate) == 0) {
      return std::nullopt;
    }
    return Redefinition{fmt::format("flatzinc1_{}", predicate),
                        {{"<FlatZinc 1>", "include \"flatzinc/version_1.mzn\";"}}};
  }

  SearchEnd search(Search& search) override {
    refuse_sets(search.program());
    std::vector<OutputVariable> outputs;
    const TemporaryFile file(program_text(search, outputs), ".fzn");
    SolutionFilter filter(search, name());
    SolverOutput output(name(), std::move(outputs), search.statistics(),
                        [&](std::vector<Value> values) { filter.offer(std::move(values)); });
    ChildProcess child(command_line(configuration_, search, file.path()));

    std::optional<Clock::time_point> last_call;
    bool was_stopped = false;
    while (const std::optional<std::string> text = child.read(polling_interval)) {
      output.read(*text);
      if (!last_call && (output.verdict() || search.should_stop())) {
        last_call = Clock::now() + grace_period;
        was_stopped = !output.verdict();
        // A solver that was asked for one solution ends by itself, and prints its statistics.
        const bool is_ending = filter.is_sated() && search.options().solution_limit == 1 &&
                               search.program().goal() == Goal::Satisfy;
        if (was_stopped && !is_ending) child.interrupt();
      }
      if (last_call && Clock::now() > *last_call) break;
    }
    if (!was_stopped) {
      if (child.failure()) fail(*child.failure(), child);
      output.read("\n");
      if (output.verdict() == Verdict::Error) fail("reported an error", child);
      if (output.is_inside_solution()) fail("ended in the middle of a solution", child);
      if (!output.verdict() && !output.has_solution() && !search.should_stop()) {
        fail("ended without an answer", child);
      }
    }
    // The verdict on a search that we cut short may cover solutions that we did not take.
    if (was_stopped || filter.is_sated()) return SearchEnd::Incomplete;
    if (output.verdict() == Verdict::Unbounded) return SearchEnd::Unbounded;
    const bool is_complete =
        output.verdict() == Verdict::Complete || output.verdict() == Verdict::Unsatisfiable;
    return is_complete ? SearchEnd::Complete : SearchEnd::Incomplete;
  }

 private:
  void refuse_sets(const FlatProgram& program) const {
    if (!library_.lacks_sets()) return;
    for (const FlatVariable variable : program.variables()) {
      if (variable.type() != VariableType::Set) continue;
      throw UnsupportedError(fmt::format(
          "{} has no set variables, and {} is one; use an array of Booleans or another solver",
          name(), variable.name()));
    }
  }

  std::string program_text(const Search& search, std::vector<OutputVariable>& outputs) const {
    FlatZincText written = search.program().flatzinc(
        search.variables(), [this](std::string_view predicate) { return takes(predicate); });
    for (std::size_t at = 0; at < written.identifiers.size(); ++at) {
      outputs.push_back({std::move(written.identifiers[at]), search.variables()[at].type()});
    }
    return std::move(written.text);
  }

  [[noreturn]] void fail(std::string_view what, const ChildProcess& child) const {
    const std::string& said = child.error_output();
    throw SolverError(fmt::format("{} {}{}{}", name(), what, said.empty() ? "" : ":\n",
                                  said.substr(0, said.find_last_not_of('\n') + 1)));
  }

  SolverConfiguration configuration_;
  SolverLibrary library_;
};

/// Has the program rewritten as for the solver, and then does something else than search.
class Rehearsal : public FlatZincBackend {
 public:
  Rehearsal(SolverConfiguration configuration, std::function<void()> action)
      : FlatZincBackend(std::move(configuration)), action_(std::move(action)) {}

  SearchEnd search(Search& /*search*/) override {
    action_();
    return SearchEnd::Incomplete;
  }

 private:
  std::function<void()> action_;
};

}  // namespace
}  // namespace nanozinc::flatzinc

namespace nanozinc {

FlatZincSolver::FlatZincSolver(Instance& instance, SolverConfiguration configuration)
    : Solver(instance, std::make_unique<flatzinc::FlatZincBackend>(std::move(configuration))) {}

void FlatZincSolver::write_flatzinc(Instance& instance, SolverConfiguration configuration,
                                    const std::string& path) {
  const auto write = [&] {
    instance.write_flatzinc(path, {.native_constraints = [](std::string_view) { return true; }});
  };
  Solver solver(instance, std::make_unique<flatzinc::Rehearsal>(std::move(configuration), write));
  // There is no search on a program that has failed.
  const Result result = solver.solve({.meta_search = MetaSearchMode::Compiled});
  if (result.status == Status::Unsatisfiable) instance.write_flatzinc(path);
}

}  // namespace nanozinc
