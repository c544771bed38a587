#pragma once

#include "base/random.hpp"
#include "route/routes/route_set.hpp"

namespace parcelate {

namespace centres {
/// A centre serves for this many ruins in a row, which keeps its surroundings in the cache. More
/// would leave other stops waiting.
constexpr int kRepeats = 3;
/// While excess is driven out, how often a ruin is on a route that has some.
constexpr double kMendChance = 0.7;
/// How often it is on the route that pays a toll.
constexpr double kTollChance = 0.2;
}  // namespace centres

/// Chooses the stops around which the search ruins, while everyone is served.
class Centres {
 public:
  Centres(const Subproblem& subproblem, const RouteSet& routes, Random& random)
      : stops_(subproblem.first_stretch - 1), routes_(routes), random_(random) {}

  void favour_excess(bool favour) { mending_ = favour; }

  int next() {
    if (mending_ && routes_.beyond_limits() > 0 && random_.chance(centres::kMendChance)) {
      if (const int stop = any_stop_of(route_beyond_limits()); stop <= stops_) return stop;
    }
    const int tolled = routes_.toll().route;
    if (tolled != RouteSet::kNowhere && routes_.size(tolled) > 0 &&
        random_.chance(centres::kTollChance)) {
      if (const int stop = any_stop_of(tolled); stop <= stops_) return stop;
    }
    if (--repeats_ > 0) return centre_;
    repeats_ = centres::kRepeats;
    return centre_ = random_.between(1, stops_);
  }

 private:
  int route_beyond_limits() {
    int route = random_.below(routes_.count());
    while (routes_.excess(route) == 0) route = (route + 1) % routes_.count();
    return route;
  }

  int any_stop_of(int route) {
    return routes_.stops(route)[random_.between(1, routes_.size(route))];
  }

  int stops_;
  const RouteSet& routes_;
  Random& random_;
  bool mending_ = false;
  int centre_ = 0;
  int repeats_ = 0;
};

}  // namespace parcelate
