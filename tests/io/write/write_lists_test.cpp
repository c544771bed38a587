#include <nlohmann/json.hpp>
#include <regex>
#include <string>

#include "api/outputs.hpp"
#include "io/sheet/file/sheet.hpp"
#include "io/write/writers.hpp"
#include "support/deliveries.hpp"
#include "support/files.hpp"

namespace parcelate::test {
namespace {

using ::testing::StartsWith;

/// How a stop's description comes out in a CSV file.
std::string csv_description(const std::string& description) {
  Problem problem = morning_deliveries();
  problem.details[1].description = description;
  const std::string text = written(problem, morning_plan(), "plan.csv");
  const std::size_t start = text.find("stop,A,") + 7;
  return text.substr(start, text.find(",08:10:00") - start);
}

TEST(WritePlanCsv, ListsStepsInClockTimesThenTheUnserved) {
  const std::regex link("https://[^,]*");
  EXPECT_EQ(
      std::regex_replace(written(morning_deliveries(), morning_plan(), "plan.csv"), link, "L"),
      "vehicle,order,type,id,description,arrival,wait,service,departure,window,demand,"
      "load,distance_km,latitude,longitude,reason,stop_link,route_link,Remark\n"
      "Van,,start,Depot,,,,,08:00:00,,,10,0,48.1,11.5,,,,\n"
      "Van,1,stop,A,Bakery,08:10:00,0:00:00,0:05:00,08:15:00,08:00-08:10,4,6,2.5,48.2,11.6,,"
      "L,L,ring twice\n"
      "Van,,break,Tea,,08:15:00,0:00:00,0:15:00,08:30:00,08:15-08:15,,6,2.5,,,,,,\n"
      "Van,2,stop,B,,08:40:00,0:20:00,0:05:00,09:05:00,09:00-12:00,6,0,5,48.3,11.7,,L,,\n"
      "Van,,end,Depot,,09:15:00,,,,,,0,7.5,48.1,11.5,,L,,\n"
      ",,unserved,C,,,,,,,99,,,48.4,11.8,99 is too much,,,\n");
}

TEST(WritePlanCsv, KeepsABenchmarkFilesPlainNumbers) {
  EXPECT_EQ(written(problem_from(kTinyVrplib), {.routes = {{}, {2, 1}}}, "plan.csv"),
            "vehicle,order,type,id,arrival,wait,service,departure,window,demand,load,distance,"
            "x,y,reason\n"
            "1,,start,0,,,,0,,,10,0,0,0,\n"
            "1,1,stop,2,2.5,0,5,7.5,0 to 50,6,4,2.5,-1.5,2,\n"
            "1,2,stop,1,12.4,0,5,17.4,10 to 20,4,0,7.4,3,4,\n"
            "1,,end,0,22.4,,,,,,0,12.4,0,0,\n");
}

TEST(WritePlanCsv, ShowsShipmentsAndEachLoadDimension) {
  const Problem problem{
      .stops = {{}, {}, {}},
      .has_positions = false,
      .shipments = {{1, 2, {3, 0.5}}},
      .fleet = {{.start = std::nullopt, .capacity = {9, 9}, .rates = {.per_distance = 0}}},
      .profiles = {{.locations = 3, .durations = std::vector<double>(9, 60)}}};
  EXPECT_EQ(written(problem, {.routes = {{1, 2}}}, "plan.csv"),
            "vehicle,order,type,id,arrival,wait,service,departure,window,demand_1,demand_2,"
            "pickup_1,pickup_2,load_1,load_2,reason\n"
            "1,1,pickup,1,00:00:00,0:00:00,0:00:00,00:00:00,,0,0,3,0.5,3,0.5,\n"
            "1,2,delivery,2,00:01:00,0:00:00,0:00:00,00:01:00,,3,0.5,,,0,0,\n"
            "1,,end,0,00:02:00,,,,,,,,,0,0,\n");
}

TEST(WritePlanCsv, FindsTheReasonsThatAPlanLacks) {
  Plan plan = morning_plan();
  plan.unserved.clear();
  plan.reasons.clear();
  const std::string text = written(morning_deliveries(), plan, "plan.csv");
  EXPECT_THAT(text.substr(text.find("48.4,11.8,")), HasSubstr("99"));
}

TEST(WritePlanCsv, NoTextBecomesAFormula) {
  EXPECT_EQ(csv_description("=1+1"), "'=1+1");
  EXPECT_EQ(csv_description("+49 89 1"), "'+49 89 1");
  EXPECT_EQ(csv_description("@SUM(A1)"), "'@SUM(A1)");
  EXPECT_EQ(csv_description("-1+1"), "'-1+1");
  EXPECT_EQ(csv_description("\t=1"), " '=1");
  EXPECT_EQ(csv_description("a;=1"), "\"a;'=1\"");
  EXPECT_EQ(csv_description("a\r\n\"=1"), "\"a\n\"\"'=1\"");
  EXPECT_EQ(csv_description("-18.5"), "-18.5");
  EXPECT_EQ(csv_description("Smith-Jones, a=b"), "\"Smith-Jones, a=b\"");
}

TEST(WritePlanCsv, MarksTheEncodingAndKeepsHeadersApart) {
  Problem problem = morning_deliveries();
  problem.note_headers = {"Order"};
  problem.details[1].notes = {"Müller"};
  const std::string text = written(problem, morning_plan(), "plan.csv");
  EXPECT_THAT(text, StartsWith("\uFEFFvehicle,order,"));
  EXPECT_THAT(text, HasSubstr(",route_link,Order (2)\n"));
}

TEST(WriteGeoJson, HasLinesAlongTheRoadsAndPointsWithProperties) {
  nlohmann::json features =
      nlohmann::json::parse(written(morning_deliveries(), morning_plan(), "p.geojson"))["features"];
  ASSERT_EQ(features.size(), 6);
  EXPECT_EQ(features[2]["properties"].erase("route_link"), 1);
  EXPECT_EQ(features[0], R"({"type": "Feature", "geometry": {"type": "LineString",
      "coordinates": [[11.4, 48], [11.5, 48], [11.5, 49], [11.5, 50], [11.5, 48]]},
      "properties": {"vehicle": "Van", "type": "route", "stops": 2, "departure": "08:00:00",
      "arrival": "09:15:00", "travel_time": "0:30:00", "distance_km": 7.5, "cost": 7500}})"_json);
  EXPECT_EQ(features[2], R"({"type": "Feature",
      "geometry": {"type": "Point", "coordinates": [11.6, 48.2]},
      "properties": {"vehicle": "Van", "order": 1, "type": "stop", "id": "A",
      "description": "Bakery", "arrival": "08:10:00", "wait": "0:00:00", "service": "0:05:00",
      "departure": "08:15:00", "window": "08:00-08:10", "demand": 4, "load": 6,
      "distance_km": 2.5, "Remark": "ring twice",
      "stop_link": "https://www.google.com/maps/dir/?api=1&destination=48.200000%2C11.600000"}})"_json);
  EXPECT_EQ(features[5]["properties"],
            R"({"type": "unserved", "id": "C", "demand": 99, "reason": "99 is too much"})"_json);
}

TEST(WriteGeoJson, EndsAnOpenRouteAtItsLastStop) {
  const Problem problem{.stops = {{}, {.position = {1, 2}}}, .fleet = {{.end = std::nullopt}}};
  const auto file = nlohmann::json::parse(written(problem, {.routes = {{1}}}, "p.geojson"));
  EXPECT_EQ(file["features"][0]["geometry"]["coordinates"], "[[0, 0], [1, 2]]"_json);
}

/// The geometry of a round trip from the first of the positions through the others.
nlohmann::json geometry_through(const std::vector<Point>& positions, bool on_earth = true) {
  Problem problem{.fleet = {{}}};
  if (on_earth) problem.geography = Geography{};
  Route route;
  for (const Point position : positions) {
    if (!problem.stops.empty()) route.push_back(static_cast<int>(problem.stops.size()));
    problem.stops.push_back({.position = position});
  }
  const auto file = nlohmann::json::parse(written(problem, {.routes = {route}}, "p.geojson"));
  return file["features"][0]["geometry"];
}

TEST(WriteGeoJson, CutsALineAtTheDateLine) {
  EXPECT_EQ(geometry_through({{179, -16}, {-177, -20}}), R"({"type": "MultiLineString",
      "coordinates": [[[179, -16], [180, -17]], [[-180, -17], [-177, -20], [-180, -17]],
                      [[180, -17], [179, -16]]]})"_json);
  EXPECT_EQ(geometry_through({{179, 0}, {-177, 0}}, false)["type"], "LineString");
}

TEST(WriteGeoJson, KeepsAPositionOnTheDateLineBesideItsNeighbours) {
  EXPECT_EQ(geometry_through({{180, 0}, {-179, 1}})["coordinates"],
            "[[-180, 0], [-179, 1], [-180, 0]]"_json);
  EXPECT_EQ(geometry_through({{180, 0}, {-180, 1}})["coordinates"],
            "[[180, 0], [180, 1], [180, 0]]"_json);
  EXPECT_EQ(geometry_through({{179, 0}, {-180, 1}, {-179, 0}})["coordinates"],
            R"([[[179, 0], [180, 1]], [[-180, 1], [-179, 0], [-180, 0]],
                [[180, 0], [179, 0]]])"_json);
}

TEST(WriteGeoJson, NeedsPositions) {
  const Problem problem{.stops = {{}, {}}, .matrix = {0, 1, 2, 0}, .has_positions = false};
  EXPECT_THAT(error_of([&] { written(problem, {.routes = {{1}}}, "p.geojson"); }),
              HasSubstr("p.geojson: GeoJSON needs positions"));
}

TEST(WriteLists, NoFormatTakesABrokenPlan) {
  const Problem problem = problem_from(kTinyVrplib);
  const Plan twice{.routes = {{1}, {1}}};
  const Scratch scratch;
  for (const char* name : {"p.csv", "p.xlsx", "p.geojson", "p.html"}) {
    EXPECT_THAT(error_of([&] { write(problem, twice, scratch / name); }), HasSubstr("not written"));
  }
  EXPECT_EQ(scratch.entries(), 0);
  EXPECT_THAT(error_of([&] { report_page(problem, twice); }), HasSubstr("breaks a rule"));
}

TEST(WriteLists, EveryFormatTakesAPlanWithoutRoutes) {
  const Problem empty{.stops = {{}}};
  EXPECT_THAT(written(empty, {}, "p.csv"), ::testing::EndsWith("x,y,reason\n"));
  EXPECT_THAT(written(empty, {}, "p.xlsx"), StartsWith("PK"));
  EXPECT_THAT(nlohmann::json::parse(written(empty, {}, "p.geojson"))["features"], IsEmpty());
  EXPECT_EQ(written(empty, {}, "p.html"), report_page(empty, Plan()));
}

TEST(WriteClusters, TellsTheFormatByTheEnding) {
  const Problem problem = problem_from(kTinyVrplib);
  const Clusters clusters{.count = 2, .cluster_of = {-1, 1, 0}};
  const Scratch scratch;
  write(problem, clusters, scratch / "c.csv");
  write(problem, clusters, scratch / "c.html");
  EXPECT_EQ(contents(scratch / "c.csv"), "id,cluster\n1,1\n2,0\n");
  EXPECT_THAT(contents(scratch / "c.html"), HasSubstr(R"("clusterOf":[-1,1,0])"));
  EXPECT_THAT(error_of([&] { write(problem, clusters, scratch / "c.xlsx"); }),
              HasSubstr("ends in .csv or .html"));
}

TEST(WriteTables, ATabWhoseNameExcelRefusesIsNumbered) {
  const std::vector<PlainTable> tables{{.tab = "Monday", .rows = {{{"a"}}}},
                                       {.tab = std::string(32, 'x'), .rows = {{{"b"}}}}};
  const Scratch scratch;
  write_tables(tables, scratch / "book.xlsx");
  const auto tabs = sheets::read_workbook("book", contents(scratch / "book.xlsx"));
  ASSERT_EQ(tabs.size(), 2);
  EXPECT_EQ(tabs[0].tab, "Monday");
  EXPECT_EQ(tabs[1].tab, "Sheet2");
  EXPECT_EQ(tabs[1].cell(0, 0).text, "b");
}

TEST(SecondsToWrite, GrowsWithTheFormatAndWithRoads) {
  Problem problem = morning_deliveries();
  const double with_roads = seconds_to_write(problem, "p.html");
  problem.roads = nullptr;
  EXPECT_GT(with_roads, seconds_to_write(problem, "p.html"));
  EXPECT_GT(seconds_to_write(problem, "p.xlsx"), seconds_to_write(problem, "p.sol"));
}

}  // namespace
}  // namespace parcelate::test
