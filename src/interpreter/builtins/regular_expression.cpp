// Turns the expression of a `regular` constraint into its least deterministic automaton.
#include <fmt/core.h>
#include <nanozinc/error.hpp>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <optional>

#include "interpreter/builtins/equivalent_states.hpp"
#include "interpreter/builtins/tables.hpp"
#include "interpreter/builtins/value_text.hpp"
#include "interpreter/runtime.hpp"

namespace nanozinc::engine {
namespace {

/// A state of a nondeterministic automaton.
struct State {
  /// Reading one of these leads to the state that follows this one.
  IntRangeSet symbols;
  /// Where to go without reading. They are distances, so that a piece can be copied anywhere.
  std::vector<Int> jumps;
};

/// Starts in its first state, and accepts in the one after its last.
using Piece = std::vector<State>;

Int size_of(const Piece& piece) { return static_cast<Int>(piece.size()); }

void append(Piece& piece, const Piece& more) {
  piece.insert(piece.end(), more.begin(), more.end());
}

Piece either(const Piece& first, const Piece& second) {
  Piece result{{{}, {1, size_of(first) + 2}}};
  append(result, first);
  result.push_back({{}, {size_of(second) + 1}});
  append(result, second);
  return result;
}

Piece any_number_of(const Piece& piece) {
  Piece result{{{}, {1, size_of(piece) + 2}}};
  append(result, piece);
  result.push_back({{}, {-size_of(piece) - 1}});
  return result;
}

class ExpressionReader {
 public:
  ExpressionReader(std::string_view text, Description symbol_type, Runtime& runtime)
      : text_(text), runtime_(runtime) {
    if (!symbol_type.is_enum()) return;
    for (Int member = 1; member <= symbol_type.enum_size(); ++member) {
      members_.emplace(without_spaces(show_text(Value::integer(member), symbol_type)), member);
    }
  }

  Piece read() {
    Piece whole = alternatives(0);
    if (peek() != '\0') fail("this bracket closes nothing");
    return whole;
  }

 private:
  static constexpr int deepest_group = 200;

  static bool is_space(char c) { return std::isspace(static_cast<unsigned char>(c)) != 0; }
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_in_name(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
  }
  static std::string without_spaces(std::string text) {
    std::erase_if(text, is_space);
    return text;
  }

  [[noreturn]] void fail(std::string_view problem) const {
    throw EvaluationError(fmt::format("in the regular expression \"{}\", at character {}: {}",
                                      text_, at_ + 1, problem));
  }

  char peek() {
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool take(char wanted) {
    if (peek() != wanted) return false;
    ++at_;
    return true;
  }
  void expect(char wanted) {
    if (!take(wanted)) fail(fmt::format("expected '{}'", wanted));
  }

  Piece alternatives(int depth) {
    if (depth > deepest_group) fail(fmt::format("groups may nest {} deep", deepest_group));
    Piece result = sequence(depth);
    while (take('|')) result = either(result, sequence(depth));
    return result;
  }

  Piece sequence(int depth) {
    Piece result;
    while (peek() != '\0' && peek() != '|' && peek() != ')')
      append(result, quantified(atom(depth)));
    return result;
  }

  Piece quantified(Piece piece) {
    while (true) {
      if (take('*')) {
        piece = any_number_of(piece);
      } else if (take('+')) {
        piece = repeated(piece, 1, std::nullopt);
      } else if (take('?')) {
        piece = repeated(piece, 0, 1);
      } else if (take('{')) {
        const Int least = number();
        std::optional<Int> most = least;
        if (take(',')) most = peek() == '}' ? std::nullopt : std::optional(number());
        if (least < 0 || most.value_or(least) < least) fail("the counts must ascend from 0");
        expect('}');
        piece = repeated(piece, least, most);
      } else {
        return piece;
      }
    }
  }

  Piece repeated(const Piece& piece, Int least, std::optional<Int> most) {
    const Int stride = size_of(piece) + 1;
    runtime_.check_array_size(saturating_multiply(stride, most.value_or(saturating_add(least, 1))));
    Piece result;
    for (Int copy = 0; copy < least; ++copy) append(result, piece);
    if (!most) append(result, any_number_of(piece));
    for (Int left = most.value_or(least) - least; left > 0; --left) {
      result.push_back({{}, {1, left * stride}});
      append(result, piece);
    }
    return result;
  }

  Piece atom(int depth) {
    if (take('(')) {
      Piece group = alternatives(depth + 1);
      expect(')');
      return group;
    }
    if (take('.')) return {{IntRangeSet::all(), {}}};
    if (take('[')) return {{symbol_class(), {}}};
    const Int only = symbol();
    return {{IntRangeSet(only, only), {}}};
  }

  IntRangeSet symbol_class() {
    const bool negated = take('^');
    std::vector<IntRange> ranges;
    do {
      const Int first = symbol();
      const Int last = take('-') ? symbol() : first;
      ranges.push_back({std::min(first, last), std::max(first, last)});
    } while (!take(']'));
    const IntRangeSet listed = IntRangeSet::of_ranges(std::move(ranges));
    return negated ? listed.complement() : listed;
  }

  Int number() {
    peek();
    Int value = 0;
    const auto [end, error] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
    if (error != std::errc()) fail("expected an integer of at most 64 bits");
    at_ = static_cast<std::size_t>(end - text_.data());
    return value;
  }

  Int symbol() {
    if (is_digit(peek()) || peek() == '-') return number();
    const std::size_t start = at_;
    std::string name = word();
    // After a member's name a bracket opens a group, and after a constructor's its argument.
    if (!members_.contains(name) && peek() == '(') name += bracketed();
    if (const auto found = members_.find(name); found != members_.end()) return found->second;
    at_ = start;
    fail(fmt::format("`{}` is no member of an enum that the variables range over", name));
  }

  std::string word() {
    const std::size_t start = at_;
    if (take('\'')) {
      at_ = std::min(text_.find('\'', at_), text_.size());
      const std::string_view quoted = text_.substr(start + 1, at_ - start - 1);
      expect('\'');
      return without_spaces(identifier_text(quoted));
    }
    while (at_ < text_.size() && is_in_name(text_[at_])) ++at_;
    if (at_ == start) fail("expected a value");
    return std::string(text_.substr(start, at_ - start));
  }

  std::string bracketed() {
    const std::size_t start = at_;
    int open = 0;
    do {
      if (at_ == text_.size()) fail("expected ')'");
      open += static_cast<int>(text_[at_] == '(') - static_cast<int>(text_[at_] == ')');
      ++at_;
    } while (open > 0);
    return without_spaces(std::string(text_.substr(start, at_ - start)));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::map<std::string, Int> members_;
  Runtime& runtime_;
};

/// The states that jumps lead to and that read or accept, in ascending order.
std::vector<Int> closure(const Piece& piece, std::vector<Int> pending) {
  std::vector<bool> seen(piece.size() + 1);
  std::vector<Int> result;
  while (!pending.empty()) {
    const Int state = pending.back();
    pending.pop_back();
    if (seen[state]) continue;
    seen[state] = true;
    if (state == size_of(piece) || piece[state].jumps.empty()) {
      result.push_back(state);
      continue;
    }
    for (const Int jump : piece[state].jumps) pending.push_back(state + jump);
  }
  std::sort(result.begin(), result.end());
  return result;
}

/// Each subset is kept twice, and more of them wait than are done.
constexpr std::size_t bytes_per_cell = 128;

/// The subset construction. State 0 rejects whatever follows, and state 1 is the first.
Automaton determinised(const Piece& piece, IntRange alphabet, Runtime& runtime) {
  std::vector<std::vector<Int>> subsets{{}, closure(piece, {0})};
  std::map<std::vector<Int>, std::size_t> numbers{{subsets[0], 0}, {subsets[1], 1}};
  Automaton result;
  Int cells = 0;
  std::vector<Int> moved;
  std::vector<Int> moved_before;
  for (std::size_t current = 0; current < subsets.size(); ++current) {
    const std::vector<Int> subset = subsets[current];
    cells = saturating_add(cells, saturating_add(alphabet.size(), std::ssize(subset)));
    runtime.check_array_size(cells);
    if (current % 256 == 255) runtime.poll(static_cast<std::size_t>(cells) * bytes_per_cell);
    result.accepts.push_back(!subset.empty() && subset.back() == size_of(piece));
    auto& row = result.next.emplace_back();
    for (Int symbol = alphabet.min; symbol <= alphabet.max; ++symbol) {
      std::swap(moved, moved_before);
      moved.clear();
      for (const Int state : subset) {
        if (state < size_of(piece) && piece[state].symbols.contains(symbol)) {
          moved.push_back(state + 1);
        }
      }
      // Most symbols do what the one before does.
      if (!row.empty() && moved == moved_before) {
        row.push_back(row.back());
        continue;
      }
      const auto [entry, is_new] = numbers.try_emplace(closure(piece, moved), subsets.size());
      if (is_new) subsets.push_back(entry->first);
      row.push_back(entry->second);
    }
  }
  return result;
}

/// (expression, least symbol, greatest symbol, variables, their description): the transitions and
/// the accepting states.
Value compile_regular_expression(Invocation& call) {
  const IntRange alphabet{call[1].as_int(), call[2].as_int()};
  ExpressionReader reader(call[0].as_string(), Description(call[4]).element(), call.runtime);
  const Automaton automaton = determinised(reader.read(), alphabet, call.runtime);
  const std::vector<std::size_t> classes = equivalence_classes(automaton);

  std::vector<Value> transitions;
  std::vector<Int> accepting;
  Int rows = 0;
  for (std::size_t state = 1; state < classes.size(); ++state) {
    // The first state has its row even if it accepts nothing.
    if (state > 1 && static_cast<Int>(classes[state]) <= rows) continue;
    ++rows;
    if (automaton.accepts[state]) accepting.push_back(rows);
    for (const std::size_t target : automaton.next[state]) {
      transitions.push_back(Value::integer(static_cast<Int>(classes[target])));
    }
  }
  const IntRange index_sets[] = {{1, rows}, alphabet};
  return Value::tuple({Value::array(index_sets, std::move(transitions)),
                       Value::set(IntRangeSet::of_values(std::move(accepting)))});
}

constexpr Builtin regular_expression_table[] = {
    {"compile_regular_expression", compile_regular_expression}};

}  // namespace

BuiltinTable regular_expression_builtins() { return regular_expression_table; }

}  // namespace nanozinc::engine
