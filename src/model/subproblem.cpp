#include "model/subproblem.hpp"

#include <cmath>

namespace parcelate {

double Cooling::at(double progress) const {
  const double overall = std::lerp(from, to, progress);
  return hot > 0 ? std::max(0.0, hot * std::pow(cool / hot, overall) - overall * cool) : 0;
}

}  // namespace parcelate
