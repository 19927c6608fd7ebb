#include "trial.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nanozinc/flatzinc.hpp>
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>
#ifdef NANOZINC_HAS_CBC
#include <nanozinc/cbc.hpp>
#endif

#include <algorithm>
#include <array>
#include <cstring>
#include <system_error>

#include "brute_force.hpp"

namespace random_test {
namespace {

namespace nz = nanozinc;

constexpr unsigned seconds_allowed = 30;
/// CBC searches anew for each solution, so it is asked for only a few.
constexpr std::size_t most_solutions_from_cbc = 8;

std::unique_ptr<nz::Solver> make_solver(const std::string& name, nz::Instance& instance) {
#ifdef NANOZINC_HAS_CBC
  if (name == "cbc") return std::make_unique<nz::CbcSolver>(instance);
#endif
  if (name.starts_with("flatzinc")) {
    auto configuration = nz::SolverConfiguration::find("org.gecode.gecode");
    if (name == "flatzinc-std") configuration.library_directory.clear();
    return std::make_unique<nz::FlatZincSolver>(instance, configuration);
  }
  const nz::SolverLevel level = name == "gecode-scratch" ? nz::SolverLevel::FromScratch
                                : name == "gecode-warm"  ? nz::SolverLevel::WarmStart
                                                         : nz::SolverLevel::Incremental;
  return std::make_unique<nz::GecodeSolver>(instance, nz::GecodeOptions{level});
}

void append_numbers(const nz::Value& value, Value& numbers) {
  switch (value.kind()) {
    case nz::Value::Kind::Absent: break;
    case nz::Value::Kind::Set:
      for (const long member : value.as_set().values()) numbers.push_back(member);
      break;
    case nz::Value::Kind::Record:
      numbers = {value.field("n").as_int(), value.field("b").as_int()};
      break;
    case nz::Value::Kind::Array:
    case nz::Value::Kind::Tuple:
      for (const nz::Value& element : value.elements()) append_numbers(element, numbers);
      break;
    default: numbers.push_back(value.as_int());
  }
}

/// Throws a Failure at the first disagreement.
class Trial {
 public:
  Trial(const Script& script, const std::vector<std::string>& solvers)
      : instance_(nz::Program::from_string(model_text(script)), {}, options_for(solvers)),
        names_(solvers),
        solvers_(solvers.size()) {
    for (const Step& step : script.model) judge_.add(step);
  }

  void take(const Step& step) {
    switch (step.kind) {
      case Step::Kind::Push: outer_.emplace_back(judge_, instance_.dump()); return instance_.push();
      case Step::Kind::Pop:
        instance_.pop();
        expect_dump(outer_.back().second, "pop is not exact");
        judge_ = std::move(outer_.back().first);
        return outer_.pop_back();
      case Step::Kind::Mistake: return make_mistake(step);
      case Step::Kind::Enumerate: return enumerate(step);
      case Step::Kind::Minimize:
      case Step::Kind::Maximize: return optimise(step);
      case Step::Kind::Call: call(*step.expression); break;
      default: instance_.add(to_minizinc(step));
    }
    judge_.add(step);
  }

 private:
  static nz::InstanceOptions options_for(const std::vector<std::string>& solvers) {
    if (solvers.front() != "gecode-std") return {};
    return {.native_constraints = [](std::string_view) { return false; }};
  }

  void expect_dump(const std::string& expected, const std::string& otherwise) const {
    if (const std::string dump = instance_.dump(); dump != expected) {
      throw Failure{otherwise, fmt::format("before:\n{}after:\n{}", expected, dump)};
    }
  }

  void call(const Expression& call) {
    std::vector<nz::Value> arguments;
    for (const ExpressionPtr& operand : call.operands) {
      const long number = operand->constant[0];
      arguments.push_back(operand->type == Type::Bool ? nz::Value(number != 0) : nz::Value(number));
    }
    instance_.apply(instance_.predicate(spelling(call.name)), arguments);
  }

  void make_mistake(const Step& step) {
    const std::string before = instance_.dump();
    try {
      instance_.add(to_minizinc(step));
    } catch (const nz::EvaluationError& error) {
      if (error.message().find("on purpose") == std::string::npos) throw;
      return expect_dump(before, "a call that threw changed the instance");
    }
    throw Failure{"a failed assertion did not throw"};
  }

  std::string describe(const Assignment& assignment) const {
    std::string text;
    for (std::size_t at = 0; at < assignment.size(); ++at) {
      const Declaration& variable = judge_.variables()[at];
      text += spelling(variable.name) + " = " + to_minizinc(assignment[at], variable.type) + "; ";
    }
    return text;
  }

  Assignment read(const nz::Solution& solution) const {
    Assignment assignment;
    for (const Declaration& variable : judge_.variables()) {
      append_numbers(solution[spelling(variable.name)], assignment.emplace_back());
    }
    const std::vector<Assignment>& right = judge_.solutions();
    if (std::find(right.begin(), right.end(), assignment) == right.end()) {
      throw Failure{"a wrong solution", describe(assignment)};
    }
    return assignment;
  }

  const std::string& solver_name(const Step& step) const {
    return names_[step.solver % names_.size()];
  }

  nz::Result solve(const Step& step, const nz::SolveOptions& options) {
    // Made on first use, which may be inside a scope.
    std::unique_ptr<nz::Solver>& solver = solvers_[step.solver % names_.size()];
    if (!solver) solver = make_solver(solver_name(step), instance_);
    nz::Result result = solver->solve(options);
    if (result.solution) instance_.set_incumbent(*result.solution);
    return result;
  }

  void expect_status(const nz::Result& result, nz::Status expected) const {
    if (result.status == expected) return;
    throw Failure{
        fmt::format("the status is {}, not {}", to_string(result.status), to_string(expected))};
  }

  void enumerate(const Step& step) {
    const std::vector<Assignment>& right = judge_.solutions();
    const bool wants_all = solver_name(step) != "cbc" || right.size() <= most_solutions_from_cbc;
    std::vector<Assignment> found;
    const nz::Result result =
        solve(step, {.all_solutions = wants_all, .on_solution = [&](const nz::Solution& solution) {
                       found.push_back(read(solution));
                       return true;
                     }});
    std::sort(found.begin(), found.end());
    if (const auto twin = std::adjacent_find(found.begin(), found.end()); twin != found.end()) {
      throw Failure{"a solution came twice", describe(*twin)};
    }
    if (!wants_all && !found.empty()) return;
    for (const Assignment& solution : right) {
      if (std::binary_search(found.begin(), found.end(), solution)) continue;
      throw Failure{"a solution is missing", describe(solution)};
    }
    expect_status(result, right.empty() ? nz::Status::Unsatisfiable : nz::Status::Exhausted);
  }

  void optimise(const Step& step) {
    Outcome best;
    for (const Assignment& solution : judge_.solutions()) {
      const Outcome value = judge_.evaluate(*step.expression, solution);
      if (value && (!best || (step.kind == Step::Kind::Minimize) == (*value < *best))) best = value;
    }
    take({Step::Kind::Push});
    instance_.add(to_minizinc(step));
    const nz::Result result = solve(step, {});
    expect_status(result, best ? nz::Status::Optimal : nz::Status::Unsatisfiable);
    if (best) {
      const Assignment solution = read(result.solution.value());
      if (judge_.evaluate(*step.expression, solution) != best ||
          result.solution->objective().value().as_int() != best->front()) {
        throw Failure{"a wrong optimum",
                      fmt::format("{}the optimum is {}", describe(solution), best->front())};
      }
    }
    take({Step::Kind::Pop});
  }

  nz::Instance instance_;
  std::vector<std::string> names_;
  std::vector<std::unique_ptr<nz::Solver>> solvers_;
  BruteForce judge_;
  /// The judge and the dump at each open push.
  std::vector<std::pair<BruteForce, std::string>> outer_;
};

std::optional<Failure> try_here(const Script& script, const std::vector<std::string>& solvers) {
  try {
    Trial trial(script, solvers);
    for (const Step& step : script.steps) trial.take(step);
    return std::nullopt;
  } catch (const Failure& failure) {
    return failure;
  } catch (const nz::Error& error) {
    std::string kind = error.message().substr(0, error.message().find('\n'));
    std::erase_if(kind, [](unsigned char c) { return std::isdigit(c); });
    return Failure{"an error: " + kind, error.what()};
  } catch (const std::exception& error) {
    return Failure{"a stray exception", error.what()};
  }
}

}  // namespace

std::vector<std::string> solver_names() {
  std::vector<std::string> names = {"gecode", "gecode-std", "gecode-warm", "gecode-scratch"};
#ifdef NANOZINC_HAS_CBC
  names.emplace_back("cbc");
#endif
  for (const nz::SolverConfiguration& solver : nz::SolverConfiguration::installed()) {
    if (solver.id != "org.gecode.gecode") continue;
    names.insert(names.end(), {"flatzinc", "flatzinc-std"});
    break;
  }
  return names;
}

bool takes_sets(const std::string& solver) { return solver != "cbc"; }

std::optional<Failure> try_script(const Script& script, const std::vector<std::string>& solvers) {
  std::array<int, 2> ends{};
  std::fflush(stdout);
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category());
  if (child == 0) {
    alarm(seconds_allowed);
    const std::optional<Failure> failure = try_here(script, solvers);
    const std::string text = failure ? failure->kind + '\n' + failure->details : "";
    _exit(write(ends[1], text.data(), text.size()) == std::ssize(text) ? 0 : 1);
  }
  close(ends[1]);
  std::string text;
  std::array<char, 4096> buffer;
  for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) > 0;) {
    text.append(buffer.data(), count);
  }
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFSIGNALED(status)) {
    return Failure{WTERMSIG(status) == SIGALRM ? "a hang" : strsignal(WTERMSIG(status))};
  }
  if (status != 0) return Failure{"an exit"};
  if (text.empty()) return std::nullopt;
  return Failure{text.substr(0, text.find('\n')), text.substr(text.find('\n') + 1)};
}

}  // namespace random_test
