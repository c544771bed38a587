#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/json/json_reader.hpp"
#include "io/json/step_types.hpp"
#include "parcelate/problem.hpp"

/// The keys of a JSON problem that say who serves what, and its `objective`.
namespace parcelate {

/// The ids of the vehicles that a task names.
struct StatedServers {
  std::optional<std::vector<std::string>> only;
  std::string preferred;
};

struct StatedRelation {
  Relation::Kind kind = Relation::Kind::same_vehicle;
  std::vector<std::string> ids;
};

std::vector<std::string> read_ids(JsonReader& json);
std::vector<std::pair<std::string, std::string>> read_incompatible_goods(JsonReader& json);
std::vector<StatedRelation> read_relations(JsonReader& json);
Wishes read_objective(JsonReader& json);
/// Stores a job's `other_vehicle_cost`, and warns of half a preference.
void price_preference(JsonReader& json, const StatedServers& servers, std::optional<double> cost,
                      StopDetails& details);

/// Finds vehicles by the ids that the file gives them, which several may share.
class VehicleIndex {
 public:
  void add(const std::string& id) { vehicles_[id].push_back(count_++); }
  /// An id that no vehicle has draws a warning, as that vehicle may just be off for the day.
  void resolve(JsonReader& json, const StatedServers& servers, StopDetails& details);

 private:
  std::map<std::string, std::vector<int>> vehicles_;
  int count_ = 0;
  /// The entries of `only_vehicles` so far.
  std::size_t named_ = 0;
};

/// The problem must have all of its stops.
void add_relations(JsonReader& json, const std::vector<StatedRelation>& relations,
                   const TaskIndex& tasks, Problem& problem);
/// A misspelt name would silently let the goods ride together.
void notice_unused_goods(JsonReader& json, const Problem& problem);

}  // namespace parcelate
