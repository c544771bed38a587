#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>

#include "base/deadline.hpp"
#include "instance/working_plan.hpp"
#include "parcelate/options.hpp"

namespace parcelate {

using SolutionWatcher = std::function<void(Solution)>;

/// Hands ever better plans to a watcher during the search, so seldom that the search keeps most of
/// its time.
class Snapshots {
 public:
  /// The watcher may be empty.
  Snapshots(SolutionWatcher watch, Objective objective, const Deadline& deadline)
      : watch_(std::move(watch)), objective_(objective), deadline_(deadline) {}

  [[nodiscard]] bool is_watched() const { return static_cast<bool>(watch_); }

  void offer(const PlanSummary& standing, const std::function<Solution()>& make) {
    if (!watch_) return;
    const Rank rank{standing.score.unserved,
                    objective_ == Objective::vehicles ? standing.routes : 0, standing.score};
    const double pause = std::max(kShortestPause, kPausePerSecondTaken * seconds_taken_);
    if ((best_ && !(rank < *best_)) || (last_ && seconds_since(*last_) < pause)) return;
    if (deadline_.seconds_left() <= 2 * seconds_taken_) return;
    const Clock::time_point began = Clock::now();
    watch_(make());
    best_ = rank;
    seconds_taken_ = seconds_since(began);
    last_ = Clock::now();
  }

  /// For when what routes cost has changed, so that earlier scores do not compare.
  void forget_best() { best_.reset(); }
  /// For a plan that was made only to be watched: the next offer may be long in coming.
  void end_pause() { last_.reset(); }

 private:
  using Rank = std::tuple<std::int64_t, int, Score>;

  static constexpr double kShortestPause = 0.25;
  static constexpr double kPausePerSecondTaken = 19;

  SolutionWatcher watch_;
  Objective objective_;
  Deadline deadline_;
  std::optional<Rank> best_;
  std::optional<Clock::time_point> last_;
  double seconds_taken_ = 0;
};

}  // namespace parcelate
