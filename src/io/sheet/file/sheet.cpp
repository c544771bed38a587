#include "io/sheet/file/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <tuple>

#include "io/sheet/cell/text.hpp"
#include "parcelate/error.hpp"
#include "problem/limits.hpp"

namespace parcelate::sheets {

void Sheet::add_cell(const Cell& cell) {
  // A small workbook can name one long text, or a far column, in every row.
  constexpr std::size_t kMostBytes = std::size_t{1} << 30U;
  if (text_.size() + cell.text.size() + cell.formatted.size() > kMostBytes) refuse_size();
  require_room(0, 1);
  append_tidy(text_, cell.text);
  // A cell without a text is empty, whatever it claims to show.
  const bool is_formatted =
      text_.size() > starts_.back() && !cell.formatted.empty() && cell.formatted != cell.text;
  if (is_formatted) append_tidy(text_ += '\n', cell.formatted);
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  traits_.push_back(Traits{cell.is_number, is_formatted, cell.origin});
}

void Sheet::end_row(int number) {
  int end = static_cast<int>(traits_.size());
  const int written = end - first_cells_.back();
  while (end > first_cells_.back() && starts_[end - 1] == starts_[end]) --end;
  starts_.resize(end + 1);
  traits_.resize(end);
  if (end == first_cells_.back()) return;
  require_room(1);
  first_cells_.push_back(end);
  numbers_.push_back(number);
  written_widths_.push_back(written);
}

void Sheet::replace_rows(int first, int last, const std::vector<std::string>& texts) {
  Sheet copy;
  copy.name = name;
  for (int row = 0; row < rows(); ++row) {
    if (row == first) {
      for (const std::string& text : texts) copy.add_cell(text);
      row = last;
    } else {
      for (int column = 0; column < width(row); ++column) copy.add_cell(cell(row, column));
    }
    copy.end_row(number(row));
  }
  std::tie(text_, starts_, traits_, first_cells_, numbers_, written_widths_) =
      std::tie(copy.text_, copy.starts_, copy.traits_, copy.first_cells_, copy.numbers_,
               copy.written_widths_);

  const auto moved = [=](int row) {
    return row > last ? row - (last - first) : std::min(row, first);
  };
  std::ranges::transform(hidden_rows, hidden_rows.begin(), moved);
  std::erase_if(merged,
                [=](const Area& area) { return area.last_row >= first && area.last_row < last; });
  for (Area& area : merged) {
    area.first_row = moved(area.first_row);
    area.last_row = moved(area.last_row);
  }
}

void Sheet::require_room(std::size_t rows, std::size_t cells) const {
  constexpr std::size_t kMostCells = 100'000'000;
  if (numbers_.size() + rows > kMaxStops) {
    throw InputError(fmt::format("{}: expected at most {} rows, found more", name, kMaxStops));
  }
  if (traits_.size() + cells > kMostCells) refuse_size();
}

void Sheet::refuse_size() const {
  throw InputError(fmt::format("{}: a sheet may hold 1 GB of text in 100 million cells", name));
}

Cell Sheet::cell(int row, int column) const {
  if (column >= width(row)) return {};
  const int index = first_cells_[row] + column;
  const Traits traits = traits_[index];
  Cell cell{.text = {&text_[starts_[index]], starts_[index + 1] - starts_[index]},
            .is_number = traits.is_number,
            .origin = traits.origin};
  if (traits.is_formatted) {
    const std::size_t end = cell.text.find('\n');
    cell.formatted = cell.text.substr(end + 1);
    cell.text = cell.text.substr(0, end);
  }
  return cell;
}

std::string column_letters(int column) {
  const char last = static_cast<char>('A' + column % 26);
  return (column < 26 ? "" : column_letters(column / 26 - 1)) + last;
}

}  // namespace parcelate::sheets
