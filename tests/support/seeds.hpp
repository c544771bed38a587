#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <exception>
#include <string>

namespace parcelate::test {

/// From `first` up to, but without, `end`.
struct Seeds {
  int first = 0;
  int end = 0;

  [[nodiscard]] bool has_the_first(int count) const { return first == 0 && end >= count; }
};

/// The first `usual` seeds, unless PARCELATE_PROPERTY_SEEDS has another count, or a range such as
/// 2000-2999.
inline Seeds seeds_wanted(int usual) {
  const char* wanted = std::getenv("PARCELATE_PROPERTY_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  if (wanted == nullptr) return {0, usual};
  const std::string text = wanted;
  const std::size_t dash = text.find('-');
  if (dash == std::string::npos) return {0, std::stoi(text)};
  return {std::stoi(text), std::stoi(text.substr(dash + 1)) + 1};
}

/// An exception fails the test, and the other seeds still run.
template <class Property>
void for_each_seed(int usual, const Property& property) {
  const Seeds seeds = seeds_wanted(usual);
  for (int seed = seeds.first; seed < seeds.end; ++seed) {
    SCOPED_TRACE(seed);
    try {
      property(seed);
    } catch (const std::exception& error) {
      ADD_FAILURE() << "seed " << seed << ": " << error.what();
    }
  }
}

}  // namespace parcelate::test
