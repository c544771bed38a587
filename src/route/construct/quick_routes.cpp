#include "route/construct/quick_routes.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>

namespace parcelate {
namespace {

constexpr unsigned kCellBits = 8;
constexpr unsigned kPeriodBits = 16;

/// The place of a grid cell along the Z-order curve.
std::uint64_t interleave(unsigned column, unsigned row) {
  std::uint64_t place = 0;
  for (unsigned bit = 0; bit < kCellBits; ++bit) {
    place |= ((column >> bit & 1U) << (2 * bit)) | ((row >> bit & 1U) << (2 * bit + 1));
  }
  return place;
}

/// CutFinder the range of a value over the stops into 2^bits steps.
template <class Value>
auto grid(std::span<const int> stops, unsigned bits, Value value) {
  const auto [least, most] = std::ranges::minmax(stops, {}, value);
  const double low = value(least);
  const double range = std::max(value(most) - low, std::numeric_limits<double>::min());
  return [=](int stop) {
    return static_cast<unsigned>((value(stop) - low) / range * ((1U << bits) - 1));
  };
}

std::vector<int> visiting_order(const Instance& instance, std::span<const int> stops) {
  const std::vector<Stop>& all = instance.sketch().plain().stops;
  const auto column = grid(stops, kCellBits, [&](int stop) { return all[stop].position.x; });
  const auto row = grid(stops, kCellBits, [&](int stop) { return all[stop].position.y; });
  const auto period = grid(stops, kPeriodBits, [&](int stop) {
    return static_cast<double>(instance.segment(instance.type(0), stop).latest_arrival);
  });
  std::vector<std::uint64_t> keys;
  keys.reserve(stops.size());
  for (const int stop : stops) {
    const std::uint64_t place =
        std::uint64_t{period(stop)} << (2 * kCellBits) | interleave(column(stop), row(stop));
    keys.push_back(place << 32U | static_cast<std::uint32_t>(stop));
  }
  hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
  return {keys.begin(), keys.end()};
}

}  // namespace

std::vector<Route> quick_routes(const Instance& instance, std::span<const int> stops) {
  std::vector<Route> routes;
  if (stops.empty()) return routes;
  const VehicleType& type = instance.type(0);
  Segment so_far;
  const auto extends = [&](const Segment& head, int last, int stop) {
    const Segment own = instance.segment(type, stop);
    const Length travel = instance.leg(type, last, stop).time;
    const Segment longer = join(head, travel, own);
    const bool fits = in_time(head, travel, own) && longer.load <= type.capacity &&
                      in_time(longer, instance.leg(type, stop, type.end).time, type.returning());
    if (fits) so_far = longer;
    return fits;
  };
  for (const int stop : visiting_order(instance, stops)) {
    if (!routes.empty() && extends(so_far, routes.back().back(), stop)) {
      routes.back().push_back(stop);
    } else if (extends(type.leaving(), type.start, stop)) {
      routes.push_back({stop});
    }
  }
  return routes;
}

}  // namespace parcelate
