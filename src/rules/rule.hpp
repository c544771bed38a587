#pragma once

#include "parcelate/problem.hpp"
#include "rules/cut.hpp"
#include "rules/route_view.hpp"
#include "rules/source.hpp"

namespace parcelate {

/// In place of a vehicle type, for a stop that is bound to none or prefers none.
inline constexpr int kAnyType = -1;

/// A limit of a vehicle that the scale must be able to express, in the user's units.
struct Needs {
  double time = kNoLimit;
  double distance = kNoLimit;
};

/// By how much a splice would change what a rule charges for a route.
struct Quote {
  /// It is `kRefused` if the rule surely does not allow the splice.
  Cost change = 0;
  /// If not, it is an estimate, and the splice may yet be refused.
  bool exact = true;
};

/// The questions that the search asks of a rule, with the answers of a rule that does not care.
/// docs/adding-a-rule.md goes through an example. Beside what it overrides, a rule has:
///
///     PerType                  what it knows of a vehicle; vehicles that agree in all are one type
///     compile(source, vehicle) makes that
///     build(source, types)     makes the rule from one `PerType` for each type
///     cut(cut)                 makes the rule for a subproblem
///     used()                   false if it cannot bind, and then nothing else is asked
struct Rule {
  /// What the rule remembers of one route.
  struct State {};

  static Needs needs(const Vehicle& /*vehicle*/) { return {}; }
  /// Whether it matters where in a route a stop goes. If not, `least` must be exact.
  static bool positional() { return false; }
  /// Whether `strike` has anything to say, and whether the questions about charges have. Either
  /// makes a rule positional.
  static bool strikes() { return false; }
  static bool charges() { return false; }

  /// Whether a vehicle type may serve the stop at all.
  static bool allows(int /*type*/, int /*stop*/) { return true; }
  /// At most the route's excess with the new stops, wherever they go. Their legs are not known yet.
  static Excess least(int /*type*/, const auto& /*state*/, const Addition& /*added*/) { return 0; }
  /// At least the travel and service that the route can still take, with an excess up to `most`.
  static Time spare_time(const RouteView& /*route*/, const auto& /*state*/, Excess /*most*/) {
    return kUnlimited;
  }
  /// False if a pickup's goods surely cannot be on board on leaving that position.
  static bool carries(int /*type*/, const auto& /*state*/, int /*pickup*/, int /*position*/) {
    return true;
  }
  /// Rules out positions at which a lone stop would surely give an excess above `most`.
  static void strike(const RouteView& /*route*/, const auto& /*state*/, int /*stop*/,
                     Excess /*most*/, const Detours& /*detours*/) {}
  /// The route's excess after a splice that is on time: exactly what `judge` would then say.
  static Excess price(const RouteView& /*route*/, const auto& /*state*/, const Splice& /*splice*/) {
    return 0;
  }
  /// Whether the route may trade what follows this position with another route.
  static bool can_cut(const RouteView& /*route*/, int /*after*/) { return true; }

  /// About the most by which new stops can lower the route's charge, if the legs then cost at least
  /// `detour` more. It is negative if they surely raise it.
  static Cost most_saving(const RouteView& /*route*/, const auto& /*state*/,
                          const Addition& /*added*/, Length /*detour*/) {
    return 0;
  }
  /// A quick answer to the next question.
  static Quote quote(const RouteView& /*route*/, const auto& /*state*/, const Splice& /*splice*/) {
    return {};
  }
  /// What the route costs beyond its legs after a splice that is on time, or `kRefused`.
  static Cost charge(const RouteView& /*route*/, const auto& /*state*/, const Splice& /*splice*/) {
    return 0;
  }

  /// Works out the state afresh.
  static void update(const RouteView& /*route*/, auto& /*state*/) {}
  /// Brings the state up to date with an addition, more quickly than `update`. False if it cannot.
  static bool follow(const RouteView& /*route*/, auto& /*state*/, const Addition& /*added*/) {
    return false;
  }
  /// The excess of a route that is on time and whose stops are all allowed. Its word is final.
  static Excess judge(const RouteView& /*route*/, const auto& /*state*/) { return 0; }
  /// When a feasible route can start and be driven without delay under this rule.
  static Time start(const RouteView& route) { return route.shift->opens; }
};

}  // namespace parcelate
