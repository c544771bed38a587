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
/// to the fleet. With `across_borders`, the routes left unfilled in one cluster are joined with
/// those of others, and belong to the cluster of their first stop.
std::vector<Part> first_plan(Context& context, const Clusters& clusters, bool across_borders,
                             const Deadline& deadline);

Draft merge_parts(const std::vector<Part>& parts);

}  // namespace parcelate
