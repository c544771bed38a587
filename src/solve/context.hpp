#pragma once

#include <cstdint>
#include <string>

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "model/scaled_problem.hpp"
#include "model/subproblem.hpp"
#include "parcelate/options.hpp"
#include "solve/thread_pool.hpp"

namespace parcelate {

/// What every phase of one solve shares. Only the calling thread changes it.
struct Context {
  const ScaledProblem& problem;
  const Options& options;
  ThreadPool& pool;
  Clock::time_point started;
  Random random;
  std::int64_t iterations = 0;

  void notice(const std::string& text) const {
    if (options.on_notice) options.on_notice(text);
  }

  void report(Score best, int routes) const {
    if (!options.on_progress) return;
    options.on_progress({.seconds = seconds_since(started),
                         .iterations = iterations,
                         .cost = problem.to_user_units(best.cost),
                         .routes = routes,
                         .unserved = best.unserved});
  }
};

}  // namespace parcelate
