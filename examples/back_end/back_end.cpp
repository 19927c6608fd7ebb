// A solver of one's own: plain backtracking over integers, fully incremental.
//
// It knows that a sum lies in a set, and nothing else. nanozinc decomposes `all_different` for it,
// and a short library of its own brings the comparisons into the one form that it takes.
#include <nanozinc/nanozinc.hpp>

#include <algorithm>
#include <iostream>
#include <map>

namespace nz = nanozinc;

namespace {

constexpr const char* library = R"(
  predicate tiny_sum(array[int] of int: factors, array[int] of var int: terms, set of int: allowed);
  predicate tiny_int_ne(var int: a, var int: b) =
    tiny_sum([1, -1], [a, b], (lb(a) - ub(b)..ub(a) - lb(b)) diff {0});
  predicate tiny_int_le(var int: a, var int: b) = tiny_sum([1, -1], [a, b], -infinity..0);
  predicate tiny_int_lt(var int: a, var int: b) = tiny_sum([1, -1], [a, b], -infinity..-1);
  predicate tiny_int_lin_eq(array[int] of int: factors, array[int] of var int: terms, int: total) =
    tiny_sum(factors, terms, {total});
  predicate tiny_int_lin_le(array[int] of int: factors, array[int] of var int: terms, int: most) =
    tiny_sum(factors, terms, -infinity..most);
)";

// The sum of the terms and the constant lies in a set.
struct Sum {
  std::map<std::size_t, std::int64_t> factor_by_column;
  std::int64_t constant = 0;
  nz::IntSet allowed;
};

struct Problem {
  bool failed = false;
  std::vector<nz::IntSet> domains;
  std::vector<Sum> sums;
  // nanozinc uses a variable's number again, so the solver has numbers of its own.
  std::map<std::uint32_t, std::size_t> columns;
};

class Backtracker : public nz::Backend {
 public:
  std::string name() const override { return "Backtracker"; }
  nz::SolverLevel level() const override { return nz::SolverLevel::Incremental; }
  bool takes(std::string_view predicate) const override { return predicate == "tiny_sum"; }

  std::optional<nz::Redefinition> redefinition(std::string_view predicate) const override {
    if (!predicate.starts_with("int_")) return std::nullopt;
    return nz::Redefinition{"tiny_" + std::string(predicate), {{"tiny.mzn", library}}};
  }

  void apply(const nz::ChangeSet& changes) override {
    if (changes.from_scratch) scopes_.assign(1, {});
    scopes_.resize(scopes_.size() - changes.pops);
    scopes_.erase(scopes_.end() - 1 - std::ptrdiff_t(changes.commits), scopes_.end() - 1);
    if (changes.push) scopes_.push_back(scopes_.back());

    Problem& problem = scopes_.back();
    problem.failed = problem.failed || changes.failed;
    for (const nz::FlatVariable& variable : changes.new_variables) {
      if (variable.type() != nz::VariableType::Int || variable.domain().size() > 1000) {
        throw nz::UnsupportedError("Backtracker takes only integers with small domains");
      }
      problem.columns[variable.index()] = problem.domains.size();
      problem.domains.push_back(variable.domain());
    }
    for (const nz::FlatVariable& variable : changes.narrowed_variables) {
      problem.sums.push_back({{{column(variable), 1}}, 0, variable.domain()});
    }
    for (const auto& [variable, representative] : changes.substitutions) {
      problem.sums.push_back(
          {{{column(variable), 1}, {column(representative), -1}}, 0, nz::IntSet::of({0})});
    }
    for (const nz::FlatConstraint& call : changes.new_constraints) {
      problem.sums.push_back(read_sum(call));
    }
  }

  nz::SearchEnd search(nz::Search& search) override {
    if (search.program().goal() != nz::Goal::Satisfy) {
      throw nz::UnsupportedError("Backtracker does not optimise");
    }
    values_.clear();
    reported_.clear();
    const bool is_complete = scopes_.back().failed || extend(search);
    return is_complete ? nz::SearchEnd::Complete : nz::SearchEnd::Incomplete;
  }

 private:
  std::size_t column(nz::FlatVariable variable) const {
    return scopes_.back().columns.at(variable.index());
  }

  Sum read_sum(const nz::FlatConstraint& call) const {
    Sum sum{.allowed = call[2].as_set()};
    for (std::size_t i = 0; i < call[0].size(); ++i) {
      const nz::FlatTerm term = call[1][i];
      if (term.is_variable()) {
        sum.factor_by_column[column(term.as_variable())] += call[0][i].as_int();
      } else {
        sum.constant += call[0][i].as_int() * term.as_int();
      }
    }
    return sum;
  }

  // True as well while some variable of the sum has no value yet.
  bool may_hold(const Sum& sum) const {
    std::int64_t total = sum.constant;
    for (const auto& [column, factor] : sum.factor_by_column) {
      if (column >= values_.size()) return true;
      total += factor * values_[column];
    }
    return sum.allowed.contains(total);
  }

  // Tries every value of the next variable. False if the search was stopped.
  bool extend(nz::Search& search) {
    const Problem& problem = scopes_.back();
    ++search.statistics().nodes;
    if (search.should_stop()) return false;
    if (!std::ranges::all_of(problem.sums, [&](const Sum& sum) { return may_hold(sum); })) {
      return true;
    }
    if (values_.size() == problem.domains.size()) return report(search);
    for (const std::int64_t value : problem.domains[values_.size()].values()) {
      values_.push_back(value);
      if (!extend(search)) return false;
      values_.pop_back();
    }
    return true;
  }

  bool report(nz::Search& search) {
    std::vector<std::int64_t> solution;
    for (const nz::FlatVariable& variable : search.variables()) {
      solution.push_back(values_[column(variable)]);
    }
    // Assignments that differ only in auxiliary variables are one solution.
    return !reported_.insert(solution).second || search.report({solution.begin(), solution.end()});
  }

  std::vector<Problem> scopes_;
  std::vector<std::int64_t> values_;
  std::set<std::vector<std::int64_t>> reported_;
};

}  // namespace

int main() {
  nz::Instance instance(nz::Program::from_file("magic_square.mzn"));
  nz::Solver solver(instance, std::make_unique<Backtracker>());
  const auto count = [&](const char* what) {
    std::cout << what << ": " << solver.solve({.all_solutions = true}).statistics.solutions << "\n";
  };

  count("magic squares");
  {
    const nz::Scope scope(instance);
    instance.add("constraint square[1, 1] = 2 /\\ square[1, 3] < square[3, 1];");
    count("of one orientation");
    std::cout << instance.output(*solver.solve().solution);
  }
  count("after the pop");
}
