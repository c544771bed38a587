#include "check/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/decimal_sum.hpp"
#include "check/past/divided_day.hpp"
#include "check/relation_rules.hpp"
#include "check/route_rules.hpp"
#include "check/timetable.hpp"
#include "check/tolerance.hpp"
#include "check/wording.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"
#include "problem/travel.hpp"
#include "problem/validate.hpp"

namespace parcelate {

Violation::Kind checker::violation_kind(Rule rule) {
  using Kind = Violation::Kind;
  switch (rule) {
    case Rule::skills:
    case Rule::allowed_stops:
    case Rule::only_vehicles:
      return Kind::skills;
    case Rule::goods:
      return Kind::goods;
    case Rule::shipment:
      return Kind::shipment;
    case Rule::capacity:
      return Kind::capacity;
    case Rule::unreachable:
      return Kind::unreachable;
    case Rule::reload:
    case Rule::max_trips:
    case Rule::depot:
    case Rule::deliveries_first:
    case Rule::needs_delivery:
      return Kind::trip;
    case Rule::ride_time:
      return Kind::ride_time;
    case Rule::release:
    case Rule::departure:
    case Rule::window:
    case Rule::deadline:
      return Kind::late;
    case Rule::breaks:
    case Rule::driving_break:
      return Kind::rest;
    default:
      return Kind::limit;
  }
}

namespace {

using Kind = Violation::Kind;
using checker::exceeds;

/// Half a unit in the last digit that a file must have printed to state `cost`.
double printing_error(double cost, Rounding rounding) {
  // Under this rule costs are printed with their one decimal, so 100 stands for 100.0.
  double scale = rounding == Rounding::dimacs ? 10 : 1;
  while (scale < 1e15 && std::rint(cost * scale) / scale != cost) scale *= 10;
  return 0.5 / scale;
}

class Checker {
 public:
  Checker(const Problem& problem, const Plan& plan)
      : problem_(problem),
        plan_(plan),
        vehicles_(problem, plan),
        cargo_(problem),
        wording_(problem, cargo_, checker::Wording::Figures::exact),
        knows_reloads_(uses_trips(problem) || plan.past),
        route_of_(problem.stops.size(), kNoRoute),
        route_by_vehicle_(problem.fleet.size(), kNoRoute) {}

  Verdict run(checker::BreachByViolation* breaches) {
    breaches_ = breaches;
    prefetch_legs(problem_, plan_);
    if (plans_again(problem_, plan_)) drive_from_now(day_.emplace(problem_, plan_));
    for (int route = 0; route < std::ssize(plan_.routes); ++route) {
      const Route stops = visit(route);
      if (!serves_a_stop(problem_, stops)) continue;
      if (day_) {
        take_vehicle(route);
      } else if (is_plain(problem_)) {
        check_plain_load(route, stops);
        drive_plain(route, stops);
      } else if (const Vehicle* vehicle = take_vehicle(route)) {
        drive_rich(route, *vehicle, stops);
      }
    }
    if (!problem_.relations.empty()) check_relations();
    check_listed();
    check_unserved();
    check_fleet();
    for (int vehicle = 0; !day_ && vehicle < std::ssize(problem_.fleet); ++vehicle) {
      check_locked(vehicle);
    }
    if (!day_ || day_->is_as_made()) check_stated_cost();
    return {.cost = cost_.value(), .violations = std::move(violations_)};
  }

 private:
  [[nodiscard]] int last_stop() const { return static_cast<int>(problem_.stops.size()) - 1; }

  [[nodiscard]] std::string name(int stop) const { return "stop " + stop_id(problem_, stop); }

  /// With its vehicle, where the route's number does not tell that.
  [[nodiscard]] std::string route_name(int route) const {
    const std::string number = std::to_string(route + 1);
    const bool has_vehicle = !problem_.fleet.empty() && vehicles_.of(route) != nullptr;
    const std::string id = has_vehicle ? vehicle_id(problem_, vehicles_.index_of(route)) : number;
    return id == number ? "route " + number : fmt::format("route {} (vehicle {})", number, id);
  }

  [[nodiscard]] std::ptrdiff_t routes_used() const {
    return std::ranges::count_if(
        plan_.routes, [this](const Route& route) { return serves_a_stop(problem_, route); });
  }

  void report(Kind kind, std::optional<int> route, std::optional<int> stop, std::string message) {
    if (route) message = fmt::format("route {}: {}", *route + 1, message);
    violations_.push_back({kind, route, stop, std::move(message)});
  }

  /// Marks a route's stops as served, and returns those that exist.
  Route visit(int route) {
    Route known;
    known.reserve(plan_.routes[route].size());
    for (const int stop : plan_.routes[route]) {
      const bool is_depot = stop >= 0 && stop < problem_.depots;
      if (is_depot && knows_reloads_) {
        known.push_back(stop);
      } else if (is_depot) {
        report(Kind::unknown_stop, route, stop,
               fmt::format("{} is {} depot, which routes do not list", name(stop),
                           problem_.depots == 1 ? "the" : "a"));
      } else if (stop < 0 || stop > last_stop()) {
        report(Kind::unknown_stop, route, stop,
               fmt::format("stop {} does not exist; the problem has {} stops", stop,
                           stop_count(problem_)));
      } else {
        known.push_back(stop);
        if (route_of_[stop] == kNoRoute) {
          route_of_[stop] = route;
          continue;
        }
        report(Kind::repeated_stop, route, stop,
               fmt::format("{} is already served by {}", name(stop), route_name(route_of_[stop])));
      }
    }
    return known;
  }

  void check_plain_load(int route, const Route& stops) {
    DecimalSum load;
    std::optional<int> first_over;
    for (const int stop : stops) {
      load.add(problem_.stops[stop].demand);
      if (!first_over && exceeds(load.raw(), problem_.capacity, stops.size())) first_over = stop;
    }
    if (!first_over) return;
    report(Kind::capacity, route, first_over,
           fmt::format("the load of {} exceeds the capacity of {}, from stop {} on", load.value(),
                       problem_.capacity, *first_over));
  }

  /// Adds a route's edges to the cost and checks its times.
  void drive_plain(int route, const Route& stops) {
    DecimalSum clock(problem_.stops[0].window.earliest);
    int here = 0;
    for (std::size_t step = 0; step <= stops.size(); ++step) {
      const int next = step < stops.size() ? stops[step] : 0;
      const Stop& stop = problem_.stops[next];
      const double length = edge_length(problem_, here, next);
      cost_.add(length);
      clock.add(length);
      if (exceeds(clock.raw(), stop.window.latest, 2 * step + 1)) {
        report(Kind::late, route, next,
               fmt::format("late at {}: arrives at {}, but the window closes at {}",
                           next == 0 ? "the depot" : fmt::format("stop {}", next), clock.value(),
                           stop.window.latest));
      }
      if (clock.raw() < stop.window.earliest) clock = DecimalSum(stop.window.earliest);
      clock.add(stop.service);
      here = next;
    }
  }

  /// Null if the route has no vehicle.
  const Vehicle* take_vehicle(int route) {
    const Vehicle* vehicle = vehicles_.of(route);
    if (vehicle == nullptr) {
      report(Kind::fleet, route, std::nullopt,
             fmt::format("its vehicle is not in the fleet of {}", problem_.fleet.size()));
    } else if (!problem_.fleet.empty()) {
      const int index = vehicles_.index_of(route);
      if (route_by_vehicle_[index] == kNoRoute) {
        route_by_vehicle_[index] = route;
      } else {
        report(Kind::fleet, route, std::nullopt,
               fmt::format("vehicle {} already drives route {}", vehicle_id(problem_, index),
                           route_by_vehicle_[index] + 1));
      }
    }
    return vehicle;
  }

  void drive_rich(int route, const Vehicle& vehicle, const Route& stops) {
    const checker::Journey journey = journey_of(problem_, cargo_, vehicle, stops);
    const checker::Inspection inspection =
        inspect(problem_, cargo_, journey, stated_times_of(plan_, route));
    cost_.add(inspection.cost);
    more_as_stated_ += inspection.stated_cost.value_or(inspection.cost) - inspection.cost;
    error_as_stated_ += inspection.stated_cost_error;
    if (journey.is_timed) timing_noise_ += 8 * journey.noise() * journey.rate_sum();
    rates_of_legs_ += vehicle.rates.per_distance * static_cast<double>(journey.legs.size());
    for (const checker::Breach& breach : inspection.breaches) {
      if (breaches_ != nullptr) breaches_->emplace(violations_.size(), breach);
      report(violation_kind(breach.rule), route, breach.stop,
             fmt::format("vehicle {} {}", vehicle_id(problem_, vehicles_.index_of(route)),
                         wording_.describe(breach, vehicle)));
    }
  }

  /// The past breaks no rule, and the routes of the rest are checked as a plan of their own.
  void drive_from_now(const replan::DividedDay& day) {
    for (const Violation& it : day.violations()) report(it.kind, it.route, it.stop, it.message);
    checker::BreachByViolation breaches;
    Checker rest(day.rest(), day.rest_plan());
    Verdict verdict = rest.run(&breaches);
    for (std::size_t at = 0; at < verdict.violations.size(); ++at) {
      if (!day.adopt(verdict.violations[at])) continue;
      const auto breach = breaches.find(at);
      if (breaches_ != nullptr && breach != breaches.end() && day.adopt(breach->second)) {
        breaches_->emplace(violations_.size(), breach->second);
      }
      violations_.push_back(std::move(verdict.violations[at]));
    }
    cost_.add(day.cost_of_the_past());
    cost_.add(verdict.cost);
    timing_noise_ = rest.timing_noise_;
    more_as_stated_ = rest.more_as_stated_;
    error_as_stated_ = rest.error_as_stated_;
  }

  [[nodiscard]] bool is_past(int stop) const {
    return day_ && day_->history().server_of(stop) != kNoVehicle;
  }

  [[nodiscard]] bool is_same_step(int listed, int locked) const {
    const bool are_depots = listed >= 0 && std::max(listed, locked) < problem_.depots;
    return are_depots ? same_location(problem_, listed, locked) : listed == locked;
  }

  void check_locked(int index) {
    const Vehicle& vehicle = problem_.fleet[index];
    const int route = route_by_vehicle_[index];
    const Route locked(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
    for (int step = 0; step < vehicle.locked; ++step) {
      const int stop = locked[step];
      const bool has_step = route != kNoRoute && step < std::ssize(plan_.routes[route]);
      if (has_step && is_same_step(plan_.routes[route][step], stop)) continue;
      const std::string deed =
          stop < problem_.depots ? "reload at " + wording_.place(stop) : "serve " + name(stop);
      report(Kind::locked, route == kNoRoute ? std::nullopt : std::optional(route), stop,
             fmt::format("vehicle {} is locked to {} as its step {}, but does not",
                         vehicle_id(problem_, index), deed, step + 1));
      return;
    }
  }

  void check_listed() {
    for (const std::string& unknown : plan_.unknown) {
      report(Kind::unknown_stop, std::nullopt, std::nullopt,
             fmt::format("the plan names {}, which the problem does not have", unknown));
    }
    for (const int stop : plan_.unserved) {
      if (!is_stop(problem_, stop)) {
        report(Kind::unknown_stop, std::nullopt, stop,
               fmt::format("stop {} is listed as unserved, but does not exist", stop));
      } else if (route_of_[stop] != kNoRoute) {
        report(Kind::repeated_stop, route_of_[stop], stop,
               fmt::format("{} is also listed as unserved", name(stop)));
      }
    }
  }

  void check_relations() {
    const std::vector<checker::Seat> seats = checker::seats_of(problem_, plan_);
    for (const checker::RelationBreach& breach : relation_breaches(problem_, seats)) {
      if (is_past(breach.stop) && is_past(breach.other)) continue;
      report(Kind::relation, seats[breach.stop].route, breach.stop,
             describe(problem_, plan_, seats, breach));
    }
  }

  void check_unserved() {
    std::vector<int> unserved;
    for (int stop = problem_.depots; stop <= last_stop(); ++stop) {
      if (route_of_[stop] == kNoRoute) unserved.push_back(stop);
    }
    if (day_) unserved = without_settled(problem_, std::move(unserved));
    for (const Omission& missed : omissions_of(problem_, unserved)) {
      cost_.add(missed.prize);
      if (missed.prize > 0 || problem_.optional_stops) continue;
      const bool is_alone =
          missed.group == kNoGroup || problem_.relations[missed.group].stops.size() == 1;
      report(Kind::unserved_stop, std::nullopt, missed.stop,
             (is_alone ? name(missed.stop) + " is not served"
                       : "none of " + checker::members_of(problem_, missed.group) + " is served"));
    }
  }

  void check_fleet() {
    if (!problem_.fleet.empty()) {
      if (plan_.vehicles.empty() || plan_.vehicles.size() == plan_.routes.size()) return;
      report(Kind::fleet, std::nullopt, std::nullopt,
             fmt::format("the plan has {} routes, but names vehicles for {}", plan_.routes.size(),
                         plan_.vehicles.size()));
      return;
    }
    const std::ptrdiff_t used = routes_used();
    if (!problem_.vehicles || used <= *problem_.vehicles) return;
    if (day_ && used <= std::ssize(day_->history().past().vehicles)) return;
    report(Kind::fleet, std::nullopt, std::nullopt,
           fmt::format("{} routes exceed the fleet of {}", used, *problem_.vehicles));
  }

  /// How far off a fleet's cost may be, if it is stated as a whole number.
  [[nodiscard]] double whole_cost_error(double printing) const {
    if (problem_.round == Rounding::dimacs) return printing;
    // The mixed-fleet records are stated for edges that were not rounded to thousandths.
    if (problem_.round == Rounding::exact) return printing + 0.0005 * rates_of_legs_;
    // VROOM rounds the cost of each route to a whole number.
    return std::max(printing, static_cast<double>(routes_used()));
  }

  void check_stated_cost() {
    if (!plan_.cost) return;
    const double stated = *plan_.cost;
    // Whoever stated the cost may have summed its edges naively.
    const double noise = cost_.raw() * 1e-15 * (1 + std::sqrt(last_stop())) + timing_noise_;
    double error = printing_error(stated, problem_.round);
    if (!problem_.fleet.empty() && stated == std::floor(stated)) error = whole_cost_error(error);
    if (std::abs(stated - cost_.raw()) <= error + noise) return;
    const double as_stated = cost_.raw() + more_as_stated_;
    if (more_as_stated_ != 0 && std::abs(stated - as_stated) <= error + noise + error_as_stated_) {
      return;
    }
    report(
        Kind::cost, std::nullopt, std::nullopt,
        fmt::format("the plan states a cost of {}, but its routes cost {}", stated, cost_.value()));
  }

  const Problem& problem_;
  const Plan& plan_;
  RouteVehicles vehicles_;
  checker::Cargo cargo_;
  checker::Wording wording_;
  /// Whether a depot in a route is a reload, and not just a mistake.
  bool knows_reloads_;
  std::vector<int> route_of_;
  std::vector<int> route_by_vehicle_;
  DecimalSum cost_;
  /// The cost per distance, summed over all legs driven.
  double rates_of_legs_ = 0;
  /// How far apart the costs of timetables may be that count as equally cheap.
  double timing_noise_ = 0;
  /// How much more the routes cost by the plan's own times, and how far off that may be.
  double more_as_stated_ = 0;
  double error_as_stated_ = 0;
  std::vector<Violation> violations_;
  checker::BreachByViolation* breaches_ = nullptr;
  /// Set if the problem or the plan is one of planning again.
  std::optional<replan::DividedDay> day_;
};

}  // namespace

Verdict checker::check_noting(const Problem& problem, const Plan& plan,
                              BreachByViolation* breaches) {
  validate(problem);
  return Checker(problem, plan).run(breaches);
}

Verdict check(const Problem& problem, const Plan& plan) {
  return checker::check_noting(problem, plan, nullptr);
}

}  // namespace parcelate
