#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "rules/clock/break_leaps.hpp"
#include "rules/clock/break_walk.hpp"
#include "rules/clock/stop_times.hpp"
#include "rules/rule.hpp"

namespace parcelate {

/// A vehicle that serves any stop takes all the breaks of its `Shift`, in order.
struct Breaks : Rule {
  /// Whether there are any.
  using PerType = char;

  struct State {
    /// Travel and service.
    Time work = 0;
  };

  std::vector<PerType> has_breaks;

  static PerType compile(const Source& source, const Vehicle& vehicle) {
    return source.scale.timed && !source.scale.working_day && !vehicle.breaks.empty() ? 1 : 0;
  }
  static Breaks build(const Source& /*source*/, const std::vector<PerType>& types) {
    return {.has_breaks = types};
  }
  [[nodiscard]] Breaks cut(const Cut& cut) const {
    return {.has_breaks = cut.per_type(has_breaks)};
  }
  [[nodiscard]] bool used() const { return std::ranges::count(has_breaks, 1) > 0; }
  static bool positional() { return true; }

  static Time spare_time(const RouteView& route, const State& state, Excess /*most*/) {
    return route.shift->closes - route.shift->opens - route.shift->break_time - state.work;
  }
  static Excess price(const RouteView& route, const State& /*state*/, const Splice& splice) {
    if (route.shift->breaks.empty() || sure_finish(route, splice) < kTooLate) return 0;
    return breaks_fit(route, splice) ? 0 : kForbidden;
  }

  static void update(const RouteView& route, State& state) {
    const Visit* visits = route.times->visits_of(route.handling);
    state.work = std::accumulate(route.travel, route.travel + route.size + 1, Time{0});
    for (const int stop : route.between_depots()) state.work += visits[stop].duration;
  }
  static bool follow(const RouteView& route, State& state, const Addition& added) {
    const Visit* visits = route.times->visits_of(route.handling);
    state.work += added.travel + visits[added.stop].duration + visits[added.delivery].duration +
                  visits[added.reload].duration;
    return true;
  }
  static Excess judge(const RouteView& route, const State& state) {
    return route.size == 0 ? 0 : price(route, state, unchanged(route));
  }
};

}  // namespace parcelate
