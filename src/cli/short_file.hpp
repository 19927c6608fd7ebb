// Every run reads a file or two of a few lines. A stream would take longer to page in than that.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <optional>
#include <string>

namespace nanozinc::cli {

/// Nothing if it cannot be read.
inline std::optional<std::string> read_short_file(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return std::nullopt;
  std::string text;
  std::array<char, 2048> piece;
  ssize_t size = 0;
  while ((size = read(file, piece.data(), piece.size())) > 0)
    text.append(piece.data(), static_cast<std::size_t>(size));
  close(file);
  return size == 0 ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace nanozinc::cli
