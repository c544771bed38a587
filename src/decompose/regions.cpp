#include "decompose/regions.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {
namespace {

constexpr int kNoStop = -1;
/// A centre is the most overdue of this many stops.
constexpr int kEntrants = 16;
/// With fewer routes than this, stops have too few places to go, and the routes are cut instead.
constexpr int kFewestRoutes = 8;
/// Regions that pay best come round this many times as often as usual, and the worst as seldom.
constexpr double kFavour = 2;

/// A cut region can have a stretch for each stop and two for each route.
constexpr int kMostInFocus = (Subproblem::kMaxSize - 1) / 3;

}  // namespace

Regions::Regions(const ScaledProblem& problem, std::span<const int> stops, std::uint64_t seed)
    : problem_(problem),
      stops_(stops),
      index_(problem, stops),
      random_(seed),
      due_(problem.size()),
      in_focus_(problem.size()) {}

const std::vector<Region>& Regions::draw(const WorkingPlan& plan, int count, int size) {
  for (const Region& region : drawn_) claim(region, 0);
  drawn_.clear();
  slot_taken_.resize(plan.slots());
  while (std::ssize(drawn_) < count) {
    const int centre = pick_centre(plan);
    if (centre == kNoStop) break;
    drawn_.push_back(grow(plan, centre, size));
    claim(drawn_.back(), 1);
  }
  return drawn_;
}

void Regions::claim(const Region& region, char claimed) {
  for (const int slot : region.slots) slot_taken_[slot] = claimed;
  for (const int stop : region.stops) in_focus_[stop] = claimed;
}

bool Regions::is_free(const WorkingPlan& plan, int stop) const {
  const int slot = plan.slot_of(stop);
  return (slot == WorkingPlan::kUnserved ? in_focus_[stop] : slot_taken_[slot]) == 0;
}

/// Unserved stops get half of the regions, and routes the other half however few they are.
int Regions::pick_centre(const WorkingPlan& plan) {
  const auto any_of = [this](std::span<const int> stops) {
    return stops[random_.below(static_cast<int>(stops.size()))];
  };
  if (!plan.unserved().empty()) {
    const int slot = plan.used() > 0 ? random_.below(plan.slots()) : WorkingPlan::kUnserved;
    const bool on_route = slot >= 0 && !plan.route(slot).empty() && random_.chance(0.5);
    const int stop = any_of(on_route ? plan.route(slot) : plan.unserved());
    if (is_free(plan, stop) && problem_.feasible({stop})) return stop;
  }
  int centre = kNoStop;
  for (int tries = 0; tries < kEntrants || (centre == kNoStop && tries < 16 * kEntrants); ++tries) {
    const int stop = any_of(stops_);
    if (is_free(plan, stop) && (centre == kNoStop || due_[stop] < due_[centre])) centre = stop;
  }
  return centre;
}

/// The centre, then other free stops, nearest first. Unserved stops need routes to go to, so only
/// `most_unserved` of them come along, and the stops of some route do even if none is in reach.
std::vector<int> Regions::free_stops_around(const WorkingPlan& plan, int centre, int reach,
                                            int most_unserved) {
  std::vector<int> around{centre};
  bool has_route = plan.slot_of(centre) != WorkingPlan::kUnserved;
  const auto gather = [&](int origin) {
    for (const int stop : index_.nearest(origin, reach)) {
      if (stop == centre || !is_free(plan, stop)) continue;
      const bool served = plan.slot_of(stop) != WorkingPlan::kUnserved;
      if (served || most_unserved-- > 0) around.push_back(stop);
      has_route = has_route || served;
    }
  };
  gather(centre);
  if (const int anchor = has_route ? kNoStop : served_stop_near(plan, centre); anchor != kNoStop) {
    most_unserved = 0;
    around.push_back(anchor);
    centre = anchor;
    gather(anchor);
  }
  return around;
}

/// The nearest of a sample of the free routes' stops.
int Regions::served_stop_near(const WorkingPlan& plan, int centre) {
  constexpr int kSample = 256;
  int nearest = kNoStop;
  for (int tries = plan.used() > 0 ? kSample : 0; tries > 0; --tries) {
    const int slot = random_.below(plan.slots());
    const Route& route = plan.route(slot);
    if (route.empty() || slot_taken_[slot] != 0) continue;
    const int stop = route[random_.below(static_cast<int>(route.size()))];
    if (nearest == kNoStop || problem_.travel(centre, stop) < problem_.travel(centre, nearest)) {
      nearest = stop;
    }
  }
  return nearest;
}

Region Regions::grow(const WorkingPlan& plan, int centre, int size) {
  // Other regions may hold the nearest stops; look further then, but not without end.
  for (int reach = size;; reach *= 4) {
    const bool last_try = reach >= std::ssize(stops_) || reach > 8 * size;
    const std::vector<int> around = free_stops_around(plan, centre, reach, size / 2);

    Region region = whole_routes(plan, around, size);
    const auto stops = static_cast<int>(region.stops.size());
    const bool few_routes = std::ssize(region.slots) < std::min(kFewestRoutes, plan.used());
    const bool unwieldy = stops >= Subproblem::kMaxSize || (few_routes && stops >= size);
    if (!unwieldy && (last_try || stops >= size)) return region;
    if (unwieldy && (last_try || 2 * std::ssize(around) >= size)) {
      return cut_routes(plan, around, std::min(size, kMostInFocus));
    }
  }
}

Region Regions::whole_routes(const WorkingPlan& plan, std::span<const int> around, int size) {
  Region region;
  for (const int stop : around) {
    if (std::ssize(region.stops) >= size) break;
    const int slot = plan.slot_of(stop);
    if (slot == WorkingPlan::kUnserved) {
      region.unserved.push_back(stop);
      region.stops.push_back(stop);
    } else if (slot_taken_[slot] == 0) {
      slot_taken_[slot] = 1;
      region.slots.push_back(slot);
      region.stops.insert(region.stops.end(), plan.route(slot).begin(), plan.route(slot).end());
    }
  }
  for (const int slot : region.slots) slot_taken_[slot] = 0;
  return region;
}

Region Regions::cut_routes(const WorkingPlan& plan, std::span<const int> around, int size) {
  Region region{.cut = true};
  for (const int stop : around.first(std::min<std::size_t>(size, around.size()))) {
    region.stops.push_back(stop);
    const int slot = plan.slot_of(stop);
    if (slot == WorkingPlan::kUnserved) {
      region.unserved.push_back(stop);
    } else if (slot_taken_[slot] == 0) {
      slot_taken_[slot] = 1;
      region.slots.push_back(slot);
    }
  }
  return region;
}

void Regions::reward(const Region& region, double gain) {
  constexpr double kMemory = 0.95;
  usual_gain_ = kMemory * usual_gain_ + (1 - kMemory) * std::abs(gain);
  const double merit = usual_gain_ > 0 ? std::clamp(gain / usual_gain_, 1 / kFavour, kFavour) : 1;
  for (const int stop : region.stops) due_[stop] += static_cast<float>(1 / merit);
}

}  // namespace parcelate
