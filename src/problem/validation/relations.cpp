#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "base/words.hpp"
#include "parcelate/error.hpp"
#include "problem/features.hpp"
#include "problem/limits.hpp"
#include "problem/relations.hpp"
#include "problem/validate.hpp"
#include "problem/validation/field_checker.hpp"
#include "problem/validation/parts.hpp"

namespace parcelate {
namespace {

void validate_vehicles_of(const Problem& problem, int stop) {
  const StopDetails& details = problem.details[stop];
  const FieldChecker fields = FieldChecker::stop(problem, stop);
  fields.require("cost of another vehicle", details.other_vehicle_cost, allowed::kAmount);
  if (details.other_vehicle_cost > 0 && !details.preferred_vehicle) {
    fields.refuse("has a cost for other vehicles, but no preferred vehicle");
  }
  const bool names_vehicles = details.only_vehicles || details.preferred_vehicle;
  if (stop < problem.depots && (names_vehicles || !details.goods.empty())) {
    fields.refuse("is a depot, so cannot have goods or vehicles of its own");
  }
  if (!names_vehicles) return;
  if (problem.fleet.empty()) fields.refuse("names vehicles, but the problem lists no fleet");
  const Range fleet{.high = static_cast<double>(problem.fleet.size() - 1), .whole = true};
  if (details.preferred_vehicle) {
    fields.require("preferred vehicle", *details.preferred_vehicle, fleet);
  }
  if (!details.only_vehicles) return;
  for (const int vehicle : *details.only_vehicles) fields.require("only_vehicles", vehicle, fleet);
}

bool have_same_vehicles(const StopDetails& one, const StopDetails& other) {
  if (one.only_vehicles == other.only_vehicles) return true;
  return one.only_vehicles && other.only_vehicles &&
         std::set(one.only_vehicles->begin(), one.only_vehicles->end()) ==
             std::set(other.only_vehicles->begin(), other.only_vehicles->end());
}

void require_like_halves(const Problem& problem) {
  for (int index = 0; index < std::ssize(problem.shipments); ++index) {
    const StopDetails& pickup = details_of(problem, problem.shipments[index].pickup);
    const StopDetails& delivery = details_of(problem, problem.shipments[index].delivery);
    const FieldChecker fields("shipment", "", index + 1);
    if (pickup.goods != delivery.goods) fields.refuse("must have the same goods at both stops");
    if (!have_same_vehicles(pickup, delivery)) {
      fields.refuse("must have the same only_vehicles at both stops");
    }
  }
}

void validate_goods(const Problem& problem) {
  std::set<std::string_view> names;
  for (const auto& [one, other] : problem.incompatible_goods) {
    names.insert({one, other});
    if (one.empty() || other.empty()) throw InputError("incompatible goods must have names");
    if (one != other) continue;
    throw InputError(
        fmt::format("the goods {} cannot be incompatible with themselves", in_quotes(one)));
  }
  if (names.size() <= kMaxIncompatibleGoods) return;
  throw InputError(
      fmt::format("{} sorts of goods are incompatible with others, but the limit is {}",
                  names.size(), kMaxIncompatibleGoods));
}

void require_few_only_vehicles(const Problem& problem) {
  std::size_t named = 0;
  for (const StopDetails& details : problem.details) {
    if (details.only_vehicles) named += details.only_vehicles->size();
  }
  if (named <= kMaxOnlyVehicles) return;
  throw InputError(fmt::format(
      "the stops' only_vehicles have {} entries in all, but the limit is {}; give large groups of "
      "vehicles a skill",
      named, kMaxOnlyVehicles));
}

/// The members of the relations must exist.
void require_few_relations(const Problem& problem) {
  if (problem.relations.size() > kMaxRelations) {
    throw InputError(fmt::format("the problem has {} relations, but the limit is {}",
                                 problem.relations.size(), kMaxRelations));
  }
  std::vector<int> counts(problem.stops.size());
  for (const Relation& relation : problem.relations) {
    if (relation.stops.size() > kMaxRelationSize) {
      FieldChecker::stop(problem, relation.stops.front())
          .refuse(fmt::format("is in a relation of {} stops, but the limit is {}",
                              relation.stops.size(), kMaxRelationSize));
    }
    for (const int stop : relation.stops) ++counts[stop];
  }
  const auto most = std::ranges::max_element(counts);
  if (*most <= kMaxRelationsOfStop) return;
  FieldChecker::stop(problem, static_cast<int>(most - counts.begin()))
      .refuse(fmt::format("is in {} relations, but the limit is {}", *most, kMaxRelationsOfStop));
}

void validate_members(const Problem& problem) {
  const std::vector<int> shipment_of = shipments_by_stop(problem);
  std::vector<int> last_seen_in(problem.stops.size(), kNoGroup);
  std::vector<int> group_of(problem.stops.size(), kNoGroup);
  for (int index = 0; index < std::ssize(problem.relations); ++index) {
    const Relation& relation = problem.relations[index];
    const FieldChecker fields("relation", "", index + 1);
    fields.require("kind", static_cast<int>(relation.kind), {.high = kRelationNames.size() - 1});
    if (relation.stops.empty()) fields.refuse("has no stops");
    for (const int stop : relation.stops) {
      fields.require_stop("a member", problem, stop);
      const auto refuse = [&](std::string_view fault) {
        fields.refuse(fmt::format("has stop {}{}", stop_id(problem, stop), fault));
      };
      if (shipment_of[stop] != kNoPartner) refuse(", which is part of a shipment");
      if (last_seen_in[stop] == index) refuse(" twice");
      last_seen_in[stop] = index;
      if (relation.kind != Relation::Kind::one_of) continue;
      if (group_of[stop] != kNoGroup) {
        refuse(fmt::format(", like relation {}, but a stop can be in only one of the kind one_of",
                           group_of[stop] + 1));
      }
      group_of[stop] = index;
    }
  }
}

void validate_wishes(const Problem& problem) {
  const Wishes& wishes = problem.wishes;
  require_within("the measure to balance", static_cast<int>(wishes.balance),
                 {.high = kBalanceNames.size() - 1});
  require_within("balance_strength", wishes.balance_strength, allowed::kBalanceStrength);
  require_within("compact", wishes.compact, allowed::kCompactStrength);
  if (wishes.compact > 0 && !problem.has_positions) {
    throw InputError("compact routes need positions, which the problem's stops lack");
  }
  require_within("change_cost", wishes.change_cost, allowed::kAmount);
}

}  // namespace

// Takes away the stops that need follow no other, until only circles and what follows them remain.
std::optional<std::string> contradiction_of_sequences(const Problem& problem) {
  if (!uses_relations(problem, Relation::Kind::sequence)) return std::nullopt;
  std::vector<std::vector<int>> followers(problem.stops.size());
  std::vector<int> awaited(problem.stops.size());
  for (const Relation& relation : problem.relations) {
    if (relation.kind != Relation::Kind::sequence) continue;
    for (std::size_t at = 1; at < relation.stops.size(); ++at) {
      followers[relation.stops[at - 1]].push_back(relation.stops[at]);
      ++awaited[relation.stops[at]];
    }
  }
  std::vector<int> free;
  for (int stop = 0; stop < std::ssize(awaited); ++stop) {
    if (awaited[stop] == 0) free.push_back(stop);
  }
  for (std::size_t at = 0; at < free.size(); ++at) {
    for (const int follower : followers[free[at]]) {
      if (--awaited[follower] == 0) free.push_back(follower);
    }
  }
  if (free.size() == awaited.size()) return std::nullopt;
  std::vector<int> before(awaited.size());
  int stop = 0;
  for (int left = 0; left < std::ssize(awaited); ++left) {
    if (awaited[left] == 0) continue;
    stop = left;
    for (const int follower : followers[left]) before[follower] = left;
  }
  // So many steps back surely end within a circle.
  for (std::size_t step = free.size(); step < awaited.size(); ++step) stop = before[stop];
  return fmt::format(
      "the sequences contradict each other: stop {} comes both before and after stop {}",
      stop_id(problem, before[stop]), stop_id(problem, stop));
}

void validate_who_serves_what(const Problem& problem) {
  require_few_only_vehicles(problem);
  for (int stop = 0; stop < std::ssize(problem.details); ++stop) {
    validate_vehicles_of(problem, stop);
  }
  require_like_halves(problem);
  validate_goods(problem);
  if (!problem.relations.empty()) {
    validate_members(problem);
    require_few_relations(problem);
  }
  if (const auto fault = contradiction_of_sequences(problem)) throw InputError(*fault);
  validate_wishes(problem);
}

}  // namespace parcelate
