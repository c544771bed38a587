#include <algorithm>
#include <limits>
#include <numeric>

#include "decompose/medoids.hpp"

namespace parcelate {
namespace {

/// Each spread seed is the best of this many draws.
constexpr int kDraws = 3;

int draw_untaken(const std::vector<bool>& taken, Random& random) {
  const int size = static_cast<int>(taken.size());
  int item = random.below(size);
  while (taken[item]) item = (item + 1) % size;
  return item;
}

/// An item drawn in proportion to its gap to the seeds, or any other than a seed if none has a gap.
int draw_by_gap(std::span<const double> gaps, const std::vector<bool>& taken, Random& random) {
  const int size = static_cast<int>(gaps.size());
  double left = random.unit() * std::accumulate(gaps.begin(), gaps.end(), 0.0);
  for (int item = 0; item < size; ++item) {
    left -= gaps[item];
    if (left < 0) return item;
  }
  return draw_untaken(taken, random);
}

}  // namespace

std::vector<int> central_seeds(const StopSet& set, int count, const Deadline& deadline) {
  std::vector<double> scores(set.size());
  std::vector<double> row(set.size());
  for (int item = 0; item < set.size() && !deadline.passed(); ++item) {
    set.measure(set.features(item), row);
    const double total = std::accumulate(row.begin(), row.end(), 0.0);
    if (total == 0) continue;
    for (int other = 0; other < set.size(); ++other) scores[other] += row[other] / total;
  }
  std::vector<int> seeds(set.size());
  std::iota(seeds.begin(), seeds.end(), 0);
  std::ranges::stable_sort(seeds, {}, [&scores](int item) { return scores[item]; });
  seeds.resize(count);
  return seeds;
}

std::vector<int> spread_seeds(const StopSet& set, int count, Random& random,
                              const Deadline& deadline) {
  std::vector<int> seeds{random.below(set.size())};
  std::vector<bool> taken(set.size());
  std::vector<double> gaps(set.size());
  std::vector<double> trial(set.size());
  std::vector<double> best(set.size());
  set.measure(set.features(seeds[0]), gaps);
  while (std::ssize(seeds) < count) {
    taken[seeds.back()] = true;
    if (deadline.passed()) {
      seeds.push_back(draw_untaken(taken, random));
      continue;
    }
    seeds.emplace_back();
    double least = std::numeric_limits<double>::infinity();
    for (int draw = 0; draw < kDraws; ++draw) {
      const int candidate = draw_by_gap(gaps, taken, random);
      set.measure(set.features(candidate), trial);
      for (int item = 0; item < set.size(); ++item) trial[item] = std::min(trial[item], gaps[item]);
      const double total = std::accumulate(trial.begin(), trial.end(), 0.0);
      if (total >= least) continue;
      least = total;
      seeds.back() = candidate;
      best.swap(trial);
    }
    gaps.swap(best);
  }
  return seeds;
}

}  // namespace parcelate
