#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solve/context.hpp"
#include "solve/router_call.hpp"

namespace parcelate {

/// What one thread does in one round.
struct Workload {
  int regions = 1;
  /// Of all its regions together. With `seconds`, which then end it, this is only an estimate.
  double iterations = 0;
  std::optional<double> seconds;
};

/// The run that a round is part of.
struct RunBudget {
  int threads = 1;
  /// The share of the stops that one region for each thread covers.
  double coverage = 1;
  /// The whole budget: for each thread, and infinite where there is no such limit.
  double iterations = 0;
  double seconds = 0;
};

/// Runs calls in place of `call_router`: with the caller's router, on an executor's workers, or
/// both.
class Delegate {
 public:
  Delegate() = default;
  Delegate(const Delegate&) = delete;
  Delegate& operator=(const Delegate&) = delete;
  virtual ~Delegate() = default;

  /// Whether the search is the caller's own.
  [[nodiscard]] virtual bool is_router() const = 0;
  /// What takes the place of a thread's usual workload.
  [[nodiscard]] virtual Workload workload(const Context& context, const Workload& usual,
                                          const RunBudget& run) const = 0;
  /// One thread's calls, which share one deadline. A call may be lost. Any thread may call it.
  virtual std::vector<std::optional<CallResult>> run(const Context& context,
                                                     std::span<const RouterCall> calls) = 0;
  /// On the calling thread, after each round and after the last: gives notice of what went wrong,
  /// and throws if there is no hope.
  virtual void review(const Context& context, bool is_last) = 0;
};

}  // namespace parcelate
