#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/decimal_sum.hpp"
#include "model/travel.hpp"
#include "model/validate.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate {
namespace {

using Kind = Violation::Kind;

/// Whether a sum of `terms` decimals is above `limit` by more than floating-point noise. The cap
/// keeps the largest whole numbers exact.
bool exceeds(double sum, double limit, std::size_t terms) {
  const double noise = 1e-9 * static_cast<double>(terms) + 1e-15 * sum;
  return sum - limit > std::min(noise, 0.25);
}

/// Half a unit in the last digit that a file must have printed to state `cost`.
double printing_error(double cost, Rounding rounding) {
  // Under this rule costs are printed with their one decimal, so 100 stands for 100.0.
  double scale = rounding == Rounding::dimacs ? 10 : 1;
  while (scale < 1e15 && std::rint(cost * scale) / scale != cost) scale *= 10;
  return 0.5 / scale;
}

class Checker {
 public:
  Checker(const Problem& problem, const Plan& plan)
      : problem_(problem), plan_(plan), route_of_(problem.stops.size(), kNoRoute) {}

  Verdict run() && {
    for (int route = 0; route < std::ssize(plan_.routes); ++route) {
      const Route stops = visit(route);
      if (stops.empty()) continue;
      check_load(route, stops);
      drive(route, stops);
    }
    check_unserved();
    check_fleet();
    check_stated_cost();
    return {.cost = cost_.value(), .violations = std::move(violations_)};
  }

 private:
  static constexpr int kNoRoute = -1;

  [[nodiscard]] int last_stop() const { return static_cast<int>(problem_.stops.size()) - 1; }

  void report(Kind kind, std::optional<int> route, std::optional<int> stop, std::string message) {
    if (route) message = fmt::format("route {}: {}", *route + 1, message);
    violations_.push_back({kind, route, stop, std::move(message)});
  }

  /// Marks a route's stops as served, and returns those that exist.
  Route visit(int route) {
    Route known;
    known.reserve(plan_.routes[route].size());
    for (const int stop : plan_.routes[route]) {
      if (stop == 0) {
        report(Kind::unknown_stop, route, stop, "stop 0 is the depot, which routes do not list");
      } else if (stop < 0 || stop > last_stop()) {
        report(Kind::unknown_stop, route, stop,
               fmt::format("stop {} does not exist; the problem has {} stops", stop, last_stop()));
      } else {
        known.push_back(stop);
        if (route_of_[stop] == kNoRoute) {
          route_of_[stop] = route;
          continue;
        }
        report(Kind::repeated_stop, route, stop,
               fmt::format("stop {} is already served by route {}", stop, route_of_[stop] + 1));
      }
    }
    return known;
  }

  void check_load(int route, const Route& stops) {
    DecimalSum load;
    std::optional<int> first_over;
    for (const int stop : stops) {
      load.add(problem_.stops[stop].demand);
      if (!first_over && exceeds(load.raw(), problem_.capacity, stops.size())) first_over = stop;
    }
    if (!first_over) return;
    report(Kind::capacity, route, first_over,
           fmt::format("the load of {} exceeds the capacity of {}, from stop {} on", load.value(),
                       problem_.capacity, *first_over));
  }

  /// Adds a route's edges to the cost and checks its times.
  void drive(int route, const Route& stops) {
    DecimalSum clock(problem_.stops[0].window.earliest);
    int here = 0;
    for (std::size_t step = 0; step <= stops.size(); ++step) {
      const int next = step < stops.size() ? stops[step] : 0;
      const Stop& stop = problem_.stops[next];
      const double length = edge_length(problem_, here, next);
      cost_.add(length);
      clock.add(length);
      if (exceeds(clock.raw(), stop.window.latest, 2 * step + 1)) {
        report(Kind::late, route, next,
               fmt::format("late at {}: arrives at {}, but the window closes at {}",
                           next == 0 ? "the depot" : fmt::format("stop {}", next), clock.value(),
                           stop.window.latest));
      }
      if (clock.raw() < stop.window.earliest) clock = DecimalSum(stop.window.earliest);
      clock.add(stop.service);
      here = next;
    }
  }

  void check_unserved() {
    for (const int stop : plan_.unserved) {
      if (stop < 1 || stop > last_stop()) {
        report(Kind::unknown_stop, std::nullopt, stop,
               fmt::format("stop {} is listed as unserved, but does not exist", stop));
      } else if (route_of_[stop] != kNoRoute) {
        report(Kind::repeated_stop, route_of_[stop], stop,
               fmt::format("stop {} is also listed as unserved", stop));
      }
    }
    for (int stop = 1; stop <= last_stop(); ++stop) {
      if (route_of_[stop] != kNoRoute) continue;
      report(Kind::unserved_stop, std::nullopt, stop, fmt::format("stop {} is not served", stop));
    }
  }

  void check_fleet() {
    const auto used =
        std::ranges::count_if(plan_.routes, [](const Route& route) { return !route.empty(); });
    if (!problem_.vehicles || used <= *problem_.vehicles) return;
    report(Kind::fleet, std::nullopt, std::nullopt,
           fmt::format("{} routes exceed the fleet of {}", used, *problem_.vehicles));
  }

  void check_stated_cost() {
    if (!plan_.cost) return;
    const double stated = *plan_.cost;
    // Whoever stated the cost may have summed its edges naively.
    const double noise = cost_.raw() * 1e-15 * (1 + std::sqrt(last_stop()));
    if (std::abs(stated - cost_.raw()) <= printing_error(stated, problem_.rounding) + noise) return;
    report(
        Kind::cost, std::nullopt, std::nullopt,
        fmt::format("the plan states a cost of {}, but its routes cost {}", stated, cost_.value()));
  }

  const Problem& problem_;
  const Plan& plan_;
  std::vector<int> route_of_;
  DecimalSum cost_;
  std::vector<Violation> violations_;
};

}  // namespace

Verdict check(const Problem& problem, const Plan& plan) {
  validate(problem);
  return Checker(problem, plan).run();
}

}  // namespace parcelate
