#include "store/flatzinc/relay.hpp"

#include <gtest/gtest.h>

#include <random>
#include <stdexcept>
#include <thread>

namespace nanozinc::engine {
namespace {

constexpr std::size_t many = 1000;

TEST(Relay, HandsOverPiecesOfAnyLengthInOrderOnTheCallersThread) {
  std::mt19937 random(1);
  std::vector<std::string> pieces;
  std::string expected;
  for (std::size_t piece = 0; piece < many; ++piece) {
    const std::size_t length =
        piece % 300 == 7 ? 3'000'000 : random() % (piece % 2 == 0 ? 3 : 9000);
    pieces.emplace_back(length, static_cast<char>('a' + piece % 26));
    expected += std::to_string(piece) + pieces.back();
  }
  std::string text;
  write_pieces(
      many, [&](std::size_t piece, TextBuffer& out) { out << Int(piece) << pieces[piece]; },
      [&text, caller = std::this_thread::get_id()](std::string_view more) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        text += more;
      });
  EXPECT_TRUE(text == expected);
}

TEST(Relay, ThrowsWhatTheFirstFaultyPieceThrows) {
  const auto write_piece = [](std::size_t piece, TextBuffer& out) {
    out << "text";
    if (piece == 500) throw std::range_error("first");
    if (piece == 501) throw std::domain_error("second");
  };
  EXPECT_THROW(write_pieces(many, write_piece, [](std::string_view) {}), std::range_error);
}

TEST(Relay, StopsWhenTheSinkThrows) {
  const std::string line(5000, 'x');
  int calls = 0;
  const auto sink = [&calls](std::string_view) {
    if (++calls == 3) throw std::range_error("full");
  };
  const auto write_piece = [&line](std::size_t, TextBuffer& out) { out << line; };
  EXPECT_THROW(write_pieces(many, write_piece, sink), std::range_error);
  EXPECT_EQ(calls, 3);
}

}  // namespace
}  // namespace nanozinc::engine
