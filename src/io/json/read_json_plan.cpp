#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "base/words.hpp"
#include "check/reasons/reasons.hpp"
#include "io/json/json_reader.hpp"
#include "io/json/json_version.hpp"
#include "io/json/past.hpp"
#include "io/json/readers.hpp"
#include "io/json/reason_names.hpp"
#include "io/json/reload_steps.hpp"
#include "io/json/stated_problem.hpp"
#include "io/json/step_types.hpp"
#include "io/json/whole_numbers.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/validate.hpp"

namespace parcelate {
namespace {

constexpr Range kJsonCost{.low = std::numeric_limits<double>::lowest(),
                          .high = std::numeric_limits<double>::max()};

/// A step as a plan states it. A reload's depot and a break's number depend on the vehicle, whose
/// key may come later.
struct PlannedStep {
  StepType type = StepType::job;
  std::string id;
  StatedPlace place;
  std::optional<double> arrival;
  double wait = 0;
  double setup = 0;
  double service = 0;
  /// Of a collection, and whether it has begun.
  std::vector<std::pair<StepType, std::string>> collects;
  bool is_past = false;
};

/// Unset for what the vehicle lacks, such as the start that a file gives to an open route.
std::optional<Step> event_of(const Vehicle& vehicle, const PlannedStep& step) {
  const auto at = [](Step::Kind kind, std::optional<int> index) {
    return index ? std::optional(Step{.kind = kind, .index = *index}) : std::nullopt;
  };
  if (step.type == StepType::start) return at(Step::Kind::start, vehicle.start);
  if (step.type == StepType::end) return at(Step::Kind::end, vehicle.end);
  if (step.type == StepType::visit) return std::nullopt;
  if (step.id.empty()) return Step{.kind = Step::Kind::driving_break};
  return at(Step::Kind::rest, break_named(vehicle, step.id));
}

/// Other keys than the ones named here draw no warning: they hold what `check` recomputes.
class JsonPlanReader {
 public:
  JsonPlanReader(Scanner& in, const Problem& problem)
      : json_(in, "a plan, which is an object with the key 'routes'", {}),
        problem_(problem),
        types_(task_types(problem)),
        reads_times_(uses_day_rules(problem)) {
    for (int stop = problem.depots; stop < std::ssize(problem.details); ++stop) {
      const std::string id = stop_id(problem, stop);
      if (tasks_.add(types_[stop], id, stop)) continue;
      refuse_shared_id(problem, tasks_.find(types_[stop], id).value_or(stop), stop);
    }
    for (int vehicle = 0; vehicle < std::ssize(problem.fleet); ++vehicle) {
      vehicles_.emplace(vehicle_id(problem, vehicle), vehicle);
    }
  }

  SavedPlan read() && {
    bool has_routes = false;
    bool has_vehicles = false;
    const auto routes = [&] {
      has_routes = true;
      json_.array([&] { route(); });
    };
    json_.object(
        "a plan",
        {{"routes", routes},
         {"unassigned", [&] { json_.array([&] { unassigned(); }); }},
         {"summary", [&] { summary(); }},
         {"parcelate", [&] { own_keys(); }},
         {"error",
          [&] { json_.fail("expected a plan, found the error " + in_quotes(json_.text())); }},
         {"vehicles", [&] { has_vehicles = true, json_.skip(); }}});
    if (!has_routes) {
      json_.fail(has_vehicles ? "expected a plan, found a problem"
                              : "expected a plan with the key 'routes'");
    }
    if (plan_.reasons.size() != plan_.unserved.size()) plan_.reasons.clear();
    list_alternatives(problem_, plan_);
    if (plan_.past) tie_routes_to_the_past();
    if (std::ranges::all_of(plan_.stated_times, &std::vector<Step>::empty)) {
      plan_.stated_times.clear();
    }
    return {std::move(plan_), is_vrooms_};
  }

 private:
  void route() {
    std::string id;
    std::vector<PlannedStep> steps;
    json_.object("a route", {{"vehicle", [&] { id = json_.id(); }},
                             {"steps", [&] { json_.array([&] { steps.push_back(step()); }); }}});
    // Without a listed fleet all vehicles are alike, so the vehicle's id does not matter.
    if (!problem_.fleet.empty()) {
      if (id.empty()) json_.fail("expected the key 'vehicle'");
      // VROOM lets vehicles share an id. Their routes are in the order of the fleet.
      auto vehicle = vehicles_.find(repeated_vehicle_id(id, ++routes_of_id_[id]));
      if (vehicle == vehicles_.end()) vehicle = vehicles_.find(id);
      if (vehicle == vehicles_.end()) {
        for (const PlannedStep& step : steps) {
          if (is_task(step.type)) stop_named(step.type, step.id);
        }
        plan_.unknown.push_back("vehicle " + id);
        return;
      }
      plan_.vehicles.push_back(vehicle->second);
    }
    ids_.push_back(std::move(id));
    add_route(problem_.fleet.empty() ? like_all_ : problem_.fleet[plan_.vehicles.back()], steps);
  }

  PlannedStep step() {
    PlannedStep it;
    std::optional<StepType> type;
    const auto read_id = [&] { it.id = json_.id(); };
    const auto if_needed = [this](JsonReader::Action read) {
      return reads_times_ ? read : JsonReader::Action();
    };
    const auto if_timed = [this](JsonReader::Action read) {
      return is_plain_ ? JsonReader::Action() : read;
    };
    json_.object("a step",
                 {{"type", [&] { type = read_step_type(json_); }},
                  {"id", read_id},
                  {"job", read_id},
                  {"location", if_needed([&] { it.place.position = read_position(json_, pair_); })},
                  {"location_index", if_needed([&] { it.place.index = index(); })},
                  {"arrival", if_timed([&] { it.arrival = time(); })},
                  {"waiting_time", if_timed([&] { it.wait = time().value_or(0); })},
                  {"setup", if_timed([&] { it.setup = time().value_or(0); })},
                  {"service", if_timed([&] { it.service = time().value_or(0); })},
                  {"collects", [&] { it.collects = read_tasks(json_); }},
                  {"state", [&] { it.is_past = true, json_.skip(); }}});
    if (!type) json_.fail("expected the key 'type'");
    if (is_task(*type) && it.id.empty()) json_.fail("expected the key 'id'");
    it.type = *type;
    return it;
  }

  /// Where only planning again would use the times, they may be anything.
  std::optional<double> time() {
    if (reads_times_ || to_number(trimmed(json_.token()))) return json_.number(kJsonCost);
    json_.skip();
    return std::nullopt;
  }

  /// The route so far is the plan's last, and its number stands for its vehicle for now.
  Step collection_of(const PlannedStep& step) {
    Step event{.kind = Step::Kind::collect};
    for (const auto& [type, id] : step.collects) {
      if (const std::optional<int> stop = find_stop(type, id)) event.collects.push_back(*stop);
    }
    if (step.is_past) return event;
    collections_.push_back({static_cast<int>(plan_.routes.size()) - 1,
                            static_cast<int>(plan_.routes.back().size()), event.collects});
    return event;
  }

  /// Without a fleet, a past tells like vehicles apart by their numbers.
  void tie_routes_to_the_past() {
    std::vector<int> vehicles = plan_.vehicles;
    if (problem_.fleet.empty()) {
      const VehicleNames names(problem_);
      std::vector<Route> routes = std::exchange(plan_.routes, {});
      std::vector<std::vector<Step>> times = std::exchange(plan_.stated_times, {});
      for (std::size_t at = 0; at < routes.size(); ++at) {
        auto number = static_cast<std::size_t>(names.find(ids_[at]).value_or(0));
        if (number < plan_.routes.size() && !plan_.routes[number].empty()) {
          number = plan_.routes.size();
        }
        plan_.routes.resize(std::max(plan_.routes.size(), number + 1));
        plan_.stated_times.resize(plan_.routes.size());
        plan_.routes[number] = std::move(routes[at]);
        plan_.stated_times[number] = std::move(times[at]);
        vehicles.push_back(static_cast<int>(number));
      }
    }
    for (Collection& collection : collections_) {
      collection.vehicle = vehicles[collection.vehicle];
      plan_.collections.push_back(std::move(collection));
    }
  }

  void add_route(const Vehicle& vehicle, const std::vector<PlannedStep>& steps) {
    Route& stops = plan_.routes.emplace_back();
    std::vector<Step>& times = plan_.stated_times.emplace_back();
    const bool is_timed = std::ranges::all_of(
        steps, [](const PlannedStep& step) { return step.arrival.has_value(); });
    for (const PlannedStep& step : steps) {
      const bool is_visit = is_task(step.type) || step.type == StepType::reload;
      std::optional<Step> event = is_visit                         ? visit_of(vehicle, step)
                                  : step.type == StepType::collect ? collection_of(step)
                                                                   : event_of(vehicle, step);
      if (!event) continue;
      if (is_visit) stops.push_back(event->index);
      if (!is_timed) continue;
      event->arrival = step.arrival.value_or(0);
      event->wait = step.wait;
      event->departure = event->arrival + step.wait + step.setup + step.service;
      times.push_back(std::move(*event));
    }
  }

  std::optional<Step> visit_of(const Vehicle& vehicle, const PlannedStep& step) {
    if (step.type != StepType::reload) {
      const std::optional<int> stop = stop_named(step.type, step.id);
      return stop ? std::optional(Step{.index = *stop}) : std::nullopt;
    }
    if (const std::optional<int> depot = depot_of_reload(problem_, vehicle, step.place)) {
      return Step{.kind = Step::Kind::reload, .index = *depot};
    }
    const auto& [position, index] = step.place;
    plan_.unknown.push_back(index ? fmt::format("a depot at location {}", *index)
                            : position
                                ? fmt::format("a depot at [{}, {}]", position->x, position->y)
                                : "a reload without a location");
    return std::nullopt;
  }

  void unassigned() {
    std::optional<StepType> type;
    std::string id;
    std::optional<Reason> why;
    json_.object("a task", {{"type", [&] { type = read_step_type(json_); }},
                            {"id", [&] { id = json_.id(); }},
                            {"reason", [&] { why = reason(); }}});
    if (type && !is_task(*type)) json_.fail("expected the type job, pickup or delivery");
    const std::optional<int> stop = stop_named(type ? *type : type_having(id), id);
    if (!stop) return;
    plan_.unserved.push_back(*stop);
    if (why) plan_.reasons.push_back(std::move(*why));
  }

  /// Older versions of VROOM give no type for an unassigned task.
  [[nodiscard]] StepType type_having(const std::string& id) const {
    for (const StepType type : {StepType::job, StepType::pickup, StepType::delivery}) {
      if (find_stop(type, id)) return type;
    }
    return StepType::job;
  }

  [[nodiscard]] std::optional<int> find_stop(StepType type, const std::string& id) const {
    if (!problem_.details.empty()) return tasks_.find(type, id);
    const Range numbers{.low = static_cast<double>(problem_.depots),
                        .high = static_cast<double>(types_.size()) - 1,
                        .whole = true};
    const std::optional<double> number = to_number(id);
    if (!number || !numbers.contains(*number)) return std::nullopt;
    const int stop = static_cast<int>(*number);
    return types_[stop] == type ? std::optional(stop) : std::nullopt;
  }

  std::optional<int> stop_named(StepType type, const std::string& id) {
    if (id.empty()) json_.fail("expected the key 'id'");
    const std::optional<int> stop = find_stop(type, id);
    if (!stop) plan_.unknown.push_back(fmt::format("{} {}", name_of(type), id));
    return stop;
  }

  /// Unset for a kind that a later version added.
  std::optional<Reason> reason() {
    const auto* kind = kReasonNames.end();
    std::string message;
    json_.object("a reason",
                 {{"kind", [&] { kind = std::ranges::find(kReasonNames, json_.text()); }},
                  {"message", [&] { message = json_.text(); }}});
    if (kind == kReasonNames.end()) return std::nullopt;
    return Reason{static_cast<Reason::Kind>(kind - kReasonNames.begin()), std::move(message)};
  }

  void summary() {
    json_.object("the summary", {{"cost", [&] { plan_.cost = json_.number(kJsonCost); }},
                                 {"changed", [&] { plan_.changed = count(); }},
                                 {"computing_times", [&] { is_vrooms_ = true, json_.skip(); }}});
  }

  void own_keys() {
    const auto version = [&] {
      const double found = json_.number(allowed::kAmount);
      if (found == kJsonVersion) return;
      json_.fail(fmt::format("expected {}, found {}", kJsonVersion, found));
    };
    json_.object("'parcelate'", {{"format_version", version},
                                 {"past", [&] { read_past(json_, problem_, plan_); }},
                                 {"iterations", [&] { plan_.iterations = iterations(); }},
                                 {"phases", [&] { json_.array([&] { phase(); }); }},
                                 {"trace", [&] { json_.array([&] { progress(); }); }}});
  }

  void phase() {
    Phase& it = plan_.phases.emplace_back();
    json_.object("a phase", {{"name", [&] { it.name = json_.text(); }},
                             {"seconds", [&] { it.seconds = json_.number(allowed::kAmount); }},
                             {"cost", [&] { it.cost = json_.number(kJsonCost); }}});
  }

  void progress() {
    Progress& it = plan_.trace.emplace_back();
    json_.object("a point of the trace",
                 {{"seconds", [&] { it.seconds = json_.number(allowed::kAmount); }},
                  {"iterations", [&] { it.iterations = iterations(); }},
                  {"cost", [&] { it.cost = json_.number(kJsonCost); }},
                  {"routes", [&] { it.routes = count(); }},
                  {"unserved", [&] { it.unserved = count(); }}});
  }

  std::int64_t iterations() { return std::llround(json_.number(allowed::kIterations)); }
  int index() { return static_cast<int>(json_.number(allowed::kIndex)); }
  int count() { return static_cast<int>(json_.number(allowed::kVehicles)); }

  JsonReader json_;
  const Problem& problem_;
  std::vector<StepType> types_;
  /// Times, and the places of reloads, count only where the rules leave a choice.
  bool reads_times_;
  bool is_plain_ = is_plain(problem_);
  Vehicle like_all_ = plain_vehicle(problem_);
  std::vector<double> pair_;
  TaskIndex tasks_;
  std::unordered_map<std::string, int> vehicles_;
  std::unordered_map<std::string, int> routes_of_id_;
  /// For each route, the id of its vehicle.
  std::vector<std::string> ids_;
  std::vector<Collection> collections_;
  Plan plan_;
  bool is_vrooms_ = false;
};

/// A whole cost stands for the exact one if rounding explains the difference. VROOM rounds each
/// route's travel cost and task cost, so it is off by at most one for each route.
void undo_cost_rounding(const Problem& problem, Plan& plan) {
  if (!plan.cost || *plan.cost != std::round(*plan.cost) || !is_written_rounded(problem)) return;
  const double exact = check(problem, plan).cost;
  if (std::abs(exact - *plan.cost) <= static_cast<double>(plan.routes.size())) plan.cost = exact;
}

}  // namespace

SavedPlan read_saved_json_plan(const Problem& problem, Scanner& in) {
  SavedPlan saved = JsonPlanReader(in, problem).read();
  undo_cost_rounding(problem, saved.plan);
  return saved;
}

Plan read_json_plan(const Problem& problem, Scanner& in) {
  return read_saved_json_plan(problem, in).plan;
}

}  // namespace parcelate
