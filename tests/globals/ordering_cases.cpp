// Sorting, dictionary order, precedence of values, and sequences that a table or automaton allows.
#include "cases.hpp"

namespace nanozinc::globals {
namespace {

const Declaration xs = integer("x", 0, 2).times(3, 0);
const Declaration none = integer("x", 0, 2).times(0);
const Declaration options = optional("x", 0, 2).times(3, 0);
const Declaration bools = boolean("x").times(3, 0);
const Declaration sets = set("x", 1, 2).times(3, 0);
const Declaration index = integer("i", -1, 3);
const Declaration word = integer("x", 0, 3).times(4, 0);

Ints reversed(const Ints& x) { return {x.rbegin(), x.rend()}; }

bool ascends(const Ints& x) { return sorted(without(x, absent)) == without(x, absent); }
bool climbs(const Ints& x) { return ascends(x) && distinct(without(x, absent)); }

/// Sets are ordered as their sorted lists of members.
Ints members(int bits) {
  Ints result;
  for (int value = 0; value < 8; ++value) {
    if (has(bits, value)) result.push_back(value);
  }
  return result;
}

int first_greatest(const Ints& x) {
  const Ints present = sorted(without(x, absent));
  return present.empty() ? absent : position(x, present.back());
}

int first_least(const Ints& x) {
  const Ints present = sorted(without(x, absent));
  return present.empty() ? absent : position(x, present.front());
}

bool is_sorting_order(Values v) {
  Ints order{0, 1, 2};
  std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return v[0][i] < v[0][j]; });
  return v[1] == order;
}

bool precedes(const Ints& x, int s, int t) {
  return count(x, t) == 0 || position(x, s) < position(x, t);
}

/// Of a matrix with two rows and three columns.
std::vector<Ints> columns(const Ints& m) { return {{m[0], m[3]}, {m[1], m[4]}, {m[2], m[5]}}; }
std::vector<Ints> rows(const Ints& m) { return {{m[0], m[1], m[2]}, {m[3], m[4], m[5]}}; }

template <typename Order>
bool chained(const std::vector<Ints>& lines, Order order) {
  return each(static_cast<int>(lines.size()) - 1,
              [&](int i) { return order(lines[i], lines[i + 1]); });
}

/// A word over `low` and `low + 1` in which the second never comes twice in a row, nor last.
bool is_sparse(const Ints& x, int low) {
  return each(size(x), [&](int i) {
    return x[i] == low || (x[i] == low + 1 && i + 1 < size(x) && x[i + 1] == low);
  });
}

bool is_least_square(Values v) {
  Ints square = v[0];
  return each(8, [&](int turn) {
    const Ints& s = square;
    square = turn % 2 == 0 ? Ints{s[0], s[2], s[1], s[3]} : Ints{s[1], s[0], s[3], s[2]};
    return v[0] <= square;
  });
}

std::vector<Case> sorting() {
  const auto increasing = [](Values v) { return ascends(v[0]); };
  const auto decreasing = [](Values v) { return ascends(reversed(v[0])); };
  const auto rising = [](Values v) { return climbs(v[0]); };
  const auto falling = [](Values v) { return climbs(reversed(v[0])); };
  const auto sort = [](Values v) { return v[1] == sorted(v[0]); };
  const Declaration ys = integer("y", 0, 2).times(3);
  return {
      {"increasing(x)", {xs}, increasing},
      {"increasing(x)", {none}, increasing},
      {"increasing(x)", {bools}, increasing},
      {"increasing(x)", {options}, increasing},
      {"increasing([e / 2.0 | e in x])", {xs}, increasing},
      {"increasing(x)",
       {sets},
       [](Values v) {
         return each(2, [&](int i) { return members(v[0][i]) <= members(v[0][i + 1]); });
       }},
      {"decreasing(x)", {xs}, decreasing},
      {"decreasing(x)", {bools}, decreasing},
      {"decreasing(x)", {options}, decreasing},
      {"strictly_increasing(x)", {xs}, rising},
      {"strictly_increasing(x)", {bools.times(2)}, rising},
      {"strictly_increasing(x)", {options}, rising},
      {"strictly_decreasing(x)", {xs}, falling},
      {"strictly_decreasing(x)", {options}, falling},
      {"sort(x, y)", {xs, ys}, sort},
      {"sort(x, y)", {none, ys.times(0)}, sort},
      {"y = sort(x)", {xs, ys}, sort},
      {"arg_sort(x, y)", {xs, ys}, is_sorting_order},
      {"y = arg_sort(x)", {xs, ys}, is_sorting_order},
      {"arg_sort(array1d(0..2, [int2float(e) | e in x]), y)", {xs, ys}, is_sorting_order},
  };
}

std::vector<Case> extremes() {
  const auto greatest = [](Values v) { return v[1][0] == first_greatest(v[0]); };
  const auto least = [](Values v) { return v[1][0] == first_least(v[0]); };
  const Declaration weak = optional("i", 0, 2);
  return {
      {"maximum(i, x)", {xs, index}, [](Values v) { return v[1][0] == sorted(v[0]).back(); }},
      {"minimum(i, x)", {xs, index}, [](Values v) { return v[1][0] == sorted(v[0]).front(); }},
      {"maximum_arg(x, i)", {xs, index}, greatest},
      {"maximum_arg(x, i)", {bools, index}, greatest},
      {"maximum_arg(x, i)", {none, index}, greatest},
      {"i = arg_max(x)", {xs, index}, greatest},
      {"i = arg_max(x)", {none, index}, greatest},
      {"i = arg_max(x)", {bools, index}, greatest},
      {"i = arg_max(x)",
       {options, index},
       [](Values v) { return v[1][0] == std::max(0, first_greatest(v[0])); }},
      {"i = arg_max_weak(x)", {options, weak}, greatest},
      {"minimum_arg(x, i)", {xs, index}, least},
      {"i = arg_min(x)", {bools, index}, least},
      {"i = arg_min(x)",
       {options, index},
       [](Values v) { return v[1][0] == std::max(0, first_least(v[0])); }},
      {"i = arg_min(array1d(0..2, [int2float(e) | e in x]))", {xs, index}, least},
      {"i = arg_min_weak(x)", {options, weak}, least},
      {"i = arg_val(x, y)",
       {xs, index, integer("y", 1, 2)},
       [](Values v) { return v[1][0] < 3 && v[1][0] == position(v[0], v[2][0]); }},
      {"i = arg_val_weak(x, 1)",
       {options, weak},
       [](Values v) { return v[1][0] == (count(v[0], 1) > 0 ? position(v[0], 1) : absent); }},
  };
}

std::vector<Case> dictionaries() {
  const auto less = [](Values v) { return v[0] < v[1]; };
  const auto at_most = [](Values v) { return v[0] <= v[1]; };
  const Declaration ys = integer("y", 1, 2).times(3, 5);
  const Declaration bits = integer("x", 0, 1).times(6);
  return {
      {"lex_less(x, y)", {xs, ys}, less},
      {"lex_less(x, y)", {xs, ys.times(2)}, less},
      {"lex_less(x, y)", {xs.times(2), ys}, less},
      {"lex_less(x, y)", {none, ys.times(0)}, less},
      {"lex_less(x, y)", {bools, boolean("y").times(3)}, less},
      {"lex_lesseq(x, y)", {xs, ys}, at_most},
      {"lex_lesseq(x, y)", {xs, ys.times(2)}, at_most},
      {"lex_lesseq(x, y)", {none, ys}, at_most},
      {"lex_lesseq(x, y)", {bools, boolean("y").times(4)}, at_most},
      {"lex_lesseq(x, reverse(x))", {xs}, [](Values v) { return v[0] <= reversed(v[0]); }},
      {"lex_greater(y, x)", {xs, ys}, less},
      {"lex_greatereq(y, x)", {xs, ys}, at_most},
      {"lex_less(x, y)",
       {sets.times(2), set("y", 1, 2).times(2)},
       [](Values v) {
         return std::vector{members(v[0][0]), members(v[0][1])} <
                std::vector{members(v[1][0]), members(v[1][1])};
       }},
      {"lex2(array2d(0..1, 2..4, x))",
       {bits},
       [](Values v) {
         return chained(rows(v[0]), std::less_equal()) && chained(columns(v[0]), std::less_equal());
       }},
      {"strict_lex2(array2d(0..1, 2..4, x))",
       {bits},
       [](Values v) {
         return chained(rows(v[0]), std::less()) && chained(columns(v[0]), std::less());
       }},
      {"lex_chain_less(array2d(0..1, 2..4, x))",
       {bools.times(6)},
       [](Values v) { return chained(columns(v[0]), std::less()); }},
      {"lex_chain_lesseq(array2d(0..1, 2..4, x))",
       {bits},
       [](Values v) { return chained(columns(v[0]), std::less_equal()); }},
      {"lex_chain_greater(array2d(0..1, 2..4, x))",
       {bits},
       [](Values v) { return chained(columns(v[0]), std::greater()); }},
      {"lex_chain_greatereq(array2d(0..1, 2..4, x))",
       {bools.times(6)},
       [](Values v) { return chained(columns(v[0]), std::greater_equal()); }},
      {"lex_chain_lesseq_orbitope(array2d(1..2, 1..3, x), 1)",
       {bits},
       [](Values v) {
         return chained(columns(v[0]), std::less_equal()) && sum(rows(v[0])[0]) == 1 &&
                sum(rows(v[0])[1]) == 1;
       }},
      {"lex_chain_greatereq_orbitope(array2d(1..2, 1..3, x), 2)",
       {bits},
       [](Values v) {
         return chained(columns(v[0]), std::greater_equal()) && sum(rows(v[0])[0]) <= 1 &&
                sum(rows(v[0])[1]) <= 1;
       }},
      {"var_sqr_sym(array2d(0..1, 0..1, x))", {xs.times(4)}, is_least_square},
      {"var_perm_sym(x, [|1, 2, 3|2, 3, 1|3, 1, 2|])",
       {xs.times(3)},
       [](Values v) {
         const Ints& x = v[0];
         return x <= Ints{x[1], x[2], x[0]} && x <= Ints{x[2], x[0], x[1]};
       }},
  };
}

std::vector<Case> precedences() {
  const auto two_before_one = [](Values v) { return precedes(v[0], 2, 1); };
  const auto chain = [](Values v) { return precedes(v[0], 2, 0) && precedes(v[0], 0, 1); };
  const auto sequence = [](Values v) { return precedes(v[0], 1, 2) && precedes(v[0], 2, 3); };
  // Only the sets {2} and {1}, whose bits are 4 and 2, tell the values apart.
  const auto set_order = [](Values v) { return precedes(v[0], 4, 2); };
  return {
      {"value_precede(2, 1, x)", {xs}, two_before_one},
      {"value_precede(2, 1, x)", {none}, two_before_one},
      {"value_precede(2, 1, x)", {options}, two_before_one},
      {"value_precede(1, 1, x)", {xs}, [](Values v) { return precedes(v[0], 1, 1); }},
      {"value_precede(2, 1, x)", {sets}, set_order},
      {"value_precede_chain([2, 0, 1], x)", {word}, chain},
      {"value_precede_chain([2, 0, 1], x)", {options}, chain},
      {"value_precede_chain([1, 2, 3], x)", {word}, sequence},
      {"value_precede_chain([2, 1], x)", {sets}, set_order},
      {"seq_precede_chain(x)", {word}, sequence},
      {"seq_precede_chain(x)", {options}, sequence},
      {"seq_precede_chain(x)",
       {sets},
       [](Values v) {
         return std::min(position(v[0], 4), position(v[0], 6)) >= position(v[0], 2) &&
                (count(v[0], 2) > 0 || sum(v[0]) == 0);
       }},
  };
}

std::vector<Case> extensions() {
  const auto sparse = [](Values v) { return is_sparse(v[0], 1); };
  const auto sparse_from_zero = [](Values v) { return is_sparse(v[0], 0); };
  const Declaration cost = integer("c", 0, 4);
  return {
      {"table(x, array2d(1..3, 0..2, [0, 1, 2, 2, 2, 7, 0, 1, 2]))",
       {xs},
       [](Values v) {
         return v[0] == Ints{0, 1, 2};
       }},
      {"table(x, [|0, 1|2, 1|2, 2|])",
       {xs.times(2)},
       [](Values v) {
         return v[0] == Ints{0, 1} || (v[0][0] == 2 && v[0][1] > 0);
       }},
      {"table(x, [|0|2|])", {xs.times(1)}, [](Values v) { return v[0][0] != 1; }},
      {"table(x, array2d(1..0, 1..2, []))", {xs.times(2)}, [](Values) { return false; }},
      {"table(x, [|true, false|false, true|])",
       {bools.times(2)},
       [](Values v) { return sum(v[0]) == 1; }},
      {"table(x, [|<>, 1|2, 2|])",
       {options.times(2)},
       [](Values v) {
         return v[0][1] == 1 || count(v[0], 0) + count(v[0], 1) == 0 || v[0][1] == absent;
       }},
      {"regular(x, 2, 2, [|1, 2|1, 0|], 1, {1})", {word}, sparse},
      {"regular(x, 2, 2, [|1, 2|1, 0|], 1, {1})", {none}, sparse},
      {"regular(x, 2, 0..1, array2d(1..2, 0..1, [1, 2, 1, 0]), 1, {1})", {word}, sparse_from_zero},
      {"regular(x, array2d(4..5, 0..1, [4, 5, 4, <>]), 4, {4})", {word}, sparse_from_zero},
      {"regular(x, \"(1 | 2 1)*\")", {word}, sparse},
      {"regular(x, \"[^2-3]{1,2} 3+ .?\")",
       {word},
       [](Values v) {
         const Ints& x = v[0];
         return x[0] < 2 && x[1] != 2 && x[2] == 3;
       }},
      {"regular(x, \"0{2} [1 3]{1,} | 7\")",
       {word},
       [](Values v) {
         const Ints& x = v[0];
         return x[0] + x[1] == 0 && x[2] * x[3] % 2 == 1;
       }},
      {"regular(x, \"9\")", {word}, [](Values) { return false; }},
      {"cost_regular(x, 2, 2, [|1, 2|1, 0|], 1, {1}, [|0, 3|1, 9|], c)",
       {xs, cost},
       [](Values v) { return is_sparse(v[0], 1) && v[1][0] == 4 * count(v[0], 2); }},
      {"regular_nfa(x, 3, 2, [|{1}, {1, 2}|{3}, {3}|{}, {}|], 1, {3})",
       {word},
       [](Values v) { return count(v[0], 0) + count(v[0], 3) == 0 && v[0][2] == 2; }},
      {"regular_nfa(x, array2d(0..1, 0..1, [{0}, {0, 1}, {}, {}]), 0, {1})",
       {xs},
       [](Values v) { return count(v[0], 2) == 0 && v[0][2] == 1; }},
      {"mdd(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0}, 1..2, {2}, 0..1], [2, 3, 0, 0])",
       {xs.times(2, 0)},
       [](Values v) { return (v[0][0] == 0) == (v[0][1] == 2); }},
      {"mdd_nondet(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [0..1, 1..2, {2}, {0}], [2, 3, 0, 0])",
       {xs.times(2, 0)},
       [](Values v) { return (v[0][0] < 2 && v[0][1] == 2) || (v[0][0] > 0 && v[0][1] == 0); }},
      {"cost_mdd(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0}, 1..2, {2}, 0..1], [1, 4, 1, -1], "
       "[2, 3, 0, 0], c)",
       {xs.times(2, 0), cost},
       [](Values v) {
         return (v[0][0] == 0) == (v[0][1] == 2) && v[1][0] == (v[0][0] == 0 ? 2 : 3);
       }},
  };
}

}  // namespace

std::vector<Case> ordering_cases() {
  return joined({sorting(), extremes(), dictionaries(), precedences(), extensions()});
}

}  // namespace nanozinc::globals
