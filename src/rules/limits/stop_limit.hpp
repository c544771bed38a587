#pragma once

#include <algorithm>
#include <cstdint>

#include "rules/limits/total_limit.hpp"
#include "rules/load/cargo.hpp"

namespace parcelate {

struct StopCount {
  static constexpr bool kOnLegs = false;

  static Needs needs(const Vehicle& /*vehicle*/) { return {}; }
  static std::int64_t limit(const Vehicle& vehicle, const Scale& /*scale*/) {
    return vehicle.max_stops ? *vehicle.max_stops : kUnlimited;
  }
  static std::int64_t along(const RouteView& route, int first, int last) {
    const std::span stops(route.stops + std::max(first, 1),
                          route.stops + std::min(last, route.size) + 1);
    return route.cargo->count_stops(stops);
  }
  static std::int64_t of(const Addition& added) { return added.delivery != 0 ? 2 : 1; }
};

/// A route has no more stops than its vehicle's `max_stops`.
using StopLimit = TotalLimit<StopCount>;

}  // namespace parcelate
