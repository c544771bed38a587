#include "io/json/stated_relations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "base/words.hpp"
#include "problem/limits.hpp"
#include "problem/relations.hpp"
#include "problem/validate.hpp"

namespace parcelate {
namespace {

template <class Enum>
Enum read_word(JsonReader& json, std::span<const std::string_view> words) {
  const std::string_view word = json.text();
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) {
    json.fail(fmt::format("expected one of {}, found {}", fmt::join(words, ", "), in_quotes(word)));
  }
  return static_cast<Enum>(found - words.begin());
}

double read_switch_or_strength(JsonReader& json) {
  if (json.token() == "true" || json.token() == "false") return json.boolean() ? 1 : 0;
  return json.number(allowed::kCompactStrength);
}

}  // namespace

std::vector<std::string> read_ids(JsonReader& json) {
  std::vector<std::string> ids;
  json.array([&] { ids.push_back(json.id()); });
  return ids;
}

std::vector<std::pair<std::string, std::string>> read_incompatible_goods(JsonReader& json) {
  std::vector<std::pair<std::string, std::string>> pairs;
  json.array([&] {
    const std::vector<std::string> names = read_ids(json);
    if (names.size() != 2) {
      json.fail(fmt::format("expected a pair of names, found an array of length {}", names.size()));
    }
    if (names[0] == names[1]) {
      json.fail(fmt::format("expected two different names, found {} twice", in_quotes(names[0])));
    }
    pairs.emplace_back(names[0], names[1]);
  });
  return pairs;
}

std::vector<StatedRelation> read_relations(JsonReader& json) {
  std::vector<StatedRelation> relations;
  json.array([&] {
    std::optional<Relation::Kind> kind;
    std::vector<std::string> ids;
    json.object("a relation",
                {{"type", [&] { kind = read_word<Relation::Kind>(json, kRelationNames); }},
                 {"ids", [&] { ids = read_ids(json); }}});
    if (!kind) json.fail("expected the key 'type'");
    if (ids.empty()) json.fail("expected the key 'ids', with at least one job");
    relations.push_back({*kind, std::move(ids)});
  });
  return relations;
}

Wishes read_objective(JsonReader& json) {
  Wishes wishes;
  std::optional<double> strength;
  json.object("'objective'",
              {{"balance", [&] { wishes.balance = read_word<Balance>(json, kBalanceNames); }},
               {"balance_strength", [&] { strength = json.number(allowed::kBalanceStrength); }},
               {"compact", [&] { wishes.compact = read_switch_or_strength(json); }},
               {"change_cost", [&] { wishes.change_cost = json.number(allowed::kAmount); }}});
  if (strength && wishes.balance == Balance::none) {
    json.notice("'balance_strength' is ignored without 'balance'");
  } else if (strength) {
    wishes.balance_strength = *strength;
  }
  return wishes;
}

void price_preference(JsonReader& json, const StatedServers& servers, std::optional<double> cost,
                      StopDetails& details) {
  if (!servers.preferred.empty()) {
    if (!cost) json.notice("'preferred_vehicle' without 'other_vehicle_cost' makes any other free");
    details.other_vehicle_cost = cost.value_or(0);
  } else if (cost > 0) {
    json.notice("'other_vehicle_cost' is ignored on a job without 'preferred_vehicle'");
  }
}

void VehicleIndex::resolve(JsonReader& json, const StatedServers& servers, StopDetails& details) {
  const auto find = [&](const std::string& id, std::string_view key) -> std::span<const int> {
    if (const auto found = vehicles_.find(id); found != vehicles_.end()) return found->second;
    json.notice(
        fmt::format("no vehicle has the id {}, which a task names in '{}'", in_quotes(id), key));
    return {};
  };
  if (!servers.preferred.empty()) {
    const std::span<const int> named = find(servers.preferred, "preferred_vehicle");
    if (named.empty()) {
      details.other_vehicle_cost = 0;
    } else {
      details.preferred_vehicle = named.front();
    }
  }
  if (!servers.only || count_ == 0) return;
  if (servers.only->empty()) json.notice("no vehicle may serve a task whose 'vehicles' is empty");
  std::vector<int>& only = details.only_vehicles.emplace();
  for (const std::string& id : std::set(servers.only->begin(), servers.only->end())) {
    const std::span<const int> named = find(id, "vehicles");
    only.insert(only.end(), named.begin(), named.end());
  }
  if (!std::ranges::is_sorted(only)) std::ranges::sort(only);
  // Vehicles may share an id, so a small file could fill the memory before it is validated.
  if ((named_ += only.size()) > kMaxOnlyVehicles) {
    json.fail(fmt::format(
        "expected at most {} vehicles in all tasks' 'vehicles'; give large groups of them a skill",
        kMaxOnlyVehicles));
  }
}

void add_relations(JsonReader& json, const std::vector<StatedRelation>& relations,
                   const TaskIndex& tasks, Problem& problem) {
  std::map<int, std::size_t> group_of;
  for (std::size_t number = 0; number < relations.size(); ++number) {
    const StatedRelation& stated = relations[number];
    Relation& relation = problem.relations.emplace_back(Relation{stated.kind});
    std::set<int> members;
    for (std::size_t at = 0; at < stated.ids.size(); ++at) {
      const std::string& id = stated.ids[at];
      const auto fail = [&](std::string_view fault) {
        json.fail_at({"relations", number, "ids", at}, fmt::format("{} {}", in_quotes(id), fault));
      };
      const std::optional<int> stop = tasks.find(StepType::job, id);
      if (!stop && (tasks.find(StepType::pickup, id) || tasks.find(StepType::delivery, id))) {
        fail("is part of a shipment, but relations are for jobs");
      }
      if (!stop) fail("is not the id of a job");
      if (!members.insert(*stop).second) fail("is in this relation twice");
      if (stated.kind == Relation::Kind::one_of && !group_of.emplace(*stop, number).second) {
        fail(fmt::format("is in relations[{}] too, but a job can be in only one 'one_of'",
                         group_of[*stop]));
      }
      relation.stops.push_back(*stop);
    }
  }
  if (const std::optional<std::string> fault = contradiction_of_sequences(problem)) {
    json.fail_at({"relations"}, *fault);
  }
}

void notice_unused_goods(JsonReader& json, const Problem& problem) {
  std::map<std::string, std::string_view> by_capitals;
  std::set<std::string_view> carried;
  for (const StopDetails& details : problem.details) {
    if (details.goods.empty() || !carried.insert(details.goods).second) continue;
    by_capitals.emplace(upper_case(details.goods), details.goods);
  }
  if (problem.incompatible_goods.empty() && carried.size() > 1) {
    json.notice("'goods' has no effect without the problem's 'incompatible_goods'");
  }
  for (const auto& [one, other] : problem.incompatible_goods) {
    for (const std::string& name : {one, other}) {
      if (carried.contains(name)) continue;
      const auto like = by_capitals.find(upper_case(name));
      json.notice(fmt::format(
          "no task has the goods {}, which 'incompatible_goods' names{}", in_quotes(name),
          like == by_capitals.end() ? "" : "; one has " + in_quotes(like->second)));
    }
  }
}

}  // namespace parcelate
