#include "route/proximity.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

namespace parcelate::test {
namespace {

/// Stops on a line, at 15, 20, 22 and 24 from stop 1. The first of those opens long after stop 1
/// has closed, and the second fills a vehicle.
Subproblem stops_on_a_line() {
  Subproblem line{.segments = {{.latest_arrival = 1000},
                               {.latest_arrival = 100},
                               {.latest_arrival = 910, .earliest_departure = 900},
                               {.latest_arrival = 1000, .load = 10},
                               {.latest_arrival = 1000},
                               {.latest_arrival = 1000}},
                  .first_stretch = 6,
                  .has_windows = true,
                  .capacity = 10};
  const std::vector<Length> places{-5, 0, 15, 20, 22, 24};
  for (const Length from : places) {
    for (const Length to : places) line.lengths.push_back(std::abs(to - from));
  }
  return line;
}

std::vector<int> neighbours_of_the_first(std::optional<StdWeights> weights) {
  Subproblem line = stops_on_a_line();
  line.std_neighbours = weights;
  const Proximity proximity(line);
  return {proximity.around(1).begin(), proximity.around(1).end()};
}

TEST(Proximity, RanksByLength) {
  EXPECT_THAT(neighbours_of_the_first({}), testing::ElementsAre(1, 2, 3, 4, 5));
  EXPECT_THAT(neighbours_of_the_first(StdWeights{0, 0}), testing::ElementsAre(1, 2, 3, 4, 5));
}

TEST(Proximity, TheStdDistancePutsWaitingAndWeightFurtherOff) {
  EXPECT_THAT(neighbours_of_the_first(StdWeights{1, 0}), testing::ElementsAre(1, 3, 4, 5, 2));
  EXPECT_THAT(neighbours_of_the_first(StdWeights{0, 1}), testing::ElementsAre(1, 2, 4, 5, 3));
}

}  // namespace
}  // namespace parcelate::test
