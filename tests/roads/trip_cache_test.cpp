#include "roads/trip_cache.hpp"

#include <gmock/gmock.h>

#include "town.hpp"

namespace parcelate::test {
namespace {

std::vector<Trip> cached_row(const TripCache& cache, int from, const std::vector<int>& to) {
  std::vector<Trip> trips(to.size());
  cache.read(from, to, trips);
  return trips;
}

TEST(TripCache, KeepsTheFirstTripOfEachPairInItsDirection) {
  TripCache cache(200);
  cache.store(3, std::vector{130, 64, 63}, std::vector<Trip>{{1, 2}, {0, 0}, {kNoLimit, kNoLimit}});
  cache.store(3, std::vector{63, 129, 64}, std::vector<Trip>{{9, 9}, {0.1, 2984.3}, {9, 9}});
  EXPECT_THAT(cached_row(cache, 3, {129, 63, 64, 65, 130, 199}),
              testing::ElementsAre(is_trip(0.1, 2984.3), is_trip(kNoLimit, kNoLimit), is_trip(0, 0),
                                   is_trip(-1, -1), is_trip(1, 2), is_trip(-1, -1)));
  EXPECT_FALSE(TripCache::is_known(cached_row(cache, 130, {3})[0]));
}

TEST(TripCache, HoldsTripsAtAndBeyondTheSizeOfACell) {
  for (const double duration : {0.0, 419430.2, 419430.3, 419430.4, 1e300}) {
    for (const double distance : {0.0, 6710886.2, 6710886.3, 6710886.4, 2e7}) {
      TripCache cache(2);
      cache.store(0, std::vector{1}, std::vector<Trip>{{duration, distance}});
      EXPECT_THAT(cached_row(cache, 0, {1})[0], is_trip(duration, distance));
    }
  }
}

TEST(TripCache, TakesUnderTenBytesForEachScatteredTrip) {
  TripCache cache(20'000);
  const std::size_t empty = cache.bytes();
  for (int offset = 0; offset < 3; ++offset) {
    std::vector<int> to;
    for (int place = offset * 3; place < 9000; place += 9) to.push_back(place);
    cache.store(7, to, std::vector<Trip>(to.size(), {60, 500}));
  }
  EXPECT_THAT(cache.bytes() - empty, testing::AllOf(testing::Gt(6 * 3000), testing::Lt(10 * 3000)));
}

}  // namespace
}  // namespace parcelate::test
