#include "rules/load/trip_loads.hpp"

#include <algorithm>

#include "rules/load/loads.hpp"

namespace parcelate {

void TripLoads::update(const Loads& loads, const RouteView& route, std::vector<Load>& on_board) {
  const Cargo& cargo = loads.cargo;
  heads_.assign(1, 0);
  for (int position = 1; position <= route.size; ++position) {
    if (cargo.is_reload(route.stops[position])) heads_.push_back(position);
  }
  loaded_.resize(cargo.cell(static_cast<int>(heads_.size())));
  highest_.resize(loaded_.size());
  heads_.push_back(route.size + 1);
  if (cargo.varies) on_board.resize(cargo.cell(route.size + 1));
  excess_ = 0;
  for (int dimension = 0; dimension < cargo.dimensions; ++dimension) {
    int position = 0;
    int trip = 0;
    const auto on_leaving = [&](Load load) {
      if (cargo.varies) on_board[cargo.cell(position++, dimension)] = load;
    };
    cargo.follow(route.between_depots(), dimension, on_leaving, [&](Load loaded, Load highest) {
      loaded_[cargo.cell(trip, dimension)] = loaded;
      highest_[cargo.cell(trip++, dimension)] = highest;
      excess_ += loads.excess_of(highest, route.type, dimension);
    });
  }
}

int TripLoads::trip_after(int position) const {
  return static_cast<int>(std::ranges::upper_bound(heads_, position) - heads_.begin()) - 1;
}

void TripLoads::follow(const Loads& loads, int type, const Addition& added) {
  const int trip = trip_after(added.after);
  excess_ = least_with(loads, type, trip, added.stop);
  for (int dimension = 0; dimension < loads.cargo.dimensions; ++dimension) {
    const std::size_t cell = loads.cargo.cell(trip, dimension);
    highest_[cell] = loaded_[cell] += loads.cargo.brought[loads.cargo.cell(added.stop, dimension)];
  }
  for (int later = trip + 1; later < std::ssize(heads_); ++later) ++heads_[later];
}

inline Excess TripLoads::least_with(const Loads& loads, int type, int trip, int stop) const {
  Excess excess = excess_;
  for (int dimension = 0; dimension < loads.cargo.dimensions; ++dimension) {
    const std::size_t cell = loads.cargo.cell(trip, dimension);
    const Load loaded = loaded_[cell] + loads.cargo.brought[loads.cargo.cell(stop, dimension)];
    if (loaded <= highest_[cell]) continue;
    excess +=
        loads.excess_of(loaded, type, dimension) - loads.excess_of(highest_[cell], type, dimension);
  }
  return excess;
}

Excess TripLoads::price(const Loads& loads, const RouteView& route, const Splice& splice) const {
  if (!loads.cargo.varies && splice.added.reload == 0) {
    return least_with(loads, route.type, trip_after(splice.head), splice.added.stop);
  }
  // Unless goods stay on board at a reload, only the trips that the splice touches change.
  const bool are_apart = loads.cargo.riding.empty();
  const int first = are_apart ? trip_after(splice.head) : 0;
  const int last = trip_after(are_apart ? splice.tail - 1 : route.size);
  const std::span<const std::int32_t> stops =
      spliced(route, splice, heads_[first], heads_[last + 1]);
  Excess excess = excess_;
  for (int dimension = 0; dimension < loads.cargo.dimensions; ++dimension) {
    for (int trip = first; trip <= last; ++trip) {
      excess -= loads.excess_of(highest_[loads.cargo.cell(trip, dimension)], route.type, dimension);
    }
    loads.cargo.follow(
        stops, dimension, [](Load /*load*/) {},
        [&](Load /*loaded*/, Load most) {
          excess += loads.excess_of(most, route.type, dimension);
        });
  }
  return excess;
}

void TripLoads::strike(const Loads& loads, const RouteView& route, int stop, Excess most,
                       const Detours& detours) const {
  for (int trip = 0; heads_[trip] <= detours.last; ++trip) {
    if (heads_[trip + 1] > detours.first && least_with(loads, route.type, trip, stop) > most) {
      detours.strike(heads_[trip], heads_[trip + 1] - 1);
    }
  }
}

}  // namespace parcelate
