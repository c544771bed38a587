#include "route/ruin/handover.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace parcelate {
namespace {

constexpr double kMostHandoverChance = 0.3;
/// Longer routes than this take longer to hand over, and so are handed over less often.
constexpr double kHandoverStops = 20;
/// The partner is the best of so many routes, but never of all, or it would always be the same.
constexpr int kPartnerDraws = 25;

/// The fewer kinds of vehicle the routes have, the less there is to get wrong.
double handover_chance(const RouteSet& routes) {
  const Subproblem& subproblem = routes.subproblem();
  if (routes.used() < 2) return 0;
  const double used = routes.used();
  const double variety = std::min(1.0, static_cast<double>(subproblem.types.size() - 1) / used);
  return kMostHandoverChance * variety *
         std::min(1.0, kHandoverStops * used / subproblem.first_stretch);
}

}  // namespace

Handover::Handover(const Proximity& proximity, RouteSet& routes, NewRoutes& new_routes,
                   Random& random)
    : proximity_(proximity),
      routes_(routes),
      new_routes_(new_routes),
      random_(random),
      scan_(routes),
      chance_(handover_chance(routes)) {}

bool Handover::ruin(int centre, std::vector<int>& removed) {
  const int one = route_near(centre);
  if (one == RouteSet::kNowhere || routes_.has_stretch(one)) return false;
  const int other = partner_of(one);
  if (other == RouteSet::kNowhere) return false;
  const std::array routes{one, other};
  const std::array types{routes_.type(other), routes_.type(one)};
  if (!empty(one, requests_[0]) || !empty(other, requests_[1])) return false;
  for (const int side : {0, 1}) {
    for (const int stop : requests_[side]) {
      if (!add(stop, routes[side], types[side])) removed.push_back(stop);
    }
  }
  return routes_.review();
}

/// A stop that may move, unless it is a shipment's delivery.
bool Handover::is_request(int node) const {
  const Subproblem& subproblem = routes_.subproblem();
  return node < subproblem.first_stretch && subproblem.shipments().pickup_of(node) == 0;
}

int Handover::route_near(int centre) const {
  for (const int stop : proximity_.around(centre)) {
    if (routes_.route_of(stop) != RouteSet::kNowhere) return routes_.route_of(stop);
  }
  return RouteSet::kNowhere;
}

/// How many of the route's stops a vehicle of that type could not even serve alone.
int Handover::misfits(int route, int type) {
  return static_cast<int>(std::ranges::count_if(routes_.between_depots(route), [&](int node) {
    return is_request(node) && new_routes_.cost(node, type) == Placement::kNone;
  }));
}

/// It may be anywhere: vehicles that share a depot can work in any district.
int Handover::partner_of(int route) {
  int partner = RouteSet::kNowhere;
  int fewest = std::numeric_limits<int>::max();
  for (int draws = std::min(kPartnerDraws, routes_.used() / 2); draws > 0; --draws) {
    const int other = random_.below(routes_.count());
    if (routes_.size(other) == 0 || routes_.type(other) == routes_.type(route)) continue;
    int count = misfits(route, routes_.type(other));
    if (count >= fewest) continue;
    count += misfits(other, routes_.type(route));
    if (count >= fewest || routes_.has_stretch(other)) continue;
    fewest = count;
    partner = other;
  }
  return partner;
}

/// The stops that go back last are those that are shed, so their order is random.
bool Handover::empty(int route, std::vector<int>& requests) {
  requests.clear();
  for (const int node : routes_.between_depots(route)) {
    if (is_request(node)) requests.push_back(node);
  }
  random_.shuffle(std::span(requests));
  return routes_.erase(route, 1, routes_.size(route));
}

bool Handover::add(int stop, int route, int type) {
  if (new_routes_.cost(stop, type) == Placement::kNone) return false;
  if (routes_.size(route) == 0) {
    new_routes_.open(stop, type, route);
    return true;
  }
  const Placement& place = scan_.cheapest(stop, {}, {.only_route = route});
  if (place.found()) routes_.insert(stop, place);
  return place.found();
}

}  // namespace parcelate
