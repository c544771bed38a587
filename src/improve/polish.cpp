#include "improve/polish.hpp"

#include <algorithm>

#include "improve/descent.hpp"
#include "improve/swap_within.hpp"
#include "improve/two_opt_within.hpp"

namespace parcelate::border {
namespace {

template <class Move>
Cost move_within(IndexedPlan& plan, Place start, Descent descent, Timer& timer) {
  MovePicker<Move> choice(plan, descent, timer);
  for (auto stops = section(plan, start); !stops.empty() && choice.open();
       stops = stops.subspan(1)) {
    Move::each(plan, stops, [&choice](const Move& move) { return choice.offer(move); });
  }
  if (choice.found()) {
    choice.move().apply(plan);
    timer.spend(plan.stops(start.route).size());
  }
  return choice.saving();
}

}  // namespace

Cost polish(IndexedPlan& plan, Place seam, Descent descent, Timer& timer) {
  const int last_start = std::max(0, static_cast<int>(plan.stops(seam.route).size()) - kSection);
  const Place start{seam.route, std::clamp(seam.position - kSection / 2, 0, last_start)};
  return take_turns([&] { return move_within<SwapWithin>(plan, start, descent, timer); },
                    [&] { return move_within<TwoOptWithin>(plan, start, descent, timer); });
}

}  // namespace parcelate::border
