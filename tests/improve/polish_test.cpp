#include "improve/polish.hpp"

#include <gtest/gtest.h>

#include "improve/descent.hpp"
#include "support/plans.hpp"

namespace parcelate::test {
namespace {

TEST(Polish, SearchesALongRouteOnlyAroundTheSeam) {
  std::vector<Point> line(4 * border::kSection);
  for (int index = 0; index < std::ssize(line); ++index) line[index].x = index + 1;
  const Problem problem = stops_at(line, 1e6);
  const Instance instance(problem);

  // A detour of 2 near the start, and another near the end.
  Route expected(line.size());
  std::iota(expected.begin(), expected.end(), 1);
  std::swap(expected[5], expected[6]);
  Solution solution = on_like_vehicles({expected});
  Route& route = solution.routes[0];
  const int seam = 3 * border::kSection;
  std::swap(route[seam - 20], route[seam - 19]);

  border::Timer timer{Deadline{}};
  border::IndexedPlan plan(instance, solution, timer);
  EXPECT_EQ(border::polish(plan, {0, seam}, Descent::steepest, timer), 2);
  EXPECT_EQ(route, expected);
}

}  // namespace
}  // namespace parcelate::test
