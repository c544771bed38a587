#pragma once

#include <algorithm>
#include <filesystem>
#include <string_view>
#include <vector>

namespace parcelate::test {

/// Public benchmark data, which lies beside the repository. Tests skip if it is not there.
inline std::filesystem::path shared_data() {
  return PARCELATE_ROOT "/../shared/data";
}

inline bool has_shared_data() {
  return std::filesystem::is_directory(shared_data());
}

/// The files in one folder of it, in order, but for the stored solutions.
inline std::vector<std::filesystem::path> shared_problems(std::string_view folder) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(shared_data() / folder)) {
    if (entry.path().extension() != ".sol") paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace parcelate::test
