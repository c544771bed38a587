#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/deadline.hpp"
#include "base/random.hpp"
#include "base/thread_pool.hpp"
#include "instance/instance.hpp"
#include "instance/type_finder.hpp"
#include "instance/working_plan.hpp"
#include "parcelate/options.hpp"

namespace parcelate {

class Delegate;
class Snapshots;

/// What every phase of one solve shares. Only the calling thread changes it.
struct Context {
  const Instance& instance;
  const TypeFinder& finder;
  const Options& options;
  ThreadPool& pool;
  Clock::time_point started;
  Random random;
  /// Null unless a router or an executor of the caller's does the searching.
  Delegate* delegate = nullptr;
  std::int64_t iterations = 0;
  std::vector<Progress> trace;
  /// Null except on the calling thread.
  Snapshots* snapshots = nullptr;

  /// Whether the caller's own router searches the subproblems.
  [[nodiscard]] bool has_router() const;
  /// Whether building a subproblem may mean waiting for a road service.
  [[nodiscard]] bool waits_for_roads() const;
  /// Whether a subproblem is ready in next to no time. With another router or a road service, each
  /// large region and each new round is slow.
  [[nodiscard]] bool sets_up_quickly() const { return !has_router() && !waits_for_roads(); }
  /// Whether it is also searched in this process, so that even a very short search is of use.
  [[nodiscard]] bool answers_quickly() const { return delegate == nullptr && !waits_for_roads(); }

  void notice(const std::string& text) const;
  /// Tells the user of the best plan so far, and keeps the trace.
  void report(const PlanSummary& best);
  void report(const Solution& solution);
  /// Lets `snapshots` have a plan of all stops. It calls `make` only if it wants the plan.
  void offer(const PlanSummary& standing, const std::function<Solution()>& make) const;
};

/// Runs work that the plan can do without. Returns false if it was broken off, because a road
/// service had not answered by the deadline.
bool within_time_for_roads(const Deadline& deadline, const std::function<void()>& work);

}  // namespace parcelate
