#include "check/overlap.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "problem/box.hpp"

namespace parcelate::checker {
namespace {

bool is_left_of(Point from, Point to, Point point) {
  return (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);
}

class Hull {
 public:
  explicit Hull(std::vector<Point> points) {
    std::ranges::sort(points, {}, [](Point it) { return std::pair(it.x, it.y); });
    add_chain(points);
    std::ranges::reverse(points);
    add_chain(points);
    for (const Point corner : corners_) box_.add(corner);
  }

  [[nodiscard]] bool has_area() const { return corners_.size() >= 3; }

  /// Finds the point's triangle in the fan round the first corner.
  [[nodiscard]] bool holds(Point point) const {
    const Point apex = corners_.front();
    if (!is_left_of(apex, corners_[1], point) || !is_left_of(corners_.back(), apex, point))
      return false;
    const auto next =
        std::partition_point(corners_.begin() + 2, corners_.end() - 1,
                             [&](Point corner) { return is_left_of(apex, corner, point); });
    return is_left_of(next[-1], *next, point);
  }

  /// True only if no point of the box is inside. Of many edges, a sample does nearly as well.
  [[nodiscard]] bool surely_misses(const Box& box) const {
    constexpr std::size_t kMostEdges = 32;
    if (box.low.x >= box_.high.x || box.high.x <= box_.low.x || box.low.y >= box_.high.y ||
        box.high.y <= box_.low.y) {
      return true;
    }
    for (std::size_t at = 0; at < corners_.size(); at += 1 + corners_.size() / kMostEdges) {
      const Point from = corners_[at];
      const Point to = corners_[at + 1 < corners_.size() ? at + 1 : 0];
      const Point leftmost{to.y > from.y ? box.low.x : box.high.x,
                           to.x > from.x ? box.high.y : box.low.y};
      if (!is_left_of(from, to, leftmost)) return true;
    }
    return false;
  }

 private:
  /// Half of Andrew's monotone chain, without its last point, which begins the other half.
  void add_chain(std::span<const Point> points) {
    const std::size_t first = corners_.size();
    for (const Point point : points) {
      while (corners_.size() >= first + 2 &&
             !is_left_of(corners_.end()[-2], corners_.back(), point)) {
        corners_.pop_back();
      }
      corners_.push_back(point);
    }
    if (!points.empty()) corners_.pop_back();
  }

  std::vector<Point> corners_;  ///< anticlockwise
  Box box_;
};

/// A k-d tree that drops each point once it is found inside a hull, so that a crowded area is not
/// searched again for each hull over it.
class PointTree {
 public:
  explicit PointTree(const std::vector<std::vector<Point>>& groups) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      for (const Point point : groups[group]) members_.push_back({point, group});
    }
    add_node(members_);
  }

  /// Returns how many it dropped.
  std::size_t drop_inside(const Hull& hull, std::size_t own_group, std::size_t at = 0) {
    Node& node = nodes_[at];
    if (node.left == 0 || hull.surely_misses(node.box)) return 0;
    std::size_t dropped = 0;
    if (node.second_child == 0) {
      const std::span<Member> live = node.members.first(node.left);
      dropped = live.end() - std::partition(live.begin(), live.end(), [&](const Member& it) {
                  return it.group == own_group || !hull.holds(it.point);
                });
    } else {
      dropped =
          drop_inside(hull, own_group, at + 1) + drop_inside(hull, own_group, node.second_child);
    }
    node.left -= dropped;
    return dropped;
  }

 private:
  struct Member {
    Point point;
    std::size_t group = 0;
  };

  /// Its first child follows it. In a leaf, the members that are left come first.
  struct Node {
    Box box;
    std::span<Member> members;
    std::size_t left = 0;
    std::size_t second_child = 0;
  };

  void add_node(std::span<Member> members) {
    constexpr std::size_t kLeafSize = 32;
    Box box;
    for (const Member& member : members) box.add(member.point);
    const std::size_t at = nodes_.size();
    nodes_.push_back({box, members, members.size()});
    if (members.size() <= kLeafSize) return;
    const auto axis = box.high.x - box.low.x > box.high.y - box.low.y ? &Point::x : &Point::y;
    const std::size_t half = members.size() / 2;
    std::ranges::nth_element(members, members.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const Member& it) { return it.point.*axis; });
    add_node(members.first(half));
    nodes_[at].second_child = nodes_.size();
    add_node(members.subspan(half));
  }

  std::vector<Member> members_;
  std::vector<Node> nodes_;
};

}  // namespace

std::size_t points_inside_others(const std::vector<std::vector<Point>>& groups) {
  PointTree tree(groups);
  std::size_t inside = 0;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const Hull hull(groups[group]);
    if (hull.has_area()) inside += tree.drop_inside(hull, group);
  }
  return inside;
}

}  // namespace parcelate::checker
