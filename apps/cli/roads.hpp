#pragma once

#include <atomic>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "parcelate/problem.hpp"

/// Each gives the problem the roads of `--osrm`, if that flag is there. The console shows what is
/// fetched, then and later, so it must outlive the problem.
namespace parcelate::cli {

/// Fetches ahead what a search or a clustering is sure to need.
void connect_for_search(const Command& command, Problem& problem, Console& console,
                        const std::atomic<bool>* interrupt = nullptr);
/// Fetches no trip ahead, since a saved plan needs little but its own legs.
void connect_for_plan(const Command& command, Problem& problem, Console& console);

}  // namespace parcelate::cli
