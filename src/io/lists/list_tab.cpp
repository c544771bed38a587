#include "io/lists/list_tab.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <utility>

#include "base/words.hpp"
#include "io/sheet/cell/text.hpp"
#include "io/sheet/cell/times.hpp"
#include "io/sheet/file/sheet.hpp"
#include "io/text/past_tab.hpp"
#include "parcelate/error.hpp"

namespace parcelate::lists {
namespace {

using sheets::Sheet;

/// The columns that the reader looks at.
enum Column {
  vehicle,
  id,
  type,
  number,
  trip,
  arrival,
  wait,
  departure,
  distance,
  x,
  y,
  collects,
  band
};

/// The keys of a CSV file and the titles of a workbook, as either may be saved as the other.
constexpr auto kHeaders = std::to_array<std::pair<std::string_view, Column>>({
    {"vehicle", vehicle},
    {"id", id},
    {"stop", id},
    {"type", type},
    {"order", number},
    {"trip", trip},
    {"arrival", arrival},
    {"wait", wait},
    {"departure", departure},
    {"distance", distance},
    {"distancekm", distance},
    {"longitude", x},
    {"x", x},
    {"latitude", y},
    {"y", y},
    {"collects", collects},
    {"expectedfrom", band},
});

struct ListHeader {
  int row = 0;
  int known = 0;
  std::array<std::optional<int>, band + 1> columns;
  /// A column that decides the plan, and that the row has twice.
  std::optional<int> repeated;
};

ListHeader header_in(const Sheet& sheet, int row) {
  ListHeader header{.row = row};
  std::array<std::string, band + 1> words;
  for (int column = 0; column < sheet.width(row); ++column) {
    std::string word;
    for (const std::string& part : sheets::words_of(sheet.cell(row, column).text)) word += part;
    const auto* entry = std::ranges::find(kHeaders, word, &decltype(kHeaders)::value_type::first);
    if (entry == kHeaders.end()) continue;
    const Column known = entry->second;
    if (!header.columns[known]) {
      header.columns[known] = column;
      words[known] = word;
      ++header.known;
    } else if (known <= number && words[known] == word) {
      header.repeated = column;
    }
  }
  return header;
}

/// Titles and notes may stand above it.
ListHeader best_header(const Sheet& sheet) {
  constexpr int kLastRow = 20;
  ListHeader best;
  for (int row = 0; row < std::min(sheet.rows(), kLastRow); ++row) {
    const ListHeader header = header_in(sheet, row);
    if (header.known > best.known) best = header;
  }
  return best;
}

/// The delimiter under which the text has the best header, and that header.
std::pair<char, ListHeader> best_split(std::string_view text) {
  constexpr std::size_t kLongestStart = 1U << 16U;
  std::pair<char, ListHeader> best{',', {}};
  for (const char delimiter : {',', ';', '\t', '|'}) {
    const ListHeader header =
        best_header(sheets::split_csv("", text.substr(0, kLongestStart), delimiter, true));
    if (header.known > best.second.known) best = {delimiter, header};
  }
  return best;
}

/// With either decimal mark.
std::optional<double> number_in(std::string_view cell) {
  std::string text = sheets::plain(cell);
  std::ranges::replace(text, ',', '.');
  const std::optional<double> value = to_number(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

/// A date that could be read in two ways is left out, and only the time of day remains.
std::optional<double> time_in(std::string_view text) {
  if (const std::optional<double> value = number_in(text)) return value;
  double days = 0;
  if (const std::size_t sign = text.rfind(" +");
      sign != std::string_view::npos && text.ends_with('d')) {
    days = number_in(text.substr(sign + 2, text.size() - sign - 3)).value_or(0);
    text = text.substr(0, sign);
  }
  const std::optional<sheets::WrittenTime> time = sheets::scan_time(text);
  if (!time || !time->clock) return sheets::to_clock_duration(text);
  if (const auto& date = time->date; date && !date->may_swap) {
    const auto day = std::chrono::year(date->year) / date->month / date->day;
    if (day.ok()) days = static_cast<double>(std::chrono::sys_days(day).time_since_epoch().count());
  }
  return days * sheets::kDay + *time->clock;
}

int compare_cells(std::string_view one, std::string_view other) {
  const std::optional<double> first = number_in(one);
  const std::optional<double> second = number_in(other);
  if (first && second) return *first < *second ? -1 : static_cast<int>(*first > *second);
  if (first || second) return first ? -1 : 1;
  return sheets::plain(one).compare(sheets::plain(other));
}

class TabReader {
 public:
  TabReader(const Sheet& sheet, const ListHeader& header)
      : sheet_(sheet),
        header_(header),
        tab_{.name = sheet.name,
             .tab = sheet.tab,
             .has_vehicles = header.columns[vehicle].has_value(),
             .shows_progress = header.columns[collects].has_value()} {}

  ListTab read() && {
    if (header_.repeated) {
      fail(header_.row, *header_.repeated,
           fmt::format("there are two columns {}; rename or delete one",
                       sheets::shown(sheet_.cell(header_.row, *header_.repeated).text)));
    }
    for (int row = header_.row + 1; row < sheet_.rows(); ++row) {
      if (!is_repeated_header(row)) read_row(row);
    }
    drop_doubtful_distances();
    for (int column = 0; column < sheet_.width(header_.row) && !tab_.is_sorted; ++column) {
      tab_.is_sorted = is_sorted_by(column);
    }
    return std::move(tab_);
  }

 private:
  [[noreturn]] void fail(int row, int column, const std::string& text) const {
    throw InputError(fmt::format("{}, row {}, column {}: {}", sheet_.name, sheet_.number(row),
                                 sheets::column_letters(column), text));
  }

  [[nodiscard]] sheets::Cell cell(int row, Column column) const {
    const std::optional<int> place = header_.columns[column];
    return place ? sheet_.cell(row, *place) : sheets::Cell();
  }

  [[nodiscard]] std::string_view text(int row, Column column) const {
    return cell(row, column).text;
  }

  [[nodiscard]] bool is_repeated_header(int row) const {
    return text(row, id) == text(header_.row, id) &&
           text(row, vehicle) == text(header_.row, vehicle) &&
           text(row, type) == text(header_.row, type);
  }

  [[noreturn]] void refuse(int row, Column column, std::string_view expected) const {
    fail(row, header_.columns[column].value_or(0),
         fmt::format("expected {}, found {}", expected, sheets::shown(text(row, column))));
  }

  [[nodiscard]] Name name_in(int row, Column column) const {
    const sheets::Cell found = cell(row, column);
    if (found.origin == sheets::Origin::error || found.origin == sheets::Origin::unsaved_formula) {
      refuse(row, column, "a name");
    }
    return {std::string(found.text), std::string(found.formatted)};
  }

  [[nodiscard]] std::optional<double> count_in(int row, Column column) const {
    if (text(row, column).empty() || sheets::is_placeholder(text(row, column))) return std::nullopt;
    const std::optional<double> value = number_in(text(row, column));
    if (!value) refuse(row, column, "a number, such as 3 or 3.5");
    return value;
  }

  /// False for a row that is no step.
  bool read_type(int row, ListRow& entry) const {
    using Kind = ListRow::Kind;
    constexpr auto kKinds = std::to_array<std::pair<std::string_view, Kind>>({
        {"unserved", Kind::unserved},
        {"start", Kind::start},
        {"end", Kind::end},
        {"reload", Kind::reload},
        {"break", Kind::rest},
        {"driving_break", Kind::driving_break},
        {"collect", Kind::stopover},
        {"visit", Kind::stopover},
    });
    const std::string word = sheets::plain(text(row, type));
    for (const auto& [name, kind] : kKinds) {
      if (word == name) entry.kind = kind;
    }
    for (const StopRole role : {StopRole::stop, StopRole::pickup, StopRole::delivery}) {
      if (word == name_of(role)) entry.role = role;
    }
    if (word == "violation" || (entry.is_order() && text(row, id).empty())) return false;
    if (entry.kind == Kind::stop && !entry.role && !word.empty()) {
      refuse(row, type, "stop, pickup, delivery, reload, break, start, end or unserved");
    }
    return true;
  }

  void read_row(int row) {
    ListRow entry{.line = sheet_.number(row)};
    if (!read_type(row, entry)) return;
    entry.vehicle = name_in(row, vehicle);
    entry.id = name_in(row, id);
    if (entry.is_order()) entry.number = count_in(row, number);
    entry.trip = count_in(row, trip);
    entry.arrival = time_in(text(row, arrival));
    entry.wait = time_in(text(row, wait));
    entry.departure = time_in(text(row, departure));
    entry.distance = number_in(text(row, distance));
    const std::optional<double> across = number_in(text(row, x));
    const std::optional<double> up = number_in(text(row, y));
    if (across && up) entry.position = Point{*across, *up};
    tab_.rows.push_back(std::move(entry));
  }

  /// Where the point parts thousands, a spreadsheet makes 3436 of 3.436, and leaves 5.37 alone.
  void drop_doubtful_distances() {
    const auto has_decimals = [](const ListRow& row) {
      return row.distance && *row.distance != std::floor(*row.distance);
    };
    if (std::ranges::none_of(tab_.rows, has_decimals)) return;
    for (ListRow& row : tab_.rows) {
      if (!has_decimals(row)) row.distance.reset();
    }
  }

  /// Either way, and with the blank cells last, as spreadsheets sort.
  [[nodiscard]] bool is_sorted_by(int column) const {
    for (const Column own : {vehicle, number, trip, arrival, departure, distance}) {
      if (header_.columns[own] == column) return false;
    }
    int rises = 0;
    int falls = 0;
    for (int row = header_.row + 2; row < sheet_.rows() && (rises == 0 || falls == 0); ++row) {
      const std::string_view above = sheet_.cell(row - 1, column).text;
      const std::string_view here = sheet_.cell(row, column).text;
      if (here.empty()) continue;
      if (above.empty()) return false;
      const int order = compare_cells(above, here);
      rises += order < 0 ? 1 : 0;
      falls += order > 0 ? 1 : 0;
    }
    return std::min(rises, falls) == 0 && std::max(rises, falls) >= 2;
  }

  const Sheet& sheet_;
  const ListHeader& header_;
  ListTab tab_;
};

std::vector<Sheet> sheets_in(const std::string& name, std::string_view bytes) {
  if (sheets::starts_workbook(bytes)) return sheets::read_workbook(name, bytes);
  const std::string text = sheets::decode(bytes).text;
  return {sheets::split_csv(name, text, best_split(text).first)};
}

}  // namespace

bool starts_lists(std::string_view start) {
  if (sheets::starts_workbook(start)) return true;
  const std::string text = sheets::decode(start).text;
  const std::string_view opening = trimmed(text);
  return !opening.starts_with('{') && !opening.starts_with('[') &&
         best_split(text).second.known >= 2;
}

ListFile read_list_file(const std::string& name, std::string_view bytes) {
  ListFile file;
  for (const Sheet& sheet : sheets_in(name, bytes)) {
    if (sheet.rows() > 0 && sheet.cell(0, 0).text == kPastTabTitle) {
      std::string& json = file.past.emplace();
      for (int row = 1; row < sheet.rows(); ++row) json += sheet.cell(row, 0).text;
      continue;
    }
    const ListHeader header = best_header(sheet);
    const bool is_for_customers = header.columns[band] && !header.columns[vehicle];
    if (sheet.is_hidden || !header.columns[id] || is_for_customers) continue;
    file.tabs.push_back(TabReader(sheet, header).read());
  }
  return file;
}

}  // namespace parcelate::lists
