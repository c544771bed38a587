#include "solve/start.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/features.hpp"
#include "parcelate/parcelate.hpp"
#include "solve/job.hpp"

namespace parcelate {
namespace {

constexpr int kNoVehicle = -1;
constexpr std::size_t kLongestMended = 1500;

/// For each vehicle, the stops that the user would have it serve.
std::vector<Route> wished_routes(const RichProblem& problem, const std::optional<Plan>& initial) {
  const std::vector<Vehicle>& fleet = problem.original().fleet;
  std::vector<Route> routes(problem.vehicles());
  if (!initial) {
    std::ranges::transform(fleet, routes.begin(), &Vehicle::steps);
    return routes;
  }
  const bool named = !fleet.empty() && initial->vehicles.size() == initial->routes.size();
  int unnamed = 0;
  for (int index = 0; index < std::ssize(initial->routes); ++index) {
    const Route& route = initial->routes[index];
    if (route.empty() && fleet.empty()) continue;
    const int vehicle = named ? initial->vehicles[index] : unnamed++;
    if (vehicle >= 0 && vehicle < problem.vehicles() && routes[vehicle].empty())
      routes[vehicle] = route;
  }
  return routes;
}

/// Drops the shipments that are not here as a whole, pickup first.
void drop_broken_shipments(const RichProblem& problem, Route& route) {
  std::map<int, int> position_of;
  for (int position = 0; position < std::ssize(route); ++position) {
    if (problem.partner(route[position]) != 0) position_of[route[position]] = position;
  }
  std::erase_if(route, [&](int stop) {
    if (problem.partner(stop) == 0) return false;
    const Shipment& shipment = problem.original().shipments[problem.shipment(stop)];
    const auto pickup = position_of.find(problem.from_original(shipment.pickup));
    const auto delivery = position_of.find(problem.from_original(shipment.delivery));
    return pickup == position_of.end() || delivery == position_of.end() ||
           delivery->second < pickup->second;
  });
}

std::vector<int> all_stops_of(int size) {
  std::vector<int> stops(size - 1);
  std::iota(stops.begin(), stops.end(), 1);
  return stops;
}

/// Passes over each stop that would make the route late or overloaded.
Route feasible_part(const ScaledProblem& problem, const Route& route) {
  if (problem.feasible(route)) return route;
  const Segment& depot = problem.segment(kDepot);
  Route kept;
  Segment done = depot;
  for (const int stop : route) {
    const Length leg = problem.travel(kept.empty() ? kDepot : kept.back(), stop);
    const Segment longer = join(done, leg, problem.segment(stop));
    if (!in_time(done, leg, problem.segment(stop)) || longer.load > problem.capacity() ||
        !in_time(longer, problem.travel(stop, kDepot), depot)) {
      continue;
    }
    kept.push_back(stop);
    done = longer;
  }
  return kept;
}

/// What the router makes of one route, which it mends first, and of stops that may join it.
Route routed_alone(const Context& context, const Route& route, int kind, Job job) {
  job.selection.routes = {&route};
  job.selection.kinds = {kind};
  job.vehicles = 1;
  std::vector<Route> routes = run_job(context, job).routing.best.routes;
  return routes.empty() ? Route() : std::move(routes.front());
}

/// In a route too long for the router, no stop may move, and so all stay or none.
Route feasible_part(const Context& context, const Route& route, int kind) {
  Job job{.budget = {.iterations = 0}};
  if (route.size() <= kLongestMended) return routed_alone(context, route, kind, job);
  const std::vector<char> none(context.problem.size());
  job.selection.in_focus = none;
  const Route whole = routed_alone(context, route, kind, job);
  const Route locked = context.rich->locked_stops(kind);
  return whole.empty() && !locked.empty() ? routed_alone(context, locked, kind, job) : whole;
}

/// The deliveries of a kind's locked pickups that are not in the route.
Route deliveries_owed(const RichProblem& problem, int kind, const Route& route) {
  Route owed;
  for (const int stop : problem.locked_stops(kind)) {
    if (problem.shipment(stop) == kNoPartner) continue;
    const Shipment& shipment = problem.original().shipments[problem.shipment(stop)];
    const int delivery = problem.from_original(shipment.delivery);
    if (std::ranges::find(route, delivery) == route.end()) owed.push_back(delivery);
  }
  return owed;
}

/// A plan without these deliveries is no plan, so they get their places whatever the budget: among
/// the route's stops if they fit, else before those.
Route with_deliveries_owed(const Context& context, const Route& route, int kind) {
  constexpr std::int64_t kIterations = 2000;
  const RichProblem& problem = *context.rich;
  const auto completed = [&](const Route& stops, std::int64_t iterations) {
    const Route owed = deliveries_owed(problem, kind, stops);
    if (owed.empty() || stops.empty() || stops.size() + owed.size() > kLongestMended) return stops;
    return routed_alone(
        context, stops, kind,
        {.selection = {.unserved = owed}, .fill = true, .budget = {.iterations = iterations}});
  };
  Route filled = completed(route, 0);
  if (deliveries_owed(problem, kind, filled).empty() && !filled.empty()) return filled;
  Route bare = problem.locked_stops(kind);
  std::ranges::copy(deliveries_owed(problem, kind, bare), std::back_inserter(bare));
  bare = completed(feasible_part(context, bare, kind), kIterations);
  return bare.empty() ? filled : bare;
}

Route mended(const Context& context, const Route& route, int kind) {
  Route feasible = feasible_part(context, route, kind);
  if (context.rich->model_of(kind).locked == 0) return feasible;
  return with_deliveries_owed(context, feasible, kind);
}

[[noreturn]] void refuse_locked_steps(const RichProblem& problem, int kind) {
  const int vehicle = problem.vehicles_of(kind).front();
  Route steps = problem.locked_stops(kind);
  for (int& stop : steps) stop = problem.to_original(stop);
  std::string cause;
  for (const Violation& violation :
       check(problem.original(), {.routes = {steps}, .vehicles = {vehicle}}).violations) {
    const bool incomplete = violation.kind == Violation::Kind::shipment;
    if (violation.route && !incomplete && cause.empty()) cause = ": " + violation.message;
  }
  throw InputError(fmt::format("the locked steps of vehicle {} cannot be kept{}",
                               vehicle_id(problem.original(), vehicle), cause));
}

/// The vehicle of each route.
std::vector<int> assign_vehicles(const RichProblem& problem, const Start& start,
                                 const Draft& draft) {
  std::vector<int> former(problem.size(), kNoVehicle);
  for (std::size_t route = 0; route < start.vehicles.size(); ++route) {
    for (const int stop : start.draft.routes[route]) former[stop] = start.vehicles[route];
  }
  const auto kind_of = [&draft](int route) { return draft.kinds.empty() ? 0 : draft.kinds[route]; };
  std::vector<std::tuple<int, int, int>> claims;
  for (int route = 0; route < std::ssize(draft.routes); ++route) {
    std::map<int, int> shared;
    for (const int stop : draft.routes[route]) {
      if (former[stop] != kNoVehicle && problem.kind_of(former[stop]) == kind_of(route)) {
        ++shared[former[stop]];
      }
    }
    for (const auto& [vehicle, stops] : shared) claims.emplace_back(-stops, route, vehicle);
  }
  std::ranges::sort(claims);
  std::vector<int> vehicles(draft.routes.size(), kNoVehicle);
  std::vector<char> taken(problem.vehicles());
  for (const auto& [stops, route, vehicle] : claims) {
    if (vehicles[route] != kNoVehicle || taken[vehicle] != 0) continue;
    vehicles[route] = vehicle;
    taken[vehicle] = 1;
  }
  std::vector<int> next(problem.kinds());
  for (int route = 0; route < std::ssize(draft.routes); ++route) {
    while (vehicles[route] == kNoVehicle) {
      const int vehicle = problem.vehicles_of(kind_of(route))[next[kind_of(route)]++];
      if (taken[vehicle] == 0) vehicles[route] = vehicle;
    }
  }
  return vehicles;
}

}  // namespace

Start start_of(const RichProblem& problem, const std::optional<Plan>& initial) {
  Start start;
  std::vector<char> taken(problem.size());
  const std::vector<Route> wished = wished_routes(problem, initial);
  for (int vehicle = 0; vehicle < problem.vehicles(); ++vehicle) {
    const int kind = problem.kind_of(vehicle);
    Route route = problem.locked_stops(kind);
    for (const int index : wished[vehicle]) {
      if (index < problem.original().depots || index >= std::ssize(problem.original().stops))
        continue;
      const int stop = problem.from_original(index);
      if (problem.is_locked(stop) || !problem.allows(kind, stop)) continue;
      if (std::exchange(taken[stop], 1) == 0) route.push_back(stop);
    }
    drop_broken_shipments(problem, route);
    if (route.empty()) continue;
    start.draft.routes.push_back(std::move(route));
    start.draft.kinds.push_back(kind);
    start.vehicles.push_back(vehicle);
  }
  start.draft.unserved = draft_of(start.draft.routes, all_stops_of(problem.size())).unserved;
  return start;
}

Draft mend(Context& context, Draft draft) {
  const RichProblem* rich = context.rich;
  context.pool.run(static_cast<int>(draft.routes.size()), [&](int index) {
    Route& route = draft.routes[index];
    route = rich != nullptr ? mended(context, route, draft.kinds[index])
                            : feasible_part(context.problem, route);
  });
  std::vector<int> kinds;
  for (std::size_t index = 0; rich != nullptr && index < draft.routes.size(); ++index) {
    const int kind = draft.kinds[index];
    if (!draft.routes[index].empty()) {
      kinds.push_back(kind);
    } else if (rich->model_of(kind).locked > 0) {
      refuse_locked_steps(*rich, kind);
    }
  }
  draft = draft_of(std::move(draft.routes), all_stops_of(context.problem.size()));
  draft.kinds = std::move(kinds);
  return draft;
}

Plan plan_of(const RichProblem& problem, const Start& start, Draft draft) {
  const std::vector<int> vehicles = assign_vehicles(problem, start, draft);
  std::vector<int> order(vehicles.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&vehicles](int route) { return vehicles[route]; });
  Plan plan;
  for (const int route : order) {
    for (int& stop : draft.routes[route]) stop = problem.to_original(stop);
    plan.routes.push_back(std::move(draft.routes[route]));
    if (!problem.original().fleet.empty()) plan.vehicles.push_back(vehicles[route]);
  }
  for (const int stop : draft.unserved) {
    if (problem.bound_to(stop) != RichProblem::kAnyKind) {
      throw InputError(fmt::format(
          "found no way for vehicle {} to deliver {}, which its locked steps pick up",
          vehicle_id(problem.original(), problem.vehicles_of(problem.bound_to(stop)).front()),
          stop_id(problem.original(), problem.to_original(stop))));
    }
    plan.unserved.push_back(problem.to_original(stop));
  }
  return plan;
}

}  // namespace parcelate
