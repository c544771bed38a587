#pragma once

#include <hwy/targets.h>

#include <cstdint>

namespace parcelate::test {

/// While it lives, Highway dispatches to this instruction set alone.
class OnlyTarget {
 public:
  explicit OnlyTarget(std::int64_t target) { hwy::SetSupportedTargetsForTest(target); }
  OnlyTarget(const OnlyTarget&) = delete;
  OnlyTarget& operator=(const OnlyTarget&) = delete;
  ~OnlyTarget() { hwy::SetSupportedTargetsForTest(0); }
};

/// Calls `action` with the name of each instruction set that this processor has, on that set.
template <class Action>
void on_every_target(const Action& action) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    const OnlyTarget only(target);
    action(hwy::TargetName(target));
  }
}

}  // namespace parcelate::test
