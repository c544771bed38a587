#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "arrays.hpp"
#include "background_call.hpp"
#include "bindings.hpp"
#include "check/stop_remarks.hpp"
#include "dump.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "road_keywords.hpp"

namespace parcelate::python {
namespace {

/// An array with a row for each stop, which `fill(stop, row)` writes over zeros.
nb::object stop_table(const Problem& problem, std::size_t columns,
                      const std::function<void(int, double*)>& fill) {
  const std::size_t rows = problem.stops.size();
  std::vector<double> cells(rows * columns);
  for (int stop = 0; stop < std::ssize(problem.stops); ++stop) fill(stop, &cells[stop * columns]);
  return columns == 1 ? array_of(std::move(cells), {rows})
                      : array_of(std::move(cells), {rows, columns});
}

nb::object positions_array(const Problem& problem) {
  if (!problem.has_positions) return nb::none();
  return stop_table(problem, 2, [&problem](int stop, double* row) {
    row[0] = problem.stops[stop].position.x;
    row[1] = problem.stops[stop].position.y;
  });
}

nb::object windows_array(const Problem& problem) {
  return stop_table(problem, 2, [&problem](int stop, double* row) {
    row[0] = windows_of(problem, stop).front().earliest;
    row[1] = windows_of(problem, stop).back().latest;
  });
}

nb::object service_array(const Problem& problem) {
  return stop_table(problem, 1,
                    [&problem](int stop, double* row) { *row = problem.stops[stop].service; });
}

nb::object demands_array(const Problem& problem) {
  return stop_table(problem, load_dimensions(problem), [&problem](int stop, double* row) {
    std::ranges::copy(demand_of(problem, stop), row);
  });
}

nb::object pickups_array(const Problem& problem) {
  return stop_table(problem, load_dimensions(problem), [&problem](int stop, double* row) {
    std::ranges::copy(details_of(problem, stop).pickup, row);
  });
}

nb::object matrix_view(const Problem& problem, const std::vector<double>& cells, std::size_t side) {
  return cells.empty() ? nb::none() : view_of(cells.data(), {side, side}, nb::find(problem));
}

nb::object dump_profiles(const Problem& problem) {
  nb::list profiles;
  for (const Profile& profile : problem.profiles) {
    const auto view = [&](const std::vector<double>& cells) {
      return matrix_view(problem, cells, profile.locations);
    };
    nb::list periods;
    for (const Period& period : profile.periods) {
      periods.append(record_class("Period")(period.start, view(period.durations)));
    }
    profiles.append(record_class("Profile")(
        nb::arg("name") = dump(profile.name), nb::arg("durations") = view(profile.durations),
        nb::arg("distances") = view(profile.distances), nb::arg("costs") = view(profile.costs),
        nb::arg("periods") = nb::tuple(nb::handle(periods))));
  }
  return nb::tuple(nb::handle(profiles));
}

nb::object dump_stops(const Problem& problem) {
  nb::list stops;
  for (int index = 0; index < std::ssize(problem.stops); ++index) {
    const Stop& stop = problem.stops[index];
    StopDetails details = details_of(problem, index);
    if (details.demand.empty() && stop.demand != 0) details.demand = {stop.demand};
    if (details.windows.empty() && (stop.window.earliest != 0 || stop.window.latest != kNoLimit)) {
      details.windows = {stop.window};
    }
    const nb::dict fields = dump_fields(details);
    fields["position"] = problem.has_positions ? dump(stop.position) : nb::none();
    fields["service"] = stop.service;
    stops.append(record_class("Stop")(**fields));
  }
  return nb::tuple(nb::handle(stops));
}

nb::object dump_ids(const Problem& problem) {
  std::vector<std::string> ids(problem.stops.size());
  for (int stop = 0; stop < std::ssize(ids); ++stop) ids[stop] = stop_id(problem, stop);
  return dump(ids);
}

/// A column of descriptions, and one for each of the note headers.
nb::object dump_texts(const Problem& problem) {
  std::vector columns(1 + problem.note_headers.size(),
                      std::vector<std::string>(problem.stops.size()));
  for (std::size_t stop = 0; stop < problem.details.size(); ++stop) {
    const StopDetails& details = problem.details[stop];
    columns[0][stop] = details.description;
    for (std::size_t note = 0; note < details.notes.size(); ++note) {
      columns.at(note + 1)[stop] = details.notes[note];
    }
  }
  return dump(columns);
}

/// By its key, a column for each rule of who serves what that the problem has.
nb::dict dump_remarks(const Problem& problem) {
  nb::dict columns;
  for (const StopRemark& remark : stop_remarks(problem)) {
    std::vector<std::string> texts(problem.stops.size());
    for (int stop = 0; stop < std::ssize(texts); ++stop) texts[stop] = remark.text_of(stop);
    columns[dump(remark.key)] = dump(texts);
  }
  return columns;
}

/// None stands for all stops.
std::vector<int> stop_indices(const Problem& problem, const nb::dict& keywords, const char* name) {
  std::vector<int> stops(problem.stops.size());
  std::iota(stops.begin(), stops.end(), 0);
  if (!keywords[name].is_none()) load_keyword(keywords, name, stops);
  for (const int stop : stops) {
    if (stop >= 0 && stop < std::ssize(problem.stops)) continue;
    Where{name}.refuse(fmt::format("stops from 0 to {}", problem.stops.size() - 1), dump(stop));
  }
  return stops;
}

nb::tuple travel_tables(const Problem& problem, const nb::dict& keywords) {
  const std::vector<int> from = stop_indices(problem, keywords, "origins");
  const std::vector<int> to = stop_indices(problem, keywords, "destinations");
  int profile = 0;
  load_keyword(keywords, "profile", profile);
  const auto profiles = std::max<std::ptrdiff_t>(1, std::ssize(problem.profiles));
  if (profile < 0 || profile >= profiles) {
    Where{"profile"}.refuse(fmt::format("from 0 to {}", profiles - 1), dump(profile));
  }
  LegTable table = without_gil([&] { return leg_table(problem, profile, from, to); });
  return nb::make_tuple(array_of(std::move(table.durations), {from.size(), to.size()}),
                        array_of(std::move(table.distances), {from.size(), to.size()}));
}

Problem with_roads(Problem problem, const nb::dict& keywords) {
  const RoadSources sources = road_sources_from(keywords);
  BackgroundCall job;
  job.run([&] {
    use_roads(problem, sources, {.interrupt = &job.stop, .on_notice = BackgroundCall::post_notice});
  });
  return problem;
}

/// The other problem must have the same stops at the same positions.
Problem with_roads_of(Problem problem, const Problem& other) {
  problem.roads = other.roads;
  problem.warnings = other.warnings;
  return problem;
}

template <auto Member>
nb::object dump_member(const Problem& problem) {
  return dump(problem.*Member);
}

}  // namespace

void bind_problem(nb::module_& module) {
  nb::class_<Problem>(module, "Problem")
      .def("changed", changed)
      .def("size", [](const Problem& problem) { return problem.stops.size(); })
      .def("name", dump_member<&Problem::name>)
      .def("capacity", dump_member<&Problem::capacity>)
      .def("vehicles", dump_member<&Problem::vehicles>)
      .def("round", dump_member<&Problem::round>)
      .def("depots", dump_member<&Problem::depots>)
      .def("note_headers", dump_member<&Problem::note_headers>)
      .def("load_names", dump_member<&Problem::load_names>)
      .def("warnings", dump_member<&Problem::warnings>)
      .def("shipments", dump_member<&Problem::shipments>)
      .def("fleet", dump_member<&Problem::fleet>)
      .def("geography", dump_member<&Problem::geography>)
      .def("optional_stops", dump_member<&Problem::optional_stops>)
      .def("traffic", dump_member<&Problem::traffic>)
      .def("incompatible_goods", dump_member<&Problem::incompatible_goods>)
      .def("relations", dump_member<&Problem::relations>)
      .def("wishes", dump_member<&Problem::wishes>)
      .def("now", dump_member<&Problem::now>)
      .def("profiles", dump_profiles)
      .def("stops", dump_stops)
      .def("ids", dump_ids)
      .def("texts", dump_texts)
      .def("remarks", dump_remarks)
      .def("positions", positions_array)
      .def("windows", windows_array)
      .def("service", service_array)
      .def("demands", demands_array)
      .def("pickups", pickups_array)
      .def("matrix",
           [](const Problem& problem) {
             return matrix_view(problem, problem.matrix, problem.stops.size());
           })
      .def("with_roads", with_roads)
      .def("with_roads_of", with_roads_of)
      .def("travel", travel_tables)
      .def("pickled", [](const Problem& problem) {
        const std::string bytes = pickled(problem);
        return nb::bytes(bytes.data(), bytes.size());
      });
  module.def("build", [](const nb::dict& keywords) { return changed({}, keywords); });
  module.def("unpickled", [](const nb::bytes& bytes) {
    return unpickled({bytes.c_str(), bytes.size()});
  });
}

}  // namespace parcelate::python
