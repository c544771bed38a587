#include "decompose/stop_index.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace parcelate::test {
namespace {

TEST(StopIndex, AMetricTakesThePlaceOfTravel) {
  // Stop 2 lies nearer to stop 1 than stop 3 does, but fills a vehicle.
  const Problem problem{.stops = {{},
                                  {.position = {10, 0}},
                                  {.position = {20, 0}, .demand = 10},
                                  {.position = {22, 0}}},
                        .capacity = 10};
  const ScaledProblem scaled(problem);
  const std::vector<int> stops = all_stops(problem);
  const StopMetric metric(problem, Metric::std_distance, {});
  EXPECT_THAT(StopIndex(scaled, stops).nearest(1, 2), testing::ElementsAre(1, 2));
  EXPECT_THAT(StopIndex(scaled, stops, &metric).nearest(1, 2), testing::ElementsAre(1, 3));
}

}  // namespace
}  // namespace parcelate::test
