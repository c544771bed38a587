#pragma once

#include <filesystem>

namespace parcelate {

/// The cores that this process may use: its affinity, cut to its control group's CPU quota.
int usable_cores(const std::filesystem::path& cgroup = "/sys/fs/cgroup");

}  // namespace parcelate
