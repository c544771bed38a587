#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "rules/clock/shift.hpp"
#include "rules/units.hpp"

namespace parcelate {

struct Cargo;
struct StopTimes;

/// One route as the rules see it. Each column has an entry for each position: 0 is the start, the
/// stops follow, and `size + 1` is the end. Columns that no rule in use needs must not be read.
struct RouteView {
  int type = 0;
  int size = 0;
  const std::int32_t* stops = nullptr;
  /// These three are of the leg to the next position.
  const Length* cost = nullptr;
  const Length* travel = nullptr;
  const Length* distance = nullptr;
  /// The clock keeps these three, and leaves breaks out of them: the earliest departure, the latest
  /// arrival that keeps the rest of the route on time, and the latest such departure. The last is
  /// kept only where `StopTimes::is_simple` is false, and `arrival` then assumes no setup.
  std::int32_t* departure = nullptr;
  std::int32_t* arrival = nullptr;
  std::int32_t* leave_by = nullptr;

  const Shift* shift = nullptr;
  /// Which of the stops' service times hold for this vehicle type; see `StopTimes`.
  int handling = 0;
  const StopTimes* times = nullptr;
  const Cargo* cargo = nullptr;

  [[nodiscard]] std::span<const std::int32_t> between_depots() const {
    return {stops + 1, static_cast<std::size_t>(size)};
  }
};

/// What a route gains: a stop, a stop and a reload beside it, or both stops of a shipment.
struct Addition {
  int stop = 0;
  /// It is 0 unless `stop` is a pickup. Node 0 is a depot, which adds nothing to any total.
  int delivery = 0;
  Time travel = 0;
  std::int64_t distance = 0;
  /// It is 0 unless the route gains a trip.
  int reload = 0;
  /// The position that `stop` follows. Only `Rule::follow` is told.
  int after = 0;
};

/// A candidate for a route: its head, a few stops, and its tail.
struct Splice {
  /// The last position that stays at the front, and the first that stays at the back.
  int head = 0;
  int tail = 1;
  /// The new stops, with those of the route that lie between a pickup and its delivery.
  std::span<const std::int32_t> stops;
  /// The time of the leg into each of `stops`, and then of that into the tail.
  std::span<const Length> travel;
  Addition added;
};

/// The splice that leaves a route as it is.
inline Splice unchanged(const RouteView& route) {
  return {.travel = {route.travel, 1}};
}

/// The nodes between two positions after a splice, which must lie between them. They are valid
/// until the thread's next call.
inline std::span<const std::int32_t> spliced(const RouteView& route, const Splice& splice,
                                             int after, int before) {
  thread_local std::vector<std::int32_t> stops;
  stops.assign(route.stops + after + 1, route.stops + splice.head + 1);
  stops.insert(stops.end(), splice.stops.begin(), splice.stops.end());
  stops.insert(stops.end(), route.stops + splice.tail, route.stops + before);
  return stops;
}

/// The same between the depots.
inline std::span<const std::int32_t> spliced(const RouteView& route, const Splice& splice) {
  return spliced(route, splice, 0, route.size + 1);
}

/// What a stop would add to the cost of a route's legs, after each position from `first` to `last`.
struct Detours {
  /// Marks a position at which the stop would miss its outer window, or make the route late.
  static constexpr Length kNone = std::numeric_limits<Length>::max();

  /// By position.
  Length* costs = nullptr;
  int first = 0;
  int last = -1;
  Length least = kNone;

  [[nodiscard]] Length at(int after) const {
    return after < first || after > last ? kNone : costs[after];
  }
  /// Rules out the positions from `from` to `to`. `find_least` must follow the last call.
  void strike(int from, int to) const {
    for (int after = std::max(from, first); after <= std::min(to, last); ++after) {
      costs[after] = kNone;
    }
  }
  void find_least() {
    least = kNone;
    for (int after = first; after <= last; ++after) least = std::min(least, costs[after]);
  }
};

}  // namespace parcelate
