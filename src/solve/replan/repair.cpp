#include "solve/replan/repair.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <string>
#include <unordered_set>
#include <utility>

#include "instance/scheduled_route.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "route/construct/parted_fellows.hpp"
#include "solve/router_call.hpp"

namespace parcelate {
namespace {

/// Once the trials of one route have had this many stops in all, the stops still untried are
/// dropped.
constexpr std::size_t kMostStopsTried = 5'000'000;
/// A starting plan stays unless the search saves this share of its cost.
constexpr double kNoticeableSaving = 1e-3;

/// Begins with the locked stops, and takes the others back in order where that works: in ever
/// larger runs while it does. The result is empty if no trial was feasible.
Route feasible_part(const Instance& instance, int type, const Route& route) {
  if (instance.feasible(type, route)) return route;
  const auto locked = static_cast<std::size_t>(instance.locks().locked(type));
  std::vector<int> untried;
  std::copy_if(route.begin() + static_cast<std::ptrdiff_t>(locked), route.end(),
               std::back_inserter(untried), [&](int node) {
                 return instance.is_stop(node) && instance.shipments().pickup_of(node) == 0;
               });
  std::unordered_set<int> kept(route.begin(), route.begin() + static_cast<std::ptrdiff_t>(locked));
  Route best;
  const auto try_with = [&](std::span<const int> run) {
    for (const int stop : run) kept.insert({stop, instance.shipments().delivery_of(stop)});
    Route trial;
    std::ranges::copy_if(route, std::back_inserter(trial),
                         [&](int node) { return kept.contains(node) || !instance.is_stop(node); });
    instance.mend(type, trial);
    if (instance.feasible(type, trial)) {
      best = std::move(trial);
      return true;
    }
    for (const int stop : run) {
      kept.erase(stop);
      kept.erase(instance.shipments().delivery_of(stop));
    }
    return false;
  };
  try_with({});
  std::span<const int> rest = untried;
  for (std::size_t run = 1, tried = 0; !rest.empty() && tried < kMostStopsTried;
       tried += route.size()) {
    run = std::min(run, rest.size());
    const bool fits = try_with(rest.first(run));
    if (fits || run == 1) rest = rest.subspan(run);
    run = fits ? 2 * run : std::max<std::size_t>(1, run / 2);
  }
  return best;
}

/// The deliveries of a type's locked pickups that are not in the route.
Route deliveries_owed(const Instance& instance, int type, const Route& route) {
  const Numbering& numbering = instance.numbering();
  Route owed;
  for (const Shipment& shipment : instance.problem().shipments) {
    const int delivery = numbering.node_of(shipment.delivery);
    if (instance.locks().type_bound_to(delivery) != type) continue;
    if (std::ranges::find(route, delivery) == route.end()) owed.push_back(delivery);
  }
  return owed;
}

/// A feasible route with as many of the deliveries owed as so much search fits in.
Route completed(const Instance& instance, int type, const Route& route, std::int64_t iterations) {
  const Route owed = deliveries_owed(instance, type, route);
  if (owed.empty() || route.empty() || route.size() + owed.size() >= Subproblem::kMaxSize)
    return route;
  const RouterCall call{
      .selection = {.routes = {&route}, .types = {type}, .unserved = owed},
      .search = {.vehicles = 1, .fill = true, .budget = {.iterations = iterations}}};
  return call_router(instance, call).routing.best.routes.front();
}

/// A plan without these deliveries is no plan, so they get their places whatever the budget: among
/// the route's stops if they fit, else before those.
Route with_deliveries_owed(const Instance& instance, int type, const Route& route) {
  constexpr std::int64_t kIterations = 2000;
  Route filled = completed(instance, type, route, 0);
  if (deliveries_owed(instance, type, filled).empty() && !filled.empty()) return filled;
  Route bare = instance.locks().heads[type];
  std::ranges::copy(deliveries_owed(instance, type, bare), std::back_inserter(bare));
  bare = completed(instance, type, feasible_part(instance, type, bare), kIterations);
  return bare.empty() ? filled : bare;
}

[[noreturn]] void refuse_locked_steps(const Instance& instance, int type) {
  const int vehicle = instance.vehicles_of(type).front();
  Route steps = instance.locks().heads[type];
  for (int& stop : steps) stop = instance.numbering().index_of(stop);
  std::string cause;
  for (const Violation& violation :
       check(instance.problem(), {.routes = {steps}, .vehicles = {vehicle}}).violations) {
    const bool incomplete = violation.kind == Violation::Kind::shipment;
    if (violation.route && !incomplete && cause.empty()) cause = ": " + violation.message;
  }
  throw InputError(fmt::format("the locked steps of vehicle {} cannot be kept{}",
                               vehicle_id(instance.problem(), vehicle), cause));
}

}  // namespace

Solution repair(Context& context, Solution solution) {
  const Instance& instance = context.instance;
  const auto is_locked = [&](int route) {
    return instance.locks().locked(solution.types[route]) > 0;
  };
  const std::vector<int> left_out = solution.unserved;
  drop_parted_fellows(instance, 0, solution);
  context.pool.run(solution.size(), [&](int index) {
    Route& route = solution.routes[index];
    route = feasible_part(instance, solution.types[index], route);
    if (is_locked(index)) route = with_deliveries_owed(instance, solution.types[index], route);
  });
  for (int index = 0; index < solution.size(); ++index) {
    if (solution.routes[index].empty() && is_locked(index)) {
      refuse_locked_steps(instance, solution.types[index]);
    }
  }
  solution.drop_empty_routes();
  solution.list_unserved(stops_below(instance.size()), instance.choices());
  const auto dropped = std::ranges::count_if(
      solution.unserved, [&](int stop) { return !std::ranges::binary_search(left_out, stop); });
  if (dropped > 0) {
    context.notice(fmt::format(
        "{} of the starting plan's stops no longer fit, and are planned anew", dropped));
  }
  return solution;
}

bool outdoes(const Context& context, const Solution& found, const Solution& start) {
  const Instance& instance = context.instance;
  // A change cost is the user's own word on what is worth a change.
  if (instance.problem().wishes.change_cost > 0) return true;
  const Score before = instance.score(start);
  const Score after = instance.score(found);
  const bool saves_routes =
      context.options.objective == Objective::vehicles && found.size() < start.size();
  const double saving = instance.user_cost(before) - instance.user_cost(after);
  return after.unserved < before.unserved || saves_routes ||
         saving >= kNoticeableSaving * instance.user_cost(before);
}

}  // namespace parcelate
