#pragma once

#include <span>
#include <string>
#include <vector>

#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// A problem can state some things in two places, such as a window in a stop or in its details.
/// These functions give one answer for any valid problem.
namespace parcelate {

inline constexpr int kNoPartner = -1;
/// In place of an index into `Problem::fleet`, and of one into `Plan::routes`.
inline constexpr int kNoVehicle = -1;
inline constexpr int kNoRoute = -1;

/// Whether the members down to `Problem::round` are all that it uses.
bool is_plain(const Problem& problem);
/// The number of stops that are not depots.
int stop_count(const Problem& problem);
/// The stops of a plain problem of this size, without its depot: 1 to `size` - 1.
std::vector<int> stops_below(int size);
/// The number of kinds of load, which is at least 1.
int load_dimensions(const Problem& problem);

/// Returns default values if the problem has no details.
const StopDetails& details_of(const Problem& problem, int stop);
/// Whether its position is its own, and no stand-in for an unknown one.
inline bool is_placed(const Problem& problem, int stop) {
  return details_of(problem, stop).unplaced.empty();
}
/// There is always at least one window.
std::span<const TimeWindow> windows_of(const Problem& problem, int stop);
std::span<const TimeWindow> windows_of(const Break& rest);
/// Sorts windows, and joins those that overlap or touch.
void merge_windows(std::vector<TimeWindow>& windows);
std::span<const double> demand_of(const Problem& problem, int stop);
double setup_of(const Problem& problem, int stop, const Vehicle& vehicle);
double service_of(const Problem& problem, int stop, const Vehicle& vehicle);
/// Whether any profile has a matrix, so that stops are told apart by their locations in it.
bool has_locations(const Problem& problem);
/// Whether a vehicle that goes from one to the other needs no setup.
bool same_location(const Problem& problem, int one, int other);
/// For each stop, a number that it shares with those of the same location.
std::vector<int> location_numbers(const Problem& problem);
/// For each stop, the vehicle whose locked steps hold it, or `kNoVehicle`.
std::vector<int> locking_vehicles(const Problem& problem);
/// For each stop, its index into `Problem::shipments`, or `kNoPartner`.
std::vector<int> shipments_by_stop(const Problem& problem);

inline double amount_at(std::span<const double> amounts, int dimension) {
  return dimension < std::ssize(amounts) ? amounts[dimension] : 0;
}
inline double limit_at(std::span<const double> limits, int dimension) {
  return dimension < std::ssize(limits) ? limits[dimension] : kNoLimit;
}

/// What every vehicle is like in a problem that lists no fleet.
Vehicle plain_vehicle(const Problem& problem);
/// The listed vehicles, or else `plain`, which stands for all.
inline std::span<const Vehicle> fleet_or(const Problem& problem, const Vehicle& plain) {
  return problem.fleet.empty() ? std::span(&plain, 1) : std::span(problem.fleet);
}
/// The depots where the vehicle may reload: none if it makes only one trip.
std::span<const int> reload_depots(const Vehicle& vehicle);
/// Whether the depot is one of those, or lies at the same location as one.
bool may_reload_at(const Problem& problem, const Vehicle& vehicle, int depot);
/// Whether a route has anything but reloads. One that has not counts as empty.
bool serves_a_stop(const Problem& problem, const Route& route);
/// The index of the vehicle that drives a route of the plan.
int vehicle_of(const Plan& plan, int route);

/// Which rules for trips and priced time a problem uses. Each reads the whole problem, so ask once.
bool uses_trips(const Problem& problem);
bool uses_lateness(const Problem& problem);
bool uses_overtime(const Problem& problem);
/// Whether a vehicle has a wage or regular hours.
bool uses_working_time(const Problem& problem);
bool uses_ride_times(const Problem& problem);
bool uses_driving_breaks(const Problem& problem);
/// Whether it has traffic, or a profile with periods.
bool uses_traffic(const Problem& problem);
/// Whether it uses any of those, or a release, a stop's depot, an order on trips or a break that
/// may be skipped.
bool uses_day_rules(const Problem& problem);

/// The id, or the number that stands in for it.
std::string stop_id(const Problem& problem, int stop);
std::string vehicle_id(const Problem& problem, int vehicle);

}  // namespace parcelate
