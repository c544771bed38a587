#pragma once

#include <nanobind/nanobind.h>

#include <vector>

#include "parcelate/problem.hpp"

namespace parcelate::python {

struct GivenTraffic {
  std::vector<Traffic> traffic;
  /// Whether it came as rush hours, which come round every day, and not as `Traffic` records.
  bool is_daily = false;
};

GivenTraffic traffic_from(nanobind::handle value);

}  // namespace parcelate::python
