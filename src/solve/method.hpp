#pragma once

#include <cstdint>
#include <vector>

#include "base/deadline.hpp"
#include "instance/instance.hpp"
#include "instance/working_plan.hpp"
#include "parcelate/options.hpp"

namespace parcelate {

class Delegate;
class Snapshots;

/// What one run of the method works on.
struct MethodInput {
  /// The method sets the prices of its wishes.
  Instance& instance;
  /// Routes to start from, which need not be feasible.
  Solution start;
  /// See `Context::delegate`.
  Delegate* delegate = nullptr;
  Snapshots* snapshots = nullptr;
};

struct MethodResult {
  Solution solution;
  std::vector<Phase> phases;
  std::vector<Progress> trace;
  std::int64_t iterations = 0;
};

/// For the built-in search. Against the clock there are no more than cores: the others would only
/// wait for their turn, and take it past the limit.
int threads_for(const Options& options, const Budget& budget);

MethodResult run_method(MethodInput task, const Options& options, const Budget& budget,
                        Clock::time_point started);

}  // namespace parcelate
