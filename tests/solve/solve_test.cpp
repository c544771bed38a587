#include "solve/solve.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <string>
#include <thread>

#include "solve/solved.hpp"
#include "support/vector_targets.hpp"

namespace parcelate::test {
namespace {

std::vector<std::string> phase_names(const Plan& plan) {
  std::vector<std::string> names;
  for (const Phase& phase : plan.phases) names.push_back(phase.name);
  return names;
}

Options in_three_clusters(Options options) {
  options.parameters.clusters = 3;
  return options;
}

TEST(Solve, TheSameSeedThreadsAndIterationsGiveTheSamePlan) {
  const Problem problem = random_problem({.stops = 600}, 1);
  under_both_presets(3000, [&](Options options) {
    for (const int threads : {1, 3}) {
      options.threads = threads;
      const Routes routes = served_in_full(problem, options).routes;
      EXPECT_EQ(solve(problem, options).routes, routes);
      ++options.seed;
      EXPECT_NE(solve(problem, options).routes, routes);
    }
  });
}

TEST(Solve, AnAmpleTimeLimitLeavesThePlanToTheIterations) {
  const Problem problem = random_problem({.stops = 600}, 1);
  under_both_presets(3000, [&](Options options) {
    const Routes routes = served_in_full(problem, options).routes;
    options.time_limit = 3600;
    EXPECT_EQ(solve(problem, options).routes, routes);
  });
}

TEST(Solve, EveryVectorTargetGivesTheSamePlan) {
  for (const Shape& shape : every_shape(150, 120)) {
    const Problem problem = random_problem(shape, 1);
    const Options options = in_three_clusters(counted(1000));
    const Routes routes = served_in_full(problem, options).routes;
    on_every_target(
        [&](const char* target) { EXPECT_EQ(solve(problem, options).routes, routes) << target; });
  }
}

TEST(Solve, SpendsExactlyTheIterationsAskedFor) {
  const Problem problem = random_problem({.stops = 100}, 1);
  for (const int iterations : {0, 1, 2, 997}) {
    under_both_presets(iterations, [&](Options options) {
      for (const int threads : {1, 2, 7}) {
        options.threads = threads;
        EXPECT_EQ(served_in_full(problem, in_three_clusters(options)).iterations, iterations);
      }
      options.time_limit = 3600;
      EXPECT_EQ(served_in_full(problem, options).iterations, iterations);
    });
  }
}

TEST(Solve, RecordsEachPhaseAndTheCostNeverRises) {
  const Problem problem = random_problem({.stops = 200}, 1);
  under_both_presets(3000, [&](const Options& options) {
    const Plan plan = served_in_full(problem, in_three_clusters(options));
    std::vector<std::string> names{"decompose", "route", "improve"};
    if (options.preset == Preset::standard) names.emplace_back("repeat");
    ASSERT_EQ(phase_names(plan), names);
    EXPECT_FALSE(plan.phases.front().cost);
    EXPECT_EQ(plan.phases.back().cost, plan.cost);
    EXPECT_TRUE(std::ranges::is_sorted(plan.phases, {}, &Phase::seconds));
    EXPECT_TRUE(
        std::ranges::is_sorted(std::span(plan.phases).subspan(1), std::greater(), &Phase::cost));
  });
}

TEST(Solve, PhaseThreeCanBeSkipped) {
  Options options = in_three_clusters(counted(100, Preset::paper));
  options.parameters.improve = false;
  EXPECT_THAT(phase_names(served_in_full(random_problem({}, 1), options)),
              ElementsAre("decompose", "route"));
}

TEST(Solve, ReportsTheBestPlanSoFarOnTheCallingThread) {
  const Problem problem = random_problem({.stops = 300}, 1);
  under_both_presets(10'000, [&](Options options) {
    std::vector<Progress> reports;
    options.on_progress = [&, caller = std::this_thread::get_id()](const Progress& progress) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      reports.push_back(progress);
    };
    const Plan plan = served_in_full(problem, options);
    ASSERT_GT(reports.size(), 1);
    EXPECT_TRUE(std::ranges::is_sorted(reports, std::greater(), &Progress::cost));
    EXPECT_TRUE(std::ranges::is_sorted(reports, {}, &Progress::iterations));
    EXPECT_LT(reports.back().cost, reports.front().cost);
    EXPECT_NEAR(reports.back().cost, plan.cost.value_or(-1), 1e-6);
    EXPECT_EQ(reports.back().routes, std::ssize(plan.routes));
    EXPECT_EQ(reports.back().iterations, plan.iterations);
  });
}

TEST(Solve, AnInterruptEndsAnEndlessRunWithACheckedPlan) {
  const Problem problem = random_problem({.stops = 300}, 1);
  under_both_presets(1'000'000'000'000, [&](Options options) {
    for (const bool from_the_start : {true, false}) {
      std::atomic<bool> interrupt = from_the_start;
      options.interrupt = &interrupt;
      options.on_progress = [&](const Progress&) { interrupt = true; };
      options.on_notice = [](const std::string& text) { ADD_FAILURE() << text; };
      EXPECT_EQ(served_in_full(problem, options).iterations, 0);
    }
  });
}

TEST(Solve, AnInterruptFromAnotherThreadEndsTheSearchWhereverItIs) {
  const Problem problem = random_problem({.stops = 300}, 1);
  under_both_presets(1'000'000'000'000, [&](Options options) {
    std::atomic<bool> interrupt = false;
    options.interrupt = &interrupt;
    const std::jthread user([&interrupt] {
      std::this_thread::sleep_for(std::chrono::milliseconds(30));
      interrupt = true;
    });
    served_in_full(problem, options);
    EXPECT_TRUE(interrupt);
  });
}

TEST(Solve, PatienceAloneEndsARun) {
  under_both_presets(0, [](Options options) {
    options.iterations.reset();
    options.parameters.patience = 500;
    EXPECT_GE(served_in_full(random_problem({.stops = 40}, 1), options).iterations, 500);
  });
}

TEST(Solve, ATimeLimitAloneEndsARun) {
  under_both_presets(0, [](Options options) {
    options.iterations.reset();
    options.time_limit = 0.05;
    served_in_full(random_problem({.stops = 300}, 1), in_three_clusters(options));
  });
}

TEST(Solve, NoTimeAtAllGivesTheQuickestPlanAndSaysSo) {
  for (const Shape& shape : every_shape(100, 30)) {
    under_both_presets(1000, [&](Options options) {
      std::vector<std::string> notices;
      options.time_limit = 0;
      options.on_notice = [&](const std::string& text) { notices.push_back(text); };
      EXPECT_EQ(served_in_full(random_problem(shape, 1), options).iterations, 0);
      EXPECT_THAT(notices, ElementsAre(testing::HasSubstr("too short")));
    });
  }
}

TEST(Solve, TheTimeLimitCountsFromTheGivenStart) {
  Options options = counted(1000);
  options.started = Clock::now() - std::chrono::hours(2);
  options.time_limit = 3600;
  const Plan plan = served_in_full(random_problem({}, 1), options);
  EXPECT_EQ(plan.iterations, 0);
  EXPECT_GE(plan.phases.at(0).seconds, 2 * 3600);
}

TEST(Solve, TheDefaultTimeLimitIsASecondPerHundredStops) {
  const auto limit_for = [](int stops) {
    return default_time_limit({.stops = std::vector<Stop>(stops + 1)});
  };
  EXPECT_EQ(limit_for(5), 1);
  EXPECT_EQ(limit_for(250), 2.5);
  EXPECT_EQ(limit_for(20'000), 120);
}

TEST(Solve, RefusesBadProblemsAndOptions) {
  EXPECT_THROW(solve({}, counted(1)), InputError);
  EXPECT_THROW(solve(random_problem({}, 1), counted(-1)), InputError);
}

}  // namespace
}  // namespace parcelate::test
