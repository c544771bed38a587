#pragma once

#include "parcelate/options.hpp"
#include "parcelate/problem.hpp"

namespace parcelate {

/// Each throws `InputError` with the first wrong value and what is allowed. `Options::initial` is
/// left alone: the solver mends it.
void validate(const Problem& problem);
void validate(const Options& options);

}  // namespace parcelate
