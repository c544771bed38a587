#include "io/json/stated_problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/words.hpp"
#include "io/json/past.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"

namespace parcelate {
namespace {

constexpr double kSecondsInRateHour = 3600;
constexpr double kMetresInRateKm = 1000;
constexpr Range kJsonSpeedFactor{.high = 5, .without_low = true};
/// Clients write the largest integer of their language for "no limit".
constexpr Range kJsonLimit{.high = 2e19};

double as_limit(double value) {
  return value > kMaxValue ? kNoLimit : value;
}

/// `pair` is room to read into, which saves an allocation for each of millions of pairs.
std::pair<double, double> two_numbers(JsonReader& json, const Range& range, std::string_view what,
                                      std::vector<double>& pair, std::size_t most = 2) {
  pair.clear();
  json.numbers(range, pair);
  if (pair.size() < 2 || (pair.size() > most && !json.reads_as_vroom())) {
    json.fail(fmt::format("expected {}, found an array of length {}", what, pair.size()));
  }
  return {pair[0], pair[1]};
}

class StatedProblemReader {
 public:
  explicit StatedProblemReader(JsonReader& json) : json_(json) {}

  StatedProblem read() && {
    bool has_vehicles = false;
    bool has_tasks = false;
    bool has_routes = false;
    Profile old_matrix;
    const auto list = [this](bool& given, JsonReader::Action read_one) {
      given = true;
      json_.array(read_one);
    };
    json_.object(
        "a problem",
        {{"vehicles", [&] { list(has_vehicles, [&] { stated_.vehicles.push_back(vehicle()); }); }},
         {"jobs", [&] { list(has_tasks, [&] { stated_.jobs.push_back(job()); }); }},
         {"shipments", [&] { list(has_tasks, [&] { stated_.shipments.push_back(shipment()); }); }},
         {"matrices", [&] { json_.entries([&](std::string_view name) { profile(name); }); }},
         {"matrix", [&] { matrix(old_matrix.durations, old_matrix.locations); }},
         {"traffic", [&] { traffic(); }},
         {"now", [&] { refuse_in_vrooms_place(), stated_.now = quantity(); }},
         {"incompatible_goods",
          [&] { stated_.incompatible_goods = read_incompatible_goods(json_); }},
         {"relations", [&] { stated_.relations = read_relations(json_); }},
         {"objective", [&] { stated_.wishes = read_objective(json_); }},
         {"options", [&] { options(); }},
         {"geometry"},
         // These are a plan's keys. A plan gets one error below, not a warning for each key.
         {"routes", [&] { has_routes = true, json_.skip(); }},
         {"code"},
         {"summary"},
         {"unassigned"},
         {"parcelate"}});
    stated_.has_lists = has_vehicles && has_tasks;
    if (!stated_.has_lists && json_.reads_as_vroom()) return std::move(stated_);
    if (has_routes && !has_vehicles) json_.fail("expected a problem, found a plan");
    if (!has_vehicles) json_.fail("expected a problem with the key 'vehicles'");
    if (!has_tasks) json_.fail("expected a problem with the key 'jobs' or 'shipments'");
    notice_limit_on_trips();
    if (has_routes) json_.notice("'routes' is ignored: a vehicle's 'steps' give a starting plan");
    if (old_matrix.locations > 0 && stated_.matrices.empty()) {
      stated_.matrices[kDefaultProfile] = std::move(old_matrix);
    } else if (old_matrix.locations > 0) {
      json_.notice("'matrix' is ignored, as there are 'matrices'");
    }
    return std::move(stated_);
  }

 private:
  /// Reads the options that vroom-express passes to VROOM as flags.
  void options() {
    if (json_.reads_as_vroom()) return keep_options();
    const auto plan_mode = [&] {
      if (!json_.boolean()) return;
      json_.notice("only parcelate vroom has a plan mode: steps that are not locked may change");
    };
    json_.object("'options'", {{"c", plan_mode},
                               {"l", [&] { ignore("it is ignored; use --time-limit"); }},
                               {"g"},
                               {"t"},
                               {"x"}});
  }

  void keep_options() {
    if (json_.token() != "{") return json_.skip();
    json_.entries([&](std::string_view name) {
      stated_.options[name] = json_.token();
      json_.skip();
    });
  }

  StatedTask job() {
    StatedTask task;
    StopDetails& details = task.details;
    std::vector<double> old_amount;
    std::optional<double> late_rate;
    std::optional<double> other_cost;
    json_.object("a job", {{"id", [&] { details.id = json_.id(); }},
                           {"location", [&] { task.place.position = position(); }},
                           {"location_index", [&] { task.place.index = index(); }},
                           {"service", [&] { task.service = quantity(); }},
                           {"time_windows", [&] { details.windows = windows(); }},
                           {"delivery", [&] { details.demand = amounts(); }},
                           {"pickup", [&] { details.pickup = amounts(); }},
                           {"amount", [&] { old_amount = amounts(); }},
                           {"skills", [&] { details.skills = skills(); }},
                           {"priority", [&] { details.priority = priority(); }},
                           {"description", [&] { details.description = json_.text(); }},
                           {"setup", [&] { details.setup = quantity(); }},
                           {"setup_per_type", [&] { details.setup_per_type = per_type(); }},
                           {"service_per_type", [&] { details.service_per_type = per_type(); }},
                           {"vehicles", [&] { task.servers.only = read_ids(json_); }},
                           {"preferred_vehicle", [&] { task.servers.preferred = json_.id(); }},
                           {"other_vehicle_cost", [&] { other_cost = quantity(); }},
                           {"goods", [&] { details.goods = goods_name(); }},
                           {"release", [&] { details.release = quantity(); }},
                           {"depot", [&] { task.depot.position = position(); }},
                           {"depot_index", [&] { task.depot.index = index(); }},
                           {"due", [&] { details.due = limit(); }},
                           {"status", [&] { details.status = read_status(json_); }},
                           {"done_at", [&] { done_at(details); }},
                           {"per_late_hour", [&] { late_rate = hourly_rate(); }}});
    require(!details.id.empty(), "id");
    price_lateness(details, late_rate);
    price_preference(json_, task.servers, other_cost, details);
    if (details.demand.empty() && details.pickup.empty()) {
      details.demand = std::move(old_amount);
    } else if (!old_amount.empty()) {
      json_.notice("'amount' is ignored on a job that has a 'delivery' or a 'pickup'");
    }
    return task;
  }

  StatedTask shipment_step() {
    StatedTask task;
    StopDetails& details = task.details;
    std::optional<double> late_rate;
    json_.object("a shipment's pickup or delivery",
                 {{"id", [&] { details.id = json_.id(); }},
                  {"location", [&] { task.place.position = position(); }},
                  {"location_index", [&] { task.place.index = index(); }},
                  {"service", [&] { task.service = quantity(); }},
                  {"time_windows", [&] { details.windows = windows(); }},
                  {"description", [&] { details.description = json_.text(); }},
                  {"setup", [&] { details.setup = quantity(); }},
                  {"setup_per_type", [&] { details.setup_per_type = per_type(); }},
                  {"service_per_type", [&] { details.service_per_type = per_type(); }},
                  {"due", [&] { details.due = limit(); }},
                  {"status", [&] { details.status = read_status(json_); }},
                  {"done_at", [&] { done_at(details); }},
                  {"per_late_hour", [&] { late_rate = hourly_rate(); }}});
    require(!details.id.empty(), "id");
    price_lateness(details, late_rate);
    return task;
  }

  /// VROOM's layout has no place for a past, and its clients may have keys of these names.
  void refuse_in_vrooms_place() const {
    if (json_.reads_as_vroom()) json_.fail("only parcelate solve and /v1/jobs plan again");
  }

  void done_at(StopDetails& details) {
    if (json_.reads_as_vroom()) return json_.skip();
    details.done_at = quantity();
  }

  void out_of_service(Vehicle& vehicle) {
    vehicle.out_of_service = json_.boolean();
    if (vehicle.out_of_service) refuse_in_vrooms_place();
  }

  void price_lateness(StopDetails& details, std::optional<double> rate) {
    if (details.due != kNoLimit) {
      if (!rate) json_.notice("'due' without 'per_late_hour' makes lateness free");
      details.per_late_time = rate.value_or(0);
    } else if (rate > 0) {
      json_.notice("'per_late_hour' is ignored on a task without 'due'");
    }
  }

  StatedShipment shipment() {
    StatedShipment goods;
    std::vector<std::string> needed;
    int rank = 0;
    StatedServers servers;
    std::string name;
    json_.object("a shipment", {{"pickup", [&] { goods.pickup = shipment_step(); }},
                                {"delivery", [&] { goods.delivery = shipment_step(); }},
                                {"amount", [&] { goods.amount = amounts(); }},
                                {"skills", [&] { needed = skills(); }},
                                {"priority", [&] { rank = priority(); }},
                                {"vehicles", [&] { servers.only = read_ids(json_); }},
                                {"goods", [&] { name = goods_name(); }},
                                {"max_ride_time", [&] { goods.max_ride_time = limit(); }}});
    require(!goods.pickup.details.id.empty(), "pickup");
    require(!goods.delivery.details.id.empty(), "delivery");
    for (StatedTask* task : {&goods.pickup, &goods.delivery}) {
      task->details.skills = needed;
      task->details.priority = rank;
      task->details.goods = name;
      task->servers = servers;
    }
    return goods;
  }

  StatedVehicle vehicle() {
    StatedVehicle stated;
    Vehicle& it = stated.vehicle;
    it.rates = {.per_distance = 0, .per_travel_time = 1};
    std::optional<int> trips;
    bool has_reload = false;
    json_.object("a vehicle",
                 {{"id", [&] { it.id = json_.id(); }},
                  {"start", [&] { stated.start.position = position(); }},
                  {"start_index", [&] { stated.start.index = index(); }},
                  {"end", [&] { stated.end.position = position(); }},
                  {"end_index", [&] { stated.end.index = index(); }},
                  {"time_window", [&] { it.shift = window(); }},
                  {"capacity", [&] { it.capacity = amounts(kJsonLimit); }},
                  {"skills", [&] { it.skills = skills(); }},
                  {"description", [&] { it.description = json_.text(); }},
                  {"type", [&] { it.type = json_.text(); }},
                  {"profile", [&] { stated.profile = json_.text(); }},
                  {"costs", [&] { costs(it.rates); }},
                  {"speed_factor", [&] { it.speed_factor = json_.number(kJsonSpeedFactor); }},
                  {"max_tasks", [&] { it.max_stops = max_tasks(); }},
                  {"max_travel_time", [&] { it.max_travel_time = limit(); }},
                  {"max_distance", [&] { it.max_distance = limit(); }},
                  {"max_working_time", [&] { it.max_working_time = limit(); }},
                  {"breaks", [&] { it.breaks = breaks(); }},
                  {"max_trips", [&] { trips = max_trips(); }},
                  {"reload", [&] { has_reload = true, reload(stated); }},
                  {"deliveries_first", [&] { it.deliveries_first = json_.boolean(); }},
                  {"out_of_service", [&] { out_of_service(it); }},
                  {"regular_time", [&] { it.regular_time = limit(); }},
                  {"driving_break", [&] { it.driving_break = driving_break(); }},
                  {"steps", [&] { json_.array([&] { stated.steps.push_back(step()); }); }}});
    require(!it.id.empty(), "id");
    if (!stated.start.is_given() && !stated.end.is_given()) {
      json_.fail("expected one of the keys 'start', 'start_index', 'end' and 'end_index'");
    }
    if (stated.profile.empty()) stated.profile = kDefaultProfile;
    if (has_reload && !trips) json_.notice("'reload' is ignored, as 'max_trips' is 1 by default");
    set_trips(stated, trips.value_or(1));
    notice_half_of_overtime(it);
    return stated;
  }

  void set_trips(StatedVehicle& stated, int trips) {
    stated.vehicle.max_trips = trips;
    if (trips == 1) {
      stated.reload_at.clear();
      stated.vehicle.reload_time = 0;
    } else if (!stated.start.is_given() && stated.reload_at.empty()) {
      json_.fail(
          "expected a start, or 'reload' with 'at' or 'at_index', as 'max_trips' is above 1");
    }
  }

  void notice_half_of_overtime(Vehicle& vehicle) {
    if (vehicle.regular_time == kNoLimit && vehicle.rates.per_overtime > 0) {
      json_.notice("'per_overtime_hour' is ignored on a vehicle without 'regular_time'");
      vehicle.rates.per_overtime = 0;
    } else if (vehicle.regular_time != kNoLimit && vehicle.rates.per_overtime == 0) {
      json_.notice(
          "'regular_time' without 'per_overtime_hour' in 'costs' makes overtime free; "
          "'max_working_time' sets a limit");
    }
  }

  void reload(StatedVehicle& stated) {
    std::vector<Point> positions;
    std::vector<int> indices;
    json_.object("a vehicle's 'reload'",
                 {{"service", [&] { stated.vehicle.reload_time = quantity(); }},
                  {"at", [&] { places([&] { positions.push_back(position()); }); }},
                  {"at_index", [&] { places([&] { indices.push_back(index()); }); }}});
    if (!positions.empty() && !indices.empty() && positions.size() != indices.size()) {
      json_.fail(fmt::format("expected as many places in 'at' as in 'at_index', found {} and {}",
                             positions.size(), indices.size()));
    }
    stated.reload_at.resize(std::max(positions.size(), indices.size()));
    for (std::size_t at = 0; at < positions.size(); ++at) {
      stated.reload_at[at].position = positions[at];
    }
    for (std::size_t at = 0; at < indices.size(); ++at) stated.reload_at[at].index = indices[at];
  }

  /// An empty list would mean the start, which is hardly what its writer had in mind.
  void places(JsonReader::Action read_one) {
    bool is_empty = true;
    json_.array([&] { is_empty = false, read_one(); });
    if (is_empty) json_.fail("expected at least one place; without the key, it is the start");
  }

  DrivingBreak driving_break() {
    std::optional<double> after;
    std::optional<double> service;
    double driven = 0;
    json_.object(
        "a vehicle's 'driving_break'",
        {{"after",
          [&] { after = as_limit(json_.number({.high = kJsonLimit.high, .without_low = true})); }},
         {"service", [&] { service = json_.number(allowed::kDrivingBreak); }},
         {"driven", [&] { driven = quantity(); }}});
    require(after.has_value(), "after");
    require(service.has_value(), "service");
    if (driven > *after) {
      json_.fail(fmt::format("expected 'driven' to be at most 'after', which is {}, found {}",
                             *after, driven));
    }
    return {.after = *after, .duration = *service, .driven = driven};
  }

  void traffic() {
    json_.array([&] {
      std::optional<double> start;
      std::optional<double> factor;
      json_.object("a period of 'traffic'",
                   {{"start", [&] { start = start_after(stated_.traffic); }},
                    {"factor", [&] { factor = json_.number(allowed::kTrafficFactor); }}});
      require(start.has_value(), "start");
      require(factor.has_value(), "factor");
      stated_.traffic.push_back({*start, *factor});
    });
  }

  template <class Periods>
  double start_after(const Periods& earlier) {
    require_at_most(kMaxPeriods, "periods", earlier.size() + 1);
    const double start = quantity();
    if (earlier.empty() || start > earlier.back().start) return start;
    json_.fail(fmt::format("expected a time after {}, the start of the period before, found {}",
                           earlier.back().start, start));
  }

  void costs(Rates& rates) {
    json_.object("a vehicle's 'costs'",
                 {{"fixed", [&] { rates.fixed = quantity(); }},
                  {"per_hour", [&] { rates.per_travel_time = hourly_rate(); }},
                  {"per_task_hour", [&] { rates.per_service_time = hourly_rate(); }},
                  {"per_working_hour", [&] { rates.per_working_time = hourly_rate(); }},
                  {"per_overtime_hour", [&] { rates.per_overtime = hourly_rate(); }},
                  {"per_km", [&] { rates.per_distance = quantity() / kMetresInRateKm; }}});
  }

  /// In the order of their first windows, whatever the order in the file.
  std::vector<Break> breaks() {
    std::vector<Break> all;
    std::set<std::string> ids;
    json_.array([&] {
      Break& rest = all.emplace_back();
      json_.object("a break", {{"id", [&] { rest.id = json_.id(); }},
                               {"time_windows", [&] { rest.windows = windows(); }},
                               {"service", [&] { rest.duration = quantity(); }},
                               {"description", [&] { rest.description = json_.text(); }},
                               {"max_load", [&] { rest.max_load = amounts(kJsonLimit); }},
                               {"skip_if_done", [&] { rest.skip_if_done = json_.boolean(); }}});
      require(!rest.id.empty(), "id");
      if (rest.skip_if_done && windows_of(rest).back().latest == kNoLimit) {
        json_.fail("expected 'time_windows' that close, as the break has 'skip_if_done'");
      }
      if (!ids.insert(rest.id).second) json_.fail("another break of this vehicle has the same id");
    });
    require_at_most(kMaxBreaks, "breaks", all.size());
    std::ranges::stable_sort(all, {}, [](const Break& rest) {
      const TimeWindow first = windows_of(rest).front();
      return std::pair(first.earliest, first.latest);
    });
    return all;
  }

  StatedStep step() {
    StatedStep it;
    std::optional<StepType> type;
    const auto force = [&](bool not_before, bool not_after) {
      if (!json_.reads_as_vroom()) {
        return ignore("times on steps are ignored; give the task a window");
      }
      const double time = quantity();
      if (not_before) it.forced.earliest = std::max(it.forced.earliest, time);
      if (not_after) it.forced.latest = std::min(it.forced.latest, time);
    };
    json_.object("a step", {{"type", [&] { type = read_step_type(json_); }},
                            {"id", [&] { it.id = json_.id(); }},
                            {"locked", [&] { it.locked = json_.boolean(); }},
                            {"location", [&] { it.place.position = position(); }},
                            {"location_index", [&] { it.place.index = index(); }},
                            {"service_at", [&] { force(true, true); }},
                            {"service_after", [&] { force(true, false); }},
                            {"service_before", [&] { force(false, true); }}});
    require(type.has_value(), "type");
    it.type = *type;
    require(!it.id.empty() || (!is_task(it.type) && it.type != StepType::rest), "id");
    if (it.place.is_given() && it.type != StepType::reload) {
      json_.notice("a step's location is ignored, unless it is a reload");
    }
    return it;
  }

  void profile(std::string_view name) {
    if (json_.reads_as_vroom() && json_.token() != "{") return ignore("it holds no matrices");
    Profile it;
    json_.object("a profile", {{"durations", [&] { matrix(it.durations, it.locations); }},
                               {"distances", [&] { matrix(it.distances, it.locations); }},
                               {"costs", [&] { matrix(it.costs, it.locations); }},
                               {"periods", [&] { json_.array([&] { period(it); }); }}});
    if (!it.periods.empty()) check_periods(it);
    stated_.matrices[name] = std::move(it);
  }

  void period(Profile& profile) {
    std::optional<double> start;
    std::vector<double> durations;
    json_.object("a period", {{"start", [&] { start = start_after(profile.periods); }},
                              {"durations", [&] { matrix(durations, profile.locations); }}});
    require(start.has_value(), "start");
    require(!durations.empty(), "durations");
    profile.periods.push_back({*start, std::move(durations)});
  }

  void check_periods(const Profile& profile) const {
    if (profile.durations.empty()) {
      json_.fail("expected the key 'durations', which holds before the first of the 'periods'");
    }
    const auto agree = [](double usual, double later) {
      return (usual == kNoLimit) == (later == kNoLimit);
    };
    for (std::size_t number = 0; number < profile.periods.size(); ++number) {
      const auto cell = static_cast<std::size_t>(
          std::ranges::mismatch(profile.durations, profile.periods[number].durations, agree).in1 -
          profile.durations.begin());
      if (cell == profile.durations.size()) continue;
      JsonPath path = json_.path();
      path.insert(path.end(), {"periods", number, "durations", cell / profile.locations,
                               cell % profile.locations});
      json_.fail_at(path, "expected null exactly where the profile's 'durations' has null");
    }
  }

  /// `size` is 0, or that of the profile's other matrices.
  void matrix(std::vector<double>& cells, int& size) {
    std::size_t rows = 0;
    std::size_t columns = size;
    json_.array([&] {
      json_.numbers(allowed::kLimit, cells);
      if (columns == 0) columns = cells.size();
      if (columns == 0 || columns > kMaxMatrixStops + 1) {
        json_.fail(fmt::format("expected 1 to {} numbers, found {}", kMaxMatrixStops + 1, columns));
      }
      if (const std::size_t found = cells.size() - rows * columns; found != columns) {
        json_.fail(fmt::format("expected {} numbers, as in the profile's other rows, found {}",
                               columns, found));
      }
      // A cell takes at least two bytes of the file.
      if (rows++ == 0) cells.reserve(std::min(columns * columns, json_.size() / 2));
    });
    if (rows == 0) json_.fail("expected a matrix, found an empty array");
    if (rows != columns) {
      json_.fail(fmt::format("expected a square matrix, found {} rows of {}", rows, columns));
    }
    size = static_cast<int>(rows);
  }

  std::vector<double> amounts(const Range& range = allowed::kAmount) {
    std::vector<double> values;
    json_.numbers(range, values);
    std::ranges::transform(values, values.begin(), as_limit);
    if (values.empty()) return values;
    require_at_most(kMaxLoadDimensions, "numbers", values.size());
    if (stated_.dimensions == 0) {
      stated_.dimensions = values.size();
      first_amounts_ = path_text(json_.path());
    }
    if (values.size() != stated_.dimensions) {
      json_.fail(fmt::format("expected an array of length {}, like {}, found one of length {}",
                             stated_.dimensions, first_amounts_, values.size()));
    }
    return values;
  }

  Point position() { return read_position(json_, pair_); }

  TimeWindow window() {
    const auto [earliest, latest] = two_numbers(json_, kJsonLimit, "[start, end]", pair_);
    if (earliest > latest) {
      json_.fail(fmt::format("the window ends at {}, before it starts at {}", latest, earliest));
    }
    if (earliest > kMaxValue) json_.fail("expected a start that is " + allowed::kAmount.describe());
    return {earliest, as_limit(latest)};
  }

  std::vector<TimeWindow> windows() {
    std::vector<TimeWindow> all;
    json_.array([&] { all.push_back(window()); });
    const std::size_t given = all.size();
    merge_windows(all);
    if (json_.reads_as_vroom() && (all.empty() || all.size() < given)) {
      json_.fail("expected at least one window, and none that overlaps or touches another");
    }
    return all;
  }

  std::vector<std::string> skills() { return read_ids(json_); }

  /// Programs that fill in every key write an empty name for none.
  std::string goods_name() {
    return json_.token() == "\"\"" ? std::string(json_.text()) : json_.id();
  }

  std::map<std::string, double> per_type() {
    std::map<std::string, double> times;
    json_.entries([&](std::string_view type) { times.emplace(type, quantity()); });
    return times;
  }

  std::optional<int> max_tasks() {
    const double count = json_.number({.high = kJsonLimit.high, .whole = true});
    if (count > kMaxStops) return std::nullopt;
    return static_cast<int>(count);
  }

  int max_trips() {
    const double count = json_.number({.low = 1, .high = kJsonLimit.high, .whole = true});
    asks_for_more_trips_ = asks_for_more_trips_ || count > kMaxTrips;
    return static_cast<int>(std::min<double>(count, kMaxTrips));
  }

  /// A route needs a trip for each task at the most, and one more to fetch the first one's goods.
  /// So with fewer tasks, the limit is as good as none.
  void notice_limit_on_trips() {
    if (!asks_for_more_trips_ || stated_.jobs.size() + 2 * stated_.shipments.size() < kMaxTrips) {
      return;
    }
    json_.notice(fmt::format("a larger 'max_trips' counts as {}, which is the limit", kMaxTrips));
  }

  double hourly_rate() { return quantity() / kSecondsInRateHour; }
  double quantity() { return json_.number(allowed::kAmount); }
  double limit() { return as_limit(json_.number(kJsonLimit)); }
  int index() { return static_cast<int>(json_.number(allowed::kIndex)); }
  int priority() { return static_cast<int>(json_.number(allowed::kPriority)); }

  void ignore(const std::string& why) {
    json_.notice(why);
    json_.skip();
  }

  void require(bool is_there, std::string_view key) const {
    if (!is_there) json_.fail(fmt::format("expected the key '{}'", key));
  }

  void require_at_most(std::size_t most, std::string_view what, std::size_t found) const {
    if (found <= most) return;
    json_.fail(fmt::format("expected at most {} {}, found {}", most, what, found));
  }

  JsonReader& json_;
  StatedProblem stated_;
  std::string first_amounts_;  ///< the path that set `StatedProblem::dimensions`
  std::vector<double> pair_;
  bool asks_for_more_trips_ = false;
};

}  // namespace

Point read_position(JsonReader& json, std::vector<double>& room) {
  // A third number is the altitude, as in GeoJSON.
  const auto [x, y] = two_numbers(json, allowed::kCoordinate, "[longitude, latitude]", room, 3);
  return {x, y};
}

StatedProblem read_stated_problem(JsonReader& json) {
  return StatedProblemReader(json).read();
}

}  // namespace parcelate
