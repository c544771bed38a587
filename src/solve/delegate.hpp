#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "solve/context.hpp"
#include "solve/executor.hpp"
#include "solve/job.hpp"

namespace parcelate {

/// What one thread does in one round.
struct Stint {
  int regions = 1;
  /// Of all its regions together. With `seconds`, which then end it, this is only an estimate.
  double iterations = 0;
  std::optional<double> seconds;
};

/// The run that a round is part of.
struct Outlook {
  int threads = 1;
  /// The share of the stops that one region for each thread covers.
  double coverage = 1;
  /// The whole budget: for each thread, and infinite where there is no such limit.
  double iterations = 0;
  double seconds = 0;
};

/// Runs jobs in place of `run_job`: with the caller's router, on an executor's workers, or both.
class Delegate {
 public:
  Delegate() = default;
  Delegate(const Delegate&) = delete;
  Delegate& operator=(const Delegate&) = delete;
  virtual ~Delegate() = default;

  /// Whether the search is the caller's own.
  [[nodiscard]] virtual bool is_router() const = 0;
  /// What takes the place of a thread's usual stint.
  [[nodiscard]] virtual Stint stint(const Context& context, const Stint& usual,
                                    const Outlook& outlook) const = 0;
  /// One thread's jobs, which share one deadline. A job may be lost. Any thread may call it.
  virtual std::vector<std::optional<JobResult>> run(const Context& context,
                                                    std::span<const Job> jobs) = 0;
  /// On the calling thread, after each round and after the last: gives notice of what went wrong,
  /// and throws if there is no hope.
  virtual void review(const Context& context, bool is_last) = 0;
};

inline bool has_router(const Context& context) {
  return context.delegate != nullptr && context.delegate->is_router();
}

/// For `Options::router`, or an executor that has one. No wait for a worker lasts beyond `limit`.
std::unique_ptr<Delegate> router_delegate(const Problem& problem, const Executor* executor,
                                          int threads, const Deadline& limit);

/// For the built-in search on an executor's workers.
std::unique_ptr<Delegate> batch_delegate(const Executor& executor, int threads,
                                         const Deadline& limit);

}  // namespace parcelate
