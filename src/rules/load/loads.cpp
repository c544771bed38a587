#include "rules/load/loads.hpp"

#include <algorithm>

namespace parcelate {
namespace {

/// Sets the weights by the mean amount of the stops from 1 to `stops`.
void weigh_loads(Loads& loads, int stops) {
  for (int dimension = 0; dimension < loads.cargo.dimensions; ++dimension) {
    double total = 0;
    for (int stop = 1; stop <= stops; ++stop) {
      total += static_cast<double>(loads.cargo.room_needed(stop, dimension));
    }
    loads.weights.push_back(total > 0 ? static_cast<double>(kStopExcess * stops) / total : 1);
  }
}

bool can_overload(const Loads& loads, int types, int stops) {
  for (int dimension = 0; dimension < loads.cargo.dimensions; ++dimension) {
    Load room = kUnlimited;
    for (int type = 0; type < types; ++type) room = std::min(room, loads.capacity(type, dimension));
    for (int stop = 1; stop <= stops; ++stop) {
      room -= loads.cargo.room_needed(stop, dimension);
      if (room < 0) return true;
    }
  }
  return false;
}

}  // namespace

Loads Loads::build(const Source& source, const std::vector<PerType>& types) {
  Loads loads{.cargo = Cargo::build(source)};
  for (const PerType& type : types) {
    loads.capacities.insert(loads.capacities.end(), type.begin(), type.end());
    if (loads.cargo.twin_offset == 0) continue;
    loads.capacities.insert(loads.capacities.end(), type.begin(), type.end());
  }
  weigh_loads(loads, source.numbering.stops());
  loads.can_bind = can_overload(loads, static_cast<int>(types.size()), source.numbering.stops());
  return loads;
}

Loads Loads::cut(const Cut& cut) const {
  Loads own{.cargo = cargo.cut(cut), .can_bind = can_bind};
  for (const int type : cut.types) {
    for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
      own.capacities.push_back(capacity(type, dimension));
    }
  }
  weigh_loads(own, cut.first_stretch - 1);
  return own;
}

Excess Loads::least(int type, const State& state, const Addition& added) const {
  if (cargo.reloads > 0) return cargo.varies || added.reload != 0 ? 0 : state.by_trip.excess();
  const std::vector<Load>& at_start = cargo.varies ? state.on_board : state.peak_after;
  Excess excess = 0;
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    const std::size_t cell = cargo.cell(added.stop, dimension);
    Load load = at_start[dimension] + cargo.brought[cell];
    if (cargo.varies && added.delivery == 0) {
      const Load at_end = state.on_board[state.on_board.size() - cargo.dimensions + dimension];
      load = std::max(load, at_end + cargo.brought[cell] + cargo.change[cell]);
    }
    excess += excess_of(std::max(load, state.peak_after[dimension]), type, dimension);
  }
  return excess;
}

bool Loads::carries(int type, const State& state, int pickup, int position) const {
  for (int dimension = 0; cargo.varies && dimension < cargo.dimensions; ++dimension) {
    const Load load = state.on_board[cargo.cell(position, dimension)] +
                      cargo.change[cargo.cell(pickup, dimension)];
    if (load > capacity(type, dimension)) return false;
  }
  return true;
}

Excess Loads::price(const RouteView& route, const State& state, const Splice& splice) const {
  if (cargo.reloads > 0) return state.by_trip.price(*this, route, splice);
  if (!cargo.varies) return least(route.type, state, splice.added);
  Excess excess = 0;
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    const Load brought = cargo.brought[cargo.cell(splice.added.stop, dimension)];
    const std::size_t head = cargo.cell(splice.head, dimension);
    Load load = state.on_board[head] + brought;
    Load peak = state.peak_before[head] + brought;
    for (const int stop : splice.stops) {
      peak = std::max(peak, load + cargo.peak[cargo.cell(stop, dimension)]);
      load += cargo.change[cargo.cell(stop, dimension)];
    }
    const std::size_t last = cargo.cell(splice.tail - 1, dimension);
    peak = std::max(peak, state.peak_after[last] + load - state.on_board[last]);
    excess += excess_of(peak, route.type, dimension);
  }
  return excess;
}

void Loads::update(const RouteView& route, State& state) const {
  if (cargo.reloads > 0) {
    state.by_trip.update(*this, route, state.on_board);
    return;
  }
  const std::size_t cells = cargo.cell(cargo.varies ? route.size + 1 : 1);
  state.peak_after.resize(cells);
  if (cargo.varies) {
    state.on_board.resize(cells);
    state.peak_before.resize(cells);
  }
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    Load load = 0;
    for (const int stop : route.between_depots())
      load += cargo.brought[cargo.cell(stop, dimension)];
    Load peak = state.peak_after[dimension] = load;
    if (!cargo.varies) continue;
    for (int position = 0; position <= route.size; ++position) {
      const std::size_t stop = cargo.cell(route.stops[position], dimension);
      const std::size_t cell = cargo.cell(position, dimension);
      state.peak_before[cell] = peak = std::max(peak, load + cargo.peak[stop]);
      state.on_board[cell] = load += cargo.change[stop];
    }
    peak = load;
    for (int position = route.size; position >= 0; --position) {
      const std::size_t next = cargo.cell(route.stops[position + 1], dimension);
      const std::size_t cell = cargo.cell(position, dimension);
      state.peak_after[cell] = peak = std::max(peak, state.on_board[cell] + cargo.peak[next]);
    }
  }
}

bool Loads::follow(const RouteView& route, State& state, const Addition& added) const {
  if (cargo.varies || (cargo.reloads > 0 && added.reload + added.delivery != 0)) return false;
  if (cargo.reloads > 0) {
    state.by_trip.follow(*this, route.type, added);
    return true;
  }
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    state.peak_after[dimension] += cargo.brought[cargo.cell(added.stop, dimension)];
  }
  return true;
}

Excess Loads::judge(const RouteView& route, const State& state) const {
  if (cargo.reloads > 0) return state.by_trip.excess();
  Excess excess = 0;
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    excess += excess_of(state.peak_after[dimension], route.type, dimension);
  }
  return excess;
}

}  // namespace parcelate
