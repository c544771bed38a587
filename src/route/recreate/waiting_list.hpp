#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "route/routes/route_set.hpp"

namespace parcelate {

namespace waiting_list {
/// An iteration tries no more unserved stops than this, so that many of them do not slow it.
constexpr std::size_t kMostRetried = 8;
/// In mean edges. It is low, so that no route is bent out of shape for a stop that may fit
/// elsewhere.
constexpr double kFirstPrice = 1;
}  // namespace waiting_list

/// The stops of a subproblem that are in no route. A shipment is listed by its pickup, and
/// alternatives by any one of them.
class WaitingList {
 public:
  WaitingList(const Subproblem& subproblem, const RouteSet& routes)
      : subproblem_(subproblem),
        index_of_(subproblem.nodes, kUnlisted),
        absences_(subproblem.absences),
        unit_(price_unit(subproblem)) {
    stops_.reserve(subproblem.nodes);
    for (int stop = 1; stop < subproblem.first_stretch; ++stop) {
      if (request_of(stop) != stop || subproblem.choices.lead_of(stop) != stop) continue;
      bool is_served = false;
      subproblem.choices.for_each(stop, [&](int each) {
        is_served = is_served || routes.route_of(each) != RouteSet::kNowhere;
      });
      if (!is_served) add(stop);
    }
  }

  [[nodiscard]] std::span<const int> stops() const { return stops_; }
  /// What they add to the routes' cost to make a score.
  [[nodiscard]] Score penalty() const { return penalty_; }
  [[nodiscard]] const std::vector<std::int64_t>& absences() const { return absences_; }

  [[nodiscard]] Score penalty(int stop) const {
    return subproblem_.penalties[stop] +
           subproblem_.penalties[subproblem_.shipments().delivery_of(stop)];
  }

  [[nodiscard]] Score penalty(std::span<const int> stops) const {
    Score sum;
    for (const int stop : stops) sum = sum + penalty(stop);
    return sum;
  }

  /// The penalty, with each stop weighed by how long it has been left out.
  [[nodiscard]] std::int64_t weight(int stop) const {
    constexpr std::int64_t kLongest = 1 << 12;
    const std::int64_t worth = penalty(stop).unserved;
    if (absences_.empty()) return worth;
    return worth * (1 + (worth > 1 ? std::min(absences_[stop], kLongest) : absences_[stop]));
  }

  [[nodiscard]] bool has_prices() const { return unit_ > 0; }

  /// What the search would pay to serve a stop that has no prize, where it `has_prices`.
  [[nodiscard]] double price(int stop) const {
    const double rise = subproblem_.search.absence_price * static_cast<double>(absences_[stop]);
    return unit_ * static_cast<double>(penalty(stop).unserved) * (waiting_list::kFirstPrice + rise);
  }

  void count_absences(std::span<const int> stops) {
    if (absences_.empty()) return;
    for (const int stop : stops) ++absences_[stop];
  }

  /// Chooses the stops to try again: all if they are few, else `wanted` and those among `around`.
  void pick(int wanted, std::span<const std::uint16_t> around, std::vector<int>& picked) const {
    if (stops_.size() <= waiting_list::kMostRetried) {
      picked.assign(stops_.begin(), stops_.end());
      return;
    }
    picked.assign(1, wanted);
    for (const int other : around) {
      const int stop = request_of(other);
      if (index_of_[stop] == kUnlisted || std::ranges::find(picked, stop) != picked.end()) continue;
      picked.push_back(stop);
      if (picked.size() == waiting_list::kMostRetried) return;
    }
  }

  void add(int stop) {
    index_of_[stop] = static_cast<int>(stops_.size());
    stops_.push_back(stop);
    penalty_ = penalty_ + penalty(stop);
  }

  void remove(int stop) {
    const int index = index_of_[stop];
    index_of_[stops_[index] = stops_.back()] = index;
    index_of_[stop] = kUnlisted;
    stops_.pop_back();
    penalty_ = penalty_ - penalty(stop);
  }

 private:
  static constexpr int kUnlisted = -1;

  /// A mean edge for the stops that count least.
  static double price_unit(const Subproblem& subproblem) {
    if (subproblem.search.absence_price <= 0 || subproblem.absences.empty()) return 0;
    std::int64_t least = 0;
    for (const Score& penalty : subproblem.penalties) {
      if (penalty.unserved > 0 && (least == 0 || penalty.unserved < least))
        least = penalty.unserved;
    }
    return least == 0 ? 0 : subproblem.edge_statistics().mean / static_cast<double>(least);
  }

  /// The stop itself, or the pickup of a delivery.
  [[nodiscard]] int request_of(int stop) const {
    const int pickup = subproblem_.shipments().pickup_of(stop);
    return pickup != 0 ? pickup : stop;
  }

  const Subproblem& subproblem_;
  std::vector<int> stops_;
  std::vector<int> index_of_;
  std::vector<std::int64_t> absences_;
  /// The unit of prices, or 0 if there are none.
  double unit_;
  Score penalty_;
};

}  // namespace parcelate
