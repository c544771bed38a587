// For any plan and any present moment. The judge here knows only timetables and the rules, and
// nothing of how a day is divided.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "solve/properties/audit.hpp"
#include "solve/properties/coverage.hpp"
#include "support/seeds.hpp"

namespace parcelate::test {
namespace {

constexpr double kNoise = 1e-4;
/// Added before a time is printed, so that noise does not decide how a last 5 is rounded.
constexpr double kOffTies = 3.14159e-5;

using Days = std::map<int, std::vector<Step>>;

Days days_of(const Plan& plan, std::vector<Timetable> timetables) {
  Days days;
  int route = 0;
  for (Timetable& timetable : timetables) {
    if (!timetable.steps.empty()) days[vehicle_of(plan, route)] = std::move(timetable.steps);
    ++route;
  }
  return days;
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
  return has_some(demand_of(problem, stop));
}

/// Remembers, from one plan of a day to the next, which vehicle has which goods.
class GoodsLedger {
 public:
  /// It weighs the goods in one load dimension.
  GoodsLedger(const Problem& problem, int dimension)
      : problem_(problem), dimension_(dimension), shipment_of_(shipments_by_stop(problem)) {}

  /// Takes in all that these days do from the last present moment up to `now`.
  void advance(const Days& days, const std::set<int>& broken, double now) {
    // At one moment, the vehicles that load come last, as they may load what another has brought.
    std::multimap<std::pair<double, bool>, std::function<void()>> events;
    for (const auto& day : days) {
      const int vehicle = day.first;
      const std::vector<Step>& steps = day.second;
      const auto add = [&](double time, std::function<void()> event) {
        const bool loads = std::ranges::any_of(steps, [time](const Step& step) {
          return begins_a_trip(step) && begins_at(step) == time;
        });
        if (time >= since_ && time < now) events.emplace(std::pair(time, loads), std::move(event));
      };
      for (const Step& step : steps) {
        const bool is_first = &step == steps.data();
        // A vehicle unloads when it arrives, though it may wait long before it reloads.
        if (unloads(step, broken.contains(vehicle)))
          add(step.arrival, [=, this] { unload(vehicle); });
        if (is_first || step.kind == Step::Kind::reload) {
          add(is_first ? step.arrival : begins_at(step),
              [&, vehicle] { load_trip(vehicle, &step, steps.data() + steps.size()); });
        }
        add(is_deed(step) ? begins_at(step) : step.arrival,
            [&, vehicle] { take(vehicle, step, broken); });
      }
    }
    for (const auto& [time, event] : events) event();
    since_ = now;
  }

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
        dimension_);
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

  static bool begins_a_trip(const Step& step) {
    return step.kind == Step::Kind::start || step.kind == Step::Kind::reload;
  }

  [[nodiscard]] bool unloads(const Step& step, bool is_broken) const {
    return !is_pause(step) && step.index < problem_.depots && step.kind != Step::Kind::collect &&
           !(step.kind == Step::Kind::end && is_broken);
  }

  void take(int vehicle, const Step& step, const std::set<int>& broken) {
    if (step.kind == Step::Kind::collect) collect(vehicle, step, broken);
    if (step.kind == Step::Kind::stop) serve(vehicle, step.index);
    if (begins_at(step) < judges_loads_from) return;
    const Vehicle own = problem_.fleet.empty() ? plain_vehicle(problem_) : problem_.fleet[vehicle];
    demand_that(load_of(vehicle) <= limit_at(own.capacity, dimension_) + kNoise,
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
    picked_up_[vehicle] += amount_at(details_of(problem_, stop).pickup, dimension_);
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
  int dimension_;
  std::vector<int> shipment_of_;
  double since_ = 0;
  std::map<int, int> holders_;
  std::set<int> riding_;
  std::map<int, double> picked_up_;
};

void require_nothing_new_before(double now, const std::vector<Step>& steps) {
  const Step* place = nullptr;
  for (const Step& step : steps) {
    const bool is_new = step.state == Step::State::planned;
    demand_that(!is_new || !is_deed(step) || begins_at(step) >= now - kNoise,
                "nothing is planned before now");
    if (is_pause(step)) continue;
    if (is_new && place != nullptr && place->index != step.index) {
      demand_that(
          place->departure >= now - kNoise || step.kind == Step::Kind::reload || is_pause(place[1]),
          "no vehicle sets off for something new before now");
    }
    place = &step;
  }
}

/// One day, which is planned again at ever later moments as things go wrong.
class RandomDay {
 public:
  explicit RandomDay(int seed) : random_(seed * 977 + 5), has_reports_(seed % 2 == 1) {
    const int stops = random_.between(4, 24);
    problem_ = any_problem(stops, random_.between(1, 5), random_);
    search_ = any_search(random_);
    search_.options.iterations = std::min<std::int64_t>(*search_.options.iterations, 60);
    problem_.details.resize(problem_.stops.size());
    // Rush orders are those that are not yet wanted in the morning.
    const std::vector<int> locked_by = locking_vehicles(problem_);
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      if (random_.chance(0.15) && locked_by[stop] < 0) {
        problem_.details[stop].status = Status::cancelled;
      }
    }
    for (const Shipment& shipment : problem_.shipments) {
      if (locked_by[shipment.pickup] < 0) continue;
      problem_.details[shipment.delivery].status = Status::planned;
    }
  }

  [[nodiscard]] Traits traits() const {
    Traits traits = traits_of(problem_, search_);
    traits["reports"] = has_reports_;
    return traits;
  }

  /// Notes in `events` what happened in each plan.
  void run(Coverage& events) {
    plan_ = solve(problem_, {.iterations = 30, .threads = 1});
    for (StopDetails& details : problem_.details) details.status = Status::planned;
    days_ = days_of(plan_, timetables(problem_, plan_));
    GoodsLedger ledger(problem_, random_.below(load_dimensions(problem_)));
    const auto fleet = static_cast<int>(problem_.fleet.size());
    for (int round = 0; round < 3 && !days_.empty(); ++round) {
      const double now = next_moment();
      const Days before = days_;
      if (!has_reports_) ledger.advance(before, broken_, now);
      problem_.now = now;
      if (random_.chance(0.4) && fleet > 0) break_down(random_.below(fleet));
      if (has_reports_) report(now);
      plan_again(events);
      for (const auto& [vehicle, steps] : days_) require_nothing_new_before(now, steps);
      if (has_reports_) {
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
  void plan_again(Coverage& events) {
    search_.options.initial = plan_;
    std::vector<Plan> so_far;
    plan_ = search_.solve(problem_, [&](const Plan& plan) { so_far.push_back(plan); });
    require_sound(problem_, plan_);
    demand_that(plan_.reasons.size() == plan_.unserved.size(), "each unserved stop has a reason");
    for (const Plan& plan : so_far) require_sound(problem_, plan);
    if (!so_far.empty() && random_.chance(0.3)) {
      plan_ = so_far.front();
      state_shown_times(problem_, plan_);
    }
    const std::vector<Timetable> times = timetables(problem_, plan_);
    audit(problem_, plan_, times);
    events.add(events_in(problem_, plan_, times));
    days_ = days_of(plan_, times);
    double cost = 0;
    for (const Timetable& timetable : times) cost += timetable.cost;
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
    const auto vehicles = std::max(std::ssize(problem_.fleet), std::ssize(before));
    for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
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

  Random random_;
  /// Whether drivers tell of actual times and of failures, which correct the past.
  bool has_reports_;
  AnySearch search_;
  Scratch folder_;
  Problem problem_;
  Plan plan_;
  Days days_;
  std::set<int> broken_;
};

TEST(AnyNow, KeepsThePastAndEveryRuleAndFollowsTheDriversReports) {
  constexpr int kDays = 400;
  Coverage rules;
  Coverage events;
  for_each_seed(kDays, [&](int seed) {
    RandomDay day(seed);
    rules.add(day.traits());
    day.run(events);
  });
  if (!seeds_wanted(kDays).has_the_first(kDays)) return;
  EXPECT_THAT(rules.missing_pairs(), testing::IsEmpty());
  EXPECT_THAT(events.missing(), testing::IsEmpty());
}

}  // namespace
}  // namespace parcelate::test
