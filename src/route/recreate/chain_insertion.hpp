#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "route/proximity.hpp"
#include "route/routes/route_set.hpp"

namespace parcelate {

/// Now and then puts a few stops into a route at once, whatever that costs. Stops may be feasible
/// or worth their cost only together, and one at a time would never serve them.
class ChainInsertion {
 public:
  ChainInsertion(const Proximity& proximity, RouteSet& routes, Random& random);

  /// Takes the stops that it places out of `pending`.
  void try_some(std::vector<int>& pending) {
    if (chance_ > 0 && !pending.empty() && random_.chance(chance_)) insert_chain(pending);
  }

 private:
  void insert_chain(std::vector<int>& pending);
  bool draw_route(int stop);
  void add_chain(std::span<const int> chain);

  const Proximity& proximity_;
  RouteSet& routes_;
  Random& random_;
  double chance_;
  /// The route on trial, and how many of its stops come before the chain.
  Route stops_;
  int route_ = 0;
  int type_ = 0;
  int after_ = 0;
};

}  // namespace parcelate
