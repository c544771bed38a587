#include "solve/method.hpp"

#include <optional>
#include <string>
#include <utility>

#include "base/cores.hpp"
#include "base/decimal_sum.hpp"
#include "problem/features.hpp"
#include "problem/travel.hpp"
#include "route/construct/place_unserved.hpp"
#include "solve/context.hpp"
#include "solve/first_pass/first_pass.hpp"
#include "solve/repeat/repeat.hpp"
#include "solve/replan/repair.hpp"
#include "solve/solve.hpp"

namespace parcelate {
namespace {

/// One run of the method.
class Method {
 public:
  Method(MethodInput task, const Options& options, const Budget& budget, Clock::time_point started)
      : instance_(task.instance),
        finder_(instance_),
        pool_(task.delegate == nullptr ? threads_for(options, budget) : threads_asked(options)),
        context_{instance_, finder_, options, pool_, started, Random(options.seed), task.delegate},
        budget_(budget),
        solution_(std::move(task.start)) {
    context_.snapshots = task.snapshots;
  }

  MethodResult run() && {
    if (!solution_.routes.empty()) solution_ = repair(context_, std::move(solution_));
    if (has_starting_plan()) {
      complete_starting_plan();
    } else {
      decompose_route_improve();
    }
    // The published method ends here, but has no answer to a cluster that lacks vehicles.
    if (context_.options.preset != Preset::paper || !solution_.unserved.empty())
      repeat_with_new_borders();

    if (context_.delegate != nullptr) context_.delegate->review(context_, true);
    return {std::move(solution_), std::move(phases_), std::move(context_.trace),
            context_.iterations};
  }

 private:
  void decompose_route_improve() {
    FirstPass pass(context_, budget_);
    pass.decompose();
    phases_.push_back({"decompose", seconds_since(context_.started)});
    solution_ = pass.route(solution_);
    end_phase("route");
    if (!pass.improves()) return;
    pass.improve(solution_);
    end_phase("improve");
  }

  void repeat_with_new_borders() {
    solution_ = repeat(context_, instance_, std::move(solution_), budget_);
    if (start_ && !outdoes(context_, solution_, *start_)) solution_ = std::move(*start_);
    end_phase("repeat");
  }

  /// A few locked stops or steps are no plan to fill the gaps of.
  [[nodiscard]] bool has_starting_plan() const {
    return !solution_.routes.empty() && 2 * std::ssize(solution_.unserved) <= instance_.leads() + 1;
  }

  void complete_starting_plan() {
    place_unserved(instance_, finder_, instance_.vehicles(), budget_.deadline, solution_);
    start_ = solution_;
    end_phase("route");
  }

  void end_phase(const std::string& name) {
    phases_.push_back({name, seconds_since(context_.started), cost_now()});
    context_.report(solution_);
  }

  /// The search's integers may be rounded. Researchers compare phases by the exact edges of a plain
  /// problem.
  [[nodiscard]] double cost_now() const {
    const Problem& problem = instance_.problem();
    if (!is_plain(problem)) return instance_.user_cost(instance_.summary(solution_));
    DecimalSum cost;
    for (const Route& route : solution_.routes) {
      int previous = 0;
      for (const int stop : route) {
        cost.add(edge_length(problem, std::exchange(previous, stop), stop));
      }
      cost.add(edge_length(problem, previous, 0));
    }
    return cost.value();
  }

  Instance& instance_;
  TypeFinder finder_;
  ThreadPool pool_;
  Context context_;
  Budget budget_;
  Solution solution_;
  /// The starting plan, if there is one, with the stops that it lacked.
  std::optional<Solution> start_;
  std::vector<Phase> phases_;
};

}  // namespace

int threads_for(const Options& options, const Budget& budget) {
  const int cores = usable_cores();
  const int asked = options.threads.value_or(cores);
  return budget.deadline.timed() ? std::min(asked, cores) : asked;
}

MethodResult run_method(MethodInput task, const Options& options, const Budget& budget,
                        Clock::time_point started) {
  return Method(std::move(task), options, budget, started).run();
}

}  // namespace parcelate
