#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/deadline.hpp"
#include "instance/network.hpp"
#include "instance/solution.hpp"
#include "instance/vehicle_type.hpp"
#include "rules/rules.hpp"

namespace parcelate {

/// How much search a subproblem gets. The first limit that is reached ends it.
struct Budget {
  static constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

  std::int64_t iterations = kUnlimited;
  std::int64_t patience = kUnlimited;  ///< iterations in a row without a new best
  Deadline deadline;
};

/// Annealing temperatures, as multiples of the mean edge between stops. They fall geometrically
/// from `hot` towards `cool`, less a share of `cool` that grows until nothing is left at the end.
struct Cooling {
  double hot = 0;
  double cool = 0;
  /// The part of the whole schedule that a subproblem covers.
  double from = 0;
  double to = 1;

  /// For `progress` through that part, from 0 to 1.
  [[nodiscard]] double at(double progress) const;
};

/// How to search a subproblem.
struct SearchSettings {
  /// The most routes, of all types together.
  int vehicles = 0;
  /// Whether to try every unserved stop once before the search.
  bool fill = false;
  Budget budget;
  Cooling cooling;
  /// From 0, for many small steps, to 1, for fewer that each look further.
  double breadth = 0.5;
  /// The share of the routes that may be beyond their limits on the way.
  double excess_share = 0;
  /// Whether to press one route with a fixed cost to give up its stops.
  bool drain = false;
  /// If above 0, a stop may be left out at a price, which rises by so many mean edges with each of
  /// its `Subproblem::absences`.
  double absence_price = 0;
  std::uint64_t seed = 0;
};

/// What the edges between the stops of routes cost.
struct EdgeStatistics {
  double mean = 0;
  /// Their root mean square over their mean: 1 if all are alike.
  double spread = 1;
};

/// A small routing problem that needs nothing else to be solved. Its nodes are numbered afresh: a
/// depot, the stops that may move, the stretches, the other depots, and then the reloads.
struct Subproblem {
  /// The stops that may move are numbered below this.
  static constexpr int kMaxSize = 2048;

  int nodes = 0;
  /// A stretch stands for stops that stay together and in their order: a part of a long route that
  /// lies outside the subproblem, or locked stops. It changes routes only with a whole tail.
  int first_stretch = 0;
  int first_depot = 0;

  /// Each holds the leg from i to j at `i * nodes + j`.
  std::vector<LegTables> networks;
  /// Of every network.
  bool symmetric = false;
  /// See `Travel::metric`.
  bool metric = false;
  bool timed = false;
  bool has_windows = false;
  /// Their counts include the vehicles in use.
  std::vector<VehicleType> types;
  int usual_type = 0;
  StopTimes times;
  Rules rules;
  /// For each node that may move, what leaving it out adds to a score.
  std::vector<Score> penalties;
  /// Among the nodes that may move.
  Choices choices;

  /// These are feasible and not empty. A stop in none of them is unserved, unless an
  /// alternative stands for it.
  std::vector<Route> routes;
  std::vector<int> route_types;
  /// For each node, how many iterations it has spent unserved. If this is given, the search trades
  /// long-absent stops for others whatever the cost, to find room for them all.
  std::vector<std::int64_t> absences;
  SearchSettings search;

  [[nodiscard]] const Cargo& cargo() const { return rules.get<Loads>().cargo; }
  [[nodiscard]] const Shipments& shipments() const { return rules.get<Shipments>(); }
  [[nodiscard]] const Relations& relations() const { return rules.get<Relations>(); }
  [[nodiscard]] bool has_reloads() const { return cargo().reloads > 0; }
  /// For a node of a route.
  [[nodiscard]] bool is_reload(int node) const { return node >= first_depot; }
  [[nodiscard]] bool is_stretch(int node) const {
    return node >= first_stretch && node < first_depot;
  }
  [[nodiscard]] bool has_stretches() const { return first_stretch < first_depot; }
  [[nodiscard]] bool has_prizes() const;
  /// The costs of the usual type's legs from a node, which tell how close other nodes are.
  [[nodiscard]] const Length* lengths_from(int node) const {
    return &networks[types[usual_type].network].costs[static_cast<std::size_t>(node) * nodes];
  }
  /// Of the legs between the stops of `routes`. Those from and to a depot are left out:
  /// they say nothing about the size of the changes that a search makes.
  [[nodiscard]] EdgeStatistics edge_statistics() const;
};

/// Routes for a subproblem, none of them empty.
struct Outcome {
  std::vector<Route> routes;
  /// One for each route.
  std::vector<int> types;
  Score score;
};

/// A router's answer to a subproblem.
struct Routing {
  /// Of the subproblem's own routes.
  Score given;
  Outcome best;
  /// Where the annealing stood when the budget ran out; the next round goes on from here.
  Outcome last;
  std::vector<std::int64_t> absences;
  std::int64_t iterations = 0;
  /// Some route was beyond its limits when the budget ran out, so `last` is `best`.
  bool stuck = false;
};

}  // namespace parcelate
