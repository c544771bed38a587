#include "route/construct/place_unserved.hpp"

#include <gmock/gmock.h>

#include "problem/features.hpp"
#include "support/routes.hpp"

namespace parcelate::test {
namespace {

/// Each stop must come before the next. They wait in random order, so parts of the chain form in
/// several routes, and must then move together.
Solution chain_placed_after_the_deadline(int stops) {
  Random random(1);
  Problem problem{.stops = {{}}};
  for (int stop = 1; stop <= stops; ++stop) {
    problem.stops.push_back({.position = {100 * random.unit(), 100 * random.unit()}});
    if (stop > 1) problem.relations.push_back({Relation::Kind::sequence, {stop - 1, stop}});
  }
  const Instance instance(problem);
  Solution solution{.unserved = stops_below(instance.size())};
  random.shuffle(std::span(solution.unserved));
  place_unserved(instance, TypeFinder(instance), instance.vehicles(), Deadline().within(0),
                 solution);
  EXPECT_TRUE(all_feasible(instance, solution.routes));
  EXPECT_FALSE(instance.relations().are_parted(solution.routes));
  EXPECT_THAT(solution.nodes(), testing::SizeIs(stops));
  return solution;
}

TEST(PlaceUnserved, AShortChainOfRelationsIsServedEvenAfterTheDeadline) {
  EXPECT_THAT(chain_placed_after_the_deadline(30).unserved, testing::IsEmpty());
}

TEST(PlaceUnserved, TheWorkOnALongChainIsBoundedAfterTheDeadline) {
  EXPECT_THAT(chain_placed_after_the_deadline(1500).unserved, testing::Not(testing::IsEmpty()));
}

}  // namespace
}  // namespace parcelate::test
