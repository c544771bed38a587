#include <fmt/core.h>

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "model/features.hpp"
#include "model/journey.hpp"
#include "model/owner.hpp"
#include "model/validate_rich.hpp"
#include "parcelate/error.hpp"

namespace parcelate {
namespace {

using rules::Owner;

void validate_ends(const Problem& problem, const Vehicle& vehicle, const Owner& owner) {
  if (!vehicle.start && !vehicle.end) owner.refuse("needs a start or an end");
  const auto require_depot = [&](std::string_view verb, std::optional<int> depot) {
    if (!depot || (*depot >= 0 && *depot < problem.depots)) return;
    owner.refuse(fmt::format("{} at stop {}, which is not a depot", verb, *depot));
  };
  require_depot("starts", vehicle.start);
  require_depot("ends", vehicle.end);
}

void validate_breaks(const Vehicle& vehicle, const Owner& owner) {
  if (vehicle.breaks.size() > kMaxBreaks) {
    owner.refuse(
        fmt::format("has {} breaks, but the limit is {}", vehicle.breaks.size(), kMaxBreaks));
  }
  for (int index = 0; index < std::ssize(vehicle.breaks); ++index) {
    const Break& rest = vehicle.breaks[index];
    const Owner own("break", rest.id, index + 1, &owner);
    own.require_windows("window", rest.windows);
    own.require("duration", rest.duration, allowed::kAmount);
    own.require_load("max_load", rest.max_load, allowed::kLimit);
  }
}

void validate_vehicle(const Problem& problem, const Vehicle& vehicle, const Owner& owner) {
  validate_ends(problem, vehicle, owner);
  owner.require_windows("shift", {&vehicle.shift, 1});
  owner.require_load("capacity", vehicle.capacity, allowed::kLimit);
  if (vehicle.allowed_stops) {
    for (const int stop : *vehicle.allowed_stops)
      owner.require_stop("an allowed stop", problem, stop);
  }
  if (!problem.profiles.empty()) {
    const auto last = static_cast<double>(problem.profiles.size() - 1);
    owner.require("profile", vehicle.profile, {.high = last, .whole = true});
  }
  owner.require("speed factor", vehicle.speed_factor, allowed::kSpeedFactor);
  owner.require("fixed cost", vehicle.rates.fixed, allowed::kAmount);
  owner.require("cost per distance", vehicle.rates.per_distance, allowed::kAmount);
  owner.require("cost per travel time", vehicle.rates.per_travel_time, allowed::kAmount);
  owner.require("cost per service time", vehicle.rates.per_service_time, allowed::kAmount);
  if (vehicle.max_stops) owner.require("max_stops", *vehicle.max_stops, allowed::kIndex);
  owner.require("max_travel_time", vehicle.max_travel_time, allowed::kLimit);
  owner.require("max_distance", vehicle.max_distance, allowed::kLimit);
  owner.require("max_working_time", vehicle.max_working_time, allowed::kLimit);
  validate_breaks(vehicle, owner);
}

/// Remembers whose step each stop is.
class StepValidator {
 public:
  explicit StepValidator(const Problem& problem)
      : problem_(problem), cargo_(problem), vehicle_of_(problem.stops.size(), kNobody) {}

  void validate_steps(int index, const Owner& owner) {
    const Vehicle& vehicle = problem_.fleet[index];
    owner.require("number of locked steps", vehicle.locked,
                  {.high = static_cast<double>(vehicle.steps.size()), .whole = true});
    for (int step = 0; step < std::ssize(vehicle.steps); ++step) {
      const int stop = vehicle.steps[step];
      owner.require_stop("a step", problem_, stop);
      if (vehicle_of_[stop] != kNobody) {
        owner.refuse(fmt::format("has stop {} as a step, but it is already a step of vehicle {}",
                                 stop_id(problem_, stop), vehicle_id(problem_, vehicle_of_[stop])));
      }
      vehicle_of_[stop] = index;
      const Shipment* shipment = cargo_.shipment_at(stop);
      if (step < vehicle.locked && shipment != nullptr && vehicle_of_[shipment->pickup] != index) {
        owner.refuse(
            fmt::format("locks the delivery at stop {}, but not the pickup at stop {} before it",
                        stop_id(problem_, stop), stop_id(problem_, shipment->pickup)));
      }
    }
  }

 private:
  static constexpr int kNobody = -1;

  const Problem& problem_;
  rules::Cargo cargo_;
  std::vector<int> vehicle_of_;
};

}  // namespace

void validate_fleet(const Problem& problem) {
  if (problem.fleet.empty()) {
    if (problem.depots == 1) return;
    throw InputError(
        fmt::format("the problem has {} depots, so needs a fleet that says which each "
                    "vehicle uses",
                    problem.depots));
  }
  if (problem.vehicles || problem.capacity != kNoLimit) {
    throw InputError("capacity and vehicles describe like vehicles, but the problem has a fleet");
  }
  if (problem.fleet.size() > kMaxFleet) {
    throw InputError(fmt::format("the fleet has {} vehicles, but the limit is {}",
                                 problem.fleet.size(), kMaxFleet));
  }
  StepValidator steps(problem);
  std::unordered_set<std::string> ids;
  for (int index = 0; index < std::ssize(problem.fleet); ++index) {
    const Owner owner("vehicle", problem.fleet[index].id, index + 1);
    if (!ids.insert(vehicle_id(problem, index)).second) {
      owner.refuse("is in the fleet twice: plans could not tell the two apart");
    }
    validate_vehicle(problem, problem.fleet[index], owner);
    steps.validate_steps(index, owner);
  }
}

}  // namespace parcelate
