#include "solve/repeat/edge_assembly.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace parcelate {
namespace {

/// Chains are taken until they have changed a random number of ends, up to this.
constexpr int kMostChangedEnds = 70;
/// So many routes that lie nearest to the waiting stops join the seam, to make room for them.
constexpr int kHelpingRoutes = 2;

/// A stop has two ends, where its edges meet it: twice its number, and the next.
using Ends = std::vector<int>;
constexpr int kDepotEnd = 0;

constexpr int entrance_of(int stop) {
  return 2 * stop;
}
constexpr int opposite_of(int end) {
  return end ^ 1;
}
constexpr int stop_at(int end) {
  return end / 2;
}

/// For each end, the one at the other side of its edge. `turned` marks the stops whose ends swap.
Ends joined_ends(const Solution& plan, std::span<const char> turned) {
  Ends joined(2 * turned.size(), kDepotEnd);
  for (const Route& route : plan.routes) {
    for (std::size_t position = 1; position < route.size(); ++position) {
      const int from = route[position - 1];
      const int to = route[position];
      const int exit = opposite_of(entrance_of(from) + turned[from]);
      const int entrance = entrance_of(to) + turned[to];
      joined[exit] = entrance;
      joined[entrance] = exit;
    }
  }
  return joined;
}

bool has_directions(const Instance& instance) {
  const VehicleType& usual = instance.type(instance.usual_type());
  return instance.has_windows() || instance.cargo().varies || instance.cargo().twin_offset > 0 ||
         usual.start != usual.end || !instance.travel().symmetric(usual.network);
}

class EdgeAssembly {
 public:
  EdgeAssembly(const Instance& instance, const Solution& receiver, const Solution& donor,
               Random& random)
      : instance_(instance),
        receiver_(receiver),
        directed_(has_directions(instance)),
        is_changed_(instance.size()),
        is_traced_(instance.size()) {
    std::vector<char> turned(instance.size());
    own_ = joined_ends(receiver, turned);
    donated_ = joined_ends(donor, turned);
    child_ = own_;
    if (directed_) return;
    for (int stop = 1; stop < instance.size(); ++stop) turned[stop] = turns(stop, random) ? 1 : 0;
    donated_ = joined_ends(donor, turned);
  }

  /// Returns false if the plans have the same edges.
  bool take_chains(Random& random) {
    std::vector<std::pair<double, int>> ends;
    for (int end = entrance_of(1); end < std::ssize(own_); ++end) {
      if (own_[end] != donated_[end]) ends.emplace_back(0, end);
    }
    if (ends.empty()) return false;
    const int centre = stop_at(ends[random.below(static_cast<int>(ends.size()))].second);
    for (auto& [away, end] : ends) away = instance_.sketch().apart(centre, stop_at(end));
    const auto wanted =
        std::min<std::ptrdiff_t>(random.between(1, kMostChangedEnds), std::ssize(ends));
    std::partial_sort(ends.begin(), ends.begin() + wanted, ends.end());
    for (int index = 0, changed = 0; index < wanted && changed < wanted; ++index) {
      changed += take_chain(ends[index].second);
    }
    return true;
  }

  Cross cross() {
    Cross cross;
    std::vector<int> unchanged;
    std::vector<int> stops;
    for (int index = 0; index < receiver_.size(); ++index) {
      const Route& route = receiver_.routes[index];
      if (std::ranges::none_of(route, [this](int stop) { return is_changed_[stop] != 0; })) {
        unchanged.push_back(index);
        continue;
      }
      for (const int stop : route) trace_from(stop, receiver_.types[index], cross.seam);
      stops.insert(stops.end(), route.begin(), route.end());
    }
    for (const int stop : stops) {
      if (is_traced_[stop] == 0) cross.seam.unserved.push_back(stop);
    }
    cross.seam.drop_empty_routes();
    share_out(unchanged, cross);
    return cross;
  }

 private:
  /// Where direction does not matter, the donor's stop is turned so that edges which both plans
  /// have meet the same end.
  bool turns(int stop, Random& random) const {
    const auto matches = [&](int turn) {
      const int end = entrance_of(stop);
      return stop_at(own_[end]) == stop_at(donated_[end + turn]) ||
             stop_at(own_[end + 1]) == stop_at(donated_[end + 1 - turn]);
    };
    return !matches(0) && (matches(1) || random.chance(0.5));
  }

  /// A chain closes on itself, or ends at a depot both ways. Returns how many ends it changed.
  int take_chain(int first) {
    int changed = 0;
    for (std::vector<int> open{first}; !open.empty();) {
      const int end = open.back();
      open.pop_back();
      if (end == kDepotEnd || child_[end] == donated_[end]) continue;
      child_[end] = donated_[end];
      is_changed_[stop_at(end)] = 1;
      ++changed;
      open.insert(open.end(), {own_[end], donated_[end]});
    }
    return changed;
  }

  /// Adds the child's route that begins at the stop, if one does.
  void trace_from(int first, int type, Solution& seam) {
    int end = entrance_of(first);
    if (!directed_ && child_[end] != kDepotEnd) end = opposite_of(end);
    if (is_traced_[first] != 0 || child_[end] != kDepotEnd) return;
    Route route;
    for (; end != kDepotEnd; end = child_[opposite_of(end)]) {
      route.push_back(stop_at(end));
      is_traced_[stop_at(end)] = 1;
    }
    if (!instance_.feasible(type, route)) shed_stops(type, route, seam.unserved);
    seam.add(type, std::move(route));
  }

  void shed_stops(int type, Route& route, std::vector<int>& waiting) const {
    for (const int stop : std::exchange(route, {})) {
      route.push_back(stop);
      if (instance_.feasible(type, route)) continue;
      route.pop_back();
      waiting.push_back(stop);
    }
  }

  /// Gives each of the receiver's unchanged routes to the seam or to the rest.
  void share_out(std::span<const int> routes, Cross& cross) const {
    int helpers = cross.seam.unserved.empty() ? 0 : kHelpingRoutes;
    for (const int index : nearest_first(instance_, receiver_, routes, cross.seam.unserved)) {
      Solution& part = helpers-- > 0 ? cross.seam : cross.untouched;
      part.add(receiver_.types[index], receiver_.routes[index]);
    }
  }

  const Instance& instance_;
  const Solution& receiver_;
  bool directed_;
  Ends own_;
  Ends donated_;
  Ends child_;
  std::vector<char> is_changed_;
  std::vector<char> is_traced_;
};

}  // namespace

bool can_assemble_edges(const Instance& instance) {
  return !instance.shipments().used() && !instance.has_reloads() && !instance.relations().used() &&
         !instance.choices().used() && !instance.locks().used();
}

std::optional<Cross> assemble_edges(const Instance& instance, const Solution& receiver,
                                    const Solution& donor, Random& random) {
  if (!receiver.unserved.empty() || !donor.unserved.empty()) return std::nullopt;
  EdgeAssembly assembly(instance, receiver, donor, random);
  if (!assembly.take_chains(random)) return std::nullopt;
  Cross cross = assembly.cross();
  if (cross.seam.routes.empty() || !keep_to_fleet(instance, cross)) return std::nullopt;
  return cross;
}

}  // namespace parcelate
