#include "solve/repeat/repeat.hpp"

#include <algorithm>
#include <utility>

#include "problem/features.hpp"
#include "route/construct/join_trips.hpp"
#include "route/construct/place_unserved.hpp"
#include "route/construct/share_doors.hpp"
#include "solve/long_routes/long_routes.hpp"
#include "solve/repeat/annealing_loop.hpp"
#include "solve/repeat/fewest_routes.hpp"
#include "solve/repeat/population.hpp"
#include "solve/repeat/steering.hpp"
#include "solve/schedule.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

/// The share of the budget that may go on getting rid of routes, where they rank first.
constexpr double kFewestRoutesShare = 0.7;
/// Seconds that are kept back for a last try at each unserved stop, and for its reason.
constexpr double kSecondsPerUnserved = 2e-3;
constexpr double kMostSecondsForUnserved = 0.25;
constexpr double kMostShareForUnserved = 0.2;
/// Seconds for each stop that are kept back to bring the orders at one door together, and their
/// greatest share.
constexpr double kSecondsForDoors = 2e-6;
constexpr double kMostShareForDoors = 0.01;

/// Benchmark files have no doors, and each trial would be a request to a road service.
bool shares_doors(const Context& context) {
  return !is_plain(context.instance.problem()) && !context.waits_for_roads();
}

/// The end of the search, which leaves time for `finish`.
Deadline before_finishing(const Context& context, const Solution& solution, const Deadline& end) {
  if (!end.timed()) return end;
  const double left = end.seconds_left();
  const double wanted = kSecondsPerUnserved * static_cast<double>(solution.unserved.size());
  const double for_unserved =
      std::min({wanted, kMostSecondsForUnserved, kMostShareForUnserved * left});
  const double for_doors =
      std::min(kSecondsForDoors * context.instance.size(), kMostShareForDoors * left);
  return end.within(left - for_unserved - (shares_doors(context) ? for_doors : 0));
}

/// Anneals one plan, or a population where time is ample. A balance has one target, which could not
/// suit each plan of a population.
Solution anneal(Context& context, Steering& steering, Solution start, int vehicles,
                const Budget& budget) {
  Goal goal{.vehicles = vehicles, .cools_off = true};
  if (context.instance.problem().wishes.balance != Balance::none) {
    const double per_stop = iterations_per_stop(context, budget);
    goal.steer = [&steering, per_stop](const WorkingPlan& plan, double progress) {
      return steering.aim_balance(plan, progress, per_stop);
    };
  }
  const auto report = [&context](const PlanSummary& best) { context.report(best); };
  const int plans = goal.steer ? 1 : population_size(context, start, budget);
  return plans > 1 ? evolve(context, start, vehicles, plans, budget, report)
                   : anneal_in_rounds(context, std::move(start), goal, budget, report);
}

Solution lower_cost(Context& context, Instance& instance, Solution solution, int vehicles,
                    const Budget& budget) {
  Steering steering(instance);
  steering.price_compactness(solution);
  if (instance.problem().wishes.compact > 0 && context.snapshots != nullptr) {
    context.snapshots->forget_best();
  }
  return search_with_long_routes(
      context, std::move(solution), budget, [&](Solution start, const Budget& rest) {
        return anneal(context, steering, std::move(start), vehicles, rest);
      });
}

/// Tidies what the search cannot see or had no time for, and gives unserved stops a last try.
void finish(const Context& context, int vehicles, const Deadline& end, Solution& solution) {
  const Instance& instance = context.instance;
  join_trips(instance, solution);
  if (shares_doors(context)) share_doors(instance, end, solution);
  if (!context.waits_for_roads()) {
    return place_unserved(instance, context.finder, vehicles, end, solution);
  }
  within_time_for_roads(end, [&] {
    Solution fuller = solution;
    place_unserved(instance, context.finder, vehicles, end, fuller);
    solution = std::move(fuller);
  });
}

}  // namespace

Solution repeat(Context& context, Instance& instance, Solution solution, Budget budget) {
  const Deadline end = budget.deadline;
  budget.deadline = before_finishing(context, solution, end);
  const auto rest = [&] { return after_spending(budget, context.iterations); };

  int vehicles = instance.vehicles();
  if (context.options.objective == Objective::vehicles) {
    solution = fewest_routes(context, std::move(solution),
                             share_of(rest(), kFewestRoutesShare, kFewestRoutesShare));
    vehicles = solution.size();
  }
  solution = lower_cost(context, instance, std::move(solution), vehicles, rest());
  finish(context, vehicles, end, solution);
  return solution;
}

}  // namespace parcelate
