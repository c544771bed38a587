#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parcelate/problem.hpp"
#include "parcelate/read_options.hpp"

namespace parcelate {

/// CSV or TSV text in any encoding, or an xlsx workbook.
struct SheetFile {
  std::string name;  ///< what messages call it
  std::string bytes;
};

/// Whether the start of a file rules out a sheet, whatever follows.
bool has_vrplib_header(std::string_view start);
/// Whether a file that starts so is a workbook, or a table rather than a problem of another format.
bool starts_sheet(std::string_view start, const ReadOptions& options);

/// Reads an order sheet. `fleet` takes the place of `ReadOptions::fleet`.
Problem read_sheet(const SheetFile& orders, const ReadOptions& options,
                   const std::optional<SheetFile>& fleet = {});

}  // namespace parcelate
