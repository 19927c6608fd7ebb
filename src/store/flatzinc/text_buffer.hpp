// Gathers small pieces of text into large ones.
#pragma once

#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "store/flatzinc/digits.hpp"

namespace nanozinc::engine {

/// A text that is written many times. It is padded, since a copy of a fixed size needs no call.
class Phrase {
 public:
  static constexpr std::size_t padded_size = 32;

  /// Not to be written.
  Phrase() = default;
  explicit Phrase(std::string text) : size_(text.size()), padded_(std::move(text)) {
    padded_.append(padded_size, ' ');
  }
  std::string_view text() const { return {padded_.data(), size_}; }

 private:
  std::size_t size_ = 0;
  std::string padded_;
};

class TextBuffer {
 public:
  /// The sink gets the text in blocks of that size, and the rest when it is flushed.
  TextBuffer(std::function<void(std::string_view)> sink, std::size_t capacity)
      : sink_(std::move(sink)), capacity_(capacity) {}
  TextBuffer(const TextBuffer&) = delete;
  TextBuffer& operator=(const TextBuffer&) = delete;

  template <typename Piece>
  TextBuffer& operator<<(const Piece& piece);

  /// What the sink has not had yet.
  std::string_view rest() const { return {storage_.get(), next_}; }
  void discard() { next_ = storage_.get(); }
  void flush() {
    const std::string_view text = rest();
    discard();
    sink_(text);
  }

 private:
  friend class Pen;

  static constexpr std::size_t spare_room = 64;

  // These two take the place to write at, and return the next one.

  [[gnu::noinline]] char* hand_over_block(const char* at) {
    const std::string_view beyond(end_, at);
    sink_({storage_.get(), capacity_});
    return storage_.get() + beyond.copy(storage_.get(), beyond.size());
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
  std::size_t capacity_;
  std::unique_ptr<char[]> storage_ = std::make_unique_for_overwrite<char[]>(capacity_ + spare_room);
  char* next_ = storage_.get();
  char* end_ = next_ + capacity_;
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
    return advance_to(write_number(at_, number));
  }

 private:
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
