#include "serve/days/day_store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "serve/jobs/pieces.hpp"
#include "serve/log.hpp"

namespace parcelate::serve {
namespace {

constexpr PieceTable kDayFiles{"day_files", "day"};

/// A kept thing's revision is never used twice, so that none fits one that was deleted and made
/// anew.
constexpr const char* kDayTables = R"(
  CREATE TABLE IF NOT EXISTS days (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, options BLOB NOT NULL, revision INTEGER NOT NULL,
    files_revision INTEGER NOT NULL, created REAL NOT NULL, changed REAL NOT NULL,
    change TEXT NOT NULL);
  CREATE INDEX IF NOT EXISTS days_by_change ON days (changed);
  CREATE TABLE IF NOT EXISTS day_files (
    day TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE, name TEXT NOT NULL,
    piece INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (day, name, piece));
  CREATE TABLE IF NOT EXISTS day_jobs (
    number INTEGER PRIMARY KEY, day TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE,
    job TEXT NOT NULL UNIQUE REFERENCES jobs (id) ON DELETE CASCADE);
  CREATE INDEX IF NOT EXISTS jobs_by_day ON day_jobs (day);
  CREATE TABLE IF NOT EXISTS drivers (
    key TEXT PRIMARY KEY, day TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE,
    vehicle TEXT NOT NULL, UNIQUE (day, vehicle));
  CREATE TABLE IF NOT EXISTS kept (
    revision INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, bytes BLOB NOT NULL);
)";

std::vector<std::string> texts_of(Statement rows) {
  std::vector<std::string> texts;
  while (rows.next()) texts.push_back(rows.text(0));
  return texts;
}

std::optional<Day> day_called(Database& database, const std::string& id) {
  Statement row = database.query(
      "SELECT name, options, revision, files_revision, created, changed, change, "
      "(SELECT job FROM day_jobs WHERE day = id ORDER BY number DESC LIMIT 1) "
      "FROM days WHERE id = ?",
      id);
  if (!row.next()) return std::nullopt;
  return Day{.id = id,
             .name = row.text(0),
             .options = unpacked(row.text(1)),
             .revision = row.whole(2),
             .files_revision = row.whole(3),
             .created = row.number(4),
             .changed = row.number(5),
             .change = row.text(6),
             .parts = texts_of(database.query(
                 "SELECT name FROM day_files WHERE day = ? AND piece = 0 ORDER BY name", id)),
             .job = row.text(7)};
}

/// Returns whether the problem's files are among those that changed.
bool replace_parts(Database& database, const Day& day, const WorkFolder& folder) {
  bool changes_problem = false;
  for (const char* part : kDayParts) {
    if (!folder.has(part) && std::ranges::count(day.parts, part) > 0) continue;
    const int removed =
        database.run("DELETE FROM day_files WHERE day = ? AND name = ?", day.id, part);
    keep_pieces(database, kDayFiles, day.id, part, folder);
    const std::string_view name = part;
    if (name != kInputFile && name != kFleetFile) continue;
    changes_problem = changes_problem || removed > 0 || folder.has(part);
  }
  return changes_problem;
}

}  // namespace

DayStore::DayStore(Store& store) : store_(store) {
  store_.with_database(
      [](Database& database) { database.at_once([&] { database.run_script(kDayTables); }); });
}

Day DayStore::add(const Day& day, const WorkFolder& folder) {
  return store_.with_database([&](Database& database) {
    const double now = wall_clock();
    database.at_once([&] {
      database.run("INSERT INTO days VALUES (?, ?, ?, 1, 1, ?, ?, '')", day.id, day.name,
                   Blob{packed(day.options)}, now, now);
      replace_parts(database, day, folder);
    });
    return day_called(database, day.id).value();
  });
}

std::optional<Day> DayStore::change(const std::string& id, const WorkFolder& folder,
                                    const std::function<bool(Day&)>& amend) {
  return store_.with_database([&](Database& database) {
    std::optional<Day> found = day_called(database, id);
    if (!found || !amend(*found)) return found;
    const Day& day = *found;
    database.at_once([&] {
      const int revision = day.revision + 1;
      const bool changes_problem = replace_parts(database, day, folder);
      database.run(
          "UPDATE days SET name = ?, options = ?, revision = ?, files_revision = ?, changed = ?, "
          "change = ? WHERE id = ?",
          day.name, Blob{packed(day.options)}, revision,
          changes_problem ? revision : day.files_revision, wall_clock(), day.change, id);
    });
    return day_called(database, id);
  });
}

std::optional<std::vector<std::string>> DayStore::remove(
    const std::string& id, const std::function<void(const Day&)>& approve) {
  return store_.with_database([&](Database& database) -> std::optional<std::vector<std::string>> {
    const std::optional<Day> day = day_called(database, id);
    if (!day) return std::nullopt;
    approve(*day);
    std::vector<std::string> jobs =
        texts_of(database.query("SELECT job FROM day_jobs WHERE day = ?", id));
    database.run("DELETE FROM days WHERE id = ?", id);
    database.erase_removed();
    return jobs;
  });
}

void DayStore::remove_unchanged_since(double time) {
  store_.with_database([time](Database& database) {
    if (database.run("DELETE FROM days WHERE changed < ?", time) > 0) database.erase_removed();
  });
}

std::optional<Day> DayStore::find(const std::string& id) {
  return store_.with_database([&id](Database& database) { return day_called(database, id); });
}

std::optional<Day> DayStore::fetch(const std::string& id, std::initializer_list<const char*> parts,
                                   const WorkFolder& folder) {
  return store_.with_database([&](Database& database) {
    for (const char* part : parts) fetch_pieces(database, kDayFiles, id, part, folder);
    return day_called(database, id);
  });
}

std::vector<Day> DayStore::list(double limit, double offset) {
  return store_.with_database([=](Database& database) {
    std::vector<Day> days;
    for (const std::string& id : texts_of(database.query(
             "SELECT id FROM days ORDER BY changed DESC LIMIT ? OFFSET ?", limit, offset))) {
      days.push_back(day_called(database, id).value());
    }
    return days;
  });
}

bool DayStore::add_job(const std::string& id, const std::string& job) {
  return store_.with_database([&](Database& database) {
    return database.run(
               "INSERT INTO day_jobs (day, job) SELECT days.id, jobs.id FROM days, jobs "
               "WHERE days.id = ? AND jobs.id = ?",
               id, job) > 0;
  });
}

bool DayStore::has_job(const std::string& id, const std::string& job) {
  return store_.with_database([&](Database& database) {
    return database.whole("SELECT count(*) FROM day_jobs WHERE day = ? AND job = ?", id, job) > 0;
  });
}

std::string DayStore::key_of(const Driver& driver, const std::string& unused) {
  return store_.with_database([&](Database& database) {
    database.run("INSERT OR IGNORE INTO drivers SELECT ?, id, ? FROM days WHERE id = ?", unused,
                 driver.vehicle, driver.day);
    Statement row = database.query("SELECT key FROM drivers WHERE day = ? AND vehicle = ?",
                                   driver.day, driver.vehicle);
    return row.next() ? row.text(0) : std::string();
  });
}

void DayStore::withdraw_key(const Driver& driver) {
  store_.with_database([&driver](Database& database) {
    database.run("DELETE FROM drivers WHERE day = ? AND vehicle = ?", driver.day, driver.vehicle);
  });
}

std::optional<Driver> DayStore::driver_with(const std::string& key) {
  return store_.with_database([&key](Database& database) {
    Statement row = database.query("SELECT day, vehicle FROM drivers WHERE key = ?", key);
    return row.next() ? std::optional(Driver{row.text(0), row.text(1)}) : std::nullopt;
  });
}

std::optional<Kept> DayStore::kept(const std::string& name) {
  return store_.with_database([&name](Database& database) {
    Statement row = database.query("SELECT revision, bytes FROM kept WHERE name = ?", name);
    return row.next() ? std::optional(Kept{row.whole(0), row.text(1)}) : std::nullopt;
  });
}

int DayStore::keep(const std::string& name, const std::optional<std::string>& bytes,
                   const std::function<void(int)>& approve) {
  return store_.with_database([&](Database& database) {
    const auto revision = [&] {
      return database.whole("SELECT revision FROM kept WHERE name = ?", name);
    };
    approve(revision());
    if (bytes) {
      database.run("REPLACE INTO kept (name, bytes) VALUES (?, ?)", name, Blob{*bytes});
    } else {
      database.run("DELETE FROM kept WHERE name = ?", name);
      database.erase_removed();
    }
    return revision();
  });
}

}  // namespace parcelate::serve
