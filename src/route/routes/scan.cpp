#include "route/routes/scan.hpp"

#include <algorithm>
#include <bit>

namespace parcelate {
namespace {

constexpr int kWordBits = 64;

/// The bit of a route among the 64 from `first` on, or none.
std::uint64_t bit_of(int route, int first) {
  const auto index = static_cast<unsigned>(route - first);
  return index < kWordBits ? std::uint64_t{1} << index : 0;
}

std::uint64_t routes_of(std::span<const std::uint16_t> stops, const std::uint64_t* route_bit) {
  std::uint64_t routes = 0;
#pragma GCC unroll 8
  for (const std::uint16_t stop : stops) {
    routes |= route_bit[stop];
    // Keeps the compiler from vectorising the loop, with gathers that are slower than it.
    asm("" : "+r"(routes));
  }
  return routes;
}

}  // namespace

Scan::Scan(const RouteSet& routes)
    : routes_(routes),
      rules_(routes.rules_),
      usual_(routes.subproblem().types[routes.subproblem().usual_type]),
      pricer_(rules_, routes.subproblem().times, routes.subproblem().timed),
      stop_detours_(routes.stride_ + kMaxLanes),
      delivery_detours_(stop_detours_) {
  const bool one_by_one = rules_.strikes || rules_.charges || routes.subproblem().has_reloads();
  for (const VehicleType& type : routes.subproblem().types) {
    const bool is_alike = type.network == usual_.network && type.weight == usual_.weight;
    is_usual_.push_back(is_alike && !one_by_one ? 1 : 0);
  }
  sifts_ = rules_.in_use != 0 || std::ranges::count(is_usual_, 0) > 0;
}

inline StopToInsert Scan::aim(int stop, const VehicleType& type) const {
  const NetworkTables& legs = routes_.legs(type);
  StopToInsert aimed{.costs = legs.costs().rows(stop),
                     .visit = routes_.subproblem().times.visits_of(type.handling)[stop],
                     .load = routes_.demand(stop)};
  if (routes_.leg_times_ == LegTimes::separate) aimed.times = legs.times().rows(stop);
  return aimed;
}

inline RouteTable Scan::table() const {
  return {routes_.cells_,        routes_.blocks_.data(),  routes_.stride_,
          routes_.spare_.data(), routes_.overload_price_, routes_.spare_time_.data()};
}

inline Excess Scan::least_excess(int route) const {
  return rules_.in_use == 0 ? 0 : rules_.least(routes_.type(route), routes_.state(route), added_);
}

Host Scan::host_for(int route, Length least_detour) const {
  const VehicleType& type = routes_.vehicle(route);
  const Excess overload = routes_.overload(routes_.load(route) + routes_.demand(added_.stop), type);
  const RouteSet::Toll toll = routes_.toll();
  const Cost tolls = toll.route == route ? toll.per_stop * (added_.delivery != 0 ? 2 : 1) : 0;
  const RouteView view = routes_.view(route);
  const Cost saving =
      rules_.charges ? rules_.most_saving(view, routes_.state(route), added_, least_detour) : 0;
  return {.view = view,
          .state = rules_.in_use != 0 ? &routes_.state(route) : &no_state_,
          .route = route,
          .weight = type.weight,
          .surcharge = tolls + routes_.fine(overload - routes_.excess(route)) - saving,
          .price = routes_.price_,
          .least = least_excess(route),
          .most = std::max<Excess>(routes_.most_excess_ - overload, 0),
          .charge = routes_.figures_[route].charge,
          .saving = saving};
}

/// Drops the routes that cannot take the stop, and keeps in `usual` those that the kernel can
/// price.
[[gnu::always_inline]] inline void Scan::sift(int first, std::uint64_t& routes,
                                              std::uint64_t& usual) const {
  if (only_route_ != RouteSet::kNowhere) routes &= bit_of(only_route_, first);
  for (std::uint64_t left = routes; left != 0; left &= left - 1) {
    const int index = std::countr_zero(left);
    const int route = first + index;
    const int type = routes_.type(route);
    // Masks, because branches on these could not be predicted.
    const auto bit_if = [index](bool condition) {
      return static_cast<std::uint64_t>(condition) << index;
    };
    const Excess least = least_excess(route);
    routes &= ~(bit_if(!rules_.allows(type, added_.stop)) | bit_if(least > routes_.most_excess_));
    if (added_.delivery != 0) routes &= ~bit_if(!rules_.allows(type, added_.delivery));
    usual &= ~(bit_if(is_usual_[type] == 0) | bit_if(least > routes_.figures_[route].rule_excess));
  }
  usual &= routes;
}

/// Returns false if these routes may have a better place than was found.
[[gnu::always_inline]] inline bool Scan::offer_together(int first, std::uint64_t routes) {
  const Insertion found = routes_.kernel_.scan(table(), aim(added_.stop, usual_), first, routes);
  if (!found.found()) return true;
  const Cost cost = usual_.weight * found.cost;
  if (cost >= best_.cost) return saw_place_ = true;
  if (!pricer_.positional()) {
    best_ = {.cost = cost, .route = found.route, .after = found.after};
    best_.excess = least_excess(found.route);
    return saw_place_ = true;
  }
  return offer_winner(found);
}

/// Puts the kernel's choice to the rules. Returns whether they added nothing to its price.
bool Scan::offer_winner(const Insertion& found) {
  const Host host = host_for(found.route, found.cost);
  const NetworkTables& legs = routes_.legs(usual_);
  const Length detour = legs.costs().into(host.view.stops[found.after], added_.stop) +
                        legs.costs()(added_.stop, host.view.stops[found.after + 1]) -
                        host.view.cost[found.after];
  const Cost before = best_.cost;
  pricer_.offer_position(host, added_.stop, found.after, detour, legs, best_);
  bars_[1] = {found.route, found.after};
  saw_place_ = saw_place_ || best_.cost < before;
  return best_.cost < before && best_.excess <= routes_.figures_[found.route].rule_excess;
}

void Scan::apply_bars(int route, Detours& detours) const {
  for (const Bar bar : bars_) {
    if (bar.route != route || detours.at(bar.after) == Detours::kNone) continue;
    detours.costs[bar.after] = Detours::kNone;
    detours.least =
        *std::min_element(detours.costs + detours.first, detours.costs + detours.last + 1);
  }
}

inline Detours Scan::detours_of(int stop, int route, std::vector<Length>& costs) const {
  return routes_.kernel_.detours(table(), aim(stop, routes_.vehicle(route)), route, costs.data());
}

void Scan::offer_route(int route) {
  const NetworkTables& legs = routes_.legs(routes_.vehicle(route));
  Detours first = detours_of(added_.stop, route, stop_detours_);
  apply_bars(route, first);
  if (first.least == Detours::kNone) return;
  const Host host = host_for(route, first.least);
  // Even side by side, a shipment's stops cost about as much as its pickup alone.
  if (host.cost(first.least, host.least) >= best_.cost && routes_.subproblem().metric) {
    saw_place_ = true;
    return;
  }
  const Cost before = best_.cost;
  if (added_.delivery != 0) {
    const Detours second = detours_of(added_.delivery, route, delivery_detours_);
    pricer_.offer_shipment(host, added_, first, second, legs, best_);
  } else {
    if (routes_.subproblem().has_reloads() && !routes_.spare_reloads(route).empty()) {
      may_reload_.emplace_back(route, host.cost(first.least, 0));
    }
    if (rules_.strikes) rules_.strike(host.view, *host.state, added_.stop, host.most, first);
    pricer_.offer_stop(host, added_.stop, first, legs, best_);
  }
  saw_place_ = saw_place_ || best_.cost < before;
}

/// New trips come last, because few of them can beat the best place on the trips that there are.
void Scan::offer_trips() {
  const Cost before = best_.cost;
  for (const auto& [route, least] : may_reload_) {
    if (least >= best_.cost) continue;
    Detours detours = detours_of(added_.stop, route, stop_detours_);
    apply_bars(route, detours);
    pricer_.offer_with_reload(host_for(route, detours.least), added_.stop, detours,
                              routes_.legs(routes_.vehicle(route)), best_);
  }
  may_reload_.clear();
  saw_place_ = saw_place_ || best_.cost < before;
}

[[gnu::always_inline]] inline void Scan::offer(std::uint64_t among) {
  const Load load = routes_.demand(added_.stop) - routes_.most_overload_;
  for (int first = 0; first < routes_.count(); first += kWordBits) {
    const int count = std::min(kWordBits, routes_.count() - first);
    std::uint64_t routes = among & routes_.kernel_.with_room(&routes_.spare_[first], count, load);
    if (routes == 0) continue;
    std::uint64_t usual = added_.delivery != 0 ? 0 : routes;
    usual &= ~(bit_of(bars_[0].route, first) | bit_of(routes_.toll().route, first));
    if (sifts_ || only_route_ != RouteSet::kNowhere) sift(first, routes, usual);
    if (usual != 0 && offer_together(first, usual)) routes &= ~usual;
    for (; routes != 0; routes &= routes - 1) offer_route(first + std::countr_zero(routes));
  }
  if (!may_reload_.empty()) offer_trips();
}

[[gnu::always_inline]] inline void Scan::offer_all(std::uint64_t near_routes, bool anywhere) {
  saw_place_ = false;
  offer(near_routes);
  if (!saw_place_ && anywhere) offer(~near_routes);
}

void Scan::confirm(std::uint64_t near_routes, const Query& query) {
  const NetworkTables& legs = routes_.legs(routes_.vehicle(best_.route));
  if (pricer_.confirm(host_for(best_.route, 0), added_, legs, query.bound, best_)) return;
  offer_all(near_routes, query.anywhere && best_.cost >= query.bound);
  pricer_.be_quick();
}

/// They count as near, wherever they are.
std::uint64_t Scan::liked_routes() const {
  const int liked = liked_type(rules_, added_.stop);
  std::uint64_t routes = 0;
  for (int route = 0; liked != kAnyType && route < routes_.count(); ++route) {
    if (routes_.type(route) == liked) routes |= bit_of(route % kWordBits, 0);
  }
  return routes;
}

const Placement& Scan::cheapest(int stop, std::span<const std::uint16_t> near, const Query& query) {
  added_ = {stop, routes_.subproblem().shipments().delivery_of(stop)};
  best_.cost = query.bound;
  bars_ = {};
  if (query.barred != nullptr) bars_[0] = {query.barred->route, query.barred->after};
  only_route_ = query.only_route;
  std::uint64_t near_routes = routes_of(near, routes_.route_bit_.data());
  if (rules_.charges && near_routes != 0) near_routes |= liked_routes();
  if (only_route_ != RouteSet::kNowhere) near_routes = ~std::uint64_t{0};
  offer_all(near_routes, query.anywhere);
  if (best_.is_quoted) confirm(near_routes, query);
  if (best_.cost >= query.bound) best_.cost = Placement::kNone;
  return best_;
}

}  // namespace parcelate
