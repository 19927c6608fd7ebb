// Gathers small pieces of text into large ones.
#pragma once

#include <bit>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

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

class TextBuffer {
 public:
  explicit TextBuffer(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}
  TextBuffer(const TextBuffer&) = delete;
  TextBuffer& operator=(const TextBuffer&) = delete;

  template <typename Piece>
  TextBuffer& operator<<(const Piece& piece);

  void flush() {
    const char* const end = std::exchange(next_, storage_.get());
    sink_({storage_.get(), end});
  }
  /// Drops what has not been flushed.
  void discard() { next_ = storage_.get(); }

 private:
  friend class Pen;

  static constexpr std::size_t capacity = std::size_t{1} << 17U;
  static constexpr std::size_t spare_room = 64;

  // These two take the place to write at, and return the next one.

  /// A file takes whole, aligned blocks in two thirds of the time.
  [[gnu::noinline]] char* hand_over_block(const char* at) {
    const std::string_view rest(end_, at);
    sink_({storage_.get(), capacity});
    return storage_.get() + rest.copy(storage_.get(), rest.size());
  }
  [[gnu::noinline]] char* write_long(char* at, std::string_view text) {
    while (!text.empty()) {
      const std::size_t size = text.copy(at, static_cast<std::size_t>(end_ - at));
      text.remove_prefix(size);
      at = at + size == end_ ? hand_over_block(end_) : at + size;
    }
    return at;
  }

  std::function<void(std::string_view)> sink_;
  std::unique_ptr<char[]> storage_ = std::make_unique_for_overwrite<char[]>(capacity + spare_room);
  char* next_ = storage_.get();
  char* end_ = next_ + capacity;
};

/// Writes to a buffer, and keeps its place in a processor register while it lives. A short piece is
/// written first and paid for afterwards, out of some spare room past the end.
class Pen {
 public:
  [[gnu::always_inline]] explicit Pen(TextBuffer& buffer)
      : buffer_(buffer), at_(buffer.next_), end_(buffer.end_) {}
  Pen(const Pen&) = delete;
  [[gnu::always_inline]] ~Pen() { buffer_.next_ = at_; }

  /// Lets `write` use the buffer itself.
  template <typename Write>
  [[gnu::always_inline]] void give_way(Write write) {
    buffer_.next_ = at_;
    write();
    at_ = buffer_.next_;
  }

  [[gnu::always_inline]] Pen& operator<<(std::string_view text) {
    if (text.size() > TextBuffer::spare_room) return write_long(text);
    std::memcpy(at_, text.data(), text.size());
    return advance_to(at_ + text.size());
  }
  [[gnu::always_inline]] Pen& operator<<(const Phrase& phrase) {
    const std::string_view text = phrase.text();
    if (text.size() > Phrase::padded_size) return write_long(text);
    std::memcpy(at_, text.data(), Phrase::padded_size);
    return advance_to(at_ + text.size());
  }
  [[gnu::always_inline]] Pen& operator<<(char byte) {
    *at_ = byte;
    return advance_to(at_ + 1);
  }
  [[gnu::always_inline]] Pen& operator<<(Int number) {
    if (number <= -eight_digits || number >= eight_digits ||
        std::endian::native != std::endian::little) [[unlikely]] {
      return advance_to(std::to_chars(at_, at_ + TextBuffer::spare_room, number).ptr);
    }
    *at_ = '-';
    return advance_to(write_digits(at_ + (number < 0 ? 1 : 0), std::abs(number)));
  }

 private:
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
    const int leading_zeros = std::countr_zero(parts) / 8;
    const std::uint64_t text = (parts | 0x3030'3030'3030'3030U) >> (8 * leading_zeros);
    std::memcpy(at, &text, sizeof text);
    return at + sizeof text - leading_zeros;
  }
  [[gnu::always_inline]] Pen& advance_to(char* next) {
    at_ = next;
    if (next >= end_) [[unlikely]] {
      at_ = buffer_.hand_over_block(next);
    }
    return *this;
  }
  [[gnu::always_inline]] Pen& write_long(std::string_view text) {
    at_ = buffer_.write_long(at_, text);
    return *this;
  }

  TextBuffer& buffer_;
  char* at_;
  char* end_;
};

template <typename Piece>
TextBuffer& TextBuffer::operator<<(const Piece& piece) {
  Pen(*this) << piece;
  return *this;
}

}  // namespace nanozinc::engine
