#pragma once

#include <optional>
#include <vector>

#include "check/past/rest_of_day.hpp"
#include "check/route_rules.hpp"

namespace parcelate::replan {

/// The facts by `Problem::now`: the plan's own past while that holds, and else what its times and
/// the statuses tell. Without a present moment, nothing has begun.
Past past_of(const Problem& problem, const Plan& plan);

/// The vehicles' `steps`.
Plan plan_of_steps(const Problem& problem);

/// For each vehicle, what the plan has it do after its past. Anything unknown or repeated is passed
/// over.
std::vector<Errands> errands_in(const History& history, const Plan& plan);

/// Any plan, divided into its past and a plan for the rest of the day, which has only the stops
/// that it serves. The ordinary checker and timetables then judge that.
class DividedDay {
 public:
  /// Both must outlive this.
  DividedDay(const Problem& problem, const Plan& plan);
  DividedDay(const Problem& problem, const Plan& plan, Past past);
  DividedDay(const DividedDay&) = delete;
  DividedDay& operator=(const DividedDay&) = delete;

  [[nodiscard]] const History& history() const { return history_; }
  [[nodiscard]] const Problem& rest() const { return rest_.problem(); }
  /// Its routes have the numbers of the whole plan's, and any more follow them.
  [[nodiscard]] const Plan& rest_plan() const { return rest_plan_; }
  /// Whether nothing has corrected the plan since it stated its cost.
  [[nodiscard]] bool is_as_made() const;
  [[nodiscard]] double cost_of_the_past() const;
  /// Where the plan goes against the facts. The messages do not name the route.
  [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }
  /// Turns a violation of the rest into one of the whole plan. False if it is none.
  bool adopt(Violation& violation) const;
  /// The same for what lies behind it. False if that would mislead in the whole problem.
  bool adopt(checker::Breach& breach) const;

  /// For each vehicle, its whole day. That begins with a start, even if the vehicle has none.
  [[nodiscard]] std::vector<Timetable> days() const;
  /// For each route of the plan.
  [[nodiscard]] std::vector<Timetable> timetables() const;

 private:
  Scope judge_errands();
  void judge_errands_of(int vehicle, Scope& scope);
  void judge_beginning(const VehiclePast& past);
  void report(int vehicle, std::optional<int> stop, const std::string& deed);
  void add_rest_route(int vehicle);
  [[nodiscard]] double cost_so_far(int vehicle) const;

  const Problem& problem_;
  const Plan& plan_;
  History history_;
  /// For each vehicle, its route in the plan, or `kNoRoute`.
  std::vector<int> routes_;
  std::vector<Errands> errands_;
  std::vector<Violation> violations_;
  RestOfDay rest_;
  Plan rest_plan_;
};

/// For each vehicle, the first route that the plan gives it, or `kNoRoute`.
std::vector<int> routes_by_vehicle(const Problem& problem, const Plan& plan, int vehicles);

/// Whether the plan's own past agrees with the problem's present moment and statuses.
bool has_valid_past(const Problem& problem, const Plan& plan);

}  // namespace parcelate::replan
