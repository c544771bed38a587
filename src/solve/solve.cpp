#include "solve/solve.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "decompose/decompose.hpp"
#include "decompose/neighbours.hpp"
#include "improve/improve.hpp"
#include "model/decimal_sum.hpp"
#include "model/features.hpp"
#include "model/travel.hpp"
#include "model/validate.hpp"
#include "parcelate/parcelate.hpp"
#include "solve/context.hpp"
#include "solve/cores.hpp"
#include "solve/first_plan.hpp"
#include "solve/rounds.hpp"
#include "solve/route_parts.hpp"

namespace parcelate {
namespace {

/// The paper keeps clusters under 500 stops.
constexpr int kPaperClusterSize = 499;
/// The default's first clusters grow with the problem, for every border costs its first routes
/// something that a large problem has little time to mend.
constexpr int kSmallestFirstCluster = 350;
constexpr int kLargestFirstCluster = 3000;
constexpr int kFirstClusters = 4;
/// What the default loop spends on routing and improving its first clusters.
constexpr double kFirstPassShare = 0.04;
/// Phase 3 begins with neighbour lists that cannot be interrupted. Seconds per stop and thread.
constexpr double kImproveSetUp = 1e-5;
constexpr double kHarmlessDelay = 0.03;
/// Seconds per stop for the quickest plan.
constexpr double kQuickPlanTime = 8e-7;

Budget whole_budget(const Problem& problem, const Options& options, Clock::time_point started) {
  const bool limited = options.iterations || options.method.patience;
  const double limit =
      options.time_limit.value_or(limited ? Deadline::kNever : default_time_limit(problem));
  const double to_finish = 1e-3 + 6e-7 * stop_count(problem);
  const Deadline deadline(started, limit - to_finish, options.interrupt);
  // Iterations that even a slow machine completes in time give the same plan as without a limit.
  constexpr double kSlowIteration = 2e-5;
  const bool ample =
      options.iterations &&
      kSlowIteration * (static_cast<double>(*options.iterations) + stop_count(problem)) < limit;
  return {.iterations = options.iterations.value_or(Budget::kUnlimited),
          .patience = options.method.patience.value_or(Budget::kUnlimited),
          .deadline = ample ? deadline.as_backstop() : deadline};
}

Budget share_of(Budget budget, double time_share, double iteration_share) {
  budget.deadline = budget.deadline.within(time_share * budget.deadline.seconds_left());
  if (budget.iterations != Budget::kUnlimited && iteration_share < 1) {
    budget.iterations =
        static_cast<std::int64_t>(iteration_share * static_cast<double>(budget.iterations));
  }
  return budget;
}

Decomposition first_clusters(const Problem& problem, const Options& options,
                             DecomposeRequest request) {
  const int size = options.preset == Preset::paper
                       ? kPaperClusterSize
                       : std::clamp(stop_count(problem) / kFirstClusters, kSmallestFirstCluster,
                                    kLargestFirstCluster);
  request.clusters = cluster_count(problem, options.method, size);
  return decompose(problem, options, request);
}

/// One run of the method.
class Solver {
 public:
  Solver(const Problem& problem, const Options& options, Clock::time_point started)
      : problem_(problem),
        pool_(options.threads.value_or(usable_cores())),
        context_{problem_, options, pool_, started, Random(options.seed)},
        budget_(whole_budget(problem, options, started)),
        paper_(options.preset == Preset::paper) {}

  Plan run() {
    first_pass();
    // The published method has no answer to a cluster that needs more than its vehicles.
    if (!paper_ || !draft_.unserved.empty()) {
      repeat();
      end_phase("repeat");
    }
    plan_.routes = std::move(draft_.routes);
    plan_.unserved = std::move(draft_.unserved);
    plan_.iterations = context_.iterations;
    return std::move(plan_);
  }

 private:
  /// Decompose, route, improve.
  void first_pass() {
    const Deadline hurry =
        budget_.deadline.within(budget_.deadline.seconds_left() - kQuickPlanTime * problem_.size());
    const Decomposition decomposition =
        first_clusters(problem_.original(), context_.options,
                       {.deadline = hurry, .parallel_for = pool_.parallel_for()});
    plan_.phases.push_back({"decompose", seconds_since(context_.started)});

    std::vector<Part> parts = first_plan(context_, decomposition.clusters, !paper_, hurry);
    draft_ = merge_parts(parts);
    report();
    if (hurry.passed() && !hurry.interrupted()) {
      context_.notice("the time limit is too short for a search; this is the quickest plan");
    }
    // Parts too large for the router are better left to `repeat`, which ignores their borders.
    const bool search = paper_ || std::ranges::all_of(parts, fits_router);
    const Budget budget = paper_ ? budget_ : share_of(budget_, kFirstPassShare, kFirstPassShare);
    if (search) route(parts, budget);
    end_phase("route");

    if (search && context_.options.method.improve) {
      improve_borders(decomposition, parts, budget.deadline);
      end_phase("improve");
    }
  }

  void route(std::vector<Part>& parts, const Budget& budget) {
    // Phase 3 takes time but no iterations; fitting in unserved stops afterwards takes both.
    const Method& method = context_.options.method;
    const bool must_fit = paper_ && !draft_.unserved.empty();
    const double time_share = method.improve || must_fit ? method.routing_share : 1;
    route_parts(context_, share_of(budget, time_share, must_fit ? method.routing_share : 1), parts);
    draft_ = merge_parts(parts);
  }

  void improve_borders(const Decomposition& decomposition, const std::vector<Part>& parts,
                       const Deadline& deadline) {
    const double set_up = kImproveSetUp * problem_.size() / pool_.threads();
    if (parts.size() < 2 || deadline.seconds_left() <= set_up - kHarmlessDelay || deadline.passed())
      return;
    std::vector<int> cluster_of_route;
    for (int cluster = 0; cluster < std::ssize(parts); ++cluster) {
      cluster_of_route.insert(cluster_of_route.end(), parts[cluster].draft.routes.size(), cluster);
    }
    const Options& options = context_.options;
    const NeighbourLists similar =
        similar_stops(problem_.original(), options, pool_.parallel_for());
    const Pruning pruning{.cluster_of_route = cluster_of_route,
                          .near_clusters = decomposition.near_clusters,
                          .similar_stops = similar,
                          .own_membership = decomposition.own_membership,
                          .membership_limit = options.method.membership_limit};
    improve(problem_, pruning, options.method.descent, deadline, draft_.routes);
    std::erase_if(draft_.routes, [](const Route& route) { return route.empty(); });
  }

  void repeat() {
    Budget rest = budget_;
    if (rest.iterations != Budget::kUnlimited) rest.iterations -= context_.iterations;
    draft_ = run_rounds(context_, std::move(draft_), problem_.vehicles(), rest,
                        [this](Score best, int routes) { context_.report(best, routes); });
  }

  void report() const {
    context_.report(score_of(problem_, draft_), static_cast<int>(draft_.routes.size()));
  }

  void end_phase(const std::string& name) {
    DecimalSum cost;
    for (const Route& route : draft_.routes) {
      int previous = kDepot;
      for (const int stop : route) {
        cost.add(edge_length(problem_.original(), std::exchange(previous, stop), stop));
      }
      cost.add(edge_length(problem_.original(), previous, kDepot));
    }
    plan_.phases.push_back({name, seconds_since(context_.started), cost.value()});
    report();
  }

  ScaledProblem problem_;
  ThreadPool pool_;
  Context context_;
  Budget budget_;
  bool paper_;
  Draft draft_;
  Plan plan_;
};

/// The checker has the last word on feasibility and on the cost.
Plan checked(const Problem& problem, Plan plan) {
  std::ranges::sort(plan.unserved);
  const Verdict verdict = check(problem, plan);
  for (const Violation& violation : verdict.violations) {
    if (violation.kind != Violation::Kind::unserved_stop || !violation.stop ||
        !std::ranges::binary_search(plan.unserved, *violation.stop)) {
      throw std::logic_error("the search made a wrong plan: " + violation.message);
    }
  }
  plan.cost = verdict.cost;
  return plan;
}

}  // namespace

double default_time_limit(const Problem& problem) {
  return std::clamp(stop_count(problem) / 100.0, 1.0, 120.0);
}

Plan solve(const Problem& problem, const Options& options) {
  const Clock::time_point started = options.started.value_or(Clock::now());
  validate(problem);
  validate(options);
  if (stop_count(problem) == 0) return checked(problem, {});
  return checked(problem, Solver(problem, options, started).run());
}

Clusters cluster(const Problem& problem, const Options& options) {
  validate(problem);
  validate(options);
  if (stop_count(problem) == 0) return {.cluster_of = {-1}};
  ThreadPool pool(options.threads.value_or(usable_cores()));
  return first_clusters(problem, options,
                        {.all_memberships = true, .parallel_for = pool.parallel_for()})
      .clusters;
}

}  // namespace parcelate
