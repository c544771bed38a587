#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "route/best_routes.hpp"
#include "route/drain.hpp"
#include "route/excess_price.hpp"
#include "route/fellows.hpp"
#include "route/moves/reconnection.hpp"
#include "route/moves/refit.hpp"
#include "route/moves/trip_moves.hpp"
#include "route/proximity.hpp"
#include "route/recreate/chain_insertion.hpp"
#include "route/recreate/insertion_order.hpp"
#include "route/recreate/placer.hpp"
#include "route/recreate/waiting_list.hpp"
#include "route/routes/route_set.hpp"
#include "route/ruin/centres.hpp"
#include "route/ruin/handover.hpp"
#include "route/ruin/random_walks.hpp"
#include "route/ruin/string_removal.hpp"

namespace parcelate {

namespace ruin_recreate {
/// More than any place costs.
constexpr Cost kAnyCost = Placement::kNone - 1;
/// How often stops are taken on that do not earn their prize, for they may do so together; and how
/// many times its prize a stop may then cost.
constexpr double kLenientChance = 0.4;
constexpr double kMostLenient = 3;
/// How often a whole route is taken out, where a stop may be left for the price of its prize.
constexpr double kDissolveChance = 0.01;
/// Routes are poor while the search is hot, and one that has withered seldom comes back. So up to
/// this share of the search, none is judged as a whole, and prizes count for more: at first by
/// `kFirstPrizeFactor`.
constexpr double kMatureShare = 0.6;
constexpr double kFirstPrizeFactor = 1.5;
/// In temperatures: the extra cost at which a mixed fleet still swaps a long-absent stop in. With
/// no bound, changes of vehicle would wear the routes down until nothing more fits.
constexpr double kSwapSlack = 20;
/// How often far routes are tried while stops have a price, which such a place seldom earns.
constexpr double kFarChance = 0.1;
}  // namespace ruin_recreate

/// One annealing chain of ruin and recreate.
class RuinRecreate {
 public:
  explicit RuinRecreate(const Subproblem& subproblem)
      : stops_(subproblem.first_stretch - 1),
        mixed_fleet_(subproblem.types.size() > 1),
        has_prizes_(subproblem.has_prizes()),
        has_reloads_(subproblem.has_reloads()),
        balances_hours_(subproblem.rules.get<Balancing>().measure == Balance::hours),
        random_(subproblem.search.seed),
        routes_(subproblem),
        new_routes_(routes_),
        price_(subproblem, routes_),
        drain_(subproblem, routes_, random_),
        proximity_(subproblem),
        centres_(subproblem, routes_, random_),
        removal_(subproblem, proximity_, routes_, random_),
        reconnection_(subproblem, routes_, random_),
        trip_moves_(routes_, random_),
        refit_(routes_, new_routes_, random_),
        placer_(proximity_, routes_, new_routes_, random_),
        chains_(proximity_, routes_, random_),
        handover_(proximity_, routes_, new_routes_, random_),
        random_walks_(routes_, random_),
        order_(subproblem),
        waiting_(subproblem, routes_),
        prize_factor_(has_prizes_ ? prize_factor(subproblem.search.cooling) : 1),
        given_(score()),
        best_(routes_, given_) {
    pending_.reserve(stops_);
    retried_.reserve(stops_);
    left_out_.reserve(stops_);
  }

  [[nodiscard]] bool is_beyond_limits() const { return routes_.beyond_limits() > 0; }

  /// Offers every unserved stop a place, those that are worth most first.
  void fill() {
    pending_.assign(waiting_.stops().begin(), waiting_.stops().end());
    order_.arrange(pending_, random_);
    std::ranges::stable_sort(pending_, std::greater(),
                             [this](int stop) { return waiting_.penalty(stop).unserved; });
    for (const int stop : pending_) {
      if (!placer_.place(stop, most_for(stop, 1), is_required(stop))) continue;
      waiting_.remove(stop);
      keep();
    }
  }

  /// Tells how far the search has come, from 0 to 1.
  void advance(double progress) {
    price_.adjust(progress);
    drain_.adjust(progress);
    centres_.favour_excess(price_.closing());
  }

  /// Returns whether the iteration found a new best. `temperature` is in units of cost.
  bool iterate(double temperature) {
    slack_ = static_cast<Cost>(ruin_recreate::kSwapSlack * temperature);
    // Drawing the threshold first lets a hopeless iteration end early.
    const Cost limit =
        routes_.cost() + static_cast<Cost>(-temperature * std::log(1 - random_.unit()));
    if (all_must_stay() ? try_cheaper(limit) : try_fuller(limit)) return keep();
    routes_.roll_back();
    return false;
  }

  [[nodiscard]] Routing result() const {
    // A toll that closed no route has only made the routes dearer.
    const bool is_spoilt = is_beyond_limits() || (drain_.was_tried() && given_ < score());
    return {.given = given_,
            .best = best_.outcome(),
            .last = is_spoilt ? best_.outcome() : BestRoutes(routes_, score()).outcome(),
            .absences = waiting_.absences(),
            .stuck = is_beyond_limits()};
  }

 private:
  static double prize_factor(const Cooling& cooling) {
    using namespace ruin_recreate;
    return std::lerp(kFirstPrizeFactor, 1, std::min(1.0, cooling.to / kMatureShare));
  }

  [[nodiscard]] Score score() const {
    return waiting_.penalty() + Score{.cost = routes_.true_cost()};
  }
  [[nodiscard]] bool is_required(int stop) const { return waiting_.penalty(stop).unserved > 0; }

  bool keep() {
    for (const int route : routes_.changed()) best_.mark(route);
    routes_.commit();
    if (is_beyond_limits() || !(score() < best_.score())) return false;
    best_.record(score());
    return true;
  }

  [[nodiscard]] bool all_must_stay() const { return !has_prizes_ && waiting_.stops().empty(); }

  /// Whether routes may get cheaper vehicles after the recreate, which forbids giving up early.
  [[nodiscard]] bool may_settle() const {
    return mixed_fleet_ && (refitted_ || routes_.used() > used_before_);
  }

  /// The most that the next step may cost, if the iteration is to end within the limit.
  [[nodiscard]] Cost allowance(Cost limit) const {
    return limit - routes_.cost() + routes_.shortfall();
  }

  void begin_ruin() {
    pending_.clear();
    used_before_ = routes_.used();
  }

  bool ruin(int centre, Cost limit) {
    begin_ruin();
    if (has_prizes_ && prize_factor_ == 1 && random_.chance(ruin_recreate::kDissolveChance)) {
      return removal_.dissolve(centre, pending_);
    }
    if (!removal_.ruin(centre, pending_)) return false;
    const bool moved_trips = has_reloads_ && trip_moves_.try_one(removal_.gaps());
    if (!moved_trips && !reconnection_.reconnect(removal_.gaps(), allowance(limit))) {
      return false;
    }
    refitted_ = mixed_fleet_ && refit_.change_vehicles(removal_.gaps());
    return true;
  }

  /// Insertions only estimate the hours that a balance goes by.
  void settle() {
    if (balances_hours_) routes_.review();
    if (mixed_fleet_) refit_.settle_vehicles();
  }

  /// The iteration while everyone is served: they must stay so, at no more than `limit`.
  bool try_cheaper(Cost limit) {
    if (!ruin(centres_.next(), limit)) return false;
    chains_.try_some(pending_);
    order_.arrange(pending_, random_);
    for (const int stop : pending_) {
      const Cost most = may_settle() ? ruin_recreate::kAnyCost : allowance(limit);
      if (!placer_.place(stop, most, true)) return false;
    }
    settle();
    return routes_.cost() <= limit;
  }

  [[nodiscard]] Cost inflated(Cost prizes, double leniency = 1) const {
    return static_cast<Cost>(prize_factor_ * leniency * static_cast<double>(prizes));
  }

  /// The most that a place for the stop may cost.
  [[nodiscard]] Cost most_for(int stop, double leniency) const {
    const Score penalty = waiting_.penalty(stop);
    return penalty.unserved > 0 ? ruin_recreate::kAnyCost : inflated(penalty.cost, leniency);
  }

  /// Where to make room for an unserved stop.
  int centre_for(int stop) {
    const int route = route_of_fellows(routes_, stop);
    if (route < 0) return mixed_fleet_ ? refit_.centre_for(stop) : stop;
    const int centre = routes_.stops(route)[random_.between(1, routes_.size(route))];
    return centre <= stops_ ? centre : stop;
  }

  /// Ruins around an unserved stop or a random one, and adds unserved stops to the removed.
  bool ruin_and_retry(Cost limit) {
    const std::span<const int> waiting = waiting_.stops();
    int centre = random_.between(1, stops_);
    retried_.clear();
    if (!waiting.empty()) {
      const int wanted = waiting[random_.below(static_cast<int>(waiting.size()))];
      const bool fits_alone = new_routes_.is_servable(wanted);
      if (!fits_alone && random_walks_.is_due()) return lay_routes_anew(wanted);
      if (fits_alone && random_.chance(0.5)) centre = wanted;
      waiting_.pick(wanted, proximity_.around(centre), retried_);
      if (centre == wanted) centre = centre_for(wanted);
    }
    if (!make_room(centre, limit)) return false;
    pending_.insert(pending_.end(), retried_.begin(), retried_.end());
    chains_.try_some(pending_);
    return true;
  }

  bool lay_routes_anew(int wanted) {
    waiting_.pick(wanted, proximity_.around(wanted), retried_);
    begin_ruin();
    pending_ = retried_;
    return random_walks_.ruin(pending_);
  }

  bool make_room(int centre, Cost limit) {
    if (is_priced() && handover_.is_due()) {
      begin_ruin();
      return handover_.ruin(centre, pending_);
    }
    Cost prizes = 0;
    for (const int stop : retried_) prizes += std::max<Cost>(waiting_.penalty(stop).cost, 0);
    return ruin(centre, limit + prizes);
  }

  /// Whether the iteration weighs the unserved stops against cost, rather than before it.
  [[nodiscard]] bool is_priced() const {
    return waiting_.has_prices() && waiting_.penalty().unserved > 0;
  }

  /// The iteration while some are unserved.
  bool try_fuller(Cost limit) {
    using namespace ruin_recreate;
    if (!ruin_and_retry(limit)) return false;
    order_.arrange(pending_, random_);
    const double leniency =
        random_.chance(kLenientChance) ? 1 + (kMostLenient - 1) * random_.unit() : 1;
    left_out_.clear();
    if (!(is_priced() ? recreate_at_prices(limit, leniency) : recreate_fuller(limit, leniency))) {
      return false;
    }
    for (const int stop : retried_) waiting_.remove(stop);
    for (const int stop : left_out_) waiting_.add(stop);
    return true;
  }

  /// Serving the stops comes before cost. Returns whether the iteration is accepted.
  bool recreate_fuller(Cost limit, double leniency) {
    for (const int stop : pending_) {
      if (!placer_.place(stop, most_for(stop, leniency), is_required(stop)))
        left_out_.push_back(stop);
    }
    settle();
    const bool accepted = accepts(limit);
    waiting_.count_absences(left_out_);
    return accepted;
  }

  [[nodiscard]] double price_of(int stop) const {
    return waiting_.price(stop) + static_cast<double>(inflated(waiting_.penalty(stop).cost));
  }

  /// The annealing goes by the routes' cost and the prices of the stops that are left out.
  bool recreate_at_prices(Cost limit, double leniency) {
    const bool looks_far = random_.chance(ruin_recreate::kFarChance);
    double prices = 0;
    for (const int stop : retried_) prices += price_of(stop);
    for (const int stop : pending_) {
      if (!placer_.place(stop, most_for(stop, leniency), looks_far && is_required(stop))) {
        left_out_.push_back(stop);
        prices -= price_of(stop);
      }
      if (routes_.used() <= used_before_ && static_cast<double>(-allowance(limit)) > prices) {
        waiting_.count_absences(retried_);
        return false;
      }
    }
    settle();
    waiting_.count_absences(left_out_);
    // A vehicle's fixed cost may be far above any price, and must not keep it idle.
    const std::int64_t lost = (waiting_.penalty(left_out_) - waiting_.penalty(retried_)).unserved;
    if (lost < 0 && routes_.used() > used_before_) return true;
    if (lost > 0 && routes_.used() < used_before_) return false;
    return static_cast<double>(routes_.cost() - limit) <= prices;
  }

  /// SISR's rule for fitting a fleet: leave out less, or stops that were left out less often.
  [[nodiscard]] bool accepts(Cost limit) const {
    const Score change = waiting_.penalty(left_out_) - waiting_.penalty(retried_);
    std::int64_t weight = 0;
    for (const int stop : left_out_) weight += waiting_.weight(stop);
    for (const int stop : retried_) weight -= waiting_.weight(stop);
    if (change.unserved < 0) return true;
    if (weight == 0) return routes_.cost() + inflated(change.cost) <= limit;
    return weight < 0 && (!mixed_fleet_ || routes_.cost() <= limit + slack_);
  }

  int stops_;
  bool mixed_fleet_;
  bool has_prizes_;
  bool has_reloads_;
  bool balances_hours_;
  Random random_;
  RouteSet routes_;
  NewRoutes new_routes_;
  ExcessPrice price_;
  Drain drain_;
  Proximity proximity_;
  Centres centres_;
  StringRemoval removal_;
  Reconnection reconnection_;
  TripMoves trip_moves_;
  Refit refit_;
  Placer placer_;
  ChainInsertion chains_;
  Handover handover_;
  RandomWalks random_walks_;
  InsertionOrder order_;
  WaitingList waiting_;
  double prize_factor_;
  Cost slack_ = 0;
  Score given_;
  BestRoutes best_;
  std::vector<int> pending_;
  std::vector<int> retried_;
  std::vector<int> left_out_;
  int used_before_ = 0;
  bool refitted_ = false;
};

}  // namespace parcelate
