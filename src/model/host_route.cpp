#include "model/host_route.hpp"

#include <algorithm>
#include <cmath>

#include "model/features.hpp"
#include "model/limits.hpp"
#include "model/timing.hpp"
#include "model/tolerance.hpp"

namespace parcelate::rules {

HostRoute::HostRoute(const Problem& problem, const Cargo& cargo, const Vehicle& vehicle,
                     const Route& route)
    : problem_(problem),
      cargo_(cargo),
      route_(route),
      journey_(journey_of(problem, cargo, vehicle, route)),
      cost_(cost_of(journey_)),
      latest_(route.size() + 1) {
  Walk walk{vehicle.start, DecimalSum(journey_.departure.earliest)};
  for (int leg = 0; leg <= last_leg(); ++leg) {
    earliest_.push_back(walk.clock);
    if (leg < last_leg()) serve(walk, journey_.legs[leg], route[leg]);
  }
  // A sum cannot start from infinity.
  DecimalSum clock(std::min(journey_.deadline, 2 * kMaxValue));
  for (int leg = last_leg(); leg > 0; --leg) {
    clock.add(-journey_.legs[leg].duration);
    latest_[leg] = clock.raw();
    const Visit& visit = journey_.visits[leg - 1];
    start_latest(visit.windows, visit.setup + visit.service, clock, journey_.terms());
  }
}

std::vector<Opening> HostRoute::openings_for(const Route& errand) const {
  std::vector<Opening> openings = errand.size() == 1
                                      ? openings_for_stop(errand.front())
                                      : openings_for_shipment(errand.front(), errand.back());
  const auto others = std::partition(openings.begin(), openings.end(),
                                     [](const Opening& opening) { return opening.promising(); });
  // Of the others only the nearest miss is of use, so they need no order.
  if (others != openings.end()) std::iter_swap(others, std::min_element(others, openings.end()));
  std::sort(openings.begin(), others);
  return openings;
}

Route HostRoute::with(const Route& errand, const Opening& opening) const {
  Route route = route_;
  if (errand.size() > 1) route.insert(route.begin() + opening.last_leg, errand.back());
  route.insert(route.begin() + opening.first_leg, errand.front());
  return route;
}

std::optional<int> HostRoute::origin_of(int leg) const {
  return leg == 0 ? journey_.vehicle.start : route_[leg - 1];
}

Leg HostRoute::leg_between(std::optional<int> from, std::optional<int> to) const {
  const Leg leg = from && to ? leg_of(problem_, journey_.vehicle, *from, *to) : Leg{};
  return std::isinf(leg.duration) ? Leg{.cost = kNoLimit} : leg;
}

HostRoute::Detours HostRoute::detours_to(int stop) const {
  Detours detours{std::vector<Leg>(last_leg() + 1), std::vector<Leg>(last_leg() + 1)};
  for (int leg = journey_.vehicle.locked; leg <= last_leg(); ++leg) {
    detours.to[leg] = leg_between(origin_of(leg), stop);
    detours.from[leg] = leg_between(stop, leg == last_leg() ? journey_.vehicle.end : route_[leg]);
  }
  return detours;
}

std::vector<bool> HostRoute::room_for(int stop, double (Cargo::*amount)(int, int) const) const {
  std::vector<bool> has_room(last_leg() + 1, true);
  for (int dimension = 0; dimension < journey_.dimensions; ++dimension) {
    const double more = (cargo_.*amount)(stop, dimension);
    const double capacity = limit_at(journey_.vehicle.capacity, dimension);
    for (int leg = 0; leg <= last_leg(); ++leg) {
      const double load = journey_.load_on(leg)[dimension] + more;
      if (exceeds(load, capacity, journey_.terms())) has_room[leg] = false;
    }
  }
  return has_room;
}

HostRoute::Walk HostRoute::walk_from(int leg) const {
  return {origin_of(leg), earliest_[leg], {.first_leg = leg}};
}

void HostRoute::serve(Walk& walk, const Leg& leg, int stop) const {
  const std::span<const TimeWindow> windows = windows_of(problem_, stop);
  walk.clock.add(leg.duration);
  if (!wait_for(windows, walk.clock, journey_.terms())) {
    walk.opening.lateness += walk.clock.raw() - windows.back().latest;
  }
  walk.clock.add(setup_after(problem_, walk.here, stop, journey_.vehicle));
  walk.clock.add(service_of(problem_, stop, journey_.vehicle));
  walk.opening.extra_cost += leg.cost;
  walk.here = stop;
}

Opening HostRoute::rejoin(Walk walk, const Leg& way_back, int leg) const {
  double latest = journey_.deadline;
  if (leg < last_leg()) {
    serve(walk, way_back, route_[leg]);
    latest = latest_[leg + 1];
  } else {
    walk.clock.add(way_back.duration);
    walk.opening.extra_cost += way_back.cost;
  }
  if (exceeds(walk.clock.raw(), latest, journey_.terms())) {
    walk.opening.lateness += walk.clock.raw() - latest;
  }
  walk.opening.extra_cost -= journey_.legs[leg].cost;
  walk.opening.last_leg = leg;
  return walk.opening;
}

std::vector<Opening> HostRoute::openings_for_stop(int stop) const {
  const Detours detours = detours_to(stop);
  // What is brought rides on the legs up to the stop, and what is taken on those from it.
  const std::vector<bool> before = room_for(stop, &Cargo::brought);
  const std::vector<bool> after = room_for(stop, &Cargo::taken);
  const auto until = std::find(before.begin(), before.end(), false) - before.begin();
  const auto from = after.rend() - std::find(after.rbegin(), after.rend(), false);
  std::vector<Opening> openings;
  for (int leg = journey_.vehicle.locked; leg <= last_leg(); ++leg) {
    Walk walk = walk_from(leg);
    walk.opening.overloaded = leg < from || leg >= until;
    serve(walk, detours.to[leg], stop);
    openings.push_back(rejoin(walk, detours.from[leg], leg));
  }
  return openings;
}

std::vector<Opening> HostRoute::openings_for_shipment(int pickup, int delivery) const {
  const Detours pickups = detours_to(pickup);
  const Detours deliveries = detours_to(delivery);
  const Leg direct = leg_between(pickup, delivery);
  const std::vector<bool> has_room = room_for(pickup, &Cargo::taken);
  std::vector<Opening> openings;
  for (int first = journey_.vehicle.locked; first <= last_leg(); ++first) {
    Walk loaded = walk_from(first);
    serve(loaded, pickups.to[first], pickup);
    for (int last = first; last <= last_leg(); ++last) {
      if (!has_room[last]) loaded.opening.overloaded = true;
      Walk unloaded = loaded;
      serve(unloaded, last == first ? direct : deliveries.to[last], delivery);
      openings.push_back(rejoin(unloaded, deliveries.from[last], last));
      if (last == last_leg() || !loaded.opening.promising()) break;
      serve(loaded, last == first ? pickups.from[first] : journey_.legs[last], route_[last]);
      loaded.opening.extra_cost -= journey_.legs[last].cost;
    }
  }
  return openings;
}

}  // namespace parcelate::rules
