#pragma once

#include <algorithm>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// A vehicle's locked steps begin its route, and it delivers what they pick up.
struct Locks : Rule {
  /// The nodes that the route begins with. Such a type has only one vehicle.
  using PerType = std::vector<int>;

  std::vector<PerType> heads;
  /// For each node, the only type that may serve it, or `kAnyType`. It is empty without locks.
  std::vector<int> bound_to;

  static PerType compile(const Source& source, const Vehicle& vehicle);
  static Locks build(const Source& source, const std::vector<PerType>& types);
  [[nodiscard]] Locks cut(const Cut& cut) const;
  [[nodiscard]] bool used() const { return !bound_to.empty(); }
  static bool positional() { return true; }

  [[nodiscard]] int type_bound_to(int stop) const { return used() ? bound_to[stop] : kAnyType; }
  [[nodiscard]] int locked(int type) const { return static_cast<int>(heads[type].size()); }

  [[nodiscard]] bool allows(int type, int stop) const {
    return bound_to[stop] == kAnyType || bound_to[stop] == type;
  }
  [[nodiscard]] Excess price(const RouteView& route, const State& /*state*/,
                             const Splice& splice) const {
    return can_cut(route, splice.head) ? 0 : kForbidden;
  }
  [[nodiscard]] bool can_cut(const RouteView& route, int after) const {
    return after >= locked(route.type);
  }
  [[nodiscard]] Excess judge(const RouteView& route, const State& /*state*/) const {
    const auto first = route.between_depots().first(std::min(route.size, locked(route.type)));
    return std::ranges::equal(first, heads[route.type]) ? 0 : kForbidden;
  }
};

}  // namespace parcelate
