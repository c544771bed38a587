#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

/// The HTTP service. docs/service.md describes it, and docs/architecture.md its parts.
namespace parcelate::serve {

/// The flags of `parcelate serve`.
struct Settings {
  std::string host = "127.0.0.1";
  int port = 3000;
  std::filesystem::path data;
  /// Begins each job's id, so that a load balancer can tell which copy has the job.
  std::string name;
  double keep_jobs = 7;
  double drain_seconds = 20;

  /// Empty if callers need none.
  std::string token;
  bool allow_anyone = false;
  std::vector<std::string> allowed_origins;
  std::vector<std::string> allowed_hosts;

  double max_body_megabytes = 512;
  int max_stops = 1'000'000;
  int max_vehicles = 200'000;
  double max_seconds = 6 * 3600;
  std::optional<double> max_memory_megabytes;
  int max_connections = 1000;
  double read_timeout = 60;

  /// How many small requests run at once, and how many large ones; twice the cores if unset.
  std::optional<int> workers;
  /// How many long jobs run at once; the cores if unset.
  std::optional<int> jobs;
  int queue = 256;

  /// How long a day is kept after its last change.
  double keep_saved_days = 90;
  /// Where the planner's maps get their background; empty for nowhere.
  std::string tiles = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
  /// For work on the planner: its files come from here, and not from the program.
  std::optional<std::filesystem::path> web_folder;

  /// What the service tells of itself.
  std::string version;
  bool has_roads = false;
  bool finds_addresses = false;

  /// Gives the flags that tell a worker where its roads come from.
  std::function<std::vector<std::string>()> road_flags;
};

}  // namespace parcelate::serve
