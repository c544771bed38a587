#pragma once

#include <optional>
#include <span>
#include <vector>

#include "decompose/decompose.hpp"
#include "decompose/metric.hpp"
#include "decompose/parts.hpp"

namespace parcelate {

/// Clusters the stops from the top down. A problem of up to `kExactStops` is one part, on which
/// the chosen method runs in full. A larger one is split by k-medoids on samples until each part
/// is due only a few clusters, which the chosen method then finds on a sample of the part.
class Splitter {
 public:
  /// The arguments must outlive this. The result's clusters must be sized for the problem.
  Splitter(const StopMetric& metric, const Options& options, const Deadline& deadline,
           Decomposition& result);

  /// Fills in the clusters and memberships, and returns a central stop of each cluster.
  std::vector<int> run(const ParallelFor& parallel_for);

 private:
  /// The stops that stand for some groups. Every other stop joins the group of its nearest one.
  struct Anchors {
    std::vector<int> stops;
    std::vector<int> groups;
  };

  /// Returns the smaller parts that are left to do.
  std::vector<PendingPart> split(const PendingPart& part, const ParallelFor& parallel_for);
  /// Returns nothing if the part has to be halved instead.
  std::optional<std::vector<PendingPart>> split_by_method(const PendingPart& part, Random& random,
                                                          const ParallelFor& parallel_for);
  std::optional<Anchors> find_anchors(const StopSet& set, int count, Clustering clustering,
                                      Random& random) const;
  void record(std::span<const int> stops, int cluster, int centre);
  void record_memberships(const PendingPart& part, const StopSet& medoids);

  const StopMetric& metric_;
  const Options& options_;
  const Deadline& deadline_;
  Decomposition& result_;
  std::vector<int> centres_;
  bool exact_;
  /// The most stops that a cluster may hold.
  double size_limit_;
};

/// Whether the options ask for our own k-medoids, which promises clusters of even size.
inline bool default_clustering(const Options& options) {
  return options.preset == Preset::standard && options.parameters.method == Clustering::kmedoids;
}

}  // namespace parcelate
