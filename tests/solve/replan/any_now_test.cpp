// For any plan and any present moment. The judge here knows only timetables and the rules, and
// nothing of how a day is divided.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "check/timetable.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/legs.hpp"
#include "solve/solve.hpp"
#include "support/random_assignments.hpp"
#include "support/random_day.hpp"
#include "support/sound_plan.hpp"

namespace parcelate::test {
namespace {

constexpr double kNoise = 1e-4;
/// Added before a time is printed, so that noise does not decide how a last 5 is rounded.
constexpr double kOffTies = 3.14159e-5;

using Days = std::map<int, std::vector<Step>>;

Days days_of(const Problem& problem, const Plan& plan) {
  Days days;
  int route = 0;
  for (Timetable& timetable : timetables(problem, plan)) {
    if (!timetable.steps.empty()) days[vehicle_of(plan, route)] = std::move(timetable.steps);
    ++route;
  }
  return days;
}

double begins_at(const Step& step) {
  return step.arrival + step.wait;
}

bool is_pause(const Step& step) {
  return step.kind == Step::Kind::rest || step.kind == Step::Kind::driving_break;
}

/// All but coming to a place and standing there.
bool is_deed(const Step& step) {
  return step.kind != Step::Kind::visit && step.kind != Step::Kind::end;
}

std::string deeds_before(const std::vector<Step>& steps, double now) {
  std::string text;
  for (const Step& step : steps) {
    if (!is_deed(step) || begins_at(step) >= now - kNoise) continue;
    text +=
        fmt::format("{}:{} {:.3f} {:.3f} {:.3f} [{}]\n", static_cast<int>(step.kind), step.index,
                    step.arrival + kOffTies, begins_at(step) + kOffTies, step.departure + kOffTies,
                    step.kind == Step::Kind::collect ? step.collects.size() : 0);
  }
  return text;
}

bool has_goods(const Problem& problem, int stop) {
  return std::ranges::any_of(demand_of(problem, stop), [](double amount) { return amount > 0; });
}

/// Remembers, from one plan of a day to the next, which vehicle has which goods.
class GoodsLedger {
 public:
  explicit GoodsLedger(const Problem& problem)
      : problem_(problem), shipment_of_(shipments_by_stop(problem)) {}

  /// Takes in all that these days do from the last present moment up to `now`.
  void advance(const Days& days, const std::set<int>& broken, double now) {
    std::multimap<double, std::pair<int, const Step*>> events;
    for (const auto& [vehicle, steps] : days) {
      for (const Step& step : steps) {
        const auto add = [&, own = vehicle](double time, const Step* event) {
          if (time >= since_ && time < now) events.emplace(time, std::pair(own, event));
        };
        // A vehicle unloads when it arrives, though it may wait long before it reloads.
        if (step.kind == Step::Kind::reload) add(step.arrival, nullptr);
        add(&step == steps.data() || !is_deed(step) ? step.arrival : begins_at(step), &step);
      }
    }
    for (const auto& [time, event] : events) {
      const auto& [vehicle, step] = event;
      step == nullptr ? unload(vehicle) : take(vehicle, days.at(vehicle), step, broken);
    }
    since_ = now;
  }

  /// In the first dimension.
  [[nodiscard]] double load_of(int vehicle) const {
    double load = picked_up_.contains(vehicle) ? picked_up_.at(vehicle) : 0;
    for (const auto& [stop, holder] : holders_) {
      if (holder == vehicle) load += amount_for(stop);
    }
    return load;
  }

  /// Steps from this time on must keep the capacity.
  double judges_loads_from = kNoLimit;

 private:
  [[nodiscard]] double amount_for(int stop) const {
    const int shipment = shipment_of_[stop];
    return amount_at(
        shipment == kNoPartner ? demand_of(problem_, stop) : problem_.shipments[shipment].amount,
        0);
  }

  void unload(int vehicle) {
    picked_up_[vehicle] = 0;
    std::erase_if(holders_, [&](const auto& entry) {
      return entry.second == vehicle && !riding_.contains(entry.first);
    });
  }

  void load_trip(int vehicle, const Step* first, const Step* end) {
    std::set<int> collected;
    for (const Step* step = first; step != end; ++step) {
      if (step != first && step->kind == Step::Kind::reload) break;
      if (step->kind == Step::Kind::collect)
        collected.insert(step->collects.begin(), step->collects.end());
      if (step->kind != Step::Kind::stop || !has_goods(problem_, step->index)) continue;
      if (collected.contains(step->index) || riding_.contains(step->index)) continue;
      demand_that(holders_.emplace(step->index, vehicle).second,
                  fmt::format("the goods of {} are loaded only while on no vehicle", step->index));
    }
  }

  void take(int vehicle, const std::vector<Step>& steps, const Step* step,
            const std::set<int>& broken) {
    const bool is_at_depot = !is_pause(*step) && step->index < problem_.depots;
    const bool is_wreck = step->kind == Step::Kind::end && broken.contains(vehicle);
    if (is_at_depot && step->kind != Step::Kind::collect && !is_wreck) unload(vehicle);
    if (step == steps.data() || step->kind == Step::Kind::reload) {
      load_trip(vehicle, step, steps.data() + steps.size());
    }
    if (step->kind == Step::Kind::collect) collect(vehicle, *step, broken);
    if (step->kind == Step::Kind::stop) serve(vehicle, step->index);
    if (begins_at(*step) < judges_loads_from) return;
    demand_that(load_of(vehicle) <= limit_at(problem_.fleet[vehicle].capacity, 0) + kNoise,
                fmt::format("vehicle {} has room for all that is on board", vehicle));
  }

  void collect(int vehicle, const Step& step, const std::set<int>& broken) {
    for (const int stop : step.collects) {
      if (shipment_of_[stop] == kNoPartner && !has_goods(problem_, stop)) continue;
      // A vehicle may have got to a depot before it was taken out of service.
      if (step.index < problem_.depots) holders_.emplace(stop, step.from);
      demand_that(
          holders_.contains(stop) && holders_[stop] == step.from && broken.contains(step.from),
          fmt::format("the goods of {} are collected from where they are", stop));
      holders_[stop] = vehicle;
      riding_.insert(stop);
    }
  }

  void serve(int vehicle, int stop) {
    picked_up_[vehicle] += amount_at(details_of(problem_, stop).pickup, 0);
    const int shipment = shipment_of_[stop];
    if (shipment != kNoPartner && problem_.shipments[shipment].pickup == stop) {
      holders_[problem_.shipments[shipment].delivery] = vehicle;
      riding_.insert(problem_.shipments[shipment].delivery);
    } else if (shipment != kNoPartner || has_goods(problem_, stop)) {
      const auto held = holders_.extract(stop);
      demand_that(held && held.mapped() == vehicle,
                  fmt::format("vehicle {} has the goods that it delivers to {}", vehicle, stop));
    }
  }

  const Problem& problem_;
  std::vector<int> shipment_of_;
  double since_ = 0;
  std::map<int, int> holders_;
  std::set<int> riding_;
  std::map<int, double> picked_up_;
};

/// What is new keeps its windows, and takes as long to reach as its leg does.
void require_drivable_future(const Problem& problem, int index, const std::vector<Step>& steps,
                             double now) {
  const Vehicle& vehicle = problem.fleet[index];
  const Step* place = nullptr;
  double driven = 0;
  bool has_new_stop = false;
  for (const Step& step : steps) {
    if (&step != steps.data()) driven += step.arrival - (&step)[-1].departure;
    if (step.state == Step::State::planned && is_deed(step)) {
      demand_that(begins_at(step) >= now - kNoise, "nothing is planned before now");
    }
    if (is_pause(step)) continue;
    if (step.state == Step::State::planned && place != nullptr && place->index != step.index) {
      demand_that(
          place->departure >= now - kNoise || step.kind == Step::Kind::reload || is_pause(place[1]),
          "no vehicle sets off for something new before now");
      const double leg = leg_of(problem, vehicle, place->index, step.index).duration;
      demand_that(uses_traffic(problem) || std::isinf(leg) || driven >= leg - kNoise,
                  "each leg takes its time");
    }
    if (step.state == Step::State::planned && step.kind == Step::Kind::stop) {
      has_new_stop = true;
      const auto is_open = [&step](TimeWindow window) {
        return begins_at(step) >= window.earliest - kNoise &&
               begins_at(step) <= window.latest + kNoise;
      };
      demand_that(std::ranges::any_of(windows_of(problem, step.index), is_open),
                  "windows are kept");
    }
    place = &step;
    driven = 0;
  }
  if (!has_new_stop) return;
  const auto count = [&](Step::Kind kind) { return std::ranges::count(steps, kind, &Step::kind); };
  demand_that(count(Step::Kind::reload) < vehicle.max_trips, "the limit on trips is for the day");
  demand_that(count(Step::Kind::stop) <= vehicle.max_stops.value_or(1000), "and that on stops");
  demand_that(steps.back().distance <= vehicle.max_distance + kNoise, "and that on distance");
  demand_that(steps.back().travel_time <= vehicle.max_travel_time + kNoise, "and that on driving");
  demand_that(steps.back().departure - steps.front().arrival <= vehicle.max_working_time + kNoise,
              "and that on working time");
  demand_that(steps.back().departure <= vehicle.shift.latest + kNoise, "the shift is kept");
  demand_that(
      count(Step::Kind::rest) >= std::ranges::count(vehicle.breaks, false, &Break::skip_if_done),
      "every break is taken");
}

/// One day, which is planned again at ever later moments as things go wrong.
class RandomDay {
 public:
  explicit RandomDay(std::uint64_t seed) : seed_(seed), random_(seed * 977 + 5) {
    const RichShape shape{.stops = random_.between(4, 24),
                          .vehicles = random_.between(1, 5),
                          .decimals = random_.chance(0.4),
                          .timestamps = random_.chance(0.2),
                          .asymmetric = random_.chance(0.2),
                          .broken_triangles = random_.chance(0.1)};
    problem_ = random_day(shape, seed % 3 == 0 ? 0.5 : 0.2, seed);
    for (Vehicle& vehicle : problem_.fleet) {
      vehicle.steps.clear();
      vehicle.locked = 0;
    }
    if (seed % 2 == 0) problem_ = with_assignments(std::move(problem_), 0.5, seed);
    if (seed % 7 == 0) problem_.wishes.balance = static_cast<Balance>(random_.between(1, 4));
    if (seed % 5 == 0) problem_.wishes.change_cost = 10;
    // Rush orders are those that are not yet wanted in the morning.
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      if (random_.chance(0.15)) problem_.details[stop].status = Status::cancelled;
    }
    plan_ = solve(problem_, options());
    for (StopDetails& details : problem_.details) details.status = Status::planned;
    days_ = days_of(problem_, plan_);
  }

  /// With `reports`, drivers also tell of actual times and of failures, which correct the past.
  void run(bool reports) {
    GoodsLedger ledger(problem_);
    for (int round = 0; round < 3 && !days_.empty(); ++round) {
      const double now = next_moment();
      const Days before = days_;
      if (!reports) ledger.advance(before, broken_, now);
      problem_.now = now;
      if (random_.chance(0.4)) break_down(random_.below(static_cast<int>(problem_.fleet.size())));
      if (reports) report(now);
      plan_again();
      for (const auto& [vehicle, steps] : days_) {
        require_drivable_future(problem_, vehicle, steps, now);
      }
      if (reports) {
        require_statuses();
        continue;
      }
      require_same_past(before, now);
      GoodsLedger to_the_end = ledger;
      to_the_end.judges_loads_from = now;
      to_the_end.advance(days_, broken_, kNoLimit);
    }
  }

 private:
  [[nodiscard]] Options options() const { return {.iterations = 60, .threads = 1, .seed = seed_}; }

  /// Now and then it is the very moment of an event.
  double next_moment() {
    std::vector<double> times;
    for (const auto& [vehicle, steps] : days_) {
      for (const Step& step : steps) {
        for (const double time : {step.arrival, begins_at(step), step.departure}) {
          if (time >= problem_.now.value_or(0)) times.push_back(time);
        }
      }
    }
    if (times.empty()) return problem_.now.value_or(0);
    std::ranges::sort(times);
    const auto count = static_cast<double>(times.size());
    const double time = times[static_cast<int>(random_.unit() * random_.unit() * count)];
    return random_.chance(0.2) && time == std::floor(time) ? time : std::floor(time) + 1.503;
  }

  void break_down(int vehicle) {
    problem_.fleet[vehicle].out_of_service = true;
    broken_.insert(vehicle);
  }

  void report(double now) {
    for (const auto& [vehicle, steps] : days_) {
      for (const Step& step : steps) {
        if (step.kind == Step::Kind::stop && random_.chance(0.15)) report_on(step, now);
      }
    }
  }

  void report_on(const Step& step, double now) {
    StopDetails& details = problem_.details[step.index];
    const bool is_shipped = shipments_by_stop(problem_)[step.index] != kNoPartner;
    if (details.status != Status::planned || details.done_at) return;
    if (step.arrival > now + 40 || (is_shipped && step.state != Step::State::planned)) {
      if (step.state == Step::State::planned && !is_shipped) details.status = Status::cancelled;
      return;
    }
    details.status = random_.chance(0.3) && !is_shipped ? Status::failed : Status::done;
    if (!random_.chance(0.7)) return;
    details.done_at = std::clamp(step.departure + random_.between(-30, 60), 0.0, now);
  }

  /// From a plan in memory, or from its file. The plans so far of the search must do as well.
  void plan_again() {
    Options again = options();
    again.initial = plan_;
    std::vector<Plan> so_far;
    plan_ = solve_with({}, problem_, again, [&](const Plan& plan) { so_far.push_back(plan); });
    require_sound(problem_, plan_);
    demand_that(plan_.reasons.size() == plan_.unserved.size(), "each unserved stop has a reason");
    for (const Plan& plan : so_far) require_sound(problem_, plan);
    if (!so_far.empty() && random_.chance(0.3)) plan_ = so_far.front();
    state_shown_times(problem_, plan_);
    days_ = days_of(problem_, plan_);
    double cost = 0;
    for (const Timetable& timetable : timetables(problem_, plan_)) cost += timetable.cost;
    demand_that(cost <= *plan_.cost + 1e-6 * (1 + cost), "the routes cost no more than the plan");
    if (!random_.chance(0.5)) return;
    const fs::path path = folder_ / "plan.json";
    write(problem_, plan_, path);
    const Plan read = read_plan(problem_, path);
    for (const Violation& violation : check(problem_, read).violations) {
      demand_that(violation.kind == Violation::Kind::unserved_stop, "read: " + violation.message);
    }
    // A file may round times by half a unit, which would then be the facts.
    if (contents(path).find("exact_cost") == std::string::npos) plan_ = read;
  }

  void require_same_past(const Days& before, double now) const {
    for (int vehicle = 0; vehicle < std::ssize(problem_.fleet); ++vehicle) {
      const auto steps = [vehicle](const Days& days) {
        return days.contains(vehicle) ? days.at(vehicle) : std::vector<Step>();
      };
      const std::vector<Step> is = steps(days_);
      demand_that(deeds_before(steps(before), now) == deeds_before(is, now),
                  fmt::format("the past of vehicle {} is unchanged:\n{}is now\n{}", vehicle,
                              deeds_before(steps(before), now), deeds_before(is, now)));
      if (broken_.contains(vehicle)) {
        demand_that(deeds_before(is, now + 2 * kNoise) == deeds_before(is, kNoLimit),
                    "a vehicle that is out of service does nothing more");
      } else {
        require_leg_finished(steps(before), is, now);
      }
    }
  }

  static void require_leg_finished(const std::vector<Step>& was, const std::vector<Step>& is,
                                   double now) {
    for (std::size_t at = 1; at < was.size(); ++at) {
      const Step& target = was[at];
      if (is_pause(target) || was[at - 1].departure >= now || target.arrival <= now) continue;
      const auto is_there = [&target](const Step& step) {
        return !is_pause(step) && std::abs(step.arrival - target.arrival) < kNoise &&
               (step.index == target.index || target.kind != Step::Kind::stop);
      };
      demand_that(std::ranges::any_of(is, is_there), "a vehicle finishes the leg that it is on");
    }
  }

  void require_statuses() const {
    for (const auto& [vehicle, steps] : days_) {
      for (const Step& step : steps) {
        demand_that(&step == steps.data() || step.arrival >= (&step)[-1].departure - kNoise,
                    "time goes forward");
        if (step.kind != Step::Kind::stop) continue;
        const Status status = problem_.details[step.index].status;
        demand_that(status == Status::planned || status == Status::done, "it is still wanted");
        demand_that(status == Status::planned || step.state == Step::State::past, "done is past");
      }
    }
    for (const int stop : plan_.unserved) {
      demand_that(problem_.details[stop].status != Status::done, "what is done stays served");
    }
  }

  std::uint64_t seed_;
  Random random_;
  Scratch folder_;
  Problem problem_;
  Plan plan_;
  Days days_;
  std::set<int> broken_;
};

void run_random_days(bool reports) {
  const char* asked = std::getenv("PARCELATE_PROPERTY_SEEDS");
  const std::uint64_t seeds = asked != nullptr ? std::stoull(asked) : 200;
  int failures = 0;
  for (std::uint64_t seed = 1; seed <= seeds && failures < 12; ++seed) {
    try {
      RandomDay(seed).run(reports);
    } catch (const std::exception& error) {
      ADD_FAILURE() << "seed " << seed << ": " << error.what();
      ++failures;
    }
  }
}

TEST(AnyNow, KeepsThePastPlansNothingBeforeThenAndMovesNoGoodsWithoutCollectingThem) {
  run_random_days(false);
}

TEST(AnyNow, FollowsAnyReportsOfTheDrivers) {
  run_random_days(true);
}

}  // namespace
}  // namespace parcelate::test
