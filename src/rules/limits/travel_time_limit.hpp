#pragma once

#include "rules/limits/total_limit.hpp"

namespace parcelate {

struct TimeDriven {
  static Needs needs(const Vehicle& vehicle) { return {.time = vehicle.max_travel_time}; }
  static Time limit(const Vehicle& vehicle, const Scale& scale) {
    return scale.time_limit(vehicle.max_travel_time);
  }
  static const Length* on_legs(const RouteView& route) { return route.travel; }
  static Time added_by(const Addition& added) { return added.travel; }
};

/// A vehicle drives no longer than its `max_travel_time`.
using TravelTimeLimit = TotalLimit<TimeDriven>;

}  // namespace parcelate
