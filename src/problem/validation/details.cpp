#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/stop_roles.hpp"
#include "problem/validate.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

bool has_own_load(const Problem& problem, int stop) {
  const auto is_some = [](double amount) { return amount != 0; };
  return std::ranges::any_of(demand_of(problem, stop), is_some) ||
         std::ranges::any_of(details_of(problem, stop).pickup, is_some);
}

void validate_details_of(const Problem& problem, int stop) {
  const StopDetails& details = problem.details[stop];
  const FieldChecker fields = FieldChecker::stop(problem, stop);
  if (!details.notes.empty() && details.notes.size() != problem.note_headers.size()) {
    fields.refuse(fmt::format("has {} notes, but there are {} note headers", details.notes.size(),
                              problem.note_headers.size()));
  }
  if (details.location) fields.require("location", *details.location, allowed::kIndex);
  fields.require_load("demand", details.demand, allowed::kAmount);
  fields.require_load("pickup", details.pickup, allowed::kAmount);
  fields.require_windows("window", details.windows);
  fields.require("setup time", details.setup, allowed::kAmount);
  for (const auto& [type, setup] : details.setup_per_type) {
    fields.require("setup time per type", setup, allowed::kAmount);
  }
  for (const auto& [type, service] : details.service_per_type) {
    fields.require("service time per type", service, allowed::kAmount);
  }
  fields.require("priority", details.priority, allowed::kPriority);
  fields.require("prize", details.prize, allowed::kAmount);
  if (details.prize > 0 && details.priority > 0) {
    fields.refuse("has both a prize and a priority, but may have only one");
  }
  fields.require("release time", details.release, allowed::kAmount);
  fields.require("due time", details.due, allowed::kLimit);
  fields.require("cost of lateness", details.per_late_time, allowed::kAmount);
  if (details.depot) fields.require_depot("has its goods", problem, *details.depot);
}

/// A stop's details override its own demand and window. If the two could differ, a change to the
/// stop alone would be silently ignored.
void require_agreement(const Problem& problem, int index) {
  const Stop& stop = problem.stops[index];
  const StopDetails& details = problem.details[index];
  if (!details.demand.empty() && stop.demand != 0 && stop.demand != details.demand.front()) {
    FieldChecker::stop(problem, index)
        .refuse(fmt::format("has a demand of {}, but of {} in its details", stop.demand,
                            details.demand.front()));
  }
  const auto is_window = [&stop](double earliest, double latest) {
    return stop.window.earliest == earliest && stop.window.latest == latest;
  };
  if (details.windows.empty() || is_window(0, kNoLimit) ||
      is_window(details.windows.front().earliest, details.windows.back().latest)) {
    return;
  }
  FieldChecker::stop(problem, index)
      .refuse("has a window that differs from the windows in its details");
}

void validate_depot_details(const Problem& problem, int depot) {
  const StopDetails& details = problem.details[depot];
  const auto forbid = [&](bool has, std::string_view what) {
    if (has)
      FieldChecker::stop(problem, depot).refuse(fmt::format("is a depot, so cannot have {}", what));
  };
  forbid(has_own_load(problem, depot), "a demand or a pickup");
  forbid(!details.windows.empty(), "a list of windows");
  forbid(details.setup != 0 || !details.setup_per_type.empty(), "a setup time");
  forbid(!details.service_per_type.empty(), "a service time");
  forbid(!details.skills.empty(), "skills");
  forbid(details.priority != 0 || details.prize != 0, "a priority or a prize");
  forbid(details.release != 0 || details.depot, "a release time or a depot");
  forbid(details.due != kNoLimit || details.per_late_time != 0, "a due time");
  forbid(!details.unplaced.empty(), "an unknown place");
}

void validate_shipments(const Problem& problem) {
  std::vector<bool> shipped(problem.stops.size());
  for (int index = 0; index < std::ssize(problem.shipments); ++index) {
    const Shipment& shipment = problem.shipments[index];
    const FieldChecker fields("shipment", "", index + 1);
    fields.require_stop("its pickup", problem, shipment.pickup);
    fields.require_stop("its delivery", problem, shipment.delivery);
    if (shipment.pickup == shipment.delivery) fields.refuse("has one stop as pickup and delivery");
    fields.require_load("amount", shipment.amount, allowed::kAmount);
    fields.require("max_ride_time", shipment.max_ride_time, allowed::kLimit);
    for (const int stop : {shipment.pickup, shipment.delivery}) {
      const FieldChecker end = FieldChecker::stop(problem, stop);
      if (shipped[stop]) end.refuse("is in more than one shipment");
      shipped[stop] = true;
      if (details_of(problem, stop).prize > 0)
        end.refuse("is in a shipment, so cannot have a prize");
      if (has_own_load(problem, stop)) {
        end.refuse("is in a shipment, so cannot have a demand or a pickup of its own");
      }
      if (details_of(problem, stop).release > 0 || details_of(problem, stop).depot) {
        end.refuse("is in a shipment, so cannot have a release time or a depot");
      }
    }
  }
}

}  // namespace

void validate_ids(const Problem& problem) {
  const auto lacks_id = [](const StopDetails& details) { return details.id.empty(); };
  if (is_rest_of_day(problem) || std::ranges::all_of(problem.details, lacks_id)) return;
  const std::vector<StopRole> roles = stop_roles(problem);
  const auto key_of = [&](int stop) {
    return static_cast<char>(roles[stop]) + stop_id(problem, stop);
  };
  std::vector<std::pair<std::size_t, int>> hashed;
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    hashed.emplace_back(std::hash<std::string>()(key_of(stop)), stop);
  }
  std::ranges::sort(hashed);
  const auto twin = std::ranges::adjacent_find(hashed, [&](const auto& one, const auto& other) {
    return one.first == other.first && key_of(one.second) == key_of(other.second);
  });
  if (twin != hashed.end()) refuse_shared_id(problem, twin[0].second, twin[1].second);
}

void refuse_shared_id(const Problem& problem, int first, int second) {
  FieldChecker::stop(problem, first)
      .refuse(fmt::format("is in the problem twice, at the indices {} and {}", first, second));
}

void validate_details(const Problem& problem) {
  for (int stop = 0; stop < std::ssize(problem.details); ++stop) {
    validate_details_of(problem, stop);
    if (stop < problem.depots) validate_depot_details(problem, stop);
    require_agreement(problem, stop);
  }
  validate_shipments(problem);
}

}  // namespace parcelate
