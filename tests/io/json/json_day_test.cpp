// The keys for trips and priced time.
#include <string>

#include "io/json/json_samples.hpp"

namespace parcelate::test {
namespace {

std::string where_job_has(const std::string& keys) {
  return small_json_with(R"("service": 5)", R"("service": 5, )" + keys);
}

std::string where_problem_has(const std::string& keys) {
  return small_json_with(R"("jobs")", keys + R"(, "jobs")");
}

std::string with_periods(const std::string& periods) {
  return small_json_with(R"("durations")", R"("periods": )" + periods + R"(, "durations")");
}

TEST(JsonDay, KeysOfAVehicle) {
  const Problem problem = problem_from(small_json_where_van_has(
      R"("max_trips": 3, "reload": {"service": 7, "at_index": [2, 1, 1]}, "deliveries_first": true,
      "regular_time": 50, "costs": {"per_working_hour": 7200, "per_overtime_hour": 1800},
      "driving_break": {"after": 40, "service": 9, "driven": 4},
      "breaks": [{"id": 1, "time_windows": [[0, 9]], "skip_if_done": true}],
      "steps": [{"type": "job", "id": 1}, {"type": "reload", "location_index": 2, "locked": true}])"));
  const Vehicle& van = problem.fleet[0];
  EXPECT_THAT(problem.warnings, IsEmpty());
  EXPECT_EQ(problem.depots, 3);
  EXPECT_THAT(van.reload_at, ElementsAre(2, 1));
  EXPECT_THAT(van.steps, ElementsAre(3, 2));
  EXPECT_THAT((std::vector{van.max_trips, van.locked}), ElementsAre(3, 2));
  EXPECT_THAT((std::vector{van.reload_time, van.regular_time, van.rates.per_working_time,
                           van.rates.per_overtime, van.driving_break.after,
                           van.driving_break.duration, van.driving_break.driven}),
              ElementsAre(7, 50, 2, 0.5, 40, 9, 4));
  EXPECT_TRUE(van.deliveries_first && van.breaks[0].skip_if_done);
}

TEST(JsonDay, KeysOfTasksAndTravel) {
  const StopDetails job =
      problem_from(
          where_job_has(R"("release": 6, "depot_index": 1, "due": 30, "per_late_hour": 900)"))
          .details[2];
  EXPECT_THAT((std::vector{job.release, job.due, job.per_late_time}), ElementsAre(6, 30, 0.25));
  EXPECT_EQ(job.depot, 1);
  const std::string ride = small_json_with(R"("amount")", R"("max_ride_time": 25, "amount")");
  EXPECT_EQ(problem_from(ride).shipments[0].max_ride_time, 25);
  const std::string slow = where_problem_has(R"("traffic": [{"start": 5, "factor": 1.5}])");
  EXPECT_EQ(problem_from(slow).traffic.at(0).factor, 1.5);
  const std::string periods =
      with_periods(R"([{"start": 5, "durations": [[0,1,2],[3,0,4],[5,6,0]]}])");
  EXPECT_EQ(problem_from(periods).profiles[0].periods.at(0).durations.at(5), 4);
}

TEST(JsonDay, AContradictionIsRefusedWithItsPath) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {small_json_where_van_has(R"("max_trips": 0)"), "vehicles[0].max_trips (id 7)"},
           {small_json_where_van_has(R"("driving_break": {"after": 5})"), "the key 'service'"},
           {small_json_where_van_has(R"("driving_break": {"after": 5, "service": 1, "driven": 6})"),
            "vehicles[0].driving_break (id 7): expected 'driven' to be at most"},
           {small_json_where_van_has(R"("max_trips": 2, "reload": {"at_index": [3]})"),
            "vehicles[0].reload.at_index (id 7): expected an index below 3"},
           {small_json_where_van_has(R"("max_trips": 2, "reload": {"at_index": []})"),
            "expected at least one place"},
           {small_json_where_van_has(R"("steps": [{"type": "reload"}])"),
            "steps[0] (id 7): this reload begins a trip beyond"},
           {small_json_where_van_has(
                R"("max_trips": 2, "steps": [{"type": "reload", "location_index": 1}])"),
            "a place where the vehicle reloads"},
           {small_json_where_van_has(R"("breaks": [{"id": 1, "skip_if_done": true}])"),
            "breaks[0] (id 1): expected 'time_windows' that close"},
           {small_json_with(R"("start_index": 1)", R"("end_index": 1, "max_trips": 2)"),
            "vehicles[1] (id 8): expected a start, or 'reload'"},
           {where_job_has(R"("depot": [4, 50])"), "jobs[0] (id 1): expected the key 'depot_index'"},
           {where_problem_has(
                R"("traffic": [{"start": 5, "factor": 2}, {"start": 5, "factor": 1}])"),
            "traffic[1].start: expected a time after 5"},
           {with_periods(R"([{"start": 5, "durations": [[0,1,2],[3,0,null],[5,6,0]]}])"),
            "periods[0].durations[1][2]: expected null exactly where"}}) {
    EXPECT_THAT(error_of([&text = text] { problem_from(text); }), HasSubstr(message));
  }
}

TEST(JsonDay, HalfARuleDrawsAWarningWithItsPath) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {small_json_where_van_has(R"("reload": {"service": 5})"), "vehicles[0]: 'reload' is"},
           {small_json_where_van_has(R"("max_trip": 2)"), "nearest known key is 'max_trips'"},
           {small_json_where_van_has(R"("regular_time": 2)"), "makes overtime free"},
           {small_json_where_van_has(R"("costs": {"per_overtime_hour": 2})"), "without 'regular"},
           {where_job_has(R"("due": 30)"), "jobs[0]: 'due' without 'per_late_hour'"},
           {where_job_has(R"("per_late_hour": 30)"), "jobs[0]: 'per_late_hour' is ignored"}}) {
    EXPECT_THAT(problem_from(text).warnings, ElementsAre(HasSubstr(message)));
  }
}

TEST(JsonDay, APlansTimesAreKeptAsThoseThatDriversWereGiven) {
  const Scratch scratch;
  const auto file = scratch.file("plan", R"({"routes": [{"steps": [
    {"type": "start", "arrival": 1}, {"type": "break", "arrival": 2, "service": 3},
    {"type": "job", "id": 1, "arrival": 14, "waiting_time": 6, "setup": 1, "service": 5},
    {"type": "reload", "arrival": 30}, {"type": "end", "arrival": 30}], "vehicle": 8}]})");
  const Plan plan =
      read_plan(problem_from(small_json_with(R"("id": 8)", R"("id": 8, "max_trips": 2)")), file);
  EXPECT_THAT(plan.routes, ElementsAre(ElementsAre(2, 1)));
  // The vehicle has no end.
  const std::vector<Step>& steps = plan.stated_times.at(0);
  ASSERT_EQ(steps.size(), 4);
  EXPECT_EQ(steps[1].kind, Step::Kind::driving_break);
  EXPECT_THAT((std::vector{steps[2].arrival, steps[2].wait, steps[2].departure}),
              ElementsAre(14, 6, 26));
  EXPECT_EQ(steps[3].kind, Step::Kind::reload);
}

TEST(JsonDay, AReloadAtNoDepotIsUnknown) {
  const Problem problem = problem_from(small_json_where_van_has(R"("max_trips": 2)"));
  const Scratch scratch;
  const auto file = scratch.file(
      "plan",
      R"({"routes": [{"vehicle": 7, "steps": [{"type": "reload", "location_index": 2}]}]})");
  EXPECT_THAT(read_plan(problem, file).unknown, ElementsAre("a depot at location 2"));
}

}  // namespace
}  // namespace parcelate::test
