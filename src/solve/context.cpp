#include "solve/context.hpp"

#include "base/wait_limit.hpp"
#include "problem/roads.hpp"
#include "solve/delegate.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

/// Keeps the first point, the last, and every other one between.
void thin_out(std::vector<Progress>& trace) {
  std::size_t kept = 0;
  for (std::size_t index = 0; index < trace.size(); ++index) {
    if (index % 2 == 0 || index + 1 == trace.size()) trace[kept++] = trace[index];
  }
  trace.resize(kept);
}

}  // namespace

bool Context::has_router() const {
  return delegate != nullptr && delegate->is_router();
}

bool Context::waits_for_roads() const {
  return instance.travel().asks_roads() && instance.problem().roads->on_demand();
}

bool within_time_for_roads(const Deadline& deadline, const std::function<void()>& work) {
  // An answer that is nearly there is worth a moment.
  constexpr double kSecondsOfGrace = 0.25;
  const WaitLimit limit(WaitLimit::within(deadline.seconds_left() + kSecondsOfGrace));
  try {
    work();
    return true;
  } catch (const OutOfTime&) {
    return false;
  }
}

void Context::notice(const std::string& text) const {
  if (options.on_notice) options.on_notice(text);
}

void Context::report(const PlanSummary& best) {
  constexpr std::size_t kMostPoints = 400;
  const Progress progress{.seconds = seconds_since(started),
                          .iterations = iterations,
                          .cost = instance.user_cost(best),
                          .routes = best.routes,
                          .unserved = best.unserved};
  if (trace.empty() || trace.back().cost != progress.cost) trace.push_back(progress);
  if (trace.size() > kMostPoints) thin_out(trace);
  if (options.on_progress) options.on_progress(progress);
}

void Context::report(const Solution& solution) {
  const PlanSummary standing = instance.summary(solution);
  report(standing);
  offer(standing, [&solution] { return solution; });
}

void Context::offer(const PlanSummary& standing, const std::function<Solution()>& make) const {
  if (snapshots != nullptr) snapshots->offer(standing, make);
}

}  // namespace parcelate
