#include "solve/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {
namespace {

/// Windows, and deliveries that must come first, make routes stiffer and first routes poorer, so
/// they take more heat.
constexpr double kHottest = 3;
constexpr double kHottestWhenSupple = 1.5;
/// It is half of this where routes are supple.
constexpr double kCoolest = 0.13;
/// Where few stops fill a vehicle, that heat opens routes that never close again. It falls to this,
/// as the stops that a vehicle holds go from the first number to the second.
constexpr double kHottestWhenPacked = 1.4;
constexpr double kRoomyVehicle = 16;
constexpr double kPackedVehicle = 12;
/// Fixed costs press the stops into few routes, which are stiffer again.
constexpr double kHeatWithFixedCosts = 2;
/// Iterations per stop that are enough to cool from the hottest start. With fewer, the start is
/// cooler by their share of this, to the power below.
constexpr double kAmple = 700;
constexpr double kPower = 0.8;

/// The iterations per stop at which the search is narrowest and broadest.
constexpr double kScarce = 400;
constexpr double kPlentiful = 8000;
constexpr double kNarrowRegion = 220;
constexpr double kBroadRegion = 600;

bool is_stiff(const Instance& instance) {
  return instance.has_windows() || instance.cargo().twin_offset > 0;
}

/// From 0 to 1. A mixed fleet needs all the heat to find which vehicle goes where.
double packedness(const Instance& instance) {
  if (instance.types() > 1 || instance.has_reloads() || instance.shipments().used()) return 0;
  const double stops = static_cast<double>(instance.type(0).capacity) *
                       instance.rules().get<Loads>().weights.front() / kStopExcess;
  return std::clamp((kRoomyVehicle - stops) / (kRoomyVehicle - kPackedVehicle), 0.0, 1.0);
}

}  // namespace

double slowness_of(const Instance& instance) {
  if (instance.scale().working_day) return instance.shipments().used() ? 7 : 4;
  if (instance.shipments().used() || instance.has_reloads() || instance.choices().used()) return 3;
  if (instance.rules().positional || !instance.times().is_simple()) return 2;
  return instance.rules().in_use != 0 || instance.types() > 1 ? 1.3 : 1;
}

double assumed_speed(const Instance& instance) {
  constexpr double kOnBenchmarks = 300'000;
  return kOnBenchmarks / slowness_of(instance);
}

Budget share_of(Budget budget, double time_share, double iteration_share) {
  budget.deadline = budget.deadline.within(time_share * budget.deadline.seconds_left());
  if (budget.iterations != Budget::kUnlimited && iteration_share < 1) {
    budget.iterations =
        static_cast<std::int64_t>(iteration_share * static_cast<double>(budget.iterations));
  }
  return budget;
}

Budget after_spending(Budget budget, std::int64_t iterations) {
  if (budget.iterations != Budget::kUnlimited) budget.iterations -= iterations;
  return budget;
}

double expected_iterations(const Budget& budget, double iterations_per_second) {
  // A search typically lasts several times its patience.
  return std::min({static_cast<double>(budget.iterations),
                   10 * static_cast<double>(budget.patience),
                   budget.deadline.seconds_left() * iterations_per_second});
}

double iterations_per_stop(const Context& context, const Budget& budget) {
  const double speed = assumed_speed(context.instance) * context.pool.threads();
  return expected_iterations(budget, speed) / context.instance.leads();
}

double updated_speed(double estimate, double measured) {
  return std::lerp(estimate, measured, 0.1);
}

double hottest(const Instance& instance) {
  const double heat = is_stiff(instance)
                          ? std::lerp(kHottest, kHottestWhenPacked, packedness(instance))
                          : kHottestWhenSupple;
  return heat * (instance.has_fixed_costs() ? kHeatWithFixedCosts : 1);
}

Cooling cooling_for(double iterations_per_stop, const Instance& instance) {
  const double hot =
      hottest(instance) * std::pow(std::min(1.0, iterations_per_stop / kAmple), kPower);
  return {.hot = hot, .cool = std::min(is_stiff(instance) ? kCoolest : kCoolest / 2, hot / 4)};
}

Cooling cooler_than(Cooling cooling, double heat) {
  if (cooling.hot <= heat) return cooling;
  cooling.cool *= heat / cooling.hot;
  cooling.hot = heat;
  return cooling;
}

double breadth_for(double iterations_per_stop) {
  const double plenty = std::clamp(iterations_per_stop, kScarce, kPlentiful) / kScarce;
  return std::log(plenty) / std::log(kPlentiful / kScarce);
}

int region_size_for(double breadth) {
  return static_cast<int>(std::lerp(kNarrowRegion, kBroadRegion, breadth));
}

}  // namespace parcelate
