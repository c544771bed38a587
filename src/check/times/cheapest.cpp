#include "check/times/cheapest.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "check/times/bounds.hpp"
#include "check/times/break_placer.hpp"
#include "problem/features.hpp"

namespace parcelate::checker {
namespace {

/// The labels that a plan's routes may handle in all, before they only sample the departures that
/// are left. With breaks each label takes longer, and many horizons change nothing.
constexpr double kEffortWithoutPauses = 2e7;
constexpr double kEffortWithPauses = 3e6;
constexpr double kMostEffortWithPauses = 5e5;
constexpr long kFewestSamples = 4;
constexpr long kMostSamples = 24;
constexpr double kMoment = 0.001;
/// Of the best departures, how many are tried if noise makes `replay` refuse one.
constexpr int kMostReplays = 8;

struct Found {
  Schedule schedule;
  Merit merit;
};

/// After this, no window opens or closes and no pace changes, so leaving later gains nothing.
double last_change_of(const Journey& journey, const Bounds& bounds) {
  double last = journey.departure.earliest;
  for (int leg = 0; leg < std::ssize(journey.legs); ++leg) {
    const Pace pace = journey.pace_of(leg);
    if (pace.periods() > 0) last = std::max(last, pace.start_of(pace.periods()));
    if (leg > 0) last = std::max(last, bounds.windows_of(leg - 1).back().earliest);
  }
  for (const Break& rest : journey.breaks) last = std::max(last, windows_of(rest).back().earliest);
  return last;
}

/// Tries the departures at which the cost bends or jumps, for a journey that takes all its breaks.
class DepartureSearch {
 public:
  DepartureSearch(const Journey& journey, const Bounds& bounds, const ScheduleOptions& options)
      : journey_(journey),
        options_(options),
        placer_(journey, bounds, options.guide),
        noise_(journey.noise()),
        last_(std::min(bounds.latest_departure(),
                       last_change_of(journey, bounds) + options.reserve)) {}

  std::optional<Found> run() && {
    sweep();
    for (int tries = 0; tries < kMostReplays && best_ != kNone; ++tries) {
      const Trial best = trials_[best_];
      for (const double departure : {with_reserve(), best.departure}) {
        if (std::optional<Found> found = confirm(departure, *best.merit)) return found;
      }
      trials_[best_].merit.reset();
      best_ = kNone;
      for (int trial = 0; trial < std::ssize(trials_); ++trial) keep_if_best(trial);
    }
    return std::nullopt;
  }

 private:
  static constexpr int kNone = -1;

  struct Trial {
    double departure = 0;
    std::optional<Merit> merit;
  };

  [[nodiscard]] long effort_allowed() const {
    if (!journey_.has_pauses()) return std::lround(kEffortWithoutPauses * journey_.share);
    return std::lround(std::min(kEffortWithPauses * journey_.share, kMostEffortWithPauses));
  }

  void sweep() {
    const long effort = effort_allowed();
    if (options_.guide != nullptr) try_around(options_.guide->departure);
    for (double departure = journey_.departure.earliest;;) {
      const double horizon = try_departure(departure);
      if (departure >= last_ || is_settled()) return;
      if (placer_.effort() > effort) return sample_after(departure);
      departure = std::min(last_, step_from(departure, horizon));
    }
  }

  /// Tries evenly spaced departures, and then looks on both sides of the best, ever nearer.
  void sample_after(double first) {
    const long samples = std::clamp(std::ssize(trials_) / 2, kFewestSamples, kMostSamples);
    double step = (last_ - first) / static_cast<double>(samples);
    for (long sample = 1; sample <= samples && !is_settled(); ++sample) {
      try_exactly(std::min(last_, first + step * static_cast<double>(sample)));
    }
    for (long round = 0; round < (samples + 4) / 2 && best_ != kNone && !options_.any; ++round) {
      step /= 2;
      const double middle = trials_[best_].departure;
      if (middle - step > first) try_exactly(middle - step);
      if (middle + step > first && middle + step <= last_) try_exactly(middle + step);
    }
  }

  /// A file may have rounded the time either way.
  void try_around(double departure) {
    for (const double error : {-0.5, 0.0, 0.5}) {
      try_exactly(std::clamp(departure + error, journey_.departure.earliest, last_));
    }
  }

  void try_exactly(double departure) { add_trial({departure, placer_.run({departure})}); }

  /// Returns the horizon.
  double try_departure(double departure) {
    const std::optional<Merit> just_after = placer_.run({departure, 1});
    const double horizon = placer_.sweep().horizon();
    if (!placer_.sweep().met_a_limit()) {
      add_trial({departure, just_after});
      return horizon;
    }
    const std::optional<Merit> merit = placer_.run({departure});
    add_trial({departure, merit});
    // In traffic it can pay to miss one window for the next, and by as little as possible.
    if (just_after && (!merit || just_after->cost < merit->cost - noise_)) {
      try_exactly(departure + std::min(horizon, std::max(kMoment, 100 * noise_)));
    }
    return horizon;
  }

  void add_trial(const Trial& trial) {
    trials_.push_back(trial);
    keep_if_best(static_cast<int>(trials_.size()) - 1);
  }

  void keep_if_best(int index) {
    const Trial& trial = trials_[index];
    if (!trial.merit) return;
    const int order = best_ == kNone ? -1 : trial.merit->compare(*trials_[best_].merit, noise_);
    if (order < 0 || (order == 0 && trial.departure > trials_[best_].departure)) best_ = index;
  }

  /// Whether no departure after the last one tried can matter.
  [[nodiscard]] bool is_settled() const {
    if (best_ == kNone) return false;
    if (options_.any) return true;
    const Trial& best = trials_[best_];
    const Trial& last = trials_.back();
    if (last.departure < best.departure + options_.reserve) return false;
    const double least = placer_.least_cost();
    if (least > best.merit->cost + noise_) return true;
    return least >= best.merit->cost - noise_ && last.merit &&
           last.merit->finish > best.merit->finish + noise_;
  }

  [[nodiscard]] double with_reserve() const {
    const Trial& best = trials_[best_];
    double first_as_good = best.departure;
    double last_in_time = best.departure;
    for (const Trial& trial : trials_) {
      if (!trial.merit || trial.merit->lateness > best.merit->lateness + noise_) continue;
      last_in_time = std::max(last_in_time, trial.departure);
      if (trial.merit->compare(*best.merit, noise_) == 0) {
        first_as_good = std::min(first_as_good, trial.departure);
      }
    }
    return std::clamp(last_in_time - options_.reserve, first_as_good, best.departure);
  }

  std::optional<Found> confirm(double departure, const Merit& expected) {
    for (const double time : {to_decimals_within_noise(departure), departure}) {
      const std::optional<Merit> merit = placer_.run({time});
      if (!merit || merit->compare(expected, 2 * noise_) > 0) continue;
      Found found{placer_.schedule(), *merit};
      if (replay(journey_, found.schedule).legal) return found;
    }
    return std::nullopt;
  }

  [[nodiscard]] double to_decimals_within_noise(double time) const {
    const double rounded = std::rint(time * 1000) / 1000;
    return std::abs(rounded - time) <= noise_ / 4 ? rounded : time;
  }

  const Journey& journey_;
  const ScheduleOptions& options_;
  BreakPlacer placer_;
  double noise_;
  double last_;
  std::vector<Trial> trials_;
  int best_ = kNone;
};

std::optional<Found> with_all_breaks(const Journey& journey, const ScheduleOptions& options) {
  const Bounds bounds(journey);
  if (!bounds.possible()) return std::nullopt;
  return DepartureSearch(journey, bounds, options).run();
}

double closing_of(const Break& rest) {
  return windows_of(rest).back().latest;
}

/// For a route that ends by `done`, and so skips the breaks that may wait until then.
std::optional<Found> done_by(const Journey& journey, double done, const ScheduleOptions& options) {
  std::vector<Break> breaks;
  std::vector<int> index_of;
  for (int index = 0; index < std::ssize(journey.breaks); ++index) {
    const Break& rest = journey.breaks[index];
    if (rest.skip_if_done && closing_of(rest) >= done) continue;
    breaks.push_back(rest);
    index_of.push_back(index);
  }
  Journey shorter = journey;
  shorter.breaks = breaks;
  shorter.deadline = std::min(journey.deadline, done);
  std::optional<Found> found = with_all_breaks(shorter, options);
  if (!found) return found;
  for (Pause& pause : found->schedule.pauses) {
    if (pause.rest != Pause::kDrivingBreak) pause.rest = index_of[pause.rest];
  }
  return found;
}

std::optional<Found> with_due_breaks(const Journey& journey, const ScheduleOptions& options) {
  std::vector<double> closings;
  for (const Break& rest : journey.breaks) {
    if (rest.skip_if_done) closings.push_back(closing_of(rest));
  }
  if (closings.empty()) return with_all_breaks(journey, options);
  std::ranges::sort(closings);
  closings.push_back(kNoLimit);
  std::optional<Found> best;
  double closed = -kNoLimit;
  for (const double done : closings) {
    if (done == closed) continue;
    std::optional<Found> found = done_by(journey, done, options);
    // A route that ends so soon takes a break that it must skip, if only to let traffic pass.
    const bool is_better =
        found && (!best || (found->merit.finish > closed &&
                            found->merit.compare(best->merit, journey.noise()) < 0));
    if (is_better) best = std::move(found);
    if (best && (options.any || journey.rate_sum() == 0)) break;
    closed = done;
  }
  return best;
}

}  // namespace

std::optional<Timed> cheapest_schedule(const Journey& journey, const ScheduleOptions& options) {
  std::optional<Found> found = with_due_breaks(journey, options);
  if (!found) return std::nullopt;
  return replayed(journey, std::move(found->schedule));
}

}  // namespace parcelate::checker
