#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "parcelate/parcelate.hpp"
#include "support/extremes.hpp"
#include "support/random_assignments.hpp"
#include "support/random_problem.hpp"

/// The one generator of the property tests. It stacks those of tests/support, which each add a
/// family of rules, and then tangles the rules in the ways that those leave out.
namespace parcelate::test {

template <class Value, std::size_t Count>
Value any_of(const std::array<Value, Count>& values, Random& random) {
  return values[random.below(Count)];
}

/// Each change may leave locked steps that break a rule.
namespace tangles {

inline std::vector<int> jobs_of(const Problem& problem) {
  const std::vector<int> shipment_of = shipments_by_stop(problem);
  std::vector<int> jobs;
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    if (shipment_of[stop] == kNoPartner) jobs.push_back(stop);
  }
  return jobs;
}

/// They are larger, share stops with each other and hold locked ones, and the alternatives of a
/// group differ in worth. Sequences all follow the stops' numbers, so they cannot contradict.
inline void overlapping_relations(Problem& problem, Random& random) {
  std::vector<int> jobs = jobs_of(problem);
  if (jobs.size() < 2) return;
  problem.relations.clear();
  std::vector<bool> is_alternative(problem.stops.size());
  for (int count = random.between(2, 3 + static_cast<int>(jobs.size()) / 4); count > 0; --count) {
    random.shuffle(std::span(jobs));
    const auto size = std::min<std::ptrdiff_t>(random.between(1, 5), std::ssize(jobs));
    Relation relation{static_cast<Relation::Kind>(random.below(4)),
                      {jobs.begin(), jobs.begin() + size}};
    if (relation.kind == Relation::Kind::sequence) std::ranges::sort(relation.stops);
    if (relation.kind == Relation::Kind::one_of) {
      std::erase_if(relation.stops, [&](int stop) { return is_alternative[stop]; });
      for (const int stop : relation.stops) is_alternative[stop] = true;
    }
    if (!relation.stops.empty()) problem.relations.push_back(std::move(relation));
  }
}

/// Any break may be skipped, and not only the last, and a long one stands for a driving break.
inline void tangled_breaks(Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.fleet) {
    for (Break& rest : vehicle.breaks) {
      rest.skip_if_done = !rest.windows.empty() && random.chance(0.5);
      if (random.chance(0.5)) rest.duration = vehicle.driving_break.duration;
    }
  }
}

/// Profiles that keep their periods drive beside others that have the problem's traffic.
inline void traffic_beside_periods(Problem& problem, Random& random) {
  if (problem.profiles.size() < 2 || problem.profiles.front().periods.empty()) return;
  for (const Period& period : std::exchange(problem.profiles.front().periods, {})) {
    problem.traffic.push_back({period.start, random.between(2, 8) / 4.0});
  }
}

/// Where some vehicles are copies of others, the search pools them.
inline void twin_vehicles(Problem& problem, Random& random) {
  for (int index = 1; index < std::ssize(problem.fleet); ++index) {
    if (random.chance(0.3)) continue;
    Vehicle& vehicle = problem.fleet[index];
    Vehicle twin = problem.fleet[random.below(index)];
    twin.id = vehicle.id;
    twin.steps.clear();
    twin.locked = 0;
    vehicle = std::move(twin);
  }
}

/// The stops keep their rules, but no fleet is listed.
inline void like_vehicles(Problem& problem, Random& random) {
  if (problem.depots > 1) return;
  problem.capacity = limit_at(problem.fleet.front().capacity, 0);
  if (random.chance(0.7)) problem.vehicles = static_cast<int>(problem.fleet.size());
  extremes::drop_fleet(problem);
}

/// A unit of length becomes about 11 m, which still take a second.
inline void on_the_globe(Problem& problem, Random& /*random*/) {
  if (!problem.profiles.empty()) return;
  problem.geography = Geography{};
  for (Stop& stop : problem.stops) {
    stop.position = {11 + stop.position.x / 10'000, stop.position.y / 10'000};
  }
  for (Vehicle& vehicle : problem.fleet) vehicle.max_distance *= 11;
}

inline void any_rounding(Problem& problem, Random& random) {
  problem.round = static_cast<Rounding>(random.below(4));
}

inline void unknown_places(Problem& problem, Random& random) {
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    if (random.chance(0.1)) problem.details[stop].unplaced = "its address is not found";
  }
}

/// In the order in which they may follow each other.
inline constexpr std::array kAll{overlapping_relations, tangled_breaks, traffic_beside_periods,
                                 twin_vehicles,         on_the_globe,   any_rounding,
                                 unknown_places,        like_vehicles};

}  // namespace tangles

/// `solve` refuses locked steps that break a rule.
inline void keep_locks_that_fit(Problem& problem) {
  const std::vector<int> shipment_of = shipments_by_stop(problem);
  Plan plan;
  for (const Vehicle& vehicle : problem.fleet) {
    Route& route =
        plan.routes.emplace_back(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
    if (route.empty() || shipment_of[route.back()] == kNoPartner) continue;
    const Shipment& last = problem.shipments[shipment_of[route.back()]];
    if (last.pickup == route.back()) route.push_back(last.delivery);
  }
  for (const Violation& violation : check(problem, plan).violations) {
    if (violation.route) problem.fleet[*violation.route].locked = 0;
  }
}

inline Wishes any_wishes(const Problem& problem, Random& random) {
  Wishes wishes;
  if (random.chance(0.5)) return wishes;
  if (random.chance(0.8)) wishes.balance = static_cast<Balance>(random.between(1, 4));
  wishes.balance_strength = any_of(std::array{1.0, 1.0, 20.0}, random);
  if (problem.has_positions && random.chance(0.6)) wishes.compact = random.between(1, 3);
  if (random.chance(0.5)) wishes.change_cost = any_of(std::array{0.01, 20.0, 1000.0}, random);
  return wishes;
}

inline Problem any_plain_problem(int stops, int vehicles, Random& random) {
  const Shape shape{.stops = stops,
                    .windows = random.chance(0.7),
                    .matrix = random.chance(0.3),
                    .round = static_cast<Rounding>(random.below(4))};
  Problem problem = random_problem(shape, random.next());
  if (random.chance(0.5)) problem.vehicles = vehicles;
  return problem;
}

/// Each family of rules is absent, rare, common or complete, whatever the others are.
inline Problem any_rich_problem(int stops, int vehicles, Random& random) {
  const auto richness = [&random] { return any_of(std::array{0.0, 0.2, 0.5, 0.5, 1.0}, random); };
  RichShape shape = varied_shape(stops, vehicles, random.next() & random.next());
  shape.richness = richness();
  const double of_the_day = richness();
  Problem problem = random_day(shape, of_the_day, random.next());
  const double of_assignments = richness();
  problem = with_assignments(std::move(problem), of_assignments, random.next());
  for (const auto tangle : tangles::kAll) {
    if (random.chance(0.2)) tangle(problem, random);
  }
  keep_locks_that_fit(problem);
  return problem;
}

inline Problem any_problem(int stops, int vehicles, Random& random) {
  Problem problem = random.chance(0.12) ? any_plain_problem(stops, vehicles, random)
                                        : any_rich_problem(stops, vehicles, random);
  problem.wishes = any_wishes(problem, random);
  return problem;
}

/// Each change is made with this chance.
inline void take_to_extremes(Problem& problem, double chance, Random& random) {
  if (problem.geography) return;
  for (const auto change : extremes::kAll) {
    if (!random.chance(chance)) continue;
    change(problem, random);
    for (Vehicle& vehicle : problem.fleet) vehicle.locked = 0;
  }
}

}  // namespace parcelate::test
