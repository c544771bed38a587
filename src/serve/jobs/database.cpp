#include "serve/jobs/database.hpp"

#include <sqlite3.h>

#include <stdexcept>

namespace parcelate::serve {
namespace {

void require_ok(sqlite3* database, int result) {
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) return;
  throw std::runtime_error(std::string("the store failed: ") + sqlite3_errmsg(database));
}

/// SQLite would take the null pointer of an empty view for a null value.
const char* never_null(std::string_view bytes) {
  return bytes.empty() ? "" : bytes.data();
}

/// Makes SQLite copy a value.
const sqlite3_destructor_type kCopy = SQLITE_TRANSIENT;  // NOLINT(performance-no-int-to-ptr)

}  // namespace

Statement::Statement(sqlite3* database, std::string_view sql)
    : database_(database), statement_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  require_ok(database, sqlite3_prepare_v2(database, sql.data(), static_cast<int>(sql.size()),
                                          &prepared, nullptr));
  statement_.reset(prepared);
}

void Statement::bind(std::string_view text) {
  require_ok(database_, sqlite3_bind_text64(statement_.get(), ++bound_, never_null(text),
                                            text.size(), kCopy, SQLITE_UTF8));
}

void Statement::bind(Blob blob) {
  require_ok(database_, sqlite3_bind_blob64(statement_.get(), ++bound_, never_null(blob.bytes),
                                            blob.bytes.size(), kCopy));
}

void Statement::bind(double number) {
  require_ok(database_, sqlite3_bind_double(statement_.get(), ++bound_, number));
}

bool Statement::next() {
  const int result = sqlite3_step(statement_.get());
  require_ok(database_, result);
  return result == SQLITE_ROW;
}

std::string Statement::text(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  if (bytes == nullptr) return {};
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

double Statement::number(int column) const {
  return sqlite3_column_double(statement_.get(), column);
}

Database::Database(const std::filesystem::path& path, Mode mode)
    : database_(nullptr, sqlite3_close) {
  constexpr int kMillisecondsForBackups = 10'000;
  sqlite3* opened = nullptr;
  const int flags =
      mode == Mode::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  const int result = sqlite3_open_v2(path.c_str(), &opened, flags, nullptr);
  database_.reset(opened);
  require_ok(opened, result);
  sqlite3_busy_timeout(opened, kMillisecondsForBackups);
}

void Database::run_script(const std::string& sql) {
  require_ok(database_.get(),
             sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

int Database::changes() const {
  return sqlite3_changes(database_.get());
}

/// After some failures SQLite has rolled back already, and this one fails harmlessly.
void Database::roll_back() {
  sqlite3_exec(database_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

}  // namespace parcelate::serve
