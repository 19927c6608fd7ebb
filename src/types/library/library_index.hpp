// The text of library/, and an index of it. The build writes the tables; see embed_library.cpp.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "support/handle.hpp"
#include "types/library/outline.hpp"

namespace nanozinc::engine::typed {

using LibraryFileId = Handle<struct LibraryFileTag>;

enum class Reach : std::uint8_t {
  Everywhere,  ///< The prelude, and what it includes.
  Library,     ///< Global constraints: library code sees them, and a model once it includes them.
  Included,    ///< No code sees it until it is included, and then it overrides the rest.
};

struct LibraryFile {
  /// Within library/.
  std::string_view path;
  std::string_view text;
  Reach reach = Reach::Included;
  std::span<const LibraryFileId> includes;
};

/// All names in the tables, run together.
std::string_view library_names();

/// A part of that text. Thousands of pointers would have to be relocated at every start.
struct LibraryName {
  std::uint32_t begin = 0;
  std::uint32_t length = 0;

  std::string_view text() const { return library_names().substr(begin, length); }
};

/// The parameters of all functions, run together.
std::span<const ParameterOutline> library_outlines();

struct LibraryItem {
  /// Empty for an item that takes effect by being included, such as a constraint.
  LibraryName name;
  LibraryFileId file;
  std::uint32_t begin = 0;
  /// At the `=` before a function's body, or else at the end.
  std::uint32_t head_end = 0;
  std::uint32_t end = 0;
  std::uint16_t first_outline = 0;
  std::uint8_t arity = 0;
  bool is_function = false;

  std::span<const ParameterOutline> parameters() const {
    return library_outlines().subspan(first_outline, arity);
  }
};

/// The items of one name, or none.
struct NameSlot {
  std::uint16_t first = 0;
  std::uint16_t count = 0;
};

/// FNV-1a, which is the same in the build as in the product.
inline std::uint32_t hash_of_name(std::string_view name) {
  std::uint32_t hash = 2166136261U;
  for (const char byte : name) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  return hash;
}

/// What an include item may say.
struct IncludeName {
  LibraryName name;
  LibraryFileId file;
};

std::span<const LibraryFile> library_files();
/// Sorted by name. An enum stands under the name of each member too.
std::span<const LibraryItem> library_items();
/// A power of two of them. A name is in the first slot from its hash on that has no other name.
std::span<const NameSlot> library_name_slots();
/// Sorted by name.
std::span<const IncludeName> library_include_names();

}  // namespace nanozinc::engine::typed
