#include "route/excess_price.hpp"

#include <algorithm>

#include "instance/ablation.hpp"

namespace parcelate {
namespace {

/// Prices, as multiples of the usual one. A first price that is too low overloads most routes
/// before it has risen, which undoes how well short routes were packed.
constexpr double kFirstPrice = 10;
constexpr double kLowestPrice = 0.2;
constexpr double kHighestPrice = 1e6;
/// The change at each adjustment, before and after `kClosing` of the search.
constexpr double kStep = 0.05;
constexpr double kClosingStep = 0.2;
constexpr double kClosing = 0.8;
/// In mean edges: excess that would cost more is not tried, except to fill in unserved stops.
constexpr double kMostFine = 2.5;
constexpr double kMostFillingFine = 20;

}  // namespace

ExcessPrice::ExcessPrice(const Subproblem& subproblem, RouteSet& routes)
    : routes_(routes),
      share_(subproblem.search.excess_share),
      mean_edge_(subproblem.edge_statistics().mean),
      usual_price_(mean_edge_ / kStopExcess) {
  if (mean_edge_ == 0 || !uses(SearchPart::overloads)) share_ = 0;
  if (share_ == 0) return;
  price_ = kFirstPrice * usual_price_;
  charge(kMostFillingFine);
}

void ExcessPrice::adjust(double progress) {
  if (share_ == 0) return;
  closing_ = progress > kClosing;
  if (closing_ && routes_.beyond_limits() == 0) {
    routes_.price_excess(0, 0);
    share_ = 0;
    closing_ = false;
    return;
  }
  const bool too_many = routes_.beyond_limits() > share_ * routes_.used();
  price_ *= closing_ ? 1 + kClosingStep : 1 + (too_many ? kStep : -kStep);
  price_ = std::clamp(price_, kLowestPrice * usual_price_, kHighestPrice * usual_price_);
  charge(kMostFine);
}

void ExcessPrice::charge(double most_fine) {
  // The scan adds a fine to lengths in 32 bits.
  const Subproblem& subproblem = routes_.subproblem();
  const auto weight = static_cast<double>(subproblem.types[subproblem.usual_type].weight);
  const double fine = std::min(most_fine * mean_edge_, weight * kMaxLength);
  routes_.price_excess(price_, static_cast<Excess>(fine / price_));
}

}  // namespace parcelate
