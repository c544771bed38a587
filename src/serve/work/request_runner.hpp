#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "serve/http/message.hpp"
#include "serve/work/lane.hpp"
#include "serve/work/workers.hpp"

namespace parcelate::serve {

/// What a worker found in its input.
struct Workload {
  int stops = 0;
  /// How long `solve` will take: infinite if only iterations limit it.
  double seconds = 0;
};

/// How many requests of one kind run at once.
int slots_of(const Settings& settings);
/// Takes the data of `event::kSize`, and returns the stops. Throws a `Refusal` if it passes a
/// limit.
int stops_within_limits(std::string_view size, const Settings& settings);

/// Runs a worker for a caller who waits. Small requests have a lane of their own, and the system
/// prefers their workers, so that large ones and jobs do not hold them up.
class RequestRunner {
 public:
  enum class Work {
    search,   ///< takes the longer, the more stops there are
    look,     ///< takes about as long as reading the files
    reading,  ///< `solve`, but only until it has accepted its files and flags
  };

  RequestRunner(const Settings& settings, Workers& workers);

  /// The worker runs in the request's folder. Throws a `Refusal` unless it succeeds.
  Workload run(const Request& request, const std::vector<std::string>& arguments, Work work);

  /// From now on searches end with their best plan, and those who still wait are sent away.
  void hurry() { hurries_ = true; }

  [[nodiscard]] const Lane& small_lane() const { return small_; }
  [[nodiscard]] const Lane& large_lane() const { return large_; }

 private:
  /// Unset if it belongs in the other lane.
  std::optional<Workload> run_in(Lane& lane, const Request& request,
                                 const std::vector<std::string>& arguments, Work work);

  const Settings& settings_;
  Workers& workers_;
  Lane small_;
  Lane large_;
  std::atomic<bool> hurries_ = false;
};

}  // namespace parcelate::serve
