#include "instance/instance.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "instance/choose_scale.hpp"
#include "instance/scheduled_route.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"

namespace parcelate {
namespace {

/// See `Source::handlings`.
std::vector<std::string> handlings_of(const Problem& problem) {
  std::set<std::string> named;
  for (const StopDetails& details : problem.details) {
    for (const auto& [type, setup] : details.setup_per_type) named.insert(type);
    for (const auto& [type, service] : details.service_per_type) named.insert(type);
  }
  // The first name is one that no stop knows.
  std::vector<std::string> handlings{named.empty() ? "" : *named.rbegin() + '*'};
  std::set<std::string> in_fleet;
  const Vehicle plain;
  for (const Vehicle& vehicle : fleet_or(problem, plain)) {
    if (named.contains(vehicle.type)) in_fleet.insert(vehicle.type);
  }
  handlings.insert(handlings.end(), in_fleet.begin(), in_fleet.end());
  return handlings;
}

Load capacity_in_all(const Scale& scale, const Vehicle& vehicle) {
  // All loads of a problem together are less than this.
  constexpr Load kAmple = Load{1} << 58U;
  const Load each = scale.capacity(vehicle.capacity).front();
  if (reload_depots(vehicle).empty()) return each;
  return each > kAmple / vehicle.max_trips ? kAmple : each * vehicle.max_trips;
}

std::vector<Vehicle> like_vehicles_of(const Problem& problem, std::span<const int> former) {
  if (!problem.fleet.empty()) return {};
  const int named = former.empty() ? 0 : std::ranges::max(former) + 1;
  return {static_cast<std::size_t>(named) + 1, plain_vehicle(problem)};
}

}  // namespace

int vehicle_count(const Problem& problem) {
  if (!problem.fleet.empty()) return static_cast<int>(problem.fleet.size());
  return std::min(problem.vehicles.value_or(stop_count(problem)), stop_count(problem));
}

Instance::Instance(const Problem& problem, std::span<const int> former)
    : problem_(problem),
      like_vehicles_(like_vehicles_of(problem, former)),
      extents_(extents_of(problem)),
      scale_(choose_scale(problem, extents_)),
      handlings_(handlings_of(problem)),
      source_{problem,
              Numbering(problem),
              scale_,
              handlings_,
              Choices::build(problem, source_.numbering),
              problem.fleet.empty() ? like_vehicles_ : problem.fleet},
      tariff_(tariff_of(source_, extents_)),
      travel_(source_, extents_, tariff_),
      times_(StopTimes::build(source_)),
      has_windows_(has_closings(problem)) {
  source_.cost_scale = tariff_.cost_scale;
  source_.dearest = tariff_.dearest;
  source_.mentions =
      mentions_of(problem, numbering(), static_cast<int>(source_.vehicles.size()), former);
  pool_vehicles();
  weigh_stops();
  sketch_.emplace(problem, model_of(usual_type_), scale_.origin);
}

void Instance::pool_vehicles() {
  std::map<std::pair<VehicleType, Rules::PerType>, int> known;
  std::vector<const Rules::PerType*> limits;
  for (const Vehicle& vehicle : source_.vehicles) {
    const Charges& charges = tariff_.charges[problem_.fleet.empty() ? 0 : vehicles()];
    VehicleType type{.start = numbering().node_of(vehicle.start),
                     .end = numbering().node_of(vehicle.end),
                     .network = charges.network,
                     .handling = handling_of(source_, vehicle),
                     .fixed = charges.fixed,
                     .weight = charges.weight,
                     .capacity = capacity_in_all(scale_, vehicle),
                     .shift = shift_of(problem_, vehicle, scale_)};
    const auto [entry, is_new] =
        known.try_emplace({std::move(type), Rules::compile(source_, vehicle)}, types());
    if (is_new) {
      types_.push_back(entry->first.first);
      limits.push_back(&entry->first.second);
      members_.emplace_back();
    }
    members_[entry->second].push_back(vehicles());
    type_of_.push_back(entry->second);
  }
  if (problem_.fleet.empty()) count_like_vehicles();
  for (int type = 0; type < types(); ++type) {
    types_[type].count = static_cast<int>(members_[type].size());
    if (types_[type].count > types_[usual_type_].count) usual_type_ = type;
    has_fixed_costs_ = has_fixed_costs_ || types_[type].fixed > 0;
  }
  rules_ = Rules::build(source_, limits);
}

/// The last of `like_vehicles_` becomes as many as there are left, which may be none.
void Instance::count_like_vehicles() {
  const int last = type_of_.back();
  type_of_.pop_back();
  members_[last].pop_back();
  while (vehicles() < vehicle_count(problem_)) {
    members_[last].push_back(vehicles());
    type_of_.push_back(last);
  }
}

void Instance::weigh_stops() {
  if (problem_.details.empty() && tariff_.service_costs.empty() && !locks().used() &&
      !scale_.working_day) {
    return;
  }
  penalties_.resize(size());
  std::int64_t all_others = 1;
  std::vector<int> all(numbering().stops());
  std::iota(all.begin(), all.end(), problem_.depots);
  const std::vector<Omission> omissions = omissions_of(problem_, all);
  for (const Omission& missed : omissions) {
    const int stop = numbering().node_of(missed.stop);
    const double service = tariff_.service_costs.empty() ? 0 : tariff_.service_costs[stop];
    const Cost wage = scale_.working_day ? day_terms().nodes[stop].prepaid : 0;
    const Score penalty{missed.prize > 0 ? 0 : std::int64_t{missed.priority} * size() + 1,
                        source_.scaled(missed.prize) - source_.scaled(service) - wage};
    choices().for_each(stop, [&](int each) { penalties_[each] = penalty; });
    service_cost_ += service + static_cast<double>(wage) / tariff_.cost_scale;
    all_others += penalty.unserved;
    has_priorities_ =
        has_priorities_ || missed.prize > 0 || missed.priority != omissions.front().priority;
  }
  if (!locks().used()) return;
  locked_.resize(numbering().nodes());
  for (const Locks::PerType& head : locks().heads) {
    for (const int stop : head) locked_[stop] = is_stop(stop) ? 1 : 0;
  }
  // A plan that does not deliver what its locked steps pick up is no plan. Many such stops together
  // must stay within 64 bits.
  for (int stop = 1; stop < size(); ++stop) {
    if (is_locked(stop) || locks().type_bound_to(stop) == kAnyType) continue;
    penalties_[stop].unserved = std::min(all_others, std::int64_t{1} << 46U);
  }
}

const Vehicle& Instance::model_of(int type) const {
  return problem_.fleet.empty() ? like_vehicles_.front() : problem_.fleet[members_[type].front()];
}

std::vector<int> Instance::idle_vehicles(const Solution& solution) const {
  std::vector<int> idle(types_.size());
  std::ranges::transform(types_, idle.begin(), &VehicleType::count);
  for (const int type : solution.types) --idle[type];
  return idle;
}

void Instance::prefetch(const VehicleType& type, std::span<const int> route) const {
  if (!travel_.asks_roads()) return;
  std::vector<int> path{type.start};
  path.insert(path.end(), route.begin(), route.end());
  path.push_back(type.end);
  travel_.prefetch(path);
}

Cost Instance::cost(int type, std::span<const int> route) const {
  if (route.empty()) return 0;
  const VehicleType& vehicle = types_[type];
  if (rules_.charges) {
    if (ScheduledRoute scheduled(*this, type); scheduled.assign(route)) return scheduled.cost();
  }
  prefetch(vehicle, route);
  Cost legs = 0;
  int previous = vehicle.start;
  for (const int stop : route) legs += leg(vehicle, std::exchange(previous, stop), stop).cost;
  return vehicle.cost_of(legs + leg(vehicle, previous, vehicle.end).cost);
}

Cost Instance::wished_cost(int type, std::span<const int> route) const {
  const bool has_wishes = rules_.get<ChangeCost>().used() || rules_.get<Compactness>().used() ||
                          rules_.get<Balancing>().used();
  if (!has_wishes || route.empty()) return 0;
  ScheduledRoute scheduled(*this, type);
  if (!scheduled.assign(route)) return 0;
  const Rules::State& state = scheduled.state();
  return std::get<ChangeCost::State>(state).charge + std::get<Compactness::State>(state).charge +
         std::get<Balancing::State>(state).charge;
}

Load Instance::load(std::span<const int> route) const {
  Load total = 0;
  for (const int stop : route) total += cargo().demand(stop);
  return total;
}

bool Instance::segments_fit(const VehicleType& type, std::span<const int> route) const {
  prefetch(type, route);
  Segment done = type.leaving();
  int previous = type.start;
  for (const int stop : route) {
    const Length travel = scale_.timed ? leg(type, std::exchange(previous, stop), stop).time : 0;
    if (!in_time(done, travel, segment(type, stop))) return false;
    done = join(done, travel, segment(type, stop));
    if (done.load > type.capacity) return false;
  }
  return !scale_.timed || in_time(done, leg(type, previous, type.end).time, type.returning());
}

bool Instance::feasible(int type, std::span<const int> route) const {
  if (segments_suffice()) return route.empty() || segments_fit(types_[type], route);
  return ScheduledRoute(*this, type).assign(route);
}

bool Instance::suits(int type, int stop) const {
  const VehicleType& vehicle = types_[type];
  const auto may_serve = [&](int node) {
    const Segment own = segment(vehicle, node);
    return rules_.allows(type, node) && own.load <= vehicle.capacity &&
           own.earliest_departure <= vehicle.shift.closes &&
           vehicle.shift.opens <= own.latest_arrival;
  };
  const int partner = shipments().partner_of(stop);
  return may_serve(stop) && (partner == 0 || may_serve(partner));
}

Route Instance::alone(int stop) const {
  if (const int pickup = shipments().pickup_of(stop); pickup != 0) return {pickup, stop};
  if (const int delivery = shipments().delivery_of(stop); delivery != 0) return {stop, delivery};
  return {stop};
}

Route Instance::alone(int type, int stop) const {
  Route route = alone(stop);
  mend(type, route);
  return route;
}

void Instance::mend(int type, Route& route) const {
  if (has_reloads()) rules_.get<Trips>().mend(type, locks().locked(type), route);
}

int Instance::first_stop(const Route& route) const {
  return *std::ranges::find_if(route, [this](int node) { return is_stop(node); });
}

std::vector<int> Instance::stops_of(const Solution& solution) const {
  std::vector<int> stops = solution.nodes();
  if (has_reloads()) std::erase_if(stops, [this](int node) { return !is_stop(node); });
  if (choices().used()) {
    for (int& stop : stops) stop = choices().lead_of(stop);
  }
  return stops;
}

Score Instance::score(const Solution& solution) const {
  Score total;
  for (const int stop : solution.unserved) total = total + penalty(stop);
  for (int route = 0; route < solution.size(); ++route) {
    total.cost += cost(solution.types[route], solution.routes[route]);
  }
  return total;
}

PlanSummary Instance::summary(const Solution& solution) const {
  PlanSummary summary{score(solution), solution.size(), static_cast<int>(solution.unserved.size())};
  for (int route = 0; route < solution.size(); ++route) {
    summary.wished += wished_cost(solution.types[route], solution.routes[route]);
  }
  return summary;
}

double Instance::user_cost(Score score) const {
  return static_cast<double>(score.cost) / tariff_.cost_scale + service_cost_;
}

}  // namespace parcelate
