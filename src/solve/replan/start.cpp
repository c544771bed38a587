#include "solve/replan/start.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <utility>

#include "parcelate/error.hpp"
#include "problem/changes.hpp"
#include "problem/features.hpp"
#include "solve/stated_times.hpp"

namespace parcelate {
namespace {

/// For each vehicle, the stops that the user would have it serve.
std::vector<Route> wished_routes(const Problem& problem, const std::optional<Plan>& initial) {
  const std::vector<Vehicle>& fleet = problem.fleet;
  const int vehicles = vehicle_count(problem);
  std::vector<Route> routes(initial ? vehicles : fleet.size());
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
    if (vehicle >= 0 && vehicle < vehicles && routes[vehicle].empty()) routes[vehicle] = route;
  }
  return routes;
}

/// Leaves out the beginning that a route shares with the vehicle's locked steps.
std::span<const int> after_locked_steps(const Instance& instance, int vehicle, const Route& route) {
  const Vehicle& own = instance.model_of(instance.type_of(vehicle));
  return {std::ranges::mismatch(route, std::span(own.steps).first(own.locked)).in1, route.end()};
}

/// Drops the shipments that are not here as a whole, pickup first.
void drop_broken_shipments(const Instance& instance, Route& route) {
  std::map<int, int> position_of;
  for (int position = 0; position < std::ssize(route); ++position) {
    if (instance.shipments().partner_of(route[position]) != 0)
      position_of[route[position]] = position;
  }
  std::erase_if(route, [&](int stop) {
    if (instance.shipments().partner_of(stop) == 0) return false;
    const Route both = instance.alone(stop);
    const auto pickup = position_of.find(both.front());
    const auto delivery = position_of.find(both.back());
    return pickup == position_of.end() || delivery == position_of.end() ||
           delivery->second < pickup->second;
  });
}

/// Marks the lead of each locked stop.
std::vector<char> locked_leads(const Instance& instance) {
  std::vector<char> marks(instance.size());
  for (int stop = 1; instance.locks().used() && stop < instance.size(); ++stop) {
    if (!instance.is_locked(stop)) continue;
    if (std::exchange(marks[instance.choices().lead_of(stop)], 1) == 0) continue;
    throw InputError(fmt::format("{} is locked, and so is another stop of its one_of relation",
                                 stop_id(instance.problem(), instance.numbering().index_of(stop))));
  }
  return marks;
}

/// Adds the stops that a served or an unserved alternative stands for.
void list_alternatives(const Instance& instance, Solution& solution) {
  if (!instance.choices().used()) return;
  for (const int node : solution.nodes()) {
    instance.choices().for_each(node, [&](int other) {
      if (other != node) solution.unserved.push_back(other);
    });
  }
}

/// The vehicle of each route.
std::vector<int> assign_vehicles(const Instance& instance, const Start& start,
                                 const Solution& solution) {
  std::vector<int> former(instance.numbering().nodes(), kNoVehicle);
  for (std::size_t route = 0; route < start.vehicles.size(); ++route) {
    for (const int node : start.solution.routes[route]) {
      if (instance.is_stop(node)) former[node] = start.vehicles[route];
    }
  }
  SharedStops shared;
  for (int route = 0; route < std::ssize(solution.routes); ++route) {
    for (const int stop : solution.routes[route]) {
      if (former[stop] != kNoVehicle && instance.type_of(former[stop]) == solution.types[route]) {
        ++shared[{route, former[stop]}];
      }
    }
  }
  std::vector<int> vehicles(solution.routes.size(), kNoVehicle);
  std::vector<char> taken(instance.vehicles());
  for (const auto& [route, vehicle] : pair_up(shared)) {
    vehicles[route] = vehicle;
    taken[vehicle] = 1;
  }
  std::vector<int> next(instance.types());
  for (int route = 0; route < std::ssize(solution.routes); ++route) {
    while (vehicles[route] == kNoVehicle) {
      const int vehicle =
          instance.vehicles_of(solution.types[route])[next[solution.types[route]]++];
      if (taken[vehicle] == 0) vehicles[route] = vehicle;
    }
  }
  return vehicles;
}

}  // namespace

std::vector<int> former_vehicles(const Problem& problem, const std::optional<Plan>& initial) {
  std::vector<int> former;
  const std::vector<Route> wished = wished_routes(problem, initial);
  for (int vehicle = 0; vehicle < std::ssize(wished); ++vehicle) {
    for (const int stop : wished[vehicle]) {
      if (stop < problem.depots || stop >= std::ssize(problem.stops)) continue;
      former.resize(problem.stops.size(), kNoVehicle);
      if (former[stop] == kNoVehicle) former[stop] = vehicle;
    }
  }
  return former;
}

int count_changes(const Problem& problem, std::span<const int> former, const Plan& plan) {
  static_assert(kNoVehicle == kUnrouted);
  return static_cast<int>(
      changes_between(problem, former, vehicle_by_stop(problem, plan)).moved.size());
}

Start start_of(const Instance& instance, const std::optional<Plan>& initial) {
  Start start;
  std::vector<char> taken = locked_leads(instance);
  const std::vector<Route> wished = wished_routes(instance.problem(), initial);
  for (int vehicle = 0; vehicle < std::ssize(wished); ++vehicle) {
    const int type = instance.type_of(vehicle);
    Route route = instance.locks().heads[type];
    for (const int index : after_locked_steps(instance, vehicle, wished[vehicle])) {
      if (index < 0 || index >= std::ssize(instance.problem().stops)) continue;
      const int node = instance.numbering().node_in_route(instance.model_of(type), index);
      if (node == 0 || instance.is_locked(node) || !instance.rules().allows(type, node)) continue;
      const int lead = instance.choices().lead_of(node);
      if (!instance.is_stop(node) || std::exchange(taken[lead], 1) == 0) route.push_back(node);
    }
    drop_broken_shipments(instance, route);
    instance.mend(type, route);
    if (route.empty()) continue;
    start.solution.add(type, std::move(route));
    start.vehicles.push_back(vehicle);
  }
  start.solution.list_unserved(stops_below(instance.size()), instance.choices());
  return start;
}

Plan plan_of(const Instance& instance, const Start& start, Solution solution) {
  const std::vector<int> vehicles = assign_vehicles(instance, start, solution);
  list_alternatives(instance, solution);
  std::vector<int> order(vehicles.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&vehicles](int route) { return vehicles[route]; });
  Plan plan;
  for (const int route : order) {
    if (instance.scale().working_day) {
      plan.stated_times.push_back(
          steps_of(instance, solution.types[route], solution.routes[route]));
    }
    for (int& stop : solution.routes[route]) stop = instance.numbering().index_of(stop);
    plan.routes.push_back(std::move(solution.routes[route]));
    if (!instance.problem().fleet.empty()) plan.vehicles.push_back(vehicles[route]);
  }
  for (const int stop : solution.unserved) {
    if (instance.locks().type_bound_to(stop) != kAnyType) {
      throw InputError(fmt::format(
          "found no way for vehicle {} to deliver {}, which its locked steps pick up",
          vehicle_id(instance.problem(),
                     instance.vehicles_of(instance.locks().type_bound_to(stop)).front()),
          stop_id(instance.problem(), instance.numbering().index_of(stop))));
    }
    plan.unserved.push_back(instance.numbering().index_of(stop));
  }
  return plan;
}

}  // namespace parcelate
