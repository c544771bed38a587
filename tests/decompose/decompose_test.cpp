#include "decompose/decompose.hpp"

#include <gmock/gmock.h>

#include <map>
#include <numeric>
#include <set>
#include <string>
#include <thread>

#include "decompose/helpers.hpp"
#include "decompose/similar.hpp"
#include "parcelate/error.hpp"

namespace parcelate::test {
namespace {

constexpr int kSampledStops = kExactStops + 1;

std::vector<Options> every_method() {
  std::vector<Options> methods{options_for(Clustering::agglomerative)};
  for (const Clustering clustering : {Clustering::kmedoids, Clustering::fuzzy}) {
    for (const Preset preset : {Preset::standard, Preset::paper}) {
      methods.push_back(options_for(clustering, preset));
    }
  }
  return methods;
}

std::map<std::string, Problem> awkward_shapes(int stops) {
  const Problem plain = untied_problem({.stops = stops}, 1);
  std::map<std::string, Problem> shapes;
  for (const char* name : {"plain", "one address", "half at one address", "line", "far depot"}) {
    shapes[name] = plain;
  }
  for (int stop = 1; stop <= stops; ++stop) {
    shapes["one address"].stops[stop].position = plain.stops[0].position;
    if (stop % 2 == 0) shapes["half at one address"].stops[stop].position = {3, 4};
    shapes["line"].stops[stop].position.x = 7;
  }
  shapes["far depot"].stops[0].position = {1e12, 0};
  return shapes;
}

void expect_partition(const Decomposition& result, int count) {
  ASSERT_EQ(result.clusters.count, count);
  EXPECT_EQ(result.clusters.cluster_of[0], -1);
  EXPECT_GT(std::ranges::min(cluster_sizes(result.clusters)), 0);
  for (int cluster = 0; cluster < count; ++cluster) {
    const auto near = result.near_clusters.of(cluster);
    std::set<int> distinct(near.begin(), near.end());
    distinct.insert(cluster);
    ASSERT_EQ(distinct.size(), std::min(6, count));
    ASSERT_TRUE(*distinct.begin() >= 0 && *distinct.rbegin() < count);
  }
}

void run_on_two_threads(int count, const std::function<void(int)>& task) {
  const auto every_other = [&](int first) {
    for (int index = first; index < count; index += 2) task(index);
  };
  const std::jthread thread(every_other, 1);
  every_other(0);
}

TEST(ClusterCount, FollowsTheRule) {
  Problem problem = stops_along({1, 2, 3, 4, 5, 6, 7});
  EXPECT_EQ(cluster_count(problem, {}, 3), 3);
  EXPECT_EQ(cluster_count(problem, {}, 7), 1);
  EXPECT_EQ(cluster_count(problem, {.cluster_size = 2}, 7), 4);
  EXPECT_EQ(cluster_count(problem, {.clusters = 5, .cluster_size = 2}, 7), 5);
  EXPECT_EQ(cluster_count(problem, {.clusters = 50}, 7), 7);

  const Parameters fleet{.clusters = ClusterRule::fleet};
  for (int stop = 1; stop <= 3; ++stop) problem.stops[stop].demand = 0.1;
  EXPECT_EQ(cluster_count(problem, fleet, 1), 1);
  for (const auto& [capacity, count] : {std::pair{0.3, 1}, {0.29, 2}, {0.1, 3}, {1e-30, 7}}) {
    problem.capacity = capacity;
    EXPECT_EQ(cluster_count(problem, fleet, 1), count);
  }
}

TEST(Decompose, GivesExactlyTheClustersAskedFor) {
  auto shapes = awkward_shapes(24);
  shapes["matrix"] = random_problem({.stops = 24, .matrix = true}, 1);
  shapes["matrix of zeros"] = shapes["matrix"];
  std::ranges::fill(shapes["matrix of zeros"].matrix, 0);
  for (const auto& [name, problem] : shapes) {
    for (const Options& options : every_method()) {
      for (int count = 1; count <= 24; ++count) {
        SCOPED_TRACE(name + ", " + std::to_string(count));
        expect_partition(decompose(problem, options, {.clusters = count}), count);
      }
    }
  }
}

TEST(Decompose, NoStopsMakeNoClusters) {
  EXPECT_EQ(decompose(stops_along({}), {}, {}).clusters.count, 0);
}

TEST(Decompose, DefaultClustersAreEvenWhateverTheShape) {
  for (const int stops : {400, kSampledStops}) {
    for (const auto& [name, problem] : awkward_shapes(stops)) {
      for (const int count : {9, 70, stops - 1, stops}) {
        SCOPED_TRACE(name + ", " + std::to_string(count));
        const Decomposition result = decompose(problem, {}, {.clusters = count});
        expect_partition(result, count);
        EXPECT_LE(std::ranges::max(cluster_sizes(result.clusters)), 3 * stops / count);
      }
    }
  }
}

TEST(Decompose, FindsTownsThatLieFarApart) {
  for (const int stops : {200, kSampledStops}) {
    Problem problem = untied_problem({.stops = stops}, 1);
    for (int stop = 1; stop <= stops; ++stop) problem.stops[stop].position.x += stop % 4 * 5000;
    for (const Options& options : every_method()) {
      if (options.preset == Preset::paper) continue;
      const std::vector<int> of = decompose(problem, options, {.clusters = 4}).clusters.cluster_of;
      EXPECT_TRUE(std::equal(of.begin() + 5, of.end(), of.begin() + 1));
    }
  }
}

TEST(Decompose, FindsTownsInAMatrix) {
  const Problem placed = stops_along({1, 101, 201, 2, 102, 202, 3, 103, 203});
  Problem problem{.stops = std::vector<Stop>(10), .has_positions = false};
  for (int edge = 0; edge < 100; ++edge) {
    problem.matrix.push_back(edge_length(placed, edge / 10, edge % 10));
  }
  for (const Deadline& deadline : {Deadline(), Deadline(Clock::now(), 0)}) {
    for (const Options& options : every_method()) {
      if (options.preset == Preset::paper) continue;
      const std::vector<int> of =
          decompose(problem, options, {.clusters = 3, .deadline = deadline}).clusters.cluster_of;
      EXPECT_TRUE(std::equal(of.begin() + 4, of.end(), of.begin() + 1));
    }
  }
}

TEST(Decompose, DoesNotDependOnTheOrderOfTasks) {
  const Problem problem = random_problem({.stops = 9000}, 1);
  for (const Options& options : every_method()) {
    const Decomposition expected = decompose(problem, options, {.clusters = 150});
    expect_partition(expected, 150);
    for (const auto run : {run_backwards, run_on_two_threads}) {
      const Decomposition result =
          decompose(problem, options, {.clusters = 150, .parallel_for = run});
      EXPECT_EQ(result.clusters.cluster_of, expected.clusters.cluster_of);
      EXPECT_EQ(result.own_membership, expected.own_membership);
      EXPECT_EQ(list_of(result.near_clusters, 149), list_of(expected.near_clusters, 149));
    }
  }
}

TEST(Decompose, PastTheDeadlineCutsIntoEqualClusters) {
  for (const auto& [name, problem] : awkward_shapes(700)) {
    for (const Options& options : every_method()) {
      const Decomposition result =
          decompose(problem, options, {.clusters = 7, .deadline = {Clock::now(), 0}});
      expect_partition(result, 7);
      EXPECT_THAT(cluster_sizes(result.clusters), testing::Each(100)) << name;
    }
  }
}

TEST(Decompose, SaysOnceThatItSamplesUnlessTheMethodIsTheDefault) {
  for (Options options : every_method()) {
    std::vector<std::string> notices;
    options.on_notice = [&notices](const std::string& notice) { notices.push_back(notice); };
    decompose(random_problem({.stops = 50}, 1), options, {.clusters = 40});
    EXPECT_THAT(notices, testing::IsEmpty());
    decompose(random_problem({.stops = kSampledStops}, 1), options, {.clusters = 40});
    const bool silent =
        options.preset == Preset::standard && options.parameters.method == Clustering::kmedoids;
    EXPECT_EQ(notices.size(), silent ? 0 : 1);
    EXPECT_THAT(notices, testing::Each(testing::HasSubstr("exact up to 3000 stops")));
  }
}

void expect_memberships(const Decomposition& result, int stop) {
  const std::size_t count = result.clusters.count;
  const auto row = std::span(result.clusters.memberships).subspan(stop * count, count);
  ASSERT_NEAR(std::accumulate(row.begin(), row.end(), 0.0), 1, 1e-5);
  ASSERT_EQ(row[result.clusters.cluster_of[stop]], std::ranges::max(row));
  ASSERT_EQ(result.own_membership[stop], std::ranges::max(row));
}

TEST(Decompose, EveryStopJoinsItsLargestMembership) {
  for (const int stops : {100, kSampledStops}) {
    for (const auto& [name, problem] : awkward_shapes(stops)) {
      SCOPED_TRACE(name);
      const Decomposition result = decompose(problem, options_for(Clustering::fuzzy),
                                             {.clusters = 20, .all_memberships = true});
      for (int stop = 1; stop <= stops; ++stop) expect_memberships(result, stop);
    }
  }
}

TEST(Decompose, KeepsMembershipsOnlyWhereAskedAndWithinMemory) {
  const Problem problem = random_problem({.stops = 20'000}, 1);
  const Options fuzzy = options_for(Clustering::fuzzy);
  EXPECT_TRUE(decompose(problem, fuzzy, {}).clusters.memberships.empty());
  EXPECT_TRUE(decompose(problem, {}, {.all_memberships = true}).own_membership.empty());
  EXPECT_THROW(decompose(problem, fuzzy, {.clusters = 20'000, .all_memberships = true}),
               InputError);
}

}  // namespace
}  // namespace parcelate::test
