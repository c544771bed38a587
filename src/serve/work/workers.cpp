#include "serve/work/workers.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/deadline.hpp"
#include "base/words.hpp"

namespace parcelate::serve {
namespace {

/// A worker that is told to finish has this long to write its plan.
constexpr double kSecondsToFinish = 60;

}  // namespace

std::optional<Refusal> failure_of(int status, const WorkFolder& folder) {
  constexpr std::size_t kLongestMessage = 65536;
  if (status < 1 || status > 3) return std::nullopt;
  const std::string errors = open_to_read(folder / kErrorFile).read(kLongestMessage);
  // The first word says that it is an error, or whose.
  const std::string_view message = trimmed(std::string_view(errors).substr(errors.find(' ') + 1));
  const auto code = static_cast<ErrorCode>(status);
  return Refusal(code == ErrorCode::input ? 400 : 500, std::string(message), code);
}

Descriptor Workers::launch(const WorkFolder& folder, std::vector<std::string> arguments,
                           int niceness) {
  WorkOrder order{folder.path(), niceness, settings_.max_memory_megabytes, std::move(arguments)};
  order.arguments.emplace_back("--for-service");
  if (settings_.road_flags) {
    for (std::string& flag : settings_.road_flags()) order.arguments.push_back(std::move(flag));
  }
  return launcher_.launch(order);
}

Refusal Workers::note_crash() {
  ++crashes_;
  return {500, "Internal error: the solver crashed, or ran out of memory"};
}

Outcome Workers::run(const Task& task) {
  Worker worker(launch(task.folder, task.arguments, task.niceness));
  const Deadline limit(Clock::now(), settings_.max_seconds);
  Deadline last_chance;
  while (!worker.is_gone() && !last_chance.passed()) {
    worker.listen(task.on_event);
    const Directive directive = task.directive();
    if (directive == Directive::abandon) return {.abandoned = true};
    if (const std::optional<int> status = worker.status()) {
      return {.failure = failure_of(*status, task.folder)};
    }
    // Until it has read its input, a worker would end without a plan.
    const bool should_finish = directive == Directive::finish && worker.has_spoken();
    if ((should_finish || limit.passed()) && !last_chance.timed()) {
      worker.ask_to_finish();
      last_chance = Deadline(Clock::now(), kSecondsToFinish);
    }
  }
  if (last_chance.timed()) return {.failure = Refusal(500, "time ran out before there was a plan")};
  return {.failure = note_crash()};
}

}  // namespace parcelate::serve
