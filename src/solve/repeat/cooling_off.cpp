#include "solve/repeat/cooling_off.hpp"

#include <algorithm>

#include "solve/schedule.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

/// After an interrupt: the most seconds, and the most as a share of the run so far.
constexpr double kLongestCooling = 0.4;
constexpr double kShareOfRun = 0.1;
/// Each preview takes this share of the time. They come at a progress that doubles, and end when
/// the annealing itself is cool enough to set records.
constexpr double kPreviewShare = 0.012;
constexpr double kFirstPreview = 0.09;
constexpr double kPreviewsEnd = 0.5;
/// With fewer iterations for each stop, hardly any of the plan would cool.
constexpr double kFewestForCooling = 4;

}  // namespace

CoolingOff::CoolingOff(const Context& context, const Budget& budget)
    : context_(context),
      deadline_(budget.deadline),
      seconds_(budget.deadline.seconds_left()),
      next_preview_(kFirstPreview) {}

std::optional<Budget> CoolingOff::after_interrupt(std::int64_t iterations) const {
  if (!deadline_.interrupted()) return std::nullopt;
  const double so_far = seconds_since(context_.started);
  const double seconds = std::min(kLongestCooling, kShareOfRun * so_far);
  return if_worthwhile(
      {.iterations = iterations, .deadline = deadline_.without_interrupt().within(seconds)});
}

/// Only against the clock, for a watcher must not change a plan that is repeatable.
std::optional<Budget> CoolingOff::for_preview(double progress, std::int64_t iterations) {
  if (progress < next_preview_ || progress > kPreviewsEnd || !deadline_.timed() ||
      context_.snapshots == nullptr || !context_.snapshots->is_watched()) {
    return std::nullopt;
  }
  next_preview_ = 2 * progress;
  const double seconds = std::min(kLongestCooling, kPreviewShare * seconds_);
  return if_worthwhile({.iterations = iterations, .deadline = deadline_.within(seconds)});
}

/// Another router, a worker or a road service might not answer in so short a time.
std::optional<Budget> CoolingOff::if_worthwhile(const Budget& budget) const {
  if (!context_.answers_quickly() || iterations_per_stop(context_, budget) < kFewestForCooling) {
    return std::nullopt;
  }
  return budget;
}

}  // namespace parcelate
