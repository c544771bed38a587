#pragma once

#include "parcelate/plan.hpp"

namespace parcelate {

/// When its setup, service or rest begins.
inline double begin_of(const Step& step) {
  return step.arrival + step.wait;
}

/// Whether a step is a break of either kind, and so has no place of its own.
inline bool is_break(const Step& step) {
  return step.kind == Step::Kind::rest || step.kind == Step::Kind::driving_break;
}

}  // namespace parcelate
