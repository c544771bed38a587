#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

namespace parcelate {

/// How to follow `use_osrm`, and to stop it. What a callback throws ends the call.
struct RoadOptions {
  /// Once this is true, `use_osrm` throws `RoadError`. It has no effect after the call.
  const std::atomic<bool>* interrupt = nullptr;
  /// Gets the pairs of positions fetched so far, and how many it will be. It is called on the
  /// calling thread, at least ten times a second while `use_osrm` waits.
  std::function<void(std::int64_t done, std::int64_t total)> on_progress;
  /// Gets warnings. The problem keeps a copy for those about later answers, such as a leg that the
  /// server cannot draw, so what it refers to must live as long as the problem is used.
  std::function<void(const std::string&)> on_notice;
};

}  // namespace parcelate
