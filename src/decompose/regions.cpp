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
constexpr double kFavour = 2;
constexpr double kCutShare = 1;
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

std::vector<Region> Regions::draw(const WorkingPlan& plan, int count, int size) {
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

Region Regions::grow(const WorkingPlan& plan, int centre, int size) {
  // Other regions may hold the nearest stops; look further then, but not without end.
  for (int reach = size;; reach *= 4) {
    std::vector<int> around = index_.nearest(centre, reach);
    const bool last_try = around.size() == stops_.size() || reach > 8 * size;
    std::erase_if(around, [&](int stop) { return stop == centre || !is_free(plan, stop); });
    around.insert(around.begin(), centre);

    Region region = whole_routes(plan, around, size);
    const auto stops = static_cast<int>(region.stops.size());
    const bool few_routes = std::ssize(region.slots) < std::min(+kFewestRoutes, plan.used());
    const bool unwieldy = stops >= Subproblem::kMaxSize || (few_routes && stops >= size);
    if (!unwieldy && (last_try || stops >= size)) return region;
    if (unwieldy && (last_try || 2 * std::ssize(around) >= size)) {
      return cut_routes(plan, around, std::min(static_cast<int>(size * kCutShare), +kMostInFocus));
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
