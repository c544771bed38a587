#include "improve/pairing.hpp"

#include <algorithm>
#include <utility>

namespace parcelate::border {

Pairing::Pairing(const IndexedPlan& plan, const Pruning& pruning, Timer& timer)
    : plan_(&plan), pruning_(&pruning), timer_(&timer) {
  int clusters = 0;
  routes_.reserve(pruning.cluster_of_route.size());
  for (const int cluster : pruning.cluster_of_route) {
    if (!timer.spend()) return;
    routes_.emplace_back();
    clusters = std::max(clusters, cluster + 1);
  }
  clusters_.resize(clusters);
  near_to_.resize(clusters, -1);
}

bool Pairing::enter_cluster(int cluster) {
  cluster_ = cluster;
  std::int64_t changed = clusters_[cluster].changed;
  for (const int near : pruning_->near_clusters.of(cluster)) {
    // A listed cluster may have no routes.
    if (near == cluster || near >= std::ssize(clusters_)) continue;
    near_to_[near] = cluster;
    changed = std::max(changed, clusters_[near].changed);
  }
  timer_->spend(pruning_->near_clusters.width());
  return changed > std::exchange(clusters_[cluster].entered, changes_);
}

void Pairing::enter_route(int route) {
  route_ = route;
  last_tried_ = std::exchange(routes_[route].entered, changes_);
}

void Pairing::list_pairs(std::span<const int> stops, std::vector<StopPair>& pairs) const {
  pairs.clear();
  const bool changed = routes_[route_].changed > last_tried_;
  for (const int stop : stops) {
    if (!timer_->spend(1 + pruning_->similar_stops.width())) return;
    if (!may_move(stop)) continue;
    for (const int other : pruning_->similar_stops.of(stop)) {
      const int route = plan_->route_of(other);
      if (route == IndexedPlan::kNoRoute) continue;
      if (near_to_[pruning_->cluster_of_route[route]] != cluster_) continue;
      if (changed || routes_[route].changed > last_tried_) pairs.push_back({stop, other});
    }
  }
}

void Pairing::record_change(int route) {
  ++changes_;
  routes_[route].changed = changes_;
  clusters_[pruning_->cluster_of_route[route]].changed = changes_;
}

bool Pairing::may_move(int stop) const {
  // As floats, so that a membership of 0.6 meets a limit of 0.6.
  return pruning_->own_membership.empty() ||
         pruning_->own_membership[stop] <= static_cast<float>(pruning_->membership_limit);
}

}  // namespace parcelate::border
