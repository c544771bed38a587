#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "instance/ablation.hpp"
#include "route/proximity.hpp"
#include "route/routes/route_set.hpp"

namespace parcelate {

/// Where a string was taken out: between position `after` and the next.
struct Gap {
  int route = 0;
  int after = 0;
};

namespace string_removal {
/// The mean number of stops removed, at the least and the greatest breadth.
constexpr double kFewestRemoved = 10;
constexpr double kMostRemoved = 15;
/// Shorter routes than this lose fewer stops, down to the share below, as they seldom fit back in.
constexpr double kShortRoute = 10;
constexpr double kLeastRemovedShare = 0.7;
/// The longest string is this share of a mean route, within bounds, so that several routes take
/// part however short they are.
constexpr double kLongestShare = 0.65;
constexpr int kShortestLimit = 3;
constexpr int kLongestString = 10;
/// Trips and limits on rides leave a stop so few places that more routes must make room at once.
constexpr int kLongestCrampedString = 4;
constexpr double kSplitChance = 0.6;
/// The same for whole routes without windows.
constexpr double kSuppleSplitChance = 0.8;
/// The most stops that a split string leaves in place.
constexpr int kLongestKept = 30;
/// How often the reloads within a string stay in the route. If not, their trips are joined.
constexpr double kKeepReloadsChance = 0.5;
/// How often the fellows of the removed stops go too. Only then can they find another vehicle.
constexpr double kFellowsChance = 0.5;
}  // namespace string_removal

/// The ruin step of SISR (Christiaens and Vanden Berghe, Transportation Science 2020): strings of
/// consecutive stops leave the routes that pass nearest to one stop.
class StringRemoval {
 public:
  StringRemoval(const Subproblem& subproblem, const Proximity& proximity, RouteSet& routes,
                Random& random)
      : subproblem_(subproblem),
        proximity_(proximity),
        routes_(routes),
        random_(random),
        shipments_(subproblem.shipments()),
        first_stretch_(subproblem.first_stretch),
        has_stretches_(subproblem.has_stretches()),
        split_chance_(subproblem.has_windows || has_stretches_
                          ? string_removal::kSplitChance
                          : string_removal::kSuppleSplitChance) {
    using namespace string_removal;
    const int mean_size =
        (first_stretch_ - 1 - subproblem.choices.followers) / std::max(1, routes.used());
    const bool is_cramped =
        subproblem.has_reloads() || subproblem.rules.get<WorkingDay>().terms.has_rides;
    longest_ = std::clamp(static_cast<int>(mean_size * kLongestShare), kShortestLimit,
                          is_cramped ? kLongestCrampedString : kLongestString);
    const double mean_removed = std::lerp(kFewestRemoved, kMostRemoved, subproblem.search.breadth) *
                                std::clamp(mean_size / kShortRoute, kLeastRemovedShare, 1.0);
    most_strings_ = std::max(1.0, 4 * mean_removed / (1 + longest_) - 1);
    gaps_.reserve(routes.count());
  }

  /// Appends the stops that it takes out to `removed`, a shipment by its pickup. Returns false if a
  /// route became infeasible.
  bool ruin(int centre, std::vector<int>& removed) {
    const auto strings = static_cast<std::size_t>(1 + random_.unit() * most_strings_);
    gaps_.clear();
    int latest = RouteSet::kNowhere;
    for (const int stop : proximity_.around(centre)) {
      const int route = routes_.route_of(stop);
      if (route == RouteSet::kNowhere || route == latest || stop >= first_stretch_) continue;
      if (std::ranges::find(gaps_, route, &Gap::route) != gaps_.end()) continue;
      if (!remove_string(stop, route, removed)) return false;
      if (gaps_.size() == strings) break;
      latest = route;
    }
    return finish(removed);
  }

  /// Takes out the whole route of a stop, unless part of it may not move. Returns whether it did.
  bool dissolve(int stop, std::vector<int>& removed) {
    const int route = routes_.route_of(stop);
    gaps_.clear();
    keeps_reloads_ = false;
    return route != RouteSet::kNowhere && !routes_.has_stretch(route) &&
           take(route, 1, routes_.size(route), removed) && finish(removed);
  }

  /// One for each route that the last `ruin` took a string from, the nearest first.
  [[nodiscard]] std::span<const Gap> gaps() const { return gaps_; }

 private:
  struct Range {
    int first = 0;
    int last = 0;
  };

  /// The positions around `position` that a string may cover.
  [[nodiscard]] Range free_range(int route, int position) const {
    const int size = routes_.size(route);
    if (!has_stretches_) return {1, size};
    const auto* stop = routes_.stops(route);
    const auto is_free = [&](int other) { return !subproblem_.is_stretch(stop[other]); };
    const int reach = longest_ + string_removal::kLongestKept;
    Range range{position, position};
    const Range bounds{std::max(1, position - reach), std::min(size, position + reach)};
    while (range.first > bounds.first && is_free(range.first - 1)) --range.first;
    while (range.last < bounds.last && is_free(range.last + 1)) ++range.last;
    return range;
  }

  /// A split string keeps a run of stops in its middle.
  bool remove_string(int stop, int route, std::vector<int>& removed) {
    using namespace string_removal;
    const int position = routes_.position_of(stop);
    const Range range = free_range(route, position);
    const int room = range.last - range.first + 1;
    const int count = random_.between(1, std::min(room, longest_));
    const bool split = uses(SearchPart::split_strings) && count > 1 && count < room &&
                       random_.chance(split_chance_);
    const int kept = split ? random_.between(1, std::min(room - count, kLongestKept)) : 0;
    const int span = count + kept;
    const int first = random_.between(std::max(range.first, position - span + 1),
                                      std::min(position, range.last - span + 1));
    gaps_.push_back({route, first - 1});
    keeps_reloads_ = subproblem_.has_reloads() && random_.chance(kKeepReloadsChance);
    if (!split) return take(route, first, count, removed);
    const int before = random_.between(1, count - 1);
    return take(route, first + before + kept, count - before, removed) &&
           take(route, first, before, removed);
  }

  bool take(int route, int first, int count, std::vector<int>& removed) {
    if (subproblem_.has_reloads()) return take_among_reloads(route, first, count, removed);
    const auto* stop = routes_.stops(route) + first;
    for (int index = 0; index < count; ++index) removed.push_back(stop[index]);
    return routes_.erase(route, first, count);
  }

  bool take_among_reloads(int route, int first, int count, std::vector<int>& removed) {
    int end = first + count;
    for (int position = end - 1; position >= first; --position) {
      const int node = routes_.stops(route)[position];
      if (!subproblem_.is_reload(node)) {
        removed.push_back(node);
      } else if (keeps_reloads_) {
        if (end > position + 1 && !routes_.erase(route, position + 1, end - position - 1)) {
          return false;
        }
        end = position;
      }
    }
    return end == first || routes_.erase(route, first, end - first);
  }

  bool finish(std::vector<int>& removed) {
    if (subproblem_.relations().used() && !take_fellows(removed)) return false;
    if (shipments_.used() && !take_partners(removed)) return false;
    if (!routes_.review()) return false;
    // The review has taken out the reloads of empty trips.
    for (Gap& gap : gaps_) gap.after = std::min(gap.after, routes_.size(gap.route));
    return true;
  }

  /// Takes out a stop unless it is in no route.
  bool take_along(int stop, std::vector<int>& removed) {
    const int route = routes_.route_of(stop);
    if (route == RouteSet::kNowhere) return true;
    const int position = routes_.position_of(stop);
    const auto gap = std::ranges::find(gaps_, route, &Gap::route);
    if (gap != gaps_.end() && position <= gap->after) --gap->after;
    return take(route, position, 1, removed);
  }

  bool take_fellows(std::vector<int>& removed) {
    if (!random_.chance(string_removal::kFellowsChance)) return true;
    bool is_on_time = true;
    for (std::size_t index = 0; index < removed.size(); ++index) {
      subproblem_.relations().for_each_fellow(removed[index], [&](int fellow) {
        is_on_time = is_on_time && (fellow >= first_stretch_ || take_along(fellow, removed));
      });
    }
    return is_on_time;
  }

  bool take_partners(std::vector<int>& removed) {
    for (std::size_t index = 0, count = removed.size(); index < count; ++index) {
      if (!take_along(shipments_.partner_of(removed[index]), removed)) return false;
    }
    std::erase_if(removed, [this](int stop) { return shipments_.pickup_of(stop) != 0; });
    return true;
  }

  const Subproblem& subproblem_;
  const Proximity& proximity_;
  RouteSet& routes_;
  Random& random_;
  const Shipments& shipments_;
  int first_stretch_;
  bool has_stretches_;
  double split_chance_;
  bool keeps_reloads_ = false;
  int longest_ = 0;
  double most_strings_ = 0;
  std::vector<Gap> gaps_;
};

}  // namespace parcelate
