// Errors name the cause and the cure, and files are read as people save them.
#include <filesystem>
#include <fstream>

#include "fixtures.hpp"

namespace nanozinc {
namespace {

TEST(Messages, AMisspeltNameSuggestsTheNearOne) {
  EXPECT_REPORT(TypeError, flatten("var 1..3: weight; constraint wieght > 1;"), "`weight`");
  EXPECT_REPORT(TypeError, flatten("constraint foral([true]);"), "`forall`");
}

TEST(Messages, AGlobalWithoutItsIncludeNamesTheFile) {
  EXPECT_REPORT(TypeError, flatten("array[1..2] of var 1..2: x; constraint circuit(x);"),
                "include \"circuit.mzn\"");
}

TEST(Messages, AWrongArraySizeGivesBothSizes) {
  const std::string report = report_of<EvaluationError>(
      [] { flatten("array[1..4] of int: a;", Data::from_dzn("a = [1, 2, 3];")); });
  EXPECT_PRED2(contains, report, "1..4");
  EXPECT_PRED2(contains, report, "1..3");
}

TEST(Messages, CurlyQuotesAreCalledThat) {
  EXPECT_REPORT(SyntaxError, flatten("include “globals.mzn”;"), "curly quote");
  EXPECT_REPORT(SyntaxError, flatten("int: n;", Data::from_json("{“n”: 1}")), "curly quote");
}

TEST(Messages, OverflowSaysSo) {
  for (const char* expression : {"9223372036854775806 + 2", "pow(10, 19)", "99999999999999999999",
                                 "product([i | i in 1..30])", "floor(1e30)"}) {
    EXPECT_REPORT(Error, flatten(std::string("int: n = ") + expression + ";"), "overflow");
  }
}

TEST(Messages, ALimitOfGecodeIsCalledGecodes) {
  Instance instance = flatten("var 3000000000..4000000000: x;");
  EXPECT_REPORT(UnsupportedError, solve(instance), "range of Gecode's integers");
}

TEST(Messages, AnErrorInTheLibraryPointsAtTheCallAndItsLoop) {
  const std::string report = report_of<EvaluationError>([] {
    flatten(R"(include "globals.mzn"; array[1..2] of var 0..5: s;
               constraint forall(k in 1..3)(cumulative(s, [1, 1], [1 | j in 1..4 - k where j < 3], 2));)");
  });
  EXPECT_TRUE(report.starts_with("<model>:2:")) << report;
  EXPECT_PRED2(contains, report, "k = 3");
}

using Encoding = std::string (*)(const std::string& clean);

std::string replaced(std::string text, std::string_view part, std::string_view by) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += by.size()) {
    text.replace(at, part.size(), by);
  }
  return text;
}

std::string as_windows_1252(const std::string& text) { return replaced(text, "é", "\xE9"); }

template <bool is_big_endian>
std::string as_utf16(const std::string& text) {
  std::string wide = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char byte : as_windows_1252(text)) {
    wide += is_big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  }
  return wide;
}

TEST(Files, GiveTheSameResultHoweverTheyWereSaved) {
  const Encoding encodings[] = {
      [](const std::string& text) { return text; },
      [](const std::string& text) { return "\xEF\xBB\xBF" + text; },
      as_utf16<false>,
      as_utf16<true>,
      as_windows_1252,
      [](const std::string& text) { return replaced(text, "\n", "\r\n"); },
      [](const std::string& text) { return replaced(text, "\n", "\r"); },
      [](const std::string& text) { return replaced(text, " ", "\xC2\xA0"); },
      [](const std::string& text) { return text.substr(0, text.find_last_not_of(";\n") + 1); }};
  const std::filesystem::path folder = testing::TempDir() + "saved by people";
  std::filesystem::create_directories(folder);
  for (const Encoding encode : encodings) {
    const auto save = [&](const char* name, const std::string& text) {
      std::ofstream(folder / name, std::ios::binary) << encode(text);
      return (folder / name).string();
    };
    const Program program = Program::from_file(
        save("a model.mzn", "% note\nstring: s; array[1..2] of int: a;\nstring: t = \"é\";\n"));
    for (const std::string& data : {save("a.dzn", "% note\ns = \"café\";\na = [1, 2];\n"),
                                    save("a.json", "{\n \"s\": \"café\",\n \"a\": [1, 2]}\n")}) {
      EXPECT_EQ(Instance(program, Data::from_file(data)).evaluate("s ++ t ++ show(a)").as_string(),
                "caféé[1, 2]");
    }
  }
  std::filesystem::remove_all(folder);
}

TEST(Files, FloatsInJsonAreExact) {
  Instance instance = flatten(
      "array[1..3] of float: f;",
      Data::from_json(R"({"f": [0.1234567890123456789, 0.0e-999, 2.2250738585072011e-308]})"));
  EXPECT_EQ(instance.evaluate("f").as<std::vector<double>>(),
            (std::vector{0.1234567890123456789, 0.0, 2.2250738585072011e-308}));
}

TEST(Output, UsersTextStaysText) {
  const std::string declarations = R"(enum E = {'a"b', 'c; d'}; E: 'x y'; string: s;)";
  Instance instance = flatten(R"(
    enum E = {'a"b', 'c; d'}; var E: 'x y' :: add_to_output; constraint 'x y' != 'c; d';
    string: s :: add_to_output = "\"; solve\n\\";
    annotation note(string: text); solve :: note(s) satisfy;)");
  const Solution solution = solve(instance);
  for (const Data& data : {Data::from_dzn(instance.output(solution, {OutputMode::Dzn})),
                           Data::from_json(instance.output(solution, {OutputMode::Json}))}) {
    Instance reader = flatten(declarations, data);
    EXPECT_EQ(reader.evaluate("s").as_string(), "\"; solve\n\\");
    EXPECT_EQ(reader.evaluate("'x y'").as_int(), 1);
  }
  const std::string flatzinc = instance.flatzinc();
  EXPECT_PRED2(contains, flatzinc, R"(note("\"; solve\n\\"))");
  EXPECT_FALSE(contains(flatzinc, "x y:"));
}

TEST(Output, AFullDiskIsAnError) {
  EXPECT_THROW(flatten("var 1..3: x;").write_flatzinc("/dev/full"), FileError);
}

}  // namespace
}  // namespace nanozinc
