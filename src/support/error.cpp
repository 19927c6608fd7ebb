#include <nanozinc/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nanozinc {
namespace {

constexpr std::size_t max_frames_reported = 12;
constexpr std::size_t max_excerpt_width = 160;

std::string place_of(const Location& location) {
  return fmt::format("{}:{}:{}", location.file, location.line, location.column);
}

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// The byte at which the character with that number starts.
std::size_t byte_offset(const std::string& text, std::size_t characters) {
  std::size_t offset = 0;
  for (; offset < text.size(); ++offset) {
    if (!continues_character(text[offset]) && characters-- == 0) break;
  }
  return offset;
}

// Data files have lines of megabytes, so only a window around the place is shown.
std::string marked_line(const Location& location) {
  const auto column = static_cast<std::size_t>(std::max(location.column, 1) - 1);
  const std::size_t first = column < max_excerpt_width ? 0 : column - max_excerpt_width / 2;
  const std::size_t begin = byte_offset(location.excerpt, first);
  const std::size_t end = byte_offset(location.excerpt, first + max_excerpt_width);
  std::string line = location.excerpt.substr(begin, end - begin);
  std::replace(line.begin(), line.end(), '\t', ' ');
  const std::size_t marks = std::clamp<std::size_t>(static_cast<std::size_t>(location.length), 1,
                                                    max_excerpt_width - (column - first));
  return fmt::format("\n  {}\n  {}{}", line, std::string(column - first, ' '),
                     std::string(marks, '^'));
}

}  // namespace

Error::Error(std::string message, Location location)
    : message_(std::move(message)), location_(std::move(location)) {
  write_report();
}

void Error::locate(Location location, std::vector<StackFrame> call_stack,
                   std::vector<LoopVariable> loop_variables) {
  loop_variables_ = std::move(loop_variables);
  location_ = std::move(location);
  call_stack_ = std::move(call_stack);
  write_report();
}

void Error::write_report() {
  report_ = "error: " + message_;
  if (location_.line > 0) report_ = place_of(location_) + ": " + report_ + marked_line(location_);
  for (const LoopVariable& variable : loop_variables_) {
    report_ += fmt::format("{}{} = {}", &variable == loop_variables_.data() ? "\n  with " : ", ",
                           variable.name, variable.value);
  }
  for (std::size_t i = 0; i < std::min(call_stack_.size(), max_frames_reported); ++i) {
    const StackFrame& frame = call_stack_[i];
    report_ += fmt::format("\n  in {}, called at {}", frame.function, place_of(frame.location));
  }
  if (call_stack_.size() > max_frames_reported) {
    report_ += fmt::format("\n  and {} more calls", call_stack_.size() - max_frames_reported);
  }
}

}  // namespace nanozinc
