// A table's rows, the habits of its cells, and its messages. table_cells.cpp reads the values.
#include "io/sheet/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <set>
#include <utility>

#include "io/sheet/cell/text.hpp"
#include "io/sheet/workbook/doubtful_cells.hpp"
#include "parcelate/error.hpp"

namespace parcelate::sheets {
namespace {

bool is_any_of(Field field, std::initializer_list<Field> fields) {
  return std::ranges::find(fields, field) != fields.end();
}

bool holds_amounts(Field field) {
  return is_any_of(field,
                   {Field::demand,         Field::pickup,         Field::service,
                    Field::capacity,       Field::fixed_cost,     Field::distance_cost,
                    Field::hourly_cost,    Field::speed,          Field::max_distance,
                    Field::max_driving,    Field::max_working,    Field::rest,
                    Field::pickup_service, Field::late_allowance, Field::late_cost,
                    Field::max_ride,       Field::reload_time,    Field::wage,
                    Field::regular_time,   Field::overtime_cost,  Field::driving_limit,
                    Field::driving_rest,   Field::driven,         Field::other_vehicle_cost});
}

/// For a column that is as likely to be a remark as a rule, and so draws no warning.
std::string how_to_bind(const Column& column) {
  if (column.field != Field::none) return "";
  if (column.missed == Field::goods) return "a column 'Not with' keeps goods apart";
  if (column.missed != Field::group) return "";
  return "to put each group on one vehicle, give " +
         column_flag(order_vocabulary(), Field::group, column.header);
}

bool repeats_header(const Sheet& sheet, const Header& header, int row) {
  return std::ranges::all_of(header.columns, [&](const Column& column) {
    return sheet.cell(row, column.index).text == column.header;
  });
}

/// A row whose first word says so. A shop may be called Total too, but it has a place.
bool is_totals_row(const Sheet& sheet, const Header& header, int row) {
  int first = 0;
  while (sheet.cell(row, first).text.empty()) ++first;
  if (!is_among(sheet.cell(row, first).text,
                "total totals sum grandtotal subtotal summe gesamt gesamtsumme zwischensumme "
                "totaux somme suma totales soma totale totaal")) {
    return false;
  }
  for (const Column* address : header.all(Field::address)) {
    const std::string_view text = sheet.cell(row, address->index).text;
    if (address->index != first && std::ranges::any_of(plain(text), is_lower)) return false;
  }
  for (const Column& column : header.columns) {
    if (column.field != Field::latitude && column.field != Field::position) continue;
    const std::string_view text = sheet.cell(row, column.index).text;
    try {
      column.field == Field::latitude ? to_degrees(text, true) : to_point(text).y;
      return false;
    } catch (const BadCell&) {
      return true;
    }
  }
  return true;
}

/// The most cells that a row of CSV text may have. More mean that a cell was cut in two, which
/// moves the others on even if the last ones are empty. Some programs end each row with a
/// delimiter.
int most_cells(const Sheet& sheet, int header_row) {
  const int in_header = sheet.written_width(header_row);
  int longer = 0;
  for (int row = header_row + 1; row < sheet.rows(); ++row) {
    if (sheet.written_width(row) > in_header) ++longer;
  }
  return in_header + (2 * longer >= sheet.rows() - header_row ? 1 : 0);
}

/// A sheet states no size. The one sign of a cut is a last row that stops short of the others.
bool is_cut_short(const Sheet& sheet, int header_row, int row) {
  const int whole = sheet.written_width(header_row);
  return sheet.ends_in_row && row + 1 == sheet.rows() && row > header_row + 1 &&
         sheet.written_width(row) < whole && sheet.written_width(row - 1) >= whole;
}

/// Loads that each name their unit are all converted to the first.
void learn_load_unit(const Table& table, Column& column) {
  for (const int row : table.rows()) {
    if (column.unit.size > 0) return;
    const Cell cell = table.sheet().cell(row, column.index);
    const Unit unit = to_quantity(cell, '.').value_or(Quantity{}).unit;
    if (is_load(unit.measure)) column.unit = unit;
  }
}

}  // namespace

Table::Table(Layout layout, const Vocabulary& vocabulary, Notices& notices,
             std::optional<double> offset)
    : sheet_(*layout.sheet),
      header_(std::move(layout.header)),
      vocabulary_(vocabulary),
      notices_(notices),
      survey_(layout.survey) {
  time_style_.offset = offset;
  describe_columns();
  if (sheet_.rows() > 0 && sheet_.width(header_.row) > std::ssize(header_.columns)) {
    warn(fmt::format("only the first {} columns can bind the plan", header_.columns.size()));
  }
  choose_rows();
  survey_layout();
  review_workbook_cells(*this);
  learn_numbers();
  learn_times();
}

void Table::describe_columns() const {
  std::string mapping;
  for (const Column& column : header_.columns) {
    const bool is_belied = column.field == Field::none && column.claim == Claim::weak_name &&
                           !is_any_of(column.missed, {Field::none, Field::role, Field::id}) &&
                           !tells_who_serves(column.missed) &&
                           header_.find(column.missed) == nullptr;
    if (is_belied) {
      notice(fmt::format("column {} is not read as '{}', as none of its cells fits that",
                         shown(column.header), label_of(column.missed, vocabulary_)));
    }
    if (const std::string hint = how_to_bind(column); !hint.empty()) {
      notice(fmt::format("column {} is only carried; {}", shown(column.header), hint));
    }
    if (is_any_of(column.field, {Field::none, Field::note, Field::address})) continue;
    if (column.doubles_as_skills)
      notice(fmt::format("column {} gives skills too", shown(column.header)));
    mapping +=
        fmt::format("{}{}{} = {}", mapping.empty() ? "" : ", ", label_of(column.field, vocabulary_),
                    column.number > 1 ? std::to_string(column.number) : "", shown(column.header));
  }
  if (!mapping.empty()) notice(mapping);
}

void Table::survey_layout() const {
  if (survey_ == nullptr) return;
  SurveyedSheet& noted = survey_->note_columns(sheet_, header_, vocabulary_);
  for (int row = 0; row < sheet_.rows(); ++row) {
    if (row == header_.row || faults_.contains(row)) continue;
    if (!std::ranges::binary_search(rows_, row)) noted.skipped_rows.push_back(sheet_.number(row));
  }
}

Remark Table::remark_of(std::string_view message) const {
  Remark remark{std::string(message), &vocabulary_, {}, column_named_in(message, header_)};
  const auto& [text, rows] = last_listed_;
  if (message.find(text) == std::string_view::npos) return remark;
  for (const int row : rows) remark.rows.push_back(sheet_.number(row));
  return remark;
}

void Table::choose_rows() {
  std::vector<int> title(header_.row);
  std::iota(title.begin(), title.end(), 0);
  if (!title.empty()) notice("skipped above the header: " + list_rows(title));
  std::vector<int> skipped;
  const int named = sheet_.written_width(header_.row);
  const int most = most_cells(sheet_, header_.row);
  for (int row = header_.row + 1; row < sheet_.rows(); ++row) {
    if (row == header_.row + 1 && take_units(row)) continue;
    if (repeats_header(sheet_, header_, row) || is_totals_row(sheet_, header_, row)) {
      skipped.push_back(row);
      continue;
    }
    if (sheet_.delimiter != 0 && (sheet_.width(row) > named || sheet_.written_width(row) > most)) {
      fault(row, nullptr,
            fmt::format("it has {} cells, but the header has {}; a cell with {} needs quotes",
                        sheet_.written_width(row), named, shown({&sheet_.delimiter, 1})));
      continue;
    }
    if (is_cut_short(sheet_, header_.row, row)) {
      fault(row, nullptr, "the file seems cut short; expected more cells, or a line end");
      continue;
    }
    for (auto index = static_cast<int>(header_.columns.size()); index < sheet_.width(row);
         ++index) {
      header_.columns.push_back({.index = index});
    }
    rows_.push_back(row);
  }
  if (!skipped.empty()) notice("skipped as totals or as the header again: " + list_rows(skipped));
}

/// Some sheets have their units in a row of their own.
bool Table::take_units(int row) {
  std::vector<std::pair<Column*, Unit>> units;
  for (Column& column : header_.columns) {
    const std::string_view text = sheet_.cell(row, column.index).text;
    if (text.empty() || text == "-" || text == "°" || is_among(text, "hhmm hhmmss")) continue;
    const std::string name = plain(text);
    const std::vector<std::string_view> words = pieces_of(name, "()[]");
    const Unit unit = words.size() == 1 ? unit_named(words[0]) : Unit{};
    if (unit.size == 0) return false;
    units.emplace_back(&column, unit);
  }
  for (const auto& [column, unit] : units) {
    if (column->unit.size == 0) column->unit = unit;
  }
  notice(list_rows({row}) + " is read as units");
  return true;
}

void Table::learn_numbers() {
  std::set<char> in_sheet;
  for (Column& column : header_.columns) {
    if (!holds_amounts(column.field) && !holds_degrees(column.field)) continue;
    if (holds_day_fractions(*this, column)) {
      column.unit = unit_named("days");
      notice(fmt::format("column {} is read as fractions of a day", shown(column.header)));
    }
    if (!holds_degrees(column.field)) learn_load_unit(*this, column);
    std::set<char> in_column;
    for (const int row : rows_) {
      const char mark = decimal_mark_in(sheet_.cell(row, column.index));
      if (mark != 0) in_column.insert(mark);
    }
    if (in_column.size() == 1) column.decimal_mark = *in_column.begin();
    in_sheet.merge(in_column);
  }
  // Semicolons go with decimal commas, even where coordinates were pasted in with points.
  if (sheet_.delimiter == ';') in_sheet.insert(',');
  if (sheet_.delimiter == ',' && in_sheet.empty()) in_sheet.insert('.');
  for (Column& column : header_.columns) {
    if (column.decimal_mark == 0 && in_sheet.size() == 1) column.decimal_mark = *in_sheet.begin();
  }
}

void Table::learn_times() {
  for (const Column& column : header_.columns) {
    if (!holds_times(column.field)) continue;
    for (const int row : rows_) {
      if (holds_ranges(column.field)) {
        for (const auto& range : scan_ranges(text(row, &column))) {
          time_style_.learn(range[0]);
          time_style_.learn(range[1]);
        }
      } else if (const std::optional<WrittenTime> time = scan_time(text(row, &column))) {
        time_style_.learn(*time);
      }
    }
  }
}

void Table::require_both(Field one, Field other) const {
  const bool has_one = header_.find(one) != nullptr;
  if (has_one == (header_.find(other) != nullptr)) return;
  const std::string_view missing = label_of(has_one ? other : one, vocabulary_);
  fail(fmt::format("found no column for {}; name it with --column {}{}=HEADER", missing,
                   vocabulary_.prefix, missing));
}

void Table::fault(int row, const Column* column, std::string_view cause) {
  constexpr std::size_t kMostListed = 10'000;
  if (faults_.size() == kMostListed) {
    ++unlisted_faults_;
    return;
  }
  // The first fault of a cell is the cause of any other.
  if (column != nullptr && !faulty_cells_.emplace(row, column->index).second) return;
  if (survey_ != nullptr) {
    survey_->faults.push_back({std::string(cause),
                               &vocabulary_,
                               {sheet_.number(row)},
                               column == nullptr ? std::nullopt : std::optional(column->index)});
  }
  std::string place = list_rows({row});
  if (column != nullptr) {
    place += fmt::format(", column {} ({})", column_letters(column->index), shown(column->header));
  }
  faults_.emplace(row, fmt::format("{}: {}", place, cause));
}

void Table::throw_faults() const {
  if (survey_ != nullptr) survey_->require_no_faults();
  if (faults_.empty()) return;
  if (faults_.size() == 1) throw InputError(sheet_.name + ", " + faults_.begin()->second);
  std::string list = fmt::format("{} faults", faults_.size() + unlisted_faults_);
  for (const auto& entry : faults_) list.append("\n  ").append(entry.second);
  if (unlisted_faults_ > 0) list += fmt::format("\n  and {} more", unlisted_faults_);
  fail(list);
}

void Table::fail(std::string_view message) const {
  if (survey_ != nullptr) {
    survey_->faults.push_back(remark_of(message));
    survey_->lists_error = true;
  }
  throw InputError(fmt::format("{}: {}", sheet_.name, message));
}

void Table::notice(std::string_view message) const {
  notices_.note(sheet_.name, message);
}

void Table::warn(std::string_view message) const {
  if (survey_ != nullptr) survey_->warnings.push_back(remark_of(message));
  notices_.warn(sheet_.name, message);
}

std::string Table::list_rows(const std::vector<int>& rows) const {
  constexpr std::size_t kMostListed = 10;
  std::string list = rows.size() == 1 ? "row" : "rows";
  for (std::size_t index = 0; index < std::min(rows.size(), kMostListed); ++index) {
    list += fmt::format("{} {}", index == 0 ? "" : ",", sheet_.number(rows[index]));
  }
  if (rows.size() > kMostListed) list += fmt::format(" and {} more", rows.size() - kMostListed);
  if (survey_ != nullptr) last_listed_ = {list, rows};
  return list;
}

}  // namespace parcelate::sheets
