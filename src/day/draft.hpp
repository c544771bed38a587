#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "day/keys.hpp"
#include "parcelate/plan.hpp"

namespace parcelate::day {

struct StopStatus {
  int stop = 0;
  Status status = Status::planned;
  std::optional<double> done_at;
};

/// What a dispatcher says of the day beside its orders and its routes.
struct Marks {
  std::vector<int> pinned_stops;
  std::vector<int> pinned_vehicles;
  std::vector<StopStatus> statuses;
  std::vector<int> out_of_service;
  std::optional<double> now;
};

/// A stop that is to go into a route, wherever it fits best.
struct Addition {
  int route = 0;
  int stop = 0;
};

/// A plan that may be unfinished or break rules, with its marks. Its file names all by `Keys`.
struct Draft {
  Plan plan;
  Marks marks;
  std::vector<Addition> additions;
  /// The keys and vehicles of its file that the problem lacks, and that were therefore left out.
  std::vector<std::string> unknown;
};

/// The file must lie in the current folder, so that messages name no path. Throws `InputError`.
Draft read_draft(const Problem& problem, const Keys& keys, const std::filesystem::path& file);
std::string draft_json(const Problem& problem, const Keys& keys, const Plan& plan,
                       const Marks& marks);

}  // namespace parcelate::day
