#pragma once

#include <cstdint>
#include <numeric>

#include "rules/limits/total_limit.hpp"

namespace parcelate {

struct DistanceDriven {
  static constexpr bool kOnLegs = true;

  static Needs needs(const Vehicle& vehicle) { return {.distance = vehicle.max_distance}; }
  static std::int64_t limit(const Vehicle& vehicle, const Scale& scale) {
    return scale.distance_limit(vehicle.max_distance);
  }
  static std::int64_t along(const RouteView& route, int first, int last) {
    return std::accumulate(route.distance + first, route.distance + last, std::int64_t{0});
  }
  static std::int64_t of(const Addition& added) { return added.distance; }
};

/// A route is no longer than its vehicle's `max_distance`.
using DistanceLimit = TotalLimit<DistanceDriven>;

}  // namespace parcelate
