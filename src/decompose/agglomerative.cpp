#include "decompose/agglomerative.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "decompose/medoids.hpp"
#include "decompose/shortlist.hpp"

namespace parcelate {
namespace {

struct Merge {
  int kept = 0;
  int absorbed = 0;
  float distance = 0;
};

/// The distance to the union of two clusters, from the distances to each (Lance and Williams).
double link(Linkage linkage, double first, int first_size, double second, int second_size) {
  if (linkage == Linkage::single) return std::min(first, second);
  if (linkage == Linkage::complete) return std::max(first, second);
  return (first * first_size + second * second_size) / (first_size + second_size);
}

/// The clusters that are left, each named by one of its items, and the distances between them.
class Forest {
 public:
  Forest(const StopSet& set, Linkage linkage)
      : linkage_(linkage), table_(set.table()), sizes_(set.size(), 1), clusters_(set.size()) {
    std::iota(clusters_.begin(), clusters_.end(), 0);
  }

  [[nodiscard]] int count() const { return static_cast<int>(clusters_.size()); }
  int any(Random& random) const { return clusters_[random.below(count())]; }

  /// The cluster nearest to `cluster`. Ties go to `rival`, which ends the chain, or else to chance.
  int nearest(int cluster, int rival, Random& random) {
    float least = between(cluster, rival);
    const auto scan = [&](std::span<const int> others) {
      for (const int other : others) {
        if (between(cluster, other) >= least || other == cluster) continue;
        least = between(cluster, other);
        rival = other;
      }
    };
    const int start = random.below(count());
    scan(std::span(clusters_).subspan(start));
    scan(std::span(clusters_).first(start));
    return rival;
  }

  Merge merge(int kept, int absorbed) {
    const Merge merge{kept, absorbed, between(kept, absorbed)};
    clusters_.erase(std::ranges::lower_bound(clusters_, absorbed));
    for (const int other : clusters_) {
      between(kept, other) = between(other, kept) =
          static_cast<float>(link(linkage_, between(kept, other), sizes_[kept],
                                  between(absorbed, other), sizes_[absorbed]));
    }
    sizes_[kept] += sizes_[absorbed];
    return merge;
  }

 private:
  float& between(int from, int to) { return table_[from * sizes_.size() + to]; }

  Linkage linkage_;
  std::vector<float> table_;
  std::vector<int> sizes_;
  std::vector<int> clusters_;
};

/// The nearest-neighbour chain: follow nearest clusters until two are each other's, and merge them.
/// For these linkages that finds the merges of the greedy method, but in another order.
std::vector<Merge> chain_merges(Forest forest, Random& random, const Deadline& deadline) {
  std::vector<Merge> merges;
  std::vector<int> chain;
  while (forest.count() > 1 && !deadline.passed()) {
    if (chain.empty()) chain.push_back(forest.any(random));
    const int tip = chain.back();
    const bool linked = chain.size() > 1;
    int rival = linked ? chain[chain.size() - 2] : tip;
    while (rival == tip) rival = forest.any(random);
    const int nearest = forest.nearest(tip, rival, random);
    if (linked && nearest == rival) {
      merges.push_back(forest.merge(tip, rival));
      chain.resize(chain.size() - 2);
    } else {
      chain.push_back(nearest);
    }
  }
  return merges;
}

/// Each item's cluster after `merges`, numbered in the order of their first items.
std::vector<int> labels_after(std::span<const Merge> merges, int items) {
  std::vector<int> parent(items);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&parent](int item) {
    while (parent[item] != item) item = parent[item] = parent[parent[item]];
    return item;
  };
  for (const Merge& merge : merges) {
    const int first = root(merge.kept);
    const int second = root(merge.absorbed);
    parent[std::max(first, second)] = std::min(first, second);
  }
  std::vector<int> labels(items);
  int count = 0;
  for (int item = 0; item < items; ++item) {
    labels[item] = root(item) == item ? count++ : labels[root(item)];
  }
  return labels;
}

}  // namespace

std::optional<std::vector<int>> agglomerate(const StopSet& set, int count, Linkage linkage,
                                            Random& random, const Deadline& deadline) {
  std::vector<Merge> merges = chain_merges(Forest(set, linkage), random, deadline);
  if (std::ssize(merges) < set.size() - 1) return std::nullopt;
  std::ranges::stable_sort(merges, {}, &Merge::distance);
  return labels_after(std::span(merges).first(set.size() - count), set.size());
}

NeighbourLists nearest_by_linkage(const StopSet& set, std::span<const int> labels, int count,
                                  Linkage linkage, int width) {
  NeighbourLists lists(count, std::min(width, count - 1));
  const std::vector<std::vector<int>> clusters = group_by_label(labels, count);
  std::vector<double> row(set.size());
  std::vector<double> to_items(set.size());
  std::vector<double> to_clusters(count);
  Shortlist shortlist;
  for (int cluster = 0; cluster < count; ++cluster) {
    set.measure(set.features(clusters[cluster][0]), to_items);
    for (int member = 1; member < std::ssize(clusters[cluster]); ++member) {
      set.measure(set.features(clusters[cluster][member]), row);
      for (int item = 0; item < set.size(); ++item) {
        to_items[item] = link(linkage, to_items[item], member, row[item], 1);
      }
    }
    for (int other = 0; other < count; ++other) {
      to_clusters[other] = to_items[clusters[other][0]];
      for (int member = 1; member < std::ssize(clusters[other]); ++member) {
        to_clusters[other] =
            link(linkage, to_clusters[other], member, to_items[clusters[other][member]], 1);
      }
    }
    shortlist.pick_others(to_clusters, cluster, lists.of(cluster));
  }
  return lists;
}

}  // namespace parcelate
