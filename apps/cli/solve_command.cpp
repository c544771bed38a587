#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "api/outputs.hpp"
#include "base/cores.hpp"
#include "base/deadline.hpp"
#include "base/wait_limit.hpp"
#include "cli/command.hpp"
#include "cli/console/console.hpp"
#include "cli/console/summary.hpp"
#include "cli/interrupt.hpp"
#include "cli/preflight.hpp"
#include "cli/roads.hpp"
#include "cli/saved_plan.hpp"
#include "day/planning.hpp"
#include "io/write/writers.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/roads.hpp"
#include "roads/use_roads.hpp"
#include "solve/solve.hpp"

namespace parcelate::cli {
namespace {

/// The time that checking and writing the outputs, and leaving the process, may take.
double seconds_to_finish(const Command& command, const Problem& problem) {
  constexpr double kExitPerStop = 0.05e-6;
  double seconds = 0.002 + kExitPerStop * static_cast<double>(problem.stops.size());
  seconds += seconds_to_summarise(problem);
  for (const std::filesystem::path& output : command.outputs) {
    seconds += seconds_to_write(problem, output);
  }
  return wall_seconds_for(seconds);
}

/// What is left for `solve` of the limit on the whole process. The default limit is meant for the
/// search, so the time that went on `fetching` roads is added to it.
std::optional<double> search_limit(const Command& command, const Problem& problem,
                                   double fetching) {
  const Options& options = command.options;
  if (!options.time_limit && (options.iterations || options.parameters.patience))
    return std::nullopt;
  const double limit = options.time_limit.value_or(default_time_limit(problem) + fetching);
  return std::max(0.0, limit - seconds_to_finish(command, problem));
}

void record_if_better(std::vector<Progress>& trace, const Progress& progress) {
  if (trace.empty() || std::tie(progress.unserved, progress.cost) <
                           std::tie(trace.back().unserved, trace.back().cost)) {
    trace.push_back(progress);
  }
}

/// One file that fails does not keep the plan from the others.
void write_files(const Command& command, const Problem& problem, const Plan& plan,
                 const std::vector<Progress>& trace) {
  std::string failures;
  bool roads_failed = false;
  const auto attempt = [&](const std::filesystem::path& path,
                           const std::function<void()>& write_one) {
    try {
      write_one();
    } catch (const InputError& error) {
      failures.append(failures.empty() ? "" : "; ").append(error.what());
    } catch (const RoadError& error) {
      roads_failed = true;
      failures += fmt::format("{}{} is not written: {}", failures.empty() ? "" : "; ",
                              path.string(), error.what());
    }
  };
  for (const std::filesystem::path& output : command.outputs) {
    attempt(output, [&] { write(problem, plan, output, command.lists); });
  }
  if (command.trace)
    attempt(*command.trace, [&trace, path = *command.trace] { write_trace(trace, path); });
  if (roads_failed) throw RoadError(failures);
  if (!failures.empty()) throw InputError(failures);
}

bool misses_required_stop(const Problem& problem, const Plan& plan) {
  return !problem.optional_stops &&
         std::ranges::any_of(omissions_of(problem, without_settled(problem, plan.unserved)),
                             [](const Omission& missed) { return missed.prize <= 0; });
}

}  // namespace

Status run_solve(const Command& command) {
  for (const std::filesystem::path& output : command.outputs) plan_format(output);
  if (command.trace) require_csv_ending(*command.trace);
  Console console(command);
  const std::shared_ptr<MapFile> map = open_map(command);
  const Clock::time_point started = command.options.started.value_or(Clock::now());
  const WaitLimit for_addresses(WaitLimit::after(started, command.options.time_limit));
  sheets::Survey survey;
  Problem problem = preflight(command, console, command.day.draft ? &survey : nullptr);
  std::optional<day::Planning> planning;
  if (command.day.draft)
    planning.emplace(problem, survey, *command.day.draft, command.day.from_scratch);
  const double looking_up = command.reading.geocoder ? seconds_since(started) : 0;
  for (const std::filesystem::path& output : command.outputs) require_plan_format(problem, output);

  std::vector<Progress> trace;
  Options options = command.options;
  if (command.plan)
    options.initial = read_given_plan(command, problem, *command.plan, console).plan;
  if (planning) options.initial = planning->start();
  options.interrupt = &catch_interrupts();
  console.search_begins(search_limit(command, problem, 0).value_or(kNoLimit));
  if (!options.iterations) options.iterations = default_iterations(problem, options);
  if (const RoadSources roads = roads_for(command, problem); roads.map) {
    // Preparing a map may take an hour, but only once, so it is no part of the time limit.
    prepare_map(problem, roads, road_options(console, options.interrupt));
    options.started = started + std::chrono::duration_cast<Clock::duration>(
                                    std::chrono::duration<double>(map->seconds_preparing()));
  }
  const WaitLimit for_roads(
      WaitLimit::after(options.started.value_or(started), options.time_limit, stop_count(problem)));
  const Clock::time_point connecting = Clock::now();
  connect_for_search(command, problem, console, options.interrupt);
  // The map's own engines are no slower than the machine, so a late run waits for them.
  const WaitLimit for_search(problem.roads && problem.roads->is_own() ? WaitLimit::kNever
                                                                      : WaitLimit::current());
  options.time_limit =
      search_limit(command, problem, looking_up + (problem.roads ? seconds_since(connecting) : 0));
  options.on_notice = [&console](const std::string& message) { console.notice(message); };
  options.on_progress = [&](const Progress& progress) {
    console.progress(progress);
    if (command.trace) record_if_better(trace, progress);
  };
  const PlanWatcher write_so_far = [&](const Plan& so_far) {
    planning ? planning->write(so_far, command.day.planned)
             : write(problem, so_far, command.outputs.at(0));
    console.plan_so_far_is_written();
  };
  const Plan plan = solve_with({}, problem, options, command.for_service ? write_so_far : nullptr);
  console.clear_progress();
  if (*options.interrupt) console.notice("interrupted; keeping the best plan so far");
  write_files(command, problem, plan, trace);
  if (planning) planning->write(plan, command.day.planned);

  const double seconds = seconds_since(started);
  console.plan_is_written(plan, seconds);
  summarise(problem, plan, console);
  summarise_present(problem, plan, console);
  if (options.initial) summarise_changes(problem, *options.initial, plan, console);
  if (problem.roads && problem.roads->on_demand()) {
    console.summary("Road pairs", std::to_string(problem.roads->pairs()));
  }
  console.summary("Iterations", std::to_string(plan.iterations));
  console.summary("Time", fmt::format("{:.2f} s", seconds));
  return misses_required_stop(problem, plan) ? Status::infeasible : Status::ok;
}

}  // namespace parcelate::cli
