#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "parcelate/problem.hpp"
#include "rules/numbering.hpp"
#include "rules/scale.hpp"
#include "rules/who/choices.hpp"
#include "rules/who/mentions.hpp"

namespace parcelate {

/// One of the user's costs in the search's units; see `Tariff`.
inline Cost scaled_cost(double cost, double cost_scale, double dearest) {
  return std::llround(std::min(cost * cost_scale, dearest));
}

/// Whether a wish needs prices that only a plan can tell; see `Steering`.
inline bool is_steered(const Wishes& wishes) {
  return wishes.balance != Balance::none || wishes.compact > 0;
}

/// What rules are compiled from.
struct Source {
  const Problem& problem;
  Numbering numbering;
  const Scale& scale;
  /// The names in `Vehicle::type` for which some stop has times of its own, in order, after
  /// one that stands for all other vehicles.
  std::span<const std::string> handlings;
  Choices choices;
  /// Those that rules are compiled for.
  std::span<const Vehicle> vehicles;
  /// One for each of them, or none.
  std::vector<Mentions> mentions;
  /// As in `Tariff`, which is made from the members above.
  double cost_scale = 1;
  double dearest = 0;

  /// The vehicle must be one of `vehicles` itself, and no copy.
  [[nodiscard]] const Mentions& mentions_of(const Vehicle& vehicle) const {
    static const Mentions none;
    return mentions.empty() ? none : mentions[&vehicle - vehicles.data()];
  }
  [[nodiscard]] Cost scaled(double cost) const { return scaled_cost(cost, cost_scale, dearest); }
};

}  // namespace parcelate
