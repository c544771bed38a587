#include "serve/work/request_runner.hpp"

#include <fmt/core.h>

#include "base/cores.hpp"
#include "base/words.hpp"
#include "serve/work/events.hpp"

namespace parcelate::serve {
namespace {

/// A request within both limits takes a few tenths of a second at most.
constexpr std::size_t kMostSmallBytes = 4'000'000;
constexpr int kMostSmallStops = 50;
constexpr int kNicenessOfLarge = 8;

/// The text is that of vroom-express.
int count_within(std::string_view word, int most, std::string_view what) {
  const auto count = static_cast<int>(to_number(word).value_or(0));
  if (count <= most) return count;
  throw Refusal(
      413, fmt::format("Too many {} ( {} ) in query, maximum is set to {}", what, count, most));
}

}  // namespace

int slots_of(const Settings& settings) {
  return settings.workers.value_or(2 * usable_cores());
}

int stops_within_limits(std::string_view size, const Settings& settings) {
  const std::size_t blank = size.find(' ');
  const int stops = count_within(size.substr(0, blank), settings.max_stops, "locations");
  count_within(size.substr(blank + 1), settings.max_vehicles, "vehicles");
  return stops;
}

RequestRunner::RequestRunner(const Settings& settings, Workers& workers)
    : settings_(settings),
      workers_(workers),
      small_(slots_of(settings), settings.queue),
      large_(slots_of(settings), settings.queue) {}

Workload RequestRunner::run(const Request& request, const std::vector<std::string>& arguments,
                            Work work) {
  std::optional<Workload> workload;
  // Only a worker reads the input, so a large search in few bytes begins in the wrong lane.
  if (request.folder.value().bytes() <= kMostSmallBytes) {
    workload = run_in(small_, request, arguments, work);
  }
  return workload ? *workload : run_in(large_, request, arguments, work).value();
}

std::optional<Workload> RequestRunner::run_in(Lane& lane, const Request& request,
                                              const std::vector<std::string>& arguments,
                                              Work work) {
  const auto require_caller = [&request] {
    if (request.caller_left()) throw Refusal(kCallerLeft, "the caller has left");
  };
  const Lane::Turn turn(lane, [&] {
    require_caller();
    if (hurries_) throw Refusal(503, "the service is shutting down");
  });
  Workload workload;
  bool is_misplaced = false;
  bool has_enough = false;
  const auto on_event = [&](std::string_view name, std::string_view data) {
    if (name == event::kSize) {
      workload.stops = stops_within_limits(data, settings_);
      is_misplaced = &lane == &small_ && work == Work::search && workload.stops > kMostSmallStops;
    } else if (name == event::kReady) {
      workload.seconds = to_number(data).value_or(0);
      has_enough = work == Work::reading;
    }
  };
  const auto directive = [&] {
    require_caller();
    if (is_misplaced || has_enough) return Directive::abandon;
    return hurries_ ? Directive::finish : Directive::carry_on;
  };
  const Outcome outcome =
      workers_.run({request.folder.value(), arguments, &lane == &small_ ? 0 : kNicenessOfLarge,
                    on_event, directive});
  if (outcome.failure) throw Refusal(*outcome.failure);
  if (is_misplaced) return std::nullopt;
  return workload;
}

}  // namespace parcelate::serve
