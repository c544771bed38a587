#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <set>
#include <utility>

#include "decompose/medoids.hpp"

namespace parcelate {
namespace {

constexpr double kRuledOut = std::numeric_limits<double>::infinity();

/// Medoids jump from stop to stop, so nothing says that they settle. A round's work grows with the
/// number of clusters.
int max_rounds(int count) {
  return std::max(20, 2000 / count);
}

void normalise(std::span<double> values) {
  const double scale = 1 / std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value *= scale;
}

template <class FillRow>
Memberships tabulate(int items, std::size_t count, const FillRow& fill_row) {
  Memberships memberships(items * count);
  std::vector<double> row(count);
  for (int item = 0; item < items; ++item) {
    fill_row(item, row);
    for (std::size_t cluster = 0; cluster < count; ++cluster) {
      memberships[cluster * items + item] = static_cast<float>(row[cluster]);
    }
  }
  return memberships;
}

/// A cluster's memberships to the power kappa, with the largest as 1. Without that power, the many
/// faint members would pull every cluster's mean to the middle of all stops.
std::vector<float> weights_of(std::span<const float> memberships, int cluster, int items,
                              double fuzziness) {
  const auto own = memberships.subspan(static_cast<std::size_t>(cluster) * items, items);
  const float most = std::ranges::max(own);
  std::vector<float> weights(own.size(), 1);
  if (most == 0) return weights;
  std::ranges::transform(own, weights.begin(), [=](float membership) {
    const double share = static_cast<double>(membership) / most;
    return static_cast<float>(fuzziness == 2 ? share * share : std::pow(share, fuzziness));
  });
  return weights;
}

bool settled(const Memberships& before, const Memberships& after, const Parameters& parameters) {
  return std::ranges::equal(before, after, [&parameters](float one, float other) {
    return std::abs(other - one) <= parameters.fuzzy_tolerance;
  });
}

/// A matrix has no row for a mean of stops, so there the medoid is the item with the least weighted
/// distance to all. Only the `candidates` strongest members stand, which keeps a round quadratic.
void weigh_candidates(std::span<const float> table, std::span<const float> weights, int candidates,
                      std::span<const int> taken, std::span<double> costs) {
  std::vector<std::pair<float, int>> ranks;
  ranks.reserve(weights.size());
  for (int item = 0; item < std::ssize(weights); ++item) ranks.emplace_back(-weights[item], item);
  for (const int item : taken) ranks[item].first = 1;
  std::ranges::partial_sort(ranks, ranks.begin() + candidates);
  std::ranges::fill(costs, kRuledOut);
  for (const auto& [rank, item] : std::span(ranks).first(candidates)) {
    costs[item] =
        std::inner_product(weights.begin(), weights.end(), &table[item * weights.size()], 0.0);
  }
}

/// Each cluster in turn takes its best item that is still free. `table` is empty without a matrix.
std::vector<int> choose_medoids(const StopSet& set, std::span<const float> table,
                                std::span<const float> memberships, int count, double fuzziness) {
  std::vector<int> medoids;
  std::vector<double> costs(set.size());
  for (int cluster = 0; cluster < count; ++cluster) {
    const std::vector<float> weights = weights_of(memberships, cluster, set.size(), fuzziness);
    if (table.empty()) {
      set.measure(set.mean(weights), costs);
    } else {
      weigh_candidates(table, weights, set.size() / count, medoids, costs);
    }
    for (const int taken : medoids) costs[taken] = kRuledOut;
    medoids.push_back(static_cast<int>(std::ranges::min_element(costs) - costs.begin()));
  }
  return medoids;
}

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

Memberships random_memberships(int items, int count, Random& random) {
  return tabulate(items, count, [&random](int /*item*/, std::span<double> row) {
    for (double& value : row) value = 1 - random.unit();
    normalise(row);
  });
}

Memberships memberships_of(const StopSet& set, std::span<const int> medoids, double fuzziness) {
  const StopSet anchors(set.metric(), set.stops_of(medoids));
  return tabulate(set.size(), medoids.size(), [&](int item, std::span<double> row) {
    anchors.measure(set.features(item), row);
    distances_to_memberships(row, fuzziness);
  });
}

Memberships drawn_apart(const StopSet& set, Memberships memberships, const Parameters& parameters,
                        const Deadline& deadline) {
  if (!set.metric().problem().matrix.empty()) return memberships;
  const std::size_t items = set.size();
  const int count = static_cast<int>(memberships.size() / items);
  std::vector<double> distances(memberships.size());
  for (int round = 0; round < max_rounds(count) && !deadline.passed(); ++round) {
    for (int cluster = 0; cluster < count; ++cluster) {
      set.measure(set.mean(weights_of(memberships, cluster, set.size(), parameters.fuzziness)),
                  std::span(distances).subspan(cluster * items, items));
    }
    const Memberships before = std::exchange(
        memberships, tabulate(set.size(), count, [&](int item, std::span<double> row) {
          for (std::size_t cluster = 0; cluster < row.size(); ++cluster)
            row[cluster] = distances[cluster * items + item];
          distances_to_memberships(row, parameters.fuzziness);
        }));
    if (settled(before, memberships, parameters)) break;
  }
  return memberships;
}

std::vector<int> fuzzy_medoids(const StopSet& set, Memberships memberships,
                               const Parameters& parameters, const Deadline& deadline) {
  const int count = static_cast<int>(memberships.size()) / set.size();
  const std::vector<float> table =
      set.metric().problem().matrix.empty() ? std::vector<float>() : set.table();
  std::set<std::vector<int>> seen;
  for (int round = 1;; ++round) {
    std::vector<int> medoids = choose_medoids(set, table, memberships, count, parameters.fuzziness);
    const bool cycles = !seen.insert(medoids).second;
    if (cycles || round == max_rounds(count) || deadline.passed()) return medoids;
    Memberships next = memberships_of(set, medoids, parameters.fuzziness);
    if (settled(memberships, next, parameters)) return medoids;
    memberships = std::move(next);
  }
}

}  // namespace parcelate
