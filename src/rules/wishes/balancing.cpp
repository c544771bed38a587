#include "rules/wishes/balancing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "rules/clock/stop_times.hpp"

namespace parcelate {
namespace {

std::vector<std::int64_t> loads_by_node(const Source& source) {
  const Problem& problem = source.problem;
  std::vector<std::int64_t> loads(source.numbering.nodes());
  for (int stop = 1; stop <= source.numbering.stops(); ++stop) {
    const int index = source.numbering.index_of(stop);
    loads[stop] = source.scale.amount(demand_of(problem, index), 0) +
                  source.scale.amount(details_of(problem, index).pickup, 0);
  }
  for (const Shipment& shipment : problem.shipments) {
    loads[source.numbering.node_of(shipment.pickup)] += source.scale.amount(shipment.amount, 0);
  }
  return loads;
}

/// A day that has begun is balanced as a whole. `Steering` does the same for hours.
Balancing with_the_past(const Source& source, Balancing rule) {
  for (int stop = 1; is_rest_of_day(source.problem) && stop <= source.numbering.stops(); ++stop) {
    const int index = source.numbering.index_of(stop);
    if (!is_marker(source.problem, index) || rule.measure == Balance::hours) continue;
    const double per_unit = rule.measure == Balance::stops  ? 1
                            : rule.measure == Balance::load ? source.scale.dimensions[0].per_unit
                                                            : source.scale.per_distance;
    rule.amounts[stop] = std::llround(workload_before(source.problem, index) * per_unit);
  }
  return rule;
}

}  // namespace

Cost Balancing::Aim::charge(Total total) const {
  constexpr double kDearest = 0x1p52;
  const double gap = static_cast<double>(total.amount) - target;
  double beyond = std::abs(gap) - free;
  if (beyond <= 0 || stiffness == 0) return 0;
  if (gap < 0) beyond *= 1 + per_waiting * static_cast<double>(total.waiting);
  const double price = std::min(stiffness * beyond, gap < 0 ? highest_below : kNoLimit);
  return static_cast<Cost>(std::min(price * (beyond - price / stiffness / 2), kDearest));
}

Balancing Balancing::build(const Source& source, const std::vector<PerType>& /*types*/) {
  const Balance measure = source.problem.wishes.balance;
  if (measure == Balance::none) return {};
  if (measure == Balance::load)
    return with_the_past(source, {.measure = measure, .amounts = loads_by_node(source)});
  std::vector<std::int64_t> amounts(source.numbering.nodes());
  if (measure == Balance::stops) std::fill_n(amounts.begin() + 1, source.numbering.stops(), 1);
  return with_the_past(source, {.measure = measure, .amounts = std::move(amounts)});
}

Balancing Balancing::cut(const Cut& cut) const {
  if (!used()) return {};
  Balancing own{.measure = measure, .aim = aim, .reserve = reserve};
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    std::int64_t& amount = own.amounts.emplace_back();
    for (const int stop : cut.stops_at(node)) amount += amounts[stop];
    const Stretch* stretch = cut.stretch_at(node);
    if (stretch == nullptr || measure != Balance::distance) continue;
    const Length* legs = stretch->route->distance;
    amount = std::accumulate(legs + stretch->first, legs + stretch->last, amount);
  }
  return own;
}

/// The detour is taken to be as long for its cost as the route's other legs, and to use up waiting
/// first.
Cost Balancing::most_saving(const RouteView& route, const State& state, const Addition& added,
                            Length detour) const {
  const double per_cost =
      state.legs > 0 ? static_cast<double>(state.on_legs) / static_cast<double>(state.legs) : 0;
  auto more = static_cast<std::int64_t>(per_cost * detour);
  if (measure == Balance::hours) {
    const Visit* visits = route.times->visits_of(route.handling);
    more += visits[added.stop].duration + visits[added.delivery].duration;
  }
  const std::int64_t amount = state.total.amount + amounts[added.stop] + amounts[added.delivery];
  const Time absorbed = std::clamp<Time>(more, 0, state.total.waiting);
  return state.charge -
         std::min(aim.charge({amount + more, state.total.waiting}),
                  aim.charge({amount + more - absorbed, state.total.waiting - absorbed}));
}

void Balancing::update(const RouteView& route, State& state) const {
  state.total = state.missed = {};
  state.charge = 0;
  if (route.size == 0) return;
  add_up(route, state);
  if (measure == Balance::hours) {
    const WorkingSpan::Hours rough = state.span.hours(route, unchanged(route), reserve);
    const WorkingSpan::Hours driven = state.span.driven_hours(route, reserve);
    const Time longer = driven.span - rough.span;
    state.missed = {longer, longer - (driven.work - rough.work)};
  }
  settle(route, state);
}

bool Balancing::follow(const RouteView& route, State& state, const Addition& /*added*/) const {
  add_up(route, state);
  settle(route, state);
  return true;
}

void Balancing::add_up(const RouteView& route, State& state) const {
  state.on_nodes = 0;
  for (const int node : route.between_depots()) state.on_nodes += amounts[node];
  if (measure == Balance::hours || measure == Balance::distance) {
    const auto sum = [&route](const Length* legs) {
      return std::accumulate(legs, legs + route.size + 1, std::int64_t{0});
    };
    state.legs = sum(route.cost);
    state.on_legs = sum(measure == Balance::hours ? route.travel : route.distance);
  }
  if (measure == Balance::hours) state.span.update(route);
}

void Balancing::settle(const RouteView& route, State& state) const {
  state.total = total(route, state, unchanged(route));
  state.charge = aim.charge(state.total);
}

Balancing::Total Balancing::total(const RouteView& route, const State& state,
                                  const Splice& splice) const {
  const Addition& added = splice.added;
  const std::int64_t on_nodes = state.on_nodes + amounts[added.stop] + amounts[added.delivery];
  if (measure == Balance::distance) return {on_nodes + state.on_legs + added.distance};
  if (measure != Balance::hours) return {on_nodes};
  const WorkingSpan::Hours hours = state.span.hours(route, splice, reserve);
  return {on_nodes + hours.span + state.missed.amount,
          std::max<Time>(hours.span - hours.work + state.missed.waiting, 0)};
}

}  // namespace parcelate
