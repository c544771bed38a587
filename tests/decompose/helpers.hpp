#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "decompose/decompose.hpp"
#include "decompose/metric.hpp"
#include "support/random_problem.hpp"

namespace parcelate::test {

inline double distance_between(const StopMetric& metric, int from, int to) {
  double distance = -1;
  StopSet(metric, std::vector{to}).measure(metric.features(from), {&distance, 1});
  return distance;
}

/// A random problem whose stops lie off the grid, so that no two distances are equal.
inline Problem untied_problem(const Shape& shape, std::uint64_t seed) {
  Problem problem = random_problem(shape, seed);
  Random random(~seed);
  for (Stop& stop : problem.stops) {
    stop.position = {stop.position.x + random.unit(), stop.position.y + random.unit()};
  }
  for (double& length : problem.matrix) length += random.unit();
  return problem;
}

/// Stops on the x axis, with the depot at the origin.
inline Problem stops_along(const std::vector<double>& places) {
  Problem problem{.stops = {{}}};
  for (const double x : places) problem.stops.push_back({.position = {x, 0}});
  return problem;
}

inline Options options_for(Clustering clustering, Preset preset = Preset::standard) {
  return {.preset = preset, .parameters = {.method = clustering}};
}

inline std::vector<int> cluster_sizes(const Clusters& clusters) {
  std::vector<int> sizes(clusters.count);
  for (const int cluster : std::span(clusters.cluster_of).subspan(1)) ++sizes.at(cluster);
  return sizes;
}

inline std::vector<int> list_of(const NeighbourLists& lists, int item) {
  return {lists.of(item).begin(), lists.of(item).end()};
}

/// The `width` of `items` that have the smallest `key`, smallest first, and never `self`.
inline std::vector<int> smallest_by(std::vector<int> items, int self, int width,
                                    const std::function<double(int)>& key) {
  std::erase(items, self);
  std::ranges::partial_sort(items, items.begin() + width, {}, key);
  items.resize(width);
  return items;
}

inline std::vector<int> first_numbers(int count) {
  std::vector<int> numbers(count);
  std::ranges::generate(numbers, [next = 0]() mutable { return next++; });
  return numbers;
}

inline void run_backwards(int count, const std::function<void(int)>& task) {
  while (count > 0) task(--count);
}

}  // namespace parcelate::test
