#pragma once

#include <cstdint>

namespace parcelate::test {

/// How often this thread has called `operator new` so far.
std::int64_t allocations();

}  // namespace parcelate::test
