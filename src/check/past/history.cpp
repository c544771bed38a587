#include "check/past/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/timed_plan.hpp"
#include "check/times/schedule.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/range.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/route_vehicles.hpp"

namespace parcelate::replan {
namespace {

bool has_sound_subject(const Problem& problem, const Vehicle& vehicle, const Step& step) {
  const auto is_known = [&](int stop) { return is_stop(problem, stop); };
  if (!std::ranges::all_of(step.collects, is_known)) return false;
  if (step.kind == Step::Kind::driving_break) return true;
  if (step.index < 0) return false;
  if (step.kind == Step::Kind::rest) return step.index < std::ssize(vehicle.breaks);
  if (step.kind == Step::Kind::reload) return step.index < problem.depots;
  return step.kind == Step::Kind::stop ? is_known(step.index)
                                       : step.index < std::ssize(problem.stops);
}

void require_sound_steps(const History& history, const VehiclePast& past) {
  const auto refuse = [&](std::string_view fault) {
    throw InputError(fmt::format("the past of vehicle {} {}",
                                 vehicle_id(history.problem(), past.vehicle), fault));
  };
  if (!past.steps.empty() && past.steps.front().kind != Step::Kind::start) {
    refuse("does not begin with a start");
  }
  for (const Step& step : past.steps) {
    if (!has_sound_subject(history.problem(), history.vehicle(past.vehicle), step) ||
        step.from < 0 || step.from >= history.vehicles()) {
      refuse("names a stop, a break or a vehicle that the problem lacks");
    }
    for (const double time : {step.arrival, step.wait, step.departure}) {
      if (!allowed::kAmount.contains(time)) refuse("has a time that is out of range");
    }
  }
}

void require_served_once(const Problem& problem, const Past& past) {
  std::set<int> served;
  for (const VehiclePast& each : past.vehicles) {
    for (const Step& step : each.steps) {
      if (step.kind != Step::Kind::stop || !is_stop(problem, step.index)) continue;
      if (served.insert(step.index).second) continue;
      throw InputError(fmt::format("the past serves stop {} twice", stop_id(problem, step.index)));
    }
  }
}

int vehicles_named(const Problem& problem, const Past& past, int at_least) {
  const auto most = static_cast<int>(problem.fleet.empty() ? kMaxFleet : problem.fleet.size());
  std::set<int> named;
  for (const VehiclePast& each : past.vehicles) {
    if (each.vehicle < 0 || each.vehicle >= most || !named.insert(each.vehicle).second) {
      throw InputError("the past names a vehicle twice, or one that the fleet lacks");
    }
    at_least = std::max(at_least, each.vehicle + 1);
  }
  return problem.fleet.empty() ? at_least : most;
}

}  // namespace

/// Follows one vehicle through its past.
class History::Tally {
 public:
  Tally(History& history, const VehiclePast& past)
      : history_(history),
        problem_(history.problem_),
        index_(past.vehicle),
        vehicle_(history.vehicle(past.vehicle)),
        it_(history.standings_[past.vehicle]),
        load_(history.cargo_.dimensions()),
        cost_(vehicle_.rates.fixed) {
    it_.steps = past.steps;
    it_.out_of_service = past.out_of_service;
    it_.picked_up.resize(load_.size());
    it_.driven_since_rest = vehicle_.driving_break.driven;
  }

  void run() && {
    if (!it_.has_left()) return;
    it_.place = it_.steps.front().index;
    for (std::size_t at = 0, last_place = 0; at < it_.steps.size(); ++at) {
      if (is_break(it_.steps[at]) && at + 1 < it_.steps.size()) continue;
      drive(std::span(it_.steps).subspan(last_place, at - last_place + 1));
      for (std::size_t next = at == 0 ? 0 : last_place + 1; next <= at; ++next) take(next);
      last_place = at;
    }
    finish();
  }

 private:
  /// Shares a leg out among the breaks on it. The steps run from one place to the next.
  void drive(std::span<Step> steps) {
    if (steps.size() == 1) steps.front().travel_time = steps.front().distance = 0;
    const auto gap_before = [&](std::size_t at) {
      return std::max(0.0, steps[at].arrival - steps[at - 1].departure);
    };
    double gaps = 0;
    for (std::size_t at = 1; at < steps.size(); ++at) gaps += gap_before(at);
    const Leg leg = is_break(steps.back()) ? Leg() : leg_to(steps.back().index, gaps);
    cost_.add(leg.cost);
    double so_far = 0;
    for (std::size_t at = 1; at < steps.size(); ++at) {
      so_far += gap_before(at);
      const double share = at + 1 == steps.size() ? 1 : gaps > 0 ? so_far / gaps : 0;
      steps[at].travel_time = sum_of(steps.front().travel_time, share * leg.duration);
      steps[at].distance = sum_of(steps.front().distance, share * leg.distance);
    }
  }

  /// In traffic, only the clock tells how long the leg took.
  [[nodiscard]] Leg leg_to(int place, double time_taken) const {
    if (place == it_.place) return {};
    Leg leg = leg_of(problem_, vehicle_, it_.place, place);
    if (std::isinf(leg.duration)) return {};
    if (!meets_traffic(problem_, vehicle_)) return leg;
    if (problem_.profiles.empty() || problem_.profiles[vehicle_.profile].costs.empty()) {
      leg.cost += vehicle_.rates.per_travel_time * (time_taken - leg.duration);
    }
    leg.duration = time_taken;
    return leg;
  }

  static double sum_of(double one, double other) { return without_noise(one + other, one + other); }

  void take(std::size_t at) {
    Step& step = it_.steps[at];
    if (at > 0) it_.driven_since_rest += step.travel_time - it_.steps[at - 1].travel_time;
    step.state = step.departure <= history_.past_.now ? Step::State::past : Step::State::under_way;
    step.setup = step.lateness = 0;
    step.service = std::max(0.0, without_noise(step.departure - begin_of(step), step.departure));
    if (is_break(step)) {
      rest(step);
    } else {
      handle_goods(step);
      if (step.kind == Step::Kind::stop) serve(step);
      it_.place = step.index;
      has_been_somewhere_ = at > 0 || vehicle_.start;
    }
    step.load.clear();
    for (const DecimalSum& amount : load_) step.load.push_back(shown(amount));
    // Like any route's, the end shows what the vehicle brings home.
    if (step.kind == Step::Kind::end && !it_.out_of_service) unload(step);
  }

  [[nodiscard]] double shown(const DecimalSum& amount) const {
    return std::max(0.0, without_noise(amount.raw(), heaviest_));
  }

  void rest(const Step& step) {
    const bool is_listed = step.kind == Step::Kind::rest;
    for (; is_listed && it_.breaks_taken <= step.index; ++it_.breaks_taken) {
      const Break& rest = vehicle_.breaks[it_.breaks_taken];
      if (it_.breaks_taken == step.index || !rest.skip_if_done) continue;
      it_.must_end_by = std::min(it_.must_end_by, windows_of(rest).back().latest);
    }
    const double needed = vehicle_.driving_break.duration;
    if (is_listed && vehicle_.breaks[step.index].duration < needed) return;
    // Actual times may leave too little room for the break. A file may have rounded its length
    // down.
    constexpr double kShortestCut = 0.01;
    if (step.service + kShortestCut < std::floor(needed)) return;
    it_.driven_since_rest = 0;
  }

  void handle_goods(const Step& step) {
    const bool collects = step.kind == Step::Kind::collect;
    if (step.kind == Step::Kind::reload) ++it_.trips;
    if (step.kind == Step::Kind::reload || step.kind == Step::Kind::visit) unload(step);
    if (collects) {
      it_.stops += static_cast<int>(step.collects.size());
      cost_.add(vehicle_.rates.per_service_time * step.service);
    }
    for (const int stop : step.collects) load(stop, collects, step.departure);
  }

  void serve(Step& step) {
    const int stop = step.index;
    const StopDetails& details = details_of(problem_, stop);
    const double setup = checker::setup_after(
        problem_, has_been_somewhere_ ? std::optional(it_.place) : std::nullopt, stop, vehicle_);
    step.setup = std::min(setup, step.service);
    step.service = without_noise(step.service - step.setup, step.service);
    cost_.add(vehicle_.rates.per_service_time * (setup + service_of(problem_, stop, vehicle_)));
    if (details.preferred_vehicle.value_or(index_) != index_) cost_.add(details.other_vehicle_cost);
    if (checker::exceeds(begin_of(step), details.due, 1)) {
      step.lateness = without_noise(begin_of(step) - details.due, begin_of(step));
      it_.lateness = sum_of(it_.lateness, step.lateness);
      cost_.add(step.lateness * details.per_late_time);
    }
    ++it_.stops;
    it_.goods.insert(details.goods);
    history_.servers_[stop] = index_;
    history_.left_at_[stop] = step.departure;
    if (const auto held = held_.extract(stop); held && held.mapped().is_on_board()) {
      add_to_load(history_.amount_for(stop), -1);
    }
    add_to_load(details.pickup, 1);
    checker::add_amounts(details.pickup, it_.picked_up);
    const Shipment* shipment = history_.cargo_.shipment_at(stop);
    if (shipment != nullptr && shipment->pickup == stop) {
      load(shipment->delivery, true, step.departure);
    }
  }

  void load(int stop, bool rides, double time) {
    if (!held_[stop].is_on_board()) add_to_load(history_.amount_for(stop), 1);
    held_[stop] = {.vehicle = index_, .rides = rides, .since = time};
    it_.goods.insert(details_of(problem_, stop).goods);
  }

  /// At a depot, all leaves the vehicle that does not ride.
  void unload(const Step& step) {
    if (step.index >= problem_.depots) return;
    add_to_load(it_.picked_up, -1);
    std::ranges::fill(it_.picked_up, 0);
    it_.goods.clear();
    for (auto& [stop, holding] : held_) {
      if (holding.rides) it_.goods.insert(details_of(problem_, stop).goods);
      if (holding.rides || holding.returned_to) continue;
      add_to_load(history_.amount_for(stop), -1);
      holding.returned_to = step.index;
      holding.since = step.arrival;
    }
  }

  void add_to_load(std::span<const double> amounts, double sign) {
    for (int dimension = 0; dimension < std::ssize(load_); ++dimension) {
      load_[dimension].add(sign * amount_at(amounts, dimension));
      heaviest_ = std::max(heaviest_, load_[dimension].raw());
    }
  }

  void finish() {
    const Step& last = it_.steps.back();
    const double now = history_.past_.now;
    const bool owes_a_break =
        !std::all_of(vehicle_.breaks.begin() + it_.breaks_taken, vehicle_.breaks.end(),
                     std::mem_fn(&Break::skip_if_done));
    it_.ready = std::max(now, last.departure);
    it_.is_done = last.kind == Step::Kind::end || it_.out_of_service ||
                  (!vehicle_.end && last.departure < now && !owes_a_break);
    it_.cost = cost_.value();
    it_.goods.erase("");
    // Goods that several vehicles have had are with the one that took them last.
    for (const auto& [stop, holding] : held_) {
      Holding& known = history_.holdings_[stop];
      if (known.vehicle == kNoVehicle ||
          std::pair(known.since, known.is_on_board()) <
              std::pair(holding.since, holding.is_on_board()) ||
          (known.since == holding.since && history_.standings_[known.vehicle].out_of_service)) {
        known = holding;
      }
    }
  }

  History& history_;
  const Problem& problem_;
  int index_;
  const Vehicle& vehicle_;
  Standing& it_;
  std::map<int, Holding> held_;
  std::vector<DecimalSum> load_;
  double heaviest_ = 0;
  /// A vehicle without a start has not been, until its first stop.
  bool has_been_somewhere_ = false;
  DecimalSum cost_;
};

Route Standing::route() const {
  Route route;
  for (const Step& step : steps) {
    if (checker::is_visit(step)) route.push_back(step.index);
  }
  return route;
}

History::History(const Problem& problem, Past past, int vehicles)
    : problem_(problem),
      cargo_(problem),
      like_all_(plain_vehicle(problem)),
      past_(std::move(past)),
      standings_(vehicles_named(problem, past_, vehicles)),
      holdings_(problem.stops.size()),
      servers_(problem.stops.size(), kNoVehicle),
      left_at_(problem.stops.size()) {
  require_within("the past's now", past_.now, allowed::kAmount);
  require_served_once(problem, past_);
  for (const VehiclePast& each : past_.vehicles) {
    require_sound_steps(*this, each);
    Tally(*this, each).run();
    has_any_left_ = has_any_left_ || !each.steps.empty();
  }
  for (int stop = 0; stop < std::ssize(servers_); ++stop) {
    if (servers_[stop] != kNoVehicle) holdings_[stop] = {};
  }
}

std::span<const double> History::amount_for(int stop) const {
  const Shipment* shipment = cargo_.shipment_at(stop);
  return shipment != nullptr ? shipment->amount : demand_of(problem_, stop);
}

std::optional<int> History::lost_lock(int vehicle) const {
  if (standings_[vehicle].out_of_service) return std::nullopt;
  const Vehicle& own = this->vehicle(vehicle);
  for (const int stop : std::span(own.steps).first(own.locked)) {
    if (stop < problem_.depots || servers_[stop] == vehicle) continue;
    if (!settled_stops(problem_)[stop]) return stop;
  }
  return std::nullopt;
}

double History::cost_of(int vehicle, bool goes_on) const {
  const Standing& it = standings_[vehicle];
  if (!it.has_left()) return 0;
  const Vehicle& own = this->vehicle(vehicle);
  const double worked = (goes_on ? it.ready : it.steps.back().departure) - it.steps.front().arrival;
  return it.cost + own.rates.per_working_time * worked +
         own.rates.per_overtime * std::max(0.0, worked - own.regular_time);
}

void add_start(std::vector<Step>& steps) {
  if (steps.front().kind == Step::Kind::start) return;
  const double time = steps.front().arrival;
  const int place = std::ranges::find_if_not(steps, is_break)->index;
  steps.insert(steps.begin(),
               {.kind = Step::Kind::start, .index = place, .arrival = time, .departure = time});
}

}  // namespace parcelate::replan
