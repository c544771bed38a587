#include "io/sheet/read_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <utility>
#include <vector>

#include "base/words.hpp"
#include "io/sheet/cell/text.hpp"
#include "io/sheet/editable/tables.hpp"
#include "io/sheet/entries.hpp"
#include "io/sheet/pairing.hpp"
#include "io/sheet/unread.hpp"
#include "io/sheet/who_serves.hpp"
#include "io/sheet/workbook/stacked_header.hpp"
#include "io/sheet/workbook/tabs.hpp"
#include "io/text/text_decoder.hpp"
#include "io/text/traffic_option.hpp"
#include "io/text/unfit_options.hpp"
#include "parcelate/error.hpp"

namespace parcelate {
namespace sheets {
namespace {

/// Roads in towns are about so much longer than the straight line.
constexpr double kDetour = 1.3;

void refuse_like_vehicles(const ReadOptions& options, std::string_view fleet) {
  for (const auto& [is_given, name] : {std::pair(options.vehicles.has_value(), "--vehicles"),
                                       std::pair(!options.capacity.empty(), "--capacity"),
                                       std::pair(options.shift.has_value(), "--shift"),
                                       std::pair(options.trips.has_value(), "--trips"),
                                       std::pair(options.reload_time.has_value(), "--reload"),
                                       std::pair(options.wage.has_value(), "--wage")}) {
    if (!is_given) continue;
    throw InputError(fmt::format("{} does not go with {}; give it as a column there", name, fleet));
  }
}

void validate_sheet_options(const ReadOptions& options, bool has_fleet) {
  if (options.speed) require_within("--speed", *options.speed, kSheetSpeed);
  if (options.vehicles) require_within("--vehicles", *options.vehicles, kFleetSize);
  for (const double limit : options.capacity) require_within("--capacity", limit, allowed::kLimit);
  if (options.depot) {
    require_within("the latitude of --depot", options.depot->y, allowed::kLatitude);
    require_within("the longitude of --depot", options.depot->x, allowed::kLongitude);
  }
  if (options.depot && options.depot_address) {
    throw InputError("the depot has both coordinates and an address; give one");
  }
  if (options.profile && road_flag(options).empty()) {
    throw InputError("--profile needs --map or a road server; without those, give --speed");
  }
  if (options.shift) {
    require_within("the start of --shift", options.shift->earliest, {.high = 366 * kDay});
    require_within("the end of --shift", options.shift->latest,
                   {.low = options.shift->earliest, .unlimited = true});
  }
  if (options.trips) require_within("--trips", *options.trips, allowed::kTrips);
  if (options.reload_time) require_within("--reload", *options.reload_time / 60, kReloadMinutes);
  if (options.wage) require_within("--wage", *options.wage, kWage);
  if (has_fleet || options.fleet_tab) {
    refuse_like_vehicles(options, has_fleet ? "--fleet" : "--fleet-tab");
  }
}

Sheet sheet_of(const MemoryTable& table) {
  Sheet sheet;
  sheet.name = table.name;
  std::size_t rows = 0;
  for (const MemoryTable::Column& column : table.columns) {
    sheet.add_cell(column.header);
    rows = std::max(rows, column.values.size());
  }
  sheet.end_row(-1);
  for (std::size_t row = 0; row < rows; ++row) {
    for (const MemoryTable::Column& column : table.columns) {
      if (row >= column.values.size()) {
        sheet.add_cell("");
      } else if (const auto* number = std::get_if<double>(&column.values[row])) {
        sheet.add_cell(std::isnan(*number) ? "" : fmt::to_string(*number), true);
      } else {
        sheet.add_cell(std::get<std::string>(column.values[row]));
      }
    }
    sheet.end_row(static_cast<int>(row));
  }
  return sheet;
}

std::vector<Sheet> sheets_in(const SheetSource& source, const Vocabulary& vocabulary,
                             const Choices& choices, Notices& notices) {
  std::vector<Sheet> sheets;
  if (const auto* table = std::get_if<MemoryTable>(&source)) {
    sheets.push_back(sheet_of(*table));
    return sheets;
  }
  const auto& file = std::get<SheetFile>(source);
  if (starts_workbook(file.bytes)) return read_workbook(file.name, file.bytes);
  if (starts_tables(file.bytes)) return read_tables(file.name, file.bytes);
  const Decoded decoded = decode(file.bytes);
  if (!decoded.is_whole) {
    throw InputError(file.name + ": it starts as UTF-16 or UTF-32, but is damaged or cut short");
  }
  if (!decoded.guess.empty()) notices.note(file.name, "read as " + decoded.guess);
  std::string_view text = decoded.text;
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  sheets.push_back(split_at_best_delimiter(file.name, text, vocabulary, choices));
  return sheets;
}

Layout layout_of(const Sheet& sheet, const Vocabulary& vocabulary, const Choices& choices,
                 Survey* survey) {
  Layout layout{&sheet, find_header(sheet, vocabulary, choices), survey};
  // If the columns cannot be settled, an editor needs them all the more.
  if (survey != nullptr) survey->note_columns(sheet, layout.header, vocabulary);
  settle_columns(layout, vocabulary, choices);
  if (survey != nullptr) survey->note_columns(sheet, layout.header, vocabulary);
  return layout;
}

/// A shipment is ready where it is fetched.
void move_ready_time_to_pickup(Header& header, bool has_pickup_address) {
  const auto has = [&header](Field field) { return header.find(field) != nullptr; };
  const bool has_place =
      has(Field::pickup_latitude) || has(Field::pickup_position) || has_pickup_address;
  if (has(Field::pickup_opens) || !has_place) return;
  for (Column& column : header.columns) {
    if (column.field != Field::opens || column.claim == Claim::chosen) continue;
    if (Terms(column.header).has(word::ready)) column.field = Field::pickup_opens;
  }
}

/// Fills `addresses` if they can be looked up.
Layout layout_of_orders(const Sheet& sheet, const Choices& choices, const AddressLookup& lookup,
                        AddressColumns& addresses, Survey* survey = nullptr) {
  Layout layout = layout_of(sheet, order_vocabulary(), choices, survey);
  Header& header = layout.header;
  if (lookup) addresses = take_address_columns(layout, order_vocabulary());
  release_house_numbers(layout);
  const bool has_pickups = !addresses.of(Site::pickup).empty();
  move_ready_time_to_pickup(header, has_pickups);
  if (header.has_coordinates() || has_pickups || !addresses.of(Site::own).empty()) return layout;
  if (sheet.rows() == 0) throw InputError(sheet.name + ": the sheet is empty");
  if (lookup) {
    throw InputError(fmt::format(
        "{}: orders need an address or coordinates, but the header ({}) has neither; name the "
        "address's columns in turn, each with --column address=HEADER",
        sheet.name, list_headers(header)));
  }
  const bool has_addresses = !header.all(Field::address).empty();
  throw InputError(fmt::format(
      "{}: {}orders need coordinates, but the header ({}) lacks a latitude or a longitude; add "
      "them, or name them with --column latitude=HEADER --column longitude=HEADER",
      sheet.name,
      has_addresses
          ? "addresses are looked up only with --map FILE.osm.pbf or --geocoder URL; otherwise "
          : "",
      list_headers(header)));
}

Layout layout_of_fleet(const Sheet& sheet, const Choices& choices, Layout& orders) {
  Layout layout = layout_of(sheet, fleet_vocabulary(), choices, orders.survey);
  confirm_who_serves(orders, &layout);
  pair_columns(orders, layout);
  if (layout.header.known() == 0) {
    throw InputError(
        fmt::format("{}: expected a header for vehicles, such as id, count, capacity", sheet.name));
  }
  return layout;
}

std::optional<Order> depot_of(const ReadOptions& options, const AddressLookup& lookup,
                              Notices& notices) {
  if (options.depot) return Order{.stop = {.position = *options.depot}};
  if (!options.depot_address) return std::nullopt;
  const std::string address = shown(*options.depot_address);
  if (!lookup) {
    throw InputError(
        fmt::format("--depot must be a latitude and a longitude, such as 48.15,11.55, "
                    "not {}; an address needs --map or --geocoder",
                    address));
  }
  const AddressMatch match = lookup(*options.depot_address);
  if (match.level == AddressMatch::Level::none) {
    throw InputError(fmt::format("--depot {} is not found: {}", address, match.doubt));
  }
  if (!match.doubt.empty()) {
    notices.warn("--depot",
                 fmt::format("{} is placed at {}: {}", address, match.found, match.doubt));
  }
  return Order{.stop = {.position = match.position}, .details = {.description = match.found}};
}

void choose_depot(Orders& orders, std::optional<Order> given, const Table& table) {
  if (orders.depot) {
    table.notice((given ? "--depot replaces the depot in " : "the depot is in ") +
                 table.list_rows({orders.depot->row}));
  }
  if (given) orders.depot = std::move(given);
  if (!orders.depot) return;
  if (orders.depot->hours.size() > 1) {
    table.warn(
        fmt::format("a depot has one window, so that in {} is open between its windows as well",
                    table.list_rows({orders.depot->row})));
  }
  if (orders.depot->stop.service > 0) {
    table.notice("the depot's service time is not used; to allow for loading, start shifts later");
  }
}

/// An order without a place stands at a depot, where it widens no map and costs no request.
void park_unplaced(Orders& orders, const FleetEntry& entry) {
  const Point depot = entry.start ? *entry.start : orders.depot.value().stop.position;
  for (Order& order : orders.orders) {
    if (order.details.unplaced.empty()) continue;
    order.stop.position = depot;
    if (order.pickup) order.pickup->stop.position = depot;
  }
}

/// A fleet of cars needs none.
std::vector<Profile> number_profiles(std::vector<FleetEntry>& fleet, const ReadOptions& options) {
  std::vector<Profile> profiles;
  for (FleetEntry& entry : fleet) {
    const std::string name =
        entry.profile.empty() ? options.profile.value_or("car") : entry.profile;
    const auto known = std::ranges::find_if(
        profiles, [&name](const Profile& profile) { return same_letters(profile.name, name); });
    entry.vehicle.profile = static_cast<int>(known - profiles.begin());
    if (known == profiles.end()) profiles.push_back({name});
  }
  if (profiles.size() == 1 && profiles.front().name == "car") profiles.clear();
  return profiles;
}

void drop_profiles(std::vector<FleetEntry>& fleet, const Table& table) {
  if (table.header().find(Field::profile) == nullptr) return;
  for (FleetEntry& entry : fleet) entry.profile.clear();
  table.warn("the profiles are not used, as there is no --map or road server");
}

void count_orders_as_loads(Orders& orders) {
  for (Order& order : orders.orders) order.stop.demand = 1;
}

void drop_speeds(std::vector<FleetEntry>& fleet, const Table& table) {
  if (table.header().find(Field::speed) == nullptr) return;
  for (FleetEntry& entry : fleet) entry.vehicle.speed_factor = 1;
  table.notice("the speeds are not used, as the roads tell how long each way takes");
}

void describe_assumptions(const Table& table, bool counts_orders) {
  const Header& header = table.header();
  std::vector<std::string> assumed;
  if (counts_orders) assumed.emplace_back("a load of 1 for each order");
  if (const Column* service = header.find(Field::service); service == nullptr) {
    assumed.emplace_back("no service time");
  } else if (service->unit.size == 0) {
    assumed.emplace_back("service in minutes");
  }
  if (header.find(Field::priority) != nullptr) assumed.emplace_back("higher priorities first");
  if (const std::optional<double> offset = table.time_style().offset) {
    assumed.push_back(fmt::format("all clocks at UTC{:+g}", *offset / 3600));
  }
  if (!assumed.empty()) table.notice(fmt::format("assumed: {}", fmt::join(assumed, "; ")));
}

void refuse_fleet_choices(const Choices& choices) {
  const std::vector<Choice>& of_fleet = choices.of(fleet_vocabulary());
  if (of_fleet.empty()) return;
  throw InputError(fmt::format("--column {} needs a --fleet sheet", of_fleet.front().field));
}

/// Ends the reading if the survey has faults, and else tells it where each stop is from.
void close_survey(const Orders& orders, const Table& table) {
  if (table.survey() == nullptr) return;
  Survey& survey = *table.survey();
  survey.require_no_faults();
  const Column* ids = table.header().find(Field::id);
  for (const Order& order : orders.orders) {
    survey.stops.insert(survey.stops.end(), order.pickup ? 2 : 1,
                        {table.sheet().number(order.row), !table.text(order.row, ids).empty()});
  }
}

/// The same for the vehicles. Faulty rows are not fit to be tied to each other.
void survey_vehicles(const std::vector<FleetEntry>& fleet, const Table& table,
                     const Table& vehicles) {
  if (table.survey() == nullptr) return;
  Survey& survey = *table.survey();
  if (!survey.faults.empty()) warn_of_unread_columns(table, vehicles);
  survey.require_no_faults();
  for (const FleetEntry& entry : fleet) {
    survey.vehicle_rows.insert(survey.vehicle_rows.end(), entry.count,
                               vehicles.sheet().number(entry.row));
  }
}

Problem read_problem(const SheetSource& source, const ReadOptions& options,
                     const std::optional<SheetSource>& fleet_source, const AddressLookup& lookup,
                     Survey* survey) {
  Notices notices(options);
  const Choices choices(options);
  Tabs tabs(sheets_in(source, order_vocabulary(), choices, notices), options, notices);
  AddressColumns address_columns;
  Layout layout = layout_of_orders(tabs.take_orders(), choices, lookup, address_columns, survey);
  keep_loads_for(options.capacity, layout.header);

  const bool has_like_vehicles = options.vehicles || !options.capacity.empty() || options.shift;
  const Sheet* fleet_sheet = fleet_source || has_like_vehicles ? nullptr : tabs.take_own_fleet();
  if (fleet_sheet != nullptr) refuse_like_vehicles(options, "the vehicles of " + fleet_sheet->name);
  if (options.reload_time && options.trips.value_or(1) == 1) {
    throw InputError("--reload needs --trips of 2 or more");
  }
  tabs.mention_others();
  std::optional<Tabs> fleet_tabs;
  if (fleet_source) {
    fleet_tabs.emplace(sheets_in(*fleet_source, fleet_vocabulary(), choices, notices), options,
                       notices);
    fleet_sheet = &fleet_tabs->take_fleet();
    fleet_tabs->mention_others();
  }
  std::optional<Layout> fleet_layout;
  if (fleet_sheet != nullptr) {
    fleet_layout = layout_of_fleet(*fleet_sheet, choices, layout);
  } else {
    drop_warehouses(layout.header);
    confirm_who_serves(layout, nullptr);
  }

  std::optional<Order> depot = depot_of(options, lookup, notices);
  Table table(std::move(layout), order_vocabulary(), notices);
  Addresses addresses(table, std::move(address_columns), lookup);
  Orders orders = read_orders(table, addresses);
  choose_depot(orders, std::move(depot), table);
  Geography geography{.detour = options.detour.value_or(kDetour)};
  geography.speed = options.speed.value_or(geography.speed);
  std::vector<FleetEntry> fleet;
  FleetNames names;
  if (fleet_layout) {
    AddressColumns depot_columns =
        lookup ? take_address_columns(*fleet_layout, fleet_vocabulary()) : AddressColumns();
    Table vehicles(std::move(*fleet_layout), fleet_vocabulary(), notices,
                   table.time_style().offset);
    Addresses depots(vehicles, std::move(depot_columns), lookup);
    fleet = read_fleet(vehicles, depots, orders, table, geography.speed);
    survey_vehicles(fleet, table, vehicles);
    bind_warehouses(orders, fleet, table);
    names = names_in_fleet(table, &vehicles, fleet);
    warn_of_unread_columns(table, vehicles);
    road_flag(options).empty() ? drop_profiles(fleet, vehicles) : drop_speeds(fleet, vehicles);
  } else {
    refuse_fleet_choices(choices);
    // The size of an ample fleet depends on the loads.
    if (orders.loads.empty() && !options.capacity.empty()) count_orders_as_loads(orders);
    fleet.push_back(like_vehicles(orders, options, table));
    names = names_in_fleet(table, nullptr, fleet);
    warn_of_unread_columns(table, !options.capacity.empty());
  }
  close_survey(orders, table);
  const bool counts_orders = orders.loads.empty() && !fleet.front().vehicle.capacity.empty();
  if (counts_orders) count_orders_as_loads(orders);
  describe_assumptions(table, counts_orders);
  settle_prices(orders, fleet, geography.speed, table);
  park_unplaced(orders, fleet.front());
  warn_of_strays(orders, fleet, table);

  const std::string name = std::visit([](const auto& kind) { return kind.name; }, source);
  Problem problem{.name = std::filesystem::path(name).stem(),
                  .round = options.round.value_or(Rounding::nearest),
                  .profiles = number_profiles(fleet, options),
                  .geography = geography,
                  .optional_stops = true};
  const std::vector<OrderStop> stops = assemble(std::move(orders), fleet, table, problem);
  bind_vehicles(table, stops, names, dearest_second(fleet, geography.speed), problem);
  bind_goods(table, stops, problem);
  bind_groups(table, stops, problem);
  table.throw_faults();
  set_traffic(options.traffic, name, notices, problem);
  notices.hand_over(problem);
  return problem;
}

GeocodedSheet geocode(const SheetSource& source, const ReadOptions& options,
                      const AddressLookup& lookup) {
  Notices notices(options);
  const Choices choices(options);
  Tabs tabs(sheets_in(source, order_vocabulary(), choices, notices), options, notices);
  AddressColumns columns;
  Table table(layout_of_orders(tabs.take_orders(), choices, lookup, columns), order_vocabulary(),
              notices);
  Addresses addresses(table, std::move(columns), lookup);
  if (!addresses.has_any()) table.fail("found no address; name it with --column address=HEADER");
  GeocodedSheet result = with_coordinates(table, addresses);
  for (const Sheet* other : tabs.others()) result.tabs.push_back(copy_of(*other));
  return result;
}

}  // namespace
}  // namespace sheets

Problem read_sheet(const SheetSource& orders, const ReadOptions& options,
                   const std::optional<SheetSource>& fleet, const AddressLookup& lookup,
                   sheets::Survey* survey) {
  sheets::validate_sheet_options(options, fleet || options.fleet);
  if (fleet || !options.fleet) return sheets::read_problem(orders, options, fleet, lookup, survey);
  TextDecoder file(*options.fleet);
  return sheets::read_problem(orders, options, SheetFile{file.name(), file.take_bytes()}, lookup,
                              survey);
}

std::string editable_tables(const SheetFile& file, const ReadOptions& options, bool is_fleet) {
  Notices notices(options);
  std::vector<sheets::Sheet> tabs =
      sheets::sheets_in(file, is_fleet ? sheets::fleet_vocabulary() : sheets::order_vocabulary(),
                        sheets::Choices(options), notices);
  for (sheets::Sheet& tab : tabs) sheets::join_stacked_header(tab);
  return sheets::tables_json(tabs);
}

sheets::GeocodedSheet geocode_sheet(const SheetSource& orders, const ReadOptions& options,
                                    const AddressLookup& lookup) {
  if (!lookup) throw InputError("geocode needs --map FILE.osm.pbf or --geocoder URL");
  return sheets::geocode(orders, options, lookup);
}

}  // namespace parcelate
