#pragma once

#include <string>
#include <vector>

#include "parcelate/problem.hpp"

namespace parcelate::test {

/// A depot at 0 on a straight road, stops "a", "b"... at these points, and one vehicle, "van".
inline Problem along_a_road(const std::vector<double>& points) {
  Problem problem{.stops = {{}}, .details = {{.id = "yard"}}, .fleet = {{.id = "van"}}};
  char name = 'a';
  for (const double point : points) {
    problem.stops.push_back({.position = {point, 0}});
    problem.details.push_back({.id = std::string(1, name++)});
  }
  return problem;
}

}  // namespace parcelate::test
