#include "check/journey.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <unordered_map>

#include "base/decimal_sum.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::checker {
namespace {

bool has_some(std::span<const double> amounts) {
  return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

void add_leg(const Problem& problem, std::optional<int> from, std::optional<int> to,
             bool in_traffic, Journey& journey) {
  Leg leg = from && to ? leg_of(problem, journey.vehicle, *from, *to) : Leg{};
  const bool has_way = !std::isinf(leg.duration);
  if (!has_way) {
    journey.legs_without_way.push_back(static_cast<int>(journey.legs.size()));
    leg = {};
  }
  journey.legs.push_back(leg);
  if (!in_traffic) return;
  journey.paces.push_back(
      from && to && has_way ? Pace(problem, journey.vehicle, *from, *to, leg.duration) : Pace());
}

std::vector<double> loads_along(const Problem& problem, const Cargo& cargo, const Route& route) {
  const int dimensions = cargo.dimensions();
  const int visits = static_cast<int>(route.size());
  std::vector<double> loads((route.size() + 1) * dimensions);
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    DecimalSum shipped;
    for (int first = 0, end = 0; first <= visits; first = end + 1) {
      DecimalSum load = shipped;
      for (end = first; end < visits && route[end] >= problem.depots; ++end) {
        load.add(cargo.brought(route[end], dimension));
      }
      loads[first * dimensions + dimension] = load.raw();
      for (int visit = first; visit < end; ++visit) {
        const double taken = cargo.taken(route[visit], dimension);
        load.add(-cargo.brought(route[visit], dimension));
        load.add(taken);
        if (end < visits) shipped.add(cargo.shipped(route[visit], dimension));
        loads[(visit + 1) * dimensions + dimension] = load.raw();
      }
    }
  }
  return loads;
}

Visit visit_after(const Problem& problem, std::optional<int> previous, int stop,
                  const Vehicle& vehicle) {
  if (stop < problem.depots) {
    return {.stop = stop, .service = vehicle.reload_time, .is_reload = true};
  }
  const StopDetails& details = details_of(problem, stop);
  return {.stop = stop,
          .windows = windows_of(problem, stop),
          .setup = setup_after(problem, previous, stop, vehicle),
          .service = service_of(problem, stop, vehicle),
          .due = details.due,
          .per_late_time = details.due == kNoLimit ? 0 : details.per_late_time};
}

/// A window that would open after it closes is left so; `RouteInspector` reports it.
void wait_for_releases(const Problem& problem, Journey& journey) {
  const auto wait = [&](TimeWindow& window, int first_visit) {
    const std::optional<int> stop = last_released(problem, journey, first_visit);
    if (stop) window.earliest = std::max(window.earliest, details_of(problem, *stop).release);
  };
  wait(journey.departure, 0);
  if (journey.trips == 1) return;
  journey.reload_windows = std::make_shared<std::vector<TimeWindow>>(journey.trips - 1);
  auto window = journey.reload_windows->begin();
  for (int at = 0; at < std::ssize(journey.visits); ++at) {
    Visit& visit = journey.visits[at];
    if (!visit.is_reload) continue;
    *window = problem.stops[visit.stop].window;
    wait(*window, at + 1);
    visit.windows = {window++, 1};
  }
}

void link_rides(const Cargo& cargo, Journey& journey) {
  std::unordered_map<const Shipment*, int> picked_up_at;
  for (int at = 0; at < std::ssize(journey.visits); ++at) {
    Visit& visit = journey.visits[at];
    const Shipment* shipment = cargo.shipment_at(visit.stop);
    if (shipment == nullptr || shipment->max_ride_time == kNoLimit) continue;
    if (visit.stop == shipment->pickup) {
      picked_up_at[shipment] = at;
    } else if (const auto entry = picked_up_at.extract(shipment)) {
      Visit& pickup = journey.visits[entry.mapped()];
      pickup.is_pickup = true;
      pickup.partner = at;
      visit.partner = entry.mapped();
      pickup.max_ride = visit.max_ride = shipment->max_ride_time;
      journey.has_rides = true;
    }
  }
}

bool may_need_a_driving_break(const Journey& journey) {
  const DrivingBreak& rule = journey.vehicle.driving_break;
  if (rule.after == kNoLimit) return false;
  DecimalSum driving(rule.driven);
  for (int leg = 0; leg < std::ssize(journey.legs); ++leg) {
    driving.add(journey.pace_of(leg).duration_within({journey.departure.earliest}).latest);
  }
  return exceeds(driving.raw(), rule.after, journey.terms());
}

TimeRules time_rules_of(const Problem& problem, const Journey& journey) {
  const Vehicle& vehicle = journey.vehicle;
  TimeRules rules{.wage = vehicle.rates.per_working_time,
                  .per_overtime = vehicle.regular_time == kNoLimit ? 0 : vehicle.rates.per_overtime,
                  .regular_time = vehicle.regular_time,
                  .max_working_time = vehicle.max_working_time};
  if (!journey.paces.empty()) {
    const bool has_costs =
        !problem.profiles.empty() && !problem.profiles[vehicle.profile].costs.empty();
    rules.per_driving = has_costs ? 0 : vehicle.rates.per_travel_time;
    rules.max_driving = vehicle.max_travel_time;
  }
  if (may_need_a_driving_break(journey)) rules.driving_break = vehicle.driving_break;
  return rules;
}

bool has_timed_rules(const Journey& journey) {
  const TimeRules& rules = journey.rules;
  return rules.wage > 0 || rules.per_overtime > 0 || rules.driving_break.after != kNoLimit ||
         journey.has_rides || !journey.paces.empty() ||
         std::ranges::any_of(journey.breaks, &Break::skip_if_done) ||
         std::ranges::any_of(journey.visits, [](const Visit& it) { return it.due != kNoLimit; });
}

double magnitude_of(const Journey& journey) {
  double opening = journey.departure.earliest;
  double work = total_of(journey, &Leg::duration);
  for (const Visit& visit : journey.visits) {
    opening = std::max(opening, visit.windows.front().earliest);
    work += visit.work();
  }
  for (const Break& rest : journey.breaks) {
    opening = std::max(opening, windows_of(rest).front().earliest);
    work += rest.duration;
  }
  for (const Pace& pace : journey.paces) {
    if (pace.periods() > 0) opening = std::max(opening, pace.start_of(1));
  }
  return std::min(opening + work, kMaxValue);
}

int fleet_index_of(const Problem& problem, const Vehicle& vehicle) {
  const Vehicle* first = problem.fleet.data();
  const auto size = static_cast<int>(problem.fleet.size());
  if (!std::less()(&vehicle, first) && std::less()(&vehicle, first + size)) {
    return static_cast<int>(&vehicle - first);
  }
  for (int index = 0; index < size && !vehicle.id.empty(); ++index) {
    if (vehicle_id(problem, index) == vehicle.id) return index;
  }
  return -1;
}

double other_vehicle_cost_of(const Problem& problem, const Route& route, int vehicle) {
  DecimalSum cost;
  for (const int stop : route) {
    const StopDetails& details = details_of(problem, stop);
    if (details.preferred_vehicle.value_or(vehicle) != vehicle)
      cost.add(details.other_vehicle_cost);
  }
  return cost.value();
}

}  // namespace

Cargo::Cargo(const Problem& problem) : problem_(problem), dimensions_(load_dimensions(problem)) {
  if (!problem.shipments.empty()) shipment_of_ = shipments_by_stop(problem);
  for (const auto& [one, other] : problem.incompatible_goods) {
    incompatible_.emplace(one, other);
    incompatible_.emplace(other, one);
  }
}

bool Cargo::are_incompatible(int one, int other) const {
  return incompatible_.contains(
      {details_of(problem_, one).goods, details_of(problem_, other).goods});
}

const Shipment* Cargo::shipment_at(int stop) const {
  if (shipment_of_.empty() || shipment_of_[stop] == kNoPartner) return nullptr;
  return &problem_.shipments[shipment_of_[stop]];
}

double Cargo::brought(int stop, int dimension) const {
  return amount_at(demand_of(problem_, stop), dimension);
}

double Cargo::taken(int stop, int dimension) const {
  return amount_at(details_of(problem_, stop).pickup, dimension) + shipped(stop, dimension);
}

double Cargo::shipped(int stop, int dimension) const {
  const Shipment* shipment = shipment_at(stop);
  if (shipment == nullptr) return 0;
  const double amount = amount_at(shipment->amount, dimension);
  return stop == shipment->pickup ? amount : -amount;
}

Journey journey_of(const Problem& problem, const Cargo& cargo, const Vehicle& vehicle,
                   const Route& route) {
  Journey journey{.vehicle = vehicle,
                  .breaks = vehicle.breaks,
                  .dimensions = cargo.dimensions(),
                  .loads = loads_along(problem, cargo, route),
                  .departure = departure_window(problem, vehicle),
                  .deadline = deadline_of(problem, vehicle)};
  journey.fleet_index = fleet_index_of(problem, vehicle);
  journey.other_vehicle_cost = other_vehicle_cost_of(problem, route, journey.fleet_index);
  journey.visits.reserve(route.size());
  journey.legs.reserve(route.size() + 1);
  const bool in_traffic = meets_traffic(problem, vehicle);
  std::optional<int> here = vehicle.start;
  for (const int stop : route) {
    add_leg(problem, here, stop, in_traffic, journey);
    journey.visits.push_back(visit_after(problem, here, stop, vehicle));
    if (journey.visits.back().is_reload) ++journey.trips;
    here = stop;
  }
  add_leg(problem, here, vehicle.end, in_traffic, journey);
  wait_for_releases(problem, journey);
  if (!problem.shipments.empty()) link_rides(cargo, journey);
  journey.rules = time_rules_of(problem, journey);
  journey.is_timed = has_timed_rules(journey);
  if (!journey.is_timed) return journey;
  journey.magnitude = magnitude_of(journey);
  journey.share = static_cast<double>(route.size()) / static_cast<double>(problem.stops.size());
  return journey;
}

double Journey::rate_sum() const {
  double sum = rules.wage + rules.per_overtime + rules.per_driving;
  for (const Visit& visit : visits) sum += visit.per_late_time;
  return sum;
}

void add_amounts(std::span<const double> amounts, std::vector<double>& sums) {
  for (int dimension = 0; dimension < std::ssize(sums); ++dimension) {
    const double sum = sums[dimension] + amount_at(amounts, dimension);
    sums[dimension] = without_noise(sum, sum);
  }
}

bool admits(const Problem& problem, int stop, int vehicle) {
  const std::optional<std::vector<int>>& only = details_of(problem, stop).only_vehicles;
  return !only || std::ranges::find(*only, vehicle) != only->end();
}

bool has_goods_for(const Problem& problem, std::optional<int> origin, int stop) {
  const std::optional<int> depot = details_of(problem, stop).depot;
  if (origin && is_stand(problem, *origin)) return depot == origin || !needs_loading(problem, stop);
  if (depot && is_stand(problem, *depot)) return false;
  return !depot || (origin && same_location(problem, *origin, *depot));
}

bool delivers(const Problem& problem, int stop) {
  return is_marker(problem, stop) || has_some(demand_of(problem, stop));
}

bool picks_up(const Problem& problem, int stop) {
  return !is_marker(problem, stop) && has_some(details_of(problem, stop).pickup);
}

std::optional<int> last_released(const Problem& problem, const Journey& journey, int first_visit) {
  std::optional<int> last;
  double latest = 0;
  for (const Visit& visit : std::span(journey.visits).subspan(first_visit)) {
    if (visit.is_reload) break;
    const double release = details_of(problem, visit.stop).release;
    if (release <= latest) continue;
    latest = release;
    last = visit.stop;
  }
  return last;
}

double setup_after(const Problem& problem, std::optional<int> previous, int stop,
                   const Vehicle& vehicle) {
  const double setup = setup_of(problem, stop, vehicle);
  return setup > 0 && previous && same_location(problem, *previous, stop) ? 0 : setup;
}

TimeWindow departure_window(const Problem& problem, const Vehicle& vehicle) {
  const TimeWindow depot = vehicle.start ? problem.stops[*vehicle.start].window : TimeWindow{};
  return {std::max(vehicle.shift.earliest, depot.earliest), depot.latest};
}

double deadline_of(const Problem& problem, const Vehicle& vehicle) {
  if (!vehicle.end) return vehicle.shift.latest;
  return std::min(vehicle.shift.latest, problem.stops[*vehicle.end].window.latest);
}

double cost_without_times(const Journey& journey) {
  const Rates& rates = journey.vehicle.rates;
  DecimalSum cost(rates.fixed);
  if (journey.other_vehicle_cost > 0) cost.add(journey.other_vehicle_cost);
  for (const Leg& leg : journey.legs) cost.add(leg.cost);
  for (const Visit& visit : journey.visits) {
    if (!visit.is_reload) cost.add(rates.per_service_time * visit.work());
  }
  return cost.value();
}

double total_of(const Journey& journey, double Leg::*figure) {
  DecimalSum total;
  for (const Leg& leg : journey.legs) total.add(leg.*figure);
  return total.value();
}

std::vector<int> path_of(const Vehicle& vehicle, const Route& route) {
  std::vector<int> path;
  if (vehicle.start) path.push_back(*vehicle.start);
  path.insert(path.end(), route.begin(), route.end());
  if (vehicle.end) path.push_back(*vehicle.end);
  return path;
}

}  // namespace parcelate::checker
