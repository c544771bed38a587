#include <gmock/gmock.h>

#include "route/construct/grown_routes.hpp"
#include "route/construct/quick_routes.hpp"
#include "route/construct/savings.hpp"
#include "support/routes.hpp"

namespace parcelate::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

FindNeighbours measure_all(const Instance& instance) {
  return [&instance](std::span<const int> stops, int width) {
    const auto count = static_cast<int>(stops.size());
    NeighbourLists lists(count, std::min(width, count - 1));
    for (int one = 0; one < count; ++one) {
      std::vector<int> others(count);
      std::iota(others.begin(), others.end(), 0);
      std::erase(others, one);
      std::ranges::partial_sort_copy(others, lists.of(one), [&](int first, int second) {
        return length(instance, stops[one], stops[first]) <
               length(instance, stops[one], stops[second]);
      });
    }
    return lists;
  };
}

Routes joined(const Instance& instance, Routes routes, const Deadline& deadline = {}) {
  return join_by_savings(instance, std::move(routes), measure_all(instance), deadline);
}

Routes savings_routes(const Instance& instance, std::span<const int> stops) {
  Routes routes;
  for (const int stop : stops) {
    if (instance.feasible(kOnlyType, Route{stop})) routes.push_back({stop});
  }
  return joined(instance, routes);
}

template <Effort Care>
Routes grown_routes(const Instance& instance, std::span<const int> stops) {
  return grow_routes(instance, TypeFinder(instance), stops, instance.idle_vehicles({}), Care)
      .routes;
}

struct Builder {
  const char* name;
  Routes (*build)(const Instance&, std::span<const int>);
};

void PrintTo(const Builder& builder, std::ostream* out) {
  *out << builder.name;
}

class FirstRoutes : public testing::TestWithParam<Builder> {
 protected:
  static Routes routes_for(const Problem& problem) {
    const Instance instance(problem);
    return GetParam().build(instance, every_stop(instance));
  }
};

INSTANTIATE_TEST_SUITE_P(Each, FirstRoutes,
                         testing::Values(Builder{"savings", savings_routes},
                                         Builder{"growth", grown_routes<Effort::careful>},
                                         Builder{"hurried growth", grown_routes<Effort::hurried>},
                                         Builder{"quick", quick_routes}));

TEST_P(FirstRoutes, ServeEachGivenStopOnceUnlessNoVehicleCan) {
  std::uint64_t seed = 0;
  for (const double capacity : {9, 40, 5000}) {
    for (const Shape& shape : every_shape(150, capacity)) {
      Problem problem = random_problem(shape, ++seed);
      problem.stops[7].demand = capacity + 1;
      const Instance instance(problem);
      std::vector<int> stops = every_stop(instance);
      std::erase_if(stops, [](int stop) { return stop % 5 == 0; });
      const Routes routes = GetParam().build(instance, stops);
      std::erase(stops, 7);
      expect_cover(instance, routes, stops);
      EXPECT_LT(routes.size(), stops.size());
    }
  }
}

TEST_P(FirstRoutes, NeedNoRouteForNoStops) {
  EXPECT_THAT(routes_for(stops_at({}, 1)), IsEmpty());
}

TEST_P(FirstRoutes, GiveEachOfTwoVillagesAVehicle) {
  EXPECT_THAT(routes_for(stops_at({{50, 0}, {-50, 0}, {51, 0}, {-51, 0}}, 2)),
              UnorderedElementsAre(UnorderedElementsAre(1, 3), UnorderedElementsAre(2, 4)));
}

TEST_P(FirstRoutes, FollowTheWindowsAndLeaveOutAStopThatClosesTooSoon) {
  Problem problem = stops_at({{50, 0}, {51, 0}, {52, 0}, {53, 0}}, 9);
  problem.stops[1].window = {56, 56};
  problem.stops[2].window = {51, 51};
  problem.stops[3].window = {53, 53};
  problem.stops[4].window = {0, 52};
  EXPECT_THAT(routes_for(problem), ElementsAre(ElementsAre(2, 3, 1)));
}

TEST_P(FirstRoutes, FillVehiclesAtOneAddress) {
  const Routes routes = routes_for(stops_at(std::vector<Point>(12, {3, 4}), 12));
  EXPECT_THAT(routes, ElementsAre(testing::SizeIs(12)));
}

TEST(Savings, TurnsARouteRoundToJoinTheNearEnds) {
  const Problem problem = stops_at({{100, -30}, {100, -1}, {100, 1}, {100, 30}}, 4);
  const Instance instance(problem);
  EXPECT_THAT(joined(instance, {{1, 2}, {4, 3}}),
              ElementsAre(testing::AnyOf(Route{1, 2, 3, 4}, Route{4, 3, 2, 1})));
}

TEST(Savings, FollowsOneWayStreets) {
  const Problem problem{.stops = std::vector<Stop>(3), .matrix = {0, 10, 10, 10, 0, 50, 10, 1, 0}};
  const Instance instance(problem);
  EXPECT_EQ(joined(instance, {{1}, {2}}), (Routes{{2, 1}}));
}

TEST(Savings, JoinsLongerRoutesWithoutLossOrExtraCost) {
  for (const Shape& shape : every_shape(120, 60)) {
    const Problem problem = random_problem(shape, 3);
    const Instance instance(problem);
    Problem small_vans = problem;
    small_vans.capacity = 20;
    const Routes pieces = random_routes(Instance(small_vans), 1);
    const Routes routes = joined(instance, pieces);
    expect_cover(instance, routes, every_stop(instance));
    EXPECT_LT(total_cost(instance, routes), total_cost(instance, pieces));
  }
}

TEST(Savings, JoinsNothingAfterTheDeadline) {
  const Problem problem = stops_at({{50, 0}, {51, 0}}, 2);
  const Instance instance(problem);
  EXPECT_EQ(joined(instance, {{1}, {2}}, Deadline().within(0)), (Routes{{1}, {2}}));
}

}  // namespace
}  // namespace parcelate::test
