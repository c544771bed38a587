#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <ostream>
#include <tuple>
#include <vector>

#include "check/journey.hpp"
#include "check/route_rules.hpp"
#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"

namespace parcelate::test {

/// What ranks plans, in this order.
struct Standing {
  int priority = 0;
  /// Stops with a prize aside.
  int served = 0;
  /// Zero unless the objective is vehicles.
  int routes = 0;
  /// With missed prizes.
  double cost = 0;

  [[nodiscard]] bool beats(const Standing& other) const {
    return std::tuple(-priority, -served, routes, cost) <
           std::tuple(-other.priority, -other.served, other.routes, other.cost);
  }
  /// Equal, with costs at most this far apart.
  [[nodiscard]] bool matches(const Standing& other, double tolerance = 1e-6) const {
    return priority == other.priority && served == other.served && routes == other.routes &&
           std::abs(cost - other.cost) <= tolerance;
  }
};

inline std::ostream& operator<<(std::ostream& out, const Standing& standing) {
  return out << "priority " << standing.priority << ", " << standing.served << " served, "
             << standing.routes << " routes, cost " << standing.cost;
}

inline std::vector<int> alternatives_with(const Problem& problem, int stop) {
  for (const Relation& relation : problem.relations) {
    if (relation.kind == Relation::Kind::one_of && std::ranges::count(relation.stops, stop) > 0) {
      return relation.stops;
    }
  }
  return {stop};
}

/// A stop of a `one_of` relation stands for its whole group.
inline Standing standing_of(const Problem& problem, const Plan& plan,
                            Objective objective = Objective::distance) {
  Standing standing{.cost = check(problem, plan).cost};
  for (const Route& route : plan.routes) {
    if (!route.empty() && objective == Objective::vehicles) ++standing.routes;
    for (const int stop : route) {
      if (stop < problem.depots) continue;
      int priority = 0;
      bool is_wanted = false;
      for (const int member : alternatives_with(problem, stop)) {
        priority = std::max(priority, details_of(problem, member).priority);
        is_wanted = is_wanted || details_of(problem, member).prize == 0;
      }
      standing.priority += priority;
      if (is_wanted) ++standing.served;
    }
  }
  return standing;
}

/// Finds each vehicle's cheapest route for each set of stops, then the best sets that are disjoint.
class RichEnumeration {
 public:
  RichEnumeration(const Problem& problem, Objective objective)
      : problem_(problem), objective_(objective), cargo_(problem), stops_(stop_count(problem)) {}

  [[nodiscard]] std::optional<Plan> optimum() const {
    const int alike = std::min(stops_, problem_.vehicles.value_or(stops_));
    const std::vector<Vehicle> like_vehicles(alike, plain_vehicle(problem_));
    const std::vector<Vehicle>& fleet = problem_.fleet.empty() ? like_vehicles : problem_.fleet;
    Choices plans(1U << stops_);
    plans[0] = Choice{};
    for (const Vehicle& vehicle : fleet) plans = combine(plans, routes_of(vehicle));
    std::optional<Choice> best;
    for (const std::optional<Choice>& choice : plans) {
      if (choice && (!best || choice->standing.beats(best->standing))) best = choice;
    }
    if (!best) return std::nullopt;
    Plan plan{.routes = best->routes};
    for (int stop = problem_.depots; stop < std::ssize(problem_.stops); ++stop) {
      const auto serves = [stop](const Route& route) {
        return std::ranges::count(route, stop) > 0;
      };
      if (std::ranges::none_of(plan.routes, serves)) plan.unserved.push_back(stop);
    }
    plan.cost = check(problem_, plan).cost;
    return plan;
  }

 private:
  /// Its cost counts the prizes won as a gain.
  struct Choice {
    Standing standing;
    std::vector<Route> routes;
  };
  /// By the set of stops served, as bits.
  using Choices = std::vector<std::optional<Choice>>;

  [[nodiscard]] Choices routes_of(const Vehicle& vehicle) const {
    Choices routes(1U << stops_);
    if (vehicle.locked == 0) routes[0] = Choice{.routes = {{}}};
    const Route locked(vehicle.steps.begin(), vehicle.steps.begin() + vehicle.locked);
    for (unsigned set = 1; set < routes.size(); ++set) {
      Route route = locked;
      const auto reloads = std::ranges::count_if(locked, [this](int it) { return is_depot(it); });
      for (int bit = 0; bit < stops_; ++bit) {
        const int stop = problem_.depots + bit;
        if ((set >> bit & 1U) != 0 && std::ranges::count(locked, stop) == 0) route.push_back(stop);
      }
      if (std::ssize(route) != std::popcount(set) + reloads || splits_a_shipment(set)) continue;
      routes[set] = best_order(vehicle, route);
    }
    return routes;
  }

  [[nodiscard]] bool splits_a_shipment(unsigned set) const {
    const auto has = [&](int stop) { return set >> (stop - problem_.depots) & 1U; };
    return std::ranges::any_of(problem_.shipments, [&](const Shipment& shipment) {
      return has(shipment.pickup) != has(shipment.delivery);
    });
  }

  [[nodiscard]] std::optional<Choice> best_order(const Vehicle& vehicle, Route route) const {
    std::optional<Choice> best;
    double least = kNoLimit;
    do {
      if (!keeps_relations(route)) continue;
      for (const Route& nodes : with_any_reloads(vehicle, route)) {
        const checker::Journey journey = journey_of(problem_, cargo_, vehicle, nodes);
        if (total_of(journey, &Leg::cost) >= least && !uses_traffic(problem_)) continue;
        const checker::Inspection found = inspect(problem_, cargo_, journey);
        if (vehicle.max_trips == 1 && std::ranges::any_of(found.breaches, holds_in_any_order)) {
          return best;
        }
        if (!found.breaches.empty() || found.cost >= least) continue;
        least = found.cost;
        best = choice_of(nodes, least);
      }
    } while (std::next_permutation(route.begin() + vehicle.locked, route.end()));
    return best;
  }

  [[nodiscard]] bool keeps_relations(const Route& route) const {
    return std::ranges::all_of(problem_.relations, [&route](const Relation& relation) {
      std::vector<std::ptrdiff_t> positions;
      for (const int stop : relation.stops) {
        const auto found = std::ranges::find(route, stop);
        if (found != route.end()) positions.push_back(found - route.begin());
      }
      if (relation.kind == Relation::Kind::sequence) return std::ranges::is_sorted(positions);
      return relation.kind == Relation::Kind::same_vehicle || positions.size() < 2;
    });
  }

  /// Whether other vehicles may serve one set of stops beside the other.
  [[nodiscard]] bool may_combine(unsigned one, unsigned other) const {
    return (one & other) == 0 &&
           std::ranges::all_of(problem_.relations, [&](const Relation& relation) {
             unsigned set = 0;
             for (const int stop : relation.stops) set |= 1U << (stop - problem_.depots);
             return relation.kind == Relation::Kind::different_vehicles || (set & one) == 0 ||
                    (set & other) == 0;
           });
  }

  [[nodiscard]] bool is_depot(int index) const { return index < problem_.depots; }

  /// No trip is empty but the first, and that only where the next must fetch its goods.
  [[nodiscard]] std::vector<Route> with_any_reloads(const Vehicle& vehicle,
                                                    const Route& route) const {
    std::vector<Route> all{route};
    for (int before = static_cast<int>(route.size()) - 1; before >= vehicle.locked; --before) {
      for (std::size_t index = 0, count = all.size(); index < count; ++index) {
        if (std::ssize(all[index]) - std::ssize(route) + 1 >= vehicle.max_trips) continue;
        if (before == 0 && !must_fetch(vehicle, all[index])) continue;
        for (const int depot : reload_depots(vehicle)) {
          Route longer = all[index];
          longer.insert(longer.begin() + before, depot);
          all.push_back(std::move(longer));
        }
      }
    }
    return all;
  }

  [[nodiscard]] bool must_fetch(const Vehicle& vehicle, const Route& route) const {
    for (const int stop : route) {
      if (is_depot(stop)) break;
      const std::optional<int> depot = details_of(problem_, stop).depot;
      if (depot && !(vehicle.start && same_location(problem_, *depot, *vehicle.start))) return true;
    }
    return false;
  }

  static bool holds_in_any_order(const checker::Breach& breach) {
    return breach.rule == checker::Rule::skills || breach.rule == checker::Rule::allowed_stops ||
           breach.rule == checker::Rule::max_stops ||
           (breach.rule == checker::Rule::capacity && !breach.stop);
  }

  [[nodiscard]] Choice choice_of(const Route& route, double cost) const {
    Standing standing{.routes = objective_ == Objective::vehicles ? 1 : 0, .cost = cost};
    for (const int stop : route) {
      if (is_depot(stop)) continue;
      const StopDetails& details = details_of(problem_, stop);
      standing.priority += details.priority;
      standing.served += details.prize == 0 ? 1 : 0;
      standing.cost -= details.prize;
    }
    return {standing, {route}};
  }

  [[nodiscard]] Choices combine(const Choices& plans, const Choices& routes) const {
    Choices combined(plans.size());
    for (unsigned done = 0; done < plans.size(); ++done) {
      for (unsigned more = 0; more < routes.size(); ++more) {
        if (!plans[done] || !routes[more] || !may_combine(done, more)) continue;
        const Standing& one = plans[done]->standing;
        const Standing& other = routes[more]->standing;
        const Standing sum{one.priority + other.priority, one.served + other.served,
                           one.routes + other.routes, one.cost + other.cost};
        std::optional<Choice>& best = combined[done | more];
        if (best && !sum.beats(best->standing)) continue;
        best = Choice{sum, plans[done]->routes};
        best->routes.push_back(routes[more]->routes.front());
      }
    }
    return combined;
  }

  const Problem& problem_;
  Objective objective_;
  checker::Cargo cargo_;
  int stops_;
};

/// The best plan for up to about 7 stops, in which route k belongs to vehicle k. Unset only if no
/// plan keeps the locked steps.
inline std::optional<Plan> rich_optimum(const Problem& problem,
                                        Objective objective = Objective::distance) {
  return RichEnumeration(problem, objective).optimum();
}

}  // namespace parcelate::test
