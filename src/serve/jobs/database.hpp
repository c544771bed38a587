#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

/// SQLite, with ownership and exceptions. Any failure throws `std::runtime_error`.
namespace parcelate::serve {

/// Bytes that need not be text.
struct Blob {
  std::string_view bytes;
};

class Statement {
 public:
  Statement(sqlite3* database, std::string_view sql);

  /// Each binds the next parameter.
  void bind(std::string_view text);
  void bind(Blob blob);
  void bind(double number);

  /// Moves to the next row; false if there is none.
  bool next();
  /// A null is empty, or 0.
  [[nodiscard]] std::string text(int column) const;
  [[nodiscard]] double number(int column) const;
  [[nodiscard]] int whole(int column) const { return static_cast<int>(number(column)); }

 private:
  sqlite3* database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
  int bound_ = 0;
};

class Database {
 public:
  enum class Mode { read, write };

  explicit Database(const std::filesystem::path& path, Mode mode = Mode::write);

  template <class... Values>
  Statement query(std::string_view sql, const Values&... values) {
    Statement statement(database_.get(), sql);
    (statement.bind(values), ...);
    return statement;
  }

  /// Returns the number of rows that it changed.
  template <class... Values>
  int run(std::string_view sql, const Values&... values) {
    query(sql, values...).next();
    return changes();
  }

  /// The first column of the first row, as a whole number.
  template <class... Values>
  int whole(std::string_view sql, const Values&... values) {
    Statement statement = query(sql, values...);
    return statement.next() ? statement.whole(0) : 0;
  }

  void run_script(const std::string& sql);
  /// Empties the write-ahead log, which would still hold what has been deleted.
  void erase_removed() { run("PRAGMA wal_checkpoint(TRUNCATE)"); }

  /// Keeps all that `action` changes or, if it throws, nothing.
  template <class Action>
  void at_once(Action action) {
    run_script("BEGIN IMMEDIATE");
    try {
      action();
      run_script("COMMIT");
    } catch (...) {
      roll_back();
      throw;
    }
  }

 private:
  [[nodiscard]] int changes() const;
  void roll_back();

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> database_;
};

}  // namespace parcelate::serve
