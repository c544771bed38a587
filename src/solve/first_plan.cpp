#include "solve/first_plan.hpp"

#include <algorithm>
#include <iterator>

#include "solve/first_routes.hpp"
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
      claim.demand += static_cast<double>(problem.load(route));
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
  std::vector<Part> parts(clusters.count);
  std::vector<char> served(context.problem.size());
  for (Route& route : first_routes(context, members_of(clusters), across_borders, deadline)) {
    for (const int stop : route) served[stop] = 1;
    parts[clusters.cluster_of[route.front()]].draft.routes.push_back(std::move(route));
  }
  for (int stop = 1; stop < context.problem.size(); ++stop) {
    if (served[stop] == 0) parts[clusters.cluster_of[stop]].draft.unserved.push_back(stop);
  }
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
