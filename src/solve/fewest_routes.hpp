#pragma once

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// Dissolves one route after another and fits its stops into the rest, until that fails within the
/// budget. Returns the last draft that left out no more than before.
Draft fewest_routes(Context& context, Draft draft, const Budget& budget);

}  // namespace parcelate
