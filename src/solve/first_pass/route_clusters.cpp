#include "solve/first_pass/route_clusters.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solve/delegate.hpp"
#include "solve/repeat/annealing_loop.hpp"
#include "solve/router_call.hpp"
#include "solve/schedule.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

constexpr double kPreviewSeconds = 0.3;

/// Hands out a budget by stops. The iterations that it hands out sum to the budget's.
class BudgetSplitter {
 public:
  BudgetSplitter(const Budget& budget, const std::vector<ClusterPlan>& parts)
      : budget_(budget), seconds_(budget.deadline.seconds_left()) {
    for (const ClusterPlan& part : parts) stops_ += part.stops;
    stops_left_ = stops_;
  }

  [[nodiscard]] double seconds_for(double stops) const { return seconds_ * stops / stops_; }

  Budget take(double stops) {
    Budget share = budget_;
    if (budget_.iterations != Budget::kUnlimited) {
      const double fair = static_cast<double>(budget_.iterations) * (stops / stops_left_);
      if (fair < static_cast<double>(budget_.iterations)) share.iterations = std::llround(fair);
      budget_.iterations -= share.iterations;
    }
    stops_left_ -= stops;
    return share;
  }

 private:
  Budget budget_;
  double seconds_;
  double stops_ = 0;
  double stops_left_ = 0;
};

struct Attempt {
  ClusterPlan* part = nullptr;
  Budget budget;
  double seconds = 0;
  std::uint64_t seed = 0;

  std::optional<Routing> routing;
};

void route_once(const Context& context, std::span<const std::int64_t> no_absences,
                Attempt& attempt) {
  const Instance& instance = context.instance;
  const ClusterPlan& part = *attempt.part;
  Budget budget = attempt.budget;
  budget.deadline = budget.deadline.within(attempt.seconds);
  const double per_stop = expected_iterations(budget, assumed_speed(instance)) / part.stops;
  RouterCall call{
      .selection = whole_of(part.solution),
      .search = {.vehicles = part.vehicles,
                 .budget = budget,
                 .cooling = cooling_for(per_stop, instance),
                 .breadth = breadth_for(per_stop),
                 .seed = attempt.seed},
      .absences = part.solution.unserved.empty() ? std::span<const std::int64_t>() : no_absences};
  call.selection.loans = part.loans;
  if (!is_worth_running(call)) return;
  std::optional<CallResult> result = context.delegate != nullptr
                                         ? std::move(context.delegate->run(context, {&call, 1})[0])
                                         : call_router(instance, call);
  if (result) attempt.routing = std::move(result->routing);
}

/// A part's attempts lie side by side.
void take_best(const Instance& instance, std::span<Attempt> attempts) {
  Routing* best = nullptr;
  for (Attempt& attempt : attempts) {
    if (!attempt.routing) continue;
    if (best == nullptr || attempt.routing->best.score < best->best.score) best = &*attempt.routing;
  }
  if (best == nullptr) return;
  Solution& solution = attempts.front().part->solution;
  solution = solution_of(instance, std::move(best->best), instance.stops_of(solution));
}

/// The vehicles of each type that a part has or may borrow.
std::vector<int> fleet_of(const Instance& instance, const ClusterPlan& part) {
  std::vector<int> fleet(instance.types());
  for (const int type : part.solution.types) ++fleet[type];
  for (const Loan loan : part.loans) fleet[loan.type] += loan.count;
  return fleet;
}

/// Threads beyond the parts route them again with other seeds, and the best attempt stands.
void route_in_parallel(Context& context, BudgetSplitter& splitter,
                       std::vector<ClusterPlan*> parts) {
  if (parts.empty()) return;
  std::ranges::stable_sort(parts, std::greater(), &ClusterPlan::stops);
  const int threads = context.pool.threads();
  const int copies = std::max(1, threads / static_cast<int>(parts.size()));
  std::vector<Attempt> attempts;
  for (ClusterPlan* part : parts) {
    const double stops = static_cast<double>(part->stops) / copies;
    for (int copy = 0; copy < copies; ++copy) {
      attempts.push_back({.part = part,
                          .budget = splitter.take(stops),
                          .seconds = splitter.seconds_for(stops * threads),
                          .seed = context.random.next()});
    }
  }
  const std::vector<std::int64_t> no_absences(context.instance.size());
  context.pool.run(static_cast<int>(attempts.size()),
                   [&](int index) { route_once(context, no_absences, attempts[index]); });
  for (const Attempt& attempt : attempts) {
    if (attempt.routing) context.iterations += attempt.routing->iterations;
  }
  for (std::size_t first = 0; first < attempts.size(); first += copies) {
    take_best(context.instance, std::span(attempts).subspan(first, copies));
  }
}

void route_parts(Context& context, const Budget& budget, std::vector<ClusterPlan>& parts) {
  BudgetSplitter splitter(budget, parts);
  std::vector<ClusterPlan*> small;
  for (ClusterPlan& part : parts) {
    if (part.stops == 0) continue;
    if (fits_router(part)) {
      small.push_back(&part);
      continue;
    }
    Budget share = splitter.take(part.stops);
    share.deadline = share.deadline.within(splitter.seconds_for(part.stops));
    const Goal goal{.vehicles = part.vehicles, .fleet = fleet_of(context.instance, part)};
    part.solution =
        anneal_in_rounds(context, std::move(part.solution), goal, share, [](const PlanSummary&) {});
  }
  route_in_parallel(context, splitter, std::move(small));
}

/// Only against the clock, for a watcher must not change a plan that is repeatable.
bool needs_preview(const Context& context, const Budget& budget) {
  return context.snapshots != nullptr && context.snapshots->is_watched() &&
         context.options.preset != Preset::paper && context.delegate == nullptr &&
         budget.deadline.timed() && budget.deadline.seconds_left() > 3 * kPreviewSeconds;
}

}  // namespace

void route_clusters(Context& context, const Budget& budget, std::vector<ClusterPlan>& parts) {
  if (!needs_preview(context, budget)) return route_parts(context, budget, parts);
  // A copy is routed briefly, or the watcher would see the rough first routes for all this time.
  std::vector<ClusterPlan> preview = parts;
  const std::int64_t before = context.iterations;
  Budget brief = budget;
  brief.deadline = budget.deadline.within(kPreviewSeconds);
  route_parts(context, brief, preview);
  context.snapshots->end_pause();
  context.report(merge_cluster_plans(preview));

  route_parts(context, after_spending(budget, context.iterations - before), parts);
  // An interrupt may have cut the second routing short.
  for (std::size_t at = 0; at < parts.size(); ++at) {
    if (context.instance.score(preview[at].solution) < context.instance.score(parts[at].solution)) {
      parts[at] = std::move(preview[at]);
    }
  }
}

}  // namespace parcelate
