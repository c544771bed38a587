#include "day/driver_view.hpp"

#include <algorithm>
#include <map>

#include "io/json/past.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "report/page.hpp"

namespace parcelate::day {
namespace {

/// From the index of each stop that a driver may know of to its index among those.
using Numbers = std::map<int, int>;

Numbers numbers_for(const Problem& problem, const TimedRoute* route) {
  Numbers numbers;
  if (route == nullptr) return numbers;
  for (const Step& step : route->timetable.steps) {
    if (is_break(step)) continue;
    numbers[step.index];
    if (const std::optional<int> depot = problem.details[step.index].depot) numbers[*depot];
  }
  int next = 0;
  for (auto& entry : numbers) entry.second = next++;
  return numbers;
}

/// Only what is named here is copied, so that nothing else can reach a driver.
StopDetails shown_details(const Problem& problem, int stop, const Numbers& numbers) {
  const StopDetails& all = problem.details[stop];
  return {.id = stop_id(problem, stop),
          .description = all.description,
          .notes = all.notes,
          .demand = all.demand,
          .pickup = all.pickup,
          .windows = all.windows,
          .release = all.release,
          .depot = all.depot ? std::optional(numbers.at(*all.depot)) : std::nullopt,
          .due = all.due,
          .per_late_time = all.per_late_time,
          .unplaced = all.unplaced};
}

/// It is only fit to be shown. Its matrices have one cell, which tells the units.
Problem excerpt_of(const Problem& problem, const Numbers& numbers, const TimedRoute* route) {
  Problem part{.has_positions = problem.has_positions,
               .depots = 0,
               .note_headers = problem.note_headers,
               .geography = problem.geography,
               .load_names = problem.load_names};
  for (const auto& entry : numbers) {
    part.depots += entry.first < problem.depots ? 1 : 0;
    part.stops.push_back(problem.stops[entry.first]);
    part.details.push_back(shown_details(problem, entry.first, numbers));
  }
  for (const Shipment& shipment : problem.shipments) {
    if (!numbers.contains(shipment.pickup) || !numbers.contains(shipment.delivery)) continue;
    part.shipments.push_back({numbers.at(shipment.pickup), numbers.at(shipment.delivery),
                              shipment.amount, shipment.max_ride_time});
  }
  for (const Profile& profile : problem.profiles) {
    part.profiles.push_back({.locations = 1,
                             .durations = std::vector<double>(profile.durations.empty() ? 0 : 1),
                             .distances = std::vector<double>(profile.distances.empty() ? 0 : 1)});
  }
  if (route == nullptr) return part;
  const Vehicle& vehicle = *route->vehicle;
  part.fleet.push_back({.shift = vehicle.shift,
                        .capacity = vehicle.capacity,
                        .rates = vehicle.rates,
                        .breaks = vehicle.breaks,
                        .max_trips = vehicle.max_trips});
  for (const Step& step : route->timetable.steps) {
    if (step.kind == Step::Kind::collect)
      part.fleet.push_back({.id = vehicle_id(problem, step.from)});
  }
  return part;
}

TimedRoute renumbered(TimedRoute route, const Numbers& numbers) {
  route.timetable.cost = 0;
  int collections = 0;
  for (Step& step : route.timetable.steps) {
    if (!is_break(step)) step.index = numbers.at(step.index);
    if (step.kind == Step::Kind::collect) step.from = ++collections;
    std::erase_if(step.collects, [&numbers](int stop) { return !numbers.contains(stop); });
    for (int& stop : step.collects) stop = numbers.at(stop);
  }
  return route;
}

void add_own_statuses(const Problem& problem, const Numbers& numbers, PageData& data) {
  data.key("statuses").open('[');
  for (const auto& [stop, number] : numbers) {
    const Status status = status_of(problem, stop);
    if (status != Status::planned) data.add_row(number, name_of(status));
  }
  data.close(']');
}

}  // namespace

void add_driver_members(const Problem& problem, const Review& plan, std::optional<int> vehicle,
                        PageData& data) {
  const TimedPlan whole(problem, plan.plan, plan.cost, {});
  const auto own = std::ranges::find(whole.routes(), vehicle ? &problem.fleet[*vehicle] : nullptr,
                                     &TimedRoute::vehicle);
  const TimedRoute* route = own == whole.routes().end() ? nullptr : &*own;
  const Numbers numbers = numbers_for(problem, route);
  const Problem part = excerpt_of(problem, numbers, route);
  const TimedPlan frame(part, {}, 0, {});
  data.key("problem").open('{');
  add_problem_members(frame, data);
  data.key("travel").add(travel_note(problem));
  data.close('}');

  std::optional<TimedRoute> shown;
  std::vector<PageRoute> routes;
  if (route != nullptr) {
    PageRoute& copy = routes.emplace_back(page_route(whole, *route, true));
    copy.route = &shown.emplace(renumbered(*route, numbers));
    copy.vehicle = 0;
  }
  data.key("view").open('{');
  add_plan_members(frame, routes, data);
  if (const std::optional<double> now = whole.now()) data.key("now").add(*now);
  add_own_statuses(problem, numbers, data);
  data.key("trace").add_json("[]");
  data.close('}');
}

}  // namespace parcelate::day
