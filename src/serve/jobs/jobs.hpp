#pragma once

#include <atomic>
#include <condition_variable>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "serve/jobs/store.hpp"
#include "serve/work/workers.hpp"

namespace parcelate::serve {

/// The command that solves a job whose files are in the folder.
std::vector<std::string> solve_command(const Pairs& options, const WorkFolder& folder);

/// Runs the store's jobs in the order of their coming. One more runner takes only short jobs, so
/// that long ones do not hold those up. Any thread may use it.
class Jobs {
 public:
  Jobs(const Settings& settings, Workers& workers, std::filesystem::path work_folder);
  Jobs(const Jobs&) = delete;
  Jobs& operator=(const Jobs&) = delete;
  /// Jobs that are running will run again at the next start.
  ~Jobs();

  /// Gives the job its id, and keeps it with the files in the folder. Throws a `Refusal` if the
  /// queue is full.
  Job submit(Job job, const WorkFolder& folder);
  /// These two have the latest news of a running job.
  std::optional<Job> find(const std::string& id);
  std::vector<Job> list(double limit, double offset);
  /// Copies the best plan so far into the folder, as `kPlanFile` or `kPlannedFile`. False if there
  /// is none.
  bool fetch_plan(const std::string& id, const char* name, const WorkFolder& folder);
  /// Returns once the job has ended.
  void stop(const std::string& id);
  bool remove(const std::string& id);

  /// Starts no further job, and gives up those that will not end within so many seconds.
  void drain(double seconds);
  [[nodiscard]] bool is_idle() const;
  [[nodiscard]] Store& store() { return store_; }

 private:
  /// One attempt at a job. `mutex_` guards it.
  struct Attempt {
    Job job;
    const WorkFolder* folder = nullptr;
    Clock::time_point began = Clock::now();
    Directive directive = Directive::carry_on;
  };

  void run_jobs(double most_seconds);
  /// Waits for a job. Null once the service drains.
  Attempt* next_attempt(double most_seconds);
  void make(Attempt& attempt);
  void solve(Attempt& attempt, const WorkFolder& folder);
  void note(Attempt& attempt, std::string_view event, std::string_view data);
  Directive directive_for(const Attempt& attempt) const;
  Job with_news(const Job& job) const;

  const Settings& settings_;
  Workers& workers_;
  std::filesystem::path work_folder_;
  Store store_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, Attempt> attempts_;
  std::optional<Deadline> drain_;
  std::vector<std::jthread> runners_;
};

}  // namespace parcelate::serve
