#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "serve/files.hpp"
#include "serve/jobs/database.hpp"
#include "serve/jobs/job.hpp"

namespace parcelate::serve {

/// Jobs and their files, in one SQLite file. What a call changes is on the disk when it returns.
/// Any thread may use it.
class Store {
 public:
  /// Goes up with any change to the tables, or to what their rows and files mean.
  static constexpr int kVersion = 1;

  /// Throws `InputError` if the data folder holds a store that is not ours, or is of a later
  /// version. It changes nothing there.
  static void require_known(const std::filesystem::path& data);

  /// The folder must have passed `require_known`. Jobs that were running are queued again. Throws
  /// `InputError`.
  explicit Store(const std::filesystem::path& data);

  /// With the job's files from the folder. False, and nothing is kept, if so many wait already.
  bool add(const Job& job, const WorkFolder& folder, int most_queued);
  /// Marks the oldest waiting job as running, of those that take at most so long.
  std::optional<Job> start_next(double most_seconds);
  /// Keeps how the job ended, and the plan in the folder if there is one.
  void finish(const Job& job, const WorkFolder* folder);
  /// False unless it was waiting.
  bool stop_if_queued(const std::string& id);
  bool remove(const std::string& id);
  void remove_finished_before(double time);

  std::optional<Job> find(const std::string& id);
  /// The newest first.
  std::vector<Job> list(double limit, double offset);
  int count(std::string_view state);
  /// Copies one of a job's files into the folder. False if it has none of that name.
  bool fetch(const std::string& id, const char* name, const WorkFolder& folder);

  /// Lends the database to the keeper of other tables.
  template <class Action>
  auto with_database(Action action) {
    const std::scoped_lock lock(mutex_);
    return action(database_);
  }

 private:
  void prepare();
  std::optional<Job> find_locked(const std::string& id);

  std::mutex mutex_;
  Database database_;
};

}  // namespace parcelate::serve
