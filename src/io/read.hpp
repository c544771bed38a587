#pragma once

#include <filesystem>

#include "parcelate/problem.hpp"
#include "parcelate/read_options.hpp"

namespace parcelate {

void refuse_speed_with_roads(const ReadOptions& options);

/// Chooses the reader. Asking the server that `options.osrm` names is left to the caller.
Problem read_without_roads(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace parcelate
