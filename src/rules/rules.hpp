#pragma once

#include "rules/clock/breaks.hpp"
#include "rules/clock/working_time.hpp"
#include "rules/day/working_day.hpp"
#include "rules/limits/distance_limit.hpp"
#include "rules/limits/stop_limit.hpp"
#include "rules/limits/travel_time_limit.hpp"
#include "rules/load/loads.hpp"
#include "rules/load/shipments.hpp"
#include "rules/load/trips.hpp"
#include "rules/rule_list.hpp"
#include "rules/who/incompatible_goods.hpp"
#include "rules/who/locks.hpp"
#include "rules/who/preference.hpp"
#include "rules/who/relations.hpp"
#include "rules/who/skills.hpp"
#include "rules/wishes/balancing.hpp"
#include "rules/wishes/compactness.hpp"

namespace parcelate {

/// Every rule that the search keeps beside the windows. Those that price quickest come first.
using Rules = RuleList<Skills, Locks, Shipments, StopLimit, DistanceLimit, TravelTimeLimit,
                       Relations, IncompatibleGoods, Trips, Loads, Breaks, WorkingTime, WorkingDay,
                       PreferredVehicle, ChangeCost, Compactness, Balancing>;

/// The type with which a stop costs less than with others, or `kAnyType`. In a subproblem it may
/// be one beyond the last.
inline int liked_type(const Rules& rules, int stop) {
  std::span<const Liking> likings = rules.get<PreferredVehicle>().likings[stop];
  if (likings.empty()) likings = rules.get<ChangeCost>().likings[stop];
  return likings.empty() ? kAnyType : static_cast<int>(likings.front().type);
}

/// What a stop costs more with this type than with the one that it likes.
inline Cost fee_of(const Rules& rules, int type, int stop) {
  return rules.get<PreferredVehicle>().fee(type, stop) + rules.get<ChangeCost>().fee(type, stop);
}

}  // namespace parcelate
