#include "check/past/facts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "check/past/history.hpp"
#include "check/timed_plan.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::replan {
namespace {

bool was_visited(const Problem& problem, int stop) {
  return status_of(problem, stop) == Status::done || status_of(problem, stop) == Status::failed;
}

bool begins_a_trip(const Step& step) {
  return step.kind == Step::Kind::start || step.kind == Step::Kind::reload;
}

/// A trip that is still planned loads what it delivers, apart from what is collected on the way.
void list_goods(const Problem& problem, std::vector<Step>& steps) {
  std::set<int> collected;
  Step* loading = nullptr;
  for (Step& step : steps) {
    if (step.kind == Step::Kind::collect)
      collected.insert(step.collects.begin(), step.collects.end());
    if (begins_a_trip(step)) loading = step.state == Step::State::planned ? &step : nullptr;
    if (step.kind == Step::Kind::stop && loading != nullptr && needs_loading(problem, step.index) &&
        !collected.contains(step.index)) {
      loading->collects.push_back(step.index);
    }
  }
}

/// A status belongs to the step that serves its stop, or else to the last visit there.
void reopen_visits(const Problem& problem, std::vector<PlannedDay>& days) {
  std::vector<bool> has_step(problem.stops.size());
  for (const PlannedDay& day : days) {
    for (const Step& step : day.steps) {
      if (step.kind == Step::Kind::stop) has_step[step.index] = true;
    }
  }
  for (PlannedDay& day : days) {
    for (std::size_t at = day.steps.size(); at-- > 0;) {
      Step& step = day.steps[at];
      if (step.kind != Step::Kind::visit || !was_visited(problem, step.index)) continue;
      if (!has_step[step.index]) step.kind = Step::Kind::stop;
      has_step[step.index] = true;
    }
  }
}

void set_times(Step& step, double arrival, double begin, double departure) {
  step.arrival = arrival;
  step.wait = without_noise(begin - arrival, begin);
  step.departure = departure;
}

double work_of(const Step& step) {
  return std::max(0.0, without_noise(step.departure - begin_of(step), step.departure));
}

double opening_at(std::span<const TimeWindow> windows, double arrival) {
  const auto open = std::ranges::lower_bound(windows, arrival, {}, &TimeWindow::latest);
  return open == windows.end() ? arrival : std::max(arrival, open->earliest);
}

class FactFinder {
 public:
  FactFinder(const Problem& problem, const checker::Cargo& cargo, const Vehicle& vehicle,
             const PlannedDay& day, double now)
      : problem_(problem),
        cargo_(cargo),
        vehicle_(vehicle),
        planned_(day.steps),
        is_broken_(day.out_of_service),
        now_(now) {
    if (!is_broken_) certain_.insert(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
    for (const Step& step : planned_) {
      if (!is_reported(step)) continue;
      certain_.insert(step.index);
      if (const Shipment* shipment = cargo.shipment_at(step.index)) {
        certain_.insert(shipment->pickup);
      }
    }
  }

  std::vector<Step> run() && {
    const std::vector<int> order = actual_order();
    const auto after_last = [&](const auto& test) {
      const auto passes = [&](int at) { return test(planned_[at]); };
      return std::find_if(order.rbegin(), order.rend(), passes).base();
    };
    const auto known = after_last([this](const Step& step) { return is_certain(step); });
    const auto reported = after_last([this](const Step& step) { return is_reported(step); });
    bool has_put_off_a_break = false;
    auto next = order.begin();
    for (; next != order.end(); ++next) {
      const Step step = timed(*next);
      // Breaks are taken in order.
      if (has_put_off_a_break && step.kind == Step::Kind::rest) {
        if (next >= known) break;
        continue;
      }
      // To get to a stop that is known to be begun, the vehicle must have loaded on the way. If
      // that stop is only locked, there is still time for the breaks before it.
      const bool is_forced = next < known && (is_certain(step) || begins_a_trip(step) ||
                                              step.kind == Step::Kind::collect ||
                                              (is_break(step) && next >= reported));
      if (is_forced || (next < known || is_broken_ ? begin_of(step) < now_ : is_begun(step))) {
        add(step, *next, is_forced);
      } else if (next >= known) {
        break;
      } else if (step.kind == Step::Kind::rest) {
        has_put_off_a_break = true;
      }
    }
    if (is_broken_ && !facts_.empty()) break_down({next, order.end()});
    return std::move(facts_);
  }

 private:
  [[nodiscard]] bool is_certain(const Step& step) const {
    return step.kind == Step::Kind::stop && certain_.contains(step.index);
  }

  [[nodiscard]] bool is_reported(const Step& step) const {
    return step.kind == Step::Kind::stop && was_visited(problem_, step.index);
  }

  [[nodiscard]] std::optional<double> done_at(const Step& step) const {
    return is_reported(step) ? details_of(problem_, step.index).done_at : std::nullopt;
  }

  /// On each trip, the stops with an actual time change places to be in the order of those.
  [[nodiscard]] std::vector<int> actual_order() const {
    std::vector<int> order(planned_.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<int> slots;
    for (int at = 0; at <= std::ssize(planned_); ++at) {
      if (at < std::ssize(planned_) && !begins_a_trip(planned_[at])) {
        if (done_at(planned_[at])) slots.push_back(at);
        continue;
      }
      std::vector<int> sorted = slots;
      std::ranges::stable_sort(sorted, {}, [this](int slot) { return done_at(planned_[slot]); });
      for (std::size_t slot = 0; slot < slots.size(); ++slot) order[slots[slot]] = sorted[slot];
      slots.clear();
    }
    return order;
  }

  /// The planned step, at the times that follow from the facts before it.
  [[nodiscard]] Step timed(int at) const {
    Step step = planned_[at];
    if (facts_.empty()) return step;
    const double left = facts_.back().departure;
    const bool follows_plan = at == previous_ + 1;
    if (follows_plan && left == planned_[previous_].departure) return step;
    const double arrival = left + (follows_plan     ? step.arrival - planned_[previous_].departure
                                   : is_break(step) ? 0
                                                    : time_to(step.index));
    const double begin = opening_of(step, arrival);
    set_times(step, arrival, begin, begin + work_of(step));
    return step;
  }

  [[nodiscard]] double time_to(int place) const {
    const double usual = leg_of(problem_, vehicle_, place_, place).duration;
    if (place == place_ || std::isinf(usual)) return 0;
    if (!meets_traffic(problem_, vehicle_)) return usual;
    const double left = facts_.back().departure;
    return Pace(problem_, vehicle_, place_, place, usual).arrival(left, 1.0) - left;
  }

  [[nodiscard]] double opening_of(const Step& step, double arrival) const {
    if (step.kind == Step::Kind::stop) return opening_at(windows_of(problem_, step.index), arrival);
    if (step.kind == Step::Kind::rest) {
      return opening_at(windows_of(vehicle_.breaks[step.index]), arrival);
    }
    if (step.kind != Step::Kind::reload) return arrival;
    double opening = opening_at(windows_of(problem_, step.index), arrival);
    for (const int stop : step.collects) {
      opening = std::max(opening, details_of(problem_, stop).release);
    }
    return opening;
  }

  /// Whether the vehicle has begun the step, or the leg that leads to it.
  [[nodiscard]] bool is_begun(const Step& step) const {
    if (facts_.empty()) return step.departure < now_;
    if (is_on_a_leg_) return true;
    const double left = facts_.back().departure;
    return is_break(step) && step.arrival <= left ? begin_of(step) < now_ : left < now_;
  }

  void add(Step step, int at, bool is_forced) {
    const bool has_driven = !facts_.empty() && step.arrival > facts_.back().departure;
    is_on_a_leg_ = is_break(step) ? is_on_a_leg_ || has_driven : facts_.empty() && !vehicle_.start;
    previous_ = at;
    if (!is_break(step)) place_ = step.index;
    if (step.kind == Step::Kind::stop) {
      apply_status(step);
    } else if (step.kind == Step::Kind::reload && !is_forced && begin_of(step) >= now_) {
      // What it will load is still open, and so is whether it goes out again at all.
      call_off(step);
    }
    facts_.push_back(std::move(step));
  }

  void apply_status(Step& step) {
    if (is_called_off(step)) return call_off(step);
    if (!was_visited(problem_, step.index)) return;
    const std::optional<double> actual = done_at(step);
    leave_at(step, std::max(last_report_, actual.value_or(std::min(step.departure, now_))));
    if (actual) last_report_ = step.departure;
    if (status_of(problem_, step.index) == Status::failed) step.kind = Step::Kind::visit;
  }

  [[nodiscard]] bool is_called_off(const Step& step) const {
    const Status own = status_of(problem_, step.index);
    const Shipment* shipment = cargo_.shipment_at(step.index);
    if (own != Status::planned || shipment == nullptr) return own == Status::cancelled;
    const Status pickup = status_of(problem_, shipment->pickup);
    return pickup == Status::failed || pickup == Status::cancelled ||
           (status_of(problem_, shipment->delivery) == Status::cancelled && begin_of(step) >= now_);
  }

  /// The vehicle gets there, but stays no longer than it already has.
  void call_off(Step& step) const {
    step.kind = Step::Kind::visit;
    step.collects.clear();
    const double departure = std::min(step.departure, std::max(now_, step.arrival));
    set_times(step, step.arrival, std::min(begin_of(step), departure), departure);
  }

  /// A delay is put down to the way there. A lead shortens the stop, and then moves all before it.
  void leave_at(Step& step, double time) {
    if (time == step.departure) return;
    if (time < step.departure && time > begin_of(step)) {
      step.departure = time;
      return;
    }
    const double begin = std::max(last_report_, time - work_of(step));
    const double gap = step.arrival - facts_.back().departure;
    set_times(step, step.wait > 0 ? std::min(step.arrival, begin) : begin, begin, time);
    if (facts_.back().departure > step.arrival) move_back(step.arrival - gap);
  }

  /// Makes the facts so far end by this time, as far as the last actual time allows.
  void move_back(double time) {
    for (auto step = facts_.rbegin(); step != facts_.rend(); ++step) {
      time = std::max(time, last_report_);
      if (step->departure <= time) return;
      const double gap = step + 1 == facts_.rend() ? 0 : step->arrival - step[1].departure;
      const double begin = std::max(last_report_, time - work_of(*step));
      set_times(*step, std::min(step->arrival, begin), begin, time);
      time = step->arrival - gap;
    }
  }

  /// No position between two places is known to a matrix, so it stands at the nearer one.
  void break_down(std::span<const int> ahead) {
    if (facts_.back().kind == Step::Kind::end) return;
    const double time = std::max(now_, facts_.back().departure);
    double driven = time - facts_.back().departure;
    for (auto step = facts_.rbegin(); is_break(*step); ++step) {
      driven += step->arrival - step[1].departure;
    }
    if (!ahead.empty() && is_break(planned_[ahead.front()])) {
      driven -= std::max(0.0, time - timed(ahead.front()).arrival);
    }
    const auto next = std::ranges::find_if(ahead, [&](int at) { return !is_break(planned_[at]); });
    const bool is_nearer_to_next =
        next != ahead.end() && driven > 0 && 2 * driven >= time_to(planned_[*next].index);
    facts_.push_back({.kind = Step::Kind::end,
                      .index = is_nearer_to_next ? planned_[*next].index : place_,
                      .arrival = time,
                      .departure = time});
  }

  const Problem& problem_;
  const checker::Cargo& cargo_;
  const Vehicle& vehicle_;
  const std::vector<Step>& planned_;
  bool is_broken_;
  double now_;
  /// The stops that are begun whatever the clock says: the reported ones and, unless the vehicle
  /// is out of service, the locked ones.
  std::set<int> certain_;

  std::vector<Step> facts_;
  /// The last fact's index among the planned steps, and where the vehicle last was.
  int previous_ = 0;
  int place_ = 0;
  /// Whether the last fact is a break after the vehicle has set off. One without a start has set
  /// off for its first stop as soon as its day begins.
  bool is_on_a_leg_ = false;
  /// The last actual time, before which nothing that follows can lie.
  double last_report_ = 0;
};

Step bare_fact(Step step) {
  return {.kind = step.kind,
          .index = step.index,
          .arrival = step.arrival,
          .wait = step.wait,
          .departure = std::max(step.arrival, step.departure),
          .collects = std::move(step.collects),
          .from = step.from};
}

}  // namespace

Past facts_of(const Problem& problem, std::vector<PlannedDay> days, double now) {
  for (PlannedDay& day : days) list_goods(problem, day.steps);
  reopen_visits(problem, days);
  const checker::Cargo cargo(problem);
  const Vehicle like_all = plain_vehicle(problem);
  Past past{.now = now};
  for (int index = 0; index < std::ssize(days); ++index) {
    const Vehicle& vehicle = problem.fleet.empty() ? like_all : problem.fleet[index];
    PlannedDay& day = days[index];
    day.out_of_service = day.out_of_service || vehicle.out_of_service;
    std::vector<Step> facts = FactFinder(problem, cargo, vehicle, day, now).run();
    for (Step& step : facts) step = bare_fact(std::move(step));
    if (facts.empty() && !day.out_of_service) continue;
    past.vehicles.push_back({index, std::move(facts), day.out_of_service});
  }
  return past;
}

}  // namespace parcelate::replan
