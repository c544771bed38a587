#pragma once

#include <optional>
#include <span>

#include "check/journey.hpp"
#include "check/times/cheapest.hpp"

namespace parcelate::checker {

/// The times of a journey for which a plan may state its own.
struct Times {
  /// Unset if no legal schedule was found.
  std::optional<Timed> best;
  /// What the stated times add to the cost, if they are legal, and how far rounding them to whole
  /// numbers may have changed that.
  std::optional<double> stated_cost;
  double stated_cost_error = 0;
};

/// Takes the checker's own schedule, unless the stated one is legal and really cheaper. `stated` is
/// ignored if it is empty or does not list the journey's visits.
Times times_of(const Journey& journey, std::span<const Step> stated,
               const ScheduleOptions& options = {});

}  // namespace parcelate::checker
