#include <gtest/gtest.h>

#include "solve/enumeration.hpp"
#include "solve/solved.hpp"

namespace parcelate::test {
namespace {

Problem tiny_problem(Shape shape, Random& random) {
  shape.capacity = random.between(9, 30);
  Problem problem = random_problem(shape, random.next());
  for (double& length : problem.matrix) length += random.unit();
  if (random.chance(0.6)) problem.vehicles = random.between(1, 3);
  return problem;
}

void expect_optimum(const Problem& problem, const Options& options) {
  const Enumeration optimum(problem);
  const Plan plan = solved(problem, options);
  EXPECT_EQ(std::ssize(plan.unserved), optimum.unserved());
  // The search sees unrounded lengths to a few decimals only.
  EXPECT_NEAR(plan.cost.value_or(-1), optimum.cost(),
              problem.round == Rounding::none ? 1e-3 : 1e-9);
}

TEST(Enumeration, ServesTheMostStopsAtTheLeastCost) {
  Problem problem = stops_at({{3, 0}, {3, 4}, {-5, 0}}, 2);
  EXPECT_EQ(Enumeration(problem).cost(), 12 + 10);
  problem.vehicles = 1;
  EXPECT_EQ(Enumeration(problem).unserved(), 1);
  EXPECT_EQ(Enumeration(problem).cost(), 12);
  problem.stops[2].window.latest = 4;
  EXPECT_EQ(Enumeration(problem).cost(), 16);
}

TEST(Solve, TinyProblemsReachTheOptimum) {
  Random random(1);
  for (const Rounding rounding :
       {Rounding::dimacs, Rounding::nearest, Rounding::exact, Rounding::none}) {
    for (int stops = 2; stops <= 7; ++stops) {
      for (Shape shape : every_shape(stops, 0)) {
        SCOPED_TRACE(testing::Message()
                     << stops << " stops, windows " << shape.windows << ", matrix " << shape.matrix
                     << ", rounding " << static_cast<int>(rounding));
        shape.round = rounding;
        expect_optimum(tiny_problem(shape, random), counted(10'000, Preset::standard, 1));
      }
    }
  }
}

}  // namespace
}  // namespace parcelate::test
