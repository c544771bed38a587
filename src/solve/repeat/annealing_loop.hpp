#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "instance/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

struct Goal {
  /// The most routes.
  int vehicles = 0;
  /// If set, cost does not matter: the search ends once `Score::unserved` is down to this.
  std::optional<std::int64_t> enough;
  /// The most routes of each type, unless it is empty.
  std::vector<int> fleet;
  /// If set, it gets the plan and the progress before each round. It returns true if it has changed
  /// what routes cost.
  std::function<bool(const WorkingPlan&, double)> steer;
  /// Set where the unserved stops are those of a route that is to be saved. It keeps
  /// `Subproblem::absences` from one such search to the next, for the same stops are hard to fit.
  std::vector<std::int64_t>* absences = nullptr;
  /// Whether the plan may go to the user in mid-run; see `CoolingOff`.
  bool cools_off = false;
};

/// Clusters the solution's routes anew and routes the clusters in parallel, round after round under
/// one cooling schedule, until the budget is spent. Returns the best solution that it met, whose
/// standing `on_round` gets.
Solution anneal_in_rounds(Context& context, Solution solution, const Goal& goal,
                          const Budget& budget,
                          const std::function<void(const PlanSummary&)>& on_round);

}  // namespace parcelate
