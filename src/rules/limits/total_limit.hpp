#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// Such a total depends on the order of the stops.
template <class Total>
concept OnLegs = requires(const RouteView& route) {
  Total::on_legs(route);
};

/// A limit on something that adds up along a route. `Total` says what that is:
///
///     needs(vehicle)                see `Rule`
///     limit(vehicle, scale)         `kUnlimited` if the vehicle has none
///
/// It then has either the first of these, or the other two:
///
///     at_stop(source, index, type)  the amount of a stop, not negative, for that `Vehicle::type`
///     on_legs(route)                the route's column with the amount of each leg
///     added_by(addition)            by how much new stops change the sum of that column
template <class Total>
struct TotalLimit : Rule {
  using PerType = std::int64_t;

  struct State {
    std::int64_t total = 0;
    int size = 0;
    /// Where the route's handling begins in `amounts`.
    int row = 0;
  };

  std::vector<PerType> limits;
  /// At `handling * nodes + node`. Of a total on legs, only stretches have any, and without those
  /// it is empty.
  std::vector<std::int64_t> amounts;
  int nodes = 0;

  static Needs needs(const Vehicle& vehicle) { return Total::needs(vehicle); }
  static PerType compile(const Source& source, const Vehicle& vehicle) {
    return Total::limit(vehicle, source.scale);
  }
  static TotalLimit build(const Source& source, const std::vector<PerType>& types) {
    TotalLimit rule{.limits = types, .nodes = source.numbering.nodes()};
    if constexpr (!OnLegs<Total>) {
      if (rule.used()) rule.amounts = amounts_at_stops(source);
    }
    return rule;
  }

  [[nodiscard]] TotalLimit cut(const Cut& cut) const {
    TotalLimit own{.limits = cut.per_type(limits), .nodes = static_cast<int>(cut.nodes.size())};
    if (!own.used() || (OnLegs<Total> && cut.stretches.empty())) return own;
    for (const int handling : cut.handlings) {
      for (int node = 0; node < own.nodes; ++node)
        own.amounts.push_back(amount_within(cut, handling, node));
    }
    return own;
  }

  [[nodiscard]] bool used() const {
    return std::ranges::any_of(limits, [](PerType limit) { return limit != kUnlimited; });
  }
  static bool positional() { return OnLegs<Total>; }

  [[nodiscard]] Excess least(int type, const State& state, const Addition& added) const {
    return OnLegs<Total> ? 0 : excess_of(type, with(state, added));
  }
  [[nodiscard]] Excess price(const RouteView& route, const State& state,
                             const Splice& splice) const {
    return excess_of(route.type, with(state, splice.added));
  }

  void update(const RouteView& route, State& state) const {
    state = {.size = route.size, .row = route.handling * nodes};
    if constexpr (OnLegs<Total>) state.total = along_legs(route, 0, route.size + 1);
    if (amounts.empty()) return;
    for (const int node : route.between_depots()) state.total += amounts[state.row + node];
  }
  bool follow(const RouteView& /*route*/, State& state, const Addition& added) const {
    state = with(state, added);
    return true;
  }
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const {
    return route.size == 0 ? 0 : excess_of(route.type, state);
  }

 private:
  static std::vector<std::int64_t> amounts_at_stops(const Source& source) {
    const Numbering& numbering = source.numbering;
    std::vector<std::int64_t> all;
    for (const std::string& type : source.handlings) {
      for (int node = 0; node < numbering.nodes(); ++node) {
        const bool is_stop = node > 0 && node <= numbering.stops();
        all.push_back(is_stop ? Total::at_stop(source, numbering.index_of(node), type) : 0);
      }
    }
    return all;
  }

  /// Of the legs between two positions.
  static std::int64_t along_legs(const RouteView& route, int first, int last) {
    const Length* legs = Total::on_legs(route);
    return std::accumulate(legs + first, legs + last, std::int64_t{0});
  }

  [[nodiscard]] std::int64_t amount_within(const Cut& cut, int handling, int node) const {
    if constexpr (OnLegs<Total>) {
      const Stretch* stretch = cut.stretch_at(node);
      return stretch == nullptr ? 0 : along_legs(*stretch->route, stretch->first, stretch->last);
    } else {
      std::int64_t sum = 0;
      for (const int stop : cut.stops_at(node)) sum += amounts[handling * nodes + stop];
      return sum;
    }
  }

  [[nodiscard]] State with(State state, const Addition& added) const {
    if constexpr (OnLegs<Total>) {
      state.total += Total::added_by(added);
    } else {
      state.total += amounts[state.row + added.stop] + amounts[state.row + added.delivery];
    }
    state.size += added.delivery != 0 || added.reload != 0 ? 2 : 1;
    return state;
  }

  [[nodiscard]] Excess excess_of(int type, const State& state) const {
    if (state.total <= limits[type]) return 0;
    return excess_over(state.total, limits[type], weight_per_share(limits[type], state.size));
  }
};

}  // namespace parcelate
