#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "parcelate/parcelate.hpp"
#include "support/random_day.hpp"
#include "support/scratch.hpp"
#include "support/sound_plan.hpp"

namespace parcelate::test {
namespace {

TEST(ReadLists, AnyPlanComesBackAsItWasWritten) {
  const Scratch folder;
  int with_times = 0;
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_day(varied_shape(10, 3, seed), 0.4, seed);
    const Plan plan = solve(problem, {.iterations = 20, .threads = 1});
    const fs::path path = folder / (seed % 4 == 0 ? "plan.xlsx" : "plan.csv");
    write(problem, plan, path);
    std::vector<std::string> warnings;
    const Plan again = read_edited_plan(problem, path, warnings);
    EXPECT_EQ(routes_by_vehicle(problem, again), routes_by_vehicle(problem, plan));
    EXPECT_EQ(again.unserved, plan.unserved);
    EXPECT_EQ(warnings, std::vector<std::string>());
    EXPECT_EQ(check(problem, again).violations.size(), check(problem, plan).violations.size());
    with_times += again.stated_times.empty() ? 0 : 1;
  }
  EXPECT_GT(with_times, 100);
}

}  // namespace
}  // namespace parcelate::test
