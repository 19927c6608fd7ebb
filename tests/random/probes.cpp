#include "probes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "trial.hpp"

namespace random_test {
namespace {

namespace nz = nanozinc;

void expect(bool holds, const char* otherwise) {
  if (!holds) throw Failure{otherwise};
}

template <typename Expected, typename Action>
void expect_error(Action action, const char* otherwise) {
  try {
    action();
  } catch (const Expected&) {
    return;
  }
  throw Failure{otherwise};
}

bool is_satisfiable(const Subject& subject) { return !subject.judge.solutions().empty(); }

std::optional<nz::Solution> any_solution(const Subject& subject) {
  std::optional<nz::Solution> solution = subject.solver.solve().solution;
  expect(solution.has_value() == is_satisfiable(subject), "the solver is wrong on satisfiability");
  return solution;
}

void read_domains(const Subject& subject) {
  expect(!subject.instance.failed() || !is_satisfiable(subject), "a satisfiable scope failed");
  expect(subject.instance.failure_location().has_value() == subject.instance.failed(),
         "the failure's place is out of step");
  for (std::size_t at = 0; at < subject.judge.variables().size(); ++at) {
    const Declaration& declared = subject.judge.variables()[at];
    const nz::Variable variable = subject.instance.variable(spelling(declared.name));
    const bool is_compound = declared.type >= Type::Tuple;
    for (const Assignment& solution : subject.judge.solutions()) {
      const Value& value = solution[at];
      expect(!variable.is_fixed() || numbers_of(variable.value()) == value, "a wrong fixed value");
      for (std::size_t part = 0; part < value.size() && declared.type != Type::Record; ++part) {
        const nz::IntSet domain = (is_compound ? variable.elements()[part] : variable).domain();
        expect(domain.contains(value[part]), "a domain lacks the value of a solution");
      }
      if (value.empty() && declared.type != Type::Set) {
        expect(variable.may_be_absent(), "an option that is absent in a solution must occur");
      }
    }
  }
}

void use_stale_handles(const Subject& subject) {
  nz::Instance& instance = subject.instance;
  std::optional<nz::Variable> variable;
  std::optional<nz::Predicate> predicate;
  {
    const nz::Scope scope(instance);
    instance.add("predicate passing(var int: x) = x > 1;");
    variable = instance.new_int(nz::IntSet::range(1, 3), "passer");
    predicate = instance.predicate("passing");
    instance.call(*predicate, *variable);
  }
  const nz::Scope scope(instance);
  instance.new_bool("passer");
  expect_error<nz::UsageError>([&] { variable->is_fixed(); }, "a stale variable was read");
  expect_error<nz::UsageError>([&] { instance.keep(*variable); }, "a stale variable was kept");
  expect_error<nz::UsageError>([&] { instance.call(*predicate, 2); }, "a stale predicate ran");
}

void make_mistakes(const Subject& subject) {
  nz::Instance& instance = subject.instance;
  expect_error<nz::SyntaxError>([&] { instance.add("var 1..2: half; constraint (;"); },
                                "bad syntax was taken");
  expect_error<nz::TypeError>([&] { instance.add("var 1..2: half; constraint half;"); },
                              "a bad type was taken");
  expect_error<nz::EvaluationError>([&] { instance.add("var 1..2: half; int: missing;"); },
                                    "a parameter without a value was taken");
  expect_error<nz::FileError>([&] { instance.add("include \"no such file.mzn\";"); },
                              "a missing file was included");
  expect_error<nz::UsageError>([&] { instance.variable("half"); }, "a failed add left a name");
  expect_error<nz::UsageError>([&] { instance.predicate("half"); }, "a predicate from nowhere");
  expect_error<nz::UsageError>([&] { instance.improve_on(1); }, "there is no objective");
  if (instance.depth() > 0) return;
  expect_error<nz::UsageError>([&] { instance.pop(); }, "a pop without a push");
  expect_error<nz::UsageError>([&] { instance.commit(); }, "a commit without a push");
}

void make_variables(const Subject& subject) {
  nz::Instance& instance = subject.instance;
  const nz::Scope scope(instance);
  const nz::Variable truth = instance.new_bool();
  const nz::Variable whole = instance.new_int(nz::IntSet::of({2, 5, 7}));
  const nz::Variable real = instance.new_float({0.5, 9.0});
  instance.add(fmt::format("constraint {} = ({} > 2) /\\ 2.0 * {} = {} /\\ {} < 7 /\\ {};",
                           truth.name(), whole.name(), real.name(), whole.name(), whole.name(),
                           truth.name()));
  if (const auto solution = any_solution(subject)) {
    expect(std::abs((*solution)[real].as_float() - 2.5) < 1e-6, "new variables are wrong");
  }
  const nz::Variable members = instance.new_set(nz::IntSet::range(1, 3));
  instance.add(fmt::format("constraint 2 in {};", members.name()));
  expect(instance.failed() || members.required_members().contains(2), "a member is not required");
}

void keep_a_solution(const Subject& subject) {
  nz::Instance& instance = subject.instance;
  const std::optional<nz::Solution> solution = any_solution(subject);
  if (!solution) return;
  instance.set_incumbent(*solution);
  instance.set_seed(7);
  const nz::Scope scope(instance);
  for (const nz::Variable& variable : instance.variables()) instance.keep(variable);
  for (const Declaration& declared : subject.judge.variables()) {
    const std::string name = spelling(declared.name);
    expect(instance.variable(name).value() == (*solution)[name], "keep gave another value");
    expect(instance.evaluate(name, *solution) == (*solution)[name], "evaluate gave another value");
  }
  any_solution(subject);
  instance.clear_incumbent();
  expect(!instance.incumbent(), "the incumbent stayed");
}

void write_texts(const Subject& subject) {
  nz::Instance& instance = subject.instance;
  expect(instance.flatzinc().find("solve ") != std::string::npos, "FlatZinc without a solve item");
  expect(instance.depth() > 0 || instance.trail().empty(), "a trail without a scope");
  expect(!instance.bytecode().empty(), "no bytecode");
  expect(instance.evaluate("sum(i in 1..4)(i)") == nz::Value(10), "a wrong sum");
  const std::optional<nz::Solution> solution = any_solution(subject);
  if (!solution) return;
  expect(instance.output(*solution, {nz::OutputMode::Json}).starts_with('{'), "no JSON object");
  // The output is data, and holds for the instance that it came from.
  const nz::Scope scope(instance);
  instance.add(instance.output(*solution));
  any_solution(subject);
}

void walk_the_program(const Subject& subject) {
  const nz::FlatProgram program(subject.instance);
  const nz::ChangeSet whole = nz::ChangeTracker(subject.instance).take();
  expect(whole.from_scratch && whole.failed == program.failed(), "a wrong first change set");
  if (program.failed()) return;
  expect(whole.new_constraints == program.constraints(), "the change set lacks constraints");
  expect(subject.instance.statistics().constraints == program.constraints().size(),
         "the statistics miscount the constraints");
}

void stop_solves(const Subject& subject) {
  subject.solver.interrupt();
  const nz::Result stopped = subject.solver.solve();
  subject.solver.clear_interrupt();
  expect(stopped.status != nz::Status::Unsatisfiable || !is_satisfiable(subject),
         "an interrupt was taken for a proof");
  if (!is_satisfiable(subject)) return;
  const auto push_in_callback = [&](const nz::Solution& /*solution*/) {
    subject.instance.push();
    return true;
  };
  expect_error<nz::UsageError>([&] { subject.solver.solve({.on_solution = push_in_callback}); },
                               "a callback changed the instance");
  any_solution(subject);
}

void fail_a_scope(const Subject& subject) {
  const nz::Scope outer(subject.instance);
  nz::Scope inner(subject.instance);
  subject.instance.add("constraint 1 > 2;");
  inner.commit();
  subject.instance.add("var 1..2: late; solve maximize late;");
  subject.instance.improve_on(1);
  expect(subject.solver.solve().status == nz::Status::Unsatisfiable, "a failed scope was solved");
}

struct Probe {
  std::string_view name;
  void (*run)(const Subject&);
};

constexpr auto probes = std::to_array<Probe>({{"read domains", read_domains},
                                              {"use stale handles", use_stale_handles},
                                              {"make mistakes", make_mistakes},
                                              {"make variables", make_variables},
                                              {"keep a solution", keep_a_solution},
                                              {"write texts", write_texts},
                                              {"walk the program", walk_the_program},
                                              {"stop solves", stop_solves},
                                              {"fail a scope", fail_a_scope}});

}  // namespace

void probe(std::size_t number, const Subject& subject) {
  probes[number % probes.size()].run(subject);
}

std::string_view probe_name(std::size_t number) { return probes[number % probes.size()].name; }

Value numbers_of(const nanozinc::Value& value) {
  Value numbers;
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
      for (const nz::Value& element : value.elements()) numbers.push_back(element.as_int());
      break;
    default: numbers.push_back(value.as_int());
  }
  return numbers;
}

}  // namespace random_test
