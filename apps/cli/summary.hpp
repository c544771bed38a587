#pragma once

#include "cli/console.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate::cli {

/// Prints what a plan from `solve` costs, and which stops it leaves out and why.
void summarise(const Problem& problem, const Plan& plan, Console& console);

}  // namespace parcelate::cli
