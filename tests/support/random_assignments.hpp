#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "support/random_day.hpp"

namespace parcelate::test {

/// Adds the rules of who serves what to a problem with a fleet. It leaves the locked steps
/// possible.
class AssignmentMaker {
 public:
  AssignmentMaker(Problem problem, double richness, std::uint64_t seed)
      : problem_(std::move(problem)),
        richness_(richness),
        random_(seed * 31 + 7),
        shipment_of_(shipments_by_stop(problem_)),
        locked_by_(locking_vehicles(problem_)) {
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      if (shipment_of_[stop] == kNoPartner && locked_by_[stop] < 0) jobs_.push_back(stop);
    }
  }

  Problem make() && {
    add_vehicles();
    add_goods();
    for (const Relation::Kind kind : {Relation::Kind::same_vehicle, Relation::Kind::sequence,
                                      Relation::Kind::different_vehicles, Relation::Kind::one_of}) {
      if (random_.chance(richness_)) add_relations(kind);
    }
    return std::move(problem_);
  }

 private:
  [[nodiscard]] int vehicles() const { return static_cast<int>(problem_.fleet.size()); }

  /// `change` gets the details of a job, or those of a pickup, which its delivery then takes over.
  void for_some_requests(double share, const auto& change) {
    if (!random_.chance(richness_)) return;
    for (const int job : jobs_) {
      if (random_.chance(share)) change(problem_.details[job]);
    }
    for (const Shipment& shipment : problem_.shipments) {
      if (locked_by_[shipment.pickup] >= 0 || !random_.chance(share)) continue;
      StopDetails& pickup = problem_.details[shipment.pickup];
      change(pickup);
      problem_.details[shipment.delivery].only_vehicles = pickup.only_vehicles;
      problem_.details[shipment.delivery].goods = pickup.goods;
    }
  }

  void add_vehicles() {
    for_some_requests(0.3, [this](StopDetails& details) {
      std::vector<int>& only = details.only_vehicles.emplace();
      for (int vehicle = 0; vehicle < vehicles(); ++vehicle) {
        if (random_.chance(0.6)) only.push_back(vehicle);
      }
    });
    for_some_requests(0.6, [this](StopDetails& details) {
      details.preferred_vehicle = random_.below(vehicles());
      details.other_vehicle_cost = random_.between(0, 80);
    });
  }

  void add_goods() {
    for_some_requests(0.6, [this](StopDetails& details) {
      problem_.incompatible_goods = {{"0", "1"}, {"1", "2"}};
      details.goods = std::to_string(random_.below(4));
    });
  }

  /// Relations of one kind share no stop, so that sequences cannot contradict each other.
  void add_relations(Relation::Kind kind) {
    random_.shuffle(std::span(jobs_));
    std::span<const int> left = jobs_;
    for (std::size_t count = 1 + left.size() / 8; count > 0 && left.size() > 1; --count) {
      const auto stops = left.first(std::min<std::size_t>(random_.between(2, 3), left.size()));
      left = left.subspan(stops.size());
      Relation& relation =
          problem_.relations.emplace_back(Relation{kind, {stops.begin(), stops.end()}});
      if (kind == Relation::Kind::same_vehicle) add_locked_stop(relation);
      if (kind != Relation::Kind::one_of) continue;
      // The enumeration counts the served stop's own worth.
      for (const int stop : stops) {
        problem_.details[stop].priority = problem_.details[stops.front()].priority;
        problem_.details[stop].prize = problem_.details[stops.front()].prize;
      }
    }
  }

  void add_locked_stop(Relation& relation) {
    const Vehicle& vehicle = problem_.fleet[random_.below(vehicles())];
    if (vehicle.locked > 0 && shipment_of_[vehicle.steps.front()] == kNoPartner) {
      relation.stops.push_back(vehicle.steps.front());
    }
  }

  Problem problem_;
  double richness_;
  Random random_;
  std::vector<int> shipment_of_;
  std::vector<int> locked_by_;
  /// Those that are not locked.
  std::vector<int> jobs_;
};

/// Each rule is used with the chance `richness`.
inline Problem with_assignments(Problem problem, double richness, std::uint64_t seed) {
  return AssignmentMaker(std::move(problem), richness, seed).make();
}

}  // namespace parcelate::test
