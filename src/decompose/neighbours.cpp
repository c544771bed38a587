#include "decompose/neighbours.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "decompose/address_tree.hpp"
#include "decompose/chunks.hpp"
#include "decompose/metric.hpp"
#include "decompose/shortlist.hpp"
#include "decompose/similar.hpp"

namespace parcelate {
namespace {

/// The rows of one task share the cache lines of their columns.
constexpr int kRowsPerTask = 16;

void pick_by_matrix(const Problem& problem, std::span<const int> stops, int begin, int end,
                    NeighbourLists& lists) {
  const std::size_t size = problem.stops.size();
  std::vector<double> sums((end - begin) * stops.size());
  const auto row = [&](int item) {
    return std::span(sums).subspan((item - begin) * stops.size(), stops.size());
  };
  for (std::size_t other = 0; other < stops.size(); ++other) {
    for (int item = begin; item < end; ++item) {
      row(item)[other] = problem.matrix[stops[item] * size + stops[other]] +
                         problem.matrix[stops[other] * size + stops[item]];
    }
  }
  Shortlist shortlist;
  for (int item = begin; item < end; ++item) shortlist.pick_others(row(item), item, lists.of(item));
}

}  // namespace

NeighbourLists nearest_stops(const Problem& problem, std::span<const int> stops, int width,
                             const ParallelFor& parallel_for) {
  const int count = static_cast<int>(stops.size());
  NeighbourLists lists(count, std::max(0, std::min(width, count - 1)));
  if (lists.width() == 0) return lists;
  if (problem.matrix.empty()) {
    visit_nearest(problem, stops, lists.width(), parallel_for, [&lists] {
      return [&lists](int item, std::span<const int> nearest) {
        std::ranges::copy(nearest, lists.of(item).begin());
      };
    });
  } else {
    for_chunks(parallel_for, count, kRowsPerTask,
               [&](int begin, int end) { pick_by_matrix(problem, stops, begin, end, lists); });
  }
  return lists;
}

NeighbourLists similar_stops(const Problem& problem, const Options& options,
                             const ParallelFor& parallel_for) {
  const StopMetric metric(problem, options.parameters.neighbour_metric, options);
  return most_similar(metric, all_stops(problem), options.parameters.near_stops, 1, parallel_for);
}

}  // namespace parcelate
