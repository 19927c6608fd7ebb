// Tight packings of rectangles, for which the back end reasons about wasted space.
#include <fmt/format.h>

#include <algorithm>

#include "../../api/fixtures.hpp"
#include "dice.hpp"

namespace nanozinc {
namespace {

struct Piece {
  int x, y, width, height;

  bool is_apart_from(const Piece& other) const {
    return x + width <= other.x || other.x + other.width <= x || y + height <= other.y ||
           other.y + other.height <= y;
  }
};

/// Cuts pieces in two until there are so many.
std::vector<Piece> cut_up(Dice& dice, Piece box, std::size_t count) {
  std::vector<Piece> pieces{box};
  while (pieces.size() < count) {
    Piece& piece = pieces[dice.between(0, static_cast<int>(pieces.size()) - 1)];
    Piece rest = piece;
    int Piece::*const side = dice.one_in(2) ? &Piece::width : &Piece::height;
    if (piece.*side == 1) continue;
    piece.*side = dice.between(1, piece.*side - 1);
    rest.*side -= piece.*side;
    pieces.push_back(rest);
  }
  return pieces;
}

std::uint64_t count_packings(const Piece& box, std::vector<Piece>& pieces, std::ptrdiff_t placed) {
  if (placed == std::ssize(pieces)) return 1;
  std::uint64_t count = 0;
  Piece& next = pieces[placed];
  const auto is_apart = [&next](const Piece& other) { return next.is_apart_from(other); };
  for (next.x = box.x; next.x + next.width <= box.x + box.width; ++next.x) {
    for (next.y = box.y; next.y + next.height <= box.y + box.height; ++next.y) {
      if (std::all_of(pieces.begin(), pieces.begin() + placed, is_apart))
        count += count_packings(box, pieces, placed + 1);
    }
  }
  return count;
}

Program packing_of(const Piece& box, const std::vector<Piece>& pieces) {
  std::vector<int> widths;
  std::vector<int> heights;
  for (const Piece& piece : pieces) {
    widths.push_back(piece.width);
    heights.push_back(piece.height);
  }
  return Program::from_string(fmt::format(
      R"(include "diffn.mzn";
         array[int] of int: w = [{}]; array[int] of int: h = [{}];
         array[index_set(w)] of var {}..999: x; array[index_set(w)] of var {}..999: y;
         constraint forall(i in index_set(w))(x[i] + w[i] <= {} /\ y[i] + h[i] <= {});
         constraint diffn(x, y, w, h);
         solve :: seq_search([int_search(x, smallest, indomain_min),
                              int_search(y, smallest, indomain_min)]) satisfy;)",
      fmt::join(widths, ","), fmt::join(heights, ","), box.x, box.y, box.x + box.width,
      box.y + box.height));
}

TEST(TightPacking, HasTheSolutionsOfBruteForce) {
  std::uint64_t packings = 0;
  for (unsigned seed = 0; seed < scaled(150); ++seed) {
    Dice dice(seed);
    const Piece box{dice.between(-4, 3), dice.between(-4, 3), dice.between(4, 9),
                    dice.between(5, 9)};
    std::vector<Piece> pieces = cut_up(dice, box, dice.between(3, 6));
    // These leave a little room, or may leave no packing.
    if (dice.one_in(2) && pieces.back().width > 1) --pieces.back().width;
    if (dice.one_in(3)) std::swap(pieces.front().width, pieces.front().height);

    Instance instance(packing_of(box, pieces));
    const std::uint64_t expected = count_packings(box, pieces, 0);
    ASSERT_EQ(GecodeSolver(instance).solve({.all_solutions = true}).statistics.solutions, expected)
        << "seed " << seed;
    packings += expected;
  }
  EXPECT_GT(packings, 1000U);
}

TEST(TightPacking, SeesAHoleBeforeTheLastPieceIsPlaced) {
  Dice dice(1);
  const Piece box{0, 0, 300, 200};
  Instance instance(packing_of(box, cut_up(dice, box, 12)));
  EXPECT_TRUE(GecodeSolver(instance).solve({.fail_limit = 20'000}).solution);
}

}  // namespace
}  // namespace nanozinc
