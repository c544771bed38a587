#include <filesystem>
#include <fstream>
#include <string>

#include "solve/solved.hpp"

namespace parcelate::test {
namespace {

TEST(Cases, ReachTheirOptimum) {
  const std::filesystem::path folder = PARCELATE_ROOT "/tests/cases";
  std::ifstream table(folder / "expected.csv");
  std::string file;
  std::getline(table, file);
  int cases = 0;
  double cost = 0;
  char comma = 0;
  std::size_t unserved = 0;
  while (std::getline(table >> std::ws, file, ',') && table >> cost >> comma >> unserved) {
    SCOPED_TRACE(file);
    const Plan plan = solved(read(folder / file), counted(5000));
    EXPECT_NEAR(plan.cost.value_or(-1), cost, 1e-6);
    EXPECT_THAT(plan.unserved, SizeIs(unserved));
    ++cases;
  }
  EXPECT_EQ(cases, 9);
}

}  // namespace
}  // namespace parcelate::test
