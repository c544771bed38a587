#include "check/past/divided_day.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/past/facts.hpp"
#include "check/times/schedule.hpp"
#include "check/timetable.hpp"
#include "check/wording.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate::replan {
namespace {

/// Goes through one route after the other, so that a stop is taken only where it first comes.
class ErrandLister {
 public:
  ErrandLister(const History& history, const Plan& plan)
      : history_(history), problem_(history.problem()), is_taken_(problem_.stops.size()) {
    for (const Collection& collection : plan.collections) {
      for (const int stop : collection.collects) {
        if (!is_stop(problem_, stop) || !history.is_stranded(stop)) continue;
        collections_[collection.vehicle].emplace_back(collection.position, stop);
      }
    }
    if (has_valid_past(problem_, plan)) return;
    // The plan was made before these were known to have failed or been cancelled.
    const std::vector<bool> settled = settled_stops(problem_);
    for (const VehiclePast& past : history.past().vehicles) {
      for (const Step& step : past.steps) {
        if (step.kind == Step::Kind::visit) is_taken_[step.index] = settled[step.index];
      }
    }
  }

  Errands list(int vehicle, const Route& route) {
    std::vector<std::pair<int, int>>& to_collect = collections_[vehicle];
    std::erase_if(to_collect, [&](auto& entry) {
      const auto delivery =
          static_cast<int>(std::ranges::find(route, entry.second) - route.begin());
      entry.first = std::min(entry.first, delivery);
      return delivery == std::ssize(route) || is_taken_[entry.second];
    });
    std::ranges::stable_sort(to_collect, {}, &std::pair<int, int>::first);
    auto next = to_collect.begin();
    std::set<int> collected;
    int reloads_made = history_.standing(vehicle).trips - 1;
    Errands errands;
    for (int position = 0; position < std::ssize(route); ++position) {
      for (; next != to_collect.end() && next->first <= position; ++next) {
        if (collected.insert(next->second).second) errands.push_back({next->second, true});
      }
      const int stop = route[position];
      if (is_stop(problem_, stop) ? take(stop) : is_depot(stop) && reloads_made-- <= 0) {
        errands.push_back({stop});
      }
    }
    const auto serves = [this](const Errand& it) { return is_stop(problem_, it.stop); };
    return std::ranges::any_of(errands, serves) ? errands : Errands();
  }

 private:
  [[nodiscard]] bool is_depot(int index) const { return index >= 0 && index < problem_.depots; }

  bool take(int stop) {
    if (is_taken_[stop] || history_.server_of(stop) != kNoVehicle) return false;
    is_taken_[stop] = true;
    return true;
  }

  const History& history_;
  const Problem& problem_;
  std::vector<bool> is_taken_;
  /// By vehicle: the position, and whose goods.
  std::map<int, std::vector<std::pair<int, int>>> collections_;
};

bool has_steps(const Problem& problem) {
  return std::ranges::any_of(problem.fleet, [](const Vehicle& it) { return !it.steps.empty(); });
}

/// A plan that tells no past of its own must agree with the one that the problem tells, if it does.
bool goes_by_steps(const Problem& problem, const Plan& plan) {
  return !plan.past && problem.now && has_steps(problem);
}

}  // namespace

std::vector<int> routes_by_vehicle(const Problem& problem, const Plan& plan, int vehicles) {
  const RouteVehicles fleet(problem, plan);
  std::vector<int> routes(vehicles, kNoRoute);
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    if (fleet.of(route) == nullptr) continue;
    int& known = routes[fleet.index_of(route)];
    if (known == kNoRoute || !serves_a_stop(problem, plan.routes[known])) known = route;
  }
  return routes;
}

Plan plan_of_steps(const Problem& problem) {
  Plan plan;
  for (const Vehicle& vehicle : problem.fleet) {
    plan.vehicles.push_back(static_cast<int>(plan.routes.size()));
    plan.routes.push_back(vehicle.steps);
  }
  return plan;
}

std::vector<Errands> errands_in(const History& history, const Plan& plan) {
  ErrandLister lister(history, plan);
  std::vector<Errands> errands;
  for (const int route : routes_by_vehicle(history.problem(), plan, history.vehicles())) {
    const auto vehicle = static_cast<int>(errands.size());
    errands.push_back(route == kNoRoute ? Errands() : lister.list(vehicle, plan.routes[route]));
  }
  return errands;
}

DividedDay::DividedDay(const Problem& problem, const Plan& plan)
    : DividedDay(problem, plan,
                 goes_by_steps(problem, plan) ? past_of(problem, plan_of_steps(problem))
                                              : past_of(problem, plan)) {}

DividedDay::DividedDay(const Problem& problem, const Plan& plan, Past past)
    : problem_(problem),
      plan_(plan),
      history_(problem, std::move(past), static_cast<int>(plan.routes.size())),
      routes_(routes_by_vehicle(problem, plan, history_.vehicles())),
      errands_(errands_in(history_, plan)),
      rest_(history_, judge_errands()) {
  rest_plan_.routes.resize(plan.routes.size());
  rest_plan_.vehicles.resize(plan.routes.size());
  rest_plan_.stated_times.resize(plan.routes.size());
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) add_rest_route(vehicle);
  // A past that comes from the plan's own routes cannot differ from them.
  if (!plan.past && !goes_by_steps(problem, plan)) return;
  for (const VehiclePast& each : (plan.past ? *plan.past : history_.past()).vehicles) {
    judge_beginning(each);
  }
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    const std::optional<int> stop = history_.lost_lock(vehicle);
    if (!stop) continue;
    report(vehicle, stop,
           fmt::format("is locked to stop {}, which its past lacks", stop_id(problem_, *stop)));
  }
}

void DividedDay::report(int vehicle, std::optional<int> stop, const std::string& deed) {
  const int route = routes_[vehicle];
  violations_.push_back({Violation::Kind::past,
                         route == kNoRoute ? std::nullopt : std::optional(route), stop,
                         fmt::format("vehicle {} {}", vehicle_id(problem_, vehicle), deed)});
}

Scope DividedDay::judge_errands() {
  Scope scope{.supplies = std::vector(problem_.stops.size(), Supply::left_out)};
  const std::vector<bool> settled = settled_stops(problem_);
  const bool knows_the_time = problem_.now || plan_.past;
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    const Standing& standing = history_.standing(vehicle);
    for (const auto& [stop, collects] : errands_[vehicle]) {
      if (collects || !is_stop(problem_, stop)) continue;
      const std::string name = "stop " + stop_id(problem_, stop);
      if (standing.out_of_service) {
        report(vehicle, stop, fmt::format("is out of service, but is to serve {}", name));
      } else if (status_of(problem_, stop) == Status::cancelled) {
        report(vehicle, stop, fmt::format("is to serve {}, which is cancelled", name));
      } else if (settled[stop] && knows_the_time) {
        report(vehicle, stop, fmt::format("is to serve {}, which is no longer open", name));
      }
    }
    if (standing.out_of_service) errands_[vehicle].clear();
    scope.halted.push_back(errands_[vehicle].empty() &&
                           (standing.is_done || standing.out_of_service));
    judge_errands_of(vehicle, scope);
  }
  // The other half of a shipment must be there for the checker to miss it.
  for (const auto& [pickup, delivery, amount, ride] : problem_.shipments) {
    if (history_.server_of(pickup) != kNoVehicle || history_.server_of(delivery) != kNoVehicle)
      continue;
    if (scope.supplies[pickup] == Supply::usual || scope.supplies[delivery] == Supply::usual) {
      scope.supplies[pickup] = scope.supplies[delivery] = Supply::usual;
    }
  }
  return scope;
}

void DividedDay::judge_errands_of(int vehicle, Scope& scope) {
  bool has_loaded = !history_.standing(vehicle).has_left();
  std::set<int> collected;
  for (const auto& [stop, collects] : errands_[vehicle]) {
    if (collects) collected.insert(stop);
    if (stop < problem_.depots) has_loaded = true;
    if (collects || stop < problem_.depots) continue;
    const int holder = history_.holding(stop).vehicle;
    Supply& supply = scope.supplies[stop] = supply_of(history_, stop);
    std::string fault;
    if (supply == Supply::usual) {
      if (!has_loaded && needs_loading(problem_, stop)) fault = "but left without its goods";
    } else if (supply == Supply::stranded && !collected.contains(stop)) {
      fault = "but does not collect its goods from vehicle " + vehicle_id(problem_, holder);
    } else if (supply != Supply::stranded && holder != vehicle) {
      fault = "whose goods are on board vehicle " + vehicle_id(problem_, holder);
    } else if (supply == Supply::on_board && has_loaded) {
      // The goods leave the vehicle at its reload, and are loaded again.
      supply = Supply::usual;
    }
    if (fault.empty()) continue;
    supply = Supply::none;
    report(vehicle, stop, fmt::format("is to serve stop {}, {}", stop_id(problem_, stop), fault));
  }
}

void DividedDay::judge_beginning(const VehiclePast& past) {
  Route route = routes_[past.vehicle] == kNoRoute ? Route() : plan_.routes[routes_[past.vehicle]];
  Route done;
  for (const Step& step : past.steps) {
    if (checker::is_visit(step)) done.push_back(step.index);
    // A plan from before a stop failed still lists it.
    if (!plan_.past && step.kind == Step::Kind::visit && is_stop(problem_, step.index)) {
      std::erase(route, step.index);
    }
  }
  const auto is_same = [this](int one, int other) {
    const bool are_depots = other >= 0 && std::max(one, other) < problem_.depots;
    return are_depots ? same_location(problem_, one, other) : one == other;
  };
  const auto differs = std::ranges::mismatch(done, route, is_same).in1;
  if (differs == done.end()) return;
  const std::string deed = *differs < problem_.depots
                               ? "reloaded at " + checker::depot_name(problem_, *differs)
                               : "set off for stop " + stop_id(problem_, *differs);
  report(past.vehicle, *differs,
         fmt::format("has already {}, but the plan does not have that as its step {}", deed,
                     differs - done.begin() + 1));
}

void DividedDay::add_rest_route(int vehicle) {
  Route route = rest_.route_of(vehicle, errands_[vehicle]);
  if (route.empty()) return;
  int number = routes_[vehicle];
  if (number == kNoRoute) {
    number = static_cast<int>(rest_plan_.routes.size());
    rest_plan_.routes.emplace_back();
    rest_plan_.vehicles.emplace_back();
    rest_plan_.stated_times.emplace_back();
  } else {
    rest_plan_.stated_times[number] =
        rest_.times_of(vehicle, route, stated_times_of(plan_, number));
  }
  rest_plan_.routes[number] = std::move(route);
  rest_plan_.vehicles[number] = vehicle;
}

bool DividedDay::is_as_made() const {
  return plan_.past ? has_valid_past(problem_, plan_) : !problem_.now;
}

double DividedDay::cost_so_far(int vehicle) const {
  return history_.cost_of(vehicle, !rest_.scope().halted[vehicle]);
}

double DividedDay::cost_of_the_past() const {
  DecimalSum cost;
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) cost.add(cost_so_far(vehicle));
  return cost.value();
}

bool DividedDay::adopt(Violation& violation) const {
  if (violation.stop) violation.stop = rest_.subject_of(*violation.stop);
  if (violation.kind == Violation::Kind::relation) return false;
  if (!violation.route) return true;
  // A vehicle must get to its end, whatever limit it passes on the way.
  if (errands_[rest_plan_.vehicles[*violation.route]].empty()) return false;
  if (violation.kind == Violation::Kind::limit &&
      history_.standing(rest_plan_.vehicles[*violation.route]).has_left()) {
    violation.message += " for the rest of the day";
  }
  return true;
}

bool DividedDay::adopt(checker::Breach& breach) const {
  for (std::optional<int>* stop : {&breach.stop, &breach.released}) {
    if (*stop) *stop = rest_.subject_of(**stop);
  }
  return breach.rule == checker::Rule::window || breach.rule == checker::Rule::deadline;
}

std::vector<Timetable> DividedDay::days() const {
  std::vector<Timetable> days(history_.vehicles());
  prefetch_legs(rest(), rest_plan_);
  const Timetabler timetabler(rest());
  for (int route = 0; route < std::ssize(rest_plan_.routes); ++route) {
    if (rest_plan_.routes[route].empty()) continue;
    const int vehicle = rest_plan_.vehicles[route];
    days[vehicle] = timetabler.timetable_of(rest().fleet[vehicle], rest_plan_.routes[route],
                                            stated_times_of(rest_plan_, route));
  }
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    Timetable& day = days[vehicle];
    day.steps = rest_.joined(vehicle, day.steps);
    if (day.steps.empty()) continue;
    add_start(day.steps);
    const double end = day.steps.back().departure;
    const double cost = day.cost + cost_so_far(vehicle);
    day.cost = without_noise(cost, cost);
    day.lateness = without_noise(day.lateness + history_.standing(vehicle).lateness, end);
    day.working_time = without_noise(end - day.steps.front().arrival, end);
    day.overtime = without_noise(
        std::max(0.0, day.working_time - history_.vehicle(vehicle).regular_time), end);
  }
  return days;
}

std::vector<Timetable> DividedDay::timetables() const {
  std::vector<Timetable> by_vehicle = days();
  std::vector<Timetable> by_route(plan_.routes.size());
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    std::vector<Step>& steps = by_vehicle[vehicle].steps;
    if (routes_[vehicle] == kNoRoute || steps.empty()) continue;
    if (!history_.vehicle(vehicle).start && steps.size() > 1) steps.erase(steps.begin());
    by_route[routes_[vehicle]] = std::move(by_vehicle[vehicle]);
  }
  // A route that its vehicle cannot even begin must still be shown, with what it breaks.
  const RouteVehicles vehicles(problem_, plan_);
  for (int route = 0; route < std::ssize(by_route); ++route) {
    const Vehicle* vehicle = vehicles.of(route);
    if (vehicle == nullptr || !by_route[route].steps.empty()) continue;
    if (!serves_a_stop(problem_, plan_.routes[route])) continue;
    by_route[route].steps.push_back({.kind = Step::Kind::end,
                                     .index = vehicle->start.value_or(vehicle->end.value_or(0)),
                                     .arrival = history_.past().now,
                                     .departure = history_.past().now,
                                     .load = std::vector<double>(history_.cargo().dimensions()),
                                     .state = Step::State::past});
  }
  return by_route;
}

}  // namespace parcelate::replan
