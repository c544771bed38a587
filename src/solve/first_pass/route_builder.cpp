#include "solve/first_pass/route_builder.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <tuple>
#include <utility>

#include "decompose/neighbours.hpp"
#include "decompose/parts.hpp"
#include "route/construct/grown_routes.hpp"
#include "route/construct/quick_routes.hpp"
#include "route/construct/savings.hpp"

namespace parcelate {
namespace {

/// Larger clusters are built in pieces: growth is quadratic, and a piece cannot be interrupted.
constexpr int kLargestPiece = 5000;
/// Both methods compete on this many pieces; the rest go to the one that did better.
constexpr int kTrialPieces = 8;
/// Good first routes for a few thousand stops are worth this many seconds past any limit.
constexpr double kGrace = 0.04;
/// A route whose vehicle another piece took tries this many others.
constexpr int kSpareTypes = 8;

using Stops = std::vector<int>;

void cut_into_pieces(const Problem& sketch, Stops stops, std::vector<Stops>& pieces) {
  if (std::ssize(stops) <= kLargestPiece) {
    if (!stops.empty()) pieces.push_back(std::move(stops));
    return;
  }
  Random unused(0);
  for (PendingPart& half : halve(sketch, {.stops = std::move(stops), .clusters = 2}, unused)) {
    cut_into_pieces(sketch, std::move(half.stops), pieces);
  }
}

}  // namespace

Solution of_one_type(std::vector<Route> routes) {
  std::vector<int> types(routes.size());
  return {std::move(routes), std::move(types)};
}

std::vector<Solution> RouteBuilder::build(const std::vector<Stops>& clusters) {
  std::vector<Stops> pieces;
  for (const Stops& stops : clusters) cut_into_pieces(instance_.sketch().plain(), stops, pieces);
  std::vector<Solution> routes(pieces.size());
  idle_ ? build_within_fleet(pieces, routes) : build_freely(pieces, routes);
  return routes;
}

Route RouteBuilder::dissolve(Solution& piece, int route) {
  if (idle_) ++(*idle_)[piece.types[route]];
  return piece.remove(route);
}

std::vector<Route> RouteBuilder::join(std::vector<Route> routes, const ParallelFor& parallel_for,
                                      const Deadline& deadline) const {
  const auto neighbours = [&](std::span<const int> stops, int width) {
    return nearest_stops(instance_.sketch().plain(), stops, width, parallel_for);
  };
  return join_by_savings(instance_, std::move(routes), neighbours, deadline);
}

bool RouteBuilder::is_late() const {
  return deadline_.passed() && seconds_since(start_) > kGrace;
}

/// One piece for each thread at a time. All of them see the same idle vehicles, and few want the
/// same one.
void RouteBuilder::build_within_fleet(const std::vector<Stops>& pieces,
                                      std::vector<Solution>& routes) {
  const std::size_t threads = context_.pool.threads();
  for (std::size_t first = 0; first < pieces.size(); first += threads) {
    const auto count = static_cast<int>(std::min(threads, pieces.size() - first));
    context_.pool.run(count,
                      [&](int index) { routes[first + index] = by_growth(pieces[first + index]); });
    for (int index = 0; index < count; ++index) take_vehicles(routes[first + index]);
  }
}

/// Drops the routes for which no vehicle is left.
void RouteBuilder::take_vehicles(Solution& piece) {
  std::vector<int>& idle = *idle_;
  for (int index = 0; index < piece.size(); ++index) {
    Route& route = piece.routes[index];
    int& type = piece.types[index];
    if (idle[type] == 0) {
      const std::vector<int> spare =
          context_.finder.nearest(instance_.first_stop(route), kSpareTypes, idle);
      const auto other =
          std::ranges::find_if(spare, [&](int each) { return instance_.feasible(each, route); });
      if (other == spare.end()) {
        route.clear();
        continue;
      }
      type = *other;
    }
    --idle[type];
  }
  piece.drop_empty_routes();
}

void RouteBuilder::build_freely(const std::vector<Stops>& pieces, std::vector<Solution>& routes) {
  const auto count = static_cast<int>(pieces.size());
  const int step = (count + kTrialPieces - 1) / kTrialPieces;
  const auto build_those = [&](bool on_trial, Method method) {
    context_.pool.run(count, [&](int piece) {
      if ((piece % step == 0) == on_trial) routes[piece] = build(pieces[piece], method);
    });
  };
  // Savings can only put shipments one behind another, needs each stop to make a route on its own,
  // and asks a road service leg by leg.
  const bool may_save = !instance_.shipments().used() && !instance_.model_of(0).needs_delivery &&
                        !instance_.travel().asks_roads();
  build_those(true, may_save ? Method::both : Method::growth);
  if (step == 1) return;
  const bool savings_won = may_save && lead_of_growth_ <= 0 && !fleet_needs_growth_;
  build_those(false, savings_won ? Method::savings : Method::growth);
}

Solution RouteBuilder::build(const Stops& stops, Method method) {
  if (is_late() && instance_.segments_suffice() && !instance_.travel().asks_roads()) {
    hurried_ = true;
    return of_one_type(quick_routes(instance_, stops));
  }
  if (method == Method::growth || is_late()) return by_growth(stops);
  Solution joined = by_savings(stops);
  if (method == Method::savings || is_late()) return joined;
  const std::int64_t fair_fleet =
      instance_.vehicles() * std::ssize(stops) / (instance_.size() - 1) + 1;
  if (favours_savings_ && joined.size() <= fair_fleet) return joined;
  Solution grown = by_growth(stops);
  const Cost lead = instance_.score(joined).cost - instance_.score(grown).cost;
  lead_of_growth_ += lead;
  const bool fleet_needs_it = joined.size() > std::max<std::int64_t>(grown.size(), fair_fleet);
  if (fleet_needs_it) fleet_needs_growth_ = true;
  return lead > 0 || fleet_needs_it ? grown : joined;
}

/// A road service answers one large table far sooner than its rows one by one, and keeps it.
void RouteBuilder::ask_roads(const Stops& stops) const {
  constexpr int kNearTypes = 8;
  std::set<int> networks;
  std::set<int> nodes;
  for (const int stop : stops) {
    std::ranges::copy(instance_.alone(stop), std::inserter(nodes, nodes.end()));
  }
  for (const int type :
       idle_ ? context_.finder.nearest(stops.front(), kNearTypes, *idle_) : Stops{0}) {
    networks.insert(instance_.type(type).network);
    nodes.insert({instance_.type(type).start, instance_.type(type).end});
    if (!instance_.has_reloads()) continue;
    const std::vector<int>& reloads = instance_.rules().get<Trips>().types[type].reloads;
    nodes.insert(reloads.begin(), reloads.end());
  }
  const Stops all(nodes.begin(), nodes.end());
  for (const int network : networks) std::ignore = instance_.travel().table(network, all, all);
}

Solution RouteBuilder::by_growth(const Stops& stops) {
  const bool late = is_late();
  if (late) hurried_ = true;
  if (instance_.travel().asks_roads()) ask_roads(stops);
  return grow_routes(instance_, context_.finder, stops,
                     idle_.value_or(std::vector{static_cast<int>(stops.size())}),
                     late ? Effort::hurried : Effort::careful);
}

Solution RouteBuilder::by_savings(const Stops& stops) const {
  std::vector<Route> routes;
  for (const int stop : stops) {
    if (Route alone{stop}; instance_.feasible(0, alone)) routes.push_back(std::move(alone));
  }
  return of_one_type(join(std::move(routes), run_in_turn, {}));
}

}  // namespace parcelate
