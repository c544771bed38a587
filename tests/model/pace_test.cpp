#include "model/pace.hpp"

#include <gtest/gtest.h>

#include <atomic>

namespace parcelate {
namespace {

TEST(Pace, ProgressIsTheShareOfIterationsSpent) {
  Pace pace({.iterations = 200});
  EXPECT_EQ(pace.progress(), 0);
  pace.count(50, true);
  EXPECT_EQ(pace.progress(), 0.25);
  EXPECT_EQ(pace.iterations(), 50);
  EXPECT_EQ(pace.iterations_left(), 150);
  pace.count(150, true);
  EXPECT_EQ(pace.progress(), 1);
}

TEST(Pace, ANewBestRenewsThePatienceButNeverReheats) {
  Pace pace({.patience = 10});
  pace.count(5, false);
  EXPECT_EQ(pace.progress(), 0.5);
  EXPECT_EQ(pace.iterations_left(), 5);
  pace.count(1, true);
  EXPECT_EQ(pace.progress(), 0.5);
  EXPECT_EQ(pace.iterations_left(), 10);
  pace.count(10, false);
  EXPECT_EQ(pace.progress(), 1);
}

TEST(Pace, AnEmptyBudgetIsSpentFromTheStart) {
  EXPECT_EQ(Pace({.iterations = 0}).progress(), 1);
  EXPECT_EQ(Pace({.deadline = Deadline().within(0)}).progress(), 1);
}

TEST(Pace, TimeCountsFromWhenItWasMade) {
  const Deadline half_gone(Clock::now() - std::chrono::hours(10), 20 * 3600);
  EXPECT_NEAR(Pace({.deadline = half_gone}).progress(), 0, 0.1);
}

TEST(Pace, AnInterruptSpendsTheBudget) {
  std::atomic<bool> interrupt = false;
  Pace pace({.deadline = {Clock::now(), Deadline::kNever, &interrupt}});
  EXPECT_EQ(pace.progress(), 0);
  interrupt = true;
  EXPECT_EQ(pace.progress(), 1);
}

TEST(Cooling, FallsFromHotToNothing) {
  Cooling cooling{.hot = 8, .cool = 2};
  EXPECT_DOUBLE_EQ(cooling.at(0), 8);
  EXPECT_DOUBLE_EQ(cooling.at(0.5), 4 - 1);
  EXPECT_DOUBLE_EQ(cooling.at(1), 0);
  cooling.from = 0.25;
  cooling.to = 0.75;
  EXPECT_DOUBLE_EQ(cooling.at(0.5), 4 - 1);
  EXPECT_EQ(Cooling{}.at(0.5), 0);
}

}  // namespace
}  // namespace parcelate
