#pragma once

#include <array>
#include <vector>

#include "base/random.hpp"
#include "route/proximity.hpp"
#include "route/routes/new_routes.hpp"
#include "route/routes/route_set.hpp"
#include "route/routes/scan.hpp"

namespace parcelate {

/// A ruin step in which two routes trade vehicles, and each sheds the stops that its new vehicle
/// cannot take. A route grows to fill the vehicle that it happens to have, so where the fleet is
/// tight no other could drive it as it is, not even the one that would suit the district best.
class Handover {
 public:
  Handover(const Proximity& proximity, RouteSet& routes, NewRoutes& new_routes, Random& random);

  /// Draws whether this iteration has one.
  bool is_due() { return chance_ > 0 && random_.chance(chance_); }

  /// One of the routes is the nearest to `centre`. Appends the stops that are shed to `removed`, a
  /// shipment by its pickup. Returns false if the iteration must be rolled back.
  bool ruin(int centre, std::vector<int>& removed);

 private:
  [[nodiscard]] bool is_request(int node) const;
  [[nodiscard]] int route_near(int centre) const;
  int misfits(int route, int type);
  int partner_of(int route);
  bool empty(int route, std::vector<int>& requests);
  bool add(int stop, int route, int type);

  const Proximity& proximity_;
  RouteSet& routes_;
  NewRoutes& new_routes_;
  Random& random_;
  Scan scan_;
  double chance_;
  std::array<std::vector<int>, 2> requests_;
};

}  // namespace parcelate
