#include "check/reasons/reasons.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <numeric>
#include <random>
#include <string>

#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "support/counting_roads.hpp"
#include "support/random_rich_problem.hpp"
#include "support/straight_road.hpp"

namespace parcelate {
namespace {

using test::along_a_road;
using ::testing::HasSubstr;
using Why = Reason::Kind;

Plan leaving_out_the_rest(const Problem& problem, const std::vector<Route>& routes) {
  Plan plan{.routes = routes};
  std::vector<bool> served(problem.stops.size());
  for (const Route& route : routes) {
    for (const int stop : route) served[stop] = true;
  }
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    if (!served[stop]) plan.unserved.push_back(stop);
  }
  return plan;
}

void expect_reason(const Problem& problem, const std::vector<Route>& routes, Why kind,
                   const std::string& message) {
  const Plan plan = leaving_out_the_rest(problem, routes);
  const std::vector<Reason> reasons = explain_unserved(problem, plan);
  ASSERT_EQ(reasons.size(), plan.unserved.size());
  ASSERT_FALSE(reasons.empty());
  for (const Reason& reason : reasons) {
    EXPECT_EQ(reason.message, message);
    EXPECT_EQ(reason.kind, kind) << message;
  }
}

TEST(Reasons, ForPlainProblems) {
  Problem problem{.stops = {{}, {{10, 0}, 4}, {{20, 0}, 7}}, .capacity = 10, .vehicles = 0};
  expect_reason(problem, {}, Why::no_vehicle, "the fleet has no vehicle");
  problem.vehicles = 1;
  expect_reason(
      problem, {{1}}, Why::crowded_out,
      "crowded out by capacity on the only suitable vehicle: with it, vehicle 1 carries 11 "
      "at the start, above its capacity of 10");
  problem.vehicles.reset();
  expect_reason(problem, {{1}}, Why::crowded_out,
                "the plan needs more search: it would fit on a vehicle, now idle");
  problem.stops[2].window = {0, 15};
  expect_reason(problem, {{1}}, Why::window,
                "out of reach in time: with no other stop, a vehicle reaches stop 2 at 20, but the "
                "window closes at 15");
  problem.capacity = 6.5;
  expect_reason(problem, {{1}}, Why::too_large,
                "too large: it needs 7, but no vehicle holds more than 6.5");
}

TEST(Reasons, NameTheMissingSkill) {
  Problem problem = along_a_road({10});
  problem.details[1].skills = {"cold", "lift"};
  problem.fleet = {{.skills = {"cold"}}};
  expect_reason(problem, {}, Why::skills, "no vehicle has the skill \"lift\"");
  problem.fleet.push_back({.skills = {"lift"}});
  expect_reason(problem, {}, Why::skills,
                R"(no one vehicle has all of the skills "cold" and "lift")");
  problem.fleet.push_back({.skills = {"lift", "cold"}, .allowed_stops = std::vector<int>{}});
  expect_reason(problem, {}, Why::skills, "no vehicle with its skills is allowed to serve it");
  problem.fleet = {problem.fleet.back()};
  expect_reason(problem, {}, Why::skills, "no vehicle is allowed to serve it");
}

TEST(Reasons, NameTheDimensionThatIsTooLarge) {
  Problem problem = along_a_road({10, 20});
  problem.shipments = {{1, 2, {5, 8}}};
  problem.details[2].skills = {"cold"};
  problem.fleet = {{.capacity = {9, 7}, .skills = {"cold"}}, {.capacity = {9, 9}}};
  expect_reason(
      problem, {}, Why::too_large,
      "too large: it needs 8 in dimension 2, but no vehicle that may serve it holds more than 7");
  problem.fleet.push_back({.capacity = {4, 9}, .skills = {"cold"}});
  expect_reason(problem, {}, Why::too_large,
                "too large: it needs 5 and 8, but each vehicle that may serve it is too small in "
                "some dimension");
}

TEST(Reasons, GiveTheEarliestArrivalAsAClockTime) {
  Problem problem = along_a_road({0.1});
  problem.geography = Geography{};
  problem.profiles = {{.locations = 2, .durations = {0, 4800, 4800, 0}}};
  problem.fleet = {{.id = "late", .shift = {10 * 3600}}, {.id = "early", .shift = {8 * 3600}}};
  problem.stops[1].window = {0, 9 * 3600};
  const std::string start =
      "out of reach in time: with no other stop, vehicle early reaches stop a at ";
  expect_reason(problem, {}, Why::window, start + "09:20, but the window closes at 09:00");
  problem.stops[1].window.latest = 8 * 3600 + 4790;
  expect_reason(problem, {}, Why::window,
                start + "just after 09:20, but the window closes at 09:20");
  problem.fleet = {{.id = "early", .shift = {1'700'000'000}}};
  problem.stops[1].window.latest = 1'700'000'060;
  expect_reason(problem, {}, Why::window,
                start + "2023-11-14 23:33 UTC, but the window closes at 2023-11-14 22:14 UTC");
}

TEST(Reasons, NameTheLimitThatAStopBreaksOnItsOwn) {
  Problem problem = along_a_road({0.1});
  problem.geography = Geography{};
  problem.fleet[0].max_distance = 20'000;
  const std::string start = "beyond a limit: with no other stop, vehicle van needs a ";
  expect_reason(problem, {}, Why::too_far,
                start + "distance of 22.2 km, above its limit of 20.0 km");
  problem.stops[1].service = 3600;
  problem.fleet[0] = {.id = "van", .max_working_time = 1800};
  expect_reason(problem, {}, Why::too_far,
                start + "working time of 1 h 33 min, above its limit of 30 min");
  problem.profiles = {{.locations = 2, .durations = {0, 1, kNoLimit, 0}}};
  expect_reason(problem, {}, Why::unreachable,
                "unreachable: with no other stop, vehicle van has no way from stop a to the depot");
}

TEST(Reasons, NameTheLimitThatCrowdsAStopOut) {
  const auto expect_crowded = [](const Vehicle& vehicle, const std::string& limit,
                                 const std::string& words) {
    Problem problem = along_a_road({10, -10});
    problem.fleet = {vehicle};
    expect_reason(
        problem, {{1}}, Why::crowded_out,
        "crowded out by " + limit + " on the only suitable vehicle: with it, vehicle 1 " + words);
  };
  expect_crowded({.max_stops = 1}, "the limit on stops", "makes 2 stops, above its limit of 1");
  expect_crowded({.shift = {0, 30}}, "the shift", "finishes at 40, but its shift ends at 30");
  expect_crowded({.max_distance = 30}, "the limit on distance",
                 "needs a distance of 40, above its limit of 30");
  expect_crowded({.max_travel_time = 30}, "the limit on travel time",
                 "needs a travel time of 40, above its limit of 30");
  expect_crowded({.max_working_time = 30}, "the limit on working time",
                 "needs a working time of 40, above its limit of 30");
  expect_crowded({.shift = {0, 45}, .breaks = {{.id = "tea", .duration = 6}}}, "breaks",
                 "has no time for break tea");
}

TEST(Reasons, ListTheLimitsOfAllSuitableVehicles) {
  Problem problem = along_a_road({10, 30, 1, -10});
  problem.stops[1].window = problem.stops[4].window = {10, 12};
  problem.fleet = {{.id = "near"}, {.max_stops = 1}, {.shift = {0, 5}}};
  expect_reason(
      problem, {{1}, {2}, {3}}, Why::crowded_out,
      "crowded out by time windows and the limit on stops on all 2 suitable vehicles: with "
      "it, vehicle near reaches stop a at 30, but the window closes at 12");
}

TEST(Reasons, RespectLockedSteps) {
  Problem problem = along_a_road({20, 10});
  problem.stops[2].window = {0, 10};
  expect_reason(problem, {{1}}, Why::crowded_out,
                "the plan needs more search: it would fit on vehicle van");
  problem.fleet[0].steps = {1};
  problem.fleet[0].locked = 1;
  EXPECT_THAT(explain_unserved(problem, leaving_out_the_rest(problem, {{1}})).front().message,
              HasSubstr("crowded out by time windows"));
}

TEST(Reasons, WeighAPrizeAgainstTheCheapestPlace) {
  Problem problem = along_a_road({10, 14});
  problem.fleet.push_back({.id = "spare"});
  problem.details[2].prize = 7;
  expect_reason(problem, {{1}}, Why::not_worth_it,
                "not worth it: its prize is 7, but the cheapest place found for it costs 8");
  problem.details[2].prize = 9;
  expect_reason(problem, {{1}}, Why::crowded_out,
                "the plan needs more search: it would fit on vehicle van");
}

TEST(Reasons, RefuseAStopThatDoesNotExist) {
  EXPECT_THROW(explain_unserved(along_a_road({10}), {.unserved = {2}}), InputError);
}

/// Tries a trip for the job alone, before or after each of the route's trips.
bool add_a_trip(const Problem& problem, int stop, Route& route, const std::function<bool()>& fits) {
  const Route before = route;
  for (int depot = 0; depot < problem.depots && uses_trips(problem); ++depot) {
    for (int at = 0; at <= std::ssize(before); ++at) {
      if (at < std::ssize(before) && before[at] >= problem.depots) continue;
      route.insert(route.begin() + at, {depot, stop});
      if (fits()) return true;
      route = before;
    }
    route.insert(route.begin(), {stop, depot});
    if (!before.empty() && fits()) return true;
    route = before;
  }
  return false;
}

/// Tries every place in every route with the checker, and leaves the stop in the first that fits.
bool insert_by_checking(const Problem& problem, int stop, std::vector<Route>& routes) {
  const Shipment* shipment = checker::Cargo(problem).shipment_at(stop);
  const auto keeps_rules = [&] { return check(problem, {.routes = routes}).violations.empty(); };
  for (Route& route : routes) {
    const Route before = route;
    if (shipment == nullptr && add_a_trip(problem, stop, route, keeps_rules)) return true;
    for (int first = 0; first <= std::ssize(before); ++first) {
      for (int last = first; last <= (shipment == nullptr ? first : std::ssize(before)); ++last) {
        if (shipment != nullptr) route.insert(route.begin() + last, shipment->delivery);
        route.insert(route.begin() + first, shipment == nullptr ? stop : shipment->pickup);
        if (keeps_rules()) return true;
        route = before;
      }
    }
  }
  return false;
}

/// Twelve stops on a road between two depots, and two vans, with all rules of trips and time.
Problem random_working_day(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto below = [&random](unsigned bound) { return static_cast<double>(random() % bound); };
  Problem problem{.stops = {{}, {.position = {20, 0}}}, .depots = 2, .details = {{}, {}}};
  for (int stop = 2; stop < 14; ++stop) {
    const double opening = below(150);
    problem.stops.push_back(
        {.position = {below(30), 0}, .window = {opening, opening + below(150)}});
    StopDetails& details = problem.details.emplace_back();
    if (stop % 6 == 1) problem.shipments.push_back({stop - 1, stop, {1}, below(50)});
    if (stop % 6 < 2) continue;
    (below(4) == 0 ? details.pickup : details.demand) = {1 + below(4)};
    if (below(3) == 0) details.release = below(150);
    if (below(3) == 0) details.depot = random() % 2;
  }
  for (int count = 0; count < 2; ++count) {
    Vehicle& van =
        problem.fleet.emplace_back(Vehicle{.shift = {0, 150 + below(150)}, .capacity = {5}});
    van.max_trips = 1 + static_cast<int>(random() % 3);
    van.reload_time = below(10);
    if (below(2) == 0) van.reload_at = {0, 1};
    van.deliveries_first = below(2) == 0;
    van.needs_delivery = below(4) == 0;
    if (below(3) == 0) van.driving_break = {30, 10};
  }
  if (below(2) == 0) problem.traffic = {{40, 2}, {90, 0.5}, {130, 1}};
  return problem;
}

void expect_fits_found_in(Problem (*problem_of)(std::uint64_t)) {
  int fitting = 0;
  int crowded = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Problem problem = problem_of(seed);
    problem.optional_stops = true;
    for (Vehicle& vehicle : problem.fleet) vehicle.locked = 0;
    std::vector<Route> routes(2);
    for (int stop = 0; stop < 8; ++stop) insert_by_checking(problem, problem.depots + stop, routes);
    const Plan plan = leaving_out_the_rest(problem, routes);
    const std::vector<Reason> reasons = explain_unserved(problem, plan);
    for (std::size_t index = 0; index < reasons.size(); ++index) {
      const Reason& reason = reasons[index];
      std::vector<Route> copy = routes;
      const bool fits = insert_by_checking(problem, plan.unserved[index], copy);
      EXPECT_EQ(reason.kind == Why::not_worth_it || reason.message.starts_with("the plan needs"),
                fits)
          << seed << ": " << reason.message;
      fitting += fits ? 1 : 0;
      crowded += reason.message.starts_with("crowded out by") ? 1 : 0;
    }
  }
  EXPECT_GT(fitting, 200);
  EXPECT_GT(crowded, 200);
}

TEST(Reasons, SayThatAStopFitsExactlyWhenItDoes) {
  expect_fits_found_in([](std::uint64_t seed) {
    return test::random_rich_problem(test::varied_shape(12, 2, seed), seed);
  });
}

TEST(Reasons, SayThatAStopFitsExactlyWhenItDoesOnAWorkingDay) {
  expect_fits_found_in(random_working_day);
}

TEST(Reasons, KnowWhereGoodsLieAndWhenTheyAreReady) {
  Problem problem = along_a_road({30, 10});
  problem.depots = 2;
  problem.details[2].depot = 1;
  expect_reason(problem, {}, Why::depot,
                "its goods lie at depot a, where no vehicle starts or reloads");
  problem.fleet[0].max_trips = 2;
  problem.fleet[0].reload_at = {1};
  expect_reason(problem, {}, Why::crowded_out,
                "the plan needs more search: it would fit on vehicle van, now idle");
  problem.details[2].release = 50;
  problem.stops[2].window = {0, 60};
  expect_reason(problem, {}, Why::window,
                "out of reach in time: with no other stop, vehicle van waits for the goods of stop "
                "b until 50 and reaches stop b at 70, but the window closes at 60");
}

TEST(Reasons, KnowRidesAndDrivingBreaks) {
  Problem problem = along_a_road({10, 40});
  problem.shipments = {{1, 2, {}, 25}};
  expect_reason(problem, {}, Why::ride_time,
                "too long a ride: with no other stop, vehicle van needs 30 from stop a to stop b, "
                "above the limit of 25 on that ride");
  problem.shipments[0].max_ride_time = 30;
  problem.fleet[0].driving_break = {20, 5};
  expect_reason(problem, {}, Why::window,
                "out of reach in time: with no other stop, vehicle van has no time for a break of "
                "5 after each 20 of driving");
}

TEST(Reasons, TryAnotherTripAndSayWhenNoneIsLeft) {
  Problem problem = along_a_road({10, 10, 10});
  for (int stop = 1; stop <= 3; ++stop) problem.stops[stop].demand = 6;
  problem.fleet[0].capacity = {10};
  problem.fleet[0].max_trips = 2;
  expect_reason(problem, {{1, 0, 2}}, Why::crowded_out,
                "crowded out by capacity and the limit on trips on the only suitable vehicle: with "
                "it, vehicle van carries 12 at the start, above its capacity of 10");
  problem.fleet[0].max_trips = 3;
  problem.fleet[0].shift.latest = 50;
  expect_reason(problem, {{1, 0, 2}}, Why::crowded_out,
                "crowded out by the shift on the only suitable vehicle: with it, vehicle van "
                "finishes at 60, but its shift ends at 50");
  problem.fleet[0].shift.latest = 60;
  Plan plan = leaving_out_the_rest(problem, {{1, 0, 2}});
  EXPECT_TRUE(seat_or_explain(problem, Objective::distance, plan));
  EXPECT_TRUE(check(problem, plan).violations.empty());
}

TEST(Reasons, SeatFewStopsOnALongRouteOnceTheTimeIsUp) {
  const Problem problem = along_a_road(std::vector<double>(150, 10));
  Plan in_time = leaving_out_the_rest(problem, {{1}});
  Plan late = in_time;
  seat_or_explain(problem, Objective::distance, in_time);
  EXPECT_TRUE(in_time.unserved.empty());
  seat_or_explain(problem, Objective::distance, late, Deadline(Clock::now(), 0));
  EXPECT_EQ(late.routes.front().size(), 2);
  EXPECT_EQ(late.reasons.size(), 148);
}

TEST(Reasons, KnowThatAPickupNeedsADelivery) {
  Problem problem = along_a_road({10});
  problem.details[1].pickup = {1};
  problem.fleet[0].needs_delivery = true;
  expect_reason(problem, {}, Why::crowded_out,
                "crowded out: it only picks up, and no trip with a delivery was found to take it");
}

TEST(Reasons, StayTruthfulWhereThereAreTooManyToTry) {
  Problem problem{.stops = {{}}, .capacity = 10'002, .vehicles = 1};
  problem.stops.resize(10'501, {{1, 0}, 1});
  problem.stops.back().demand = 3;
  problem.stops[0].window = {0, 2};
  for (int stop = 10'001; stop <= 10'500; ++stop) problem.stops[stop].position = {-1, 0};
  Route route(10'000);
  std::iota(route.begin(), route.end(), 1);
  const std::vector<Reason> reasons =
      explain_unserved(problem, leaving_out_the_rest(problem, {route}));
  EXPECT_THAT(reasons.front().message, HasSubstr("crowded out by the shift"));
  EXPECT_EQ(reasons[498].message, "crowded out: all suitable vehicles are in use");
  EXPECT_EQ(reasons[499].message,
            "crowded out by capacity: it needs 3, but no vehicle in use has room for more than 2");
}

TEST(Reasons, AskTheRoadsTwice) {
  Problem problem = along_a_road({10, 20, 30, 40, 50, 60});
  problem.shipments = {{5, 6, {1}}};
  problem.fleet = {{.max_stops = 2}, {.end = std::nullopt, .max_stops = 1}};
  const auto roads = std::make_shared<test::CountingRoads>(problem);
  problem.roads = roads;
  const std::vector<Reason> reasons =
      explain_unserved(problem, leaving_out_the_rest(problem, {{1, 2}, {3}}));
  EXPECT_THAT(reasons,
              ::testing::Each(::testing::Field(&Reason::message, HasSubstr("limit on stops"))));
  EXPECT_EQ(roads->requests(), 2);
}

}  // namespace
}  // namespace parcelate
