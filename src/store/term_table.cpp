#include "store/term_table.hpp"

#include <algorithm>
#include <functional>

namespace nanozinc::engine {
namespace {

constexpr std::string_view primitive_names[] = {
#define NANOZINC_NAME(id, name) #name,
    NANOZINC_PRIMITIVES(NANOZINC_NAME)
#undef NANOZINC_NAME
};

// The prefix of an array packs the place and the number of its index sets.
constexpr Int max_dimensions = 1 << 20;

Hasher hasher_of(std::span<const Term> terms) {
  Hasher hasher;
  for (const Term term : terms) hasher.add(term.bits());
  return hasher;
}

void add_ranges(Hasher& hasher, std::span<const IntRange> ranges) {
  for (const IntRange& range : ranges) {
    hasher.add(range.min);
    hasher.add(range.max);
  }
}

template <typename T>
bool same(std::span<const T> left, std::span<const T> right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end());
}

}  // namespace

template <typename Matches, typename Make>
Term TermTable::intern(Term::Kind kind, Hasher hasher, Matches matches, Make make) {
  hasher.add(static_cast<Int>(kind));
  const std::uint32_t hash = hasher.hash();
  const std::uint32_t found = index_.find(hash, [&](std::uint32_t number) {
    return interned_[number].term.kind() == kind && matches(interned_[number].term);
  });
  if (found != HashIndex::none) return interned_[found].term;
  const Term term(kind, static_cast<Int>(make()));
  interned_.push_back({term, hash});
  index_.insert(hash, interned_.size() - 1);
  return term;
}

Term TermTable::make_number(Term::Kind kind, Int bits) {
  Hasher hasher;
  hasher.add(bits);
  return intern(
      kind, hasher, [&](Term term) { return word(term).bits() == bits; },
      [&] {
        const auto run = words_.extend(1);
        *run.items = std::bit_cast<Term>(bits);
        return run.place;
      });
}

Term TermTable::make_large_int(Int value) { return make_number(Term::Kind::LargeInt, value); }

// Adding zero turns -0.0 into 0.0.
Term TermTable::make_float(double value) {
  return make_number(Term::Kind::Float, std::bit_cast<Int>(value + 0.0));
}

Term TermTable::make_set(const IntRangeSet& set) {
  Hasher hasher;
  add_ranges(hasher, set.ranges());
  return intern(
      Term::Kind::IntSet, hasher, [&](Term term) { return set_of(term) == set; },
      [&] {
        sets_.push_back(set);
        return sets_.size() - 1;
      });
}

Term TermTable::make_string(std::string_view text) {
  Hasher hasher;
  hasher.add(static_cast<Int>(std::hash<std::string_view>()(text)));
  return intern(
      Term::Kind::String, hasher, [&](Term term) { return text_of(term) == text; },
      [&] {
        texts_.emplace_back(text);
        return texts_.size() - 1;
      });
}

std::uint32_t TermTable::append_list(std::span<const Term> elements, Term prefix) {
  const bool variables = std::any_of(elements.begin(), elements.end(), [&](Term term) {
    return term.is_var() || (term.kind() >= Term::Kind::Array && has_variables(term));
  });
  const std::uint32_t before = prefix.is_none() ? 0 : 1;
  const auto run = words_.extend(before + 1 + elements.size());
  run.items[0] = prefix;
  run.items[before] =
      std::bit_cast<Term>(Header{.size = static_cast<std::uint32_t>(elements.size()),
                                 .uses = 0,
                                 .has_variables = variables,
                                 .has_prefix = before});
  std::ranges::copy(elements, run.items + before + 1);
  return run.place + before;
}

Term TermTable::make_array(std::span<const Term> elements, std::span<const IntRange> index_sets) {
  if (index_sets.size() == 1 && index_sets[0] == IntRange{1, static_cast<Int>(elements.size())}) {
    index_sets = {};
  }
  Hasher hasher = hasher_of(elements);
  add_ranges(hasher, index_sets);
  return intern(
      Term::Kind::Array, hasher,
      [&](Term term) {
        return same(elements_of(term), elements) && same(index_sets_of(term), index_sets);
      },
      [&] {
        if (index_sets.empty()) return append_list(elements, {});
        const Int first = index_sets_.append(index_sets);
        return append_list(elements,
                           {Term::Kind::Int, first * max_dimensions + std::ssize(index_sets)});
      });
}

Term TermTable::make_private_array(std::span<const Term> elements) {
  return {Term::Kind::Array, append_list(elements, {})};
}

Term TermTable::make_annotation(std::string_view name, std::span<const Term> arguments) {
  const Term prefix = make_string(name);
  Hasher hasher = hasher_of(arguments);
  hasher.add(prefix.bits());
  return intern(
      Term::Kind::Annotation, hasher,
      [&](Term term) {
        return words_[place(term) - 1] == prefix && same(elements_of(term), arguments);
      },
      [&] { return append_list(arguments, prefix); });
}

std::string_view TermTable::text_of(Term term) const {
  return texts_[place(term.kind() == Term::Kind::String ? term : words_[place(term) - 1])];
}

std::span<const IntRange> TermTable::index_sets_of(Term term) const {
  if (!header(term).has_prefix) return {};
  const Int packed = words_[place(term) - 1].payload();
  return {index_sets_.data() + packed / max_dimensions,
          static_cast<std::size_t>(packed % max_dimensions)};
}

PredicateId TermTable::predicate(std::string_view name) {
  const auto* found = std::find(std::begin(primitive_names), std::end(primitive_names), name);
  const auto number = static_cast<std::size_t>(found - primitive_names);
  return PredicateId(number < primitive_count ? number : number + place(make_string(name)));
}

std::string_view TermTable::name_of(PredicateId predicate) const {
  if (predicate.index() < primitive_count) return primitive_names[predicate.index()];
  return texts_[predicate.index() - primitive_count];
}

TermTable::TermExtent TermTable::term_extent() const {
  return {.words = words_.size(),
          .index_sets = index_sets_.size(),
          .sets = static_cast<std::uint32_t>(sets_.size()),
          .texts = static_cast<std::uint32_t>(texts_.size()),
          .interned = interned_.size()};
}

void TermTable::truncate_terms(const TermExtent& extent) {
  for (std::uint32_t number = interned_.size(); number > extent.interned; --number) {
    index_.erase(interned_[number - 1].hash, number - 1);
  }
  interned_.truncate(extent.interned);
  words_.truncate(extent.words);
  index_sets_.truncate(extent.index_sets);
  while (sets_.size() > extent.sets) sets_.pop_back();
  while (texts_.size() > extent.texts) texts_.pop_back();
}

std::size_t TermTable::term_bytes() const {
  return words_.bytes() + index_sets_.bytes() + interned_.bytes() + index_.bytes() +
         sets_.size() * sizeof(IntRangeSet) + texts_.size() * sizeof(std::string);
}

}  // namespace nanozinc::engine
