#include "solve/first_pass/first_routes.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <iterator>
#include <optional>
#include <set>
#include <utility>

#include "problem/features.hpp"
#include "route/construct/parted_fellows.hpp"
#include "route/construct/place_unserved.hpp"
#include "route/construct/quick_routes.hpp"
#include "solve/first_pass/route_builder.hpp"

namespace parcelate {
namespace {

using Stops = std::vector<int>;

/// Stops take their turns in at most this many tiers of priority.
constexpr std::size_t kMostTiers = 6;

Solution merged(std::vector<Solution> pieces) {
  Solution whole;
  for (Solution& piece : pieces) whole.append(std::move(piece));
  return whole;
}

/// Each piece ends with one route that is only partly filled. Takes those out, and returns their
/// stops.
Stops take_leftovers(const Instance& instance, RouteBuilder& builder,
                     std::vector<Solution>& pieces) {
  Stops leftovers;
  for (Solution& piece : pieces) {
    if (piece.size() < 2) continue;
    const auto shortest = std::ranges::min_element(piece.routes, {}, &Route::size);
    std::ranges::copy_if(builder.dissolve(piece, static_cast<int>(shortest - piece.routes.begin())),
                         std::back_inserter(leftovers), [&](int node) {
                           return instance.is_stop(node) &&
                                  instance.shipments().pickup_of(node) == 0;
                         });
  }
  return leftovers;
}

void mix_leftovers(const Instance& instance, RouteBuilder& builder, std::vector<Solution>& pieces) {
  if (builder.hurried() || pieces.size() < 2 || instance.travel().asks_roads()) return;
  std::ranges::move(builder.build({take_leftovers(instance, builder, pieces)}),
                    std::back_inserter(pieces));
}

void join_unfilled(Context& context, const RouteBuilder& builder, const Deadline& deadline,
                   std::vector<Route>& routes) {
  const Instance& instance = context.instance;
  const Load capacity = instance.type(0).capacity;
  const auto nearly_full = [&](const Route& route) {
    return instance.load(route) > capacity - capacity / 10;
  };
  const auto first = std::stable_partition(routes.begin(), routes.end(), nearly_full);
  std::vector<Route> unfilled(std::make_move_iterator(first),
                              std::make_move_iterator(routes.end()));
  routes.erase(first, routes.end());
  std::ranges::move(builder.join(std::move(unfilled), context.pool.parallel_for(), deadline),
                    std::back_inserter(routes));
}

/// A very long route with tight windows crosses all borders, so routes from within them cannot be
/// joined to make it. Taking the stops in the order of their windows can.
void try_in_order(const Instance& instance, Solution& solution) {
  std::vector<Route> in_order = quick_routes(instance, instance.stops_of(solution));
  const auto is_feasible = [&](const Route& route) { return instance.feasible(0, route); };
  if (std::ssize(in_order) <= instance.vehicles() && std::ranges::all_of(in_order, is_feasible)) {
    solution = of_one_type(std::move(in_order));
  }
}

/// The shortest routes give way.
void drop_routes_beyond_fleet(const Instance& instance, Solution& solution) {
  if (solution.size() <= instance.vehicles()) return;
  std::ranges::stable_sort(solution.routes, std::greater(), &Route::size);
  solution.routes.resize(instance.vehicles());
  solution.types.resize(instance.vehicles());
}

/// Like vehicles are counted only at the end, so all pieces can be built at once, and their routes
/// joined where there are too many.
Solution with_like_vehicles(Context& context, const std::vector<Stops>& clusters,
                            const FirstRouteSettings& settings) {
  const Instance& instance = context.instance;
  const Deadline& deadline = settings.deadline;
  RouteBuilder builder(context, std::nullopt, deadline);
  if (settings.favours_savings) builder.favour_savings();
  std::vector<Solution> pieces = builder.build(clusters);
  int needed = 0;
  for (const Solution& piece : pieces) needed += piece.size();
  const bool keeps_borders =
      pieces.size() == 1 || !settings.across_borders || instance.travel().asks_roads();
  if (keeps_borders && needed <= instance.vehicles()) return merged(std::move(pieces));

  mix_leftovers(instance, builder, pieces);
  std::vector<Route> routes = merged(std::move(pieces)).routes;
  // Joining is also how a small fleet comes to serve everyone, so a few routes always get it.
  constexpr std::size_t kFewRoutes = 2000;
  join_unfilled(context, builder, routes.size() <= kFewRoutes ? Deadline() : deadline, routes);
  Solution solution = of_one_type(std::move(routes));
  if (solution.size() > instance.vehicles() && !instance.travel().asks_roads()) {
    try_in_order(instance, solution);
  }
  drop_routes_beyond_fleet(instance, solution);
  return solution;
}

Solution with_idle_vehicles(Context& context, Solution solution, const std::vector<Stops>& clusters,
                            bool may_mix, const Deadline& deadline) {
  RouteBuilder builder(context, context.instance.idle_vehicles(solution), deadline);
  std::vector<Solution> pieces = builder.build(clusters);
  if (may_mix) mix_leftovers(context.instance, builder, pieces);
  solution.append(merged(std::move(pieces)));
  return solution;
}

/// Routes are built without regard to who must share a vehicle. The first `settled` stay as they
/// are.
void keep_fellows_together(const Instance& instance, int settled, Solution& solution) {
  for (const int route : drop_parted_fellows(instance, settled, solution)) {
    Route& stops = solution.routes[route];
    if (!stops.empty() && !instance.feasible(solution.types[route], stops)) stops.clear();
  }
  solution.drop_empty_routes();
}

/// The higher, the sooner a stop has its pick of the fleet: first by its priority, and then by how
/// few vehicles may serve it.
using Claim = std::pair<std::int64_t, int>;

Claim claim_of(const Context& context, int stop) {
  const int lead = context.instance.alone(stop).front();
  const auto vehicles = static_cast<unsigned>(context.finder.vehicles_for(lead));
  return {context.instance.penalty(lead).unserved, -static_cast<int>(std::bit_width(vehicles))};
}

/// The lowest claim of each tier, from the highest tier down.
std::vector<Claim> tiers_of(const Context& context, std::span<const int> stops) {
  std::set<Claim, std::greater<>> distinct;
  for (const int stop : stops) distinct.insert(claim_of(context, stop));
  const std::vector<Claim> claims(distinct.begin(), distinct.end());
  const std::size_t count = std::min(kMostTiers, claims.size());
  std::vector<Claim> tiers;
  for (std::size_t tier = 1; tier <= count; ++tier) {
    tiers.push_back(claims[tier * claims.size() / count - 1]);
  }
  return tiers;
}

/// Where stops are left over, those with the highest claims must have the first pick of the fleet.
Solution by_claims(Context& context, Solution solution, const std::vector<Stops>& clusters,
                   std::span<const Claim> tiers, const Deadline& deadline) {
  const Instance& instance = context.instance;
  const Stops all = stops_below(instance.size());
  Claim above{std::numeric_limits<std::int64_t>::max(), 0};
  for (const Claim& lowest : tiers) {
    const auto is_outside = [&](int stop) {
      const Claim claim = claim_of(context, stop);
      return claim < lowest || claim >= above;
    };
    std::vector<Stops> tier = clusters;
    for (Stops& stops : tier) std::erase_if(stops, is_outside);
    const int settled = solution.size();
    solution = with_idle_vehicles(context, std::move(solution), tier, true, deadline);
    keep_fellows_together(instance, settled, solution);
    solution.list_unserved(all, instance.choices());
    std::erase_if(solution.unserved, is_outside);
    place_unserved(instance, context.finder, instance.vehicles(), deadline, solution);
    above = lowest;
  }
  solution.list_unserved(all, instance.choices());
  return solution;
}

}  // namespace

Solution first_routes(Context& context, const Solution& start, const std::vector<Stops>& clusters,
                      FirstRouteSettings settings) {
  const Instance& instance = context.instance;
  const Clock::time_point started = Clock::now();
  const Deadline& deadline = settings.deadline;
  if (clusters.size() == 1) settings.across_borders = true;
  // Routes with reloads cannot be joined, so their vehicles are counted from the start.
  Solution solution =
      instance.types() == 1 && start.routes.empty() && !instance.has_reloads()
          ? with_like_vehicles(context, clusters, settings)
          : with_idle_vehicles(context, start, clusters, settings.across_borders, deadline);
  keep_fellows_together(instance, start.size(), solution);
  solution.list_unserved(stops_below(instance.size()), instance.choices());
  place_unserved(instance, context.finder, instance.vehicles(), deadline, solution);
  // A plan that ignores priorities is wrong, and is built again whatever the time.
  const bool may_build_again =
      instance.has_priorities() || deadline.seconds_left() > 2 * seconds_since(started);
  if (solution.unserved.empty() || !may_build_again) return solution;
  const Score score = instance.score(solution);
  const std::vector<Claim> tiers = tiers_of(context, start.unserved);
  if (score.unserved == 0 || tiers.size() < 2) return solution;
  Solution ranked = by_claims(context, start, clusters, tiers, deadline);
  return instance.score(ranked) < score ? ranked : solution;
}

}  // namespace parcelate
