#include "serve/jobs/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/cores.hpp"
#include "problem/units.hpp"
#include "serve/description.hpp"
#include "serve/log.hpp"
#include "serve/work/events.hpp"

namespace parcelate::serve {
namespace {

constexpr double kMostShortSeconds = 10;
constexpr int kNicenessOfShortJob = 8;
constexpr int kNicenessOfLongJob = 15;
constexpr std::size_t kMostNoticeBytes = 20'000;

}  // namespace

std::vector<std::string> solve_command(const Pairs& options, const WorkFolder& folder) {
  std::vector<std::string> command{"solve", kInputFile};
  if (folder.has(kFleetFile)) command.insert(command.end(), {"--fleet", kFleetFile});
  if (folder.has(kInitialFile)) command.insert(command.end(), {"--initial", kInitialFile});
  if (folder.has(kDraftFile)) {
    command.insert(command.end(), {"--draft", kDraftFile, "--planned", kPlannedFile});
    if (value_in(options, "from") == "scratch") command.emplace_back("--from-scratch");
  } else {
    command.insert(command.end(), {"--output", kPlanFile});
  }
  add_flags(operation("POST", "/v1/jobs"), options, command);
  return command;
}

Jobs::Jobs(const Settings& settings, Workers& workers, std::filesystem::path work_folder)
    : settings_(settings),
      workers_(workers),
      work_folder_(std::move(work_folder)),
      store_(settings.data / "jobs.sqlite") {
  runners_.emplace_back([this] { run_jobs(kMostShortSeconds); });
  for (int runner = 0; runner < settings.jobs.value_or(usable_cores()); ++runner) {
    runners_.emplace_back([this] { run_jobs(Deadline::kNever); });
  }
}

Jobs::~Jobs() {
  drain(0);
}

Job Jobs::submit(Job job, const WorkFolder& folder) {
  job.id = new_id(settings_.name);
  job.created = wall_clock();
  // Every job waits for a moment, even where a runner is free.
  if (!store_.add(job, folder, std::max(1, settings_.queue))) {
    throw Refusal(429, "the queue of jobs is full; try again later");
  }
  const std::scoped_lock lock(mutex_);
  changed_.notify_all();
  return job;
}

Job Jobs::with_news(const Job& job) const {
  const auto attempt = attempts_.find(job.id);
  return job.has_ended() || attempt == attempts_.end() ? job : attempt->second.job;
}

std::optional<Job> Jobs::find(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  std::optional<Job> job = store_.find(id);
  if (job) job = with_news(*job);
  return job;
}

std::vector<Job> Jobs::list(double limit, double offset) {
  const std::scoped_lock lock(mutex_);
  std::vector<Job> jobs = store_.list(limit, offset);
  for (Job& job : jobs) job = with_news(job);
  return jobs;
}

bool Jobs::fetch_plan(const std::string& id, const char* name, const WorkFolder& folder) {
  constexpr std::size_t kPiece = 1'000'000;
  // The worker replaces its file whole, so one that is open stays as it is.
  Descriptor so_far;
  {
    const std::scoped_lock lock(mutex_);
    const auto attempt = attempts_.find(id);
    if (attempt != attempts_.end() && attempt->second.folder != nullptr &&
        attempt->second.job.plans > 0 && attempt->second.folder->has(name)) {
      so_far = open_to_read(*attempt->second.folder / name);
    }
  }
  if (!so_far) return store_.fetch(id, name, folder);
  const Descriptor copy = open_to_write(folder / name);
  for (std::string bytes; !(bytes = so_far.read(kPiece)).empty();) copy.write(bytes);
  return true;
}

void Jobs::stop(const std::string& id) {
  std::unique_lock lock(mutex_);
  const auto attempt = attempts_.find(id);
  if (attempt == attempts_.end()) {
    store_.stop_if_queued(id);
    return;
  }
  attempt->second.wish = std::max(attempt->second.wish, Wish::finish);
  changed_.wait(lock, [&] { return !attempts_.contains(id); });
}

bool Jobs::remove(const std::string& id) {
  std::unique_lock lock(mutex_);
  const bool found = store_.remove(id);
  if (const auto attempt = attempts_.find(id); attempt != attempts_.end()) {
    attempt->second.wish = Wish::abandon;
    changed_.wait(lock, [&] { return !attempts_.contains(id); });
  }
  return found;
}

void Jobs::drain(double seconds) {
  const std::scoped_lock lock(mutex_);
  drain_ = Deadline(Clock::now(), seconds);
  changed_.notify_all();
}

bool Jobs::is_idle() const {
  const std::scoped_lock lock(mutex_);
  return attempts_.empty();
}

void Jobs::run_jobs(double most_seconds) {
  while (Attempt* attempt = next_attempt(most_seconds)) {
    try {
      make(*attempt);
    } catch (const std::exception& error) {
      // It stays marked as running, and so runs again at the next start.
      log_line(fmt::format("job={} {}", attempt->job.id, error.what()));
    }
    const std::scoped_lock lock(mutex_);
    attempts_.erase(attempts_.find(attempt->job.id));
    changed_.notify_all();
  }
}

Jobs::Attempt* Jobs::next_attempt(double most_seconds) {
  constexpr std::chrono::seconds kBetweenSweeps(10);
  std::unique_lock lock(mutex_);
  for (; !drain_; changed_.wait_for(lock, kBetweenSweeps)) {
    try {
      store_.remove_finished_before(wall_clock() - settings_.keep_jobs * kSecondsPerDay);
      if (std::optional<Job> job = store_.start_next(most_seconds)) {
        return &attempts_.emplace(job->id, Attempt{*job}).first->second;
      }
    } catch (const std::exception& error) {
      log_line(error.what());
    }
  }
  return nullptr;
}

void Jobs::make(Attempt& attempt) {
  std::optional<WorkFolder> folder;
  const auto show_folder = [&](const WorkFolder* it) {
    const std::scoped_lock lock(mutex_);
    attempt.folder = it;
  };
  try {
    show_folder(&folder.emplace(work_folder_));
    solve(attempt, *folder);
    show_folder(nullptr);
  } catch (const std::exception& error) {
    show_folder(nullptr);
    Job job = attempt.job;
    job.state = state::kFailed;
    job.plans = 0;
    job.error = Refusal(500, error.what()).json();
    store_.finish(job, nullptr);
  }
}

void Jobs::solve(Attempt& attempt, const WorkFolder& folder) {
  for (const char* name : kJobInputs) store_.fetch(attempt.job.id, name, folder);
  const Outcome outcome = workers_.run(
      {folder, solve_command(attempt.job.options, folder),
       attempt.job.seconds <= kMostShortSeconds ? kNicenessOfShortJob : kNicenessOfLongJob,
       [&](std::string_view event, std::string_view data) { note(attempt, event, data); },
       [&] { return wish_for(attempt); }});
  if (outcome.abandoned) return;
  Job job = attempt.job;
  job.plans = folder.has(kPlanFile) || folder.has(kPlannedFile) ? std::max(job.plans, 1) : 0;
  if (wish_for(attempt) == Wish::finish) {
    job.state = state::kStopped;
  } else {
    job.state = outcome.failure ? state::kFailed : state::kDone;
    if (outcome.failure) job.error = outcome.failure->json();
  }
  store_.finish(job, &folder);
  log_line(fmt::format("job={} state={} stops={} seconds={:.3f}", job.id, job.state, job.stops,
                       seconds_since(attempt.began)));
}

void Jobs::note(Attempt& attempt, std::string_view event, std::string_view data) {
  const std::scoped_lock lock(mutex_);
  Job& job = attempt.job;
  if (event == event::kProgress) job.progress = data;
  if (event == event::kPlan) ++job.plans;
  if (event == event::kNotice && job.notices.size() < kMostNoticeBytes) {
    job.notices.append(job.notices.empty() ? "" : ",").append(data);
  }
}

Wish Jobs::wish_for(const Attempt& attempt) const {
  const std::scoped_lock lock(mutex_);
  if (!drain_ || attempt.wish != Wish::carry_on) return attempt.wish;
  const double needed = attempt.job.seconds - seconds_since(attempt.began);
  const bool is_in_vain = std::isfinite(needed) && needed > drain_->seconds_left();
  return is_in_vain || drain_->passed() ? Wish::abandon : Wish::carry_on;
}

}  // namespace parcelate::serve
