#include "improve/descent.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <string>

#include "support/plans.hpp"

namespace parcelate::test {
namespace {

struct KnownMove {
  Cost change = 0;

  [[nodiscard]] std::optional<Cost> evaluate(const border::IndexedPlan& /*plan*/,
                                             Cost bound) const {
    return change < bound ? std::optional(change) : std::nullopt;
  }
  static void apply(const border::Trial& /*trial*/) {}
};

Cost chosen_change(Descent descent, const std::vector<Cost>& changes) {
  const Problem problem = stops_at({{1, 0}}, 1);
  const Instance instance(problem);
  Solution solution;
  border::Timer timer{Deadline{}};
  const border::IndexedPlan plan(instance, solution, timer);
  border::MovePicker<KnownMove> choice(plan, descent, timer);
  for (const Cost change : changes) {
    if (!choice.offer({change})) break;
  }
  return choice.move().change;
}

TEST(Descent, FirstTakesTheFirstStrictImprovement) {
  EXPECT_EQ(chosen_change(Descent::first, {4, 0, -2, -7, -3}), -2);
}

TEST(Descent, SteepestTakesTheBest) {
  EXPECT_EQ(chosen_change(Descent::steepest, {4, 0, -2, -7, -3}), -7);
}

TEST(Descent, OperatorsTakeTurnsUntilAllFailInARow) {
  std::string turns;
  const auto saving = [&turns](char name, int successes) {
    return [&turns, name, successes]() mutable -> Cost {
      turns += name;
      return successes-- > 0 ? 10 : 0;
    };
  };
  EXPECT_EQ(border::take_turns(saving('a', 1), saving('b', 2), saving('c', 0)), 30);
  EXPECT_EQ(turns, "abcabcab");
}

TEST(Timer, NoticesAnInterruptAfterLittleWork) {
  std::atomic<bool> interrupt = false;
  border::Timer timer(Deadline(Clock::now(), Deadline::kNever, &interrupt));
  EXPECT_TRUE(timer.spend(5000));
  interrupt = true;
  int steps = 0;
  while (steps < 5000 && timer.spend()) ++steps;
  EXPECT_TRUE(timer.expired());
}

}  // namespace
}  // namespace parcelate::test
