#include "cli/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "io/rounding_names.hpp"
#include "model/features.hpp"
#include "model/legs.hpp"
#include "model/timetable.hpp"

namespace parcelate::cli {
namespace {

constexpr std::size_t kMostListed = 10;
constexpr std::size_t kMostRoutesListed = 20;

/// What one route, or all, take: in seconds and metres.
struct Effort {
  double distance = 0;
  double driving = 0;
  double service = 0;
  double waiting = 0;
  double breaks = 0;

  void add(const Timetable& timetable) {
    distance += timetable.steps.back().distance;
    driving += timetable.steps.back().travel_time;
    for (const Step& step : timetable.steps) {
      (step.kind == Step::Kind::rest ? breaks : service) += step.setup + step.service;
      waiting += step.wait;
    }
  }
  [[nodiscard]] double working() const { return driving + service + waiting + breaks; }
};

std::string in_hours(double seconds) {
  const long minutes = std::lround(seconds / 60);
  if (minutes < 60) return fmt::format("{} min", minutes);
  return fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

std::string in_kilometres(double metres) {
  return fmt::format("{:.1f} km", metres / 1000);
}

/// Such as "07:10-13:45", or "22:00-05:30+1" into the next day.
std::string clock_times(double start, double end) {
  const auto clock = [](double seconds) {
    constexpr long kMinutesInDay = 1440;
    const long minutes = std::lround(seconds / 60);
    return fmt::format("{:02}:{:02}", minutes / 60 % 24, minutes % 60) +
           (minutes < kMinutesInDay ? "" : fmt::format("+{}", minutes / kMinutesInDay));
  };
  return clock(start) + '-' + clock(end);
}

std::string counted_stops(std::size_t count) {
  return fmt::format("{} stop{}", count, count == 1 ? "" : "s");
}

/// A route's line. Times beyond a year are timestamps, whose time zone is unknown.
std::string describe_route(const Problem& problem, const Route& route, const Timetable& timetable) {
  constexpr double kYear = 366 * 86'400;
  Effort effort;
  effort.add(timetable);
  std::string line = counted_stops(route.size());
  if (has_distances(problem)) line += ", " + in_kilometres(effort.distance);
  line += ", " + in_hours(effort.working());
  const double end = timetable.steps.back().departure;
  if (end < kYear) line += ", " + clock_times(timetable.steps.front().arrival, end);
  return line;
}

std::string describe_working_time(const Effort& effort) {
  std::string text =
      fmt::format("{} ({} driving", in_hours(effort.working()), in_hours(effort.driving));
  if (effort.service > 0) text += fmt::format(", {} at stops", in_hours(effort.service));
  if (effort.waiting > 0) text += fmt::format(", {} waiting", in_hours(effort.waiting));
  if (effort.breaks > 0) text += fmt::format(", {} of breaks", in_hours(effort.breaks));
  return text + ')';
}

std::string describe_roads(const Problem& problem) {
  if (problem.roads) return "from the road service";
  if (!problem.geography || !uses_estimates(problem)) return "from the input's matrices";
  return fmt::format("an estimate: {:g} times the straight line, at {:g} km/h",
                     problem.geography->detour, problem.geography->speed);
}

void summarise_routes(const Problem& problem, const Plan& plan, Console& console) {
  const Timetabler timetabler(problem);
  const Vehicle like_all = plain_vehicle(problem);
  prefetch_legs(problem, plan);
  Effort total;
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Route& route = plan.routes[index];
    if (route.empty()) continue;
    const int vehicle = vehicle_of(plan, index);
    const Timetable timetable =
        timetabler.timetable_of(problem.fleet.empty() ? like_all : problem.fleet[vehicle], route);
    total.add(timetable);
    if (plan.routes.size() > kMostRoutesListed) continue;
    console.detail(fmt::format("vehicle {}: {}", vehicle_id(problem, vehicle),
                               describe_route(problem, route, timetable)));
  }
  if (has_distances(problem)) console.summary("Distance", in_kilometres(total.distance));
  console.summary("Hours", describe_working_time(total));
  console.summary("Roads", describe_roads(problem));
  console.summary("Served", fmt::format("{} of {}", stop_count(problem) - std::ssize(plan.unserved),
                                        counted_stops(stop_count(problem))));
}

void summarise_unserved(const Problem& problem, const Plan& plan, Console& console) {
  const std::size_t count = plan.unserved.size();
  std::string list = std::to_string(count);
  for (std::size_t index = 0; index < std::min(count, kMostListed); ++index) {
    const char* opening = count == 1 ? " (stop " : " (stops ";
    list.append(index == 0 ? opening : ", ").append(stop_id(problem, plan.unserved[index]));
  }
  if (count > 0) list += count > kMostListed ? ", ...)" : ")";
  console.summary("Unserved", list);
  for (std::size_t index = 0; index < std::min(plan.reasons.size(), kMostListed); ++index) {
    console.detail(
        fmt::format("{}: {}", stop_id(problem, plan.unserved[index]), plan.reasons[index].message));
  }
  if (plan.reasons.size() > kMostListed) {
    console.detail(fmt::format("and {} more; a .csv, .xlsx, .html or .json output has every reason",
                               count - kMostListed));
  }
}

}  // namespace

bool has_everyday_units(const Problem& problem) {
  return problem.optional_stops || problem.geography;
}

void summarise(const Problem& problem, const Plan& plan, Console& console) {
  console.summary("Cost", fmt::format("{}", plan.cost.value_or(0)));
  console.summary("Routes", std::to_string(plan.routes.size()));
  if (has_everyday_units(problem)) summarise_routes(problem, plan, console);
  summarise_unserved(problem, plan, console);
  console.summary("Rounding", name_of(problem.rounding));
}

}  // namespace parcelate::cli
