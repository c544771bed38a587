#pragma once

#include "cli/console.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate::cli {

/// Whether times are seconds and distances metres, as in order sheets and VROOM files.
bool has_everyday_units(const Problem& problem);

/// Prints what a plan from `solve` costs, and which stops it leaves out and why. In everyday units,
/// it adds the routes, kilometres and hours.
void summarise(const Problem& problem, const Plan& plan, Console& console);

}  // namespace parcelate::cli
