// Runs each .mzn file under this folder against the `%!` lines in it; see README.md.
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

namespace {

namespace nz = nanozinc;
namespace fs = std::filesystem;

using Lines = std::vector<std::string>;
using Expectations = std::map<std::string, Lines>;

Expectations read_expectations(const fs::path& model) {
  Expectations expected;
  std::ifstream file(model);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with("%! ")) continue;
    const std::size_t end = std::min(line.find(' ', 3), line.size());
    expected[line.substr(3, end - 3)].push_back(line.substr(std::min(end + 1, line.size())));
  }
  return expected;
}

std::string without_space(std::string text) {
  std::erase_if(text, [](char each) { return each == ' ' || each == '\n' || each == '\t'; });
  return text;
}

struct Outcome {
  nz::Result result;
  std::set<std::string> solutions;
  std::string output;
  std::string traced;
};

class Case {
 public:
  Case(fs::path model, bool decompose)
      : model_(std::move(model)), expected_(read_expectations(model_)), decompose_(decompose) {}

  void check() {
    ASSERT_GT(expected_.size(), expected_.count("data")) << "the file expects nothing";
    try {
      const Outcome outcome = solve();
      for (const auto& [keyword, lines] : expected_) check(keyword, lines, outcome);
    } catch (const nz::Error& error) {
      const std::string report = error.what();
      ASSERT_TRUE(expected_.contains("error")) << report;
      for (const std::string& text : expected_["error"]) {
        EXPECT_NE(report.find(text), std::string::npos) << "no \"" << text << "\" in " << report;
      }
    }
  }

 private:
  Outcome solve() {
    Outcome outcome;
    nz::Data data;
    if (expected_.contains("data")) {
      for (const std::string& file : expected_["data"]) data.add_file(model_.parent_path() / file);
    }
    nz::InstanceOptions options;
    options.on_trace = [&](std::string_view, std::string_view text) { outcome.traced += text; };
    if (decompose_) options.native_constraints = [](std::string_view) { return false; };
    nz::Instance instance(nz::Program::from_file(model_), data, options);

    const auto record = [&](const nz::Solution& solution) {
      if (outcome.solutions.empty() || instance.goal() != nz::Goal::Satisfy) {
        outcome.output = instance.output(solution);
      }
      outcome.solutions.insert(without_space(instance.output(solution, {nz::OutputMode::Dzn})));
      return true;
    };
    outcome.result = nz::GecodeSolver(instance).solve(
        {.all_solutions = expected_.contains("solution") || expected_.contains("count"),
         .time_limit = std::chrono::seconds(60),
         .on_solution = record});
    EXPECT_NE(outcome.result.stop_reason, nz::StopReason::TimeLimit);
    return outcome;
  }

  static void check(const std::string& keyword, const Lines& lines, const Outcome& outcome) {
    const nz::Result& result = outcome.result;
    if (keyword == "solution") {
      std::set<std::string> solutions;
      for (const std::string& line : lines) solutions.insert(without_space(line));
      EXPECT_EQ(outcome.solutions, solutions);
    } else if (keyword == "count") {
      EXPECT_EQ(outcome.solutions.size(), std::stoul(lines.front()));
    } else if (keyword == "optimum") {
      ASSERT_EQ(to_string(result.status), "optimal");
      const nz::Value objective = *result.solution->objective();
      EXPECT_NEAR(objective.as_float(), std::stod(lines.front()), 1e-6);
    } else if (keyword == "unsatisfiable") {
      EXPECT_EQ(to_string(result.status), "unsatisfiable");
    } else if (keyword == "satisfiable") {
      EXPECT_TRUE(result.solution.has_value());
    } else if (keyword == "output") {
      std::string text;
      for (const std::string& line : lines) text += line + "\n";
      EXPECT_TRUE(result.solution.has_value());
      EXPECT_EQ(outcome.output + (outcome.output.ends_with('\n') ? "" : "\n"), text);
    } else if (keyword == "trace") {
      for (const std::string& text : lines) {
        EXPECT_NE(outcome.traced.find(text), std::string::npos) << "traced: " << outcome.traced;
      }
    } else if (keyword == "error") {
      ADD_FAILURE() << "expected an error, but the status is " << to_string(result.status);
    } else if (keyword != "data") {
      ADD_FAILURE() << "unknown expectation: " << keyword;
    }
  }

  fs::path model_;
  Expectations expected_;
  bool decompose_;
};

class Language : public testing::TestWithParam<std::string> {
 protected:
  static fs::path model() { return fs::path(CASES_FOLDER) / GetParam(); }
};

TEST_P(Language, Native) { Case(model(), false).check(); }

TEST_P(Language, Decomposed) { Case(model(), true).check(); }

std::vector<std::string> find_cases() {
  std::vector<std::string> cases;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(CASES_FOLDER)) {
    const std::string name = entry.path().lexically_relative(CASES_FOLDER);
    if (name.ends_with(".mzn") && !name.ends_with(".inc.mzn")) cases.push_back(name);
  }
  std::ranges::sort(cases);
  return cases;
}

std::string case_name(const testing::TestParamInfo<std::string>& info) {
  std::string name = fs::path(info.param).replace_extension();
  std::ranges::replace_if(
      name, [](unsigned char each) { return std::isalnum(each) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, Language, testing::ValuesIn(find_cases()), case_name);

}  // namespace
