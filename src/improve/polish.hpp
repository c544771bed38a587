#pragma once

#include "improve/indexed_plan.hpp"
#include "improve/timer.hpp"
#include "parcelate/options.hpp"

namespace parcelate::border {

/// Swap and 2-opt within one route, until neither improves. A route of more than `kSection` stops
/// is searched only in the section around `seam`. Returns the cost saved.
Cost polish(IndexedPlan& plan, Place seam, Descent descent, Timer& timer);

}  // namespace parcelate::border
