#include "roads/map/map_memory.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <optional>

#include "base/control_groups.hpp"
#include "base/words.hpp"
#include "parcelate/error.hpp"

namespace parcelate {
namespace {

constexpr double kGigabyte = 1e9;

std::string size_text(double bytes) {
  return bytes < kGigabyte ? fmt::format("{:.0f} MB", bytes / 1e6)
                           : fmt::format("{:.1f} GB", bytes / kGigabyte);
}

double installed_memory(const ControlGroups& groups) {
  double least =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  for (const std::filesystem::path& group : binding_groups(groups, "memory")) {
    for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
      if (double limit = 0; std::ifstream(group / file) >> limit) least = std::min(least, limit);
    }
  }
  return least;
}

}  // namespace

MapMemory::MapMemory(const ControlGroups& groups) {
  const char* chosen = std::getenv("PARCELATE_MAP_MEMORY");
  if (chosen == nullptr || *chosen == '\0') {
    bytes_ = installed_memory(groups);
    return;
  }
  bytes_ = to_number(chosen).value_or(0) * kGigabyte;
  if (bytes_ > 0) return;
  throw InputError("PARCELATE_MAP_MEMORY must be a number of gigabytes above 0, not " +
                   in_quotes(chosen));
}

void MapMemory::require_room_for(std::string_view name, double file_bytes, bool is_xml) const {
  // OSRM's users report 5 to 15 times the size of a PBF file, and XML is over ten times as long.
  constexpr double kMemoryPerPbfByte = 10;
  const double need = is_xml ? file_bytes : kMemoryPerPbfByte * file_bytes;
  if (need <= bytes_) return;
  refuse(name, fmt::format("preparing its {} takes about {} of memory, and there are only",
                           size_text(file_bytes), size_text(need)));
}

void MapMemory::require_within(std::string_view name, double taken_bytes) const {
  if (taken_bytes > bytes_) refuse(name, "preparing its roads has taken all the memory of");
}

void MapMemory::refuse(std::string_view name, const std::string& need) const {
  throw InputError(
      fmt::format("{}: the map is too large: {} {}; use an extract of just your region, or set "
                  "PARCELATE_MAP_MEMORY to the gigabytes that it may take",
                  name, need, size_text(bytes_)));
}

}  // namespace parcelate
