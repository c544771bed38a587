#include "solve/round.hpp"

#include <algorithm>

#include "model/excerpt.hpp"
#include "route/router.hpp"

namespace parcelate {
namespace {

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

class Round {
 public:
  Round(Context& context, const RoundSettings& settings, Regions& regions, WorkingPlan& plan)
      : context_(context), settings_(settings), regions_(regions), plan_(plan) {}

  std::int64_t play() {
    std::vector<Task> tasks = plan_tasks(regions_.drawn());
    context_.pool.run(static_cast<int>(tasks.size()), [&](int index) { route(tasks[index]); });
    merge(tasks, regions_.drawn().size());
    std::int64_t iterations = 0;
    for (const Task& task : tasks) iterations += task.routing.iterations;
    return iterations;
  }

 private:
  std::vector<Task> plan_tasks(const std::vector<Region>& regions) {
    const std::vector<int> vehicles = share_vehicles(regions);
    const int threads = context_.pool.threads();
    const std::int64_t total = settings_.budget.iterations;
    std::vector<Task> tasks(threads);
    for (int index = 0; index < threads; ++index) {
      const std::size_t region = index % regions.size();
      const std::int64_t iterations = total / threads + (index < total % threads ? 1 : 0);
      tasks[index] = {.region = &regions[region],
                      .vehicles = vehicles[region],
                      .seed = context_.random.next(),
                      .budget = {.iterations = iterations, .deadline = settings_.budget.deadline}};
    }
    return tasks;
  }

  /// Idle vehicles go first to the regions with unserved stops.
  [[nodiscard]] std::vector<int> share_vehicles(const std::vector<Region>& regions) const {
    std::vector<int> vehicles;
    int idle = settings_.idle_vehicles;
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
  void route(Task& task) const {
    if (task.budget.iterations == 0 || task.budget.deadline.passed()) return;
    const Region& region = *task.region;
    std::vector<const Route*> routes;
    for (const int slot : region.slots) routes.push_back(&plan_.route(slot));
    Excerpt excerpt(context_.problem, routes, region.unserved,
                    region.cut ? regions_.in_focus() : std::span<const char>());
    Subproblem& subproblem = excerpt.subproblem;
    subproblem.vehicles = task.vehicles;
    subproblem.budget = task.budget;
    subproblem.cooling = settings_.cooling;
    subproblem.breadth = settings_.breadth;
    subproblem.seed = task.seed;
    if (!settings_.absences.empty()) {
      task.stops.assign(excerpt.stops().begin(), excerpt.stops().end());
      for (const int stop : task.stops) subproblem.absences.push_back(settings_.absences[stop]);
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
      slots[region] = plan_.replace(task->region->slots, std::move(task->routing.best),
                                    task->best.cost - task->before.cost);
    }
    plan_.keep_if_best();
    for (std::size_t region = 0; region < regions; ++region) {
      Task* task = winner(tasks, region, regions, &Task::last);
      if (task == nullptr) continue;
      plan_.replace(slots[region], std::move(task->routing.last), task->last.cost - costs[region]);
      for (std::size_t stop = 0; stop < task->stops.size(); ++stop) {
        settings_.absences[task->stops[stop]] = task->routing.absences[stop];
      }
      regions_.reward(*task->region, static_cast<double>(task->before.cost - task->best.cost) /
                                         static_cast<double>(task->routing.iterations));
    }
  }

  Context& context_;
  const RoundSettings& settings_;
  Regions& regions_;
  WorkingPlan& plan_;
};

}  // namespace

std::int64_t play_round(Context& context, const RoundSettings& settings, Regions& regions,
                        WorkingPlan& plan) {
  return Round(context, settings, regions, plan).play();
}

}  // namespace parcelate
