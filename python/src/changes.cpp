#include <algorithm>
#include <cstddef>
#include <vector>

#include "arrays.hpp"
#include "bindings.hpp"
#include "dump.hpp"
#include "io/present.hpp"
#include "io/text/traffic_option.hpp"
#include "load.hpp"
#include "problem/features.hpp"
#include "problem/validate.hpp"
#include "traffic_keyword.hpp"

namespace parcelate::python {
namespace {

bool has_defaults(const StopDetails& details) {
  bool all = true;
  for_fields(details, [&all](std::string_view name, const auto& member) {
    if constexpr (requires { member.empty(); }) {
      all = all && member.empty();
    } else if constexpr (requires { member.has_value(); }) {
      all = all && !member.has_value();
    } else {
      all = all && static_cast<double>(member) == (name == "due" ? kNoLimit : 0);
    }
  });
  return all;
}

/// One load and one window go into the stop, which keeps a problem plain.
bool load_stop(nb::handle value, const Where& where, Stop& stop, StopDetails& details) {
  require_class(value, where, "Stop");
  std::optional<Point> position;
  load(value.attr("position"), {"position", &where}, position);
  stop.position = position.value_or(Point{});
  load(value.attr("service"), {"service", &where}, stop.service);
  load_fields(value, where, details);
  if (details.demand.size() == 1) stop.demand = std::exchange(details.demand, {}).front();
  if (details.windows.size() == 1) stop.window = std::exchange(details.windows, {}).front();
  return position.has_value();
}

void load_stops(nb::handle value, Problem& problem) {
  const Where where{"stops"};
  const nb::list items = items_of(value, where);
  problem.stops.assign(items.size(), {});
  problem.details.assign(items.size(), {});
  for (std::size_t index = 0; index < items.size(); ++index) {
    const bool placed = load_stop(items[index], {.parent = &where, .index = index},
                                  problem.stops[index], problem.details[index]);
    if (index == 0) problem.has_positions = placed;
    if (placed != problem.has_positions) {
      throw InputError(fmt::format("stops[{}] has a position, but stops[{}] has none",
                                   placed ? index : 0, placed ? 0 : index));
    }
  }
}

/// Sets one field of all stops from an array with a row for each.
class Columns {
 public:
  Columns(const nb::dict& changes, Problem& problem) : changes_(changes), problem_(problem) {}

  void matrix() {
    if (changes_.contains("matrix")) problem_.matrix = std::vector<double>();
    if (const auto cells = given("matrix")) problem_.matrix = cells->square(size());
  }

  void positions() {
    if (changes_.contains("positions")) problem_.has_positions = false;
    const auto points = given("positions");
    if (!points) return;
    points->require_shape(size(), 2);
    problem_.has_positions = true;
    for (std::size_t stop = 0; stop < size(); ++stop) {
      problem_.stops[stop].position = {points->row(stop)[0], points->row(stop)[1]};
    }
  }

  void windows() {
    if (changes_.contains("windows")) {
      for (StopDetails& details : problem_.details) details.windows.clear();
      for (Stop& stop : problem_.stops) stop.window = {};
    }
    const auto times = given("windows");
    if (!times) return;
    times->require_shape(size(), 2);
    for (std::size_t stop = 0; stop < size(); ++stop) {
      problem_.stops[stop].window = {times->row(stop)[0], times->row(stop)[1]};
    }
  }

  void service() {
    each_row("service", false, [this](std::size_t stop, std::span<const double> row) {
      problem_.stops[stop].service = amount_at(row, 0);
    });
  }

  void demands() {
    each_row("demands", true, [this](std::size_t stop, std::span<const double> row) {
      problem_.stops[stop].demand = row.size() == 1 ? row[0] : 0;
      set_amounts(stop, &StopDetails::demand, row.size() == 1 ? row.first(0) : row);
    });
  }

  void pickups() {
    each_row("pickups", true, [this](std::size_t stop, std::span<const double> row) {
      const bool none = std::ranges::all_of(row, [](double amount) { return amount == 0; });
      set_amounts(stop, &StopDetails::pickup, none ? row.first(0) : row);
    });
  }

 private:
  [[nodiscard]] std::size_t size() const { return problem_.stops.size(); }

  /// The first array of a new problem tells the number of stops.
  std::optional<Numbers> given(const char* name) {
    if (!changes_.contains(name) || changes_[name].is_none()) return std::nullopt;
    Numbers numbers(changes_[name], {name});
    if (size() == 0 && numbers.dimensions() > 0) problem_.stops.resize(numbers.rows());
    return numbers;
  }

  /// One number stands for every stop but the depots, and None for an empty row.
  void each_row(const char* name, bool wide,
                const std::function<void(std::size_t, std::span<const double>)>& set) {
    if (!changes_.contains(name)) return;
    const auto numbers = given(name);
    const bool has_rows = numbers && numbers->dimensions() > 0;
    if (has_rows && (numbers->rows() != size() || numbers->dimensions() > (wide ? 2 : 1))) {
      numbers->refuse_shape(fmt::format("({},), a row for each stop and depot", size()));
    }
    for (std::size_t stop = 0; stop < size(); ++stop) {
      const bool is_set = has_rows || (numbers && std::cmp_greater_equal(stop, problem_.depots));
      set(stop, is_set ? numbers->row(has_rows ? stop : 0) : std::span<const double>());
    }
  }

  void set_amounts(std::size_t stop, std::vector<double> StopDetails::*member,
                   std::span<const double> amounts) {
    if (amounts.empty() && problem_.details.empty()) return;
    problem_.details.resize(size());
    (problem_.details[stop].*member).assign(amounts.begin(), amounts.end());
  }

  const nb::dict& changes_;
  Problem& problem_;
};

void change_stops(const nb::dict& changes, Problem& problem) {
  if (changes.contains("stops")) load_stops(changes["stops"], problem);
  Columns columns(changes, problem);
  columns.positions();
  columns.matrix();
  if (problem.stops.empty() && !problem.profiles.empty()) {
    problem.stops.resize(problem.profiles.front().locations);
  }
  columns.windows();
  columns.demands();
  columns.pickups();
  columns.service();
  if (std::ranges::all_of(problem.details, has_defaults)) problem.details = {};
}

/// A new fleet takes the place of the old like vehicles, and new profiles that of the old matrix.
/// Those given in the same call stay, for `validate` to refuse.
void settle_vehicles_and_travel(const nb::dict& changes, Problem& problem) {
  const auto given = [&changes](const char* name) {
    return changes.contains(name) && !changes[name].is_none();
  };
  if (given("fleet") && problem.fleet.empty()) {
    throw InputError("fleet is empty: give None for like vehicles, or vehicles=0 for none");
  }
  if (!problem.fleet.empty() && !given("capacity")) problem.capacity = kNoLimit;
  if (!problem.fleet.empty() && !given("vehicles")) problem.vehicles.reset();
  if (!problem.profiles.empty() && !given("matrix")) problem.matrix.clear();
  if (problem.fleet.empty() && problem.capacity != kNoLimit && load_dimensions(problem) > 1) {
    throw InputError("capacity limits one load, but there are several: give a fleet instead");
  }
}

/// None restores the default.
template <class Value>
void change(const nb::dict& changes, const char* name, Value Problem::*member, Problem& problem) {
  if (changes.contains(name) && changes[name].is_none()) {
    problem.*member = Problem().*member;
  } else {
    load_keyword(changes, name, problem.*member);
  }
}

/// Rush hours go on the days that the windows and shifts reach, so those must be settled.
void change_traffic(const nb::dict& changes, Problem& problem) {
  if (!changes.contains("traffic")) return;
  problem.traffic.clear();
  if (changes["traffic"].is_none()) return;
  GivenTraffic given = traffic_from(changes["traffic"]);
  if (given.is_daily) {
    const ReadOptions options{.on_notice = warn};
    set_traffic(given.traffic, problem.name.empty() ? "problem" : problem.name, Notices(options),
                problem);
  } else {
    problem.traffic = std::move(given.traffic);
  }
}

/// Both are told in terms of the rest of the problem, so they come last.
void change_the_present(const nb::dict& changes, Problem& problem) {
  std::vector<std::string> ids;
  if (changes.contains("out_of_service") && !changes["out_of_service"].is_none()) {
    load_keyword(changes, "out_of_service", ids);
  }
  take_out_of_service(ids, problem);
  if (changes.contains("now") && nb::isinstance<nb::str>(changes["now"])) {
    problem.now = moment_in(problem, nb::str(changes["now"]).c_str());
  } else {
    change(changes, "now", &Problem::now, problem);
  }
}

}  // namespace

Problem changed(const Problem& original, const nb::dict& changes) {
  Problem problem = original;
  problem.has_positions = original.has_positions && !original.stops.empty();
  change(changes, "name", &Problem::name, problem);
  change(changes, "capacity", &Problem::capacity, problem);
  change(changes, "vehicles", &Problem::vehicles, problem);
  change(changes, "round", &Problem::round, problem);
  change(changes, "depots", &Problem::depots, problem);
  change(changes, "note_headers", &Problem::note_headers, problem);
  change(changes, "load_names", &Problem::load_names, problem);
  change(changes, "shipments", &Problem::shipments, problem);
  change(changes, "fleet", &Problem::fleet, problem);
  change(changes, "profiles", &Problem::profiles, problem);
  change(changes, "geography", &Problem::geography, problem);
  change(changes, "optional_stops", &Problem::optional_stops, problem);
  change(changes, "incompatible_goods", &Problem::incompatible_goods, problem);
  change(changes, "relations", &Problem::relations, problem);
  change(changes, "wishes", &Problem::wishes, problem);
  change_stops(changes, problem);
  settle_vehicles_and_travel(changes, problem);
  change_traffic(changes, problem);
  change_the_present(changes, problem);
  validate(problem);
  validate_ids(problem);
  return problem;
}

}  // namespace parcelate::python
