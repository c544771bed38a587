#pragma once

#include <span>

#include "io/lists/list_tab.hpp"
#include "problem/features.hpp"

namespace parcelate::lists {

/// A row, with its vehicle looked up.
struct Entry {
  const ListRow* row = nullptr;
  /// Numbered from 0, whether or not the fleet has it.
  int vehicle = kNoVehicle;
  /// The vehicle among whose rows it stands.
  int block = kNoVehicle;

  [[nodiscard]] bool is_at_home() const { return vehicle != kNoVehicle && vehicle == block; }
};

enum class Layout {
  /// Each vehicle's rows stand together, so the place of a row means something.
  blocks,
  /// The rows were sorted by some other column.
  sorted,
  /// They were sorted by vehicle and perhaps by more, and a few may have been moved since.
  unclear,
};

/// Sets each entry's block. A vehicle's block runs from its start row to its end row, and sorting
/// by anything but the vehicle tears those apart. Without such rows, it is its longest run of rows.
Layout find_blocks(const ListTab& tab, std::span<Entry> entries, int vehicles);

}  // namespace parcelate::lists
