#include <gmock/gmock.h>

#include <cmath>

#include "solve/solved.hpp"

namespace parcelate::test {
namespace {

void expect_served_at(const Problem& problem, double cost) {
  under_both_presets(1000, [&](const Options& options) {
    EXPECT_EQ(served_in_full(problem, options).cost, cost);
  });
}

/// One vehicle can serve the stops in their order, which winds outwards from the depot.
Problem spiral(int stops, bool windows) {
  Problem problem{.stops = {{}}, .vehicles = 1, .round = Rounding::nearest};
  double time = 0;
  for (int stop = 1; stop <= stops; ++stop) {
    const double angle = std::sqrt(stop);
    problem.stops.push_back({{30 * angle * std::cos(angle), 30 * angle * std::sin(angle)}, 1});
    time += edge_length(problem, stop - 1, stop);
    if (windows) problem.stops[stop].window = {time, time + 2000};
  }
  return problem;
}

TEST(Awkward, NoStops) {
  expect_served_at(stops_at({}, 1), 0);
}

TEST(Awkward, OneStop) {
  expect_served_at(stops_at({{3, 4}}, 1), 10);
}

TEST(Awkward, NoDemand) {
  Problem problem = stops_at({{1, 0}, {3, 0}, {2, 0}}, 5);
  for (Stop& stop : problem.stops) stop.demand = 0;
  expect_served_at(problem, 6);
  problem.capacity = 0;
  expect_served_at(problem, 6);
}

TEST(Awkward, AllStopsAtOneAddress) {
  expect_served_at(stops_at(std::vector<Point>(40, {3, 4}), 10), 4 * 10);
  expect_served_at(stops_at(std::vector<Point>(40), 10), 0);
}

TEST(Awkward, WindowsOfOneInstant) {
  Problem problem = stops_at({{10, 0}, {20, 0}, {30, 0}}, 3);
  problem.vehicles = 1;
  problem.stops[0].window = {100, 180};
  problem.stops[1].window = {150, 150};
  problem.stops[2].window = {120, 120};
  problem.stops[3].window = {130, 130};
  expect_served_at(problem, 60);
}

TEST(Awkward, ValuesBeyond32Bits) {
  for (const Shape& shape : every_shape(60, 30)) {
    constexpr double kFactor = 1e11;
    Problem problem = random_problem(shape, 1);
    problem.capacity *= kFactor;
    for (double& length : problem.matrix) length *= kFactor;
    for (Stop& stop : problem.stops) {
      stop = {{stop.position.x * kFactor, stop.position.y * kFactor},
              stop.demand * kFactor,
              stop.service * kFactor,
              {stop.window.earliest * kFactor, stop.window.latest * kFactor}};
    }
    under_both_presets(1000, [&](Options options) {
      options.parameters.clusters = 2;
      EXPECT_LT(served_in_full(problem, options).routes.size(), 30);
    });
  }
}

TEST(Awkward, AStopThatIsOnlyReachableThroughAnother) {
  // Stop 2 closes at 5. It is 9 from the depot, but 2 by way of stop 1.
  const Problem problem{.stops = {{}, {}, {.window = {0, 5}}},
                        .matrix = {0, 1, 9, 1, 0, 1, 1, 1, 0},
                        .has_positions = false};
  for (const int clusters : {1, 2}) {
    under_both_presets(1000, [&](Options options) {
      options.parameters.clusters = clusters;
      EXPECT_EQ(solved(problem, options).routes, (Routes{{1, 2}}));
    });
  }
}

TEST(Awkward, OneVehicleServesThousandsOfStops) {
  Problem with_shift = spiral(3000, false);
  with_shift.stops[0].window.latest = 1e6;
  for (const Problem& problem : {spiral(3000, false), spiral(3000, true), with_shift}) {
    under_both_presets(3000, [&](const Options& options) {
      EXPECT_THAT(served_in_full(problem, options).routes, SizeIs(1));
    });
  }
}

TEST(Awkward, OneStopPerVehicle) {
  for (const Shape& shape : every_shape(400, 9)) {
    Problem problem = random_problem(shape, 1);
    for (Stop& stop : std::span(problem.stops).subspan(1)) stop.demand = 5;
    problem.vehicles = 400;
    under_both_presets(500, [&](const Options& options) {
      EXPECT_THAT(served_in_full(problem, options).routes, SizeIs(400));
    });
  }
}

TEST(Awkward, MoreThreadsThanStops) {
  under_both_presets(500, [](Options options) {
    options.threads = 16;
    const Plan plan = served_in_full(stops_at({{1, 0}, {3, 0}, {2, 0}}, 5), options);
    EXPECT_EQ(plan.cost, 6);
    EXPECT_EQ(plan.iterations, 500);
  });
}

}  // namespace
}  // namespace parcelate::test
