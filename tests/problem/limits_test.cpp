// Each limit of the rules, at it and one past it. tests/cli/test_limits.py solves such problems.
#include "problem/limits.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <numeric>
#include <string>

#include "parcelate/error.hpp"
#include "problem/relations.hpp"
#include "problem/validate.hpp"

namespace parcelate {
namespace {

void expect_limit(int limit, const std::function<Problem(int)>& problem_with) {
  EXPECT_NO_THROW(validate(problem_with(limit)));
  EXPECT_THAT([&] { validate(problem_with(limit + 1)); },
              ::testing::ThrowsMessage<InputError>(::testing::ContainsRegex(
                  "(limit is|from 1 to) " + std::to_string(limit) + "([^0-9]|$)")));
}

Problem with_places(int count) {
  return {.stops = std::vector<Stop>(count), .fleet = {{}}};
}

std::vector<int> counting(int first, int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

TEST(Limits, Trips) {
  expect_limit(kMaxTrips,
               [](int count) { return Problem{.stops = {{}}, .fleet = {{.max_trips = count}}}; });
}

TEST(Limits, PlacesToReload) {
  expect_limit(kMaxReloadPlaces, [](int count) {
    Problem problem = with_places(count);
    problem.depots = count;
    problem.fleet[0] = {.max_trips = 2, .reload_at = counting(0, count)};
    return problem;
  });
}

TEST(Limits, PeriodsOfTrafficAndOfAProfile) {
  expect_limit(kMaxPeriods, [](int count) {
    Problem problem = with_places(1);
    for (const double start : counting(0, count)) problem.traffic.push_back({start});
    return problem;
  });
  expect_limit(kMaxPeriods, [](int count) {
    Profile profile{.locations = 1, .durations = {0}};
    for (const double start : counting(0, count)) profile.periods.push_back({start, {0}});
    return Problem{.stops = {{}}, .profiles = {profile}};
  });
}

TEST(Limits, Relations) {
  expect_limit(kMaxRelations, [](int count) {
    Problem problem = with_places(2 + count / kMaxRelationsOfStop);
    problem.relations.resize(count);
    for (int at = 0; at < count; ++at) problem.relations[at].stops = {1 + at / kMaxRelationsOfStop};
    return problem;
  });
}

TEST(Limits, StopsOfARelation) {
  expect_limit(kMaxRelationSize, [](int count) {
    Problem problem = with_places(1 + count);
    problem.relations = {{.stops = counting(1, count)}};
    return problem;
  });
}

TEST(Limits, RelationsOfAStop) {
  expect_limit(kMaxRelationsOfStop, [](int count) {
    Problem problem = with_places(3);
    problem.relations.assign(count, {.stops = {1, 2}});
    return problem;
  });
}

TEST(Limits, IncompatibleGoods) {
  expect_limit(kMaxIncompatibleGoods, [](int count) {
    Problem problem = with_places(1);
    for (const int other : counting(1, count - 1)) {
      problem.incompatible_goods.emplace_back("food", std::to_string(other));
    }
    return problem;
  });
}

TEST(Limits, OnlyVehiclesOfAllStops) {
  expect_limit(kMaxOnlyVehicles, [](int count) {
    Problem problem = with_places(3);
    problem.details = {
        {}, {.only_vehicles = std::vector<int>(count - 1)}, {.only_vehicles = std::vector{0}}};
    return problem;
  });
}

}  // namespace
}  // namespace parcelate
