#include "solve/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {
namespace {

constexpr double kHottest = 3;
constexpr double kCoolest = 0.04;
constexpr double kAmple = 1000;
constexpr double kPower = 0.7;

}  // namespace

double expected_iterations(const Budget& budget, double iterations_per_second) {
  // A search typically lasts several times its patience.
  return std::min({static_cast<double>(budget.iterations),
                   10 * static_cast<double>(budget.patience),
                   budget.deadline.seconds_left() * iterations_per_second});
}

Cooling cooling_for(double iterations_per_stop) {
  const double start = kHottest * std::pow(std::min(1.0, iterations_per_stop / kAmple), kPower);
  return {.start = start, .end = std::min(+kCoolest, start / 4)};
}

}  // namespace parcelate
