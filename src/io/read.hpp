#pragma once

#include <filesystem>

#include "parcelate/problem.hpp"
#include "parcelate/read_options.hpp"

namespace parcelate {

/// Chooses the reader. Asking the server that `options.osrm` names is left to the caller.
Problem read_without_roads(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace parcelate
