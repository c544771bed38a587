#pragma once

#include <algorithm>

#include "parcelate/problem.hpp"

namespace parcelate {

/// The least rectangle around some positions.
struct Box {
  Point low{kNoLimit, kNoLimit};
  Point high{-kNoLimit, -kNoLimit};

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
};

}  // namespace parcelate
