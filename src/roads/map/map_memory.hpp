#pragma once

#include <string>
#include <string_view>

#include "base/cores.hpp"

namespace parcelate {

/// The memory that preparing a map may take. Beyond it the machine would swap for hours.
class MapMemory {
 public:
  /// What PARCELATE_MAP_MEMORY says, or else all that the machine and the process's control groups
  /// have. Throws `InputError` if the variable is no number of gigabytes.
  explicit MapMemory(const ControlGroups& groups = {});

  [[nodiscard]] double bytes() const { return bytes_; }
  /// Both throw `InputError`. The first judges by the file's size, before any work. As that is
  /// only an estimate, the second judges by what the work has taken so far.
  void require_room_for(std::string_view name, double file_bytes, bool is_xml) const;
  void require_within(std::string_view name, double taken_bytes) const;

 private:
  [[noreturn]] void refuse(std::string_view name, const std::string& need) const;

  double bytes_ = 0;
};

}  // namespace parcelate
