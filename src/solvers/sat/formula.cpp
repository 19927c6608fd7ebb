#include "formula.hpp"

#include <nanozinc/error.hpp>

#include <algorithm>
#include <cadical.hpp>
#include <climits>
#include <cstdlib>

namespace nanozinc::sat {
namespace {

// A clause lies in an arena that is copied when it is collected, and has two watches.
constexpr std::size_t bytes_per_clause = 88;
constexpr std::size_t bytes_per_literal = 8;
constexpr std::size_t bytes_per_variable = 280;
constexpr std::size_t bytes_between_checks = std::size_t{4} << 20U;

}  // namespace

class Formula::Engine : CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  Engine(const std::function<bool()>& should_stop, std::uint64_t seed) : should_stop_(should_stop) {
    solver.set("quiet", 1);
    // Its timers cost a system call each.
    solver.set("profile", 0);
    // Trying the trivial assignments costs several passes over the clauses at each solve.
    solver.set("lucky", 0);
    // Integers start at their least value, and auxiliary literals claim nothing.
    solver.set("phase", 0);
    // Each solve would begin again in the mode with quick restarts, and the other finds solutions
    // sooner.
    solver.set("stabilizeonly", 1);
    if (seed != 0) {
      solver.set("seed", static_cast<int>(seed % 2'000'000'000));
      solver.set("shuffle", 1);
      solver.set("shufflerandom", 1);
    }
    solver.connect_terminator(this);
    solver.connect_learner(this);
    solver.add(always.code());
    solver.add(0);
  }

  CaDiCaL::Solver solver;
  /// CaDiCaL does not tell its count, but it offers each clause that it learns.
  std::uint64_t conflicts = 0;
  std::function<bool()> gives_up;

 private:
  bool terminate() override {
    constexpr std::uint64_t conflicts_between_questions = 64;
    if (gives_up && conflicts >= next_question_) {
      next_question_ = conflicts + conflicts_between_questions;
      if (gives_up()) return true;
    }
    return should_stop_();
  }
  bool learning(int /*size*/) override {
    ++conflicts;
    return false;
  }
  void learn(int /*literal*/) override {}

  const std::function<bool()>& should_stop_;
  std::uint64_t next_question_ = 0;
};

Literals negated(Literals literals) {
  for (Literal& literal : literals) literal = !literal;
  return literals;
}

Formula::Formula(std::function<bool()> should_stop, std::uint64_t seed)
    : should_stop_(std::move(should_stop)),
      engine_(std::make_unique<Engine>(should_stop_, seed)),
      next_check_(bytes_between_checks) {}

Formula::~Formula() = default;

void Formula::limit_bytes(std::size_t most) { byte_limit_ = most; }

void Formula::expect_variables(double count) const {
  if (static_cast<double>(bytes_) + count * bytes_per_variable > static_cast<double>(byte_limit_)) {
    throw TooLarge{};
  }
}

void Formula::charge(std::size_t bytes) {
  bytes_ += bytes;
  group(guard_).bytes += bytes;
  if (bytes_ > byte_limit_) throw TooLarge{};
  if (bytes_ < next_check_) return;
  next_check_ = bytes_ + bytes_between_checks;
  if (should_stop_()) throw InterruptedError("the solve was stopped");
}

Literal Formula::fresh() {
  if (variables_ == INT_MAX - 1) throw TooLarge{};
  charge(bytes_per_variable);
  const Literal literal(++variables_);
  if (guard_ != Guard::Root) group(guard_).variables.push_back(literal);
  return literal;
}

void Formula::add(std::span<const Literal> clause) {
  if (std::ranges::find(clause, always) != clause.end()) return;
  if (clause.size() == 2 && clause[0] == !clause[1]) return;
  charge(bytes_per_clause + bytes_per_literal * clause.size());
  for (const Literal literal : clause) {
    if (literal != never) buffer_.push_back(literal.code());
  }
  if (const Literal active = activation(guard_); active != always) {
    buffer_.push_back(-active.code());
  }
  buffer_.push_back(0);
  ++clauses_;
}

Literal Formula::both(Literal a, Literal b) {
  if (a == never || b == never || a == !b) return never;
  if (a == always || a == b) return b;
  if (b == always) return a;
  const Literal result = fresh();
  add({!result, a});
  add({!result, b});
  add({result, !a, !b});
  return result;
}

Literal Formula::all_of(Literals literals) {
  std::erase(literals, always);
  if (std::ranges::find(literals, never) != literals.end()) return never;
  if (literals.size() < 2) return literals.empty() ? always : literals[0];
  const Literal result = fresh();
  for (const Literal literal : literals) add({!result, literal});
  literals = negated(std::move(literals));
  literals.push_back(result);
  add(literals);
  return result;
}

Literal Formula::differ(Literal a, Literal b) {
  if (a == b || a == !b) return literal_of(a != b);
  if (a == always || a == never) return a == never ? b : !b;
  if (b == always || b == never) return b == never ? a : !a;
  const Literal result = fresh();
  add({!result, a, b});
  add({!result, !a, !b});
  add({result, !a, b});
  add({result, a, !b});
  return result;
}

void Formula::equate(Literal a, Literal b) {
  add({!a, b});
  add({a, !b});
}

// A long list is cut into small groups, each with a literal that its members imply.
void Formula::at_most_one(Literals literals) {
  constexpr std::size_t most_pairwise = 8;
  constexpr std::size_t group_size = 4;
  const auto exclude_pairs = [this](std::span<const Literal> part) {
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) add({!part[i], !part[j]});
    }
  };
  std::erase(literals, never);
  while (literals.size() > most_pairwise) {
    Literals leaders;
    for (std::size_t first = 0; first < literals.size(); first += group_size) {
      const auto part =
          std::span(literals).subspan(first, std::min(group_size, literals.size() - first));
      exclude_pairs(part);
      leaders.push_back(!all_of(negated({part.begin(), part.end()})));
    }
    literals = std::move(leaders);
  }
  exclude_pairs(literals);
}

Guard Formula::open_guard() {
  const Under root(*this, Guard::Root);
  groups_.push_back({fresh(), {}});
  return static_cast<Guard>(groups_.size() - 1);
}

// Nothing constrains the guard's variables any more. Fixing them spares the solver the decisions.
void Formula::retire(Guard guard) {
  const Group retired = std::exchange(group(guard), {never, {}});
  dead_bytes_ += retired.bytes + bytes_per_variable;
  buffer_.insert(buffer_.end(), {-retired.activation.code(), 0});
  for (const Literal variable : retired.variables) {
    buffer_.insert(buffer_.end(), {-variable.code(), 0});
  }
}

void Formula::make_permanent(Guard guard) {
  buffer_.insert(buffer_.end(), {activation(guard).code(), 0});
  group(guard) = {always, {}};
}

bool Formula::hand_over() {
  constexpr std::size_t literals_between_checks = 1U << 16U;
  CaDiCaL::Solver& solver = engine_->solver;
  if (solver.vars() < variables_) solver.reserve(variables_);
  std::size_t next_check = handed_over_ + literals_between_checks;
  while (handed_over_ < buffer_.size()) {
    const int code = buffer_[handed_over_++];
    solver.add(code);
    if (code != 0 || handed_over_ < next_check) continue;
    if (should_stop_()) return false;
    next_check = handed_over_ + literals_between_checks;
  }
  buffer_.clear();
  if (handed_over_ > literals_between_checks) buffer_.shrink_to_fit();
  handed_over_ = 0;
  return true;
}

void Formula::prefer(Literals literals) {
  preferred_ = std::move(literals);
  has_new_preferences_ = true;
}

Answer Formula::solve(const Literals& assumptions, std::uint64_t most_conflicts,
                      const std::function<bool()>& gives_up) {
  if (!hand_over()) return Answer::Unknown;
  CaDiCaL::Solver& solver = engine_->solver;
  if (std::exchange(has_new_preferences_, false)) {
    for (const Literal literal : preferences_in_force_) solver.unphase(literal.code());
    preferences_in_force_ = std::move(preferred_);
    for (const Literal literal : preferences_in_force_) solver.phase(literal.code());
  }
  for (const Literal literal : assumptions) {
    if (literal != always) solver.assume(literal.code());
  }
  solver.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(most_conflicts, INT_MAX)));
  engine_->gives_up = gives_up;
  switch (solver.solve()) {
    case 10: return Answer::Satisfiable;
    case 20: return Answer::Unsatisfiable;
    default: return Answer::Unknown;
  }
}

bool Formula::holds(Literal literal) const {
  return (engine_->solver.val(std::abs(literal.code())) > 0) == (literal.code() > 0);
}

bool Formula::is_to_blame(Literal assumption) const {
  return assumption != always && engine_->solver.failed(assumption.code());
}

std::uint64_t Formula::conflicts() const { return engine_->conflicts; }

}  // namespace nanozinc::sat
