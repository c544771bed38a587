#include <fmt/core.h>

#include <cstddef>
#include <vector>

#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

void validate_geography(const Problem& problem, const Geography& geography) {
  const FieldChecker whole("the", "geography", 0);
  whole.require("speed", geography.speed, allowed::kSpeed);
  whole.require("detour", geography.detour, allowed::kDetour);
  if (!problem.has_positions) return;
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    const FieldChecker fields = FieldChecker::stop(problem, stop);
    fields.require("longitude", problem.stops[stop].position.x, allowed::kLongitude);
    fields.require("latitude", problem.stops[stop].position.y, allowed::kLatitude);
  }
}

void validate_profile_matrix(const FieldChecker& fields, std::string_view figure,
                             const std::vector<double>& matrix, std::size_t size) {
  if (!matrix.empty() && matrix.size() != size * size) {
    fields.refuse(fmt::format("must have {0} x {0} {1}s, not {2}", size, figure, matrix.size()));
  }
  for (std::size_t cell = 0; cell < matrix.size(); ++cell) {
    if (allowed::kLimit.contains(matrix[cell])) continue;
    fields.require(
        fmt::format("{} from location {} to location {}", figure, cell / size, cell % size),
        matrix[cell], allowed::kLimit);
  }
}

/// `Entry` is `Traffic` or `Period`.
template <class Entry>
void validate_starts(const std::vector<Entry>& entries, const FieldChecker& owner) {
  if (entries.size() > kMaxPeriods) {
    owner.refuse(fmt::format("has {} periods, but the limit is {}", entries.size(), kMaxPeriods));
  }
  for (int index = 0; index < std::ssize(entries); ++index) {
    const FieldChecker fields("period", "", index + 1, &owner);
    fields.require("start", entries[index].start, allowed::kAmount);
    if (index == 0 || entries[index].start > entries[index - 1].start) continue;
    fields.refuse(fmt::format("starts at {}, but must start after the one before it, at {}",
                              entries[index].start, entries[index - 1].start));
  }
}

void validate_traffic(const std::vector<Traffic>& traffic) {
  const FieldChecker whole("the", "traffic", 0);
  validate_starts(traffic, whole);
  for (int index = 0; index < std::ssize(traffic); ++index) {
    FieldChecker("period", "", index + 1, &whole)
        .require("factor", traffic[index].factor, allowed::kTrafficFactor);
  }
}

void validate_periods(const Profile& profile, const FieldChecker& owner) {
  if (profile.periods.empty()) return;
  if (profile.durations.empty()) owner.refuse("has periods, but no durations for before them");
  validate_starts(profile.periods, owner);
  const std::size_t size = profile.locations;
  for (int index = 0; index < std::ssize(profile.periods); ++index) {
    const std::vector<double>& durations = profile.periods[index].durations;
    const FieldChecker fields("period", "", index + 1, &owner);
    if (durations.empty()) fields.refuse("has no durations");
    validate_profile_matrix(fields, "duration", durations, size);
    for (std::size_t cell = 0; cell < durations.size(); ++cell) {
      const bool is_closed = durations[cell] == kNoLimit;
      if (is_closed == (profile.durations[cell] == kNoLimit)) continue;
      fields.refuse(fmt::format("has {} way from location {} to location {}, but the profile {}",
                                is_closed ? "no" : "a", cell / size, cell % size,
                                is_closed ? "has one" : "has none"));
    }
  }
}

void validate_profile(const Problem& problem, int index) {
  const Profile& profile = problem.profiles[index];
  const FieldChecker fields("profile", profile.name, index);
  fields.require("number of locations", profile.locations, allowed::kLocations);
  validate_profile_matrix(fields, "duration", profile.durations, profile.locations);
  validate_profile_matrix(fields, "distance", profile.distances, profile.locations);
  validate_profile_matrix(fields, "cost", profile.costs, profile.locations);
  validate_periods(profile, fields);
  if (profile.durations.empty() && !problem.has_positions) {
    fields.refuse("has no durations, and the stops have no positions");
  }
  if (profile.locations == 0) return;
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    const int location = details_of(problem, stop).location.value_or(stop);
    if (location < profile.locations) continue;
    FieldChecker::stop(problem, stop)
        .refuse(fmt::format("is at location {}, but {} has only {} locations", location,
                            fields.name(), profile.locations));
  }
}

/// Unknown distances would count as zero, and so make every route free or short enough.
void require_known_distances(const Problem& problem, const Vehicle& vehicle,
                             const FieldChecker& fields) {
  const Profile& profile = problem.profiles[vehicle.profile];
  if (!profile.distances.empty()) return;
  const bool pays = vehicle.rates.per_distance > 0 && profile.costs.empty();
  if (!pays && vehicle.max_distance == kNoLimit) return;
  fields.refuse(
      fmt::format("has a {}, but its profile has no distances and the stops have no positions",
                  pays ? "cost per distance" : "max_distance"));
}

}  // namespace

void validate_travel(const Problem& problem) {
  if (!problem.matrix.empty() && !problem.profiles.empty()) {
    throw InputError("matrix cannot be used with profiles: give it as a profile's durations");
  }
  if (problem.geography) validate_geography(problem, *problem.geography);
  validate_traffic(problem.traffic);
  for (int index = 0; index < std::ssize(problem.profiles); ++index)
    validate_profile(problem, index);
  if (problem.has_positions || problem.profiles.empty()) return;
  if (problem.fleet.empty() && problem.vehicles != 0) {
    require_known_distances(problem, plain_vehicle(problem), FieldChecker("every", "vehicle", 0));
  }
  for (int index = 0; index < std::ssize(problem.fleet); ++index) {
    const Vehicle& vehicle = problem.fleet[index];
    require_known_distances(problem, vehicle, FieldChecker("vehicle", vehicle.id, index + 1));
  }
}

}  // namespace parcelate
