#pragma once

#include <span>
#include <utility>
#include <vector>

/// Plans the requests for a set of pairs. A server works for each point of a request and for each
/// cell, so the best tile is square and holds only pairs that are wanted.
namespace parcelate {

/// The trips from each of some places to each of others.
struct Tile {
  std::vector<int> from;
  std::vector<int> to;
};

inline int points_of(const Tile& tile) {
  return static_cast<int>(tile.from.size() + tile.to.size());
}

void sort_without_repeats(std::vector<int>& places);

/// Even pieces of at most `points` rows plus columns, which is at least 2.
std::vector<Tile> cut_tile(const Tile& tile, int points);

/// Tiles that cover those cells of `whole` that are `wanted`, which is given row by row.
std::vector<Tile> cover_cells(const Tile& whole, const std::vector<bool>& wanted, int points);

/// Tiles that cover single pairs, such as the legs of routes.
std::vector<Tile> cover_pairs(std::vector<std::pair<int, int>> pairs);

}  // namespace parcelate
