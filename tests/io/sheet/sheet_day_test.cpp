// The columns and options for trips and priced time.
#include "io/sheet/cell/times.hpp"
#include "io/sheet/sheet_samples.hpp"

namespace parcelate::test {
namespace {

using SheetDay = SheetReading;

constexpr std::string_view kWarehouseOrders = "lat,lon,Warehouse\n48.1,11.1,south\n48.1,11.2,\n";

std::string changes_of(const std::vector<Traffic>& traffic) {
  std::ostringstream text;
  for (const auto& [start, factor] : traffic) text << start / kOClock << '=' << factor << ' ';
  return text.str();
}

TEST_F(SheetDay, ColumnsOfAFleet) {
  const Problem problem = with_fleet(
      "Max trips,Reload time,Wage per hour,Regular hours,Overtime per hour,Break after driving,"
      "Driving break,Already driven,Deliveries first,Break,Break window,Skip break if done\n"
      "3,20,36,8,18,4:30,45,1,yes,30,11-14,yes\n");
  const Vehicle& van = problem.fleet[0];
  EXPECT_THAT(problem.warnings, IsEmpty());
  EXPECT_EQ(van.max_trips, 3);
  EXPECT_THAT((std::vector{van.reload_time, van.regular_time, van.driving_break.after,
                           van.driving_break.duration, van.driving_break.driven}),
              ElementsAre(1200, 8 * kOClock, 16200, 2700, kOClock));
  EXPECT_THAT(
      (std::vector{van.rates.per_working_time, van.rates.per_overtime, van.rates.per_distance}),
      ElementsAre(0.01, 0.005, 0.001));
  EXPECT_TRUE(van.deliveries_first && van.breaks.at(0).skip_if_done);
}

TEST_F(SheetDay, ADrivingBreakIsAsLongAsTheOtherBreak) {
  const Problem problem = with_fleet("Break,Break after driving\n30,4\n-,4\n30,-\n");
  EXPECT_EQ(problem.fleet[0].driving_break.duration, 1800);
  EXPECT_EQ(problem.fleet[1].driving_break.duration, 2700);
  EXPECT_EQ(problem.fleet[2].driving_break.after, kNoLimit);
  EXPECT_THAT(notices, HasSubstr("a driving break of 45 minutes in row 3"));
}

TEST_F(SheetDay, HalfARuleDrawsAWarning) {
  EXPECT_THAT(order("Max ride time,Cost per late hour", "30,5").warnings,
              ElementsAre(HasSubstr("no order may be late"), HasSubstr("does not bind row 2")));
  EXPECT_THAT(with_fleet("id,Reload time,Regular hours\na,20,8\n").warnings,
              ElementsAre(HasSubstr("fleet.max_trips"), HasSubstr("fleet.cost_per_overtime_hour")));
  EXPECT_THAT(with_fleet("Max trips,Cost per trip\n2,50\n").warnings,
              ElementsAre(HasSubstr("counts once for the day")));
  EXPECT_THAT(with_fleet("id,Wage\na,20\n").warnings,
              ElementsAre(HasSubstr("--column fleet.cost_per_working_hour='Wage'")));
}

TEST_F(SheetDay, AContradictionIsRefused) {
  for (const auto& [fleet, message] :
       {std::pair{"id,Max trips\na,0\n", "column B ('Max trips')"},
        {"Break after driving,Already driven\n2,3\n", "more than may be driven"},
        {"Break,Skip break if done\n30,yes\n", "needs its times"},
        {"Max trips,Reload at\n2,Ulm\n", "found 'Ulm'"}}) {
    EXPECT_THAT(error_of([&, text = fleet] { with_fleet(text); }), HasSubstr(message));
  }
}

TEST_F(SheetDay, LatenessLengthensTheLastWindow) {
  const Problem problem = order("Window,Late OK (min)", "8-10; 12-14,30");
  EXPECT_EQ(hours_of(problem), "8-10 12-14.5");
  EXPECT_EQ(problem.details[1].due, 14 * kOClock);
  EXPECT_NEAR(problem.details[1].per_late_time * kOClock, 80'000, 1e-6);

  const Problem priced = order("To,Late OK,Cost per late hour", "10:00,30,72");
  EXPECT_EQ(priced.details[1].per_late_time, 0.02);
  EXPECT_EQ(priced.fleet[0].rates.per_distance, 0.001);
  EXPECT_EQ(order("From,Late OK", "10:00,30").details[1].due, kNoLimit);
}

TEST_F(SheetDay, GoodsAreReadyAtTheDepotOrWhereTheyAreFetched) {
  EXPECT_EQ(order("Ready at", "09:30").details[1].release, 9.5 * kOClock);
  EXPECT_EQ(order("Ready time,From", "09:30,11:00").details[1].release, 9.5 * kOClock);
  EXPECT_EQ(hours_of(order("Ready at,Returns", "09:30,2")), "9.5-inf");
  const Problem ride = order("Pickup lat,Pickup lon,Ready at,Max ride time", "48.2,11.2,09:30,40");
  EXPECT_EQ(hours_of(ride), "9.5-inf");
  EXPECT_EQ(ride.details[2].release, 0);
  EXPECT_EQ(ride.shipments[0].max_ride_time, 2400);
}

TEST_F(SheetDay, AReleaseKeepsToTheDayOfThePlan) {
  const Problem early = order("Ready at,From", "2030-01-30 18:00,2030-01-31 08:00");
  EXPECT_EQ(early.details[1].release, 0);
  EXPECT_EQ(hours_of(early), "8-inf");
  options.shift = TimeWindow{22 * kOClock, 30 * kOClock};
  EXPECT_EQ(order("Ready at", "01:00").details[1].release, 25 * kOClock);
  EXPECT_EQ(order("Ready at", "21:00").details[1].release, 21 * kOClock);
}

TEST_F(SheetDay, AWarehouseIsTheDepotOfThatName) {
  const Problem problem = with_fleet(
      "Depot,lat,lon,Max trips,Reload at\nNorth,48.3,11,2,North; South\nSouth,48,11,1,\n",
      kWarehouseOrders);
  EXPECT_THAT(problem.warnings, IsEmpty());
  EXPECT_EQ(problem.details[2].depot, 1);
  EXPECT_EQ(problem.details[3].depot, std::nullopt);
  EXPECT_THAT(problem.fleet[0].reload_at, ElementsAre(0, 1));
}

TEST_F(SheetDay, AWarehouseWithoutAPlaceChoosesTheVehicles) {
  const Problem problem = with_fleet("id,Depot\na,North\nb,South\n", kWarehouseOrders);
  EXPECT_THAT(problem.details[1].skills, ElementsAre("Warehouse south"));
  EXPECT_THAT(problem.fleet[0].skills, IsEmpty());
  EXPECT_EQ(problem.fleet[1].skills, problem.details[1].skills);
  EXPECT_THAT(
      with_fleet("id,Depot\na,South\n", std::string(kWarehouseOrders) + "48,11.1,Ulm\n").warnings,
      ElementsAre(HasSubstr("stay unserved: 'Ulm'")));
}

TEST_F(SheetDay, OptionsDescribeLikeVehicles) {
  options.reload_time = 600;
  EXPECT_THAT(order_refusal("id", "a"), HasSubstr("--reload needs --trips"));
  options.trips = 2;
  options.wage = 36;
  const Vehicle van = order("id", "a").fleet.at(0);
  EXPECT_EQ(van.max_trips, 2);
  EXPECT_THAT((std::vector{van.reload_time, van.rates.per_working_time, van.rates.per_distance}),
              ElementsAre(600, 0.01, 0.001));
  EXPECT_THAT(error_of([&] { with_fleet("id\na\n"); }), HasSubstr("--trips does not go with"));
}

TEST_F(SheetDay, RushHoursComeRoundEveryDay) {
  for (const char* text : {"9-10=1.2", "07:00-09:00=1.4", "22:00-02:00=0.8"}) {
    EXPECT_TRUE(sheets::add_rush_hour(text, options.traffic));
  }
  EXPECT_EQ(changes_of(order("To", "12:00").traffic), "0=0.8 2=1 7=1.4 9=1.2 10=1 22=0.8 24=1 ");
  options.shift = TimeWindow{22 * kOClock, 30 * kOClock};
  EXPECT_THAT(changes_of(order("id", "a").traffic), HasSubstr(" 22=0.8 24=0.8 26=1 31=1.4 "));
}

}  // namespace
}  // namespace parcelate::test
