#include "report/page.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "base/polyline.hpp"
#include "check/stop_remarks.hpp"
#include "check/violation_names.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/replanning/under_way.hpp"
#include "report/page_data.hpp"

namespace parcelate {
namespace {

std::string page_with(const PageData& data) {
  // The literal carries its length, which is more than a compiler would count.
  using namespace std::string_view_literals;
  constexpr std::string_view kPage =
#include "page.inc"
      ;
  constexpr std::string_view kSlot = "{{data}}";
  const std::size_t slot = kPage.find(kSlot);
  std::string page;
  page.reserve(kPage.size() + data.json().size());
  page.append(kPage.substr(0, slot)).append(data.json()).append(kPage.substr(slot + kSlot.size()));
  return page;
}

std::string_view ground_of(const Problem& problem) {
  if (!problem.has_positions) return "none";
  return problem.geography ? "earth" : "plane";
}

void add_problem(const Problem& problem, PageData& data) {
  constexpr std::array<std::string_view, 3> kTimeStyles{"number", "clock", "date"};
  const Units units = units_of(problem);
  data.key("name").add(problem.name);
  data.key("ground").add(ground_of(problem));
  data.key("time").add(kTimeStyles[static_cast<int>(units.time)]);
  const std::string_view distance = units.metres ? "metres" : "number";
  data.key("distance").add(has_distances(problem) ? distance : "none");
  data.key("depots").add(problem.depots);
  data.key("dimensions").add(load_dimensions(problem));
  data.key("loadNames").add(std::span(problem.load_names));
  data.key("warnings").add(std::span(problem.warnings));
  data.key("noteHeaders").add(std::span(problem.note_headers));

  data.key("stops").open('[');
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    const StopDetails& details = details_of(problem, stop);
    const Point position = problem.stops[stop].position;
    data.add_row(position.x, position.y, stop_id(problem, stop), details.description,
                 windows_of(problem, stop), std::span(details.notes));
  }
  data.close(']');
  data.key("unplaced").open('[');
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    if (!is_placed(problem, stop)) data.add(stop);
  }
  data.close(']');
  data.key("shipments").add_list(problem.shipments, [&data](const Shipment& shipment) {
    data.add_row(shipment.pickup, shipment.delivery);
  });
  if (!problem.roads) return;
  data.key("streets").add_list(problem.roads->streets(), [&data](const Street& street) {
    data.add_row(street.rank, street.name, encode_polyline(street.line, kStreetScale));
  });
}

/// The rules of trips and priced time, with a row for only those stops that have one.
void add_rules(const Problem& problem, PageData& data) {
  std::vector<std::string_view> used;
  if (uses_trips(problem)) used.emplace_back("trips");
  if (uses_lateness(problem)) used.emplace_back("lateness");
  if (uses_working_time(problem)) used.emplace_back("paidTime");
  if (uses_overtime(problem)) used.emplace_back("overtime");
  data.key("rules").add(std::span<const std::string_view>(used));
  data.key("terms").open('[');
  for (int stop = 0; stop < std::ssize(problem.details); ++stop) {
    const StopDetails& details = problem.details[stop];
    if (details.due == kNoLimit && details.release == 0 && !details.depot) continue;
    data.add_row(stop, details.due, details.release, details.depot.value_or(-1));
  }
  data.close(']');
  data.key("rides").open('[');
  for (const Shipment& shipment : problem.shipments) {
    if (shipment.max_ride_time == kNoLimit) continue;
    data.add_row(shipment.pickup, shipment.delivery, shipment.max_ride_time);
  }
  data.close(']');
}

void add_who_serves(const Problem& problem, PageData& data) {
  const std::vector<StopRemark> remarks = stop_remarks(problem);
  if (remarks.empty()) return;
  data.key("whoServes").add_list(remarks, [&](const StopRemark& remark) {
    data.open('[');
    data.add(remark.key);
    data.add(remark.title);
    data.open('[');
    for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
      if (const std::string text = remark.text_of(stop); !text.empty()) data.add_row(stop, text);
    }
    data.close(']');
    data.close(']');
  });
}

void add_measures(const TimedPlan& plan, PageData& data) {
  if (plan.measures().empty()) return;
  data.key("measures").add_list(plan.measures(), [&data](const WishMeasure& measure) {
    data.add_row(measure.key, measure.title, measure.value, measure.text);
  });
}

void add_totals(const RouteTotals& totals, bool has_day_rules, PageData& data) {
  data.key("totals").add_row(totals.stops, totals.distance, totals.driving, totals.waiting,
                             totals.service, totals.rest);
  if (!has_day_rules) return;
  data.key("dayTotals")
      .add_row(totals.trips, totals.late_stops, totals.lateness, totals.working_time,
               totals.overtime);
}

void add_step(const Step& step, PageData& data) {
  data.open('[');
  data.add(static_cast<int>(step.kind));
  data.add(step.index);
  for (const double figure : {step.arrival, step.wait, step.departure, step.distance}) {
    data.add(to_decimals(figure, 3));
  }
  data.add(std::span(step.load));
  if (step.lateness > 0) data.add(to_decimals(step.lateness, 3));
  data.close(']');
}

void add_statuses(const Problem& problem, PageData& data) {
  constexpr std::array<std::string_view, 4> kStatuses{"", "done", "failed", "cancelled"};
  data.key("statuses").open('[');
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    const Status status = status_of(problem, stop);
    if (status != Status::planned) data.add_row(stop, kStatuses[static_cast<int>(status)]);
  }
  data.close(']');
}

void add_past(const Problem& problem, const TimedRoute& route, PageData& data) {
  const std::vector<Step>& steps = route.timetable.steps;
  const auto count = [&steps](Step::State state) {
    return static_cast<double>(std::ranges::count(steps, state, &Step::state));
  };
  const double past = count(Step::State::past);
  data.key("past").add_row(past, past + count(Step::State::under_way));
  data.key("outOfService").add(route.is_out_of_service ? 1 : 0);
  data.key("collections").open('[');
  for (int at = 0; at < std::ssize(steps); ++at) {
    if (steps[at].kind != Step::Kind::collect) continue;
    data.add_row(at, vehicle_id(problem, steps[at].from), std::span(steps[at].collects));
  }
  data.close(']');
}

void add_timed_route(const TimedPlan& plan, const PageRoute& shown, bool has_day_rules,
                     PageData& data) {
  const TimedRoute& route = *shown.route;
  data.open('{');
  data.key("name").add(route.name);
  data.key("description").add(route.vehicle->description);
  data.key("vehicle").add(shown.vehicle);
  data.key("cost").add(route.timetable.cost);
  data.key("capacity").add(std::span(route.vehicle->capacity));
  data.key("peakLoad").add(std::span(route.peak_load));
  add_totals(route.totals, has_day_rules, data);
  data.key("breaks").add_list(route.vehicle->breaks, [&data](const Break& rest) {
    data.add_row(rest.id, rest.description, windows_of(rest));
  });
  data.key("steps").add_list(route.timetable.steps,
                             [&data](const Step& step) { add_step(step, data); });
  if (shown.has_past) add_past(plan.problem(), route, data);
  if (route.trips.size() > 1) {
    data.key("trips").add_list(route.trips, [&data](const TimedTrip& trip) {
      data.add_row(std::span(trip.unloaded), std::span(trip.loaded));
    });
  }
  if (!shown.line.empty()) {
    data.key("line").add_list(shown.line, [&data](Point position) {
      data.add_row(to_decimals(position.x, 5), to_decimals(position.y, 5));
    });
  }
  data.close('}');
}

}  // namespace

PageRoute page_route(const TimedPlan& plan, const TimedRoute& route, bool follows_roads) {
  const Problem& problem = plan.problem();
  const auto vehicle =
      problem.fleet.empty() ? &route - plan.routes().data() : route.vehicle - problem.fleet.data();
  return {&route, static_cast<int>(vehicle),
          follows_roads && problem.roads ? plan.line_of(route) : std::vector<Point>(),
          plan.now().has_value()};
}

void add_problem_members(const TimedPlan& plan, PageData& data) {
  const Problem& problem = plan.problem();
  add_problem(problem, data);
  if (uses_day_rules(problem)) add_rules(problem, data);
  add_who_serves(problem, data);
  data.key("goods").open('[');
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) {
    data.add_row(plan.unloaded_at(stop), plan.loaded_at(stop));
  }
  data.close(']');
}

void add_plan_members(const TimedPlan& plan, std::span<const PageRoute> routes, PageData& data) {
  const bool has_day_rules = uses_day_rules(plan.problem());
  add_measures(plan, data);
  if (const std::optional<double> now = plan.now()) {
    data.key("now").add(*now);
    add_statuses(plan.problem(), data);
  }
  data.key("cost").add(plan.cost());
  add_totals(plan.totals(), has_day_rules, data);
  data.key("routes").add_list(
      routes, [&](const PageRoute& route) { add_timed_route(plan, route, has_day_rules, data); });
  data.key("unserved").add_list(plan.unserved(), [&data](const UnservedStop& unserved) {
    data.add_row(unserved.stop, unserved.reason);
  });
}

std::string plan_page(const TimedPlan& plan, std::span<const Progress> trace) {
  std::vector<PageRoute> routes;
  for (const TimedRoute& route : plan.routes()) routes.push_back(page_route(plan, route, true));
  PageData data;
  data.open('{');
  add_problem_members(plan, data);
  data.key("travel").add(travel_note(plan.problem()));
  add_plan_members(plan, routes, data);
  if (!plan.marks().empty()) {
    data.key("violations").add_list(plan.marks(), [&data](const Mark& mark) {
      data.add_row(name_of(mark.kind), mark.message, mark.route, mark.step, mark.stop);
    });
  }
  data.key("trace").add_list(trace, [&data](const Progress& point) {
    data.add_row(to_decimals(point.seconds, 4), point.cost, point.unserved);
  });
  data.close('}');
  return page_with(data);
}

std::string cluster_page(const Problem& problem, const Clusters& clusters) {
  PageData data;
  data.open('{');
  add_problem(problem, data);
  data.key("clusters").add(clusters.count);
  data.key("clusterOf").add(std::span(clusters.cluster_of));
  data.close('}');
  return page_with(data);
}

}  // namespace parcelate
