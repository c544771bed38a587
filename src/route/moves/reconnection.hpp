#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "instance/ablation.hpp"
#include "route/fellows.hpp"
#include "route/moves/cut_finder.hpp"
#include "route/routes/route_set.hpp"
#include "route/ruin/string_removal.hpp"

namespace parcelate {

namespace reconnection {
constexpr double kTailChance = 0.55;
/// Cross exchanges pay only where tails can seldom be swapped: between vehicles that differ,
/// and between pieces of long routes.
constexpr double kCrossChance = 0.35;
/// Seldom of use, but nothing else parts a route that serves two roads out of the depot.
constexpr double kSplitRouteChance = 0.04;
constexpr double kReverseChance = 0.02;
/// Routes with their deliveries first cannot be turned as a whole, so their parts must be.
constexpr double kOrderedReverseChance = 0.15;
}  // namespace reconnection

/// Moves whole parts of routes between ruin and recreate. Strings are too short to do so, and the
/// room that they leave makes many such moves feasible that otherwise are not.
class Reconnection {
 public:
  Reconnection(const Subproblem& subproblem, RouteSet& routes, Random& random)
      : routes_(routes),
        random_(random),
        cuts_(routes),
        reversible_(is_reversible(subproblem)),
        cross_chance_(subproblem.types.size() > 1 || subproblem.has_stretches()
                          ? reconnection::kCrossChance
                          : 0),
        reverse_chance_(subproblem.cargo().twin_offset > 0 ? reconnection::kOrderedReverseChance
                                                           : reconnection::kReverseChance) {
    one_.reserve(subproblem.nodes);
    other_.reserve(subproblem.nodes);
  }

  /// Now and then reconnects routes at the first gap. `allowance` is what the iteration may still
  /// add to the cost. Returns false if a route became infeasible.
  bool reconnect(std::span<const Gap> gaps, Cost allowance) {
    using namespace reconnection;
    if (gaps.empty() || !cuts_.is_clean(gaps.front())) return true;
    const Gap gap = gaps.front();
    const double draw = random_.unit();
    if (draw < reverse_chance_) {
      const int cut = cuts_.for_reversal(gap, allowance, can_turn(gap.route));
      return cut == kNoCut || reverse(gap.route, std::minmax(cut, gap.after));
    }
    if (draw < reverse_chance_ + kSplitRouteChance) {
      return !uses(SearchPart::route_splits) || split(gap, allowance);
    }
    const double pair_draw = draw - reverse_chance_ - kSplitRouteChance;
    if (gaps.size() < 2 || pair_draw >= kTailChance + cross_chance_) return true;
    Gap other = gaps[random_.between(1, static_cast<int>(gaps.size()) - 1)];
    if (can_turn(other.route) && random_.chance(0.5) && !turn(other)) return false;
    if (pair_draw < kTailChance) {
      return !uses(SearchPart::tail_swaps) || swap_tails(gap, other.route, allowance);
    }
    return !uses(SearchPart::cross_exchanges) || !cuts_.is_clean(other) ||
           cross_exchange(gap, other, allowance);
  }

 private:
  /// The stops after one cut up to another.
  using Run = std::pair<int, int>;

  static bool is_reversible(const Subproblem& subproblem) {
    return subproblem.symmetric && !subproblem.has_windows && !subproblem.shipments().used() &&
           !subproblem.cargo().varies && !subproblem.rules.get<WorkingDay>().used() &&
           !subproblem.relations().positional() && !subproblem.rules.get<Trips>().is_choosy;
  }
  [[nodiscard]] bool can_turn(int route) const {
    return reversible_ && routes_.vehicle(route).start == routes_.vehicle(route).end;
  }

  /// Where a route costs the same both ways, turning it doubles the moves on offer.
  bool turn(Gap& gap) {
    const int size = routes_.size(gap.route);
    if (!reverse(gap.route, {0, size})) return false;
    gap.after = std::min(size - gap.after, routes_.size(gap.route));
    return true;
  }

  /// The second vehicle is like the first if one is idle.
  bool split(Gap gap, Cost allowance) {
    const int empty = routes_.empty_route();
    int type = routes_.type(gap.route);
    if (!routes_.is_idle(type))
      type = random_.below(static_cast<int>(routes_.subproblem().types.size()));
    if (empty == RouteSet::kNowhere || empty == gap.route || !routes_.is_idle(type)) return true;
    return routes_.assign(empty, type, {}) && swap_tails(gap, empty, allowance);
  }

  /// With an empty head or tail, this joins two routes or splits one.
  bool swap_tails(Gap gap, int other, Cost allowance) {
    const int cut = cuts_.for_tail_swap(gap, other, allowance);
    return cut == kNoCut || trade(gap.route, {gap.after, routes_.size(gap.route)}, other,
                                  {cut, routes_.size(other)});
  }

  bool cross_exchange(Gap one, Gap other, Cost allowance) {
    const auto [mine, theirs] =
        cuts_.for_cross_exchange(one, other, random_.chance(0.5) ? 1 : -1, allowance);
    return mine == kNoCut || trade(one.route, std::minmax(mine, one.after), other.route,
                                   std::minmax(theirs, other.after));
  }

  bool trade(int one, Run mine, int other, Run theirs) {
    splice(one, mine, other, theirs, one_);
    splice(other, theirs, one, mine, other_);
    if (std::max(std::ssize(one_), std::ssize(other_)) > routes_.max_size()) return true;
    if (parts_fellows(routes_, one_) || parts_fellows(routes_, other_)) return true;
    const Rules& rules = routes_.subproblem().rules;
    const int my_type = routes_.type(one);
    const int their_type = routes_.type(other);
    if (my_type != their_type && !routes_.subproblem().has_reloads() &&
        !(rules.allows(my_type, one_) && rules.allows(their_type, other_))) {
      return true;
    }
    return routes_.assign(one, my_type, one_) && routes_.assign(other, their_type, other_);
  }

  /// Writes `route` with a run of `donor` in place of one of its own.
  void splice(int route, Run out, int donor, Run in, std::vector<int>& stops) const {
    const auto* own = routes_.stops(route) + 1;
    const auto* given = routes_.stops(donor) + 1;
    stops.assign(own, own + out.first);
    stops.insert(stops.end(), given + in.first, given + in.second);
    stops.insert(stops.end(), own + out.second, own + routes_.size(route));
  }

  bool reverse(int route, Run run) {
    const auto* stop = routes_.stops(route) + 1;
    one_.assign(stop, stop + routes_.size(route));
    std::reverse(one_.begin() + run.first, one_.begin() + run.second);
    return routes_.assign(route, routes_.type(route), one_);
  }

  RouteSet& routes_;
  Random& random_;
  CutFinder cuts_;
  bool reversible_;
  double cross_chance_;
  double reverse_chance_;
  std::vector<int> one_;
  std::vector<int> other_;
};

}  // namespace parcelate
