#include "rules/load/shipments.hpp"

#include <algorithm>
#include <unordered_map>

#include "problem/features.hpp"

namespace parcelate {
namespace {

/// By how many the shipments on board grow at these stops.
int shipments_opened(const Shipments& shipments, std::span<const std::int32_t> stops) {
  int open = 0;
  for (const int stop : stops) {
    open += static_cast<int>(shipments.ties[stop].later != 0) -
            static_cast<int>(shipments.ties[stop].earlier != 0);
  }
  return open;
}

void tie(Shipments& shipments, int earlier, int later) {
  shipments.ties[earlier].later = later;
  shipments.ties[later].earlier = earlier;
}

}  // namespace

Shipments Shipments::build(const Source& source, const std::vector<PerType>& /*types*/) {
  Shipments shipments;
  if (source.problem.shipments.empty()) return shipments;
  shipments.ties.resize(source.numbering.nodes());
  const std::vector<int> locked_by = locking_vehicles(source.problem);
  for (const Shipment& shipment : source.problem.shipments) {
    if (locked_by[shipment.pickup] >= 0) continue;
    tie(shipments, source.numbering.node_of(shipment.pickup),
        source.numbering.node_of(shipment.delivery));
  }
  return shipments;
}

/// Both stops of a shipment move, or both lie in stretches, which are numbered route by route.
Shipments Shipments::cut(const Cut& cut) const {
  if (!used()) return {};
  Shipments own{.ties = std::vector<Ties>(cut.nodes.size())};
  std::unordered_map<int, int> node_of;
  for (int node = 1; node < cut.first_stretch; ++node) node_of[cut.nodes[node]] = node;
  for (int node = 1; node < cut.first_stretch; ++node) {
    const int delivery = delivery_of(cut.nodes[node]);
    if (delivery != 0) tie(own, node, node_of.at(delivery));
  }
  int open = 0;
  int node = cut.first_stretch;
  for (const Stretch& stretch : cut.stretches) {
    if (open > 0) tie(own, node - 1, node);
    open += shipments_opened(*this, stretch.stops());
    ++node;
  }
  const bool any = std::ranges::any_of(own.ties, [](Ties each) { return each.later != 0; });
  return any ? own : Shipments();
}

bool Shipments::can_cut(const RouteView& route, int after) const {
  return shipments_opened(*this, route.between_depots().first(after)) == 0;
}

Excess Shipments::judge(const RouteView& route, const State& /*state*/) const {
  // All of it is 0 between calls, so that a call takes no time for the nodes of other routes.
  thread_local std::vector<char> passed;
  if (passed.size() < ties.size()) passed.resize(ties.size());
  bool in_order = true;
  for (const int stop : route.between_depots()) {
    in_order = in_order && (ties[stop].earlier == 0 || passed[ties[stop].earlier] != 0);
    passed[stop] = 1;
  }
  for (const int stop : route.between_depots()) passed[stop] = 0;
  return in_order && can_cut(route, route.size) ? 0 : kForbidden;
}

}  // namespace parcelate
