#include <gmock/gmock.h>

#include <fstream>
#include <map>
#include <set>
#include <string>

#include "decompose/helpers.hpp"

namespace parcelate::test {
namespace {

Problem read_stops(std::istream& file) {
  Problem problem;
  int stops = 0;
  file >> stops >> problem.capacity;
  problem.stops.resize(stops + 1);
  for (Stop& stop : problem.stops) {
    file >> stop.position.x >> stop.position.y >> stop.window.earliest >> stop.window.latest >>
        stop.service >> stop.demand;
  }
  return problem;
}

TEST(Agglomerative, AgreesWithSciPy) {
  std::ifstream file(PARCELATE_ROOT "/tests/decompose/linkages.txt");
  const Problem problem = read_stops(file);
  const std::map<std::string, Linkage> linkages{
      {"single", Linkage::single}, {"complete", Linkage::complete}, {"average", Linkage::average}};
  Options options = options_for(Clustering::agglomerative, Preset::paper);
  int cases = 0;
  std::string name;
  for (int count = 0; file >> name >> count; ++cases) {
    std::vector<int> expected(problem.stops.size(), -1);
    for (int& cluster : std::span(expected).subspan(1)) file >> cluster;
    options.parameters.linkage = linkages.at(name);
    options.seed = cases;
    EXPECT_EQ(decompose(problem, options, {.clusters = count}).clusters.cluster_of, expected)
        << name << " linkage, " << count << " clusters";
  }
  EXPECT_EQ(cases, 15);
}

TEST(Agglomerative, TheSeedBreaksTies) {
  const Problem problem = stops_along({1, 2, 3});
  Options options = options_for(Clustering::agglomerative);
  std::set<std::vector<int>> outcomes;
  for (options.seed = 1; options.seed <= 20; ++options.seed) {
    outcomes.insert(decompose(problem, options, {.clusters = 2}).clusters.cluster_of);
  }
  EXPECT_THAT(outcomes, testing::ElementsAre(std::vector{-1, 0, 0, 1}, std::vector{-1, 0, 1, 1}));
}

TEST(Agglomerative, NearClustersFollowTheLinkage) {
  // Seen from the stop at 100, cluster 0 is 50 to 58 away and cluster 2 is 52 to 56 away.
  const auto nearest_to_middle = [](const std::vector<double>& places, Linkage linkage) {
    Options options = options_for(Clustering::agglomerative);
    options.parameters.linkage = linkage;
    return list_of(decompose(stops_along(places), options, {.clusters = 3}).near_clusters, 1);
  };
  const std::vector<double> mostly_near{42, 49, 50, 100, 152, 156};
  const std::vector<double> mostly_far{42, 43, 50, 100, 152, 156};
  EXPECT_THAT(nearest_to_middle(mostly_far, Linkage::single), testing::ElementsAre(0, 2));
  EXPECT_THAT(nearest_to_middle(mostly_near, Linkage::complete), testing::ElementsAre(2, 0));
  EXPECT_THAT(nearest_to_middle(mostly_near, Linkage::average), testing::ElementsAre(0, 2));
  EXPECT_THAT(nearest_to_middle(mostly_far, Linkage::average), testing::ElementsAre(2, 0));
}

}  // namespace
}  // namespace parcelate::test
