#include "rules/who/locks.hpp"

#include <span>

namespace parcelate {
namespace {

/// Puts the reloads of an instance's locked steps among the stretches that hold their stops.
Locks::PerType with_reloads(const Cut& cut, const Locks::PerType& steps,
                            const Locks::PerType& stretches) {
  Locks::PerType head;
  auto next = stretches.begin();
  for (std::size_t step = 0; !stretches.empty() && step < steps.size();) {
    if (next != stretches.end() && cut.nodes[*next] == steps[step]) {
      step += cut.stretch_at(*next)->stops().size();
      head.push_back(*next++);
    } else {
      head.push_back(cut.reload_for(steps[step++]));
    }
  }
  return head;
}

}  // namespace

Locks::PerType Locks::compile(const Source& source, const Vehicle& vehicle) {
  PerType head;
  for (const int index : std::span(vehicle.steps).first(vehicle.locked)) {
    head.push_back(source.numbering.node_in_route(vehicle, index));
  }
  return head;
}

Locks Locks::build(const Source& source, const std::vector<PerType>& types) {
  Locks locks{.heads = types};
  for (int type = 0; type < std::ssize(types); ++type) {
    for (const int stop : types[type]) {
      if (stop > source.numbering.stops()) continue;
      locks.bound_to.resize(source.numbering.nodes(), kAnyType);
      locks.bound_to[stop] = type;
    }
  }
  if (!locks.used()) return locks;
  for (const Shipment& shipment : source.problem.shipments) {
    const int type = locks.bound_to[source.numbering.node_of(shipment.pickup)];
    if (type != kAnyType) locks.bound_to[source.numbering.node_of(shipment.delivery)] = type;
  }
  return locks;
}

/// Locked stops are always in stretches.
Locks Locks::cut(const Cut& cut) const {
  Locks own{.heads = std::vector<PerType>(cut.types.size())};
  if (!used()) return own;
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    const Stretch* stretch = cut.stretch_at(node);
    int type = kAnyType;
    for (const int stop : cut.stops_at(node)) type = std::max(type, bound_to[stop]);
    if (type == kAnyType) continue;
    // A stop whose vehicle is not here is bound to a type that is none of the subproblem's.
    const int index = cut.type_for(type);
    own.bound_to.resize(cut.nodes.size(), kAnyType);
    own.bound_to[node] = index;
    if (stretch != nullptr && stretch->first <= locked(type)) own.heads[index].push_back(node);
  }
  for (std::size_t index = 0; cut.reloads > 0 && index < own.heads.size(); ++index) {
    own.heads[index] = with_reloads(cut, heads[cut.types[index]], own.heads[index]);
  }
  return own;
}

}  // namespace parcelate
