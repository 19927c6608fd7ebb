// Numbers the distinct words of a long text from 0, in the order in which they first come.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <unordered_map>

namespace nanozinc::engine::syntax {

class WordPlaces {
 public:
  /// The word must not be empty, and must outlive this. A new one gets the next place.
  std::uint32_t place_of(std::string_view word) {
    auto& [seen, place] = latest_[static_cast<std::size_t>(word[0]) % latest_.size()];
    if (!Equality()(word, seen)) {
      place = places_.try_emplace(word, static_cast<std::uint32_t>(places_.size())).first->second;
      seen = word;
    }
    return place;
  }

 private:
  // On words of a few letters, the standard library's calls take longer than these loops.
  struct Hash {
    std::size_t operator()(std::string_view word) const noexcept {
      std::size_t hash = 0;
      for (const char letter : word) hash = hash * 131 + static_cast<unsigned char>(letter);
      return hash;
    }
  };
  struct Equality {
    bool operator()(std::string_view left, std::string_view right) const noexcept {
      return std::ranges::equal(left, right, [](char one, char other) { return one == other; });
    }
  };

  std::unordered_map<std::string_view, std::uint32_t, Hash, Equality> places_;
  /// The word that last began with each letter, and its place.
  std::array<std::pair<std::string_view, std::uint32_t>, 64> latest_;
};

}  // namespace nanozinc::engine::syntax
