// Random sequences of push, add, call, solve and pop, judged by brute force.
//
//   random_sequences [NAME=VALUE]...
//
// count=N       how many sequences; NANOZINC_RANDOM_COUNT overrides it
// seed=N        the seed of the first; each further sequence has the next
// solvers=A,B   the solvers that take turns on each instance; "all" for all there are
// types=A,B     which of set, opt, enum, tuple and record may occur; by default all
// without=A,B   leaves out the operations whose text holds one of these
// failures=N    stops after so many distinct failures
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

using Settings = std::map<std::string, std::string>;

Settings read_settings(std::span<char*> arguments) {
  Settings settings = {{"count", "200"},
                       {"seed", "1"},
                       {"solvers", "gecode"},
                       {"without", ""},
                       {"failures", "5"},
                       {"show", "0"},
                       {"types", "set,opt,enum,tuple,record"}};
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
  const std::uint64_t first = std::stoull(settings.at("seed"));
  const std::uint64_t end = first + std::stoull(settings.at("count"));

  std::set<std::set<std::string>> faults;
  std::set<std::string> errors;
  std::uint64_t failed = 0;
  std::uint64_t seed = first;
  for (; seed < end && faults.size() < std::stoull(settings.at("failures")); ++seed) {
    const Script script = generate(seed, vocabulary);
    if (settings.at("show") != "0") {
      fmt::print("% seed={}\n{}\n", seed, shell_text(script));
      continue;
    }
    std::optional<Failure> failure = try_script(script, solvers);
    if (!failure) continue;
    ++failed;
    if (failure->kind.starts_with("an error") && !errors.insert(failure->kind).second) continue;
    const Script smallest = shrink(script, [&](const Script& candidate) {
      const std::optional<Failure> again = try_script(candidate, solvers);
      if (!again || again->kind != failure->kind) return false;
      failure = again;
      return true;
    });
    if (!faults.insert(signature(smallest, *failure)).second) continue;
    fmt::print("% seed={} solvers={}: {}\n% {}\n{}\n", seed, settings.at("solvers"), failure->kind,
               boost::replace_all_copy(failure->details, "\n", "\n% "), shell_text(smallest));
  }
  fmt::print("% {} of {} sequences failed\n", failed, seed - first);
  return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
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
