#include "io/write/write_comparison.hpp"

#include <fmt/format.h>

#include <string_view>
#include <utility>
#include <vector>

#include "io/json/json_values.hpp"
#include "io/json/step_types.hpp"
#include "problem/features.hpp"

namespace parcelate {
namespace {

using NamedFigures = std::vector<std::pair<std::string_view, double>>;

NamedFigures named_figures(double cost, const RouteTotals& totals, int violations) {
  return {{"cost", cost},
          {"distance", totals.distance},
          {"working_time", totals.working_time},
          {"travel_time", totals.driving},
          {"overtime", totals.overtime},
          {"lateness", totals.lateness},
          {"late_stops", totals.late_stops},
          {"stops", totals.stops},
          {"violations", violations}};
}

NamedFigures named_figures(const PlanFigures& plan) {
  NamedFigures figures = named_figures(plan.cost, plan.totals, plan.violations);
  figures.emplace_back("routes", static_cast<double>(plan.routes.size()));
  figures.emplace_back("unserved", plan.unserved);
  return figures;
}

std::string json_members(const NamedFigures& figures) {
  std::vector<std::string> members;
  for (const auto& [key, value] : figures) {
    members.push_back(fmt::format(R"("{}":{})", key, to_decimals(value, 6)));
  }
  return fmt::to_string(fmt::join(members, ","));
}

std::string json_vehicle(const PlanFigures& plan, int route) {
  return route == Comparison::kNoRoute ? "null" : json_id(plan.routes[route].vehicle);
}

std::string json_route(const PlanFigures& plan, int route) {
  if (route == Comparison::kNoRoute) return "null";
  const RouteFigures& it = plan.routes[route];
  return fmt::format(R"({{"vehicle":{},{}}})", json_vehicle(plan, route),
                     json_members(named_figures(it.cost, it.totals, it.violations)));
}

}  // namespace

std::string comparison_json(const Problem& problem, const Comparison& comparison) {
  const NamedFigures before = named_figures(comparison.before);
  const NamedFigures after = named_figures(comparison.after);
  NamedFigures change = after;
  for (std::size_t at = 0; at < change.size(); ++at) change[at].second -= before[at].second;

  std::vector<std::string> routes;
  for (const Comparison::Pair& pair : comparison.pairs) {
    routes.push_back(
        fmt::format("\n "
                    R"({{"before":{},"after":{},"differs":{},"reordered":{}}})",
                    json_route(comparison.before, pair.before),
                    json_route(comparison.after, pair.after), pair.differs, pair.is_reordered));
  }
  const std::vector<StepType> types = task_types(problem);
  std::vector<std::string> moved;
  for (const auto& [stop, from, to] : comparison.moved) {
    moved.push_back(
        fmt::format("\n "
                    R"({{"type":"{}","id":{},"before":{},"after":{}}})",
                    name_of(types[stop]), json_id(stop_id(problem, stop)),
                    json_vehicle(comparison.before, from), json_vehicle(comparison.after, to)));
  }
  std::vector<std::string> warnings;
  for (const std::string& warning : problem.warnings) warnings.push_back(json_string(warning));
  return fmt::format(
      "{{\n\"before\":{{{}}},\n\"after\":{{{}}},\n\"change\":{{{}}},\n\"routes\":[{}],\n"
      "\"moved\":[{}],\n\"regrouped\":{},\n\"warnings\":[{}]\n}}\n",
      json_members(before), json_members(after), json_members(change), fmt::join(routes, ","),
      fmt::join(moved, ","), comparison.regrouped, fmt::join(warnings, ","));
}

}  // namespace parcelate
