#include "syntax/source_text.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <system_error>

#include "support/page_advice.hpp"
#include "syntax/utf8.hpp"

namespace nanozinc::engine::syntax {
namespace {

// Spans count bytes in 32 bits.
constexpr std::size_t max_source_size = UINT32_MAX - 1;

/// The number of bytes before the first that is not ASCII.
std::size_t ascii_length(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080808080808080U;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & high_bits) != 0) break;
  }
  while (at < text.size() && static_cast<unsigned char>(text[at]) < 0x80) ++at;
  return at;
}

bool is_utf8(std::string_view text) {
  for (std::size_t at = ascii_length(text); at < text.size(); at += ascii_length(text.substr(at))) {
    const std::size_t length = character_length(text[at]);
    if (length == 0 || at + length > text.size()) return false;
    for (std::size_t i = 1; i < length; ++i) {
      if ((static_cast<unsigned char>(text[at + i]) & 0xC0U) != 0x80U) return false;
    }
    at += length;
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // Only 0x80 to 0x9F differ from Unicode.
  constexpr std::u16string_view punctuation =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 8);
  while (true) {
    const std::size_t plain = ascii_length(bytes);
    text += bytes.substr(0, plain);
    if (plain == bytes.size()) return text;
    const auto code = static_cast<unsigned char>(bytes[plain]);
    append_utf8(text, code < 0xA0 ? punctuation[code - 0x80U] : code);
    bytes.remove_prefix(plain + 1);
  }
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first * 256U + second : second * 256U + first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00U) == 0xD800U && at + 3 < bytes.size()) {
      at += 2;
      code = 0x10000U + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    append_utf8(text, code);
  }
  return text;
}

std::string to_utf8(std::string bytes) {
  const bool has_pair = bytes.size() >= 2;
  // Without a mark, the zero half of a first ASCII character gives UTF-16 away.
  if (bytes.starts_with("\xFF\xFE") || (has_pair && bytes[0] != 0 && bytes[1] == 0)) {
    return from_utf16(bytes, false);
  }
  if (bytes.starts_with("\xFE\xFF") || (has_pair && bytes[0] == 0 && bytes[1] != 0)) {
    return from_utf16(bytes, true);
  }
  if (is_utf8(bytes)) return bytes;
  return from_windows_1252(bytes);
}

void normalise_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  // Each step takes a carriage return, and the text up to the next one.
  for (std::size_t at = kept; at < text.size();) {
    if (text[++at] != '\n') text[kept++] = '\n';
    const std::size_t length = std::min(text.find('\r', at), text.size()) - at;
    std::memmove(text.data() + kept, text.data() + at, length);
    kept += length;
    at += length;
  }
  text.resize(kept);
}

[[noreturn]] void report_unreadable(const std::string& path) {
  throw FileError(
      fmt::format("cannot read '{}': {}", path, std::generic_category().message(errno)));
}

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

}  // namespace

SourcePtr source_from_bytes(std::string name, std::string bytes) {
  std::string text = to_utf8(std::move(bytes));
  if (text.size() > max_source_size) {
    throw FileError(fmt::format("'{}' is too large: the limit is 4 GiB", name));
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  normalise_line_ends(text);
  return std::make_shared<const SourceFile>(source_holding(std::move(name), std::move(text)));
}

SourcePtr source_from_file(const std::string& path) {
  const std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) report_unreadable(path);
  // A pipe has no size, so the buffer may have to grow.
  const std::size_t expected =
      S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) + 1 : 4096;
  std::string bytes;
  reserve_large(bytes, expected);
  bytes.resize(expected);
  std::size_t size = 0;
  while (size <= max_source_size) {
    size += std::fread(bytes.data() + size, 1, bytes.size() - size, file.get());
    if (size < bytes.size()) break;
    bytes.resize(2 * size);
  }
  if (std::ferror(file.get()) != 0) report_unreadable(path);
  bytes.resize(size);
  return source_from_bytes(path, std::move(bytes));
}

std::string canonical_path(const std::string& path) {
  char buffer[PATH_MAX];
  return realpath(path.c_str(), buffer) != nullptr ? buffer : path;
}

}  // namespace nanozinc::engine::syntax
