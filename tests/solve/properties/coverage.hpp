#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "parcelate/parcelate.hpp"
#include "problem/features.hpp"
#include "solve/properties/any_search.hpp"

namespace parcelate::test {

/// By name, whether a case has it.
using Traits = std::map<std::string_view, bool>;

inline Traits rules_of_stops(const Problem& problem) {
  using It = const StopDetails&;
  const auto some = [&problem](const auto& has) {
    return std::ranges::any_of(problem.details, has);
  };
  const auto closes = [](const Stop& stop) { return stop.window.latest != kNoLimit; };
  return {
      {"windows", std::ranges::any_of(std::span(problem.stops).subspan(problem.depots), closes)},
      {"several windows", some([](It it) { return it.windows.size() > 1; })},
      {"depot hours", closes(problem.stops.front())},
      {"several loads", load_dimensions(problem) > 1},
      {"pickups", some([](It it) { return !it.pickup.empty(); })},
      {"shipments", !problem.shipments.empty()},
      {"setup", some([](It it) { return it.setup > 0; })},
      {"service by type", some([](It it) { return !it.service_per_type.empty(); })},
      {"skills", some([](It it) { return !it.skills.empty(); })},
      {"priorities", some([](It it) { return it.priority > 0; })},
      {"prizes", some([](It it) { return it.prize > 0; })},
      {"releases", some([](It it) { return it.release > 0; })},
      {"warehouses", some([](It it) { return it.depot.has_value(); })},
      {"lateness", uses_lateness(problem)},
      {"ride times", uses_ride_times(problem)},
      {"only vehicles", some([](It it) { return it.only_vehicles.has_value(); })},
      {"preferred vehicles", some([](It it) { return it.other_vehicle_cost > 0; })},
      {"goods", !problem.incompatible_goods.empty()},
      {"unknown places", some([](It it) { return !it.unplaced.empty(); })}};
}

inline Traits rules_of_vehicles(const Problem& problem) {
  using It = const Vehicle&;
  const auto some = [&problem](const auto& has) { return std::ranges::any_of(problem.fleet, has); };
  const auto some_break = [&some](const auto& has) {
    return some([&has](It it) { return std::ranges::any_of(it.breaks, has); });
  };
  return {{"several depots", problem.depots > 1},
          {"no start", some([](It it) { return !it.start; })},
          {"no end", some([](It it) { return !it.end; })},
          {"shifts", some([](It it) { return it.shift.latest != kNoLimit; })},
          {"allowed stops", some([](It it) { return it.allowed_stops.has_value(); })},
          {"speed factors", some([](It it) { return it.speed_factor != 1; })},
          {"fixed costs", some([](It it) { return it.rates.fixed > 0; })},
          {"paid driving", some([](It it) { return it.rates.per_travel_time > 0; })},
          {"paid service", some([](It it) { return it.rates.per_service_time > 0; })},
          {"wages", some([](It it) { return it.rates.per_working_time > 0; })},
          {"overtime", uses_overtime(problem)},
          {"limit on stops", some([](It it) { return it.max_stops.has_value(); })},
          {"limit on distance", some([](It it) { return it.max_distance != kNoLimit; })},
          {"limit on driving", some([](It it) { return it.max_travel_time != kNoLimit; })},
          {"limit on working time", some([](It it) { return it.max_working_time != kNoLimit; })},
          {"breaks", some([](It it) { return !it.breaks.empty(); })},
          {"light breaks", some_break([](const Break& rest) { return !rest.max_load.empty(); })},
          {"skipped breaks", some_break(&Break::skip_if_done)},
          {"driving breaks", uses_driving_breaks(problem)},
          {"locks", some([](It it) { return it.locked > 0; })},
          {"trips", uses_trips(problem)},
          {"reloads elsewhere", some([](It it) { return it.reload_at.size() > 1; })},
          {"deliveries first", some(&Vehicle::deliveries_first)},
          {"needs a delivery", some(&Vehicle::needs_delivery)}};
}

inline Traits rules_of_the_whole(const Problem& problem) {
  using Kind = Relation::Kind;
  const auto relates = [&problem](Kind kind) {
    return std::ranges::count(problem.relations, kind, &Relation::kind) > 0;
  };
  const auto some_profile = [&problem](const auto& has) {
    return std::ranges::any_of(problem.profiles, has);
  };
  const Wishes& wishes = problem.wishes;
  return {{"several profiles", problem.profiles.size() > 1},
          {"cost matrices", some_profile([](const Profile& it) { return !it.costs.empty(); })},
          {"periods", some_profile([](const Profile& it) { return !it.periods.empty(); })},
          {"traffic", !problem.traffic.empty()},
          {"same vehicle", relates(Kind::same_vehicle)},
          {"sequence", relates(Kind::sequence)},
          {"different vehicles", relates(Kind::different_vehicles)},
          {"one of", relates(Kind::one_of)},
          {"balance of hours", wishes.balance == Balance::hours},
          {"balance of stops", wishes.balance == Balance::stops},
          {"balance of load", wishes.balance == Balance::load},
          {"balance of distance", wishes.balance == Balance::distance},
          {"compact", wishes.compact > 0},
          {"change cost", wishes.change_cost > 0}};
}

/// A way of searching counts only where there is a search to speak of.
inline Traits traits_of(const Problem& problem, const AnySearch& search) {
  const Options& options = search.options;
  const bool searches = options.iterations > 1 && !options.time_limit;
  const int stops = stop_count(problem);
  Traits traits{
      {"threads", searches && options.threads > 1},
      {"executor", searches && search.on_executor},
      {"small regions", searches && 2 * options.parameters.cluster_size.value_or(stops) < stops},
      {"fewest vehicles", searches && options.objective == Objective::vehicles}};
  traits.merge(rules_of_stops(problem));
  traits.merge(rules_of_vehicles(problem));
  traits.merge(rules_of_the_whole(problem));
  return traits;
}

/// What the timetables show to have happened, so that a rule counts as more than a key.
inline Traits events_in(const Problem& problem, const Plan& plan,
                        std::span<const Timetable> timetables) {
  Traits events;
  const auto note = [&events](std::string_view name, bool happens) {
    events[name] = events[name] || happens;
  };
  for (const Timetable& timetable : timetables) {
    note("overtime", timetable.overtime > 0);
    note("lateness", timetable.lateness > 0);
    for (const Step& step : timetable.steps) {
      if (step.state != Step::State::planned) continue;
      note("a reload", step.kind == Step::Kind::reload);
      note("a break", step.kind == Step::Kind::rest);
      note("a driving break", step.kind == Step::Kind::driving_break);
      if (plan.past) note("a collection", step.kind == Step::Kind::collect);
      if (step.kind != Step::Kind::stop) continue;
      const StopDetails& details = details_of(problem, step.index);
      note("goods that wait for a release", details.release > 0);
      note("goods from another warehouse", details.depot > 0);
    }
  }
  for (const Reason& reason : plan.reasons) {
    note("a stop that a relation keeps out", reason.kind == Reason::Kind::relation);
    note("an alternative", reason.kind == Reason::Kind::alternative);
    note("a prize that is not worth it", reason.kind == Reason::Kind::not_worth_it);
  }
  return events;
}

/// Keeps track of which traits have occurred together.
class Coverage {
 public:
  void add(const Traits& traits) {
    std::vector<std::string_view> present;
    for (const auto& [name, is_present] : traits) {
      partners_[name];
      if (is_present) present.push_back(name);
    }
    for (const std::string_view name : present) {
      partners_[name].insert(present.begin(), present.end());
    }
  }

  /// The traits that no case had.
  [[nodiscard]] std::vector<std::string_view> missing() const {
    std::vector<std::string_view> names;
    for (const auto& [name, partners] : partners_) {
      if (partners.empty()) names.push_back(name);
    }
    return names;
  }

  using Pair = std::pair<std::string_view, std::string_view>;

  /// The pairs that no case had, each in alphabetical order. Two balances exclude each other.
  [[nodiscard]] std::vector<Pair> missing_pairs() const {
    std::vector<Pair> pairs;
    for (const auto& [one, partners] : partners_) {
      for (const auto& [other, unused] : partners_) {
        if (other <= one || (one.starts_with("balance") && other.starts_with("balance"))) continue;
        if (!partners.contains(other)) pairs.emplace_back(one, other);
      }
    }
    return pairs;
  }

 private:
  std::map<std::string_view, std::set<std::string_view>> partners_;
};

}  // namespace parcelate::test
