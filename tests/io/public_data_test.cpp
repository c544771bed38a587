#include <string>
#include <utility>

#include "support/files.hpp"
#include "support/shared_data.hpp"

namespace parcelate::test {
namespace {

class PublicData : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!has_shared_data()) GTEST_SKIP() << "there is no " << shared_data();
  }
};

void expect_stored_solutions_pass(const char* folder) {
  const auto paths = shared_problems(folder);
  EXPECT_FALSE(paths.empty()) << folder;
  for (const fs::path& path : paths) {
    const Problem problem = read(path);
    const Plan plan = read_plan(problem, fs::path(path).replace_extension(".sol"));
    const Verdict verdict = check(problem, plan);
    EXPECT_EQ(verdict.cost, plan.cost) << path;
    for (const Violation& violation : verdict.violations) {
      ADD_FAILURE() << path << ": " << violation.message;
    }
  }
}

TEST_F(PublicData, EveryStoredSolutionPassesAtItsStatedCost) {
  for (const char* folder :
       {"solomon", "gh200", "gh600", "gh800", "gh1000", "cvrp-x", "cvrp-xxl", "ortec"}) {
    expect_stored_solutions_pass(folder);
  }
}

TEST_F(PublicData, SolomonLayoutReadsLikeItsVrplibTwin) {
  for (const std::string name : {"C101", "C201", "R101", "R201", "RC101", "RC208"}) {
    EXPECT_EQ(numbers_of(read(shared_data() / "solomon-format" / (name + ".txt"))),
              numbers_of(read(shared_data() / "solomon" / (name + ".vrp"))));
  }
}

TEST_F(PublicData, RicherProblemsAreRefusedByName) {
  for (const auto& [folder, name] : {std::pair{"belgium", "Belgian"},
                                     {"hfvrp", "mixed fleet"},
                                     {"lilim/100", "Li & Lim"},
                                     {"lilim/1000", "Li & Lim"},
                                     {"mdvrptw", "several depots"},
                                     {"mtvrptwr", "several trips"},
                                     {"pcvrptw", "prizes"},
                                     {"sdvrptw", "SDVRPTW"},
                                     {"vroom", "VROOM JSON"}}) {
    for (const fs::path& path : shared_problems(folder)) {
      EXPECT_THAT(error_of([&] { read(path); }), HasSubstr(name));
    }
  }
}

}  // namespace
}  // namespace parcelate::test
