#include "solve/repeat/round_size.hpp"

#include <algorithm>

#include "decompose/regions.hpp"
#include "solve/schedule.hpp"

namespace parcelate {
namespace {

/// Below this share of its usual size, halving a region loses more than a second thread wins.
constexpr double kSmallestShare = 0.6;
/// Rounds are as long as lets each stop be in this many of them, within the bounds below, which
/// are iterations per stop: set-up must not dominate, and borders must keep moving.
constexpr double kVisits = 40;
constexpr double kShortestRound = 12;
constexpr double kLongestRound = 30;
/// The same where set-up is slow, or where a round must have the time to close a route.
constexpr double kShortestLongRound = 18;
constexpr double kLongestLongRound = 60;
/// A stop must expect so many iterations for a region to be larger than usual.
constexpr double kFewestForLargeRegions = 100;
/// Where many long routes lie side by side, a region holds several routes' worth, up to a size.
constexpr int kManyRoutes = 16;
constexpr int kRoutesPerRegion = 5;
constexpr int kLongRoutesRegion = 550;
/// Routes can trade vehicles only within a region. So while stops have prices, regions are this
/// large if there is a type for every few routes.
constexpr int kHandoverRegion = 1000;
constexpr int kRoutesPerType = 2;
/// The room for the stops of a route that is to be saved may be far away. So regions are broad, and
/// rounds are short so that they follow the stops that wait.
constexpr int kSavingRegion = 400;
constexpr double kSavingRoundShare = 0.25;
constexpr double kShortestSavingRound = 4;

int region_size(const Context& context, const RoundOutlook& outlook) {
  int size = region_size_for(breadth_for(outlook.iterations_per_stop));
  if (outlook.iterations_per_stop < kFewestForLargeRegions || !context.sets_up_quickly()) {
    return size;
  }
  if (outlook.routes >= kManyRoutes) {
    const int route_size = outlook.stops / outlook.routes;
    size = std::max(size, std::min(kRoutesPerRegion * route_size, kLongRoutesRegion));
  }
  if (!outlook.has_prices) return size;
  const int types = context.instance.types();
  if (types > 1 && kRoutesPerType * types >= outlook.routes) return kHandoverRegion;
  return outlook.saves_route ? std::max(size, kSavingRegion) : size;
}

/// In iterations per stop.
double round_length(const Context& context, const RoundOutlook& outlook) {
  const double wanted = outlook.iterations_per_stop / kVisits;
  const double slowness = slowness_of(context.instance);
  const bool is_long = !context.sets_up_quickly() || context.instance.has_fixed_costs();
  const double usual = is_long
                           ? std::clamp(wanted, kShortestLongRound / slowness, kLongestLongRound)
                           : std::clamp(wanted, kShortestRound / slowness, kLongestRound);
  if (!outlook.saves_route || !context.sets_up_quickly()) return usual;
  return std::max(kSavingRoundShare * usual, kShortestSavingRound);
}

}  // namespace

/// Enough regions for every thread if the problem allows, and all of it if that is not much more.
RoundSize round_size_for(const Context& context, const RoundOutlook& outlook) {
  const int wanted =
      std::min(context.options.parameters.cluster_size.value_or(region_size(context, outlook)),
               Regions::kLargest);
  const int regions = std::clamp(static_cast<int>(outlook.stops / (kSmallestShare * wanted)), 1,
                                 context.pool.threads());
  const int share = (outlook.stops + regions - 1) / regions;
  const int stops = 2 * share <= 3 * wanted ? share : wanted;
  return {regions, stops, stops * round_length(context, outlook)};
}

}  // namespace parcelate
