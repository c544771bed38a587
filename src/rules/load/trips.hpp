#pragma once

#include <compare>
#include <limits>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// A vehicle makes no more than its `max_trips`, and reloads only where it may. Each trip begins
/// where the goods of its stops lie, and serves them in the order that the vehicle asks for.
/// `Loads` keeps each trip within the capacity, and `WorkingDay` waits for its goods.
struct Trips : Rule {
  /// Depots are told apart by a number for their location, or one of these.
  static constexpr int kAnyDepot = -2;
  static constexpr int kNoDepot = -3;
  /// Any but the stand of a vehicle that has left. Of two that a trip wants, the greater counts.
  static constexpr int kLoadingDepot = -1;
  /// Stands are numbered from here on, as each holds other goods than any depot at its location.
  static constexpr int kFirstStand = 1 << 30;

  struct PerType {
    int most = 1;
    int home = kNoDepot;
    bool deliveries_first = false;
    bool needs_delivery = false;
    /// The nodes at which it may reload.
    std::vector<int> reloads;

    // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
    auto operator<=>(const PerType&) const = default;
  };

  /// What a node means to its trip.
  struct Goods {
    /// Where they lie. A reload has its own depot here.
    int depot = kAnyDepot;
    bool is_reload = false;
    bool delivers = false;
    bool picks_up = false;
    /// Whether a pickup comes before every delivery of the node, and whether before any.
    bool begins_with_pickup = false;
    bool is_mixed = false;
    /// Markers come before all else, as their goods are on board from the start. A stretch may
    /// begin with some, and end with others.
    bool has_marker = false;
    bool is_past_markers = true;
  };

  /// Positions within one trip.
  struct Trip {
    static constexpr int kNever = std::numeric_limits<int>::max();

    int head = 0;
    int last = 0;
    int depot = kNoDepot;
    int first_delivery = kNever;
    int last_delivery = 0;
    int first_pickup = kNever;
    int last_marker = 0;

    void note(int position, const Goods& goods);
  };
  struct State {
    int count = 0;
    /// It is empty unless `is_choosy`.
    std::vector<Trip> trips;
  };

  std::vector<PerType> types;
  /// One for each node, or none if the rule is not used.
  std::vector<Goods> goods;
  /// Whether it matters on which trip, or where on it, a stop is.
  bool is_choosy = false;

  static PerType compile(const Source& source, const Vehicle& vehicle);
  static Trips build(const Source& source, const std::vector<PerType>& types);
  [[nodiscard]] Trips cut(const Cut& cut) const;
  [[nodiscard]] bool used() const { return !goods.empty(); }
  static bool positional() { return true; }
  [[nodiscard]] bool strikes() const { return is_choosy; }

  [[nodiscard]] bool allows(int type, int stop) const;
  void strike(const RouteView& route, const State& state, int stop, Excess most,
              const Detours& detours) const;
  [[nodiscard]] Excess price(const RouteView& route, const State& state,
                             const Splice& splice) const;
  void update(const RouteView& route, State& state) const;
  bool follow(const RouteView& route, State& state, const Addition& added) const;
  [[nodiscard]] Excess judge(const RouteView& route, const State& state) const;

  /// Where a route could reload once more.
  [[nodiscard]] std::span<const int> spare_reloads(int type, const State& state) const {
    return state.count < types[type].most ? std::span(types[type].reloads) : std::span<const int>();
  }
  /// Whether a route that begins with this stop must first drive to its goods.
  [[nodiscard]] bool must_fetch(int type, int stop) const {
    return !suits(types[type].home, goods[stop].depot);
  }

  /// Whether the node may follow that reload on one trip. Another reload begins a trip of its own.
  [[nodiscard]] bool may_load(int reload, int node) const {
    return !is_choosy || goods[node].is_reload || suits(goods[reload].depot, goods[node].depot);
  }
  /// Whether no trip of the type may begin with this stop.
  [[nodiscard]] bool must_follow(int type, int stop) const {
    return types[type].needs_delivery && goods[stop].begins_with_pickup;
  }

  /// Makes the reloads fit a route whose stops or vehicle have changed: empty trips go, and each
  /// other begins where its goods lie and the type may reload, if there is such a depot. The first
  /// `kept` nodes stay as they are.
  void mend(int type, int kept, std::vector<int>& stops) const;

 private:
  static bool suits(int depot, int wanted) {
    return wanted == kAnyDepot || wanted == depot ||
           (wanted == kLoadingDepot && depot < kFirstStand);
  }

  [[nodiscard]] bool fits(int type, std::span<const std::int32_t> stops) const;
  /// The first and the last position of a trip that the stop may follow.
  [[nodiscard]] std::pair<int, int> room_in(const Trip& trip, int type, int stop) const;
  [[nodiscard]] int reload_like(int type, int given, int wanted) const;
};

}  // namespace parcelate
