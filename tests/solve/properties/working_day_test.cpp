#include <cstdint>
#include <cstdlib>
#include <string>

#include "solve/solved.hpp"
#include "support/random_assignments.hpp"
#include "support/rich_enumeration.hpp"

namespace parcelate::test {
namespace {

int day_seeds(int usual) {
  const char* wanted = std::getenv("PARCELATE_PROPERTY_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return wanted != nullptr ? std::stoi(wanted) : usual;
}

bool rests_in_traffic(const Problem& problem) {
  const auto has_breaks = [](const Vehicle& vehicle) { return !vehicle.breaks.empty(); };
  return uses_traffic(problem) &&
         (uses_driving_breaks(problem) || std::ranges::any_of(problem.fleet, has_breaks));
}

/// With breaks in traffic neither the search nor the checker is sure to find a route's cheapest
/// timetable, so there the plan may be 1% dearer than the enumeration's, or cheaper.
void expect_day_optimum(const Problem& problem) {
  const Standing best = standing_of(problem, rich_optimum(problem).value());
  const bool is_exact = !rests_in_traffic(problem);
  const double tolerance = 0.02 + (is_exact ? 0 : best.cost / 100);
  Standing found;
  for (const int iterations : {500, 30'000}) {
    found = standing_of(problem, solved(problem, counted(iterations, Preset::standard, 1)));
    if (found.matches(best, tolerance) || (!is_exact && found.beats(best))) return;
  }
  ADD_FAILURE() << "found " << found << "; best " << best;
}

void expect_day_optima(double old_richness, double new_richness) {
  for (int seed = 0; seed < day_seeds(96); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(4 + seed % 3 / 2, 1 + seed / 3 % 2, seed);
    shape.richness = old_richness;
    EXPECT_NO_THROW(expect_day_optimum(random_day(shape, new_richness, seed)));
  }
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
  for (int seed = 0; seed < day_seeds(150); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(5 + seed % 2, 2 + seed / 2 % 2, seed);
    shape.richness = 0.15;
    EXPECT_NO_THROW(
        expect_day_optimum(with_assignments(random_rich_problem(shape, seed), 0.5, seed)));
  }
}

TEST(AssignmentOptimum, IsFoundWithTripsAndPricedTime) {
  for (int seed = 0; seed < day_seeds(64); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(4 + seed % 3 / 2, 2, seed);
    shape.richness = 0.3;
    EXPECT_NO_THROW(expect_day_optimum(with_assignments(random_day(shape, 0.4, seed), 0.6, seed)));
  }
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

TEST(DayDecomposition, KeepsEveryRuleWithSmallSubproblems) {
  for (int seed = 0; seed < day_seeds(32); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(60, 2 + seed % 11, seed);
    shape.richness = seed % 3 == 0 ? 0.7 : 0.3;
    const Problem problem = random_day(shape, seed % 4 == 0 ? 1 : 0.4, seed);
    Options options = counted(400, seed % 7 == 0 ? Preset::paper : Preset::standard, 1 + seed % 3);
    const auto has_steps = [](const Vehicle& vehicle) { return !vehicle.steps.empty(); };
    if (std::ranges::any_of(problem.fleet, has_steps)) options.preset = Preset::standard;
    options.parameters.cluster_size = 10;
    if (seed % 5 == 1 && options.preset != Preset::paper) options.objective = Objective::vehicles;
    const Plan plan = solved_at_its_own_cost(problem, options);
    EXPECT_EQ(solve(problem, options).routes, plan.routes);
  }
}

Wishes varied_wishes(const Problem& problem, int seed) {
  return {.balance = static_cast<Balance>(seed % 5),
          .compact = problem.has_positions && seed % 3 == 0 ? 1.0 : 0.0,
          .change_cost = seed % 4 == 1 ? 20.0 : 0.0};
}

TEST(AssignmentDecomposition, KeepsEveryRuleWithSmallSubproblemsAndFromAnyPlan) {
  for (int seed = 0; seed < day_seeds(40); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(60, 2 + seed % 11, seed);
    shape.richness = seed % 3 == 0 ? 0.6 : 0.2;
    const Problem before = random_day(shape, seed % 2 == 0 ? 0.4 : 0, seed);
    Problem problem = with_assignments(before, 0.7, seed);
    problem.wishes = varied_wishes(problem, seed);
    Options options = counted(400, Preset::standard, 1 + seed % 3);
    options.parameters.cluster_size = 10;
    if (seed % 7 == 1) options.objective = Objective::vehicles;
    if (seed % 4 < 2) options.initial = solve(before, counted(50));
    const Plan plan = solved(problem, options);
    EXPECT_EQ(solve(problem, options).routes, plan.routes);
  }
}

TEST(AssignmentDecomposition, LeavesWishesOutOfTheCostsThatItReports) {
  for (int seed = 0; seed < day_seeds(15); ++seed) {
    SCOPED_TRACE(seed);
    RichShape shape = varied_shape(40, 5, seed);
    shape.richness = 0.1;
    Problem problem = with_assignments(random_rich_problem(shape, seed), 0.5, seed);
    problem.wishes = varied_wishes(problem, seed);
    // After the search, the checker would seat a stop whose prize only the wishes outweigh.
    for (StopDetails& details : problem.details) details.prize = 0;
    const Plan plan = solved(problem, counted(2000));
    EXPECT_NEAR(plan.trace.back().cost, *plan.cost, *plan.cost / 1000 + 1);
  }
}

TEST(AssignmentDecomposition, KeepsEveryRuleInAPopulation) {
  for (int seed = 0; seed < day_seeds(6); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_rich_problem({.stops = 20, .vehicles = 8, .richness = 0}, seed);
    problem = with_assignments(std::move(problem), 1, seed);
    for (StopDetails& details : problem.details) details.only_vehicles.reset();
    solved(problem, counted(25'000));
  }
}

TEST(DayDecomposition, PricesPaidRoutesThatItFoldsAsTheCheckerDoes) {
  for (int seed = 0; seed < day_seeds(12); ++seed) {
    SCOPED_TRACE(seed);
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
  }
}

TEST(DayDecomposition, IsNoWorseForStartingFromAPlan) {
  for (int seed = 0; seed < day_seeds(16); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_day(varied_shape(30, 3, seed), 0.6, seed);
    Options options = counted(300);
    options.initial = solved(problem, options);
    const Standing before = standing_of(problem, *options.initial);
    const Standing after = standing_of(problem, solved(problem, options));
    EXPECT_TRUE(!before.beats(after) || before.matches(after, 0.02)) << before << "; " << after;
  }
}

}  // namespace
}  // namespace parcelate::test
