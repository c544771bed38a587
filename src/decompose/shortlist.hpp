#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace parcelate {

/// Picks the few smallest of many distances. It keeps its memory from one call to the next.
class Shortlist {
 public:
  /// Fills `nearest` with the positions of the smallest distances, smallest first.
  void pick(std::span<const double> distances, std::span<int> nearest) {
    pick_from(distances, 0, static_cast<int>(distances.size()), nearest);
  }

  /// The same, but without position `self`. Ties go to the positions that follow it, in a ring, so
  /// that equal items do not all pick the same few.
  void pick_others(std::span<const double> distances, int self, std::span<int> nearest) {
    pick_from(distances, self + 1, static_cast<int>(distances.size()) - 1, nearest);
  }

 private:
  void pick_from(std::span<const double> distances, int start, int steps, std::span<int> nearest) {
    if (nearest.empty()) return;
    const int size = static_cast<int>(distances.size());
    const auto position = [=](int step) { return start + step - (start + step < size ? 0 : size); };
    double bound = std::numeric_limits<double>::infinity();
    entries_.clear();
    for (int step = 0; step < steps; ++step) {
      const double distance = distances[position(step)];
      if (distance >= bound) continue;
      entries_.emplace_back(distance, step);
      if (entries_.size() == 3 * nearest.size()) bound = keep_best(nearest.size());
    }
    keep_best(nearest.size());
    std::ranges::sort(entries_);
    for (std::size_t rank = 0; rank < nearest.size(); ++rank) {
      nearest[rank] = position(entries_[rank].second);
    }
  }

  /// Returns the largest distance that is kept.
  double keep_best(std::size_t count) {
    std::ranges::nth_element(entries_, entries_.begin() + static_cast<std::ptrdiff_t>(count) - 1);
    entries_.resize(count);
    return entries_.back().first;
  }

  std::vector<std::pair<double, int>> entries_;
};

}  // namespace parcelate
