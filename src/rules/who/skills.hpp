#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rules/rule.hpp"

namespace parcelate {

/// A stop is served by a vehicle that has its skills. Where either has a list of the other kind, it
/// must be on it. A stretch also needs a vehicle that drives it as its present one does.
struct Skills : Rule {
  /// Each list is in order.
  struct PerType {
    std::vector<std::string> skills;
    std::optional<std::vector<int>> allowed_stops;
    /// See `Mentions`.
    std::vector<int> allowed_by;

    // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
    auto operator<=>(const PerType&) const = default;
  };

  /// In an instance: for each node, an index into `type_lists`, where 0 stands for all types.
  std::vector<int> list_of;
  std::vector<std::vector<int>> type_lists;
  /// In a subproblem: whether it is allowed, at `node * types + type`.
  std::vector<char> table;
  int types = 0;

  static PerType compile(const Source& source, const Vehicle& vehicle);
  static Skills build(const Source& source, const std::vector<PerType>& types);
  [[nodiscard]] Skills cut(const Cut& cut) const;
  [[nodiscard]] bool used() const { return !list_of.empty() || !table.empty(); }

  /// In an instance, the types that may serve the stop, in order; null if all may.
  [[nodiscard]] const std::vector<int>* types_for(int stop) const {
    return list_of.empty() || list_of[stop] == 0 ? nullptr : &type_lists[list_of[stop]];
  }
  [[nodiscard]] bool allows(int type, int stop) const {
    if (!table.empty()) return table[static_cast<std::size_t>(stop) * types + type] != 0;
    const std::vector<int>* list = types_for(stop);
    return list == nullptr || std::ranges::binary_search(*list, type);
  }
};

}  // namespace parcelate
