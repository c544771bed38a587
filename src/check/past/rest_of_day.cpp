#include "check/past/rest_of_day.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <string>
#include <utility>

#include "base/decimal_sum.hpp"
#include "check/measures.hpp"
#include "check/route_rules.hpp"
#include "problem/features.hpp"
#include "problem/replanning/under_way.hpp"

namespace parcelate::replan {
namespace {

/// A passenger or a shipment that is on board goes before any stop that is not.
constexpr int kPriorityOfRiders = 100;
/// A point of a user's priority outweighs up to so many jobs whose goods are on board, which in
/// turn go before any others of their priority.
constexpr int kPointOfPriority = 1000;

double left_of(double limit, double used) {
  return limit == kNoLimit ? limit : std::max(0.0, without_noise(limit - used, limit));
}

void take_room(std::vector<double>& limits, std::span<const double> used) {
  for (int dimension = 0; dimension < std::ssize(limits); ++dimension) {
    limits[dimension] = left_of(limits[dimension], amount_at(used, dimension));
  }
}

/// Those that the vehicle has still to take. One that it has missed is due at once.
std::vector<Break> breaks_left(const Vehicle& vehicle, const Standing& standing) {
  std::vector<Break> breaks;
  double clock = standing.ready;
  for (int index = standing.breaks_taken; index < std::ssize(vehicle.breaks); ++index) {
    Break& rest = breaks.emplace_back(vehicle.breaks[index]);
    if (rest.id.empty()) rest.id = std::to_string(index + 1);
    if (checker::exceeds(clock, windows_of(rest).back().latest, 1)) {
      rest.windows = {{clock, clock + std::max(rest.duration, 1.0)}};
      rest.skip_if_done = false;
    }
    if (rest.skip_if_done) continue;
    clock = std::max(clock, windows_of(rest).front().earliest) + rest.duration;
  }
  return breaks;
}

/// The limit on a ride that has begun is a closing time of its delivery.
void close_by(double deadline, std::vector<TimeWindow> windows, Stop& stop, StopDetails& details) {
  std::erase_if(windows, [deadline](TimeWindow window) { return window.earliest > deadline; });
  if (windows.empty()) windows.push_back({0, 0});
  windows.back().latest = std::min(windows.back().latest, deadline);
  stop.window = {windows.front().earliest, windows.back().latest};
  details.windows = windows.size() > 1 ? std::move(windows) : std::vector<TimeWindow>();
}

}  // namespace

Supply supply_of(const History& history, int stop) {
  const Holding& holding = history.holding(stop);
  if (!holding.is_on_board()) return Supply::usual;
  if (history.is_stranded(stop)) return Supply::stranded;
  return holding.rides ? Supply::riding : Supply::on_board;
}

class RestOfDay::Builder {
 public:
  explicit Builder(RestOfDay& day)
      : day_(day),
        history_(day.history_),
        whole_(history_.problem()),
        supplies_(day.scope_.supplies),
        rest_(day.rest_),
        stands_(history_.vehicles(), kNotInTheRest),
        held_(history_.vehicles()) {
    for (int stop = whole_.depots; stop < std::ssize(whole_.stops); ++stop) {
      const Holding& holding = history_.holding(stop);
      if (holding.is_on_board()) held_[holding.vehicle].push_back(stop);
    }
  }

  void run() && {
    rest_ = {.name = whole_.name,
             .has_positions = whole_.has_positions,
             .round = whole_.round,
             .geography = whole_.geography,
             .optional_stops = true,
             .load_names = whole_.load_names,
             .traffic = whole_.traffic,
             .incompatible_goods = whole_.incompatible_goods,
             .wishes = whole_.wishes};
    under_way_.first_stand = whole_.depots;
    add_depots();
    for (int stop = whole_.depots; stop < std::ssize(whole_.stops); ++stop) {
      if (supplies_[stop] != Supply::left_out) add_stop(stop);
    }
    add_shipments();
    under_way_.first_marker = static_cast<int>(rest_.stops.size());
    for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) add_vehicle(vehicle);
    if (rest_.fleet.empty()) rest_.vehicles = 0;
    add_relations();
    rest_.internal = std::make_shared<detail::UnderWay>(std::move(under_way_));
    copy_travel(whole_, day_.places_, rest_);
  }

 private:
  /// Returns the new index.
  int add(int place, int subject, Stop stop, StopDetails details) {
    stop.position = whole_.stops[place].position;
    details.id = stop_id(whole_, subject);
    rest_.stops.push_back(stop);
    rest_.details.push_back(std::move(details));
    day_.places_.push_back(place);
    day_.subjects_.push_back(subject);
    return static_cast<int>(rest_.stops.size()) - 1;
  }

  void add_depots() {
    for (int depot = 0; depot < whole_.depots; ++depot) {
      day_.indices_[depot] = add(depot, depot, whole_.stops[depot], {});
    }
    for (int vehicle = 0; vehicle < history_.vehicles(); ++vehicle) {
      const Standing& it = history_.standing(vehicle);
      if (!it.has_left() || day_.scope_.halted[vehicle]) continue;
      stands_[vehicle] = add(it.place, it.place, {.window = {it.ready, it.ready}}, {});
    }
    rest_.depots = static_cast<int>(rest_.stops.size());
  }

  void add_stop(int index) {
    Stop stop = whole_.stops[index];
    StopDetails details = details_of(whole_, index);
    details.notes.clear();
    if (history_.has_any_left()) details.priority *= kPointOfPriority;
    details.status = Status::planned;
    details.done_at.reset();
    const auto narrowed = day_.scope_.only_vehicles.find(index);
    if (narrowed != day_.scope_.only_vehicles.end()) details.only_vehicles = narrowed->second;
    supply(index, stop, details);
    day_.indices_[index] = add(index, index, stop, std::move(details));
  }

  void supply(int index, Stop& stop, StopDetails& details) const {
    const Holding& holding = history_.holding(index);
    if (supplies_[index] == Supply::usual) {
      if (holding.vehicle != kNoVehicle) details.depot = holding.returned_to;
      if (holding.returned_to && holding.since > history_.past().now) {
        details.release = holding.since;
      }
      return;
    }
    details.release = 0;
    details.depot.reset();
    if (supplies_[index] == Supply::on_board) {
      details.depot = stands_[holding.vehicle];
      if (details.prize == 0) ++details.priority;
      // The markers stand for the goods of the whole trip.
      details.goods.clear();
      return;
    }
    stop.demand = details.prize = 0;
    details.demand.clear();
    if (supplies_[index] == Supply::riding) {
      details.only_vehicles.emplace();
      if (checker::admits(whole_, index, holding.vehicle) && may_serve(index, holding.vehicle)) {
        details.only_vehicles->push_back(holding.vehicle);
      }
      details.priority = kPriorityOfRiders * kPointOfPriority + 1;
    }
    const Shipment* shipment = history_.cargo().shipment_at(index);
    if (shipment == nullptr || shipment->max_ride_time == kNoLimit) return;
    if (history_.server_of(shipment->pickup) == kNoVehicle) return;
    const std::span<const TimeWindow> windows = windows_of(whole_, index);
    close_by(history_.left_at(shipment->pickup) + shipment->max_ride_time,
             {windows.begin(), windows.end()}, stop, details);
  }

  [[nodiscard]] bool may_serve(int stop, int vehicle) const {
    const auto narrowed = day_.scope_.only_vehicles.find(stop);
    return narrowed == day_.scope_.only_vehicles.end() ||
           std::ranges::count(narrowed->second, vehicle) > 0;
  }

  void add_shipments() {
    for (const Shipment& shipment : whole_.shipments) {
      if (supplies_[shipment.pickup] != Supply::usual) continue;
      if (supplies_[shipment.delivery] != Supply::usual) continue;
      rest_.shipments.push_back({day_.indices_[shipment.pickup], day_.indices_[shipment.delivery],
                                 shipment.amount, shipment.max_ride_time});
    }
    for (int stop = whole_.depots; stop < std::ssize(whole_.stops); ++stop) {
      if (supplies_[stop] != Supply::stranded) continue;
      const int broken = history_.holding(stop).vehicle;
      add_pickup(stop, {.earliest = history_.standing(broken).steps.back().arrival},
                 history_.vehicle(broken).reload_time);
    }
  }

  /// Makes a shipment of goods that are on a vehicle, from the place where that stands.
  void add_pickup(int stop, TimeWindow window, double setup) {
    const int delivery = day_.indices_[stop];
    const StopDetails& own = rest_.details[delivery];
    const std::span<const double> amount = history_.amount_for(stop);
    const int pickup =
        add(history_.standing(history_.holding(stop).vehicle).place, stop, {.window = window},
            {.setup = setup,
             .skills = own.skills,
             .only_vehicles = own.only_vehicles,
             .goods = own.goods});
    day_.pickups_[stop] = pickup;
    rest_.shipments.push_back({pickup, delivery, {amount.begin(), amount.end()}});
  }

  void add_vehicle(int index) {
    Vehicle vehicle = history_.vehicle(index);
    vehicle.id = vehicle_id(whole_, index);
    vehicle.out_of_service = false;
    const double now = history_.past().now;
    if (day_.scope_.halted[index]) {
      vehicle = {.id = vehicle.id,
                 .start = vehicle.start,
                 .end = vehicle.end,
                 .shift = {now, now},
                 .capacity = vehicle.capacity,
                 .skills = vehicle.skills,
                 .allowed_stops = std::vector<int>(),
                 .profile = vehicle.profile,
                 .rates = vehicle.rates};
    } else if (stands_[index] == kNotInTheRest) {
      vehicle.shift.earliest = std::max(vehicle.shift.earliest, now);
      keep_locks(vehicle);
      renumber_allowed_stops(vehicle);
    } else {
      renumber_allowed_stops(vehicle);
      use_up(history_.standing(index), vehicle);
      put_on_the_road(index, vehicle);
    }
    rest_.fleet.push_back(std::move(vehicle));
  }

  void keep_locks(Vehicle& vehicle) const {
    vehicle.steps.resize(vehicle.locked);
    for (int& stop : vehicle.steps) stop = day_.indices_[stop];
    std::erase(vehicle.steps, kNotInTheRest);
    if (!serves_a_stop(rest_, vehicle.steps)) vehicle.steps.clear();
    vehicle.locked = static_cast<int>(vehicle.steps.size());
  }

  void renumber_allowed_stops(Vehicle& vehicle) const {
    if (!vehicle.allowed_stops) return;
    std::vector<int> allowed;
    for (const int stop : *vehicle.allowed_stops) {
      if (day_.indices_[stop] != kNotInTheRest) allowed.push_back(day_.indices_[stop]);
      if (supplies_[stop] == Supply::stranded) allowed.push_back(day_.pickups_.at(stop));
    }
    vehicle.allowed_stops = std::move(allowed);
  }

  static void use_up(const Standing& standing, Vehicle& vehicle) {
    static_assert(checker::kRouteLimits.size() == 5,
                  "Reduce the new limit here, or planning again gives a vehicle all of it anew.");
    const Step& last = standing.steps.back();
    const double left = standing.steps.front().arrival;
    const std::span<const int> depots = reload_depots(vehicle);
    vehicle.reload_at = std::vector(depots.begin(), depots.end());
    vehicle.max_trips = std::max(1, vehicle.max_trips - standing.trips + 1);
    vehicle.shift = {
        standing.ready,
        std::min({vehicle.shift.latest, left + vehicle.max_working_time, standing.must_end_by})};
    vehicle.max_working_time = kNoLimit;
    vehicle.regular_time = left_of(vehicle.regular_time, standing.ready - left);
    vehicle.max_travel_time = left_of(vehicle.max_travel_time, last.travel_time);
    vehicle.max_distance = left_of(vehicle.max_distance, last.distance);
    if (vehicle.max_stops) vehicle.max_stops = std::max(0, *vehicle.max_stops - standing.stops);
    vehicle.breaks = breaks_left(vehicle, standing);
    vehicle.driving_break.driven = std::min(
        vehicle.driving_break.after, without_noise(standing.driven_since_rest, last.travel_time));
    vehicle.rates.fixed = 0;
  }

  void put_on_the_road(int index, Vehicle& vehicle) {
    const Standing& standing = history_.standing(index);
    const TimeWindow at_once{standing.ready, standing.ready};
    std::vector<double> idle_load = standing.picked_up;
    std::vector<double>& ballast = day_.ballast_[index];
    ballast.resize(idle_load.size());
    const auto marker = static_cast<int>(rest_.stops.size());
    vehicle.steps.clear();
    for (const std::string& goods : goods_to_mark(standing)) {
      vehicle.steps.push_back(
          add(standing.place, standing.place, {.window = at_once}, {.goods = goods}));
    }
    for (const int stop : held_[index]) {
      if (supplies_[stop] == Supply::riding) {
        add_pickup(stop, at_once, 0);
      } else if (supplies_[stop] != Supply::on_board) {
        checker::add_amounts(history_.amount_for(stop),
                             history_.holding(stop).rides ? ballast : idle_load);
      }
    }
    rest_.details[marker].pickup = std::move(idle_load);
    vehicle.start = stands_[index];
    vehicle.locked = static_cast<int>(vehicle.steps.size());
    under_way_.workloads.push_back(workload_so_far(standing));
    under_way_.workloads.resize(rest_.stops.size() - under_way_.first_marker);
    bar_incompatible_goods(index, vehicle);
    make_room(index, vehicle);
    for (int each = marker; each < std::ssize(rest_.stops); ++each) {
      if (vehicle.max_stops) ++*vehicle.max_stops;
      if (vehicle.allowed_stops) vehicle.allowed_stops->push_back(each);
    }
  }

  [[nodiscard]] bool are_incompatible(const std::set<std::string>& goods,
                                      const std::string& name) const {
    return std::ranges::any_of(whole_.incompatible_goods, [&](const auto& pair) {
      return (pair.first == name && goods.contains(pair.second)) ||
             (pair.second == name && goods.contains(pair.first));
    });
  }

  /// The goods of the present trip, each for a marker. Those that it should never have mixed are
  /// not among them, and there is a marker in any case.
  [[nodiscard]] std::set<std::string> goods_to_mark(const Standing& standing) const {
    std::set<std::string> marked;
    for (const std::string& name : standing.goods) {
      const auto names_it = [&](const auto& it) { return it.first == name || it.second == name; };
      if (std::ranges::none_of(whole_.incompatible_goods, names_it)) continue;
      if (!are_incompatible(standing.goods, name)) marked.insert(name);
    }
    if (marked.empty()) marked.insert("");
    return marked;
  }

  [[nodiscard]] double workload_so_far(const Standing& standing) const {
    const Balance measure = whole_.wishes.balance;
    if (measure == Balance::hours) return standing.ready - standing.steps.front().arrival;
    return workload_of(measure, history_.cargo(), standing.steps);
  }

  /// Keeps of the vehicle's allowed stops those whose subject passes the test.
  template <class Test>
  void allow_only(Vehicle& vehicle, Test test) const {
    if (!vehicle.allowed_stops) {
      vehicle.allowed_stops.emplace();
      for (int stop = rest_.depots; stop < vehicle.steps.front(); ++stop) {
        vehicle.allowed_stops->push_back(stop);
      }
    }
    std::erase_if(*vehicle.allowed_stops, [&](int stop) { return !test(day_.subjects_[stop]); });
  }

  /// For the goods that no marker stands for: those that are mixed already, and those that ride on
  /// every trip to come as they are not delivered.
  void bar_incompatible_goods(int index, Vehicle& vehicle) const {
    const std::set<std::string>& on_the_trip = history_.standing(index).goods;
    std::set<std::string> unmarked;
    for (const std::string& name : on_the_trip) {
      if (are_incompatible(on_the_trip, name)) unmarked.insert(name);
    }
    for (const int held : held_[index]) {
      if (!history_.holding(held).rides || supplies_[held] == Supply::riding) continue;
      if (!details_of(whole_, held).goods.empty()) unmarked.insert(details_of(whole_, held).goods);
    }
    if (unmarked.empty()) return;
    allow_only(vehicle, [&](int stop) {
      return std::ranges::binary_search(held_[index], stop) ||
             !are_incompatible(unmarked, details_of(whole_, stop).goods);
    });
  }

  /// A vehicle that is overloaded already may still deliver what it has, but takes nothing more.
  void make_room(int index, Vehicle& vehicle) const {
    std::vector<double> load = history_.standing(index).picked_up;
    for (const int stop : held_[index]) checker::add_amounts(history_.amount_for(stop), load);
    bool is_overloaded = false;
    for (int dimension = 0; dimension < std::ssize(vehicle.capacity); ++dimension) {
      if (!checker::exceeds(load[dimension], vehicle.capacity[dimension], load.size())) continue;
      vehicle.capacity[dimension] = load[dimension];
      is_overloaded = true;
    }
    if (is_overloaded) {
      allow_only(vehicle, [&](int stop) { return std::ranges::binary_search(held_[index], stop); });
      vehicle.max_trips = 1;
    }
    take_room(vehicle.capacity, day_.ballast_[index]);
    for (Break& rest : vehicle.breaks) take_room(rest.max_load, day_.ballast_[index]);
  }

  /// The search places a shipment by its pickup, so that stands for a job whose goods are
  /// collected, in all but the order.
  void add_relations() {
    for (const Relation& relation : whole_.relations) {
      Relation by_stops{relation.kind};
      Relation by_pickups{relation.kind == Relation::Kind::sequence ? Relation::Kind::same_vehicle
                                                                    : relation.kind};
      for (const int stop : relation.stops) {
        if (day_.indices_[stop] == kNotInTheRest) continue;
        const auto pickup = day_.pickups_.find(stop);
        by_stops.stops.push_back(day_.indices_[stop]);
        by_pickups.stops.push_back(pickup == day_.pickups_.end() ? day_.indices_[stop]
                                                                 : pickup->second);
      }
      if (by_stops.stops.size() < 2) continue;
      const bool has_pickups = by_pickups.stops != by_stops.stops;
      if (!has_pickups || relation.kind == Relation::Kind::sequence) {
        rest_.relations.push_back(std::move(by_stops));
      }
      if (has_pickups) rest_.relations.push_back(std::move(by_pickups));
    }
  }

  RestOfDay& day_;
  const History& history_;
  const Problem& whole_;
  const std::vector<Supply>& supplies_;
  Problem& rest_;
  detail::UnderWay under_way_;
  /// For each vehicle: its stand, and in order the stops whose goods it has on board.
  std::vector<int> stands_;
  std::vector<std::vector<int>> held_;
};

RestOfDay::RestOfDay(const History& history, Scope scope)
    : history_(history),
      scope_(std::move(scope)),
      indices_(history.problem().stops.size(), kNotInTheRest),
      ballast_(history.vehicles()) {
  Builder(*this).run();
}

bool RestOfDay::is_collection(int index) const {
  const auto pickup = pickups_.find(subjects_[index]);
  return pickup != pickups_.end() && pickup->second == index && !is_marker(rest_, index);
}

}  // namespace parcelate::replan
