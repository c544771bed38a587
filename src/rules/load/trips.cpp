#include "rules/load/trips.hpp"

#include <algorithm>
#include <utility>

#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate {
namespace {

bool has_stands(const Problem& problem) {
  return is_stand(problem, problem.depots - 1);
}

bool names_depots(const Problem& problem) {
  return std::ranges::any_of(problem.details,
                             [](const StopDetails& details) { return details.depot.has_value(); });
}

Trips::Goods goods_of(const Problem& problem, int index, std::span<const int> depot_numbers) {
  const auto any = [](std::span<const double> amounts) {
    return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
  };
  if (is_marker(problem, index))
    return {.delivers = true, .has_marker = true, .is_past_markers = false};
  const StopDetails& details = details_of(problem, index);
  const bool is_to_load = has_stands(problem) && needs_loading(problem, index);
  Trips::Goods goods{.depot = details.depot ? depot_numbers[*details.depot]
                              : is_to_load  ? Trips::kLoadingDepot
                                            : Trips::kAnyDepot,
                     .delivers = any(demand_of(problem, index)),
                     .picks_up = any(details.pickup)};
  goods.begins_with_pickup = goods.picks_up && !goods.delivers;
  return goods;
}

/// Adds a stop to the goods of those before it.
void append(Trips::Goods& run, const Trips::Goods& next) {
  run.depot = std::max(run.depot, next.depot);
  run.begins_with_pickup = run.begins_with_pickup || (!run.delivers && next.begins_with_pickup);
  run.is_mixed = run.is_mixed || next.is_mixed || (run.picks_up && next.delivers);
  run.delivers = run.delivers || next.delivers;
  run.picks_up = run.picks_up || next.picks_up;
  run.has_marker = run.has_marker || next.has_marker;
  run.is_past_markers = next.is_past_markers;
}

}  // namespace

Trips::PerType Trips::compile(const Source& source, const Vehicle& vehicle) {
  PerType type{.home = vehicle.start.value_or(kNoDepot),
               .deliveries_first = vehicle.deliveries_first,
               .needs_delivery = vehicle.needs_delivery};
  for (const int depot : reload_depots(vehicle)) {
    type.reloads.push_back(source.numbering.node_in_route(vehicle, depot));
  }
  if (!type.reloads.empty()) type.most = vehicle.max_trips;
  return type;
}

Trips Trips::build(const Source& source, const std::vector<PerType>& types) {
  const Problem& problem = source.problem;
  const Numbering& numbering = source.numbering;
  const auto orders = [](const PerType& it) { return it.deliveries_first || it.needs_delivery; };
  Trips trips{.is_choosy = has_stands(problem) || names_depots(problem) ||
                           std::ranges::any_of(types, orders)};
  if (!trips.is_choosy && numbering.reloads() == 0) return trips;
  std::vector<int> numbers = location_numbers(problem);
  for (int depot = 0; depot < problem.depots; ++depot) {
    if (is_stand(problem, depot)) numbers[depot] = kFirstStand + depot;
  }
  trips.types = types;
  for (PerType& type : trips.types) {
    if (type.home != kNoDepot) type.home = numbers[type.home];
  }
  trips.goods.resize(numbering.nodes());
  for (int stop = 1; stop <= numbering.stops(); ++stop) {
    trips.goods[stop] = goods_of(problem, numbering.index_of(stop), numbers);
  }
  for (int node = numbering.first_reload(); node < numbering.open_end(); ++node) {
    trips.goods[node] = {.depot = numbers[numbering.index_of(node)], .is_reload = true};
  }
  return trips;
}

Trips Trips::cut(const Cut& cut) const {
  if (!used()) return {};
  Trips own{.types = cut.per_type(types), .is_choosy = is_choosy};
  for (PerType& type : own.types) {
    for (int& node : type.reloads) node = cut.reload_for(node);
  }
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    Goods& run = own.goods.emplace_back(goods[cut.nodes[node]]);
    const Stretch* stretch = cut.stretch_at(node);
    if (stretch == nullptr) continue;
    for (const int stop : stretch->stops().subspan(1)) append(run, goods[stop]);
  }
  return own;
}

bool Trips::allows(int type, int stop) const {
  const std::vector<int>& reloads = types[type].reloads;
  if (goods[stop].is_reload) return std::ranges::find(reloads, stop) != reloads.end();
  return !must_fetch(type, stop) || reload_like(type, 0, goods[stop].depot) != 0;
}

bool Trips::fits(int type, std::span<const std::int32_t> stops) const {
  const PerType& vehicle = types[type];
  int depot = vehicle.home;
  Goods run;
  bool is_past_markers = false;
  for (const int stop : stops) {
    if (std::exchange(is_past_markers, goods[stop].is_past_markers) && goods[stop].has_marker) {
      return false;
    }
    if (goods[stop].is_reload) {
      depot = goods[stop].depot;
      run = {};
      continue;
    }
    append(run, goods[stop]);
    if (!suits(depot, goods[stop].depot) || (vehicle.deliveries_first && run.is_mixed) ||
        (vehicle.needs_delivery && run.begins_with_pickup)) {
      return false;
    }
  }
  return true;
}

std::pair<int, int> Trips::room_in(const Trip& trip, int type, int stop) const {
  const Goods& own = goods[stop];
  if (!suits(trip.depot, own.depot)) return {Trip::kNever, trip.last};
  std::pair room(std::max(trip.head, trip.last_marker), trip.last);
  if (types[type].deliveries_first) {
    if (own.picks_up) room.first = std::max(room.first, trip.last_delivery);
    if (own.delivers) room.second = std::min(room.second, trip.first_pickup - 1);
  }
  if (types[type].needs_delivery && own.begins_with_pickup) {
    room.first = std::max(room.first, trip.first_delivery);
  }
  return room;
}

void Trips::strike(const RouteView& route, const State& state, int stop, Excess /*most*/,
                   const Detours& detours) const {
  for (const Trip& trip : state.trips) {
    const auto [first, last] = room_in(trip, route.type, stop);
    detours.strike(trip.head, std::min(first - 1, trip.last));
    detours.strike(last + 1, trip.last);
  }
}

Excess Trips::price(const RouteView& route, const State& state, const Splice& splice) const {
  const Addition& added = splice.added;
  if (added.reload != 0 && state.count >= types[route.type].most) return kForbidden;
  if (!is_choosy) return 0;
  if (added.reload != 0 || added.delivery != 0) {
    return fits(route.type, spliced(route, splice)) ? 0 : kForbidden;
  }
  const Trip& trip = *std::ranges::lower_bound(state.trips, splice.head, {}, &Trip::last);
  const auto [first, last] = room_in(trip, route.type, added.stop);
  return first <= splice.head && splice.head <= last ? 0 : kForbidden;
}

void Trips::Trip::note(int position, const Goods& goods) {
  last = std::max(last, position);
  if (goods.has_marker) last_marker = std::max(last_marker, position);
  if (goods.picks_up) first_pickup = std::min(first_pickup, position);
  if (!goods.delivers) return;
  first_delivery = std::min(first_delivery, position);
  last_delivery = std::max(last_delivery, position);
}

bool Trips::follow(const RouteView& /*route*/, State& state, const Addition& added) const {
  if (added.reload != 0 || added.delivery != 0) return false;
  for (Trip& trip : state.trips) {
    const bool is_host = trip.head <= added.after && added.after <= trip.last;
    for (int* position : {&trip.head, &trip.last, &trip.first_delivery, &trip.last_delivery,
                          &trip.first_pickup, &trip.last_marker}) {
      if (*position > added.after && *position != Trip::kNever) ++*position;
    }
    if (is_host) trip.note(added.after + 1, goods[added.stop]);
  }
  return true;
}

void Trips::update(const RouteView& route, State& state) const {
  if (!is_choosy) {
    const auto is_reload = [this](int stop) { return goods[stop].is_reload; };
    state.count = 1 + static_cast<int>(std::ranges::count_if(route.between_depots(), is_reload));
    return;
  }
  state.trips.clear();
  Trip trip{.depot = types[route.type].home};
  for (int position = 1; position <= route.size; ++position) {
    const Goods& own = goods[route.stops[position]];
    if (own.is_reload) {
      state.trips.push_back(std::exchange(trip, {.head = position, .depot = own.depot}));
    }
    trip.note(position, own);
  }
  state.trips.push_back(trip);
  state.count = static_cast<int>(state.trips.size());
}

Excess Trips::judge(const RouteView& route, const State& state) const {
  const bool allowed = state.count <= types[route.type].most &&
                       (!is_choosy || fits(route.type, route.between_depots()));
  return allowed ? 0 : kForbidden;
}

/// The type's reload at the wanted depot that is most like the given one, or 0.
int Trips::reload_like(int type, int given, int wanted) const {
  int best = 0;
  for (const int reload : types[type].reloads) {
    if (!suits(goods[reload].depot, wanted)) continue;
    if (reload == given) return reload;
    if (best == 0 || goods[reload].depot == goods[given].depot) best = reload;
  }
  return best;
}

void Trips::mend(int type, int kept, std::vector<int>& stops) const {
  thread_local std::vector<int> given;
  if (std::ssize(stops) <= kept) return;
  given.assign(stops.begin() + kept, stops.end());
  stops.resize(kept);
  const auto is_reload = [this](int node) { return goods[node].is_reload; };
  for (auto first = given.begin(); first != given.end();) {
    const int head = is_reload(*first) ? *first++ : 0;
    const auto end = std::find_if(first, given.end(), is_reload);
    if (end == first) continue;
    int wanted = kAnyDepot;
    for (auto stop = first; is_choosy && stop != end; ++stop) {
      wanted = std::max(wanted, goods[*stop].depot);
    }
    const bool reloads =
        stops.empty() ? !suits(types[type].home, wanted) : head != 0 && !is_reload(stops.back());
    if (const int reload = reloads ? reload_like(type, head, wanted) : 0; reload != 0) {
      stops.push_back(reload);
    }
    stops.insert(stops.end(), first, end);
    first = end;
  }
}

}  // namespace parcelate
