#include "rules/clock/working_time.hpp"

#include <optional>

#include "rules/clock/break_leaps.hpp"
#include "rules/clock/break_walk.hpp"
#include "rules/clock/stop_times.hpp"

namespace parcelate {
namespace {

/// The earliest start that keeps the limit, by driving the route. Leaving later never ends it
/// sooner, so a route that is too long must leave later by at least its excess. Then it fits, or it
/// misses a window and ends later.
std::optional<Time> start_within(const RouteView& route, const Splice& splice, Time limit) {
  constexpr int kMostMissedWindows = 256;
  Time start = route.shift->opens;
  for (int tries = 0; tries < kMostMissedWindows && start <= route.shift->leave_by; ++tries) {
    const Finish finish = finish_of(route, splice, start);
    if (finish.time > route.shift->closes || finish.work > limit) break;
    if (finish.time - start <= limit) return start;
    start = finish.time - limit;
  }
  return std::nullopt;
}

}  // namespace

Time WorkingTime::compile(const Source& source, const Vehicle& vehicle) {
  if (source.scale.working_day) return kUnlimited;
  const Time limit = source.scale.time_limit(vehicle.max_working_time);
  const TimeWindow hours = hours_of(source.problem, vehicle);
  return vehicle.max_working_time >= hours.latest - hours.earliest ? kUnlimited : limit;
}

Time WorkingTime::spare_time(const RouteView& route, const State& state, Excess most) const {
  const Time limit = limits[route.type];
  if (limit == kUnlimited) return kUnlimited;
  const double beyond =
      most == 0 ? 0 : static_cast<double>(most) / weight_per_share(limit, route.size + 1);
  return limit + static_cast<Time>(std::min<double>(beyond, kMaxLength)) - state.work() -
         route.shift->break_time;
}

Excess WorkingTime::price(const RouteView& route, const State& state, const Splice& splice) const {
  const Time limit = limits[route.type];
  if (limit == kUnlimited) return 0;
  const Time least = state.hours(route, splice).span;
  if (route.shift->breaks.empty() && route.times->is_simple()) {
    if (least <= limit) return 0;
    const int size = route.size + static_cast<int>(splice.added.stop != 0) +
                     static_cast<int>(splice.added.delivery != 0 || splice.added.reload != 0);
    return excess_over(least, limit, weight_per_share(limit, size));
  }
  // Only a search through the starts tells the true working time, so here no excess is priced.
  if (least > limit) return kForbidden;
  const Time sure = sure_finish(route, splice);
  if (sure < kTooLate && sure - route.shift->opens <= limit) return 0;
  return start_within(route, splice, limit) ? 0 : kForbidden;
}

void WorkingTime::update(const RouteView& route, State& state) const {
  if (limits[route.type] != kUnlimited && route.size > 0) state.update(route);
}

Time WorkingTime::start(const RouteView& route) const {
  return start_within(route, unchanged(route), limits[route.type]).value_or(route.shift->opens);
}

}  // namespace parcelate
