#include "route/construct/share_doors.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "problem/features.hpp"

namespace parcelate {
namespace {

/// So many stops are driven past in all, and so many even when time is up.
constexpr std::int64_t kMostDoorWork = 20'000'000;
constexpr std::int64_t kMostLateDoorWork = 100'000;
/// Finding the doors cannot be interrupted.
constexpr double kSecondsPerDoor = 1e-6;
constexpr double kHarmlessDoorDelay = 0.005;

class DoorSharer {
 public:
  DoorSharer(const Instance& instance, const Deadline& deadline, Solution& solution)
      : instance_(instance),
        deadline_(deadline),
        solution_(solution),
        locations_(location_numbers(instance.problem())) {}

  void run() {
    for (const auto& [door, routes] : shared_doors()) {
      for (const int giver : routes) {
        for (const int taker : routes) {
          if (work_ > (deadline_.passed() ? kMostLateDoorWork : kMostDoorWork)) return;
          if (giver != taker && hand_over(door, giver, taker)) break;
        }
      }
    }
  }

 private:
  [[nodiscard]] bool is_at(int node, int door) const {
    return instance_.is_stop(node) && locations_[instance_.numbering().index_of(node)] == door;
  }

  /// The routes at each location that has several.
  [[nodiscard]] std::map<int, std::vector<int>> shared_doors() const {
    std::vector<std::pair<int, int>> calls;
    for (int route = 0; route < solution_.size(); ++route) {
      for (const int node : solution_.routes[route]) {
        if (!instance_.is_stop(node)) continue;
        calls.emplace_back(locations_[instance_.numbering().index_of(node)], route);
      }
    }
    std::ranges::sort(calls);
    calls.erase(std::unique(calls.begin(), calls.end()), calls.end());
    std::map<int, std::vector<int>> doors;
    for (std::size_t index = 1; index < calls.size(); ++index) {
      const auto [door, route] = calls[index];
      if (door != calls[index - 1].first) continue;
      doors.try_emplace(door, 1, calls[index - 1].second).first->second.push_back(route);
    }
    return doors;
  }

  [[nodiscard]] bool is_bound(int stop) const {
    return instance_.shipments().partner_of(stop) != 0 || instance_.relations().has_fellows(stop) ||
           instance_.locks().type_bound_to(stop) != kAnyType;
  }

  /// The stops go just after the taker's own at that door, or just before them.
  bool hand_over(int door, int giver, int taker) {
    const auto is_here = [&](int node) { return is_at(node, door); };
    const Route& host = solution_.routes[taker];
    Route rest = solution_.routes[giver];
    work_ += std::ssize(host) + std::ssize(rest);
    Route moved;
    std::ranges::copy_if(rest, std::back_inserter(moved), is_here);
    const auto first = std::ranges::find_if(host, is_here);
    if (moved.empty() || first == host.end() ||
        std::ranges::any_of(moved, [this](int stop) { return is_bound(stop); })) {
      return false;
    }
    std::erase_if(rest, is_here);
    instance_.mend(solution_.types[giver], rest);
    for (const auto place : {std::find_if_not(first, host.end(), is_here), first}) {
      Route fuller = host;
      fuller.insert(fuller.begin() + (place - host.begin()), moved.begin(), moved.end());
      if (!is_sound(taker, fuller)) continue;
      if (!is_sound(giver, rest) || change(giver, rest) + change(taker, fuller) > 0) return false;
      solution_.routes[giver] = std::move(rest);
      solution_.routes[taker] = std::move(fuller);
      return true;
    }
    return false;
  }

  [[nodiscard]] bool is_sound(int route, const Route& stops) const {
    return stops.empty() || instance_.feasible(solution_.types[route], stops);
  }
  [[nodiscard]] Cost change(int route, const Route& stops) const {
    const int type = solution_.types[route];
    return instance_.cost(type, stops) - instance_.cost(type, solution_.routes[route]);
  }

  const Instance& instance_;
  const Deadline& deadline_;
  Solution& solution_;
  std::vector<int> locations_;
  std::int64_t work_ = 0;
};

}  // namespace

void share_doors(const Instance& instance, const Deadline& deadline, Solution& solution) {
  const double set_up = kSecondsPerDoor * instance.size();
  if (solution.size() < 2 || deadline.seconds_left() < set_up - kHarmlessDoorDelay) return;
  DoorSharer(instance, deadline, solution).run();
  solution.drop_empty_routes();
}

}  // namespace parcelate
