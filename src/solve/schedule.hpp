#pragma once

#include "instance/instance.hpp"
#include "instance/subproblem.hpp"
#include "solve/context.hpp"

namespace parcelate {

/// How many times as long an iteration takes as on a benchmark file, roughly.
double slowness_of(const Instance& instance);

/// The iterations per second of one thread, to plan with until a speed is measured.
double assumed_speed(const Instance& instance);

/// Shares of the time that is left, and of the iterations.
Budget share_of(Budget budget, double time_share, double iteration_share);
Budget after_spending(Budget budget, std::int64_t iterations);

/// Part `index` of a total that is split as evenly as it can be into `count` parts.
template <class Integer>
Integer even_share(Integer total, int count, int index) {
  return total / count + (index < total % count ? 1 : 0);
}

/// The iterations that a budget is likely to allow at a speed of all threads together.
double expected_iterations(const Budget& budget, double iterations_per_second);

/// The iterations that each stop can expect of a budget, on all threads and at the assumed speed.
double iterations_per_stop(const Context& context, const Budget& budget);

/// An estimate of the speed, after one more noisy measurement.
double updated_speed(double estimate, double measured);

/// The first temperature of a search with ample time.
double hottest(const Instance& instance);

/// The less search each stop can get, the less of the first routes is worth melting.
Cooling cooling_for(double iterations_per_stop, const Instance& instance);

/// The same cooling, scaled down so that it begins at no more than `heat`.
Cooling cooler_than(Cooling cooling, double heat);

/// The more search each stop can get, the more it pays to look further: 0 to 1.
double breadth_for(double iterations_per_stop);

/// The stops in a region of that breadth.
int region_size_for(double breadth);

}  // namespace parcelate
