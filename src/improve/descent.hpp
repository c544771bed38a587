#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "improve/indexed_plan.hpp"
#include "improve/timer.hpp"
#include "improve/trial.hpp"
#include "parcelate/options.hpp"

namespace parcelate::border {

/// The most consecutive stops of a route that are searched at once, so that the search for one
/// move does not grow with the route.
inline constexpr int kSection = 100;

/// Up to `kSection` stops from a position on; none if the route ends before it.
inline std::span<const int> section(const IndexedPlan& plan, Place start) {
  const std::span<const int> stops = plan.stops(start.route);
  const auto rest = stops.subspan(std::min<std::size_t>(start.position, stops.size()));
  return rest.first(std::min<std::size_t>(kSection, rest.size()));
}

/// Picks the first or the best improving move among those that it is offered.
template <class Move>
class MovePicker {
 public:
  MovePicker(const IndexedPlan& plan, Descent descent, Timer& timer)
      : plan_(&plan), descent_(descent), timer_(&timer) {}

  /// Returns `open()`.
  bool offer(const Move& move) {
    std::optional<Cost> change = move.evaluate(*plan_, change_);
    if (change && !plan_->pieces_suffice()) change = confirm(move);
    if (change) {
      change_ = *change;
      move_ = move;
    }
    timer_->spend();
    return open();
  }

  /// Whether more moves are worth offering.
  [[nodiscard]] bool open() const {
    return !timer_->expired() && !(found() && descent_ == Descent::first);
  }
  [[nodiscard]] bool found() const { return change_ < 0; }
  [[nodiscard]] const Move& move() const { return move_; }
  [[nodiscard]] Cost saving() const { return -change_; }

 private:
  /// The true change, if the move keeps every rule and beats the choice so far.
  std::optional<Cost> confirm(const Move& move) {
    Trial trial(*plan_, change_);
    move.apply(trial);
    timer_->spend(trial.work());
    return trial.change();
  }

  const IndexedPlan* plan_;
  Descent descent_;
  Timer* timer_;
  Move move_{};
  Cost change_ = 0;
};

/// Gives the operators a turn each, round and round, until all have failed in a row. An operator
/// makes one move and returns the saving, or returns 0. Returns the total.
template <class... Operators>
Cost take_turns(Operators... operators) {
  Cost total = 0;
  std::size_t failures = 0;
  const auto turn = [&](auto& make_move) {
    const Cost saving = make_move();
    total += saving;
    failures = saving > 0 ? 0 : failures + 1;
    return failures < sizeof...(Operators);
  };
  while ((turn(operators) && ...)) {
  }
  return total;
}

}  // namespace parcelate::border
