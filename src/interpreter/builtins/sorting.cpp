// Builtins that sort an array of parameters.
#include <nanozinc/error.hpp>

#include <fmt/core.h>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <numeric>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/runtime.hpp"
#include "support/stop_poll.hpp"

namespace nanozinc::engine {
namespace {

using Positions = std::vector<std::uint64_t>;

/// More would take too long without a poll.
constexpr std::size_t most_keys_packed = std::size_t{1} << 20U;

bool is_small_integer(const Value& key) {
  return key.is(Kind::Int) && key.as_int() >= INT32_MIN && key.as_int() <= INT32_MAX;
}

// With each key and its position in one word, the sort needs no branch that is hard to predict.
Positions order_of_small_integers(std::span<const Value> keys) {
  Positions order(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i)
    order[i] = static_cast<std::uint64_t>(keys[i].as_int() - INT32_MIN) << 32U | i;
  boost::sort::pdqsort_branchless(order.begin(), order.end());
  for (std::uint64_t& word : order) word &= UINT32_MAX;
  return order;
}

/// Equal keys keep their order.
Positions order_of(const Runtime& runtime, std::span<const Value> keys) {
  if (keys.size() <= most_keys_packed && std::ranges::all_of(keys, is_small_integer))
    return order_of_small_integers(keys);
  Positions order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  StopPoll stop_poll(runtime.host.poll);
  std::sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    stop_poll.step();
    const int by_key = compare(keys[left], keys[right]);
    return by_key != 0 ? by_key < 0 : left < right;
  });
  return order;
}

/// (elements, keys), or the elements alone, which are then their own keys.
Value sort_by(Invocation& call) {
  const std::span<const Value> elements = call[0].parts();
  const std::span<const Value> keys = call.arguments.back().parts();
  if (keys.size() != elements.size()) {
    throw EvaluationError(
        fmt::format("there are {} sort keys for {} elements", keys.size(), elements.size()));
  }
  std::vector<Value> sorted;
  sorted.reserve(elements.size());
  for (const std::size_t position : order_of(call.runtime, keys))
    sorted.push_back(elements[position]);
  return Value::array(std::move(sorted));
}

constexpr Builtin sorting_table[] = {{"sort", sort_by}, {"sort_by", sort_by}};

}  // namespace

BuiltinTable sorting_builtins() { return sorting_table; }

}  // namespace nanozinc::engine
