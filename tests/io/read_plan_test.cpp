#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace parcelate::test {
namespace {

using Routes = std::vector<Route>;

TEST(ReadSol, ReadsEverySpelling) {
  for (const char* text : {"Route #1: 3 1\nRoute #2: 2\nCost 42.5\n",
                           "Route 1 : 3 1\r\nRoute 2 : 2\r\nCost: 42.5\r\nOptimal: True",
                           "Comment: by hand\nroute#1:3\t1\nROUTE2: 2\nRoutes: 2\ncost : 42.5"}) {
    const Plan plan = plan_from(text);
    EXPECT_EQ(plan.routes, (Routes{{3, 1}, {2}})) << text;
    EXPECT_EQ(plan.cost, 42.5) << text;
  }
}

TEST(ReadSol, KeepsTheNumbersOfRoutes) {
  const Plan plan = plan_from("Route #1:\nRoute #2: 7\nRoute #4: 0 -1\nUnserved: 5 6\n");
  EXPECT_EQ(plan.routes, (Routes{{}, {7}, {}, {0, -1}}));
  EXPECT_THAT(plan.unserved, ElementsAre(5, 6));
  EXPECT_EQ(plan.cost, std::nullopt);
}

TEST(ReadSol, ReadsCostsBeyond32Bits) {
  EXPECT_EQ(plan_from("Cost: 79035620001").cost, 79'035'620'001.0);
}

TEST(ReadSol, RefusesWhatIsNotAPlan) {
  expect_bad_plan("", "line 1: expected a plan's line");
  expect_bad_plan(kTinyVrplib, "line 8: expected a plan's line");
  expect_bad_plan("Route #1: 1\n2 3\n", "line 2: expected a plan's line");
  expect_bad_plan("Route #1 1 2\n", "line 1: expected a colon");
  expect_bad_plan("Route #1: 1.5\n", "line 1: expected a stop number");
  expect_bad_plan("Route #1: 4294967297\n", "line 1: expected a stop number");
  expect_bad_plan("Route #1: 1\nCost nan\n", "line 2: expected the cost");
  expect_bad_plan("Cost 1\nCost 2\n", "line 2: the cost is given twice");
}

}  // namespace
}  // namespace parcelate::test
