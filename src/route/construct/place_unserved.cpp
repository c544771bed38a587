#include "route/construct/place_unserved.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "instance/scheduled_route.hpp"
#include "problem/box.hpp"

namespace parcelate {
namespace {

/// A stop goes to the cheapest of this many nearest routes that may take it, if any has a place.
constexpr std::size_t kNearRoutes = 4;
constexpr int kIdleTypesTried = 8;
/// Work is counted in routes looked at. To price a position of one is about as much as this many,
/// and to begin with a route as much as this many positions.
constexpr std::int64_t kWorkPerPosition = 4;
constexpr std::int64_t kWorkPerRoute = 100;
constexpr std::int64_t kWorkPerRoadRequest = 200'000;
/// The work that may be in vain before only near routes are tried, and before all trying ends.
constexpr std::int64_t kThoroughWork = 10'000'000;
constexpr std::int64_t kMostWorkInVain = 100'000'000;
constexpr std::int64_t kMostLateWorkInVain = 15'000'000;
/// To move a stop's fellows along is dear even where it works. After the deadline, it is done only
/// while all such moves together have taken less than this.
constexpr std::int64_t kMostLateWorkOnFellows = 5'000'000;

/// Of boxes that hold the point, one with its middle nearer counts as nearer.
double remoteness(const Box& box, Point point) {
  const auto [low, high] = box;
  const double outside = std::max({low.x - point.x, point.x - high.x, 0.0}) +
                         std::max({low.y - point.y, point.y - high.y, 0.0});
  const double off_centre =
      std::abs(low.x + high.x - 2 * point.x) + std::abs(low.y + high.y - 2 * point.y);
  return outside + off_centre / 8;
}

class UnservedPlacer {
 public:
  UnservedPlacer(const Instance& instance, const TypeFinder& finder, int most_routes,
                 Solution& solution)
      : instance_(instance),
        finder_(finder),
        most_routes_(most_routes),
        solution_(solution),
        idle_(instance.idle_vehicles(solution)),
        routes_of_type_(instance.types()) {
    for (int route = 0; route < solution.size(); ++route) index(route);
  }

  void run(const Deadline& deadline) {
    std::vector<int> waiting = std::exchange(solution_.unserved, {});
    std::erase_if(waiting, [this](int stop) { return instance_.shipments().pickup_of(stop) != 0; });
    std::ranges::stable_sort(waiting, std::greater(),
                             [this](int stop) { return instance_.penalty(stop); });
    for (const int stop : waiting) {
      const bool may_try = work_in_vain_ < kMostLateWorkInVain ||
                           (work_in_vain_ < kMostWorkInVain && !deadline.passed());
      work_ = 0;
      if (may_try && place(stop, deadline)) continue;
      work_in_vain_ += work_;
      std::ranges::copy(instance_.alone(stop), std::back_inserter(solution_.unserved));
    }
    for (int route = 0; route < solution_.size(); ++route) {
      if (scheduled_[route]) solution_.routes[route] = scheduled_[route]->stops();
    }
    solution_.drop_empty_routes();
  }

 private:
  struct Footprint {
    Load room = 0;
    Box box;
    /// A stop about half way along.
    int middle = 0;
  };

  [[nodiscard]] Point position_of(int stop) const {
    return instance_.sketch().plain().stops[stop].position;
  }

  void note(int stop, int route) {
    footprints_[route].box.add(position_of(stop));
    if (instance_.relations().has_fellows(stop)) route_of_[stop] = route;
  }

  void index(int route) {
    const int type = solution_.types[route];
    Footprint& footprint = footprints_.emplace_back();
    footprint.room = instance_.type(type).capacity - instance_.load(solution_.routes[route]);
    for (const int stop : solution_.routes[route]) {
      if (instance_.is_stop(stop)) note(stop, route);
    }
    const Route& stops = solution_.routes[route];
    footprint.middle = stops[stops.size() / 2];
    if (!instance_.is_stop(footprint.middle)) footprint.middle = instance_.first_stop(stops);
    routes_of_type_[type].push_back(route);
    scheduled_.emplace_back();
  }

  /// Lists the routes that have room and the skills, as a heap with the nearest on top.
  void list_routes(int stop) {
    candidates_.clear();
    const Load demand = instance_.cargo().demand(stop);
    const Point here = position_of(stop);
    const bool has_positions = instance_.problem().has_positions;
    const auto offer = [&](int route) {
      ++work_;
      if (footprints_[route].room < demand) return;
      candidates_.emplace_back(has_positions
                                   ? remoteness(footprints_[route].box, here)
                                   : instance_.sketch().apart(footprints_[route].middle, stop),
                               route);
    };
    if (const std::vector<int>* types = instance_.rules().get<Skills>().types_for(stop)) {
      for (const int type : *types) std::ranges::for_each(routes_of_type_[type], offer);
    } else {
      for (int route = 0; route < solution_.size(); ++route) offer(route);
    }
    std::ranges::make_heap(candidates_, std::greater());
  }

  /// Null if the rules refuse the route as it is.
  ScheduledRoute* scheduled(int route) {
    std::optional<ScheduledRoute>& own = scheduled_[route];
    if (own) return &*own;
    if (solution_.routes[route].empty()) return nullptr;
    if (own.emplace(instance_, solution_.types[route]).assign(solution_.routes[route]))
      return &*own;
    own.reset();
    footprints_[route].room = -kUnlimited;
    return nullptr;
  }

  /// The nearest of those listed, which leaves the list.
  int next_route() {
    std::ranges::pop_heap(candidates_, std::greater());
    const int route = candidates_.back().second;
    candidates_.pop_back();
    work_ += kWorkPerPosition;
    return route;
  }

  /// Returns false if the route surely cannot take the stop.
  bool try_route(int stop, int route, Placement& best) {
    if (!instance_.suits(solution_.types[route], stop)) return false;
    ScheduledRoute* host = scheduled(route);
    if (host == nullptr || !host->may_take(stop)) return false;
    work_ += work_in(*host);
    if (const Placement place = host->cheapest(stop, best.cost); place.found()) {
      best = place;
      best.route = route;
    }
    return true;
  }

  [[nodiscard]] std::int64_t work_in(const ScheduledRoute& route) const {
    return instance_.travel().asks_roads() ? kWorkPerRoadRequest
                                           : kWorkPerPosition * (kWorkPerRoute + route.size());
  }

  void try_routes(int stop, Placement& best) {
    list_routes(stop);
    const bool thorough = work_in_vain_ < kThoroughWork && instance_.penalty(stop).unserved > 0;
    const Cost bound = best.cost;
    for (std::size_t tried = 0;
         !candidates_.empty() && (tried < kNearRoutes || (thorough && best.cost == bound));) {
      if (try_route(stop, next_route(), best)) ++tried;
    }
    if (const int liked = liked_type(instance_.rules(), stop); liked != kAnyType) {
      for (const int route : routes_of_type_[liked]) try_route(stop, route, best);
    }
  }

  void try_idle_vehicles(int stop, Placement& best) {
    if (solution_.size() >= most_routes_) return;
    const std::vector<int> types = finder_.nearest(stop, kIdleTypesTried, idle_);
    work_ += types.empty() ? instance_.types() : kWorkPerRoute * std::ssize(types);
    for (const int type : types) {
      const Route alone = instance_.alone(type, stop);
      const Cost cost = instance_.cost(type, alone);
      if (cost >= best.cost || !instance_.feasible(type, alone)) continue;
      best = {.cost = cost, .route = Placement::kNewRoute, .type = type};
    }
  }

  /// The routes that have any of these stops' fellows.
  [[nodiscard]] std::vector<int> routes_of_fellows(std::span<const int> stops) const {
    std::vector<int> routes;
    for (const int stop : stops) {
      instance_.relations().for_each_fellow(stop, [&](int fellow) {
        const auto found = route_of_.find(fellow);
        if (found == route_of_.end() || std::ranges::count(routes, found->second) > 0) return;
        routes.push_back(found->second);
      });
    }
    return routes;
  }

  bool place(int lead, const Deadline& deadline) {
    const Score penalty = instance_.penalty(lead);
    const Cost bound = penalty.unserved > 0 ? Placement::kNone : penalty.cost;
    Placement best{.cost = bound};
    int chosen = lead;
    instance_.choices().for_each(lead, [&](int stop) {
      const Cost before = best.cost;
      const std::vector<int> bound_to = routes_of_fellows({&stop, 1});
      if (bound_to.size() == 1) try_route(stop, bound_to.front(), best);
      if (bound_to.empty()) try_routes(stop, best);
      if (bound_to.empty()) try_idle_vehicles(stop, best);
      if (best.cost < before) chosen = stop;
    });
    if (best.cost == bound) {
      const bool has_time = work_on_fellows_ < kMostLateWorkOnFellows || !deadline.passed();
      return penalty.unserved > 0 && has_time && move_with_fellows(lead);
    }
    if (best.route == Placement::kNewRoute) {
      add_route(best.type, instance_.alone(best.type, chosen));
      return true;
    }
    scheduled(best.route)->insert(chosen, best);
    footprints_[best.route].room -= instance_.cargo().demand(chosen);
    note(chosen, best.route);
    return true;
  }

  void add_route(int type, Route route) {
    --idle_[type];
    solution_.add(type, std::move(route));
    index(solution_.size() - 1);
  }

  void replace_route(int route, Route stops) {
    const int type = solution_.types[route];
    scheduled_[route].reset();
    footprints_[route].room =
        stops.empty() ? -kUnlimited : instance_.type(type).capacity - instance_.load(stops);
    if (stops.empty()) ++idle_[type];
    for (const int stop : stops) {
      if (instance_.is_stop(stop)) note(stop, route);
    }
    solution_.routes[route] = std::move(stops);
  }

  [[nodiscard]] Route stops_in(int route) const {
    return scheduled_[route] ? scheduled_[route]->stops() : solution_.routes[route];
  }

  /// The stop, and all served stops that are bound to it, directly or through others.
  [[nodiscard]] std::vector<int> party_of(int stop) const {
    std::vector<int> party{stop};
    std::unordered_set<int> listed{stop};
    for (std::size_t index = 0; index < party.size(); ++index) {
      instance_.relations().for_each_fellow(party[index], [&](int fellow) {
        if (route_of_.contains(fellow) && listed.insert(fellow).second) party.push_back(fellow);
      });
    }
    return party;
  }

  /// The route with all of the party in it; nothing if they do not fit.
  std::optional<Route> with_party(int type, const Route& route, std::span<const int> party) {
    ScheduledRoute host(instance_, type);
    if (!host.assign(route.empty() ? instance_.alone(type, party.front()) : route)) return {};
    for (const int stop : party.subspan(route.empty() ? 1 : 0)) {
      work_ += work_in(host);
      work_on_fellows_ += work_in(host);
      const Placement place = host.cheapest(stop);
      if (!place.found()) return {};
      host.insert(stop, place);
    }
    return host.stops();
  }

  /// Gives the party a place in a route that has none of them, or a vehicle of its own.
  bool host_party(std::span<const int> party, std::span<const int> left) {
    list_routes(party.front());
    for (std::size_t tried = 0; !candidates_.empty() && tried < kNearRoutes;) {
      const int route = next_route();
      if (std::ranges::count(left, route) > 0 || footprints_[route].room < instance_.load(party)) {
        continue;
      }
      ++tried;
      std::optional<Route> fuller = with_party(solution_.types[route], stops_in(route), party);
      if (!fuller) continue;
      replace_route(route, std::move(*fuller));
      return true;
    }
    if (solution_.size() >= most_routes_) return false;
    for (const int type : finder_.nearest(party.front(), kIdleTypesTried, idle_)) {
      std::optional<Route> own = with_party(type, {}, party);
      if (!own) continue;
      add_route(type, std::move(*own));
      return true;
    }
    return false;
  }

  /// Where the vehicle of a stop's fellows has no room for it, they all look for another.
  bool move_with_fellows(int stop) {
    const std::vector<int> party = party_of(stop);
    const auto is_locked = [this](int each) { return instance_.is_locked(each); };
    if (party.size() < 2 || std::ranges::any_of(party, is_locked)) return false;
    const std::vector<int> left = routes_of_fellows(party);
    const std::unordered_set<int> leaving(party.begin(), party.end());
    std::vector<Route> rests;
    for (const int route : left) {
      Route& rest = rests.emplace_back(stops_in(route));
      std::erase_if(rest, [&leaving](int node) { return leaving.contains(node); });
      instance_.mend(solution_.types[route], rest);
      if (!rest.empty() && !instance_.feasible(solution_.types[route], rest)) return false;
    }
    if (!host_party(party, left)) return false;
    for (std::size_t index = 0; index < left.size(); ++index) {
      replace_route(left[index], std::move(rests[index]));
    }
    return true;
  }

  const Instance& instance_;
  const TypeFinder& finder_;
  int most_routes_;
  Solution& solution_;
  std::vector<int> idle_;
  std::vector<std::vector<int>> routes_of_type_;
  /// These two are by route. A route is scheduled when it is first tried, and is changed there.
  std::vector<Footprint> footprints_;
  std::vector<std::optional<ScheduledRoute>> scheduled_;
  /// Of the served stops that have fellows.
  std::unordered_map<int, int> route_of_;
  std::vector<std::pair<double, int>> candidates_;
  /// On the stop in hand.
  std::int64_t work_ = 0;
  std::int64_t work_in_vain_ = 0;
  std::int64_t work_on_fellows_ = 0;
};

}  // namespace

void place_unserved(const Instance& instance, const TypeFinder& finder, int most_routes,
                    const Deadline& deadline, Solution& solution) {
  if (solution.unserved.empty()) return;
  UnservedPlacer(instance, finder, most_routes, solution).run(deadline);
}

}  // namespace parcelate
