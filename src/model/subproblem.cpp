#include "model/subproblem.hpp"

#include <cmath>

namespace parcelate {

double Cooling::at(double progress) const {
  return start > 0 ? start * std::pow(end / start, progress) : 0;
}

}  // namespace parcelate
