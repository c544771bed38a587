#include "problem/validate.hpp"

#include <fmt/core.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/parameters.hpp"
#include "problem/range.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

template <class Number>
void require_if_set(std::string_view what, const std::optional<Number>& value, const Range& range) {
  if (value) require_within(what, static_cast<double>(*value), range);
}

void validate_size(const Problem& problem) {
  const std::size_t size = problem.stops.size();
  if (size == 0) throw InputError("the problem has no depot: its first stop is the depot");
  require_within("the number of depots", problem.depots,
                 {.low = 1, .high = static_cast<double>(size), .whole = true});
  if (!problem.details.empty() && problem.details.size() != size) {
    throw InputError(fmt::format("the problem has {} stops and depots, but details for {}", size,
                                 problem.details.size()));
  }
  const bool has_matrix = !problem.matrix.empty();
  const std::size_t limit = has_matrix ? kMaxMatrixStops : kMaxStops;
  if (size - 1 > limit) {
    throw InputError(fmt::format("the problem has {} stops, but the limit with {} is {}", size - 1,
                                 has_matrix ? "a matrix" : "coordinates", limit));
  }
  if (!has_matrix && !problem.has_positions && problem.profiles.empty()) {
    throw InputError("the problem has neither positions nor a matrix");
  }
  if (has_matrix && problem.matrix.size() != size * size) {
    throw InputError(
        fmt::format("the matrix must have {0} x {0} values, not {1}", size, problem.matrix.size()));
  }
}

void validate_stop(const Problem& problem, int index) {
  const Stop& stop = problem.stops[index];
  const FieldChecker fields = FieldChecker::stop(problem, index);
  fields.require("x coordinate", stop.position.x, allowed::kCoordinate);
  fields.require("y coordinate", stop.position.y, allowed::kCoordinate);
  fields.require("demand", stop.demand, allowed::kAmount);
  fields.require("service time", stop.service, allowed::kAmount);
  fields.require_windows("window", {&stop.window, 1});
  if (index >= problem.depots || (stop.demand == 0 && stop.service == 0)) return;
  const std::string depot = problem.depots == 1 ? "the depot" : "depot " + stop_id(problem, index);
  throw InputError(fmt::format("{}'s demand and service time must be 0, not {} and {}", depot,
                               stop.demand, stop.service));
}

void validate_matrix(const Problem& problem) {
  const std::size_t size = problem.stops.size();
  for (std::size_t cell = 0; cell < problem.matrix.size(); ++cell) {
    if (allowed::kAmount.contains(problem.matrix[cell])) continue;
    require_within(fmt::format("the length from stop {} to stop {}", cell / size, cell % size),
                   problem.matrix[cell], allowed::kAmount);
  }
}

}  // namespace

void validate(const Problem& problem) {
  if (is_rest_of_day(problem)) return;
  validate_size(problem);
  require_within("the capacity", problem.capacity, allowed::kLimit);
  require_if_set("the number of vehicles", problem.vehicles, allowed::kVehicles);
  for (int index = 0; index < std::ssize(problem.stops); ++index) validate_stop(problem, index);
  validate_matrix(problem);
  validate_details(problem);
  validate_fleet(problem);
  validate_who_serves_what(problem);
  validate_travel(problem);
  validate_statuses(problem);
}

void validate(const Options& options) {
  require_if_set("time_limit", options.time_limit, allowed::kTimeLimit);
  require_if_set("iterations", options.iterations, allowed::kIterations);
  require_if_set("threads", options.threads, allowed::kThreads);
  const Parameters& parameters = options.parameters;
  require_within("angle_weight", parameters.angle_weight, allowed::kWeight);
  require_within("fuzziness", parameters.fuzziness, allowed::kFuzziness);
  require_within("fuzzy_tolerance", parameters.fuzzy_tolerance, allowed::kFuzzyTolerance);
  require_if_set("clusters", given_clusters(parameters), allowed::kCount);
  require_if_set("cluster_size", parameters.cluster_size, allowed::kCount);
  require_within("routing_share", parameters.routing_share, allowed::kRoutingShare);
  require_if_set("patience", parameters.patience, allowed::kPatience);
  require_within("near_clusters", parameters.near_clusters, allowed::kCount);
  require_within("near_stops", parameters.near_stops, allowed::kCount);
  require_within("membership_limit", parameters.membership_limit, allowed::kMembershipLimit);
}

}  // namespace parcelate
