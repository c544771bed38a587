#pragma once

#include <span>

#include "check/journey.hpp"
#include "check/times/schedule.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

namespace parcelate {

/// Works out the times, breaks and loads of routes in a valid problem; docs/timetables.md has
/// the rules.
///
/// An empty route has no steps. One that breaks a rule still gets finite times: late stops are
/// served on arrival, and a leg with no way takes no time. A break's or a reload's length is its
/// `service`.
///
/// Making one reads the whole of a rich problem, so share it among a plan's routes. Where the
/// problem has roads, call `prefetch_legs` first.
class Timetabler {
 public:
  /// As VROOM has it, a vehicle aims at a window's last second even on a server's times, and waits
  /// and rests are not moved to where a person would have them.
  enum class Style { person, vroom };

  explicit Timetabler(const Problem& problem, Style style = Style::person);

  /// `stated` is the route's entry of `Plan::stated_times`, if it has one.
  [[nodiscard]] Timetable timetable_of(const Vehicle& vehicle, const Route& route,
                                       std::span<const Step> stated = {}) const;

  /// How much sooner a vehicle may leave, so as not to aim at the last moment of a window.
  [[nodiscard]] double reserve() const { return reserve_; }

 private:
  [[nodiscard]] checker::Timed schedule_for(const checker::Journey& journey,
                                            std::span<const Step> stated) const;
  /// Makes the free choices of a legal schedule as a driver would.
  [[nodiscard]] checker::Timed revised(const checker::Journey& journey, checker::Timed timed) const;

  const Problem& problem_;
  checker::Cargo cargo_;
  double reserve_;
  /// False for benchmarks, whose times have no unit.
  bool is_for_people_;
};

/// For one route, or for each route of a plain problem, where a `Timetabler` costs nothing to make.
Timetable timetable_of(const Problem& problem, const Vehicle& vehicle, const Route& route);

/// Empty if the plan states none for this route.
inline std::span<const Step> stated_times_of(const Plan& plan, int route) {
  if (plan.stated_times.size() != plan.routes.size()) return {};
  return plan.stated_times[route];
}

/// Replaces the search's own times, if the plan has any, with those that the outputs show. Drivers
/// get the latter, so only they may count as what happened when the day is planned again.
void state_shown_times(const Problem& problem, Plan& plan);

/// Asks the problem's road service, if it has one, for all the plan's legs at once. It passes over
/// stops and vehicles that do not exist.
void prefetch_legs(const Problem& problem, const Plan& plan);

}  // namespace parcelate
