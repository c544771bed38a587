#include "route/moves/trip_moves.hpp"

#include <algorithm>

#include "route/fellows.hpp"

namespace parcelate {
namespace {

/// The share of the iterations that try each move.
constexpr double kAddReloadChance = 0.08;
constexpr double kChangeDepotChance = 0.03;
constexpr double kReorderChance = 0.05;
constexpr double kTradeChance = 0.2;

}  // namespace

bool TripMoves::try_one(std::span<const Gap> gaps) {
  if (gaps.empty()) return false;
  const Gap gap = gaps.front();
  const auto& rule = routes_.subproblem().rules.get<Trips>();
  if (routes_.size(gap.route) == 0 || rule.types[routes_.type(gap.route)].reloads.empty()) {
    return false;
  }
  double draw = random_.unit();
  const auto is_drawn = [&draw](double chance) { return (draw -= chance) < 0; };
  if (is_drawn(kAddReloadChance)) return add_reload(gap);
  if (is_drawn(kChangeDepotChance)) return change_depot(gap);
  if (is_drawn(kReorderChance)) return reorder_trips(gap);
  return is_drawn(kTradeChance) && trade_trips(gap, gaps);
}

/// It takes away a reload that leads the nodes. Mending brings that back if the goods need it.
bool TripMoves::allows(int type, std::vector<int>& nodes) {
  if (!nodes.empty() && routes_.subproblem().is_reload(nodes.front())) nodes.erase(nodes.begin());
  return std::ssize(nodes) <= routes_.max_size() + 1 && !parts_fellows(routes_, nodes) &&
         routes_.cost_of(type, nodes) != Placement::kNone;
}

bool TripMoves::add_reload(Gap gap) {
  const std::span<const int> reloads = routes_.spare_reloads(gap.route);
  if (reloads.empty()) return false;
  const std::span<const int> nodes = routes_.between_depots(gap.route);
  one_.assign(nodes.begin(), nodes.end());
  one_.insert(one_.begin() + gap.after, reloads[random_.below(static_cast<int>(reloads.size()))]);
  const int type = routes_.type(gap.route);
  return allows(type, one_) && routes_.assign(gap.route, type, one_);
}

/// Only a trip with no goods of a particular depot keeps the new one.
bool TripMoves::change_depot(Gap gap) {
  const int type = routes_.type(gap.route);
  const std::vector<int>& reloads = routes_.subproblem().rules.get<Trips>().types[type].reloads;
  if (reloads.size() < 2) return false;
  part(gap.route, mine_);
  const int trip = trip_at(mine_, gap.after) + random_.below(2);
  if (trip + 1 >= std::ssize(mine_.heads)) return false;
  mine_.nodes[mine_.heads[trip]] = reloads[random_.below(static_cast<int>(reloads.size()))];
  return allows(type, mine_.nodes) && routes_.assign(gap.route, type, mine_.nodes);
}

bool TripMoves::reorder_trips(Gap gap) {
  part(gap.route, mine_);
  const int count = static_cast<int>(mine_.heads.size()) - 1;
  const int trip = trip_at(mine_, gap.after);
  const int other = random_.below(count);
  if (other == trip) return false;
  const auto at = [this](int index) { return mine_.nodes.begin() + mine_.heads[index]; };
  if (other < trip) {
    std::rotate(at(other), at(trip), at(trip + 1));
  } else {
    std::rotate(at(trip), at(trip + 1), at(other + 1));
  }
  return allows(mine_.type, mine_.nodes) && routes_.assign(gap.route, mine_.type, mine_.nodes);
}

/// The gap's trip, or all from it on, goes to another route at about the same time of day. None,
/// one or all of that route's trips from there on come back.
bool TripMoves::trade_trips(Gap gap, std::span<const Gap> gaps) {
  const int other = gaps.size() > 1 && random_.chance(0.5)
                        ? gaps[random_.between(1, static_cast<int>(gaps.size()) - 1)].route
                        : random_.below(routes_.count());
  if (other == gap.route) return false;
  part(gap.route, mine_);
  part(other, theirs_);
  if (routes_.size(other) == 0) {
    theirs_.type = mine_.type;
    if (!routes_.is_idle(mine_.type) || other == routes_.toll().route) return false;
  }
  const int my_count = static_cast<int>(mine_.heads.size()) - 1;
  const int their_count = static_cast<int>(theirs_.heads.size()) - 1;
  const int my_first = trip_at(mine_, gap.after);
  const int their_first = trip_near(theirs_, mine_, my_first);
  const bool are_tails = random_.chance(0.5);
  const int my_end = are_tails ? my_count : my_first + 1;
  const int their_end =
      are_tails ? their_count : std::min(their_first + random_.below(2), their_count);
  one_.clear();
  append(mine_, 0, my_first, one_);
  append(theirs_, their_first, their_end, one_);
  append(mine_, my_end, my_count, one_);
  other_.clear();
  append(theirs_, 0, their_first, other_);
  append(mine_, my_first, my_end, other_);
  append(theirs_, their_end, their_count, other_);
  if (!allows(theirs_.type, other_) || !allows(mine_.type, one_)) return false;
  routes_.assign(gap.route, mine_.type, one_);
  return routes_.assign(other, theirs_.type, other_);
}

void TripMoves::part(int route, Parted& trips) {
  const Subproblem& subproblem = routes_.subproblem();
  const std::span<const int> nodes = routes_.between_depots(route);
  trips.route = route;
  trips.type = routes_.type(route);
  trips.nodes.clear();
  trips.heads.clear();
  trips.added = nodes.empty() || subproblem.is_reload(nodes.front()) ? 0 : 1;
  if (trips.added > 0) trips.nodes.push_back(reload_at_home(trips.type));
  trips.nodes.insert(trips.nodes.end(), nodes.begin(), nodes.end());
  for (int index = 0; index < std::ssize(trips.nodes); ++index) {
    if (subproblem.is_reload(trips.nodes[index])) trips.heads.push_back(index);
  }
  trips.heads.push_back(static_cast<int>(trips.nodes.size()));
}

/// Any reload will do for a type that has none at its start.
int TripMoves::reload_at_home(int type) const {
  const auto& rule = routes_.subproblem().rules.get<Trips>();
  const Trips::PerType& own = rule.types[type];
  const auto home = std::ranges::find(own.reloads, own.home,
                                      [&rule](int reload) { return rule.goods[reload].depot; });
  return home != own.reloads.end() ? *home : routes_.subproblem().cargo().first_reload;
}

int TripMoves::trip_at(const Parted& trips, int position) {
  const int index = std::max(position - 1 + trips.added, 0);
  return static_cast<int>(std::ranges::upper_bound(trips.heads, index) - trips.heads.begin()) - 1;
}

/// One of the places between the host's trips that it reaches before the given trip must begin, and
/// most often the last.
int TripMoves::trip_near(const Parted& host, const Parted& donor, int trip) {
  const int count = static_cast<int>(host.heads.size()) - 1;
  const RouteView view = routes_.view(host.route);
  if (view.departure == nullptr || count == 0) return random_.between(0, count);
  const Time due = routes_.view(donor.route).arrival[donor.heads[trip] + 2 - donor.added];
  int last = 0;
  while (last < count && view.departure[host.heads[last + 1] - host.added] <= due) ++last;
  return random_.chance(0.5) ? last : random_.between(0, last);
}

void TripMoves::append(const Parted& trips, int first, int end, std::vector<int>& nodes) {
  nodes.insert(nodes.end(), trips.nodes.begin() + trips.heads[first],
               trips.nodes.begin() + trips.heads[end]);
}

}  // namespace parcelate
