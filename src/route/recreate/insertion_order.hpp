#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "instance/subproblem.hpp"
#include "route/sort_key.hpp"

namespace parcelate {

/// Decides in which order removed stops go back: at random, or by demand, distance from the depot
/// or time window.
class InsertionOrder {
 public:
  explicit InsertionOrder(const Subproblem& subproblem);

  void arrange(std::span<int> stops, Random& random);

 private:
  /// For each rule, one key per stop; none for the random order.
  std::vector<std::vector<SortKey>> rules_;
  /// Each rule as often as its weight.
  std::vector<int> lots_;
  std::vector<SortKey> keys_;
};

}  // namespace parcelate
