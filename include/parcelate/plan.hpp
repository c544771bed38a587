#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace parcelate {

/// The stops of one vehicle in order, as indices into `Problem::stops`, without its start and end.
/// A depot among them is a reload.
using Route = std::vector<int>;

/// Where the solver stood at the end of one phase.
struct Phase {
  std::string name;            ///< "decompose", "route", "improve" or "repeat"
  double seconds = 0;          ///< since `Options::started`
  std::optional<double> cost;  ///< unset while there are no routes
};

/// The best plan so far.
struct Progress {
  double seconds = 0;  ///< since `Options::started`
  std::int64_t iterations = 0;
  double cost = 0;
  int routes = 0;
  int unserved = 0;
};

/// Why a plan leaves a stop out.
struct Reason {
  enum class Kind {
    no_vehicle,    ///< the fleet is empty
    skills,        ///< no vehicle has its skills, or may serve it
    too_large,     ///< for every vehicle that could serve it
    unreachable,   ///< no road leads there or back
    window,        ///< no vehicle gets there, and back, in time
    too_far,       ///< on its own it breaks a limit on distance, travel or working time
    crowded_out,   ///< a vehicle could serve it, but not beside its other stops
    not_worth_it,  ///< serving it costs more than its prize
    depot,         ///< no vehicle that could serve it loads where its goods lie
    ride_time,     ///< on its own it rides too long
    relation,      ///< a relation to other stops keeps it out
    alternative,   ///< another of its `one_of` relation stands for it, so it is not missed
    cancelled,
    failed,
    done,  ///< it was served, but by no route of the plan
  };

  Kind kind = Kind::crowded_out;
  /// Names the limit, with figures.
  std::string message;
};

/// One event of a route.
struct Step {
  enum class Kind {
    start,
    stop,
    rest,
    end,  ///< for a vehicle that is out of service, the place where it stands
    reload,
    driving_break,
    collect,  ///< it takes goods over from a vehicle that is out of service
    visit,    ///< it is at a place but does nothing there, as at a stop that failed
  };
  /// How far it had come at `Past::now`. Only a step that is planned could still change.
  enum class State { planned, under_way, past };

  Kind kind = Kind::stop;
  /// Into `Problem::stops`; for a rest, into `Vehicle::breaks`. A driving break has none.
  int index = 0;
  /// The vehicle arrives, waits, sets up, serves and leaves.
  double arrival = 0;
  double wait = 0;
  double setup = 0;
  double service = 0;
  double departure = 0;
  /// Since the route began.
  double travel_time = 0;
  double distance = 0;
  /// On board at departure, for each load dimension.
  std::vector<double> load;
  /// How long after `StopDetails::due` the setup or the service begins.
  double lateness = 0;

  State state = State::planned;
  /// The stops whose goods come on board here; a shipment is named by its delivery. They are listed
  /// for a collection, and for the first step and the reloads of a `VehiclePast`.
  std::vector<int> collects;
  /// For a collection, the vehicle that had them.
  int from = 0;
};

/// A route with its times and breaks. It has a start or an end only if its vehicle does.
struct Timetable {
  std::vector<Step> steps;
  double cost = 0;
  /// Of all steps together.
  double lateness = 0;
  /// From leaving to ending, and the part of that beyond `Vehicle::regular_time`.
  double working_time = 0;
  double overtime = 0;
};

struct VehiclePast {
  int vehicle = 0;
  /// What it has done, or must finish. Their loads, travel and lateness are not kept.
  std::vector<Step> steps;
  bool out_of_service = false;
};

/// The facts that a plan rests on, if it was made during the day.
struct Past {
  double now = 0;
  /// Those that had left by then, or were out of service.
  std::vector<VehiclePast> vehicles;
};

/// A vehicle fetches goods from one that is out of service, after `Past::now`.
struct Collection {
  int vehicle = 0;
  /// How many entries of its route come before.
  int position = 0;
  /// As `Step::collects`.
  std::vector<int> collects;
};

struct Plan {
  std::vector<Route> routes;
  std::vector<int> unserved;
  /// In the problem's units, with missed prizes. `solve` always sets it; a file may not state one.
  std::optional<double> cost;
  std::vector<Phase> phases;
  std::int64_t iterations = 0;

  /// Each route's index into `Problem::fleet`. If empty, route k belongs to vehicle k.
  std::vector<int> vehicles;
  /// One for each of `unserved`, or none.
  std::vector<Reason> reasons;
  /// The best plan over time, thinned to a few hundred points.
  std::vector<Progress> trace;
  /// What a plan's file names but the problem lacks, such as "job 17".
  std::vector<std::string> unknown;
  /// Empty, or one for each route: the times that a file or `solve` gave it. Where the rules leave
  /// a choice of times, `check` and the outputs use these if they are legal and they find no
  /// better. Up to `Problem::now` they count as what happened, even if the problem has changed
  /// since. Only each step's kind, index, arrival, wait and departure count.
  std::vector<std::vector<Step>> stated_times;
  /// With a starting plan, how many of its stops another vehicle now serves.
  std::optional<int> changed;

  /// With these, the routes are still those of the whole day.
  std::optional<Past> past;
  std::vector<Collection> collections;
};

/// One rule that a plan breaks.
struct Violation {
  enum class Kind {
    unknown_stop,
    repeated_stop,
    unserved_stop,
    capacity,
    late,
    fleet,
    cost,
    skills,    ///< or a stop that the vehicle may not serve
    shipment,  ///< split between routes, half served or in the wrong order
    limit,     ///< on stops, distance, travel time or working time
    rest,      ///< the breaks do not fit
    locked,
    unreachable,
    trip,  ///< too many, or a wrong depot or order on one
    ride_time,
    goods,  ///< incompatible ones share a trip
    relation,
    past,  ///< it differs from what happened before `Problem::now`
  };

  Kind kind = Kind::unknown_stop;
  std::optional<int> route;  ///< index into `Plan::routes`
  std::optional<int> stop;
  std::string message;
};

/// What `check` found. A plan is feasible if it has no violation.
struct Verdict {
  double cost = 0;
  std::vector<Violation> violations;
};

/// A split of the stops into clusters, which are numbered from 0.
struct Clusters {
  int count = 0;
  /// One entry for each of `Problem::stops`; -1 for depots.
  std::vector<int> cluster_of;
  /// After fuzzy clustering, stop i's membership of cluster p, at `i * count + p`; else empty.
  std::vector<float> memberships;
};

}  // namespace parcelate
