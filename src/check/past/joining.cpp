// Between the routes and steps of a whole day and those of its rest.
#include <algorithm>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/past/rest_of_day.hpp"
#include "check/timed_plan.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::replan {
namespace {

/// The other kinds come and go as a day is divided and joined.
bool is_work(const Step& step) {
  return step.kind != Step::Kind::start && step.kind != Step::Kind::visit &&
         step.kind != Step::Kind::end;
}

void increase(double& figure, double more) {
  if (more != 0) figure = without_noise(figure + more, figure + more);
}

/// Makes one step of two collections from the same vehicle.
void absorb(Step& collection, const Step& next) {
  collection.collects.push_back(next.collects.front());
  collection.departure = next.departure;
  collection.service =
      without_noise(next.departure - begin_of(collection) - collection.setup, next.departure);
  collection.travel_time = next.travel_time;
  collection.distance = next.distance;
  collection.load = next.load;
}

/// A vehicle that has more to do has not ended, and waits where it is until it is `ready`.
void bridge(const Problem& problem, double ready, std::vector<Step>& past, Step& next) {
  Step& last = past.back();
  const bool is_idle = last.kind == Step::Kind::end || last.kind == Step::Kind::visit;
  const bool goes_on_there =
      next.kind == Step::Kind::reload || (next.kind == Step::Kind::end && last.departure >= ready);
  if (is_idle && last.index < problem.depots && goes_on_there &&
      same_location(problem, last.index, next.index)) {
    next.wait = without_noise(begin_of(next) - last.arrival, next.departure);
    next.arrival = last.arrival;
    if (next.kind == Step::Kind::end) next.state = last.state;
    past.pop_back();
    return;
  }
  if (is_idle) last.kind = Step::Kind::visit;
  if (last.departure >= ready) return;
  if (!is_idle) {
    const auto place = std::find_if_not(past.rbegin(), past.rend(), is_break);
    past.push_back({.kind = Step::Kind::visit,
                    .index = place->index,
                    .arrival = last.departure,
                    .departure = last.departure,
                    .travel_time = last.travel_time,
                    .distance = last.distance,
                    .load = last.load,
                    .state = Step::State::past});
  }
  increase(past.back().wait, ready - past.back().departure);
  past.back().departure = ready;
}

}  // namespace

std::vector<Step> steps_after(std::span<const Step> past, std::span<const Step> whole_day) {
  auto to_pass = std::ranges::count_if(past, is_work);
  std::vector<Step> steps;
  for (const Step& step : whole_day) {
    if (is_work(step) ? to_pass-- <= 0 : step.kind == Step::Kind::end) steps.push_back(step);
  }
  return steps;
}

Route RestOfDay::route_of(int vehicle, const Errands& errands) const {
  if (scope_.halted[vehicle]) return {};
  Route route;
  if (history_.standing(vehicle).has_left()) route = rest_.fleet[vehicle].steps;
  for (const auto& [stop, collects] : errands) {
    if (collects || scope_.supplies[stop] != Supply::riding) continue;
    if (history_.holding(stop).vehicle == vehicle) route.push_back(pickups_.at(stop));
  }
  for (const auto& [stop, collects] : errands) {
    if (collects && scope_.supplies[stop] == Supply::stranded) route.push_back(pickups_.at(stop));
    if (!collects && indices_[stop] != kNotInTheRest) route.push_back(indices_[stop]);
  }
  return route;
}

Errands RestOfDay::errands_of(const Route& route) const {
  Errands errands;
  for (const int index : route) {
    if (!is_marker(rest_, index)) errands.push_back({subjects_[index], is_collection(index)});
  }
  return errands;
}

std::vector<Step> RestOfDay::times_of(int vehicle, const Route& route,
                                      std::span<const Step> whole_day) const {
  const Standing& standing = history_.standing(vehicle);
  if (whole_day.empty()) return {};
  std::vector<Step> steps;
  auto next = route.begin();
  const auto add_at = [&steps](Step::Kind kind, int index, double time) {
    steps.push_back({.kind = kind, .index = index, .arrival = time, .departure = time});
  };
  if (standing.has_left()) {
    add_at(Step::Kind::start, 0, standing.ready);
  } else if (whole_day.front().kind == Step::Kind::start) {
    steps.push_back(whole_day.front());
  }
  for (; next != route.end() && is_marker(rest_, *next); ++next) {
    add_at(Step::Kind::stop, *next, standing.ready);
  }
  for (Step& step : steps_after(standing.steps, whole_day)) {
    if (step.kind == Step::Kind::rest) step.index -= standing.breaks_taken;
    if (is_break(step) || step.kind == Step::Kind::end) {
      steps.push_back(std::move(step));
      continue;
    }
    const bool collects = step.kind == Step::Kind::collect;
    const auto visits = collects ? std::max<std::ptrdiff_t>(1, std::ssize(step.collects)) : 1;
    if (route.end() - next < visits) return {};
    // Times that name other stops than the route are stale.
    if (step.kind == Step::Kind::stop && step.index != subjects_[*next]) return {};
    if (collects) step.kind = Step::Kind::stop;
    step.index = *next++;
    steps.push_back(step);
    for (auto more = visits; more > 1; --more) add_at(Step::Kind::stop, *next++, step.departure);
  }
  return steps;
}

std::vector<Step> RestOfDay::in_the_whole_day(int vehicle, std::span<const Step> steps) const {
  const Standing& standing = history_.standing(vehicle);
  const Step before = standing.has_left() ? standing.steps.back() : Step();
  std::vector<Step> whole;
  for (Step step : steps) {
    if (step.kind == Step::Kind::rest) step.index += standing.breaks_taken;
    if (!is_break(step)) {
      if (is_stand(rest_, step.index) || is_marker(rest_, step.index)) continue;
      if (step.kind == Step::Kind::stop && is_collection(step.index)) {
        step.kind = Step::Kind::collect;
        step.collects = {subjects_[step.index]};
        step.from = history_.holding(step.collects.front()).vehicle;
      }
      step.index = places_[step.index];
    }
    increase(step.travel_time, before.travel_time);
    increase(step.distance, before.distance);
    for (int dimension = 0; dimension < std::ssize(step.load); ++dimension) {
      increase(step.load[dimension], amount_at(ballast_[vehicle], dimension));
    }
    if (step.kind == Step::Kind::collect && !whole.empty() &&
        whole.back().kind == Step::Kind::collect && whole.back().from == step.from) {
      absorb(whole.back(), step);
    } else {
      whole.push_back(std::move(step));
    }
  }
  return whole;
}

std::vector<Step> RestOfDay::joined(int vehicle, std::span<const Step> steps) const {
  const Standing& standing = history_.standing(vehicle);
  std::vector<Step> day = standing.steps;
  std::vector<Step> ahead = in_the_whole_day(vehicle, steps);
  if (!day.empty() && !ahead.empty())
    bridge(history_.problem(), standing.ready, day, ahead.front());
  std::ranges::move(ahead, std::back_inserter(day));
  return day;
}

}  // namespace parcelate::replan
