#pragma once

#include "solve/context.hpp"

namespace parcelate {

/// The default loop: draws new borders and routes within them again and again, until what is left
/// of the run's `budget` is spent. `instance` is the context's own; it gets the prices of wishes.
Solution repeat(Context& context, Instance& instance, Solution solution, Budget budget);

}  // namespace parcelate
