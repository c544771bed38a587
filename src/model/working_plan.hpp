#pragma once

#include <span>
#include <vector>

#include "model/scaled_problem.hpp"
#include "model/subproblem.hpp"

namespace parcelate {

/// Routes, and the stops that they leave out.
struct Draft {
  std::vector<Route> routes;
  std::vector<int> unserved;
};

Score score_of(const ScaledProblem& problem, const Draft& draft);

/// A plan that changes a few routes at a time and remembers its best state. No step takes time in
/// proportion to the whole plan.
class WorkingPlan {
 public:
  static constexpr int kUnserved = -1;

  WorkingPlan(const ScaledProblem& problem, Draft draft);

  /// Routes live in numbered slots, some of which may be empty.
  [[nodiscard]] const Route& route(int slot) const { return routes_[slot]; }
  [[nodiscard]] int slots() const { return static_cast<int>(routes_.size()); }
  [[nodiscard]] int used() const { return slots() - static_cast<int>(free_slots_.size()); }
  [[nodiscard]] int slot_of(int stop) const { return slot_of_[stop]; }
  [[nodiscard]] std::span<const int> unserved() const { return unserved_; }
  [[nodiscard]] Score score() const { return {static_cast<int>(unserved_.size()), cost_}; }

  /// Puts `routes` in place of those in `slots`, at a cost that is higher by `extra_cost`, and
  /// returns their slots. Stops that lose their route become unserved.
  std::vector<int> replace(std::span<const int> slots, std::vector<Route> routes, Cost extra_cost);

  void keep_if_best();
  [[nodiscard]] Score best_score() const { return best_score_; }
  [[nodiscard]] int best_used() const { return best_used_; }
  [[nodiscard]] std::vector<Route> best_routes() const;

 private:
  int add(Route route);
  void mark_stale(int slot);
  void list_unserved(int stop);
  void unlist_unserved(int stop);

  std::vector<Route> routes_;
  std::vector<int> free_slots_;
  std::vector<int> slot_of_;
  std::vector<int> unserved_;
  std::vector<int> index_in_unserved_;
  Cost cost_;

  std::vector<Route> best_;
  Score best_score_;
  int best_used_ = 0;
  /// The slots in which `best_` and `routes_` may differ.
  std::vector<int> stale_;
  std::vector<char> is_stale_;
};

/// Completes routes to a draft: those of `stops` that are in none of them are unserved.
Draft draft_of(std::vector<Route> routes, std::span<const int> stops);

}  // namespace parcelate
