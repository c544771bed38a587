#pragma once

#include <algorithm>
#include <iterator>
#include <limits>
#include <span>
#include <vector>

#include "model/random.hpp"
#include "model/subproblem.hpp"
#include "route/string_removal.hpp"

namespace parcelate {

namespace reconnection {
constexpr double kTailChance = 0.25;
constexpr double kSplitRouteChance = 0.02;
constexpr double kReverseChance = 0.05;
constexpr double kSlack = 1;
}  // namespace reconnection

/// Moves whole parts of routes between ruin and recreate. Strings are too short to do so, and the
/// room that they leave makes most such moves feasible that otherwise are not.
template <class Routes>
class Reconnection {
 public:
  Reconnection(const Subproblem& subproblem, Routes& routes, Random& random)
      : subproblem_(subproblem),
        routes_(routes),
        random_(random),
        reversible_(subproblem.symmetric && !subproblem.has_windows) {
    one_.reserve(subproblem.size());
    other_.reserve(subproblem.size());
  }

  /// Now and then reconnects routes at the first gap. `allowance` is what the iteration may still
  /// add to the cost. Returns false if the iteration cannot succeed any more.
  bool reconnect(std::span<const Gap> gaps, Cost allowance) {
    using namespace reconnection;
    if (gaps.empty()) return true;
    allowance_ = static_cast<Cost>(static_cast<double>(allowance) * kSlack);
    double draw = random_.unit();
    if ((draw -= kTailChance) < 0) {
      if (gaps.size() < 2) return true;
      return swap_tails(gaps[0], gaps[random_.between(1, static_cast<int>(gaps.size()) - 1)].route);
    }
    if ((draw -= kSplitRouteChance) < 0) {
      const int empty = routes_.empty_route();
      return empty == Routes::kNowhere || swap_tails(gaps[0], empty);
    }
    return draw >= kReverseChance || reverse_from(gaps[0]);
  }

 private:
  [[nodiscard]] Length length(int from, int to) const { return subproblem_.length(from, to); }
  [[nodiscard]] Load demand(int stop) const { return subproblem_.segments[stop].load; }

  /// The cheapest place to cut `other` so that it can swap tails with the gap's route, or -1.
  [[nodiscard]] int best_cut(Gap gap, int other) const {
    const auto* mine = routes_.stops(gap.route);
    const auto* theirs = routes_.stops(other);
    const int my_size = routes_.size(gap.route);
    const int their_size = routes_.size(other);
    Load my_head = 0;
    for (int position = 1; position <= gap.after; ++position) my_head += demand(mine[position]);
    const Load my_tail = routes_.load(gap.route) - my_head;

    int best = -1;
    Cost least = allowance_ + routes_.edges(gap.route)[gap.after];
    Load their_head = 0;
    for (int cut = 0; cut <= their_size; ++cut) {
      their_head += demand(theirs[cut]);
      if (their_head + my_tail > subproblem_.capacity) break;
      if (my_head + routes_.load(other) - their_head > subproblem_.capacity) continue;
      const Length across = length(mine[gap.after], theirs[cut + 1]);
      const Length back = length(theirs[cut], mine[gap.after + 1]);
      const Cost cost = across + back - routes_.edges(other)[cut];
      if (cost >= least) continue;
      const bool changes_nothing =
          (gap.after == 0 && cut == 0) || (gap.after == my_size && cut == their_size);
      const int longer = std::max(gap.after + their_size - cut, cut + my_size - gap.after);
      if (!changes_nothing && longer <= routes_.max_size() &&
          routes_.links(gap.route, gap.after, across, other, cut + 1) &&
          routes_.links(other, cut, back, gap.route, gap.after + 1)) {
        least = cost;
        best = cut;
      }
    }
    return best;
  }

  /// With an empty head or tail, this joins two routes or splits one.
  bool swap_tails(Gap gap, int other) {
    if (reversible_ && random_.chance(0.5)) reverse(other, 1, routes_.size(other));
    const int cut = best_cut(gap, other);
    if (cut < 0) return true;
    const auto* mine = routes_.stops(gap.route) + 1;
    const auto* theirs = routes_.stops(other) + 1;
    one_.assign(mine, mine + gap.after);
    one_.insert(one_.end(), theirs + cut, theirs + routes_.size(other));
    other_.assign(theirs, theirs + cut);
    other_.insert(other_.end(), mine + gap.after, mine + routes_.size(gap.route));
    return routes_.assign(gap.route, one_) && routes_.assign(other, other_);
  }

  /// The cheapest 2-opt move that breaks the route at the gap.
  bool reverse_from(Gap gap) {
    const auto* stop = routes_.stops(gap.route);
    const Length* edge = routes_.edges(gap.route);
    const int size = routes_.size(gap.route);
    int best = -1;
    Cost least = allowance_ + edge[gap.after];
    for (int cut = 0; cut <= size; ++cut) {
      const int span = std::abs(cut - gap.after);
      if (span < 2 || (reversible_ && span >= size - 1)) continue;
      const Cost cost = length(stop[gap.after], stop[cut]) +
                        length(stop[gap.after + 1], stop[cut + 1]) - edge[cut];
      if (cost < least) {
        least = cost;
        best = cut;
      }
    }
    return best < 0 || reverse(gap.route, std::min(best, gap.after) + 1, std::max(best, gap.after));
  }

  bool reverse(int route, int first, int last) {
    const auto* stop = routes_.stops(route) + 1;
    one_.assign(stop, stop + routes_.size(route));
    std::reverse(one_.begin() + first - 1, one_.begin() + last);
    return routes_.assign(route, one_);
  }

  const Subproblem& subproblem_;
  Routes& routes_;
  Random& random_;
  bool reversible_;
  Cost allowance_ = 0;
  std::vector<int> one_;
  std::vector<int> other_;
};

}  // namespace parcelate
