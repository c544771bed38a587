#include "serve/days/day_workers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "base/words.hpp"
#include "io/json/json_values.hpp"
#include "serve/description.hpp"
#include "serve/work/events.hpp"
#include "serve/work/questions.hpp"
#include "serve/work/request_runner.hpp"

namespace parcelate::serve {
namespace {

/// Each flag is wrapped, so that a wrong one becomes a fault of the day, and does not end the
/// worker.
std::vector<std::string> reading_flags(const Day& day) {
  std::vector<std::string> flags;
  add_flags(operation("POST", "/v1/check"), day.options, flags);
  for (std::string& flag : flags) flag.insert(0, "--option=");
  return flags;
}

void write_question(std::string_view question, const Pairs& query, const WorkFolder& folder) {
  std::vector<std::string> pairs;
  for (const auto& [name, value] : query) {
    pairs.push_back(fmt::format("[{},{}]", json_string(name), json_string(value)));
  }
  open_to_write(folder / question::kFile)
      .write(fmt::format(R"({{"ask":"{}","query":[{}]}})", question, fmt::join(pairs, ",")));
}

}  // namespace

struct DayWorkers::OpenDay {
  OpenDay(const Day& day, int most_waiting)
      : files_revision(day.files_revision), flags(reading_flags(day)), turns(1, most_waiting) {}

  const int files_revision;
  const std::vector<std::string> flags;
  /// `DayWorkers::mutex_` guards this.
  Clock::time_point last_asked = Clock::now();
  /// No later request will be given to it.
  std::atomic<bool> is_retired = false;
  /// Its day has been deleted.
  std::atomic<bool> is_orphaned = false;
  /// The rest belongs to whoever has the turn.
  Lane turns;
  std::optional<WorkFolder> folder;
  std::optional<Worker> worker;
};

DayWorkers::DayWorkers(const Settings& settings, Workers& workers, DayStore& store,
                       std::filesystem::path work_folder)
    : settings_(settings),
      workers_(workers),
      store_(store),
      work_folder_(std::move(work_folder)),
      lane_(slots_of(settings), settings.queue) {}

void DayWorkers::require_running() const {
  if (hurries_) throw Refusal(503, "the service is shutting down");
}

void DayWorkers::ask(const Request& request, const Day& day, std::string_view question,
                     Pairs query) {
  const WorkFolder& folder = request.folder.value();
  query.emplace_back("day", day.name);
  write_question(question, query, folder);
  const std::shared_ptr<OpenDay> open_day = open(day);
  const auto require_wanted = [&] {
    if (request.caller_left()) throw Refusal(kCallerLeft, "the caller has left");
    require_running();
  };
  const Lane::Turn own_turn(open_day->turns, require_wanted);
  const Lane::Turn turn(lane_, require_wanted);
  // An idle worker may have been killed for its memory, which is no fault of this question.
  std::optional<int> status = open_day->worker ? put_question(*open_day, request) : std::nullopt;
  if (!status) {
    start(*open_day, day);
    status = put_question(*open_day, request);
  }
  if (!status) throw workers_.note_crash();
  const std::optional<Refusal> failure = failure_of(*status, folder);
  if (!failure) return;
  // A new worker has its memory back, and finds a road engine that has been started again.
  if (failure->status() == 500) open_day->worker.reset();
  throw Refusal(*failure);
}

std::shared_ptr<DayWorkers::OpenDay> DayWorkers::open(const Day& day) {
  // Ending a worker takes a moment, and so happens after the lock is released.
  std::shared_ptr<OpenDay> leaving;
  auto wanted = std::make_shared<OpenDay>(day, settings_.queue);
  const std::scoped_lock lock(mutex_);
  if (!open_days_.contains(day.id) && std::ssize(open_days_) >= slots_of(settings_)) {
    const auto idlest = std::ranges::min_element(
        open_days_, {}, [](const auto& entry) { return entry.second->last_asked; });
    leaving = std::move(idlest->second);
    open_days_.erase(idlest);
  }
  std::shared_ptr<OpenDay>& present = open_days_[day.id];
  if (!present) present = wanted;
  if (present->files_revision != wanted->files_revision || present->flags != wanted->flags) {
    leaving = std::exchange(present, wanted);
  }
  if (leaving) leaving->is_retired = true;
  present->last_asked = Clock::now();
  return present;
}

void DayWorkers::start(OpenDay& open_day, const Day& day) {
  const WorkFolder& folder = open_day.folder.emplace(work_folder_);
  if (!store_.fetch(day.id, {kInputFile, kFleetFile}, folder)) {
    throw Refusal(404, "there is no such day");
  }
  if (!folder.has(kInputFile)) open_to_write(folder / kInputFile);
  std::vector<std::string> command{"day", kInputFile};
  if (folder.has(kFleetFile)) command.insert(command.end(), {"--fleet", kFleetFile});
  command.insert(command.end(), open_day.flags.begin(), open_day.flags.end());
  open_day.worker.emplace(workers_.launch(folder, std::move(command), 0));
}

/// A caller who leaves does not end a worker whose reading the next one will want.
std::optional<int> DayWorkers::put_question(OpenDay& open_day, const Request& request) try {
  Worker& worker = open_day.worker.value();
  std::optional<int> status;
  const auto on_event = [&](std::string_view name, std::string_view data) {
    if (name == event::kSize) stops_within_limits(data, settings_);
    if (name == event::kAnswered) status = static_cast<int>(to_number(data).value_or(1));
  };
  worker.tell(request.folder.value().path().filename());
  for (const Deadline limit(Clock::now(), settings_.max_seconds); !status && !worker.is_gone();) {
    require_running();
    if (open_day.is_orphaned) throw Refusal(404, "the day has been deleted meanwhile");
    if (open_day.is_retired && request.caller_left())
      throw Refusal(kCallerLeft, "the caller has left");
    if (limit.passed()) throw Refusal(500, "time ran out before there was an answer");
    worker.listen(on_event);
  }
  if (!status) open_day.worker.reset();
  return status;
} catch (const Refusal&) {
  open_day.worker.reset();
  throw;
}

void DayWorkers::dismiss(const std::string& id) {
  decltype(open_days_)::node_type leaving;
  const std::scoped_lock lock(mutex_);
  leaving = open_days_.extract(id);
  if (leaving) leaving.mapped()->is_orphaned = true;
}

void DayWorkers::dismiss_idle() {
  constexpr double kMostIdleSeconds = 1800;
  std::vector<std::shared_ptr<OpenDay>> leaving;
  const std::scoped_lock lock(mutex_);
  std::erase_if(open_days_, [&leaving](const auto& entry) {
    const std::shared_ptr<OpenDay>& open_day = entry.second;
    if (seconds_since(open_day->last_asked) <= kMostIdleSeconds || open_day->turns.running() > 0) {
      return false;
    }
    leaving.push_back(open_day);
    return true;
  });
}

int DayWorkers::count() const {
  const std::scoped_lock lock(mutex_);
  return static_cast<int>(open_days_.size());
}

}  // namespace parcelate::serve
