#include "io/sheet/who_serves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "io/sheet/cell/text.hpp"
#include "io/sheet/column/cells.hpp"
#include "problem/limits.hpp"
#include "problem/units.hpp"

namespace parcelate::sheets {
namespace {

/// At this price an order keeps its driver unless that takes a long detour.
constexpr double kOtherVehicleInRoadMinutes = 30;

bool names_vehicles(const Column& column) {
  if (column.field == Field::id || column.field == Field::name || column.field == Field::type)
    return true;
  const Terms terms(column.header);
  return terms.has(word::driver | word::vehicle | word::id | word::name) &&
         terms.are_all(word::driver | word::vehicle | word::id | word::name | word::filler) &&
         (column.field == Field::none || column.field == Field::note);
}

/// With a count, "Van" stands for "Van 1" and so on, and without names the vehicles have numbers.
bool refers_to_fleet(const Layout& orders, const Column& asking, const Layout& fleet) {
  std::set<std::string> names;
  for (const Column& column : fleet.header.columns) {
    if (!names_vehicles(column)) continue;
    for (int row = fleet.header.row + 1; row < fleet.sheet->rows(); ++row) {
      names.insert(plain(fleet.sheet->cell(row, column.index).text));
    }
  }
  names.erase("");
  const bool is_numbered =
      fleet.header.find(Field::id) == nullptr && fleet.header.find(Field::name) == nullptr;
  const bool has_counts = fleet.header.find(Field::count) != nullptr;
  const auto is_vehicle = [&](const std::string& name) {
    if (std::ranges::all_of(name, is_digit) && is_numbered) return name != "0";
    return names.contains(name) || (has_counts && !name.empty() && is_digit(name.back()) &&
                                    names.contains(name.substr(0, name.rfind(' '))));
  };
  const Cells cells(orders, asking);
  if (cells.are_ticks()) return std::ranges::all_of(cells.entries(), is_vehicle);
  return std::ranges::any_of(cells.entries(), is_vehicle) ||
         cells.any([&](Cell cell) { return names.contains(plain(cell.text)); });
}

/// To assume one vehicle for each group might then be the opposite of what is meant.
bool has_unknown_rules(const Layout& orders) {
  return std::ranges::any_of(orders.header.columns, [&orders](const Column& column) {
    return column.missed == Field::group_rule && !Cells(orders, column).empty();
  });
}

bool is_borne_out(const Layout& orders, const Column& column, const Layout* fleet) {
  const auto has = [&orders](Field field) { return orders.header.find(field) != nullptr; };
  switch (column.field) {
    case Field::only_vehicles:
    case Field::preferred_vehicle:
      return fleet != nullptr && refers_to_fleet(orders, column, *fleet);
    case Field::other_vehicle_cost:
      return has(Field::preferred_vehicle);
    case Field::goods:
      return has(Field::not_with);
    case Field::not_with:
      return has(Field::goods);
    case Field::group_rule:
      return has(Field::group) && names_group_rules(orders, column);
    case Field::group:
      return has(Field::group_rule) ||
             (!has_unknown_rules(orders) && has_small_groups(orders, column));
    case Field::sequence:
      return has(Field::group);
    default:
      return true;
  }
}

/// A zone that both sheets have is no group.
bool is_in_fleet_too(const Column& column, const Layout* fleet) {
  return column.field == Field::group && fleet != nullptr &&
         std::ranges::any_of(fleet->header.columns, [&column](const Column& other) {
           return plain(other.header) == plain(column.header);
         });
}

std::vector<int> union_of(const std::vector<int>& one, const std::vector<int>& other) {
  std::vector<int> both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

/// Finds the vehicles that the cells of one column name.
class VehicleFinder {
 public:
  VehicleFinder(const Table& table, Field field, const FleetNames& names)
      : table_(table), column_(table.header().find(field)), names_(names) {}

  /// Unset for an empty cell.
  std::optional<std::vector<int>> find(int row) {
    const std::string_view text = table_.text(row, column_);
    // A name may have a comma in it.
    const std::vector<std::string_view> names =
        names_.contains(plain(text)) ? std::vector{text} : pieces_of(text, ",;|");
    std::vector<int> vehicles;
    for (const std::string_view name : names) {
      const auto found = names_.find(plain(name));
      if (found == names_.end()) {
        if (is_placeholder(name) || is_among(name, kAnyVehicle)) return std::nullopt;
        unknown_.insert(shown(name));
      } else if (found->second.empty()) {
        off_.insert(shown(name));
      } else {
        vehicles = union_of(vehicles, found->second);
      }
    }
    if (names.empty()) return std::nullopt;
    return vehicles;
  }

  void report(std::string_view effect) const {
    if (!unknown_.empty()) {
      table_.warn(fmt::format("column {} names vehicles or drivers that the fleet lacks, {}: {}",
                              shown(column_->header), effect, listed(unknown_)));
    }
    if (!off_.empty()) {
      table_.notice(
          fmt::format("column {} names vehicles or drivers that are not available, {}: {}",
                      shown(column_->header), effect, listed(off_)));
    }
  }

 private:
  static constexpr std::string_view kAnyVehicle =
      "any all anyone beliebig alle egal tous cualquiera todos qualquer qualsiasi tutti";

  static std::string listed(const std::set<std::string>& names) {
    constexpr std::size_t kMostListed = 10;
    std::vector<std::string> first(names.begin(), names.end());
    if (first.size() > kMostListed) {
      first.resize(kMostListed);
      first.emplace_back("...");
    }
    return fmt::to_string(fmt::join(first, ", "));
  }

  const Table& table_;
  const Column* column_;
  const FleetNames& names_;
  std::set<std::string> unknown_;
  std::set<std::string> off_;
};

void bind_only_vehicles(const Table& table, const std::vector<OrderStop>& orders,
                        const FleetNames& names, Problem& problem) {
  VehicleFinder finder(table, Field::only_vehicles, names);
  std::size_t named = 0;
  for (const OrderStop& order : orders) {
    const auto& only = problem.details[order.stop].only_vehicles = finder.find(order.row);
    if (order.is_shipment) problem.details[order.stop - 1].only_vehicles = only;
    // One name may stand for many vehicles, so a small sheet could fill the memory.
    if (only) named += only->size() * (order.is_shipment ? 2 : 1);
    if (named <= kMaxOnlyVehicles) continue;
    table.fail(fmt::format(
        "by {}, the orders name more than {} vehicles in all; give large groups of them a skill",
        table.list_rows({order.row}), kMaxOnlyVehicles));
  }
  finder.report("so orders that name no other stay unserved");
}

/// A shipment pays for another vehicle once, at its delivery.
void bind_preferred_vehicles(Table& table, const std::vector<OrderStop>& orders,
                             const FleetNames& names, double usual_cost, Problem& problem) {
  VehicleFinder finder(table, Field::preferred_vehicle, names);
  const Column* costs = table.header().find(Field::other_vehicle_cost);
  std::vector<int> with_several;
  bool is_assumed = false;
  for (const OrderStop& order : orders) {
    const std::optional<double> cost = table.number(order.row, costs, {.high = 1e9});
    const std::vector<int> vehicles = finder.find(order.row).value_or(std::vector<int>());
    if (vehicles.empty()) continue;
    if (vehicles.size() > 1) with_several.push_back(order.row);
    problem.details[order.stop].preferred_vehicle = vehicles.front();
    problem.details[order.stop].other_vehicle_cost = cost.value_or(usual_cost);
    is_assumed = is_assumed || !cost;
  }
  finder.report("so any vehicle is as good for their orders");
  if (!with_several.empty()) {
    table.warn(fmt::format(
        "an order can prefer only one vehicle, so the fleet's first of those named counts in {}",
        table.list_rows(with_several)));
  }
  if (!is_assumed) return;
  table.notice(
      fmt::format("assumed: another than the usual driver costs {:g} for each order, as much as "
                  "{:g} minutes on "
                  "the road; a column 'Other vehicle cost' sets that",
                  usual_cost, kOtherVehicleInRoadMinutes));
}

/// Goods that differ only in case or accents are one, under the first spelling. Returns those.
std::map<std::string, std::string> name_goods(Table& table, const std::vector<OrderStop>& orders,
                                              Problem& problem) {
  const Column* column = table.header().find(Field::goods);
  std::map<std::string, std::string> spellings;
  for (const OrderStop& order : orders) {
    const std::string_view text = table.text(order.row, column);
    if (text.empty()) continue;
    if (pieces_of(text, ",;|").size() > 1) {
      table.fault(order.row, column,
                  "expected one sort of goods; give each sort a row, or the mixture a name");
    }
    const std::string& goods = spellings.emplace(plain(text), text).first->second;
    problem.details[order.stop].goods = goods;
    if (order.is_shipment) problem.details[order.stop - 1].goods = goods;
  }
  return spellings;
}

}  // namespace

void confirm_who_serves(Layout& orders, const Layout* fleet) {
  // Some depend on others, which must be settled first.
  for (const Field field :
       {Field::only_vehicles, Field::preferred_vehicle, Field::other_vehicle_cost, Field::not_with,
        Field::goods, Field::group_rule, Field::group, Field::sequence}) {
    for (Column& column : orders.header.columns) {
      if (column.field != field || column.claim == Claim::chosen) continue;
      if (is_borne_out(orders, column, fleet) && !is_in_fleet_too(column, fleet)) continue;
      column.missed = std::exchange(column.field, Field::none);
    }
  }
}

FleetNames names_in_fleet(const Table& orders, const Table* table,
                          const std::vector<FleetEntry>& fleet) {
  if (orders.header().find(Field::only_vehicles) == nullptr &&
      orders.header().find(Field::preferred_vehicle) == nullptr) {
    return {};
  }
  FleetNames names;
  std::map<int, std::vector<int>> by_row;
  int count = 0;
  for (const FleetEntry& entry : fleet) {
    for (int number = 1; number <= entry.count; ++number, ++count) {
      const std::string name = vehicle_name(entry, number);
      names[name.empty() ? std::to_string(count + 1) : plain(name)] = {count};
      by_row[entry.row].push_back(count);
    }
  }
  if (table == nullptr) return names;
  FleetNames others;
  for (const Column& column : table->header().columns) {
    if (!names_vehicles(column)) continue;
    for (const int row : table->rows()) {
      std::vector<int>& vehicles = others[plain(table->text(row, &column))];
      vehicles.insert(vehicles.end(), by_row[row].begin(), by_row[row].end());
    }
  }
  for (auto& [name, vehicles] : others) {
    std::ranges::sort(vehicles);
    vehicles.erase(std::unique(vehicles.begin(), vehicles.end()), vehicles.end());
  }
  others.erase("");
  // A vehicle's own name wins over another's driver or type.
  names.merge(others);
  return names;
}

void bind_vehicles(Table& table, const std::vector<OrderStop>& orders, const FleetNames& names,
                   double second_on_road, Problem& problem) {
  warn_if_alone(table, Field::other_vehicle_cost, Field::preferred_vehicle);
  if (table.header().find(Field::only_vehicles) != nullptr)
    bind_only_vehicles(table, orders, names, problem);
  if (table.header().find(Field::preferred_vehicle) == nullptr) return;
  const double usual_cost = to_decimals(60 * kOtherVehicleInRoadMinutes * second_on_road, 2);
  bind_preferred_vehicles(table, orders, names, usual_cost, problem);
}

void bind_goods(Table& table, const std::vector<OrderStop>& orders, Problem& problem) {
  warn_if_alone(table, Field::goods, Field::not_with);
  warn_if_alone(table, Field::not_with, Field::goods);
  if (table.header().find(Field::goods) == nullptr) return;
  const std::map<std::string, std::string> spellings = name_goods(table, orders, problem);
  const Column* column = table.header().find(Field::not_with);
  std::set<std::pair<std::string, std::string>> pairs;
  std::set<std::string> unknown;
  for (const OrderStop& order : orders) {
    const std::string& goods = problem.details[order.stop].goods;
    for (const std::string_view name : pieces_of(table.text(order.row, column), ",;|")) {
      const auto other = spellings.find(plain(name));
      if (other == spellings.end() && is_placeholder(name)) continue;
      if (goods.empty()) {
        table.fault(order.row, column,
                    "to keep other goods away, the order needs goods of its own");
      } else if (other == spellings.end()) {
        unknown.insert(shown(name));
      } else if (other->second == goods) {
        table.fault(order.row, column,
                    "goods cannot be kept from their own sort; a column 'Different vehicles' keeps "
                    "orders apart");
      } else {
        pairs.emplace(std::minmax(goods, other->second));
      }
    }
  }
  problem.incompatible_goods.assign(pairs.begin(), pairs.end());
  if (unknown.empty()) return;
  table.warn(fmt::format("column {} names goods that no order has: {}", shown(column->header),
                         fmt::join(unknown, ", ")));
}

}  // namespace parcelate::sheets
