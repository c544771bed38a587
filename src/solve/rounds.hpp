#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

struct Goal {
  /// The most routes.
  int vehicles = 0;
  /// If set, cost does not matter: the search ends once `Score::unserved` is down to this.
  std::optional<std::int64_t> enough;
};

/// Clusters the draft's routes anew and routes the clusters in parallel, round after round under
/// one cooling schedule, until the budget is spent. Returns the best draft that it met, whose
/// standing `on_round` gets.
Draft run_rounds(Context& context, Draft draft, const Goal& goal, const Budget& budget,
                 const std::function<void(const Standing&)>& on_round);

}  // namespace parcelate
