#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "io/write/writers.hpp"
#include "support/files.hpp"

namespace parcelate::test {
namespace {

using nlohmann::json;

json column(const json& steps, const char* key) {
  json values = json::array();
  for (const json& step : steps) values.push_back(step.value(key, json()));
  return values;
}

TEST(WriteSol, ListsRoutesUnservedStopsAndTheCost) {
  const Problem problem = problem_from(kTinyVrplib);
  EXPECT_EQ(written(problem, {.routes = {{}, {1, 2}}}, "plan.sol"), "Route #1: 1 2\nCost 12.4\n");
  EXPECT_EQ(written(problem, {.routes = {{1}}}, "PLAN.SOL"), "Route #1: 1\nUnserved: 2\nCost 10\n");
  EXPECT_EQ(written({.stops = {{}}}, {}, "plan.sol"), "Cost 0\n");
}

TEST(WriteJson, GivesTheTimesAndLoadOfEachStep) {
  const json plan =
      json::parse(written(problem_from(kTinyVrplib), {.routes = {{2, 1}}}, "plan.json"));
  const json& steps = plan["routes"][0]["steps"];
  EXPECT_EQ(column(steps, "type"), R"(["start", "job", "job", "end"])"_json);
  EXPECT_EQ(column(steps, "id"), "[null, 2, 1, null]"_json);
  EXPECT_EQ(column(steps, "location"), "[[0, 0], [-1.5, 2], [3, 4], [0, 0]]"_json);
  EXPECT_EQ(column(steps, "arrival"), "[0, 2.5, 12.4, 22.4]"_json);
  EXPECT_EQ(column(steps, "service"), "[0, 5, 5, 0]"_json);
  EXPECT_EQ(column(steps, "load"), "[[10], [4], [0], [0]]"_json);
  EXPECT_EQ(column(steps, "duration"), "[0, 2.5, 7.4, 12.4]"_json);
}

TEST(WriteJson, PrintsWaitingAndLoadsWithoutNoise) {
  const Problem problem{.stops = {{.window = {1'700'000'000}},
                                  {.position = {0.1, 0}, .demand = 0.1, .window = {1'700'000'001}},
                                  {.position = {0.1, 0}, .demand = 0.2}}};
  const json plan = json::parse(written(problem, {.routes = {{1, 2}}}, "plan.json"));
  const json& steps = plan["routes"][0]["steps"];
  EXPECT_EQ(column(steps, "waiting_time"), "[0, 0.9, 0, 0]"_json);
  EXPECT_EQ(column(steps, "load"), "[[0.3], [0.2], [0], [0]]"_json);
  EXPECT_EQ(plan["summary"]["waiting_time"], 0.9);
}

TEST(WriteJson, SumsUpAndAddsOurOwnKeys) {
  const Plan plan{.routes = {{1}},
                  .phases = {{"decompose", 0.25}, {"a \"b\"\n", 1.5, 10}},
                  .iterations = 5'000'000'000};
  const json document = json::parse(written(problem_from(kTinyVrplib), plan, "plan.json"));
  json unassigned = document["unassigned"];
  EXPECT_EQ(unassigned[0]["reason"]["kind"], "crowded_out");
  unassigned[0].erase("reason");
  EXPECT_EQ(unassigned, R"([{"type": "job", "id": 2, "location": [-1.5, 2]}])"_json);
  EXPECT_EQ(document["summary"], R"({"routes": 1, "unassigned": 1, "cost": 10, "duration": 10,
      "distance": 10, "waiting_time": 5, "setup": 0, "service": 5, "delivery": [4], "pickup": [0],
      "priority": 0, "violations": []})"_json);
  EXPECT_EQ(document["parcelate"], R"({"format_version": 1, "round": "dimacs",
      "iterations": 5000000000, "phases": [{"name": "decompose", "seconds": 0.25, "cost": null},
      {"name": "a \"b\"\n", "seconds": 1.5, "cost": 10}]})"_json);
}

TEST(WriteJson, GivesIndicesWhereThereAreNoPositions) {
  const Problem problem{.stops = {{}, {}}, .matrix = {0, 1, 2, 0}, .has_positions = false};
  const json steps =
      json::parse(written(problem, {.routes = {{1}}}, "p.json"))["routes"][0]["steps"];
  EXPECT_EQ(column(steps, "location_index"), "[0, 1, 0]"_json);
  EXPECT_EQ(column(steps, "location"), "[null, null, null]"_json);
}

TEST(Write, BothFormatsReadBackExactly) {
  const Problem problem{.stops = {{}, {.position = {1, 1}}, {.position = {2, 1}}, {}, {}}};
  const Plan plan{.routes = {{2, 1}, {4}}, .unserved = {3}};
  for (const char* name : {"plan.sol", "plan.json"}) {
    const Plan copy = read_plan(problem, Scratch().file(name, written(problem, plan, name)));
    EXPECT_EQ(copy.routes, plan.routes);
    EXPECT_EQ(copy.unserved, plan.unserved);
    EXPECT_EQ(copy.cost, check(problem, plan).cost);
  }
}

TEST(Write, RefusesABrokenPlanOrAnUnknownEnding) {
  const Problem problem = problem_from(kTinyVrplib);
  const Scratch scratch;
  const fs::path path = scratch.file("plan.sol", "old");
  EXPECT_THAT(error_of([&] {
                write(problem, {.routes = {{1}, {1}}}, path);
              }),
              HasSubstr("route 2: stop 1 is already served"));
  EXPECT_THAT(error_of([&] { write(problem, Plan{}, scratch / "plan.txt"); }),
              HasSubstr("ends in .sol, .json, .csv"));
  EXPECT_EQ(contents(path), "old");
  EXPECT_EQ(scratch.entries(), 1);
}

TEST(WriteCsv, ClustersLeaveOutTheDepot) {
  const Scratch scratch;
  Clusters clusters{.count = 2, .cluster_of = {-1, 1, 0}};
  write_clusters(Problem{}, clusters, scratch / "c.csv");
  EXPECT_EQ(contents(scratch / "c.csv"), "id,cluster\n1,1\n2,0\n");
  clusters.memberships = {0, 0, 0.1F, 0.9F, 1, 0};
  write_clusters(Problem{}, clusters, scratch / "c.csv");
  EXPECT_EQ(contents(scratch / "c.csv"),
            "id,cluster,membership_0,membership_1\n1,1,0.1,0.9\n2,0,1,0\n");
}

TEST(WriteCsv, ClustersNameStopsByTheirIds) {
  const Scratch scratch;
  const Problem problem{.depots = 2, .details = {{}, {}, {.id = "A7"}, {.id = "Inn, rear"}}};
  write_clusters(problem, {.count = 2, .cluster_of = {-1, -1, 1, 0}}, scratch / "c.csv");
  EXPECT_EQ(contents(scratch / "c.csv"), "id,cluster\nA7,1\n\"Inn, rear\",0\n");
}

TEST(WriteCsv, TraceHasARowForEachPlan) {
  const Scratch scratch;
  write_trace(std::vector<Progress>{{0.01, 0, 20.5, 3, 1}, {1.5, 900, 18, 2, 0}},
              scratch / "t.csv");
  EXPECT_EQ(contents(scratch / "t.csv"),
            "seconds,iterations,cost,routes,unserved\n0.01,0,20.5,3,1\n1.5,900,18,2,0\n");
}

}  // namespace
}  // namespace parcelate::test
