#include "check/past/open_day.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "check/past/divided_day.hpp"
#include "check/reasons/reasons.hpp"
#include "check/timetable.hpp"
#include "check/wording.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::replan {
namespace {

/// Such as "; its goods are on board vehicle 3". Empty if they have never been loaded.
std::string whereabouts(const History& history, int stop) {
  const Problem& problem = history.problem();
  const Holding& holding = history.holding(stop);
  if (holding.vehicle == kNoVehicle) return "";
  const std::string vehicle = vehicle_id(problem, holding.vehicle);
  if (holding.returned_to) return fmt::format("; vehicle {} takes its goods back", vehicle);
  return fmt::format("; its goods are on board vehicle {}{}", vehicle,
                     history.is_stranded(stop) ? ", which is out of service" : "");
}

std::optional<Reason> reason_by_status(const History& history, int stop) {
  const Problem& problem = history.problem();
  const Status own = status_of(problem, stop);
  if (own == Status::cancelled) return Reason{Reason::Kind::cancelled, "cancelled"};
  if (own == Status::failed) return Reason{Reason::Kind::failed, "failed"};
  if (own == Status::done) return Reason{Reason::Kind::done, "done already"};
  const Shipment* shipment = history.cargo().shipment_at(stop);
  if (shipment == nullptr) return std::nullopt;
  const bool is_pickup = stop == shipment->pickup;
  const int partner = is_pickup ? shipment->delivery : shipment->pickup;
  const std::string name = is_pickup ? "its delivery" : "its pickup";
  const Status other = status_of(problem, partner);
  if (other == Status::cancelled && history.server_of(partner) == kNoVehicle) {
    return Reason{Reason::Kind::cancelled, name + " is cancelled"};
  }
  if (other == Status::failed) return Reason{Reason::Kind::failed, name + " failed"};
  if (is_pickup && (other == Status::done || history.server_of(partner) != kNoVehicle)) {
    return Reason{Reason::Kind::done, "its delivery is done already"};
  }
  if (other != Status::done || history.server_of(partner) != kNoVehicle) return std::nullopt;
  return Reason{Reason::Kind::no_vehicle, "its pickup is done, but by no vehicle of the plan"};
}

bool has_no_time_left(const Problem& problem, const Vehicle& vehicle, double now) {
  return now > checker::departure_window(problem, vehicle).latest ||
         now > checker::deadline_of(problem, vehicle);
}

void add_errands(const Errands& errands, int vehicle, Route& route,
                 std::vector<Collection>& collections) {
  bool was_collecting = false;
  for (const auto& [stop, collects] : errands) {
    if (collects && !was_collecting) {
      collections.push_back({vehicle, static_cast<int>(route.size())});
    }
    (collects ? collections.back().collects : route).push_back(stop);
    was_collecting = collects;
  }
}

}  // namespace

OpenDay::OpenDay(const History& history, std::vector<Errands> errands)
    : history_(history), problem_(history.problem()), errands_(std::move(errands)) {
  leave_out_what_is_over();
  for (const Relation& relation : problem_.relations) bind_to_the_past(relation);
  for (const Relation& relation : problem_.relations) keep_collected_alternative(relation);
  halt_idle_vehicles();
  rest_.emplace(history_, scope_);
  halt_late_vehicles();
}

void OpenDay::leave_out(int stop, Reason reason) {
  if (scope_.supplies[stop] == Supply::left_out) return;
  scope_.supplies[stop] = Supply::left_out;
  reasons_.emplace(stop, std::move(reason));
}

void OpenDay::leave_out_what_is_over() {
  scope_.supplies.assign(problem_.stops.size(), Supply::left_out);
  for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
    if (history_.server_of(stop) != kNoVehicle) continue;
    scope_.supplies[stop] = supply_of(history_, stop);
    if (std::optional<Reason> reason = reason_by_status(history_, stop)) {
      reason->message += whereabouts(history_, stop);
      leave_out(stop, std::move(*reason));
    }
  }
}

void OpenDay::bind_to_the_past(const Relation& relation) {
  for (auto served = relation.stops.begin(); served != relation.stops.end(); ++served) {
    const bool has_vehicle = history_.server_of(*served) != kNoVehicle;
    if (!has_vehicle && status_of(problem_, *served) != Status::done) continue;
    const std::string name = "stop " + stop_id(problem_, *served);
    for (auto stop = relation.stops.begin(); stop != relation.stops.end(); ++stop) {
      if (relation.kind == Relation::Kind::one_of) {
        leave_out(*stop, {Reason::Kind::alternative, name + " is served in its place"});
      } else if (relation.kind == Relation::Kind::sequence && stop < served && has_vehicle) {
        leave_out(*stop, {Reason::Kind::relation,
                          fmt::format("it must come before {}, which is served already{}", name,
                                      whereabouts(history_, *stop))});
      } else if (has_vehicle && scope_.supplies[*stop] != Supply::left_out) {
        narrow(*stop, *served, relation.kind != Relation::Kind::different_vehicles);
      }
    }
  }
}

/// The search chooses only among plain jobs, so one whose goods change vehicle stays the choice.
void OpenDay::keep_collected_alternative(const Relation& relation) {
  const auto chosen = std::ranges::find_if(relation.stops, [this](int stop) {
    return scope_.supplies[stop] == Supply::stranded || scope_.supplies[stop] == Supply::riding;
  });
  if (relation.kind != Relation::Kind::one_of || chosen == relation.stops.end()) return;
  for (const int stop : relation.stops) {
    if (stop == *chosen) continue;
    leave_out(stop, {Reason::Kind::alternative,
                     fmt::format("the goods for stop {} are on their way in its place",
                                 stop_id(problem_, *chosen))});
  }
}

void OpenDay::narrow(int stop, int other, bool shares_a_vehicle) {
  const auto [entry, is_new] = scope_.only_vehicles.try_emplace(stop);
  std::vector<int>& vehicles = entry->second;
  for (int vehicle = 0; is_new && vehicle < history_.vehicles(); ++vehicle) {
    if (checker::admits(problem_, stop, vehicle)) vehicles.push_back(vehicle);
  }
  std::erase_if(vehicles, [&](int vehicle) {
    return (vehicle == history_.server_of(other)) != shares_a_vehicle;
  });
  tied_to_[stop] = other;
}

/// Where the problem only counts its vehicles, those that have left are among them.
void OpenDay::halt_idle_vehicles() {
  int spare = problem_.fleet.empty() ? problem_.vehicles.value_or(history_.vehicles())
                                     : history_.vehicles();
  for (const VehiclePast& past : history_.past().vehicles) {
    if (!past.steps.empty() || past.out_of_service) --spare;
  }
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    const Standing& standing = history_.standing(vehicle);
    const bool is_over = !standing.has_left() && !standing.out_of_service &&
                         (spare-- <= 0 || has_no_time_left(problem_, history_.vehicle(vehicle),
                                                           history_.past().now));
    scope_.halted.push_back(standing.out_of_service || is_over);
  }
}

void OpenDay::halt_late_vehicles() {
  const Problem& rest = this->rest().problem();
  const Plan planned = start();
  Plan bare = planned;
  for (std::size_t route = 0; route < bare.routes.size(); ++route) {
    bare.routes[route] = rest.fleet[bare.vehicles[route]].steps;
  }
  prefetch_legs(rest, planned);
  prefetch_legs(rest, bare);
  const checker::Cargo cargo(rest);
  const checker::Wording wording(rest, cargo, checker::Wording::Figures::everyday);
  std::map<int, std::string> late;
  for (std::size_t route = 0; route < bare.routes.size(); ++route) {
    const int index = bare.vehicles[route];
    if (!history_.standing(index).has_left()) continue;
    const Vehicle& vehicle = rest.fleet[index];
    const auto breaches = [&](const Plan& plan) {
      return breaches_of(rest, cargo, journey_of(rest, cargo, vehicle, plan.routes[route]));
    };
    const std::vector<checker::Breach> at_least = breaches(bare);
    if (at_least.empty() || breaches(planned).empty()) continue;
    late[index] = wording.describe(at_least.front(), vehicle);
  }
  halt(late);
}

void OpenDay::halt(const std::map<int, std::string>& vehicles) {
  if (vehicles.empty()) return;
  for (const auto& [vehicle, cause] : vehicles) {
    scope_.halted[vehicle] = true;
    if (history_.standing(vehicle).is_done) continue;
    notices_.push_back(fmt::format("vehicle {} gets no further stop: even without one, it {}",
                                   vehicle_id(problem_, vehicle), cause));
  }
  for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
    const Holding& holding = history_.holding(stop);
    const auto halted = holding.is_on_board() ? vehicles.find(holding.vehicle) : vehicles.end();
    if (halted == vehicles.end()) continue;
    leave_out(stop, {Reason::Kind::too_far,
                     fmt::format("beyond a limit: its goods are on board vehicle {}, and even with "
                                 "no further stop, that {}",
                                 vehicle_id(problem_, holding.vehicle), halted->second)});
  }
  rest_.emplace(history_, scope_);
}

bool OpenDay::give_up_what_is_left(const Plan& plan) {
  bool is_any_left = false;
  for (auto& [stop, reason] : reasons_in(plan)) {
    if (scope_.supplies[stop] != Supply::on_board && scope_.supplies[stop] != Supply::riding) {
      continue;
    }
    leave_out(stop, std::move(reason));
    is_any_left = true;
  }
  if (!is_any_left) return false;
  std::ranges::fill(errands_, Errands());
  for (int route = 0; route < std::ssize(plan.routes); ++route) {
    errands_[vehicle_of(plan, route)] = rest().errands_of(plan.routes[route]);
  }
  rest_.emplace(history_, scope_);
  halt_late_vehicles();
  return true;
}

Plan OpenDay::start() const {
  Plan plan;
  for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
    Route route = rest().route_of(vehicle, errands_[vehicle]);
    if (!serves_a_stop(rest().problem(), route)) continue;
    plan.routes.push_back(std::move(route));
    plan.vehicles.push_back(vehicle);
  }
  return plan;
}

void OpenDay::gather_collections(Plan& plan) const {
  const Problem& problem = rest().problem();
  const checker::Cargo cargo(problem);
  const auto source_of = [this](int index) {
    return rest().is_collection(index) ? history_.holding(rest().subject_of(index)).vehicle
                                       : kNoVehicle;
  };
  for (int number = 0; number < std::ssize(plan.routes); ++number) {
    Route& route = plan.routes[number];
    const Vehicle& vehicle = problem.fleet[vehicle_of(plan, number)];
    for (int at = 0; at < std::ssize(route); ++at) {
      const int source = source_of(route[at]);
      if (source == kNoRoute || (at > 0 && source_of(route[at - 1]) == source)) continue;
      Route gathered = route;
      std::stable_partition(gathered.begin() + at, gathered.end(),
                            [&](int index) { return source_of(index) == source; });
      if (gathered == route) continue;
      const checker::Journey journey = journey_of(problem, cargo, vehicle, gathered);
      const double cost = cost_of(journey_of(problem, cargo, vehicle, route));
      if (!breaches_of(problem, cargo, journey).empty() ||
          checker::exceeds(cost_of(journey), cost, journey.terms())) {
        continue;
      }
      route = std::move(gathered);
      if (number < std::ssize(plan.stated_times)) plan.stated_times[number].clear();
    }
  }
}

std::map<int, Reason> OpenDay::reasons_in(const Plan& plan) const {
  std::map<int, Reason> reasons;
  for (std::size_t at = 0; at < std::min(plan.unserved.size(), plan.reasons.size()); ++at) {
    const int stop = rest().subject_of(plan.unserved[at]);
    if (rest().index_of(stop) != plan.unserved[at]) continue;
    reasons.emplace(stop, in_the_whole_day(stop, plan.reasons[at]));
  }
  return reasons;
}

/// The rest's own words would be about the rules that stand in for the past.
Reason OpenDay::in_the_whole_day(int stop, Reason reason) const {
  const auto tied = tied_to_.find(stop);
  const bool lacks_a_vehicle =
      reason.kind == Reason::Kind::skills || reason.kind == Reason::Kind::depot;
  const double closing = windows_of(rest().problem(), rest().index_of(stop)).back().latest;
  if (tied != tied_to_.end() && reason.kind != Reason::Kind::alternative) {
    reason.message = fmt::format(
        "it is in a relation with stop {}, which vehicle {} has served{}",
        stop_id(problem_, tied->second), vehicle_id(problem_, history_.server_of(tied->second)),
        lacks_a_vehicle ? ", and no vehicle that this leaves can take it" : "; " + reason.message);
    reason.kind = Reason::Kind::relation;
  } else if (reason.kind == Reason::Kind::window &&
             closing < windows_of(problem_, stop).back().latest) {
    reason = {Reason::Kind::ride_time,
              "too long a ride: it has been picked up, and cannot be delivered within its limit"};
  } else if (lacks_a_vehicle && scope_.supplies[stop] == Supply::on_board) {
    reason = {Reason::Kind::skills, "the only vehicle that has its goods may not serve it"};
  } else if (reason.kind == Reason::Kind::skills &&
             std::ranges::find(scope_.halted, true) != scope_.halted.end()) {
    reason.message += " (vehicles that are out of service or out of time take nothing new)";
  }
  reason.message += whereabouts(history_, stop);
  return reason;
}

void OpenDay::add_route(int vehicle, const Plan& plan, int number, Plan& whole) const {
  const Standing& standing = history_.standing(vehicle);
  Route route = standing.route();
  std::vector<Step> times;
  if (number != kNoRoute) {
    const Errands errands = rest().errands_of(plan.routes[number]);
    add_errands(errands, vehicle, route, whole.collections);
    const std::span<const Step> stated = stated_times_of(plan, number);
    if (!stated.empty() && !errands.empty()) times = rest().joined(vehicle, stated);
  }
  // Without a fleet, only its place among the routes tells a vehicle.
  if (route.empty() && !standing.has_left() && !(problem_.fleet.empty() && problem_.now)) return;
  whole.routes.push_back(std::move(route));
  whole.stated_times.push_back(std::move(times));
  if (!problem_.fleet.empty()) whole.vehicles.push_back(vehicle);
}

Plan OpenDay::whole(const Plan& plan) const {
  Plan whole{.phases = plan.phases, .iterations = plan.iterations, .trace = plan.trace};
  if (problem_.now) whole.past = history_.past();
  const std::vector<int> routes = routes_by_vehicle(rest().problem(), plan, history_.vehicles());
  int in_use = history_.vehicles();
  while (in_use > 0 && routes[in_use - 1] == kNoRoute &&
         !history_.standing(in_use - 1).has_left()) {
    --in_use;
  }
  for (int vehicle = 0; vehicle < in_use; ++vehicle) {
    add_route(vehicle, plan, routes[vehicle], whole);
  }
  if (std::ranges::all_of(whole.stated_times, &std::vector<Step>::empty)) {
    whole.stated_times.clear();
  }
  std::map<int, Reason> reasons = reasons_;
  reasons.merge(reasons_in(plan));
  for (const int index : plan.unserved) reasons.try_emplace(rest().subject_of(index));
  for (auto& [stop, reason] : reasons) {
    whole.unserved.push_back(stop);
    whole.reasons.push_back(std::move(reason));
  }
  if (plan.reasons.size() != plan.unserved.size()) whole.reasons.clear();
  return whole;
}

std::vector<Reason> explain_after_the_past(const Problem& problem, const Plan& plan) {
  const History history(problem, past_of(problem, plan), vehicles_to_plan_with(problem, plan));
  const OpenDay day(history, errands_in(history, plan));
  const Problem& rest = day.rest().problem();
  Plan part = day.start();
  std::vector<bool> is_served(rest.stops.size());
  for (const Route& route : part.routes) {
    for (const int stop : route) is_served[stop] = true;
  }
  for (int stop = rest.depots; stop < std::ssize(rest.stops); ++stop) {
    if (!is_served[stop]) part.unserved.push_back(stop);
  }
  part.reasons = explain_unserved(rest, part);
  const Plan whole = day.whole(part);
  std::vector<Reason> reasons;
  for (const int stop : plan.unserved) {
    const auto found = std::ranges::lower_bound(whole.unserved, stop);
    const bool is_known = found != whole.unserved.end() && *found == stop;
    reasons.push_back(is_known ? whole.reasons[found - whole.unserved.begin()]
                               : Reason{Reason::Kind::crowded_out, "the plan leaves it out"});
  }
  return reasons;
}

int vehicles_to_plan_with(const Problem& problem, const Plan& plan) {
  const auto routes = static_cast<int>(plan.routes.size());
  return std::max(routes, std::min(problem.vehicles.value_or(routes + stop_count(problem)),
                                   routes + stop_count(problem)));
}

}  // namespace parcelate::replan
