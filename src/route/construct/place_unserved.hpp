#pragma once

#include <span>

#include "base/deadline.hpp"
#include "instance/instance.hpp"
#include "instance/type_finder.hpp"

namespace parcelate {

/// Gives each unserved stop, the most important first, a cheap place in a near route, else in any
/// route or with an idle vehicle. One with a prize gets a place only if that pays. No other stop
/// moves unless it must share its vehicle, and the solution grows to at most `most_routes`.
///
/// Stops that find a place cost little time, so they get it even after the deadline. The work that
/// goes on stops that fit nowhere is bounded, and more tightly after the deadline. So, from then
/// on, is the moving of stops that must share a vehicle.
void place_unserved(const Instance& instance, const TypeFinder& finder, int most_routes,
                    const Deadline& deadline, Solution& solution);

}  // namespace parcelate
