#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "serve/days/day.hpp"
#include "serve/jobs/store.hpp"

namespace parcelate::serve {

/// Something that a client keeps from day to day, such as its fleet.
struct Kept {
  int revision = 0;
  std::string bytes;
};

/// Whose route a driver's key shows.
struct Driver {
  std::string day;
  std::string vehicle;
};

/// Days, and what goes with them, in the file of the jobs. What a call changes is on the disk when
/// it returns. Any thread may use it.
class DayStore {
 public:
  /// Adds its tables if the store lacks them.
  explicit DayStore(Store& store);

  /// Each of these two keeps the parts that the folder has, and returns the day as it then is.
  Day add(const Day& day, const WorkFolder& folder);
  /// `amend` gets the day as it stands, and sets its name, options and label. It takes from its
  /// parts those that are to go. Nothing changes if it throws or returns false.
  std::optional<Day> change(const std::string& id, const WorkFolder& folder,
                            const std::function<bool(Day&)>& amend);
  /// Nothing is removed if `approve` throws. Returns the day's jobs, or nothing if there is no such
  /// day.
  std::optional<std::vector<std::string>> remove(const std::string& id,
                                                 const std::function<void(const Day&)>& approve);
  void remove_unchanged_since(double time);

  std::optional<Day> find(const std::string& id);
  /// The same, and copies these of its parts into the folder, all of one revision.
  std::optional<Day> fetch(const std::string& id, std::initializer_list<const char*> parts,
                           const WorkFolder& folder);
  /// The last changed first.
  std::vector<Day> list(double limit, double offset);

  /// False if either has gone meanwhile.
  bool add_job(const std::string& id, const std::string& job);
  bool has_job(const std::string& id, const std::string& job);

  /// The driver's key. One who has none gets `unused`. Empty if the day has gone.
  std::string key_of(const Driver& driver, const std::string& unused);
  void withdraw_key(const Driver& driver);
  std::optional<Driver> driver_with(const std::string& key);

  std::optional<Kept> kept(const std::string& name);
  /// Replaces it, or without bytes deletes it, unless `approve` throws. That gets the present
  /// revision, or 0 if there is none. Returns the new one likewise.
  int keep(const std::string& name, const std::optional<std::string>& bytes,
           const std::function<void(int)>& approve);

 private:
  Store& store_;
};

}  // namespace parcelate::serve
