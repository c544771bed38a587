#include "rules/load/cargo.hpp"

#include <algorithm>
#include <span>

#include "problem/features.hpp"

namespace parcelate {
namespace {

Cargo empty_cargo(int nodes, int dimensions) {
  const std::vector<Load> none(static_cast<std::size_t>(nodes) * dimensions);
  return {dimensions, none, none, none};
}

bool any_rise(const Cargo& cargo) {
  for (std::size_t cell = 0; cell < cargo.peak.size(); ++cell) {
    if (cargo.peak[cell] > 0 || cargo.brought[cell] + cargo.change[cell] != 0) return true;
  }
  return false;
}

void add_shipments(const Source& source, Cargo& cargo) {
  if (source.problem.shipments.empty()) return;
  if (cargo.reloads > 0) cargo.riding.resize(cargo.change.size());
  const std::vector<int> locked_by = locking_vehicles(source.problem);
  for (const Shipment& shipment : source.problem.shipments) {
    const bool picked_up = locked_by[shipment.pickup] >= 0;
    for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
      const Load amount = source.scale.amount(shipment.amount, dimension);
      const std::size_t pickup = cargo.cell(source.numbering.node_of(shipment.pickup), dimension);
      const std::size_t delivery =
          cargo.cell(source.numbering.node_of(shipment.delivery), dimension);
      cargo.change[pickup] = cargo.peak[pickup] = amount;
      // Where goods change vehicle, a job's delivery is a shipment's and keeps its own pickup.
      cargo.change[delivery] -= amount;
      cargo.peak[delivery] = std::max<Load>(cargo.change[delivery], 0);
      if (cargo.reloads > 0) {
        cargo.riding[pickup] = amount;
        cargo.riding[delivery] = -amount;
      }
      if (!picked_up || cargo.reloads > 0) continue;
      // After a locked pickup, the delivery counts as brought from the start, so that it can leave
      // the route and come back on its own. The pickup makes up for that, if it is on the same
      // trip.
      cargo.brought[delivery] = amount;
      cargo.brought[pickup] = -amount;
    }
  }
}

bool keeps_pickups_apart(const Problem& problem) {
  const auto delivers_first = [](const Vehicle& vehicle) {
    const auto is_free = [](const Break& rest) { return rest.max_load.empty(); };
    return vehicle.deliveries_first && std::ranges::all_of(vehicle.breaks, is_free);
  };
  return problem.shipments.empty() && !problem.fleet.empty() &&
         std::ranges::all_of(problem.fleet, delivers_first);
}

Cargo with_twin_dimensions(const Cargo& cargo, int nodes) {
  Cargo twins = empty_cargo(nodes, 2 * cargo.dimensions);
  twins.twin_offset = cargo.dimensions;
  for (int node = 0; node < nodes; ++node) {
    for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
      const std::size_t from = cargo.cell(node, dimension);
      const std::size_t to = twins.cell(node, dimension);
      const std::size_t twin = to + twins.twin_offset;
      twins.change[to] = -(twins.brought[to] = cargo.brought[from]);
      twins.change[twin] = -(twins.brought[twin] = cargo.brought[from] + cargo.change[from]);
    }
  }
  return twins;
}

}  // namespace

Cargo Cargo::build(const Source& source) {
  const Problem& problem = source.problem;
  Cargo cargo =
      empty_cargo(source.numbering.nodes(), static_cast<int>(source.scale.dimensions.size()));
  for (int stop = 1; stop <= source.numbering.stops(); ++stop) {
    const int index = source.numbering.index_of(stop);
    for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
      const std::size_t cell = cargo.cell(stop, dimension);
      const Load taken = source.scale.amount(details_of(problem, index).pickup, dimension);
      cargo.brought[cell] = source.scale.amount(demand_of(problem, index), dimension);
      cargo.change[cell] = taken - cargo.brought[cell];
      cargo.peak[cell] = std::max<Load>(cargo.change[cell], 0);
    }
  }
  if (keeps_pickups_apart(problem)) cargo = with_twin_dimensions(cargo, source.numbering.nodes());
  cargo.first_reload = source.numbering.first_reload();
  cargo.reloads = source.numbering.reloads();
  add_shipments(source, cargo);
  cargo.varies = any_rise(cargo);
  return cargo;
}

Cargo Cargo::cut(const Cut& cut) const {
  Cargo own = empty_cargo(static_cast<int>(cut.nodes.size()), dimensions);
  own.first_reload = cut.first_reload();
  own.reloads = cut.reloads;
  own.twin_offset = twin_offset;
  if (!riding.empty()) own.riding.resize(own.change.size());
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    for (const int stop : cut.stops_at(node)) {
      for (int dimension = 0; dimension < dimensions; ++dimension) {
        const std::size_t from = cell(stop, dimension);
        const std::size_t to = own.cell(node, dimension);
        own.peak[to] = std::max(own.peak[to], own.change[to] + peak[from]);
        own.brought[to] += brought[from];
        own.change[to] += change[from];
        if (!riding.empty()) own.riding[to] += riding[from];
      }
    }
  }
  own.varies = varies && any_rise(own);
  return own;
}

}  // namespace parcelate
