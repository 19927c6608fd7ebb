#include "support/column.hpp"

#include <algorithm>

#include "support/page_advice.hpp"

namespace nanozinc::engine {

// Room that stays unused costs nothing, so it grows fourfold, which spares most of the copying.
void Column::prepare_batch() {
  if (numbers.capacity() < numbers.size() + batch) {
    std::vector<Int> larger;
    larger.reserve(4 * numbers.size());
    prefer_huge_pages(std::as_bytes(std::span(larger.data(), larger.capacity())));
    prepare_to_fill(std::as_bytes(std::span(larger.data(), numbers.size())));
    larger.assign(numbers.begin(), numbers.end());
    numbers = std::move(larger);
  }
  prepare_to_fill(std::as_bytes(std::span(numbers.data() + numbers.size(), batch)));
}

bool Column::add_float(double number) {
  if (kind == Kind::Int) {
    floats.assign(numbers.begin(), numbers.end());
    numbers = std::vector<Int>();
    kind = Kind::Float;
  }
  floats.push_back(number);
  ++size;
  return become(Kind::Float);
}

bool Column::close_tuple() {
  const std::size_t present = ++size - absences.size();
  return std::ranges::all_of(parts, [&](const Column& part) { return part.size == present; });
}

Column* Column::field(std::string_view name) {
  // Each new field moves those after it.
  constexpr std::size_t most_fields = 256;
  const auto place =
      std::lower_bound(field_names.begin(), field_names.end(), name) - field_names.begin();
  if (place == std::ssize(field_names) || field_names.begin()[place] != name) {
    const bool follows_a_record = size > absences.size();
    if (follows_a_record || field_names.size() == most_fields) return nullptr;
    field_names.emplace(field_names.begin() + place, name);
    parts.emplace(parts.begin() + place);
  }
  return parts.data() + place;
}

}  // namespace nanozinc::engine
