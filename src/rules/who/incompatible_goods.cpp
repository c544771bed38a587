#include "rules/who/incompatible_goods.hpp"

#include <array>
#include <limits>
#include <map>
#include <string>

#include "problem/features.hpp"
#include "rules/load/cargo.hpp"

namespace parcelate {
namespace {

using Mix = IncompatibleGoods::Mix;

constexpr std::size_t kGoodsBits = std::numeric_limits<std::uint64_t>::digits;

bool clashes(Mix mix) {
  return (mix.holds & mix.shuns) != 0;
}

bool can_clash(const std::vector<Mix>& mixes) {
  Mix all;
  for (const Mix mix : mixes) all.add(mix);
  return clashes(all);
}

}  // namespace

IncompatibleGoods IncompatibleGoods::build(const Source& source,
                                           const std::vector<PerType>& /*types*/) {
  const Problem& problem = source.problem;
  const Numbering& numbering = source.numbering;
  if (problem.incompatible_goods.empty()) return {};
  IncompatibleGoods rule{.mixes = std::vector<Mix>(numbering.nodes()),
                         .has_reloads = numbering.reloads() > 0};
  std::map<std::string, int> bits;
  const auto bit_for = [&](const std::string& name) {
    const auto [entry, is_new] = bits.try_emplace(name, static_cast<int>(bits.size()));
    if (is_new) rule.kinds.push_back({std::uint64_t{1} << static_cast<unsigned>(entry->second)});
    return entry->second;
  };
  for (const auto& [name, other_name] : problem.incompatible_goods) {
    const int one = bit_for(name);
    const int other = bit_for(other_name);
    rule.kinds[one].shuns |= rule.kinds[other].holds;
    rule.kinds[other].shuns |= rule.kinds[one].holds;
  }
  for (int stop = 1; stop <= numbering.stops(); ++stop) {
    const auto found = bits.find(details_of(problem, numbering.index_of(stop)).goods);
    if (found != bits.end()) rule.mixes[stop] = rule.kinds[found->second];
  }
  if (!can_clash(rule.mixes)) return {};
  if (!rule.has_reloads) return rule;
  std::vector<std::vector<Riders>> riders(numbering.nodes());
  for (const Shipment& shipment : problem.shipments) {
    const auto found = bits.find(details_of(problem, shipment.pickup).goods);
    if (found == bits.end()) continue;
    riders[numbering.node_of(shipment.pickup)] = {{found->second, 1}};
    riders[numbering.node_of(shipment.delivery)] = {{found->second, -1}};
  }
  rule.riders = Lists<Riders>::of(riders);
  return rule;
}

IncompatibleGoods IncompatibleGoods::cut(const Cut& cut) const {
  if (!used()) return {};
  IncompatibleGoods own{
      .mixes = std::vector<Mix>(cut.nodes.size()), .kinds = kinds, .has_reloads = cut.reloads > 0};
  std::vector<std::vector<Riders>> own_riders(cut.nodes.size());
  for (int node = 0; node < std::ssize(cut.nodes); ++node) {
    std::map<int, int> changes;
    for (const int stop : cut.stops_at(node)) {
      own.mixes[node].add(mixes[stop]);
      for (const Riders each : riders[stop]) changes[each.bit] += each.change;
    }
    for (const auto& [bit, change] : changes) own_riders[node].push_back({bit, change});
  }
  own.riders = Lists<Riders>::of(own_riders);
  return can_clash(own.mixes) ? own : IncompatibleGoods();
}

void IncompatibleGoods::for_each_trip(const Cargo& cargo, std::span<const std::int32_t> nodes,
                                      const auto& on_trip) const {
  std::array<int, kGoodsBits> on_board{};
  Mix mix;
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const int node = nodes[index];
    if (cargo.is_reload(node)) {
      on_trip(std::exchange(mix, {}), index);
      for (std::size_t bit = 0; bit < kinds.size(); ++bit) {
        if (on_board[bit] > 0) mix.add(kinds[bit]);
      }
    }
    mix.add(mixes[node]);
    for (const Riders each : riders[node]) on_board[each.bit] += each.change;
  }
  on_trip(mix, static_cast<int>(nodes.size()));
}

Excess IncompatibleGoods::price(const RouteView& route, const State& state,
                                const Splice& splice) const {
  const Addition& added = splice.added;
  const std::uint64_t shuns = mixes[added.stop].shuns;
  if ((shuns & state.holds) == 0) return 0;
  if (!has_reloads) return kForbidden;
  bool is_mixed = (shuns & state.on_trip[splice.head]) != 0;
  if (added.delivery != 0 || added.reload != 0) {
    is_mixed = false;
    for_each_trip(*route.cargo, spliced(route, splice),
                  [&is_mixed](Mix mix, int /*last*/) { is_mixed = is_mixed || clashes(mix); });
  }
  return is_mixed ? kForbidden : 0;
}

void IncompatibleGoods::update(const RouteView& route, State& state) const {
  state.holds = 0;
  state.clashes = false;
  state.on_trip.clear();
  for_each_trip(*route.cargo, route.between_depots(), [&](Mix mix, int last) {
    state.holds |= mix.holds;
    state.clashes = state.clashes || clashes(mix);
    if (has_reloads) state.on_trip.resize(last + 1, mix.holds);
  });
}

}  // namespace parcelate
