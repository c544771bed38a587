#pragma once

#include <vector>

#include "decompose/decompose.hpp"
#include "solve/context.hpp"
#include "solve/first_pass/cluster_plans.hpp"

namespace parcelate {

/// The paper's three phases, each called once and in this order. They get all of the budget under
/// the paper preset, and else a small share.
class FirstPass {
 public:
  FirstPass(Context& context, const Budget& budget);

  /// Phase 1: clusters the stops.
  void decompose();
  /// Phase 2: builds routes for the stops that `start` leaves unserved, and routes each cluster.
  Solution route(const Solution& start);
  /// Whether phase 3 is due after that.
  [[nodiscard]] bool improves() const;
  /// Phase 3: searches across the borders of the solution that `route` gave.
  void improve(Solution& solution) const;

 private:
  [[nodiscard]] bool favours_savings() const;
  [[nodiscard]] Budget routing_budget(bool has_unserved) const;

  Context& context_;
  bool paper_;
  Budget whole_budget_;
  /// The last moment at which the quickest plan is still ready in time.
  Deadline hurry_;
  Decomposition decomposition_;
  std::vector<ClusterPlan> parts_;
  /// Whether the clusters are searched, and the budget that phases 2 and 3 then share.
  bool searches_ = false;
  Budget budget_;
};

/// Phase 1 alone, on a plain problem.
Clusters first_clusters(const Problem& problem, const Options& options);

}  // namespace parcelate
