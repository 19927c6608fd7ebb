#include "store/flatzinc/relay.hpp"

#include <array>
#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <thread>

namespace nanozinc::engine {
namespace {

constexpr std::size_t fewest_pieces_shared = 112;
constexpr std::size_t most_drafts = 4;
constexpr std::size_t usual_draft = std::size_t{32} << 10U;
constexpr std::size_t longest_draft = std::size_t{1} << 20U;
/// A file takes whole, aligned blocks in two thirds of the time.
constexpr std::size_t block_size = std::size_t{1} << 16U;

/// A piece that is written ahead of its turn. Each is written to all the time, so no two share a
/// line of the cache.
class alignas(64) Draft {
 public:
  /// One that is too long to hold, or whose writing throws, is left for its turn.
  enum class State : std::uint8_t { Unfinished, Ready, Left };

  State write(const WritePiece& write_piece, std::size_t piece) noexcept {
    start_.clear();
    end_.discard();
    try {
      write_piece(piece, end_);
      return State::Ready;
    } catch (const std::exception&) {
      return State::Left;
    }
  }
  void copy_to(TextBuffer& out) const { out << start_ << end_.rest(); }

 private:
  /// Empty unless the piece is unusually long.
  std::string start_;
  TextBuffer end_{[this](std::string_view more) {
                    if (start_.size() > longest_draft)
                      throw std::length_error("the draft is too long");
                    start_.append(more);
                  },
                  usual_draft};
};

class Relay {
 public:
  Relay(std::size_t count, const WritePiece& write_piece)
      : count_(count), write_piece_(write_piece) {
    try {
      helper_ = std::thread([this] { help(); });
    } catch (const std::system_error&) {
      // The caller's thread then drafts every piece.
    }
  }
  Relay(const Relay&) = delete;

  ~Relay() {
    std::unique_lock lock(mutex_);
    begun_ = count_;
    lock.unlock();
    changed_.notify_one();
    if (helper_.joinable()) helper_.join();
  }

  void hand_over(TextBuffer& out) {
    for (std::unique_lock lock(mutex_); handed_over_ < count_;) {
      const std::size_t next = handed_over_ % most_drafts;
      const Draft::State state = std::exchange(states_[next], Draft::State::Unfinished);
      if (state == Draft::State::Unfinished) {
        draft_or_wait(lock);
        continue;
      }
      lock.unlock();
      if (state == Draft::State::Ready) {
        drafts_[next].copy_to(out);
      } else {
        write_piece_(handed_over_, out);
      }
      lock.lock();
      ++handed_over_;
      changed_.notify_one();
    }
  }

 private:
  void help() {
    for (std::unique_lock lock(mutex_); begun_ < count_;) draft_or_wait(lock);
  }

  void draft_or_wait(std::unique_lock<std::mutex>& lock) {
    if (begun_ == count_ || begun_ == handed_over_ + most_drafts) return changed_.wait(lock);
    const std::size_t piece = begun_++;
    lock.unlock();
    const Draft::State state = drafts_[piece % most_drafts].write(write_piece_, piece);
    lock.lock();
    states_[piece % most_drafts] = state;
    changed_.notify_one();
  }

  std::size_t count_;
  const WritePiece& write_piece_;
  std::array<Draft, most_drafts> drafts_;

  /// Guards the two counts and the states of the drafts.
  alignas(64) std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t begun_ = 0;
  std::size_t handed_over_ = 0;
  std::array<Draft::State, most_drafts> states_{};
  std::thread helper_;
};

}  // namespace

void write_pieces(std::size_t count, const WritePiece& write_piece,
                  const std::function<void(std::string_view)>& sink) {
  TextBuffer out(sink, block_size);
  if (count >= fewest_pieces_shared && std::thread::hardware_concurrency() > 1) {
    Relay(count, write_piece).hand_over(out);
  } else {
    for (std::size_t piece = 0; piece < count; ++piece) write_piece(piece, out);
  }
  out.flush();
}

}  // namespace nanozinc::engine
