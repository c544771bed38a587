#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "parcelate/options.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate {

/// One reason for each of `plan.unserved`. The problem must be valid, and the plan break no rule
/// but that of serving every stop. The work is bounded, so with many unserved stops only the
/// nearest vehicles are tried, and the message says so.
std::vector<Reason> explain_unserved(const Problem& problem, const Plan& plan);

/// Gives the plan its reasons. A stop that turns out to fit, and to be worth it, is served instead:
/// the search rounds to the safe side, and so may miss a place that is just large enough. Returns
/// whether any was; the plan's cost is then out of date. After the deadline, few are served.
bool seat_or_explain(const Problem& problem, Objective objective, Plan& plan,
                     const Deadline& deadline = {});

/// Files leave out the stops that another of their `one_of` relation stands for. This adds them to
/// the unserved stops of a plan that was read, which may be wrong in any way.
void list_alternatives(const Problem& problem, Plan& plan);

}  // namespace parcelate
