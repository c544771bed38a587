#include "remote/executor.hpp"

#include "check/timetable.hpp"
#include "remote/delegates.hpp"
#include "solve/solve.hpp"

namespace parcelate {

Plan solve_on(const Executor* executor, const Problem& problem, const Options& options) {
  const bool has_router = executor != nullptr ? executor->has_router : options.router != nullptr;
  const auto make_delegate = [&](const Deadline& limit) {
    const int threads = threads_asked(options);
    return has_router ? router_delegate(executor, threads, limit)
                      : batch_delegate(*executor, threads, limit);
  };
  const bool delegates = has_router || executor != nullptr;
  Plan plan = solve_with(delegates ? Delegation{has_router, make_delegate} : Delegation{}, problem,
                         options);
  state_shown_times(problem, plan);
  return plan;
}

}  // namespace parcelate
