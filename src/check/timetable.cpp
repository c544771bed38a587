#include "check/timetable.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/plan_timetabler.hpp"
#include "check/times/eased.hpp"
#include "check/times/revision.hpp"
#include "check/times/stated.hpp"
#include "check/timing.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/roads.hpp"
#include "problem/route_vehicles.hpp"
#include "problem/units.hpp"
#include "problem/validate.hpp"

namespace parcelate {
namespace {

/// Where travel times are ours or a server's, a driver should not aim at a window's last second.
constexpr double kReserveSeconds = 900;

checker::Timed untimed_schedule(const checker::Journey& journey, double reserve) {
  std::optional<checker::Timing> timing = timing_within(journey, journey.rules.max_working_time);
  if (!timing) timing = earliest_timing(journey, journey.departure.earliest);
  if (timing->faults == 0) timing = leaving_late(journey, *timing, reserve);
  return replayed(journey, schedule_of(*timing));
}

bool may_miss_the_cheapest(const checker::Journey& journey) {
  return journey.rate_sum() > 0 && journey.has_pauses() &&
         (journey.has_rides || !journey.paces.empty());
}

void add_loads(const checker::Journey& journey, checker::Outcome& outcome) {
  std::vector<double> peaks(journey.dimensions);
  for (std::size_t cell = 0; cell < journey.loads.size(); ++cell) {
    double& peak = peaks[cell % peaks.size()];
    peak = std::max(peak, journey.loads[cell]);
  }
  for (std::size_t at = 0; at < outcome.steps.size(); ++at) {
    Step& step = outcome.steps[at];
    const int next_leg = outcome.legs[at] + (checker::is_visit(step) ? 1 : 0);
    step.load.resize(journey.dimensions);
    std::ranges::transform(journey.load_on(next_leg), peaks, step.load.begin(), without_noise);
  }
}

}  // namespace

Timetabler::Timetabler(const Problem& problem, Style style)
    : problem_(problem),
      cargo_(problem),
      reserve_(style == Style::person && (problem.roads || uses_estimates(problem))
                   ? kReserveSeconds
                   : 0),
      is_for_people_(style == Style::person && units_of(problem).time != TimeStyle::number) {}

checker::Timed Timetabler::schedule_for(const checker::Journey& journey,
                                        std::span<const Step> stated) const {
  if (is_plain(problem_)) return replayed(journey, earliest_schedule(journey));
  if (!journey.is_timed) return untimed_schedule(journey, reserve_);
  std::optional<checker::Timed> best = times_of(journey, stated, {.reserve = reserve_}).best;
  if (reserve_ > 0 && may_miss_the_cheapest(journey)) {
    // A reserve has other departures tried, but the route must cost what `check` says.
    std::optional<checker::Timed> checked = times_of(journey, stated).best;
    const double noise = 4 * journey.noise() * journey.rate_sum();
    if (checked && (!best || std::abs(best->outcome.cost - checked->outcome.cost) > noise)) {
      best = std::move(checked);
    }
  }
  return best ? std::move(*best) : replayed(journey, earliest_schedule(journey));
}

checker::Timed Timetabler::revised(const checker::Journey& journey, checker::Timed timed) const {
  if (!is_for_people_ || !timed.outcome.legal) return timed;
  checker::Revision revision(problem_, journey, std::move(timed), reserve_);
  spread_breaks(revision);
  wait_sooner(cargo_, revision);
  return std::move(revision).result();
}

Timetable Timetabler::timetable_of(const Vehicle& vehicle, const Route& route,
                                   std::span<const Step> stated) const {
  if (!serves_a_stop(problem_, route)) return {};
  const checker::Journey journey = journey_of(problem_, cargo_, vehicle, route);
  checker::Timed timed = revised(journey, schedule_for(journey, stated));
  if (!timed.outcome.legal && !is_plain(problem_)) {
    const checker::EasedJourney eased(journey);
    timed = revised(eased.journey(), schedule_for(eased.journey(), {}));
  }
  checker::Outcome& outcome = timed.outcome;
  add_loads(journey, outcome);
  return {std::move(outcome.steps), cost_with(journey, outcome.cost), outcome.lateness,
          outcome.working_time, outcome.overtime};
}

Timetable timetable_of(const Problem& problem, const Vehicle& vehicle, const Route& route) {
  return Timetabler(problem).timetable_of(vehicle, route);
}

void prefetch_legs(const Problem& problem, const Plan& plan) {
  if (!problem.roads) return;
  const RouteVehicles vehicles(problem, plan);
  std::vector<std::vector<int>> paths;
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    Route stops = plan.routes[route];
    std::erase_if(stops, [&](int stop) { return stop < 0 || stop >= std::ssize(problem.stops); });
    const Vehicle* vehicle = vehicles.of(route);
    if (vehicle != nullptr && !stops.empty()) paths.push_back(checker::path_of(*vehicle, stops));
  }
  problem.roads->prefetch(paths);
}

std::vector<Timetable> timetables(const Problem& problem, const Plan& plan) {
  validate(problem);
  require_known(problem, plan);
  const PlanTimetabler timetabler(problem, plan);
  std::vector<Timetable> result(plan.routes.size());
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    result[route] = timetabler.timetable_of(route);
  }
  return result;
}

void state_shown_times(const Problem& problem, Plan& plan) {
  if (plan.stated_times.empty()) return;
  std::vector<Timetable> shown = timetables(problem, plan);
  plan.stated_times.clear();
  for (Timetable& each : shown) plan.stated_times.push_back(std::move(each.steps));
}

}  // namespace parcelate
