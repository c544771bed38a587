#pragma once

#include <stdexcept>

namespace parcelate {

/// A file, a problem or an option is wrong. The message says where, and what was expected.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The road service could not be reached, or gave no usable answer.
class RoadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `Options::router` gave no usable answer to any subproblem.
class RouterError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace parcelate
