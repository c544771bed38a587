#include "check/timed_plan.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/past/progress.hpp"
#include "check/plan_timetabler.hpp"
#include "check/reasons/reasons.hpp"
#include "problem/features.hpp"
#include "problem/roads.hpp"

namespace parcelate {
namespace {

double& time_spent_on(const Step& step, RouteTotals& totals) {
  if (step.kind == Step::Kind::reload) return totals.reloading;
  return is_break(step) ? totals.rest : totals.service;
}

RouteTotals totals_of(const Timetable& timetable) {
  RouteTotals totals{.distance = timetable.steps.back().distance,
                     .driving = timetable.steps.back().travel_time,
                     .trips = 1,
                     .lateness = timetable.lateness,
                     .working_time = timetable.working_time,
                     .overtime = timetable.overtime};
  for (const Step& step : timetable.steps) {
    if (step.kind == Step::Kind::stop) ++totals.stops;
    if (step.kind == Step::Kind::reload) ++totals.trips;
    if (step.lateness > 0) ++totals.late_stops;
    totals.waiting += step.wait;
    time_spent_on(step, totals) += step.setup + step.service;
  }
  return totals;
}

std::vector<TimedTrip> trips_of(const Problem& problem, const std::vector<Step>& steps) {
  const std::vector<double> nothing(steps.front().load.size());
  std::vector<TimedTrip> trips{{0, nothing, nothing}};
  std::vector<double> collected = nothing;
  std::set<int> taken_over;
  for (int at = 0; at < std::ssize(steps); ++at) {
    if (steps[at].kind == Step::Kind::reload) {
      trips.push_back({at, nothing, std::exchange(collected, nothing)});
    } else if (steps[at].kind == Step::Kind::collect) {
      taken_over.insert(steps[at].collects.begin(), steps[at].collects.end());
    } else if (steps[at].kind == Step::Kind::stop) {
      if (!taken_over.contains(steps[at].index)) {
        checker::add_amounts(demand_of(problem, steps[at].index), trips.back().loaded);
      }
      checker::add_amounts(details_of(problem, steps[at].index).pickup, collected);
    }
  }
  return trips;
}

/// A route without a start carries its first trip's deliveries before any step shows a load.
std::vector<double> peak_load_of(const TimedRoute& route) {
  std::vector<double> peak = route.trips.front().loaded;
  for (const Step& step : route.timetable.steps) {
    for (int dimension = 0; dimension < std::ssize(peak); ++dimension) {
      peak[dimension] = std::max(peak[dimension], amount_at(step.load, dimension));
    }
  }
  return peak;
}

}  // namespace

int TimedRoute::trip_of(int step) const {
  const auto next = std::ranges::upper_bound(trips, step, {}, &TimedTrip::first_step);
  return static_cast<int>(next - trips.begin()) - 1;
}

TimedPlan::TimedPlan(const Problem& problem, const Plan& plan, double cost,
                     std::span<const int> unserved, std::span<const Mark> marks)
    : problem_(problem),
      units_(units_of(problem)),
      cost_(cost),
      now_(present_of(problem, plan)),
      marks_(marks),
      plain_vehicle_(plain_vehicle(problem)),
      shipment_of_(shipments_by_stop(problem)),
      roles_(stop_roles(problem)) {
  const PlanTimetabler timetabler(problem, plan);
  std::vector<std::pair<int, int>> driven;
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    if (!timetabler.is_driven(route)) continue;
    driven.emplace_back(timetabler.vehicle_of(route, static_cast<int>(driven.size())), route);
  }
  std::ranges::sort(driven);
  for (const auto& [vehicle, route] : driven) {
    add_route(timetabler.timetable_of(route), vehicle, plan, route);
  }
  add_unserved(plan, unserved);
  Measurer measurer(problem);
  for (const TimedRoute& route : routes_) measurer.add(route.timetable);
  measures_ = measurer.measures_of(plan);
}

void TimedPlan::add_route(Timetable timetable, int vehicle, const Plan& plan, int number) {
  TimedRoute& route = routes_.emplace_back();
  route.name = vehicle_id(problem_, vehicle);
  route.vehicle = problem_.fleet.empty() ? &plain_vehicle_ : &problem_.fleet[vehicle];
  route.timetable = std::move(timetable);
  route.is_out_of_service = is_out_of_service(problem_, plan, vehicle);
  route.totals = totals_of(route.timetable);
  route.trips = trips_of(problem_, route.timetable.steps);
  route.peak_load = peak_load_of(route);
  route.marks = marks_of_route(marks_, number);

  totals_.stops += route.totals.stops;
  totals_.trips += route.totals.trips;
  totals_.late_stops += route.totals.late_stops;
  for (const auto figure :
       {&RouteTotals::distance, &RouteTotals::driving, &RouteTotals::waiting, &RouteTotals::service,
        &RouteTotals::rest, &RouteTotals::reloading, &RouteTotals::lateness,
        &RouteTotals::working_time, &RouteTotals::overtime}) {
    totals_.*figure += route.totals.*figure;
  }
}

void TimedPlan::add_unserved(const Plan& plan, std::span<const int> stops) {
  std::unordered_map<int, const Reason*> given;
  for (std::size_t at = 0; at < std::min(plan.reasons.size(), plan.unserved.size()); ++at) {
    given.emplace(plan.unserved[at], &plan.reasons[at]);
  }
  // A .sol file, or a plan made by hand, comes without reasons.
  std::vector<Reason> found;
  if (!std::ranges::all_of(stops, [&given](int stop) { return given.contains(stop); })) {
    found = explain_unserved(problem_, {.routes = plan.routes,
                                        .unserved = {stops.begin(), stops.end()},
                                        .vehicles = plan.vehicles,
                                        .stated_times = plan.stated_times,
                                        .past = plan.past,
                                        .collections = plan.collections});
    for (std::size_t at = 0; at < stops.size(); ++at) given.emplace(stops[at], &found[at]);
  }
  for (const int stop : stops) unserved_.push_back({stop, given.at(stop)->message});
}

std::string_view TimedPlan::role_of(int stop) const {
  return name_of(roles_[stop]);
}

int TimedPlan::partner_of(int stop) const {
  if (shipment_of_[stop] == kNoPartner) return kNoPartner;
  const Shipment& shipment = problem_.shipments[shipment_of_[stop]];
  return stop == shipment.pickup ? shipment.delivery : shipment.pickup;
}

std::span<const double> TimedPlan::unloaded_at(int stop) const {
  if (roles_[stop] == StopRole::delivery) return problem_.shipments[shipment_of_[stop]].amount;
  return demand_of(problem_, stop);
}

std::span<const double> TimedPlan::loaded_at(int stop) const {
  if (roles_[stop] == StopRole::pickup) return problem_.shipments[shipment_of_[stop]].amount;
  return details_of(problem_, stop).pickup;
}

std::vector<Point> TimedPlan::line_of(const TimedRoute& route) const {
  std::vector<int> stops;
  for (const Step& step : route.timetable.steps) {
    if (!is_break(step)) stops.push_back(step.index);
  }
  if (problem_.roads && stops.size() > 1)
    return problem_.roads->shape(route.vehicle->profile, stops);
  std::vector<Point> line(stops.size());
  std::ranges::transform(stops, line.begin(),
                         [this](int stop) { return problem_.stops[stop].position; });
  return line;
}

}  // namespace parcelate
