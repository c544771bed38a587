#include "route/router.hpp"

#include <algorithm>

#include "model/pace.hpp"
#include "route/plain_routes.hpp"
#include "route/rich_routes.hpp"
#include "route/ruin_recreate.hpp"

namespace parcelate {
namespace {

/// Iterations between looks at the clock.
constexpr std::int64_t kStride = 32;

/// The mean edge between stops. Trips from and to the depot are left out: they say nothing about
/// the size of the changes that the search makes.
double mean_edge(const Subproblem& subproblem) {
  Cost total = 0;
  int edges = 0;
  for (const Route& route : subproblem.routes) {
    for (std::size_t position = 1; position < route.size(); ++position) {
      if (std::max(route[position - 1], route[position]) >= subproblem.size()) continue;
      total += subproblem.length(route[position - 1], route[position]);
      ++edges;
    }
  }
  return edges > 0 ? static_cast<double>(total) / edges : 0;
}

template <class Routes>
Routing anneal(const Subproblem& subproblem) {
  RuinRecreate<Routes> search(subproblem);
  if (subproblem.first_stretch <= 1) return search.result();
  if (subproblem.fill) search.fill();
  const double unit = mean_edge(subproblem);
  Pace pace(subproblem.budget);
  for (double progress = pace.progress(); progress < 1; progress = pace.progress()) {
    const double temperature = unit * subproblem.cooling.at(progress);
    for (std::int64_t left = std::min(kStride, pace.iterations_left()); left > 0; --left) {
      pace.count(1, search.iterate(temperature));
    }
  }
  Routing routing = search.result();
  routing.iterations = pace.iterations();
  return routing;
}

}  // namespace

Routing route_by_annealing(const Subproblem& subproblem) {
  return subproblem.rich ? anneal<RichRoutes>(subproblem) : anneal<PlainRoutes>(subproblem);
}

}  // namespace parcelate
