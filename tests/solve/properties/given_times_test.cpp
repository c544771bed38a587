#include <gtest/gtest.h>

#include "parcelate/parcelate.hpp"

namespace parcelate {
namespace {

TEST(GivenTimes, ThoseOfASolvedPlanStayFactsWhenTheProblemChanges) {
  Problem problem;
  problem.stops = {{},
                   {.position = {10, 0}, .service = 5, .window = {100, 100}},
                   {.position = {20, 0}, .window = {110, 500}}};
  problem.fleet = {{.rates = {.per_working_time = 1}}};
  const Plan morning = solve(problem, {.iterations = 100, .threads = 1});
  ASSERT_EQ(timetables(problem, morning).at(0).steps.at(1).departure, 105);

  problem.stops[1].service = 2;
  problem.now = 108;
  const Plan later = solve(problem, {.iterations = 100, .threads = 1, .initial = morning});
  EXPECT_EQ(timetables(problem, later).at(0).steps.at(1).departure, 105);
}

}  // namespace
}  // namespace parcelate
