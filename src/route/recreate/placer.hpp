#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "instance/ablation.hpp"
#include "route/fellows.hpp"
#include "route/proximity.hpp"
#include "route/routes/new_routes.hpp"
#include "route/routes/scan.hpp"

namespace parcelate {

namespace placer {
/// A stop is offered to the routes of this many neighbours, at the least and the greatest breadth.
constexpr double kFewestNear = 18;
constexpr double kMostNear = 48;
constexpr int kStopsPerBlink = 66;
/// How often a new route gets another vehicle than the cheapest for its first stop.
constexpr double kDearerVehicleChance = 0.5;
/// About so many of a stop's alternatives are tried at once, and each is overlooked now and then.
constexpr double kMostAlternatives = 8;
constexpr double kOverlookChance = 0.1;
}  // namespace placer

/// The recreate step for one stop or shipment: it goes to its cheapest place, which may be a route
/// of its own. Now and then the best position is overlooked, so that the same order need not give
/// the same routes.
class Placer {
 public:
  Placer(const Proximity& proximity, RouteSet& routes, NewRoutes& new_routes, Random& random)
      : proximity_(proximity),
        routes_(routes),
        new_routes_(new_routes),
        random_(random),
        scan_(routes),
        has_relations_(routes.subproblem().relations().used() ||
                       routes.subproblem().choices.used()),
        near_stops_(static_cast<std::size_t>(std::lerp(placer::kFewestNear, placer::kMostNear,
                                                       routes.subproblem().search.breadth))) {}

  /// Returns false, with the routes as they were, if no place costs `most` or less. Far routes are
  /// tried only for a stop that is `required`. An alternative may be placed instead.
  bool place(int stop, Cost most, bool required) {
    if (has_relations_) return place_related(stop, most, required);
    const Placement& best = in_routes(stop, {.bound = most + 1, .anywhere = required});
    const Cost bound = bound_for_new_route(best, most);
    if (new_routes_.least(stop) < bound && try_new_route(stop, bound)) return true;
    if (best.found()) routes_.insert(stop, best);
    return best.found();
  }

 private:
  /// At the same cost an idle vehicle beats a further trip, for it leaves the others their hours.
  static Cost bound_for_new_route(const Placement& best, Cost most) {
    return std::min(best.cost + (best.reload != 0 ? 1 : 0), most + 1);
  }

  /// A stop goes where its fellows are.
  [[gnu::noinline]] bool place_related(int stop, Cost most, bool required) {
    choose_alternatives(stop);
    Placement best;
    int chosen = stop;
    int loner = 0;
    for (const int each : alternatives_) {
      const int route = route_of_fellows(routes_, each);
      if (route == kSeveralRoutes) continue;
      if (route == RouteSet::kNowhere && (loner == 0 || is_cheaper_alone(each, loner)))
        loner = each;
      const Placement& place = in_routes(
          each,
          {.bound = std::min(best.cost, most + 1), .anywhere = required, .only_route = route});
      if (!place.found()) continue;
      best = place;
      chosen = each;
    }
    const Cost bound = bound_for_new_route(best, most);
    if (loner != 0 && new_routes_.least(loner) < bound && try_new_route(loner, bound)) return true;
    if (best.found()) routes_.insert(chosen, best);
    return best.found();
  }

  /// The least cost goes by the legs alone, so the stop that is cheaper by it may be impossible.
  bool is_cheaper_alone(int stop, int other) {
    return new_routes_.is_servable(stop) &&
           (new_routes_.least(stop) < new_routes_.least(other) || !new_routes_.is_servable(other));
  }

  void choose_alternatives(int stop) {
    alternatives_.clear();
    routes_.subproblem().choices.for_each(stop,
                                          [this](int each) { alternatives_.push_back(each); });
    if (alternatives_.size() == 1) return;
    const int spared = alternatives_[random_.below(static_cast<int>(alternatives_.size()))];
    const double kept =
        std::min(1 - placer::kOverlookChance,
                 placer::kMostAlternatives / static_cast<double>(alternatives_.size()));
    std::erase_if(alternatives_, [&](int each) { return each != spared && !random_.chance(kept); });
  }

  [[nodiscard]] std::span<const std::uint16_t> near(int stop, std::size_t count) const {
    const auto around = proximity_.around(stop);
    return around.first(std::min(count, around.size()));
  }

  std::span<const std::uint16_t> neighbours_of(int stop) {
    const int delivery = routes_.subproblem().shipments().delivery_of(stop);
    if (delivery == 0) return near(stop, near_stops_);
    both_.clear();
    for (const int end : {stop, delivery}) {
      const auto own = near(end, near_stops_ / 2);
      both_.insert(both_.end(), own.begin(), own.end());
    }
    return both_;
  }

  const Placement& in_routes(int stop, Scan::Query query) {
    const auto neighbours = neighbours_of(stop);
    const Placement& best = scan_.cheapest(stop, neighbours, query);
    if (!uses(SearchPart::blinks) || --until_blink_ > 0) return best;
    until_blink_ = random_.between(1, 2 * placer::kStopsPerBlink);
    if (!best.found()) return best;
    query.barred = &best;
    return scan_.cheapest(stop, neighbours, query);
  }

  bool try_new_route(int stop, Cost bound) {
    Placement place = new_routes_.cheapest(stop);
    if (place.cost >= bound) return false;
    const auto types = static_cast<int>(routes_.subproblem().types.size());
    if (types > 1 && random_.chance(placer::kDearerVehicleChance)) {
      const Placement other = new_routes_.with(stop, random_.below(types));
      if (other.found()) place = other;
    }
    new_routes_.open(stop, place);
    return true;
  }

  const Proximity& proximity_;
  RouteSet& routes_;
  NewRoutes& new_routes_;
  Random& random_;
  Scan scan_;
  bool has_relations_;
  std::size_t near_stops_;
  int until_blink_ = placer::kStopsPerBlink;
  std::vector<std::uint16_t> both_;
  std::vector<int> alternatives_;
};

}  // namespace parcelate
