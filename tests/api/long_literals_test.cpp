// Long arrays of constants, which are read as columns, against the same values read one by one.
#include <fmt/format.h>

#include <random>

#include "../random/small_models.hpp"
#include "fixtures.hpp"

namespace nanozinc {
namespace {

using small_models::draw;

constexpr const char* enums = "enum Colour = {Red, Green, Blue} ++ {Grey}; enum Size = {Low, Up};";

struct Written {
  std::string dzn;
  std::string json;
};

struct Form {
  std::string type;
  std::function<Written()> value;
};

class RandomForms {
 public:
  explicit RandomForms(unsigned seed) : random_(seed) {}

  Form element(int depth = 0) {
    Form form = depth < 2 && chance(3) ? structure(depth) : chance(3) ? set() : scalar();
    if (!chance(3)) return form;
    return {"opt " + form.type, [this, form] {
              return chance(2) ? Written{"<>", "null"} : form.value();
            }};
  }

  /// Each part with the separator before it, and at times a comment.
  Written joined(const Form& form, int count) {
    Written all;
    for (int i = 0; i < count; ++i) {
      const Written part = form.value();
      all.dzn += (i == 0 ? "" : chance(9) ? " /* ] */ ,\n" : chance(2) ? "," : ", ") + part.dzn;
      all.json += (i == 0 ? "" : ",") + part.json;
    }
    return all;
  }

 private:
  bool chance(int one_in) { return draw(random_, 1, one_in) == 1; }
  static Written alike(const std::string& text) { return {text, text}; }

  Form member() {
    if (chance(2)) return {"int", [this] { return alike(std::to_string(draw(random_, -9, 12))); }};
    // Only a list that keeps to one way of writing its members is read as a column.
    const bool is_mixed = chance(4);
    const bool is_plain = chance(2);
    return {"Colour", [=, this] {
              const char* name = std::array{"Red", "Green", "Blue", "Grey"}.at(draw(random_, 0, 3));
              return Written{name, (is_mixed ? chance(2) : is_plain)
                                       ? fmt::format(R"("{}")", name)
                                       : fmt::format(R"({{"e":"{}"}})", name)};
            }};
  }

  Form scalar() {
    const auto one_of = [this](std::vector<std::string> texts) {
      return [this, texts] { return alike(texts[random_() % texts.size()]); };
    };
    switch (draw(random_, 0, 4)) {
      case 0: return {"bool", one_of({"true", "false"})};
      case 1: return {"float", one_of({"1.5", "-2", "3", "-0.25", "1e3", "7"})};
      case 2: return {"string", one_of({R"("")", R"("a, b]")", R"("q\"\n")", R"("é")"})};
      default: return member();
    }
  }

  Form set() {
    const Form of = member();
    return {"set of " + of.type, [this, of] {
              Written all;
              for (int part = draw(random_, 1, 2); part > 0; --part) {
                Written piece = joined(of, draw(random_, 0, 3));
                piece.dzn = '{' + piece.dzn + '}';
                if (const Written low = of.value(), high = of.value(); chance(2))
                  piece = {low.dzn + ".." + high.dzn, '[' + low.json + ',' + high.json + ']'};
                all.dzn += (all.dzn.empty() ? "" : " union ") + piece.dzn;
                all.json += (all.json.empty() || piece.json.empty() ? "" : ",") + piece.json;
              }
              return Written{all.dzn, R"({"set":[)" + all.json + "]}"};
            }};
  }

  Form field(int depth) {
    Form form = element(depth + 1);
    if (!chance(4)) return form;
    return {"array[int] of " + form.type, [this, form] {
              const Written all = joined(form, draw(random_, 0, 3));
              return Written{'[' + all.dzn + ']', '[' + all.json + ']'};
            }};
  }

  Form structure(int depth) {
    const Form first = field(depth);
    const Form second = field(depth);
    const bool is_record = chance(2);
    return {
        is_record ? fmt::format("record({}: z, {}: a)", first.type, second.type)
                  : fmt::format("tuple({}, {})", first.type, second.type),
        [=, this]() -> Written {
          const Written one = first.value();
          const Written two = second.value();
          if (!is_record)
            return {'(' + one.dzn + ", " + two.dzn + ')', '[' + one.json + ',' + two.json + ']'};
          return {chance(2) ? fmt::format("(z: {}, a: {})", one.dzn, two.dzn)
                            : fmt::format("(a: {}, z: {},)", two.dzn, one.dzn),
                  fmt::format(R"({{"z":{},"a":{}}})", one.json, two.json)};
        }};
  }

  std::mt19937 random_;
};

std::string shown(Instance& instance) { return instance.output(solve(instance)); }

TEST(LongLiterals, HaveTheValuesOfTheirElements) {
  unsigned packed = 0;
  const unsigned cases = small_models::cases(200);
  for (unsigned seed = 0; seed < cases; ++seed) {
    RandomForms forms(seed);
    const Form form = forms.element();
    const Written first = forms.joined(form, 9);
    const Written second = forms.joined(form, 9);
    const std::string model =
        fmt::format("{} array[int] of {}: a; output [show(a)];", enums, form.type);
    SCOPED_TRACE(fmt::format("seed {}: {} a = [{}, {}];", seed, model, first.dzn, second.dzn));
    const auto with = [&](const std::string& value) { return flatten(model + "a = " + value); };

    Instance in_short_parts = flatten(
        fmt::format("{0} array[int] of {1}: b = [{2}]; array[int] of {1}: c = [{3}]; a = b ++ c;",
                    model, form.type, first.dzn, second.dzn));
    const std::string expected = shown(in_short_parts);
    Instance list = with('[' + first.dzn + ", " + second.dzn + ",]");
    ASSERT_EQ(shown(list), expected);
    Instance matrix = with("array1d([| " + first.dzn + " | " + second.dzn + " |])");
    ASSERT_EQ(shown(matrix), expected);
    Instance layers = with("array1d([| | " + first.dzn + " |, | " + second.dzn + " | |])");
    ASSERT_EQ(shown(layers), expected);
    Instance from_first_key = with("array1d([0: " + first.dzn + ", " + second.dzn + "])");
    ASSERT_EQ(shown(from_first_key), expected);
    Instance rows_swapped = with("array1d([| 5: " + second.dzn + " | 4: " + first.dzn + " |])");
    ASSERT_EQ(shown(rows_swapped), expected);
    Instance json =
        flatten(model, Data::from_json(fmt::format(R"({{"a":[{},{}]}})", first.json, second.json)));
    ASSERT_EQ(shown(json), expected);
    packed +=
        contains(list.bytecode(), "[18 constants]") && contains(json.bytecode(), "[18 constants]");
  }
  EXPECT_GT(packed, cases / 2);
}

/// Sixteen times the one, and then the other.
std::string long_list(const std::string& usual, const std::string& last) {
  return fmt::format("[{}, {}]", fmt::join(std::vector(16, usual), ", "), last);
}

std::string value_of(const std::string& expression, const std::string& items = "") {
  Instance instance = flatten(fmt::format("{} {} output [show({})];", enums, items, expression));
  return shown(instance);
}

TEST(LongLiterals, MayHoldWhatIsNoConstant) {
  EXPECT_EQ(value_of(long_list("1..2", "1..n") + "[17]", "int: n = 4;"), "1..4");
  EXPECT_EQ(value_of(long_list("1..2", "1..2 + 3") + "[17]"), "1..5");
  EXPECT_EQ(value_of(long_list("1..2", "1..<4") + "[17]"), "1..3");
  EXPECT_EQ(value_of(long_list("<>", "-2 ^ 2") + "[17]"), value_of("-2 ^ 2"));
  EXPECT_EQ(value_of(long_list("<>", "0x1F") + "[17]"), "31");
  EXPECT_EQ(value_of(long_list("\"a\"", R"x("b\(1 + 1)")x") + "[17]"), "\"b2\"");
  EXPECT_EQ(value_of("let { int: Red = 7 } in " + long_list("<>", "Red") + "[17]"), "7");
  EXPECT_EQ(value_of(long_list("(Red, 1)", "(Up, 2)") + "[17]"), "(2, 2)");
  EXPECT_EQ(value_of(long_list("true", "5") + "[1]"), "1");
}

TEST(LongLiterals, FollowAModelsOwnRanges) {
  EXPECT_EQ(value_of(long_list("Low..Up", "Low..Up") + "[1]",
                     "function int: '..'(Size: low, Size: high) = 99;"),
            "99");
}

TEST(LongLiterals, NameTheFaultyElement) {
  const auto with = [](const std::string& usual, const std::string& last) {
    return flatten(fmt::format("{} any: a = {};", enums, long_list(usual, '\n' + last)));
  };
  EXPECT_REPORT(TypeError, with("{Red}", "{Pink}"), ":2:2: error: `Pink` is not declared");
  EXPECT_REPORT(TypeError, with("(1, 2)", "(1, 2, 3)"), ":2:1:");
  EXPECT_REPORT(TypeError, with("(1, 2, 3)", "(1, 2)"), ":2:1:");
  EXPECT_REPORT(TypeError, with("(a: 1, b: 2)", "(a: 1, a: 2)"), ":2:1:");
  EXPECT_REPORT(TypeError, with("\"a\"", "1"), ":2:1:");
  EXPECT_REPORT(SyntaxError, with("<>", "99999999999999999999"), ":2:1:");
}

TEST(LongLiterals, MayMixNumbersWithParameters) {
  std::string row;
  for (int i = 1; i <= 200; ++i) row += i % 4 == 0 ? "far, " : i % 4 == 1 ? "-3, " : "12, ";
  const std::string matrix =
      fmt::format("int: far = 1000; any: a = [| {0} 5 | {0} infinity |];", row);
  EXPECT_EQ(value_of("(sum(a[1, ..]), a[2, 4], a[2, 5], a[2, 201])", matrix),
            "(51055, 1000, -3, infinity)");
  std::string numbers;
  for (int i = 1; i <= 300; ++i) numbers += "7, ";
  EXPECT_EQ(
      value_of("(a[1], a[301] > 1e300)", "array[int] of float: a = [" + numbers + "infinity];"),
      "(7.0, true)");
}

TEST(LongLiterals, HaveAVariableForEachBlank) {
  std::string given;
  for (int i = 1; i <= 300; ++i) given += i % 100 == 0 ? "_, " : i % 2 == 0 ? "2, " : "one, ";
  Instance instance = flatten("int: one = 1; array[1..300] of var 1..3: a = [" + given + "];");
  EXPECT_EQ(count_solutions(instance), 27U);
  EXPECT_PRED2(contains, shown(instance), "a = [1, 2, 1, ");
  EXPECT_EQ(instance.variable("a")[298].min(), 2);
  EXPECT_EQ(instance.variable("a")[299].max(), 1);
}

TEST(LongLiterals, InJsonMayChangeTheirKindOfItem) {
  const auto shown_from = [](const std::string& type, const std::string& usual,
                             const std::string& last) {
    const std::string json =
        fmt::format(R"({{"a": [{}, {}]}})", fmt::join(std::vector(20, usual), ","), last);
    Instance instance =
        flatten("array[int] of " + type + ": a; output [show(a[39..41])];", Data::from_json(json));
    return shown(instance);
  };
  EXPECT_EQ(shown_from("float", "1, 2.5", "4"), "[1.0, 2.5, 4.0]");
  EXPECT_EQ(shown_from("opt float", "1, 2.5", "null"), "[1.0, 2.5, <>]");
  EXPECT_EQ(shown_from("int", "1, 2.0", "9007199254740993"), "[1, 2, 9007199254740993]");
  EXPECT_EQ(shown_from("bool", "true, false", "true"), "[true, false, true]");
  EXPECT_EQ(shown_from("opt bool", "true, false", "null"), "[true, false, <>]");
  EXPECT_REPORT(TypeError, shown_from("int", "1, 2", "2.5"), "holds 2.5 where an integer");
}

/// So many texts, made from the numbers that count from `first`.
std::string counted(int first, int count, const std::string& pattern,
                    const char* separator = ", ") {
  std::vector<std::string> texts;
  for (int i = first; i < first + count; ++i)
    texts.push_back(fmt::format(fmt::runtime(pattern), i));
  return fmt::format("{}", fmt::join(texts, separator));
}

TEST(LongLiterals, MayHaveLayers) {
  const std::string shape = "(index_set_1of3(a), index_set_2of3(a), index_set_3of3(a), a[2, 1, 3])";
  const auto in_layers = [](const std::string& pattern, int length) {
    const std::string layer = fmt::format("| {0} | {0} | {0} |", counted(1, length, pattern));
    return fmt::format("any: a = [|{0}, /* | */ {0}, |];", layer);
  };
  EXPECT_EQ(value_of(shape, in_layers("{}", 4)), "(1..2, 1..3, 1..4, 3)");
  EXPECT_EQ(value_of(shape, in_layers("{}.5", 4)), "(1..2, 1..3, 1..4, 3.5)");
  EXPECT_EQ(value_of(shape, in_layers("0..{}", 4)), "(1..2, 1..3, 1..4, 0..3)");
  EXPECT_EQ(value_of(shape, in_layers("Blue", 60)), "(1..2, 1..3, 1..60, Blue)");
  EXPECT_REPORT(SyntaxError, value_of("[| |1, 2|3, 4|,\n|5, 6| |]"), ":2:1: error: this part");
  EXPECT_REPORT(SyntaxError, value_of("[| |1, 2|, |\n5| |]"), ":2:1: error: this part");
  EXPECT_REPORT(SyntaxError, value_of("[| |1, 2| |5, 6| |]"), "expected");
  EXPECT_REPORT(SyntaxError, value_of("[| |1, 2|3, 4|]"), "expected");
}

TEST(LongLiterals, MayHaveKeys) {
  const std::string days = "enum Day = {" + counted(1, 20, "D{}") + "};";
  const auto ends_of = [&](const std::string& elements) {
    return value_of("(min(index_set(a)), max(index_set(a)), a[min(index_set(a))])",
                    days + "any: a = [" + elements + "];");
  };
  EXPECT_EQ(ends_of(counted(-3, 20, "{0}: {0}.5")), "(-3, 16, -3.5)");
  EXPECT_EQ(ends_of(counted(1, 20, "-{0}: {0}")), "(-20, -1, 20)");
  EXPECT_EQ(ends_of(counted(2, 18, "D{0}: D{0}")), "(D2, D19, D2)");
  EXPECT_EQ(ends_of("D3: " + counted(7, 17, "{}")), "(D3, D19, 7)");
  EXPECT_EQ(ends_of(counted(1, 20, "{0}: {0}") + ", 1 - 1: 9"), "(0, 20, 9)");
  EXPECT_EQ(value_of("[" + counted(1, 20, "(D{0}, 1): {0}, (D{0}, 0): -{0}") + "][D4, 0]", days),
            "-4");
  EXPECT_REPORT(EvaluationError, ends_of(counted(1, 20, "{0}0: 1")), "exactly once");
  EXPECT_REPORT(EvaluationError, ends_of("D9: " + counted(1, 20, "{}")), "more elements than");
  EXPECT_REPORT(TypeError, ends_of(counted(1, 20, "{0}.0: 1")), "an index must be");
  EXPECT_REPORT(SyntaxError, ends_of(counted(1, 20, "{0}: 1") + ",\n2"),
                ":2:1: error: give an index");
}

TEST(LongLiterals, MayHaveIndexHeaders) {
  const auto shape_of = [](const std::string& rows) {
    return value_of("(index_set_1of2(a), index_set_2of2(a), array1d(a)[2])",
                    "any: a = [|" + rows + "|];");
  };
  const std::string rows = counted(0, 8, "1{0}, 2{0}, 3{0}", " | ");
  const std::string keyed_rows = counted(0, 8, "{0}: 1{0}, 2{0}, 3{0}", " | ");
  EXPECT_EQ(shape_of(keyed_rows), "(0..7, 1..3, 20)");
  EXPECT_EQ(shape_of("4: 5: 6: |" + rows), "(1..8, 4..6, 20)");
  EXPECT_EQ(shape_of("Green: Blue: Grey: |" + keyed_rows), "(0..7, {Green, Blue, Grey}, 20)");
  EXPECT_EQ(shape_of("6: 4: 5: |" + keyed_rows), "(0..7, 4..6, 30)");
  EXPECT_REPORT(SyntaxError, shape_of("4: 5: |" + rows), "has length 3");
  EXPECT_REPORT(SyntaxError, shape_of(keyed_rows + "| 1, 2, 3"), "give one index to every row");
}

/// The items many times over, so that the array is read as a column, and then the last.
Instance with_json(const std::string& declaration, const std::string& items,
                   const std::string& last) {
  return flatten(
      fmt::format("{} {}: a; output [show(array1d(a)[length(a) - 2..])];", enums, declaration),
      Data::from_json(
          fmt::format("{{\"a\": [{},\n{}]}}", fmt::join(std::vector(40, items), ", "), last)));
}

TEST(LongLiterals, InJsonTakeTheirDeclaredType) {
  const auto end_of = [](const std::string& declaration, const std::string& items) {
    Instance instance = with_json(declaration, items, items);
    return shown(instance);
  };
  const std::string list = "array[int] of ";
  EXPECT_EQ(end_of(list + "opt Colour", R"("Grey", null, "Red")"), "[Grey, <>, Red]");
  EXPECT_EQ(end_of(list + "Colour", R"({"e":"Grey"}, { "e" : "Red" })"), "[Red, Grey, Red]");
  EXPECT_EQ(end_of(list + "Colour", "4, 1"), "[Red, Grey, Red]");
  EXPECT_EQ(end_of(list + "string", R"("Red", "", "\u00e9\"")"), R"(["Red", "", "é\""])");
  EXPECT_EQ(end_of(list + "opt float", "1, null, -2"), "[1.0, <>, -2.0]");
  EXPECT_EQ(end_of(list + "int", "1.0, 2e1, -0"), "[1, 20, 0]");
  EXPECT_EQ(end_of(list + "set of int", "[3, 1], [], [2, 3, 2]"), "[{1,3}, {}, 2..3]");
  EXPECT_EQ(end_of(list + "set of int", R"({"set": [7, [1, 2]]}, {"set": []})"),
            "[{}, {1,2,7}, {}]");
  EXPECT_EQ(end_of(list + "set of Size", R"(["Up"], [], ["Up", "Low"])"), "[{Up}, {}, {Low, Up}]");
  EXPECT_EQ(end_of(list + "record(string: e)", R"({"e": "Red"})"),
            R"([(e: "Red"), (e: "Red"), (e: "Red")])");
  EXPECT_EQ(end_of(list + "record(Size: s, list of float: a)",
                   R"({"s": "Up", "a": [1]}, {"a": [], "s": "Low"})"),
            "[(a: [], s: Low), (a: [1.0], s: Up), (a: [], s: Low)]");
  EXPECT_EQ(end_of("array[int, Size, 0..1] of bool", "[[true, true], [false, true]]"),
            "[true, false, true]");
  EXPECT_EQ(end_of("array[int, 1..3] of Size", R"("Up", "Low", "Up")"), "[Up, Low, Up]");
}

TEST(LongLiterals, InJsonNameTheFaultyItem) {
  const std::string colours = "array[int] of Colour";
  EXPECT_REPORT(TypeError, with_json(colours, R"("Red")", R"("Pink")"), ":2:1: error: `Pink`");
  EXPECT_REPORT(TypeError, with_json(colours, R"({"e": "Red"})", R"({"e": "Up"})"), ":2:7:");
  EXPECT_REPORT(TypeError, with_json(colours, R"("Red")", "null"), "holds null");
  EXPECT_REPORT(TypeError, with_json("array[int, int] of int", "[1, 2]", "[3]"), ":2:1:");
  for (const char* number : {"01", "1.", "1e", "-", "0e999", "+1"})
    EXPECT_REPORT(SyntaxError, with_json("array[int] of float", "1.5", number), ":2:");
  for (const char* string : {R"("\q")", "\"\t\"", R"("a" "b")"})
    EXPECT_REPORT(SyntaxError, with_json("array[int] of string", R"("ab")", string), ":2:");
}

TEST(LongLiterals, GiveNoRecordAFieldOfTheNext) {
  const std::string model = "array[int] of record(int: a, int: b): r;";
  std::string dzn = "r = [(b: 1), (a: 7, a: 8, b: 2)";
  std::string json = R"({"r": [{"b": 1}, {"a": 7, "a": 8, "b": 2})";
  for (int record = 0; record < 100; ++record) {
    dzn += ", (a: 0, b: 0)";
    json += R"(, {"a": 0, "b": 0})";
  }
  EXPECT_REPORT(TypeError, flatten(model, Data::from_dzn(dzn + "];")), "two fields named `a`");
  EXPECT_REPORT(TypeError, flatten(model, Data::from_json(json + "]}")), "lacks the field `a`");
}

TEST(LongLiterals, InJsonMayDefineAnEnumOrASet) {
  Instance instance = flatten(
      "enum Job; set of Job: late; output [show((card(Job), max(Job), min(late), card(late)))];",
      Data::from_json(fmt::format(R"({{"Job": [{}], "late": [{}]}})",
                                  counted(1, 50, R"({{"e": "J{}"}})"),
                                  counted(9, 30, R"("J{}")"))));
  EXPECT_EQ(shown(instance), "(50, J50, J9, 30)");
}

TEST(LongLiterals, KeepTheirElementsAsTheirColumnGrows) {
  constexpr int count = 40'000;
  Instance instance = flatten(
      "array[int, int] of int: a; output [show(forall(i in 1..40000)(a[i, 1] = i /\\ a[i, 2] = "
      "-i))];",
      Data::from_json(R"({"a": [)" + counted(1, count, "[{0}, -{0}]") + "]}"));
  EXPECT_EQ(shown(instance), "true");
}

TEST(LongLiterals, OfBooleansKeepTheirOrder) {
  std::string all;
  for (int i = 1; i <= 300; ++i) all += i % 7 == 0 ? "true, " : "false, ";
  EXPECT_EQ(value_of("sum(i in 1..300 where a[i])(i)", "any: a = [" + all + "];"), "6321");
}

}  // namespace
}  // namespace nanozinc
