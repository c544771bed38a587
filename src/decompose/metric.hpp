#pragma once

#include <span>
#include <vector>

#include "parcelate/options.hpp"
#include "parcelate/problem.hpp"

namespace parcelate {

/// Every stop but the depot, in order.
std::vector<int> all_stops(const Problem& problem);

/// What the STD distance knows of a stop, or of a weighted mean of stops.
struct Features {
  double x = 0;
  double y = 0;
  double angle = 0;  ///< seen from the depot, from -pi to pi
  double earliest = 0;
  double latest = 0;
  double service = 0;
  double demand = 0;
  int stop = 0;  ///< needed only where the problem has a matrix
};

/// How unlike two stops are: the spatial-temporal-demand (STD) distance or plain travel cost, in
/// whichever direction is smaller. It is finite, symmetric and at least 0, but breaks the triangle
/// inequality. Travel is not rounded.
class StopMetric {
 public:
  /// `problem` must outlive this. The options give the weights, and the preset that scales lambda.
  StopMetric(const Problem& problem, Metric kind, const Options& options);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] Features features(int stop) const;
  /// Without a matrix: the least distance of any stops that lie at least as far apart as these.
  [[nodiscard]] double lower_bound(const Features& a, const Features& b) const;

 private:
  friend class StopSet;

  /// The factors of the squared angle, of times and of demands; 0 where a term drops out.
  struct Weights {
    /// The penalty on two weightless stops with neither slack nor waiting between them.
    double base = 1;
    double angle = 0;
    double time = 0;
    double demand = 0;

    [[nodiscard]] double spatial(const Features& a, const Features& b) const;
    [[nodiscard]] double penalty(const Features& a, const Features& b, double travel) const;
  };

  const Problem* problem_;
  Metric kind_;
  Weights weights_;
  TimeWindow horizon_;
  std::vector<double> angles_;
};

/// Some stops with their features in columns, so that distances to all of them vectorise. An
/// "item" is a position in the set.
class StopSet {
 public:
  /// `metric` must outlive this.
  StopSet(const StopMetric& metric, std::span<const int> stops);

  void assign(std::span<const int> stops);

  [[nodiscard]] const StopMetric& metric() const { return *metric_; }
  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  [[nodiscard]] std::span<const int> stops() const { return stops_; }
  [[nodiscard]] Features features(int item) const;
  /// The weighted mean of the items. The weights must not all be 0.
  [[nodiscard]] Features mean(std::span<const float> weights) const;
  [[nodiscard]] std::vector<int> stops_of(std::span<const int> items) const;

  /// The distances from `from` to the first `distances.size()` items.
  void measure(const Features& from, std::span<double> distances) const;
  /// The distances between all items, row by row.
  [[nodiscard]] std::vector<float> table() const;

 private:
  void measure_by_matrix(const Features& from, std::span<double> distances) const;

  const StopMetric* metric_;
  std::vector<int> stops_;
  std::vector<double> columns_;
};

}  // namespace parcelate
