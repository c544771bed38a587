#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "io/sheet/sheet_samples.hpp"
#include "problem/relations.hpp"
#include "problem/validate.hpp"

namespace parcelate {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Optional;

class SheetWhoServes : public test::SheetReading {
 protected:
  /// The orders 1, 2 and so on, which are those stops too.
  static std::string sheet(const std::string& headers, const std::vector<std::string>& rows) {
    std::string text = "lat,lon," + headers + "\n";
    for (const std::string& row : rows) text += "48.1,11.1," + row + "\n";
    return text;
  }

  Problem for_the_fleet(const std::string& headers, const std::vector<std::string>& rows) {
    return with_fleet(
        "Vehicle,Driver,Type,Count,Available\nK1,Zoë,rigid,1,yes\nVan,,small,2,yes\nK9,Off,rigid,1,"
        "no\n",
        sheet(headers, rows));
  }

  /// Such as "sequence 2 1; one_of 3 4".
  std::string relations_in(const std::string& headers, const std::vector<std::string>& rows) {
    const Problem problem = orders(sheet(headers, rows));
    validate(problem);
    std::ostringstream text;
    for (const Relation& relation : problem.relations) {
      text << (text.tellp() > 0 ? "; " : "") << name_of(relation.kind);
      for (const int stop : relation.stops) text << ' ' << stop;
    }
    return text.str();
  }
};

TEST_F(SheetWhoServes, AVehicleIsFoundByAnyOfItsNames) {
  const Problem problem =
      for_the_fleet("Vehicle", {"k1", "Van", "van 2;ZOE", "small", "", "any", "K9"});
  EXPECT_THAT(problem.details[1].only_vehicles, Optional(ElementsAre(0)));
  EXPECT_THAT(problem.details[2].only_vehicles, Optional(ElementsAre(1, 2)));
  EXPECT_THAT(problem.details[3].only_vehicles, Optional(ElementsAre(0, 2)));
  EXPECT_THAT(problem.details[4].only_vehicles, Optional(ElementsAre(1, 2)));
  EXPECT_EQ(problem.details[5].only_vehicles, std::nullopt);
  EXPECT_EQ(problem.details[6].only_vehicles, std::nullopt);
  EXPECT_THAT(problem.details[7].only_vehicles, Optional(IsEmpty()));
  EXPECT_THAT(problem.warnings, IsEmpty());
  EXPECT_THAT(notices,
              HasSubstr("not available, so orders that name no other stay unserved: 'K9'"));
  EXPECT_THAT(problem.note_headers, ElementsAre("Vehicle"));
}

TEST_F(SheetWhoServes, HeadersTellARuleFromAHabit) {
  for (const char* header :
       {"Driver", "Truck", "Assigned vehicle", "Allowed vehicles", "Vehicle ID", "Fahrzeug",
        "Véhicule", "Conductor", "Veículo", "Autista", "Voertuig"}) {
    EXPECT_THAT(for_the_fleet(header, {"K1"}).details[1].only_vehicles, Optional(ElementsAre(0)))
        << header;
  }
  for (const char* header : {"Usual driver", "Preferred vehicle", "Regular driver", "Default truck",
                             "Stammfahrer", "Chauffeur habituel", "Conductor habitual",
                             "Motorista habitual", "Autista abituale", "Voorkeurschauffeur"}) {
    const Problem problem = for_the_fleet(header, {"Zoë"});
    EXPECT_EQ(problem.details[1].preferred_vehicle, 0) << header;
    EXPECT_EQ(problem.details[1].only_vehicles, std::nullopt) << header;
  }
}

TEST_F(SheetWhoServes, AnotherDriverHasAPrice) {
  EXPECT_EQ(for_the_fleet("Usual driver", {"Zoë"}).details[1].other_vehicle_cost, 20'000);
  EXPECT_THAT(notices, HasSubstr("costs 20000 for each order, as much as 30 minutes on the road"));
  const Problem priced = for_the_fleet("Usual driver,Other vehicle cost", {"Zoë,7.5", "K1,", ",9"});
  EXPECT_EQ(priced.details[1].other_vehicle_cost, 7.5);
  EXPECT_EQ(priced.details[2].other_vehicle_cost, 20);
  EXPECT_EQ(priced.details[3].other_vehicle_cost, 0);
}

TEST_F(SheetWhoServes, UnknownNamesDrawAWarning) {
  EXPECT_THAT(for_the_fleet("Vehicle", {"K1", "K2"}).warnings,
              ElementsAre(HasSubstr("unserved: 'K2'")));
  EXPECT_THAT(for_the_fleet("Usual driver", {"Zoë", "Zeo"}).warnings,
              ElementsAre(HasSubstr("'Zeo'")));
  EXPECT_THAT(for_the_fleet("Usual driver", {"Van"}).warnings,
              ElementsAre(HasSubstr("only one vehicle")));
  const Problem unrelated = for_the_fleet("Vehicle", {"K2"});
  EXPECT_EQ(unrelated.details[1].only_vehicles, std::nullopt);
  EXPECT_THAT(unrelated.warnings, ElementsAre(HasSubstr("does not bind")));
}

TEST_F(SheetWhoServes, LikeVehiclesGoByTheirNumbersOnceChosen) {
  options.vehicles = 3;
  EXPECT_THAT(order("Vehicle", "2").warnings,
              ElementsAre(HasSubstr("--column only_vehicles='Vehicle'")));
  options.columns["vehicle"] = "Vehicle";
  EXPECT_THAT(order("Vehicle", "2").details[1].only_vehicles, Optional(ElementsAre(1)));
}

TEST_F(SheetWhoServes, AShipmentHasItsRulesAtBothEndsAndPaysOnce) {
  const Problem problem =
      for_the_fleet("Pickup lat,Pickup lon,Vehicle,Usual driver,Goods,Not with,Same vehicle",
                    {"48.2,11.2,K1,Zoë,fish,cake,A", ",,,,cake,,A"});
  validate(problem);
  EXPECT_THAT(problem.details[1].only_vehicles, Optional(ElementsAre(0)));
  EXPECT_EQ(problem.details[1].goods, "fish");
  EXPECT_EQ(problem.details[1].other_vehicle_cost, 0);
  EXPECT_GT(problem.details[2].other_vehicle_cost, 0);
  EXPECT_THAT(problem.warnings, testing::Contains(HasSubstr("a shipment cannot be in a group")));
}

TEST_F(SheetWhoServes, GoodsAreKeptApart) {
  for (const char* headers :
       {"Goods,Not with", "Product type,Incompatible with", "Warenart,Nicht mit",
        "Marchandise,Incompatible avec", "Mercancía,Incompatible con"}) {
    const Problem problem =
        orders(sheet(headers, {"Food,", "bleach,food;FISH", "fish,-", "FOOD,", ","}));
    EXPECT_THAT(problem.incompatible_goods,
                ElementsAre(testing::Pair("Food", "bleach"), testing::Pair("bleach", "fish")))
        << headers;
    EXPECT_EQ(problem.details[4].goods, "Food");
    EXPECT_THAT(problem.warnings, IsEmpty());
  }
  EXPECT_THAT(order("Goods,Not with", "food,blaech").warnings, ElementsAre(HasSubstr("'blaech'")));
  EXPECT_THAT(order("Not with", "food").warnings, ElementsAre(HasSubstr("--column goods=HEADER")));
  EXPECT_THAT(order_refusal("Goods,Not with", "food,Food"), HasSubstr("their own sort"));
  EXPECT_THAT(refusal(sheet("Goods,Not with", {"food,", ",food"})), HasSubstr("row 3, column D"));
  EXPECT_THAT(order_refusal("Goods,Not with", "food;fish,"), HasSubstr("one sort of goods"));
}

TEST_F(SheetWhoServes, GoodsAloneAreANoteOrALoad) {
  const Problem problem = order("Goods", "\"flour, yeast\"");
  EXPECT_THAT(problem.note_headers, ElementsAre("Goods"));
  EXPECT_THAT(problem.warnings, IsEmpty());
  EXPECT_THAT(notices, HasSubstr("a column 'Not with' keeps goods apart"));
  EXPECT_EQ(order("Goods", "3").stops[1].demand, 3);
}

TEST_F(SheetWhoServes, GroupsHaveRules) {
  EXPECT_EQ(relations_in("Group", {"a", "", "A", "b"}), "same_vehicle 1 3");
  EXPECT_THAT(notices, HasSubstr("assumed: orders with the same 'Group' share a vehicle"));
  EXPECT_EQ(relations_in("Gruppe,Reihenfolge", {"7,2", "7,1", ","}), "sequence 2 1");
  EXPECT_EQ(relations_in("Group,Group rule",
                         {"a,one of", "b,", "a,", "b,different_vehicles", "c,Sequence", "c,"}),
            "one_of 1 3; different_vehicles 2 4; sequence 5 6");
  EXPECT_EQ(
      relations_in("Same vehicle,Different vehicles,One of", {"yes,p;q,", "no,p,k", "yes,q,k"}),
      "same_vehicle 1 3; different_vehicles 1 2; different_vehicles 1 3; one_of 2 3");
}

TEST_F(SheetWhoServes, LargeGroupsBindOnlyOnceChosen) {
  const std::vector<std::string> hotels(9, "hotels");
  EXPECT_EQ(relations_in("Group", hotels), "");
  EXPECT_THAT(notices, HasSubstr("--column group='Group'"));
  options.columns["group"] = "Group";
  EXPECT_EQ(relations_in("Group", hotels), "same_vehicle 1 2 3 4 5 6 7 8 9");
}

TEST_F(SheetWhoServes, NoRuleIsAssumedBesideOneThatIsNotUnderstood) {
  EXPECT_EQ(relations_in("Group,Group rule", {"a,never together", "a,"}), "");
  EXPECT_THAT(notices, HasSubstr("warning: column 'Group rule' names no rule"));
}

TEST_F(SheetWhoServes, RemarksWithLikeHeadersStayRemarks) {
  EXPECT_EQ(relations_in("Alternative,Zusammen,Sequence,Seq", {"porch,4,1,1", "porch,4,2,2"}), "");
  EXPECT_THAT(for_the_fleet("Vehicle,Driver", {"K1,Zoë"}).warnings,
              ElementsAre(HasSubstr("'Driver'")));
}

TEST_F(SheetWhoServes, WrongGroupsAreRefused) {
  const auto why = [this](const std::string& headers, const std::vector<std::string>& rows) {
    return refusal(sheet(headers, rows));
  };
  EXPECT_THAT(why("Group,Group rule", {"a,one of", "a,sequence"}),
              HasSubstr("row 2 gives this group another rule"));
  EXPECT_THAT(why("Group,Group rule", {"a,one of", "b,odd"}), HasSubstr("found 'odd'"));
  EXPECT_THAT(why("Group,Sequence", {"a,1", "a,"}), HasSubstr("place in its sequence is missing"));
  EXPECT_THAT(why("One of", {"a;b", "a", "b"}), HasSubstr("row 2: an order can be in only one"));
  EXPECT_THAT(orders(sheet("Same vehicle", {"A2", "A1"})).warnings,
              ElementsAre(HasSubstr("binds nothing")));
}

}  // namespace
}  // namespace parcelate
