#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "improve/improve.hpp"
#include "improve/indexed_plan.hpp"
#include "improve/timer.hpp"

namespace parcelate::border {

/// A stop, and one of another route that it is tried against.
struct StopPair {
  int stop;
  int other;
};

/// Lists the pairs of stops that the pruning allows, less those whose routes are as they were when
/// last tried. The search enters a cluster, then each of its routes, and asks for pairs.
class Pairing {
 public:
  Pairing(const IndexedPlan& plan, const Pruning& pruning, Timer& timer);

  /// Returns false if neither the cluster nor those near it changed since it was last entered.
  bool enter_cluster(int cluster);
  void enter_route(int route);
  /// The pairs for some stops of the route that was entered last.
  void list_pairs(std::span<const int> stops, std::vector<StopPair>& pairs) const;

  void record_change(int route);
  [[nodiscard]] std::int64_t changes() const { return changes_; }

 private:
  /// The count of changes at two moments. At first everything is changed since it was entered.
  struct History {
    std::int64_t changed = 0;
    std::int64_t entered = -1;
  };

  [[nodiscard]] bool may_move(int stop) const;

  const IndexedPlan* plan_;
  const Pruning* pruning_;
  Timer* timer_;
  std::vector<History> routes_;
  std::vector<History> clusters_;
  /// For each cluster, the last one entered that has it in its list.
  std::vector<int> near_to_;
  std::int64_t changes_ = 0;
  int cluster_ = 0;
  int route_ = 0;
  /// When `route_` was entered the time before.
  std::int64_t last_tried_ = 0;
};

}  // namespace parcelate::border
