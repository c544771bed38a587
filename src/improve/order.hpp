#pragma once

#include <functional>
#include <span>
#include <vector>

#include "improve/indexed_plan.hpp"
#include "improve/timer.hpp"

namespace parcelate::border {

/// The published order of the search, from the plan as it stands at each call. Empty routes do not
/// count, and ties go to the lower index. Everything here stops short once the timer expires.
class Order {
 public:
  using Visitor = std::function<void(int)>;

  Order(const IndexedPlan& plan, std::span<const int> cluster_of_route, Timer& timer);

  /// By falling mean route cost.
  void each_cluster(const Visitor& visit) const;
  /// By rising load factor.
  void each_route(int cluster, const Visitor& visit) const;

 private:
  static constexpr int kEnd = -1;

  /// Calls `visit` for the routes of a cluster that have stops.
  template <class Visit>
  void each_member(int cluster, Visit visit) const;

  const IndexedPlan* plan_;
  Timer* timer_;
  // Each cluster's routes as a linked list, which needs no allocation per cluster.
  std::vector<int> first_route_;
  std::vector<int> next_route_;
};

}  // namespace parcelate::border
