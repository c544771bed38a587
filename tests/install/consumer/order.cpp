// Pins the order of each struct's members and of each enum's values, on which positional
// initialisers and stored numbers rely. A new one goes at the end of its list.
#include <parcelate/parcelate.hpp>
#include <string>
#include <vector>

namespace {

template <class... Members>
std::vector<const void*> addresses_of(const Members&... members) {
  return {&members...};
}

// Within `Probe` the names are the struct's members. In `by_position` they are bound to its members
// in their order, which does not compile unless the list is complete.
#define MEMBERS(Struct, ...)                                              \
  {                                                                       \
    struct Probe : Struct {                                               \
      auto by_name() const { return addresses_of(__VA_ARGS__); }          \
    } const probe{};                                                      \
    const auto by_position = [](const Struct& whole) {                    \
      const auto& [__VA_ARGS__] = whole;                                  \
      return addresses_of(__VA_ARGS__);                                   \
    };                                                                    \
    if (probe.by_name() != by_position(probe)) disordered += #Struct " "; \
  }

template <auto... Values>
constexpr bool count_from_zero() {
  int next = 0;
  return ((static_cast<int>(Values) == next++) && ...);
}

}  // namespace

namespace parcelate::surface {

static_assert(count_from_zero<Relation::Kind::same_vehicle, Relation::Kind::sequence,
                              Relation::Kind::different_vehicles, Relation::Kind::one_of>());
static_assert(
    count_from_zero<Rounding::dimacs, Rounding::nearest, Rounding::exact, Rounding::none>());
static_assert(count_from_zero<Status::planned, Status::done, Status::failed, Status::cancelled>());
static_assert(count_from_zero<Balance::none, Balance::hours, Balance::stops, Balance::load,
                              Balance::distance>());
static_assert(
    count_from_zero<Reason::Kind::no_vehicle, Reason::Kind::skills, Reason::Kind::too_large,
                    Reason::Kind::unreachable, Reason::Kind::window, Reason::Kind::too_far,
                    Reason::Kind::crowded_out, Reason::Kind::not_worth_it, Reason::Kind::depot,
                    Reason::Kind::ride_time, Reason::Kind::relation, Reason::Kind::alternative,
                    Reason::Kind::cancelled, Reason::Kind::failed, Reason::Kind::done>());
static_assert(count_from_zero<Step::Kind::start, Step::Kind::stop, Step::Kind::rest,
                              Step::Kind::end, Step::Kind::reload, Step::Kind::driving_break,
                              Step::Kind::collect, Step::Kind::visit>());
static_assert(count_from_zero<Step::State::planned, Step::State::under_way, Step::State::past>());
static_assert(
    count_from_zero<Violation::Kind::unknown_stop, Violation::Kind::repeated_stop,
                    Violation::Kind::unserved_stop, Violation::Kind::capacity,
                    Violation::Kind::late, Violation::Kind::fleet, Violation::Kind::cost,
                    Violation::Kind::skills, Violation::Kind::shipment, Violation::Kind::limit,
                    Violation::Kind::rest, Violation::Kind::locked, Violation::Kind::unreachable,
                    Violation::Kind::trip, Violation::Kind::ride_time, Violation::Kind::goods,
                    Violation::Kind::relation, Violation::Kind::past>());
static_assert(count_from_zero<Preset::standard, Preset::paper>());
static_assert(count_from_zero<Objective::distance, Objective::vehicles>());
static_assert(count_from_zero<Metric::std, Metric::travel>());
static_assert(
    count_from_zero<Clustering::kmedoids, Clustering::fuzzy, Clustering::agglomerative>());
static_assert(count_from_zero<Linkage::single, Linkage::complete, Linkage::average>());
static_assert(count_from_zero<Descent::first, Descent::steepest>());
static_assert(count_from_zero<ClusterRule::solver, ClusterRule::fleet>());
static_assert(count_from_zero<RoadEngine::osrm, RoadEngine::valhalla, RoadEngine::ors>());

std::string structs_out_of_order() {
  std::string disordered;
  MEMBERS(Point, x, y)
  MEMBERS(TimeWindow, earliest, latest)
  MEMBERS(Stop, position, demand, service, window)
  MEMBERS(StopDetails, id, description, notes, location, demand, pickup, windows, setup,
          setup_per_type, service_per_type, skills, priority, prize, release, depot, due,
          per_late_time, unplaced, only_vehicles, preferred_vehicle, other_vehicle_cost, goods,
          status, done_at)
  MEMBERS(Shipment, pickup, delivery, amount, max_ride_time)
  MEMBERS(Break, id, description, windows, duration, max_load, skip_if_done)
  MEMBERS(DrivingBreak, after, duration, driven)
  MEMBERS(Rates, fixed, per_distance, per_travel_time, per_service_time, per_working_time,
          per_overtime)
  MEMBERS(Vehicle, id, description, type, start, end, shift, capacity, skills, allowed_stops,
          profile, speed_factor, rates, max_stops, max_travel_time, max_distance, max_working_time,
          breaks, steps, locked, max_trips, reload_time, reload_at, deliveries_first,
          needs_delivery, regular_time, driving_break, out_of_service)
  MEMBERS(Relation, kind, stops)
  MEMBERS(Wishes, balance, balance_strength, compact, change_cost)
  MEMBERS(Traffic, start, factor)
  MEMBERS(Period, start, durations)
  MEMBERS(Profile, name, locations, durations, distances, costs, periods)
  MEMBERS(Geography, speed, detour)
  MEMBERS(Problem, name, stops, matrix, has_positions, capacity, vehicles, round, depots, details,
          note_headers, shipments, fleet, profiles, geography, roads, optional_stops, load_names,
          warnings, traffic, incompatible_goods, relations, wishes, now, internal)
  MEMBERS(Phase, name, seconds, cost)
  MEMBERS(Progress, seconds, iterations, cost, routes, unserved)
  MEMBERS(Reason, kind, message)
  MEMBERS(Step, kind, index, arrival, wait, setup, service, departure, travel_time, distance, load,
          lateness, state, collects, from)
  MEMBERS(Timetable, steps, cost, lateness, working_time, overtime)
  MEMBERS(VehiclePast, vehicle, steps, out_of_service)
  MEMBERS(Past, now, vehicles)
  MEMBERS(Collection, vehicle, position, collects)
  MEMBERS(Plan, routes, unserved, cost, phases, iterations, vehicles, reasons, trace, unknown,
          stated_times, changed, past, collections)
  MEMBERS(Violation, kind, route, stop, message)
  MEMBERS(Verdict, cost, violations)
  MEMBERS(Clusters, count, cluster_of, memberships)
  MEMBERS(Parameters, metric, angle_weight, method, linkage, fuzziness, fuzzy_tolerance, clusters,
          cluster_size, routing_share, patience, improve, neighbour_metric, near_clusters,
          near_stops, membership_limit, descent)
  MEMBERS(Options, time_limit, iterations, threads, seed, preset, parameters, objective, initial,
          router, started, interrupt, on_progress, on_notice)
  MEMBERS(ReadOptions, round, speed, osrm, depot, vehicles, capacity, shift, fleet, columns,
          on_notice, strict, detour, tab, fleet_tab, more_columns, trips, reload_time, wage,
          traffic, roads, geocoder, geocoder_rate, depot_address, profile)
  MEMBERS(RoadServer, engine, url, profile)
  MEMBERS(TruckSize, profile, height, weight)
  MEMBERS(RoadSources, servers, map, trucks)
  MEMBERS(RoadOptions, interrupt, on_progress, on_notice, on_status)
  MEMBERS(routers::Subproblem, problem, routes, indices, time_limit, iterations, patience, seed)
  return disordered;
}

}  // namespace parcelate::surface
