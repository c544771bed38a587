#include "problem/changes.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace parcelate {
namespace {

Changes changes_of(int vehicles, const Plan& before, const Plan& after) {
  Problem problem;
  problem.stops.resize(7);
  problem.fleet.resize(vehicles);
  return changes_between(problem, vehicle_by_stop(problem, before),
                         vehicle_by_stop(problem, after));
}

TEST(Changes, ListedVehiclesAreToldApartByName) {
  const Changes changes = changes_of(2, {.routes = {{1, 2, 3}, {4, 5}}},
                                     {.routes = {{1, 2}, {3, 4, 6}}, .vehicles = {1, 0}});
  EXPECT_THAT(changes.dropped, testing::ElementsAre(5));
  EXPECT_THAT(changes.moved, testing::ElementsAre(1, 2, 4));
  EXPECT_THAT(changes.added, testing::ElementsAre(6));
}

TEST(Changes, LikeVehiclesAreToldApartByTheStopsThatTheyKeep) {
  const Changes changes =
      changes_of(0, {.routes = {{1, 2, 3}, {4, 5}}}, {.routes = {{}, {3, 4, 5}, {1, 2}}});
  EXPECT_THAT(changes.moved, testing::ElementsAre(3));
}

TEST(Changes, ReloadsAndUnknownOrRepeatedStopsDoNotCount) {
  const Changes changes =
      changes_of(2, {.routes = {{1, 0, 2, 99}, {-4, 1}}}, {.routes = {{2, 1}, {0}}});
  EXPECT_EQ(changes.dropped.size() + changes.moved.size() + changes.added.size(), 0);
}

}  // namespace
}  // namespace parcelate
