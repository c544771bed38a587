#pragma once

#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace parcelate {

inline constexpr double kNoLimit = std::numeric_limits<double>::infinity();

/// How the length and the travel time of each edge are rounded.
enum class Rounding {
  dimacs,   ///< cut to one decimal
  nearest,  ///< to the nearest integer, halves up
  exact,    ///< to the nearest thousandth, halves up
  none,
};

struct Point {
  double x = 0;
  double y = 0;
};

/// Service starts within the window. A vehicle that comes early waits.
struct TimeWindow {
  double earliest = 0;
  double latest = kNoLimit;
};

struct Stop {
  Point position;
  double demand = 0;
  double service = 0;
  TimeWindow window;
};

/// What became of a stop by `Problem::now`.
enum class Status {
  planned,    ///< whatever the plan says
  done,       ///< served, whatever the plan says
  failed,     ///< visited but not served: its goods stay where they were
  cancelled,  ///< no longer wanted
};

/// What a stop has beyond one demand and one window.
struct StopDetails {
  /// The stop's name in plans and messages; its index, if empty.
  std::string id;
  std::string description;
  /// One for each of `Problem::note_headers`, or none. They are only carried into the outputs.
  std::vector<std::string> notes;
  /// The stop's row and column in the profiles' matrices; its own index, if unset.
  std::optional<int> location;

  /// Brought from the route's start, for each load dimension. If given, the stop's own
  /// demand must be 0 or the first of these.
  std::vector<double> demand;
  /// Taken to the route's end, for each load dimension.
  std::vector<double> pickup;
  /// In order, and apart from each other. If given, the stop's own window must be unset, or run
  /// from the first opening to the last closing.
  std::vector<TimeWindow> windows;
  /// Added to the service, unless the vehicle comes from the same location.
  double setup = 0;
  /// These replace the setup and the service for vehicles of the named `Vehicle::type`.
  std::map<std::string, double> setup_per_type;
  std::map<std::string, double> service_per_type;
  /// The vehicle must have them all.
  std::vector<std::string> skills;
  /// From 0 to 100. Plans are ranked by the priority served, then the stops served, then cost.
  int priority = 0;
  /// Above zero, the stop is served only where that pays: leaving it out adds this to the cost.
  double prize = 0;

  /// The trip that serves it is loaded, or leaves the start, no earlier.
  double release = 0;
  /// The depot where its goods lie. The trip that serves it must begin at that location.
  std::optional<int> depot;
  /// Service that begins after `due` costs `per_late_time`. The windows still bind.
  double due = kNoLimit;
  double per_late_time = 0;

  /// If not empty, why the stop's place is unknown, as when its address was not found. No vehicle
  /// then serves it, and its position is a stand-in that the outputs leave out.
  std::string unplaced;

  /// If set, the only vehicles that may serve it, as indices into `Problem::fleet`.
  std::optional<std::vector<int>> only_vehicles;
  /// Any other vehicle that serves it costs `other_vehicle_cost` more.
  std::optional<int> preferred_vehicle;
  double other_vehicle_cost = 0;
  /// See `Problem::incompatible_goods`. Both stops of a shipment have the same.
  std::string goods;

  Status status = Status::planned;
  /// When the vehicle really left it.
  std::optional<double> done_at;
};

/// Goods that one vehicle takes from one stop to a later one. Both are served, or neither.
struct Shipment {
  int pickup = 0;
  int delivery = 0;
  std::vector<double> amount;
  /// From leaving the pickup to beginning the delivery. The vehicle may wait before the pickup.
  double max_ride_time = kNoLimit;
};

/// A rest, which starts within one of its windows: before or after a stop, or on the road.
struct Break {
  std::string id;
  std::string description;
  /// In order, and apart from each other. Any time will do if there is none.
  std::vector<TimeWindow> windows;
  double duration = 0;
  /// The most that may be on board meanwhile, for each load dimension.
  std::vector<double> max_load;
  /// Whether a route that ends by the closing of the last window goes without it.
  bool skip_if_done = false;
};

/// The vehicle drives for at most `after` without a rest of at least `duration`, at a stop or on
/// the road. A `Break` that is long enough counts as one.
struct DrivingBreak {
  double after = kNoLimit;
  double duration = 0;
  /// The driving since the last rest when the route begins.
  double driven = 0;
};

/// What a route costs. A vehicle that serves no stop costs nothing.
struct Rates {
  double fixed = 0;
  double per_distance = 1;
  double per_travel_time = 0;
  double per_service_time = 0;  ///< setup included
  /// From leaving to ending, with waiting, breaks and reloads.
  double per_working_time = 0;
  /// On top of that, for working time beyond `Vehicle::regular_time`.
  double per_overtime = 0;
};

struct Vehicle {
  /// The vehicle's name in plans and messages; its number counted from 1, if empty.
  std::string id;
  std::string description;
  std::string type;
  /// Depots, whose windows bind too. Without one, the route starts or ends at a stop.
  std::optional<int> start = 0;
  std::optional<int> end = 0;
  TimeWindow shift;
  /// For each load dimension. One that is missing has no limit.
  std::vector<double> capacity;
  std::vector<std::string> skills;
  /// If set, the only stops that it may serve.
  std::optional<std::vector<int>> allowed_stops;
  /// An index into `Problem::profiles`, if there are any.
  int profile = 0;
  /// Travel times are divided by this.
  double speed_factor = 1;
  Rates rates;

  std::optional<int> max_stops;
  double max_travel_time = kNoLimit;
  double max_distance = kNoLimit;
  /// From leaving to ending, with service, waiting and breaks. The vehicle may leave late for it.
  double max_working_time = kNoLimit;
  /// A vehicle that serves any stop takes them all, in this order.
  std::vector<Break> breaks;

  /// Stops to start the search from, in order. The first `locked` of them must begin its route.
  std::vector<int> steps;
  int locked = 0;

  /// Between two trips is a reload: what stops handed over leaves the vehicle, and the next trip's
  /// demands come on board. Shipments stay on board.
  int max_trips = 1;
  double reload_time = 0;
  /// The depots where it may reload, whose windows bind; its start, if there are none.
  std::vector<int> reload_at;
  /// On each trip, no stop with a demand follows one with a `StopDetails::pickup`.
  bool deliveries_first = false;
  /// Whether each trip needs a stop with a demand before any with a pickup, as in the backhaul
  /// benchmarks.
  bool needs_delivery = false;
  double regular_time = kNoLimit;
  DrivingBreak driving_break;

  /// It stops where it is at `Problem::now`, and others may collect its goods there.
  bool out_of_service = false;
};

/// A rule for several stops, none of them part of a shipment.
struct Relation {
  /// The first three bind only the stops that are served.
  enum class Kind {
    same_vehicle,
    sequence,  ///< the same vehicle, in this order
    different_vehicles,
    one_of,  ///< one is served, and the rest are not missed
  };

  Kind kind = Kind::same_vehicle;
  std::vector<int> stops;
};

/// What the vehicles in use should have about as much of.
enum class Balance { none, hours, stops, load, distance };

/// What steers the search besides the cost. None of it is part of a plan's cost.
struct Wishes {
  Balance balance = Balance::none;
  /// 1 suits most days. A higher strength pays more for the wish.
  double balance_strength = 1;
  /// Above 0, routes keep out of each other's areas, with this strength.
  double compact = 0;
  /// With a starting plan, each stop that gets another vehicle counts as this much more.
  double change_cost = 0;
};

/// From `start` to that of the next, legs take `factor` times as long. A leg that spans several
/// such periods is driven at the pace of each in turn, so leaving later never means arriving
/// sooner.
struct Traffic {
  double start = 0;
  double factor = 1;
};

/// The same with a matrix of its own, like `Profile::durations`.
struct Period {
  double start = 0;
  std::vector<double> durations;
};

/// How one sort of vehicle travels. Each matrix is empty, or holds the way from location i to j at
/// `i * locations + j`: infinity where there is none. The positions stand in for an empty one.
struct Profile {
  std::string name;
  int locations = 0;
  std::vector<double> durations;
  std::vector<double> distances;
  /// If given, it replaces the rates per distance and per travel time.
  std::vector<double> costs;
  /// In order, and in place of `Problem::traffic`. Before the first, `durations` holds.
  std::vector<Period> periods;
};

/// Makes positions longitude (x) and latitude (y), times seconds and distances metres. Unless a
/// matrix or a road service knows better, an edge is the great circle times `detour`.
struct Geography {
  double speed = 40;  ///< km/h
  double detour = 1;
};

class Roads;
namespace detail {
struct UnderWay;
}

/// A routing problem, in the user's own units. The members down to `round` make a plain one:
/// like vehicles at one depot, with travel time equal to distance.
struct Problem {
  std::string name;
  /// Plans name a stop by its index here. The first is a depot: routes start and end within its
  /// window, and its demand and service are zero.
  std::vector<Stop> stops;
  /// The length of the edge from i to j, at `i * stops.size() + j`. If empty, edges are straight
  /// lines between the positions.
  std::vector<double> matrix;
  /// False if matrices are all there is to tell where the stops lie.
  bool has_positions = true;
  double capacity = kNoLimit;
  /// The most routes that a plan may have; unlimited if unset.
  std::optional<int> vehicles;
  Rounding round = Rounding::none;

  /// How many of the first stops are depots.
  int depots = 1;
  /// Empty, or one for each stop.
  std::vector<StopDetails> details;
  std::vector<std::string> note_headers;
  std::vector<Shipment> shipments;
  /// In place of `capacity` and `vehicles`, which must then be unset.
  std::vector<Vehicle> fleet;
  /// In place of `matrix`, which must then be empty.
  std::vector<Profile> profiles;
  std::optional<Geography> geography;
  /// Set by `use_roads` and `use_osrm`.
  std::shared_ptr<Roads> roads;
  /// Whether a plan may leave stops out without breaking a rule. It still serves all that it can.
  bool optional_stops = false;

  /// What messages and outputs call each load dimension, such as "Weight (kg)". Its number stands
  /// in for one that is missing or empty.
  std::vector<std::string> load_names;
  /// What `read` found in the input but could not honour, or doubts. The outputs repeat it.
  std::vector<std::string> warnings;

  /// In order. Before the first, legs take their usual time.
  std::vector<Traffic> traffic;

  /// Pairs of `StopDetails::goods` that never share a trip.
  std::vector<std::pair<std::string, std::string>> incompatible_goods;
  std::vector<Relation> relations;
  Wishes wishes;
  /// What the starting plan began before this time is a fact, and nothing new happens before it.
  std::optional<double> now;

  /// Not part of the interface. The library sets it only in problems that it keeps to itself.
  std::shared_ptr<const detail::UnderWay> internal;
};

}  // namespace parcelate
