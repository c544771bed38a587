#include "model/validate.hpp"

#include <fmt/core.h>

#include <cstddef>
#include <optional>
#include <string_view>

#include "model/limits.hpp"
#include "model/range.hpp"
#include "parcelate/error.hpp"

namespace parcelate {
namespace {

[[noreturn]] void refuse(std::string_view what, double value, const Range& range) {
  throw InputError(fmt::format("{} must be {}, not {}", what, range.describe(), value));
}

void require(std::string_view what, double value, const Range& range) {
  if (!range.contains(value)) refuse(what, value, range);
}

template <class Number>
void require(std::string_view what, const std::optional<Number>& value, const Range& range) {
  if (value) require(what, static_cast<double>(*value), range);
}

void validate_size(const Problem& problem) {
  const std::size_t size = problem.stops.size();
  if (size == 0) throw InputError("the problem has no depot: its first stop is the depot");
  const bool has_matrix = !problem.matrix.empty();
  const std::size_t limit = has_matrix ? kMaxMatrixStops : kMaxStops;
  if (size - 1 > limit) {
    throw InputError(fmt::format("the problem has {} stops, but the limit with {} is {}", size - 1,
                                 has_matrix ? "a matrix" : "coordinates", limit));
  }
  if (!has_matrix && !problem.has_positions) {
    throw InputError("the problem has neither positions nor a matrix");
  }
  if (has_matrix && problem.matrix.size() != size * size) {
    throw InputError(
        fmt::format("the matrix must have {0} x {0} values, not {1}", size, problem.matrix.size()));
  }
}

void validate_stop(const Stop& stop, std::size_t index) {
  const auto require_field = [index](std::string_view field, double value, const Range& range) {
    if (!range.contains(value))
      refuse(fmt::format("the {} of stop {}", field, index), value, range);
  };
  require_field("x coordinate", stop.position.x, allowed::kCoordinate);
  require_field("y coordinate", stop.position.y, allowed::kCoordinate);
  require_field("demand", stop.demand, allowed::kAmount);
  require_field("service time", stop.service, allowed::kAmount);
  require_field("opening time", stop.window.earliest, allowed::kAmount);
  require_field("closing time", stop.window.latest, allowed::kLimit);
  if (stop.window.latest < stop.window.earliest) {
    throw InputError(fmt::format("the window of stop {} closes at {}, before it opens at {}", index,
                                 stop.window.latest, stop.window.earliest));
  }
}

void validate_matrix(const Problem& problem) {
  const std::size_t size = problem.stops.size();
  for (std::size_t cell = 0; cell < problem.matrix.size(); ++cell) {
    if (allowed::kAmount.contains(problem.matrix[cell])) continue;
    refuse(fmt::format("the length from stop {} to stop {}", cell / size, cell % size),
           problem.matrix[cell], allowed::kAmount);
  }
}

}  // namespace

void validate(const Problem& problem) {
  validate_size(problem);
  require("the capacity", problem.capacity, allowed::kLimit);
  require("the number of vehicles", problem.vehicles, allowed::kVehicles);
  for (std::size_t index = 0; index < problem.stops.size(); ++index) {
    validate_stop(problem.stops[index], index);
  }
  const Stop& depot = problem.stops.front();
  if (depot.demand != 0 || depot.service != 0) {
    throw InputError(fmt::format("the depot's demand and service time must be 0, not {} and {}",
                                 depot.demand, depot.service));
  }
  validate_matrix(problem);
}

void validate(const Options& options) {
  require("time_limit", options.time_limit, allowed::kTimeLimit);
  require("iterations", options.iterations, allowed::kIterations);
  require("threads", options.threads, allowed::kThreads);
  const Method& method = options.method;
  require("angle_weight", method.angle_weight, allowed::kAngleWeight);
  require("fuzziness", method.fuzziness, allowed::kFuzziness);
  require("fuzzy_tolerance", method.fuzzy_tolerance, allowed::kFuzzyTolerance);
  require("clusters", method.clusters, allowed::kCount);
  require("cluster_size", method.cluster_size, allowed::kCount);
  require("routing_share", method.routing_share, allowed::kRoutingShare);
  require("patience", method.patience, allowed::kPatience);
  require("near_clusters", method.near_clusters, allowed::kCount);
  require("near_stops", method.near_stops, allowed::kCount);
  require("membership_limit", method.membership_limit, allowed::kMembershipLimit);
}

}  // namespace parcelate
