#include <gtest/gtest.h>

#include "fuzz/targets.hpp"
#include "support/scratch.hpp"

namespace parcelate::test {
namespace {

// The seeds include each input that once found a fault.
TEST(FuzzSeeds, AreAcceptedUnlessNamedBad) {
  for (const auto& [name, target] : fuzz_targets()) {
    int accepted = 0;
    for (const auto& seed : fs::directory_iterator(PARCELATE_ROOT "/tests/fuzz/seeds/" + name)) {
      const bool is_good = !seed.path().filename().string().starts_with("bad-");
      SCOPED_TRACE(seed.path());
      EXPECT_EQ(target(contents(seed.path())), is_good);
      accepted += is_good ? 1 : 0;
    }
    EXPECT_GT(accepted, 0) << name;
  }
}

}  // namespace
}  // namespace parcelate::test
