#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <vector>

#include "api/outputs.hpp"
#include "arrays.hpp"
#include "background_call.hpp"
#include "bindings.hpp"
#include "check/measures.hpp"
#include "check/past/progress.hpp"
#include "dump.hpp"
#include "load.hpp"
#include "problem/features.hpp"

namespace parcelate::python {
namespace {

nb::object check_plan(const Problem& problem, nb::handle fields) {
  const Plan plan = plan_from(fields);
  return dump(without_gil([&] { return check(problem, plan); }));
}

nb::dict plan_measures(const Problem& problem, nb::handle fields) {
  const Plan plan = plan_from(fields);
  nb::dict measures;
  for (const WishMeasure& it : without_gil([&] { return measures_of(problem, plan); })) {
    measures[dump(it.key)] = it.value;
  }
  return measures;
}

/// Python can make clusters that `cluster` did not.
Clusters clusters_from(const Problem& problem, const nb::dict& keywords) {
  Clusters clusters;
  load_keyword(keywords, "count", clusters.count);
  load_keyword(keywords, "cluster_of", clusters.cluster_of);
  const auto stops = std::ssize(problem.stops);
  const auto is_known = [&clusters](int index) { return index >= 0 && index < clusters.count; };
  if (clusters.count < 0 || clusters.count > stops || std::ssize(clusters.cluster_of) != stops ||
      !std::all_of(clusters.cluster_of.begin() + problem.depots, clusters.cluster_of.end(),
                   is_known)) {
    throw InputError("the clusters do not fit their problem: each stop needs one below count");
  }
  if (keywords["memberships"].is_none()) return clusters;
  const Numbers memberships(keywords["memberships"], {"memberships"});
  memberships.require_shape(stops, clusters.count);
  for (int stop = 0; stop < stops; ++stop) {
    for (const double share : memberships.row(stop)) {
      clusters.memberships.push_back(static_cast<float>(share));
    }
  }
  return clusters;
}

void write_cluster_file(const Problem& problem, const nb::dict& keywords) {
  const Clusters clusters = clusters_from(problem, keywords);
  std::filesystem::path path;
  load_keyword(keywords, "path", path);
  BackgroundCall().run([&] { write(problem, clusters, path); });
}

/// For each step of all routes, its trip counted from 1. A reload begins one.
std::vector<int> trip_numbers(const std::vector<Timetable>& routes) {
  std::vector<int> numbers;
  for (const Timetable& route : routes) {
    int trip = 1;
    for (const Step& step : route.steps) {
      if (step.kind == Step::Kind::reload) ++trip;
      numbers.push_back(trip);
    }
  }
  return numbers;
}

/// Two columns of texts, with an entry for each step of all routes.
void add_progress(const Problem& problem, const Plan& plan, const std::vector<Timetable>& routes,
                  nb::dict& columns) {
  std::vector<std::string> progress;
  std::vector<std::string> collects;
  for (int route = 0; route < std::ssize(routes); ++route) {
    const bool is_out = is_out_of_service(problem, plan, vehicle_of(plan, route));
    for (const Step& step : routes[route].steps) {
      progress.emplace_back(progress_of(problem, step, is_out));
      collects.push_back(step.kind == Step::Kind::collect ? describe_collection(problem, step)
                                                          : "");
    }
  }
  columns["progress"] = dump(progress);
  columns["collects"] = dump(collects);
}

/// The steps of all routes as arrays, one for each member.
nb::dict step_columns(const Problem& problem, nb::handle fields) {
  const Plan plan = plan_from(fields);
  const std::vector<Timetable> routes = without_gil([&] { return timetables(problem, plan); });
  std::vector<const Step*> steps;
  std::vector<int> route_of;
  for (int route = 0; route < std::ssize(routes); ++route) {
    for (const Step& step : routes[route].steps) steps.push_back(&step);
    route_of.resize(steps.size(), route);
  }

  nb::dict columns;
  const auto add = [&]<class Cell>(const char* name, Cell Step::*member) {
    std::vector<std::conditional_t<std::is_same_v<Cell, double>, double, int>> cells;
    cells.reserve(steps.size());
    for (const Step* step : steps) {
      cells.push_back(static_cast<typename decltype(cells)::value_type>(step->*member));
    }
    columns[name] = array_of(std::move(cells), {steps.size()});
  };
  columns["route"] = array_of(std::move(route_of), {steps.size()});
  add("kind", &Step::kind);
  add("index", &Step::index);
  add("arrival", &Step::arrival);
  add("wait", &Step::wait);
  add("setup", &Step::setup);
  add("service", &Step::service);
  add("departure", &Step::departure);
  add("travel_time", &Step::travel_time);
  add("distance", &Step::distance);
  if (uses_lateness(problem)) add("lateness", &Step::lateness);
  if (present_of(problem, plan)) add_progress(problem, plan, routes, columns);
  if (uses_trips(problem)) columns["trip"] = array_of(trip_numbers(routes), {steps.size()});

  const int dimensions = load_dimensions(problem);
  std::vector<double> loads;
  loads.reserve(steps.size() * dimensions);
  for (const Step* step : steps) {
    for (int index = 0; index < dimensions; ++index) loads.push_back(amount_at(step->load, index));
  }
  columns["load"] =
      array_of(std::move(loads), {steps.size(), static_cast<std::size_t>(dimensions)});
  return columns;
}

}  // namespace

Plan plan_from(nb::handle fields) {
  Plan plan;
  load(fields, {"plan"}, plan);
  return plan;
}

void bind_plan(nb::module_& module) {
  const auto kinds = words_for(Step::Kind());
  module.attr("step_kinds") = dump(std::vector(kinds.begin(), kinds.end()));
  module.def("check", check_plan);
  module.def("measures", plan_measures);
  module.def("write_clusters", write_cluster_file);
  module.def("steps", step_columns);
}

}  // namespace parcelate::python
