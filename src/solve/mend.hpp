#pragma once

#include "model/working_plan.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// Takes stops out of the routes until they are feasible. Throws if locked stops are not.
Draft mend(Context& context, Draft draft);

}  // namespace parcelate
