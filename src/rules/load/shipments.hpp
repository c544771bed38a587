#pragma once

#include <variant>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// One vehicle serves a shipment's pickup and then its delivery. Stretches that have a shipment
/// between them are tied together in the same way. Once a pickup is locked, its delivery is a stop
/// of its own; see `Locks`.
struct Shipments : Rule {
  using PerType = std::monostate;

  /// The nodes that must come earlier and later in the same route, or 0.
  struct Ties {
    int earlier = 0;
    int later = 0;
  };

  /// One for each node, or none if there are no ties.
  std::vector<Ties> ties;

  static PerType compile(const Source& /*source*/, const Vehicle& /*vehicle*/) { return {}; }
  static Shipments build(const Source& source, const std::vector<PerType>& types);
  [[nodiscard]] Shipments cut(const Cut& cut) const;
  [[nodiscard]] bool used() const { return !ties.empty(); }

  /// Each is 0 if the stop has no such partner.
  [[nodiscard]] int delivery_of(int stop) const { return used() ? ties[stop].later : 0; }
  [[nodiscard]] int pickup_of(int stop) const { return used() ? ties[stop].earlier : 0; }
  [[nodiscard]] int partner_of(int stop) const { return delivery_of(stop) + pickup_of(stop); }

  [[nodiscard]] bool can_cut(const RouteView& route, int after) const;
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const;
};

}  // namespace parcelate
