#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "problem/legs.hpp"
#include "problem/travel.hpp"
#include "support/sound_plan.hpp"

/// A second opinion on the checker. It reads the timetables that drivers get, chooses no time
/// itself and uses nothing of src/check. Of a plan that was made during the day, it judges the
/// steps that are still planned.
namespace parcelate::test {

inline double begins_at(const Step& step) {
  return step.arrival + step.wait;
}

inline bool is_pause(const Step& step) {
  return step.kind == Step::Kind::rest || step.kind == Step::Kind::driving_break;
}

inline bool is_new_stop(const Step& step) {
  return step.kind == Step::Kind::stop && step.state == Step::State::planned;
}

inline bool has_some(std::span<const double> amounts) {
  return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
}

class RouteAudit {
 public:
  RouteAudit(const Problem& problem, int vehicle, std::span<const Step> steps, bool has_past)
      : problem_(problem),
        index_(vehicle),
        vehicle_(problem.fleet.empty() ? plain_vehicle(problem) : problem.fleet[vehicle]),
        steps_(steps),
        has_past_(has_past),
        shipment_of_(shipments_by_stop(problem)),
        slack_(1e-5 + 1e-13 * steps.back().departure),
        cost_(vehicle_.rates.fixed) {}

  /// Returns the route's cost, which is right only if it has no past.
  double run() && {
    if (std::ranges::none_of(steps_, is_new_stop)) return 0;
    drive();
    const Step* place = nullptr;
    for (const Step& step : steps_) {
      if (step.kind == Step::Kind::collect)
        collected_.insert(step.collects.begin(), step.collects.end());
      if (is_new_stop(step)) audit_stop(step, place);
      if (!is_pause(step)) place = &step;
    }
    for (auto first = steps_.begin(); first != steps_.end();) {
      const auto end = std::find_if(first + 1, steps_.end(), [this](const Step& step) {
        return step.kind == Step::Kind::reload ||
               (step.kind == Step::Kind::visit && step.index < problem_.depots);
      });
      audit_trip({first, end});
      first = end;
    }
    for (const auto& [delivery, pickup] : riding_) {
      require(!is_new_stop(*pickup), "delivers all that it is to pick up");
    }
    audit_breaks();
    audit_limits();
    return cost_;
  }

  /// How far the cost can be off for the noise in the times.
  [[nodiscard]] double cost_noise() const {
    return 100 * slack_ * static_cast<double>(steps_.size());
  }

 private:
  void require(bool holds, std::string_view property) const {
    if (!holds) demand_that(false, fmt::format("vehicle {} {}", index_, property));
  }

  [[nodiscard]] bool is_within(double time, std::span<const TimeWindow> windows) const {
    return std::ranges::any_of(windows, [&](TimeWindow window) {
      return time >= window.earliest - slack_ && time <= window.latest + slack_;
    });
  }

  /// From when on the whole leg takes how long.
  [[nodiscard]] std::vector<std::pair<double, double>> paces(int from, int to, double usual) const {
    std::vector<std::pair<double, double>> paces{{-kNoLimit, usual}};
    if (problem_.profiles.empty() || problem_.profiles[vehicle_.profile].periods.empty()) {
      for (const Traffic& it : problem_.traffic) paces.emplace_back(it.start, usual * it.factor);
    } else {
      const Profile& profile = problem_.profiles[vehicle_.profile];
      const auto row = [this](int stop) {
        return details_of(problem_, stop).location.value_or(stop);
      };
      for (const Period& it : profile.periods) {
        const double cell = it.durations[row(from) * profile.locations + row(to)];
        paces.emplace_back(it.start, round_length(cell, problem_.round) / vehicle_.speed_factor);
      }
    }
    paces.emplace_back(kNoLimit, 0);
    return paces;
  }

  /// `steps` run from one place to the next, with the pauses between.
  void drive_leg(std::span<const Step> steps) {
    const Leg leg = leg_of(problem_, vehicle_, steps.front().index, steps.back().index);
    require(std::isfinite(leg.duration), "has a way");
    const auto pace = paces(steps.front().index, steps.back().index, leg.duration);
    double least = 0;
    double most = 0;
    double driven = 0;
    for (std::size_t at = 1; at < steps.size(); ++at) {
      const double from = steps[at - 1].departure;
      const double until = steps[at].arrival;
      driven += until - from;
      for (std::size_t period = 0; period + 1 < pace.size(); ++period) {
        const double span =
            std::min(until, pace[period + 1].first) - std::max(from, pace[period].first);
        if (span < -slack_) continue;
        most += (span + 2 * slack_) / pace[period].second;
        if (span > slack_) least += (span - slack_) / pace[period].second;
      }
    }
    // A vehicle may have been on its way to a depot before it was known to reload there.
    const bool may_be_a_fact = has_past_ && steps.back().kind == Step::Kind::reload &&
                               steps.front().state == Step::State::past;
    require(most >= 1 || may_be_a_fact, "takes the time that each leg needs");
    require(least <= 1 || has_past_, "drives no longer than each leg needs");
    distance_ += leg.distance;
    const bool has_costs =
        !problem_.profiles.empty() && !problem_.profiles[vehicle_.profile].costs.empty();
    cost_ += has_costs ? leg.cost
                       : vehicle_.rates.per_distance * leg.distance +
                             vehicle_.rates.per_travel_time * driven;
  }

  void drive() {
    const DrivingBreak& rule = vehicle_.driving_break;
    double unbroken = rule.driven;
    const Step* place = nullptr;
    for (const Step& step : steps_) {
      const bool is_new = step.state == Step::State::planned;
      const Step& before = &step == steps_.data() ? step : (&step)[-1];
      // A delay in the past need not have been driving.
      const double piece = is_new && &before != &step ? step.arrival - before.departure
                                                      : step.travel_time - before.travel_time;
      require(piece >= -slack_ && step.wait >= -slack_, "goes forward in time");
      driving_ += piece;
      unbroken += piece;
      require(!is_new || piece <= slack_ || unbroken <= rule.after + slack_,
              "rests from driving in time");
      if (is_pause(step)) {
        if (step.departure - begins_at(step) >= rule.duration - slack_) unbroken = 0;
        continue;
      }
      if (place != nullptr && is_new) drive_leg({place, &step + 1});
      place = &step;
    }
  }

  void audit_stop(const Step& step, const Step* before) {
    const int stop = step.index;
    const StopDetails& details = details_of(problem_, stop);
    const auto lists = [](const auto& list, const auto& item) {
      return std::ranges::count(list, item) > 0;
    };
    require(is_within(begins_at(step), windows_of(problem_, stop)), "keeps each window");
    for (const std::string& skill : details.skills) {
      require(lists(vehicle_.skills, skill), "has each skill");
    }
    require(details.unplaced.empty(), "goes to no unknown place");
    require(!vehicle_.allowed_stops || lists(*vehicle_.allowed_stops, stop), "is allowed there");
    require(!details.only_vehicles || lists(*details.only_vehicles, index_), "is wanted there");
    const bool stays = before != nullptr && same_location(problem_, before->index, stop);
    const double work =
        (stays ? 0 : setup_of(problem_, stop, vehicle_)) + service_of(problem_, stop, vehicle_);
    require(step.departure - begins_at(step) >= work - slack_, "stays for setup and service");
    cost_ += vehicle_.rates.per_service_time * work;
    cost_ += details.per_late_time * std::max(0.0, begins_at(step) - details.due);
    if (details.preferred_vehicle.value_or(index_) != index_) cost_ += details.other_vehicle_cost;
  }

  /// A trip begins with the first step, with a reload, or where the vehicle has come back to a
  /// depot.
  void audit_trip(std::span<const Step> trip) {
    const Step& head = trip.front();
    if (head.kind == Step::Kind::reload && head.state == Step::State::planned) {
      require(may_reload_at(problem_, vehicle_, head.index), "reloads where it may");
      require(is_within(begins_at(head), {&problem_.stops[head.index].window, 1}),
              "reloads while the depot is open");
      require(head.departure - begins_at(head) >= vehicle_.reload_time - slack_,
              "takes the time to reload");
    }
    std::set<std::string> goods;
    for (const auto& [delivery, since] : riding_)
      goods.insert(details_of(problem_, delivery).goods);
    bool has_delivered = false;
    bool has_picked_up = false;
    if (!has_past_) audit_loads(trip);
    for (const Step& step : trip) {
      if (step.kind != Step::Kind::stop) continue;
      const StopDetails& details = details_of(problem_, step.index);
      const bool is_loaded = !collected_.contains(step.index);
      const bool delivers = is_loaded && has_some(demand_of(problem_, step.index));
      has_delivered = has_delivered || delivers;
      if (is_new_stop(step)) {
        if (is_loaded) audit_loading(head, details);
        require(!is_incompatible(details.goods, goods), "keeps incompatible goods apart");
        require(!vehicle_.deliveries_first || !delivers || !has_picked_up, "delivers first");
        require(!vehicle_.needs_delivery || !has_some(details.pickup) || has_delivered || has_past_,
                "delivers before it picks up");
      }
      has_picked_up = has_picked_up || (is_new_stop(step) && has_some(details.pickup));
      goods.insert(details.goods);
      if (shipment_of_[step.index] != kNoPartner && is_loaded) ride(step);
    }
  }

  void audit_loading(const Step& head, const StopDetails& details) const {
    if (head.state != Step::State::planned) return;
    const bool reloads = head.kind == Step::Kind::reload;
    require((reloads ? begins_at(head) : head.arrival) >= details.release - slack_,
            "waits for each release");
    if (!details.depot) return;
    require((reloads || head.kind == Step::Kind::start) &&
                same_location(problem_, head.index, *details.depot),
            "loads goods where they lie");
  }

  [[nodiscard]] bool is_incompatible(const std::string& one,
                                     const std::set<std::string>& others) const {
    return std::ranges::any_of(problem_.incompatible_goods, [&](const auto& pair) {
      return (pair.first == one && others.contains(pair.second)) ||
             (pair.second == one && others.contains(pair.first));
    });
  }

  void ride(const Step& step) {
    const Shipment& shipment = problem_.shipments[shipment_of_[step.index]];
    if (step.index == shipment.pickup) {
      riding_[shipment.delivery] = &step;
      return;
    }
    const auto pickup = riding_.extract(step.index);
    require(!pickup.empty() || !is_new_stop(step), "picks a shipment up before it delivers it");
    if (pickup.empty() || !is_new_stop(step)) return;
    require(begins_at(step) - pickup.mapped()->departure <= shipment.max_ride_time + slack_,
            "keeps each ride short enough");
  }

  [[nodiscard]] double load_change(int stop, int dimension) const {
    if (shipment_of_[stop] == kNoPartner) {
      return amount_at(details_of(problem_, stop).pickup, dimension) -
             amount_at(demand_of(problem_, stop), dimension);
    }
    const Shipment& shipment = problem_.shipments[shipment_of_[stop]];
    return (stop == shipment.pickup ? 1 : -1) * amount_at(shipment.amount, dimension);
  }

  [[nodiscard]] double first_load(std::span<const Step> trip, int dimension) const {
    double load = 0;
    for (const auto& [delivery, since] : riding_) load -= load_change(delivery, dimension);
    for (const Step& step : trip) {
      if (step.kind != Step::Kind::stop) continue;
      load += amount_at(demand_of(problem_, step.index), dimension);
    }
    return load;
  }

  void audit_loads(std::span<const Step> trip) const {
    for (int dimension = 0; dimension < load_dimensions(problem_); ++dimension) {
      double load = first_load(trip, dimension);
      double noise = 1e-6;
      const double capacity = limit_at(vehicle_.capacity, dimension);
      require(load <= capacity * (1 + 1e-14) + noise, "has room for what it loads");
      for (const Step& step : trip) {
        noise += 1e-15 * load;
        if (step.kind == Step::Kind::stop) load += load_change(step.index, dimension);
        require(load <= capacity + noise, "has room for what it picks up");
        if (step.kind != Step::Kind::rest) continue;
        require(load <= limit_at(vehicle_.breaks[step.index].max_load, dimension) + noise,
                "is light enough for its break");
      }
    }
  }

  void audit_breaks() const {
    auto next = steps_.begin();
    for (int index = 0; index < std::ssize(vehicle_.breaks); ++index) {
      const Break& rest = vehicle_.breaks[index];
      const auto taken = std::find_if(next, steps_.end(), [index](const Step& step) {
        return step.kind == Step::Kind::rest && step.index == index;
      });
      if (taken == steps_.end()) {
        require(rest.skip_if_done && steps_.back().departure <= rest.windows.back().latest + slack_,
                "takes its breaks, in order");
        continue;
      }
      next = taken;
      if (taken->state != Step::State::planned) continue;
      require(taken->departure - begins_at(*taken) >= rest.duration - slack_, "rests long enough");
      // During the day, a break whose window has closed is taken at once.
      require(is_within(begins_at(*taken), windows_of(rest)) ||
                  (has_past_ && begins_at(*taken) > windows_of(rest).back().latest),
              "rests within a window");
    }
  }

  void audit_limits() {
    const auto count = [this](Step::Kind kind) {
      return std::ranges::count(steps_, kind, &Step::kind);
    };
    const Step& first = steps_.front();
    const Step& last = steps_.back();
    const double leaves = first.kind == Step::Kind::start ? first.departure : first.arrival;
    const double working_time = last.departure - leaves;
    require(count(Step::Kind::reload) < vehicle_.max_trips, "keeps its limit on trips");
    require(count(Step::Kind::stop) <= vehicle_.max_stops.value_or(std::ssize(steps_)),
            "keeps its limit on stops");
    require(std::max(distance_, last.distance) <= vehicle_.max_distance + slack_,
            "keeps its limit on distance");
    require(driving_ <= vehicle_.max_travel_time + slack_, "keeps its limit on driving");
    require(working_time <= vehicle_.max_working_time + slack_, "keeps its limit on working time");
    require(last.departure <= vehicle_.shift.latest + slack_, "ends within its shift");
    if (vehicle_.end) {
      require(last.kind == Step::Kind::end && same_location(problem_, last.index, *vehicle_.end) &&
                  last.arrival <= problem_.stops[*vehicle_.end].window.latest + slack_,
              "is at its end before that closes");
    }
    if (first.state != Step::State::planned) return;
    require(leaves >= vehicle_.shift.earliest - slack_, "leaves within its shift");
    if (vehicle_.start) {
      require(first.kind == Step::Kind::start && first.index == *vehicle_.start &&
                  is_within(leaves, {&problem_.stops[first.index].window, 1}),
              "leaves its start while that is open");
    }
    cost_ += vehicle_.rates.per_working_time * working_time +
             vehicle_.rates.per_overtime * std::max(0.0, working_time - vehicle_.regular_time);
  }

  const Problem& problem_;
  int index_;
  Vehicle vehicle_;
  std::span<const Step> steps_;
  bool has_past_;
  std::vector<int> shipment_of_;
  double slack_;
  double cost_;
  double distance_ = 0;
  double driving_ = 0;
  /// The step of each pickup, by the delivery that is still to come.
  std::map<int, const Step*> riding_;
  /// The stops whose goods it takes over from another vehicle.
  std::set<int> collected_;
};

/// The route that serves a stop, and its step there.
using Servers = std::map<int, std::pair<int, const Step*>>;

inline void audit_relation(const Relation& relation, const Servers& servers) {
  for (auto one = relation.stops.begin(); one != relation.stops.end(); ++one) {
    for (auto other = one + 1; other != relation.stops.end(); ++other) {
      if (!servers.contains(*one) || !servers.contains(*other)) continue;
      const auto [first_route, first] = servers.at(*one);
      const auto [second_route, second] = servers.at(*other);
      if (!is_new_stop(*first) && !is_new_stop(*second)) continue;
      const bool shared = first_route == second_route;
      const bool holds = relation.kind == Relation::Kind::different_vehicles
                             ? !shared
                             : shared && relation.kind != Relation::Kind::one_of &&
                                   (relation.kind != Relation::Kind::sequence || first < second);
      demand_that(holds, fmt::format("stops {} and {} keep their relation", *one, *other));
    }
  }
}

/// A group of alternatives is missed once, and has a prize only if all of them do.
inline double missed_prizes(const Problem& problem, const Servers& servers) {
  std::vector<std::vector<int>> groups(problem.stops.size());
  for (int stop = problem.depots; stop < std::ssize(problem.stops); ++stop) groups[stop] = {stop};
  for (const Relation& relation : problem.relations) {
    if (relation.kind != Relation::Kind::one_of) continue;
    for (const int stop : relation.stops) groups[stop].clear();
    groups.push_back(relation.stops);
  }
  double sum = 0;
  for (const std::vector<int>& group : groups) {
    double largest = 0;
    bool is_owed = true;
    for (const int stop : group) {
      const double prize = details_of(problem, stop).prize;
      largest = std::max(largest, prize);
      is_owed = is_owed && prize > 0 && !servers.contains(stop);
    }
    if (is_owed) sum += largest;
  }
  return sum;
}

inline void audit_locks(const Problem& problem, const Plan& plan) {
  const std::map<int, Route> routes = routes_by_vehicle(problem, plan);
  for (int index = 0; index < std::ssize(problem.fleet); ++index) {
    const Vehicle& vehicle = problem.fleet[index];
    for (int at = 0; at < vehicle.locked; ++at) {
      demand_that(routes.contains(index) && at < std::ssize(routes.at(index)),
                  "locked steps are made");
      const int made = routes.at(index)[at];
      const int locked = vehicle.steps[at];
      demand_that(made == locked || (std::max(made, locked) < problem.depots &&
                                     same_location(problem, made, locked)),
                  "locked steps come first");
    }
  }
}

/// Throws `std::logic_error` at the first rule that the timetables break, or if the plan's cost is
/// not theirs.
inline void audit(const Problem& problem, const Plan& plan, std::span<const Timetable> timetables) {
  const bool has_past = plan.past.has_value();
  Servers servers;
  double cost = 0;
  double noise = 1e-6;
  int used = 0;
  for (int route = 0; route < std::ssize(timetables); ++route) {
    const std::vector<Step>& steps = timetables[route].steps;
    if (steps.empty()) continue;
    ++used;
    for (const Step& step : steps) {
      if (step.kind != Step::Kind::stop) continue;
      demand_that(servers.try_emplace(step.index, route, &step).second, "no stop is served twice");
    }
    RouteAudit one(problem, vehicle_of(plan, route), steps, has_past);
    noise += one.cost_noise();
    cost += std::move(one).run();
  }
  demand_that(used <= problem.vehicles.value_or(used), "the vehicles suffice");
  for (const Relation& relation : problem.relations) audit_relation(relation, servers);
  if (has_past) return;
  audit_locks(problem, plan);
  cost += missed_prizes(problem, servers);
  demand_that(std::abs(cost - plan.cost.value()) <= noise + 1e-12 * cost,
              fmt::format("the plan's cost of {} is its timetables' {}", *plan.cost, cost));
}

}  // namespace parcelate::test
