#include "solve/repeat/annealing_loop.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "decompose/regions.hpp"
#include "instance/budget_tracker.hpp"
#include "solve/delegate.hpp"
#include "solve/repeat/cooling_off.hpp"
#include "solve/repeat/crowding.hpp"
#include "solve/repeat/round.hpp"
#include "solve/repeat/round_size.hpp"
#include "solve/schedule.hpp"
#include "solve/snapshots.hpp"

namespace parcelate {
namespace {

/// Other routers are taken to be this much slower, which keeps their regions small.
constexpr double kRouterSlowness = 30;
/// The share of the budget in which serving everyone may cost anything.
constexpr double kFittingShare = 0.7;
/// Stops that are easy to fit are served quickest with no regard to cost. If the fleet is still
/// crowded at this progress, the rest get prices, which rise by so many mean edges with each
/// absence.
constexpr double kPricingStart = 0.05;
constexpr double kAbsencePrice = 0.002;
/// Prices end once they have served no more stops for this share of the budget.
constexpr double kPricingPatience = 0.15;
/// To save a route, the rest must be bent, so prices rise faster.
constexpr double kSavingAbsencePrice = 0.15;
/// The share of the routes that have excess at first, and the progress at which none has. Driving
/// excess out stirs the routes as heat does, so the cool part of the search goes without.
constexpr double kExcessShare = 0.2;
constexpr double kExcessEnd = 0.6;
/// With fewer iterations per stop than this, there is no time to drive excess out again.
constexpr double kFewestForExcess = 100;
/// A call that is stuck with excess was in vain, as is common where the fleet is tight. These
/// factors on the share keep such calls to about one in ten.
constexpr double kFactorAfterStuck = 0.6;
constexpr double kFactorAfterClear = 1.06;
constexpr double kLeastExcessFactor = 0.1;
/// The share of the calls that try to close a route, and the progress from which none does.
constexpr double kDrainChance = 0.5;
constexpr double kDrainEnd = 0.7;

enum class Pricing { ahead, on, over };

class AnnealingLoop {
 public:
  AnnealingLoop(Context& context, Solution solution, Goal goal, const Budget& budget)
      : context_(context),
        budget_(budget),
        tracker_(budget),
        cooling_off_(context, budget),
        goal_(std::move(goal)),
        stops_(context.instance.stops_of(solution)),
        plan_(std::make_unique<WorkingPlan>(context.instance, std::move(solution))),
        regions_(context.instance, stops_, context.random.next()),
        speed_(assumed_speed(context.instance) / (context.has_router() ? kRouterSlowness : 1)),
        seconds_(budget.deadline.seconds_left()) {
    if (saves_route()) absences_ = *goal_.absences;
    if (plan_->score().unserved > 0) absences_.resize(context.instance.size());
    if (goal_.fleet.empty()) goal_.fleet = context.instance.idle_vehicles({});
  }

  Solution run(const std::function<void(const PlanSummary&)>& on_round) {
    for (double progress = tracker_.progress(); progress < 1; progress = tracker_.progress()) {
      if (goal_.enough && plan_->best().score.unserved <= *goal_.enough) break;
      const bool fitted =
          plan_->score().unserved == 0 || (!goal_.enough && progress > kFittingShare);
      if (!absences_.empty() && fitted) stop_fitting();
      if (!absences_.empty() && !saves_route()) review_pricing(progress);
      if (goal_.steer && goal_.steer(*plan_, progress)) score_afresh();
      if (!within_time_for_roads(budget_.deadline, [&] { next_round(progress); })) break;
      if (saves_route()) *goal_.absences = absences_;
      if (goal_.cools_off) {
        cool_copy(cooling_off_.for_preview(progress, tracker_.iterations_left()));
      }
      on_round(plan_->best());
      if (std::ssize(stops_) == context_.instance.leads()) {
        context_.offer(plan_->best(), [this] { return plan_->best_solution(stops_); });
      }
    }
    if (goal_.cools_off) cool_copy(cooling_off_.after_interrupt(tracker_.iterations_left()));
    return plan_->best_solution(stops_);
  }

 private:
  [[nodiscard]] int threads() const { return context_.pool.threads(); }
  [[nodiscard]] bool saves_route() const { return goal_.absences != nullptr; }

  /// The copy may become the best plan. The annealing goes on from where it was.
  void cool_copy(const std::optional<Budget>& budget) {
    if (!budget) return;
    Solution present = plan_->solution();
    const bool serves_fewer = plan_->score().unserved > plan_->best().score.unserved;
    AnnealingLoop cooling(context_, serves_fewer ? plan_->best_solution(stops_) : present,
                          {.vehicles = goal_.vehicles, .fleet = goal_.fleet}, *budget);
    cooling.cool_down(heat_, speed_);
    tracker_.count(cooling.tracker_.iterations(), false);
    plan_->go_to(cooling.plan_->best_solution(stops_));
    plan_->go_to(std::move(present));
  }

  /// In place of `run`: only lowers the cost, from that temperature on. There is no time to seek
  /// room for unserved stops, to drive excess out again or to close a route.
  void cool_down(double heat, double speed) {
    most_heat_ = heat;
    speed_ = speed;
    absences_.clear();
    excess_factor_ = 0;
    drain_chance_ = 0;
    for (double progress = tracker_.progress(); progress < 1; progress = tracker_.progress()) {
      next_round(progress);
    }
  }

  /// Crowding is judged only once, because prices themselves leave more stops out for a while.
  void review_pricing(double progress) {
    if (progress < kPricingStart || pricing_ == Pricing::over) return;
    const std::int64_t unserved = plan_->best().score.unserved;
    if (pricing_ == Pricing::ahead) {
      pricing_ =
          is_crowded(context_.instance, *plan_, goal_.vehicles) ? Pricing::on : Pricing::over;
    } else if (unserved >= least_unserved_) {
      if (progress < last_gain_ + kPricingPatience) return;
      pricing_ = Pricing::over;
      return go_to_best();
    }
    least_unserved_ = unserved;
    last_gain_ = progress;
  }

  void stop_fitting() {
    absences_ = {};
    go_to_best();
  }

  void go_to_best() {
    if (plan_->best().score < plan_->score()) {
      plan_ = std::make_unique<WorkingPlan>(context_.instance, plan_->best_solution(stops_));
    }
  }

  void score_afresh() {
    Solution best = plan_->best_solution(stops_);
    Solution present = plan_->solution();
    plan_ = std::make_unique<WorkingPlan>(context_.instance, std::move(best));
    plan_->go_to(std::move(present));
    if (context_.snapshots != nullptr) context_.snapshots->forget_best();
  }

  /// Of the whole run.
  [[nodiscard]] double total_iterations() const {
    Budget whole = budget_;
    whole.deadline = {};
    return std::min(expected_iterations(whole, 1), seconds_ * speed_ * threads());
  }

  [[nodiscard]] double absence_price() const {
    if (absences_.empty()) return 0;
    if (saves_route()) return kSavingAbsencePrice;
    return pricing_ == Pricing::on ? kAbsencePrice : 0;
  }

  void next_round(double progress) {
    const double per_stop = total_iterations() / static_cast<double>(stops_.size());
    const double breadth = breadth_for(per_stop);
    const RoundSize size = round_size_for(context_, {.stops = static_cast<int>(stops_.size()),
                                                     .routes = plan_->used(),
                                                     .iterations_per_stop = per_stop,
                                                     .has_prices = absence_price() > 0,
                                                     .saves_route = saves_route()});
    const Workload workload = workload_of(size.iterations, size.regions * size.stops);
    regions_.draw(*plan_, size.regions * workload.regions, size.stops, saves_route());
    Cooling cooling = cooler_than(cooling_for(per_stop, context_.instance), most_heat_);
    cooling.from = progress;
    cooling.to = std::min(1.0, progress + workload.iterations * threads() / total_iterations());
    heat_ = cooling.at(1);

    const RoundSettings settings{.budget = round_budget(workload),
                                 .cooling = cooling,
                                 .breadth = breadth,
                                 .excess_share = excess_share(progress, per_stop),
                                 .drain_chance = may_drain(progress) ? drain_chance_ : 0,
                                 .absence_price = absence_price(),
                                 .idle_vehicles = goal_.vehicles - plan_->used(),
                                 .fleet = goal_.fleet,
                                 .absences = absences_,
                                 .calls_per_thread = workload.regions};
    const Score best_before = plan_->best().score;
    const Clock::time_point start = Clock::now();
    const auto [iterations, stuck] = run_round(context_, settings, regions_, *plan_);
    excess_factor_ =
        std::min(1.0, excess_factor_ * std::lerp(kFactorAfterClear, kFactorAfterStuck, stuck));
    if (budget_.deadline.timed() && !context_.has_router())
      measure_speed(iterations, seconds_since(start));
    tracker_.count(iterations, plan_->best().score < best_before);
    context_.iterations += iterations;
  }

  /// None while stops are unserved: excess would make room for them that is not there.
  [[nodiscard]] double excess_share(double progress, double per_stop) const {
    if (plan_->score().unserved > 0 || per_stop < kFewestForExcess ||
        excess_factor_ < kLeastExcessFactor) {
      return 0;
    }
    return kExcessShare * excess_factor_ * std::max(0.0, 1 - progress / kExcessEnd);
  }

  [[nodiscard]] bool may_drain(double progress) const {
    return context_.instance.has_fixed_costs() && plan_->score().unserved == 0 &&
           progress < kDrainEnd;
  }

  void measure_speed(std::int64_t iterations, double seconds) {
    speed_ = updated_speed(speed_,
                           static_cast<double>(iterations) / threads() / std::max(seconds, 1e-6));
  }

  /// `length` iterations for each thread. Against the clock, all threads end at one moment instead,
  /// so that none waits for another, unless a road service could use up that time. The round's
  /// regions hold about `stops`.
  [[nodiscard]] Workload workload_of(double length, int stops) const {
    constexpr double kShortestSlice = 2e-3;
    Workload workload{.iterations = length};
    if (budget_.deadline.timed() && (context_.delegate != nullptr || !context_.waits_for_roads())) {
      workload.seconds = std::max(length / speed_, kShortestSlice);
    }
    if (context_.delegate == nullptr) return workload;
    const bool counted = std::min(budget_.iterations, budget_.patience) != Budget::kUnlimited;
    Budget whole = budget_;
    whole.deadline = {};
    return context_.delegate->workload(
        context_, workload,
        {.threads = threads(),
         .coverage = stops / static_cast<double>(stops_.size()),
         .iterations = counted ? expected_iterations(whole, 1) / threads() : Deadline::kNever,
         .seconds = seconds_});
  }

  [[nodiscard]] Budget round_budget(const Workload& workload) const {
    const std::int64_t left = tracker_.iterations_left();
    if (workload.seconds) {
      return {.iterations = left, .deadline = budget_.deadline.within(*workload.seconds)};
    }
    return {
        .iterations = std::min(left, static_cast<std::int64_t>(workload.iterations) * threads()),
        .deadline = budget_.deadline};
  }

  Context& context_;
  Budget budget_;
  BudgetTracker tracker_;
  CoolingOff cooling_off_;
  Goal goal_;
  std::vector<int> stops_;
  std::unique_ptr<WorkingPlan> plan_;
  Regions regions_;
  /// See `Subproblem::absences`; empty unless the fleet is being fitted.
  std::vector<std::int64_t> absences_;
  Pricing pricing_ = Pricing::ahead;
  /// The least that was unserved under prices, and the progress at which it was reached.
  std::int64_t least_unserved_ = 0;
  double last_gain_ = 0;
  /// Iterations per second of one thread.
  double speed_;
  double seconds_;
  /// The temperature at the end of the last round, and the most that any round may have.
  double heat_ = kNoLimit;
  double most_heat_ = kNoLimit;
  double excess_factor_ = 1;
  double drain_chance_ = kDrainChance;
};

}  // namespace

Solution anneal_in_rounds(Context& context, Solution solution, const Goal& goal,
                          const Budget& budget,
                          const std::function<void(const PlanSummary&)>& on_round) {
  // Indexing the stops cannot be interrupted.
  constexpr double kSetUpPerStop = 1e-6;
  const double set_up = kSetUpPerStop * context.instance.size();
  // An earlier stage of the search may have left a plan to cool off.
  const bool cools_off = goal.cools_off && context.iterations > 0 &&
                         CoolingOff(context, budget).after_interrupt(budget.iterations);
  const bool has_time = budget.deadline.seconds_left() > set_up || cools_off;
  if (!has_time || budget.iterations <= 0 ||
      (solution.routes.empty() && (solution.unserved.empty() || goal.vehicles == 0))) {
    return solution;
  }
  return AnnealingLoop(context, std::move(solution), goal, budget).run(on_round);
}

}  // namespace parcelate
