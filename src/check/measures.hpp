#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "check/journey.hpp"
#include "parcelate/plan.hpp"
#include "parcelate/problem.hpp"

/// How well a plan meets a dispatcher's wishes.
namespace parcelate {

struct WishMeasure {
  std::string_view key;  ///< for programs
  std::string title;     ///< for people, as is the text
  double value = 0;
  std::string text;
};

/// The largest less the smallest, divided by the mean; 0 if that is 0.
double spread_of(std::span<const double> workloads);
/// The share of the served stops that lie strictly inside the convex hull of another route's.
double overlap_of(const Problem& problem, const Plan& plan);

/// What a vehicle with these steps has of the measure to balance.
double workload_of(Balance balance, const checker::Cargo& cargo, std::span<const Step> steps);

/// Takes the timetables that an output works out anyway, so that its measures agree with them.
class Measurer {
 public:
  explicit Measurer(const Problem& problem) : problem_(problem), cargo_(problem) {}

  /// For each vehicle in use.
  void add(const Timetable& timetable);
  /// Those of the wishes and preferences that the problem has. The plan may break any rule.
  [[nodiscard]] std::vector<WishMeasure> measures_of(const Plan& plan) const;

 private:
  const Problem& problem_;
  checker::Cargo cargo_;
  std::vector<double> workloads_;
};

/// The same for a caller without timetables.
std::vector<WishMeasure> measures_of(const Problem& problem, const Plan& plan);

}  // namespace parcelate
