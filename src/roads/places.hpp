#pragma once

#include <span>
#include <vector>

#include "parcelate/problem.hpp"

namespace parcelate {

/// The distinct positions of some stops, to the six decimals that OSRM reads. They are numbered
/// along a Hilbert curve, so places with near numbers lie near each other.
struct Places {
  std::vector<Point> positions;
  /// For each stop.
  std::vector<int> place_of;
};

/// The positions must be longitudes and latitudes.
Places find_places(std::span<const Stop> stops);

}  // namespace parcelate
