#include "day/marks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/range.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::day {
namespace {

void set_status(const StopStatus& mark, Problem& problem) {
  problem.details[mark.stop].status = mark.status;
  problem.details[mark.stop].done_at = mark.done_at;
}

class Pins {
 public:
  Pins(Problem& problem, const Plan& plan)
      : problem_(problem),
        has_begun_(plans_again(problem, plan)),
        shipment_of_(shipments_by_stop(problem)) {}

  /// Both stops of a shipment go together.
  void pin_stop(int stop, int vehicle) {
    if (shipment_of_[stop] == kNoPartner) return keep_with(stop, vehicle);
    const Shipment& shipment = problem_.shipments[shipment_of_[stop]];
    keep_with(shipment.pickup, vehicle);
    keep_with(shipment.delivery, vehicle);
  }

  void pin_route(Route route, int index) {
    std::erase_if(route, [this](int stop) { return !is_wanted(stop); });
    // Once the day has begun, locked steps count as facts.
    has_begun_ ? keep_in_sequence(route, index) : lock(route, index);
  }

  [[nodiscard]] bool is_wanted(int stop) const {
    const Status status = problem_.details[stop].status;
    return status != Status::cancelled && status != Status::failed;
  }

 private:
  void keep_with(int stop, int vehicle) {
    StopDetails& details = problem_.details[stop];
    if (details.only_vehicles && std::ranges::count(*details.only_vehicles, vehicle) == 0) {
      throw InputError(fmt::format("stop {} is pinned to vehicle {}, which may not serve it",
                                   stop_id(problem_, stop), vehicle_id(problem_, vehicle)));
    }
    details.only_vehicles = {{vehicle}};
    // The search could otherwise leave it out, to make room for others.
    if (problem_.optional_stops || details.prize > 0) {
      details.prize = 0;
      details.priority = static_cast<int>(allowed::kPriority.high);
    }
  }

  void lock(const Route& route, int index) {
    Vehicle& vehicle = problem_.fleet[index];
    if (vehicle.locked > std::ssize(route) ||
        !std::equal(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked, route.begin())) {
      throw InputError(
          fmt::format("the pinned route of vehicle {} does not begin with its locked steps",
                      vehicle_id(problem_, index)));
    }
    std::vector<bool> is_taken(problem_.stops.size());
    for (const int stop : route) is_taken[stop] = stop >= problem_.depots;
    // A stop may be among the steps of only one vehicle.
    for (Vehicle& other : problem_.fleet) {
      other.steps.erase(std::remove_if(other.steps.begin() + other.locked, other.steps.end(),
                                       [&is_taken](int stop) { return is_taken[stop]; }),
                        other.steps.end());
    }
    vehicle.steps = route;
    vehicle.locked = static_cast<int>(route.size());
    const auto stops = static_cast<int>(std::ranges::count(is_taken, true));
    vehicle.max_stops = std::min(vehicle.max_stops.value_or(stops), stops);
  }

  void keep_in_sequence(Route route, int index) {
    std::erase_if(route, [this](int stop) { return stop < problem_.depots; });
    Relation sequence{.kind = Relation::Kind::sequence};
    for (const int stop : route) {
      pin_stop(stop, index);
      if (shipment_of_[stop] == kNoPartner) sequence.stops.push_back(stop);
    }
    if (sequence.stops.size() > 1) problem_.relations.push_back(std::move(sequence));
    std::optional<std::vector<int>>& allowed = problem_.fleet[index].allowed_stops;
    if (allowed)
      std::erase_if(route, [&](int stop) { return std::ranges::count(*allowed, stop) == 0; });
    allowed = std::move(route);
  }

  Problem& problem_;
  bool has_begun_;
  std::vector<int> shipment_of_;
};

}  // namespace

void apply_facts(const Marks& marks, Problem& problem) {
  for (const StopStatus& mark : marks.statuses) set_status(mark, problem);
  for (const int vehicle : marks.out_of_service) problem.fleet[vehicle].out_of_service = true;
  if (marks.now) problem.now = marks.now;
}

WithFacts::WithFacts(Problem& problem, const Marks& marks)
    : problem_(problem), now_before_(problem.now) {
  for (const StopStatus& mark : marks.statuses) {
    const StopDetails& details = problem.details[mark.stop];
    statuses_before_.push_back({mark.stop, details.status, details.done_at});
  }
  for (const int vehicle : marks.out_of_service) {
    if (!problem.fleet[vehicle].out_of_service) in_service_before_.push_back(vehicle);
  }
  apply_facts(marks, problem);
}

WithFacts::~WithFacts() {
  for (const StopStatus& mark : statuses_before_) set_status(mark, problem_);
  for (const int vehicle : in_service_before_) problem_.fleet[vehicle].out_of_service = false;
  problem_.now = now_before_;
}

void apply_pins(const Draft& draft, Problem& problem) {
  Pins pins(problem, draft.plan);
  std::vector<bool> is_pinned(problem.stops.size());
  for (const int stop : draft.marks.pinned_stops) is_pinned[stop] = stop >= problem.depots;
  for (int number = 0; number < std::ssize(draft.plan.routes); ++number) {
    const Route& route = draft.plan.routes[number];
    const int vehicle = vehicle_of(draft.plan, number);
    // Its orders would be stranded with it.
    if (problem.fleet[vehicle].out_of_service) continue;
    if (std::ranges::count(draft.marks.pinned_vehicles, vehicle) > 0)
      pins.pin_route(route, vehicle);
    for (const int stop : route) {
      if (is_pinned[stop] && pins.is_wanted(stop)) pins.pin_stop(stop, vehicle);
    }
  }
}

}  // namespace parcelate::day
