// What cannot be placed is loud, and the flags that a warning names do what it says.
#include <regex>

#include "io/sheet/sheet_samples.hpp"

namespace parcelate::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;

class SheetWarnings : public SheetReading {
 protected:
  /// Takes the flags that a warning offers to bind its column or, if not `binds`, to set it aside.
  void follow(const std::string& warning, bool binds) {
    const std::size_t turn = warning.find("if it does not matter");
    const std::string part = binds ? warning.substr(0, turn) : warning.substr(turn);
    static const std::regex flag("--column ([a-z0-9_.]+)='([^']*)'");
    for (std::sregex_iterator it(part.begin(), part.end(), flag), end; it != end; ++it) {
      options.more_columns.emplace_back((*it)[1], (*it)[2]);
    }
  }
};

TEST_F(SheetWarnings, ACapacityWithoutALoad) {
  options.capacity = {10};
  const Problem counted = order("Floor,Widgets", "2,8");
  ASSERT_THAT(counted.warnings, ElementsAre(HasSubstr("--capacity counts orders")));
  follow(counted.warnings[0], true);
  const Problem bound = order("Floor,Widgets", "2,8");
  EXPECT_EQ(bound.stops[1].demand, 8);
  EXPECT_THAT(bound.warnings, ElementsAre());

  options.more_columns = {{"demand", ""}};
  EXPECT_THAT(order("Floor,Widgets", "2,8").warnings, ElementsAre());
}

TEST_F(SheetWarnings, LoadsInSeveralUnits) {
  options.capacity = {1000};
  EXPECT_THAT(orders("lat,lon,Quantity,UoM\n48,11,2,t\n48,11,900,kg\n").warnings,
              ElementsAre(HasSubstr("'UoM' names several units")));
  EXPECT_THAT(orders("lat,lon,Quantity,UoM\n48,11,2,KG\n48,11,900,kg\n").warnings, ElementsAre());
  EXPECT_THAT(orders("lat,lon,Quantity,Fit\n48,11,2,S\n48,11,900,L\n").warnings, ElementsAre());
  EXPECT_EQ(orders("lat,lon,Quantity\n48,11,900 kg\n48,11,0.5 t\n").stops[2].demand, 500);
}

TEST_F(SheetWarnings, OrdersForSeveralWeekdays) {
  EXPECT_THAT(orders("lat,lon,Delivery day\n48,11,Mon\n48,11,Tue\n").warnings,
              ElementsAre(HasSubstr("'Delivery day' seems to name several days")));
  EXPECT_THAT(orders("lat,lon,Delivery day\n48,11,Mon\n48,11,Mon\n").warnings, ElementsAre());
}

TEST_F(SheetWarnings, ACapacityForTheListedLoadsLeavesTheOthersLoud) {
  options.capacity = {10};
  const Problem problem = order("Quantity,Parcel weight (kg)", "2,800");
  EXPECT_THAT(problem.load_names, ElementsAre("Quantity"));
  EXPECT_THAT(problem.warnings, ElementsAre(HasSubstr("--column demand2='Parcel weight (kg)'")));
}

TEST_F(SheetWarnings, FollowingOneBindsItsColumnAndNoOtherIsLost) {
  const auto read_both = [this] {
    return with_fleet("id,Payload (kg),Bays,Area,Piano ramp\na,900,4,north,yes\nb,900,6,south,no\n",
                      "lat,lon,Weight (kg),Kegs,District,Needs ramp\n48,11,90,3,north,yes\n");
  };
  const std::vector<std::string> warnings = read_both().warnings;
  for (const char* column : {"load 'Kegs'", "column 'District'", "column 'Needs ramp'"}) {
    const auto found = std::ranges::find_if(warnings, [column](const std::string& warning) {
      return warning.find(column) != std::string::npos;
    });
    ASSERT_NE(found, warnings.end()) << column;
    follow(*found, true);
  }
  const Problem problem = read_both();
  EXPECT_THAT(problem.warnings, ElementsAre());
  EXPECT_THAT(problem.details[1].demand, ElementsAre(90, 3));
  EXPECT_THAT(problem.fleet[1].capacity, ElementsAre(900, 6));
  EXPECT_THAT(problem.details[1].skills, ElementsAre("north", "Needs ramp"));
  EXPECT_THAT(problem.fleet[0].skills, ElementsAre("north", "Needs ramp"));
  EXPECT_THAT(problem.fleet[1].skills, ElementsAre("south"));
}

TEST_F(SheetWarnings, AnOrderColumnThatLooksLikeALimit) {
  options.capacity = {10};
  for (const auto& [header, cell] :
       std::vector<std::pair<std::string, std::string>>{{"Max vehicle height (m)", "3.2"},
                                                        {"Unit weight (kg)", "2"},
                                                        {"Appt time", "09:30"},
                                                        {"Preferred slot", "morning"},
                                                        {"Parking time", "5"},
                                                        {"Zufahrtsbeschränkung", "7.5 t"},
                                                        {"Assigned driver", "Ann"},
                                                        {"Sequence", "1"},
                                                        {"Store latitude", "48.2012"}}) {
    options.more_columns.clear();
    const Problem problem = order("demand," + header, "1," + cell);
    ASSERT_THAT(problem.warnings, ElementsAre(HasSubstr("column '" + header + "'")));
    follow(problem.warnings[0], false);
    const Problem quiet = order("demand," + header, "1," + cell);
    EXPECT_THAT(quiet.warnings, ElementsAre());
    EXPECT_THAT(quiet.details[1].notes, ElementsAre(cell));
  }
}

TEST_F(SheetWarnings, OrdinaryColumnsDrawNone) {
  const Problem problem = with_fleet(
      "Vehicle,Plate,Driver,Driver phone,Colour,Notes,Depot,Lat,Lon,Payload (kg),Max trips\n"
      "Van,M-1,Ann,089 1,red,new,North,48,11,900,\n",
      "Order,Customer,Street,Postcode,lat,lon,Weight (kg),Net weight,Price,Paid,Created at,Note\n"
      "1,Mill,Lane 4,80331,48.1,11.1,90,80,12.5,yes,2030-01-31 08:13,max 2 rings\n");
  EXPECT_THAT(problem.warnings, ElementsAre());
}

TEST_F(SheetWarnings, AFleetColumnThatIsNotUsed) {
  EXPECT_THAT(with_fleet("id,Contracted hours,Max height\na,7.5,2\n").warnings,
              ElementsAre(HasSubstr("--column fleet.max_working_time='Contracted hours'"),
                          HasSubstr("'Max height' is not used; no field takes such a column")));
  EXPECT_THAT(with_fleet("Type,Number\nVan,3\n").warnings,
              ElementsAre(HasSubstr("--column fleet.count='Number'")));
}

TEST_F(SheetWarnings, FleetSkillsThatNoColumnAsksFor) {
  EXPECT_THAT(with_fleet("id,Skills\na,gas\n", "lat,lon,Job type\n48,11,boiler\n").warnings,
              ElementsAre(AllOf(HasSubstr("no column of the orders asks for them"),
                                HasSubstr("--column skills='Job type'"))));
  EXPECT_THAT(with_fleet("id,Skills\na,gas\n", "lat,lon,Skills\n48,11,\n").warnings, ElementsAre());
}

TEST_F(SheetWarnings, TextThatBothSheetsShare) {
  EXPECT_THAT(with_fleet("id,Types\na,fridge\nb,\n", "lat,lon,Types\n48,11,fridge\n").warnings,
              ElementsAre(HasSubstr("--column skills='Types' --column fleet.skills='Types'")));
}

TEST_F(SheetWarnings, PickupsAndDeliveriesInRowsOfTheirOwn) {
  EXPECT_THAT(orders("id,Shipment,type,lat,lon\n1,S1,pickup,48,11\n2,S1,delivery,48,11\n").warnings,
              ElementsAre(HasSubstr("'Shipment' may join pickups to their deliveries")));
}

TEST_F(SheetWarnings, TonnesAgainstKilograms) {
  EXPECT_THAT(with_fleet("id,Payload (t)\na,2.7\n", "lat,lon,Weight\n48,11,300\n").warnings,
              ElementsAre(HasSubstr("--column demand_kg='Weight'")));
  options.columns = {{"demand_kg", "Weight"}};
  EXPECT_THAT(orders("lat,lon,Weight\n48,11,300\n").fleet[0].capacity, ElementsAre(2700));
  options.columns.clear();
  options.fleet.reset();
  options.capacity = {3000};
  EXPECT_THAT(order("Weight (t)", "2").warnings, ElementsAre(HasSubstr("seems to be in kg")));
}

TEST_F(SheetWarnings, AFlagIsQuotedForTheShell) {
  EXPECT_THAT(order("Heure d'appel", "08:00").warnings,
              Contains(HasSubstr(R"(--column note='Heure d'\''appel')")));
}

TEST_F(SheetWarnings, StrictRefusesWithAllOfThem) {
  options.strict = true;
  EXPECT_EQ(orders_of(orders(kCleanSheet)), kCleanOrders);
  EXPECT_THAT(order_refusal("Promised,Sequence", "08:00-10:00,1"),
              AllOf(HasSubstr("--strict"), HasSubstr("'Promised'"), HasSubstr("'Sequence'")));
}

TEST_F(SheetReading, WhatADepotsRowCannotBindIsTold) {
  options.depot.reset();
  const std::string start = "id,lat,lon,window,service\nA,48.1,11.1,,5\nDepot,48,11,";
  EXPECT_THAT(orders(start + "8-18,0\n").warnings, ::testing::IsEmpty());
  EXPECT_THAT(notices, ::testing::Not(HasSubstr("the depot's service time")));
  EXPECT_THAT(orders(start + "8-12; 14-18,30\n").warnings,
              ::testing::ElementsAre(HasSubstr("that in row 3 is open between its windows")));
  EXPECT_THAT(notices, HasSubstr("the depot's service time is not used"));
}

}  // namespace
}  // namespace parcelate::test
