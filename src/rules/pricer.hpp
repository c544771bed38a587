#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/clock/schedule.hpp"
#include "rules/rules.hpp"

namespace parcelate {

/// Where a stop, or a shipment's two, can go.
struct Placement {
  static constexpr Cost kNone = std::numeric_limits<Cost>::max() / 4;
  static constexpr int kNewRoute = -1;

  Cost cost = kNone;
  int route = 0;
  /// The present positions that the stop, and its delivery, would follow.
  int after = 0;
  int delivery_after = 0;
  /// The vehicle type of a new route.
  int type = 0;
  /// What the rules make of the route with the stop in it.
  Excess excess = 0;
  /// What it adds to the route; see `Addition`. They are 0 unless a rule is positional.
  Length travel = 0;
  Length distance = 0;
  /// A reload that comes with the stop, or 0.
  int reload = 0;
  bool reloads_first = false;
  /// Whether the cost and the charge are still estimates; see `Pricer::confirm`.
  bool is_quoted = false;
  /// What the rules charge for the route with the stop in it.
  Cost charge = 0;

  [[nodiscard]] bool found() const { return cost != kNone; }
  /// Calls `insert(node, after)` for each new node, the last first, so that positions hold.
  void for_each_node(int stop, int delivery, const auto& insert) const {
    if (delivery != 0) insert(delivery, delivery_after);
    if (reload != 0 && !reloads_first) insert(reload, after);
    insert(stop, after);
    if (reloads_first) insert(reload, after);
  }
};

/// A route that is asked to take a stop, and on what terms.
struct Host {
  RouteView view;
  const Rules::State* state = nullptr;
  int route = 0;
  /// A place costs its detour times `weight`, `surcharge`, and its excess times `price`.
  Cost weight = 1;
  Cost surcharge = 0;
  double price = 0;
  /// What the rules make of the route with the stop at the least, and what is allowed at the most.
  Excess least = 0;
  Excess most = 0;
  /// What the rules charge for the route now, and how much of that a stop may save. The surcharge
  /// is less by the saving, so that a detour still tells the least that a place can cost.
  Cost charge = 0;
  Cost saving = 0;

  [[nodiscard]] Cost cost(Cost detour, Excess excess) const {
    return weight * detour + surcharge + static_cast<Cost>(price * static_cast<double>(excess));
  }
};

/// Turns detours into placements under every rule. Only positions that could beat the best so far
/// are put to the rules. Its `legs(from, to)` gives a `ScaledLeg` for the host's vehicle type.
class Pricer {
 public:
  Pricer(const Rules& rules, const StopTimes& times, bool timed)
      : rules_(rules), timed_(timed), asks_clock_(timed && !times.is_simple()) {}

  /// Whether a place can cost more than its detour and `Host::least` tell.
  [[nodiscard]] bool positional() const { return rules_.positional || asks_clock_; }

  void offer_position(const Host& host, int stop, int after, Length detour, const auto& legs,
                      Placement& best) {
    consider(host, {stop}, {.after = after}, detour, legs, best);
  }

  void offer_stop(const Host& host, int stop, const Detours& detours, const auto& legs,
                  Placement& best) {
    if (detours.least == Detours::kNone) return;
    const Length* costs = detours.costs;
    const auto cheapest = static_cast<int>(
        std::find(costs + detours.first, costs + detours.last, detours.least) - costs);
    offer_position(host, stop, cheapest, detours.least, legs, best);
    if (best.cost <= host.cost(detours.least, host.least)) return;
    for (int after = detours.first; after <= detours.last; ++after) {
      if (after == cheapest || costs[after] == Detours::kNone) continue;
      offer_position(host, stop, after, costs[after], legs, best);
    }
  }

  void offer_shipment(const Host& host, const Addition& shipment, const Detours& pickups,
                      const Detours& deliveries, const auto& legs, Placement& best) {
    const RouteView& route = host.view;
    find_least_onward(deliveries, route.size);
    const Length direct = legs(shipment.stop, shipment.delivery).cost;
    for (int after = pickups.first; after <= pickups.last; ++after) {
      const Cost apart = pickups.costs[after];
      if (apart == Detours::kNone) continue;
      const int next = route.stops[after + 1];
      const Cost together =
          apart - legs(shipment.stop, next).cost + direct + legs(shipment.delivery, next).cost;
      const Cost least = std::min(together, apart + least_onward_[after + 1]);
      if (!may_beat(host, least, best) || !carries(host, shipment, after)) continue;
      const Time time = leave(route, route.stops[after], shipment.stop, legs,
                              timed_ ? route.departure[after] : 0);
      if (delivers(route, shipment.stop, time, shipment.delivery, after, legs)) {
        consider(host, shipment, {.after = after, .delivery_after = after}, together, legs, best);
      }
      carry_on(host, shipment, {apart, after, time}, deliveries, legs, best);
    }
  }

  /// Offers the stop a trip more: a reload just before or after it. The detours are those without.
  void offer_with_reload(Host host, int stop, const Detours& detours, const auto& legs,
                         Placement& best) {
    const RouteView& route = host.view;
    const auto& trips = rules_.get<Trips>();
    host.least = 0;
    for (const int reload : trips.spare_reloads(route.type, std::get<Trips::State>(*host.state))) {
      const Addition added{.stop = stop, .reload = reload};
      const Length out = legs(reload, stop).cost;
      const Length back = legs(stop, reload).cost;
      for (int after = detours.first; after <= detours.last; ++after) {
        const Cost detour = detours.costs[after];
        if (detour == Detours::kNone || !may_beat(host, detour, best)) continue;
        const int previous = route.stops[after];
        const int next = route.stops[after + 1];
        if (!trips.may_load(reload, next)) continue;
        // No trip is left empty, unless the first must be, to fetch the goods.
        const bool may_precede =
            after == 0 ? trips.must_fetch(route.type, stop) : !route.cargo->is_reload(previous);
        if (may_precede && trips.may_load(reload, stop)) {
          const Cost more = Cost{legs(previous, reload).cost} + out - legs(previous, stop).cost;
          consider(host, added, {.after = after, .reloads_first = true}, detour + more, legs, best);
        }
        if (after < route.size && !route.cargo->is_reload(next)) {
          const Cost more = Cost{back} + legs(reload, next).cost - legs(stop, next).cost;
          consider(host, added, {.after = after}, detour + more, legs, best);
        }
      }
    }
  }

  /// Places compete by the rules' quotes, and only the winner gets its true charge, from this call.
  /// If it is refused, not below the bound, or much dearer than was quoted, the answer is false and
  /// all places must be offered again, until `be_quick`. Each that may win is then charged at once,
  /// until too much of that was in vain.
  bool confirm(const Host& host, Addition added, const auto& legs, Cost bound, Placement& best) {
    constexpr Cost kSurpriseShare = 4;
    doubted_ = best;
    added.reload = best.reload;
    Splice splice{.added = added};
    fill_in(splice, host.view, {best.after, best.delivery_after, best.reloads_first}, legs);
    const Cost charge = rules_.charge(host.view, *host.state, splice);
    best.cost += charge - best.charge;
    best.charge = charge;
    best.is_quoted = false;
    if (charge == kRefused || best.cost >= bound) {
      best = {.cost = bound};
    } else if (best.cost - doubted_.cost <= std::abs(doubted_.cost) / kSurpriseShare) {
      return true;
    }
    is_thorough_ = true;
    work_in_vain_ = 0;
    return false;
  }
  void be_quick() { is_thorough_ = false; }

 private:
  /// As in `Placement`.
  struct Positions {
    int after = 0;
    int delivery_after = 0;
    bool reloads_first = false;
  };

  /// A pickup in its place, and when the vehicle leaves it.
  struct Pickup {
    Cost detour = 0;
    int after = 0;
    Time departure = 0;
  };

  static bool may_beat(const Host& host, Cost detour, const Placement& best) {
    return host.cost(detour, host.least) < best.cost;
  }
  [[nodiscard]] bool carries(const Host& host, const Addition& shipment, int position) const {
    return rules_.carries(host.view.type, *host.state, shipment.stop, position);
  }

  [[nodiscard]] Time leave(const RouteView& route, int from, int to, const auto& legs,
                           Time departure) const {
    return timed_ ? route.times->leave(route.handling, from, to, departure + legs(from, to).time)
                  : 0;
  }

  /// Whether a vehicle that leaves the node `from` at `time` can deliver, and go on after `after`.
  [[nodiscard]] bool delivers(const RouteView& route, int from, Time time, int delivery, int after,
                              const auto& legs) const {
    if (!timed_) return true;
    time = leave(route, from, delivery, legs, time) + legs(delivery, route.stops[after + 1]).time;
    return rejoins(route, delivery, after + 1, time);
  }

  void find_least_onward(const Detours& deliveries, int size) {
    if (std::ssize(least_onward_) < size + 2) least_onward_.resize(size + 2);
    Length least = least_onward_[size + 1] = Detours::kNone;
    for (int after = size; after > 0; --after) {
      least_onward_[after] = least = std::min(least, deliveries.at(after));
    }
  }

  /// Takes the goods, and the delay, along the route from the stop after the pickup.
  void carry_on(const Host& host, const Addition& shipment, const Pickup& pickup,
                const Detours& deliveries, const auto& legs, Placement& best) {
    const RouteView& route = host.view;
    Time time = pickup.departure;
    for (int after = pickup.after + 1; least_onward_[after] != Detours::kNone &&
                                       may_beat(host, pickup.detour + least_onward_[after], best);
         ++after) {
      const int stop = route.stops[after];
      if (timed_) {
        const bool is_first = after == pickup.after + 1;
        const int previous = is_first ? shipment.stop : route.stops[after - 1];
        time += is_first ? legs(previous, stop).time : route.travel[after - 1];
        if (time > route.arrival[after]) return;
        time = route.times->leave(route.handling, previous, stop, time);
      }
      if (!carries(host, shipment, after)) return;
      const Length detour = deliveries.at(after);
      if (detour != Detours::kNone && may_beat(host, pickup.detour + detour, best) &&
          delivers(route, stop, time, shipment.delivery, after, legs)) {
        consider(host, shipment, {.after = pickup.after, .delivery_after = after},
                 pickup.detour + detour, legs, best);
      }
    }
  }

  void consider(const Host& host, const Addition& added, Positions place, Cost detour,
                const auto& legs, Placement& best) {
    if (!may_beat(host, detour, best)) return;
    Excess excess = host.least;
    Splice splice{.added = added};
    if (positional()) {
      fill_in(splice, host.view, place, legs);
      if ((asks_clock_ || (timed_ && added.reload != 0)) && !is_on_time(host.view, splice)) return;
      excess = rules_.price(host.view, *host.state, splice, host.most);
      if (excess > host.most) return;
    }
    const Cost cost = host.cost(detour, excess);
    if (cost >= best.cost) return;
    Placement found{.cost = cost,
                    .route = host.route,
                    .after = place.after,
                    .delivery_after = place.delivery_after,
                    .excess = excess,
                    .travel = static_cast<Length>(splice.added.travel),
                    .distance = static_cast<Length>(splice.added.distance),
                    .reload = added.reload,
                    .reloads_first = place.reloads_first};
    if (rules_.charges) add_charge(host, splice, best.cost, found);
    if (found.cost < best.cost) best = found;
  }

  /// The place's cost becomes `Placement::kNone` if the rules refuse it.
  [[gnu::noinline]] void add_charge(const Host& host, const Splice& splice, Cost bound,
                                    Placement& place) {
    const Cost without = place.cost + host.saving - host.charge;
    const Quote quote = rules_.quote(host.view, *host.state, splice);
    place.charge = quote.change == kRefused ? kRefused : host.charge + quote.change;
    place.is_quoted = !quote.exact && !is_thorough_;
    if (!quote.exact && is_thorough_ && without + place.charge < bound) {
      place.charge = is_doubted(place) ? kRefused : true_charge(host, splice);
    }
    place.cost = place.charge == kRefused ? Placement::kNone : without + place.charge;
  }

  /// On a route that is full, the quotes let all places through that only breaks or traffic rule
  /// out. Each takes many walks along the route to refuse, so a long route gets few tries.
  Cost true_charge(const Host& host, const Splice& splice) {
    constexpr std::int64_t kMostWorkInVain = 40'000;
    if (work_in_vain_ > kMostWorkInVain) return kRefused;
    const Cost charge = rules_.charge(host.view, *host.state, splice);
    if (charge == kRefused) work_in_vain_ += std::int64_t{host.view.size} * host.view.size;
    return charge;
  }

  [[nodiscard]] bool is_doubted(const Placement& place) const {
    const auto key = [](const Placement& it) {
      return std::tie(it.route, it.after, it.delivery_after, it.reload, it.reloads_first);
    };
    return key(place) == key(doubted_);
  }

  /// Completes a splice that only names what is added. It is valid until the next call.
  [[gnu::always_inline]] void fill_in(Splice& splice, const RouteView& route, Positions place,
                                      const auto& legs) {
    Addition& added = splice.added;
    const int last = added.delivery != 0 ? place.delivery_after : place.after;
    const auto room = static_cast<std::size_t>(last - place.after) + 3;
    if (stops_.size() < room) {
      stops_.resize(room);
      travel_.resize(room);
    }
    std::size_t count = 0;
    int here = route.stops[place.after];
    const auto drive_to = [&](int node) {
      const ScaledLeg leg = legs(std::exchange(here, node), node);
      added.travel += travel_[count] = leg.time;
      added.distance += leg.distance;
      stops_[count++] = node;
    };
    const auto leave_out = [&](int position) {
      if (route.travel != nullptr) added.travel -= route.travel[position];
      if (route.distance != nullptr) added.distance -= route.distance[position];
    };
    if (place.reloads_first) drive_to(added.reload);
    drive_to(added.stop);
    if (added.reload != 0 && !place.reloads_first) drive_to(added.reload);
    leave_out(place.after);
    if (last > place.after) {
      drive_to(route.stops[place.after + 1]);
      for (int position = place.after + 2; position <= last; ++position) {
        travel_[count] = route.travel != nullptr ? route.travel[position - 1] : 0;
        stops_[count++] = here = route.stops[position];
      }
      leave_out(last);
    }
    if (added.delivery != 0) drive_to(added.delivery);
    drive_to(route.stops[last + 1]);
    splice.head = place.after;
    splice.tail = last + 1;
    splice.stops = {stops_.data(), count - 1};
    splice.travel = {travel_.data(), count};
  }

  const Rules& rules_;
  bool timed_;
  bool asks_clock_;
  bool is_thorough_ = false;
  std::int64_t work_in_vain_ = 0;
  /// The winner that `confirm` has charged.
  Placement doubted_;
  /// For each position, the delivery's least detour from there on.
  std::vector<Length> least_onward_;
  std::vector<std::int32_t> stops_;
  std::vector<Length> travel_;
};

}  // namespace parcelate
