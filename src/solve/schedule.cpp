#include "solve/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {
namespace {

/// Windows make routes stiffer and first routes poorer, so they take more heat.
constexpr double kHottest = 2.5;
constexpr double kCoolest = 0.05;
constexpr double kHeatWithoutWindows = 0.5;
/// Iterations per stop that are enough to cool from the hottest start.
constexpr double kAmple = 700;
constexpr double kPower = 0.8;

}  // namespace

double expected_iterations(const Budget& budget, double iterations_per_second) {
  // A search typically lasts several times its patience.
  return std::min({static_cast<double>(budget.iterations),
                   10 * static_cast<double>(budget.patience),
                   budget.deadline.seconds_left() * iterations_per_second});
}

Cooling cooling_for(double iterations_per_stop, bool has_windows) {
  const double heat = has_windows ? 1 : kHeatWithoutWindows;
  const double start = kHottest * std::pow(std::min(1.0, iterations_per_stop / kAmple), kPower);
  return {.start = heat * start, .end = heat * std::min(+kCoolest, start / 4)};
}

}  // namespace parcelate
