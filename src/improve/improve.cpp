#include "improve/improve.hpp"

#include <algorithm>
#include <cstdint>

#include "improve/cross_over.hpp"
#include "improve/descent.hpp"
#include "improve/indexed_plan.hpp"
#include "improve/order.hpp"
#include "improve/pairing.hpp"
#include "improve/polish.hpp"
#include "improve/relocate.hpp"
#include "improve/relocate_shipment.hpp"
#include "improve/swap.hpp"
#include "improve/timer.hpp"
#include "improve/two_opt.hpp"

namespace parcelate {
namespace border {
namespace {

/// A move between routes has three members. `around` lists its variants for a pair of stops.
/// `evaluate` gives the change in cost, in constant time, if segments allow the move and the change
/// is below a bound. `apply` makes the move, on the plan or on a `Trial`.
class Search {
 public:
  Search(const Instance& instance, const Pruning& pruning, Descent descent,
         const Deadline& deadline, Solution& solution)
      : descent_(descent),
        timer_(deadline),
        plan_(instance, solution, timer_),
        order_(plan_, pruning.cluster_of_route, timer_),
        pairing_(plan_, pruning, timer_) {}

  Cost run() {
    Cost saved = 0;
    for (std::int64_t changes = -1; changes != pairing_.changes();) {
      changes = pairing_.changes();
      order_.each_cluster([&](int cluster) {
        if (!pairing_.enter_cluster(cluster)) return;
        order_.each_route(cluster, [&](int route) { saved += improve_route(route); });
      });
    }
    return saved;
  }

 private:
  Cost improve_route(int route) {
    pairing_.enter_route(route);
    Cost saved = 0;
    for (Place start{route, 0}; !section(plan_, start).empty(); start.position += kSection) {
      pairing_.list_pairs(section(plan_, start), pairs_);
      if (pairs_.empty()) continue;
      saved += take_turns(
          [&] { return move_between<CrossOver>(start); },
          [&] { return move_between<Relocate>(start); }, [&] { return move_shipment(start); },
          [&] { return move_between<Swap>(start); }, [&] { return move_between<TwoOpt>(start); });
    }
    return saved;
  }

  Cost move_shipment(Place start) {
    return plan_.instance().shipments().used() ? move_between<RelocateShipment>(start) : 0;
  }

  template <class Move>
  Cost move_between(Place start) {
    const MovePicker<Move> choice = choose<Move>();
    if (!choice.found()) return 0;
    Cost saved = choice.saving();
    for (const Place seam : choice.move().apply(plan_)) {
      pairing_.record_change(seam.route);
      timer_.spend(plan_.stops(seam.route).size());
      saved += polish(plan_, seam, descent_, timer_);
    }
    pairing_.list_pairs(section(plan_, start), pairs_);
    return saved;
  }

  template <class Move>
  MovePicker<Move> choose() {
    MovePicker<Move> choice(plan_, descent_, timer_);
    for (const auto [stop, other] : pairs_) {
      for (const Move& move : Move::around(plan_, stop, other)) {
        if (!choice.offer(move)) return choice;
      }
    }
    return choice;
  }

  Descent descent_;
  Timer timer_;
  IndexedPlan plan_;
  Order order_;
  Pairing pairing_;
  /// The pairs of the section in hand.
  std::vector<StopPair> pairs_;
};

}  // namespace
}  // namespace border

Cost improve(const Instance& instance, const Pruning& pruning, Descent descent,
             const Deadline& deadline, Solution& solution) {
  if (solution.size() < 2 || pruning.near_clusters.width() == 0 || deadline.passed()) return 0;
  // The index knows each node by its one place, which a reload does not have.
  std::vector<Route> set_aside(instance.has_reloads() ? solution.size() : 0);
  for (std::size_t route = 0; route < set_aside.size(); ++route) {
    Route& nodes = solution.routes[route];
    if (!nodes.empty() && !instance.is_stop(std::ranges::max(nodes))) nodes.swap(set_aside[route]);
  }
  const Cost saved = border::Search(instance, pruning, descent, deadline, solution).run();
  for (std::size_t route = 0; route < set_aside.size(); ++route) {
    if (!set_aside[route].empty()) solution.routes[route] = std::move(set_aside[route]);
  }
  return saved;
}

}  // namespace parcelate
