#include "solve/repeat/crossover.hpp"

#include <gmock/gmock.h>

#include <set>

#include "solve/repeat/edge_assembly.hpp"
#include "support/routes.hpp"

namespace parcelate::test {
namespace {

Problem eight_in_a_row() {
  return stops_at({{1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}, {7, 0}, {8, 0}}, 4);
}

/// Every stop is in one feasible route, or waits in the seam.
void expect_whole(const Instance& instance, const Cross& cross) {
  Routes routes = cross.untouched.routes;
  routes.insert(routes.end(), cross.seam.routes.begin(), cross.seam.routes.end());
  EXPECT_TRUE(all_feasible(instance, routes));
  EXPECT_THAT(routes, testing::Not(testing::Contains(Route{})));
  routes.push_back(cross.seam.unserved);
  EXPECT_EQ(stops_in(routes), every_stop(instance));
}

/// Calls `test(instance, receiver, donor, random)` with two random plans for each shape of problem.
void for_random_parents(const auto& test) {
  Random random(1);
  for (const Shape& shape : every_shape(80, 40)) {
    const Problem problem = random_problem(shape, random.next());
    const Instance instance(problem);
    test(instance, on_like_vehicles(random_routes(instance, 1)),
         on_like_vehicles(random_routes(instance, 2)), random);
  }
}

TEST(Crossover, RoutesThatCoverEachOtherAreExchangedWithoutASeam) {
  const Problem problem = eight_in_a_row();
  const Instance instance(problem);
  const Solution receiver = on_like_vehicles({{1, 2}, {3, 4}, {5, 6, 7, 8}});
  const Solution donor = on_like_vehicles({{1, 3}, {2, 4}, {5, 6, 7, 8}});
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Cross cross = exchange_routes(instance, receiver, donor, 8, random).value_or(Cross{});
    EXPECT_EQ(cross.untouched.routes, (Routes{{5, 6, 7, 8}}));
    EXPECT_EQ(in_order(cross.seam.routes), (Routes{{1, 3}, {2, 4}}));
    EXPECT_THAT(cross.seam.unserved, testing::IsEmpty());
  }
}

TEST(Crossover, EqualPlansHaveNothingToExchange) {
  const Problem problem = eight_in_a_row();
  const Solution plan = on_like_vehicles({{1, 2, 3, 4}, {5, 6, 7, 8}});
  Random random(1);
  EXPECT_FALSE(exchange_routes(Instance(problem), plan,
                               on_like_vehicles({plan.routes[1], plan.routes[0]}), 8, random));
}

TEST(Crossover, NoStopIsLostOrDoubledAndNoRouteIsLate) {
  for_random_parents([](const Instance& instance, const Solution& receiver, const Solution& donor,
                        Random& random) {
    int crosses = 0;
    for (int size = 1; size <= 90; ++size) {
      expect_whole(instance, loosen_routes(instance, receiver, size, random));
      if (const auto cross = exchange_routes(instance, receiver, donor, size, random)) {
        expect_whole(instance, *cross);
        ++crosses;
      }
    }
    EXPECT_GT(crosses, 10);
  });
}

TEST(EdgeAssembly, OneChainSwapsTwoTailsAndLeavesTheRest) {
  const Problem problem = eight_in_a_row();
  const Instance instance(problem);
  const Solution receiver = on_like_vehicles({{1, 2, 3, 4}, {5, 6, 7, 8}});
  const Solution donor = on_like_vehicles({{1, 2, 7, 8}, {5, 6, 3, 4}});
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Cross cross = assemble_edges(instance, receiver, donor, random).value_or(Cross{});
    EXPECT_EQ(Adjacency(9, cross.seam.routes).difference(Adjacency(9, donor.routes)), 0);
    EXPECT_THAT(cross.seam.routes, testing::SizeIs(2));
    EXPECT_THAT(cross.seam.unserved, testing::IsEmpty());
  }
}

TEST(EdgeAssembly, ARouteThatIsOnlyTurnedHasNoEdgeToGive) {
  const Problem problem = eight_in_a_row();
  Random random(1);
  EXPECT_FALSE(assemble_edges(Instance(problem), on_like_vehicles({{1, 2, 3, 4}, {5, 6, 7, 8}}),
                              on_like_vehicles({{8, 7, 6, 5}, {1, 2, 3, 4}}), random));
}

TEST(EdgeAssembly, NoStopIsLostOrDoubledAndNoLimitIsBroken) {
  for_random_parents([](const Instance& instance, const Solution& receiver, const Solution& donor,
                        Random& random) {
    int with_waiting_stops = 0;
    for (int trial = 0; trial < 90; ++trial) {
      if (const auto cross = assemble_edges(instance, receiver, donor, random)) {
        expect_whole(instance, *cross);
        with_waiting_stops += cross->seam.unserved.empty() ? 0 : 1;
      }
    }
    EXPECT_GT(with_waiting_stops, 0);
  });
}

TEST(Crossover, LooseningTakesNeighbouringRoutes) {
  const Problem problem = stops_at({{-9, 0}, {-8, 0}, {8, 0}, {9, 0}}, 1);
  const Instance instance(problem);
  Random random(1);
  const Solution solution = on_like_vehicles({{1}, {2}, {3}, {4}});
  std::set<Routes> seams;
  for (int trial = 0; trial < 40; ++trial) {
    seams.insert(in_order(loosen_routes(instance, solution, 1, random).seam.routes));
  }
  EXPECT_EQ(seams, (std::set<Routes>{{{1}, {2}}, {{3}, {4}}}));
}

TEST(Adjacency, CountTheStopsWithANewNeighbour) {
  const Adjacency plan(5, {{1, 2}, {3, 4}});
  EXPECT_EQ(plan.difference(Adjacency(5, {{4, 3}, {2, 1}})), 0);
  EXPECT_EQ(plan.difference(Adjacency(5, {{1, 3}, {2, 4}})), 2);
}

}  // namespace
}  // namespace parcelate::test
