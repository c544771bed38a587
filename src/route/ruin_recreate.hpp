#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "model/random.hpp"
#include "model/subproblem.hpp"
#include "route/best_routes.hpp"
#include "route/insertion_order.hpp"
#include "route/kernel.hpp"
#include "route/proximity.hpp"
#include "route/reconnection.hpp"
#include "route/string_removal.hpp"

namespace parcelate {

namespace ruin_recreate {
/// A stop is offered to the routes of this many neighbours, at the least and the greatest breadth.
constexpr double kFewestNear = 18;
constexpr double kMostNear = 48;
constexpr double kBlinkChance = 0.015;
/// An iteration tries no more unserved stops than this, so that many of them do not slow it.
constexpr int kMostRetried = 8;
}  // namespace ruin_recreate

/// One annealing chain of ruin and recreate, over any route model. An iteration allocates nothing.
template <class Routes>
class RuinRecreate {
 public:
  explicit RuinRecreate(const Subproblem& subproblem)
      : stops_(subproblem.first_stretch - 1),
        near_stops_(static_cast<std::size_t>(
            std::lerp(ruin_recreate::kFewestNear, ruin_recreate::kMostNear, subproblem.breadth))),
        random_(subproblem.seed),
        routes_(subproblem),
        proximity_(subproblem),
        removal_(subproblem, proximity_, routes_, random_),
        reconnection_(subproblem, routes_, random_),
        order_(subproblem),
        unserved_(unserved_stops()),
        absences_(subproblem.absences),
        best_(routes_, score()) {
    unserved_.reserve(stops_);
    pending_.reserve(stops_);
    left_out_.reserve(stops_);
  }

  /// Returns whether the iteration found a new best. `temperature` is in units of length.
  bool iterate(double temperature) {
    // Drawing the threshold first lets a hopeless iteration end early.
    const Cost limit =
        routes_.cost() + static_cast<Cost>(-temperature * std::log(1 - random_.unit()));
    if (!(unserved_.empty() ? try_cheaper(limit) : try_fuller(limit))) {
      routes_.roll_back();
      return false;
    }
    for (const int route : routes_.changed()) best_.mark(route);
    routes_.commit();
    if (!(score() < best_.score())) return false;
    best_.record(score());
    return true;
  }

  [[nodiscard]] Routing result() const {
    return {.best = best_.routes(),
            .last = BestRoutes<Routes>(routes_, score()).routes(),
            .absences = absences_};
  }

 private:
  [[nodiscard]] Score score() const { return {static_cast<int>(unserved_.size()), routes_.cost()}; }

  [[nodiscard]] std::vector<int> unserved_stops() const {
    std::vector<int> stops;
    for (int stop = 1; stop <= stops_; ++stop) {
      if (routes_.route_of(stop) == Routes::kNowhere) stops.push_back(stop);
    }
    return stops;
  }

  bool ruin(int centre, Cost limit) {
    pending_.clear();
    return removal_.ruin(centre, pending_) &&
           reconnection_.reconnect(removal_.gaps(), limit - routes_.cost());
  }

  /// The cheapest place for a stop, which may be a route of its own. Now and then it overlooks
  /// the best position, so that the same order need not give the same routes.
  Insertion place_for(int stop) {
    using namespace ruin_recreate;
    const auto around = proximity_.around(stop);
    const auto near = around.first(std::min<std::size_t>(near_stops_, around.size()));
    Insertion best = routes_.cheapest(stop, near);
    if (random_.chance(kBlinkChance) && best.found()) {
      best = routes_.cheapest_except(stop, near, best);
    }
    if (routes_.cost_alone(stop) < best.cost && routes_.used() < routes_.count()) {
      return {routes_.cost_alone(stop), static_cast<std::int16_t>(routes_.empty_route()), 0};
    }
    return best;
  }

  /// The iteration while everyone is served: they must stay so, at no more than `limit`.
  bool try_cheaper(Cost limit) {
    if (!ruin(random_.between(1, stops_), limit)) return false;
    order_.arrange(pending_, random_);
    for (const int stop : pending_) {
      const Insertion place = place_for(stop);
      if (!place.found() || routes_.cost() + place.cost > limit) return false;
      routes_.insert(stop, place.route, place.after);
    }
    return routes_.cost() <= limit;
  }

  /// The iteration while some are unserved: serving them comes before cost.
  bool try_fuller(Cost limit) {
    const int retried = pick_unserved();
    const int wanted = unserved_.back();
    const bool promising = routes_.cost_alone(wanted) != Insertion::kNone && random_.chance(0.5);
    if (!ruin(promising ? wanted : random_.between(1, stops_), limit)) return false;
    const std::span<const int> before = std::span(unserved_).last(retried);
    pending_.insert(pending_.end(), before.begin(), before.end());
    order_.arrange(pending_, random_);
    left_out_.clear();
    for (const int stop : pending_) {
      const Insertion place = place_for(stop);
      if (place.found()) {
        routes_.insert(stop, place.route, place.after);
      } else {
        left_out_.push_back(stop);
      }
    }
    const bool accepted = accepts(before, limit);
    if (!absences_.empty()) {
      for (const int stop : left_out_) ++absences_[stop];
    }
    if (accepted) {
      unserved_.resize(unserved_.size() - retried);
      unserved_.insert(unserved_.end(), left_out_.begin(), left_out_.end());
    }
    return accepted;
  }

  /// Moves a random few of the unserved stops to the back, and returns how many.
  int pick_unserved() {
    const auto count = static_cast<int>(unserved_.size());
    const int picked = std::min(count, ruin_recreate::kMostRetried);
    for (int back = count - 1; back >= count - picked; --back) {
      std::swap(unserved_[back], unserved_[random_.below(back + 1)]);
    }
    return picked;
  }

  /// SISR's rule for fitting a fleet: leave out fewer stops, or ones that were left out less.
  [[nodiscard]] bool accepts(std::span<const int> left_out_before, Cost limit) const {
    if (left_out_.size() < left_out_before.size()) return true;
    const std::int64_t now = weight(left_out_);
    const std::int64_t before = weight(left_out_before);
    return now < before || (now == before && routes_.cost() <= limit);
  }

  [[nodiscard]] std::int64_t weight(std::span<const int> stops) const {
    std::int64_t total = std::ssize(stops);
    if (absences_.empty()) return total;
    for (const int stop : stops) total += absences_[stop];
    return total;
  }

  int stops_;
  std::size_t near_stops_;
  Random random_;
  Routes routes_;
  Proximity proximity_;
  StringRemoval<Routes> removal_;
  Reconnection<Routes> reconnection_;
  InsertionOrder order_;
  std::vector<int> unserved_;
  std::vector<std::int64_t> absences_;
  BestRoutes<Routes> best_;
  std::vector<int> pending_;
  std::vector<int> left_out_;
};

}  // namespace parcelate
