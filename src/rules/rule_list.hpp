#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// What the rules make of a route.
struct Assessment {
  Excess excess = 0;
  Cost charge = 0;
};

/// Asks the questions of `Rule` of all rules at once. A bit for each tells whether it is used, so
/// that the others cost one predictable branch.
template <class... Each>
struct RuleList {
  static_assert(sizeof...(Each) <= 32, "`in_use` needs a bit for each rule");

  using PerType = std::tuple<typename Each::PerType...>;
  using State = std::tuple<typename Each::State...>;

  std::tuple<Each...> rules;
  unsigned in_use = 0;
  /// Whether any rule in use says so.
  bool positional = false;
  bool strikes = false;
  bool charges = false;

  static std::array<Needs, sizeof...(Each)> needs(const Vehicle& vehicle) {
    return {Each::needs(vehicle)...};
  }
  static PerType compile(const Source& source, const Vehicle& vehicle) {
    return {Each::compile(source, vehicle)...};
  }
  static RuleList build(const Source& source, const std::vector<const PerType*>& types) {
    return [&]<std::size_t... Index>(std::index_sequence<Index...> /*indices*/) {
      return of(Each::build(source, column<Index>(types))...);
    }
    (std::index_sequence_for<Each...>());
  }
  [[nodiscard]] RuleList cut(const Cut& cut) const { return of(get<Each>().cut(cut)...); }

  template <class One>
  [[nodiscard]] const One& get() const {
    return std::get<One>(rules);
  }
  /// Lets `change` alter one rule.
  template <class One>
  void revise(const auto& change) {
    change(std::get<One>(rules));
    *this = std::apply(of, std::move(rules));
  }

  [[nodiscard]] bool allows(int type, int stop) const {
    bool allowed = true;
    each([&](const auto& rule, auto /*index*/) { allowed &= rule.allows(type, stop); });
    return allowed;
  }
  [[nodiscard]] bool allows(int type, std::span<const std::int32_t> stops) const {
    return in_use == 0 || std::ranges::all_of(stops, [&](int stop) { return allows(type, stop); });
  }
  [[nodiscard]] Excess least(int type, const State& state, const Addition& added) const {
    return sum(state,
               [&](const auto& rule, const auto& own) { return rule.least(type, own, added); });
  }
  [[nodiscard]] Time spare_time(const RouteView& route, const State& state, Excess most) const {
    Time spare = kUnlimited;
    each([&](const auto& rule, auto index) {
      spare = std::min(spare, rule.spare_time(route, std::get<index>(state), most));
    });
    return spare;
  }
  [[nodiscard]] bool carries(int type, const State& state, int pickup, int position) const {
    bool carried = true;
    each([&](const auto& rule, auto index) {
      carried = carried && rule.carries(type, std::get<index>(state), pickup, position);
    });
    return carried;
  }
  void strike(const RouteView& route, const State& state, int stop, Excess most,
              Detours& detours) const {
    each([&](const auto& rule, auto index) {
      rule.strike(route, std::get<index>(state), stop, most, detours);
    });
    detours.find_least();
  }
  /// Once the excess is above `most`, the other rules are not asked.
  [[nodiscard]] Excess price(const RouteView& route, const State& state, const Splice& splice,
                             Excess most = kForbidden - 1) const {
    Excess excess = 0;
    each([&](const auto& rule, auto index) {
      if (excess <= most) excess += rule.price(route, std::get<index>(state), splice);
    });
    return excess;
  }
  [[nodiscard]] bool can_cut(const RouteView& route, int after) const {
    bool clean = true;
    each([&](const auto& rule, auto /*index*/) { clean = clean && rule.can_cut(route, after); });
    return clean;
  }

  [[nodiscard]] Cost most_saving(const RouteView& route, const State& state, const Addition& added,
                                 Length detour) const {
    return sum(state, [&](const auto& rule, const auto& own) {
      return rule.most_saving(route, own, added, detour);
    });
  }
  [[nodiscard]] Quote quote(const RouteView& route, const State& state,
                            const Splice& splice) const {
    Quote all;
    each([&](const auto& rule, auto index) {
      if (all.change == kRefused) return;
      const Quote own = rule.quote(route, std::get<index>(state), splice);
      all = {own.change == kRefused ? kRefused : all.change + own.change, all.exact && own.exact};
    });
    return all;
  }
  [[nodiscard]] Cost charge(const RouteView& route, const State& state,
                            const Splice& splice) const {
    return std::min(kRefused, sum(state, [&](const auto& rule, const auto& own) {
                      return rule.charge(route, own, splice);
                    }));
  }

  void update(const RouteView& route, State& state) const {
    each([&](const auto& rule, auto index) { rule.update(route, std::get<index>(state)); });
  }
  /// `route` already has the new stops.
  void follow(const RouteView& route, State& state, const Addition& added) const {
    each([&](const auto& rule, auto index) {
      auto& own = std::get<index>(state);
      if (!rule.follow(route, own, added)) rule.update(route, own);
    });
  }
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const {
    return sum(state, [&](const auto& rule, const auto& own) { return rule.judge(route, own); });
  }
  /// The last word on a route that is on time and whose stops are all allowed.
  [[nodiscard]] Assessment assess(const RouteView& route, const State& state) const {
    const Excess excess = judge(route, state);
    if (!charges || route.size == 0 || excess >= kForbidden) return {excess};
    const Cost due = charge(route, state, unchanged(route));
    return due == kRefused ? Assessment{kForbidden} : Assessment{excess, due};
  }
  [[nodiscard]] Time start(const RouteView& route) const {
    Time time = route.shift->opens;
    each([&](const auto& rule, auto /*index*/) { time = std::max(time, rule.start(route)); });
    return time;
  }

 private:
  static RuleList of(Each... built) {
    RuleList list;
    unsigned bit = 1;
    ((list.in_use |= built.used() ? bit : 0, bit <<= 1U), ...);
    list.strikes = ((built.used() && built.strikes()) || ...);
    list.charges = ((built.used() && built.charges()) || ...);
    list.positional = list.strikes || list.charges || ((built.used() && built.positional()) || ...);
    list.rules = {std::move(built)...};
    return list;
  }

  template <std::size_t Index>
  static auto column(const std::vector<const PerType*>& types) {
    std::vector<std::tuple_element_t<Index, PerType>> own;
    own.reserve(types.size());
    for (const PerType* type : types) own.push_back(std::get<Index>(*type));
    return own;
  }

  /// Calls `visit` with each rule in use and its index.
  template <std::size_t Index = 0>
  [[gnu::always_inline]] inline void each(const auto& visit) const {
    if constexpr (Index < sizeof...(Each)) {
      if ((in_use >> Index & 1U) != 0) {
        visit(std::get<Index>(rules), std::integral_constant<std::size_t, Index>());
      }
      each<Index + 1>(visit);
    }
  }

  [[nodiscard]] Excess sum(const State& state, const auto& ask) const {
    Excess excess = 0;
    each([&](const auto& rule, auto index) { excess += ask(rule, std::get<index>(state)); });
    return excess;
  }
};

}  // namespace parcelate
