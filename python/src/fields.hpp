#pragma once

#include <concepts>
#include <string_view>
#include <type_traits>

#include "parcelate/parcelate.hpp"

/// Lists the members of the public structs, for conversion and pickling. The structured bindings
/// stop compiling when a struct gains a member, so that none is lost on the way. A change to a
/// part of `Problem` also needs a new version in pickle.cpp.
namespace parcelate::python {

template <class Record, class Wanted>
concept Is = std::same_as<std::remove_const_t<Record>, Wanted>;

/// The name of the Python class that stands for a struct, if there is one.
template <class Record>
inline constexpr const char* kClassName = nullptr;

template <class Record>
concept HasClass = (kClassName<Record> != nullptr);

template <class Value>
concept Arithmetic = std::is_arithmetic_v<Value>;

/// Calls `visit(name, member)` for each. `names` has a comma and a blank between two names.
template <class Visit, class... Members>
void visit_named(Visit& visit, std::string_view names, Members&... members) {
  const auto next_name = [&names] {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(name.size() == names.size() ? name.size() : name.size() + 2);
    return name;
  };
  (visit(next_name(), members), ...);
}

#define PARCELATE_FIELDS(Record, ...)                    \
  void for_fields(Is<Record> auto& record, auto visit) { \
    auto& [__VA_ARGS__] = record;                        \
    visit_named(visit, #__VA_ARGS__, __VA_ARGS__);       \
  }

#define PARCELATE_CLASS(Record, ...)                         \
  template <>                                                \
  inline constexpr const char* kClassName<Record> = #Record; \
  PARCELATE_FIELDS(Record, __VA_ARGS__)

PARCELATE_FIELDS(Point, x, y)
PARCELATE_FIELDS(TimeWindow, earliest, latest)
PARCELATE_FIELDS(StopDetails, id, description, notes, location, demand, pickup, windows, setup,
                 setup_per_type, service_per_type, skills, priority, prize, release, depot, due,
                 per_late_time, unplaced, only_vehicles, preferred_vehicle, other_vehicle_cost,
                 goods, status, done_at)
PARCELATE_CLASS(Shipment, pickup, delivery, amount, max_ride_time)
PARCELATE_CLASS(Break, id, description, windows, duration, max_load, skip_if_done)
PARCELATE_CLASS(DrivingBreak, after, duration, driven)
PARCELATE_CLASS(Rates, fixed, per_distance, per_travel_time, per_service_time, per_working_time,
                per_overtime)
PARCELATE_CLASS(Vehicle, id, description, type, start, end, shift, capacity, skills, allowed_stops,
                profile, speed_factor, rates, max_stops, max_travel_time, max_distance,
                max_working_time, breaks, steps, locked, max_trips, reload_time, reload_at,
                deliveries_first, needs_delivery, regular_time, driving_break, out_of_service)
PARCELATE_CLASS(Relation, kind, stops)
PARCELATE_CLASS(Wishes, balance, balance_strength, compact, change_cost)
PARCELATE_CLASS(Traffic, start, factor)
PARCELATE_FIELDS(Period, start, durations)
PARCELATE_FIELDS(Profile, name, locations, durations, distances, costs, periods)
PARCELATE_CLASS(Geography, speed, detour)
PARCELATE_FIELDS(Problem, name, stops, matrix, has_positions, capacity, vehicles, round, depots,
                 details, note_headers, shipments, fleet, profiles, geography, roads,
                 optional_stops, load_names, warnings, traffic, incompatible_goods, relations,
                 wishes, now, internal)

PARCELATE_CLASS(Phase, name, seconds, cost)
PARCELATE_CLASS(Progress, seconds, iterations, cost, routes, unserved)
PARCELATE_CLASS(Reason, kind, message)
PARCELATE_CLASS(VehiclePast, vehicle, steps, out_of_service)
PARCELATE_CLASS(Past, now, vehicles)
PARCELATE_CLASS(Collection, vehicle, position, collects)
PARCELATE_FIELDS(Plan, routes, unserved, cost, phases, iterations, vehicles, reasons, trace,
                 unknown, stated_times, changed, past, collections)
PARCELATE_CLASS(Violation, kind, route, stop, message)
PARCELATE_CLASS(Verdict, cost, violations)

}  // namespace parcelate::python
