#include <string>

#include "io/json/json_samples.hpp"

namespace parcelate::test {
namespace {

void expect_bad_json(std::string_view old, std::string_view with, const std::string& message) {
  expect_bad_problem(small_json_with(old, with), message);
}

void expect_bad_van(const std::string& keys, const std::string& message) {
  expect_bad_problem(small_json_where_van_has(keys), "line 3: vehicles[0]" + message);
}

TEST(BadJson, AValueGetsItsLinePathAndId) {
  expect_bad_json(R"("service": 5)", R"("service": -5)",
                  "line 6: jobs[0].service (id 1): expected a number from 0 to 1e+15, found -5");
  expect_bad_json(
      R"("service": 5)", R"("service": "5")",
      "line 6: jobs[0].service (id 1): expected a number from 0 to 1e+15, found the string '5'");
  expect_bad_json(
      "[[20, 90]]", "[[90, 20]]",
      "line 6: jobs[0].time_windows[0] (id 1): the window ends at 20, before it starts at 90");
  expect_bad_json("[[20, 90]]", "[20, 90]",
                  "line 6: jobs[0].time_windows[0] (id 1): expected an array of numbers, found 20");
  expect_bad_json("[[20, 90]]", "[[20]]",
                  "line 6: jobs[0].time_windows[0] (id 1): expected [start, end]");
  expect_bad_json("[4]", "[-4]", "line 6: jobs[0].delivery[0] (id 1): expected a number");
  expect_bad_json("[4]", "[null]", "line 6: jobs[0].delivery[0] (id 1): expected a number");
  expect_bad_json(
      "[4]", "[4, 1]",
      "line 6: jobs[0].delivery (id 1): expected an array of length 1, like vehicles[0].capacity");
  expect_bad_json(R"("priority": 9)", R"("priority": 101)",
                  "line 7: jobs[1].priority (id 2): expected a whole number from 0 to 100");
  expect_bad_van(R"("speed_factor": 0)", ".speed_factor (id 7): expected a number above 0");
  expect_bad_van(R"("costs": [])", ".costs (id 7): expected an object, found an array");
  expect_bad_van(R"("type": 1)", ".type (id 7): expected a string, found 1");
}

TEST(BadJson, IdsAreUnsignedAndUnique) {
  for (const char* id : {"-1", "1.5", "18446744073709551616", "\"\"", "true", "[2]"}) {
    expect_bad_json(R"("id": 2)", std::string(R"("id": )") + id, "line 7: jobs[1].id");
  }
  expect_bad_json(R"("id": 2, )", "", "line 7: jobs[1]: expected the key 'id'");
  expect_bad_json(R"("id": 2)", R"("id": "1")",
                  "line 7: jobs[1] (id \"1\"): another job has the same id");
  expect_bad_json(
      "0}}]",
      R"(0}}, {"pickup": {"id": 2, "location_index": 0}, "delivery": {"id": 1, "location_index": 0}}])",
      "line 9: shipments[1].delivery (id 1): another delivery");
  expect_bad_van(R"("breaks": [{"id": 3}, {"id": 3}])", ".breaks[1] (id 3): another break");
}

TEST(BadJson, AKeyComesOnce) {
  expect_bad_van(R"("capacity": [1])", ".capacity (id 7): the key is given twice");
  expect_bad_json(R"("setup": 2)", R"("setup_per_type": {"a": 1, "a": 2})",
                  "line 7: jobs[1].setup_per_type.a (id 2): the key is given twice");
}

TEST(BadJson, PlacesMustSuitTheMatrices) {
  expect_bad_json(R"("start_index": 1)", R"("start_index": 3)",
                  "line 4: vehicles[1].start_index (id 8): expected an index below 3");
  expect_bad_json(R"("location_index": 0)", R"("location_index": 3)",
                  "line 9: shipments[0].delivery.location_index (id 1): expected an index below 3");
  expect_bad_json(R"("location_index": 1)", R"("location": [1, 2])",
                  "line 6: jobs[0] (id 1): expected the key 'location_index'");
  expect_bad_json(R"("start_index": 1, )", "",
                  "line 4: vehicles[1] (id 8): expected one of the keys");
  expect_bad_van(R"("profile": "bike")",
                 " (id 7): expected the key 'start', as the profile 'bike' has no 'durations'");
  expect_bad_van(R"("costs": {"per_km": 1})",
                 " (id 7): expected the key 'start', as vehicles[0] has 'per_km'");
  expect_bad_problem(replaced(kMappedJson, "50.1", "91"),
                     "line 3: jobs[0].location (id 1): expected [longitude, latitude]");
}

TEST(BadJson, MatricesAreSquareAndNotNegative) {
  const std::string place = "line 10: matrices.car.durations";
  expect_bad_json("15", "-15", place + "[1][2]: expected a number from 0");
  expect_bad_json(", 15", "", place + "[1]: expected 3 numbers");
  expect_bad_json(", [21, 16, 0]", "", place + ": expected a square matrix, found 2 rows of 3");
  expect_bad_json(R"("durations")", R"("costs": [[0]], "durations")", place + "[0]: expected 1 ");
  expect_bad_json(R"("durations")", R"("duration")", "line 10: matrices.car: expected the key");
  expect_bad_problem(
      replaced(small_json_where_van_has(R"("costs": {"per_hour": 1})"), "durations", "costs"),
      "line 3: vehicles[0].costs (id 7): 'per_hour' cannot be combined");
}

TEST(BadJson, StepsNameEachTaskOnce) {
  expect_bad_van(R"("steps": [{"type": "pickup", "id": 2}])",
                 ".steps[0] (id 2): this pickup is not in the problem");
  expect_bad_van(R"("steps": [{"type": "job", "id": 2}, {"type": "job", "id": 2}])",
                 ".steps[1] (id 2): this job is in an earlier step");
  expect_bad_van(R"("steps": [{"type": "break", "id": 2}])", ".steps[0] (id 2): this break is not");
  expect_bad_van(R"("steps": [{"type": "stop"}])", ".steps[0].type (id 7): expected start, job");
  expect_bad_van(R"("steps": [{"type": "job"}])", ".steps[0] (id 7): expected the key 'id'");
}

TEST(BadJson, ALockedDeliveryFollowsItsPickup) {
  const std::string steps =
      R"("steps": [{"type": "delivery", "id": 1}, {"type": "pickup", "id": 1)";
  expect_bad_van(steps + R"(, "locked": true}])", ".steps[0] (id 1): this delivery is locked, but");
  EXPECT_THAT(problem_from(small_json_where_van_has(steps + "}]")).fleet[0].steps,
              ElementsAre(5, 4));
}

TEST(BadJson, ListsHaveLimits) {
  std::string breaks = R"("breaks": [{"id": 0})";
  for (int id = 1; id <= 100; ++id) breaks += R"(, {"id": )" + std::to_string(id) + "}";
  expect_bad_van(breaks + "]", ".breaks (id 7): expected at most 100 breaks, found 101");
  std::string capacity = "[1";
  for (int more = 0; more < 256; ++more) capacity += ", 1";
  expect_bad_json("[10]", capacity + "]",
                  "line 3: vehicles[0].capacity (id 7): expected at most 256 numbers, found 257");
}

TEST(BadJson, SyntaxErrorsGetTheirLine) {
  expect_bad_json(R"("setup": 2)", R"("setup": 2,)", "line 7: expected valid JSON: unexpected '}'");
  expect_bad_json("[4],", "[4]", "line 6: expected valid JSON");
  expect_bad_json("15", "NaN", "line 10: expected valid JSON");
  for (const char* value : {"[1 2]", "tru", "{1}", "01", R"("\x")"}) {
    expect_bad_json(R"("setup": 2)", std::string(R"("unknown": )") + value,
                    "line 7: expected valid JSON");
  }
  expect_bad_problem("\n\n" + std::string(kSmallJson) + "\n{}", "line 14: expected valid JSON");
}

TEST(BadJson, AFileCutShortAnywhereIsToldSo) {
  for (std::size_t length = 1; length < kSmallJson.size(); ++length) {
    EXPECT_THAT(error_of([&] { problem_from(kSmallJson.substr(0, length)); }),
                HasSubstr("expected more JSON, found the end of the file"))
        << length;
  }
}

TEST(BadJson, NestingIsBounded) {
  expect_bad_problem("{\"x\": " + std::string(100'000, '[') + std::string(100'000, ']') + "}",
                     "line 1: expected at most 64 levels");
}

TEST(BadJson, OptionsThatDoNotApplyAreRefusedByName) {
  const auto refusal = [](const ReadOptions& options) {
    return error_of([&] { read(Scratch().file("input", kSmallJson), options); });
  };
  EXPECT_THAT(refusal({.speed = 30}), HasSubstr("speed"));
  EXPECT_THAT(refusal({.vehicles = 3}), HasSubstr("vehicles"));
  EXPECT_EQ(refusal({.round = Rounding::nearest}), "no error");
}

TEST(BadJson, OtherDocumentsAreNamed) {
  expect_bad_problem(R"({"code": 0, "routes": [{"steps": []}]})",
                     "line 1: expected a problem, found a plan");
  expect_bad_problem(R"({"jobs": []})", "line 1: expected a problem with the key 'vehicles'");
  expect_bad_problem(R"({"vehicles": []})", "line 1: expected a problem with the key 'jobs'");
  expect_bad_problem("[1]", "line 1: expected a problem, which is an object");
}

TEST(BadJson, JsonUnderARemarkIsNotTakenForASheet) {
  const std::string problem = R"({"vehicles": [{"id": 1, "start": [4, 50]}, {"start": [4, 50]}]})";
  expect_bad_problem("// Monday\n" + problem, "line 1: expected an order sheet, VROOM's JSON");
}

}  // namespace
}  // namespace parcelate::test
