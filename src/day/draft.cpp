#include "day/draft.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "check/timetable.hpp"
#include "io/json/past.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "report/page_data.hpp"

namespace parcelate::day {
namespace {

constexpr Range kMoment{.low = -kMaxValue};
constexpr Range kStepKind{.high = static_cast<int>(Step::Kind::visit), .whole = true};

/// An entry of a route's `times`: a kind and three times. A key follows where the route does not
/// tell the place, and for a rest the number of its break.
struct StatedStep {
  Step step;
  bool has_index = false;
};

/// The place of a step, as far as the route and its vehicle tell it.
std::optional<int> index_for(Step::Kind kind, const Vehicle& vehicle, const Route& route,
                             std::size_t& visits) {
  if (kind == Step::Kind::start) return vehicle.start;
  if (kind == Step::Kind::end) return vehicle.end;
  if (kind == Step::Kind::driving_break) return 0;
  if (kind != Step::Kind::stop && kind != Step::Kind::reload) return std::nullopt;
  return visits < route.size() ? std::optional(route[visits++]) : std::nullopt;
}

/// Empty unless they fit the route. The checker trusts no more of them than of any plan's times.
std::vector<Step> steps_from(const std::vector<StatedStep>& times, const Vehicle& vehicle,
                             const Route& route) {
  std::vector<Step> steps;
  std::size_t visits = 0;
  for (const auto& [step, has_index] : times) {
    const std::optional<int> usual = index_for(step.kind, vehicle, route, visits);
    if (!has_index && !usual) return {};
    if (step.kind == Step::Kind::rest && step.index >= std::ssize(vehicle.breaks)) return {};
    steps.push_back(step);
    if (!has_index) steps.back().index = *usual;
  }
  return visits == route.size() ? steps : std::vector<Step>();
}

class DraftReader {
 public:
  DraftReader(const Problem& problem, const Keys& keys, Scanner& in)
      : problem_(problem),
        keys_(keys),
        // A misspelt key may be a pin, which must not be passed over.
        json_(in, "a draft", [](const std::string& notice) {
          throw InputError("a draft allows no warning, but " + notice);
        }) {}

  Draft read() && {
    Marks& marks = draft_.marks;
    json_.object(
        "a draft",
        {{"routes", [&] { json_.array([&] { route(); }); }},
         {"pinned", [&] { marks.pinned_stops = stops(); }},
         {"statuses", [&] { json_.entries([&](std::string_view key) { status(key); }); }},
         {"out_of_service", [&] { json_.array([&] { out_of_service(); }); }},
         {"now", [&] { marks.now = json_.number(allowed::kAmount); }},
         {"past", [&] { read_past(json_, keys_.with_lasting_ids(problem_), draft_.plan); }}});
    add_routes_of_the_past();
    std::vector<std::vector<Step>>& times = draft_.plan.stated_times;
    if (std::ranges::all_of(times, &std::vector<Step>::empty)) times.clear();
    std::ranges::sort(draft_.unknown);
    draft_.unknown.erase(std::unique(draft_.unknown.begin(), draft_.unknown.end()),
                         draft_.unknown.end());
    return std::move(draft_);
  }

 private:
  std::optional<int> known(std::optional<int> index, std::string_view name) {
    if (!index) draft_.unknown.emplace_back(name);
    return index;
  }

  std::optional<int> vehicle() {
    const std::string name = json_.id();
    return known(keys_.vehicle(name), name);
  }

  std::vector<int> stops() {
    std::vector<int> list;
    json_.array([&] {
      const std::string_view key = json_.text();
      if (const std::optional<int> stop = known(keys_.stop(key), key)) list.push_back(*stop);
    });
    return list;
  }

  StatedStep stated_step() {
    constexpr int kFigures = 4;
    StatedStep it;
    Step& step = it.step;
    const std::array times{&step.arrival, &step.wait, &step.departure};
    int at = 0;
    json_.array([&] {
      if (at == 0) {
        step.kind = static_cast<Step::Kind>(static_cast<int>(json_.number(kStepKind)));
      } else if (at < kFigures) {
        *times.at(at - 1) = json_.number(kMoment);
      } else {
        const std::optional<int> index = step.kind == Step::Kind::rest
                                             ? static_cast<int>(json_.number(allowed::kIndex))
                                             : keys_.stop(json_.text());
        it.has_index = index.has_value();
        step.index = index.value_or(0);
      }
      ++at;
    });
    if (at < kFigures) json_.fail("expected a kind and three times");
    return it;
  }

  /// A vehicle that has left has a day to show, even if it serves no stop.
  void add_routes_of_the_past() {
    Plan& plan = draft_.plan;
    for (std::string& unknown : std::exchange(plan.unknown, {})) {
      draft_.unknown.push_back(std::move(unknown));
    }
    if (!plan.past) return;
    const std::set<int> listed(plan.vehicles.begin(), plan.vehicles.end());
    for (const VehiclePast& past : plan.past->vehicles) {
      if (past.vehicle >= std::ssize(keys_.of_vehicles()))
        json_.fail("the past has too many vehicles");
      if (listed.contains(past.vehicle) || past.steps.empty()) continue;
      plan.vehicles.push_back(past.vehicle);
      plan.routes.emplace_back();
      plan.stated_times.emplace_back();
    }
  }

  void route() {
    bool names_vehicle = false;
    std::optional<int> driver;
    Route visits;
    std::vector<int> added;
    bool is_pinned = false;
    std::vector<StatedStep> times;
    const auto take_vehicle = [&] {
      names_vehicle = true;
      driver = vehicle();
    };
    const auto take_step = [&] { times.push_back(stated_step()); };
    json_.object("a route", {{"vehicle", take_vehicle},
                             {"stops", [&] { visits = stops(); }},
                             {"add", [&] { added = stops(); }},
                             {"pinned", [&] { is_pinned = json_.boolean(); }},
                             {"times", [&] { json_.array(take_step); }}});
    if (!names_vehicle) json_.fail("expected the key 'vehicle'");
    if (!driver) return;
    Plan& plan = draft_.plan;
    for (const int stop : added)
      draft_.additions.push_back({static_cast<int>(plan.routes.size()), stop});
    if (is_pinned) draft_.marks.pinned_vehicles.push_back(*driver);
    plan.stated_times.push_back(problem_.fleet.empty()
                                    ? std::vector<Step>()
                                    : steps_from(times, problem_.fleet[*driver], visits));
    plan.vehicles.push_back(*driver);
    plan.routes.push_back(std::move(visits));
  }

  void status(std::string_view key) {
    StopStatus mark{.status = Status::done};
    json_.object("a status", {{"status", [&] { mark.status = read_status(json_); }},
                              {"done_at", [&] { mark.done_at = json_.number(allowed::kAmount); }}});
    const std::optional<int> stop = known(keys_.stop(key), key);
    if (!stop) return;
    if (*stop < problem_.depots) json_.fail("a depot has no status");
    mark.stop = *stop;
    draft_.marks.statuses.push_back(mark);
  }

  void out_of_service() {
    if (const std::optional<int> index = vehicle()) draft_.marks.out_of_service.push_back(*index);
  }

  const Problem& problem_;
  const Keys& keys_;
  JsonReader json_;
  Draft draft_;
};

void add_names(std::span<const int> indices, const std::vector<std::string>& names,
               PageData& data) {
  data.add_list(indices, [&](int index) { data.add(names[index]); });
}

void add_times(const Keys& keys, const Vehicle& vehicle, const Route& route,
               std::span<const Step> times, PageData& data) {
  std::size_t visits = 0;
  data.key("times").add_list(times, [&](const Step& step) {
    data.open('[');
    data.add(static_cast<int>(step.kind));
    for (const double time : {step.arrival, step.wait, step.departure}) data.add(time);
    if (step.kind == Step::Kind::rest) {
      data.add(step.index);
    } else if (index_for(step.kind, vehicle, route, visits) != step.index) {
      data.add(keys.of_stops().at(step.index));
    }
    data.close(']');
  });
}

/// The object is left open.
void begin_route(const Keys& keys, int vehicle, const Route& route, const Marks& marks,
                 PageData& data) {
  data.open('{');
  data.key("vehicle").add(keys.of_vehicles().at(vehicle));
  add_names(route, keys.of_stops(), data.key("stops"));
  if (std::ranges::count(marks.pinned_vehicles, vehicle) > 0) data.key("pinned").add_json("true");
}

void add_marks(const Keys& keys, const Marks& marks, PageData& data) {
  add_names(marks.pinned_stops, keys.of_stops(), data.key("pinned"));
  data.key("statuses").open('{');
  for (const StopStatus& mark : marks.statuses) {
    data.key(keys.of_stops()[mark.stop]).open('{');
    data.key("status").add(name_of(mark.status));
    if (mark.done_at) data.key("done_at").add(*mark.done_at);
    data.close('}');
  }
  data.close('}');
  add_names(marks.out_of_service, keys.of_vehicles(), data.key("out_of_service"));
  if (marks.now) data.key("now").add(*marks.now);
}

}  // namespace

Draft read_draft(const Problem& problem, const Keys& keys, const std::filesystem::path& file) {
  Scanner in(file);
  return DraftReader(problem, keys, in).read();
}

std::string draft_json(const Problem& problem, const Keys& keys, const Plan& plan,
                       const Marks& marks) {
  PageData data;
  data.open('{');
  data.key("routes").open('[');
  std::vector<bool> has_route(keys.of_vehicles().size());
  for (int route = 0, used = 0; route < std::ssize(plan.routes); ++route) {
    if (!serves_a_stop(problem, plan.routes[route])) continue;
    const int vehicle = problem.fleet.empty() ? used++ : vehicle_of(plan, route);
    has_route.at(vehicle) = true;
    begin_route(keys, vehicle, plan.routes[route], marks, data);
    const std::span<const Step> times = stated_times_of(plan, route);
    if (!times.empty() && !problem.fleet.empty()) {
      add_times(keys, problem.fleet[vehicle], plan.routes[route], times, data);
    }
    data.close('}');
  }
  for (const int vehicle : marks.pinned_vehicles) {
    if (has_route[vehicle]) continue;
    begin_route(keys, vehicle, {}, marks, data);
    data.close('}');
  }
  data.close(']');
  add_marks(keys, marks, data);
  if (plan.past) data.key("past").add_json(past_as_json(keys.with_lasting_ids(problem), plan));
  data.close('}');
  return data.json();
}

}  // namespace parcelate::day
