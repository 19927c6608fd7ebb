// A long model makes the same few calls of builtins over and over. Each is resolved only once.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "types/typed_tree.hpp"

namespace nanozinc::engine::typed {

/// Holds calls of one or two arguments that came out as a builtin on those very arguments. A newer
/// call may take the place of an older one.
class KnownCalls {
 public:
  struct Key {
    std::string_view name;
    std::array<std::uint64_t, 2> types{};
    /// All else that the choice of an overload depends on.
    int setting = 0;

    bool operator==(const Key&) const = default;
  };
  struct Entry {
    Key key;
    std::string_view builtin;
    Type result;
  };

  /// Nothing for a call whose meaning may depend on more than the types of its arguments.
  static std::optional<Key> key_of(std::string_view name, const Exprs& arguments, int setting) {
    Key key{name, {}, setting};
    if (name.empty() || arguments.empty() || arguments.size() > key.types.size())
      return std::nullopt;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Type& type = arguments[i]->type;
      if (type.base == Base::Bottom || type.fields != nullptr || (type.is_set && type.is_var) ||
          type.dimensions.size() > 1 || (type.is_array() && type.dimensions[0].valid())) {
        return std::nullopt;
      }
      const unsigned traits = (type.is_var ? 1U : 0U) | (type.is_opt ? 2U : 0U) |
                              (type.is_set ? 4U : 0U) | (type.is_array() ? 8U : 0U);
      key.types[i] = std::uint64_t{type.enum_id.index()} << 16U | traits << 8U |
                     static_cast<std::uint8_t>(type.base);
    }
    return key;
  }

  const Entry* find(const Key& key) const {
    if (entries_.empty()) return nullptr;
    const Entry& entry = entries_[place_of(key)];
    return entry.key == key ? &entry : nullptr;
  }

  void add(Entry entry) {
    // Below this many calls, the table costs more than it saves.
    constexpr std::size_t few = 16;
    if (++added_ < few) return;
    entries_.resize(std::size_t{1} << bits_of_a_place);
    entries_[place_of(entry.key)] = std::move(entry);
  }

  /// For when a name gets a new meaning.
  void clear() { entries_.clear(); }

 private:
  static constexpr unsigned bits_of_a_place = 7;

  static std::size_t place_of(const Key& key) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15ULL;
    std::uint64_t hash = (key.types[0] * odd + key.types[1]) * odd + key.name.size();
    for (const char byte : {key.name.front(), key.name.back()})
      hash = (hash + static_cast<unsigned char>(byte)) * odd;
    return hash >> (64U - bits_of_a_place);
  }

  std::vector<Entry> entries_;
  std::size_t added_ = 0;
};

}  // namespace nanozinc::engine::typed
