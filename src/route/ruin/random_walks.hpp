#pragma once

#include <vector>

#include "base/random.hpp"
#include "route/routes/route_set.hpp"

namespace parcelate {

/// A ruin step that lays a few routes anew, each as a random walk along short legs. Where roads are
/// missing from a matrix, a route may break when any stop leaves it or joins it, so that neither
/// strings nor insertion can change it.
class RandomWalks {
 public:
  RandomWalks(RouteSet& routes, Random& random);

  /// Draws whether this iteration has one.
  bool is_due() { return chance_ > 0 && random_.chance(chance_); }

  /// The walks go over the routes' own stops and those in `pending`, which is left with the stops
  /// that are then in no route. Returns false if the iteration must be rolled back.
  bool ruin(std::vector<int>& pending);

 private:
  bool take_apart(int route, std::vector<int>& pending);
  int take_next(int from, int type);
  bool lay(int route, int type, std::vector<int>& pending);

  RouteSet& routes_;
  Random& random_;
  double chance_;
  Route walk_;
  /// Where the walk may go next.
  std::vector<int> open_;
};

}  // namespace parcelate
