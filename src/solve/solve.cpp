#include "solve/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "base/cores.hpp"
#include "base/wait_limit.hpp"
#include "check/reasons/reasons.hpp"
#include "instance/instance.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/validate.hpp"
#include "solve/delegate.hpp"
#include "solve/first_pass/first_pass.hpp"
#include "solve/method.hpp"
#include "solve/replan/from_now.hpp"
#include "solve/replan/start.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

/// In seconds for each stop. A fleet makes it slower, and a choice of timetables far slower.
double checking_time(const Problem& problem) {
  if (uses_traffic(problem) || uses_driving_breaks(problem)) return 3e-5;
  if (needs_working_day(problem)) return 6e-6;
  return is_plain(problem) ? 6e-7 : 3e-6;
}

double time_limit_of(const Problem& problem, const Options& options) {
  const bool limited = options.iterations || options.parameters.patience;
  return options.time_limit.value_or(limited ? Deadline::kNever : default_time_limit(problem));
}

Budget whole_budget(const Problem& problem, const Options& options, Clock::time_point started,
                    bool own_router) {
  const double limit = time_limit_of(problem, options);
  const double slowness = is_plain(problem) ? 1 : needs_working_day(problem) ? 100 : 10;
  const double to_finish = wall_seconds_for(1e-3 + checking_time(problem) * stop_count(problem));
  const Deadline deadline(started, limit - to_finish, options.interrupt);
  std::optional<std::int64_t> iterations = options.iterations;
  if (!iterations && !own_router) iterations = default_iterations(problem, options);
  // Iterations that even a slow machine completes in time give the same plan as without a limit.
  constexpr double kSlowIteration = 2e-5;
  const bool ample =
      iterations && !own_router &&
      kSlowIteration * slowness * (static_cast<double>(*iterations) + stop_count(problem)) < limit;
  return {.iterations = iterations.value_or(Budget::kUnlimited),
          .patience = options.parameters.patience.value_or(Budget::kUnlimited),
          .deadline = ample ? deadline.as_backstop() : deadline};
}

Clock::time_point patience_for(const Problem& problem, const Options& options,
                               Clock::time_point started) {
  if (!problem.roads || problem.roads->is_own()) return WaitLimit::kNever;
  return WaitLimit::after(started, options.time_limit, stop_count(problem));
}

void refuse_what_the_paper_lacks(const Problem& problem, const Options& options, bool has_start) {
  if (options.preset != Preset::paper) return;
  if (has_start) throw InputError("the paper preset takes no initial plan");
  if (options.objective != Objective::distance || is_steered(problem.wishes)) {
    throw InputError("the paper preset knows no objective but distance");
  }
}

void give_notices(const Problem& problem, const Options& options) {
  if (!options.on_notice || is_rest_of_day(problem)) return;
  if (options.initial && options.initial->past && !problem.now) {
    options.on_notice("the initial plan was made during a day, but without now nothing has begun");
  }
  if (uses_estimates(problem)) {
    const Geography& geography = *problem.geography;
    options.on_notice(fmt::format(
        "travel is an estimate: great-circle distance{} at {} km/h",
        geography.detour == 1 ? "" : fmt::format(" times {}", geography.detour), geography.speed));
  }
  if (options.initial && !options.initial->unknown.empty()) {
    const std::vector<std::string>& unknown = options.initial->unknown;
    options.on_notice(
        fmt::format("the initial plan has {}{}, which the problem lacks", unknown.front(),
                    unknown.size() > 1 ? fmt::format(" and {} more", unknown.size() - 1) : ""));
  }
}

Plan with_history(Plan plan, MethodResult& run) {
  plan.phases = std::move(run.phases);
  plan.trace = std::move(run.trace);
  plan.iterations = run.iterations;
  return plan;
}

Plan search(Instance& instance, const Start& start, const Options& options,
            Clock::time_point started, const Delegation& delegation, const SolutionWatcher& watch) {
  refuse_what_the_paper_lacks(instance.problem(), options, !start.solution.routes.empty());
  const Budget budget = whole_budget(instance.problem(), options, started, delegation.has_router);
  const std::unique_ptr<Delegate> delegate =
      delegation.make_delegate ? delegation.make_delegate(budget.deadline) : nullptr;
  if (instance.vehicles() == 0) return plan_of(instance, start, start.solution);
  Snapshots snapshots(watch, options.objective, budget.deadline);
  MethodResult run =
      run_method({instance, start.solution, delegate.get(), &snapshots}, options, budget, started);
  return with_history(plan_of(instance, start, std::move(run.solution)), run);
}

/// Gives the plan the checker's cost, and returns the first rule that it breaks. To leave a stop
/// unserved is none, if the plan says so.
std::optional<Violation> judge(const Problem& problem, Plan& plan) {
  std::ranges::sort(plan.unserved);
  plan.cost.reset();
  const Verdict verdict = check(problem, plan);
  plan.cost = verdict.cost;
  for (const Violation& violation : verdict.violations) {
    if (violation.kind != Violation::Kind::unserved_stop || !violation.stop ||
        !std::ranges::binary_search(plan.unserved, *violation.stop)) {
      return violation;
    }
  }
  return std::nullopt;
}

void confirm(const Problem& problem, Plan& plan) {
  if (const std::optional<Violation> violation = judge(problem, plan)) {
    throw std::logic_error("the search made a wrong plan: " + violation->message);
  }
}

/// The less, the better. The plan must have been judged.
auto rank_of(const Problem& problem, const Options& options, const Plan& plan) {
  std::int64_t priority = 0;
  std::int64_t stops = 0;
  for (const Omission& missed : omissions_of(problem, plan.unserved)) {
    priority += missed.priority;
    stops += missed.prize > 0 ? 0 : 1;
  }
  const std::size_t routes = options.objective == Objective::vehicles ? plan.routes.size() : 0;
  return std::tuple(priority, stops, routes, plan.cost);
}

/// The search rounds to the safe side, and so may have had to mend a plan that was fine.
void keep_initial_if_better(const Instance& instance, const Start& start, const Options& options,
                            Plan& plan) {
  const Problem& problem = instance.problem();
  const auto is_bound = [&](int stop) { return instance.locks().type_bound_to(stop) != kAnyType; };
  if (std::ranges::any_of(start.solution.unserved, is_bound)) return;
  Plan initial = plan_of(instance, start, start.solution);
  if (judge(problem, initial) ||
      rank_of(problem, options, plan) <= rank_of(problem, options, initial)) {
    return;
  }
  plan.routes = std::move(initial.routes);
  plan.vehicles = std::move(initial.vehicles);
  plan.unserved = std::move(initial.unserved);
  plan.stated_times = std::move(initial.stated_times);
  plan.cost = initial.cost;
}

}  // namespace

double default_time_limit(const Problem& problem) {
  return std::clamp(stop_count(problem) / 100.0, 1.0, 120.0);
}

std::optional<std::int64_t> default_iterations(const Problem& problem, const Options& options) {
  // docs/benchmarks.md compares the plans of this curve with those of the whole second.
  constexpr int kLargest = 50;
  constexpr double kLeast = 1000;
  constexpr double kAtThirtyStops = 5000;
  constexpr double kPower = 3.5;
  // Getting rid of routes takes most of the budget where they rank first.
  constexpr double kForFewestRoutes = 4;
  if (options.time_limit || options.iterations || options.parameters.patience ||
      options.preset == Preset::paper || stop_count(problem) > kLargest) {
    return std::nullopt;
  }
  const double iterations = kLeast + kAtThirtyStops * std::pow(stop_count(problem) / 30.0, kPower);
  return std::llround(iterations *
                      (options.objective == Objective::vehicles ? kForFewestRoutes : 1));
}

int threads_asked(const Options& options) {
  return options.threads ? *options.threads : usable_cores();
}

Plan solve_with(const Delegation& delegation, const Problem& problem, const Options& options,
                const PlanWatcher& on_plan) {
  const Clock::time_point started = options.started.value_or(Clock::now());
  const WaitLimit patience(WaitLimit::current().value_or(patience_for(problem, options, started)));
  validate(problem);
  validate_ids(problem);
  validate(options);
  give_notices(problem, options);
  if (plans_again(problem)) return solve_from_now(delegation, problem, options, on_plan);
  Plan plan;
  if (stop_count(problem) == 0) {
    confirm(problem, plan);
    return plan;
  }
  const std::vector<int> former = former_vehicles(problem, options.initial);
  Instance instance(problem,
                    problem.wishes.change_cost > 0 ? std::span(former) : std::span<const int>());
  const Start start = start_of(instance, options.initial);
  const SolutionWatcher watch = [&](Solution solution) {
    Plan so_far = plan_of(instance, start, std::move(solution));
    if (!judge(problem, so_far)) on_plan(so_far);
  };
  plan = search(instance, start, options, started, delegation, on_plan ? watch : nullptr);
  confirm(problem, plan);
  if (options.initial && !is_steered(problem.wishes))
    keep_initial_if_better(instance, start, options, plan);
  const Deadline end(started, time_limit_of(problem, options), options.interrupt);
  if (seat_or_explain(problem, options.objective, plan, end)) confirm(problem, plan);
  if (!former.empty()) plan.changed = count_changes(problem, former, plan);
  return plan;
}

Clusters cluster(const Problem& problem, const Options& options) {
  validate(problem);
  validate(options);
  if (stop_count(problem) == 0) return {.cluster_of = std::vector(problem.depots, -1)};
  if (is_plain(problem)) return first_clusters(problem, options);
  const Instance instance(problem);
  if (instance.vehicles() == 0)
    throw InputError("the problem has no vehicle to tell how far apart stops are");
  Clusters clusters = first_clusters(instance.sketch().plain(), options);
  const std::size_t more_depots = problem.depots - 1;
  clusters.cluster_of.insert(clusters.cluster_of.begin(), more_depots, -1);
  if (!clusters.memberships.empty()) {
    clusters.memberships.insert(clusters.memberships.begin(), more_depots * clusters.count, 0);
  }
  for (const Shipment& shipment : problem.shipments) {
    clusters.cluster_of[shipment.delivery] = clusters.cluster_of[shipment.pickup];
  }
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    if (!is_placed(problem, stop)) clusters.cluster_of[stop] = -1;
  }
  return clusters;
}

}  // namespace parcelate
