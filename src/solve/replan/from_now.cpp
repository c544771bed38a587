#include "solve/replan/from_now.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>

#include "base/cores.hpp"
#include "check/past/divided_day.hpp"
#include "check/past/open_day.hpp"
#include "instance/instance.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"
#include "problem/units.hpp"
#include "solve/replan/start.hpp"

namespace parcelate {
namespace {

/// Locked steps begin their vehicle's route, whatever the plan says.
void put_locked_steps_first(const Problem& problem, Plan& plan) {
  const std::vector<int> locked_by = locking_vehicles(problem);
  if (std::ranges::all_of(locked_by, [](int vehicle) { return vehicle < 0; })) return;
  const auto fleet = static_cast<int>(problem.fleet.size());
  const std::vector<int> routes = replan::routes_by_vehicle(problem, plan, fleet);
  Plan mended;
  for (int index = 0; index < fleet; ++index) {
    const Vehicle& vehicle = problem.fleet[index];
    const Route given = routes[index] == kNoRoute ? Route() : plan.routes[routes[index]];
    Route route(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
    std::copy_if(std::ranges::mismatch(given, route).in1, given.end(), std::back_inserter(route),
                 [&](int stop) { return !is_stop(problem, stop) || locked_by[stop] < 0; });
    mended.routes.push_back(std::move(route));
    mended.vehicles.push_back(index);
    const bool has_times = !given.empty() && plan.stated_times.size() == plan.routes.size();
    mended.stated_times.push_back(has_times ? plan.stated_times[routes[index]]
                                            : std::vector<Step>());
  }
  plan = std::move(mended);
}

/// The plan that the vehicles have followed. Its own past counts only if there is a present moment.
Plan plan_in_force(const Problem& problem, const Options& options) {
  if (!options.initial) return replan::plan_of_steps(problem);
  Plan plan = *options.initial;
  if (!problem.now) plan.past.reset();
  for (const std::string& name : plan.unknown) {
    if (!problem.now || !name.starts_with("vehicle ")) continue;
    throw InputError(fmt::format(
        "the initial plan has {}, which the problem lacks; keep it in the fleet and take it out of "
        "service, so that what it has done and loaded stays known",
        name));
  }
  if (!plan.past) put_locked_steps_first(problem, plan);
  return plan;
}

/// The search rounds to the safe side, so may see no way to the end where the checker just does.
void halt_what_the_search_cannot_drive(replan::OpenDay& day) {
  const Problem& rest = day.rest().problem();
  if (!is_stand(rest, rest.depots - 1)) return;
  std::map<int, std::string> tight;
  {
    const Instance instance(rest);
    const Start start = start_of(instance, day.start());
    for (int route = 0; route < start.solution.size(); ++route) {
      const int type = start.solution.types[route];
      const int vehicle = start.vehicles[route];
      if (!day.rest().history().standing(vehicle).has_left() ||
          instance.feasible(type, instance.locks().heads[type]) ||
          instance.feasible(type, start.solution.routes[route])) {
        continue;
      }
      tight[vehicle] = "only just keeps its limits";
    }
  }
  day.halt(tight);
}

class FromNow {
 public:
  FromNow(const Delegation& delegation, const Problem& problem, Options options)
      : delegation_(delegation),
        problem_(problem),
        options_(std::move(options)),
        in_force_(plan_in_force(problem, options_)),
        history_(problem, replan::past_of(problem, in_force_),
                 replan::vehicles_to_plan_with(problem, in_force_)),
        day_(history_, replan::errands_in(history_, in_force_)) {}

  Plan run(const PlanWatcher& on_plan) && {
    if (delegation_.has_router && history_.has_any_left()) {
      throw InputError(
          "only the built-in search can plan for vehicles that have left, as with now");
    }
    if (problem_.now) require_locks();
    const PlanWatcher watch = [&](const Plan& part) {
      Plan so_far = day_.whole(part);
      if (!judge(so_far)) on_plan(so_far);
    };
    for (;;) {
      halt_what_the_search_cannot_drive(day_);
      Plan part = solve_with(delegation_, day_.rest().problem(), options_for_the_rest(),
                             on_plan ? watch : nullptr);
      day_.gather_collections(part);
      Plan plan = day_.whole(part);
      const std::optional<Violation> violation = judge(plan);
      if (!violation) return finished(std::move(plan), part);
      // The search takes goods that it does not deliver to be off the vehicle, which they are not.
      if (!day_.give_up_what_is_left(part)) {
        throw std::logic_error("planning again made a wrong plan: " + violation->message);
      }
    }
  }

 private:
  void require_locks() const {
    for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
      const std::optional<int> stop = history_.lost_lock(vehicle);
      if (!stop) continue;
      throw InputError(fmt::format(
          "vehicle {} is locked to stop {}, but the initial plan, which was made during the day, "
          "does not give it that stop",
          vehicle_id(problem_, vehicle), stop_id(problem_, *stop)));
    }
  }

  [[nodiscard]] Options options_for_the_rest() const {
    // Joining the two parts and checking the whole take about this long for each stop.
    constexpr double kSecondsToJoin = 1e-5;
    Options options = options_;
    options.initial = day_.start();
    if (options.initial->routes.empty()) options.initial.reset();
    if (options.time_limit) {
      const double to_join = wall_seconds_for(kSecondsToJoin * stop_count(problem_));
      options.time_limit = std::max(0.0, *options.time_limit - to_join);
    }
    if (!options_.on_progress) return options;
    options.on_progress = [this, cost = cost_of_the_past()](Progress progress) {
      progress.cost += cost;
      options_.on_progress(progress);
    };
    return options;
  }

  [[nodiscard]] double cost_of_the_past() const {
    double cost = 0;
    for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
      cost += history_.cost_of(vehicle, !history_.standing(vehicle).is_done);
    }
    return cost;
  }

  /// Gives the plan its cost, and returns the first rule that it breaks beside leaving stops out.
  std::optional<Violation> judge(Plan& plan) const {
    const Verdict verdict = check(problem_, plan);
    plan.cost = verdict.cost;
    const auto broken = std::ranges::find_if(verdict.violations, [](const Violation& violation) {
      return violation.kind != Violation::Kind::unserved_stop;
    });
    return broken == verdict.violations.end() ? std::nullopt : std::optional(*broken);
  }

  [[nodiscard]] Plan finished(Plan plan, const Plan& part) const {
    const double more = plan.cost.value_or(0) - part.cost.value_or(0);
    for (Progress& point : plan.trace) point.cost += more;
    for (Phase& phase : plan.phases) {
      if (phase.cost) *phase.cost += more;
    }
    const std::vector<int> former = former_vehicles(problem_, in_force_);
    if (!former.empty()) plan.changed = count_changes(problem_, former, plan);
    if (options_.on_notice) give_notices();
    return plan;
  }

  void give_notices() const {
    if (problem_.now && !history_.has_any_left()) {
      options_.on_notice(fmt::format("no starting plan has a vehicle leave before {}, which is now",
                                     time_text(*problem_.now, units_of(problem_).time)));
    }
    bool has_goods = !problem_.shipments.empty();
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      has_goods = has_goods || needs_loading(problem_, stop);
    }
    if (!has_goods && history_.has_any_left()) {
      options_.on_notice(
          "no stop has a load, so any vehicle may take over any stop; give deliveries a load to "
          "keep them with their vehicles");
    }
    for (const std::string& notice : day_.notices()) options_.on_notice(notice);
  }

  const Delegation& delegation_;
  const Problem& problem_;
  Options options_;
  Plan in_force_;
  replan::History history_;
  replan::OpenDay day_;
};

}  // namespace

Plan solve_from_now(const Delegation& delegation, const Problem& problem, Options options,
                    const PlanWatcher& on_plan) {
  options.started = options.started.value_or(Clock::now());
  return FromNow(delegation, problem, std::move(options)).run(on_plan);
}

}  // namespace parcelate
