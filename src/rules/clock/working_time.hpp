#pragma once

#include <algorithm>
#include <vector>

#include "rules/clock/working_span.hpp"
#include "rules/rule.hpp"

namespace parcelate {

/// A route takes no longer than its vehicle's `max_working_time` from leaving to ending, with
/// waiting and breaks. The vehicle may leave late for that.
struct WorkingTime : Rule {
  using PerType = Time;
  using State = WorkingSpan;

  std::vector<PerType> limits;

  static Needs needs(const Vehicle& vehicle) { return {.time = vehicle.max_working_time}; }
  static PerType compile(const Source& source, const Vehicle& vehicle);
  static WorkingTime build(const Source& /*source*/, const std::vector<PerType>& types) {
    return {.limits = types};
  }
  [[nodiscard]] WorkingTime cut(const Cut& cut) const { return {.limits = cut.per_type(limits)}; }
  [[nodiscard]] bool used() const {
    return std::ranges::any_of(limits, [](Time limit) { return limit != kUnlimited; });
  }
  static bool positional() { return true; }

  [[nodiscard]] Time spare_time(const RouteView& route, const State& state, Excess most) const;
  [[nodiscard]] Excess price(const RouteView& route, const State& state,
                             const Splice& splice) const;
  void update(const RouteView& route, State& state) const;
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const {
    return route.size == 0 ? 0 : price(route, state, unchanged(route));
  }
  [[nodiscard]] Time start(const RouteView& route) const;
};

}  // namespace parcelate
