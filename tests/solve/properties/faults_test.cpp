// Small cases of the faults that the property tests have found.
#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

#include "problem/limits.hpp"
#include "solve/solved.hpp"
#include "support/sound_plan.hpp"
#include "support/straight_road.hpp"

namespace parcelate::test {
namespace {

Plan planned_again(Problem& problem, const Plan& plan, double now) {
  problem.now = now;
  Options options = counted(100, Preset::standard, 1);
  options.initial = plan;
  Plan again = solve(problem, options);
  require_sound(problem, again);
  return again;
}

std::vector<Step> steps_of_kind(const Problem& problem, const Plan& plan, Step::Kind kind) {
  std::vector<Step> steps = timetables(problem, plan).front().steps;
  std::erase_if(steps, [kind](const Step& step) { return step.kind != kind; });
  return steps;
}

Problem with_a_locked_stop(double point) {
  Problem problem = along_a_road({point});
  problem.fleet[0].steps = {1};
  problem.fleet[0].locked = 1;
  return problem;
}

TEST(OutOfService, LeavesALockedStopToOthers) {
  Problem problem = with_a_locked_stop(100);
  problem.fleet[0].out_of_service = true;
  problem.fleet.push_back({.id = "spare"});
  const Plan without_now = served_in_full(problem, counted(100));
  EXPECT_THAT(without_now.vehicles, ElementsAre(1));
  EXPECT_THAT(planned_again(problem, {.routes = {{1}}}, 0).vehicles, ElementsAre(1));
  const Plan on_the_way = planned_again(problem, {.routes = {{1}}}, 10);
  EXPECT_THAT(on_the_way.routes, ElementsAre(Route{}, Route{1}));
}

TEST(PlanningAgain, KeepsTheDrivingBreaksBeforeALockedStop) {
  Problem problem = with_a_locked_stop(100);
  problem.fleet[0].end.reset();
  problem.fleet[0].driving_break = {.after = 60, .duration = 15};
  const Plan plan = planned_again(problem, {.routes = {{1}}}, 10);
  EXPECT_EQ(steps_of_kind(problem, plan, Step::Kind::stop).at(0).arrival, 115);
}

TEST(PlanningAgain, PassesNoBreakOverForALaterOne) {
  Problem problem = along_a_road({100, 110});
  problem.fleet[0].shift = {0, 1000};
  problem.stops[2].window = {0, 130};
  problem.fleet[0].breaks = {{.windows = {{50, 50}}, .duration = 5},
                             {.windows = {{0, 60}}, .duration = 5}};
  const Plan morning{.routes = {{1, 2}}};
  problem.details[1].status = Status::done;
  const Plan plan = planned_again(problem, morning, 40);
  EXPECT_THAT(steps_of_kind(problem, plan, Step::Kind::rest), SizeIs(2));
}

TEST(PlanningAgain, DoesNotCountADrivingBreakThatActualTimesLeaveNoRoomFor) {
  Problem problem = along_a_road({50, 70});
  problem.fleet[0].driving_break = {.after = 65, .duration = 30};
  problem.stops[1].window = {0, 50};
  problem.stops[2].window = {130, 130};
  const Plan morning{.routes = {{1, 2}}};
  problem.details[1].status = problem.details[2].status = Status::done;
  problem.details[1].done_at = 50;
  problem.details[2].done_at = 70;
  const Plan plan = planned_again(problem, morning, 70);
  EXPECT_EQ(steps_of_kind(problem, plan, Step::Kind::end).at(0).arrival, 70 + 30 + 70 + 30);
}

TEST(PlanningAgain, EndsInTimeForABreakThatWasSkipped) {
  Problem problem = along_a_road({50, 60});
  problem.stops[2].window = {300, 400};
  problem.fleet[0].breaks = {{.windows = {{150, 200}}, .duration = 5, .skip_if_done = true},
                             {.windows = {{10, 10}, {210, 220}}, .duration = 5}};
  const Plan plan = planned_again(problem, {.routes = {{1}}, .unserved = {2}}, 20);
  EXPECT_THAT(plan.unserved, ElementsAre(2));
}

TEST(PlanningAgain, KeepsTheFirstSetupOfAVehicleWithoutAStartThatBeginsWithABreak) {
  Problem problem = along_a_road({50});
  problem.details[1].setup = 7;
  problem.stops[1].window = {30, 30};
  problem.fleet[0].start.reset();
  problem.fleet[0].rates.per_service_time = 1;
  problem.fleet[0].breaks = {{.windows = {{10, 10}}, .duration = 20}};
  const Plan plan = planned_again(problem, {.routes = {{1}}}, 15);
  EXPECT_EQ(steps_of_kind(problem, plan, Step::Kind::stop).at(0).setup, 7);
  EXPECT_EQ(plan.cost, 57);
}

TEST(OneOf, IsServedByAStopThatFitsOnlyWithAnother) {
  Problem problem = along_a_road({0, 0, 0});
  problem.has_positions = false;
  // Stop 1 can be served alone, and stops 2 and 3 only one after the other.
  const std::vector<double> edges{0, 1, 1, 99, 1, 0, 99, 99, 99, 99, 0, 1, 1, 99, 99, 0};
  problem.profiles = {{.locations = 4, .durations = edges, .distances = edges}};
  problem.fleet[0].max_travel_time = 50;
  problem.relations = {{Relation::Kind::one_of, {1, 2}}};
  EXPECT_THAT(solved(problem, counted(500)).routes, ElementsAre(Route{2, 3}));
}

TEST(Timetable, CostsWhatTheCheckerSaysThoughItKeepsAReserve) {
  constexpr double kDawn = 1'700'000'000;
  Problem problem{
      .stops = {{{11.00213, 0.006149}},
                {{11.00321, 0.001054}},
                {{11.009117, 0.000638}},
                {{11.007684, 0.000649}},
                {{11.00049, 0.00006}}},
      .round = Rounding::dimacs,
      .details = {{},
                  {.release = kDawn + 284.44, .due = kDawn + 220.85, .per_late_time = 4.12},
                  {.due = kDawn + 312.4, .per_late_time = 5.45},
                  {},
                  {.release = kDawn + 357.5}},
      .fleet = {{.shift = {kDawn},
                 .rates = {.per_working_time = 2.22},
                 .max_trips = 2,
                 .reload_time = 14.03,
                 .driving_break = {.after = 64.78, .duration = 28.25}}},
      .geography = Geography{},
      .traffic = {{kDawn + 282.35, 1.75}, {kDawn + 351.31, 0.5}}};
  const Plan plan{.routes = {{1, 2, 0, 3, 4}}};
  EXPECT_NEAR(timetables(problem, plan).front().cost, check(problem, plan).cost, 1e-3);
}

TEST(DrivingBreaks, AreNoMoreThanTheirLimitOnOneRoute) {
  for (const int breaks : {kMaxDrivingBreaks, kMaxDrivingBreaks + 1}) {
    Problem problem = along_a_road({breaks + 1.0});
    problem.fleet[0].end.reset();
    problem.fleet[0].driving_break = {.after = 1, .duration = 1};
    EXPECT_THAT(solved(problem, counted(0)).unserved, SizeIs(breaks - kMaxDrivingBreaks));
  }
}

}  // namespace
}  // namespace parcelate::test
