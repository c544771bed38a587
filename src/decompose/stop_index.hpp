#pragma once

#include <memory>
#include <span>
#include <vector>

#include "decompose/metric.hpp"
#include "model/scaled_problem.hpp"

namespace parcelate {

/// Finds the hundreds of stops that lie nearest to one.
class StopIndex {
 public:
  /// `stops` and `metric` must outlive this. Without a metric, travel says what is near.
  StopIndex(const ScaledProblem& problem, std::span<const int> stops,
            const StopMetric* metric = nullptr);
  StopIndex(const StopIndex&) = delete;
  StopIndex& operator=(const StopIndex&) = delete;
  ~StopIndex();

  /// About the `count` nearest of the indexed stops, or all of them, nearest first.
  [[nodiscard]] std::vector<int> nearest(int centre, int count) const;

 private:
  class Tree;

  [[nodiscard]] std::vector<int> nearest_by_travel(int centre, int count) const;

  const ScaledProblem& problem_;
  std::span<const int> stops_;
  const StopMetric* metric_;
  std::unique_ptr<Tree> tree_;
};

}  // namespace parcelate
