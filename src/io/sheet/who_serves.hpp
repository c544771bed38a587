#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/sheet/entries.hpp"

/// The columns that say which vehicles serve an order, and which orders go together.
namespace parcelate::sheets {

/// Such headers often stand over mere remarks, so a column keeps its field only if it was chosen,
/// or if its cells and the other columns bear it out. `fleet` is null for like vehicles.
void confirm_who_serves(Layout& orders, const Layout* fleet);

/// By each plain id, name, driver and type, the vehicles that have it, in order: none, if they
/// are all off.
using FleetNames = std::map<std::string, std::vector<int>>;

/// It is empty if no order needs it. `table` is null for like vehicles, which only have numbers.
FleetNames names_in_fleet(const Table& orders, const Table* table,
                          const std::vector<FleetEntry>& fleet);

/// `second_on_road` is what the default price of another vehicle goes by.
void bind_vehicles(Table& table, const std::vector<OrderStop>& orders, const FleetNames& names,
                   double second_on_road, Problem& problem);
void bind_goods(Table& table, const std::vector<OrderStop>& orders, Problem& problem);
void bind_groups(Table& table, const std::vector<OrderStop>& orders, Problem& problem);

/// Whether a column of groups has only small ones. A large one is more likely a sort of customer.
bool has_small_groups(const Layout& orders, const Column& column);
/// Whether any cell names a kind of relation.
bool names_group_rules(const Layout& orders, const Column& column);

}  // namespace parcelate::sheets
