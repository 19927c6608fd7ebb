// Gathers small pieces of text into large ones.
#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

/// A text that is written many times. It is padded, since a copy of a fixed size needs no call.
class Phrase {
 public:
  static constexpr std::size_t padded_size = 32;

  explicit Phrase(std::string text = {}) : size_(text.size()), padded_(std::move(text)) {
    padded_.append(padded_size, ' ');
  }
  std::string_view text() const { return {padded_.data(), size_}; }

 private:
  std::size_t size_;
  std::string padded_;
};

/// A number that is written many times: its digits and their count, which one store writes.
class Numeral {
 public:
  static constexpr std::size_t longest = 7;

  Numeral() = default;
  /// The number is not negative. The result is empty if it has too many digits.
  explicit Numeral(Int number);

  std::size_t size() const { return size_; }

 private:
  std::array<char, longest> text_{};
  std::uint8_t size_ = 0;
};

/// A short piece is written first and paid for afterwards, out of some spare room past the end.
class TextBuffer {
 public:
  explicit TextBuffer(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}
  TextBuffer(const TextBuffer&) = delete;
  TextBuffer& operator=(const TextBuffer&) = delete;

  [[gnu::always_inline]] TextBuffer& operator<<(std::string_view text) {
    if (text.size() > spare_room) return write_long(text);
    std::memcpy(next_, text.data(), text.size());
    return advance_to(next_ + text.size());
  }
  [[gnu::always_inline]] TextBuffer& operator<<(const Phrase& phrase) {
    const std::string_view text = phrase.text();
    if (text.size() > Phrase::padded_size) return write_long(text);
    char* const at = next_;
    std::memcpy(at, text.data(), Phrase::padded_size);
    return advance_to(at + text.size());
  }
  [[gnu::always_inline]] TextBuffer& operator<<(const Numeral& numeral) {
    char* const at = next_;
    const std::size_t size = numeral.size();
    std::memcpy(at, &numeral, sizeof numeral);
    return advance_to(at + size);
  }
  [[gnu::always_inline]] TextBuffer& operator<<(char byte) {
    char* const at = next_;
    *at = byte;
    return advance_to(at + 1);
  }
  [[gnu::always_inline]] TextBuffer& operator<<(Int number) {
    if (number <= -eight_digits || number >= eight_digits ||
        std::endian::native != std::endian::little) {
      return write_large(number);
    }
    char* const at = next_;
    *at = '-';
    return advance_to(write_digits(at + (number < 0 ? 1 : 0), std::abs(number)));
  }

  [[gnu::noinline]] void flush() {
    sink_({storage_.get(), static_cast<std::size_t>(next_ - storage_.get())});
    next_ = storage_.get();
  }

 private:
  friend class Numeral;

  static constexpr std::size_t capacity = std::size_t{1} << 16U;
  static constexpr std::size_t spare_room = 64;
  static constexpr Int eight_digits = 100'000'000;

  /// Splits the number into halves, quarters and digits side by side in one word. The
  /// multiplications and shifts divide by 100 and by 10.
  [[gnu::always_inline]] static char* write_digits(char* at, Int number) {
    if (number < 10) {
      *at = static_cast<char>('0' + number);
      return at + 1;
    }
    const auto whole = static_cast<std::uint32_t>(number);
    std::uint64_t parts = whole / 10'000 | std::uint64_t{whole % 10'000} << 32U;
    const std::uint64_t hundreds = (parts * 10'486 >> 20U) & 0x0000'007F'0000'007FU;
    parts = hundreds | (parts - 100 * hundreds) << 16U;
    const std::uint64_t tens = (parts * 103 >> 10U) & 0x000F'000F'000F'000FU;
    parts = tens | (parts - 10 * tens) << 8U;
    const int leading_zeros = std::countr_zero(parts | std::uint64_t{1} << 56U) / 8;
    const std::uint64_t text = (parts | 0x3030'3030'3030'3030U) >> (8 * leading_zeros);
    std::memcpy(at, &text, sizeof text);
    return at + sizeof text - leading_zeros;
  }

  [[gnu::always_inline]] TextBuffer& advance_to(char* next) {
    next_ = next;
    if (next >= end_) [[unlikely]] {
      flush();
    }
    return *this;
  }
  [[gnu::noinline]] TextBuffer& write_large(Int number) {
    return advance_to(std::to_chars(next_, next_ + spare_room, number).ptr);
  }
  [[gnu::noinline]] TextBuffer& write_long(std::string_view text) {
    for (const char byte : text) *this << byte;
    return *this;
  }

  std::function<void(std::string_view)> sink_;
  std::unique_ptr<char[]> storage_ = std::make_unique_for_overwrite<char[]>(capacity + spare_room);
  char* next_ = storage_.get();
  char* end_ = next_ + capacity;
};

inline Numeral::Numeral(Int number) {
  if (number >= TextBuffer::eight_digits / 10 || std::endian::native != std::endian::little) return;
  std::array<char, longest + 1> digits{};
  size_ =
      static_cast<std::uint8_t>(TextBuffer::write_digits(digits.data(), number) - digits.data());
  std::memcpy(text_.data(), digits.data(), longest);
}

}  // namespace nanozinc::engine
