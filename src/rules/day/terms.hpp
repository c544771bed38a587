#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "rules/clock/stop_times.hpp"
#include "rules/day/road.hpp"
#include "rules/load/cargo.hpp"
#include "rules/rule.hpp"

namespace parcelate {

/// What a vehicle's time costs, and the limits on it.
struct Duty {
  /// In units of `Cost` for each of `Time`. The legs bear the first two for their least time.
  double wage = 0;
  double per_driving = 0;
  double per_overtime = 0;
  Time regular_time = kUnlimited;
  Time max_working = kUnlimited;
  Time max_driving = kUnlimited;
  /// As in `DrivingBreak`.
  Time rest_after = kUnlimited;
  Time rest = 0;
  Time driven = 0;
  /// Into `DayTerms::periods`.
  int profile = 0;
  double slowness = 1;

  // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
  auto operator<=>(const Duty&) const = default;

  [[nodiscard]] bool pays_waiting() const { return wage > 0 || per_overtime > 0; }
};

/// What a node asks of the day beside its `Visit`.
struct NodeTerms {
  std::int32_t release = 0;
  std::int32_t due = kTooLate;
  /// For the delivery of a shipment whose ride is limited: its pickup, and that limit.
  int pickup = 0;
  std::int32_t max_ride = 0;
  /// Its row and column in `Periods::durations`; below zero for the open end.
  int location = 0;
  double per_late = 0;
  /// The wage for its service that any vehicle would pay. The search counts it apart from the
  /// routes, like `Tariff::service_costs`.
  Cost prepaid = 0;
};

/// A stop of a stretch after its first.
struct InnerStop {
  int node = 0;
  /// The least time of the leg into it.
  Length travel = 0;
};

/// All that tells what a route's time costs, and whether it keeps the rules of time.
///
/// Under most of these rules no segment can stand for a stretch. The node of a stretch then stands
/// for its first stop here, and its other stops are further nodes, after all of the subproblem's.
struct DayTerms {
  std::vector<Duty> duties;
  std::vector<NodeTerms> nodes;
  std::vector<Periods> periods;
  bool has_releases = false;
  bool has_dues = false;
  bool has_rides = false;
  /// Whether stretches stay folded: only pay, releases and breaks count, and each stop has one
  /// window. A stretch then holds no break, and keeps to vehicles with its present wage.
  bool folds = false;
  /// Of the stops that are due.
  double least_per_late = kNoLimit;
  /// No part of a charge is higher.
  double dearest = 0;

  /// The inner stops of a node lie from its entry here to the next node's. These four are empty
  /// unless stretches are unfolded; the last two then replace those of the `RouteView`.
  std::vector<int> first_inner;
  std::vector<InnerStop> inner;
  StopTimes times;
  Cargo cargo;

  static Duty duty_of(const Source& source, const Vehicle& vehicle);
  static DayTerms build(const Source& source, const std::vector<Duty>& duties);
  [[nodiscard]] DayTerms cut(const Cut& cut) const;
};

/// Whether the problem has a rule of time that `Breaks` and `WorkingTime` do not know.
bool needs_working_day(const Problem& problem);

/// The least of 1 and the factors of the problem's traffic, for a profile that they apply to.
double quickest_factor(const Problem& problem, int profile);

}  // namespace parcelate
