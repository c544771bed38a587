#include "decompose/splitter.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <utility>

#include "decompose/agglomerative.hpp"
#include "decompose/chunks.hpp"
#include "decompose/medoids.hpp"
#include "decompose/similar.hpp"

namespace parcelate {
namespace {

/// A large part is split into at most this many groups at a time.
constexpr int kFanOut = 16;
/// A group that is split again is due about this many clusters or more, so that rounding its share
/// changes their sizes little.
constexpr int kClustersPerGroup = 8;
/// A split is kept only if no group has more of the stops: the depth stays logarithmic.
constexpr double kLargestShare = 0.75;
/// The default clustering keeps every cluster within this many times the mean size.
constexpr double kLargestToMean = 3;
constexpr int kStopsPerTask = 4096;

/// Clustering the sample is quadratic, so this keeps it about as costly as assigning the rest.
int sample_size(const PendingPart& part, int groups) {
  return std::clamp(static_cast<int>(part.stops.size()) / 16, 32 * groups, 1000);
}

/// A stop near the middle of a cluster that has no medoid.
int central_stop(const StopMetric& metric, std::span<const int> stops, Random& random) {
  const StopSet set(metric, sample(stops, 48, random));
  const std::vector<double> sums = summed_distances(set);
  return set.stops()[std::ranges::min_element(sums) - sums.begin()];
}

/// Puts each of `stops` into the group of its nearest anchor. The anchors are some of them.
std::vector<std::vector<int>> gather(std::span<const int> stops, const StopSet& anchors,
                                     std::span<const int> anchor_groups, int count,
                                     const ParallelFor& parallel_for) {
  std::vector<int> nearest(stops.size());
  if (std::ranges::equal(stops, anchors.stops())) {
    std::iota(nearest.begin(), nearest.end(), 0);
  } else {
    for_chunks(parallel_for, static_cast<int>(stops.size()), kStopsPerTask,
               [&](int begin, int end) {
                 assign_to_nearest(anchors, stops.subspan(begin, end - begin),
                                   std::span(nearest).subspan(begin));
               });
  }
  std::vector<std::vector<int>> groups(count);
  for (std::size_t item = 0; item < stops.size(); ++item) {
    groups[anchor_groups[nearest[item]]].push_back(stops[item]);
  }
  return groups;
}

}  // namespace

Splitter::Splitter(const StopMetric& metric, const Options& options, const Deadline& deadline,
                   Decomposition& result)
    : metric_(metric),
      options_(options),
      deadline_(deadline),
      result_(result),
      centres_(result.clusters.count) {
  const auto stops = static_cast<double>(metric.problem().stops.size() - 1);
  exact_ = stops <= kExactStops;
  size_limit_ =
      default_clustering(options) ? kLargestToMean * stops / result.clusters.count : stops;
}

std::vector<int> Splitter::run(const ParallelFor& parallel_for) {
  std::vector<PendingPart> parts =
      split({all_stops(metric_.problem()), 0, result_.clusters.count, options_.seed}, parallel_for);
  while (!parts.empty()) {
    std::vector<std::vector<PendingPart>> pieces(parts.size());
    parallel_for(static_cast<int>(parts.size()),
                 [&](int index) { pieces[index] = split(parts[index], run_in_turn); });
    parts.clear();
    for (std::vector<PendingPart>& some : pieces)
      std::ranges::move(some, std::back_inserter(parts));
  }
  return std::move(centres_);
}

std::vector<PendingPart> Splitter::split(const PendingPart& part, const ParallelFor& parallel_for) {
  Random random(part.seed);
  if (part.clusters == 1) {
    record(part.stops, part.first_cluster, central_stop(metric_, part.stops, random));
    return {};
  }
  if (part.clusters == std::ssize(part.stops)) {
    for (int item = 0; item < part.clusters; ++item) {
      record(std::span(part.stops).subspan(item, 1), part.first_cluster + item, part.stops[item]);
    }
    return {};
  }
  if (!deadline_.passed()) {
    if (auto pieces = split_by_method(part, random, parallel_for)) return std::move(*pieces);
  }
  return halve(metric_.problem(), part, random);
}

std::optional<std::vector<PendingPart>> Splitter::split_by_method(const PendingPart& part,
                                                                  Random& random,
                                                                  const ParallelFor& parallel_for) {
  const bool last = exact_ || part.clusters <= kFanOut;
  const int count = last ? part.clusters : std::min(kFanOut, part.clusters / kClustersPerGroup);
  const Clustering clustering = last ? options_.parameters.method : Clustering::kmedoids;
  const StopSet set(metric_,
                    exact_ ? part.stops : sample(part.stops, sample_size(part, count), random));
  const std::optional<Anchors> anchors = find_anchors(set, count, clustering, random);
  if (!anchors) return std::nullopt;

  const StopSet anchor_set(metric_, anchors->stops);
  std::vector<std::vector<int>> groups =
      gather(part.stops, anchor_set, anchors->groups, count, parallel_for);
  const double limit = last ? size_limit_ : kLargestShare * static_cast<double>(part.stops.size());
  for (const std::vector<int>& group : groups) {
    if (static_cast<double>(group.size()) > limit) return std::nullopt;
  }
  if (!last || clustering == Clustering::agglomerative) {
    return share_out(part, std::move(groups), random);
  }
  for (int group = 0; group < count; ++group) {
    record(groups[group], part.first_cluster + group, anchors->stops[group]);
  }
  if (clustering == Clustering::fuzzy) record_memberships(part, anchor_set);
  return std::vector<PendingPart>();
}

std::optional<Splitter::Anchors> Splitter::find_anchors(const StopSet& set, int count,
                                                        Clustering clustering,
                                                        Random& random) const {
  const Parameters& parameters = options_.parameters;
  if (clustering == Clustering::agglomerative) {
    std::optional<std::vector<int>> labels =
        agglomerate(set, count, parameters.linkage, random, deadline_);
    if (!labels) return std::nullopt;
    return Anchors{{set.stops().begin(), set.stops().end()}, std::move(*labels)};
  }
  std::vector<int> medoids;
  if (options_.preset == Preset::standard) medoids = spread_seeds(set, count, random, deadline_);
  if (clustering == Clustering::fuzzy) {
    Memberships start =
        medoids.empty()
            ? drawn_apart(set, random_memberships(set.size(), count, random), parameters, deadline_)
            : memberships_of(set, medoids, parameters.fuzziness);
    medoids = fuzzy_medoids(set, std::move(start), parameters, deadline_);
  } else {
    if (medoids.empty()) medoids = central_seeds(set, count, deadline_);
    medoids = kmedoids(set, std::move(medoids), deadline_);
  }
  std::vector<int> groups(count);
  std::iota(groups.begin(), groups.end(), 0);
  return Anchors{set.stops_of(medoids), std::move(groups)};
}

void Splitter::record(std::span<const int> stops, int cluster, int centre) {
  Clusters& clusters = result_.clusters;
  centres_[cluster] = centre;
  for (const std::size_t stop : stops) {
    clusters.cluster_of[stop] = cluster;
    if (!result_.own_membership.empty()) result_.own_membership[stop] = 1;
    if (!clusters.memberships.empty()) clusters.memberships[stop * clusters.count + cluster] = 1;
  }
}

void Splitter::record_memberships(const PendingPart& part, const StopSet& medoids) {
  Clusters& clusters = result_.clusters;
  std::vector<double> row(part.clusters);
  for (const int stop : part.stops) {
    const int own = clusters.cluster_of[stop];
    if (centres_[own] == stop) continue;
    medoids.measure(metric_.features(stop), row);
    distances_to_memberships(row, options_.parameters.fuzziness);
    result_.own_membership[stop] = static_cast<float>(row[own - part.first_cluster]);
    if (clusters.memberships.empty()) continue;
    std::ranges::transform(
        row,
        clusters.memberships.begin() + std::ptrdiff_t{stop} * clusters.count + part.first_cluster,
        [](double membership) { return static_cast<float>(membership); });
  }
}

}  // namespace parcelate
