#include "check/reasons/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "base/wait_limit.hpp"
#include "check/past/open_day.hpp"
#include "check/reasons/candidate_picker.hpp"
#include "check/reasons/ties.hpp"
#include "check/timetable.hpp"
#include "check/tolerance.hpp"
#include "check/wording.hpp"
#include "problem/features.hpp"
#include "problem/relations.hpp"
#include "problem/replanning/under_way.hpp"
#include "problem/roads.hpp"

namespace parcelate::checker {
namespace {

std::string limit_named(Rule rule) {
  if (const RouteLimit* limit = route_limit(rule))
    return fmt::format("the limit on {}", limit->name);
  switch (rule) {
    case Rule::capacity:
      return "capacity";
    case Rule::unreachable:
      return "missing roads";
    case Rule::window:
      return "time windows";
    case Rule::departure:
    case Rule::deadline:
      return "the shift";
    case Rule::breaks:
    case Rule::driving_break:
      return "breaks";
    case Rule::depot:
      return "where trips begin";
    case Rule::goods:
      return "incompatible goods";
    case Rule::deliveries_first:
    case Rule::needs_delivery:
      return "the order of deliveries and pickups";
    case Rule::release:
      return "release times";
    case Rule::ride_time:
      return "ride times";
    default:
      return "other rules";
  }
}

std::string vehicles_tried(std::size_t count, bool all) {
  if (count == 1) return all ? "the only suitable vehicle" : "the nearest suitable vehicle";
  if (all) return fmt::format("all {} suitable vehicles", count);
  return fmt::format("the {} nearest suitable vehicles", count);
}

bool pays(const Fit& fit, double prize) {
  return prize == 0 || exceeds(prize, fit.extra_cost, 1);
}

/// A request that fits and is worth its cost, with what a plan misses without it.
struct Opening {
  Route request;
  Fit fit;
  Omission omission;
};

/// The plan must list no alternatives.
class Explainer {
 public:
  Explainer(const Problem& problem, const Plan& plan)
      : problem_(problem),
        plan_(plan),
        cargo_(problem),
        wording_(problem, cargo_, Wording::Figures::everyday),
        groups_(problem, cargo_, plan),
        picker_(problem, plan, groups_, std::ssize(plan.unserved)),
        trials_(problem, cargo_, plan, groups_),
        ties_(problem, plan),
        most_room_(most_room()) {
    for (int group = 0; group < std::ssize(problem.relations); ++group) {
      if (problem.relations[group].kind != Relation::Kind::one_of) continue;
      const Omission omission = omission_of_group(problem, group);
      for (const int stop : problem.relations[group].stops) of_group_.emplace(stop, omission);
    }
  }

  /// Those that `run` found.
  [[nodiscard]] const std::vector<Opening>& openings() const { return openings_; }

  std::vector<Reason> run() {
    const bool knows_legs = !problem_.roads || prefetch_in_time();
    std::vector<Reason> reasons(plan_.unserved.size());
    for_each_request([&](long number, long first, const Route& request) {
      if (first < number) {
        reasons[number] = reasons[first];
      } else {
        reasons[number] = knows_legs ? explain(number, request) : explain_without_legs(request);
      }
    });
    return reasons;
  }

 private:
  /// Tells of each unserved stop: its number, that of its request's first listed stop, the request.
  template <class Visitor>
  void for_each_request(Visitor visit) const {
    std::unordered_map<const Shipment*, long> first_listed;
    Route request;
    for (long number = 0; number < std::ssize(plan_.unserved); ++number) {
      request = {plan_.unserved[number]};
      long first = number;
      if (const Shipment* shipment = cargo_.shipment_at(request.front())) {
        request = {shipment->pickup, shipment->delivery};
        first = first_listed.emplace(shipment, number).first->second;
      }
      visit(number, first, request);
    }
  }

  /// The routes' shapes are still to be fetched, so the reasons get only part of the time left.
  bool prefetch_in_time() {
    const Clock::time_point end = WaitLimit::current().value_or(WaitLimit::kNever);
    const WaitLimit limit(end == WaitLimit::kNever ? end : end - (end - Clock::now()) / 2);
    try {
      prefetch();
      return true;
    } catch (const OutOfTime&) {
      return false;
    }
  }

  Reason explain_without_legs(const Route& request) {
    return groups_.find_suitable(request, suitable_)
        .value_or(Reason{Reason::Kind::crowded_out,
                         "no place was found for it in time, as the road server is slow"});
  }

  void prefetch() {
    prefetch_legs(problem_, plan_);
    std::vector<std::vector<int>> paths;
    for_each_request([&](long number, long first, const Route& request) {
      if (first < number || groups_.find_suitable(request, suitable_)) return;
      trials_.list_paths(request, candidates_for(number, request), paths);
    });
    problem_.roads->prefetch(paths);
  }

  /// For each dimension, on any trip as it leaves, or on one that a vehicle in use has to spare.
  [[nodiscard]] std::vector<double> most_room() const {
    const RouteVehicles vehicles(problem_, plan_);
    std::vector<double> most(cargo_.dimensions());
    for (int route = 0; route < std::ssize(plan_.routes); ++route) {
      if (!serves_a_stop(problem_, plan_.routes[route])) continue;
      const Vehicle& vehicle = *vehicles.of(route);
      for (int dimension = 0; dimension < cargo_.dimensions(); ++dimension) {
        const double capacity = limit_at(vehicle.capacity, dimension);
        const double load = lightest_trip(vehicle, plan_.routes[route], dimension);
        most[dimension] = std::max(most[dimension], without_noise(capacity - load, capacity));
      }
    }
    return most;
  }

  [[nodiscard]] double lightest_trip(const Vehicle& vehicle, const Route& route,
                                     int dimension) const {
    double lightest = kNoLimit;
    int trips = 1;
    DecimalSum load;
    for (const int stop : route) {
      load.add(cargo_.brought(stop, dimension));
      if (stop >= problem_.depots) continue;
      lightest = std::min(lightest, std::exchange(load, {}).raw());
      ++trips;
    }
    return trips < vehicle.max_trips ? 0 : std::min(lightest, load.raw());
  }

  [[nodiscard]] Omission omission_of(int stop) const {
    if (const auto found = of_group_.find(stop); found != of_group_.end()) return found->second;
    const StopDetails& details = details_of(problem_, stop);
    return {stop, kNoGroup, details.priority, details.prize};
  }

  [[nodiscard]] int vehicle_on(int route) const {
    return problem_.fleet.empty() ? route : vehicle_of(plan_, route);
  }

  /// Among the `suitable_` vehicles, and within its relations. It also sets `rivals_`.
  Candidates candidates_for(long number, const Route& request) {
    Candidates candidates = picker_.pick(number, request, suitable_);
    rivals_.clear();
    const Tie* tie = ties_.of(request.front());
    if (tie == nullptr) return candidates;
    if (tie->with) {
      const int route = ties_.route_of(*tie->with);
      const bool suits = std::ranges::count(suitable_, groups_.group_of(vehicle_on(route))) > 0;
      candidates.routes.assign(suits && !ties_.conflict_in(*tie) ? 1 : 0, route);
      candidates.legs = ties_.legs_for(*tie);
      candidates.may_take_idle = false;
      return candidates;
    }
    std::erase_if(candidates.routes, [&](int route) {
      const std::optional<int> rival = ties_.rival_on(*tie, route);
      if (rival) rivals_.push_back(*rival);
      return rival.has_value();
    });
    return candidates;
  }

  Reason explain(long number, const Route& request) {
    if (std::optional<Reason> reason = groups_.find_suitable(request, suitable_)) return *reason;
    const Candidates candidates = candidates_for(number, request);
    const Omission omission = omission_of(request.front());
    const Findings findings = trials_.run(request, candidates, omission.prize > 0);
    if (findings.fit) {
      // The trials do not know the order of a job whose goods are collected from another vehicle.
      const bool is_sure = request.size() == 1 || ties_.of(request.back()) == nullptr;
      if (is_sure && pays(*findings.fit, omission.prize))
        openings_.push_back({request, *findings.fit, omission});
      return explain_fit(*findings.fit, omission.prize);
    }
    if (!findings.possible_alone && findings.alone) {
      return explain_impossible(*findings.alone, candidates.all_groups);
    }
    if (const Tie* tie = ties_.of(request.front()); tie != nullptr && tie->with) {
      return explain_tied(*tie, candidates, findings);
    }
    if (!rivals_.empty()) return explain_apart(candidates, findings);
    if (findings.crowded.empty() && findings.needs_delivery) {
      return {Reason::Kind::crowded_out,
              "crowded out: it only picks up, and no trip with a delivery was found to take it"};
    }
    if (findings.crowded.empty()) return explain_untried(request, candidates.all_groups);
    return explain_crowded(findings.crowded, candidates.all_routes && candidates.all_groups);
  }

  [[nodiscard]] std::string name(int vehicle, bool idle) const {
    return idle && problem_.fleet.empty() ? "a vehicle"
                                          : "vehicle " + vehicle_id(problem_, vehicle);
  }

  [[nodiscard]] Reason explain_fit(const Fit& fit, double prize) const {
    if (!pays(fit, prize)) {
      return {
          Reason::Kind::not_worth_it,
          fmt::format("not worth it: its prize is {}, but the cheapest place found for it costs {}",
                      wording_.number(prize), wording_.number(fit.extra_cost))};
    }
    return {Reason::Kind::crowded_out,
            fmt::format("the plan needs more search{}: it would fit on {}{}",
                        prize > 0 && fit.idle ? ", or was to use few vehicles" : "",
                        name(fit.vehicle, fit.idle), fit.idle ? ", now idle" : "")};
  }

  [[nodiscard]] Reason explain_impossible(const Miss& miss, bool all_tried) const {
    const auto reason = [&](Reason::Kind kind, const char* heading) {
      return Reason{
          kind, fmt::format("{}{}: with no other stop, {} {}", heading,
                            all_tried ? "" : " for the nearest vehicles", name(miss.index, true),
                            wording_.describe(miss.breach, *miss.vehicle))};
    };
    switch (miss.breach.rule) {
      case Rule::unreachable:
        return reason(Reason::Kind::unreachable, "unreachable");
      case Rule::ride_time:
        return reason(Reason::Kind::ride_time, "too long a ride");
      case Rule::release:
      case Rule::departure:
      case Rule::window:
      case Rule::deadline:
      case Rule::breaks:
      case Rule::driving_break:
        return reason(Reason::Kind::window, "out of reach in time");
      default:
        return reason(Reason::Kind::too_far, "beyond a limit");
    }
  }

  [[nodiscard]] Reason explain_crowded(const std::vector<Miss>& misses, bool all_tried) const {
    std::vector<std::string> limits;
    const auto blame = [&limits](Rule rule) {
      const std::string limit = limit_named(rule);
      if (std::ranges::count(limits, limit) == 0) limits.push_back(limit);
    };
    for (const Miss& miss : misses) {
      blame(miss.breach.rule);
      if (miss.out_of_trips && miss.breach.rule <= Rule::capacity &&
          miss.breach.rule > Rule::max_trips) {
        blame(Rule::max_trips);
      }
    }
    const Miss& nearest = misses.front();
    return {Reason::Kind::crowded_out,
            fmt::format("crowded out by {} on {}: with it, {} {}", in_a_list(limits),
                        vehicles_tried(misses.size(), all_tried), name(nearest.index, false),
                        wording_.describe(nearest.breach, *nearest.vehicle))};
  }

  [[nodiscard]] Reason explain_tied(const Tie& tie, const Candidates& candidates,
                                    const Findings& findings) const {
    if (std::optional<std::string> conflict = ties_.conflict_in(tie)) {
      return {Reason::Kind::relation, *conflict};
    }
    const std::string vehicle = name(vehicle_on(ties_.route_of(tie.with.value())), false);
    std::string obstacle =
        vehicle + (candidates.routes.empty() ? " may not serve it, or cannot load it"
                                             : " has no place for it");
    if (const std::optional<Miss>& miss = findings.on_route) {
      obstacle =
          fmt::format("with it, {} {}", vehicle, wording_.describe(miss->breach, *miss->vehicle));
    }
    return {Reason::Kind::relation, fmt::format("{}, but {}", ties_.describe(tie), obstacle)};
  }

  [[nodiscard]] Reason explain_apart(const Candidates& candidates, const Findings& findings) const {
    const std::string rule =
        fmt::format("it must not share a vehicle with stop{} {}", rivals_.size() == 1 ? "" : "s",
                    in_a_short_list(rivals_, [this](int stop) { return stop_id(problem_, stop); }));
    const bool all_tried = candidates.all_routes && candidates.all_groups;
    if (findings.crowded.empty()) {
      return {Reason::Kind::relation, fmt::format("{}, and no other vehicle{} can serve it", rule,
                                                  all_tried ? "" : " nearby")};
    }
    return {Reason::Kind::relation,
            fmt::format("{}, and is otherwise {}", rule,
                        explain_crowded(findings.crowded, all_tried).message)};
  }

  [[nodiscard]] Reason explain_untried(const Route& request, bool all_tried) const {
    for (int dimension = 0; dimension < cargo_.dimensions(); ++dimension) {
      const double needed = cargo_.brought(request.front(), dimension);
      if (!exceeds(needed, most_room_[dimension], 1)) continue;
      return {Reason::Kind::crowded_out,
              fmt::format("crowded out by capacity: it needs {}{}, but no vehicle in use has room "
                          "for more than {}",
                          needed, of_load(problem_, cargo_, dimension), most_room_[dimension])};
    }
    return {Reason::Kind::crowded_out,
            all_tried ? "crowded out: all suitable vehicles are in use"
                      : "crowded out: the nearest suitable vehicles are in use"};
  }

  const Problem& problem_;
  const Plan& plan_;
  Cargo cargo_;
  Wording wording_;
  VehicleGroups groups_;
  CandidatePicker picker_;
  Trials trials_;
  Ties ties_;
  std::vector<double> most_room_;
  /// By the stops of `one_of` relations.
  std::unordered_map<int, Omission> of_group_;
  std::vector<int> suitable_;
  /// The stops that keep the request off the routes that it would be tried on.
  std::vector<int> rivals_;
  std::vector<Opening> openings_;
};

/// Lets one stop of each relation pass.
class RelationGate {
 public:
  explicit RelationGate(const Problem& problem) : is_used_(problem.relations.size()) {
    for (int index = 0; index < std::ssize(problem.relations); ++index) {
      for (const int stop : problem.relations[index].stops) relations_[stop].push_back(index);
    }
  }

  bool pass(int stop) {
    const auto found = relations_.find(stop);
    if (found == relations_.end()) return true;
    if (std::ranges::any_of(found->second, [this](int it) -> bool { return is_used_[it]; }))
      return false;
    for (const int relation : found->second) is_used_[relation] = true;
    return true;
  }

 private:
  std::unordered_map<int, std::vector<int>> relations_;
  std::vector<bool> is_used_;
};

/// Each fit was found for the plan as it was, so a vehicle and a relation take only one. Returns
/// whether any did.
bool seat(const Problem& problem, Objective objective, std::vector<Opening> openings, Plan& plan) {
  if (openings.empty()) return false;
  std::ranges::stable_sort(openings, std::greater(), [](const Opening& it) {
    const bool is_grouped = it.omission.group != kNoGroup;
    return std::tuple(it.omission.prize == 0, it.omission.priority,
                      is_grouped ? -it.fit.extra_cost : 0);
  });
  RelationGate gate(problem);
  std::set<std::pair<bool, int>> changed;
  std::set<int> seated;
  for (auto& [request, fit, omission] : openings) {
    if (fit.idle && objective == Objective::vehicles && omission.prize > 0) continue;
    const std::pair host(fit.idle, fit.idle ? fit.vehicle : fit.route);
    if (changed.contains(host) || !gate.pass(request.front())) continue;
    changed.insert(host);
    seated.insert(request.begin(), request.end());
    if (fit.idle) {
      if (!plan.stated_times.empty()) plan.stated_times.emplace_back();
      plan.routes.push_back(std::move(fit.stops));
      if (!problem.fleet.empty()) plan.vehicles.push_back(fit.vehicle);
    } else {
      if (fit.route < std::ssize(plan.stated_times)) plan.stated_times[fit.route].clear();
      plan.routes[fit.route] = std::move(fit.stops);
    }
  }
  return std::erase_if(plan.unserved, [&](int stop) { return seated.contains(stop); }) > 0;
}

/// For each stop, the served one of its `one_of` relation, or 0. It is empty if there are none.
std::vector<int> stand_ins(const Problem& problem, const Plan& plan) {
  if (!uses_relations(problem, Relation::Kind::one_of)) return {};
  const std::vector<Seat> seats = seats_of(problem, plan);
  std::vector<int> stand_in(problem.stops.size());
  for (const Relation& relation : problem.relations) {
    if (relation.kind != Relation::Kind::one_of) continue;
    const auto served =
        std::ranges::find_if(relation.stops, [&seats](int stop) { return seats[stop].is_taken(); });
    if (served == relation.stops.end()) continue;
    for (const int stop : relation.stops) stand_in[stop] = seats[stop].is_taken() ? 0 : *served;
  }
  return stand_in;
}

Reason alternative_to(const Problem& problem, int served) {
  return {Reason::Kind::alternative,
          fmt::format("stop {} is served in its place", stop_id(problem, served))};
}

struct Explanation {
  std::vector<Reason> reasons;
  std::vector<Opening> openings;
  /// How many stops took work.
  std::size_t tried = 0;
};

Explanation explain_all(const Problem& problem, const Plan& plan) {
  Explainer explainer(problem, plan);
  std::vector<Reason> reasons = explainer.run();
  return {std::move(reasons), explainer.openings(), plan.unserved.size()};
}

/// Alternatives may be most of a problem's stops, so they get no share of the work.
Explanation explain(const Problem& problem, const Plan& plan) {
  const std::vector<int> stand_in = stand_ins(problem, plan);
  if (stand_in.empty()) return explain_all(problem, plan);
  Plan missing{.routes = plan.routes, .unserved = plan.unserved, .vehicles = plan.vehicles};
  std::erase_if(missing.unserved, [&stand_in](int stop) { return stand_in[stop] != 0; });
  Explanation found = missing.unserved.empty() ? Explanation() : explain_all(problem, missing);
  std::vector<Reason> of_missing = std::exchange(found.reasons, {});
  auto next = of_missing.begin();
  for (const int stop : plan.unserved) {
    found.reasons.push_back(stand_in[stop] != 0 ? alternative_to(problem, stand_in[stop])
                                                : std::move(*next++));
  }
  return found;
}

}  // namespace
}  // namespace parcelate::checker

namespace parcelate {

std::vector<Reason> explain_unserved(const Problem& problem, const Plan& plan) {
  if (plan.unserved.empty()) return {};
  require_known(problem, plan);
  if (plans_again(problem, plan)) return replan::explain_after_the_past(problem, plan);
  return checker::explain(problem, plan).reasons;
}

bool seat_or_explain(const Problem& problem, Objective objective, Plan& plan,
                     const Deadline& deadline) {
  // A pass takes time for each unserved stop, so only a few stops get many passes.
  constexpr std::size_t kMostStopsTried = 20'000;
  // It also takes time for each stop of a route, which counts once the time is up.
  constexpr std::size_t kMostLateWork = 20'000;
  const std::size_t usual_route =
      problem.stops.size() / std::max<std::size_t>(plan.routes.size(), 1);
  bool changed = false;
  for (std::size_t tried = 0; !plan.unserved.empty(); changed = true) {
    checker::Explanation found = checker::explain(problem, plan);
    plan.reasons = std::move(found.reasons);
    if (tried > kMostStopsTried || (tried * usual_route > kMostLateWork && deadline.passed())) {
      return changed;
    }
    tried += found.tried + problem.stops.size() / 50;
    if (!checker::seat(problem, objective, std::move(found.openings), plan)) return changed;
  }
  plan.reasons.clear();
  return changed;
}

void list_alternatives(const Problem& problem, Plan& plan) {
  std::vector<int> stand_in = checker::stand_ins(problem, plan);
  if (stand_in.empty()) return;
  const bool has_reasons = plan.reasons.size() == plan.unserved.size();
  std::multimap<int, Reason> listed;
  for (std::size_t at = 0; at < plan.unserved.size(); ++at) {
    listed.emplace(plan.unserved[at], has_reasons ? std::move(plan.reasons[at]) : Reason());
  }
  for (int stop = problem.depots; stop < std::ssize(stand_in); ++stop) {
    if (stand_in[stop] == 0 || listed.contains(stop)) continue;
    listed.emplace(stop, checker::alternative_to(problem, stand_in[stop]));
  }
  plan.unserved.clear();
  plan.reasons.clear();
  for (auto& [stop, reason] : listed) {
    plan.unserved.push_back(stop);
    if (has_reasons) plan.reasons.push_back(std::move(reason));
  }
}

}  // namespace parcelate
