#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "rules/route_view.hpp"

namespace parcelate {

/// Consecutive stops of one trip that a subproblem treats as one node.
struct Stretch {
  const RouteView* route = nullptr;
  int first = 0;
  int last = 0;
  /// For each position of the route, its arrival in a timetable that keeps every rule. No break of
  /// that timetable falls within the stretch. It is empty where stops have one window each.
  std::span<const Time> arrivals;

  [[nodiscard]] std::span<const std::int32_t> stops() const {
    return {route->stops + first, route->stops + last + 1};
  }
};

/// Tells the rules what a subproblem is made of.
struct Cut {
  /// The instance's node for each of the subproblem's; for a stretch, its first stop.
  std::span<const int> nodes;
  /// The stops that may move are numbered from 1 to below this, and the stretches from here on.
  int first_stretch = 0;
  std::span<const Stretch> stretches;
  /// The instance's vehicle type and handling for each of the subproblem's.
  std::span<const int> types;
  std::span<const int> handlings;
  /// Whether two of the instance's types would drive a stretch in the same time at the same cost.
  std::function<bool(int, int)> drive_alike;
  /// How many of the last nodes are reloads.
  int reloads = 0;

  [[nodiscard]] int first_reload() const { return static_cast<int>(nodes.size()) - reloads; }
  /// The subproblem's node for one of the instance's reloads, which it must have.
  [[nodiscard]] int reload_for(int node) const {
    return static_cast<int>(std::ranges::find(nodes.last(reloads), node) - nodes.begin());
  }
  /// Null unless the node is a stretch.
  [[nodiscard]] const Stretch* stretch_at(int node) const {
    const int index = node - first_stretch;
    return index >= 0 && index < std::ssize(stretches) ? &stretches[index] : nullptr;
  }
  /// The instance's nodes that a node stands for.
  [[nodiscard]] std::span<const int> stops_at(int node) const {
    const Stretch* stretch = stretch_at(node);
    return stretch != nullptr ? stretch->stops() : nodes.subspan(node, 1);
  }
  /// The subproblem's type for one of the instance's; if it lacks that, one beyond its last.
  [[nodiscard]] int type_for(int type) const {
    return static_cast<int>(std::ranges::find(types, type) - types.begin());
  }

  template <class Value>
  [[nodiscard]] std::vector<Value> per_type(const std::vector<Value>& values) const {
    std::vector<Value> own;
    own.reserve(types.size());
    for (const int type : types) own.push_back(values[type]);
    return own;
  }
};

}  // namespace parcelate
