// Every operation that the generator may use: how it is written, and what it means.
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <numeric>

#include "script.hpp"

namespace random_test {

const char* const preamble =
    "include \"globals.mzn\"; enum Colour = {Red, Green, Blue};\n"
    "opt int: no_int = <>; opt bool: no_bool = <>;\n"
    "array[0..3] of int: row = array1d(0..3, [2, -1, 0, 2]);\n"
    "array[1..2, -1..1] of int: grid = array2d(1..2, -1..1, [3, 0, 1, -2, 1, 2]);\n"
    "array[0..1, 1..2, 0..1] of int: cube = array3d(0..1, 1..2, 0..1, [1, 0, 2, -1, 3, 1, 0, "
    "2]);\n";

namespace {

using enum Type;
using Table = std::vector<Operation>;
using In = std::span<const Value>;

constexpr std::nullopt_t undefined = std::nullopt;

Outcome one(long number) { return Value{number}; }
Outcome absent() { return Value{}; }
Outcome first(In in) { return in[0]; }
bool contains(const Value& values, long x) { return std::count(values.begin(), values.end(), x); }
long total(const Value& values) { return std::accumulate(values.begin(), values.end(), 0L); }
long value_or(const Value& option, long fallback) { return option.empty() ? fallback : option[0]; }

Outcome concatenation(In in) {
  Value all;
  for (const Value& value : in) all.insert(all.end(), value.begin(), value.end());
  return all;
}

Value as_set(Value values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

template <typename Predicate>
Value those(const Value& values, Predicate holds) {
  Value kept;
  std::copy_if(values.begin(), values.end(), std::back_inserter(kept), holds);
  return kept;
}

Outcome at(const Value& values, long position) {
  return position < 0 || position >= std::ssize(values) ? undefined : one(values[position]);
}

Outcome in_grid(In in) {
  if (std::abs(in[1][0]) > 1) return undefined;
  return at({3, 0, 1, -2, 1, 2}, (in[0][0] - 1) * 3 + in[1][0] + 1);
}

Outcome in_cube(In in) {
  if (in[1][0] < 1 || in[1][0] > 2 || in[2][0] < 0 || in[2][0] > 1) return undefined;
  return at({1, 0, 2, -1, 3, 1, 0, 2}, in[0][0] * 4 + (in[1][0] - 1) * 2 + in[2][0]);
}

/// The last operand picks among the others.
template <long first_index>
Outcome pick(In in) {
  const long position = in.back()[0] - first_index;
  return position < 0 || position + 1 >= std::ssize(in) ? undefined : Outcome(in[position]);
}

template <typename Function>
Outcome scalars(In in) {
  return one(Function()(in[0][0], in[1][0]));
}

template <typename Function>
Outcome wholes(In in) {
  return one(Function()(in[0], in[1]));
}

template <typename Function>
Outcome by_nonzero(In in) {
  return in[1][0] == 0 ? undefined : scalars<Function>(in);
}

template <typename Function>
Outcome weak_test(In in) {
  return in[0].empty() || in[1].empty() ? one(1) : scalars<Function>(in);
}

template <typename Function>
Outcome weak_value(In in) {
  return in[0].empty() || in[1].empty() ? absent() : scalars<Function>(in);
}

Outcome sum(In in) { return one(total(*concatenation(in))); }
Outcome all(In in) { return one(!contains(*concatenation(in), 0)); }
Outcome any(In in) { return one(contains(*concatenation(in), 1)); }
Outcome size(In in) { return one(std::ssize(in[0])); }
Outcome is_empty(In in) { return one(in[0].empty()); }
Outcome least(In in) { return at(as_set(*concatenation(in)), 0); }
Outcome member(In in) { return one(contains(in[1], in[0][0])); }
Outcome set_of(In in) { return as_set(*concatenation(in)); }

Outcome greatest(In in) {
  const Value sorted = as_set(*concatenation(in));
  return at(sorted, std::ssize(sorted) - 1);
}

Outcome distinct(In in) {
  const Value values = *concatenation(in);
  return one(as_set(values).size() == values.size());
}

template <long low, long high>
Outcome within(In in) {
  const auto is_outside = [](long x) { return x < low || x > high; };
  return those(in[0], is_outside).empty() ? Outcome(in[0]) : undefined;
}

Outcome range(In in) {
  Value members;
  for (long x = in[0][0]; x <= in[1][0]; ++x) members.push_back(x);
  return members;
}

Outcome difference(In in) {
  return those(in[0], [&](long x) { return !contains(in[1], x); });
}

// clang-format off
Table connectives() {
  return {
    {"(not $0)", Bool, {Bool}, [](In in) { return one(1 - in[0][0]); }, 12, "-"},
    {"($0 /\\ $1)", Bool, {Bool, Bool}, all, 10, "++"},
    {"($0 \\/ $1)", Bool, {Bool, Bool}, any, 20, "++"},
    {"($0 -> $1)", Bool, {Bool, Bool}, scalars<std::less_equal<>>, 12, "-+"},
    {"($0 <- $1)", Bool, {Bool, Bool}, scalars<std::greater_equal<>>, 4, "+-"},
    {"($0 <-> $1)", Bool, {Bool, Bool}, scalars<std::equal_to<>>, 10},
    {"($0 xor $1)", Bool, {Bool, Bool}, scalars<std::not_equal_to<>>, 5},
    {"forall($0)", Bool, {Bools}, all, 3},
    {"exists($0)", Bool, {Bools}, any, 3},
    {"xorall($0)", Bool, {Bools}, [](In in) { return one(total(in[0]) % 2); }},
    {"clause($0, $1)", Bool, {Bools, Bools},
     [](In in) { return one(contains(in[0], 1) || contains(in[1], 0)); }},
  };
}

Table arithmetic() {
  return {
    {"$0", Int, {ParInt}, first, 3},
    {"($0 + $1)", Int, {Int, Int}, sum, 14},
    {"($0 - $1)", Int, {Int, Int}, scalars<std::minus<>>, 10},
    {"(-$0)", Int, {Int}, [](In in) { return one(-in[0][0]); }, 3},
    {"($0 * $1)", Int, {ParInt, Int}, scalars<std::multiplies<>>, 8},
    {"($0 * $1)", Int, {Int, Int}, scalars<std::multiplies<>>, 5},
    {"($0 div $1)", Int, {Int, Int}, by_nonzero<std::divides<>>, 7},
    {"($0 mod $1)", Int, {Int, Int}, by_nonzero<std::modulus<>>, 5},
    {"abs($0)", Int, {Int}, [](In in) { return one(std::abs(in[0][0])); }, 5},
    {"pow($0, 2)", Int, {Int}, [](In in) { return one(in[0][0] * in[0][0]); }, 1},
    {"min($0, $1)", Int, {Int, Int}, least, 3},
    {"max($0, $1)", Int, {Int, Int}, greatest, 3},
    {"bool2int($0)", Int, {Bool}, first, 8},
    {"($0 + $1)", Int, {Bool, Int}, sum},
    {"($0 + $1)", ParInt, {ParInt, ParInt}, sum},
    {"($0 div $1)", ParInt, {ParInt, ParInt}, by_nonzero<std::divides<>>, 1},
    {"($0 in $1)", Bool, {Int, ParSet}, member, 6},
    {"($0..$1)", ParSet, {ParInt, ParInt}, range},
    {"($0 default $1)", Int, {Int, Int}, nullptr, 2, "", Form::Default},
  };
}

Table arrays() {
  return {
    {"[$0]", Ints, {Int}, concatenation, 1},
    {"[$0, $1]", Ints, {Int, Int}, concatenation, 6},
    {"[$0, $1, $2]", Ints, {Int, Int, Int}, concatenation, 6},
    {"[$0, $1]", Bools, {Bool, Bool}, concatenation, 6},
    {"[$0, $1, $2]", Bools, {Bool, Bool, Bool}, concatenation, 4},
    {"($0 ++ $1)", Ints, {Ints, Ints}, concatenation, 1},
    {"[$1 | $v in $0]", Ints, {ParSet, Int}, first, 3, "", Form::Comprehension},
    {"[$1 | $v in $0]", Bools, {ParSet, Bool}, first, 3, "", Form::Comprehension},
    {"sum($0)", Int, {Ints}, sum, 3},
    {"sum($0)", Int, {Bools}, sum},
    {"min($0)", Int, {Ints}, least},
    {"max($0)", Int, {Ints}, greatest},
    {"$0[$1]", Int, {Ints, Int}, [](In in) { return at(in[0], in[1][0] - 1); }, 5},
    {"$0[$1]", Bool, {Bools, Int}, [](In in) { return at(in[0], in[1][0] - 1); }, 4},
    {"row[$0]", Int, {Int}, [](In in) { return at({2, -1, 0, 2}, in[0][0]); }, 4},
    {"row[$0]", ParInt, {ParInt}, [](In in) { return at({2, -1, 0, 2}, in[0][0]); }, 1},
    {"array1d(-1..1, [$0, $1, $2])[$3]", Int, {Int, Int, Int, Int}, pick<-1>},
    {"grid[$0, $1]", Int, {Int, Int}, in_grid, 3},
    {"grid[$0, $1]", Int, {ParInt, Int}, in_grid, 1},
    {"grid[$0, $1]", Int, {Int, ParInt}, in_grid, 1},
    {"cube[$0, $1, $2]", Int, {Int, ParInt, Int}, in_cube, 1},
    {"cube[$0, $1, $2]", ParInt, {ParInt, ParInt, ParInt}, in_cube, 1},
    {"array2d(0..1, 1..2, [$0, $1, $2, $3])[$4, $5]", Int, {Int, Int, Int, Int, Int, Int},
     [](In in) {
       if (in[5][0] < 1 || in[5][0] > 2) return Outcome();
       return at(*concatenation(in.first(4)), in[4][0] * 2 + in[5][0] - 1);
     }},
    {"([$0, $1] = [$2, $3])", Bool, {Int, Int, Int, Int},
     [](In in) { return one(in[0] == in[2] && in[1] == in[3]); }, 1},
  };
}

Table binders() {
  Table table = {
    {"(let { var -1..2: $v = $0 } in $1 + 0 * $v)", Int, {Int, Int}, within<-1, 2>, 3, "", Form::Let},
    {"(let { var 0..3: $v = $0 } in $1)", Bool, {Int, Bool}, within<0, 3>, 3, "=+", Form::Let},
    {"(let { 0..2: $v = $0 } in $1)", Int, {ParInt, Int}, within<0, 2>, 1, "", Form::Let},
    {"(let { var int: $v = $0; constraint $1 } in $2 + 0 * $v)", Int, {Int, Bool, Int}, first, 3, "",
     Form::Let},
    {"(let { var int: $v = $0; constraint $1 } in $2)", Bool, {Int, Bool, Bool}, first, 3, "=++",
     Form::Let},
    {"(let { var bool: $v = $0 } in $1)", Bool, {Bool, Bool}, first, 3, "=+", Form::Let},
    {"(let { array[int] of var 0..2: $v = $0 } in $1)", Bool, {Ints, Bool}, within<0, 2>, 1, "=+",
     Form::Let},
    {"(let { var opt 0..2: $v = $0 } in $1)", Bool, {OptInt, Bool}, within<0, 2>, 1, "=+",
     Form::Let},
    {"(let { var set of 0..2: $v = $0 } in $1)", Bool, {Set, Bool}, within<0, 2>, 1, "=+",
     Form::Let},
    {"(let { var $0: $v; constraint $1 } in $2)", Bool, {ParSet, Bool, Bool}, nullptr, 4, "=++",
     Form::FreeLet},
  };
  for (const Type set : {ParSet, Set}) {
    const int weight = set == Set ? 1 : 3;
    const Form form = Form::Comprehension;
    table.insert(table.end(), {
      {"forall($v in $0)($1)", Bool, {set, Bool}, all, weight, "=+", form},
      {"exists($v in $0)($1)", Bool, {set, Bool}, any, weight, "=+", form},
      {"sum($v in $0)($1)", Int, {set, Int}, sum, weight, "", form},
      {"forall($v in $0 where $1)($2)", Bool, {set, Bool, Bool}, all, weight, "", form},
      {"exists($v in $0 where $1)($2)", Bool, {set, Bool, Bool}, any, weight, "", form},
      {"sum($v in $0 where $1)($2)", Int, {set, Bool, Int}, sum, weight, "", form},
    });
  }
  return table;
}

Table globals() {
  return {
    {"all_different($0)", Bool, {Ints}, distinct, 5},
    {"all_different_except_0($0)", Bool, {Ints}, [](In in) {
       const Value rest = those(in[0], [](long x) { return x != 0; });
       return distinct({&rest, 1});
     }, 1},
    {"all_equal($0)", Bool, {Ints}, [](In in) { return one(as_set(in[0]).size() <= 1); }, 1},
    {"increasing($0)", Bool, {Ints},
     [](In in) { return one(std::is_sorted(in[0].begin(), in[0].end())); }, 1},
    {"member($1, $0)", Bool, {Int, Ints}, member, 1},
    {"lex_less([$0, $1], [$2, $3])", Bool, {Int, Int, Int, Int},
     [](In in) { return one(concatenation(in.first(2)) < concatenation(in.last(2))); }, 1},
    {"table([$0, $1], [| 0, 1 | 1, 1 | 2, -1 | 1, 2 |])", Bool, {Int, Int}, [](In in) {
       const std::vector<Value> rows = {{0, 1}, {1, 1}, {2, -1}, {1, 2}};
       return one(std::count(rows.begin(), rows.end(), *concatenation(in)));
     }},
    {"inverse([$0, $1], [$2, $3])", Bool, {Int, Int, Int, Int}, [](In in) {
       const Value both = *concatenation(in);
       return one(both == Value{1, 2, 1, 2} || both == Value{2, 1, 2, 1});
     }, 1},
    {"cumulative([$0, $1], [2, 1], [1, 2], 2)", Bool, {Int, Int},
     [](In in) { return one(in[0][0] + 2 <= in[1][0] || in[1][0] + 1 <= in[0][0]); }, 1},
    {"count($0, $1)", Int, {Ints, Int},
     [](In in) { return one(std::count(in[0].begin(), in[0].end(), in[1][0])); }},
    {"nvalue($0)", Int, {Ints}, [](In in) { return one(std::ssize(as_set(in[0]))); }, 1},
  };
}

Table sets() {
  return {
    {"($0 in $1)", Bool, {Int, Set}, member, 10},
    {"($0 subset $1)", Bool, {Set, Set}, [](In in) { return one(difference(in)->empty()); }, 4},
    {"($1 superset $0)", Bool, {Set, Set}, [](In in) { return one(difference(in)->empty()); }},
    {"card($0)", Int, {Set}, size, 6},
    {"min($0)", Int, {Set}, least},
    {"max($0)", Int, {Set}, greatest},
    {"($0 union $1)", Set, {Set, Set}, set_of, 4},
    {"($0 diff $1)", Set, {Set, Set}, difference, 4},
    {"($0 intersect $1)", Set, {Set, Set},
     [](In in) { return Outcome(those(in[0], [&](long x) { return contains(in[1], x); })); }, 4},
    {"($0 symdiff $1)", Set, {Set, Set}, [](In in) {
       const auto in_one = [&](long x) { return contains(in[0], x) != contains(in[1], x); };
       return Outcome(those(*set_of(in), in_one));
     }},
    {"{$0, $1}", Set, {Int, Int}, set_of},
    {"($0..$1)", Set, {Int, Int}, range, 1},
    {"{$2 | $v in $0 where $1}", Set, {ParSet, Bool, Int}, set_of, 1, "", Form::Comprehension},
  };
}

Table options() {
  return {
    {"$0", OptInt, {Int}, first},
    {"$0", OptBool, {Bool}, first},
    {"absent($0)", Bool, {OptInt}, is_empty, 4},
    {"absent($0)", Bool, {OptBool}, is_empty},
    {"occurs($0)", Bool, {OptInt}, size, 4},
    {"($0 < $1)", Bool, {OptInt, OptInt}, weak_test<std::less<>>, 3},
    {"($0 >= $1)", Bool, {OptInt, OptInt}, weak_test<std::greater_equal<>>, 3},
    {"($0 ~= $1)", Bool, {OptInt, OptInt}, weak_test<std::equal_to<>>},
    {"($0 ~+ $1)", OptInt, {OptInt, OptInt}, weak_value<std::plus<>>},
    {"($0 ~- $1)", OptInt, {OptInt, OptInt}, weak_value<std::minus<>>},
    {"($0 ~* $1)", OptInt, {OptInt, OptInt}, weak_value<std::multiplies<>>},
    {"($0 + $1)", Int, {OptInt, Int}, sum},
    {"sum([$0, $1])", Int, {OptInt, OptInt}, sum},
    {"product([$0, $1])", Int, {OptInt, OptInt},
     [](In in) { return one(value_or(in[0], 1) * value_or(in[1], 1)); }, 1},
    {"max([$0, $1])", Int, {OptInt, OptInt}, greatest, 1},
    {"max_weak([$0, $1, no_int])", OptInt, {OptInt, OptInt},
     [](In in) { return Outcome(greatest(in).value_or(Value{})); }, 1},
    {"forall([$0, $1])", Bool, {OptBool, OptBool}, all},
    {"exists([$0, $1])", Bool, {OptBool, OptBool}, any},
    {"all_different([$0, $1, $2])", Bool, {OptInt, OptInt, OptInt}, distinct},
    {"row[$0]", OptInt, {OptInt},
     [](In in) { return in[0].empty() ? absent() : at({2, -1, 0, 2}, in[0][0]); }},
    {"($0 default $1)", Int, {OptInt, Int}, nullptr, 4, "", Form::Default},
    {"(let { var opt int: o = $0 } in if occurs(o) then deopt(o) else 1 endif)", Int, {OptInt},
     [](In in) { return one(value_or(in[0], 1)); }},
  };
}

Table enums_and_structures() {
  return {
    {"to_enum(Colour, $0)", Colour, {Int}, within<1, 3>, 4},
    {"enum_next(Colour, $0)", Colour, {Colour}, [](In in) { return at({2, 3}, in[0][0] - 1); }},
    {"enum_prev(Colour, $0)", Colour, {Colour}, [](In in) { return at({1, 2}, in[0][0] - 2); }},
    {"max($0, $1)", Colour, {Colour, Colour}, greatest},
    {"($0 + 0)", Int, {Colour}, first, 4},
    {"array1d(Colour, [$0, $1, $2])[$3]", Int, {Int, Int, Int, Colour}, pick<1>},
    {"($0, $1)", Tuple, {Int, Bool}, concatenation, 6},
    {"(n: $0, b: $1)", Record, {Int, Bool}, concatenation, 4},
    {"((b: $1) ++ (n: $0))", Record, {Int, Bool}, concatenation},
    {"($0).1", Int, {Tuple}, [](In in) { return at(in[0], 0); }, 5},
    {"($0).2", Bool, {Tuple}, [](In in) { return at(in[0], 1); }, 4},
    {"($0).n", Int, {Record}, [](In in) { return at(in[0], 0); }, 5},
    {"($0).b", Bool, {Record}, [](In in) { return at(in[0], 1); }, 4},
  };
}

Table on_every_type() {
  Table table;
  for (const Type type : {Bool, Int, Set, OptInt, OptBool, Colour, Tuple, Record}) {
    const int weight = type == Int ? 12 : 2;
    table.insert(table.end(), {
      {"($0 = $1)", Bool, {type, type}, wholes<std::equal_to<>>, weight * 3 / 2},
      {"($0 != $1)", Bool, {type, type}, wholes<std::not_equal_to<>>, weight * 3 / 2},
      {"if $0 then $1 else $2 endif", type, {Bool, type, type}, nullptr, 5, "=++",
       Form::Conditional},
      {"if $0 then $1 elseif $2 then $3 else $4 endif", type, {Bool, type, Bool, type, type},
       nullptr, 1, "=+=++", Form::Conditional},
      // A plain Boolean out of range would be false, and not undefined.
{type == OptBool ? "([$0, $1] ++ [no_bool | unused in 1..0])[$2]" : "[$0, $1][$2]", type, {type, type, Int}, pick<1>},
    });
    if (type == Set || type == OptInt || type == OptBool || type == Record) continue;
    table.insert(table.end(), {
      {"($0 < $1)", Bool, {type, type}, wholes<std::less<>>, weight / 2},
      {"($0 <= $1)", Bool, {type, type}, wholes<std::less_equal<>>, weight},
      {"($0 > $1)", Bool, {type, type}, wholes<std::greater<>>, weight / 2},
      {"($0 >= $1)", Bool, {type, type}, wholes<std::greater_equal<>>, weight / 2},
    });
  }
  return table;
}
// clang-format on

}  // namespace

const std::vector<Operation>& operations() {
  static const Table table = [] {
    Table whole;
    for (const Table& part : {connectives(), arithmetic(), arrays(), binders(), globals(), sets(),
                              options(), enums_and_structures(), on_every_type()}) {
      whole.insert(whole.end(), part.begin(), part.end());
    }
    return whole;
  }();
  return table;
}

}  // namespace random_test
