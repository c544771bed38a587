#pragma once

#include <array>
#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "parcelate/road_options.hpp"
#include "roads/addresses/gazetteer.hpp"
#include "roads/map/map_memory.hpp"
#include "roads/map/osrm_programs.hpp"
#include "roads/road_client.hpp"

namespace parcelate {

/// An OpenStreetMap extract, with its index and its engines. Each is made at its first use, from
/// the cache if that has it. Any thread may use it.
class MapFile {
 public:
  /// All who open one file while it stays unchanged share one object. Its engines end with the last
  /// holder. Throws `InputError` if the file is no map, or too large a one.
  static std::shared_ptr<MapFile> open(const std::filesystem::path& path);
  explicit MapFile(const std::filesystem::path& path);

  const addresses::Gazetteer& gazetteer(const RoadOptions& options);
  /// An engine that has died is started again.
  RoadService service(TravelMode mode, const RoadOptions& options);
  /// For a process that lends its engine to others, and for those. A borrowed one is never started.
  std::string engine_url(TravelMode mode, const RoadOptions& options);
  void borrow_engine(TravelMode mode, const std::string& url);
  /// Readies the index and the roads for cars, so that no request need wait for them.
  void prepare(const RoadOptions& options);
  /// The time that has gone on filling the cache, which no later run will need.
  [[nodiscard]] double seconds_preparing() const { return seconds_preparing_; }

 private:
  class Preparation;
  struct Engine {
    std::timed_mutex mutex;
    OsrmEngine running;
    bool is_borrowed = false;
  };

  /// The folder of the cache that belongs to the file's content.
  std::filesystem::path folder(const Preparation& preparation);
  void require_unchanged() const;

  std::string name_;
  std::filesystem::path path_;
  std::string identity_;
  std::string ending_;
  MapMemory memory_;
  std::atomic<double> seconds_preparing_ = 0;
  std::timed_mutex folder_mutex_;
  std::filesystem::path folder_;
  std::timed_mutex gazetteer_mutex_;
  std::optional<addresses::Gazetteer> gazetteer_;
  /// For cars, bicycles and walking.
  std::array<Engine, 3> engines_;
};

}  // namespace parcelate
