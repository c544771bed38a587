#include "solve/cores.hpp"

#include <gtest/gtest.h>

#ifdef __linux__
#include <sched.h>
#endif

#include "support/files.hpp"

namespace parcelate::test {
namespace {

int cores_without_quota() {
  return usable_cores(Scratch() / "missing");
}

int cores_under_version_2(std::string_view limit) {
  return usable_cores(Scratch().file("cpu.max", limit).parent_path());
}

int cores_under_version_1(std::string_view quota) {
  const Scratch cgroup;
  fs::create_directory(cgroup / "cpu");
  cgroup.file("cpu/cpu.cfs_quota_us", quota);
  cgroup.file("cpu/cpu.cfs_period_us", "100000\n");
  return usable_cores(cgroup / "");
}

TEST(UsableCores, AQuotaIsRoundedUpToWholeCores) {
  EXPECT_EQ(cores_under_version_2("100000 100000\n"), 1);
  EXPECT_EQ(cores_under_version_2("1000 100000\n"), 1);
  EXPECT_EQ(cores_under_version_2("110000 100000\n"), std::min(2, cores_without_quota()));
  EXPECT_EQ(cores_under_version_1("50000\n"), 1);
}

TEST(UsableCores, AQuotaThatIsLooseMissingOrUnreadableChangesNothing) {
  for (const char* limit : {"900000000 100000\n", "max 100000\n", "", "100000 0\n", "words"}) {
    EXPECT_EQ(cores_under_version_2(limit), cores_without_quota()) << limit;
  }
  EXPECT_EQ(cores_under_version_1("-1\n"), cores_without_quota());
}

#ifdef __linux__
TEST(UsableCores, FollowsTheAffinity) {
  cpu_set_t all;
  ASSERT_EQ(sched_getaffinity(0, sizeof(all), &all), 0);
  EXPECT_EQ(cores_without_quota(), CPU_COUNT(&all));
  cpu_set_t one{};
  CPU_SET(sched_getcpu(), &one);
  ASSERT_EQ(sched_setaffinity(0, sizeof(one), &one), 0);
  EXPECT_EQ(cores_without_quota(), 1);
  ASSERT_EQ(sched_setaffinity(0, sizeof(all), &all), 0);
}
#endif

}  // namespace
}  // namespace parcelate::test
