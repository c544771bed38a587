#include "day/views.hpp"

#include <map>
#include <utility>

#include "api/outputs.hpp"
#include "check/advice.hpp"
#include "check/review/comparison.hpp"
#include "check/violation_names.hpp"
#include "io/json/reason_names.hpp"
#include "problem/features.hpp"
#include "report/page.hpp"
#include "report/page_data.hpp"

namespace parcelate::day {
namespace {

/// Empty where nothing is amiss.
std::string_view help_with(Reason::Kind kind) {
  using Kind = Reason::Kind;
  switch (kind) {
    case Kind::no_vehicle:
      return "Add a vehicle.";
    case Kind::skills:
      return "Give a vehicle what the order needs, or let other vehicles serve it.";
    case Kind::too_large:
      return "Split the order, or add a larger vehicle.";
    case Kind::unreachable:
      return "Correct the address, or place the order beside a road on the map.";
    case Kind::window:
      return "Widen the order's window, allow it to be late, or lengthen a shift.";
    case Kind::too_far:
      return "Raise a vehicle's limit on distance or hours, or start one nearer.";
    case Kind::crowded_out:
      return "Plan again, add a vehicle, lengthen shifts, allow more trips, or raise the order's "
             "priority.";
    case Kind::not_worth_it:
      return "Raise the order's prize, or put it into a route and pin it.";
    case Kind::depot:
      return "Let a vehicle start or reload where the order's goods lie.";
    case Kind::ride_time:
      return "Allow a longer ride.";
    case Kind::relation:
      return "Take the order out of its group, or make room for the whole group.";
    default:
      return "";
  }
}

std::string advice_text(const Advice& advice) {
  return advice.finding + (advice.kind == Advice::Kind::trips
                               ? ". Allow the vehicles more trips."
                               : ". Give them a wage for each hour, and plans will wait less.");
}

void add_help(const Review& seen, const TimedPlan& timed, PageData& data) {
  std::map<Reason::Kind, std::vector<int>> stops;
  for (std::size_t at = 0; at < seen.plan.unserved.size(); ++at) {
    const Reason::Kind kind = seen.plan.reasons[at].kind;
    if (!help_with(kind).empty()) stops[kind].push_back(seen.plan.unserved[at]);
  }
  data.key("help").add_list(stops, [&data](const auto& entry) {
    data.open('{');
    data.key("kind").add(name_of(entry.first));
    data.key("stops").add(std::span(entry.second));
    data.key("text").add(help_with(entry.first));
    data.close('}');
  });
  data.key("advice").add_list(advice_for(timed),
                              [&data](const Advice& advice) { data.add(advice_text(advice)); });
}

void add_vehicle(const Vehicle& vehicle, const std::string& name, int row, PageData& data) {
  data.open('{');
  data.key("name").add(name);
  data.key("description").add(vehicle.description);
  data.key("capacity").add(std::span(vehicle.capacity));
  data.key("shift").add(vehicle.shift);
  data.key("start").add(vehicle.start ? *vehicle.start : kNoLimit);
  data.key("end").add(vehicle.end ? *vehicle.end : kNoLimit);
  data.key("reloads").add(reload_depots(vehicle));
  data.key("skills").add(std::span(vehicle.skills));
  data.key("row").add(row);
  data.close('}');
}

void add_figures(const PlanFigures& figures, PageData& data) {
  data.open('{');
  data.key("cost").add(figures.cost);
  data.key("distance").add(figures.totals.distance);
  data.key("working_time").add(figures.totals.working_time);
  data.key("lateness").add(figures.totals.lateness);
  data.key("routes").add(static_cast<double>(figures.routes.size()));
  data.key("unserved").add(figures.unserved);
  data.key("violations").add(figures.violations);
  data.close('}');
}

}  // namespace

std::string problem_json(const Problem& problem, const Keys& keys, const sheets::Survey& survey) {
  PageData data;
  data.open('{');
  add_problem_members(TimedPlan(problem, {}, 0, {}), data);
  data.key("travel").add(travel_note(problem));
  data.key("keys").add(std::span(keys.of_stops()));
  std::vector<int> rows(problem.depots);
  for (const sheets::StopOrigin& origin : survey.stops) rows.push_back(origin.row);
  rows.resize(problem.stops.size());
  data.key("rows").add(std::span<const int>(rows));
  data.key("vehicles").open('[');
  for (std::size_t at = 0; at < problem.fleet.size(); ++at) {
    add_vehicle(problem.fleet[at], keys.of_vehicles()[at],
                at < survey.vehicle_rows.size() ? survey.vehicle_rows[at] : 0, data);
  }
  data.close(']');
  data.close('}');
  return data.json();
}

Review review_briefly(const Problem& problem, Plan plan) {
  plan.unserved = stops_left_out(problem, plan);
  plan.reasons.resize(plan.unserved.size());
  return review(problem, plan);
}

std::string view_json(const Problem& problem, const Keys& keys, const Draft& draft,
                      const ViewOptions& options) {
  const Review seen =
      options.explains ? review(problem, draft.plan) : review_briefly(problem, draft.plan);
  const TimedPlan timed(problem, seen.plan, seen.cost, seen.plan.unserved, seen.marks);
  std::vector<PageRoute> routes;
  std::vector<int> shown_as;
  for (int number = 0; number < std::ssize(timed.routes()); ++number) {
    const bool is_shown =
        !options.vehicles || options.vehicles->contains(vehicle_of(seen.plan, number));
    shown_as.push_back(is_shown ? static_cast<int>(routes.size()) : Mark::kNowhere);
    if (is_shown)
      routes.push_back(page_route(timed, timed.routes()[number], options.follows_roads));
  }
  PageData data;
  data.open('{');
  add_plan_members(timed, routes, data);
  data.key("violations").add_list(seen.marks, [&](const Mark& mark) {
    const bool has_route = mark.route != Mark::kNowhere;
    data.add_row(name_of(mark.kind), mark.message,
                 has_route ? shown_as[mark.route] : Mark::kNowhere, mark.step, mark.stop,
                 has_route ? vehicle_of(seen.plan, mark.route) : Mark::kNowhere);
  });
  if (options.explains) add_help(seen, timed, data);
  data.key("trace").add_json("[]");
  data.key("unknown").add(std::span(draft.unknown));
  if (options.repeats_draft) {
    data.key("draft").add_json(draft_json(problem, keys, draft.plan, draft.marks));
  }
  data.close('}');
  return data.json();
}

std::string comparison_json(const Problem& problem, const Keys& keys, const Plan& before,
                            const Plan& after) {
  const Review old_plan = review_briefly(problem, before);
  const Review new_plan = review_briefly(problem, after);
  const Comparison found = compare(problem, old_plan, new_plan);
  PageData data;
  const auto add_driver = [&](std::string_view key, const Review& seen, int route) {
    data.key(key);
    route == Comparison::kNoRoute ? data.add_json("null")
                                  : data.add(keys.of_vehicles()[vehicle_of(seen.plan, route)]);
  };
  data.open('{');
  add_figures(found.before, data.key("before"));
  add_figures(found.after, data.key("after"));
  data.key("moved").add_list(found.moved, [&](const Comparison::Move& move) {
    data.open('{');
    data.key("stop").add(move.stop);
    add_driver("before", old_plan, move.before);
    add_driver("after", new_plan, move.after);
    data.close('}');
  });
  data.close('}');
  return data.json();
}

}  // namespace parcelate::day
