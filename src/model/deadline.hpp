#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace parcelate {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Tells long work when to stop: at a moment, or on an interrupt. The default never passes.
class Deadline {
 public:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  Deadline() = default;
  Deadline(Clock::time_point start, double seconds, const std::atomic<bool>* interrupt = nullptr)
      : start_(start), seconds_(seconds), interrupt_(interrupt) {}

  [[nodiscard]] bool interrupted() const {
    return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool timed() const { return seconds_ != kNever; }
  [[nodiscard]] bool passed() const { return seconds_left() <= 0; }

  [[nodiscard]] double seconds_left() const {
    if (interrupted()) return 0;
    return timed() ? std::max(0.0, seconds_ - seconds_since(start_)) : kNever;
  }

  /// This deadline, or `seconds` from now if that is sooner.
  [[nodiscard]] Deadline within(double seconds) const {
    return {start_, std::min(seconds_, seconds_since(start_) + seconds), interrupt_};
  }

 private:
  Clock::time_point start_ = Clock::now();
  double seconds_ = kNever;
  const std::atomic<bool>* interrupt_ = nullptr;
};

}  // namespace parcelate
