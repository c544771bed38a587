#include "roads/tiles.hpp"

#include <gmock/gmock.h>

#include <set>

#include "town.hpp"

namespace parcelate::test {
namespace {

using PairSet = std::multiset<std::pair<int, int>>;

PairSet pairs_in(const std::vector<Tile>& tiles, int points) {
  PairSet pairs;
  for (const Tile& tile : tiles) {
    EXPECT_FALSE(tile.from.empty() || tile.to.empty());
    EXPECT_LE(points_of(tile), points);
    for (const int from : tile.from) {
      for (const int to : tile.to) pairs.emplace(from, to);
    }
  }
  return pairs;
}

/// Checks the cover of the wanted cells of a square, and returns its tiles and its unwanted cells.
std::pair<std::size_t, std::size_t> cover_of(int size, const std::function<bool(int, int)>& wants,
                                             int points = 200) {
  std::vector<bool> wanted;
  PairSet pairs;
  for (int cell = 0; cell < size * size; ++cell) {
    wanted.push_back(wants(cell / size, cell % size));
    if (wanted.back()) pairs.emplace(1000 + cell / size, 5000 + cell % size);
  }
  const std::vector<Tile> tiles =
      cover_cells({numbers(1000, size), numbers(5000, size)}, wanted, points);
  const PairSet covered = pairs_in(tiles, points);
  EXPECT_TRUE(std::ranges::includes(covered, pairs));
  return {tiles.size(), covered.size() - pairs.size()};
}

TEST(Tiles, CutsHoldEachPairOnce) {
  for (const int points : {2, 3, 7, 50}) {
    for (const int rows : {1, 4, 26, 61}) {
      const Tile whole{numbers(0, rows), numbers(100, 27)};
      EXPECT_EQ(pairs_in(cut_tile(whole, points), points), pairs_in({whole}, 100));
    }
  }
}

TEST(Tiles, CutsAreSquareUnlessTheTileIsThin) {
  EXPECT_EQ(cut_tile({numbers(0, 300), numbers(0, 300)}, 200).size(), 9);
  EXPECT_EQ(cut_tile({numbers(0, 1990), numbers(0, 1)}, 200).size(), 10);
}

TEST(Tiles, CoverAllOrNothingWithoutWaste) {
  EXPECT_THAT(cover_of(200, [](int, int) { return true; }), testing::Pair(4, 0));
  EXPECT_THAT(cover_of(200, [](int, int) { return false; }), testing::Pair(0, 0));
}

TEST(Tiles, CoverTheRowsAndColumnsOfNewStopsWithLittleWaste) {
  const auto is_new = [](int from, int to) { return from % 15 == 0 || to % 15 == 0; };
  EXPECT_THAT(cover_of(300, is_new), testing::Pair(testing::Le(4), testing::Le(1500)));
}

TEST(Tiles, CoverAFewNewStopsWithoutTheKnownTripsThatALargeRequestCouldHold) {
  const auto is_new = [](int from, int to) { return from % 100 == 0 || to % 100 == 0; };
  EXPECT_THAT(cover_of(500, is_new, 1000), testing::Pair(2, 0));
}

TEST(Tiles, CoverTheCornersThatTwoOverlappingRegionsLeave) {
  const auto is_corner = [](int from, int to) {
    return std::min(from, to) < 80 && std::max(from, to) >= 220;
  };
  EXPECT_THAT(cover_of(300, is_corner), testing::Pair(2, testing::Le(1000)));
}

TEST(Tiles, CoverScatteredCellsInFewRequests) {
  const auto is_scattered = [](int from, int to) { return (from * 31 + to * 17) % 293 == 0; };
  EXPECT_LE(cover_of(300, is_scattered).first, 9);
}

TEST(Tiles, CoverRowsThatAllDifferInFewRequests) {
  const auto is_patchy = [](int from, int to) {
    return (from * 7919 + 13) * (to + 101) % 1009 < 100;
  };
  EXPECT_LE(cover_of(300, is_patchy).first, 12);
}

TEST(Tiles, CoverTheLegsOfRoutesInSmallTiles) {
  std::vector<std::pair<int, int>> legs(640);
  for (int stop = 0; stop < 640; ++stop) legs[stop] = {stop, (stop * 7 + 1) % 640};
  const std::vector<Tile> tiles = cover_pairs(legs);
  EXPECT_EQ(tiles.size(), 20);
  EXPECT_TRUE(std::ranges::includes(pairs_in(tiles, 64), legs));
}

}  // namespace
}  // namespace parcelate::test
