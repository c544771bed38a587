#include "serve/jobs/store.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "parcelate/error.hpp"
#include "serve/jobs/pieces.hpp"
#include "serve/log.hpp"

namespace parcelate::serve {
namespace {

/// "PRCL", which tells our files from those of other programs.
constexpr int kApplicationId = 0x5052434C;
constexpr const char* kStoreFile = "jobs.sqlite";
constexpr PieceTable kJobFiles{"files", "job"};

constexpr const char* kTables = R"(
  CREATE TABLE jobs (
    number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL,
    options BLOB NOT NULL, stops INTEGER NOT NULL, seconds REAL NOT NULL,
    state TEXT NOT NULL, attempts INTEGER NOT NULL DEFAULT 0,
    created REAL NOT NULL, started REAL, finished REAL,
    plans INTEGER NOT NULL DEFAULT 0, progress TEXT, notices TEXT, error TEXT);
  CREATE INDEX jobs_by_state ON jobs (state);
  CREATE INDEX jobs_by_end ON jobs (finished);
  CREATE TABLE files (
    job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE, name TEXT NOT NULL,
    piece INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (job, name, piece));
)";

std::string select_jobs(std::string_view which) {
  return fmt::format(
      "SELECT id, name, options, stops, seconds, state, attempts, created, started, finished, "
      "plans, progress, notices, error FROM jobs {}",
      which);
}

Job job_in(const Statement& row) {
  return {row.text(0),   row.text(1),  unpacked(row.text(2)), row.whole(3),  row.number(4),
          row.text(5),   row.whole(6), row.number(7),         row.number(8), row.number(9),
          row.whole(10), row.text(11), row.text(12),          row.text(13)};
}

bool has_no_tables(Database& database) {
  return database.whole("SELECT count(*) FROM sqlite_schema") == 0;
}

[[noreturn]] void refuse_store(const std::filesystem::path& data, const std::exception& error) {
  throw InputError(fmt::format("{}: {}", (data / kStoreFile).string(), error.what()));
}

}  // namespace

void Store::require_known(const std::filesystem::path& data) try {
  const std::filesystem::path path = data / kStoreFile;
  if (!std::filesystem::exists(path)) return;
  // On closing, a connection that may write merges the log of a service that was killed into the
  // file. One that may not leaves an empty log behind where there was none.
  const bool has_log = std::filesystem::exists(path.string() + "-wal");
  Database database(path, has_log ? Database::Mode::read : Database::Mode::write);
  if (!has_no_tables(database) && database.whole("PRAGMA application_id") != kApplicationId) {
    throw InputError("this is no store of Parcelate's");
  }
  if (const int version = database.whole("PRAGMA user_version"); version > kVersion) {
    throw InputError(
        fmt::format("the store has version {}, but this release knows only up to {}; run a later "
                    "release, or give another --data",
                    version, kVersion));
  }
} catch (const std::runtime_error& error) {
  refuse_store(data, error);
}

Store::Store(const std::filesystem::path& data) try : database_(data / kStoreFile) {
  prepare();
  database_.run("UPDATE jobs SET state = ?, started = NULL WHERE state = ?", state::kQueued,
                state::kRunning);
} catch (const std::runtime_error& error) {
  refuse_store(data, error);
}

void Store::prepare() {
  const bool is_new = has_no_tables(database_);
  database_.run_script(
      "PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
      "PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 8000000");
  if (!is_new) return;
  database_.at_once([this] {
    database_.run_script(fmt::format("{} PRAGMA application_id = {}; PRAGMA user_version = {}",
                                     kTables, kApplicationId, kVersion));
  });
}

bool Store::add(const Job& job, const WorkFolder& folder, int most_queued) {
  const std::scoped_lock lock(mutex_);
  if (database_.whole("SELECT count(*) FROM jobs WHERE state = ?", state::kQueued) >= most_queued) {
    return false;
  }
  database_.at_once([&] {
    database_.run(
        "INSERT INTO jobs (id, name, options, stops, seconds, state, created) "
        "VALUES (?, ?, ?, ?, ?, ?, ?)",
        job.id, job.name, Blob{packed(job.options)}, job.stops, job.seconds, job.state,
        job.created);
    for (const char* name : kJobInputs) keep_pieces(database_, kJobFiles, job.id, name, folder);
  });
  return true;
}

std::optional<Job> Store::start_next(double most_seconds) {
  const std::scoped_lock lock(mutex_);
  std::string id;
  if (Statement oldest = database_.query(
          "SELECT id FROM jobs WHERE state = ? AND seconds <= ? ORDER BY number LIMIT 1",
          state::kQueued, most_seconds);
      oldest.next()) {
    id = oldest.text(0);
  }
  if (id.empty()) return std::nullopt;
  database_.run("UPDATE jobs SET state = ?, started = ?, attempts = attempts + 1 WHERE id = ?",
                state::kRunning, wall_clock(), id);
  return find_locked(id);
}

void Store::finish(const Job& job, const WorkFolder* folder) {
  const std::scoped_lock lock(mutex_);
  database_.at_once([&] {
    const int found = database_.run(
        "UPDATE jobs SET state = ?, finished = ?, plans = ?, progress = ?, notices = ?, error = ? "
        "WHERE id = ?",
        job.state, wall_clock(), job.plans, job.progress, job.notices, job.error, job.id);
    if (found == 0 || folder == nullptr) return;
    for (const char* name : {kPlanFile, kPlannedFile}) {
      keep_pieces(database_, kJobFiles, job.id, name, *folder);
    }
  });
}

bool Store::stop_if_queued(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  return database_.run("UPDATE jobs SET state = ?, finished = ? WHERE id = ? AND state = ?",
                       state::kStopped, wall_clock(), id, state::kQueued) > 0;
}

bool Store::remove(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  const bool found = database_.run("DELETE FROM jobs WHERE id = ?", id) > 0;
  if (found) database_.erase_removed();
  return found;
}

void Store::remove_finished_before(double time) {
  const std::scoped_lock lock(mutex_);
  if (database_.run("DELETE FROM jobs WHERE finished < ?", time) > 0) database_.erase_removed();
}

std::optional<Job> Store::find(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  return find_locked(id);
}

std::optional<Job> Store::find_locked(const std::string& id) {
  Statement row = database_.query(select_jobs("WHERE id = ?"), id);
  if (!row.next()) return std::nullopt;
  return job_in(row);
}

std::vector<Job> Store::list(double limit, double offset) {
  const std::scoped_lock lock(mutex_);
  std::vector<Job> jobs;
  Statement row =
      database_.query(select_jobs("ORDER BY number DESC LIMIT ? OFFSET ?"), limit, offset);
  while (row.next()) jobs.push_back(job_in(row));
  return jobs;
}

int Store::count(std::string_view state) {
  const std::scoped_lock lock(mutex_);
  return database_.whole("SELECT count(*) FROM jobs WHERE state = ?", state);
}

bool Store::fetch(const std::string& id, const char* name, const WorkFolder& folder) {
  const std::scoped_lock lock(mutex_);
  return fetch_pieces(database_, kJobFiles, id, name, folder);
}

}  // namespace parcelate::serve
