#pragma once

#include <utility>

#include "route/routes/route_set.hpp"
#include "route/ruin/string_removal.hpp"

namespace parcelate {

/// A cut lies after a position, like a gap.
inline constexpr int kNoCut = -1;

/// Given a gap, finds the cheapest further cuts for a move that reconnects routes. A move must cost
/// less than `allowance`. Prices and tests take each stop to cost and need what it does in its
/// present route, so they only guide the choice; `RouteSet::assign` decides.
class CutFinder {
 public:
  explicit CutFinder(const RouteSet& routes) : routes_(routes) {}

  /// False where the cut would part stops that belong together.
  [[nodiscard]] bool is_clean(Gap cut) const {
    const Rules& rules = routes_.subproblem().rules;
    return rules.in_use == 0 || rules.can_cut(routes_.view(cut.route), cut.after);
  }

  /// Where to cut `other` so that it can swap tails with the gap's route.
  [[nodiscard]] int for_tail_swap(Gap gap, int other, Cost allowance) const;
  /// Where each route is cut a second time, on the side that `direction` (1 or -1) names, so that
  /// they can trade the stops between the cuts.
  [[nodiscard]] std::pair<int, int> for_cross_exchange(Gap one, Gap other, int direction,
                                                       Cost allowance) const;
  /// Where to cut the gap's own route for 2-opt. The price leaves out what the reversed stops
  /// themselves may change.
  [[nodiscard]] int for_reversal(Gap gap, Cost allowance, bool reversible) const;

 private:
  const RouteSet& routes_;
};

}  // namespace parcelate
