#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json_reader.hpp"
#include "io/step_types.hpp"
#include "parcelate/problem.hpp"

/// A JSON problem as its file states it. Keys come in any order, so what refers to another part of
/// the file, by an id, an index or a profile's name, is resolved only afterwards.
namespace parcelate {

inline constexpr std::string_view kDefaultProfile = "car";

struct DraftPlace {
  std::optional<Point> position;
  std::optional<int> index;

  [[nodiscard]] bool is_given() const { return position || index; }
};

struct DraftTask {
  DraftPlace place;
  double service = 0;
  StopDetails details;
};

struct DraftShipment {
  DraftTask pickup;
  DraftTask delivery;
  std::vector<double> amount;
};

struct DraftStep {
  StepType type = StepType::job;
  std::string id;
  bool locked = false;
};

struct DraftVehicle {
  Vehicle vehicle;
  DraftPlace start;
  DraftPlace end;
  std::string_view profile = kDefaultProfile;
  std::vector<DraftStep> steps;
};

struct JsonDraft {
  std::vector<DraftTask> jobs;
  std::vector<DraftShipment> shipments;
  std::vector<DraftVehicle> vehicles;
  std::map<std::string_view, Profile> matrices;
  /// The length of every amount and capacity; 0 if there is none.
  std::size_t dimensions = 0;
};

/// Checks each value on its own.
JsonDraft read_draft(JsonReader& json);

}  // namespace parcelate
