#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace parcelate {

/// How the length of each edge is rounded. Travel time equals the rounded length.
enum class Rounding {
  dimacs,   ///< cut to one decimal
  nearest,  ///< to the nearest integer, halves up
  exact,    ///< to the nearest thousandth, halves up
  none,
};

struct Point {
  double x = 0;
  double y = 0;
};

/// Service starts within the window. A vehicle that comes early waits.
struct TimeWindow {
  double earliest = 0;
  double latest = std::numeric_limits<double>::infinity();
};

struct Stop {
  Point position;
  double demand = 0;
  double service = 0;
  TimeWindow window;
};

/// A capacitated routing problem, in the user's own units.
struct Problem {
  std::string name;
  /// Plans name a stop by its index here. Index 0 is the depot: routes start and end within its
  /// window, and its demand and service are zero.
  std::vector<Stop> stops;
  /// The length of the edge from i to j, at `i * stops.size() + j`. If empty, edges are straight
  /// lines between the positions.
  std::vector<double> matrix;
  /// False if a matrix is all there is to tell where the stops lie.
  bool has_positions = true;
  double capacity = std::numeric_limits<double>::infinity();
  /// The most routes that a plan may have; unlimited if unset.
  std::optional<int> vehicles;
  Rounding rounding = Rounding::none;
};

}  // namespace parcelate
