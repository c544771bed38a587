#include "decompose/similar.hpp"

#include <algorithm>
#include <vector>

#include "decompose/address_tree.hpp"
#include "decompose/chunks.hpp"
#include "decompose/shortlist.hpp"

namespace parcelate {
namespace {

constexpr int kListsPerTask = 128;
/// Where windows can be kept, they and the demands stretch one distance against another by up to
/// about 2, which is this much in area.
constexpr int kCandidatesPerNeighbour = 4;

/// Finds the lists of one task's items.
class Search {
 public:
  /// `all` holds all of `stops`, or none if it would take too long to try them all.
  Search(const StopSet& all, std::span<const int> stops)
      : all_(all), stops_(stops), nearby_(all.metric(), {}) {}

  void among_all(int item, std::span<int> list) {
    distances_.resize(stops_.size());
    all_.measure(all_.features(item), distances_);
    shortlist_.pick_others(distances_, item, list);
  }

  /// Tries the others too if one of them might be more similar.
  void among_nearest(int item, std::span<const int> nearest, std::span<int> list) {
    candidates_.clear();
    for (const int other : nearest) candidates_.push_back(stops_[other]);
    nearby_.assign(candidates_);
    distances_.resize(nearest.size());
    const Features from = all_.metric().features(stops_[item]);
    nearby_.measure(from, distances_);
    shortlist_.pick(distances_, list);
    const double beyond = all_.metric().lower_bound(from, nearby_.features(nearby_.size() - 1));
    if (all_.size() > 0 && distances_[list.back()] > beyond) {
      among_all(item, list);
    } else {
      for (int& other : list) other = nearest[other];
    }
  }

 private:
  const StopSet& all_;
  std::span<const int> stops_;
  std::vector<int> candidates_;
  StopSet nearby_;
  std::vector<double> distances_;
  Shortlist shortlist_;
};

}  // namespace

NeighbourLists most_similar(const StopMetric& metric, std::span<const int> stops, int width,
                            int first, const ParallelFor& parallel_for) {
  const int count = static_cast<int>(stops.size());
  NeighbourLists lists(first + count, std::max(0, std::min(width, count - 1)));
  if (lists.width() == 0) return lists;

  const int candidates = kCandidatesPerNeighbour * lists.width();
  // The tree knows nothing of a matrix, and is the slower way to find a large share of the stops.
  const bool scan = !metric.problem().matrix.empty() || candidates > count / 8;
  const StopSet all(metric, scan || count <= kExactStops ? stops : std::span<const int>());
  if (scan) {
    for_chunks(parallel_for, count, kListsPerTask, [&](int begin, int end) {
      Search search(all, stops);
      for (int item = begin; item < end; ++item) search.among_all(item, lists.of(first + item));
    });
  } else {
    visit_nearest(metric.problem(), stops, candidates, parallel_for, [&] {
      return [&, search = Search(all, stops)](int item, std::span<const int> nearest) mutable {
        search.among_nearest(item, nearest, lists.of(first + item));
      };
    });
  }
  for (int item = first; item < first + count; ++item) {
    for (int& other : lists.of(item)) other += first;
  }
  return lists;
}

}  // namespace parcelate
