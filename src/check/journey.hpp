#pragma once

#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "check/tolerance.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"
#include "problem/legs.hpp"
#include "problem/pace.hpp"

/// The rules of a route in the user's own decimals, for the timetable, the checker and the reasons.
/// The search uses nothing in this namespace.
namespace parcelate::checker {

/// What goes on and off at each stop. Making one reads the whole of a rich problem, so share it.
class Cargo {
 public:
  explicit Cargo(const Problem& problem);

  [[nodiscard]] int dimensions() const { return dimensions_; }
  /// Null if the stop is in none.
  [[nodiscard]] const Shipment* shipment_at(int stop) const;
  /// On board from the start of its trip to the stop.
  [[nodiscard]] double brought(int stop, int dimension) const;
  /// What the stop adds to the load, apart from what was brought: below zero where a shipment ends.
  [[nodiscard]] double taken(int stop, int dimension) const;
  /// The part of that which is a shipment's, and so stays on board at a reload.
  [[nodiscard]] double shipped(int stop, int dimension) const;
  /// Whether the goods of these stops must never share a trip.
  [[nodiscard]] bool are_incompatible(int one, int other) const;

 private:
  const Problem& problem_;
  int dimensions_;
  std::vector<int> shipment_of_;
  /// Each pair in both orders.
  std::set<std::pair<std::string_view, std::string_view>> incompatible_;
};

struct Visit {
  int stop = 0;
  std::span<const TimeWindow> windows;
  /// Zero after a stop at the same location.
  double setup = 0;
  double service = 0;

  bool is_reload = false;
  double due = kNoLimit;
  double per_late_time = 0;
  /// Set at both ends of a shipment whose ride has a limit, and which is in order: the limit, the
  /// visit at the other end, and whether this is the pickup.
  double max_ride = kNoLimit;
  int partner = 0;
  bool is_pickup = false;

  [[nodiscard]] double work() const { return setup + service; }
  [[nodiscard]] bool begins_a_ride() const { return max_ride != kNoLimit && is_pickup; }
  [[nodiscard]] bool ends_a_ride() const { return max_ride != kNoLimit && !is_pickup; }
};

/// The vehicle's prices and limits that depend on the times chosen. They are apart from it, so that
/// they can be eased to find out which one a route breaks.
struct TimeRules {
  double wage = 0;
  double per_overtime = 0;
  double regular_time = kNoLimit;
  double max_working_time = kNoLimit;
  /// These two are only set in traffic. Otherwise the legs alone decide.
  double per_driving = 0;
  double max_driving = kNoLimit;
  /// Unset for a route that is too short to need one.
  DrivingBreak driving_break;
};

/// All that follows from a vehicle and the order of its stops, apart from the times.
struct Journey {
  const Vehicle& vehicle;
  std::span<const Break> breaks;
  std::vector<Visit> visits;
  /// Leg k leads to visit k, and the last one to the end. A leg has no travel where the vehicle
  /// lacks that depot, or where there is no way.
  std::vector<Leg> legs;
  std::vector<int> legs_without_way;
  int dimensions = 1;
  /// On leg k, at `k * dimensions + dimension`.
  std::vector<double> loads;
  /// It waits for the releases of the first trip.
  TimeWindow departure;
  /// The latest end.
  double deadline = kNoLimit;

  int trips = 1;
  /// Those of the reloads, which wait for the releases of their trips. The visits refer to them.
  std::shared_ptr<std::vector<TimeWindow>> reload_windows;
  /// One for each leg, or none if there is no traffic.
  std::vector<Pace> paces;
  TimeRules rules;
  bool has_rides = false;
  /// Whether its times are a matter of more than windows, breaks and the limit on working time.
  /// check/timing.hpp is for the journeys where they are not, and check/times for all.
  bool is_timed = false;
  /// About the largest of its times, if it is timed.
  double magnitude = 0;
  /// Its part of all the problem's stops, and so of the work that may go into timetables.
  double share = 1;
  /// The vehicle's index, or -1 if the fleet does not list it.
  int fleet_index = -1;
  /// For the stops that prefer another vehicle.
  double other_vehicle_cost = 0;

  [[nodiscard]] std::span<const double> load_on(int leg) const {
    return std::span(loads).subspan(leg * dimensions, dimensions);
  }
  [[nodiscard]] bool has_pauses() const {
    return !breaks.empty() || rules.driving_break.after != kNoLimit;
  }
  [[nodiscard]] Pace pace_of(int leg) const {
    return paces.empty() ? Pace(legs[leg].duration) : paces[leg];
  }
  /// A bound on the number of terms in any sum along it, for `exceeds`.
  [[nodiscard]] std::size_t terms() const { return 3 * legs.size() + breaks.size(); }
  /// The same for its times. Those of a timed journey are not mere sums of decimals, and so have
  /// errors that grow with their size.
  [[nodiscard]] std::size_t clock_terms() const {
    return terms() * (1 + static_cast<std::size_t>(magnitude / 1e6));
  }
  /// Times that are nearer than this count as equal while a schedule is sought. It is well within
  /// what `exceeds` forgives.
  [[nodiscard]] double noise() const { return noise_of(clock_terms()) / 4; }
  /// The most that a unit of time can cost.
  [[nodiscard]] double rate_sum() const;
};

/// The route must have a stop, and a depot in it is a reload. The journey refers to the problem and
/// the vehicle. A copy of one of the fleet's vehicles is known by its id, so it needs one.
Journey journey_of(const Problem& problem, const Cargo& cargo, const Vehicle& vehicle,
                   const Route& route);

/// Adds to each load dimension of `sums`, without the noise of floating point.
void add_amounts(std::span<const double> amounts, std::vector<double>& sums);

/// Whether the stop's `only_vehicles` allow the vehicle with this index.
bool admits(const Problem& problem, int stop, int vehicle);
/// Whether a trip that begins at `origin`, if anywhere, can have the stop's goods.
bool has_goods_for(const Problem& problem, std::optional<int> origin, int stop);
/// Whether a job has a demand, or a pickup, above zero. A marker stands for deliveries made.
bool delivers(const Problem& problem, int stop);
bool picks_up(const Problem& problem, int stop);
/// The stop with the latest release on the trip whose first visit this is, if any has one.
std::optional<int> last_released(const Problem& problem, const Journey& journey, int first_visit);

double setup_after(const Problem& problem, std::optional<int> previous, int stop,
                   const Vehicle& vehicle);
/// When the vehicle's shift and start depot let it leave.
TimeWindow departure_window(const Problem& problem, const Vehicle& vehicle);
/// When its shift or its end depot closes.
double deadline_of(const Problem& problem, const Vehicle& vehicle);

/// With the usual travel times, and without wage, overtime and lateness.
double cost_without_times(const Journey& journey);
double total_of(const Journey& journey, double Leg::*figure);

/// The route between the depots that the vehicle has.
std::vector<int> path_of(const Vehicle& vehicle, const Route& route);

}  // namespace parcelate::checker
