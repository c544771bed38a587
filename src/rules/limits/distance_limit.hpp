#pragma once

#include <cstdint>

#include "rules/limits/total_limit.hpp"

namespace parcelate {

struct DistanceDriven {
  static Needs needs(const Vehicle& vehicle) { return {.distance = vehicle.max_distance}; }
  static std::int64_t limit(const Vehicle& vehicle, const Scale& scale) {
    return scale.distance_limit(vehicle.max_distance);
  }
  static const Length* on_legs(const RouteView& route) { return route.distance; }
  static std::int64_t added_by(const Addition& added) { return added.distance; }
};

/// A route is no longer than its vehicle's `max_distance`.
using DistanceLimit = TotalLimit<DistanceDriven>;

}  // namespace parcelate
