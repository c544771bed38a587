#pragma once

#include <string>

#include "parcelate/problem.hpp"
#include "parcelate/road_options.hpp"
#include "roads/http_client.hpp"

namespace parcelate {

struct RoadLimits {
  /// Up to this many distinct positions, all pairs are fetched at once.
  int whole_table = 3000;
  /// In larger problems, the trips to and from up to this many depots are.
  int depots = 50;
  Patience patience;
};

/// The public `use_osrm`, with other limits.
void use_osrm(Problem& problem, const std::string& url, const RoadOptions& options,
              const RoadLimits& limits);

}  // namespace parcelate
