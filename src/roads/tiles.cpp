#include "roads/tiles.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <iterator>

namespace parcelate {
namespace {

/// A request of its own costs about as much as this many cells. It is less on one machine, and more
/// where a server is far away or counts the requests.
constexpr int kCellsPerRequest = 2500;
/// The same for each row and column, as the server snaps its point and searches from it.
constexpr int kCellsPerPoint = 10;

struct Size {
  int rows = 0;
  int columns = 0;
};

int pieces_in(int length, int piece) {
  return (length + piece - 1) / piece;
}

/// The size of the pieces if `length` is cut evenly into as few as hold at most `most`.
int even_piece(int length, int most) {
  return pieces_in(length, pieces_in(length, most));
}

Size piece_size(Size whole, int points) {
  const int shorter = even_piece(std::min(whole.rows, whole.columns), points / 2);
  const int longer = even_piece(std::max(whole.rows, whole.columns), points - shorter);
  return whole.rows <= whole.columns ? Size{shorter, longer} : Size{longer, shorter};
}

/// What the requests for a tile cost the server, counted in cells.
double work_for(Size whole, int points) {
  const Size piece = piece_size(whole, points);
  const double down = pieces_in(whole.rows, piece.rows);
  const double across = pieces_in(whole.columns, piece.columns);
  return static_cast<double>(whole.rows) * whole.columns +
         kCellsPerPoint * (whole.rows * across + whole.columns * down) +
         kCellsPerRequest * down * across;
}

/// The columns that one row wants.
struct WantedRow {
  int row = 0;
  int count = 0;
  std::vector<std::uint64_t> columns;
  int difference = 0;  ///< from the row that leads the next band
};

bool wants(const WantedRow& row, int column) {
  return (row.columns[column / 64] >> (column % 64) & 1) != 0;
}

std::vector<WantedRow> wanted_rows(const Tile& whole, const std::vector<bool>& wanted) {
  const std::size_t width = whole.to.size();
  std::vector<WantedRow> rows;
  for (int row = 0; row < std::ssize(whole.from); ++row) {
    WantedRow entry{.row = row, .columns = std::vector<std::uint64_t>(width / 64 + 1)};
    for (std::size_t column = 0; column < width; ++column) {
      if (!wanted[row * width + column]) continue;
      entry.columns[column / 64] |= std::uint64_t{1} << (column % 64);
      ++entry.count;
    }
    if (entry.count > 0) rows.push_back(std::move(entry));
  }
  return rows;
}

/// How many of the first rows make a band, which is a set of rows that are requested together: as
/// many as bring the most wanted cells for the server's work.
int band_size(const std::vector<WantedRow>& rows, int points) {
  std::vector<std::uint64_t> columns(rows.front().columns.size());
  Size band;
  double wanted = 0;
  double best_yield = 0;
  int best = 0;
  for (const WantedRow& row : rows) {
    ++band.rows;
    for (std::size_t word = 0; word < columns.size(); ++word) {
      band.columns += std::popcount(row.columns[word] & ~columns[word]);
      columns[word] |= row.columns[word];
    }
    wanted += row.count;
    if (const double yield = wanted / work_for(band, points); yield >= best_yield) {
      best_yield = yield;
      best = band.rows;
    }
  }
  return best;
}

/// Takes out the next band: the row that wants most columns, and those that want similar ones.
std::vector<WantedRow> take_band(std::vector<WantedRow>& rows, int points) {
  const WantedRow leader = *std::ranges::max_element(rows, {}, &WantedRow::count);
  for (WantedRow& row : rows) {
    row.difference = 0;
    for (std::size_t word = 0; word < row.columns.size(); ++word) {
      row.difference += std::popcount(row.columns[word] ^ leader.columns[word]);
    }
  }
  std::ranges::sort(rows, {},
                    [](const WantedRow& row) { return std::pair(row.difference, row.row); });
  const int size = band_size(rows, points);
  std::vector<WantedRow> band(std::make_move_iterator(rows.begin()),
                              std::make_move_iterator(rows.begin() + size));
  rows.erase(rows.begin(), rows.begin() + size);
  std::ranges::sort(band, {}, &WantedRow::row);
  return band;
}

std::vector<int> piece_of(const std::vector<int>& places, int start, int size) {
  return {places.begin() + start,
          places.begin() + std::min<std::ptrdiff_t>(start + size, std::ssize(places))};
}

}  // namespace

void sort_without_repeats(std::vector<int>& places) {
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
}

std::vector<Tile> cut_tile(const Tile& tile, int points) {
  if (tile.from.empty() || tile.to.empty()) return {};
  const auto [height, width] =
      piece_size({static_cast<int>(tile.from.size()), static_cast<int>(tile.to.size())}, points);
  std::vector<Tile> pieces;
  for (int row = 0; row < std::ssize(tile.from); row += height) {
    for (int column = 0; column < std::ssize(tile.to); column += width) {
      pieces.push_back({piece_of(tile.from, row, height), piece_of(tile.to, column, width)});
    }
  }
  return pieces;
}

std::vector<Tile> cover_cells(const Tile& whole, const std::vector<bool>& wanted, int points) {
  std::vector<Tile> tiles;
  for (std::vector<WantedRow> rows = wanted_rows(whole, wanted); !rows.empty();) {
    const std::vector<WantedRow> band = take_band(rows, points);
    // Until the end, tiles hold positions in the band and in `whole.to`.
    Tile span;
    for (int row = 0; row < std::ssize(band); ++row) span.from.push_back(row);
    for (int column = 0; column < std::ssize(whole.to); ++column) {
      const auto wants_it = [column](const WantedRow& row) { return wants(row, column); };
      if (std::ranges::any_of(band, wants_it)) span.to.push_back(column);
    }
    for (Tile& tile : cut_tile(span, points)) {
      std::erase_if(tile.from, [&](int row) {
        return std::ranges::none_of(tile.to, [&](int column) { return wants(band[row], column); });
      });
      for (int& row : tile.from) row = whole.from[band[row].row];
      for (int& column : tile.to) column = whole.to[column];
      if (!tile.from.empty()) tiles.push_back(std::move(tile));
    }
  }
  return tiles;
}

std::vector<Tile> cover_pairs(std::vector<std::pair<int, int>> pairs) {
  // Hardly more than one cell of each row is wanted, so these tiles stay small.
  constexpr std::size_t kMostCells = 1000;
  std::ranges::sort(pairs);
  std::vector<Tile> tiles;
  for (const auto& [from, to] : pairs) {
    if (tiles.empty() || tiles.back().from.size() * tiles.back().to.size() >= kMostCells) {
      tiles.emplace_back();
    }
    Tile& tile = tiles.back();
    if (tile.from.empty() || tile.from.back() != from) tile.from.push_back(from);
    const auto position = std::ranges::lower_bound(tile.to, to);
    if (position == tile.to.end() || *position != to) tile.to.insert(position, to);
  }
  return tiles;
}

}  // namespace parcelate
