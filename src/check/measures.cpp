#include "check/measures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "check/overlap.hpp"
#include "check/past/divided_day.hpp"
#include "check/timetable.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"
#include "problem/units.hpp"

namespace parcelate {
namespace {

constexpr int kMeasureDecimals = 6;

/// Longitudes are taken on the first depot's side of the 180th meridian.
Point on_one_map(const Problem& problem, int stop) {
  Point position = problem.stops[stop].position;
  const double from_depot = position.x - problem.stops.front().position.x;
  if (problem.geography && std::abs(from_depot) > 180) position.x -= std::copysign(360, from_depot);
  return position;
}

WishMeasure kept_preferences(const Problem& problem, const Plan& plan) {
  const RouteVehicles vehicles(problem, plan);
  std::vector<bool> has_kept(problem.stops.size());
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    for (const int stop : plan.routes[route]) {
      if (!is_stop(problem, stop)) continue;
      if (details_of(problem, stop).preferred_vehicle == vehicles.index_of(route))
        has_kept[stop] = true;
    }
  }
  const auto kept = std::count(has_kept.begin(), has_kept.end(), true);
  const auto preferring = std::ranges::count_if(
      problem.details, [](const StopDetails& it) { return it.preferred_vehicle.has_value(); });
  return {"kept_preferred", "Preferred", static_cast<double>(kept),
          fmt::format("{} of {} stop{} kept {} vehicle", kept, preferring,
                      preferring == 1 ? "" : "s", preferring == 1 ? "its" : "their")};
}

}  // namespace

double workload_of(Balance balance, const checker::Cargo& cargo, std::span<const Step> steps) {
  if (balance == Balance::hours) return steps.back().departure - steps.front().arrival;
  if (balance == Balance::distance) return steps.back().distance;
  double sum = 0;
  for (const Step& step : steps) {
    if (step.kind != Step::Kind::stop) continue;
    // A shipment counts once, where it comes on board.
    sum += balance == Balance::stops
               ? 1
               : cargo.brought(step.index, 0) + std::max(0.0, cargo.taken(step.index, 0));
  }
  return sum;
}

double spread_of(std::span<const double> workloads) {
  const double sum = std::accumulate(workloads.begin(), workloads.end(), 0.0);
  if (sum <= 0) return 0;
  const auto [least, most] = std::ranges::minmax(workloads);
  return (most - least) / (sum / static_cast<double>(workloads.size()));
}

double overlap_of(const Problem& problem, const Plan& plan) {
  std::vector<std::vector<Point>> routes;
  std::size_t served = 0;
  for (const Route& route : plan.routes) {
    std::vector<Point>& points = routes.emplace_back();
    for (const int stop : route) {
      if (is_stop(problem, stop)) points.push_back(on_one_map(problem, stop));
    }
    served += points.size();
  }
  if (served == 0) return 0;
  return static_cast<double>(checker::points_inside_others(routes)) / static_cast<double>(served);
}

void Measurer::add(const Timetable& timetable) {
  if (problem_.wishes.balance == Balance::none) return;
  const auto is_served = [](const Step& step) { return step.kind == Step::Kind::stop; };
  if (std::ranges::any_of(timetable.steps, is_served)) {
    workloads_.push_back(workload_of(problem_.wishes.balance, cargo_, timetable.steps));
  }
}

std::vector<WishMeasure> Measurer::measures_of(const Plan& plan) const {
  const Wishes& wishes = problem_.wishes;
  std::vector<WishMeasure> measures;
  if (wishes.balance != Balance::none) {
    const double spread = spread_of(workloads_);
    measures.push_back(
        {"spread", "Spread", to_decimals(spread, kMeasureDecimals),
         fmt::format("{:.3f} of a vehicle's mean {}", spread, name_of(wishes.balance))});
  }
  if (wishes.compact > 0) {
    const double overlap = overlap_of(problem_, plan);
    measures.push_back(
        {"overlap", "Overlap", to_decimals(overlap, kMeasureDecimals),
         fmt::format("{:.1f}% of the stops lie within another route", 100 * overlap)});
  }
  if (wishes.change_cost > 0 && plan.changed) {
    measures.push_back({"changed", "Changed", static_cast<double>(*plan.changed),
                        fmt::format("{} stop{} got another vehicle", *plan.changed,
                                    *plan.changed == 1 ? "" : "s")});
  }
  if (uses_preferred_vehicles(problem_)) measures.push_back(kept_preferences(problem_, plan));
  return measures;
}

std::vector<WishMeasure> measures_of(const Problem& problem, const Plan& plan) {
  Measurer measurer(problem);
  if (problem.wishes.balance == Balance::none) return measurer.measures_of(plan);
  if (plans_again(problem, plan)) {
    for (const Timetable& day : replan::DividedDay(problem, plan).timetables()) measurer.add(day);
    return measurer.measures_of(plan);
  }
  prefetch_legs(problem, plan);
  const RouteVehicles vehicles(problem, plan);
  const Timetabler timetabler(problem);
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    const Vehicle* vehicle = vehicles.of(route);
    if (vehicle == nullptr) continue;
    Route stops = plan.routes[route];
    std::erase_if(
        stops, [&](int it) { return !is_stop(problem, it) && !is_reload(problem, *vehicle, it); });
    measurer.add(timetabler.timetable_of(*vehicle, stops, stated_times_of(plan, route)));
  }
  return measurer.measures_of(plan);
}

}  // namespace parcelate
