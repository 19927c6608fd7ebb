// Gathers small pieces of text into large ones.
#pragma once

#include <charconv>
#include <cstring>
#include <functional>
#include <string_view>
#include <vector>

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

class TextBuffer {
 public:
  explicit TextBuffer(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}
  TextBuffer(const TextBuffer&) = delete;
  TextBuffer& operator=(const TextBuffer&) = delete;

  [[gnu::always_inline]] TextBuffer& operator<<(std::string_view text) {
    if (text.size() > room()) {
      flush();
      if (text.size() > room()) {
        sink_(text);
        return *this;
      }
    }
    std::memcpy(next_, text.data(), text.size());
    next_ += text.size();
    return *this;
  }
  TextBuffer& operator<<(char byte) {
    if (room() == 0) flush();
    *next_++ = byte;
    return *this;
  }
  TextBuffer& operator<<(Int number) {
    constexpr std::size_t longest = 20;
    if (room() < longest) flush();
    // Digits come much faster out of 32 bits.
    const auto small = static_cast<std::int32_t>(number);
    next_ =
        (small == number ? std::to_chars(next_, end_, small) : std::to_chars(next_, end_, number))
            .ptr;
    return *this;
  }

  [[gnu::noinline]] void flush() {
    sink_({storage_.data(), static_cast<std::size_t>(next_ - storage_.data())});
    next_ = storage_.data();
  }

 private:
  std::size_t room() const { return static_cast<std::size_t>(end_ - next_); }

  std::function<void(std::string_view)> sink_;
  std::vector<char> storage_ = std::vector<char>(1U << 16U);
  char* next_ = storage_.data();
  char* end_ = next_ + storage_.size();
};

}  // namespace nanozinc::engine
