#pragma once

#include <span>
#include <vector>

#include "parcelate/problem.hpp"
#include "problem/features.hpp"
#include "rules/numbering.hpp"

namespace parcelate {

/// The stops that name one vehicle, as nodes in rising order. Vehicles are of one type only if the
/// same stops name them.
struct Mentions {
  /// It is among the only ones that may serve them.
  std::vector<int> allowed_by;
  /// Another vehicle costs more.
  std::vector<int> preferred_by;
  /// It has them in the starting plan, and a change has its price.
  std::vector<int> served_before;
};

/// One for each of `vehicles`, or none if no stop names any. `former` is empty, or has the starting
/// plan's vehicle for each of the problem's stops.
std::vector<Mentions> mentions_of(const Problem& problem, const Numbering& numbering, int vehicles,
                                  std::span<const int> former);

}  // namespace parcelate
