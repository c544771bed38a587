#include "check/reasons/candidate_picker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "problem/features.hpp"

namespace parcelate::checker {
namespace {

/// For all requests together: trials on their own, legs of routes tried, and routes ranked.
constexpr long kLoneTrials = 50'000;
constexpr long kTrialLegs = 300'000;
constexpr long kRankedRoutes = 20'000'000;
/// A leg from a road service is dearer by far.
constexpr long kRoadThrift = 20;
/// So is a route whose timetable has to be searched for.
constexpr long kTimedThrift = 3;
/// Driving breaks in traffic multiply the timetables that such a search must keep.
constexpr long kRestingThrift = 8;
/// Puts a vehicle whose hours miss the request's windows behind all others.
constexpr double kOffDuty = 1e40;

bool has_times_to_seek(const Problem& problem) {
  return uses_traffic(problem) || uses_ride_times(problem) || uses_driving_breaks(problem);
}

/// A shipment has an opening for each pair of legs, but those take little work each.
long effort_of(const Route& route, bool shipment) {
  const long legs = std::ssize(route) + 1;
  return shipment ? 2 * legs + legs * legs / 16 : legs;
}

}  // namespace

CandidatePicker::CandidatePicker(const Problem& problem, const Plan& plan,
                                 const VehicleGroups& groups, long requests)
    : problem_(problem), plan_(plan), groups_(groups) {
  for (int group = 0; group < groups.size(); ++group) {
    const Vehicle& vehicle = *groups[group].vehicle;
    group_sites_.push_back(site_at(group, group, vehicle.start.value_or(vehicle.end.value_or(0))));
  }
  const RouteVehicles vehicles(problem, plan);
  long most_effort = 1;
  long total_effort = 1;
  for (int route = 0; route < std::ssize(plan.routes) && groups.size() > 0; ++route) {
    const Route& stops = plan.routes[route];
    if (!serves_a_stop(problem, stops)) continue;
    const int group = groups.group_of(vehicles.index_of(route));
    route_sites_.push_back(site_at(route, group, stops[stops.size() / 2]));
    most_effort = std::max(most_effort, effort_of(stops, !problem.shipments.empty()));
    total_effort += effort_of(stops, false);
  }
  const long thrift = problem.roads ? kRoadThrift : has_times_to_seek(problem) ? kTimedThrift : 1;
  const long routes = std::max(1L, std::ssize(route_sites_));
  groups_each_ = std::max(2L, kLoneTrials / thrift / std::max(1L, requests));
  requests_on_routes_ =
      std::min({requests, 4 * kTrialLegs / thrift / most_effort, kRankedRoutes / routes});
  effort_each_ = kTrialLegs / thrift / std::max(1L, requests_on_routes_);
  if (uses_traffic(problem) && uses_driving_breaks(problem)) effort_each_ /= kRestingThrift;
  routes_each_ = 1 + 2 * effort_each_ * routes / total_effort;
}

const Candidates& CandidatePicker::pick(long number, const Route& request,
                                        const std::vector<int>& suitable) {
  aim_at(request);
  pick_groups(suitable);
  candidates_.routes.clear();
  candidates_.all_routes = false;
  candidates_.effort = effort_each_;
  if (number < requests_on_routes_) pick_routes(request, suitable);
  return candidates_;
}

CandidatePicker::Site CandidatePicker::site_at(int index, int group, int stop) const {
  const Vehicle& vehicle = *groups_[group].vehicle;
  return {index,
          group,
          stop,
          problem_.stops[stop].position,
          {departure_window(problem_, vehicle).earliest, deadline_of(problem_, vehicle)}};
}

void CandidatePicker::aim_at(const Route& request) {
  const int stop = request.front();
  target_ = {.stop = stop,
             .position = problem_.stops[stop].position,
             .hours = {windows_of(problem_, request.back()).front().earliest,
                       windows_of(problem_, stop).back().latest}};
  if (problem_.geography) squeeze_ = std::cos(target_.position.y * std::numbers::pi / 180);
}

double CandidatePicker::remoteness(const Site& site) const {
  if (site.hours.earliest > target_.hours.latest || site.hours.latest < target_.hours.earliest) {
    return kOffDuty;
  }
  if (!problem_.has_positions) {
    return leg_of(problem_, *groups_[site.group].vehicle, site.stop, target_.stop).duration;
  }
  const double dx = (site.position.x - target_.position.x) * squeeze_;
  const double dy = site.position.y - target_.position.y;
  return dx * dx + dy * dy;
}

bool CandidatePicker::keep_nearest(long count) {
  const bool all = std::ssize(ranked_) <= count;
  const auto end = all ? ranked_.end() : ranked_.begin() + count;
  std::partial_sort(ranked_.begin(), end, ranked_.end());
  ranked_.erase(end, ranked_.end());
  return all;
}

void CandidatePicker::pick_groups(const std::vector<int>& suitable) {
  candidates_.groups.clear();
  candidates_.all_groups = true;
  for (const bool idle : {true, false}) {
    ranked_.clear();
    for (const int group : suitable) {
      if (groups_[group].has_idle == idle)
        ranked_.emplace_back(remoteness(group_sites_[group]), group);
    }
    if (!keep_nearest(groups_each_)) candidates_.all_groups = false;
    for (const auto& [distance, group] : ranked_) candidates_.groups.push_back(group);
  }
}

void CandidatePicker::pick_routes(const Route& request, const std::vector<int>& suitable) {
  is_suitable_.assign(groups_.size(), 0);
  for (const int group : suitable) is_suitable_[group] = 1;
  ranked_.clear();
  for (const Site& site : route_sites_) {
    if (is_suitable_[site.group] != 0) ranked_.emplace_back(remoteness(site), site.index);
  }
  candidates_.all_routes = keep_nearest(routes_each_);
  long effort = 0;
  for (const auto& [distance, route] : ranked_) {
    if (effort >= effort_each_) {
      candidates_.all_routes = false;
      return;
    }
    candidates_.routes.push_back(route);
    effort += effort_of(plan_.routes[route], request.size() > 1);
  }
}

}  // namespace parcelate::checker
