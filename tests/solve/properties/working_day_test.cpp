// What the search achieves under trips, priced time and the rules of who serves what.
#include <algorithm>

#include "solve/solved.hpp"
#include "support/random_assignments.hpp"
#include "support/rich_enumeration.hpp"
#include "support/seeds.hpp"

namespace parcelate::test {
namespace {

bool rests_in_traffic(const Problem& problem) {
  const auto has_breaks = [](const Vehicle& vehicle) { return !vehicle.breaks.empty(); };
  return uses_traffic(problem) &&
         (uses_driving_breaks(problem) || std::ranges::any_of(problem.fleet, has_breaks));
}

/// With breaks in traffic neither the search nor the checker is sure to find a route's cheapest
/// timetable, so there the plan may be 1% dearer than the enumeration's, or cheaper.
void expect_day_optimum(const Problem& problem) {
  const Plan optimum = rich_optimum(problem).value();
  const Standing best = standing_of(problem, optimum);
  const bool is_exact = !rests_in_traffic(problem);
  const double tolerance = 0.02 + (is_exact ? 0 : best.cost / 100);
  Standing found;
  for (const int iterations : {500, 30'000}) {
    found = standing_of(problem, solved(problem, counted(iterations, Preset::standard, 1)));
    if (found.matches(best, tolerance) || (!is_exact && found.beats(best))) return;
  }
  ADD_FAILURE() << "found " << found << "; best " << best << " by "
                << testing::PrintToString(optimum.routes);
}

void expect_day_optima(double old_richness, double new_richness) {
  for_each_seed(96, [&](int seed) {
    RichShape shape = varied_shape(4 + seed % 3 / 2, 1 + seed / 3 % 2, seed);
    shape.richness = old_richness;
    expect_day_optimum(random_day(shape, new_richness, seed));
  });
}

TEST(DayOptimum, IsFoundWithAFewRules) {
  expect_day_optima(0.2, 0.2);
}

TEST(DayOptimum, IsFoundWithManyNewRules) {
  expect_day_optima(0.2, 0.6);
}

TEST(DayOptimum, IsFoundWithManyRulesOldAndNew) {
  expect_day_optima(0.6, 0.5);
}

TEST(AssignmentOptimum, IsFoundWithFewOtherRules) {
  for_each_seed(150, [&](int seed) {
    RichShape shape = varied_shape(5 + seed % 2, 2 + seed / 2 % 2, seed);
    shape.richness = 0.15;
    expect_day_optimum(with_assignments(random_rich_problem(shape, seed), 0.5, seed));
  });
}

TEST(AssignmentOptimum, IsFoundWithTripsAndPricedTime) {
  for_each_seed(64, [&](int seed) {
    RichShape shape = varied_shape(4 + seed % 3 / 2, 2, seed);
    shape.richness = 0.3;
    expect_day_optimum(with_assignments(random_day(shape, 0.4, seed), 0.6, seed));
  });
}

/// The plan must be no dearer than the search took it to be, or that has left out some cost.
Plan solved_at_its_own_cost(const Problem& problem, const Options& options) {
  Plan plan = solved(problem, options);
  const double searched = plan.phases.back().cost.value();
  // The checker may seat a stop that the search's rounded times had no room for.
  if (std::ssize(plan.unserved) == plan.trace.back().unserved) {
    EXPECT_LE(*plan.cost, searched * 1.001 + 1);
  }
  return plan;
}

TEST(DayDecomposition, CountsEveryCostWithSmallSubproblems) {
  for_each_seed(32, [&](int seed) {
    RichShape shape = varied_shape(60, 2 + seed % 11, seed);
    shape.richness = seed % 3 == 0 ? 0.7 : 0.3;
    const Problem problem = random_day(shape, seed % 4 == 0 ? 1 : 0.4, seed);
    Options options = counted(400, seed % 7 == 0 ? Preset::paper : Preset::standard, 1 + seed % 3);
    const auto has_steps = [](const Vehicle& vehicle) { return !vehicle.steps.empty(); };
    if (std::ranges::any_of(problem.fleet, has_steps)) options.preset = Preset::standard;
    options.parameters.cluster_size = 10;
    if (seed % 5 == 1 && options.preset != Preset::paper) options.objective = Objective::vehicles;
    solved_at_its_own_cost(problem, options);
  });
}

Wishes varied_wishes(const Problem& problem, int seed) {
  return {.balance = static_cast<Balance>(seed % 5),
          .compact = problem.has_positions && seed % 3 == 0 ? 1.0 : 0.0,
          .change_cost = seed % 4 == 1 ? 20.0 : 0.0};
}

TEST(AssignmentDecomposition, LeavesWishesOutOfTheCostsThatItReports) {
  for_each_seed(15, [&](int seed) {
    RichShape shape = varied_shape(40, 5, seed);
    shape.richness = 0.1;
    Problem problem = with_assignments(random_rich_problem(shape, seed), 0.5, seed);
    problem.wishes = varied_wishes(problem, seed);
    // After the search, the checker would seat a stop whose prize only the wishes outweigh.
    for (StopDetails& details : problem.details) details.prize = 0;
    const Plan plan = solved(problem, counted(2000));
    EXPECT_NEAR(plan.trace.back().cost, *plan.cost, *plan.cost / 1000 + 1);
  });
}

TEST(DayDecomposition, PricesPaidRoutesThatItFoldsAsTheCheckerDoes) {
  for_each_seed(12, [&](int seed) {
    RichShape shape = varied_shape(80, 2, seed);
    shape.richness = 0.2;
    Problem problem = random_rich_problem(shape, seed);
    for (StopDetails& details : problem.details) details.windows.clear();
    for (Vehicle& vehicle : problem.fleet) {
      const double noon = vehicle.shift.earliest + 400;
      vehicle.rates.per_working_time = vehicle.id == "1" ? 2 : 2 + seed % 2;
      vehicle.breaks = {{.windows = {{noon, noon + 50}}, .duration = 30}};
      vehicle.locked = 0;
    }
    Options options = counted(600);
    options.parameters.cluster_size = 10;
    const Plan plan = solved_at_its_own_cost(problem, options);
    // The trace adds up what the subproblems said that they saved.
    EXPECT_LE(plan.phases.back().cost.value(), plan.trace.back().cost + 0.1);
  });
}

}  // namespace
}  // namespace parcelate::test
