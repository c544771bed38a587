#include <algorithm>

#include "decompose/medoids.hpp"

namespace parcelate {
namespace {

/// Every move lowers the total distance, so only rounding could make the loop reach this.
constexpr int kMaxRounds = 100;

/// The member with the smallest summed distance to the rest. `medoid` keeps its place on a tie.
int most_central(const StopSet& set, std::span<const int> members, int medoid) {
  const std::vector<double> sums = summed_distances(StopSet(set.metric(), set.stops_of(members)));
  auto best = std::ranges::find(members, medoid) - members.begin();
  for (int member = 0; member < std::ssize(members); ++member) {
    if (sums[member] < sums[best]) best = member;
  }
  return members[best];
}

}  // namespace

std::vector<double> summed_distances(const StopSet& set) {
  std::vector<double> sums(set.size());
  std::vector<double> row(set.size());
  for (int item = 1; item < set.size(); ++item) {
    set.measure(set.features(item), std::span(row).first(item));
    double sum = 0;
    for (int other = 0; other < item; ++other) {
      sum += row[other];
      sums[other] += row[other];
    }
    sums[item] = sum;
  }
  return sums;
}

void assign_to_nearest(const StopSet& anchors, std::span<const int> stops, std::span<int> nearest) {
  std::vector<double> distances(anchors.size());
  std::vector<int> sizes(anchors.size());
  for (int index = 0; index < std::ssize(stops); ++index) {
    anchors.measure(anchors.metric().features(stops[index]), distances);
    const double least = std::ranges::min(distances);
    int best = -1;
    for (int anchor = 0; anchor < anchors.size(); ++anchor) {
      if (distances[anchor] != least) continue;
      const bool itself = anchors.stops()[anchor] == stops[index];
      if (itself || best < 0 || sizes[anchor] < sizes[best]) best = anchor;
      if (itself) break;
    }
    nearest[index] = best;
    ++sizes[best];
  }
}

std::vector<std::vector<int>> group_by_label(std::span<const int> labels, int count) {
  std::vector<std::vector<int>> groups(count);
  for (int item = 0; item < std::ssize(labels); ++item) groups[labels[item]].push_back(item);
  return groups;
}

std::vector<int> kmedoids(const StopSet& set, std::vector<int> medoids, const Deadline& deadline) {
  const int count = static_cast<int>(medoids.size());
  std::vector<int> labels(set.size());
  std::vector<std::vector<int>> previous(count);
  bool moved = true;
  for (int round = 0; moved && round < kMaxRounds && !deadline.passed(); ++round) {
    assign_to_nearest(StopSet(set.metric(), set.stops_of(medoids)), set.stops(), labels);
    std::vector<std::vector<int>> clusters = group_by_label(labels, count);
    moved = false;
    for (int cluster = 0; cluster < count; ++cluster) {
      if (clusters[cluster] == previous[cluster]) continue;
      const int medoid = most_central(set, clusters[cluster], medoids[cluster]);
      moved = moved || medoid != medoids[cluster];
      medoids[cluster] = medoid;
    }
    previous = std::move(clusters);
  }
  return medoids;
}

}  // namespace parcelate
