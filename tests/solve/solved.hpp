#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <vector>

#include "parcelate/parcelate.hpp"
#include "support/routes.hpp"

namespace parcelate::test {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;

/// Options that do not depend on the machine or the clock.
inline Options counted(std::int64_t iterations, Preset preset = Preset::standard, int threads = 2) {
  return {.iterations = iterations, .threads = threads, .preset = preset};
}

inline std::vector<int> left_out_of(const Problem& problem, const std::vector<Route>& routes) {
  std::vector<bool> served(problem.stops.size());
  for (const Route& route : routes) {
    for (const int stop : route) served.at(stop) = true;
  }
  std::vector<int> left_out;
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) {
    if (!served[stop]) left_out.push_back(stop);
  }
  return left_out;
}

/// Solves, and expects a plan that breaks no rule but for the stops that it lists as unserved.
inline Plan solved(const Problem& problem, const Options& options) {
  Plan plan = solve(problem, options);
  const Verdict verdict = check(problem, plan);
  for (const Violation& violation : verdict.violations) {
    EXPECT_EQ(violation.kind, Violation::Kind::unserved_stop) << violation.message;
  }
  EXPECT_EQ(plan.unserved, left_out_of(problem, plan.routes));
  EXPECT_EQ(plan.reasons.size(), plan.unserved.size());
  EXPECT_EQ(plan.cost, verdict.cost);
  EXPECT_THAT(plan.routes, testing::Not(testing::Contains(Route{})));
  return plan;
}

inline Plan served_in_full(const Problem& problem, const Options& options) {
  Plan plan = solved(problem, options);
  EXPECT_THAT(plan.unserved, IsEmpty());
  return plan;
}

/// Calls `check` with the options of each preset.
template <class Check>
void under_both_presets(std::int64_t iterations, const Check& check) {
  for (const Preset preset : {Preset::standard, Preset::paper}) {
    SCOPED_TRACE(preset == Preset::paper ? "paper preset" : "default preset");
    check(counted(iterations, preset));
  }
}

}  // namespace parcelate::test
