#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "roads/map/child_process.hpp"
#include "roads/travel_mode.hpp"

namespace parcelate {

/// An `osrm-routed` that answers on this machine only.
struct OsrmEngine {
  std::unique_ptr<ChildProcess> process;
  std::string url;
};

/// An installation of OSRM. A program that fails throws `RoadError`.
class OsrmPrograms {
 public:
  /// Gets a few words on how far the work is, several times a second. It may throw.
  using OnStatus = std::function<void(const std::string&)>;
  /// Gets the bytes of memory that a program has taken, just as often. It may throw too.
  using OnMemory = std::function<void(double)>;

  /// Throws `RoadError`, with how to install them, if they are not found.
  OsrmPrograms();
  /// Adds a folder to look in, such as that of Python's package `osrm`.
  static void suggest(const std::filesystem::path& folder);

  /// Changes with whatever would change a prepared map: the version, and the profile's text.
  [[nodiscard]] std::string edition(TravelMode mode) const;
  /// `ending` tells OSRM the file's format, such as ".osm.pbf".
  void prepare(const std::filesystem::path& map, std::string_view ending, TravelMode mode,
               const std::filesystem::path& folder, const OnStatus& on_status,
               const OnMemory& on_memory) const;
  [[nodiscard]] OsrmEngine start(const std::filesystem::path& folder,
                                 const OnStatus& on_status) const;

 private:
  bool look_in(const std::filesystem::path& folder);
  [[nodiscard]] std::filesystem::path profile_for(TravelMode mode) const;

  std::filesystem::path programs_;
  std::filesystem::path profiles_;
};

}  // namespace parcelate
