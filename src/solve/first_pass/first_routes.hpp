#pragma once

#include <vector>

#include "solve/context.hpp"

namespace parcelate {

struct FirstRouteSettings {
  /// Whether what one cluster leaves over shares routes with that of others. It always does if the
  /// fleet is too small otherwise.
  bool across_borders = false;
  /// See `RouteBuilder::favour_savings`.
  bool favours_savings = false;
  /// Soon after it, the clusters that are left get quick routes instead of good ones.
  Deadline deadline;
};

/// Adds feasible routes for each cluster's stops to `start`, built in parallel, and lists the stops
/// that are then unserved. The clusters hold the stops that `start` leaves unserved, a shipment by
/// its pickup.
Solution first_routes(Context& context, const Solution& start,
                      const std::vector<std::vector<int>>& clusters, FirstRouteSettings settings);

}  // namespace parcelate
