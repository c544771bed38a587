#include <fmt/core.h>

#include <charconv>
#include <cstdint>
#include <limits>
#include <string>
#include <system_error>

#include "cli/flags.hpp"
#include "io/write/arrival_band.hpp"

namespace parcelate::cli {
namespace {

constexpr Names<Preset, 2> kPresets{{{"default", Preset::standard}, {"paper", Preset::paper}}};
constexpr Names<Objective, 2> kObjectives{
    {{"distance", Objective::distance}, {"vehicles", Objective::vehicles}}};
constexpr const char* kMethod = "Method";
constexpr const char* kPlanningAgain = "Planning again";
constexpr const char* kWishes = "Wishes";
constexpr const char* kMeasures = "Wishes, whose measures are then stated";

Flags add_subcommand(Flags& program, const std::string& name, const std::string& help,
                     Status (*run)(const Command&), Command& command) {
  Flags flags = program.subcommand(name, help, [&command, run] { command.run = run; });
  flags.path("INPUT", "", "The problem, whose format is told by its content; - is stdin",
             [&command](const std::string& path) { command.input = path; });
  flags.toggle("-q,--quiet", command.quiet, true,
               "Print nothing to stderr but errors and warnings");
  add_reading_flags(flags, command);
  add_worker_flags(flags, command);
  return flags;
}

void add_output_flag(Flags& flags, Command& command, const std::string& help) {
  flags.path(
      "-o,--output", "FILE", help,
      [&command](const std::string& path) { command.outputs.emplace_back(path); },
      Flags::Repeat::adds);
}

void add_band_flag(Flags& flags, ListOptions& lists) {
  flags.add("--arrival-band", "MINUTES", "How wide the arrival times for customers are (60)",
            kBandMinutes.describe(), [&lists](const std::string& text) {
              const double minutes = to_number(text).value_or(0);
              lists.arrival_band = 60 * minutes;
              return kBandMinutes.contains(minutes);
            });
}

/// The flags that `solve`, `cluster` and `fleet-size` share.
void add_run_flags(Flags& flags, Command& command, const std::string& output_help) {
  add_output_flag(flags, command, output_help);
  Options& options = command.options;
  flags.number("--threads", "N", options.threads, allowed::kThreads,
               "Threads to run (the cores that the process may use)");
  flags.add("--seed", "N", "Seed of the random choices (1)",
            fmt::format("a whole number from 0 to {}", std::numeric_limits<std::uint64_t>::max()),
            [&options](const std::string& text) {
              const char* end = text.data() + text.size();
              const auto parsed = std::from_chars(text.data(), end, options.seed);
              return parsed.ec == std::errc() && parsed.ptr == end;
            });
  flags.choice("--preset", options.preset, kPresets,
               "Our settings, or those of the published method (default)");
}

void add_draft_flags(Flags flags, DayFlags& day) {
  flags.path("--draft", "", "", [&day](const std::string& path) { day.draft = path; });
  flags.path("--planned", "", "", [&day](const std::string& path) { day.planned = path; });
  flags.toggle("--from-scratch", day.from_scratch, true, "");
}

void add_day(Flags& program, Command& command) {
  Flags flags = add_subcommand(program, "day", "", run_day, command);
  add_now_flags(flags, command.present);
  add_wish_flags(flags, command.wishes);
  flags.path(
      "--option", "", "",
      [&command](const std::string& flag) { command.day.options.push_back(flag); },
      Flags::Repeat::adds);
}

void add_solve(Flags& program, Command& command) {
  Flags flags = add_subcommand(program, "solve", "Plan routes", run_solve, command);
  add_run_flags(flags, command,
                "Write the plan as .sol, .json, .csv, .xlsx, .geojson or .html; - is stdout; "
                "may be repeated");
  add_band_flag(flags, command.lists);
  flags.number("--time-limit", "S", command.options.time_limit, allowed::kTimeLimit,
               "Seconds for the whole run (one per 100 stops, from 1 to 120)");
  flags.number("--iterations", "N", command.options.iterations, allowed::kIterations,
               "Search steps; without a time limit the plan is repeatable (no limit)");
  flags.path("--trace", "FILE.csv",
             "Write a row for the first plan and each round that improves it",
             [&command](const std::string& path) { command.trace = path; });
  flags.choice("--objective", command.options.objective, kObjectives,
               "The least cost, or first the fewest vehicles (distance)");
  flags.path("--initial", "PLAN", "Start from this plan, and mend what no longer fits",
             [&command](const std::string& path) { command.plan = path; });
  add_now_flags(flags.group(kPlanningAgain), command.present);
  add_wish_flags(flags.group(kWishes), command.wishes);
  add_draft_flags(flags.hidden(), command.day);
  add_clustering_flags(flags.group(kMethod), command.options.parameters);
  add_search_flags(flags.group(kMethod), command.options.parameters);
}

void add_check(Flags& program, Command& command) {
  Flags flags = add_subcommand(program, "check", "Recompute a plan and list what it breaks",
                               run_check, command);
  flags.path("PLAN", "", "The plan, as .sol, JSON or the drivers' lists; - is stdin",
             [&command](const std::string& path) { command.plan = path; });
  add_now_flags(flags.group(kPlanningAgain), command.present);
  add_wish_flags(flags.group(kMeasures), command.wishes);
  // The service has the verdict written as JSON.
  flags.hidden().path("--output", "", "",
                      [&command](const std::string& path) { command.outputs = {path}; });
}

void add_cluster(Flags& program, Command& command) {
  Flags flags =
      add_subcommand(program, "cluster", "Split the stops into clusters", run_cluster, command);
  add_run_flags(flags, command,
                "Write each stop's cluster as .csv, or a map as .html; - is stdout");
  add_clustering_flags(flags.group(kMethod), command.options.parameters);
}

void add_report(Flags& program, Command& command) {
  Flags flags = add_subcommand(program, "report", "Show a saved plan on a page, or as lists",
                               run_report, command);
  flags.path("PLAN", "", "The plan, as .sol, JSON or the drivers' lists; - is stdin",
             [&command](const std::string& path) { command.plan = path; });
  add_output_flag(flags, command,
                  "Write .html, or any other format of solve; - is the page on stdout; "
                  "may be repeated");
  add_band_flag(flags, command.lists);
  flags.toggle("--allow-violations", command.allow_violations, true,
               "Show a plan that breaks rules too, with each marked at its stop");
  add_now_flags(flags.group(kPlanningAgain), command.present);
  add_wish_flags(flags.group(kMeasures), command.wishes);
}

void add_compare(Flags& program, Command& command) {
  Flags flags =
      add_subcommand(program, "compare", "Tell how two plans differ", run_compare, command);
  flags.path("BEFORE", "", "A plan, as .sol, JSON or the drivers' lists; it may break rules",
             [&command](const std::string& path) { command.plan = path; });
  flags.path("AFTER", "", "The plan to set against it",
             [&command](const std::string& path) { command.second_plan = path; });
  add_output_flag(flags, command, "Write the comparison as .json; - is stdout");
  add_now_flags(flags.group(kPlanningAgain), command.present);
}

void add_fleet_size(Flags& program, Command& command) {
  Flags flags = add_subcommand(program, "fleet-size", "Tell how many vehicles are needed",
                               run_fleet_size, command);
  add_run_flags(flags, command,
                "Write the plot as .svg, the table as .csv or .xlsx, or both as .html; - is CSV on "
                "stdout; may be repeated");
  flags.add("--sizes", "LIST", "The numbers of vehicles to try (those near the number needed)",
            "up to 100 whole numbers from 1 to 100000, such as 4-9 or 10,15,20",
            [&command](const std::string& text) { return take_sizes(text, command.sizes); });
  flags.number("--time-limit", "S", command.options.time_limit, allowed::kTimeLimit,
               "Seconds for each size (one per 100 stops, from 1 to 120)");
  flags.number("--iterations", "N", command.options.iterations, allowed::kIterations,
               "Search steps for each fleet; without a time limit the table is repeatable");
}

void add_geocode(Flags& program, Command& command) {
  Flags flags = program.subcommand("geocode", "Write an order sheet back with coordinates",
                                   [&command] { command.run = run_geocode; });
  flags.path("INPUT", "", "The order sheet; - is stdin",
             [&command](const std::string& path) { command.input = path; });
  flags.toggle("-q,--quiet", command.quiet, true, "Print nothing to stderr but errors");
  add_output_flag(flags, command, "Write the sheet as .csv or .xlsx; may be repeated (stdout)");
  add_map_flag(flags, command.reading.roads, "Look addresses up in this OpenStreetMap extract");
  add_geocoder_flags(flags, command.reading);
  add_order_layout_flags(flags, command.reading);
}

}  // namespace

void add_subcommands(Flags program, Command& command) {
  add_solve(program, command);
  add_check(program, command);
  add_cluster(program, command);
  add_report(program, command);
  add_compare(program, command);
  add_fleet_size(program, command);
  add_geocode(program, command);
  add_serve(program, command);
  add_day(program, command);
  add_vroom(program, command);
}

}  // namespace parcelate::cli
