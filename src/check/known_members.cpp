// A member that neither the search nor the checker reads would be a rule that is silently ignored.
// So these bindings stop compiling when a struct gains one. Name it here once the checker keeps it,
// also when planning again; docs/adding-a-rule.md has the steps.

#include "parcelate/problem.hpp"

namespace parcelate::checker {
namespace {

[[maybe_unused]] void name_all_members(const Vehicle& vehicle) {
  [[maybe_unused]] const auto& [id, description, type, start, end, shift, capacity, skills,
                                allowed_stops, profile, speed_factor, rates, max_stops,
                                max_travel_time, max_distance, max_working_time, breaks, steps,
                                locked, max_trips, reload_time, reload_at, deliveries_first,
                                needs_delivery, regular_time, driving_break, out_of_service] =
      vehicle;
}

[[maybe_unused]] void name_all_members(const StopDetails& details) {
  [[maybe_unused]] const auto& [id, description, notes, location, demand, pickup, windows, setup,
                                setup_per_type, service_per_type, skills, priority, prize, release,
                                depot, due, per_late_time, unplaced, only_vehicles,
                                preferred_vehicle, other_vehicle_cost, goods, status, done_at] =
      details;
}

[[maybe_unused]] void name_all_members(const Shipment& shipment) {
  [[maybe_unused]] const auto& [pickup, delivery, amount, max_ride_time] = shipment;
}

}  // namespace
}  // namespace parcelate::checker
