#include "route/construct/grown_routes.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <optional>

#include "route/construct/growth.hpp"

namespace parcelate {
namespace {

/// A route chooses among this many times the stops that it is likely to take, and does so from up
/// to so many ever more distant batches.
struct Batches {
  double breadth = 0;
  int count = 0;
};
constexpr Batches kCarefulBatches{5, 3};
constexpr Batches kHurriedBatches{1.3, 2};
constexpr int kSmallestBatch = 40;
constexpr int kLargestBatch = 800;
/// A first stop chooses among this many of the nearest vehicle types.
constexpr int kTypesTried = 12;
/// Once so many types were looked through in vain, the vehicles that are left are of no use here.
constexpr std::int64_t kMostTypesInVain = 5'000'000;

class Grower {
 public:
  Grower(const Instance& instance, const TypeFinder& finder, std::span<const int> stops,
         std::vector<int> idle, Effort effort)
      : instance_(instance),
        finder_(finder),
        batches_(effort == Effort::careful ? kCarefulBatches : kHurriedBatches),
        idle_(std::move(idle)),
        left_(stops.begin(), stops.end()) {
    double total = 0;
    for (const int stop : stops) {
      lightest_ = std::min(lightest_, instance.cargo().demand(stop));
      total += static_cast<double>(instance.cargo().bulk(stop));
      if (const int liked = liked_type(instance.rules(), stop); liked != kAnyType) {
        fees_[liked] += fee_of(instance.rules(), kAnyType, stop);
      }
    }
    mean_demand_ = total / static_cast<double>(stops.size());
    for (const int count : idle_) vehicles_ += count;
    order_seeds();
  }

  Solution run() && {
    while (!left_.empty() && solution_.size() < vehicles_ && types_in_vain_ < kMostTypesInVain) {
      const int seed = left_.back();
      left_.pop_back();
      const std::vector<int> types = types_for(seed);
      std::optional<ScheduledRoute> route = start_route(seed, types);
      if (!route) continue;
      fill(*route, seed);
      add(*route, types);
    }
    return std::move(solution_);
  }

 private:
  /// The last is the first seed. Stops that few vehicles may serve have the first pick of them.
  void order_seeds() {
    const std::vector<int> near = finder_.nearest(left_.front(), 1, idle_);
    const int type = near.empty() ? instance_.usual_type() : near.front();
    left_ = nearest(left_, left_.size(), [&](int stop) { return finder_.remoteness(type, stop); });
    if (!fees_.empty()) {
      // Any other seed could take a vehicle that is wanted elsewhere.
      std::stable_partition(left_.begin(), left_.end(), [this](int stop) {
        return liked_type(instance_.rules(), stop) == kAnyType;
      });
    }
    if (instance_.rules().get<Trips>().is_choosy) {
      // A stop that cannot begin a route must wait for one to take it.
      std::stable_partition(left_.begin(), left_.end(), [&](int stop) {
        return instance_.rules().get<Trips>().must_follow(type, stop);
      });
    }
    if (!instance_.rules().get<Skills>().used()) return;
    std::ranges::stable_sort(left_, std::greater(), [this](int stop) {
      return std::bit_width(static_cast<unsigned>(finder_.vehicles_for(stop)));
    });
  }

  /// The `count` of the stops that are least far away, in that order.
  std::vector<int> nearest(std::span<const int> stops, std::size_t count, const auto& away) {
    keys_.resize(stops.size());
    std::ranges::transform(stops, keys_.begin(), [&](int stop) {
      const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(away(stop)));
      return std::uint64_t{bits} << 32U | static_cast<std::uint32_t>(stop);
    });
    sorter_(keys_.data(), keys_.size(), hwy::SortAscending());
    keys_.resize(std::min(count, keys_.size()));
    return {keys_.begin(), keys_.end()};
  }

  std::vector<int> types_for(int seed) {
    std::vector<int> types = finder_.nearest(seed, kTypesTried, idle_);
    const bool looked_at_all = finder_.vehicles_for(seed) == instance_.vehicles();
    if (types.empty() && looked_at_all) types_in_vain_ += instance_.types();
    return types;
  }

  /// With the vehicle whose trip to the seed is cheapest for each stop that it has room for.
  [[nodiscard]] std::optional<ScheduledRoute> start_route(int seed, std::vector<int> types) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (const int type : types) {
      const double room = mean_demand_ > 0
                              ? static_cast<double>(instance_.type(type).capacity) / mean_demand_
                              : kNoLimit;
      const double stops = std::clamp(room, 1.0, static_cast<double>(left_.size() + 1));
      const Cost cost = types.size() > 1 ? instance_.cost(type, instance_.alone(type, seed)) : 0;
      ranked.emplace_back(static_cast<double>(cost) / stops, ranked.size());
    }
    std::ranges::sort(ranked);
    for (const auto& [cost, index] : ranked) {
      ScheduledRoute route(instance_, types[index]);
      if (route.assign(instance_.alone(types[index], seed))) return route;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<int> candidates_for(const ScheduledRoute& route) const {
    if (instance_.types() == 1 && instance_.segments_suffice()) return left_;
    std::vector<int> candidates;
    std::ranges::copy_if(left_, std::back_inserter(candidates), [&](int stop) {
      return instance_.suits(route.type(), stop) && !waits_for_another(stop, route.type());
    });
    return candidates;
  }

  /// Whether the stop prefers a vehicle that is still idle, and is wanted enough to earn its fixed
  /// cost.
  [[nodiscard]] bool waits_for_another(int stop, int type) const {
    if (fees_.empty()) return false;
    const int liked = liked_type(instance_.rules(), stop);
    return liked != kAnyType && liked != type && idle_[liked] > 0 &&
           fees_.at(liked) > instance_.type(liked).fixed && instance_.suits(liked, stop);
  }

  /// Takes the stops that join the route out of `left_`.
  void fill(ScheduledRoute& route, int seed) {
    const auto is_full = [&] { return lightest_ > route.room(); };
    if (is_full()) return;
    const auto batch_size = static_cast<std::size_t>(std::clamp(
        static_cast<int>(batches_.breadth * usual_size_), kSmallestBatch, kLargestBatch));
    const Sketch& sketch = instance_.sketch();
    const std::vector<int> near =
        nearest(candidates_for(route), batch_size * batches_.count, [&](int stop) {
          const bool is_own = !fees_.empty() && liked_type(instance_.rules(), stop) == route.type();
          return is_own ? 0 : sketch.apart(seed, stop);
        });
    for (std::size_t start = 0; start < near.size() && !is_full(); start += batch_size) {
      grow(instance_, std::span(near).subspan(start, std::min(batch_size, near.size() - start)),
           route);
    }
    Route taken = route.stops();
    std::ranges::sort(taken);
    std::erase_if(left_, [&](int stop) { return std::ranges::binary_search(taken, stop); });
  }

  /// A route that is not full may do with a cheaper vehicle than it began with.
  void add(const ScheduledRoute& route, std::span<const int> types) {
    Route stops = route.stops();
    const Load load = instance_.load(stops);
    int cheapest = route.type();
    Cost least = types.size() > 1 ? instance_.cost(cheapest, stops) : 0;
    for (const int type : types) {
      if (type == route.type() || load > instance_.type(type).capacity) continue;
      const Cost cost = instance_.cost(type, stops);
      if (cost >= least || !instance_.feasible(type, stops)) continue;
      least = cost;
      cheapest = type;
    }
    usual_size_ = (usual_size_ + static_cast<double>(stops.size())) / 2;
    --idle_[cheapest];
    solution_.add(cheapest, std::move(stops));
  }

  const Instance& instance_;
  const TypeFinder& finder_;
  Batches batches_;
  std::vector<int> idle_;
  std::int64_t vehicles_ = 0;
  std::vector<int> left_;
  /// By type, what these stops would cost more without it.
  std::map<int, Cost> fees_;
  Load lightest_ = kUnlimited;
  double mean_demand_ = 0;
  double usual_size_ = kSmallestBatch;
  std::int64_t types_in_vain_ = 0;
  std::vector<std::uint64_t> keys_;
  hwy::Sorter sorter_;
  Solution solution_;
};

}  // namespace

Solution grow_routes(const Instance& instance, const TypeFinder& finder, std::span<const int> stops,
                     std::vector<int> idle, Effort effort) {
  if (stops.empty()) return {};
  return Grower(instance, finder, stops, std::move(idle), effort).run();
}

}  // namespace parcelate
