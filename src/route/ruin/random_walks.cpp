#include "route/ruin/random_walks.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "route/fellows.hpp"

namespace parcelate {
namespace {

/// The share of iterations falls with the number of stops, so that large problems do not pay.
constexpr double kWalksPerSweep = 4;
constexpr double kMostWalkChance = 0.5;
constexpr int kMostRoutesLaid = 3;
/// A walk takes time by the square of its length, so longer routes are left alone.
constexpr int kLongestWalk = 64;
/// A leg seems up to this many times as long as it is.
constexpr double kMostLegNoise = 10;

double walk_chance(const Subproblem& subproblem) {
  if (subproblem.metric) return 0;
  return std::min(kMostWalkChance, kWalksPerSweep / subproblem.first_stretch);
}

}  // namespace

RandomWalks::RandomWalks(RouteSet& routes, Random& random)
    : routes_(routes), random_(random), chance_(walk_chance(routes.subproblem())) {}

bool RandomWalks::ruin(std::vector<int>& pending) {
  if (routes_.count() == 0) return false;
  const int count = random_.between(1, kMostRoutesLaid);
  for (int left = count; left > 0; --left) {
    if (!take_apart(random_.below(routes_.count()), pending)) return false;
  }
  if (!routes_.review()) return false;
  const auto types = static_cast<int>(routes_.subproblem().types.size());
  for (int left = count; left > 0 && routes_.empty_route() != RouteSet::kNowhere; --left) {
    int type = random_.below(types);
    for (int tries = types; tries > 0 && !routes_.is_idle(type); --tries) type = (type + 1) % types;
    if (routes_.is_idle(type) && !lay(routes_.empty_route(), type, pending)) return false;
  }
  return true;
}

bool RandomWalks::take_apart(int route, std::vector<int>& pending) {
  const int size = routes_.size(route);
  if (size == 0 || size > kLongestWalk || routes_.has_stretch(route)) return true;
  const Subproblem& subproblem = routes_.subproblem();
  for (const int node : routes_.between_depots(route)) {
    if (!subproblem.is_reload(node) && subproblem.shipments().pickup_of(node) == 0) {
      pending.push_back(node);
    }
  }
  return routes_.erase(route, 1, size);
}

int RandomWalks::take_next(int from, int type) {
  const LengthTable& costs = routes_.legs(routes_.subproblem().types[type]).costs();
  std::size_t nearest = 0;
  double least = std::numeric_limits<double>::max();
  for (std::size_t index = 0; index < open_.size(); ++index) {
    const double length = costs(from, open_[index]) * (1 + (kMostLegNoise - 1) * random_.unit());
    if (length >= least) continue;
    least = length;
    nearest = index;
  }
  std::swap(open_[nearest], open_.back());
  const int next = open_.back();
  open_.pop_back();
  return next;
}

/// The route is the longest start of the walk that the vehicle can drive.
bool RandomWalks::lay(int route, int type, std::vector<int>& pending) {
  const Subproblem& subproblem = routes_.subproblem();
  open_ = pending;
  std::erase_if(open_, [&](int stop) { return !subproblem.rules.allows(type, stop); });
  walk_.clear();
  std::size_t kept = 0;
  int on_board = 0;
  while (!open_.empty() && std::ssize(walk_) < std::min(kLongestWalk, routes_.max_size())) {
    const int stop = take_next(walk_.empty() ? subproblem.types[type].start : walk_.back(), type);
    walk_.push_back(stop);
    if (const int delivery = subproblem.shipments().delivery_of(stop); delivery != 0) {
      open_.push_back(delivery);
      ++on_board;
    }
    if (subproblem.shipments().pickup_of(stop) != 0) --on_board;
    if (on_board == 0 && routes_.cost_within_limits(type, walk_) != Placement::kNone &&
        !parts_fellows(routes_, walk_)) {
      kept = walk_.size();
    }
  }
  if (kept == 0) return true;
  if (!routes_.assign(route, type, std::span(walk_).first(kept))) return false;
  std::erase_if(pending, [&](int stop) { return routes_.route_of(stop) == route; });
  return true;
}

}  // namespace parcelate
