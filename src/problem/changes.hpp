#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// Who serves what differently in two plans for one problem. The plans may break rules.
namespace parcelate {

inline constexpr int kUnrouted = -1;

/// For each stop, the first route that serves it, or `kUnrouted`.
std::vector<int> route_by_stop(const Problem& problem, const Plan& plan);
/// The same with that route's vehicle. Where the problem lists no fleet, that is its number.
std::vector<int> vehicle_by_stop(const Problem& problem, const Plan& plan);

/// How many stops a route of one plan has in common with a route of another.
using SharedStops = std::map<std::pair<int, int>, int>;

/// Gives routes of the first plan a partner in the second. Those that share most pair up first.
std::map<int, int> pair_up(const SharedStops& shared);
/// The same for two lists of each stop's route.
std::map<int, int> pair_up(std::span<const int> before, std::span<const int> after);

/// Each is a list of stops, in rising order.
struct Changes {
  std::vector<int> dropped;
  /// Both plans serve these, but with different vehicles.
  std::vector<int> moved;
  std::vector<int> added;
};

/// Between two lists of each stop's vehicle. Vehicles that the problem does not list have no names,
/// so they are told apart by the stops that they keep.
Changes changes_between(const Problem& problem, std::span<const int> before,
                        std::span<const int> after);
/// Between two lists of each stop's route, if whole routes may change vehicles for free.
Changes changes_between_routes(std::span<const int> before, std::span<const int> after);

}  // namespace parcelate
