#include "improve/indexed_plan.hpp"

#include <algorithm>
#include <span>

namespace parcelate::border {
namespace {

// A reversed piece may be late in itself. These times make every join with it late too.
constexpr Time kNoArrival = -1;
constexpr Time kNoDeparture = Segment::kOpen + 1;

/// When a vehicle leaves `stop`, having left the one before at `departure`.
Time departure_after(Time departure, Length leg, const Segment& stop) {
  const Segment done{.earliest_departure = departure};
  return in_time(done, leg, stop) ? join(done, leg, stop).earliest_departure : kNoDeparture;
}

/// By when a vehicle must reach `stop`, to reach the one after by `latest_arrival`.
Time latest_arrival_before(const Segment& stop, Length leg, Time latest_arrival) {
  const Segment rest{.latest_arrival = latest_arrival};
  return in_time(stop, leg, rest) ? join(stop, leg, rest).latest_arrival : kNoArrival;
}

}  // namespace

IndexedPlan::IndexedPlan(const ScaledProblem& problem, std::vector<Route>& routes, Timer& timer)
    : problem_(&problem),
      routes_(&routes),
      route_of_(problem.size(), kNoRoute),
      visits_(new Visit[problem.size()]) {
  const Segment& depot = problem.segment(kDepot);
  visits_[kDepot] = {.departure = depot.earliest_departure,
                     .latest_arrival = depot.latest_arrival,
                     .reversed_departure = depot.earliest_departure,
                     .reversed_latest_arrival = depot.latest_arrival};
  totals_.reserve(routes.size());
  for (int route = 0; route < std::ssize(routes) && timer.spend(1 + routes[route].size());
       ++route) {
    totals_.emplace_back();
    index({route, 0});
  }
}

Place IndexedPlan::place(int stop) const {
  const Route& route = stops(route_of(stop));
  return {route_of(stop), static_cast<int>(std::ranges::find(route, stop) - route.begin())};
}

Place IndexedPlan::place(const Edge& edge) const {
  if (edge.to != kDepot) return place(edge.to);
  return {edge.route, static_cast<int>(stops(edge.route).size())};
}

void IndexedPlan::index(Place start) {
  index_heads(start);
  // Without windows, `index_heads` leaves every tail open.
  if (problem_->has_windows()) index_tails(start.route);
}

void IndexedPlan::index_heads(Place start) {
  const ScaledProblem& problem = *problem_;
  const std::span<const int> route = stops(start.route);
  int last = start.position == 0 ? kDepot : route[start.position - 1];
  for (const int stop : route.subspan(start.position)) {
    const Length leg = problem.travel(last, stop);
    const Length leg_back = problem.symmetric() ? leg : problem.travel(stop, last);
    const Segment& segment = problem.segment(stop);
    Visit& before = visits_[last];
    before.next = stop;
    visits_[stop] = {
        .previous = last,
        .cost = before.cost + leg,
        .reversed_cost = before.reversed_cost + leg_back,
        .load = before.load + segment.load,
        .departure = departure_after(before.departure, leg, segment),
        .latest_arrival = Segment::kOpen,
        .reversed_departure = 0,
        .reversed_latest_arrival =
            latest_arrival_before(segment, leg_back, before.reversed_latest_arrival),
    };
    route_of_[stop] = start.route;
    last = stop;
  }
  Visit& end = visits_[last];
  end.next = kDepot;
  totals_[start.route] = {end.cost + problem.travel(last, kDepot),
                          end.reversed_cost + problem.travel(kDepot, last), end.load};
}

void IndexedPlan::index_tails(int route) {
  Cost cost_after = totals_[route].cost;
  Cost reversed_cost_after = totals_[route].reversed_cost;
  for (int position = static_cast<int>(stops(route).size()) - 1; position >= 0; --position) {
    const int stop = stops(route)[position];
    Visit& visit = visits_[stop];
    const Visit& after = visits_[visit.next];
    const Segment& segment = problem_->segment(stop);
    const auto leg = static_cast<Length>(cost_after - visit.cost);
    const auto leg_back = static_cast<Length>(reversed_cost_after - visit.reversed_cost);
    visit.latest_arrival = latest_arrival_before(segment, leg, after.latest_arrival);
    visit.reversed_departure = departure_after(after.reversed_departure, leg_back, segment);
    cost_after = visit.cost;
    reversed_cost_after = visit.reversed_cost;
  }
}

}  // namespace parcelate::border
