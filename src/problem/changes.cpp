#include "problem/changes.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <tuple>

#include "problem/route_vehicles.hpp"

namespace parcelate {
namespace {

/// `stays` tells whether a vehicle of the first list is the same as one of the second.
Changes list_changes(std::span<const int> before, std::span<const int> after, const auto& stays) {
  Changes changes;
  for (int stop = 0; stop < std::ssize(before); ++stop) {
    if (before[stop] == kUnrouted) {
      if (after[stop] != kUnrouted) changes.added.push_back(stop);
    } else if (after[stop] == kUnrouted) {
      changes.dropped.push_back(stop);
    } else if (!stays(before[stop], after[stop])) {
      changes.moved.push_back(stop);
    }
  }
  return changes;
}

}  // namespace

std::vector<int> route_by_stop(const Problem& problem, const Plan& plan) {
  std::vector<int> routes(problem.stops.size(), kUnrouted);
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    for (const int stop : plan.routes[route]) {
      if (is_stop(problem, stop) && routes[stop] == kUnrouted) routes[stop] = route;
    }
  }
  return routes;
}

std::vector<int> vehicle_by_stop(const Problem& problem, const Plan& plan) {
  const RouteVehicles fleet(problem, plan);
  std::vector<int> vehicles = route_by_stop(problem, plan);
  for (int& entry : vehicles) {
    if (entry != kUnrouted) entry = fleet.index_of(entry);
  }
  return vehicles;
}

std::map<int, int> pair_up(const SharedStops& shared) {
  std::vector<std::tuple<int, int, int>> ranked;
  ranked.reserve(shared.size());
  for (const auto& [pair, stops] : shared) ranked.emplace_back(-stops, pair.first, pair.second);
  std::ranges::sort(ranked);
  std::map<int, int> partners;
  std::set<int> taken;
  for (const auto& [stops, one, other] : ranked) {
    if (!partners.contains(one) && taken.insert(other).second) partners[one] = other;
  }
  return partners;
}

std::map<int, int> pair_up(std::span<const int> before, std::span<const int> after) {
  SharedStops shared;
  for (std::size_t stop = 0; stop < before.size(); ++stop) {
    if (before[stop] != kUnrouted && after[stop] != kUnrouted)
      ++shared[{before[stop], after[stop]}];
  }
  return pair_up(shared);
}

Changes changes_between(const Problem& problem, std::span<const int> before,
                        std::span<const int> after) {
  if (problem.fleet.empty()) return changes_between_routes(before, after);
  return list_changes(before, after, std::equal_to());
}

Changes changes_between_routes(std::span<const int> before, std::span<const int> after) {
  const std::map<int, int> partners = pair_up(before, after);
  return list_changes(before, after, [&partners](int one, int other) {
    const auto partner = partners.find(one);
    return partner != partners.end() && partner->second == other;
  });
}

}  // namespace parcelate
