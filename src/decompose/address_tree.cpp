#include "decompose/address_tree.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <nanoflann.hpp>
#include <utility>
#include <vector>

#include "decompose/chunks.hpp"

namespace parcelate {
namespace {

constexpr int kLeafSize = 16;
constexpr int kAddressesPerTask = 1024;

using Coordinates = std::array<double, 2>;

/// The distinct positions of some stops. A k-d tree cannot tell equal points apart, and would
/// compare each of them with all the others.
class Addresses {
 public:
  Addresses(const Problem& problem, std::span<const int> stops) {
    std::vector<std::pair<std::pair<double, double>, int>> sorted;
    sorted.reserve(stops.size());
    for (int item = 0; item < std::ssize(stops); ++item) {
      const Point position = problem.stops[stops[item]].position;
      sorted.push_back({{position.x, position.y}, item});
    }
    std::ranges::sort(sorted);
    items_.reserve(stops.size());
    for (const auto& [position, item] : sorted) {
      const Coordinates point{position.first, position.second};
      if (points_.empty() || points_.back() != point) {
        points_.push_back(point);
        starts_.push_back(items_.size());
      }
      items_.push_back(item);
    }
    starts_.push_back(items_.size());
  }

  [[nodiscard]] int count() const { return static_cast<int>(points_.size()); }
  [[nodiscard]] const Coordinates& point(int address) const { return points_[address]; }
  [[nodiscard]] std::span<const int> items(std::size_t address) const {
    return {items_.data() + starts_[address], items_.data() + starts_[address + 1]};
  }

  // What nanoflann asks of a data set.
  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points_.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t address, std::size_t axis) const {
    return points_[address][axis];
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }

 private:
  std::vector<Coordinates> points_;
  std::vector<std::size_t> starts_;
  std::vector<int> items_;
};

using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Addresses>,
                                                 Addresses, 2, std::uint32_t>;

/// Appends up to `most` of `items`, from position `start` on and in a ring.
void append_ring(std::vector<int>& list, std::span<const int> items, std::size_t start,
                 std::size_t most) {
  std::size_t position = items.size() == 1 ? 0 : start % items.size();
  for (std::size_t left = std::min(most, items.size()); left > 0; --left) {
    list.push_back(items[position]);
    if (++position == items.size()) position = 0;
  }
}

}  // namespace

void visit_nearest(const Problem& problem, std::span<const int> stops, int width,
                   const ParallelFor& parallel_for,
                   const std::function<NearestVisitor()>& make_visitor) {
  const Addresses addresses(problem, stops);
  const Tree tree(2, addresses, nanoflann::KDTreeSingleIndexAdaptorParams(kLeafSize));
  const std::size_t length = width;
  for_chunks(parallel_for, addresses.count(), kAddressesPerTask, [&](int begin, int end) {
    const NearestVisitor visit = make_visitor();
    std::vector<std::uint32_t> found(length + 1);
    std::vector<double> squares(length + 1);
    std::vector<int> list;
    for (int address = begin; address < end; ++address) {
      const std::span<const int> here = addresses.items(address);
      const std::size_t hits =
          here.size() > length
              ? 0
              : tree.knnSearch(addresses.point(address).data(), length + 2 - here.size(),
                               found.data(), squares.data());
      for (std::size_t rank = 0; rank < here.size(); ++rank) {
        list.clear();
        append_ring(list, here, rank + 1, std::min(length, here.size() - 1));
        for (const std::uint32_t other : std::span(found).first(hits)) {
          if (std::cmp_equal(other, address)) continue;
          append_ring(list, addresses.items(other), here[rank], length - list.size());
        }
        visit(here[rank], list);
      }
    }
  });
}

}  // namespace parcelate
