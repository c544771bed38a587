#include "roads/places.hpp"

#include <gmock/gmock.h>

#include <cmath>

namespace parcelate::test {
namespace {

TEST(Places, JoinsPositionsThatAgreeInSixDecimals) {
  const std::vector<Stop> stops{{{7.1, 43.1}}, {{-180, -90}},      {{7.1000004, 43.1}},
                                {{180, 90}},   {{7.100001, 43.1}}, {{43.1, 7.1}}};
  const Places places = find_places(stops);
  EXPECT_EQ(places.positions.size(), 5);
  EXPECT_EQ(places.place_of[0], places.place_of[2]);
  for (std::size_t stop = 0; stop < stops.size(); ++stop) {
    EXPECT_NEAR(places.positions[places.place_of[stop]].x, stops[stop].position.x, 5e-7);
    EXPECT_EQ(places.positions[places.place_of[stop]].y, stops[stop].position.y);
  }
}

TEST(Places, NumbersAGridFromNeighbourToNeighbour) {
  std::vector<Stop> stops;
  for (int x = 0; x < 16; ++x) {
    for (int y = 0; y < 16; ++y) stops.push_back({{x / 1e6, y / 1e6}});
  }
  const std::vector<Point> order = find_places(stops).positions;
  ASSERT_EQ(order.size(), 256);
  for (std::size_t place = 1; place < order.size(); ++place) {
    const Point last = order[place - 1];
    EXPECT_NEAR(std::hypot(order[place].x - last.x, order[place].y - last.y), 1e-6, 1e-9);
  }
}

}  // namespace
}  // namespace parcelate::test
