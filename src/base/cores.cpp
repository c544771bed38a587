#include "base/cores.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

#include "base/control_groups.hpp"

namespace parcelate {
namespace {

int allowed_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

/// Version 2 of control groups writes "max" for no quota, and version 1 writes -1.
double quota_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : std::numeric_limits<double>::infinity();
}

}  // namespace

double read_cpu_quota(const ControlGroups& groups) {
  double least = std::numeric_limits<double>::infinity();
  for (const std::filesystem::path& group : binding_groups(groups, "cpu")) {
    least = std::min(least, quota_of_group(group));
  }
  return least;
}

double cpu_quota() {
  static const double quota = read_cpu_quota({});
  return quota;
}

int usable_cores(double quota) {
  const double cores = std::min<double>(allowed_cores(), std::ceil(quota));
  return std::clamp(static_cast<int>(cores), 1, kMaxThreads);
}

double wall_seconds_for(double work, double quota) {
  constexpr double kUsualPeriod = 0.1;
  if (quota == std::ceil(quota)) return work;
  return work / std::min(1.0, quota) + kUsualPeriod * (1 - quota / std::ceil(quota));
}

}  // namespace parcelate
