#pragma once

namespace parcelate {

/// The most stops, the depot aside, in a problem with coordinates.
inline constexpr int kMaxStops = 5'000'000;
/// The most stops, the depot aside, in a problem with a matrix.
inline constexpr int kMaxMatrixStops = 20'000;
/// The largest magnitude of a finite coordinate, length, time or load: doubles count exactly up
/// to here.
inline constexpr double kMaxValue = 1e15;
inline constexpr int kMaxThreads = 1024;

}  // namespace parcelate
