#include "decompose/neighbours.hpp"

#include <gmock/gmock.h>

#include <set>

#include "decompose/helpers.hpp"
#include "decompose/similar.hpp"

namespace parcelate::test {
namespace {

/// The number of items that the lists lead to from the first.
int reachable(const NeighbourLists& lists) {
  std::set<int> seen{0};
  for (std::vector<int> open{0}; !open.empty();) {
    const int item = open.back();
    open.pop_back();
    for (const int other : lists.of(item)) {
      if (seen.insert(other).second) open.push_back(other);
    }
  }
  return static_cast<int>(seen.size());
}

void expect_nearest(const Problem& problem, const std::vector<int>& stops, int width) {
  const NeighbourLists lists = nearest_stops(problem, stops, width, run_backwards);
  const std::vector<int> items = first_numbers(static_cast<int>(stops.size()));
  for (const int item : items) {
    const auto round_trip = [&](int other) {
      return edge_length(problem, stops[item], stops[other]) +
             edge_length(problem, stops[other], stops[item]);
    };
    const std::vector<int> expected = smallest_by(items, item, width, round_trip);
    const std::vector<int> found = list_of(lists, item);
    ASSERT_TRUE(std::ranges::equal(found, expected, {}, round_trip, round_trip)) << item;
    ASSERT_EQ(std::set(found.begin(), found.end()).size(), width);
    ASSERT_EQ(std::ranges::count(found, item), 0);
  }
}

TEST(NearestStops, AgreesWithAPlainSearch) {
  std::vector<int> stops;
  for (int stop = 300; stop > 0; stop -= 2) stops.push_back(stop);
  Problem shared = random_problem({.stops = 300, .round = Rounding::none}, 1);
  for (Stop& stop : shared.stops) stop.position = {stop.demand, stop.service > 8 ? 1.0 : 0.0};
  for (const int width : {1, 12, 149}) {
    expect_nearest(shared, stops, width);
    for (const bool matrix : {false, true}) {
      expect_nearest(random_problem({.stops = 300, .matrix = matrix, .round = Rounding::none}, 1),
                     stops, width);
    }
  }
}

TEST(NearestStops, ListsAllOthersIfTheyAreFewer) {
  const Problem problem = stops_along({1, 2, 4});
  EXPECT_THAT(list_of(nearest_stops(problem, std::vector{3, 1, 2}, 9), 0),
              testing::ElementsAre(2, 1));
  EXPECT_EQ(nearest_stops(problem, std::vector{2}, 9).width(), 0);
  EXPECT_EQ(nearest_stops(problem, {}, 9).width(), 0);
}

TEST(NearestStops, LinksAllStopsAtOneAddress) {
  const Problem placed = stops_along(std::vector<double>(5000, 7));
  EXPECT_EQ(reachable(nearest_stops(placed, all_stops(placed), 3)), 5000);
  Problem matrix = random_problem({.stops = 100, .matrix = true}, 1);
  std::ranges::fill(matrix.matrix, 0);
  EXPECT_EQ(reachable(nearest_stops(matrix, all_stops(matrix), 3)), 100);
}

/// The share of every `step`-th stop's list that a plain search finds too, at the same rank.
double share_right(const Problem& problem, const Options& options, int step) {
  const NeighbourLists lists = similar_stops(problem, options, run_backwards);
  const StopMetric metric(problem, options.parameters.neighbour_metric, options);
  const std::vector<int> stops = all_stops(problem);
  const StopSet set(metric, stops);
  std::vector<double> distances(stops.size());
  double right = 0;
  double all = 0;
  for (int stop = 1; stop <= set.size(); stop += step) {
    set.measure(metric.features(stop), distances);
    const std::vector<int> expected = smallest_by(stops, stop, options.parameters.near_stops,
                                                  [&](int other) { return distances[other - 1]; });
    for (int rank = 0; rank < options.parameters.near_stops; ++rank, ++all) {
      if (lists.of(stop)[rank] == expected[rank]) ++right;
    }
  }
  return right / all;
}

TEST(SimilarStops, AreExactUpToTheStatedSize) {
  for (const Metric metric : {Metric::std, Metric::travel}) {
    // A strong angle makes stops similar that are far from the nearest.
    const Options options{.parameters = {.angle_weight = 200, .neighbour_metric = metric}};
    for (const Shape& shape :
         {Shape{.stops = 30}, Shape{.stops = 500}, Shape{.stops = 500, .windows = false},
          Shape{.stops = 200, .matrix = true}}) {
      EXPECT_EQ(share_right(untied_problem(shape, 1), options, 1), 1);
    }
  }
}

TEST(SimilarStops, AreNearlyExactAboveIt) {
  EXPECT_GT(share_right(untied_problem({.stops = kExactStops + 1}, 1), {}, 10), 0.98);
}

TEST(SimilarStops, ListAllOthersIfTheyAreFewer) {
  EXPECT_THAT(list_of(similar_stops(stops_along({1, 2, 4}), {}), 1), testing::ElementsAre(2, 3));
  EXPECT_EQ(similar_stops(stops_along({1}), {}).width(), 0);
}

}  // namespace
}  // namespace parcelate::test
