#include "cli/console/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "api/outputs.hpp"
#include "base/words.hpp"
#include "check/advice.hpp"
#include "check/timed_plan.hpp"
#include "cli/console/words.hpp"
#include "problem/changes.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/relations.hpp"
#include "problem/roads.hpp"
#include "problem/rounding_names.hpp"

namespace parcelate::cli {
namespace {

constexpr std::size_t kMostListed = 10;
constexpr std::size_t kMostRoutesListed = 20;

double working_time_of(const RouteTotals& totals) {
  return totals.driving + totals.service + totals.waiting + totals.rest + totals.reloading;
}

/// Such as "07:10-13:45".
std::string describe_span(const Timetable& timetable, TimeStyle style) {
  const auto clock = [style](double time) {
    std::string text = time_text(time, style);
    const std::size_t seconds = text.rfind(':');
    return seconds == std::string::npos ? text : text.erase(seconds, 3);
  };
  return clock(timetable.steps.front().arrival) + (style == TimeStyle::clock ? "-" : " to ") +
         clock(timetable.steps.back().departure);
}

/// Such as "load 760 of 800 Weight (kg), 9 of 12 Pallets".
std::string describe_load(const Problem& problem, const TimedRoute& route) {
  const std::vector<double>& capacity = route.vehicle->capacity;
  std::vector<std::string> loads;
  for (std::size_t at = 0; at < route.peak_load.size(); ++at) {
    const bool is_limited = at < capacity.size() && capacity[at] != kNoLimit;
    if (!is_limited && route.peak_load[at] == 0) continue;
    loads.push_back(fmt::to_string(to_decimals(route.peak_load[at], 3)));
    if (is_limited) loads.back() += fmt::format(" of {}", to_decimals(capacity[at], 3));
    if (const std::string name = load_name(problem, static_cast<int>(at)); !name.empty()) {
      loads.back() += ' ' + name;
    }
  }
  return loads.empty() ? "" : fmt::format("load {}", fmt::join(loads, ", "));
}

/// It is as wide for one trip as for two, so that the column stays in line.
std::string describe_trips(const RouteTotals& totals) {
  return fmt::format("  {} trip{}", totals.trips, totals.trips == 1 ? ' ' : 's');
}

void list_routes(const TimedPlan& plan, Console& console) {
  const bool has_trips = uses_trips(plan.problem());
  std::vector<std::vector<std::string>> rows;
  for (const TimedRoute& route : plan.routes()) {
    rows.push_back(
        {to_number(route.name) ? "vehicle " + route.name : route.name,
         counted(route.totals.stops, "stop") + (has_trips ? describe_trips(route.totals) : ""),
         has_distances(plan.problem()) ? in_kilometres(route.totals.distance) : "",
         in_hours(working_time_of(route.totals)), describe_span(route.timetable, plan.units().time),
         describe_load(plan.problem(), route)});
  }
  for (const std::string& line : lined_up(rows, "<>>><<")) console.detail(line);
}

std::string describe_working_time(const RouteTotals& totals) {
  std::string text =
      fmt::format("{} ({} driving", in_hours(working_time_of(totals)), in_hours(totals.driving));
  if (totals.service > 0) text += fmt::format(", {} at stops", in_hours(totals.service));
  if (totals.reloading > 0) text += fmt::format(", {} reloading", in_hours(totals.reloading));
  if (totals.waiting > 0) text += fmt::format(", {} waiting", in_hours(totals.waiting));
  if (totals.rest > 0) text += fmt::format(", {} of breaks", in_hours(totals.rest));
  return text + ')';
}

/// Only its unserved stops and their reasons, and none that another stop stands for.
Plan missed_in(const Plan& plan) {
  if (plan.reasons.size() != plan.unserved.size()) return {.unserved = plan.unserved};
  Plan missed;
  for (std::size_t at = 0; at < plan.unserved.size(); ++at) {
    if (plan.reasons[at].kind == Reason::Kind::alternative) continue;
    missed.unserved.push_back(plan.unserved[at]);
    missed.reasons.push_back(plan.reasons[at]);
  }
  return missed;
}

void summarise_measures(const std::vector<WishMeasure>& measures, Console& console) {
  for (const WishMeasure& measure : measures) console.summary(measure.title, measure.text);
}

void summarise_unserved(const Problem& problem, const Plan& plan, Console& console) {
  const std::size_t count = plan.unserved.size();
  std::string list = std::to_string(count);
  for (std::size_t index = 0; index < std::min(count, kMostListed); ++index) {
    const char* opening = count == 1 ? " (stop " : " (stops ";
    list.append(index == 0 ? opening : ", ").append(name_in_list(problem, plan.unserved[index]));
  }
  if (count > 0) list += count > kMostListed ? ", ...)" : ")";
  console.summary("Unserved", list);
  for (std::size_t index = 0; index < std::min(plan.reasons.size(), kMostListed); ++index) {
    console.detail(fmt::format("{}: {}", name_in_list(problem, plan.unserved[index]),
                               plan.reasons[index].message));
  }
  if (plan.reasons.size() > kMostListed) {
    console.detail(fmt::format("and {} more; a .csv, .xlsx, .html or .json output has every reason",
                               count - kMostListed));
  }
}

std::string describe_lateness(const RouteTotals& totals) {
  if (totals.late_stops == 0) return "no stop";
  const std::string time = totals.lateness < 30 ? "under a minute" : in_hours(totals.lateness);
  return fmt::format("{}, by {}{}", counted(totals.late_stops, "stop"), time,
                     totals.late_stops == 1 ? "" : " in all");
}

std::string_view remedy_for(Advice::Kind kind) {
  return kind == Advice::Kind::trips
             ? "allow more with --trips N, the fleet's column 'Max trips', or in JSON max_trips"
             : "price it with --wage PAY, the fleet's column 'Wage per hour', or in JSON "
               "costs.per_working_hour";
}

void summarise_trips(const Problem& problem, const Plan& plan, Console& console) {
  if (!uses_trips(problem)) return;
  const auto is_depot = [&problem](int stop) { return stop >= 0 && stop < problem.depots; };
  std::ptrdiff_t trips = 0;
  for (const Route& route : plan.routes) {
    if (serves_a_stop(problem, route)) trips += 1 + std::ranges::count_if(route, is_depot);
  }
  console.summary("Trips", std::to_string(trips));
}

void summarise_day(const Problem& problem, const Plan& plan, Console& console) {
  const Plan missed = missed_in(plan);
  const TimedPlan timed(problem, plan, plan.cost.value_or(0), missed.unserved);
  const auto alternatives = static_cast<int>(plan.unserved.size() - missed.unserved.size());
  const RouteTotals& totals = timed.totals();
  console.summary("Served", fmt::format("{} of {}", totals.stops,
                                        counted(stop_count(problem) - alternatives, "stop")));
  summarise_unserved(problem, missed, console);
  console.summary("Routes", std::to_string(timed.routes().size()));
  if (timed.routes().size() <= kMostRoutesListed) list_routes(timed, console);
  summarise_trips(problem, plan, console);
  if (has_distances(problem)) console.summary("Distance", in_kilometres(totals.distance));
  console.summary("Hours", describe_working_time(totals));
  if (uses_overtime(problem)) console.summary("Overtime", in_hours(totals.overtime));
  if (uses_lateness(problem)) console.summary("Late", describe_lateness(totals));
  summarise_measures(timed.measures(), console);
  summarise_roads(problem, console);
  // Benchmark files have no place for the rules that the advice names.
  if (!problem.optional_stops) return;
  for (const Advice& advice : advice_for(timed)) {
    console.summary("Advice", advice.finding);
    console.detail(remedy_for(advice.kind));
  }
}

}  // namespace

void summarise_saved(const Problem& problem, const Plan& plan, double cost, Console& console) {
  const auto is_used = [&problem](const Route& route) { return serves_a_stop(problem, route); };
  console.summary("Cost", cost_text(problem, cost));
  console.summary("Routes", std::to_string(std::ranges::count_if(plan.routes, is_used)));
  summarise_trips(problem, plan, console);
  summarise_unserved(problem, {.unserved = stops_left_out(problem, plan)}, console);
  summarise_measures(measures_of(problem, plan), console);
}

void summarise_marks(const Review& review, Console& console) {
  const std::size_t count = review.marks.size();
  console.summary("Violations", std::to_string(count));
  for (const Mark& mark : std::span(review.marks).first(std::min(count, kMostListed))) {
    console.detail(describe(mark));
  }
  if (count > kMostListed) console.detail(fmt::format("and {} more", count - kMostListed));
}

void summarise_changes(const Problem& problem, const Plan& before, const Plan& after,
                       Console& console) {
  if (problem.fleet.empty()) return;
  const std::vector<int> from = vehicle_by_stop(problem, before);
  const std::vector<int> to = vehicle_by_stop(problem, after);
  const Changes changes = changes_between(problem, from, to);
  console.summary("Changes", fmt::format("{} dropped, {} moved, {} added", changes.dropped.size(),
                                         changes.moved.size(), changes.added.size()));
  std::vector<int> stops = changes.dropped;
  stops.insert(stops.end(), changes.moved.begin(), changes.moved.end());
  for (const int stop : std::span(stops).first(std::min(stops.size(), kMostListed))) {
    console.detail(fmt::format("{}: from vehicle {} to {}", name_in_list(problem, stop),
                               vehicle_id(problem, from[stop]),
                               to[stop] == kUnrouted ? "none" : vehicle_id(problem, to[stop])));
  }
  if (stops.size() > kMostListed)
    console.detail(fmt::format("and {} more", stops.size() - kMostListed));
}

void summarise_roads(const Problem& problem, Console& console) {
  if (problem.geography && uses_estimates(problem)) {
    console.summary("Roads", fmt::format("an estimate: {:g} times the straight line, at {:g} km/h",
                                         problem.geography->detour, problem.geography->speed));
  } else if (has_everyday_units(problem)) {
    console.summary(
        "Roads", problem.roads ? "from " + problem.roads->origin() : "from the input's matrices");
  }
  if (const std::string traffic = traffic_text(problem); !traffic.empty()) {
    console.summary("Traffic", traffic);
  }
}

void summarise(const Problem& problem, const Plan& plan, Console& console) {
  const bool is_a_day = has_everyday_units(problem);
  if (is_a_day) summarise_day(problem, plan, console);
  console.summary("Cost", cost_text(problem, plan.cost.value_or(0)));
  if (!is_a_day) {
    console.summary("Routes", std::to_string(plan.routes.size()));
    summarise_trips(problem, plan, console);
    summarise_unserved(problem, missed_in(plan), console);
    summarise_measures(measures_of(problem, plan), console);
  }
  if (!problem.warnings.empty()) {
    console.summary("Warnings", std::to_string(problem.warnings.size()));
  }
  console.summary("Rounding", name_of(problem.round));
}

double seconds_to_summarise(const Problem& problem) {
  constexpr double kPerStop = 1.5e-6;
  if (!has_everyday_units(problem) && !uses_wishes(problem)) return 0;
  return seconds_to_measure(problem) + kPerStop * stop_count(problem) +
         seconds_to_choose_times(problem);
}

}  // namespace parcelate::cli
