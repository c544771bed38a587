#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <variant>

#include "check/timetable.hpp"
#include "remote/batch.hpp"
#include "remote/delegates.hpp"
#include "solve/properties/any_problem.hpp"
#include "solve/solve.hpp"
#include "support/sound_plan.hpp"

namespace parcelate::test {

/// One way to search. None depends on the clock.
struct AnySearch {
  Options options;
  bool on_executor = false;
  /// It is interrupted when it has reported its progress so often.
  std::optional<int> interrupt_after;

  /// Like `solve_on`, but the plans so far can be watched.
  [[nodiscard]] Plan solve(const Problem& problem, const PlanWatcher& watch = {}) const {
    Plan plan = search(problem, watch);
    state_shown_times(problem, plan);
    return plan;
  }

 private:
  [[nodiscard]] Plan search(const Problem& problem, const PlanWatcher& watch) const {
    std::atomic<bool> interrupt = false;
    Options own = options;
    if (interrupt_after) {
      own.interrupt = &interrupt;
      own.on_progress = [&interrupt, left = *interrupt_after](const Progress&) mutable {
        if (--left <= 0) interrupt = true;
      };
    }
    if (!on_executor) return solve_with({}, problem, own, watch);
    // The search routes a failed batch itself, which would hide a fault.
    own.on_notice = [](const std::string& notice) {
      demand_that(notice.find("worker") == std::string::npos, "no notice that " + notice);
    };
    const Executor executor{.submit = [](const Executor::Request& request, const auto& done) {
      done({.batch = route_batch(std::get<std::string>(request))});
    }};
    const auto make_delegate = [&](const Deadline& limit) {
      return batch_delegate(executor, *own.threads, limit);
    };
    return solve_with({.make_delegate = make_delegate}, problem, own, watch);
  }
};

/// Small regions cut the routes, unless they hold eight of them.
inline AnySearch any_search(Random& random) {
  AnySearch search;
  Options& options = search.options;
  options.iterations = any_of(std::array{0, 1, 60, 60, 300, 300}, random);
  options.threads = random.between(1, 3);
  options.seed = random.next();
  options.objective = random.chance(0.3) ? Objective::vehicles : Objective::distance;
  options.parameters.method = static_cast<Clustering>(random.below(3));
  if (random.chance(0.5)) options.parameters.cluster_size = random.between(1, 12);
  if (random.chance(0.05)) options.time_limit = 0;
  search.on_executor = random.chance(0.35);
  if (random.chance(0.1)) search.interrupt_after = random.between(1, 5);
  return search;
}

/// Makes the plan's routes the vehicles' steps, and locks the first ones of most.
inline void take_as_steps(const Plan& plan, Problem& problem, Random& random) {
  for (Vehicle& vehicle : problem.fleet) vehicle.steps.clear();
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    Vehicle& vehicle = problem.fleet[vehicle_of(plan, route)];
    vehicle.steps = plan.routes[route];
    const auto steps = static_cast<int>(vehicle.steps.size());
    vehicle.locked = random.chance(0.7) ? random.between(0, steps) : 0;
    // A reload alone cannot be locked.
    if (vehicle.locked == 1 && vehicle.steps.front() < problem.depots) vehicle.locked = 2;
  }
}

}  // namespace parcelate::test
