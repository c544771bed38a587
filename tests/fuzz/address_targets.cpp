#include <fmt/core.h>

#include <cmath>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/words.hpp"
#include "fuzz/steps.hpp"
#include "fuzz/targets.hpp"
#include "io/sheet/read_sheet.hpp"
#include "roads/addresses/geocoder.hpp"
#include "roads/addresses/matcher.hpp"
#include "roads/extract/read_extract.hpp"
#include "roads/map/background.hpp"

namespace parcelate::test {
namespace {

using addresses::Gazetteer;
using addresses::GazetteerBuilder;

Gazetteer built(GazetteerBuilder builder) {
  std::ostringstream bytes;
  std::move(builder).write(bytes);
  return Gazetteer::of_bytes(std::move(bytes).str());
}

/// Three towns, of which each has the same streets.
const Gazetteer& small_map() {
  static const Gazetteer map = [] {
    GazetteerBuilder builder;
    builder.add_region("Liechtenstein");
    Point at{9.5, 47.1};
    for (const addresses::Locality& town : std::vector<addresses::Locality>{
             {.postcode = "9490", .town = "Vaduz", .municipality = "Vaduz", .places = {"Ebenholz"}},
             {.postcode = "9494", .town = "Schaan", .near_places = {"Vaduz"}},
             {.postcode = "SW1A 2AA", .municipality = "St. Mary's"}}) {
      for (const char* street : {"Landstrasse", "Städtle", "Im Alten Riet", "Rue de l'Église",
                                 "5th Avenue", "Straße des 17. Juni", "High Street", "Улица"}) {
        for (const char* number : {"", "1", "3", "12a", "14-18", "36;38", "7/2"}) {
          builder.add_site(street, number, at, town);
          at.x += 2e-4;
        }
      }
      at.y += 0.05;
    }
    return built(std::move(builder));
  }();
  return map;
}

bool is_found(std::string_view address, const Gazetteer& map) {
  const AddressMatch match = addresses::match_address(address, map);
  if (match.level == AddressMatch::Level::none) {
    demand_that(!match.doubt.empty(), "an address that is not found has a reason");
    return false;
  }
  demand_that(std::abs(match.position.x) <= 180 && std::abs(match.position.y) <= 90,
              "an address that is found is on the globe");
  return true;
}

std::string as_attribute(std::string_view text) {
  std::string escaped = "\"";
  for (const char byte : text) {
    const bool is_markup = byte == '"' || byte == '<' || byte == '&';
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(byte)) : std::string(1, byte);
  }
  return escaped + '"';
}

/// A way's node, or a relation's member such as "w7:outer".
std::string member_xml(std::string_view word, bool is_of_way) {
  if (is_of_way) return fmt::format("<nd ref={}/>", as_attribute(word));
  const char* type = word.starts_with('n') ? "node" : "way";
  word.remove_prefix(word.empty() ? 0 : 1);
  const std::string id = take_part(word, ':');
  return fmt::format(R"(<member type="{}" ref={} role={}/>)", type, as_attribute(id),
                     as_attribute(word));
}

/// Takes "node ID LAT LON", "way ID NODE..." or "relation ID MEMBER...", and then "|key=value" for
/// each tag. Changes to XML itself would mostly test libosmium.
std::string object_xml(std::string_view line) {
  const std::string head = take_part(line, '|');
  std::string_view words = head;
  const std::string kind = take_part(words, ' ');
  if (kind != "node" && kind != "way" && kind != "relation") return "";
  std::string xml = fmt::format("<{} id={}", kind, as_attribute(take_part(words, ' ')));
  if (kind == "node") {
    // A large exponent overflows in libosmium, before it refuses the number.
    const double latitude = to_number(take_part(words, ' ')).value_or(0);
    const double longitude = to_number(std::exchange(words, {})).value_or(0);
    xml += fmt::format(R"( lat="{:.7f}" lon="{:.7f}")", latitude, longitude);
  }
  xml += '>';
  while (!words.empty()) xml += member_xml(take_part(words, ' '), kind == "way");
  while (!line.empty()) {
    xml += "<tag k=" + as_attribute(take_part(line, '='));
    xml += " v=" + as_attribute(take_part(line, '|')) + "/>";
  }
  return fmt::format("{}</{}>", xml, kind);
}

}  // namespace

bool fuzz_address(std::string_view bytes) {
  return is_found(bytes, small_map());
}

bool fuzz_addressed_sheet(std::string_view bytes) {
  const bool is_solved = goes_on(64, bytes);
  const SheetFile orders{"orders", take_part(bytes)};
  std::optional<SheetSource> fleet;
  if (!bytes.empty()) fleet = SheetFile{"fleet", std::string(bytes)};
  const ReadOptions options{.on_notice = ignore_notice, .depot_address = "Städtle 1, Vaduz"};
  const AddressLookup lookup = [](const std::string& address) {
    return addresses::match_address(address, small_map());
  };
  accepts([&] { std::ignore = geocode_sheet(orders, options, lookup); });
  return accepts([&] {
    const Problem problem = read_sheet(orders, options, fleet, lookup);
    if (is_solved) solve_and_write(problem);
  });
}

bool fuzz_geocoder(std::string_view bytes) try {
  const HttpReply reply{.status = 200, .body = take_part(bytes)};
  return is_found(bytes, addresses::gazetteer_of("the geocoder", reply));
} catch (const RoadError&) {
  return false;
}

bool fuzz_map(std::string_view bytes) try {
  const std::string objects = take_part(bytes);
  std::string xml = R"(<osm version="0.6">)";
  for (std::string_view lines = objects; !lines.empty();) xml += object_xml(take_part(lines, '\n'));
  GazetteerBuilder builder;
  read_extract(workshop().file("map.osm", xml + "</osm>"), true, builder, ignore_notice);
  const Gazetteer map = built(std::move(builder));
  std::ignore = streets_around(map, std::vector<Point>{{9.5, 47.1}, {9.6, 47.2}});
  return is_found(bytes, map);
} catch (const InputError&) {
  return false;
}

}  // namespace parcelate::test
