#include "rules/day/walk.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "problem/limits.hpp"

namespace parcelate {
namespace {

/// Beyond one for each number of breaks taken, no more labels than this are followed.
constexpr std::size_t kMostSpareLabels = 12;

void lower(double& bound, double value) {
  bound = std::min(bound, value);
}

/// Notes that the vehicle waits from one time to another.
void note_waiting(Leeway& leeway, Time from, Time to) {
  leeway.waiting = leeway.until(static_cast<double>(to - from));
}

}  // namespace

void Walk::prepare(const Day& day, const Rides& rides, bool keeps_trail) {
  day_ = &day;
  rides_ = &rides;
  keeps_trail_ = keeps_trail;
  breaks_ = day.shift().breaks;
  const Duty& duty = day.duty();
  may_rest_ = !breaks_.empty() ||
              (duty.rest_after != kUnlimited &&
               (day.periods().vary() || duty.driven + day.least_travel() > duty.rest_after));
  light_enough_.clear();
  if (day.shift().weighs_breaks) weigh_legs();
}

void Walk::weigh_legs() {
  std::vector<std::int32_t> nodes;
  for (int index = 1; index < day_->last(); ++index) nodes.push_back(day_->stages()[index].node);
  light_enough_.assign(day_->stages().size() * breaks_.size(), 1);
  for (int dimension = 0; dimension < day_->cargo().dimensions; ++dimension) {
    std::size_t cell = breaks_.size();
    const auto on_leaving = [&](Load load) {
      for (const ScaledBreak& rest : breaks_) {
        if (!rest.max_load.empty() && load > rest.max_load[dimension]) light_enough_[cell] = 0;
        ++cell;
      }
    };
    day_->cargo().follow(nodes, dimension, on_leaving, [](Load /*loaded*/, Load /*highest*/) {});
  }
}

inline void Walk::note(Label& label, const Halt& halt) {
  label.time = halt.departure;
  if (!keeps_trail_) return;
  trail_.push_back({halt, std::exchange(label.trail, static_cast<int>(trail_.size()))});
}

inline void Walk::drive(Label& label, const Road& road, Time until) const {
  const Time from = std::exchange(label.time, until);
  label.driving += until - from;
  label.driven += until - from;
  const Periods& periods = day_->periods();
  if (!periods.vary() || until == from) return;
  Leeway& leeway = label.leeway;
  const auto period_at = [&](Time time) {
    const std::size_t period = periods.at(static_cast<double>(time));
    if (period < periods.starts.size()) {
      lower(leeway.same_pace, leeway.until(periods.starts[period] - static_cast<double>(time)));
    }
    return period;
  };
  const double first_pace = road.pace(period_at(from));
  const double last_pace = road.pace(periods.at(static_cast<double>(until)));
  if (first_pace != last_pace && std::min(first_pace, last_pace) > 0) {
    leeway.scale *= first_pace / last_pace;
  }
  period_at(until);
}

/// Returns false if the label has come too late.
inline bool Walk::serve(Label& label, int index) {
  const Stage& stage = day_->stages()[index];
  const Time begin = day_->begin(stage, std::max(label.time, rides_->hold(index)));
  if (begin >= kTooLate) return false;
  Leeway& leeway = label.leeway;
  if (begin > label.time) {
    note_waiting(leeway, label.time, begin);
    lower(leeway.same_pace, leeway.waiting);
  }
  lower(leeway.open, leeway.until(static_cast<double>(day_->closing(stage, begin) - begin)));
  if (const NodeTerms& own = day_->terms().nodes[stage.node]; own.per_late > 0) {
    label.lateness += day_->lateness(stage, begin);
    const double spare = leeway.until(static_cast<double>(std::max<Time>(own.due - begin, 0)));
    if (spare >= 1) {
      lower(leeway.on_time, spare);
    } else {
      leeway.per_delay += own.per_late;
    }
  }
  note(label, {Halt::Kind::stage, index, label.time, begin, begin + stage.work});
  return true;
}

void Walk::rest(Label& label, const Halt& halt) {
  if (halt.departure - halt.begin >= day_->duty().rest) label.driven = 0;
  note(label, halt);
}

/// Takes the next break on this leg, with no driving past `reach`. Where it counts as a driving
/// break, it is taken as late as can be; else as soon, which leaves most room for the next.
void Walk::offer_break(const Underway& vehicle, const Road& road, Time reach, int index) {
  const int number = vehicle.label.breaks_taken;
  const ScaledBreak& next = breaks_[number];
  if (next.duration > rides_->room(index) ||
      (!light_enough_.empty() && light_enough_[index * breaks_.size() + number] == 0)) {
    return;
  }
  const Time soonest = earliest_start(next.windows, vehicle.label.time);
  if (soonest >= kTooLate) return;
  const auto take_at = [&](Time begin) {
    auto [label, left] = vehicle;
    const Time stops = std::min(begin, reach);
    // Rounding can make a window open after it closes, so it is found by its opening.
    const Window window = std::ranges::upper_bound(next.windows, begin, {}, &Window::opens)[-1];
    lower(label.leeway.open, label.leeway.until(static_cast<double>(window.closes - label.time)));
    left = road.left_after(left, label.time, stops);
    drive(label, road, stops);
    note_waiting(label.leeway, stops, begin);
    if (number == 0) label.leeway.first_break = label.leeway.until(next.duration);
    rest(label, {Halt::Kind::rest, label.breaks_taken++, stops, begin, begin + next.duration});
    underway_.push_back({label, left});
  };
  const Duty& duty = day_->duty();
  const bool resets = duty.rest_after != kUnlimited && next.duration >= duty.rest;
  const Time latest = resets ? std::max(soonest, latest_start(next.windows, reach)) : soonest;
  take_at(latest);
  if (latest > soonest && number + 1 < std::ssize(breaks_)) take_at(soonest);
}

/// Whether a driving break that is not yet due may be cheaper now than later.
bool Walk::wants_early_rest(const Label& label, int index) const {
  const Duty& duty = day_->duty();
  if (duty.rest_after == kUnlimited || label.driven == 0 || index == day_->last() ||
      duty.rest > rides_->room(index)) {
    return false;
  }
  if (!day_->periods().vary() && label.driven + travel_ahead_ <= duty.rest_after) return false;
  const Time ready = std::max(label.time, rides_->hold(index));
  return day_->begin(day_->stages()[index], ready) > label.time ||
         rides_->room(index + 1) < rides_->room(index);
}

inline bool Walk::may_still_rest(const Label& label) const {
  return label.breaks_taken == std::ssize(breaks_) ||
         label.time <= breaks_[label.breaks_taken].windows.back().closes;
}

inline bool Walk::beats(const Label& one, const Label& other) const {
  const Duty& duty = day_->duty();
  const bool driving_counts = duty.per_driving > 0 || duty.max_driving != kUnlimited;
  return one.time <= other.time && one.breaks_taken >= other.breaks_taken &&
         one.lateness <= other.lateness &&
         (duty.rest_after == kUnlimited || one.driven <= other.driven) &&
         (!driving_counts || one.driving <= other.driving);
}

/// Of two that are as good, the one that could have left later stays.
inline void Walk::keep(const Label& label) {
  for (const Label& other : next_) {
    if (beats(other, label) && (other.leeway.open >= label.leeway.open || !beats(label, other))) {
      return;
    }
  }
  std::erase_if(next_, [&](const Label& other) { return beats(label, other); });
  if (next_.size() <= breaks_.size() + kMostSpareLabels) next_.push_back(label);
}

inline void Walk::arrive(Label label, int index) {
  std::optional<Label> rested;
  if (wants_early_rest(label, index)) rested = label;
  if (serve(label, index) && may_still_rest(label)) keep(label);
  if (!rested) return;
  const Time time = rested->time;
  rested->leeway.early_rest += static_cast<double>(day_->duty().rest) * rested->leeway.scale;
  rest(*rested, {Halt::Kind::driving_break, 0, time, time, time + day_->duty().rest});
  if (serve(*rested, index) && may_still_rest(*rested)) keep(*rested);
}

void Walk::cross_leg(const Label& start, int index) {
  const Duty& duty = day_->duty();
  const Stage& stage = day_->stages()[index];
  const Road road = day_->road(stage);
  for (Underway vehicle{start, road.length()};;) {
    Label& label = vehicle.label;
    const Time arrival = day_->periods().vary() ? road.arrival(label.time, vehicle.left)
                                                : label.time + static_cast<Time>(vehicle.left);
    const Time reach = std::min(arrival, label.time + duty.rest_after - label.driven);
    if (arrival <= stage.closes && label.breaks_taken < std::ssize(breaks_)) {
      // A break that cannot begin before the stage is done had better follow it, if it may.
      const Time opens = breaks_[label.breaks_taken].windows.front().opens;
      const bool can_follow = index < day_->last() && reach == arrival && light_enough_.empty() &&
                              rides_->room(index + 1) == kUnlimited &&
                              opens >= day_->begin(stage, arrival) + stage.work;
      if (!can_follow) offer_break(vehicle, road, reach, index);
    }
    const bool gets_on = reach > label.time || label.driven > 0;
    if (reach < arrival && arrival <= stage.closes && gets_on && duty.rest <= rides_->room(index) &&
        duty.driven + label.driving < kMaxDrivingBreaks * duty.rest_after) {
      vehicle.left = road.left_after(vehicle.left, label.time, reach);
      drive(label, road, reach);
      rest(label, {Halt::Kind::driving_break, 0, reach, reach, reach + duty.rest});
      continue;
    }
    if (reach == arrival) {
      drive(label, road, arrival);
      arrive(label, index);
    }
    if (underway_.empty()) return;
    vehicle = underway_.back();
    underway_.pop_back();
  }
}

Cost Walk::charge(const Label& end, Time departure) const {
  const Duty& duty = day_->duty();
  const Time working = end.time - departure;
  if (working > duty.max_working || end.driving > duty.max_driving) return kRefused;
  return day_->pay(working, end.driving, day_->least_travel()) + end.lateness - day_->prepaid();
}

std::optional<Label> Walk::best_end(Time departure) const {
  const auto rank = [&](const Label& end) {
    return std::tuple(charge(end, departure), end.time, -end.leeway.open);
  };
  const Label* best = nullptr;
  for (const Label& end : labels_) {
    const auto is_excused = [&end](const ScaledBreak& rest) {
      return rest.skip_if_done && end.time <= rest.windows.back().closes;
    };
    if (!std::ranges::all_of(breaks_.subspan(end.breaks_taken), is_excused)) continue;
    if (best == nullptr || rank(end) < rank(*best)) best = &end;
  }
  if (best == nullptr) return std::nullopt;
  Label end = *best;
  for (const ScaledBreak& rest : breaks_.subspan(end.breaks_taken)) {
    const auto spare = static_cast<double>(rest.windows.back().closes - end.time);
    lower(end.leeway.open, end.leeway.until(spare));
  }
  return end;
}

std::optional<Label> Walk::from(Time departure) {
  const std::vector<Stage>& stages = day_->stages();
  trail_.clear();
  Label label{.time = departure, .driven = day_->duty().driven};
  if (!serve(label, 0)) return std::nullopt;
  if (!may_rest_) {
    for (int index = 1; index <= day_->last(); ++index) {
      drive(label, day_->road(stages[index]), day_->arrival(stages[index], label.time));
      if (!serve(label, index)) return std::nullopt;
    }
    return label;
  }
  labels_.assign(1, label);
  travel_ahead_ = day_->least_travel();
  for (int index = 1; index <= day_->last() && !labels_.empty(); ++index) {
    travel_ahead_ -= stages[index].travel;
    next_.clear();
    for (const Label& each : labels_) cross_leg(each, index);
    std::swap(labels_, next_);
  }
  return best_end(departure);
}

std::vector<Halt> Walk::halts(const Label& end) const {
  std::vector<Halt> halts;
  for (int step = end.trail; step >= 0; step = trail_[step].before) {
    halts.push_back(trail_[step].halt);
  }
  std::ranges::reverse(halts);
  return halts;
}

void Walk::note_begins(const Label& end, std::vector<Time>& begins) const {
  begins.resize(day_->stages().size());
  for (int step = end.trail; step >= 0; step = trail_[step].before) {
    const Halt& halt = trail_[step].halt;
    if (halt.kind == Halt::Kind::stage) begins[halt.index] = halt.begin;
  }
}

}  // namespace parcelate
