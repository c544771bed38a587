#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "check/journey.hpp"
#include "check/steps.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"
#include "problem/features.hpp"

/// Planning again: a day is divided into its past, which is a fact, and a problem for the rest.
namespace parcelate::replan {

/// Where the goods of a job or of a shipment's delivery are, if they have ever been loaded.
struct Holding {
  int vehicle = kNoVehicle;
  /// Shipments, and goods that were collected, stay on board at a depot.
  bool rides = false;
  /// The depot where the vehicle has left them again.
  std::optional<int> returned_to;
  /// When they came on board, or reach that depot.
  double since = 0;

  [[nodiscard]] bool is_on_board() const { return vehicle != kNoVehicle && !returned_to; }
};

/// Where the past leaves one vehicle, and what it has used up.
struct Standing {
  /// With all their figures. They begin with a start, even if the vehicle has none.
  std::vector<Step> steps;
  bool out_of_service = false;
  int place = 0;
  /// From when it can do something new.
  double ready = 0;
  int stops = 0;
  int trips = 1;
  int breaks_taken = 0;
  /// It has gone without a break that may be skipped only on a route that ends by then.
  double must_end_by = kNoLimit;
  double driven_since_rest = 0;
  double lateness = 0;
  /// Without wage and overtime.
  double cost = 0;
  /// Of its present trip: what jobs have handed over, and the names of all goods.
  std::vector<double> picked_up;
  std::set<std::string> goods;
  /// Whether its day is over unless it gets more to do.
  bool is_done = false;

  [[nodiscard]] bool has_left() const { return !steps.empty(); }
  /// The stops that it has served, and its reloads.
  [[nodiscard]] Route route() const;
};

/// All that follows from a `Past`.
class History {
 public:
  /// Where the problem lists no fleet, there are so many `vehicles`, or as many as the past names.
  /// Throws `InputError` if the past does not fit the problem, which must outlive this.
  History(const Problem& problem, Past past, int vehicles);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const checker::Cargo& cargo() const { return cargo_; }
  [[nodiscard]] const Past& past() const { return past_; }
  [[nodiscard]] int vehicles() const { return static_cast<int>(standings_.size()); }
  [[nodiscard]] const Vehicle& vehicle(int index) const {
    return problem_.fleet.empty() ? like_all_ : problem_.fleet[index];
  }
  [[nodiscard]] const Standing& standing(int vehicle) const { return standings_[vehicle]; }
  [[nodiscard]] bool has_any_left() const { return has_any_left_; }
  [[nodiscard]] const Holding& holding(int stop) const { return holdings_[stop]; }
  /// Whether its goods are on a vehicle that is out of service.
  [[nodiscard]] bool is_stranded(int stop) const {
    return holdings_[stop].is_on_board() && standings_[holdings_[stop].vehicle].out_of_service;
  }
  /// The vehicle that has served it or must do so next, or `kNoVehicle`.
  [[nodiscard]] int server_of(int stop) const { return servers_[stop]; }
  /// When a served stop was left.
  [[nodiscard]] double left_at(int stop) const { return left_at_[stop]; }
  /// A stop that is locked to the vehicle and still wanted, but that its past does not serve.
  /// Nothing is locked to a vehicle that is out of service.
  [[nodiscard]] std::optional<int> lost_lock(int vehicle) const;
  /// What a vehicle's past costs. One that goes on is also paid while it waits for the present.
  [[nodiscard]] double cost_of(int vehicle, bool goes_on) const;
  /// What a job or a shipment's delivery is brought.
  [[nodiscard]] std::span<const double> amount_for(int stop) const;

 private:
  class Tally;

  const Problem& problem_;
  checker::Cargo cargo_;
  Vehicle like_all_;
  Past past_;
  std::vector<Standing> standings_;
  std::vector<Holding> holdings_;
  std::vector<int> servers_;
  std::vector<double> left_at_;
  bool has_any_left_ = false;
};

/// Gives the steps of a vehicle without a start one at their first place.
void add_start(std::vector<Step>& steps);

}  // namespace parcelate::replan
