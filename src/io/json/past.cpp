#include "io/json/past.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/words.hpp"
#include "check/timed_plan.hpp"
#include "io/json/json_values.hpp"
#include "io/json/reload_steps.hpp"
#include "io/json/stated_problem.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"

namespace parcelate {
namespace {

/// In the order of `Status` and of `Step::Kind`.
constexpr std::array<std::string_view, 4> kStatusNames{"planned", "done", "failed", "cancelled"};
constexpr std::array<std::string_view, 8> kFactNames{"start",  "stop",          "break",   "end",
                                                     "reload", "driving_break", "collect", "visit"};

class PastWriter {
 public:
  explicit PastWriter(const Problem& problem) : problem_(problem), types_(task_types(problem)) {}

  [[nodiscard]] std::string vehicle(const VehiclePast& past) const {
    std::vector<std::string> steps;
    for (const Step& step : past.steps) steps.push_back(fact(past.vehicle, step));
    return fmt::format("\n {{\"vehicle\":{}{},\"steps\":[{}]}}", name(past.vehicle),
                       past.out_of_service ? R"(,"out_of_service":true)" : "",
                       fmt::join(steps, ","));
  }

  [[nodiscard]] std::string collection(const Collection& it) const {
    return fmt::format(R"({{"vehicle":{},"position":{},"collects":{}}})", name(it.vehicle),
                       it.position, tasks_as_json(problem_, types_, it.collects));
  }

 private:
  [[nodiscard]] std::string name(int vehicle) const {
    return json_id(vehicle_id(problem_, vehicle));
  }

  [[nodiscard]] std::string fact(int vehicle, const Step& step) const {
    std::string text =
        fmt::format("\n  {{\"kind\":\"{}\"{}", kFactNames.at(static_cast<std::size_t>(step.kind)),
                    subject(vehicle, step));
    text += fmt::format(R"(,"arrival":{},"waiting_time":{},"departure":{})", step.arrival,
                        step.wait, step.departure);
    if (step.kind == Step::Kind::collect) text += R"(,"from":)" + name(step.from);
    if (!step.collects.empty())
      text += R"(,"collects":)" + tasks_as_json(problem_, types_, step.collects);
    return text + '}';
  }

  [[nodiscard]] std::string subject(int vehicle, const Step& step) const {
    if (step.kind == Step::Kind::driving_break) return "";
    if (step.kind == Step::Kind::rest) {
      const std::string& id = problem_.fleet[vehicle].breaks[step.index].id;
      return R"(,"id":)" + json_id(id.empty() ? std::to_string(step.index + 1) : id);
    }
    if (step.index >= problem_.depots) {
      return fmt::format(R"(,"type":"{}","id":{})", name_of(types_[step.index]),
                         json_id(stop_id(problem_, step.index)));
    }
    const auto [x, y] = problem_.stops[step.index].position;
    if (problem_.has_positions && !has_locations(problem_) && problem_.matrix.empty()) {
      return fmt::format(R"(,"location":[{},{}])", x, y);
    }
    return fmt::format(R"(,"location_index":{})",
                       details_of(problem_, step.index).location.value_or(step.index));
  }

  const Problem& problem_;
  std::vector<StepType> types_;
};

class PastReader {
 public:
  PastReader(JsonReader& json, const Problem& problem, Plan& plan)
      : json_(json), problem_(problem), plan_(plan), vehicles_(problem) {
    const std::vector<StepType> types = task_types(problem);
    for (int stop = problem.depots; stop < std::ssize(types); ++stop) {
      tasks_.add(types[stop], stop_id(problem, stop), stop);
    }
  }

  void read() {
    std::optional<double> now;
    Past past;
    json_.object("'past'", {{"now", [&] { now = time(); }},
                            {"vehicles", [&] { json_.array([&] { vehicle(past); }); }},
                            {"collections", [&] { json_.array([&] { collection(); }); }}});
    if (!now) json_.fail("expected the key 'now'");
    past.now = *now;
    plan_.past = std::move(past);
  }

 private:
  /// A break's number depends on the vehicle, whose key may come later.
  struct Fact {
    Step step;
    std::string id;
    std::optional<int> place;
  };

  double time() { return json_.number(allowed::kAmount); }
  int index() { return static_cast<int>(json_.number(allowed::kIndex)); }

  void vehicle(Past& past) {
    VehiclePast it;
    std::string id;
    std::vector<Fact> facts;
    json_.object("a vehicle's past",
                 {{"vehicle", [&] { id = json_.id(); }},
                  {"out_of_service", [&] { it.out_of_service = json_.boolean(); }},
                  {"steps", [&] { json_.array([&] { facts.push_back(fact()); }); }}});
    if (id.empty()) json_.fail("expected the key 'vehicle'");
    const std::optional<int> number = vehicles_.find(id);
    if (!number) {
      if (!facts.empty()) plan_.unknown.push_back("vehicle " + id);
      return;
    }
    it.vehicle = *number;
    for (Fact& each : facts) add(std::move(each), it);
    past.vehicles.push_back(std::move(it));
  }

  /// Where only the place of a step is gone, the step is taken to be where the vehicle last was.
  void add(Fact fact, VehiclePast& past) const {
    Step& step = fact.step;
    const Vehicle& vehicle = problem_.fleet.empty() ? like_all_ : problem_.fleet[past.vehicle];
    if (step.kind == Step::Kind::rest) fact.place = break_named(vehicle, fact.id);
    if (step.kind == Step::Kind::driving_break) fact.place = 0;
    const int home = vehicle.start.value_or(vehicle.end.value_or(0));
    const auto last = std::find_if_not(past.steps.rbegin(), past.steps.rend(), is_break);
    const bool is_at_home = step.kind == Step::Kind::reload || last == past.steps.rend();
    const bool needs_its_place = step.kind == Step::Kind::stop || step.kind == Step::Kind::visit ||
                                 step.kind == Step::Kind::rest;
    if (!fact.place && needs_its_place) return;
    step.index = fact.place.value_or(is_at_home ? home : last->index);
    past.steps.push_back(std::move(step));
  }

  Fact fact() {
    Fact it;
    Step& step = it.step;
    std::optional<StepType> type;
    StatedPlace place;
    std::optional<double> arrival;
    std::optional<double> departure;
    json_.object("a step of the past",
                 {{"kind", [&] { step.kind = kind(); }},
                  {"type", [&] { type = task_type(); }},
                  {"id", [&] { it.id = json_.id(); }},
                  {"location", [&] { place.position = read_position(json_, pair_); }},
                  {"location_index", [&] { place.index = index(); }},
                  {"arrival", [&] { arrival = time(); }},
                  {"waiting_time", [&] { step.wait = time(); }},
                  {"departure", [&] { departure = time(); }},
                  {"from", [&] { step.from = vehicles_.find(json_.id()).value_or(0); }},
                  {"collects", [&] { step.collects = goods(); }}});
    if (!arrival || !departure) json_.fail("expected the keys 'arrival' and 'departure'");
    if (departure < arrival) json_.fail("expected a departure that is not before the arrival");
    step.arrival = *arrival;
    step.departure = *departure;
    if (type) {
      it.place = tasks_.find(*type, it.id);
    } else if (place.is_given()) {
      it.place = depot_of_reload(problem_, like_all_, place);
    }
    return it;
  }

  Step::Kind kind() {
    const std::string_view word = json_.text();
    const auto* found = std::ranges::find(kFactNames, word);
    if (found == kFactNames.end()) {
      json_.fail(fmt::format("expected one of {}, found {}", fmt::join(kFactNames, ", "),
                             in_quotes(word)));
    }
    return static_cast<Step::Kind>(found - kFactNames.begin());
  }

  StepType task_type() {
    const StepType type = read_step_type(json_);
    if (!is_task(type)) json_.fail("expected the type job, pickup or delivery");
    return type;
  }

  std::vector<int> goods() {
    std::vector<int> stops;
    for (const auto& [type, id] : read_tasks(json_)) {
      if (const std::optional<int> stop = tasks_.find(type, id)) stops.push_back(*stop);
    }
    return stops;
  }

  void collection() {
    Collection it;
    std::optional<int> vehicle;
    json_.object("a collection", {{"vehicle", [&] { vehicle = vehicles_.find(json_.id()); }},
                                  {"position", [&] { it.position = index(); }},
                                  {"collects", [&] { it.collects = goods(); }}});
    if (!vehicle) return;
    it.vehicle = *vehicle;
    plan_.collections.push_back(std::move(it));
  }

  JsonReader& json_;
  const Problem& problem_;
  Plan& plan_;
  VehicleNames vehicles_;
  Vehicle like_all_ = plain_vehicle(problem_);
  TaskIndex tasks_;
  std::vector<double> pair_;
};

}  // namespace

Status read_status(JsonReader& json) {
  std::string_view word = json.token();
  if (word.starts_with('"')) {
    word = json.text();
  } else {
    json.skip();
  }
  if (json.reads_as_vroom()) return Status::planned;
  if (same_letters(word, "canceled")) return Status::cancelled;
  const auto* found = std::ranges::find_if(
      kStatusNames, [word](std::string_view name) { return same_letters(name, word); });
  if (found != kStatusNames.end()) return static_cast<Status>(found - kStatusNames.begin());
  json.notice("a 'status' other than planned, done, failed or cancelled is taken as planned");
  return Status::planned;
}

std::string_view name_of(Status status) {
  return kStatusNames.at(static_cast<std::size_t>(status));
}

std::string past_as_json(const Problem& problem, const Plan& plan, bool with_collections) {
  const PastWriter writer(problem);
  const Past& past = plan.past.value();
  std::vector<std::string> items;
  for (const VehiclePast& each : past.vehicles) items.push_back(writer.vehicle(each));
  std::string text = fmt::format(R"({{"now":{},"vehicles":[{}])", past.now, fmt::join(items, ","));
  items.clear();
  for (const Collection& each : plan.collections) items.push_back(writer.collection(each));
  if (with_collections) text += fmt::format(R"(,"collections":[{}])", fmt::join(items, ","));
  return text + '}';
}

void read_past(JsonReader& json, const Problem& problem, Plan& plan) {
  PastReader(json, problem, plan).read();
}

std::string tasks_as_json(const Problem& problem, const std::vector<StepType>& types,
                          const std::vector<int>& stops) {
  std::vector<std::string> tasks(stops.size());
  std::ranges::transform(stops, tasks.begin(), [&](int stop) {
    return fmt::format(R"({{"type":"{}","id":{}}})", name_of(types[stop]),
                       json_id(stop_id(problem, stop)));
  });
  return fmt::format("[{}]", fmt::join(tasks, ","));
}

std::vector<std::pair<StepType, std::string>> read_tasks(JsonReader& json) {
  std::vector<std::pair<StepType, std::string>> tasks;
  json.array([&] {
    std::pair<StepType, std::string>& task = tasks.emplace_back(StepType::job, "");
    json.object("a task", {{"type", [&] { task.first = read_step_type(json); }},
                           {"id", [&] { task.second = json.id(); }}});
    if (!is_task(task.first)) json.fail("expected the type job, pickup or delivery");
    if (task.second.empty()) json.fail("expected the key 'id'");
  });
  return tasks;
}

VehicleNames::VehicleNames(const Problem& problem) {
  for (int vehicle = 0; vehicle < std::ssize(problem.fleet); ++vehicle) {
    listed_.emplace(vehicle_id(problem, vehicle), vehicle);
  }
}

std::optional<int> VehicleNames::find(const std::string& id) const {
  if (const auto found = listed_.find(id); found != listed_.end()) return found->second;
  const double number = to_number(id).value_or(0);
  const Range numbers{.low = 1, .high = kMaxFleet, .whole = true};
  if (!listed_.empty() || !numbers.contains(number)) return std::nullopt;
  return static_cast<int>(number) - 1;
}

}  // namespace parcelate
