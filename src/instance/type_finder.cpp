#include "instance/type_finder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace parcelate {
namespace {

/// Lists of up to this many types are looked through in full.
constexpr std::size_t kShortTypeList = 256;

/// Keeps the nearest types that it is offered.
class NearestTypes {
 public:
  explicit NearestTypes(int count) : count_(count) {}

  [[nodiscard]] double reach() const {
    return heap_.size() < count_ ? kNoLimit : heap_.front().first;
  }

  void add(double remoteness, int type) {
    heap_.emplace_back(remoteness, type);
    std::ranges::push_heap(heap_);
    if (heap_.size() <= count_) return;
    std::ranges::pop_heap(heap_);
    heap_.pop_back();
  }

  std::vector<int> types() && {
    std::ranges::sort(heap_);
    std::vector<int> nearest(heap_.size());
    std::ranges::transform(heap_, nearest.begin(), &std::pair<double, int>::second);
    return nearest;
  }

 private:
  std::size_t count_;
  std::vector<std::pair<double, int>> heap_;
};

}  // namespace

TypeFinder::TypeFinder(const Instance& instance) : instance_(instance), sorted_(instance.types()) {
  for (int type = 0; type < instance.types(); ++type) {
    homes_.push_back(instance.sketch().depot(home_of(instance.model_of(type))));
  }
  std::iota(sorted_.begin(), sorted_.end(), 0);
  std::ranges::stable_sort(sorted_, {}, [this](int type) { return homes_[type].x; });
  for (const std::vector<int>& list : instance.rules().get<Skills>().type_lists) {
    int& vehicles = vehicles_of_list_.emplace_back();
    for (const int type : list) vehicles += instance.type(type).count;
  }
}

double TypeFinder::remoteness(int type, int stop) const {
  if (!instance_.problem().has_positions) {
    const VehicleType& vehicle = instance_.type(type);
    return static_cast<double>(instance_.leg(vehicle, vehicle.start, stop).cost) +
           instance_.leg(vehicle, stop, vehicle.end).cost;
  }
  const double dx = homes_[type].x - position_of(stop).x;
  const double dy = homes_[type].y - position_of(stop).y;
  return std::sqrt(dx * dx + dy * dy);
}

int TypeFinder::vehicles_for(int stop) const {
  const auto& skills = instance_.rules().get<Skills>();
  return skills.types_for(stop) == nullptr ? instance_.vehicles()
                                           : vehicles_of_list_[skills.list_of[stop]];
}

std::vector<int> TypeFinder::nearest(int stop, int count, std::span<const int> idle) const {
  NearestTypes nearest(count);
  const int liked = liked_type(instance_.rules(), stop);
  if (liked != kAnyType && idle[liked] > 0 && instance_.suits(liked, stop)) nearest.add(-1, liked);
  const auto offer = [&](int type) {
    if (idle[type] <= 0 || type == liked) return;
    const double away = remoteness(type, stop);
    if (away < nearest.reach() && instance_.suits(type, stop)) nearest.add(away, type);
  };
  const std::vector<int>* able = instance_.rules().get<Skills>().types_for(stop);
  if (able == nullptr) able = &sorted_;
  if (able->size() <= kShortTypeList || !instance_.problem().has_positions) {
    std::ranges::for_each(*able, offer);
    return std::move(nearest).types();
  }
  const double x = position_of(stop).x;
  auto east = std::ranges::lower_bound(sorted_, x, {}, [this](int type) { return homes_[type].x; });
  for (auto west = east;;) {
    const double to_east = east == sorted_.end() ? kNoLimit : homes_[*east].x - x;
    const double to_west = west == sorted_.begin() ? kNoLimit : x - homes_[west[-1]].x;
    if (std::min(to_east, to_west) >= nearest.reach()) return std::move(nearest).types();
    offer(to_east <= to_west ? *east++ : *--west);
  }
}

}  // namespace parcelate
