#include "io/write/plan_table.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <utility>

#include "base/clean_text.hpp"
#include "check/past/progress.hpp"
#include "check/stop_remarks.hpp"
#include "io/write/arrival_band.hpp"
#include "io/write/distinct_names.hpp"
#include "io/write/navigation.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"

namespace parcelate {
namespace {

const Break& break_in(const PlanRow& row) {
  static const Break for_driving;
  if (row.step->kind == Step::Kind::driving_break) return for_driving;
  return row.route->vehicle->breaks[row.step->index];
}

bool is_route_end(const PlanRow& row) {
  return row.step != nullptr &&
         (row.step->kind == Step::Kind::start || row.step->kind == Step::Kind::end);
}

bool is_reload(const PlanRow& row) {
  return row.step != nullptr && row.step->kind == Step::Kind::reload;
}

/// Whether the vehicle is at a place for something else than what that place has ordered.
bool is_stopover(const PlanRow& row) {
  return row.step != nullptr &&
         (row.step->kind == Step::Kind::collect || row.step->kind == Step::Kind::visit);
}

bool is_order(const PlanRow& row) {
  return row.step == nullptr || row.step->kind == Step::Kind::stop;
}

std::string type_of(const TimedPlan& plan, const PlanRow& row) {
  if (row.step == nullptr) return "unserved";
  if (is_route_end(row)) return row.step->kind == Step::Kind::start ? "start" : "end";
  if (is_reload(row)) return "reload";
  if (is_stopover(row)) return row.step->kind == Step::Kind::visit ? "visit" : "collect";
  if (row.step->kind == Step::Kind::driving_break) return "driving_break";
  return row.stop < 0 ? "break" : std::string(plan.role_of(row.stop));
}

/// For each stop, when its vehicle leaves it.
std::vector<double> departures_in(const TimedPlan& plan) {
  std::vector<double> departures(plan.problem().stops.size());
  for (const TimedRoute& route : plan.routes()) {
    for (const Step& step : route.timetable.steps) {
      if (step.kind == Step::Kind::stop) departures[step.index] = step.departure;
    }
  }
  return departures;
}

class PlanColumns {
 public:
  explicit PlanColumns(const TimedPlan& plan) : plan_(plan), problem_(plan.problem()) {}

  std::vector<PlanColumn> list(std::optional<double> band) && {
    add_names();
    if (plan_.now()) add_progress();
    add_marks();
    add_times();
    add_lateness();
    add_ride_times();
    add_loading();
    add_loads();
    add_place();
    add_who_serves();
    add("reason", "Reason", Kind::text, Scope::unserved,
        [](const PlanRow& row) { return *row.reason; });
    if (band && plan_.units().time != TimeStyle::number) add_band(*band);
    if (can_navigate(problem_)) add_links();
    add_notes();
    return std::move(columns_);
  }

 private:
  using Kind = PlanColumn::Kind;
  using Scope = PlanColumn::Scope;

  void add(std::string key, std::string title, Kind kind, Scope scope,
           std::function<PlanCell(const PlanRow&)> value) {
    columns_.push_back({std::move(key), std::move(title), kind, scope, std::move(value)});
  }

  void add_names() {
    add("vehicle", "Vehicle", Kind::text, Scope::served,
        [](const PlanRow& row) { return row.route->name; });
    if (has_trips_) {
      add("trip", "Trip", Kind::number, Scope::served,
          [](const PlanRow& row) { return row.trip + 1.0; });
    }
    add("order", "Order", Kind::number, Scope::served, [](const PlanRow& row) {
      return row.order > 0 ? PlanCell(static_cast<double>(row.order)) : PlanCell();
    });
    add("type", "Type", Kind::text, Scope::all,
        [&plan = plan_](const PlanRow& row) { return type_of(plan, row); });
    add("id", "Stop", Kind::text, Scope::all, [&problem = problem_](const PlanRow& row) {
      return row.stop < 0 ? break_in(row).id : stop_id(problem, row.stop);
    });
    if (!has_descriptions()) return;
    add("description", "Description", Kind::text, Scope::all,
        [&problem = problem_](const PlanRow& row) {
          return row.stop < 0 ? break_in(row).description
                              : details_of(problem, row.stop).description;
        });
  }

  void add_marks() {
    if (plan_.marks().empty()) return;
    add("violations", "Broken rules", Kind::text, Scope::all,
        [&plan = plan_](const PlanRow& row) { return messages_of(marks_in(plan, row)); });
  }

  void add_progress() {
    add("progress", "Progress", Kind::text, Scope::served,
        [&problem = problem_](const PlanRow& row) {
          return std::string(progress_of(problem, *row.step, row.route->is_out_of_service));
        });
    add("collects", "Collects", Kind::text, Scope::served,
        [&problem = problem_](const PlanRow& row) {
          const bool collects = row.step->kind == Step::Kind::collect;
          return collects ? describe_collection(problem, *row.step) : PlanCell();
        });
  }

  void add_times() {
    add("arrival", "Arrival", Kind::time, Scope::served, [](const PlanRow& row) {
      return row.step->kind == Step::Kind::start ? PlanCell() : row.step->arrival;
    });
    add("wait", "Wait", Kind::duration, Scope::served,
        [](const PlanRow& row) { return is_route_end(row) ? PlanCell() : row.step->wait; });
    add("service", "Service", Kind::duration, Scope::served, [](const PlanRow& row) {
      return is_route_end(row) ? PlanCell() : row.step->setup + row.step->service;
    });
    add("departure", "Departure", Kind::time, Scope::served, [](const PlanRow& row) {
      return row.step->kind == Step::Kind::end ? PlanCell() : row.step->departure;
    });
    add("window", "Window", Kind::text, Scope::all, [&plan = plan_](const PlanRow& row) {
      if (is_route_end(row) || is_stopover(row)) return std::string();
      return windows_text(
          row.stop < 0 ? windows_of(break_in(row)) : windows_of(plan.problem(), row.stop),
          plan.units().time);
    });
  }

  void add_lateness() {
    if (!uses_lateness(problem_)) return;
    add("due", "Due", Kind::time, Scope::all, [&problem = problem_](const PlanRow& row) {
      const double due = is_order(row) ? details_of(problem, row.stop).due : kNoLimit;
      return due == kNoLimit ? PlanCell() : due;
    });
    add("lateness", "Late by", Kind::duration, Scope::served, [](const PlanRow& row) {
      return row.step->lateness > 0 ? row.step->lateness : PlanCell();
    });
  }

  void add_ride_times() {
    if (!uses_ride_times(problem_)) return;
    add("ride_time", "Ride time", Kind::duration, Scope::served,
        [&plan = plan_, departures = departures_in(plan_)](const PlanRow& row) -> PlanCell {
          if (!is_order(row) || plan.role_of(row.stop) != name_of(StopRole::delivery)) return {};
          return row.step->arrival + row.step->wait - departures[plan.partner_of(row.stop)];
        });
  }

  /// When and where each order's goods can be loaded.
  void add_loading() {
    if (std::ranges::any_of(problem_.details, [](const auto& it) { return it.release > 0; })) {
      add("release", "Ready at", Kind::time, Scope::all, [&problem = problem_](const PlanRow& row) {
        const double release = is_order(row) ? details_of(problem, row.stop).release : 0;
        return release > 0 ? release : PlanCell();
      });
    }
    if (std::ranges::none_of(problem_.details,
                             [](const auto& it) { return it.depot.has_value(); })) {
      return;
    }
    add("depot", "Loaded at", Kind::text, Scope::all, [&problem = problem_](const PlanRow& row) {
      const auto depot = is_order(row) ? details_of(problem, row.stop).depot : std::nullopt;
      return depot ? stop_id(problem, *depot) : PlanCell();
    });
  }

  void add_loads() {
    add_amounts("demand", "Deliver", Scope::all, [&plan = plan_](const PlanRow& row) {
      if (is_reload(row)) return Amounts(row.route->trips[row.trip].unloaded);
      return is_order(row) ? plan.unloaded_at(row.stop) : Amounts();
    });
    const auto collects = [](const StopDetails& details) { return !details.pickup.empty(); };
    if (has_trips_ || !problem_.shipments.empty() ||
        std::ranges::any_of(problem_.details, collects)) {
      add_amounts("pickup", "Pick up", Scope::all, [&plan = plan_](const PlanRow& row) {
        if (is_reload(row)) return Amounts(row.route->trips[row.trip].loaded);
        return row.stop < 0 || (row.stop >= plan.problem().depots && !is_order(row))
                   ? Amounts()
                   : plan.loaded_at(row.stop);
      });
    }
    add_amounts("load", "Load", Scope::served,
                [](const PlanRow& row) { return Amounts(row.step->load); });
  }

  using Amounts = std::span<const double>;

  /// One column for each load dimension.
  void add_amounts(std::string_view key, std::string_view title, Scope scope,
                   const std::function<Amounts(const PlanRow&)>& amounts_of) {
    const int dimensions = load_dimensions(problem_);
    for (int dimension = 0; dimension < dimensions; ++dimension) {
      add(dimensions == 1 ? std::string(key) : fmt::format("{}_{}", key, dimension + 1),
          load_title(title, problem_, dimension, dimensions), Kind::number, scope,
          [=](const PlanRow& row) {
            const Amounts amounts = amounts_of(row);
            return amounts.empty() ? PlanCell() : to_decimals(amount_at(amounts, dimension), 6);
          });
    }
  }

  void add_place() {
    const Units units = plan_.units();
    if (has_distances(problem_)) {
      add(units.metres ? "distance_km" : "distance", units.metres ? "Distance (km)" : "Distance",
          Kind::distance, Scope::served,
          [units](const PlanRow& row) { return shown_distance(row.step->distance, units); });
    }
    if (!problem_.has_positions) return;
    const auto coordinate = [&problem = problem_](double Point::*axis) {
      return [&problem, axis](const PlanRow& row) {
        if (row.stop < 0 || !is_placed(problem, row.stop)) return PlanCell();
        return PlanCell(problem.stops[row.stop].position.*axis);
      };
    };
    if (problem_.geography) {
      add("latitude", "Latitude", Kind::coordinate, Scope::all, coordinate(&Point::y));
      add("longitude", "Longitude", Kind::coordinate, Scope::all, coordinate(&Point::x));
    } else {
      add("x", "x", Kind::coordinate, Scope::all, coordinate(&Point::x));
      add("y", "y", Kind::coordinate, Scope::all, coordinate(&Point::y));
    }
  }

  void add_band(double width) {
    const auto end_of_band = [&problem = problem_, width](double TimeWindow::*end) {
      return [&problem, width, end](const PlanRow& row) {
        return is_order(row) && row.step->state != Step::State::past
                   ? arrival_band(problem, *row.route, *row.step, width).*end
                   : PlanCell();
      };
    };
    add("expected_from", "Expected from", Kind::time, Scope::served,
        end_of_band(&TimeWindow::earliest));
    add("expected_until", "Expected until", Kind::time, Scope::served,
        end_of_band(&TimeWindow::latest));
  }

  void add_links() {
    add("stop_link", "Navigate", Kind::link, Scope::served,
        [&problem = problem_](const PlanRow& row) {
          return is_driven_to(*row.step) ? link_to(problem, row.stop) : "";
        });
    // Rows come route by route, so only the links of the last route are kept.
    add("route_link", "Route ahead", Kind::link, Scope::served,
        [&problem = problem_, route = static_cast<const TimedRoute*>(nullptr),
         links = std::vector<std::string>()](const PlanRow& row) mutable {
          if (std::exchange(route, row.route) != row.route) {
            links = links_along(problem, *row.route);
          }
          return links[row.step - row.route->timetable.steps.data()];
        });
  }

  void add_who_serves() {
    for (const StopRemark& remark : stop_remarks(problem_)) {
      add(std::string(remark.key), std::string(remark.title), Kind::text, Scope::all,
          [text_of = remark.text_of](const PlanRow& row) {
            return is_order(row) ? text_of(row.stop) : PlanCell();
          });
    }
  }

  /// A sheet's own "Order" or "Type" must not hide ours from a program that looks columns up.
  void add_notes() {
    DistinctNames names;
    for (const PlanColumn& column : columns_) {
      names.reserve(column.key);
      names.reserve(column.title);
    }
    for (std::size_t note = 0; note < problem_.note_headers.size(); ++note) {
      const std::string header = names.take(clean_text(problem_.note_headers[note]));
      add(header, header, Kind::text, Scope::all, [&problem = problem_, note](const PlanRow& row) {
        if (row.stop < 0) return PlanCell();
        const std::vector<std::string>& notes = details_of(problem, row.stop).notes;
        return notes.empty() ? PlanCell() : notes[note];
      });
      columns_.back().is_note = true;
    }
  }

  [[nodiscard]] bool has_descriptions() const {
    const auto described = [](const auto& thing) { return !thing.description.empty(); };
    return std::ranges::any_of(problem_.details, described) ||
           std::ranges::any_of(problem_.fleet, [&](const Vehicle& vehicle) {
             return std::ranges::any_of(vehicle.breaks, described);
           });
  }

  const TimedPlan& plan_;
  const Problem& problem_;
  bool has_trips_ = uses_trips(problem_);
  std::vector<PlanColumn> columns_;
};

}  // namespace

PlanCell cell_at(const PlanRow& row, const PlanColumn& column) {
  const auto other = row.step == nullptr ? PlanColumn::Scope::served : PlanColumn::Scope::unserved;
  return column.scope == other ? PlanCell() : column.value(row);
}

std::string cell_text(const PlanCell& cell, const PlanColumn& column, TimeStyle style) {
  if (const auto* text = std::get_if<std::string>(&cell)) return clean_text(*text);
  const auto* number = std::get_if<double>(&cell);
  if (number == nullptr) return "";
  if (column.kind == PlanColumn::Kind::time) return time_text(*number, style);
  if (column.kind == PlanColumn::Kind::duration) return duration_text(*number, style);
  return fmt::format(FMT_COMPILE("{}"), *number);
}

std::vector<Mark> marks_in(const TimedPlan& plan, const PlanRow& row) {
  std::vector<Mark> marks;
  const auto add = [&](int route, int step_or_stop) {
    const std::span<const Mark> more = marks_at(plan.marks(), route, step_or_stop);
    marks.insert(marks.end(), more.begin(), more.end());
  };
  if (row.route == nullptr) {
    add(Mark::kNowhere, row.stop);
  } else if (!row.route->marks.empty()) {
    const int route = row.route->marks.front().route;
    const auto step = static_cast<int>(row.step - row.route->timetable.steps.data());
    if (step == 0) add(route, Mark::kNowhere);
    add(route, step);
  }
  return marks;
}

std::vector<PlanColumn> plan_columns(const TimedPlan& plan, std::optional<double> band) {
  return PlanColumns(plan).list(band);
}

std::vector<PlanRow> rows_of_route(const TimedRoute& route) {
  std::vector<PlanRow> rows;
  int served = 0;
  for (const Step& step : route.timetable.steps) {
    rows.push_back({.route = &route,
                    .step = &step,
                    .order = step.kind == Step::Kind::stop ? ++served : 0,
                    .stop = is_break(step) ? -1 : step.index,
                    .trip = route.trip_of(static_cast<int>(rows.size()))});
  }
  return rows;
}

std::vector<PlanRow> unserved_rows(const TimedPlan& plan) {
  std::vector<PlanRow> rows;
  for (const auto& [stop, reason] : plan.unserved()) {
    rows.push_back({.stop = stop, .reason = &reason});
  }
  return rows;
}

std::string load_title(std::string_view title, const Problem& problem, int dimension,
                       int dimensions) {
  if (dimensions == 1) return std::string(title);
  const std::string name = load_name(problem, dimension);
  return name.empty() ? fmt::format("{} {}", title, dimension + 1)
                      : fmt::format("{}: {}", title, name);
}

double shown_distance(double distance, Units units) {
  return to_decimals(units.metres ? distance / 1000 : distance, 3);
}

}  // namespace parcelate
