#include "base/control_groups.hpp"

#include <fmt/core.h>

#include <fstream>
#include <string>

namespace parcelate {

std::vector<std::filesystem::path> binding_groups(const ControlGroups& groups,
                                                  std::string_view controller) {
  std::string version_1;
  std::string version_2;
  std::ifstream membership(groups.membership);
  // Each line is "number:controllers:group". Version 2 lists no controllers.
  for (std::string number, controllers, group; std::getline(membership, number, ':') &&
                                               std::getline(membership, controllers, ':') &&
                                               std::getline(membership, group);) {
    if (controllers.empty()) version_2 = group;
    if ((',' + controllers + ',').find(fmt::format(",{},", controller)) != std::string::npos) {
      version_1 = group;
    }
  }
  std::vector<std::filesystem::path> folders;
  const auto add_path = [&folders](std::filesystem::path root, const std::filesystem::path& group) {
    // The root counts too, because a container sees its own group there.
    folders.push_back(root);
    for (const std::filesystem::path& name : group.relative_path()) folders.push_back(root /= name);
  };
  add_path(groups.root, version_2);
  add_path(groups.root / controller, version_1);
  return folders;
}

}  // namespace parcelate
