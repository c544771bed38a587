#pragma once

#include "parcelate/problem.hpp"

namespace parcelate {

/// Seconds: one per 100 stops, between 1 and 120.
double default_time_limit(const Problem& problem);

}  // namespace parcelate
