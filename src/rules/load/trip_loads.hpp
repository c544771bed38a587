#pragma once

#include <vector>

#include "rules/route_view.hpp"

namespace parcelate {

struct Loads;

/// What `Loads` remembers of a route where vehicles reload. Each trip adds an excess of its own.
class TripLoads {
 public:
  /// Where loads vary, it also fills in what is on board on leaving each position.
  void update(const Loads& loads, const RouteView& route, std::vector<Load>& on_board);
  /// For the addition of a lone stop, where loads do not vary.
  void follow(const Loads& loads, int type, const Addition& added);

  [[nodiscard]] Excess excess() const { return excess_; }
  [[nodiscard]] Excess price(const Loads& loads, const RouteView& route,
                             const Splice& splice) const;
  void strike(const Loads& loads, const RouteView& route, int stop, Excess most,
              const Detours& detours) const;

 private:
  /// The trip that a stop would be on if it followed that position.
  [[nodiscard]] int trip_after(int position) const;
  /// The least excess of the route with the stop on that trip. It is exact unless loads vary.
  [[nodiscard]] Excess least_with(const Loads& loads, int type, int trip, int stop) const;

  /// The position at which each trip begins, and then the end.
  std::vector<int> heads_;
  /// Both are at `trip * dimensions + dimension`.
  std::vector<Load> loaded_;
  std::vector<Load> highest_;
  Excess excess_ = 0;
};

}  // namespace parcelate
