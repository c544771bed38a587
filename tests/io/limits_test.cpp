// Each limit, just within it and just past it. bench/run limits shows how quick the refusals are.
#include "problem/limits.hpp"

#include <fmt/core.h>

#include <string>

#include "io/json/json_samples.hpp"
#include "io/json/size_guard.hpp"
#include "io/sheet/sheet_samples.hpp"

namespace parcelate::test {
namespace {

std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int copy = 0; copy < count; ++copy) all += text;
  return all;
}

std::string excess_in(const std::string& text) {
  return JsonSizeGuard().measure(text).value_or(SyntaxError{}).message;
}

TEST(JsonLimits, TasksAreJobsAndBothHalvesOfShipments) {
  const std::string most =
      R"({"shipments":[{"pickup":{},"delivery":{}}],"Jobs":[)" + repeated("{},", kMaxStops - 2);
  EXPECT_EQ(excess_in(most), "");
  EXPECT_EQ(excess_in(most + "{"), "expected at most 2000000 tasks, found more");
}

TEST(JsonLimits, Vehicles) {
  const std::string most = R"({"vehicles":[)" + repeated("{},", kMaxFleet);
  EXPECT_EQ(excess_in(most), "");
  expect_bad_problem(most + "{}]}", "line 1: expected at most 1000000 vehicles");
}

TEST(JsonLimits, AMatrixIsRefusedInItsFirstRow) {
  const std::string most =
      "{\"matrices\":{\"car\":{\"durations\":[\n[0" + repeated(",1", kMaxMatrixStops);
  EXPECT_EQ(excess_in(most + "],[1,"), "");
  expect_bad_problem(most + ",1", "line 2: expected at most 20001 numbers in a matrix's row");
}

TEST(JsonLimits, Nesting) {
  const auto nested = [](int levels) {
    return "{\"more\":" + repeated("[", levels - 1) + repeated("]", levels - 1) + ',' +
           std::string(kSmallJson.substr(1));
  };
  EXPECT_EQ(problem_from(nested(64)).stops.size(), 6);
  expect_bad_problem(nested(65), "line 1: expected at most 64 levels of nesting");
}

TEST(JsonLimits, WhatStringsHoldDoesNotCountWhereverThePiecesEnd) {
  const std::string text =
      R"({"a":"\\","b":"\")" + repeated("[", 70) + R"(","c":)" + repeated("[", 64);
  JsonSizeGuard guard;
  for (std::size_t size = 0; size < text.size(); ++size) {
    ASSERT_FALSE(guard.measure(std::string_view(text).substr(0, size))) << size;
  }
  EXPECT_EQ(guard.measure(text).value().offset, text.size() - 1);
}

TEST(JsonLimits, ALineMayBeLongerThanARead) {
  const std::string line = replaced(kSmallJson, "\n", std::string(30'000, ' '));
  EXPECT_EQ(problem_from(line).stops.size(), 6);
}

TEST(JsonLimits, TheVehiclesThatTasksNameCountOnceForEachThatHasTheId) {
  const auto with_tasks = [](int count) {
    std::string text = R"({"matrix":[[0]],"vehicles":[{"id":2,"start_index":0})" +
                       repeated(R"(,{"id":1,"start_index":0})", 10'000) + R"(],"jobs":[)";
    for (int id = 0; id < count; ++id) {
      text += fmt::format(R"({}{{"id":{},"location_index":0,"vehicles":[{}]}})", id > 0 ? "," : "",
                          id, id < 1000 ? 1 : 2);
    }
    return text + "]}";
  };
  EXPECT_EQ(problem_from(with_tasks(1000)).stops.size(), 1001);
  expect_bad_problem(with_tasks(1001), "line 1: expected at most 10000000 vehicles in all tasks");
}

TEST(VrplibLimits, TripsThatMayRunOutDrawAWarning) {
  const auto with_stops = [](int count) {
    std::string places = "NODE_COORD_SECTION\n";
    std::string demands = "DEMAND_SECTION\n";
    for (int node = 1; node <= count + 1; ++node) {
      places += fmt::format("{} 0 0\n", node);
      demands += fmt::format("{} 0\n", node);
    }
    return problem_from(
        fmt::format("DIMENSION: {}\nEDGE_WEIGHT_TYPE: EUC_2D\nVEHICLES: 1\nCAPACITY: 1\n{}{}"
                    "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\nEOF\n",
                    count + 1, places, demands));
  };
  EXPECT_THAT(with_stops(kMaxTrips).warnings, ::testing::IsEmpty());
  EXPECT_THAT(with_stops(kMaxTrips + 1).warnings,
              ::testing::ElementsAre(HasSubstr("a vehicle makes at most 1000 trips")));
}

TEST(FileLimits, AFileThatIsTooLargeIsRefusedUnread) {
  const Scratch scratch;
  const auto refusal = [&scratch](const std::string& start, std::uintmax_t size) {
    const fs::path path = scratch.file("input", start + std::string(70'000, '\n'));
    fs::resize_file(path, size);
    return error_of([&] { read(path); });
  };
  EXPECT_THAT(refusal("{", std::uintmax_t{1} << 32U), HasSubstr("at most 4 GB of JSON"));
  EXPECT_THAT(refusal("lat,lon\n1,2", (1U << 30U) + 1), HasSubstr("larger than 1 GB"));
}

TEST_F(SheetReading, RowsHaveALimit) {
  EXPECT_THAT(refusal("lat,lon\n" + repeated("1\n", kMaxStops)),
              HasSubstr("orders: expected at most 2000000 rows"));
}

TEST_F(SheetReading, TheVehiclesThatOrdersNameHaveALimit) {
  const std::string fleet = "id,count\nVan,10000\nBike,1\n";
  const std::string most = "lat,lon,Vehicle\n" + repeated("48.1,11.1,Van\n", 1000);
  EXPECT_EQ(with_fleet(fleet, most).details.back().only_vehicles.value().size(), 10'000);
  EXPECT_THAT(error_of([&] { with_fleet(fleet, most + "48.1,11.1,Bike\n"); }),
              HasSubstr("by row 1002, the orders name more than 10000000 vehicles in all"));
}

TEST_F(SheetReading, ColumnsThatAreTooFarRightToBindDrawAWarning) {
  const auto with_weight_in = [this](int column) {
    const std::string gap = repeated(",", column - 3);
    return order(gap + "Weight", gap + "5");
  };
  EXPECT_EQ(with_weight_in(1000).stops[1].demand, 5);
  EXPECT_THAT(with_weight_in(1001).warnings,
              ::testing::Contains(HasSubstr("only the first 1000 columns can bind the plan")));
}

TEST_F(SheetReading, AFleetHasALimit) {
  EXPECT_THAT(error_of([&] { with_fleet("id,count\na,1\nb,1000000\n"); }),
              HasSubstr("a fleet may have 1000000 vehicles"));
}

}  // namespace
}  // namespace parcelate::test
