#include "solve/first_plan.hpp"

#include <algorithm>
#include <atomic>
#include <iterator>

#include "decompose/neighbours.hpp"
#include "route/quick_routes.hpp"
#include "route/savings.hpp"
#include "solve/fleet.hpp"

namespace parcelate {
namespace {

std::vector<std::vector<int>> members_of(const Clusters& clusters) {
  std::vector<std::vector<int>> members(clusters.count);
  for (int stop = 1; stop < std::ssize(clusters.cluster_of); ++stop) {
    members[clusters.cluster_of[stop]].push_back(stop);
  }
  return members;
}

FindNeighbours neighbours_in(const ScaledProblem& problem, const ParallelFor& parallel_for) {
  return [&problem, parallel_for](std::span<const int> stops, int width) {
    return nearest_stops(problem.original(), stops, width, parallel_for);
  };
}

std::vector<Route> savings_routes(const ScaledProblem& problem, std::span<const int> stops) {
  std::vector<Route> routes;
  for (const int stop : stops) {
    if (Route alone{stop}; problem.feasible(alone)) routes.push_back(std::move(alone));
  }
  return join_by_savings(problem, std::move(routes), neighbours_in(problem, run_in_turn), {});
}

Load load_of(const ScaledProblem& problem, std::span<const int> stops) {
  Load load = 0;
  for (const int stop : stops) {
    if (problem.segment(stop).load <= problem.capacity()) load += problem.segment(stop).load;
  }
  return load;
}

void join_across_borders(Context& context, const Clusters& clusters, const Deadline& deadline,
                         std::vector<Part>& parts) {
  const ScaledProblem& problem = context.problem;
  const auto nearly_full = [&problem](const Route& route) {
    return load_of(problem, route) > problem.capacity() - problem.capacity() / 10;
  };
  std::vector<Route> unfilled;
  for (Part& part : parts) {
    std::vector<Route>& routes = part.draft.routes;
    const auto first = std::stable_partition(routes.begin(), routes.end(), nearly_full);
    std::move(first, routes.end(), std::back_inserter(unfilled));
    routes.erase(first, routes.end());
  }
  const FindNeighbours neighbours = neighbours_in(problem, context.pool.parallel_for());
  for (Route& route : join_by_savings(problem, std::move(unfilled), neighbours, deadline)) {
    parts[clusters.cluster_of[route.front()]].draft.routes.push_back(std::move(route));
  }
}

/// The shortest routes give way, and their stops wait for the search to fit them in.
void keep_to_fleet(Part& part) {
  std::vector<Route>& routes = part.draft.routes;
  if (std::ssize(routes) <= part.vehicles) return;
  std::ranges::stable_sort(routes, std::greater(), &Route::size);
  for (; std::ssize(routes) > part.vehicles; routes.pop_back()) {
    std::ranges::copy(routes.back(), std::back_inserter(part.draft.unserved));
  }
}

void share_fleet(const ScaledProblem& problem, std::vector<Part>& parts) {
  std::vector<FleetClaim> claims;
  for (Part& part : parts) {
    FleetClaim& claim = claims.emplace_back();
    claim.routes = static_cast<int>(part.draft.routes.size());
    part.stops = static_cast<int>(part.draft.unserved.size());
    for (const Route& route : part.draft.routes) {
      claim.demand += static_cast<double>(load_of(problem, route));
      part.stops += static_cast<int>(route.size());
    }
  }
  const std::vector<int> vehicles = share_vehicles(problem.vehicles(), claims);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    parts[index].vehicles = vehicles[index];
    keep_to_fleet(parts[index]);
  }
}

}  // namespace

std::vector<Part> first_plan(Context& context, const Clusters& clusters, bool across_borders,
                             const Deadline& deadline) {
  const std::vector<std::vector<int>> members = members_of(clusters);
  std::vector<Part> parts(clusters.count);
  std::atomic<bool> hurried = false;
  context.pool.run(clusters.count, [&](int cluster) {
    const std::vector<int>& stops = members[cluster];
    const bool late = deadline.passed();
    if (late) hurried = true;
    parts[cluster].draft = draft_of(
        late ? quick_routes(context.problem, stops) : savings_routes(context.problem, stops),
        stops);
  });
  if (hurried && !deadline.interrupted()) {
    context.notice("the time limit is too short for a proper first plan; this is the quickest one");
  }
  if (across_borders && clusters.count > 1) join_across_borders(context, clusters, deadline, parts);
  share_fleet(context.problem, parts);
  return parts;
}

Draft merge_parts(const std::vector<Part>& parts) {
  Draft whole;
  for (const Part& part : parts) {
    std::ranges::copy(part.draft.routes, std::back_inserter(whole.routes));
    std::ranges::copy(part.draft.unserved, std::back_inserter(whole.unserved));
  }
  return whole;
}

}  // namespace parcelate
