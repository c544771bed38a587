#pragma once

#include <vector>

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// A cluster's share of the plan.
struct Part {
  Draft draft;
  int stops = 0;
  int vehicles = 0;
};

/// First routes for every cluster, built in parallel, and its vehicles. Together the parts keep
/// to the fleet. A route that crosses borders (see `first_routes`) belongs to the cluster of
/// its first stop.
std::vector<Part> first_plan(Context& context, const Clusters& clusters, bool across_borders,
                             const Deadline& deadline);

Draft merge_parts(const std::vector<Part>& parts);

}  // namespace parcelate
