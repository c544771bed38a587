#include "solve/cores.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

#include "model/limits.hpp"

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
double quota_in_cores(const std::filesystem::path& cgroup) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(cgroup / "cpu.max") >> quota >> period)) {
    std::ifstream(cgroup / "cpu/cpu.cfs_quota_us") >> quota;
    std::ifstream(cgroup / "cpu/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::ceil(quota / period) : kMaxThreads;
}

}  // namespace

int usable_cores(const std::filesystem::path& cgroup) {
  const double cores = std::min<double>(allowed_cores(), quota_in_cores(cgroup));
  return std::clamp(static_cast<int>(cores), 1, kMaxThreads);
}

}  // namespace parcelate
