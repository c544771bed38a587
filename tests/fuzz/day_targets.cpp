#include <optional>
#include <string>
#include <vector>

#include "day/best_place.hpp"
#include "day/driver_view.hpp"
#include "day/marks.hpp"
#include "day/planning.hpp"
#include "day/reading.hpp"
#include "day/views.hpp"
#include "fuzz/steps.hpp"
#include "fuzz/targets.hpp"
#include "io/present.hpp"
#include "io/sheet/cell/numbers.hpp"
#include "io/sheet/cell/times.hpp"
#include "io/sheet/read_sheet.hpp"

namespace parcelate::test {
namespace {

day::Reading read_for_planner(const std::string& orders, const std::string& fleet) {
  day::Reading reading{.kind = "sheet", .has_fleet_file = !fleet.empty()};
  const ReadOptions options{
      .depot = Point{11, 48},
      .on_notice = [&reading](const std::string& notice) { reading.notices.push_back(notice); }};
  std::optional<SheetSource> vehicles;
  if (!fleet.empty()) vehicles = SheetFile{"fleet", fleet};
  try {
    reading.problem =
        read_sheet(SheetFile{"orders", orders}, options, vehicles, {}, &reading.survey);
  } catch (const InputError& error) {
    if (!reading.survey.lists_error) reading.errors.emplace_back(error.what());
  }
  return reading;
}

std::string tables_of(const std::string& bytes, bool is_fleet) {
  if (bytes.empty()) return "";
  std::string tables = editable_tables({"sheet", bytes}, {.on_notice = ignore_notice}, is_fleet);
  require_json(tables);
  return tables;
}

/// What the planner is told of the problem, without the warnings, which name a sheet's tab.
std::string as_shown(day::Reading reading) {
  if (!reading.problem) return "";
  Problem& problem = *reading.problem;
  if (problem.fleet.size() > kLargestSolved) return "a large fleet";
  problem.warnings.clear();
  day::list_fleet(problem);
  return day::problem_json(problem, day::Keys(problem, reading.survey), reading.survey);
}

/// A day of like vehicles whose orders lack ids, and one with most rules.
const std::vector<day::Reading>& days_for_drafts() {
  static const std::vector<day::Reading> days{
      read_for_planner("lat,lon\n48.1,11.1\n48.2,11\n48.1,11\n", ""),
      read_for_planner("id,lat,lon,Demand,To,Late OK (min),Pickup lat,Pickup lon,Max ride time\n"
                       "a,48.1,11.1,3,12:00,15,,,\nb,48.2,11,3,,,,,\nc,48.1,11,2,,,,,\n"
                       "s,48.2,11.1,1,14:00,,48.1,11.2,90\n",
                       "id,Capacity,Shift,Max trips,Break,Break window,Break after driving\n"
                       "van,4,08:00-17:00,3,30,11:00-14:00,1:00\n1,9,08:00-17:00,1,,,\n")};
  return days;
}

void show_draft(Problem problem, const sheets::Survey& survey, const fs::path& file) {
  day::list_fleet(problem);
  const day::Keys keys(problem, survey);
  day::Draft draft = day::read_draft(problem, keys, file);
  const day::WithFacts facts(problem, draft.marks);
  day::place_additions(problem, draft);
  require_json(day::view_json(problem, keys, draft, {.repeats_draft = true}));
  require_json(day::comparison_json(problem, keys, {}, draft.plan));
  PageData for_driver;
  for_driver.open('{');
  day::add_driver_members(problem, day::review_briefly(problem, draft.plan), 0, for_driver);
  for_driver.close('}');
  require_json(for_driver.json());
}

void plan_from_draft(const day::Reading& reading, const fs::path& file) {
  Problem problem = reading.problem.value();
  const day::Planning planning(problem, reading.survey, file, false);
  const fs::path next = workshop() / "draft.json";
  planning.write(solve(problem, {.iterations = 10, .threads = 1, .initial = planning.start()}),
                 next);
  demand_that(accepts([&] { show_draft(reading.problem.value(), reading.survey, next); }),
              "a draft that was written can be shown");
}

struct FlagValues {
  ReadOptions reading{.depot = Point{11, 48}, .on_notice = ignore_notice};
  std::optional<std::string> now;
  std::vector<std::string> out_of_service;

  /// False for a value that the program would refuse at once.
  bool take(std::string_view line) try {
    const std::string flag = take_part(line, '=');
    if (flag == "traffic") return sheets::add_rush_hour(line, reading.traffic);
    if (flag == "shift") return (reading.shift = sheets::to_shift(line)).has_value();
    if (flag == "depot") reading.depot = sheets::to_point(line);
    if (flag == "now") now = line;
    if (flag == "out-of-service") out_of_service.emplace_back(line);
    if (flag == "column") {
      std::string field = take_part(line, '=');
      reading.more_columns.emplace_back(std::move(field), line);
    }
    return true;
  } catch (const sheets::BadCell&) {
    return false;
  }
};

}  // namespace

bool fuzz_tables(std::string_view bytes) {
  const std::string orders = take_part(bytes);
  const std::string fleet(bytes);
  const day::Reading reading = read_for_planner(orders, fleet);
  require_json(day::reading_json(reading));
  const std::string shown = as_shown(reading);
  const bool has_tables = accepts([&] {
    const day::Reading again = read_for_planner(tables_of(orders, false), tables_of(fleet, true));
    demand_that(as_shown(again) == shown, "the tables read as their files do");
  });
  demand_that(has_tables || !reading.problem, "files that can be read can be edited");
  return reading.problem.has_value();
}

bool fuzz_draft(std::string_view bytes) {
  const fs::path file = workshop().file("input", bytes);
  bool accepted = false;
  for (const day::Reading& reading : days_for_drafts()) {
    accepted |= accepts([&] {
      show_draft(reading.problem.value(), reading.survey, file);
      if (goes_on(4, bytes)) plan_from_draft(reading, file);
    });
  }
  return accepted;
}

bool fuzz_flags(std::string_view bytes) {
  const bool is_solved = goes_on(16, bytes);
  FlagValues flags;
  while (!bytes.empty()) {
    if (!flags.take(take_part(bytes, '\n'))) return false;
  }
  const auto use = [&](Problem problem) {
    if (flags.now) problem.now = moment_in(problem, *flags.now);
    take_out_of_service(flags.out_of_service, problem);
    if (is_solved) solve_and_write(problem);
  };
  const SheetFile orders{"orders", "id,lat,lon,Crates,From,To\na,48.1,11.1,2,8:00,12:00\n"};
  static const fs::path with_timestamps = workshop().file(
      "timestamps.json", R"({"vehicles":[{"id":1,"start":[11,48],"time_window":[1896120000,)"
                         R"(1896240000]}],"jobs":[{"id":1,"location":[11.1,48.1]}]})");
  const bool fits_sheet = accepts([&] { use(read_sheet(orders, flags.reading)); });
  return accepts([&] { use(read(with_timestamps, {.traffic = flags.reading.traffic})); }) ||
         fits_sheet;
}

}  // namespace parcelate::test
