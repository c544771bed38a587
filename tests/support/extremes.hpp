#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "base/random.hpp"
#include "parcelate/problem.hpp"
#include "problem/features.hpp"

/// Changes that take a valid problem to an edge, and leave it valid.
namespace parcelate::test::extremes {

using Change = std::function<void(double&)>;

inline void each_of(std::vector<double>& values, const Change& change) {
  for (double& value : values) change(value);
}

inline void each_load(Problem& problem, const Change& change) {
  for (Stop& stop : problem.stops) change(stop.demand);
  for (StopDetails& details : problem.details) {
    each_of(details.demand, change);
    each_of(details.pickup, change);
  }
  for (Shipment& shipment : problem.shipments) each_of(shipment.amount, change);
}

inline void each_capacity(Problem& problem, const Change& change) {
  if (problem.fleet.empty()) change(problem.capacity);
  for (Vehicle& vehicle : problem.fleet) {
    each_of(vehicle.capacity, change);
    for (Break& rest : vehicle.breaks) each_of(rest.max_load, change);
  }
}

inline void each_moment(Problem& problem, const Change& change) {
  const auto both_ends = [&change](TimeWindow& window) {
    change(window.earliest);
    change(window.latest);
  };
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    if (details_of(problem, stop).windows.empty()) both_ends(problem.stops[stop].window);
  }
  for (StopDetails& details : problem.details) {
    std::ranges::for_each(details.windows, both_ends);
    if (details.release > 0) change(details.release);
    change(details.due);
  }
  for (Traffic& traffic : problem.traffic) change(traffic.start);
  for (Profile& profile : problem.profiles) {
    for (Period& period : profile.periods) change(period.start);
  }
  for (Vehicle& vehicle : problem.fleet) {
    both_ends(vehicle.shift);
    for (Break& rest : vehicle.breaks) std::ranges::for_each(rest.windows, both_ends);
  }
}

inline void each_length(Problem& problem, const Change& change) {
  for (Stop& stop : problem.stops) {
    change(stop.position.x);
    change(stop.position.y);
  }
  each_of(problem.matrix, change);
  for (Profile& profile : problem.profiles) {
    for (auto* matrix : {&profile.durations, &profile.distances, &profile.costs})
      each_of(*matrix, change);
    for (Period& period : profile.periods) each_of(period.durations, change);
  }
}

inline void each_duration(Problem& problem, const Change& change) {
  for (Stop& stop : problem.stops) change(stop.service);
  for (StopDetails& details : problem.details) change(details.setup);
  for (Shipment& shipment : problem.shipments) change(shipment.max_ride_time);
  for (Vehicle& vehicle : problem.fleet) {
    DrivingBreak& rule = vehicle.driving_break;
    for (double* span :
         {&vehicle.max_distance, &vehicle.max_travel_time, &vehicle.max_working_time,
          &vehicle.regular_time, &vehicle.reload_time, &rule.after, &rule.duration, &rule.driven})
      change(*span);
    for (Break& rest : vehicle.breaks) change(rest.duration);
  }
}

/// A factor that brings values of about `usual` to either side of 2^31 or 2^32, or far beyond.
inline double huge_factor(double usual, Random& random) {
  constexpr std::array kTargets{0x1p31, 0x1p32, 0x1p40};
  return std::floor(kTargets[random.below(3)] / usual) + random.below(2);
}

inline void drop_fleet(Problem& problem) {
  problem.fleet.clear();
  for (StopDetails& details : problem.details) {
    details.only_vehicles.reset();
    details.preferred_vehicle.reset();
    details.other_vehicle_cost = 0;
  }
}

inline void no_vehicles(Problem& problem, Random& /*random*/) {
  if (problem.depots > 1) return;
  drop_fleet(problem);
  problem.vehicles = 0;
}

inline void no_demand(Problem& problem, Random& /*random*/) {
  each_load(problem, [](double& load) { load = 0; });
}

inline void no_capacity(Problem& problem, Random& /*random*/) {
  each_capacity(problem, [](double& capacity) { capacity = 0; });
}

inline void one_place(Problem& problem, Random& /*random*/) {
  each_length(problem, [](double& length) { length = 0; });
}

inline void instant_windows(Problem& problem, Random& random) {
  const auto close = [&random](TimeWindow& window) {
    if (random.chance(0.7) && window.latest != kNoLimit) window.earliest = window.latest;
  };
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop)
    close(problem.stops[stop].window);
  for (StopDetails& details : problem.details) std::ranges::for_each(details.windows, close);
}

inline void huge_loads(Problem& problem, Random& random) {
  const Change grow = [factor = huge_factor(10, random)](double& load) { load *= factor; };
  each_load(problem, grow);
  each_capacity(problem, grow);
}

inline void huge_lengths(Problem& problem, Random& random) {
  const Change grow = [factor = huge_factor(100, random)](double& value) { value *= factor; };
  each_length(problem, grow);
  each_duration(problem, grow);
  constexpr double kFirstTimestamp = 1'700'000'000;
  each_moment(problem, [&grow](double& time) {
    grow(time -= time >= kFirstTimestamp ? kFirstTimestamp : 0);
  });
}

/// The day runs across 2^31 or 2^32, or lies far beyond.
inline void late_day(Problem& problem, Random& random) {
  each_moment(problem, [delay = huge_factor(1, random) - 200](double& time) { time += delay; });
}

inline void huge_costs(Problem& problem, Random& random) {
  const double factor = huge_factor(100, random);
  for (Vehicle& vehicle : problem.fleet) vehicle.rates.fixed *= factor;
  for (StopDetails& details : problem.details) {
    details.prize *= factor;
    details.other_vehicle_cost *= factor;
  }
}

/// In the order in which they may follow each other.
inline constexpr std::array kAll{no_vehicles, no_demand,    no_capacity, one_place, instant_windows,
                                 huge_loads,  huge_lengths, late_day,    huge_costs};

}  // namespace parcelate::test::extremes
