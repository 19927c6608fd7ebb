// Random constraints on floats, and their solutions. Every value is a small multiple of a power of
// two, so the arithmetic is exact and there is one right answer.
#pragma once

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <functional>
#include <random>
#include <set>
#include <string>

namespace nanozinc {

inline constexpr const char* float_model = R"(
  array[1..3] of var -2..2: n;
  array[1..3] of var -4.0..4.0: f;
  constraint f[1] = n[1] / 2 /\ f[2] = n[2] /\ f[3] = 0.25 * n[3] + 1.0;)";

using Triple = std::array<int, 3>;

template <typename Result>
struct Valued {
  std::string text;
  std::function<Result(const Triple&)> value;
};
/// Not a number where it is undefined.
using Real = Valued<double>;
using Truth = Valued<bool>;

class RandomFormulas {
 public:
  explicit RandomFormulas(unsigned seed) : random_(seed) {}

  Truth truth(int depth) {
    const int choice = below(depth == 0 ? 6 : 11);
    if (choice < 6) return comparison(choice, depth);
    const Truth a = truth(depth - 1);
    if (choice == 6) return {"(not " + a.text + ")", [=](const Triple& p) { return !a.value(p); }};
    const Truth b = truth(depth - 1);
    constexpr std::array names{"/\\", "\\/", "->", "<->"};
    return {fmt::format("({} {} {})", a.text, names.at(choice - 7), b.text), [=](const Triple& p) {
              const bool x = a.value(p);
              const bool y = b.value(p);
              return std::array{x && y, x || y, !x || y, x == y}.at(choice - 7);
            }};
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % bound); }

  Truth comparison(int relation, int depth) {
    constexpr std::array names{"=", "!=", "<", "<=", ">", ">="};
    const Real a = real(depth + 1);
    const Real b = real(below(2));
    return {fmt::format("({} {} {})", a.text, names.at(relation), b.text), [=](const Triple& p) {
              const double x = a.value(p);
              const double y = b.value(p);
              return std::array{x == y, x < y || x > y, x<y, x <= y, x> y, x >= y}.at(relation);
            }};
  }

  Real leaf() {
    const int i = below(3);
    const double constant = (below(13) - 6) / 2.0;
    switch (below(5)) {
      case 0: return {fmt::format("({:#})", constant), [=](const Triple&) { return constant; }};
      case 1:
        return {fmt::format("int2float(n[{}])", i + 1),
                [=](const Triple& p) { return 1.0 * p[i]; }};
      default:
        return {fmt::format("f[{}]", i + 1), [=](const Triple& p) {
                  return std::array{p[0] / 2.0, 1.0 * p[1], p[2] / 4.0 + 1}.at(i);
                }};
    }
  }

  Real real(int depth) {
    if (depth == 0 || below(5) == 0) return leaf();
    const Real a = real(depth - 1);
    const Real b = real(below(depth));
    const auto both = [&](const char* pattern, auto operation) -> Real {
      return {fmt::format(fmt::runtime(pattern), a.text, b.text), [=](const Triple& p) -> double {
                const double x = a.value(p);
                const double y = b.value(p);
                return std::isnan(x) || std::isnan(y) ? NAN : operation(x, y, p);
              }};
    };
    switch (below(10)) {
      case 0: return both("({} + {})", [](double x, double y, auto) { return x + y; });
      case 1: return both("({} - {})", [](double x, double y, auto) { return x - y; });
      case 2: return both("({} * {})", [](double x, double y, auto) { return x * y; });
      case 3: return both("min({}, {})", [](double x, double y, auto) { return std::min(x, y); });
      case 4:
        return both("max([{}, {}, 0.5])", [](double x, double y, auto) {
          return std::max({x, y, 0.5});
        });
      case 5: return both("abs({} + {})", [](double x, double y, auto) { return std::abs(x + y); });
      case 6:
        return both("(({} + {}) / f[2])",
                    [](double x, double y, Triple p) { return p[1] == 0 ? NAN : (x + y) / p[1]; });
      case 7:
        return both("[{}, {}][n[1]]", [](double x, double y, Triple p) {
          return p[0] == 1 ? x : p[0] == 2 ? y : NAN;
        });
      case 8:
        return both("int2float(floor({} - {}))",
                    [](double x, double y, auto) { return std::floor(x - y); });
      default: break;
    }
    const Truth condition = truth(0);
    return {fmt::format("if {} then {} else {} endif", condition.text, a.text, b.text),
            [=](const Triple& p) { return (condition.value(p) ? a : b).value(p); }};
  }

  std::mt19937 random_;
};

inline std::set<Triple> points_that_satisfy(const Truth& constraint) {
  std::set<Triple> points;
  for (int i = 0; i < 125; ++i) {
    const Triple point{i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2};
    if (constraint.value(point)) points.insert(point);
  }
  return points;
}

}  // namespace nanozinc
