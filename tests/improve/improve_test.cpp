#include "improve/improve.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "improve/descent.hpp"
#include "improve/pairing.hpp"
#include "improve/plain_moves.hpp"
#include "support/judge.hpp"
#include "support/random_rich_problem.hpp"
#include "support/routes.hpp"

namespace parcelate::test {
namespace {

/// Owns what a `Pruning` refers to.
struct Limits {
  std::vector<int> cluster_of_route;
  NeighbourLists near_clusters;
  NeighbourLists similar_stops;
  std::vector<float> own_membership;
  double membership_limit = 1;

  [[nodiscard]] Pruning pruning() const {
    return {cluster_of_route, near_clusters, similar_stops, own_membership, membership_limit};
  }

  [[nodiscard]] bool allow(int route, int stop, int other_route, int other) const {
    return std::ranges::count(near_clusters.of(cluster_of_route[route]),
                              cluster_of_route[other_route]) > 0 &&
           std::ranges::count(similar_stops.of(stop), other) > 0 &&
           own_membership[stop] <= membership_limit;
  }
};

NeighbourLists lists_of(const std::vector<std::vector<int>>& rows) {
  NeighbourLists lists(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  for (int item = 0; item < std::ssize(rows); ++item) {
    std::ranges::copy(rows[item], lists.of(item).begin());
  }
  return lists;
}

/// Four clusters that see the next two, and stops that see their six nearest.
Limits random_limits(const Instance& instance, const Routes& routes, std::uint64_t seed) {
  Random random(seed);
  Limits limits{.near_clusters = lists_of({{1, 2}, {2, 3}, {3, 0}, {0, 1}}),
                .similar_stops = NeighbourLists(instance.size(), 6),
                .membership_limit = 0.8};
  for (int route = 0; route < std::ssize(routes); ++route) {
    limits.cluster_of_route.push_back(route % 4);
  }
  for (int stop = 0; stop < instance.size(); ++stop) {
    limits.own_membership.push_back(static_cast<float>(random.unit()));
    std::vector<int> others = every_stop(instance);
    std::erase(others, stop);
    std::ranges::sort(others, {}, [&](int other) { return length(instance, stop, other); });
    std::copy_n(others.begin(), 6, limits.similar_stops.of(stop).begin());
  }
  return limits;
}

int count_improvable_pairs(const Instance& instance, const Limits& limits, const Routes& routes) {
  std::vector<border::Place> places;
  for (int route = 0; route < std::ssize(routes); ++route) {
    for (int at = 0; at < std::ssize(routes[route]); ++at) places.push_back({route, at});
  }
  int count = 0;
  for (const auto [a, i] : places) {
    for (const auto [b, j] : places) {
      if (!limits.allow(a, routes[a][i], b, routes[b][j])) continue;
      if (plain::can_improve_between(instance, routes[a], i, routes[b], j)) ++count;
    }
  }
  return count;
}

Cost improve_routes(const Instance& instance, const Limits& limits, Descent descent,
                    const Deadline& deadline, Routes& routes) {
  Solution solution = on_like_vehicles(routes);
  const Cost saved = improve(instance, limits.pruning(), descent, deadline, solution);
  routes = solution.routes;
  return saved;
}

/// Returns the improved routes.
Routes expect_descent(const Instance& instance, const Routes& start, Descent descent,
                      std::uint64_t seed) {
  const Limits limits = random_limits(instance, start, seed);
  Routes routes = start;
  const Cost saved = improve_routes(instance, limits, descent, {}, routes);
  EXPECT_GT(saved, 0);
  EXPECT_EQ(saved, total_cost(instance, start) - total_cost(instance, routes));
  EXPECT_TRUE(all_feasible(instance, routes));
  EXPECT_EQ(stops_in(routes), stops_in(start));
  EXPECT_EQ(count_improvable_pairs(instance, limits, routes), 0);
  return routes;
}

class ImproveBy : public testing::TestWithParam<Descent> {};
INSTANTIATE_TEST_SUITE_P(Descents, ImproveBy, testing::Values(Descent::first, Descent::steepest),
                         [](const auto& test) {
                           return test.param == Descent::first ? "First" : "Steepest";
                         });

TEST_P(ImproveBy, LeavesNoImprovingMove) {
  for (const Shape& shape : every_shape(70, 45)) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      const Problem problem = random_problem(shape, seed);
      const Instance instance(problem);
      Routes start = random_routes(instance, seed);
      // This leaves some stops in no route, and a route that must stay empty.
      start[1].clear();
      const Routes routes = expect_descent(instance, start, GetParam(), seed);
      EXPECT_THAT(routes[1], testing::IsEmpty());
      for (std::size_t route = 0; route < routes.size(); ++route) {
        if (routes[route] == start[route]) continue;
        EXPECT_FALSE(plain::can_improve_within(instance, routes[route]));
      }
    }
  }
}

TEST_P(ImproveBy, SearchesTheWholeOfLongRoutes) {
  const Shape shape{.stops = 3 * border::kSection, .windows = false, .capacity = 850};
  const Problem problem = random_problem(shape, 1);
  const Instance instance(problem);
  const Routes routes = expect_descent(instance, random_routes(instance, 1), GetParam(), 1);
  EXPECT_THAT(routes, testing::Contains(testing::SizeIs(testing::Gt(border::kSection))));
}

/// Each stop, or shipment, goes to the first place that a random vehicle has for it, if any.
Solution random_solution(const Instance& instance, Random& random) {
  Solution solution;
  for (int vehicle = 0; vehicle < instance.vehicles(); ++vehicle) {
    const int type = instance.type_of(vehicle);
    solution.add(type, instance.locks().heads[type]);
  }
  for (const int stop : every_stop(instance)) {
    if (instance.is_locked(stop) || instance.shipments().pickup_of(stop) != 0) continue;
    const int route = random.below(solution.size());
    const Routes all =
        every_insertion(solution.routes[route], stop, instance.shipments().delivery_of(stop));
    const auto found = std::ranges::find_if(
        all, [&](const Route& longer) { return instance.feasible(solution.types[route], longer); });
    if (found != all.end()) solution.routes[route] = *found;
  }
  for (int route = solution.size() - 1; route >= 0; --route) {
    if (!instance.feasible(solution.types[route], solution.routes[route])) solution.remove(route);
  }
  solution.drop_empty_routes();
  return solution;
}

TEST_P(ImproveBy, KeepsEveryRuleAndKnowsWhatItSaves) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_rich_problem(varied_shape(50, 8, seed), seed);
    const Instance instance(problem);
    Random random(seed);
    const Solution start = random_solution(instance, random);
    Solution solution = start;
    const Limits limits = random_limits(instance, start.routes, seed);
    const Cost saved = improve(instance, limits.pruning(), GetParam(), {}, solution);
    EXPECT_EQ(saved, instance.score(start).cost - instance.score(solution).cost);
    EXPECT_EQ(stops_in(solution.routes), stops_in(start.routes));
    EXPECT_TRUE(Judge(instance).accepts(solution));
    improved += saved > 0 ? 1 : 0;
  }
  EXPECT_GT(improved, 80);
}

/// Stop 1 lies on the way to stop 2, and is the only one that the limits let try it. Stop 3 is
/// on the other side of the depot, and fills a vehicle.
class OnTheWay : public testing::Test {
 protected:
  OnTheWay() { problem.stops[3].demand = 2; }

  Cost run(const Deadline& deadline = {}) {
    return improve_routes(Instance(problem), limits, Descent::steepest, deadline, routes);
  }

  Problem problem = stops_at({{10, 0}, {20, 0}, {-10, 0}}, 2);
  Routes routes{{1}, {2}, {3}};
  Limits limits{.cluster_of_route = {0, 1, 2},
                .near_clusters = lists_of({{1}, {0}, {0}}),
                .similar_stops = lists_of({{1}, {2}, {3}, {1}})};
};

TEST_F(OnTheWay, TwoRoutesBecomeOne) {
  EXPECT_EQ(run(), 20);
  EXPECT_EQ(routes, (Routes{{1, 2}, {}, {3}}));
}

TEST_F(OnTheWay, RoutesOfOneClusterAreNotPaired) {
  limits.cluster_of_route = {0, 0, 1};
  EXPECT_EQ(run(), 0);
}

TEST_F(OnTheWay, TheSecondClusterMustBeInTheListOfTheFirst) {
  limits.near_clusters = lists_of({{2}, {0}, {0}});
  EXPECT_EQ(run(), 0);
}

TEST_F(OnTheWay, AListedClusterMayHaveNoRoutes) {
  limits.near_clusters = lists_of({{3, 1}, {3, 0}, {3, 0}, {0, 1}});
  EXPECT_EQ(run(), 20);
}

TEST_F(OnTheWay, OnlySimilarStopsAreTried) {
  limits.similar_stops = lists_of({{1}, {3}, {3}, {1}});
  EXPECT_EQ(run(), 0);
}

TEST_F(OnTheWay, AStopIsTriedUpToTheMembershipLimit) {
  limits.own_membership = {0, 0.6F, 1, 1};
  limits.membership_limit = 0.59;
  EXPECT_EQ(run(), 0);
  limits.membership_limit = 0.6;
  EXPECT_EQ(run(), 20);
}

TEST_F(OnTheWay, CapacityForbidsIt) {
  problem.stops[2].demand = 2;
  EXPECT_EQ(run(), 0);
}

TEST_F(OnTheWay, WindowsDecideTheDirection) {
  problem.stops[1].window = {30, 30};
  problem.stops[2].window = {20, 20};
  EXPECT_EQ(run(), 20);
  EXPECT_THAT(routes, testing::Contains(Route{2, 1}));
}

TEST_F(OnTheWay, NothingMovesAfterTheDeadline) {
  EXPECT_EQ(run(Deadline(Clock::now(), 0)), 0);
  EXPECT_EQ(routes, (Routes{{1}, {2}, {3}}));
}

TEST_F(OnTheWay, APairIsTriedAgainOnlyAfterOneOfItsRoutesChanged) {
  const Instance instance(problem);
  const Pruning pruning = limits.pruning();
  border::Timer timer{Deadline{}};
  Solution solution = on_like_vehicles(routes);
  const border::IndexedPlan plan(instance, solution, timer);
  border::Pairing pairing(plan, pruning, timer);
  const auto pairs_of_first_route = [&] {
    std::vector<border::StopPair> pairs;
    pairing.enter_cluster(0);
    pairing.enter_route(0);
    pairing.list_pairs(routes[0], pairs);
    return pairs.size();
  };
  EXPECT_EQ(pairs_of_first_route(), 1);
  pairing.record_change(2);
  EXPECT_FALSE(pairing.enter_cluster(0));
  EXPECT_EQ(pairs_of_first_route(), 0);
  for (const int route : {0, 1}) {
    pairing.record_change(route);
    EXPECT_TRUE(pairing.enter_cluster(0));
    EXPECT_EQ(pairs_of_first_route(), 1);
  }
}

TEST(Improve, LeavesASoundPlanWhereverTheDeadlineFalls) {
  const Problem problem = random_problem({.stops = 1200, .windows = false}, 1);
  const Instance instance(problem);
  const Routes start = random_routes(instance, 1);
  const Limits limits = random_limits(instance, start, 1);
  for (int doublings = 0; doublings < 13; ++doublings) {
    Routes routes = start;
    const Deadline deadline(Clock::now(), 1e-6 * (1 << doublings));
    const Cost saved = improve_routes(instance, limits, Descent::steepest, deadline, routes);
    EXPECT_EQ(saved, total_cost(instance, start) - total_cost(instance, routes));
    EXPECT_TRUE(all_feasible(instance, routes));
    EXPECT_EQ(stops_in(routes), stops_in(start));
  }
}

}  // namespace
}  // namespace parcelate::test
