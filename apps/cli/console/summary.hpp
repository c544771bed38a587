#pragma once

#include "check/review/review.hpp"
#include "cli/console/console.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate::cli {

/// The cost, routes and unserved stops of a plan from a file.
void summarise_saved(const Problem& problem, const Plan& plan, double cost, Console& console);

/// The first of the rules that a plan breaks.
void summarise_marks(const Review& review, Console& console);

/// Prints what a plan from `solve` costs, and which stops it leaves out and why. Where times are
/// seconds and distances metres, it adds the routes, kilometres and hours.
void summarise(const Problem& problem, const Plan& plan, Console& console);
/// A generous guess at how long that takes.
double seconds_to_summarise(const Problem& problem);

/// What drivers and customers must be told when a fleet's day is planned again.
void summarise_changes(const Problem& problem, const Plan& before, const Plan& after,
                       Console& console);

/// Says where the travel between real places comes from.
void summarise_roads(const Problem& problem, Console& console);

}  // namespace parcelate::cli
