#include "route/router.hpp"

#include <algorithm>
#include <cmath>

#include "instance/ablation.hpp"
#include "instance/budget_tracker.hpp"
#include "route/ruin_recreate.hpp"

namespace parcelate {
namespace {

/// Iterations between looks at the clock, and between changes to the price of excess.
constexpr std::int64_t kStride = 32;
constexpr std::int64_t kPriceStride = 4 * kStride;
/// Where rules charge for a route, one iteration on a long one can take tens of milliseconds.
constexpr std::int64_t kChargedStride = 4;

/// The spread of the edges where stops are scattered evenly, and the most that counts beside it.
constexpr double kEvenSpread = 1.25;
constexpr double kMostUnevenness = 3;
constexpr double kSpreadPower = 1.5;

/// Where stops lie in towns, the mean edge is far too short to shake up the ways between them. So
/// the more uneven the edges, the hotter the search begins.
double temperature_at(double progress, const Cooling& cooling, const EdgeStatistics& edges) {
  const double to_come = 1 - std::lerp(cooling.from, cooling.to, progress);
  const double unevenness = std::clamp(edges.spread / kEvenSpread, 1.0, kMostUnevenness);
  return edges.mean * cooling.at(progress) * std::pow(unevenness, kSpreadPower * to_come);
}

/// Whether the subproblem is cut from longer routes. Locked steps give each route one stretch at
/// the most.
bool is_mostly_folded(const Subproblem& subproblem) {
  return subproblem.first_depot - subproblem.first_stretch > std::ssize(subproblem.routes);
}

}  // namespace

Routing route_by_annealing(const Subproblem& subproblem) {
  RuinRecreate search(subproblem);
  if (subproblem.first_stretch <= 1 || search.is_beyond_limits()) return search.result();
  if (subproblem.search.fill) search.fill();
  EdgeStatistics edges =
      uses(SearchPart::annealing) ? subproblem.edge_statistics() : EdgeStatistics();
  // Windows make the search hot already, and more would melt a layout that pieces of routes cannot
  // build again.
  if (subproblem.has_windows && is_mostly_folded(subproblem)) edges.spread = 1;
  BudgetTracker tracker(subproblem.search.budget);
  const std::int64_t stride = subproblem.rules.charges ? kChargedStride : kStride;
  for (double progress = tracker.progress(); progress < 1; progress = tracker.progress()) {
    const double temperature = temperature_at(progress, subproblem.search.cooling, edges);
    if (tracker.iterations() % kPriceStride == 0) search.advance(progress);
    for (std::int64_t left = std::min(stride, tracker.iterations_left()); left > 0; --left) {
      tracker.count(1, search.iterate(temperature));
    }
  }
  Routing routing = search.result();
  routing.iterations = tracker.iterations();
  return routing;
}

}  // namespace parcelate
