#pragma once

#include <span>
#include <vector>

#include "instance/instance.hpp"
#include "instance/type_finder.hpp"

namespace parcelate {

enum class Effort { careful, hurried };

/// One route after another starts at the farthest stop left, takes the idle vehicle that suits that
/// best, and grows by cheapest insertion until it is full. That beats savings where routes are long
/// and have windows, or the depot is far. `stops` list a shipment by its pickup, and `idle` counts
/// each type's vehicles. Stops that no vehicle can serve alone may be left out, and are not listed.
/// The time is quadratic in the stops.
Solution grow_routes(const Instance& instance, const TypeFinder& finder, std::span<const int> stops,
                     std::vector<int> idle, Effort effort = Effort::careful);

}  // namespace parcelate
