#include "solve/rounds.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "decompose/regions.hpp"
#include "model/excerpt.hpp"
#include "model/pace.hpp"
#include "route/router.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Below this share of its usual size, halving a region loses more than a second thread wins.
constexpr double kSmallestShare = 0.6;
/// Rounds are as long as lets each stop be in this many of them, within the bounds below, which
/// are iterations per stop: set-up must not dominate, and borders must keep moving.
constexpr double kVisits = 40;
constexpr double kShortestRound = 18;
constexpr double kLongestRound = 60;
/// The share of the budget in which serving everyone may cost anything.
constexpr double kFittingShare = 0.7;

/// One router call of a round.
struct Task {
  const Region* region = nullptr;
  int vehicles = 0;
  std::uint64_t seed = 0;
  Budget budget;

  std::vector<int> stops;
  Score before;
  Score best;
  Score last;
  /// In the problem's own stops.
  Routing routing;
};

class Rounds {
 public:
  Rounds(Context& context, Draft draft, int vehicles, const Budget& budget)
      : context_(context),
        budget_(budget),
        pace_(budget),
        vehicles_(vehicles),
        stops_(stops_of(draft)),
        plan_(std::in_place, context.problem, std::move(draft)),
        regions_(context.problem, stops_, context.random.next()),
        speed_(kAssumedIterationsPerSecond),
        seconds_(budget.deadline.seconds_left()) {
    if (!plan_->unserved().empty()) absences_.resize(context.problem.size());
  }

  Draft run(const std::function<void(Score, int)>& on_round) {
    for (double progress = pace_.progress(); progress < 1; progress = pace_.progress()) {
      if (!absences_.empty() && (plan_->unserved().empty() || progress > kFittingShare)) {
        stop_fitting();
      }
      play_round(progress);
      on_round(plan_->best_score(), plan_->best_used());
    }
    return best_draft();
  }

 private:
  static std::vector<int> stops_of(const Draft& draft) {
    std::vector<int> stops = draft.unserved;
    for (const Route& route : draft.routes) stops.insert(stops.end(), route.begin(), route.end());
    return stops;
  }

  [[nodiscard]] int threads() const { return context_.pool.threads(); }
  [[nodiscard]] Draft best_draft() const { return draft_of(plan_->best_routes(), stops_); }

  void stop_fitting() {
    absences_ = {};
    if (plan_->best_score() < plan_->score()) {
      Draft best = best_draft();
      plan_.emplace(context_.problem, std::move(best));
    }
  }

  /// Enough regions for every thread if the problem allows, and all of it if that is not much more.
  [[nodiscard]] std::pair<int, int> region_count_and_size(double breadth) const {
    const auto stops = static_cast<int>(stops_.size());
    const int wanted =
        std::min(context_.options.method.cluster_size.value_or(region_size_for(breadth)),
                 Subproblem::kMaxSize / 2);
    const int count = std::clamp(static_cast<int>(stops / (kSmallestShare * wanted)), 1, threads());
    const int share = (stops + count - 1) / count;
    return {count, 2 * share <= 3 * wanted ? share : wanted};
  }

  /// Of the whole run.
  [[nodiscard]] double total_iterations() const {
    Budget whole = budget_;
    whole.deadline = {};
    return std::min(expected_iterations(whole, 1), seconds_ * speed_ * threads());
  }

  void play_round(double progress) {
    const double per_stop = total_iterations() / static_cast<double>(stops_.size());
    const double breadth = breadth_for(per_stop);
    const auto [count, size] = region_count_and_size(breadth);
    const std::vector<Region> regions = regions_.draw(*plan_, count, size);
    const double length = size * std::clamp(per_stop / kVisits, kShortestRound, kLongestRound);
    Cooling cooling = cooling_for(per_stop, context_.problem.has_windows());
    cooling.from = progress;
    cooling.to = std::min(1.0, progress + length * threads() / total_iterations());

    std::vector<Task> tasks = plan_tasks(regions, length);
    const Clock::time_point start = Clock::now();
    context_.pool.run(threads(), [&](int index) { route(tasks[index], cooling, breadth); });
    std::int64_t iterations = 0;
    for (const Task& task : tasks) iterations += task.routing.iterations;
    if (budget_.deadline.timed()) measure_speed(iterations, seconds_since(start));

    const Score best_before = plan_->best_score();
    merge(tasks, regions.size());
    pace_.count(iterations, plan_->best_score() < best_before);
    context_.iterations += iterations;
  }

  void measure_speed(std::int64_t iterations, double seconds) {
    constexpr double kMemory = 0.9;
    const double speed = static_cast<double>(iterations) / threads() / std::max(seconds, 1e-6);
    speed_ = kMemory * speed_ + (1 - kMemory) * speed;
  }

  /// One task for each thread. Threads beyond the regions route one of them a second time, with
  /// another seed. Against the clock, all tasks end at one moment, so that no thread waits.
  std::vector<Task> plan_tasks(const std::vector<Region>& regions, double length) {
    const std::vector<int> vehicles = share_vehicles(regions);
    const Deadline deadline = budget_.deadline.timed()
                                  ? budget_.deadline.within(std::max(length / speed_, 2e-3))
                                  : budget_.deadline;
    std::int64_t left = pace_.iterations_left();
    if (!deadline.timed()) left = std::min(left, static_cast<std::int64_t>(length) * threads());
    std::vector<Task> tasks(threads());
    for (int index = 0; index < threads(); ++index) {
      const std::size_t region = index % regions.size();
      const std::int64_t iterations = left / threads() + (index < left % threads() ? 1 : 0);
      tasks[index] = {.region = &regions[region],
                      .vehicles = vehicles[region],
                      .seed = context_.random.next(),
                      .budget = {.iterations = iterations, .deadline = deadline}};
    }
    return tasks;
  }

  /// Idle vehicles go first to the regions with unserved stops.
  [[nodiscard]] std::vector<int> share_vehicles(const std::vector<Region>& regions) const {
    std::vector<int> vehicles;
    int idle = vehicles_ - plan_->used();
    for (const Region& region : regions) {
      const int lent = std::min(idle, static_cast<int>(region.unserved.size()));
      vehicles.push_back(static_cast<int>(region.slots.size()) + lent);
      idle -= lent;
    }
    const auto count = static_cast<int>(regions.size());
    for (int index = 0; index < count; ++index) {
      vehicles[index] += idle / count + (index < idle % count ? 1 : 0);
    }
    return vehicles;
  }

  /// Runs on any thread, and changes nothing but the task.
  void route(Task& task, Cooling cooling, double breadth) const {
    if (task.budget.iterations == 0 || budget_.deadline.passed()) return;
    const Region& region = *task.region;
    std::vector<const Route*> routes;
    for (const int slot : region.slots) routes.push_back(&plan_->route(slot));
    Excerpt excerpt(context_.problem, routes, region.unserved,
                    region.cut ? regions_.in_focus() : std::span<const char>());
    Subproblem& subproblem = excerpt.subproblem;
    subproblem.vehicles = task.vehicles;
    subproblem.budget = task.budget;
    subproblem.cooling = cooling;
    subproblem.breadth = breadth;
    subproblem.seed = task.seed;
    if (!absences_.empty()) {
      task.stops.assign(excerpt.stops().begin(), excerpt.stops().end());
      for (const int stop : task.stops) subproblem.absences.push_back(absences_[stop]);
    }
    task.routing = route_by_annealing(subproblem);
    task.before = excerpt.score(subproblem.routes);
    task.best = excerpt.score(task.routing.best);
    task.last = excerpt.score(task.routing.last);
    task.routing.best = excerpt.expand(task.routing.best);
    task.routing.last = excerpt.expand(task.routing.last);
  }

  /// Of the tasks that routed a region, the one that is least by `score`.
  static Task* winner(std::vector<Task>& tasks, std::size_t region, std::size_t regions,
                      Score Task::*score) {
    Task* least = nullptr;
    for (std::size_t index = region; index < tasks.size(); index += regions) {
      Task& task = tasks[index];
      if (task.routing.iterations == 0) continue;
      if (least == nullptr || task.*score < least->*score) least = &task;
    }
    return least;
  }

  /// The plan passes through every region's best, where it may set a record, on its way to where
  /// the annealing left off.
  void merge(std::vector<Task>& tasks, std::size_t regions) {
    std::vector<std::vector<int>> slots(regions);
    std::vector<Cost> costs(regions);
    for (std::size_t region = 0; region < regions; ++region) {
      Task* task = winner(tasks, region, regions, &Task::best);
      if (task == nullptr) continue;
      costs[region] = task->best.cost;
      slots[region] = plan_->replace(task->region->slots, std::move(task->routing.best),
                                     task->best.cost - task->before.cost);
    }
    plan_->keep_if_best();
    for (std::size_t region = 0; region < regions; ++region) {
      Task* task = winner(tasks, region, regions, &Task::last);
      if (task == nullptr) continue;
      plan_->replace(slots[region], std::move(task->routing.last), task->last.cost - costs[region]);
      for (std::size_t stop = 0; stop < task->stops.size(); ++stop) {
        absences_[task->stops[stop]] = task->routing.absences[stop];
      }
      regions_.reward(*task->region, static_cast<double>(task->before.cost - task->best.cost) /
                                         static_cast<double>(task->routing.iterations));
    }
  }

  Context& context_;
  Budget budget_;
  Pace pace_;
  int vehicles_;
  std::vector<int> stops_;
  std::optional<WorkingPlan> plan_;
  Regions regions_;
  /// See `Subproblem::absences`; empty unless the fleet is being fitted.
  std::vector<std::int64_t> absences_;
  /// Iterations per second of one thread.
  double speed_;
  double seconds_;
};

}  // namespace

Draft run_rounds(Context& context, Draft draft, int vehicles, const Budget& budget,
                 const std::function<void(Score, int)>& on_round) {
  // Indexing the stops cannot be interrupted.
  constexpr double kSetUpPerStop = 1e-6;
  const double set_up = kSetUpPerStop * context.problem.size();
  if (budget.deadline.seconds_left() <= set_up || budget.iterations <= 0 ||
      (draft.routes.empty() && (draft.unserved.empty() || vehicles == 0))) {
    return draft;
  }
  return Rounds(context, std::move(draft), vehicles, budget).run(on_round);
}

}  // namespace parcelate
