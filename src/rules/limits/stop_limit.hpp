#pragma once

#include <cstdint>
#include <string>

#include "rules/limits/total_limit.hpp"

namespace parcelate {

struct StopCount {
  static Needs needs(const Vehicle& /*vehicle*/) { return {}; }
  static std::int64_t limit(const Vehicle& vehicle, const Scale& /*scale*/) {
    return vehicle.max_stops ? *vehicle.max_stops : kUnlimited;
  }
  static std::int64_t at_stop(const Source& /*source*/, int /*index*/,
                              const std::string& /*type*/) {
    return 1;
  }
};

/// A route has no more stops than its vehicle's `max_stops`.
using StopLimit = TotalLimit<StopCount>;

}  // namespace parcelate
