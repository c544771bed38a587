#pragma once

namespace parcelate {

/// The most stops, the depot aside, in a problem with coordinates.
inline constexpr int kMaxStops = 2'000'000;
/// The most stops, the depot aside, in a problem with a matrix.
inline constexpr int kMaxMatrixStops = 20'000;
/// The largest magnitude of a finite coordinate, length, time or load: doubles count exactly up
/// to here.
inline constexpr double kMaxValue = 1e15;
inline constexpr int kMaxFleet = 1'000'000;
inline constexpr int kMaxLoadDimensions = 256;
/// The most breaks of one vehicle. The work of placing them grows with the square of their number.
inline constexpr int kMaxBreaks = 100;
/// The most trips of one vehicle.
inline constexpr int kMaxTrips = 1000;
/// The most entries of `Problem::traffic`, and the most periods of a profile.
inline constexpr int kMaxPeriods = 1000;
/// The most driving breaks on one route.
inline constexpr int kMaxDrivingBreaks = 10'000;
inline constexpr int kMaxPriority = 100;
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
