#pragma once

#include <numeric>

#include "rules/limits/total_limit.hpp"

namespace parcelate {

struct TimeDriven {
  static constexpr bool kOnLegs = true;

  static Needs needs(const Vehicle& vehicle) { return {.time = vehicle.max_travel_time}; }
  static Time limit(const Vehicle& vehicle, const Scale& scale) {
    return scale.time_limit(vehicle.max_travel_time);
  }
  static Time along(const RouteView& route, int first, int last) {
    return std::accumulate(route.travel + first, route.travel + last, Time{0});
  }
  static Time of(const Addition& added) { return added.travel; }
};

/// A vehicle drives no longer than its `max_travel_time`.
using TravelTimeLimit = TotalLimit<TimeDriven>;

}  // namespace parcelate
