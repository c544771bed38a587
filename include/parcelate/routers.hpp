#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// Lets any solver route the clusters. docs/routers.md has the whole contract.
namespace parcelate::routers {

/// A part of the plan as a small problem of its own. It refers to nothing outside itself.
struct Subproblem {
  Problem problem;
  /// Feasible routes to improve on. Route k belongs to vehicle k.
  std::vector<Route> routes;
  /// For each of `problem.stops`, its index in the whole problem.
  std::vector<int> indices;

  /// At least one limit is set, and the first that is reached should end the search. The time is
  /// in seconds from the call; what counts as an iteration is up to the router.
  std::optional<double> time_limit;
  std::optional<std::int64_t> iterations;
  std::optional<std::int64_t> patience;  ///< iterations in a row without a new best
  int seed = 0;                          ///< not negative
};

/// Returns routes for the subproblem, route k for vehicle k. Up to `Options::threads` threads call
/// it at once. A wrong answer or an exception leaves the subproblem's routes as they were.
using Router = std::function<std::vector<Route>(const Subproblem&)>;

}  // namespace parcelate::routers
