#pragma once

#include "solve/context.hpp"

namespace parcelate {

/// Takes stops out of the routes until they are feasible. Throws if locked stops are not.
Solution repair(Context& context, Solution solution);

/// Whether the search has bettered a starting plan by enough to be worth the changes.
bool outdoes(const Context& context, const Solution& found, const Solution& start);

}  // namespace parcelate
