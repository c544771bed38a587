#pragma once

namespace parcelate {

/// The most places where one vehicle may reload. Each is tried at each position of a route.
inline constexpr int kMaxReloadPlaces = 100;
inline constexpr int kMaxRelations = 1'000'000;
/// The most stops in one relation, and the most relations of one stop. Each change to a route
/// looks at all that its stops are in.
inline constexpr int kMaxRelationSize = 1000;
inline constexpr int kMaxRelationsOfStop = 100;
/// The most entries of `StopDetails::only_vehicles`, summed over all stops.
inline constexpr int kMaxOnlyVehicles = 10'000'000;

}  // namespace parcelate
