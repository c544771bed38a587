#include "rules/day/departure.hpp"

#include <algorithm>
#include <cmath>

namespace parcelate {
namespace {

/// A day of n stages gets about this many departures over n * n, within the bounds that follow. The
/// longer it is, the dearer each walk, and the less a departure can dodge.
constexpr int kDepartureBudget = 1200;
constexpr int kFewestDepartures = 2;
constexpr int kMostDepartures = 48;
/// Beyond one for each ride, how often pickups are held back before a departure is given up. Only
/// breaks and traffic make more than that necessary, and each such hold is twice as bold as the
/// last.
constexpr int kSpareHoldings = 12;

/// The buffers of one thread.
struct SweepBuffers {
  Rides rides;
  Walk walk;
  std::vector<Time> begins;
};

/// Moves the departure on from the earliest, each time as far as the cost changes at one rate.
class DepartureSweep {
 public:
  DepartureSweep(const Day& day, std::vector<Halt>* timetable)
      : day_(day),
        duty_(day.duty()),
        timetable_(timetable),
        own_(buffers()),
        usual_tries_(std::clamp(kDepartureBudget / day.last() / day.last(), kFewestDepartures,
                                kMostDepartures)) {}

  Cost run() {
    if (!own_.rides.find(day_)) return kRefused;
    own_.walk.prepare(day_, own_.rides, timetable_ != nullptr || own_.rides.count() > 0);
    const Stage& start = day_.stages().front();
    Time departure = std::max(start.opens, start.ready);
    std::optional<Label> end = try_departure(departure);
    while (end && has_tries_left() && is_worth_going_on(*end, departure)) {
      Time next = next_departure(*end, departure);
      // Where breaks or traffic made the leeway a guess, the last good departure is sought by
      // halves.
      if (next >= too_late_) next = departure + (too_late_ - departure) / 2;
      if (next <= departure) break;
      if (const std::optional<Label> later = try_departure(next)) {
        end = later;
        departure = next;
      }
    }
    return best_;
  }

 private:
  static SweepBuffers& buffers() {
    thread_local SweepBuffers own;
    return own;
  }

  [[nodiscard]] bool has_tries_left() const {
    return tried_ < (best_ == kRefused ? kMostDepartures : usual_tries_ + 2);
  }

  /// What was held back for an earlier departure stays so, for no later one needs less.
  std::optional<Label> walk_from(Time departure) {
    Rides& rides = own_.rides;
    for (int round = 0; round < rides.count() + kSpareHoldings; ++round) {
      const std::optional<Label> end = own_.walk.from(departure);
      if (!end || rides.count() == 0) return end;
      own_.walk.note_begins(*end, own_.begins);
      const Time haste = Time{1} << std::max(round - rides.count() - 1, 0);
      if (rides.hold_back(day_, own_.begins, haste)) return end;
    }
    return std::nullopt;
  }

  std::optional<Label> try_departure(Time departure) {
    ++tried_;
    const std::optional<Label> end = walk_from(departure);
    if (!end) {
      // Holds that led nowhere would bar earlier departures too.
      too_late_ = own_.rides.count() > 0 ? 0 : departure;
      return end;
    }
    if (const Cost charge = own_.walk.charge(*end, departure); charge < best_) {
      best_ = charge;
      if (timetable_ != nullptr) *timetable_ = own_.walk.halts(*end);
    }
    return end;
  }

  /// Lateness never falls with a later departure.
  [[nodiscard]] bool is_worth_going_on(const Label& end, Time departure) const {
    if (best_ == kRefused) return true;
    const Time travel = day_.least_travel();
    Time least = travel + day_.shift().break_time;
    if (is_regular()) {
      if (end.leeway.per_delay >= duty_.wage + duty_.per_overtime) return false;
      least = end.time - departure - static_cast<Time>(end.leeway.waiting);
    } else {
      for (const Stage& stage : day_.stages()) least += stage.work;
    }
    return day_.pay(least, travel, travel) + end.lateness - day_.prepaid() < best_;
  }

  /// Whether each further delay saves no more than the one before.
  [[nodiscard]] bool is_regular() const {
    return !day_.periods().vary() && !day_.has_several_windows() && !rests();
  }
  [[nodiscard]] bool rests() const { return own_.walk.may_rest(); }

  /// The latest departure that ends the day by then, breaks and rides aside.
  [[nodiscard]] Time departure_for(Time finish) const {
    for (int index = day_.last(); index > 0; --index) {
      const Stage& stage = day_.stages()[index];
      finish = day_.departure(stage, day_.arrive_by(stage, finish));
    }
    return std::min<Time>(finish, day_.stages().front().closes);
  }
  Time latest_departure() { return latest_ ? *latest_ : latest_.emplace(departure_for(kTooLate)); }

  /// How far to go to save waiting; `Leeway::kAny` if there is none to save.
  [[nodiscard]] double step_for_waiting(const Label& end, Time departure) const {
    const Leeway& leeway = end.leeway;
    const Time overtime = end.time - departure - duty_.regular_time;
    const bool pays = duty_.wage > 0 || (duty_.per_overtime > 0 && overtime > 0);
    double step = leeway.waiting >= 1 ? leeway.waiting : leeway.early_rest;
    if (!pays || step < 1) return Leeway::kAny;
    step = std::min(step, leeway.open);
    if (day_.periods().vary()) {
      const auto exact = static_cast<double>(departure_for(end.time) - departure);
      step = rests() ? std::min(step, exact) : exact;
    }
    if (!day_.terms().has_dues) return step;
    // A break that filled a wait may move behind a stop that is due, once the wait is gone.
    if (leeway.first_break >= 1) step = std::min(step, leeway.first_break);
    if (overtime > 0 && leeway.per_delay > duty_.wage) {
      step = std::min(step, static_cast<double>(overtime));
    }
    return std::min(step, leeway.on_time);
  }

  /// How far to go to meet other traffic. The steps that are left must reach the last period.
  double step_for_traffic(const Leeway& leeway, Time departure) {
    const Periods& periods = day_.periods();
    if (!periods.vary()) return Leeway::kAny;
    const bool only_waiting_counts = duty_.per_driving == 0 && duty_.max_driving == kUnlimited &&
                                     duty_.wage > 0 && leeway.waiting >= 1;
    const double span = std::min(periods.starts.back(), static_cast<double>(latest_departure())) -
                        static_cast<double>(departure);
    if (only_waiting_counts || span <= 0) return Leeway::kAny;
    const int steps_left = std::max(1, usual_tries_ - tried_);
    const double step = std::max(std::min(leeway.same_pace, leeway.on_time), span / steps_left);
    return std::min(step, leeway.open);
  }

  /// It is no later than the present one if there is no other to try.
  Time next_departure(const Label& end, Time departure) {
    const Time working = end.time - departure;
    double step =
        std::min(step_for_waiting(end, departure), step_for_traffic(end.leeway, departure));
    // The day ends no sooner for a later departure, so that must make up for all that is too long.
    if (const auto excess = static_cast<double>(working - duty_.max_working); excess > 0) {
      if (end.leeway.waiting < excess && is_regular()) return departure;
      const bool is_wary = end.leeway.waiting >= excess || step == Leeway::kAny ||
                           (day_.terms().has_dues && 2 * tried_ < kMostDepartures);
      step = is_wary ? excess : std::max(step, excess);
    }
    if (step == Leeway::kAny) return departure;
    // A step of one, past a closing, finds the next window or another place for a break.
    const auto whole = static_cast<Time>(std::clamp<double>(std::round(step), 1, kTooLate));
    return std::min(departure + whole, latest_departure());
  }

  const Day& day_;
  const Duty& duty_;
  std::vector<Halt>* timetable_;
  SweepBuffers& own_;
  int usual_tries_;
  int tried_ = 0;
  Cost best_ = kRefused;
  /// The earliest departure that is known to fail.
  Time too_late_ = kUnlimited;
  std::optional<Time> latest_;
};

}  // namespace

Cost cheapest_charge(const Day& day) {
  return DepartureSweep(day, nullptr).run();
}

std::vector<Halt> cheapest_timetable(const Day& day) {
  std::vector<Halt> timetable;
  DepartureSweep(day, &timetable).run();
  return timetable;
}

}  // namespace parcelate
