#include "route/proximity.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>

#include "route/sort_key.hpp"

namespace parcelate {
namespace {

/// Enough to meet several routes even where routes are long.
constexpr int kWidth = 100;

/// The STD distance, in the form that it has for a matrix without positions.
class StdDistance {
 public:
  StdDistance(const Subproblem& subproblem, StdWeights weights)
      : segments_(subproblem.segments), base_(1 + weights.time) {
    for (const Segment& stop : segments_) {
      const bool closes = stop.latest_arrival < Segment::kOpen / 2;
      horizon_ = std::max({horizon_, stop.earliest_departure, closes ? stop.latest_arrival : 0});
    }
    if (subproblem.has_windows) per_time_ = weights.time / static_cast<double>(horizon_);
    if (subproblem.capacity > 0)
      per_load_ = weights.demand / static_cast<double>(subproblem.capacity);
  }

  float operator()(int stop, int other, Length length) const {
    const Segment& one = segments_[stop];
    const Segment& two = segments_[other];
    const Time most = std::max(leeway(one, length, two), leeway(two, length, one));
    return static_cast<float>(length * (base_ - per_time_ * static_cast<double>(most) +
                                        per_load_ * static_cast<double>(one.load + two.load)));
  }

 private:
  /// The most slack on the arc, less the least waiting.
  [[nodiscard]] Time leeway(const Segment& from, Length travel, const Segment& to) const {
    const Time slack = std::min(to.latest_arrival, horizon_) - from.earliest_departure - travel;
    const Time last_arrival = std::min(from.latest_arrival, horizon_) + from.duration + travel;
    return slack - std::max<Time>(to.earliest_departure - to.duration - last_arrival, 0);
  }

  std::span<const Segment> segments_;
  double base_;
  Time horizon_ = 1;
  double per_time_ = 0;
  double per_load_ = 0;
};

}  // namespace

Proximity::Proximity(const Subproblem& subproblem)
    : width_(std::min(kWidth, subproblem.size() - 1)), lists_(subproblem.size() * width_) {
  if (subproblem.std_neighbours) {
    rank_by(subproblem, StdDistance(subproblem, *subproblem.std_neighbours));
  } else {
    rank_by(subproblem, [](int, int, Length length) { return static_cast<float>(length); });
  }
}

template <class Distance>
void Proximity::rank_by(const Subproblem& subproblem, const Distance& distance) {
  const int size = subproblem.size();
  const int stops = size - 1;
  const hwy::Sorter sort;
  std::vector<SortKey> keys(stops);
  for (int stop = 1; stop < subproblem.first_stretch; ++stop) {
    const Length* row = &subproblem.lengths[stop * size];
    // Indices count on from the stop itself: it comes first, and stops at one address get
    // different lists.
    for (int other = 1; other < size; ++other) {
      const int ahead = other - stop + (other < stop ? stops : 0);
      keys[other - 1] = sort_key(distance(stop, other, row[other]), ahead);
    }
    sort(keys.data(), keys.size(), hwy::SortAscending());
    std::uint16_t* list = &lists_[stop * width_];
    for (std::size_t rank = 0; rank < width_; ++rank) {
      const int other = stop + index_of(keys[rank]);
      list[rank] = static_cast<std::uint16_t>(other > stops ? other - stops : other);
    }
  }
}

}  // namespace parcelate
