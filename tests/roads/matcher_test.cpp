#include "roads/addresses/matcher.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "roads/addresses/gazetteer_builder.hpp"
#include "roads/addresses/house_number.hpp"
#include "roads/extract/town_finder.hpp"
#include "roads/map/background.hpp"

namespace parcelate::addresses {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Level = AddressMatch::Level;

Gazetteer finished(GazetteerBuilder builder) {
  std::ostringstream bytes;
  std::move(builder).write(bytes);
  return Gazetteer::of_bytes(bytes.str());
}

/// Two towns 8 km apart. A thousandth of a degree to the north is 111 m.
const Gazetteer& two_towns() {
  static const Gazetteer map = [] {
    GazetteerBuilder builder;
    const Locality west{.postcode = "9001", .town = "Großau", .municipality = "Großau"};
    const Locality east{.postcode = "9002", .town = "Sankt Veit", .municipality = "Sankt Veit"};
    double x = 9;
    const auto add = [&](const char* street, const Locality& town,
                         const std::vector<const char*>& numbers) {
      x += 0.0001;
      double y = 47;
      for (const char* number : numbers) {
        builder.add_site(street, number, {x + (&town == &east ? 0.1 : 0), y += 0.0005}, town);
      }
    };
    add("Mühlestrasse", west, {"1", "12", "12a", "14", "20-24", "36;38"});
    add("Mühlestrasse", east, {"1", "3"});
    add("Dr.-Anna-Weiß-Gasse", west, {"5"});
    add("Bergweg", west, {"2"});
    add("Bodaweg", west, {"1", "2"});
    add("Bödaweg", west, {"2", "3"});
    add("Straße des 17. Juni", west, {"135"});
    add("5th Avenue", east, {"350"});
    add("Lindenallee", east, {"7", "", "", "", "", "7"});
    add("Sankt Veit", west, {"", ""});
    add("Улица Ленина", east, {"4"});
    builder.add_site("Kurzer Weg", "", {9.02, 47}, {.municipality = "Großau"});
    builder.add_site("Kurzer Weg", "9", {9.02, 47.001}, {.municipality = "Großau"});
    builder.add_site("Am Hang", "1", {9.03, 47}, {.near_places = {"Oberau"}});
    for (const double y : {47.0, 47.05}) builder.add_site("Landstrasse", "", {9.04, y}, west);
    builder.add_region("Liechtenstein");
    return finished(std::move(builder));
  }();
  return map;
}

void expect_house(std::string_view address, std::string_view found, bool is_doubted = false) {
  const AddressMatch match = match_address(address, two_towns());
  EXPECT_EQ(match.level, Level::house) << address << ": " << match.doubt;
  EXPECT_THAT(match.found, testing::StartsWith(std::string(found))) << address;
  EXPECT_EQ(!match.doubt.empty(), is_doubted) << address << ": " << match.doubt;
}

void expect_none(std::string_view address, const std::string& why = "") {
  const AddressMatch match = match_address(address, two_towns());
  EXPECT_EQ(match.level, Level::none) << address << " is at " << match.found;
  EXPECT_THAT(match.doubt, HasSubstr(why)) << address;
}

TEST(MatchAddress, SeesThroughSpellingsAndLayouts) {
  for (const char* address :
       {"Mühlestrasse 12, 9001 Großau", "MUEHLESTRASSE 12 GROSSAU", "muhlestr. 12, FL-9001",
        "Mühle Straße 12, Grossau (FL)", "Mühlestr12, 9001Grossau, Liechtenstein",
        "12 Mühlestrasse, Großau", "Mühlestrasse 12 in Großau", "Großau, Mühlestrasse Nr. 12",
        "Mühlestrasse, 012, Großau", "Mu\u0308hlestrasse\u00A012, Großau",
        "Garage Sankt Veit AG, Mühlestrasse 12, Großau",
        "Mühlestrasse 12, 2. Stock, Postfach 4711, Großau", "Mühlestrasse 12 A-9001 Großau"}) {
    expect_house(address, "Mühlestrasse 12, 9001");
  }
  expect_house("Mühlestrasse 1, St. Veit", "Mühlestrasse 1, 9002");
  expect_house("Doktor Anna Weiss Gass 5", "Dr.-Anna-Weiß-Gasse 5");
  expect_house("Str. des 17. Juni 135, Großau", "Straße des 17. Juni 135");
  expect_house("350 5th Ave, Saint Veit", "5th Avenue 350");
  expect_house("УЛИЦА ЛЕНИНА 4", "Улица Ленина 4");
  expect_house("Kurzer Weg 9, 9001 Großau", "Kurzer Weg 9");
}

TEST(MatchAddress, KnowsSuffixesAndRanges) {
  expect_house("Mühlestrasse 12 A, Großau", "Mühlestrasse 12a,");
  expect_house("Mühlestrasse 12–14, Großau", "Mühlestrasse 12,");
  expect_house("Mühlestrasse 22, Großau", "Mühlestrasse 20-24");
  expect_house("Mühlestrasse 38, Großau", "Mühlestrasse 36;38");
  expect_house("Mühlestrasse 14/3, Großau", "Mühlestrasse 14,", true);
  EXPECT_THAT(houses_in("39A/B"), ElementsAre("39a", "39b"));
  EXPECT_THAT(houses_in("76, 76a"), ElementsAre("76", "76a"));
  EXPECT_THAT(houses_in("A12"), ElementsAre("a12"));
}

TEST(MatchAddress, WarnsOfEachGuess) {
  for (const char* address :
       {"Mühelstrasse 12, Großau", "Mühlestrase 12, Großau", "Mühlesrt. 12, Großau",
        "Mühlestrasse 12, Grosau", "Mühlestrasse 12 Hinterhaus, Großau"}) {
    expect_house(address, "Mühlestrasse 12,", true);
  }
  expect_house("Bodaweg 2, Großau", "Bodaweg 2", true);
  expect_house("Bödaweg 2, Großau", "Bödaweg 2");
  expect_house("Am Hang 1, Oberau", "Am Hang 1", true);
}

TEST(MatchAddress, GivesOnlyTheStreetForAnotherNumber) {
  for (const char* address : {"Mühlestrasse 12b, Großau", "Mühlestrasse 21, Großau",
                              "Mühlestrasse 3, Großau", "Kurzer Weg, Großau"}) {
    const AddressMatch match = match_address(address, two_towns());
    EXPECT_EQ(match.level, Level::street) << address;
    EXPECT_LT(match.position.x, 9.05) << address;
    EXPECT_THAT(match.doubt, HasSubstr("house number"));
  }
  expect_none("Landstrasse 5, Großau", "too long to guess");
}

TEST(MatchAddress, PrefersNoPlaceToAWrongOne) {
  expect_none("Mühlestrasse 3", "several towns");
  expect_none("Mühlestrasse 1, 9002 Großau", "in that town");
  expect_none("Kurzer Weg 9, 8000 Großau", "in that town");
  expect_none("Bergweg 2, Sankt Veit", "nearest: Bergweg 2, 9001 Großau");
  expect_none("Bergweg 2, Zürich", "does not know 'zuerich'");
  expect_none("Bergweg 2, Bad Großau", "does not know 'bad'");
  expect_none("Alter Bergweg 2, Großau", "does not know 'alter'");
  expect_none("Burgweg 2, Großau", "nearest: Bergweg 2");
  expect_none("Bodaweg 3, Großau", "several streets");
  expect_none("Lindenallee 7, Sankt Veit", "several places");
  expect_none("Bergweg 2, Mühlestrasse 12, Großau", "two streets");
  expect_none("350 6th Avenue, Sankt Veit");
  expect_none("Irgendweg 4, Sankt Veit");
  expect_none("Irgendweg, Sankt Veit");
  for (const char* junk : {"", ", ,", "12", "9001 Großau", "\xFF\xFE-/", "1-2-3-4-99999999999"}) {
    expect_none(junk);
  }
}

TEST(MatchAddress, TakesAtMost300CharactersAnd40Words) {
  const auto after = [](int times, std::string_view piece) {
    std::string address;
    while (times-- > 0) address += piece;
    return address + ", Bergweg 2, Großau";
  };
  expect_house(after(281, "ö"), "Bergweg 2");
  expect_none(after(282, "ö"), "at most 300 characters and 40 words");
  expect_house(after(37, "xyz "), "Bergweg 2");
  expect_none(after(38, "xyz "), "at most 300 characters and 40 words");
}

TEST(TownFinder, GoesByBordersBeforeDistance) {
  const auto square = [](double low, double high) {
    return std::vector<TownFinder::Edge>{{{low, low}, {high, low}},
                                         {{high, high}, {high, low}},
                                         {{high, high}, {low, high}},
                                         {{low, high}, {low, low}}};
  };
  TownFinder finder;
  std::vector<TownFinder::Edge> with_hole = square(0, 0.04);
  for (const TownFinder::Edge& edge : square(0.01, 0.02)) with_hole.push_back(edge);
  finder.add_area(4, {"State"}, square(-1, 1));
  finder.add_area(8, {"Ring"}, with_hole);
  finder.add_settlement({"Inside"}, {0.025, 0.03}, false);
  finder.add_settlement({"Beyond"}, {0.041, 0.03}, false);

  Locality at_border;
  finder.complete({0.039, 0.03}, at_border);
  EXPECT_EQ(at_border.municipality, "Ring");
  EXPECT_THAT(at_border.near_places, ElementsAre("Inside"));
  Locality in_hole;
  finder.complete({0.015, 0.015}, in_hole);
  EXPECT_EQ(in_hole.municipality, "State");
}

TEST(StreetsAround, SimplifiesAndDropsMinorRanksToFit) {
  GazetteerBuilder builder;
  for (int row = 0; row < 100; ++row) {
    const double y = 47 + row * 1e-4;
    builder.add_line("", row < 10 ? 4 : 5, std::vector<Point>{{9, y}, {9.01, y}});
  }
  builder.add_line("Main", 1,
                   std::vector<Point>{{9, 47}, {9.001, 47}, {9.002, 47}, {9.002, 47.01}});
  builder.add_line("Far", 0, std::vector<Point>{{10, 48}, {10, 48.1}});
  const Gazetteer map = finished(std::move(builder));
  const std::vector<Point> stops{{9, 47}, {9.01, 47.01}};

  const std::vector<Street> all = streets_around(map, stops);
  ASSERT_EQ(all.size(), 101);
  EXPECT_EQ(all.front().name, "Main");
  EXPECT_EQ(all.front().line.size(), 3);
  EXPECT_EQ(streets_around(map, stops, 1000).size(), 11);
}

}  // namespace
}  // namespace parcelate::addresses
