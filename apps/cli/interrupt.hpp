#pragma once

#include <atomic>

namespace parcelate::cli {

/// From now on SIGINT and SIGTERM set the flag that this returns. Another signal, a second or more
/// after the first, ends the process.
const std::atomic<bool>& catch_interrupts();

}  // namespace parcelate::cli
