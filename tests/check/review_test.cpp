#include "check/review/review.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <string>
#include <vector>

#include "check/timed_plan.hpp"
#include "support/checking.hpp"
#include "support/deliveries.hpp"
#include "support/random_day.hpp"

namespace parcelate::test {
namespace {

using testing::ElementsAre;

/// Such as "0.2 reaches stop A at ...": the route, the step and the message.
std::vector<std::string> marks_as_text(const Problem& problem, const Plan& plan) {
  std::vector<std::string> texts;
  for (const Mark& mark : review(problem, plan).marks) {
    texts.push_back(fmt::format("{}.{} {}", mark.route, mark.step, mark.message));
  }
  return texts;
}

/// Every leg takes ten minutes, and every stop five. The van may leave at any time.
Problem open_morning() {
  Problem problem = morning_deliveries();
  problem.stops[3].demand = 1;
  problem.fleet = {{.id = "Van", .capacity = {20}}};
  return problem;
}

TEST(Review, FindsNothingInALegalPlan) {
  const Review shown = review(morning_deliveries(), morning_plan());
  EXPECT_TRUE(shown.marks.empty());
  EXPECT_EQ(shown.plan.routes, morning_plan().routes);
  EXPECT_EQ(shown.plan.reasons.at(0).message, "99 is too much");
}

TEST(Review, ALateRouteStillLeavesAsLateAsItCan) {
  const Problem problem = open_morning();
  const Plan plan{.routes = {{2, 1, 3}}};
  EXPECT_THAT(marks_as_text(problem, plan),
              ElementsAre("0.2 reaches stop A at 09:15, but the window closes at 08:10"));
  EXPECT_EQ(review(problem, plan).marks[0].duration, 3900);
  // That is 08:35, with the usual reserve of a quarter of an hour.
  EXPECT_EQ(timetables(problem, plan)[0].steps[0].departure, 30'900);
}

TEST(Review, AWageIsNotPaidFromMidnightBecauseAStopIsLate) {
  Problem problem = open_morning();
  problem.fleet[0].rates = {.per_distance = 0, .per_working_time = 1};
  EXPECT_EQ(review(problem, {.routes = {{2, 1, 3}}}).cost, 4 * 600 + 3 * 300);
}

TEST(Review, StatesTheTimesThatBreaksLeadTo) {
  Problem problem = open_morning();
  problem.fleet[0].breaks = {
      {.windows = {{9 * kOneHour + 300, 9 * kOneHour + 300}}, .duration = 1800}};
  EXPECT_THAT(marks_as_text(problem, {.routes = {{2, 3, 1}}}),
              ElementsAre("0.4 reaches stop A at 10:00, but the window closes at 08:10"));
}

TEST(Review, MarksABreakThatDoesNotFit) {
  Problem problem = open_morning();
  problem.fleet[0].shift.earliest = 8 * kOneHour;
  problem.fleet[0].breaks = {{.windows = {{8 * kOneHour, 8 * kOneHour + 300}}, .duration = 900}};
  EXPECT_THAT(marks_as_text(problem, {.routes = {{1}}}),
              ElementsAre("0.2 begins this break at 08:15, but must begin it by 08:05"));
}

TEST(Review, ALateRouteKeepsItsDrivingBreaks) {
  Problem problem = open_morning();
  problem.fleet[0].driving_break = {.after = 1500, .duration = 900};
  const std::vector<Step> steps = timetables(problem, {.routes = {{2, 3, 1}}})[0].steps;
  EXPECT_EQ(std::ranges::count(steps, Step::Kind::driving_break, &Step::kind), 1);
}

TEST(Review, MarksALimitWhereItIsFirstPassed) {
  Problem problem = open_morning();
  problem.fleet[0].max_stops = 1;
  problem.fleet[0].max_working_time = 3600;
  problem.fleet[0].capacity = {10};
  EXPECT_THAT(marks_as_text(problem, {.routes = {{1, 2, 3}}}),
              ElementsAre("0.0 carries 11 at the start, above its capacity of 10",
                          "0.2 needs a working time of 1 h 30 min, above its limit of 1 h 00 min",
                          "0.2 makes 3 stops, above its limit of 1"));
}

TEST(Review, MarksBothHalvesOfASplitShipment) {
  Problem problem = open_morning();
  problem.stops[1].demand = problem.stops[2].demand = 0;
  problem.shipments = {{1, 2, {3}}};
  problem.fleet.push_back({.id = "Bike"});
  EXPECT_THAT(marks_as_text(problem, {.routes = {{3, 2}, {1}}, .vehicles = {1, 0}}),
              ElementsAre("0.1 picks up at stop A, but does not then deliver at stop B",
                          "1.2 delivers at stop B, but has not picked up at stop A"));
}

TEST(Review, LeavesOutWhatDoesNotExistAndMarksRepeats) {
  const Problem problem = open_morning();
  const Plan plan{.routes = {{3, 9, 2, 3}, {1}}, .vehicles = {0, 4}, .unknown = {"job Z"}};
  const Review shown = review(problem, plan);
  EXPECT_THAT(shown.plan.routes, ElementsAre(ElementsAre(3, 2, 3)));
  EXPECT_THAT(shown.plan.unserved, ElementsAre(1));
  EXPECT_THAT(marks_as_text(problem, plan),
              ElementsAre("-1.-1 route 2: its vehicle is not in the fleet of 1",
                          "-1.-1 the plan names job Z, which the problem does not have",
                          "0.-1 stop 9 does not exist; the problem has 3 stops",
                          "0.3 stop C is already served by route 1 (vehicle Van)"));
}

Plan any_plan(const Problem& problem, Random& random) {
  Plan plan{.routes = std::vector<Route>(std::max<std::size_t>(1, problem.fleet.size()))};
  const auto size = static_cast<int>(problem.stops.size());
  std::vector<int> stops = stops_below(size);
  stops.push_back(random.below(size + 1));
  random.shuffle(std::span(stops));
  for (const int stop : stops) {
    if (random.chance(0.8))
      plan.routes[random.below(static_cast<int>(plan.routes.size()))].push_back(stop);
  }
  return plan;
}

void expect_late_stops_marked(const Problem& problem, const TimedRoute& route, int number) {
  const std::vector<Step>& steps = route.timetable.steps;
  for (int at = 0; at < std::ssize(steps); ++at) {
    EXPECT_TRUE(std::isfinite(steps[at].departure));
    if (steps[at].kind != Step::Kind::stop) continue;
    const double begin = steps[at].arrival + steps[at].wait;
    const double late = begin - windows_of(problem, steps[at].index).back().latest;
    const auto says_so = [late](const Mark& mark) {
      return mark.kind == Violation::Kind::late && std::abs(mark.duration - late) < 1e-3;
    };
    EXPECT_EQ(std::ranges::any_of(marks_at(route.marks, number, at), says_so), late > 1e-3);
  }
}

/// Two vans, of which the second has served the only stop.
std::pair<Problem, Past> day_with_its_stop_served() {
  const Problem problem{.stops = {{}, {.position = {3, 4}}}, .fleet = {{}, {}}, .now = 6};
  const std::vector<Step> steps{{.kind = Step::Kind::start},
                                {.index = 1, .arrival = 5, .departure = 5}};
  return {problem, {.now = 6, .vehicles = {{.vehicle = 1, .steps = steps}}}};
}

TEST(Review, LeavesOutAVehicleThatHasNotLeftAfterAll) {
  auto [problem, past] = day_with_its_stop_served();
  problem.now = 7;
  past.vehicles.push_back({.vehicle = 0, .steps = {{.kind = Step::Kind::start, .departure = 99}}});
  const Review shown = review(problem, {.routes = {{}, {1}}, .vehicles = {0, 1}, .past = past});
  const TimedPlan timed(problem, shown.plan, shown.cost, shown.plan.unserved, shown.marks);
  EXPECT_EQ(timed.routes().size(), 1);
  EXPECT_EQ(shown.plan.vehicles, std::vector{1});
}

TEST(Review, RefusesAPastThatServesAStopTwice) {
  auto [problem, past] = day_with_its_stop_served();
  past.vehicles.push_back({.vehicle = 0, .steps = past.vehicles[0].steps});
  const Plan plan{.routes = {{1}, {1}}, .vehicles = {0, 1}, .past = past};
  EXPECT_THROW(review(problem, plan), InputError);
}

TEST(Review, ShowsAnyPlanWithAMarkOnEachRouteThatTheCheckerRefuses) {
  std::set<Violation::Kind> seen;
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_day(varied_shape(8, 3, seed), 0.4, seed);
    Random random(seed);
    const Plan plan = any_plan(problem, random);
    const Verdict verdict = check(problem, plan);
    const Review shown = review(problem, plan);
    ASSERT_EQ(shown.marks.empty(), verdict.violations.empty());
    const TimedPlan timed(problem, shown.plan, shown.cost, shown.plan.unserved, shown.marks);
    double cost = 0;
    for (int number = 0; number < std::ssize(timed.routes()); ++number) {
      expect_late_stops_marked(problem, timed.routes()[number], number);
      cost += timed.routes()[number].timetable.cost;
    }
    for (const int stop : shown.plan.unserved) cost += details_of(problem, stop).prize;
    EXPECT_NEAR(cost, verdict.cost, 1e-3);
    for (const Violation& violation : check(problem, shown.plan).violations) {
      if (violation.route) {
        EXPECT_FALSE(timed.routes()[*violation.route].marks.empty()) << violation.message;
      }
    }
    for (const Mark& mark : shown.marks) seen.insert(mark.kind);
  }
  EXPECT_GE(seen.size(), 11);
}

}  // namespace
}  // namespace parcelate::test
