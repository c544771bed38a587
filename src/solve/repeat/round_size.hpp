#pragma once

#include "solve/context.hpp"

namespace parcelate {

/// What the size of a round follows from.
struct RoundOutlook {
  int stops = 0;
  int routes = 0;
  /// That each stop can expect over the whole annealing.
  double iterations_per_stop = 0;
  /// Whether unserved stops have prices, and whether they are those of a route that is to be saved.
  bool has_prices = false;
  bool saves_route = false;
};

struct RoundSize {
  int regions = 0;
  /// Of each region.
  int stops = 0;
  double iterations = 0;
};

RoundSize round_size_for(const Context& context, const RoundOutlook& outlook);

}  // namespace parcelate
