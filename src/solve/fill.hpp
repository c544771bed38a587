#pragma once

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// First routes under the rich model: each cluster's stops go one by one to their cheapest places,
/// with its share of the fleet. A shipment is in the cluster of its pickup.
/// The deadline leaves the rest unserved.
Draft fill_clusters(Context& context, Draft draft, const Clusters& clusters,
                    const Deadline& deadline);

/// Offers each unserved stop a place in the routes around it, or an idle vehicle.
Draft fill_gaps(Context& context, Draft draft, const Deadline& deadline);

}  // namespace parcelate
