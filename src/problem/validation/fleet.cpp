#include <fmt/core.h>

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/route_vehicles.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

void validate_ends(const Problem& problem, const Vehicle& vehicle, const FieldChecker& fields) {
  if (!vehicle.start && !vehicle.end) fields.refuse("needs a start or an end");
  if (vehicle.start) fields.require_depot("starts", problem, *vehicle.start);
  if (vehicle.end) fields.require_depot("ends", problem, *vehicle.end);
}

void validate_trips(const Problem& problem, const Vehicle& vehicle, const FieldChecker& fields) {
  fields.require("max_trips", vehicle.max_trips, allowed::kTrips);
  fields.require("reload time", vehicle.reload_time, allowed::kAmount);
  if (vehicle.reload_at.size() > kMaxReloadPlaces) {
    fields.refuse(fmt::format("has {} places to reload, but the limit is {}",
                              vehicle.reload_at.size(), kMaxReloadPlaces));
  }
  for (const int depot : vehicle.reload_at) fields.require_depot("reloads", problem, depot);
  if (vehicle.max_trips > 1 && reload_depots(vehicle).empty()) {
    fields.refuse(fmt::format("may make {} trips, but has neither a start nor a place to reload",
                              vehicle.max_trips));
  }
}

void validate_driving_break(const DrivingBreak& rule, const FieldChecker& fields) {
  fields.require("driving time before a break", rule.after, allowed::kDrivingLimit);
  fields.require("length of the driving break", rule.duration,
                 rule.after == kNoLimit ? allowed::kAmount : allowed::kDrivingBreak);
  fields.require("time already driven", rule.driven, allowed::kAmount);
  if (rule.driven > rule.after) {
    fields.refuse(fmt::format("has already driven for {}, but needs a break after {}", rule.driven,
                              rule.after));
  }
}

void validate_breaks(const Vehicle& vehicle, const FieldChecker& fields) {
  if (vehicle.breaks.size() > kMaxBreaks) {
    fields.refuse(
        fmt::format("has {} breaks, but the limit is {}", vehicle.breaks.size(), kMaxBreaks));
  }
  for (int index = 0; index < std::ssize(vehicle.breaks); ++index) {
    const Break& rest = vehicle.breaks[index];
    const FieldChecker own("break", rest.id, index + 1, &fields);
    own.require_windows("window", rest.windows);
    own.require("duration", rest.duration, allowed::kAmount);
    own.require_load("max_load", rest.max_load, allowed::kLimit);
    if (rest.skip_if_done && windows_of(rest).back().latest == kNoLimit) {
      own.refuse("has skip_if_done but no window that closes, so would never be taken");
    }
  }
}

void validate_vehicle(const Problem& problem, const Vehicle& vehicle, const FieldChecker& fields) {
  validate_ends(problem, vehicle, fields);
  fields.require_windows("shift", {&vehicle.shift, 1});
  fields.require_load("capacity", vehicle.capacity, allowed::kLimit);
  if (vehicle.allowed_stops) {
    for (const int stop : *vehicle.allowed_stops)
      fields.require_stop("an allowed stop", problem, stop);
  }
  if (!problem.profiles.empty()) {
    const auto last = static_cast<double>(problem.profiles.size() - 1);
    fields.require("profile", vehicle.profile, {.high = last, .whole = true});
  }
  fields.require("speed factor", vehicle.speed_factor, allowed::kSpeedFactor);
  fields.require("fixed cost", vehicle.rates.fixed, allowed::kAmount);
  fields.require("cost per distance", vehicle.rates.per_distance, allowed::kAmount);
  fields.require("cost per travel time", vehicle.rates.per_travel_time, allowed::kAmount);
  fields.require("cost per service time", vehicle.rates.per_service_time, allowed::kAmount);
  fields.require("cost per working time", vehicle.rates.per_working_time, allowed::kAmount);
  fields.require("cost per overtime", vehicle.rates.per_overtime, allowed::kAmount);
  fields.require("regular_time", vehicle.regular_time, allowed::kLimit);
  if (vehicle.max_stops) fields.require("max_stops", *vehicle.max_stops, allowed::kIndex);
  fields.require("max_travel_time", vehicle.max_travel_time, allowed::kLimit);
  fields.require("max_distance", vehicle.max_distance, allowed::kLimit);
  fields.require("max_working_time", vehicle.max_working_time, allowed::kLimit);
  validate_breaks(vehicle, fields);
  validate_driving_break(vehicle.driving_break, fields);
  validate_trips(problem, vehicle, fields);
}

void validate_reload_steps(const Problem& problem, const Vehicle& vehicle,
                           const FieldChecker& fields) {
  int trips = 1;
  for (int step = 0; step < std::ssize(vehicle.steps); ++step) {
    const int depot = vehicle.steps[step];
    if (!is_reload(problem, vehicle, depot)) continue;
    if (!may_reload_at(problem, vehicle, depot)) {
      fields.refuse(fmt::format("has a reload at depot {} as a step, but may not reload there",
                                stop_id(problem, depot)));
    }
    if (step < vehicle.locked) ++trips;
  }
  if (trips > 1 && trips - 1 == vehicle.locked) {
    fields.refuse("locks a reload but no stop; lock the stop after it too");
  }
  if (trips <= vehicle.max_trips) return;
  fields.refuse(
      fmt::format("has {} trips in its locked steps, but may make {}", trips, vehicle.max_trips));
}

/// Records which vehicle has each stop among its steps, so that no two share one.
class StepValidator {
 public:
  explicit StepValidator(const Problem& problem)
      : problem_(problem),
        shipment_of_(shipments_by_stop(problem)),
        vehicle_of_(problem.stops.size(), kNoVehicle) {}

  void validate_steps(int index, const FieldChecker& fields) {
    const Vehicle& vehicle = problem_.fleet[index];
    fields.require("number of locked steps", vehicle.locked,
                   {.high = static_cast<double>(vehicle.steps.size()), .whole = true});
    validate_reload_steps(problem_, vehicle, fields);
    for (int step = 0; step < std::ssize(vehicle.steps); ++step) {
      const int stop = vehicle.steps[step];
      if (is_reload(problem_, vehicle, stop)) continue;
      fields.require_stop("a step", problem_, stop);
      if (vehicle_of_[stop] != kNoVehicle) {
        fields.refuse(fmt::format("has stop {} as a step, but it is already a step of vehicle {}",
                                  stop_id(problem_, stop),
                                  vehicle_id(problem_, vehicle_of_[stop])));
      }
      vehicle_of_[stop] = index;
      if (step >= vehicle.locked || shipment_of_[stop] == kNoPartner) continue;
      const int pickup = problem_.shipments[shipment_of_[stop]].pickup;
      if (vehicle_of_[pickup] != index) {
        fields.refuse(
            fmt::format("locks the delivery at stop {}, but not the pickup at stop {} before it",
                        stop_id(problem_, stop), stop_id(problem_, pickup)));
      }
    }
  }

 private:
  const Problem& problem_;
  std::vector<int> shipment_of_;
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
    const FieldChecker fields("vehicle", problem.fleet[index].id, index + 1);
    if (!ids.insert(vehicle_id(problem, index)).second) {
      fields.refuse("is in the fleet twice: plans could not tell the two apart");
    }
    validate_vehicle(problem, problem.fleet[index], fields);
    steps.validate_steps(index, fields);
  }
}

}  // namespace parcelate
