#pragma once

#include <string>
#include <vector>

#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"
#include "problem/features.hpp"

namespace parcelate::checker {

/// Where a plan first serves a stop.
struct Seat {
  int route = kNoRoute;
  int position = 0;

  [[nodiscard]] bool is_taken() const { return route != kNoRoute; }
};

/// One for each stop. Whatever else the routes hold is passed over.
std::vector<Seat> seats_of(const Problem& problem, const Plan& plan);

/// A served stop that breaks a relation, given another that the relation lists before it.
struct RelationBreach {
  int relation = 0;
  int stop = 0;
  int other = 0;
};

std::vector<RelationBreach> relation_breaches(const Problem& problem,
                                              const std::vector<Seat>& seats);

/// To follow the name of the stop's route: "stop 5 must share a vehicle with stop 3, ...".
std::string describe(const Problem& problem, const Plan& plan, const std::vector<Seat>& seats,
                     const RelationBreach& breach);

/// "stops 3, 5 and 8".
std::string members_of(const Problem& problem, int relation);

}  // namespace parcelate::checker
