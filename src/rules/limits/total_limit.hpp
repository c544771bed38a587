#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// A limit on something that adds up along a route. `Total` says what that is:
///
///     kOnLegs                    whether it lies on legs, and so depends on the order of the stops
///     needs(vehicle)             see `Rule`
///     limit(vehicle, scale)      `kUnlimited` if the vehicle has none
///     along(route, first, last)  from arriving at position `first` to leaving position `last`
///     of(added)                  what new stops add; not negative unless it lies on legs
template <class Total>
struct TotalLimit : Rule {
  using PerType = std::int64_t;

  struct State {
    std::int64_t total = 0;
    int size = 0;
  };

  std::vector<PerType> limits;
  /// For each node, how much more lies within it than the route's columns show. It is empty unless
  /// there are stretches.
  std::vector<std::int64_t> within;

  static Needs needs(const Vehicle& vehicle) { return Total::needs(vehicle); }
  static PerType compile(const Source& source, const Vehicle& vehicle) {
    return Total::limit(vehicle, source.scale);
  }
  static TotalLimit build(const Source& /*source*/, const std::vector<PerType>& types) {
    return {.limits = types};
  }

  [[nodiscard]] TotalLimit cut(const Cut& cut) const {
    TotalLimit own{.limits = cut.per_type(limits)};
    if (!own.used() || cut.stretches.empty()) return own;
    own.within.resize(cut.nodes.size());
    int node = cut.first_stretch;
    for (const Stretch& stretch : cut.stretches) {
      own.within[node++] = Total::along(*stretch.route, stretch.first, stretch.last) -
                           Total::along(*stretch.route, stretch.first, stretch.first);
    }
    return own;
  }

  [[nodiscard]] bool used() const {
    return std::ranges::any_of(limits, [](PerType limit) { return limit != kUnlimited; });
  }
  static bool positional() { return Total::kOnLegs; }

  [[nodiscard]] Excess least(int type, const State& state, const Addition& added) const {
    return Total::kOnLegs ? 0 : excess_of(type, with(state, added));
  }
  [[nodiscard]] Excess price(const RouteView& route, const State& state,
                             const Splice& splice) const {
    return excess_of(route.type, with(state, splice.added));
  }

  void update(const RouteView& route, State& state) const {
    state = {Total::along(route, 0, route.size + 1), route.size};
    if (within.empty()) return;
    for (const int stop : route.between_depots()) state.total += within[stop];
  }
  static bool follow(const RouteView& /*route*/, State& state, const Addition& added) {
    state = with(state, added);
    return true;
  }
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const {
    return route.size == 0 ? 0 : excess_of(route.type, state);
  }

  static State with(const State& state, const Addition& added) {
    return {state.total + Total::of(added),
            state.size + (added.delivery != 0 || added.reload != 0 ? 2 : 1)};
  }
  [[nodiscard]] Excess excess_of(int type, const State& state) const {
    if (state.total <= limits[type]) return 0;
    return excess_over(state.total, limits[type], weight_per_share(limits[type], state.size));
  }
};

}  // namespace parcelate
