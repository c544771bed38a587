#pragma once

#include <functional>

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// Clusters the draft's routes anew and routes the clusters in parallel, round after round under
/// one cooling schedule, until the budget is spent. Returns the best draft that it met, which has
/// no more than `vehicles` routes. `on_round` gets that best's score and number of routes.
Draft run_rounds(Context& context, Draft draft, int vehicles, const Budget& budget,
                 const std::function<void(Score, int)>& on_round);

}  // namespace parcelate
