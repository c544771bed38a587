#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "cli/flags.hpp"
#include "io/read.hpp"
#include "io/sheet/cell/text.hpp"
#include "io/sheet/entries.hpp"
#include "problem/rounding_names.hpp"

namespace parcelate::cli {
namespace {

bool take_depot(const std::string& text, ReadOptions& reading) {
  reading.depot.reset();
  reading.depot_address.reset();
  try {
    reading.depot = sheets::to_point(text);
    return true;
  } catch (const sheets::BadCell&) {
    // Coordinates have no word, though they may have letters such as N and E.
    reading.depot_address = text;
    int letters = 0;
    return std::ranges::any_of(sheets::plain(text), [&letters](char byte) {
      letters = sheets::is_lower(byte) || (byte & 0x80) != 0 ? letters + 1 : 0;
      return letters >= 3;
    });
  }
}

bool take_capacity(const std::string& text, ReadOptions& reading) {
  for (const std::string_view piece : sheets::pieces_of(text, ",")) {
    const std::optional<double> limit = to_number(piece);
    if (!limit || !allowed::kLimit.contains(*limit)) return false;
    reading.capacity.push_back(*limit);
  }
  return std::ssize(reading.capacity) == std::ranges::count(text, ',') + 1;
}

bool take_reload(const std::string& text, ReadOptions& reading) {
  const std::optional<double> minutes = to_number(text);
  if (!minutes || !sheets::kReloadMinutes.contains(*minutes)) return false;
  reading.reload_time = *minutes * 60;
  return true;
}

bool take_column(const std::string& text, ReadOptions& reading) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign == std::string::npos) return false;
  reading.more_columns.emplace_back(text.substr(0, sign), text.substr(sign + 1));
  return true;
}

void add_tab_flag(Flags& flags, const std::string& flag, std::optional<std::string>& tab,
                  const std::string& help) {
  flags.add(flag, "NAME", help, "the name of a tab", [&tab](const std::string& text) {
    tab = text;
    return !text.empty();
  });
}

void add_sheet_flags(Flags flags, ReadOptions& reading) {
  flags.add("--depot", "LAT,LON|ADDRESS", "Where the vehicles start and end (the sheet's depot)",
            "a latitude and a longitude, such as 48.15,11.55, or an address",
            [&reading](const std::string& text) { return take_depot(text, reading); });
  flags.number("--vehicles", "N", reading.vehicles, sheets::kFleetSize,
               "How many vehicles there are (as many as needed)");
  flags.add("--capacity", "C[,C...]", "What a vehicle carries, for each load column (no limit)",
            "a number of 0 or more for each load, such as 40 or 800,12",
            [&reading](const std::string& text) { return take_capacity(text, reading); });
  flags.add("--shift", "FROM-TO", "When the vehicles work (no limit)",
            "two times, such as 08:00-18:00, 22:00-06:00 or 18:00-33:00",
            [&reading](const std::string& text) {
              reading.shift = sheets::to_shift(text);
              return reading.shift.has_value();
            });
  flags.number("--trips", "N", reading.trips, allowed::kTrips,
               "How often a vehicle may go out, reloading in between (1)");
  flags.add("--reload", "MINUTES", "How long a reload takes; needs --trips (0)",
            sheets::kReloadMinutes.describe(),
            [&reading](const std::string& text) { return take_reload(text, reading); });
  flags.number("--wage", "PAY", reading.wage, sheets::kWage,
               "The cost of a working hour, waiting included; a km then costs 1 (none)");
  flags.path("--fleet", "FILE",
             "A sheet of vehicles, in place of the flags from --vehicles to --wage",
             [&reading](const std::string& path) { reading.fleet = path; });
  add_tab_flag(flags, "--fleet-tab", reading.fleet_tab,
               "The tab of vehicles, in --fleet or else in INPUT (told by its name)");
  add_order_layout_flags(flags, reading);
  flags.add("--profile", "NAME",
            "The roads of vehicles that state none: car, bike, foot or truck (car)",
            "a name such as bike", [&reading](const std::string& text) {
              reading.profile = text;
              return !text.empty();
            });
  add_geocoder_flags(flags, reading);
}

}  // namespace

void add_order_layout_flags(Flags flags, ReadOptions& reading) {
  add_tab_flag(flags, "--tab", reading.tab, "The workbook's tab of orders (the first with places)");
  flags.add(
      "--column", "FIELD=HEADER", "The column that holds a field; may be repeated",
      "FIELD=HEADER, such as demand=Crates",
      [&reading](const std::string& text) { return take_column(text, reading); },
      Flags::Repeat::adds);
}

void add_reading_flags(Flags flags, Command& command) {
  ReadOptions& reading = command.reading;
  flags.choice("--round", reading.round, kRoundingNames,
               "How each edge is rounded (the format's usual rule)");
  flags.number("--speed", "KMH", reading.speed, sheets::kSheetSpeed,
               "Speed where travel is estimated from latitude and longitude (40)");
  flags.number("--detour", "X", reading.detour, kDetourOption,
               "Estimated ways are X times the straight line (1.3 for sheets, else 1)");
  flags.add(
      "--traffic", "FROM-TO=X", "Driving takes X times as long in these hours; may be repeated",
      std::string(sheets::kRushHourForm),
      [&reading](const std::string& text) { return sheets::add_rush_hour(text, reading.traffic); },
      Flags::Repeat::adds);
  flags.toggle("--strict", reading.strict, true, "Refuse an input that draws a warning");
  add_road_flags(flags.group("Roads"), reading.roads);
  add_sheet_flags(flags.group("Order sheets"), reading);
}

}  // namespace parcelate::cli
