#include "problem/replanning/under_way.hpp"

#include <algorithm>

#include "problem/features.hpp"

namespace parcelate {

bool needs_loading(const Problem& problem, int stop) {
  const StopDetails& details = details_of(problem, stop);
  return details.depot || details.release > 0 ||
         std::ranges::any_of(demand_of(problem, stop), [](double amount) { return amount > 0; });
}

Status status_of(const Problem& problem, int stop) {
  const StopDetails& details = details_of(problem, stop);
  return details.status == Status::planned && details.done_at ? Status::done : details.status;
}

std::vector<bool> settled_stops(const Problem& problem) {
  std::vector<bool> settled(problem.stops.size());
  for (int stop = 0; stop < std::ssize(problem.details); ++stop) {
    settled[stop] = status_of(problem, stop) != Status::planned;
  }
  for (const Shipment& shipment : problem.shipments) {
    if (settled[shipment.delivery]) settled[shipment.pickup] = true;
    const Status pickup = status_of(problem, shipment.pickup);
    if (pickup == Status::failed || pickup == Status::cancelled) settled[shipment.delivery] = true;
  }
  return settled;
}

std::vector<int> without_settled(const Problem& problem, std::vector<int> stops) {
  const std::vector<bool> settled = settled_stops(problem);
  std::erase_if(stops, [&settled](int stop) { return settled[stop]; });
  return stops;
}

bool plans_again(const Problem& problem) {
  const auto is_reported = [](const StopDetails& details) {
    return details.status != Status::planned || details.done_at;
  };
  return problem.now || std::ranges::any_of(problem.details, is_reported) ||
         std::ranges::any_of(problem.fleet, &Vehicle::out_of_service);
}

}  // namespace parcelate
