// Finds the times that a plan had its vehicles keep, and from them its past.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "check/past/divided_day.hpp"
#include "check/past/facts.hpp"
#include "check/past/progress.hpp"
#include "check/relation_rules.hpp"
#include "check/timed_plan.hpp"
#include "check/timetable.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate::replan {
namespace {

/// The routes may hold anything, and each stop is taken only where it first comes.
std::vector<PlannedDay> days_without_a_past(const Problem& problem, const Plan& plan) {
  const RouteVehicles fleet(problem, plan);
  const auto vehicles = problem.fleet.empty() ? plan.routes.size() : problem.fleet.size();
  prefetch_legs(problem, plan);
  // The vehicles of a plain problem have left when the depot opened, as its outputs said.
  std::optional<Problem> plain;
  if (problem.fleet.empty() && problem.details.empty()) plain.emplace(problem).now.reset();
  const Timetabler timetabler(plain ? *plain : problem);
  std::vector<bool> is_taken(problem.stops.size());
  std::vector<PlannedDay> days;
  for (const int number : routes_by_vehicle(problem, plan, static_cast<int>(vehicles))) {
    PlannedDay& day = days.emplace_back();
    if (number == kNoRoute) continue;
    const Vehicle& vehicle = *fleet.of(number);
    Route route;
    for (const int stop : plan.routes[number]) {
      if (is_reload(problem, vehicle, stop)) route.push_back(stop);
      if (!is_stop(problem, stop) || is_taken[stop]) continue;
      is_taken[stop] = true;
      route.push_back(stop);
    }
    day.steps = timetabler.timetable_of(vehicle, route, stated_times_of(plan, number)).steps;
    if (!day.steps.empty()) add_start(day.steps);
  }
  return days;
}

std::vector<PlannedDay> days_after_a_past(const Problem& problem, const Plan& plan) {
  const DividedDay divided(problem, plan, plan.past.value());
  std::vector<PlannedDay> days;
  for (Timetable& day : divided.days()) {
    const auto vehicle = static_cast<int>(days.size());
    days.push_back({std::move(day.steps), divided.history().standing(vehicle).out_of_service});
  }
  return days;
}

/// Times that were rounded to whole numbers may overlap by less than one.
bool follows_in_time(const Step& step, double before) {
  return step.arrival > before - 1 && step.arrival >= 0 && step.wait >= 0 &&
         step.departure >= begin_of(step) && step.departure <= kMaxValue;
}

bool is_same_place(const Step& own, const Step& given) {
  return own.kind == given.kind && (own.kind != Step::Kind::stop || own.index == given.index);
}

/// The day at the times and with the breaks that were given out. It stays as it is if those are of
/// other stops or out of order, as after a change by hand.
void keep_given_times(const Vehicle& vehicle, std::span<const Step> given, std::vector<Step>& day) {
  const auto is_open = [](const Step& step) { return step.state == Step::State::planned; };
  if (given.empty() || std::ranges::none_of(day, is_open)) return;
  auto own = std::find_if_not(day.rbegin(), day.rend(), is_open).base();
  std::vector<Step> kept(day.begin(), own);
  if (kept.empty()) {
    kept.push_back(*own++);
    kept.back().arrival = kept.back().departure = given.front().arrival;
    if (!follows_in_time(kept.back(), 0)) return;
  }
  for (Step& step : steps_after(kept, given)) {
    if (!follows_in_time(step, kept.back().departure)) return;
    if (step.kind == Step::Kind::rest &&
        std::cmp_greater_equal(static_cast<std::size_t>(step.index), vehicle.breaks.size())) {
      return;
    }
    if (!is_break(step)) {
      own = std::find_if_not(own, day.end(), is_break);
      if (own == day.end() || !is_same_place(*own, step)) return;
      step.index = own->index;
      step.collects = own->collects;
      step.from = own++->from;
    }
    step.state = Step::State::planned;
    kept.push_back(std::move(step));
  }
  if (std::all_of(own, day.end(), is_break)) day = std::move(kept);
}

/// For each stop, the step of the past that serves it, or else one that visits it, or null.
std::vector<const Step*> facts_by_stop(const Problem& problem, const Past& past) {
  std::vector<const Step*> facts(problem.stops.size());
  for (const VehiclePast& vehicle : past.vehicles) {
    for (const Step& step : vehicle.steps) {
      const bool is_there = step.kind == Step::Kind::stop || step.kind == Step::Kind::visit;
      if (!is_there || !is_stop(problem, step.index) || &step == vehicle.steps.data()) continue;
      const Step*& known = facts[step.index];
      if (known == nullptr || known->kind != Step::Kind::stop) known = &step;
    }
  }
  return facts;
}

/// The fact must follow another step.
bool agrees_with_report(const Problem& problem, const Step& fact, double now) {
  const Status status = status_of(problem, fact.index);
  if (status == Status::planned) return true;
  if ((fact.kind == Step::Kind::stop) != (status == Status::done)) return false;
  if (status == Status::cancelled) return true;
  // An actual time that lies before that of an earlier stop has been put off until then.
  const double done_at = details_of(problem, fact.index).done_at.value_or(fact.departure);
  const bool is_put_off = fact.departure > done_at && fact.departure == (&fact)[-1].departure;
  return fact.departure <= now && (fact.departure == done_at || is_put_off);
}

bool agrees_with_statuses(const Problem& problem, const Plan& plan) {
  const Past& past = plan.past.value();
  const std::vector<const Step*> facts = facts_by_stop(problem, past);
  const std::vector<int> locked_by = locking_vehicles(problem);
  const std::vector<checker::Seat> seats = checker::seats_of(problem, plan);
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    const Status status = status_of(problem, stop);
    const bool has_begun =
        status == Status::planned
            ? locked_by[stop] >= 0 && !is_out_of_service(problem, plan, locked_by[stop])
            : status != Status::cancelled && seats[stop].is_taken();
    if (facts[stop] == nullptr ? has_begun : !agrees_with_report(problem, *facts[stop], past.now)) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool has_valid_past(const Problem& problem, const Plan& plan) {
  if (!plan.past || problem.now.value_or(plan.past->now) != plan.past->now) return false;
  std::vector<bool> is_out(problem.fleet.size());
  for (const VehiclePast& past : plan.past->vehicles) {
    if (past.vehicle < 0 || past.vehicle >= std::ssize(is_out)) continue;
    is_out[past.vehicle] = past.out_of_service;
  }
  for (std::size_t vehicle = 0; vehicle < is_out.size(); ++vehicle) {
    if (problem.fleet[vehicle].out_of_service && !is_out[vehicle]) return false;
  }
  return agrees_with_statuses(problem, plan);
}

Past past_of(const Problem& problem, const Plan& plan) {
  if (has_valid_past(problem, plan)) return plan.past.value();
  if (!problem.now && !plan.past) {
    return facts_of(problem, std::vector<PlannedDay>(problem.fleet.size()), 0);
  }
  const double now = problem.now ? *problem.now : plan.past.value().now;
  if (plan.past && now < plan.past->now) {
    const TimeStyle style = units_of(problem).time;
    throw InputError(fmt::format("the plan was made at {}, so it cannot be only {} now",
                                 time_text(plan.past->now, style), time_text(now, style)));
  }
  std::vector<PlannedDay> days =
      plan.past ? days_after_a_past(problem, plan) : days_without_a_past(problem, plan);
  if (!plan.stated_times.empty()) {
    const RouteVehicles fleet(problem, plan);
    auto day = days.begin();
    for (const int route : routes_by_vehicle(problem, plan, static_cast<int>(days.size()))) {
      std::vector<Step>& steps = day++->steps;
      if (route != kNoRoute)
        keep_given_times(*fleet.of(route), stated_times_of(plan, route), steps);
    }
  }
  return facts_of(problem, std::move(days), now);
}

}  // namespace parcelate::replan
