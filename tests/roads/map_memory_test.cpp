#include "roads/map/map_memory.hpp"

#include <gtest/gtest.h>

#include "parcelate/error.hpp"
#include "support/files.hpp"

namespace parcelate::test {
namespace {

TEST(MapMemory, IsTheTightestLimitOfTheControlGroups) {
  const Scratch cgroup;
  fs::create_directories(cgroup / "slice/service");
  fs::create_directories(cgroup / "memory/jobs");
  cgroup.file("slice/memory.max", "5000000\n");
  cgroup.file("slice/service/memory.max", "max\n");
  cgroup.file("memory/jobs/memory.limit_in_bytes", "7000000\n");
  const auto member_of = [&cgroup](std::string_view groups) {
    return MapMemory({cgroup / "", cgroup.file("membership", groups)});
  };
  EXPECT_EQ(member_of("4:memory:/jobs\n0::/\n").bytes(), 7e6);
  const MapMemory memory = member_of("0::/slice/service\n");
  EXPECT_EQ(memory.bytes(), 5e6);
  EXPECT_NO_THROW(memory.require_room_for("map.osm", 5e6, true));
  EXPECT_THROW(memory.require_room_for("map.osm", 5e6 + 1, true), InputError);
}

}  // namespace
}  // namespace parcelate::test
