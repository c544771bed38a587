#include "problem/validation/field_checker.hpp"

#include <fmt/core.h>

#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate {

FieldChecker FieldChecker::stop(const Problem& problem, int stop) {
  return {"stop", details_of(problem, stop).id, stop};
}

std::string FieldChecker::name() const {
  const std::string own =
      id_.empty() ? fmt::format("{} {}", noun_, number_) : fmt::format("{} {}", noun_, id_);
  return parent_ == nullptr ? own : fmt::format("{} of {}", own, parent_->name());
}

void FieldChecker::require_load(std::string_view field, std::span<const double> load,
                                const Range& range) const {
  if (load.size() > kMaxLoadDimensions) {
    throw InputError(fmt::format("the {} of {} has {} dimensions, but the limit is {}", field,
                                 name(), load.size(), kMaxLoadDimensions));
  }
  for (const double amount : load) require(field, amount, range);
}

void FieldChecker::require_windows(std::string_view field,
                                   std::span<const TimeWindow> windows) const {
  double closed = 0;
  for (const TimeWindow& window : windows) {
    require("opening time", window.earliest, allowed::kAmount);
    require("closing time", window.latest, allowed::kLimit);
    if (window.latest < window.earliest) {
      throw InputError(fmt::format("the {} of {} closes at {}, before it opens at {}", field,
                                   name(), window.latest, window.earliest));
    }
    if (window.earliest < closed) {
      refuse(fmt::format("has a window that opens at {}, before the one before it closes at {}",
                         window.earliest, closed));
    }
    closed = window.latest;
  }
}

void FieldChecker::require_stop(std::string_view field, const Problem& problem, int stop) const {
  if (is_stop(problem, stop)) return;
  refuse(fmt::format("has stop {} as {}, but that {}", stop, field,
                     stop >= 0 && stop < problem.depots ? "is a depot" : "does not exist"));
}

void FieldChecker::require_depot(std::string_view verb, const Problem& problem, int depot) const {
  if (depot >= 0 && depot < problem.depots) return;
  refuse(fmt::format("{} at stop {}, which is not a depot", verb, depot));
}

void FieldChecker::refuse(std::string_view complaint) const {
  throw InputError(fmt::format("{} {}", name(), complaint));
}

void FieldChecker::refuse_value(std::string_view field, double value, const Range& range) const {
  throw InputError(
      fmt::format("the {} of {} must be {}, not {}", field, name(), range.describe(), value));
}

}  // namespace parcelate
