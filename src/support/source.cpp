#include "support/source.hpp"

#include <algorithm>
#include <string_view>

namespace nanozinc::engine {
namespace {

int count_characters(std::string_view utf8) {
  return static_cast<int>(std::count_if(utf8.begin(), utf8.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
  }));
}

}  // namespace

SourceFile source_holding(std::string name, std::string text, bool is_library) {
  auto storage = std::make_shared<const std::string>(std::move(text));
  const std::string_view view = *storage;
  return {.name = std::move(name),
          .text = view,
          .is_library = is_library,
          .storage = std::move(storage)};
}

Location locate(Span span) {
  if (span.file == nullptr) return {};
  const std::string_view text = span.file->text;
  const std::size_t begin = std::min<std::size_t>(span.begin, text.size());
  const std::string_view before = text.substr(0, begin);
  const std::size_t line_begin = before.rfind('\n') + 1;  // npos wraps to 0
  const std::size_t line_end = std::min(text.find('\n', begin), text.size());
  const std::size_t end = std::clamp<std::size_t>(span.end, begin, line_end);
  return {.file = span.file->name,
          .line = span.file->first_line +
                  static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          .column = 1 + count_characters(before.substr(line_begin)),
          .length = count_characters(text.substr(begin, end - begin)),
          .excerpt = std::string(text.substr(line_begin, line_end - line_begin))};
}

}  // namespace nanozinc::engine
