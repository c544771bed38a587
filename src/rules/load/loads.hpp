#pragma once

#include <vector>

#include "rules/load/cargo.hpp"
#include "rules/load/trip_loads.hpp"
#include "rules/rule.hpp"

namespace parcelate {

/// A vehicle never carries more than its capacity, in any dimension. With one dimension, one trip
/// and nothing to pick up, the rule counts as not used, because segments and the vector scan see
/// all of it.
struct Loads : Rule {
  using PerType = std::vector<Load>;

  /// Each list has an entry at `position * dimensions + dimension`. Where loads do not vary, there
  /// is only `peak_after`, and only for the start.
  struct State {
    /// On leaving the position.
    std::vector<Load> on_board;
    /// The most up to then, and from then on.
    std::vector<Load> peak_before;
    std::vector<Load> peak_after;
    /// In place of the last two, where vehicles reload.
    TripLoads by_trip;
  };

  Cargo cargo;
  /// At `type * dimensions + dimension`.
  std::vector<Load> capacities;
  /// For each dimension, the excess of one unit of load.
  std::vector<double> weights;
  bool can_bind = false;

  static PerType compile(const Source& source, const Vehicle& vehicle) {
    return source.scale.capacity(vehicle.capacity);
  }
  static Loads build(const Source& source, const std::vector<PerType>& types);
  [[nodiscard]] Loads cut(const Cut& cut) const;
  [[nodiscard]] bool used() const {
    return can_bind && (cargo.dimensions > 1 || cargo.varies || cargo.reloads > 0);
  }
  [[nodiscard]] bool strikes() const { return cargo.reloads > 0; }
  [[nodiscard]] bool positional() const { return cargo.varies; }

  [[nodiscard]] Load capacity(int type, int dimension = 0) const {
    return capacities[cargo.cell(type, dimension)];
  }
  [[nodiscard]] Excess excess_of(Load load, int type, int dimension) const {
    return excess_over(load, capacity(type, dimension), weights[dimension]);
  }

  [[nodiscard]] bool allows(int type, int stop) const {
    for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
      if (cargo.room_needed(stop, dimension) > capacity(type, dimension)) return false;
    }
    return true;
  }
  [[nodiscard]] Excess least(int type, const State& state, const Addition& added) const;
  [[nodiscard]] bool carries(int type, const State& state, int pickup, int position) const;
  void strike(const RouteView& route, const State& state, int stop, Excess most,
              const Detours& detours) const {
    if (cargo.reloads > 0) state.by_trip.strike(*this, route, stop, most, detours);
  }
  [[nodiscard]] Excess price(const RouteView& route, const State& state,
                             const Splice& splice) const;
  void update(const RouteView& route, State& state) const;
  bool follow(const RouteView& route, State& state, const Addition& added) const;
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const;
};

}  // namespace parcelate
