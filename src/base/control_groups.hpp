#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "base/cores.hpp"

namespace parcelate {

/// The folders whose limits for a controller, such as "cpu", bind this process: those of its own
/// group and of each above it, in both versions of control groups. Some may not exist.
std::vector<std::filesystem::path> binding_groups(const ControlGroups& groups,
                                                  std::string_view controller);

}  // namespace parcelate
