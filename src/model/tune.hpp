#pragma once
#include <cstdlib>
namespace parcelate {
inline double tune(const char* name, double value) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::atof(text) : value;
}
}  // namespace parcelate
