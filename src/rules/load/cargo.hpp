#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// The goods of every node. Each list has an entry at `node * dimensions + dimension`.
struct Cargo {
  int dimensions = 1;
  /// What the node adds to the load at its trip's start.
  std::vector<Load> brought;
  /// By how much the load is higher after the node than before it, and at most within it.
  std::vector<Load> change;
  std::vector<Load> peak;
  /// False if every trip is fullest at its start.
  bool varies = false;
  /// The part of `change` that stays on board at a reload. It is empty if none does.
  std::vector<Load> riding;
  /// Where every trip delivers all before it picks up anything, the two never share the room. Each
  /// of the problem's dimensions then has a twin this much further on, in which pickups count as
  /// brought, so that loads do not vary. Otherwise it is 0.
  int twin_offset = 0;
  /// The nodes that are reloads.
  int first_reload = 0;
  int reloads = 0;

  static Cargo build(const Source& source);
  [[nodiscard]] Cargo cut(const Cut& cut) const;

  [[nodiscard]] std::size_t cell(int node, int dimension = 0) const {
    return static_cast<std::size_t>(node) * dimensions + dimension;
  }
  /// The load that the vector scan and `Segment` go by.
  [[nodiscard]] Load demand(int node) const { return brought[cell(node)]; }
  /// What a vehicle needs room for to serve this stop alone.
  [[nodiscard]] Load room_needed(int node, int dimension) const {
    const std::size_t index = cell(node, dimension);
    return brought[index] + peak[index];
  }
  /// These two are in the problem's first dimension: the room needed, and what a job hands over.
  [[nodiscard]] Load bulk(int node) const {
    return std::max(room_needed(node, 0), room_needed(node, twin_offset));
  }
  [[nodiscard]] Load collected(int node) const {
    return twin_offset > 0 ? brought[cell(node, twin_offset)]
                           : brought[cell(node)] + change[cell(node)];
  }
  [[nodiscard]] bool is_reload(int node) const {
    return static_cast<unsigned>(node - first_reload) < static_cast<unsigned>(reloads);
  }
  /// How many of a route's nodes are no reloads.
  [[nodiscard]] std::ptrdiff_t count_stops(std::span<const std::int32_t> nodes) const {
    if (reloads == 0) return std::ssize(nodes);
    return std::ranges::count_if(nodes, [this](int node) { return !is_reload(node); });
  }

  /// Follows one dimension along the nodes between a route's depots. `on_leaving(load)` is called
  /// for the start and for each node, and `on_trip(first load, highest load)` after each trip.
  void follow(std::span<const std::int32_t> stops, int dimension, const auto& on_leaving,
              const auto& on_trip) const {
    Load stays = 0;
    for (std::size_t first = 0; first <= stops.size(); ++first) {
      Load loaded = stays;
      std::size_t end = first;
      for (; end < stops.size() && !is_reload(stops[end]); ++end) {
        loaded += brought[cell(stops[end], dimension)];
      }
      Load load = loaded;
      Load highest = loaded;
      on_leaving(load);
      for (; first < end; ++first) {
        const std::size_t index = cell(stops[first], dimension);
        highest = std::max(highest, load + peak[index]);
        on_leaving(load += change[index]);
        if (!riding.empty()) stays += riding[index];
      }
      on_trip(loaded, highest);
    }
  }
};

}  // namespace parcelate
