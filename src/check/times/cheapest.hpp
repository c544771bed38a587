#pragma once

#include <optional>

#include "check/journey.hpp"
#include "check/times/schedule.hpp"

namespace parcelate::checker {

struct ScheduleOptions {
  /// Where that costs nothing, the vehicle leaves so soon that this delay makes it no later than
  /// any window or due time.
  double reserve = 0;
  /// Whether any legal schedule will do.
  bool any = false;
  /// See `BreakPlacer`.
  const Schedule* guide = nullptr;
};

/// The cheapest legal schedule; of those, the least late, the first to finish and the last to
/// leave. docs/timetables.md says for which rules that is exact.
std::optional<Timed> cheapest_schedule(const Journey& journey, const ScheduleOptions& options = {});

}  // namespace parcelate::checker
