#pragma once

#include <vector>

#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// Planning again during the day; docs/replanning.md has the rules.
namespace parcelate {

/// What sets the problem for the rest of a day apart. It is valid by construction, and may combine
/// what a user's problem may not, such as a shipment whose delivery also has a pickup.
struct detail::UnderWay {
  /// Each depot from here on is a stand: the start of one vehicle that has left. Nothing can be
  /// loaded there, and a stop that has it as its depot is on board already.
  int first_stand = 0;
  /// Each stop from here on is a marker: it lies at a stand, takes no time, and puts on board what
  /// the vehicle has from before.
  int first_marker = 0;
  /// For each marker, what it stands for in the measure that is to be balanced.
  std::vector<double> workloads;
};

inline bool is_rest_of_day(const Problem& problem) {
  return problem.internal != nullptr;
}
inline bool is_stand(const Problem& problem, int index) {
  return is_rest_of_day(problem) && index >= problem.internal->first_stand &&
         index < problem.depots;
}
inline bool is_marker(const Problem& problem, int index) {
  return is_rest_of_day(problem) && index >= problem.internal->first_marker;
}

inline double workload_before(const Problem& problem, int index) {
  if (!is_marker(problem, index)) return 0;
  return problem.internal->workloads[index - problem.internal->first_marker];
}

/// Whether a job has goods that must be put on the vehicle before its trip.
bool needs_loading(const Problem& problem, int stop);

/// A time that it was left makes a planned stop done.
Status status_of(const Problem& problem, int stop);
/// Whether nobody misses the stop if it is left out: by its own status, or by its partner's.
std::vector<bool> settled_stops(const Problem& problem);
std::vector<int> without_settled(const Problem& problem, std::vector<int> stops);

/// Whether it has a present moment, a status or a vehicle that is out of service.
bool plans_again(const Problem& problem);
inline bool plans_again(const Problem& problem, const Plan& plan) {
  return plan.past || plans_again(problem);
}

}  // namespace parcelate
