#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace parcelate {

/// The stops of one vehicle in order, as indices into `Problem::stops`, without the depot.
using Route = std::vector<int>;

/// Where the solver stood at the end of one phase.
struct Phase {
  std::string name;            ///< "decompose", "route", "improve" or "repeat"
  double seconds = 0;          ///< since `Options::started`
  std::optional<double> cost;  ///< unset while there are no routes
};

struct Plan {
  std::vector<Route> routes;
  std::vector<int> unserved;
  /// Total length in the problem's units. `solve` always sets it; a plan file may not state one.
  std::optional<double> cost;
  std::vector<Phase> phases;
  std::int64_t iterations = 0;
};

/// One rule that a plan breaks.
struct Violation {
  enum class Kind { unknown_stop, repeated_stop, unserved_stop, capacity, late, fleet, cost };

  Kind kind = Kind::unknown_stop;
  std::optional<int> route;  ///< index into `Plan::routes`
  std::optional<int> stop;
  std::string message;
};

/// What `check` found. A plan is feasible if it has no violation.
struct Verdict {
  double cost = 0;
  std::vector<Violation> violations;
};

/// A split of the stops into clusters, which are numbered from 0.
struct Clusters {
  int count = 0;
  /// One entry for each of `Problem::stops`; -1 for the depot.
  std::vector<int> cluster_of;
  /// After fuzzy clustering, stop i's membership of cluster p, at `i * count + p`; else empty.
  std::vector<float> memberships;
};

}  // namespace parcelate
