#include "check/review/comparison.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "problem/changes.hpp"
#include "problem/features.hpp"

namespace parcelate {
namespace {

static_assert(Comparison::kNoRoute == kUnrouted);

/// A timetable's own lateness counts only from due times. This adds the windows that are missed.
void add_missed_windows(const Problem& problem, const TimedRoute& route, RouteTotals& totals) {
  int counted = Mark::kNowhere;
  for (const Mark& mark : route.marks) {
    if (mark.kind != Violation::Kind::late || mark.stop == Mark::kNowhere) continue;
    if (std::exchange(counted, mark.step) == mark.step) continue;
    const Step& step = route.timetable.steps[mark.step];
    const double late = step.arrival + step.wait - windows_of(problem, mark.stop).back().latest;
    if (step.lateness > 0 || late <= 0) continue;
    ++totals.late_stops;
    totals.lateness += late;
  }
}

class Comparer {
 public:
  Comparer(const Problem& problem, const Plan& before, const Plan& after)
      : problem_(problem),
        before_(before),
        after_(after),
        old_(route_by_stop(problem, before)),
        new_(route_by_stop(problem, after)) {}

  void fill(Comparison& comparison) const {
    comparison.pairs =
        pairs_of(problem_.fleet.empty() ? partners_by_stops() : partners_by_vehicle());
    const Changes changes = changes_between(problem_, vehicle_by_stop(problem_, before_),
                                            vehicle_by_stop(problem_, after_));
    for (const std::vector<int>* stops : {&changes.dropped, &changes.moved, &changes.added}) {
      for (const int stop : *stops) comparison.moved.push_back({stop, old_[stop], new_[stop]});
    }
    std::ranges::sort(comparison.moved, {}, &Comparison::Move::stop);
    comparison.regrouped = static_cast<int>(changes_between_routes(old_, new_).moved.size());
  }

 private:
  /// For each route before, one after.
  [[nodiscard]] std::vector<int> partners_by_stops() const {
    std::vector<int> partners(before_.routes.size(), kUnrouted);
    for (const auto& [one, other] : pair_up(old_, new_)) partners[one] = other;
    return partners;
  }

  [[nodiscard]] std::vector<int> partners_by_vehicle() const {
    std::multimap<int, int> routes;
    for (int route = 0; route < std::ssize(after_.routes); ++route) {
      routes.emplace(vehicle_of(after_, route), route);
    }
    std::vector<int> partners;
    for (int route = 0; route < std::ssize(before_.routes); ++route) {
      const auto partner = routes.extract(vehicle_of(before_, route));
      partners.push_back(partner ? partner.mapped() : kUnrouted);
    }
    return partners;
  }

  [[nodiscard]] Comparison::Pair pair_of(int one, int other) const {
    if (one == kUnrouted || other == kUnrouted) return {one, other, true};
    const auto shared = [&](Route route) {
      std::erase_if(route, [&](int stop) { return old_[stop] != one || new_[stop] != other; });
      return route;
    };
    return {one, other, before_.routes[one] != after_.routes[other],
            shared(before_.routes[one]) != shared(after_.routes[other])};
  }

  [[nodiscard]] std::vector<Comparison::Pair> pairs_of(const std::vector<int>& partners) const {
    std::vector<Comparison::Pair> pairs;
    std::vector<bool> is_paired(after_.routes.size());
    for (int route = 0; route < std::ssize(partners); ++route) {
      pairs.push_back(pair_of(route, partners[route]));
      if (partners[route] != kUnrouted) is_paired[partners[route]] = true;
    }
    for (int route = 0; route < std::ssize(is_paired); ++route) {
      if (!is_paired[route]) pairs.push_back(pair_of(kUnrouted, route));
    }
    return pairs;
  }

  const Problem& problem_;
  const Plan& before_;
  const Plan& after_;
  std::vector<int> old_;
  std::vector<int> new_;
};

}  // namespace

PlanFigures figures_of(const Problem& problem, const Review& review) {
  const TimedPlan timed(problem, review.plan, review.cost, review.plan.unserved, review.marks);
  PlanFigures figures{review.cost, timed.totals(), static_cast<int>(timed.unserved().size()),
                      static_cast<int>(review.marks.size())};
  for (const TimedRoute& route : timed.routes()) {
    const std::vector<Step>& steps = route.timetable.steps;
    figures.routes.push_back({route.name, route.timetable.cost, steps.front().arrival,
                              steps.back().departure, route.totals, route.peak_load,
                              static_cast<int>(route.marks.size())});
    add_missed_windows(problem, route, figures.routes.back().totals);
    add_missed_windows(problem, route, figures.totals);
  }
  return figures;
}

Comparison compare(const Problem& problem, const Review& before, const Review& after) {
  Comparison comparison{figures_of(problem, before), figures_of(problem, after)};
  Comparer(problem, before.plan, after.plan).fill(comparison);
  return comparison;
}

}  // namespace parcelate
