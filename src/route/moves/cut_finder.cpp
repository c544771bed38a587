#include "route/moves/cut_finder.hpp"

#include <cstdlib>

namespace parcelate {
namespace {

/// The stops of a route that share its capacity: a trip, or the deliveries or the pickups of a trip
/// that has them in that order. Moves keep to one share of each route, and to one kind.
struct Share {
  /// The first and the last cut.
  int first = 0;
  int last = 0;
  Load load = 0;
  Load room = 0;
  /// The last cut of the share.
  int trip_end = 0;

  [[nodiscard]] bool holds(int cut) const { return first <= cut && cut <= last; }
};

bool delivers_first(const RouteSet& routes, int route) {
  const auto& trips = routes.subproblem().rules.get<Trips>();
  return trips.is_choosy && trips.types[routes.type(route)].deliveries_first;
}

/// Whether a move at the gap is among pickups. A gap between the two kinds may be of either.
bool is_among_pickups(const RouteSet& routes, Gap gap, bool if_between) {
  if (!delivers_first(routes, gap.route)) return false;
  const std::vector<Trips::Goods>& goods = routes.subproblem().rules.get<Trips>().goods;
  const std::int32_t* stop = routes.stops(gap.route) + gap.after;
  return goods[stop[0]].picks_up || (if_between && !goods[stop[1]].delivers);
}

/// What the search for cuts reads of one route.
class CutRoute {
 public:
  /// `picks_up` tells the kind of share that the move is in.
  CutRoute(const RouteSet& routes, int route, bool picks_up)
      : routes_(routes),
        vehicle_(routes.vehicle(route)),
        legs_(routes.legs(vehicle_)),
        view_(routes.view(route)),
        picks_up_(picks_up),
        is_ordered_(delivers_first(routes, route)),
        load_(routes.load(route)),
        // Prices leave fines out, so a move gets only part of the overload that is allowed.
        capacity_(routes.subproblem().rules.get<Loads>().capacity(view_.type) +
                  routes.most_overload() / 3) {}

  [[nodiscard]] int size() const { return view_.size; }

  /// Of the trip that a cut lies in.
  [[nodiscard]] Share share_at(int cut) const {
    const Cargo& cargo = *view_.cargo;
    if (cargo.reloads == 0 && !is_ordered_ && !picks_up_) {
      return {0, size(), load_, capacity_ - load_, size()};
    }
    Share share{cut, cut};
    while (share.first > 0 && !cargo.is_reload(stop(share.first))) --share.first;
    while (share.last < size() && !cargo.is_reload(stop(share.last + 1))) ++share.last;
    share.trip_end = share.last;
    if (is_ordered_) narrow_to_kind(share);
    share.load = load_between(share.first, share.last);
    share.room = capacity_ - share.load;
    return share;
  }
  [[nodiscard]] Load load_between(int cut, int later_cut) const {
    Load load = 0;
    for (int position = cut + 1; position <= later_cut; ++position) load += demand(position);
    return load;
  }
  [[nodiscard]] int stop(int position) const { return view_.stops[position]; }
  [[nodiscard]] Load demand(int position) const {
    return picks_up_ ? view_.cargo->collected(stop(position)) : routes_.demand(stop(position));
  }

  /// What it costs to drive from one node to another in place of the leg after `cut`.
  [[nodiscard]] Cost instead_of(int cut, int from, int to) const {
    return vehicle_.weight * (legs_.costs()(from, to) - view_.cost[cut]);
  }

  /// The cost of the legs that join this route up to `cut`, `tail` after `their_cut`, and this
  /// route's end. A route that is left empty saves its fixed cost.
  [[nodiscard]] Cost graft(int cut, const CutRoute& tail, int their_cut) const {
    const LengthTable& costs = legs_.costs();
    if (their_cut < tail.size()) {
      return vehicle_.weight * (Cost{costs(stop(cut), tail.stop(their_cut + 1))} +
                                costs(tail.stop(tail.size()), vehicle_.end));
    }
    return cut == 0 ? -vehicle_.fixed : vehicle_.weight * costs(stop(cut), vehicle_.end);
  }

  /// The same for the route as it is.
  [[nodiscard]] Cost graft(int cut) const {
    if (size() == 0) return -vehicle_.fixed;
    return vehicle_.weight * (Cost{view_.cost[cut]} + (cut < size() ? view_.cost[size()] : 0));
  }

  [[nodiscard]] bool graft_in_time(int cut, const CutRoute& tail, int their_cut) const {
    if (view_.departure == nullptr) return true;
    const bool goes_home = their_cut == tail.size();
    if (goes_home && cut == 0) return true;
    const int next = goes_home ? vehicle_.end : tail.stop(their_cut + 1);
    const Time due = goes_home ? vehicle_.shift.closes : tail.view_.arrival[their_cut + 1];
    return Time{view_.departure[cut]} + legs_.times()(stop(cut), next) <= due;
  }

  /// A first crossing shifts the times at a second, so this only sifts out hopeless cuts.
  [[nodiscard]] bool roughly_in_time(int cut, const CutRoute& tail, int their_cut) const {
    return view_.departure == nullptr || view_.departure[cut] <= tail.view_.arrival[their_cut + 1];
  }

 private:
  void narrow_to_kind(Share& share) const {
    const std::vector<Trips::Goods>& goods = routes_.subproblem().rules.get<Trips>().goods;
    if (picks_up_) {
      int first = share.last;
      while (first > share.first && !goods[stop(first)].delivers) --first;
      share.first = first;
    } else {
      int last = share.first;
      while (last < share.last && !goods[stop(last + 1)].picks_up) ++last;
      share.last = last;
    }
  }

  const RouteSet& routes_;
  const VehicleType& vehicle_;
  const NetworkTables& legs_;
  RouteView view_;
  bool picks_up_;
  bool is_ordered_;
  Load load_;
  Load capacity_;
};

/// A cut that moves away from a gap within its share, and the load that lies between them.
struct MovingCut {
  int after = 0;
  Load load = 0;

  bool advance(const CutRoute& route, const Share& share, int direction) {
    const int passed = after + (direction > 0 ? 1 : 0);
    if (passed <= share.first || passed > share.last) return false;
    load += route.demand(passed);
    after += direction;
    return true;
  }
};

/// Two routes that trade the stops between two crossings.
struct CrossExchange {
  CutRoute one;
  CutRoute other;

  /// The traded stops follow the first crossing, and each route's own stops the second.
  [[nodiscard]] Cost cost(int mine, int theirs, bool is_first) const {
    const CutRoute& head = is_first ? one : other;
    const CutRoute& tail = is_first ? other : one;
    const int cut = is_first ? mine : theirs;
    const int their_cut = is_first ? theirs : mine;
    return one.instead_of(mine, head.stop(cut), tail.stop(their_cut + 1)) +
           other.instead_of(theirs, tail.stop(their_cut), head.stop(cut + 1));
  }
  [[nodiscard]] bool roughly_in_time(int mine, int theirs) const {
    return one.roughly_in_time(mine, other, theirs) && other.roughly_in_time(theirs, one, mine);
  }
};

}  // namespace

int CutFinder::for_tail_swap(Gap gap, int other, Cost allowance) const {
  const bool picks_up = is_among_pickups(routes_, gap, (gap.after + other) % 2 == 0);
  const CutRoute mine(routes_, gap.route, picks_up);
  const CutRoute theirs(routes_, other, picks_up);
  const Share my_share = mine.share_at(gap.after);
  if (!my_share.holds(gap.after)) return kNoCut;
  const Load my_tail = my_share.load - mine.load_between(my_share.first, gap.after);
  // Swapping whole routes, or two empty tails, would change nothing.
  const int first = gap.after == 0 ? 1 : 0;
  const int last = gap.after == mine.size() ? theirs.size() - 1 : theirs.size();
  allowance += mine.graft(gap.after);
  int best = kNoCut;
  for (int head = 0; head <= last;) {
    const Share share = theirs.share_at(head);
    Load their_tail = share.load;
    for (int cut = std::max(share.first, first); cut <= std::min(share.last, last); ++cut) {
      if (cut > share.first) their_tail -= theirs.demand(cut);
      if (my_tail - their_tail > share.room) break;
      if (their_tail - my_tail > my_share.room) continue;
      const Cost cost = mine.graft(gap.after, theirs, cut) + theirs.graft(cut, mine, gap.after) -
                        theirs.graft(cut);
      if (cost < allowance && mine.graft_in_time(gap.after, theirs, cut) &&
          theirs.graft_in_time(cut, mine, gap.after) && is_clean({other, cut})) {
        allowance = cost;
        best = cut;
      }
    }
    head = share.trip_end + 1;
  }
  return best;
}

std::pair<int, int> CutFinder::for_cross_exchange(Gap one, Gap other, int direction,
                                                  Cost allowance) const {
  // Loads leave each cut of one route a narrow band of cuts in the other.
  constexpr int kWidestBand = 12;
  const bool picks_up = is_among_pickups(routes_, one, direction > 0);
  const CrossExchange pair{{routes_, one.route, picks_up}, {routes_, other.route, picks_up}};
  std::pair best(kNoCut, kNoCut);
  if (direction > 0 && !pair.roughly_in_time(one.after, other.after)) return best;
  allowance -= pair.cost(one.after, other.after, direction > 0);
  const Share my_share = pair.one.share_at(one.after);
  const Share their_share = pair.other.share_at(other.after);
  if (!my_share.holds(one.after) || !their_share.holds(other.after)) return best;
  MovingCut mine{one.after};
  MovingCut band{other.after};
  if (!band.advance(pair.other, their_share, direction)) return best;
  while (mine.advance(pair.one, my_share, direction)) {
    while (mine.load - band.load > their_share.room) {
      if (!band.advance(pair.other, their_share, direction)) return best;
    }
    MovingCut theirs = band;
    for (int left = kWidestBand; left > 0 && theirs.load - mine.load <= my_share.room; --left) {
      const Cost cost = pair.cost(mine.after, theirs.after, direction < 0);
      if (cost < allowance && pair.roughly_in_time(mine.after, theirs.after) &&
          is_clean({one.route, mine.after}) && is_clean({other.route, theirs.after})) {
        allowance = cost;
        best = {mine.after, theirs.after};
      }
      if (!theirs.advance(pair.other, their_share, direction)) break;
    }
  }
  return best;
}

int CutFinder::for_reversal(Gap gap, Cost allowance, bool reversible) const {
  const CutRoute route(routes_, gap.route, is_among_pickups(routes_, gap, gap.after % 2 == 0));
  const Share share = route.share_at(gap.after);
  int best = kNoCut;
  for (int cut = share.first; cut <= share.last; ++cut) {
    const int span = std::abs(cut - gap.after);
    if (span < 2 || (reversible && span == route.size())) continue;
    const Cost cost = route.instead_of(gap.after, route.stop(gap.after), route.stop(cut)) +
                      route.instead_of(cut, route.stop(gap.after + 1), route.stop(cut + 1));
    if (cost < allowance && is_clean({gap.route, cut})) {
      allowance = cost;
      best = cut;
    }
  }
  return best;
}

}  // namespace parcelate
