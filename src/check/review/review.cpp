#include "check/review/review.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "check/check.hpp"
#include "check/plan_timetabler.hpp"
#include "check/reasons/reasons.hpp"
#include "check/review/route_marks.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate {
namespace {

class Reviewer {
 public:
  Reviewer(const Problem& problem, const Plan& given)
      : problem_(problem), given_(given), verdict_(check_noting(problem, given, &breaches_)) {}

  Review run() && {
    keep_what_exists();
    if (const std::set<int> idle = routes_without_a_day(); !idle.empty()) keep_what_exists(idle);
    sort_findings();
    mark_routes();
    add_unserved();
    std::ranges::stable_sort(marks_, {}, &Mark::place);
    plan_.cost = verdict_.cost;
    return {std::move(plan_), verdict_.cost, std::move(marks_), std::move(given_as_)};
  }

 private:
  /// For each route that can be shown, its vehicle and its number, in the order of the fleet.
  [[nodiscard]] std::vector<std::pair<int, int>> routes_with_vehicles() const {
    const RouteVehicles vehicles(problem_, given_);
    std::vector<std::pair<int, int>> routes;
    for (int route = 0; route < std::ssize(given_.routes); ++route) {
      if (vehicles.of(route) != nullptr) routes.emplace_back(vehicles.index_of(route), route);
    }
    std::ranges::sort(routes);
    return routes;
  }

  /// `idle` has the numbers of given routes that are left out too.
  void keep_what_exists(const std::set<int>& idle = {}) {
    shown_as_.assign(given_.routes.size(), Mark::kNowhere);
    route_of_.assign(problem_.stops.size(), Mark::kNowhere);
    given_as_.clear();
    plan_ = given_;
    const int first_kept = uses_trips(problem_) ? 0 : problem_.depots;
    const bool states_times = given_.stated_times.size() == given_.routes.size();
    plan_.routes.clear();
    plan_.vehicles.clear();
    plan_.stated_times.clear();
    plan_.unknown.clear();
    for (const auto& [vehicle, number] : routes_with_vehicles()) {
      Route route = given_.routes[number];
      std::erase_if(
          route, [&](int stop) { return stop < first_kept || stop >= std::ssize(problem_.stops); });
      if (idle.contains(number) || (!serves_a_stop(problem_, route) && !has_left(vehicle)))
        continue;
      shown_as_[number] = static_cast<int>(plan_.routes.size());
      given_as_.push_back(number);
      for (const int stop : route) route_of_[stop] = shown_as_[number];
      plan_.routes.push_back(std::move(route));
      if (!problem_.fleet.empty()) plan_.vehicles.push_back(vehicle);
      if (states_times) plan_.stated_times.push_back(given_.stated_times[number]);
    }
    if (problem_.fleet.empty() && plan_.past) renumber_like_vehicles(*plan_.past);
  }

  /// A vehicle without stops may have left by the plan's past, but not by that which now holds.
  [[nodiscard]] std::set<int> routes_without_a_day() const {
    std::set<int> idle;
    const auto has_stops = [this](const Route& route) { return serves_a_stop(problem_, route); };
    if (std::ranges::all_of(plan_.routes, has_stops)) return idle;
    const PlanTimetabler timetabler(problem_, plan_);
    for (int route = 0; route < std::ssize(given_as_); ++route) {
      if (!timetabler.is_driven(route)) idle.insert(given_as_[route]);
    }
    return idle;
  }

  [[nodiscard]] bool has_left(int vehicle) const {
    return given_.past && std::ranges::any_of(given_.past->vehicles, [vehicle](const auto& it) {
             return it.vehicle == vehicle && !it.steps.empty();
           });
  }

  /// They are known by the numbers of their routes, which have just changed.
  void renumber_like_vehicles(Past& past) {
    const auto shown = [this](int vehicle) {
      return vehicle >= 0 && vehicle < std::ssize(shown_as_) ? shown_as_[vehicle] : Mark::kNowhere;
    };
    for (VehiclePast& each : past.vehicles) {
      each.vehicle = shown(each.vehicle);
      for (Step& step : each.steps) step.from = std::max(0, shown(step.from));
    }
    for (Collection& each : plan_.collections) each.vehicle = shown(each.vehicle);
    std::erase_if(past.vehicles, [](const VehiclePast& it) { return it.vehicle < 0; });
    std::erase_if(plan_.collections, [](const Collection& it) { return it.vehicle < 0; });
  }

  /// A rule of the whole plan that names a stop is marked where that stop is served.
  [[nodiscard]] int route_for(const Violation& violation) const {
    if (violation.route) return shown_as_[*violation.route];
    const bool has_stop = violation.stop && is_stop(problem_, *violation.stop);
    return has_stop ? route_of_[*violation.stop] : Mark::kNowhere;
  }

  void sort_findings() {
    findings_.resize(plan_.routes.size());
    for (std::size_t at = 0; at < verdict_.violations.size(); ++at) {
      const Violation& violation = verdict_.violations[at];
      if (const int route = route_for(violation); route != Mark::kNowhere) {
        const auto breach = breaches_.find(at);
        findings_[route].push_back(
            {&violation, breach == breaches_.end() ? nullptr : &breach->second});
        continue;
      }
      Mark& mark = marks_.emplace_back(checker::mark_for(problem_, violation));
      // Its route is not shown, so the message must go on naming that.
      if (violation.route) mark = {.kind = violation.kind, .message = violation.message};
    }
  }

  void mark_routes() {
    if (std::ranges::all_of(findings_, &std::vector<checker::Finding>::empty)) return;
    const checker::Cargo cargo(problem_);
    const checker::Wording wording(problem_, cargo, checker::Wording::Figures::everyday);
    const PlanTimetabler timetabler(problem_, plan_);
    const RouteVehicles vehicles(problem_, plan_);
    for (int route = 0; route < std::ssize(findings_); ++route) {
      if (findings_[route].empty()) continue;
      const Vehicle& vehicle = *vehicles.of(route);
      const Timetable timetable = timetabler.timetable_of(route);
      for (Mark& mark :
           mark_route(problem_, cargo, wording, vehicle, timetable, findings_[route])) {
        mark.route = route;
        mark.vehicle = vehicle_id(problem_, vehicles.index_of(route));
        marks_.push_back(std::move(mark));
      }
    }
  }

  void add_unserved() {
    std::unordered_map<int, const Reason*> stated;
    for (std::size_t at = 0; at < std::min(given_.reasons.size(), given_.unserved.size()); ++at) {
      stated.emplace(given_.unserved[at], &given_.reasons[at]);
    }
    plan_.unserved.clear();
    for (int stop = problem_.depots; stop < std::ssize(route_of_); ++stop) {
      if (route_of_[stop] == Mark::kNowhere) plan_.unserved.push_back(stop);
    }
    plan_.unserved = without_alternatives(problem_, plan_.unserved);
    const bool has_all =
        std::ranges::all_of(plan_.unserved, [&stated](int stop) { return stated.contains(stop); });
    plan_.reasons = has_all ? std::vector<Reason>(plan_.unserved.size()) : find_reasons();
    for (std::size_t at = 0; at < plan_.unserved.size(); ++at) {
      const auto reason = stated.find(plan_.unserved[at]);
      if (reason != stated.end()) plan_.reasons[at] = *reason->second;
    }
  }

  /// A place for a stop can be sought only in legal routes. So where a plan breaks a rule, only
  /// the reasons that hold in any plan are told.
  [[nodiscard]] std::vector<Reason> find_reasons() const {
    const bool is_legal = std::ranges::all_of(marks_, [](const Mark& mark) {
      return mark.route == Mark::kNowhere && mark.kind != Violation::Kind::fleet;
    });
    if (is_legal) return explain_unserved(problem_, plan_);
    std::vector<Reason> reasons = explain_unserved(problem_, {.unserved = plan_.unserved});
    for (Reason& reason : reasons) {
      if (reason.kind != Reason::Kind::crowded_out && reason.kind != Reason::Kind::not_worth_it) {
        continue;
      }
      reason = {Reason::Kind::crowded_out, "the plan leaves it out"};
    }
    return reasons;
  }

  const Problem& problem_;
  const Plan& given_;
  checker::BreachByViolation breaches_;
  Verdict verdict_;
  /// For each given route, and for each stop, the route of the review.
  std::vector<int> shown_as_;
  std::vector<int> route_of_;
  Plan plan_;
  /// For each route of the review.
  std::vector<int> given_as_;
  std::vector<std::vector<checker::Finding>> findings_;
  std::vector<Mark> marks_;
};

}  // namespace

Review review(const Problem& problem, const Plan& plan) {
  return Reviewer(problem, plan).run();
}

}  // namespace parcelate
