// Source texts, and places in them that are cheap to carry around.
#pragma once

#include <nanozinc/error.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace nanozinc::engine {

struct SourceFile {
  /// The path as the user gave it, or a name such as "<string>".
  std::string name;
  /// UTF-8 with "\n" line ends. A null character follows it.
  std::string_view text;
  /// Part of the embedded library, so errors prefer to point at its caller.
  bool is_library = false;
  /// Above 1 if the text is a piece of a longer one.
  int first_line = 1;
  /// Holds the text, unless that is embedded in the program.
  std::shared_ptr<const std::string> storage;
};

SourceFile source_holding(std::string name, std::string text, bool is_library = false);

using SourcePtr = std::shared_ptr<const SourceFile>;

/// Bytes [begin, end) of a file. Whoever keeps a span keeps its file alive.
struct Span {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Counts lines from the start of the file, so it is meant for error paths.
Location locate(Span span);

}  // namespace nanozinc::engine
