#include "decompose/metric.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "decompose/helpers.hpp"

namespace parcelate::test {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr double kRightAngle = std::numbers::pi / 2;

/// The stops are 5 apart, at a right angle from the depot. From 1 to 2 the slack is
/// 60 - (10 + 5 + 5) = 40 and the waiting 50 - (20 + 5 + 5) = 20, so the penalty is
/// 2 - 20/100 + 30/100 = 2.1. Back, the slack is 20 - (50 + 2 + 5) = -37 and the penalty 2.67.
Problem two_stops() {
  return {.stops = {{.window = {0, 100}},
                    {.position = {3, 0}, .demand = 10, .service = 5, .window = {10, 20}},
                    {.position = {0, 4}, .demand = 20, .service = 2, .window = {50, 60}}},
          .capacity = 100};
}

/// The distance between stops 1 and 2, which must be the same both ways.
double measured(const Problem& problem, double lambda, Preset preset = Preset::paper,
                Metric kind = Metric::std) {
  const StopMetric metric(problem, kind,
                          {.preset = preset, .parameters = {.angle_weight = lambda}});
  EXPECT_EQ(distance_between(metric, 1, 2), distance_between(metric, 2, 1));
  EXPECT_EQ(distance_between(metric, 1, 1), 0);
  return distance_between(metric, 1, 2);
}

TEST(Metric, TakesTheCheaperDirection) {
  EXPECT_DOUBLE_EQ(measured(two_stops(), 0), 5 * 2.1);
}

TEST(Metric, AddsTheAngleWithItsWeight) {
  EXPECT_DOUBLE_EQ(measured(two_stops(), 2), std::sqrt(25 + 2 * kRightAngle * kRightAngle) * 2.1);
}

TEST(Metric, StandardPresetCountsARadianAsHalfTheMedianRadius) {
  EXPECT_DOUBLE_EQ(measured(two_stops(), 1, Preset::standard),
                   std::hypot(5, 2 * kRightAngle) * 2.1);
}

TEST(Metric, TakesTheShorterArcAcrossTheNegativeXAxis) {
  const Problem problem{.stops = {{}, {.position = {-1, 1}}, {.position = {-1, -1}}}};
  EXPECT_DOUBLE_EQ(measured(problem, 1), std::hypot(2, kRightAngle) * 2);
}

TEST(Metric, TravelIgnoresAngleWindowsAndDemand) {
  EXPECT_DOUBLE_EQ(measured(two_stops(), 1, Preset::standard, Metric::travel), 5);
}

TEST(Metric, TimeTermsDropOutWithoutWindows) {
  Problem problem = two_stops();
  for (Stop& stop : problem.stops) stop.window = {};
  EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * 2.3);
}

TEST(Metric, DemandDropsOutWithUnlimitedCapacity) {
  Problem problem = two_stops();
  problem.capacity = kEndless;
  EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * 1.8);
}

TEST(Metric, AnOpenDepotClosesWithTheLastWindow) {
  Problem problem = two_stops();
  problem.stops[0].window.latest = kEndless;
  EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * (2.3 - 20.0 / 60));
}

TEST(Metric, AWindowEndsWhenTheDepotCloses) {
  for (const double latest : {1e6, kEndless}) {
    Problem problem = two_stops();
    problem.stops[2].window.latest = latest;
    EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * (2.3 - (80.0 - 20) / 100));
  }
}

TEST(Metric, AHorizonOfNoLengthHasNoWeight) {
  Problem problem = two_stops();
  problem.stops[0].window = {0, 0};
  EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * 2.3);
}

TEST(Metric, AMatrixGivesTheTravelTimeAndWithoutPositionsTheSpatialTerm) {
  Problem problem = two_stops();
  // From 1 to 2 takes 30: slack 15, no waiting, penalty 2.15. Back takes 8: slack -40, penalty 2.7.
  problem.matrix = {0, 1, 1, 1, 99, 30, 1, 8, 0};
  EXPECT_DOUBLE_EQ(measured(problem, 0), 5 * 2.15);
  problem.has_positions = false;
  EXPECT_DOUBLE_EQ(measured(problem, 1), 8 * 2.7);
  EXPECT_DOUBLE_EQ(measured(problem, 1, Preset::paper, Metric::travel), 8);
}

}  // namespace
}  // namespace parcelate::test
