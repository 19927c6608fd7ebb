#include "store/flatzinc/relay.hpp"

#include <array>
#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <thread>

namespace nanozinc::engine {
namespace {

constexpr std::size_t fewest_pieces_shared = 96;
constexpr std::size_t most_drafts = 6;
constexpr std::size_t usual_draft = std::size_t{1} << 16U;
constexpr std::size_t longest_draft = std::size_t{1} << 20U;

/// A piece that is written ahead of its turn.
struct Draft {
  /// One that is too long to hold, or whose writing throws, is left for its turn.
  enum class State : std::uint8_t { Unfinished, Ready, Left };

  State state = State::Unfinished;
  std::string text;
};

/// Each thread has one.
class Drafter {
 public:
  Draft::State write(const WritePiece& write_piece, std::size_t piece, std::string& text) noexcept {
    text.clear();
    text_ = &text;
    try {
      write_piece(piece, out_);
      out_.flush();
      return Draft::State::Ready;
    } catch (const std::exception&) {
      out_.discard();
      return Draft::State::Left;
    }
  }

 private:
  std::string* text_ = nullptr;
  TextBuffer out_{[this](std::string_view more) {
    if (text_->size() > longest_draft) throw std::length_error("the draft is too long");
    text_->append(more);
  }};
};

class Relay {
 public:
  Relay(std::size_t count, const WritePiece& write_piece)
      : count_(count), write_piece_(write_piece) {
    // The helper's own heap would have to be faulted in page by page.
    for (Draft& draft : drafts_) draft.text.reserve(usual_draft);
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
      Draft& next = drafts_[handed_over_ % most_drafts];
      if (next.state == Draft::State::Unfinished) {
        draft_or_wait(lock, own_drafter_);
        continue;
      }
      lock.unlock();
      if (next.state == Draft::State::Ready) {
        out << next.text;
      } else {
        write_piece_(handed_over_, out);
      }
      lock.lock();
      next.state = Draft::State::Unfinished;
      ++handed_over_;
      changed_.notify_one();
    }
  }

 private:
  void help() {
    for (std::unique_lock lock(mutex_); begun_ < count_;) draft_or_wait(lock, helpers_drafter_);
  }

  void draft_or_wait(std::unique_lock<std::mutex>& lock, Drafter& drafter) {
    if (begun_ == count_ || begun_ == handed_over_ + most_drafts) return changed_.wait(lock);
    const std::size_t piece = begun_++;
    Draft& draft = drafts_[piece % most_drafts];
    lock.unlock();
    const Draft::State state = drafter.write(write_piece_, piece, draft.text);
    lock.lock();
    draft.state = state;
    changed_.notify_one();
  }

  std::size_t count_;
  const WritePiece& write_piece_;
  /// Each is written to all the time, so they share no line of the cache.
  alignas(64) Drafter own_drafter_;
  alignas(64) Drafter helpers_drafter_;

  /// Guards the two counts and the states of the drafts.
  alignas(64) std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t begun_ = 0;
  std::size_t handed_over_ = 0;
  std::array<Draft, most_drafts> drafts_;
  std::thread helper_;
};

}  // namespace

void write_pieces(std::size_t count, const WritePiece& write_piece,
                  const std::function<void(std::string_view)>& sink) {
  TextBuffer out(sink);
  if (count >= fewest_pieces_shared && std::thread::hardware_concurrency() > 1) {
    Relay(count, write_piece).hand_over(out);
  } else {
    for (std::size_t piece = 0; piece < count; ++piece) write_piece(piece, out);
  }
  out.flush();
}

}  // namespace nanozinc::engine
