#include "rules/clock/break_walk.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "problem/limits.hpp"
#include "rules/clock/on_the_road.hpp"
#include "rules/clock/schedule.hpp"
#include "rules/load/cargo.hpp"

namespace parcelate {
namespace {

/// What is on board along a route, for breaks that limit it.
class OnBoard {
 public:
  OnBoard(const RouteView& route, const Addition& added) : cargo_(*route.cargo) {
    if (!route.shift->weighs_breaks) return;
    loads_.resize(cargo_.dimensions);
    for (const int stop : route.between_depots()) add(cargo_.brought, stop);
    add(cargo_.brought, added.stop);
    add(cargo_.brought, added.delivery);
  }

  void serve(int node) { add(cargo_.change, node); }

  [[nodiscard]] bool allows(const ScaledBreak& rest) const {
    return rest.max_load.empty() || std::ranges::equal(loads_, rest.max_load, std::less_equal());
  }

 private:
  void add(const std::vector<Load>& amounts, int node) {
    for (std::size_t dimension = 0; dimension < loads_.size(); ++dimension) {
      loads_[dimension] += amounts[node * loads_.size() + dimension];
    }
  }

  const Cargo& cargo_;
  std::vector<Load> loads_;
};

/// The earliest departure from one node after another, for each number of breaks taken.
class Departures {
 public:
  // NOLINTNEXTLINE(*-member-init): only as many entries as there are breaks are ever read.
  Departures(const RouteView& route, const Addition& added, int node, Time time)
      : route_(route), breaks_(route.shift->breaks), on_board_(route, added), node_(node) {
    times_[0] = time;
    std::fill_n(times_.begin() + 1, breaks_.size(), kTooLate);
  }

  [[nodiscard]] int node() const { return node_; }
  [[nodiscard]] std::span<const Time> times() const { return {times_.data(), breaks_.size() + 1}; }
  /// These two are with all breaks taken.
  [[nodiscard]] Time departure() const { return times_[breaks_.size()]; }
  [[nodiscard]] Time arrival() const { return arrival_; }
  [[nodiscard]] Time work() const { return work_; }

  /// Drives to a node and serves it. Returns false if that is too late however the breaks fall.
  bool advance(Length travel, int next) {
    const StopTimes& times = *route_.times;
    const Visit& visit = times.visit(route_.handling, node_, next);
    OnTheRoad vehicle(times_[0], travel);
    arrival_ = vehicle.driven;
    Time soonest = times_[0] = times.leave(visit, next, arrival_);
    for (std::size_t taken = 1; taken <= breaks_.size(); ++taken) {
      vehicle.take(breaks_[taken - 1], on_board_.allows(breaks_[taken - 1]));
      const OnTheRoad rested_before(times_[taken], travel);
      arrival_ = std::min(vehicle.arrival(), rested_before.driven);
      // The vehicle that is ready for the next break first is also first to arrive after it, unless
      // the two took this break in different windows. To go on with that one alone errs on the safe
      // side, and keeps the work linear.
      if (rested_before.rested < vehicle.rested) vehicle = rested_before;
      times_[taken] = times.leave(visit, next, arrival_);
      soonest = std::min(soonest, times_[taken]);
    }
    on_board_.serve(next);
    work_ += travel + visit.duration;
    node_ = next;
    return soonest < kTooLate;
  }

 private:
  const RouteView& route_;
  std::span<const ScaledBreak> breaks_;
  OnBoard on_board_;
  int node_;
  Time arrival_ = 0;
  Time work_ = 0;
  std::array<Time, kMaxBreaks + 1> times_;
};

/// Drives from the head's last stop to the tail's first.
bool cross_splice(Departures& walk, const Splice& splice) {
  for (std::size_t index = 0; index < splice.stops.size(); ++index) {
    if (!walk.advance(splice.travel[index], splice.stops[index])) return false;
  }
  return true;
}

Length travel_into(const RouteView& route, const Splice& splice, int position) {
  return position == splice.tail ? splice.travel.back() : route.travel[position - 1];
}

/// Nothing is gained by a break on a leg whose next stop is left before any break can begin.
int first_useful_leg(const RouteView& route, int head) {
  if (route.shift->weighs_breaks) return 0;
  const Window first = route.shift->breaks.front().windows.front();
  const std::int32_t* later = std::upper_bound(route.departure + 1, route.departure + head + 1,
                                               std::min(first.opens, first.closes));
  return static_cast<int>(later - route.departure) - 1;
}

}  // namespace

bool breaks_fit(const RouteView& route, const Splice& splice) {
  const int first = first_useful_leg(route, splice.head);
  Departures walk(route, splice.added, route.stops[first], route.departure[first]);
  for (int position = first + 1; position <= splice.head; ++position) {
    walk.advance(route.travel[position - 1], route.stops[position]);
    // Once waiting has absorbed all breaks, the route goes on as it does without them.
    if (walk.departure() == route.departure[position]) return true;
  }
  if (!cross_splice(walk, splice)) return false;
  for (int position = splice.tail; position <= route.size + 1; ++position) {
    const int previous = walk.node();
    if (!walk.advance(travel_into(route, splice, position), route.stops[position])) return false;
    if (rejoins(route, previous, position, walk.arrival())) return true;
  }
  return false;
}

Finish finish_of(const RouteView& route, const Splice& splice, Time start) {
  Departures walk(route, splice.added, route.stops[0], start);
  for (int position = 1; position <= splice.head; ++position) {
    walk.advance(route.travel[position - 1], route.stops[position]);
  }
  cross_splice(walk, splice);
  for (int position = splice.tail; position <= route.size + 1; ++position) {
    walk.advance(travel_into(route, splice, position), route.stops[position]);
  }
  return {walk.departure(), walk.work() + route.shift->break_time};
}

ScaledTimetable timetable_of(const RouteView& route, Time start) {
  const std::vector<ScaledBreak>& breaks = route.shift->breaks;
  const std::size_t width = breaks.size() + 1;
  Departures walk(route, {}, route.stops[0], start);
  OnBoard on_board(route, {});
  std::vector<Time> departures;
  std::vector<char> light_enough;
  for (int position = 0; position <= route.size + 1; ++position) {
    if (position > 0) walk.advance(route.travel[position - 1], route.stops[position]);
    on_board.serve(route.stops[position]);
    departures.insert(departures.end(), walk.times().begin(), walk.times().end());
    for (const ScaledBreak& rest : breaks) light_enough.push_back(on_board.allows(rest) ? 1 : 0);
  }

  // Going backwards, each leg takes the fewest breaks that explain the departure after it.
  ScaledTimetable timetable{std::vector<Time>(route.size + 2), std::vector<char>(route.size + 2)};
  std::size_t taken = breaks.size();
  for (int leg = route.size; leg >= 0; --leg) {
    const Time due = departures[(leg + 1) * width + taken];
    for (std::size_t before = taken;; --before) {
      OnTheRoad vehicle(departures[leg * width + before], route.travel[leg]);
      for (std::size_t rest = before; rest < taken; ++rest) {
        vehicle.take(breaks[rest], light_enough[leg * breaks.size() + rest] != 0);
      }
      const Time leaves = route.times->leave(route.handling, route.stops[leg], route.stops[leg + 1],
                                             vehicle.arrival());
      if (leaves > due && before > 0) continue;
      timetable.arrivals[leg + 1] = vehicle.arrival();
      timetable.rests[leg] = before < taken ? 1 : 0;
      taken = before;
      break;
    }
  }
  return timetable;
}

}  // namespace parcelate
