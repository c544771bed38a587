#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "instance/instance.hpp"

namespace parcelate {

/// A plan with some of another plan's routes or edges in place of its own.
struct Cross {
  /// What the exchange left alone.
  Solution untouched;
  /// The new routes, those that gave up stops to them, and the stops that neither serve.
  Solution seam;
};

/// Route exchange, after Nagata and Kobayashi's SREX (PPSN 2010). It takes about `size` stops'
/// worth of the donor's routes, chosen to cover whole routes of the receiver as nearly as they can.
/// Nothing comes of plans that have the same routes, if a route is infeasible without a stop that
/// it gave up, or if the fleet lacks the vehicles.
std::optional<Cross> exchange_routes(const Instance& instance, const Solution& receiver,
                                     const Solution& donor, int size, Random& random);

/// A route of the seam whose type has no vehicle left takes the cheapest other that can drive it.
/// Returns false if there is none.
bool keep_to_fleet(const Instance& instance, Cross& cross);

/// Those of the solution's `routes`, by how near they come to any of the stops.
std::vector<int> nearest_first(const Instance& instance, const Solution& solution,
                               std::span<const int> routes, std::span<const int> stops);

/// The seam is about `size` stops' worth of the plan's own routes, those nearest to a random stop.
Cross loosen_routes(const Instance& instance, const Solution& solution, int size, Random& random);

/// Each stop's neighbours in its route.
class Adjacency {
 public:
  /// Stops are numbered below `size`.
  Adjacency(int size, const std::vector<Route>& routes);

  /// The number of stops whose next stop is not beside them in the other plan.
  [[nodiscard]] int difference(const Adjacency& other) const;

 private:
  std::vector<int> previous_;
  std::vector<int> next_;
};

}  // namespace parcelate
