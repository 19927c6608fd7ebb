// Random sequences of calls on the public API, judged by brute force.
//
//   random_sequences [NAME=VALUE]...
//
// count=N       how many sequences; NANOZINC_RANDOM_COUNT overrides it
// seed=N        the seed of the first; each further sequence has the next
// solvers=A,B   the solvers that take turns on each instance; "all" for all there are
// types=A,B     which of set, opt, enum, tuple and record may occur; by default all
// without=A,B   leaves out the operations whose text holds one of these
// failures=N    stops after so many distinct failures
// starve=1      makes each allocation of each call fail in turn
// show=1        prints each sequence rather than running it
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cstdlib>
#include <map>
#include <set>

#include "generator.hpp"
#include "shrinker.hpp"
#include "trial.hpp"

namespace random_test {
namespace {

/// What CTest takes for a test that was skipped.
constexpr int skipped = 77;
/// A process for each sequence would cost more than the sequence.
constexpr std::uint64_t batch_size = 25;

using Settings = std::map<std::string, std::string>;

Settings read_settings(std::span<char*> arguments) {
  Settings settings = {{"count", "200"},      {"seed", "1"},
                       {"solvers", "gecode"}, {"without", ""},
                       {"failures", "5"},     {"show", "0"},
                       {"starve", "0"},       {"types", "set,opt,enum,tuple,record"}};
  for (const std::string argument : arguments) {
    const auto setting = settings.find(argument.substr(0, argument.find('=')));
    if (setting == settings.end()) throw std::invalid_argument("no such setting: " + argument);
    setting->second = argument.substr(argument.find('=') + 1);
  }
  if (const char* count = std::getenv("NANOZINC_RANDOM_COUNT")) settings["count"] = count;
  return settings;
}

std::vector<std::string> list_in(const std::string& text) {
  std::vector<std::string> words;
  if (!text.empty()) boost::split(words, text, boost::is_any_of(","));
  return words;
}

Vocabulary vocabulary_for(const Settings& settings, const std::vector<std::string>& solvers) {
  const std::multimap<std::string, Type> types = {{"set", Type::Set},     {"opt", Type::OptInt},
                                                  {"opt", Type::OptBool}, {"enum", Type::Colour},
                                                  {"tuple", Type::Tuple}, {"record", Type::Record}};
  const std::vector<std::string> wanted = list_in(settings.at("types"));
  Vocabulary vocabulary{.without = list_in(settings.at("without"))};
  for (const auto& [name, type] : types) {
    if (type == Type::Set && !std::all_of(solvers.begin(), solvers.end(), takes_sets)) continue;
    if (std::count(wanted.begin(), wanted.end(), name)) vocabulary.extra_types.push_back(type);
  }
  return vocabulary;
}

void collect_patterns(const Expression& expression, std::set<std::string>& patterns) {
  if (expression.operation) patterns.insert(expression.operation->pattern);
  for (const ExpressionPtr& operand : expression.operands) collect_patterns(*operand, patterns);
}

/// Two shrunk scripts that fail alike on the same operations most likely show one fault.
std::set<std::string> signature(const Script& script, const Failure& failure) {
  std::set<std::string> marks = {failure.kind};
  for (const std::vector<Step>* part : {&script.model, &script.steps}) {
    for (const Step& step : *part) {
      if (step.expression) collect_patterns(*step.expression, marks);
    }
  }
  return marks;
}

class Findings {
 public:
  explicit Findings(const Conditions& conditions) : conditions_(conditions) {}

  std::size_t count() const { return count_; }
  std::size_t distinct() const { return faults_.size(); }

  /// If the script fails in a new way, it is shrunk and printed.
  void examine(const Script& script, std::uint64_t seed) {
    std::optional<Failure> failure = try_scripts({&script, 1}, conditions_);
    if (!failure) return;
    ++count_;
    if (failure->kind.starts_with("an error") && !errors_.insert(failure->kind).second) return;
    const Script smallest = shrink(script, [&](const Script& candidate) {
      const std::optional<Failure> again = try_scripts({&candidate, 1}, conditions_);
      if (!again || again->kind != failure->kind) return false;
      failure = again;
      return true;
    });
    if (!faults_.insert(signature(smallest, *failure)).second) return;
    fmt::print("% seed={} solvers={}: {}\n% {}\n{}\n", seed, fmt::join(conditions_.solvers, ","),
               failure->kind, boost::replace_all_copy(failure->details, "\n", "\n% "),
               shell_text(smallest));
  }

 private:
  const Conditions& conditions_;
  std::size_t count_ = 0;
  std::set<std::set<std::string>> faults_;
  std::set<std::string> errors_;
};

int run(const Settings& settings) {
  const std::vector<std::string> known = solver_names();
  const std::vector<std::string> solvers =
      settings.at("solvers") == "all" ? known : list_in(settings.at("solvers"));
  for (const std::string& solver : solvers) {
    if (std::count(known.begin(), known.end(), solver)) continue;
    fmt::print("There is no solver {} here, only {}.\n", solver, fmt::join(known, ", "));
    return skipped;
  }
  const Vocabulary vocabulary = vocabulary_for(settings, solvers);
  const Conditions conditions{solvers, settings.at("starve") != "0"};
  const std::uint64_t first = std::stoull(settings.at("seed"));
  const std::uint64_t end = first + std::stoull(settings.at("count"));

  Findings findings(conditions);
  std::uint64_t seed = first;
  while (seed < end && findings.distinct() < std::stoull(settings.at("failures"))) {
    std::vector<Script> batch;
    while (batch.size() < std::min(batch_size, end - seed))
      batch.push_back(generate(seed + batch.size(), vocabulary));
    if (settings.at("show") != "0") {
      for (std::size_t i = 0; i < batch.size(); ++i)
        fmt::print("% seed={}\n{}\n", seed + i, shell_text(batch[i]));
    } else if (try_scripts(batch, conditions)) {
      for (std::size_t i = 0; i < batch.size(); ++i) findings.examine(batch[i], seed + i);
    }
    seed += batch.size();
  }
  fmt::print("% {} of {} sequences failed\n", findings.count(), seed - first);
  return findings.count() == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace random_test

int main(int count, char** arguments) {
  try {
    return random_test::run(random_test::read_settings({arguments + 1, arguments + count}));
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return EXIT_FAILURE;
  }
}
