#include "fuzz/targets.hpp"

#include <optional>
#include <tuple>
#include <vector>

#include "api/outputs.hpp"
#include "check/review/comparison.hpp"
#include "fuzz/steps.hpp"
#include "io/benchmark/readers.hpp"
#include "io/json/readers.hpp"
#include "io/lists/read_lists.hpp"
#include "io/sheet/read_sheet.hpp"
#include "roads/engines/protocol.hpp"
#include "roads/server_address.hpp"
#include "support/archives.hpp"

namespace parcelate::test {
namespace {

template <Problem (*Read)(Scanner&)>
bool fuzz_text(std::string_view bytes) {
  return accepts([bytes] {
    Scanner in(workshop().file("input", bytes));
    solve_and_write(Read(in));
  });
}

Problem read_usual_vrplib(Scanner& in) {
  return read_vrplib(in, std::nullopt);
}

Problem read_any_json(Scanner& in) {
  if (!starts_json(in.rest())) throw InputError("no JSON");
  return read_json(in, {.on_notice = ignore_notice});
}

/// A plain one, one with a fleet, a shipment and ids, one whose plans' times count, and that one
/// later in its day.
const std::vector<Problem>& problems_for_plans() {
  static const std::vector<Problem> problems = [] {
    Problem plain{.capacity = 5, .round = Rounding::dimacs};
    for (const double x : {0, 3, 4, -2, 7}) plain.stops.push_back({{x, 1}, x > 0 ? 2.0 : 0.0});
    Problem rich{.stops = plain.stops, .round = plain.round};
    rich.stops[2].demand = rich.stops[4].demand = 0;
    rich.details = {{}, {.id = "a"}, {.id = "7"}, {.id = "3", .prize = 9}, {.id = "7"}};
    rich.shipments = {{2, 4, {1}}};
    rich.fleet = {{.capacity = {2}, .rates = {.per_distance = 1.5}}, {.id = "van", .end = {}}};
    Problem day = rich;
    day.details[1].due = day.details[1].per_late_time = 1;
    day.shipments[0].max_ride_time = 30;
    day.fleet[0].max_trips = 3;
    day.fleet[0].driving_break = {.after = 10, .duration = 2};
    day.traffic = {{5, 2}};
    Problem begun = day;
    begun.now = 8;
    begun.details[1].status = Status::done;
    begun.details[1].done_at = 5;
    begun.details[3].status = Status::failed;
    begun.fleet[0].breaks = {{.id = "1", .windows = {{0, 90}}, .duration = 1}};
    begun.fleet[1].out_of_service = true;
    return std::vector{plain, rich, day, begun};
  }();
  return problems;
}

/// Whatever it breaks, it can be shown and compared, and the search can start from it.
void use_any_plan(const Problem& problem, const Plan& plan) {
  const Review shown = review(problem, plan);
  for (const char* name : {"shown.json", "shown.csv"}) write(problem, shown, workshop() / name);
  demand_that(compare(problem, shown, shown).moved.empty(), "a plan is like itself");
  solve_and_write(problem, plan);
}

template <Plan (*Read)(const Problem&, Scanner&), bool IsJson>
bool fuzz_plan(std::string_view bytes) {
  const fs::path path = workshop().file("input", bytes);
  bool accepted = false;
  for (const Problem& problem : problems_for_plans()) {
    accepted |= accepts([&] {
      Scanner in(path);
      if (starts_json(in.rest()) != IsJson) throw InputError("another format");
      const Plan plan = Read(problem, in);
      if (check(problem, plan).violations.empty()) write(problem, plan, workshop() / "plan.json");
      use_any_plan(problem, plan);
    });
  }
  return accepted;
}

bool fuzz_lists(std::string_view bytes) {
  bool accepted = false;
  for (const Problem& problem : problems_for_plans()) {
    accepted |= accepts([&] {
      if (!lists::starts_lists(bytes)) throw InputError("another format");
      std::vector<std::string> warnings;
      use_any_plan(problem, lists::read_lists(problem, "lists", bytes, warnings));
    });
  }
  return accepted;
}

bool fuzz_orders(const std::string& orders, const std::string& fleet) {
  ReadOptions options{.depot = Point{11, 48}, .on_notice = ignore_notice};
  if (orders.size() % 2 == 0 && fleet.empty()) options.shift = TimeWindow{8 * 3600, 30 * 3600};
  std::optional<SheetSource> vehicles;
  if (!fleet.empty()) vehicles = SheetFile{"fleet", fleet};
  const std::string bytes = orders + fleet;
  return accepts([&] {
    if (goes_on(31, bytes) && !starts_sheet(orders, options)) throw InputError("no sheet");
    const Problem problem = read_sheet(SheetFile{"orders", orders}, options, vehicles);
    if (!goes_on(64, bytes)) return;
    const std::optional<Plan> plan = solve_and_write(problem);
    if (!plan || !goes_on(256, bytes)) return;
    for (const char* name : {"plan.xlsx", "plan.html"}) write(problem, *plan, workshop() / name);
  });
}

/// The orders, and then perhaps the fleet.
bool fuzz_sheet(std::string_view bytes) {
  const std::string orders = take_part(bytes);
  return fuzz_orders(orders, std::string(bytes));
}

/// Changes to a zip archive would only break its checksums, so the input is the parts themselves.
bool fuzz_xlsx(std::string_view bytes) {
  std::map<std::string, std::string> parts;
  for (const char* name : {"xl/sheet.xml", "xl/texts.xml", "xl/styles.xml", "xl/workbook.xml",
                           "xl/_rels/workbook.xml.rels"}) {
    parts[name] = take_part(bytes);
  }
  return fuzz_orders(zip_of(parts, workshop() / "input", ZIP_CM_STORE), "");
}

bool fuzz_ods(std::string_view bytes) {
  return fuzz_orders(
      zip_of({{"content.xml", std::string(bytes)}}, workshop() / "input", ZIP_CM_STORE), "");
}

/// A server's answer, and then its URL. Nobody is contacted.
bool fuzz_osrm(std::string_view bytes) {
  const std::vector<Point> points{{7.4, 43.7}, {7.5, 43.8}};
  const HttpReply reply{.status = 200, .body = take_part(bytes)};
  const ServerAddress address("127.0.0.1", "the server");
  bool accepted = false;
  for (const auto& protocol : {osrm_protocol(address), valhalla_protocol(address, "auto", {}),
                               ors_protocol(address, "")}) {
    const auto answer = protocol->read("the server", reply);
    std::ignore = answer->refusal();
    accepted |= accepts([&] { std::ignore = answer->trips(2, 2); });
    accepted |= accepts([&] { std::ignore = answer->snap_distances(points); });
    accepted |= accepts([&] { std::ignore = answer->line(); });
  }
  accepts([&] { std::ignore = ors_protocol({bytes, "the server"}, "")->route(points); });
  return accepted;
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string, FuzzTarget> targets{
      {"vrplib", fuzz_text<read_usual_vrplib>},
      {"darp", fuzz_text<read_darp>},
      {"cordeau", fuzz_text<read_cordeau>},
      {"sartori", fuzz_text<read_sartori>},
      {"solomon", fuzz_text<read_solomon>},
      {"lilim", fuzz_text<read_lilim>},
      {"json", fuzz_text<read_any_json>},
      {"vroom", fuzz_vroom},
      {"request", fuzz_request},
      {"sol", fuzz_plan<read_sol, false>},
      {"json-plan", fuzz_plan<read_json_plan, true>},
      {"lists", fuzz_lists},
      {"sheet", fuzz_sheet},
      {"xlsx", fuzz_xlsx},
      {"ods", fuzz_ods},
      {"osrm", fuzz_osrm},
      {"address", fuzz_address},
      {"addressed-sheet", fuzz_addressed_sheet},
      {"geocoder", fuzz_geocoder},
      {"map", fuzz_map},
      {"tables", fuzz_tables},
      {"draft", fuzz_draft},
      {"flags", fuzz_flags}};
  return targets;
}

}  // namespace parcelate::test
