#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/journey.hpp"
#include "check/measures.hpp"
#include "check/past/progress.hpp"
#include "check/plan_timetabler.hpp"
#include "check/timed_plan.hpp"
#include "io/json/json_values.hpp"
#include "io/json/json_version.hpp"
#include "io/json/past.hpp"
#include "io/json/reason_names.hpp"
#include "io/json/step_types.hpp"
#include "io/json/whole_numbers.hpp"
#include "io/write/distinct_names.hpp"
#include "io/write/json_marks.hpp"
#include "io/write/vroom_answer.hpp"
#include "io/write/writers.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/roads.hpp"
#include "problem/rounding_names.hpp"

namespace parcelate {
namespace {

/// What VROOM's layout sums up, for a route and for the whole plan.
struct JsonTotals {
  explicit JsonTotals(int dimensions) : delivery(dimensions), pickup(dimensions) {}

  void add(const JsonTotals& other) {
    for (const auto sum :
         {&JsonTotals::cost, &JsonTotals::duration, &JsonTotals::distance, &JsonTotals::waiting,
          &JsonTotals::setup, &JsonTotals::service, &JsonTotals::lateness,
          &JsonTotals::working_time, &JsonTotals::overtime}) {
      (this->*sum).add((other.*sum).value());
    }
    for (std::size_t dimension = 0; dimension < delivery.size(); ++dimension) {
      delivery[dimension].add(other.delivery[dimension].value());
      pickup[dimension].add(other.pickup[dimension].value());
    }
    priority += other.priority;
    trips += other.trips;
  }

  DecimalSum cost, duration, distance, waiting, setup, service, lateness, working_time, overtime;
  std::vector<DecimalSum> delivery, pickup;
  int priority = 0;
  int trips = 0;
};

void add_amounts(std::vector<DecimalSum>& sums, std::span<const double> amounts) {
  const std::size_t count = std::min(sums.size(), amounts.size());
  for (std::size_t dimension = 0; dimension < count; ++dimension) {
    sums[dimension].add(amounts[dimension]);
  }
}

/// 0 for a problem that has neither amounts nor capacities, whose plan shows no loads.
int stated_dimensions(const Problem& problem) {
  const bool has_loads =
      (problem.fleet.empty() && problem.details.empty()) || problem.capacity != kNoLimit ||
      std::ranges::any_of(problem.stops, [](const Stop& it) { return it.demand > 0; }) ||
      std::ranges::any_of(problem.fleet, [](const Vehicle& it) { return !it.capacity.empty(); }) ||
      std::ranges::any_of(problem.shipments,
                          [](const Shipment& it) { return !it.amount.empty(); }) ||
      std::ranges::any_of(problem.details, [](const StopDetails& it) {
        return !it.demand.empty() || !it.pickup.empty();
      });
  return has_loads ? load_dimensions(problem) : 0;
}

/// Great circles beside the user's own travel times would pass for road distances, so they are
/// shown only if a cost or a limit depends on them.
bool states_distances(const Problem& problem) {
  if (!problem.geography || problem.roads || uses_estimates(problem)) return has_distances(problem);
  return std::ranges::none_of(problem.profiles,
                              [](const Profile& profile) { return profile.distances.empty(); });
}

}  // namespace

void close_open_ends(const Problem& problem, const Route& route, std::vector<Step>& steps) {
  const int first_place = std::ranges::find_if_not(steps, is_break)->index;
  const int last_place = std::find_if_not(steps.rbegin(), steps.rend(), is_break)->index;
  if (const Step& first = steps.front(); first.kind != Step::Kind::start) {
    std::vector<DecimalSum> brought(first.load.size());
    for (const int stop : route) {
      if (stop < problem.depots) break;
      add_amounts(brought, demand_of(problem, stop));
    }
    Step start{.kind = Step::Kind::start,
               .index = first_place,
               .arrival = first.arrival,
               .state = first.state};
    for (const DecimalSum& amount : brought) start.load.push_back(amount.value());
    steps.insert(steps.begin(), std::move(start));
  }
  if (const Step last = steps.back(); last.kind != Step::Kind::end) {
    steps.push_back({.kind = Step::Kind::end,
                     .index = last_place,
                     .arrival = last.departure,
                     .travel_time = last.travel_time,
                     .distance = last.distance,
                     .load = last.load});
  }
}

namespace {

/// Streams the plan with one step to a line. Totals follow what they sum, so one pass is enough.
class JsonWriter {
 public:
  JsonWriter(const Problem& problem, OutputFile& out, const VroomAnswer* answer = nullptr)
      : problem_(problem),
        answer_(answer),
        out_(out),
        types_(task_types(problem)),
        shipment_of_(problem.shipments.empty() ? std::vector<int>() : shipments_by_stop(problem)),
        dimensions_(stated_dimensions(problem)),
        rounds_(answer == nullptr && is_written_rounded(problem)),
        has_distances_(answer == nullptr ? states_distances(problem) : answer->has_distances),
        has_indices_(!problem.matrix.empty() || has_locations(problem)) {}

  void write(const CheckedPlan& checked) {
    const Plan& plan = checked.plan;
    marks_.emplace(problem_, checked);
    const PlanTimetabler timetabler(problem_, plan);
    const Vehicle like_all = plain_vehicle(problem_);
    JsonTotals totals(dimensions_);
    int routes = 0;
    out_.print("{\n\"code\":0,\n\"routes\":[");
    for (int route = 0; route < std::ssize(plan.routes); ++route) {
      route_ = route;
      if (answer_ != nullptr) answered_ = &answer_->routes[route];
      if (!timetabler.is_driven(route) && answered_ == nullptr) continue;
      const int vehicle = timetabler.vehicle_of(route, routes);
      out_.print(
          routes++ == 0 ? "\n" : ",\n", R"( {"vehicle":)",
          json_id(answered_ != nullptr ? answered_->vehicle : vehicle_id(problem_, vehicle)));
      if (is_out_of_service(problem_, plan, vehicle)) out_.print(R"(,"out_of_service":true)");
      totals.add(print_route(
          problem_.fleet.empty() ? like_all : problem_.fleet[vehicle], plan.routes[route],
          answered_ != nullptr ? answered_->timetable : timetabler.timetable_of(route)));
    }
    out_.print("],\n\"unassigned\":[");
    print_unassigned(checked);
    out_.print("],\n\"summary\":{\"routes\":", routes, R"(,"unassigned":)",
               static_cast<int>(checked.unserved.size()), ",");
    const std::vector<int> missed =
        without_settled(problem_, {checked.unserved.begin(), checked.unserved.end()});
    for (const Omission& it : omissions_of(problem_, missed)) totals.cost.add(it.prize);
    print_totals(totals, rounds_ ? totals.cost.value() : checked.cost);
    for (const WishMeasure& it : measurer_.measures_of(plan))
      out_.print(",\"", it.key, "\":", it.value);
    out_.print(R"(,"violations":)", answer_ != nullptr ? answer_->violations : marks_->of_plan());
    if (answer_ != nullptr) out_.print(R"(,"computing_times":)", answer_->computing_times);
    out_.print("},\n");
    print_own_keys(checked);
    out_.print("\n}\n");
  }

 private:
  [[nodiscard]] double shown(double value) const { return rounds_ ? std::round(value) : value; }

  /// VROOM still writes `job` and `amount`, so its clients may read them.
  [[nodiscard]] bool writes_deprecated_keys() const { return problem_.optional_stops; }

  JsonTotals print_route(const Vehicle& vehicle, const Route& route, Timetable timetable) {
    measurer_.add(timetable);
    close_open_ends(problem_, route, timetable.steps);
    JsonTotals totals(dimensions_);
    print_description(vehicle.description);
    out_.print(R"(,"steps":[)");
    std::string_view separator = "\n  {";
    for (const Step& step : timetable.steps) {
      out_.print(std::exchange(separator, ",\n  {"));
      print_subject(vehicle, step);
      print_state(step);
      print_figures(step, totals);
      print_step_violations(&step - timetable.steps.data());
      if (step.kind == Step::Kind::stop) count_task(step.index, totals);
    }
    totals.cost.add(shown(timetable.cost));
    totals.duration.add(shown(timetable.steps.back().travel_time));
    totals.distance.add(shown(timetable.steps.back().distance));
    totals.working_time.add(shown(timetable.working_time));
    totals.overtime.add(shown(timetable.overtime));
    totals.trips =
        1 + static_cast<int>(std::ranges::count(timetable.steps, Step::Kind::reload, &Step::kind));
    out_.print("],\n  ");
    print_totals(totals, totals.cost.raw());
    out_.print(R"(,"violations":)",
               answered_ != nullptr ? answered_->violations : marks_->of_route(route_));
    if (answered_ == nullptr) {
      if (problem_.roads) print_geometry(vehicle, timetable.steps);
    } else if (answered_->line) {
      out_.print(R"(,"geometry":)", json_polyline(*answered_->line));
    }
    out_.print("}");
    return totals;
  }

  void print_subject(const Vehicle& vehicle, const Step& step) {
    if (step.kind == Step::Kind::stop) {
      print_task(step.index);
      if (writes_deprecated_keys()) out_.print(R"(,"job":)", task_id(step.index));
    } else if (step.kind == Step::Kind::rest) {
      const Break& rest = vehicle.breaks[step.index];
      out_.print(R"("type":"break","id":)",
                 rest.id.empty() ? std::to_string(step.index + 1) : json_id(rest.id));
      print_description(rest.description);
    } else if (step.kind == Step::Kind::collect) {
      out_.print(R"("type":"collect","from":)", json_id(vehicle_id(problem_, step.from)),
                 R"(,"collects":)", tasks_as_json(problem_, types_, step.collects));
      print_location(step.index);
    } else if (step.kind == Step::Kind::visit) {
      print_visit(step.index);
    } else if (step.kind == Step::Kind::driving_break) {
      out_.print(R"("type":"break","description":"Driving break")");
    } else {
      const StepType at_end = step.kind == Step::Kind::start ? StepType::start : StepType::end;
      out_.print(R"("type":")",
                 name_of(step.kind == Step::Kind::reload ? StepType::reload : at_end), "\"");
      if (step.index < problem_.depots) print_remarks(step.index);
      print_location(step.index);
    }
  }

  void print_visit(int place) {
    out_.print(R"("type":"visit")");
    if (place >= problem_.depots) out_.print(R"(,"id":)", task_id(place));
    const Status status = status_of(problem_, place);
    if (status == Status::failed || status == Status::cancelled) {
      out_.print(R"(,"status":")", name_of(status), "\"");
    }
    print_remarks(place);
    print_location(place);
  }

  void print_state(const Step& step) {
    if (step.state == Step::State::planned) return;
    out_.print(step.state == Step::State::past ? R"(,"state":"past")" : R"(,"state":"under_way")");
  }

  void print_figures(const Step& step, JsonTotals& totals) {
    // Rounding the moments, not the time between them, keeps the start within its window.
    const double waiting =
        rounds_ ? shown(step.arrival + step.wait) - shown(step.arrival) : step.wait;
    totals.waiting.add(waiting);
    totals.setup.add(step.setup);
    totals.service.add(step.service);
    out_.print(R"(,"arrival":)", shown(step.arrival), R"(,"waiting_time":)", waiting,
               R"(,"setup":)", step.setup, R"(,"service":)", step.service);
    print_amounts(R"(,"load":[)", [&step](int dimension) { return step.load[dimension]; });
    out_.print(R"(,"duration":)", shown(step.travel_time));
    if (has_distances_) out_.print(R"(,"distance":)", shown_distance(step.distance));
    totals.lateness.add(shown(step.lateness));
    if (has_lateness_) out_.print(R"(,"lateness":)", shown(step.lateness));
  }

  /// A break on the road cuts a leg of whole metres in two.
  double shown_distance(double distance) {
    if (distance == std::round(distance)) return distance;
    if (!is_whole_) is_whole_ = has_whole_figures(problem_);
    return *is_whole_ ? std::round(distance) : distance;
  }

  void print_step_violations(std::ptrdiff_t step) {
    const bool listed = answered_ != nullptr && !answered_->step_violations.empty();
    out_.print(
        R"(,"violations":)",
        listed ? answered_->step_violations[step] : marks_->of_step(route_, static_cast<int>(step)),
        "}");
  }

  void count_task(int stop, JsonTotals& totals) const {
    const StopDetails& details = details_of(problem_, stop);
    totals.priority += details.priority;
    add_amounts(totals.delivery, demand_of(problem_, stop));
    add_amounts(totals.pickup, details.pickup);
    if (types_[stop] == StepType::job) return;
    add_amounts(types_[stop] == StepType::pickup ? totals.pickup : totals.delivery,
                problem_.shipments[shipment_of_[stop]].amount);
  }

  [[nodiscard]] std::string task_id(int stop) const { return json_id(stop_id(problem_, stop)); }

  void print_task(int stop) {
    out_.print(R"("type":")", name_of(types_[stop]), R"(","id":)");
    if (problem_.details.empty()) {
      out_.print(stop);
    } else {
      out_.print(task_id(stop));
    }
    print_remarks(stop);
    print_location(stop);
  }

  void print_location(int stop) {
    if (!is_placed(problem_, stop)) return;
    // Beside matrices, only some of the stops may have been given a position.
    const Point position = problem_.stops[stop].position;
    if (problem_.has_positions || position.x != 0 || position.y != 0) {
      out_.print(R"(,"location":[)", position.x, ",", position.y, "]");
    }
    if (!has_indices_) return;
    out_.print(R"(,"location_index":)", details_of(problem_, stop).location.value_or(stop));
  }

  void print_remarks(int stop) {
    const StopDetails& details = details_of(problem_, stop);
    print_description(details.description);
    if (!details.goods.empty()) out_.print(R"(,"goods":)", json_string(details.goods));
    if (details.preferred_vehicle) {
      out_.print(R"(,"preferred_vehicle":)",
                 json_id(vehicle_id(problem_, *details.preferred_vehicle)));
    }
    for (std::size_t note = 0; note < details.notes.size(); ++note) {
      out_.print(note == 0 ? R"(,"notes":{)" : ",", json_string(note_keys_[note]), ":",
                 json_string(details.notes[note]));
    }
    if (!details.notes.empty()) out_.print("}");
  }

  void print_description(const std::string& description) {
    if (!description.empty()) out_.print(R"(,"description":)", json_string(description));
  }

  template <class Amount>
  void print_amounts(std::string_view opening, Amount amount) {
    if (dimensions_ == 0) return;
    out_.print(opening, amount(0));
    for (int dimension = 1; dimension < dimensions_; ++dimension) {
      out_.print(",", amount(dimension));
    }
    out_.print("]");
  }

  void print_geometry(const Vehicle& vehicle, std::span<const Step> steps) {
    std::vector<int> path;
    for (const Step& step : steps) {
      // An open end repeats the place next to it.
      const bool repeats = (step.kind == Step::Kind::start && !vehicle.start) ||
                           (step.kind == Step::Kind::end && !vehicle.end && !path.empty() &&
                            path.back() == step.index);
      if (!is_break(step) && !repeats) path.push_back(step.index);
    }
    out_.print(R"(,"geometry":)", json_polyline(problem_.roads->shape(vehicle.profile, path)));
  }

  void print_totals(const JsonTotals& totals, double cost) {
    out_.print(R"("cost":)", cost, R"(,"duration":)", totals.duration.value());
    if (has_distances_) out_.print(R"(,"distance":)", totals.distance.value());
    out_.print(R"(,"waiting_time":)", totals.waiting.value(), R"(,"setup":)", totals.setup.value(),
               R"(,"service":)", totals.service.value());
    if (has_trips_) out_.print(R"(,"trips":)", totals.trips);
    if (has_lateness_) out_.print(R"(,"lateness":)", totals.lateness.value());
    if (has_working_time_) {
      out_.print(R"(,"working_time":)", totals.working_time.value(), R"(,"overtime":)",
                 totals.overtime.value());
    }
    const auto delivered = [&totals](int at) { return totals.delivery[at].value(); };
    print_amounts(R"(,"delivery":[)", delivered);
    if (writes_deprecated_keys()) print_amounts(R"(,"amount":[)", delivered);
    print_amounts(R"(,"pickup":[)", [&](int at) { return totals.pickup[at].value(); });
    out_.print(R"(,"priority":)", totals.priority);
  }

  void print_unassigned(const CheckedPlan& checked) {
    const Plan& plan = checked.plan;
    std::unordered_map<int, const Reason*> reasons;
    for (std::size_t at = 0; at < std::min(plan.reasons.size(), plan.unserved.size()); ++at) {
      reasons.emplace(plan.unserved[at], &plan.reasons[at]);
    }
    std::string_view separator = "\n {";
    for (const int stop : checked.unserved) {
      out_.print(std::exchange(separator, ",\n {"));
      print_task(stop);
      if (const auto found = reasons.find(stop); found != reasons.end()) {
        out_.print(R"(,"reason":{"kind":")", name_of(found->second->kind), R"(","message":)",
                   json_string(found->second->message), "}");
      }
      if (const std::string marks = marks_->of_unserved(stop); marks != kNone) {
        out_.print(R"(,"violations":)", marks);
      }
      out_.print("}");
    }
  }

  /// An empty list is left out, with its key.
  void print_texts(std::string_view opening, const std::vector<std::string>& texts) {
    if (texts.empty()) return;
    for (const std::string& text : texts) {
      out_.print(std::exchange(opening, ","), "\n ", json_string(text));
    }
    out_.print("]");
  }

  void print_own_keys(const CheckedPlan& checked) {
    const Plan& plan = checked.plan;
    out_.print(R"("parcelate":{"format_version":)", kJsonVersion, R"(,"round":")",
               name_of(problem_.round), R"(","iterations":)", std::to_string(plan.iterations));
    if (rounds_) out_.print(R"(,"exact_cost":)", checked.cost);
    if (dimensions_ > 1) print_texts(R"(,"load_names":[)", problem_.load_names);
    print_texts(R"(,"warnings":[)", problem_.warnings);
    if (plan.past) out_.print(R"(,"past":)", past_as_json(problem_, plan, false));
    out_.print(R"(,"phases":[)");
    std::string_view separator = "\n";
    for (const Phase& phase : plan.phases) {
      out_.print(std::exchange(separator, ",\n"), R"( {"name":)", json_string(phase.name),
                 R"(,"seconds":)", phase.seconds, R"(,"cost":)",
                 phase.cost ? fmt::format("{}", *phase.cost) : "null", "}");
    }
    separator = "],\"trace\":[\n";
    for (const Progress& best : plan.trace) {
      out_.print(std::exchange(separator, ",\n"), R"( {"seconds":)", best.seconds,
                 R"(,"iterations":)", std::to_string(best.iterations), R"(,"cost":)", best.cost,
                 R"(,"routes":)", best.routes, R"(,"unserved":)", best.unserved, "}");
    }
    out_.print("]}");
  }

  static constexpr std::string_view kNone = "[]";

  const Problem& problem_;
  /// Both are null, unless we stand in for VROOM. The second is the route that is being written.
  const VroomAnswer* answer_;
  const VroomRoute* answered_ = nullptr;
  std::optional<JsonMarks> marks_;
  int route_ = 0;
  std::optional<bool> is_whole_;
  OutputFile& out_;
  Measurer measurer_{problem_};
  std::vector<StepType> types_;
  std::vector<int> shipment_of_;
  int dimensions_;
  bool rounds_;
  bool has_distances_;
  bool has_indices_;
  bool has_trips_ = uses_trips(problem_);
  bool has_lateness_ = uses_lateness(problem_);
  bool has_working_time_ = uses_working_time(problem_);
  std::vector<std::string> note_keys_ = DistinctNames().take_all(problem_.note_headers);
};

}  // namespace

void write_json(const Problem& problem, const CheckedPlan& checked, OutputFile& out) {
  JsonWriter(problem, out).write(checked);
}

void write_json(const Problem& problem, const CheckedPlan& checked, const VroomAnswer& answer,
                OutputFile& out) {
  JsonWriter(problem, out, &answer).write(checked);
}

}  // namespace parcelate
