// Tells a sheet from the other formats by the start of its file.
#include <string>

#include "base/words.hpp"
#include "io/benchmark/readers.hpp"
#include "io/sheet/cell/text.hpp"
#include "io/sheet/column/header.hpp"
#include "io/sheet/editable/tables.hpp"
#include "io/sheet/read_sheet.hpp"

namespace parcelate {
namespace {

/// Whether the text has a keyword of the benchmark layouts, whose words tabs may divide too.
bool has_benchmark_keyword(std::string_view text) {
  const std::string upper = upper_case(text);
  return upper.find("_SECTION") != std::string::npos || upper.find("XCOORD") != std::string::npos;
}

}  // namespace

bool has_vrplib_header(std::string_view start) {
  return starts_vrplib(start.substr(0, start.find('\n'))) &&
         (start.find("\nDIMENSION :") != std::string_view::npos ||
          start.find("\nDIMENSION:") != std::string_view::npos);
}

bool starts_sheet(std::string_view start, const ReadOptions& options) {
  if (sheets::starts_workbook(start) || sheets::starts_tables(start)) return true;
  if (has_vrplib_header(start)) return false;
  const std::string text = sheets::decode(start).text;
  std::string opening;
  sheets::append_tidy(opening, std::string_view(text).substr(0, 200));
  if (opening.starts_with('{') || opening.starts_with("[{")) return false;
  // JSON under a remark is no table, for all its commas. A cell would have its quotes doubled.
  if (text.find(R"("vehicles":)") != std::string::npos && text.find("\n{") != std::string::npos) {
    return false;
  }
  if (has_sartori_header(text)) return false;
  const sheets::Vocabulary& vocabulary = sheets::order_vocabulary();
  const sheets::Choices choices(options);
  const sheets::Sheet sheet = sheets::split_at_best_delimiter("", text, vocabulary, choices, true);
  const sheets::Header header = sheets::find_header(sheet, vocabulary, choices);
  if (header.columns.size() > 1 && header.has_coordinates()) return true;
  if (has_benchmark_keyword(text) || opening.starts_with('[')) return false;
  if (header.known() > 1 || header.has_coordinates()) return true;
  if (header.find(sheets::Field::address) != nullptr) return true;
  // A table with strange headers, or with none, is told so by the reader of sheets.
  return sheet.delimiter != '\t' && !starts_vrplib(opening) && !opening.starts_with('#') &&
         sheet.rows() > 1 && sheet.width(0) > 1 && sheet.width(1) > 1 &&
         text.find('\0') == std::string::npos;
}

}  // namespace parcelate
