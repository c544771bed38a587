#include "solve/first_pass/first_pass.hpp"

#include <algorithm>
#include <utility>

#include "decompose/neighbours.hpp"
#include "improve/improve.hpp"
#include "problem/features.hpp"
#include "solve/first_pass/first_routes.hpp"
#include "solve/first_pass/route_clusters.hpp"
#include "solve/schedule.hpp"
#include "solve/solve.hpp"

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
/// Seconds per stop for the quickest plan, and how many times as long it takes by growth.
constexpr double kQuickPlanTime = 8e-7;
constexpr double kHurriedGrowth = 4;
/// A road service works for each pair in a cluster, but a fleet wastes part of a vehicle on each
/// cluster. So there they are as small as holds these many stops and vehicles.
constexpr int kRoadClusterSize = 120;
constexpr int kRoadClusterVehicles = 6;
int usual_cluster_size(const Problem& problem, const Options& options) {
  if (options.preset == Preset::paper) return kPaperClusterSize;
  return std::clamp(stop_count(problem) / kFirstClusters, kSmallestFirstCluster,
                    kLargestFirstCluster);
}

Deadline time_to_hurry(const Instance& instance, const Deadline& deadline) {
  const bool is_simple = instance.types() == 1 && instance.segments_suffice();
  const double quick_plan = kQuickPlanTime * instance.size() * (is_simple ? 1 : kHurriedGrowth);
  return deadline.within(deadline.seconds_left() - quick_plan);
}

}  // namespace

FirstPass::FirstPass(Context& context, const Budget& budget)
    : context_(context),
      paper_(context.options.preset == Preset::paper),
      whole_budget_(budget),
      hurry_(time_to_hurry(context.instance, budget.deadline)) {}

void FirstPass::decompose() {
  const Instance& instance = context_.instance;
  const Problem& sketch = instance.sketch().plain();
  const Options& options = context_.options;
  int size = usual_cluster_size(sketch, options);
  if (context_.waits_for_roads()) {
    const int few_routes = kRoadClusterVehicles * (instance.size() / instance.vehicles());
    size = std::clamp(few_routes, kRoadClusterSize, kPaperClusterSize);
  }
  decomposition_ =
      parcelate::decompose(sketch, options,
                           {.clusters = cluster_count(sketch, options.parameters, size),
                            .deadline = hurry_,
                            .parallel_for = context_.pool.parallel_for()});
}

Solution FirstPass::route(const Solution& start) {
  const Clusters& clusters = decomposition_.clusters;
  Solution solution = first_routes(
      context_, start, unserved_by_cluster(context_.instance, clusters, start),
      {.across_borders = !paper_, .favours_savings = favours_savings(), .deadline = hurry_});
  context_.report(solution);
  if (hurry_.passed() && !hurry_.interrupted()) {
    context_.notice("the time limit is too short for a search; this is the quickest plan");
  }

  const bool has_unserved = !solution.unserved.empty();
  parts_ = split_by_cluster(context_, clusters, std::move(solution));
  // Parts too large for the router are better left to the rounds, which ignore their borders. So
  // is all of it where each leg across a border would be a request to a road service.
  searches_ = paper_ || (std::ranges::all_of(parts_, fits_router) && !context_.waits_for_roads());
  budget_ = paper_ ? whole_budget_ : share_of(whole_budget_, kFirstPassShare, kFirstPassShare);
  // Another router, or a worker, would spend so short a time on getting ready.
  if (searches_ && (paper_ || context_.delegate == nullptr)) {
    route_clusters(context_, routing_budget(has_unserved), parts_);
  }
  return merge_cluster_plans(parts_);
}

bool FirstPass::improves() const {
  return searches_ && context_.options.parameters.improve;
}

void FirstPass::improve(Solution& solution) const {
  const Instance& instance = context_.instance;
  const Deadline& deadline = budget_.deadline;
  const double set_up = kImproveSetUp * instance.size() / context_.pool.threads();
  if (parts_.size() < 2 || deadline.seconds_left() <= set_up - kHarmlessDelay ||
      deadline.passed()) {
    return;
  }
  std::vector<int> cluster_of_route;
  for (int cluster = 0; cluster < std::ssize(parts_); ++cluster) {
    cluster_of_route.insert(cluster_of_route.end(), parts_[cluster].solution.routes.size(),
                            cluster);
  }
  const Options& options = context_.options;
  const NeighbourLists similar =
      similar_stops(instance.sketch().plain(), options, context_.pool.parallel_for());
  const Pruning pruning{.cluster_of_route = cluster_of_route,
                        .near_clusters = decomposition_.near_clusters,
                        .similar_stops = similar,
                        .own_membership = decomposition_.own_membership,
                        .membership_limit = options.parameters.membership_limit};
  parcelate::improve(instance, pruning, options.parameters.descent, deadline, solution);
  solution.drop_empty_routes();
}

/// With windows, savings leave many short routes, which cost far more than grown ones. But their
/// stops follow each other well, and the annealing joins routes more easily than it untangles
/// them. It needs the time for that, and no fixed costs, which it is slow to shed.
bool FirstPass::favours_savings() const {
  constexpr double kFewestIterations = 80;
  return !paper_ && context_.sets_up_quickly() && context_.instance.has_windows() &&
         !context_.instance.has_fixed_costs() &&
         context_.options.objective == Objective::distance &&
         iterations_per_stop(context_, whole_budget_) >= kFewestIterations;
}

/// Phase 3 takes time but no iterations; fitting in unserved stops afterwards takes both.
Budget FirstPass::routing_budget(bool has_unserved) const {
  const Parameters& parameters = context_.options.parameters;
  const bool must_fit = paper_ && has_unserved;
  const double time_share = parameters.improve || must_fit ? parameters.routing_share : 1;
  return share_of(budget_, time_share, must_fit ? parameters.routing_share : 1);
}

Clusters first_clusters(const Problem& problem, const Options& options) {
  ThreadPool pool(threads_asked(options));
  const int size = usual_cluster_size(problem, options);
  return decompose(problem, options,
                   {.clusters = cluster_count(problem, options.parameters, size),
                    .all_memberships = true,
                    .parallel_for = pool.parallel_for()})
      .clusters;
}

}  // namespace parcelate
