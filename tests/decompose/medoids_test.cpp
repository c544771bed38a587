#include "decompose/medoids.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>
#include <set>

#include "decompose/helpers.hpp"

namespace parcelate::test {
namespace {

using Rows = std::vector<std::vector<double>>;

/// The formulas of docs/method.md, with no care for speed. Stops are counted from 0.
struct Formulas {
  const StopMetric& metric;
  std::vector<int> stops = first_numbers(static_cast<int>(metric.problem().stops.size()) - 1);

  double distance(int i, int j) const { return distance_between(metric, i + 1, j + 1); }

  static double sum(const std::vector<int>& items, const std::function<double(int)>& term) {
    return std::transform_reduce(items.begin(), items.end(), 0.0, std::plus(), term);
  }

  std::vector<int> assign(const std::vector<int>& medoids) const {
    std::vector<int> labels;
    for (const int i : stops) {
      const auto nearest =
          std::ranges::min_element(medoids, {}, [&](int m) { return distance(i, m); });
      labels.push_back(static_cast<int>(nearest - medoids.begin()));
    }
    return labels;
  }

  std::vector<int> park_jun(int count) const {
    std::vector<double> totals;
    for (const int j : stops) totals.push_back(sum(stops, [&](int l) { return distance(j, l); }));
    return smallest_by(stops, -1, count, [&](int i) {
      return sum(stops, [&](int j) { return distance(i, j) / totals[j]; });
    });
  }

  std::vector<int> kmedoids(std::vector<int> medoids) const {
    for (std::vector<int> previous; previous != medoids;) {
      previous = medoids;
      const std::vector<int> labels = assign(medoids);
      for (int& medoid : medoids) {
        std::vector<int> members = stops;
        std::erase_if(members, [&](int i) { return labels[i] != labels[medoid]; });
        members.insert(members.begin(), medoid);
        medoid = std::ranges::min(members, {}, [&](int i) {
          return sum({members.begin() + 1, members.end()}, [&](int j) { return distance(i, j); });
        });
      }
    }
    return medoids;
  }

  /// By cluster, then stop.
  Rows memberships(const std::vector<int>& medoids, double kappa) const {
    Rows mu;
    for (const int m : medoids) {
      mu.emplace_back();
      for (const int i : stops) {
        const auto ratio = [&](int g) {
          return std::pow(distance(i, m) / distance(i, g), 2 / (kappa - 1));
        };
        mu.back().push_back(i == m ? 1 : 1 / sum(medoids, ratio));
      }
    }
    return mu;
  }

  Features mean(const std::vector<double>& mu) const {
    Features mean;
    for (const auto field : {&Features::x, &Features::y, &Features::earliest, &Features::latest,
                             &Features::service, &Features::demand}) {
      mean.*field = sum(stops, [&](int i) { return mu[i] * metric.features(i + 1).*field; }) /
                    sum(stops, [&](int i) { return mu[i]; });
    }
    const Point depot = metric.problem().stops[0].position;
    mean.angle = std::atan2(mean.y - depot.y, mean.x - depot.x);
    return mean;
  }

  std::vector<int> fuzzy_round(const Rows& mu, double kappa) const {
    std::vector<int> medoids;
    std::vector<int> free = stops;
    std::vector<double> to_mean(stops.size());
    for (std::vector<double> weights : mu) {
      for (double& weight : weights) weight = std::pow(weight, kappa);
      StopSet(metric, all_stops(metric.problem())).measure(mean(weights), to_mean);
      medoids.push_back(std::ranges::min(free, {}, [&](int i) { return to_mean[i]; }));
      std::erase(free, medoids.back());
    }
    return medoids;
  }

  /// Runs until a set of medoids comes again, which is at once if they have settled.
  std::vector<int> fuzzy(const Memberships& start, double kappa) const {
    Rows mu;
    for (auto row = start.begin(); row != start.end(); row += std::ssize(stops)) {
      mu.emplace_back(row, row + std::ssize(stops));
    }
    std::vector<int> medoids = fuzzy_round(mu, kappa);
    for (std::set<std::vector<int>> seen; seen.insert(medoids).second;) {
      medoids = fuzzy_round(memberships(medoids, kappa), kappa);
    }
    return medoids;
  }

  void expect_clusters_around(const std::vector<int>& medoids, const Decomposition& result) const {
    EXPECT_THAT(std::span(result.clusters.cluster_of).subspan(1),
                testing::ElementsAreArray(assign(medoids)));
    const int count = static_cast<int>(medoids.size());
    for (int p = 0; p < count; ++p) {
      EXPECT_EQ(list_of(result.near_clusters, p),
                smallest_by(first_numbers(count), p, std::min(5, count - 1),
                            [&](int g) { return distance(medoids[p], medoids[g]); }));
    }
  }
};

TEST(KMedoids, FollowsTheFormulas) {
  const Options options = options_for(Clustering::kmedoids, Preset::paper);
  for (int count = 2; count <= 9; ++count) {
    const Problem problem = untied_problem({.stops = 70, .matrix = count % 3 == 0}, count);
    const StopMetric metric(problem, Metric::std, options);
    const Formulas formulas{metric};
    formulas.expect_clusters_around(formulas.kmedoids(formulas.park_jun(count)),
                                    decompose(problem, options, {.clusters = count}));
  }
}

TEST(FuzzyMedoids, FollowsTheFormulas) {
  Options options = options_for(Clustering::fuzzy, Preset::paper);
  for (const auto& [count, kappa] : {std::pair{2, 2.0}, {3, 1.5}, {4, 2.5}, {7, 2.0}, {8, 1.5}}) {
    options.parameters.fuzziness = kappa;
    const Problem problem = untied_problem({.stops = 70}, count);
    const StopMetric metric(problem, Metric::std, options);
    const Formulas formulas{metric};
    Random random(options.seed);
    const Memberships start =
        drawn_apart(StopSet(metric, all_stops(problem)), random_memberships(70, count, random),
                    options.parameters, {});
    const std::vector<int> medoids = formulas.fuzzy(start, kappa);
    const Decomposition result =
        decompose(problem, options, {.clusters = count, .all_memberships = true});
    formulas.expect_clusters_around(medoids, result);
    const Rows mu = formulas.memberships(medoids, kappa);
    for (int index = 0; index < 70 * count; ++index) {
      EXPECT_NEAR(result.clusters.memberships[count + index], mu[index % count][index / count],
                  1e-6);
    }
  }
}

TEST(FuzzyMedoids, DoNotGatherInTheMiddle) {
  const Problem problem = untied_problem({.stops = 180}, 1);
  for (const Preset preset : {Preset::paper, Preset::standard}) {
    const Options options = options_for(Clustering::fuzzy, preset);
    const auto own = decompose(problem, options, {.clusters = 4}).own_membership;
    // Medoids that lie side by side share every stop almost equally, at about 0.3.
    EXPECT_GT(std::accumulate(own.begin() + 1, own.end(), 0.0) / 180, 0.55);
  }
}

TEST(FuzzyMedoids, StopsOnceNoMembershipMovesByMoreThanTheTolerance) {
  const Problem problem = untied_problem({.stops = 70}, 1);
  const StopMetric metric(problem, Metric::std, {});
  const StopSet set(metric, all_stops(problem));
  const Formulas formulas{metric};
  const std::vector<int> start{0, 1, 2, 3, 4, 5};
  const auto run = [&](double tolerance) {
    return fuzzy_medoids(set, memberships_of(set, start, 2), {.fuzzy_tolerance = tolerance}, {});
  };
  EXPECT_EQ(run(1), formulas.fuzzy_round(formulas.memberships(start, 2), 2));
  EXPECT_NE(run(1), run(1e-3));
}

TEST(FuzzyMedoids, MembershipsSurviveZerosAndExtremeFuzziness) {
  std::vector<double> at_two_medoids{0, 3, 0};
  distances_to_memberships(at_two_medoids, 2);
  EXPECT_THAT(at_two_medoids, testing::ElementsAre(0.5, 0, 0.5));
  std::vector<double> nearly_crisp{1e9, 1e-9};
  distances_to_memberships(nearly_crisp, 1.0001);
  EXPECT_THAT(nearly_crisp, testing::ElementsAre(0, 1));
}

TEST(Seeds, AreDistinctEvenPastTheDeadline) {
  const Problem problem = stops_along({1, 1, 1, 2, 2, 3});
  const StopMetric metric(problem, Metric::travel, {});
  const StopSet set(metric, all_stops(problem));
  Random random(1);
  for (const Deadline& deadline : {Deadline(), Deadline(Clock::now(), 0)}) {
    const auto every_item = testing::UnorderedElementsAreArray(first_numbers(6));
    EXPECT_THAT(spread_seeds(set, 6, random, deadline), every_item);
    EXPECT_THAT(central_seeds(set, 6, deadline), every_item);
  }
}

}  // namespace
}  // namespace parcelate::test
