#include "decompose/similar.hpp"

#include <algorithm>
#include <vector>

#include "decompose/address_tree.hpp"
#include "decompose/chunks.hpp"
#include "decompose/shortlist.hpp"

namespace parcelate {
namespace {

constexpr int kStopsPerTask = 128;
/// Where windows can be kept, they and the demands stretch one distance against another by up to
/// about 2, which is this much in area.
constexpr int kCandidatesPerNeighbour = 4;

}  // namespace

NeighbourLists most_similar(const StopMetric& metric, std::span<const int> stops, int width,
                            int first, const ParallelFor& parallel_for) {
  const int count = static_cast<int>(stops.size());
  NeighbourLists lists(first + count, std::max(0, std::min(width, count - 1)));
  if (lists.width() == 0) return lists;

  if (count <= kExactStops || !metric.problem().matrix.empty()) {
    const StopSet set(metric, stops);
    for_chunks(parallel_for, count, kStopsPerTask, [&](int begin, int end) {
      std::vector<double> distances(count);
      Shortlist shortlist;
      for (int item = begin; item < end; ++item) {
        set.measure(set.features(item), distances);
        shortlist.pick_others(distances, item, lists.of(first + item));
        for (int& other : lists.of(first + item)) other += first;
      }
    });
    return lists;
  }

  const int candidates = std::min(kCandidatesPerNeighbour * lists.width(), count - 1);
  visit_nearest(metric.problem(), stops, candidates, parallel_for, [&] {
    return [&, set = StopSet(metric, {}), nearby = std::vector<int>(candidates),
            distances = std::vector<double>(candidates),
            shortlist = Shortlist()](int item, std::span<const int> nearest) mutable {
      std::ranges::transform(nearest, nearby.begin(), [&](int other) { return stops[other]; });
      set.assign(nearby);
      set.measure(metric.features(stops[item]), distances);
      shortlist.pick(distances, lists.of(first + item));
      for (int& other : lists.of(first + item)) other = first + nearest[other];
    };
  });
  return lists;
}

}  // namespace parcelate
