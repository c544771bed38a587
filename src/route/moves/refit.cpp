#include "route/moves/refit.hpp"

#include <algorithm>

namespace parcelate {
namespace {

constexpr double kRefitChance = 0.2;
/// Types drawn in search of one that is idle.
constexpr int kRefitDraws = 4;

}  // namespace

Cost Refit::cost_with(int route, int type) {
  const Load room = routes_.subproblem().types[type].capacity + routes_.most_overload();
  if (routes_.load(route) > room) return Placement::kNone;
  return routes_.cost_of(type, routes_.between_depots(route));
}

void Refit::set_type(int route, int type) {
  routes_.assign(route, type, routes_.between_depots(route));
}

bool Refit::take_idle_vehicle(int route) {
  for (int draws = 0; draws < kRefitDraws; ++draws) {
    const int type = random_.below(types_);
    if (type == routes_.type(route) || !routes_.is_idle(type)) continue;
    if (cost_with(route, type) == Placement::kNone) continue;
    set_type(route, type);
    return true;
  }
  return false;
}

bool Refit::swap_vehicles(int one, int other) {
  const int mine = routes_.type(one);
  const int theirs = routes_.type(other);
  if (mine == theirs || routes_.size(other) == 0 || cost_with(one, theirs) == Placement::kNone ||
      cost_with(other, mine) == Placement::kNone) {
    return false;
  }
  set_type(one, theirs);
  set_type(other, mine);
  return true;
}

/// A quick test, which is exact on cost where both types are of one network.
bool Refit::may_be_cheaper(int route, int type) const {
  const VehicleType& now = routes_.vehicle(route);
  const VehicleType& then = routes_.subproblem().types[type];
  const int size = routes_.size(route);
  const int first = routes_.stops(route)[1];
  const int last = routes_.stops(route)[size];
  if (routes_.subproblem().is_reload(first)) return true;
  if (!routes_.subproblem().rules.allows(type, first)) return false;
  const LengthTable& costs = routes_.legs(then).costs();
  Cost legs = Cost{costs(then.start, first)} + costs(last, then.end);
  if (now.network == then.network) {
    const Length* leg = routes_.column(route, Column::cost);
    legs += routes_.legs_cost(route) - leg[0] - leg[size];
  } else {
    const std::int32_t* stop = routes_.stops(route);
    for (int position = 1; position < size; ++position)
      legs += costs(stop[position], stop[position + 1]);
  }
  return then.cost_of(legs) < routes_.cost(route);
}

bool Refit::change_vehicles(std::span<const Gap> gaps) {
  if (gaps.empty() || !random_.chance(kRefitChance)) return false;
  const auto any_route = [&] { return gaps[random_.below(static_cast<int>(gaps.size()))].route; };
  const int route = any_route();
  if (routes_.size(route) == 0) return false;
  if (random_.chance(0.5) && take_idle_vehicle(route)) return true;
  return swap_vehicles(route, any_route());
}

int Refit::centre_for(int stop) {
  int hosts = 0;
  int host = 0;
  for (int route = 0; route < routes_.count(); ++route) {
    if (routes_.size(route) == 0) continue;
    if (new_routes_.cost(stop, routes_.type(route)) == Placement::kNone) continue;
    if (random_.below(++hosts) == 0) host = route;
  }
  if (hosts == 0 || hosts == routes_.used() || random_.below(hosts + 1) != 0) return stop;
  const int centre = routes_.stops(host)[random_.between(1, routes_.size(host))];
  return centre < routes_.subproblem().first_stretch ? centre : stop;
}

void Refit::settle_vehicles() {
  for (const int route : routes_.changed()) {
    if (routes_.size(route) == 0) continue;
    Cost least = routes_.cost(route);
    int cheapest = routes_.type(route);
    for (int type = 0; type < types_; ++type) {
      if (!routes_.is_idle(type) || type == routes_.type(route) || !may_be_cheaper(route, type)) {
        continue;
      }
      const Cost cost = cost_with(route, type);
      if (cost < least) cheapest = type;
      least = std::min(least, cost);
    }
    if (cheapest != routes_.type(route)) set_type(route, cheapest);
  }
}

}  // namespace parcelate
