#include "check/reasons/vehicle_groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "check/route_rules.hpp"
#include "check/tolerance.hpp"
#include "check/wording.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate::checker {
namespace {

auto likeness_of(const Problem& problem, const Vehicle& vehicle) {
  const Rates& rates = vehicle.rates;
  std::vector<std::vector<double>> figures{
      {vehicle.shift.earliest, vehicle.shift.latest, vehicle.speed_factor, rates.fixed,
       rates.per_distance, rates.per_travel_time, rates.per_service_time, rates.per_working_time,
       rates.per_overtime, vehicle.regular_time, vehicle.reload_time, vehicle.driving_break.after,
       vehicle.driving_break.duration, vehicle.driving_break.driven},
      vehicle.capacity};
  for (const RouteLimit& limit : kRouteLimits) figures.front().push_back(limit.of(vehicle));
  for (const Break& rest : vehicle.breaks) {
    figures.push_back(rest.max_load);
    figures.push_back({rest.duration, rest.skip_if_done ? 1.0 : 0.0});
    for (const TimeWindow& window : rest.windows) {
      figures.back().insert(figures.back().end(), {window.earliest, window.latest});
    }
  }
  Route first_reloads(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
  if (serves_a_stop(problem, first_reloads)) first_reloads.clear();
  return std::tuple(vehicle.start, vehicle.end, vehicle.profile, figures, vehicle.type,
                    vehicle.skills, vehicle.allowed_stops, vehicle.reload_at,
                    vehicle.deliveries_first, vehicle.needs_delivery, first_reloads);
}

/// For each vehicle, the unserved stops that are only for it, and as negatives those that prefer
/// it.
std::vector<std::vector<int>> stops_naming_each(const Problem& problem, const Plan& plan) {
  std::vector<std::vector<int>> stops(problem.fleet.size());
  for (const int unserved : plan.unserved) {
    const StopDetails& details = details_of(problem, unserved);
    if (details.preferred_vehicle) stops[*details.preferred_vehicle].push_back(-unserved);
    if (!details.only_vehicles) continue;
    for (const int vehicle : *details.only_vehicles) stops[vehicle].push_back(unserved);
  }
  return stops;
}

}  // namespace

VehicleGroups::VehicleGroups(const Problem& problem, const Cargo& cargo, const Plan& plan)
    : problem_(problem),
      cargo_(cargo),
      plain_(plain_vehicle(problem)),
      capacities_(cargo.dimensions()) {
  const RouteVehicles vehicles(problem, plan);
  std::set<int> busy;
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    if (serves_a_stop(problem, plan.routes[route])) busy.insert(vehicles.index_of(route));
  }
  if (problem.fleet.empty() && problem.vehicles != 0) {
    add_group(plain_, 0);
    groups_[0].has_idle = !problem.vehicles || std::ssize(busy) < *problem.vehicles;
  }
  std::vector<std::vector<int>> named_by = stops_naming_each(problem, plan);
  std::map<std::pair<decltype(likeness_of(problem, plain_)), std::vector<int>>, int> known;
  for (int index = 0; index < std::ssize(problem.fleet); ++index) {
    const auto [entry, is_new] = known.emplace(
        std::pair(likeness_of(problem, problem.fleet[index]), std::move(named_by[index])), size());
    if (is_new) add_group(problem.fleet[index], index);
    group_of_.push_back(entry->second);
    VehicleGroup& group = groups_[entry->second];
    if (group.has_idle || busy.contains(index)) continue;
    group.vehicle = &problem.fleet[index];
    group.member = index;
    group.has_idle = true;
  }
  for (auto& [skill, groups] : has_skill_) groups.resize(size());
}

void VehicleGroups::add_group(const Vehicle& vehicle, int member) {
  VehicleGroup& group = groups_.emplace_back(VehicleGroup{&vehicle, member});
  if (vehicle.allowed_stops) {
    group.allowed.resize(problem_.stops.size());
    for (const int stop : *vehicle.allowed_stops) group.allowed[stop] = true;
  }
  for (int dimension = 0; dimension < cargo_.dimensions(); ++dimension) {
    capacities_[dimension].push_back(limit_at(vehicle.capacity, dimension));
  }
  for (const std::string& skill : vehicle.skills) {
    has_skill_[skill].resize(size());
    has_skill_[skill].back() = true;
  }
}

std::optional<Reason> VehicleGroups::find_suitable(const Route& request,
                                                   std::vector<int>& suitable) const {
  for (const int stop : request) {
    if (is_placed(problem_, stop)) continue;
    return Reason{Reason::Kind::unreachable, details_of(problem_, stop).unplaced};
  }
  if (groups_.empty()) return Reason{Reason::Kind::no_vehicle, "the fleet has no vehicle"};
  suitable.resize(size());
  std::iota(suitable.begin(), suitable.end(), 0);
  if (std::optional<Reason> reason = keep_skilled(request, suitable)) return reason;
  const bool any_skilled = std::ssize(suitable) == size();
  std::erase_if(suitable, [&](int group) {
    const std::vector<bool>& allowed = groups_[group].allowed;
    return !allowed.empty() && !(allowed[request.front()] && allowed[request.back()]);
  });
  if (suitable.empty()) {
    return Reason{Reason::Kind::skills, any_skilled
                                            ? "no vehicle is allowed to serve it"
                                            : "no vehicle with its skills is allowed to serve it"};
  }
  if (std::optional<Reason> reason = keep_named(request.front(), suitable)) return reason;
  if (std::optional<Reason> reason = keep_supplied(request.front(), suitable)) return reason;
  return keep_large_enough(request, suitable);
}

std::optional<Reason> VehicleGroups::keep_named(int stop, std::vector<int>& groups) const {
  const std::optional<std::vector<int>>& only = details_of(problem_, stop).only_vehicles;
  if (!only) return std::nullopt;
  std::vector<bool> is_named(size());
  for (const int vehicle : *only) is_named[group_of(vehicle)] = true;
  std::erase_if(groups, [&is_named](int group) { return !is_named[group]; });
  if (!groups.empty()) return std::nullopt;
  std::string message = "it is for " + only_vehicles_of(problem_, stop);
  if (!only->empty()) {
    message += only->size() == 1 ? ", which lacks its skills or may not serve it"
                                 : ", which lack its skills or may not serve it";
  }
  return Reason{Reason::Kind::skills, message};
}

std::optional<Reason> VehicleGroups::keep_supplied(int stop, std::vector<int>& groups) const {
  const std::optional<int> depot = details_of(problem_, stop).depot;
  const auto can_load = [&](int group) {
    const Vehicle& vehicle = *groups_[group].vehicle;
    return has_goods_for(problem_, vehicle.start, stop) || vehicle.max_trips > 1;
  };
  if (is_rest_of_day(problem_) && std::ranges::none_of(groups, can_load)) {
    return Reason{Reason::Kind::depot,
                  "it must be loaded first, but no vehicle that may serve it is still at its depot "
                  "or has a trip to spare"};
  }
  if (!depot) return std::nullopt;
  const bool any_may_serve = std::ssize(groups) == size();
  std::erase_if(groups, [&](int group) {
    const Vehicle& vehicle = *groups_[group].vehicle;
    return !has_goods_for(problem_, vehicle.start, stop) &&
           !may_reload_at(problem_, vehicle, *depot);
  });
  if (!groups.empty()) return std::nullopt;
  return Reason{
      Reason::Kind::depot,
      fmt::format("its goods lie at {}, where no vehicle{} starts or reloads",
                  depot_name(problem_, *depot), any_may_serve ? "" : " that may serve it")};
}

std::optional<Reason> VehicleGroups::keep_skilled(const Route& request,
                                                  std::vector<int>& groups) const {
  std::vector<std::string> needed;
  for (const int stop : request) {
    for (const std::string& skill : details_of(problem_, stop).skills) {
      const std::string quoted = '"' + skill + '"';
      const auto entry = has_skill_.find(skill);
      if (entry == has_skill_.end()) {
        return Reason{Reason::Kind::skills, "no vehicle has the skill " + quoted};
      }
      std::erase_if(groups, [&entry](int group) { return !entry->second[group]; });
      if (std::ranges::count(needed, quoted) == 0) needed.push_back(quoted);
    }
  }
  if (!groups.empty()) return std::nullopt;
  return Reason{Reason::Kind::skills, "no one vehicle has all of the skills " + in_a_list(needed)};
}

double VehicleGroups::room_needed(const Route& request, int dimension) const {
  return std::max(cargo_.brought(request.front(), dimension),
                  cargo_.taken(request.front(), dimension));
}

std::optional<Reason> VehicleGroups::keep_large_enough(const Route& request,
                                                       std::vector<int>& groups) const {
  const int dimensions = cargo_.dimensions();
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    double largest = 0;
    for (const int group : groups) largest = std::max(largest, capacities_[dimension][group]);
    const double needed = room_needed(request, dimension);
    if (!exceeds(needed, largest, 1)) continue;
    return Reason{Reason::Kind::too_large,
                  fmt::format("too large: it needs {}{}, but no vehicle{} holds more than {}",
                              needed, of_load(problem_, cargo_, dimension),
                              std::ssize(groups) < size() ? " that may serve it" : "", largest)};
  }
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    const double needed = room_needed(request, dimension);
    std::erase_if(groups,
                  [&](int group) { return exceeds(needed, capacities_[dimension][group], 1); });
  }
  if (!groups.empty()) return std::nullopt;
  std::vector<std::string> amounts(dimensions);
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    amounts[dimension] = fmt::format("{}", room_needed(request, dimension));
    if (!problem_.load_names.empty()) amounts[dimension] += of_load(problem_, cargo_, dimension);
  }
  return Reason{
      Reason::Kind::too_large,
      fmt::format("too large: it needs {}, but each vehicle that may serve it is too small "
                  "in some dimension",
                  in_a_list(amounts))};
}

}  // namespace parcelate::checker
