#include "route/recreate/insertion_order.hpp"

#include <algorithm>
#include <limits>

#include "instance/ablation.hpp"

namespace parcelate {
namespace {

// How often each rule is drawn. The first four weights are SISR's.
constexpr int kRandomWeight = 4;
constexpr int kHeavyWeight = 4;
constexpr int kFarWeight = 2;
constexpr int kCloseWeight = 1;
constexpr int kNarrowWeight = 2;
constexpr int kEarlyWeight = 1;
constexpr int kLateWeight = 1;
constexpr int kChoosyWeight = 5;

constexpr std::size_t kBatch = 8;

int vehicles_for(const Subproblem& subproblem, int stop) {
  int vehicles = 0;
  for (int type = 0; type < std::ssize(subproblem.types); ++type) {
    if (subproblem.rules.allows(type, stop)) vehicles += subproblem.types[type].count;
  }
  return vehicles;
}

}  // namespace

InsertionOrder::InsertionOrder(const Subproblem& subproblem)
    : rules_(1), lots_(kRandomWeight, 0), keys_(subproblem.first_stretch + kBatch) {
  const auto add_rule = [&](int weight, bool falling, const auto& value) {
    lots_.insert(lots_.end(), weight, static_cast<int>(rules_.size()));
    std::vector<SortKey>& keys = rules_.emplace_back(subproblem.first_stretch);
    for (int stop = 1; stop < subproblem.first_stretch; ++stop) {
      const SortKey key = sort_key(std::max(0.0F, static_cast<float>(value(stop))), stop);
      keys[stop] = falling ? descending(key) : key;
    }
  };
  const VehicleType& usual = subproblem.types[subproblem.usual_type];
  const Visit* visits = subproblem.times.visits_of(usual.handling);
  const auto distance = [&](int stop) { return subproblem.lengths_from(usual.start)[stop]; };
  add_rule(kHeavyWeight, true, [&](int stop) { return subproblem.cargo().bulk(stop); });
  add_rule(kFarWeight, true, distance);
  add_rule(kCloseWeight, false, distance);
  if (subproblem.rules.get<Skills>().used()) {
    add_rule(kChoosyWeight, false, [&](int stop) { return vehicles_for(subproblem, stop); });
  }
  if (!subproblem.has_windows) return;
  const auto opens = [&](int stop) {
    return visits[stop].earliest_departure - visits[stop].duration;
  };
  const auto closes = [&](int stop) { return visits[stop].latest_arrival; };
  add_rule(kNarrowWeight, false, [&](int stop) { return closes(stop) - opens(stop); });
  add_rule(kEarlyWeight, false, opens);
  add_rule(kLateWeight, true, closes);
}

void InsertionOrder::arrange(std::span<int> stops, Random& random) {
  const std::vector<SortKey>& rule = rules_[lots_[random.below(static_cast<int>(lots_.size()))]];
  if (rule.empty() || !uses(SearchPart::insertion_orders)) {
    random.shuffle(stops);
    return;
  }
  // For a dozen stops, counting the smaller keys in whole batches beats a sort, whose branches
  // cannot be predicted.
  SortKey* keys = keys_.data();
  const std::size_t count = stops.size();
  for (std::size_t index = 0; index < count; ++index) keys[index] = rule[stops[index]];
  std::fill_n(keys + count, kBatch, std::numeric_limits<SortKey>::max());
  for (std::size_t index = 0; index < count; ++index) {
    const SortKey key = keys[index];
    unsigned rank = 0;
    for (std::size_t first = 0; first < count; first += kBatch) {
      for (std::size_t other = 0; other < kBatch; ++other)
        rank += keys[first + other] < key ? 1 : 0;
    }
    stops[rank] = index_of(key);
  }
}

}  // namespace parcelate
