#include "model/working_plan.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

namespace parcelate {
namespace {

constexpr int kUnlisted = -1;

}  // namespace

Score score_of(const ScaledProblem& problem, const Draft& draft) {
  Score score{.unserved = static_cast<int>(draft.unserved.size())};
  for (const Route& route : draft.routes) score.cost += problem.cost(route);
  return score;
}

Draft draft_of(std::vector<Route> routes, std::span<const int> stops) {
  std::erase_if(routes, [](const Route& route) { return route.empty(); });
  Draft draft{.routes = std::move(routes)};
  std::size_t count = 0;
  for (const Route& route : draft.routes) count += route.size();
  if (count == stops.size()) return draft;

  std::vector<int> served;
  for (const Route& route : draft.routes) served.insert(served.end(), route.begin(), route.end());
  std::vector<int> all(stops.begin(), stops.end());
  std::ranges::sort(served);
  std::ranges::sort(all);
  std::ranges::set_difference(all, served, std::back_inserter(draft.unserved));
  return draft;
}

WorkingPlan::WorkingPlan(const ScaledProblem& problem, Draft draft)
    : slot_of_(problem.size(), kUnserved),
      index_in_unserved_(problem.size(), kUnlisted),
      cost_(score_of(problem, draft).cost),
      best_score_{.unserved = std::numeric_limits<int>::max()} {
  for (Route& route : draft.routes) add(std::move(route));
  for (const int stop : draft.unserved) list_unserved(stop);
  keep_if_best();
}

std::vector<int> WorkingPlan::replace(std::span<const int> slots, std::vector<Route> routes,
                                      Cost extra_cost) {
  std::vector<Route> old;
  for (const int slot : slots) {
    for (const int stop : routes_[slot]) slot_of_[stop] = kUnserved;
    old.push_back(std::exchange(routes_[slot], {}));
    free_slots_.push_back(slot);
    mark_stale(slot);
  }
  std::vector<int> taken;
  taken.reserve(routes.size());
  for (Route& route : routes) taken.push_back(add(std::move(route)));
  for (const Route& route : old) {
    for (const int stop : route) {
      if (slot_of_[stop] == kUnserved) list_unserved(stop);
    }
  }
  cost_ += extra_cost;
  return taken;
}

int WorkingPlan::add(Route route) {
  if (free_slots_.empty()) {
    free_slots_.push_back(slots());
    routes_.emplace_back();
    best_.emplace_back();
    is_stale_.push_back(0);
  }
  const int slot = free_slots_.back();
  free_slots_.pop_back();
  for (const int stop : route) {
    slot_of_[stop] = slot;
    if (!unserved_.empty()) unlist_unserved(stop);
  }
  routes_[slot] = std::move(route);
  mark_stale(slot);
  return slot;
}

void WorkingPlan::mark_stale(int slot) {
  if (std::exchange(is_stale_[slot], 1) == 0) stale_.push_back(slot);
}

void WorkingPlan::list_unserved(int stop) {
  index_in_unserved_[stop] = static_cast<int>(unserved_.size());
  unserved_.push_back(stop);
}

void WorkingPlan::unlist_unserved(int stop) {
  const int index = index_in_unserved_[stop];
  if (index == kUnlisted) return;
  unserved_[index] = unserved_.back();
  index_in_unserved_[unserved_.back()] = index;
  index_in_unserved_[stop] = kUnlisted;
  unserved_.pop_back();
}

void WorkingPlan::keep_if_best() {
  if (!(score() < best_score_)) return;
  best_score_ = score();
  best_used_ = used();
  for (const int slot : stale_) {
    best_[slot] = routes_[slot];
    is_stale_[slot] = 0;
  }
  stale_.clear();
}

std::vector<Route> WorkingPlan::best_routes() const {
  std::vector<Route> routes;
  std::ranges::copy_if(best_, std::back_inserter(routes),
                       [](const Route& route) { return !route.empty(); });
  return routes;
}

}  // namespace parcelate
