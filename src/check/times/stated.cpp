#include "check/times/stated.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "check/steps.hpp"
#include "problem/features.hpp"
#include "problem/range.hpp"

namespace parcelate::checker {
namespace {

/// A stated schedule must save this share of the route's cost to replace the checker's. Times that
/// were rounded up linger a little at each step, which in traffic can save a trifle.
constexpr double kRealSaving = 1e-7;
constexpr double kRealSavingByLingering = 1e-4;

double end_of(const Step& step) {
  return std::max(begin_of(step), step.departure);
}

bool has_sound_times(const Step& step) {
  return allowed::kCoordinate.contains(step.arrival) && allowed::kCoordinate.contains(step.wait) &&
         allowed::kCoordinate.contains(step.departure);
}

bool has_whole_times(const Step& step) {
  return step.arrival == std::floor(step.arrival) && step.wait == std::floor(step.wait);
}

/// Whether a step can be on that leg of the journey, or end it.
bool belongs_to(const Journey& journey, int leg, const Step& step) {
  if (step.kind == Step::Kind::rest) {
    return step.index >= 0 && step.index < std::ssize(journey.breaks);
  }
  if (!is_visit(step)) return true;
  if (leg == std::ssize(journey.visits)) return false;
  // Several depots may stand for the place of a reload.
  const Visit& visit = journey.visits[leg];
  return visit.is_reload ? step.kind == Step::Kind::reload : step.index == visit.stop;
}

/// Unset if the steps are not those of this journey.
std::optional<Schedule> schedule_as_stated(const Journey& journey, std::span<const Step> steps) {
  if (steps.empty() || !std::ranges::all_of(steps, has_sound_times)) return std::nullopt;
  const Step& first = steps.front();
  Schedule schedule{.departure = first.kind == Step::Kind::start ? end_of(first) : first.arrival};
  double left = schedule.departure;
  for (const Step& step : steps) {
    const int leg = static_cast<int>(schedule.begins.size());
    if (!belongs_to(journey, leg, step)) return std::nullopt;
    if (is_visit(step)) {
      schedule.begins.push_back(begin_of(step));
      schedule.ends.push_back(end_of(step));
    } else if (is_break(step)) {
      const int rest = step.kind == Step::Kind::rest ? step.index : Pause::kDrivingBreak;
      schedule.pauses.push_back({leg, rest, step.arrival - left, begin_of(step), end_of(step)});
    }
    left = end_of(step);
  }
  if (schedule.begins.size() != journey.visits.size()) return std::nullopt;
  return schedule;
}

/// The same choices, with no waiting but for windows and for a ride's sake.
Schedule without_lingering(const Journey& journey, Schedule schedule) {
  schedule.ends.clear();
  for (int visit = 0; visit < std::ssize(journey.visits); ++visit) {
    if (!journey.visits[visit].begins_a_ride()) schedule.begins[visit] = 0;
  }
  for (Pause& pause : schedule.pauses) pause.begin = pause.end = 0;
  return schedule;
}

/// Drops driving breaks that are not due, for as long as that breaks no rule.
Timed without_needless_breaks(const Journey& journey, Timed timed) {
  while (timed.outcome.needless_pause) {
    Schedule fewer = timed.schedule;
    const Pause dropped = fewer.pauses[*timed.outcome.needless_pause];
    const auto next = fewer.pauses.erase(fewer.pauses.begin() + *timed.outcome.needless_pause);
    if (next != fewer.pauses.end() && next->leg == dropped.leg) {
      next->drive = dropped.drive.value_or(0) + next->drive.value_or(0);
    }
    Timed trial = replayed(journey, std::move(fewer));
    if (timed.outcome.legal && !trial.outcome.legal) break;
    timed = std::move(trial);
  }
  return timed;
}

void keep_if_cheaper(const Journey& journey, Timed timed, double saving, Times& times) {
  if (!timed.outcome.legal) return;
  if (times.best) {
    const double cost = times.best->outcome.cost;
    const double least =
        saving * (cost_without_times(journey) + cost) + 4 * journey.noise() * journey.rate_sum();
    if (cost - timed.outcome.cost <= least) return;
  }
  times.best = std::move(timed);
}

}  // namespace

Times times_of(const Journey& journey, std::span<const Step> stated,
               const ScheduleOptions& options) {
  Times times{.best = cheapest_schedule(journey, options)};
  const std::optional<Schedule> schedule = schedule_as_stated(journey, stated);
  if (!schedule || (times.best && journey.rate_sum() == 0)) return times;

  Timed exact = replayed(journey, *schedule);
  Timed prompt =
      without_needless_breaks(journey, replayed(journey, without_lingering(journey, *schedule)));
  const double roughly = exact.outcome.cost;
  if (prompt.outcome.legal) times.stated_cost = prompt.outcome.cost;
  if (exact.outcome.legal) times.stated_cost = exact.outcome.cost;
  if (std::ranges::all_of(stated, has_whole_times)) times.stated_cost_error = journey.rate_sum();
  const Schedule guide = prompt.schedule;
  keep_if_cheaper(journey, std::move(prompt), kRealSaving, times);
  keep_if_cheaper(journey, without_needless_breaks(journey, std::move(exact)),
                  kRealSavingByLingering, times);

  // Rounded times may miss a limit by a fraction, and still show when to leave and rest.
  if (times.stated_cost ||
      (times.best && times.best->outcome.cost <= roughly + times.stated_cost_error)) {
    return times;
  }
  ScheduleOptions guided = options;
  guided.guide = &guide;
  if (std::optional<Timed> timed = cheapest_schedule(journey, guided)) {
    keep_if_cheaper(journey, std::move(*timed), kRealSaving, times);
  }
  return times;
}

}  // namespace parcelate::checker
