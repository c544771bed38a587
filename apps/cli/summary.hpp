#pragma once

#include <string>

#include "cli/console.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate::cli {

/// With every digit for a benchmark, and to thousandths for a real day.
std::string cost_text(const Problem& problem, double cost);

/// Prints what a plan from `solve` costs, and which stops it leaves out and why. Where times are
/// seconds and distances metres, it adds the routes, kilometres and hours.
void summarise(const Problem& problem, const Plan& plan, Console& console);
/// A generous guess at how long that takes.
double seconds_to_summarise(const Problem& problem);

/// Says where the travel between real places comes from.
void summarise_roads(const Problem& problem, Console& console);

}  // namespace parcelate::cli
