#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <set>

#include "decompose/medoids.hpp"

namespace parcelate {
namespace {

/// Medoids jump from stop to stop, so nothing says that they settle.
constexpr int kMaxRounds = 30;

void normalise(std::span<double> values) {
  const double scale = 1 / std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value *= scale;
}

/// The state of fuzzy c-medoids: each item's membership of each cluster.
class Memberships {
 public:
  Memberships(const StopSet& set, int count, Random& random)
      : set_(set), count_(count), values_(static_cast<std::size_t>(set.size()) * count) {
    if (!set.metric().problem().matrix.empty()) table_ = set.table();
    std::vector<double> row(count);
    for (int item = 0; item < set.size(); ++item) {
      for (double& value : row) value = 1 - random.unit();
      normalise(row);
      store(item, row);
    }
  }

  /// Each cluster in turn takes its best item that is still free.
  [[nodiscard]] std::vector<int> medoids() const {
    std::vector<int> medoids;
    std::vector<double> costs(set_.size());
    for (int cluster = 0; cluster < count_; ++cluster) {
      if (table_.empty()) {
        set_.measure(mean_features(cluster), costs);
      } else {
        weigh_candidates(cluster, medoids, costs);
      }
      for (const int taken : medoids) costs[taken] = std::numeric_limits<double>::infinity();
      medoids.push_back(static_cast<int>(std::ranges::min_element(costs) - costs.begin()));
    }
    return medoids;
  }

  /// Returns the largest change.
  double update(std::span<const int> medoids, double fuzziness) {
    const StopSet anchors(set_.metric(), set_.stops_of(medoids));
    std::vector<double> row(count_);
    double change = 0;
    for (int item = 0; item < set_.size(); ++item) {
      anchors.measure(set_.features(item), row);
      distances_to_memberships(row, fuzziness);
      change = std::max(change, store(item, row));
    }
    return change;
  }

 private:
  [[nodiscard]] std::span<const float> of(int cluster) const {
    const std::size_t size = set_.size();
    return std::span(values_).subspan(cluster * size, size);
  }

  double store(int item, std::span<const double> row) {
    float change = 0;
    for (std::size_t cluster = 0; cluster < row.size(); ++cluster) {
      float& value = values_[cluster * set_.size() + item];
      change = std::max(change, std::abs(static_cast<float>(row[cluster]) - value));
      value = static_cast<float>(row[cluster]);
    }
    return change;
  }

  /// A medoid has a share in its own cluster, so the weights do not sum to 0.
  [[nodiscard]] Features mean_features(int cluster) const {
    const std::span<const float> weights = of(cluster);
    const double scale = 1 / std::accumulate(weights.begin(), weights.end(), 0.0);
    Features mean;
    for (int item = 0; item < set_.size(); ++item) {
      const Features features = set_.features(item);
      const double weight = weights[item] * scale;
      mean.x += weight * features.x;
      mean.y += weight * features.y;
      mean.earliest += weight * features.earliest;
      mean.latest += weight * features.latest;
      mean.service += weight * features.service;
      mean.demand += weight * features.demand;
    }
    // A mean of the angles themselves would jump where they wrap.
    const Point depot = set_.metric().problem().stops[0].position;
    mean.angle = std::atan2(mean.y - depot.y, mean.x - depot.x);
    return mean;
  }

  /// A matrix has no row for a mean of stops, so the medoid is the item with the least weighted
  /// distance to all. Only the cluster's strongest members stand, which keeps a round at n^2 steps
  /// (Krishnapuram et al., "Low-complexity fuzzy relational clustering algorithms", 2001).
  void weigh_candidates(int cluster, std::span<const int> taken, std::span<double> costs) const {
    const std::span<const float> weights = of(cluster);
    std::vector<std::pair<float, int>> ranks;
    ranks.reserve(set_.size());
    for (int item = 0; item < set_.size(); ++item) ranks.emplace_back(-weights[item], item);
    for (const int item : taken) ranks[item].first = 1;
    const int candidates = set_.size() / count_;
    std::ranges::nth_element(ranks, ranks.begin() + candidates - 1);
    std::ranges::fill(costs, std::numeric_limits<double>::infinity());
    for (const auto& [rank, item] : std::span(ranks).first(candidates)) {
      const float* row = &table_[item * weights.size()];
      costs[item] = std::inner_product(weights.begin(), weights.end(), row, 0.0);
    }
  }

  const StopSet& set_;
  int count_;
  std::vector<float> values_;
  std::vector<float> table_;
};

}  // namespace

void distances_to_memberships(std::span<double> values, double fuzziness) {
  // Ratios to the least distance are at most 1, so no power of them overflows.
  const double least = std::ranges::min(values);
  const double exponent = 2 / (fuzziness - 1);
  if (least == 0) {
    for (double& value : values) value = value == 0 ? 1 : 0;
  } else if (exponent == 2) {
    for (double& value : values) value = (least / value) * (least / value);
  } else {
    for (double& value : values) value = std::pow(least / value, exponent);
  }
  normalise(values);
}

std::vector<int> fuzzy_medoids(const StopSet& set, int count, const Method& method, Random& random,
                               const Deadline& deadline) {
  Memberships memberships(set, count, random);
  std::set<std::vector<int>> seen;
  for (int round = 1;; ++round) {
    std::vector<int> medoids = memberships.medoids();
    const bool cycles = !seen.insert(medoids).second;
    if (cycles || round == kMaxRounds || deadline.passed() ||
        memberships.update(medoids, method.fuzziness) <= method.fuzzy_tolerance) {
      return medoids;
    }
  }
}

}  // namespace parcelate
