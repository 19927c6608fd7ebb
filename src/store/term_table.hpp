// The terms that do not fit in 64 bits, and the names of predicates.
#pragma once

#include <bit>
#include <deque>
#include <span>
#include <string>
#include <string_view>

#include "store/hash_index.hpp"
#include "store/records.hpp"
#include "support/int_range_set.hpp"
#include "trail/arena.hpp"
#include "trail/run_arena.hpp"

namespace nanozinc::engine {

/// Terms are interned: making the same one twice gives the same bits. A pop takes away those made
/// in its scope. Elements, sets and texts last as long as their term; index sets last until the
/// next array is made.
class TermTable {
 public:
  TermTable() { make_private_array({}); }

  Term make_int(Int value) {
    return Term::fits(value) ? Term(Term::Kind::Int, value) : make_large_int(value);
  }
  Term make_float(double value);
  Term make_set(const IntRangeSet& set);
  Term make_string(std::string_view text);
  /// No index sets stand for 1..n.
  Term make_array(std::span<const Term> elements, std::span<const IntRange> index_sets = {});
  Term make_annotation(std::string_view name, std::span<const Term> arguments);
  /// An array that is not interned, for one that is unlikely to be made again.
  Term make_private_array(std::span<const Term> elements);

  /// For Kind::Int, Kind::LargeInt and Kind::Bool.
  Int int_of(Term term) const {
    return term.kind() == Term::Kind::LargeInt ? word(term).bits() : term.payload();
  }
  double float_of(Term term) const { return std::bit_cast<double>(word(term)); }
  const IntRangeSet& set_of(Term term) const { return sets_[place(term)]; }
  /// A string's text, or an annotation's name.
  std::string_view text_of(Term term) const;
  /// An array's elements, or an annotation's arguments.
  [[gnu::always_inline]] std::span<const Term> elements_of(Term term) const {
    const Term& first = words_[place(term)];
    return {&first + 1, std::bit_cast<Header>(first).size};
  }
  /// Empty for 1..n.
  std::span<const IntRange> index_sets_of(Term term) const;
  /// Whether an array or annotation mentions a variable, at any depth.
  bool has_variables(Term term) const { return header(term).has_variables; }

  PredicateId predicate(std::string_view name);
  std::string_view name_of(PredicateId predicate) const;
  /// Every PredicateId is below this. A pop may free an id for another name.
  std::size_t predicate_count() const { return primitive_count + texts_.size(); }

 protected:
  /// The word before the elements of an array or annotation.
  struct Header {
    std::uint32_t size;
    /// The elements count as used once for as long as this is not 0.
    std::uint32_t uses : 30;
    std::uint32_t has_variables : 1;
    /// The word before this one gives the index sets, or the name.
    std::uint32_t has_prefix : 1;
  };
  struct TermExtent {
    std::uint32_t words = 0;
    std::uint32_t index_sets = 0;
    std::uint32_t sets = 0;
    std::uint32_t texts = 0;
    std::uint32_t interned = 0;
  };

  /// The constructor makes it.
  static constexpr Term empty_array{Term::Kind::Array, 0};

  static std::uint32_t place(Term term) { return static_cast<std::uint32_t>(term.payload()); }
  Term word(Term term) const { return words_[place(term)]; }
  Header header(Term term) const { return std::bit_cast<Header>(word(term)); }
  TermExtent term_extent() const;
  void truncate_terms(const TermExtent& extent);
  std::size_t term_bytes() const;

  /// Arrays, large numbers, and the arguments of constraints.
  RunArena<Term> words_;
  /// Set terms, and the domains that have holes.
  std::deque<IntRangeSet> sets_;

 private:
  struct Interned {
    Term term;
    std::uint32_t hash;
  };

  template <typename Matches, typename Make>
  Term intern(Term::Kind kind, Hasher hasher, Matches matches, Make make);
  Term make_large_int(Int value);
  Term make_number(Term::Kind kind, Int bits);
  std::uint32_t append_list(std::span<const Term> elements, Term prefix);

  Arena<IntRange> index_sets_;
  std::deque<std::string> texts_;
  Arena<Interned> interned_;
  HashIndex index_;
};

}  // namespace nanozinc::engine
