#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "route/routes/new_routes.hpp"
#include "route/routes/route_set.hpp"
#include "route/ruin/string_removal.hpp"

namespace parcelate {

/// The steps of the search that choose among the vehicles of a mixed fleet.
class Refit {
 public:
  Refit(RouteSet& routes, NewRoutes& new_routes, Random& random)
      : routes_(routes),
        new_routes_(new_routes),
        random_(random),
        types_(static_cast<int>(routes.subproblem().types.size())) {}

  /// Between ruin and recreate, now and then gives a ruined route another vehicle, whatever that
  /// costs: an idle one, or that of another ruined route. Returns whether it did.
  bool change_vehicles(std::span<const Gap> gaps);

  /// Gives each changed route the cheapest idle vehicle that can drive it.
  void settle_vehicles();

  /// Where to ruin to make room for an unserved stop: at the stop, or, the fewer vehicles in use
  /// could serve it the more often, in the route of one, however far away.
  int centre_for(int stop);

 private:
  Cost cost_with(int route, int type);
  void set_type(int route, int type);
  bool take_idle_vehicle(int route);
  bool swap_vehicles(int one, int other);
  [[nodiscard]] bool may_be_cheaper(int route, int type) const;

  RouteSet& routes_;
  NewRoutes& new_routes_;
  Random& random_;
  int types_;
};

}  // namespace parcelate
