#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "background_call.hpp"
#include "bindings.hpp"
#include "dump.hpp"
#include "io/read.hpp"
#include "io/sheet/cell/numbers.hpp"
#include "io/sheet/cell/times.hpp"
#include "io/sheet/entries.hpp"
#include "io/sheet/read_sheet.hpp"
#include "io/text/text_decoder.hpp"
#include "load.hpp"
#include "problem/validate.hpp"
#include "road_keywords.hpp"
#include "roads/address_lookup.hpp"
#include "roads/map/osrm_programs.hpp"
#include "traffic_keyword.hpp"

namespace parcelate::python {
namespace {

/// Text, a pair of texts, or a pair of seconds.
TimeWindow shift_from(nb::handle value) {
  const Where where{"shift"};
  std::string text;
  if (nb::isinstance<nb::str>(value)) {
    load(value, where, text);
  } else if (const nb::list ends = items_of(value, where);
             ends.size() == 2 && nb::isinstance<nb::str>(ends[0])) {
    std::string end;
    load(ends[0], where, text);
    load(ends[1], where, end);
    text += " to " + end;
  } else {
    TimeWindow seconds;
    load(ends, where, seconds);
    constexpr double kLatestHour = 48;
    if (seconds.latest <= kLatestHour)
      where.refuse("in seconds, or text such as 08:00-18:00", value);
    return seconds;
  }
  const std::optional<TimeWindow> shift = sheets::to_shift(text);
  if (!shift) where.refuse("two times, such as 08:00-18:00, 22:00-06:00 or 18:00-33:00", value);
  return *shift;
}

/// Latitude comes first, as on the command line. Text that holds no coordinates is an address.
void load_depot(nb::handle value, ReadOptions& options) {
  const Where where{"depot"};
  if (!nb::isinstance<nb::str>(value)) {
    Point given;
    load(value, where, given);
    options.depot = {.x = given.y, .y = given.x};
    return;
  }
  std::string text;
  load(value, where, text);
  try {
    options.depot = sheets::to_point(text);
  } catch (const sheets::BadCell&) {
    options.depot_address = text;
  }
}

void load_like_vehicles(const nb::dict& keywords, ReadOptions& options) {
  load_keyword(keywords, "vehicles", options.vehicles);
  load_keyword(keywords, "capacity", options.capacity);
  if (keywords.contains("shift")) options.shift = shift_from(keywords["shift"]);
  load_keyword(keywords, "trips", options.trips);
  if (double minutes = 0; load_keyword(keywords, "reload", minutes)) {
    options.reload_time = minutes * 60;
  }
  load_keyword(keywords, "wage", options.wage);
}

/// For `Problem.replace`, which takes these keywords in the forms and ranges that `read` does.
nb::dict fleet_options(const nb::dict& keywords) {
  ReadOptions options;
  load_like_vehicles(keywords, options);
  require_within("vehicles", options.vehicles.value_or(1), sheets::kFleetSize);
  require_within("trips", options.trips.value_or(1), allowed::kTrips);
  require_within("reload", options.reload_time.value_or(0) / 60, sheets::kReloadMinutes);
  require_within("wage", options.wage.value_or(0), sheets::kWage);
  nb::dict values;
  values["vehicles"] = dump(options.vehicles);
  values["shift"] = dump(options.shift);
  values["trips"] = dump(options.trips);
  values["reload_time"] = dump(options.reload_time);
  values["wage"] = dump(options.wage);
  return values;
}

ReadOptions read_options_from(const nb::dict& keywords, BackgroundCall& job) {
  ReadOptions options;
  options.on_notice = job.notices();
  load_keyword(keywords, "round", options.round);
  load_keyword(keywords, "speed", options.speed);
  load_keyword(keywords, "detour", options.detour);
  options.roads = road_sources_from(keywords);
  load_keyword(keywords, "profile", options.profile);
  load_keyword(keywords, "geocoder", options.geocoder);
  load_keyword(keywords, "geocoder_rate", options.geocoder_rate);
  validate_estimate(options);
  if (keywords.contains("depot")) load_depot(keywords["depot"], options);
  load_like_vehicles(keywords, options);
  if (keywords.contains("traffic")) options.traffic = traffic_from(keywords["traffic"]).traffic;
  load_keyword(keywords, "fleet", options.fleet);
  load_keyword(keywords, "tab", options.tab);
  load_keyword(keywords, "fleet_tab", options.fleet_tab);
  load_keyword(keywords, "strict", options.strict);
  std::map<std::string, std::vector<std::string>> columns;
  load_keyword(keywords, "columns", columns);
  for (const auto& [field, headers] : columns) {
    for (const std::string& header : headers) options.more_columns.emplace_back(field, header);
  }
  return options;
}

MemoryTable::Column column_from(nb::handle pair) {
  MemoryTable::Column column;
  load(pair[0], {"a header"}, column.header);
  const Where where{column.header};
  for (const nb::handle cell : pair[1]) {
    if (nb::isinstance<nb::float_>(cell)) {
      column.values.emplace_back(nb::cast<double>(cell));
    } else {
      std::string text;
      load(cell, {.parent = &where, .index = column.values.size()}, text);
      column.values.emplace_back(std::move(text));
    }
  }
  return column;
}

/// A DataFrame, which comes as pairs of a header and cells.
std::optional<SheetSource> table_from(const nb::dict& keywords, const char* keyword,
                                      const char* name) {
  if (!keywords.contains(keyword)) return std::nullopt;
  MemoryTable table{.name = name};
  for (const nb::handle pair : keywords[keyword]) table.columns.push_back(column_from(pair));
  return table;
}

SheetFile orders_in(const std::filesystem::path& path, const ReadOptions& options) {
  TextDecoder file(path);
  if (!starts_sheet(file.peek(has_vrplib_header), options)) {
    throw InputError(file.name() + ": fleet goes only with an order sheet, which this is not");
  }
  return {file.name(), file.take_bytes()};
}

Problem read_source(const nb::dict& keywords) {
  BackgroundCall job;
  const ReadOptions options = read_options_from(keywords, job);
  std::filesystem::path path;
  load_keyword(keywords, "source", path);
  std::optional<SheetSource> orders = table_from(keywords, "source_table", "orders");
  const std::optional<SheetSource> fleet = table_from(keywords, "fleet_table", "fleet");
  Problem problem;
  job.run([&] {
    if (fleet && !orders) orders = orders_in(path, options);
    const AddressLookup lookup =
        address_lookup(options, {.interrupt = &job.stop, .on_notice = options.on_notice});
    problem = orders ? read_sheet(*orders, options, fleet, lookup)
                     : read_without_roads(path, options, lookup);
    validate(problem);
  });
  return problem;
}

/// The plan's members, and its warnings.
nb::tuple read_plan_file(const Problem& problem, nb::handle file) {
  std::filesystem::path path;
  load(file, {"path"}, path);
  const SavedPlan saved = without_gil([&] { return read_saved_plan(problem, path); });
  return nb::make_tuple(dump_fields(saved.plan), dump(saved.warnings));
}

}  // namespace

void bind_read(nb::module_& module) {
  module.def("read", read_source);
  module.def("suggest_osrm", [](nb::handle value) {
    std::filesystem::path folder;
    load(value, {"folder"}, folder);
    OsrmPrograms::suggest(folder);
  });
  module.def("fleet_options", fleet_options);
  module.def("read_plan", read_plan_file, nb::arg(), nb::arg().none());
}

}  // namespace parcelate::python
