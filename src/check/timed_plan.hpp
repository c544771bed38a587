#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "check/measures.hpp"
#include "check/review/mark.hpp"
#include "check/steps.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"
#include "problem/stop_roles.hpp"
#include "problem/units.hpp"

namespace parcelate {

/// What one route, or all of them, add up to.
struct RouteTotals {
  int stops = 0;
  double distance = 0;
  double driving = 0;
  double waiting = 0;
  double service = 0;  ///< setup included
  double rest = 0;     ///< driving breaks included
  double reloading = 0;
  int trips = 0;
  int late_stops = 0;
  double lateness = 0;
  double working_time = 0;
  double overtime = 0;
};

/// The steps from the start or a reload up to the next reload.
struct TimedTrip {
  int first_step = 0;
  /// For each load dimension: the demands that come on board as it begins, and the pickups of the
  /// trip before, which leave the vehicle then.
  std::vector<double> loaded;
  std::vector<double> unloaded;
};

struct TimedRoute {
  std::string name;
  const Vehicle* vehicle = nullptr;
  Timetable timetable;
  RouteTotals totals;
  /// The most on board at any time, for each load dimension.
  std::vector<double> peak_load;
  /// There is at least one.
  std::vector<TimedTrip> trips;
  /// The rules that it breaks, as a whole or at a step.
  std::span<const Mark> marks;
  bool is_out_of_service = false;

  /// The index of the trip that a step belongs to. A reload begins one.
  [[nodiscard]] int trip_of(int step) const;
};

struct UnservedStop {
  int stop = 0;
  std::string reason;
};

/// A feasible or reviewed plan with all that the outputs for people tell: times, totals and
/// reasons.
class TimedPlan {
 public:
  /// The cost and the unserved stops are those that the checker found. The marks are those of a
  /// `Review`, whose routes keep their numbers here; they must outlive this.
  TimedPlan(const Problem& problem, const Plan& plan, double cost, std::span<const int> unserved,
            std::span<const Mark> marks = {});
  TimedPlan(const TimedPlan&) = delete;
  TimedPlan& operator=(const TimedPlan&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Units units() const { return units_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// Unset unless the day has begun.
  [[nodiscard]] std::optional<double> now() const { return now_; }
  /// None is empty. They are in the order of the fleet.
  [[nodiscard]] const std::vector<TimedRoute>& routes() const { return routes_; }
  [[nodiscard]] const std::vector<UnservedStop>& unserved() const { return unserved_; }
  [[nodiscard]] const RouteTotals& totals() const { return totals_; }
  [[nodiscard]] std::span<const Mark> marks() const { return marks_; }
  [[nodiscard]] const std::vector<WishMeasure>& measures() const { return measures_; }

  /// "depot", "stop", or for the halves of a shipment "pickup" and "delivery".
  [[nodiscard]] std::string_view role_of(int stop) const;
  /// The other stop of a shipment, or `kNoPartner`.
  [[nodiscard]] int partner_of(int stop) const;
  /// What leaves the vehicle at a stop, and what comes on board.
  [[nodiscard]] std::span<const double> unloaded_at(int stop) const;
  [[nodiscard]] std::span<const double> loaded_at(int stop) const;
  /// The line of a route on a map: along the roads, if there is a road service.
  [[nodiscard]] std::vector<Point> line_of(const TimedRoute& route) const;

 private:
  void add_route(Timetable timetable, int vehicle, const Plan& plan, int number);
  void add_unserved(const Plan& plan, std::span<const int> stops);

  const Problem& problem_;
  Units units_;
  double cost_;
  std::optional<double> now_;
  std::span<const Mark> marks_;
  Vehicle plain_vehicle_;
  std::vector<int> shipment_of_;
  std::vector<StopRole> roles_;
  std::vector<TimedRoute> routes_;
  std::vector<UnservedStop> unserved_;
  RouteTotals totals_;
  std::vector<WishMeasure> measures_;
};

}  // namespace parcelate
